"""Keeps unsaved work on disk, and finds what a crashed or killed game left behind."""

import uuid
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path

from ..host import host, lock_file
from ..physics.errors import InputError
from .storage import home
from .store import LOCK_TIMEOUT_SECONDS


class Autosave:
    """One running game's file. Its lock is held while it exists, which marks it as still in use.

    `failed` says that the latest write did not reach the disk. The file is named after the `kind` of work
    and its `key`, which is made up unless given.
    """

    def __init__(self, notify: Callable[[str], None], kind: str = "bench", key: str = "") -> None:
        self.path = home() / "autosaves" / f"{kind}-{key or uuid.uuid4().hex[:12]}.toml"
        self._notify, self._kind = notify, kind
        self._lock: ExitStack | None = None
        self.failed = False

    def write(self, save: Callable[[Path], object]) -> None:
        """Have `save` write the work to this autosave's file."""
        try:
            if self._lock is None:
                self._lock = ExitStack()
                self._lock.enter_context(host().lock(self.path, LOCK_TIMEOUT_SECONDS))
            save(self.path)
        except (InputError, OSError) as error:
            if not self.failed:
                cause = f"{error.strerror}. You can play on." if isinstance(error, OSError) else error
                self._notify(f"Cannot autosave the {self._kind}: {cause}")
            self.failed = True
        else:
            self.failed = False

    def release(self) -> None:
        """Unlock the file and leave it, for the next start to offer."""
        if self._lock:
            self._lock.close()
            self._lock = None

    def clear(self) -> None:
        if self._lock:
            self.release()
            discard(self.path)


def abandoned_autosaves(kind: str = "bench") -> list[Path]:
    """Autosaves of this `kind` that no running game owns, newest first."""
    found = []
    with suppress(OSError):
        for path in (home() / "autosaves").glob(f"{kind}-*.toml"):
            with suppress(OSError), host().lock(path, patience=0):
                found.append((path.stat().st_mtime, path))
    return [path for _, path in sorted(found, reverse=True)]


def key_of(path: Path) -> str:
    """The key of the autosave at `path`."""
    return path.stem.partition("-")[2]


def origin_file(path: Path) -> Path:
    """The file that says where the work autosaved at `path` came from."""
    return path.with_suffix(".origin")


def discard(path: Path) -> None:
    """Delete the autosave at `path` and the files beside it, if that can be done."""
    for file in (path, origin_file(path), lock_file(path)):
        with suppress(OSError):
            file.unlink()
            host().keep(file)
