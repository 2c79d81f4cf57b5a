"""Lets running copies of the game take turns at a file. The system drops a lock when its holder dies."""

import errno
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

PATIENCE_SECONDS = 2.0

if sys.platform == "win32":
    import msvcrt

    def _acquire(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

    def _release(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)

else:
    import fcntl

    def _acquire(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _release(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_UN)


def lock_file(path: Path) -> Path:
    """A file of its own, because `path` itself is replaced at every write."""
    return path.with_name(f".{path.name}.lock")


@contextmanager
def locked(path: Path, patience: float | None = None) -> Iterator[None]:
    """Hold the turn for `path`, whose folder must exist. Raises OSError.

    That is a TimeoutError when another holder keeps it for more than `patience` seconds.
    """
    with lock_file(path).open("ab") as file:
        held = _wait_for(file.fileno(), PATIENCE_SECONDS if patience is None else patience)
        try:
            yield
        finally:
            if held:
                _release(file.fileno())


def _wait_for(descriptor: int, patience: float) -> bool:
    deadline = time.monotonic() + patience
    while True:
        try:
            _acquire(descriptor)
        except (BlockingIOError, PermissionError):
            if time.monotonic() >= deadline:
                raise TimeoutError(errno.ETIMEDOUT, "Another copy of the game is using it") from None
            time.sleep(0.002)
        except OSError:
            # Some network folders have no locks. Saving without one beats never saving.
            return False
        else:
            return True
