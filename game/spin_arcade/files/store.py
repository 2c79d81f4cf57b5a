"""A versioned JSON file of the user's own data that survives damage, full disks and a second copy."""

import errno
import json
import re
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path
from typing import Any, Generic, TypeVar

from ..host import host
from .storage import home, set_aside, write_atomic

T = TypeVar("T")

LOCK_TIMEOUT_SECONDS = 2.0
_FORMAT = 1
# What json and a `decode` raise when the content is not what they expect.
DAMAGED_DATA_ERRORS = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError)
_MAX_NESTING = 100
_STRINGS = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)


def read_json(content: str | bytes) -> Any:
    """As `json.loads`, but deep nesting is a ValueError. In a browser it would crash the interpreter."""
    text = content if isinstance(content, str) else content.decode(json.detect_encoding(content))
    brackets = re.findall(r"[][{}]", _STRINGS.sub("", text))
    if max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0) > _MAX_NESTING:
        raise ValueError("It is nested too deeply")
    return json.loads(text)


class Store(Generic[T]):
    """Holds `value`, read from the file `name` in the user's folder by `decode`, which gets {} at first.

    Unless it is `stored`, there is no file. A bad file or disk never raises: `notify` gets a sentence.
    A damaged file is set aside. One that cannot be read, or is from a newer release, is left untouched.
    Format 1 is written, unless `encode` gives another, which may be up to `newest`.
    Changes that could not be saved stay in `value`, and are saved with the next update that can be.
    """

    def __init__(
        self,
        name: str | Path,
        decode: Callable[[dict[str, Any]], T],
        encode: Callable[[T], dict[str, Any]],
        notify: Callable[[str], None],
        stored: bool = True,
        newest: int = _FORMAT,
    ) -> None:
        self.path, self._stored, self._newest = home() / name, stored, newest
        self._decode, self._encode, self._notify = decode, encode, notify
        self._unsaved: list[Callable[[T], T]] = []
        self._warned = False
        self.value = decode({})
        try:
            try:
                self.value = self._read() if stored else self.value
            except DAMAGED_DATA_ERRORS:
                # Look again, locked: another copy may have just put a good file in its place.
                with host().lock(self.path, LOCK_TIMEOUT_SECONDS):
                    self.value = self._read_with_unsaved_changes()
        except OSError as error:
            self._warn("use", error)

    @property
    def failed(self) -> bool:
        """Whether `value` holds changes that could not be saved."""
        return bool(self._unsaved)

    def update(self, change: Callable[[T], T]) -> None:
        """Apply a change to what is on disk now, so that another running copy's changes are kept."""
        self.value = change(self.value)
        if not self._stored:
            return
        self._unsaved.append(change)
        try:
            with host().lock(self.path, LOCK_TIMEOUT_SECONDS):
                self.value = self._read_with_unsaved_changes()
                data = {"format": _FORMAT, **self._encode(self.value)}
                write_atomic(self.path, json.dumps(data, indent=1))
        except OSError as error:
            self._warn("save", error)
        else:
            self._unsaved.clear()
            self._warned = False

    def _read(self) -> T:
        try:
            data = read_json(self.path.read_bytes())
        except (FileNotFoundError, NotADirectoryError):
            return self._decode({})
        if data.pop("format") > self._newest:
            raise OSError(errno.EINVAL, "It is from a newer Spin Arcade, and is left as it is")
        return self._decode(data)

    def _read_with_unsaved_changes(self) -> T:
        """What is on disk, with this copy's unsaved changes made to it."""
        try:
            value = self._read()
        except DAMAGED_DATA_ERRORS:
            aside = set_aside(self.path)
            self._notify(f"{self.path.name} was damaged. It was kept as {aside.name}, and a new one started.")
            return self.value
        for change in self._unsaved:
            value = change(value)
        return value

    def _warn(self, action: str, error: OSError) -> None:
        """Notify the player, but only once until a save succeeds again."""
        if not self._warned:
            self._notify(f"Cannot {action} {self.path.name}: {error.strerror}. You can play on.")
        self._warned = True
