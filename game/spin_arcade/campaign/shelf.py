"""Copies of the levels that came in a link, a zip or an upload, which would otherwise go with the game."""

import errno
from contextlib import suppress
from pathlib import Path

from ..files.folders import files_in, in_order
from ..files.storage import home, write_atomic
from ..host import host
from .chapters import ABOUT, load_chapter

# A browser stores about 5 MB, and progress must always find room.
MOST_BYTES = 1_500_000


def shelved() -> list[Path]:
    """Returns the folders of the kept chapters, in order."""
    return in_order({path.parent for path in files_in(_shelf(), ".toml", deep=True)})


def shelve(folder: Path) -> bool:
    """Add the levels in `folder` to the kept chapter of its name. Returns whether any was new or changed.

    The name is kept because progress knows a level by it. Raises OSError, and then adds no level.
    """
    chapter = load_chapter(folder)
    if not chapter.entries:
        return False
    sources = [*(entry.path for entry in chapter.entries), *folder.glob(ABOUT)]
    copies = {_shelf() / chapter.name / path.name: path.read_bytes() for path in sources}
    before = {path: path.read_bytes() for path in files_in(_shelf(), deep=True)}
    if sum(map(len, (before | copies).values())) > MOST_BYTES:
        raise OSError(errno.ENOSPC, "There is no more room for kept levels")
    changed = [path for path, content in copies.items() if before.get(path) != content]
    try:
        for path in changed:
            write_atomic(path, copies[path])
    except OSError:
        # Half a chapter would pass for the whole.
        for path in set(changed) - set(before):
            with suppress(OSError):
                _remove(path)
        raise
    return bool(changed)


def unshelve(folder: Path) -> None:
    """Remove the kept chapter in `folder`. Its stars stay. Raises OSError."""
    for path in files_in(folder):
        _remove(path)
    with suppress(OSError):
        folder.rmdir()


def _remove(path: Path) -> None:
    path.unlink(missing_ok=True)
    host().keep(path)


def _shelf() -> Path:
    return home() / "chapters"
