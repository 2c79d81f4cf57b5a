"""What the back key undoes."""

from typing import Generic, TypeVar

T = TypeVar("T")


class Trail(Generic[T]):
    """The states that a lecture has been in. It is told each state, so no kind of press can be left out."""

    def __init__(self, start: T) -> None:
        self._earlier: list[T] = []
        self._present = start

    def note(self, state: T) -> None:
        """Take `state` as the present. If it differs from the last, that is one more step to undo."""
        if state != self._present:
            self._earlier.append(self._present)
        self._present = state

    def pop(self) -> T | None:
        """The state before the latest change, or None if nothing is left to undo."""
        return self._earlier.pop() if self._earlier else None

    def arrive(self, state: T) -> None:
        """Take `state` as the present, after going back to it."""
        self._present = state
