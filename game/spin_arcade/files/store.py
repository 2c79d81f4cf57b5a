"""A versioned JSON file of the user's own data that survives damage, full disks and a second copy."""

import json
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any, Generic, TypeVar

from .storage import write_atomic

T = TypeVar("T")


class Store(Generic[T]):
    """Holds `value`, read from `path` by `decode` (which gets {} when there is no file).

    Nothing here raises over a bad file or disk: `notify` gets a sentence for the user instead.
    """

    def __init__(
        self,
        path: Path,
        decode: Callable[[dict[str, Any]], T],
        encode: Callable[[T], dict[str, Any]],
        notify: Callable[[str], None],
        version: int = 1,
    ) -> None:
        self.path = path
        self._decode, self._encode, self._notify, self._version = decode, encode, notify, version
        self._unsaved: list[Callable[[T], T]] = []
        self.value = self._read()

    def update(self, change: Callable[[T], T]) -> None:
        """Apply a change to what is on disk now, so that another running copy's changes are kept."""
        self._unsaved.append(change)
        self.value = self._read()
        for pending in self._unsaved:
            self.value = pending(self.value)
        try:
            write_atomic(
                self.path, json.dumps({"format": self._version, **self._encode(self.value)}, indent=1)
            )
            self._unsaved.clear()
        except OSError as error:
            if len(self._unsaved) == 1:
                self._notify(f"Cannot save {self.path.name}: {error.strerror}. You can play on.")

    def _read(self) -> T:
        try:
            data = json.loads(self.path.read_bytes())
            if data.pop("format") > self._version:
                raise ValueError("newer format")
            return self._decode(data)
        except OSError:
            pass
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            self._set_aside()
        return self._decode({})

    def _set_aside(self) -> None:
        names = (self.path.with_name(f"{self.path.name}.damaged-{number}") for number in count(1))
        aside = next(name for name in names if not name.exists())
        try:
            self.path.rename(aside)
        except OSError:
            return
        self._notify(
            f"{self.path.name} could not be read. It was kept as {aside.name}, and a new one started."
        )
