"""What a level may add to a question: fresh versions of it, and words for the wrong answers it expects."""

from dataclasses import dataclass, field
from typing import Any

from ..physics.errors import InputError
from .changes import Changes

AS_WRITTEN = -1  # in place of a variant's number
# One habit, such as always betting on an even split, cannot win two bets whose answers differ.
BETS_FOR_STARS = 2


@dataclass(frozen=True, kw_only=True)
class Diagram:
    """The arrow diagram beside a question: the arrows of some analyzers, and perhaps a state's."""

    axes: tuple[str, ...] = ("x",)
    arrow: float | None = None

    def __post_init__(self) -> None:
        if not set(self.axes) <= {"x", "y"}:
            raise InputError('A diagram shows the axes "x" and "y" only.')


@dataclass(frozen=True, kw_only=True)
class Variant:
    """The same question about a changed experiment. `value` is the answer, for a measure step."""

    bench: Changes = field(default_factory=dict)
    brief: str = ""
    hints: tuple[str, ...] = ()
    diagram: Diagram | None = None
    value: Any = None


@dataclass(frozen=True, kw_only=True)
class Mistake:
    """Why `answer` is wrong, and the device or exit `at` which that shows. With no answer, it fits any."""

    answer: Any = None
    why: str
    at: str = ""
