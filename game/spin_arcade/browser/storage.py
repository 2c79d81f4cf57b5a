"""Copies files to and from the browser's storage. Each has its own entry, so tabs erase nothing."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .bridge import Page


class Storage:
    """The files kept in the browser. It copies them under `root`, which lasts only as long as the page."""

    def __init__(self, page: Page, root: Path) -> None:
        self._page, self._root = page, root
        self._held: set[str] = set()
        self._held_elsewhere = set(page.held_elsewhere)
        for name in page.stored_names():
            with suppress(OSError):
                self._refresh(name)

    def has(self, path: Path) -> bool:
        """Whether the file at `path` is stored."""
        return path.is_relative_to(self._root) and bool(self._page.stored(self._name(path)))

    def keep(self, path: Path) -> None:
        """Store the file at `path`, or forget it if it has gone. Raises OSError."""
        if not path.exists():
            self._page.forget(self._name(path))
            return
        # Latin-1 has a character for every byte.
        entry = f"{int(path.stat().st_mtime)}\n{path.read_bytes().decode('latin-1')}"
        if not self._page.can_store:
            raise OSError(errno.EACCES, "This browser does not let the site store anything")
        if not self._page.store(self._name(path), entry):
            raise OSError(errno.ENOSPC, "The browser's storage is full")

    @contextmanager
    def lock(self, path: Path, patience: float) -> Iterator[None]:
        """Lock `path` without waiting. No other tab can interrupt a change, which takes a single call.

        A `patience` of 0 asks whether the file is in use, and raises TimeoutError if another tab holds it.
        """
        name = self._name(path)
        if name in self._held or (not patience and name in self._held_elsewhere):
            raise TimeoutError(errno.ETIMEDOUT, "Another tab is using it")
        self._refresh(name)
        self._held.add(name)
        self._page.hold(name)
        try:
            yield
        finally:
            self._held.remove(name)
            self._page.release(name)

    def _name(self, path: Path) -> str:
        return path.relative_to(self._root).as_posix()

    def _refresh(self, name: str) -> None:
        path, entry = self._root / name, self._page.stored(name)
        if not entry:
            path.unlink(missing_ok=True)
            return
        time, _, content = entry.partition("\n")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode("latin-1", "replace"))
        with suppress(ValueError, OverflowError):
            os.utime(path, (int(time), int(time)))
