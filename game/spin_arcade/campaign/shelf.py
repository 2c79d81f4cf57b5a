"""Copies of the chapters that a player has opened. They stay on the map when their link or drive is gone."""

import errno
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from ..files.folders import files_in, naturally_sorted
from ..files.storage import assignment_files, home, write_atomic
from ..host import host
from ..physics.errors import collected_input_warnings
from .chapters import Chapter, bundled_chapters, is_built_in, load_chapter
from .level_ids import COPY_SUFFIX

# A browser stores about 5 MB, and progress must always find room.
MOST_BYTES = 1_500_000


def kept_chapter_folders() -> list[Path]:
    """Returns the folders of the chapters that are kept on the shelf, in order."""
    return naturally_sorted({path.parent for path in files_in(_shelf(), ".toml", deep=True)})


def chapters_with_kept() -> tuple[Chapter, ...]:
    """Returns the chapters on the map: those that come with the game, and then the kept ones."""
    chapters = bundled_chapters()
    included = {chapter.name for chapter in chapters}
    for folder in kept_chapter_folders():
        if folder.name not in included:
            chapter = _kept_chapter(folder, len(chapters) + 1, _contents(folder))
            if chapter.entries:
                chapters += (chapter,)
    return chapters


def is_kept(folder: Path) -> bool:
    """Whether `folder` is that of a kept chapter."""
    return folder.resolve().parent == _shelf().resolve()


def existing_or_kept_copy(path: Path) -> Path:
    """Returns `path`, or its kept copy if this level or chapter is gone, as it is with its USB stick."""
    folders = (_shelf() / f"{path.parent.name}{suffix}" for suffix in ("", COPY_SUFFIX))
    copies = (*(folder / path.name for folder in folders), _shelf() / path.name)
    return path if path.exists() else next((copy for copy in copies if copy.exists()), path)


def check_room(files: dict[Path, bytes]) -> None:
    """Raises OSError if keeping `files` too would take more room than kept levels may have."""
    sizes = {path: path.stat().st_size for path in (*files_in(_shelf(), deep=True), *assignment_files())}
    sizes |= {path: len(content) for path, content in files.items()}
    if sum(sizes.values()) > MOST_BYTES:
        raise OSError(errno.ENOSPC, "There is no more room for kept levels")


def shelve(folder: Path) -> bool:
    """Add the levels in `folder` to the kept chapter of its name. Returns whether any was new or changed.

    The name is kept because progress knows a level by it. Raises OSError, and then adds no level.
    """
    if is_built_in(folder) or is_kept(folder):
        return False
    chapter = load_chapter(folder)
    if not chapter.entries:
        return False
    copies = {_shelf() / chapter.name / path.name: path.read_bytes() for path in chapter.files}
    before = {path: path.read_bytes() for path in files_in(_shelf() / chapter.name)}
    check_room(copies)
    changed = [path for path, content in copies.items() if before.get(path) != content]
    try:
        for path in changed:
            write_atomic(path, copies[path])
    except OSError:
        # Undo the new files, or half a chapter would look like a whole one.
        for path in set(changed) - set(before):
            with suppress(OSError):
                remove_kept(path)
        raise
    return bool(changed)


def unshelve(folder: Path) -> None:
    """Remove the kept chapter in `folder`. Its stars stay. Raises OSError."""
    for path in files_in(folder):
        remove_kept(path)
    with suppress(OSError):
        folder.rmdir()


def remove_kept(path: Path) -> None:
    """Remove the kept file at `path`. Raises OSError."""
    path.unlink(missing_ok=True)
    host().keep(path)


def _contents(folder: Path) -> tuple[object, ...]:
    with suppress(OSError):
        return tuple((path.name, path.read_bytes()) for path in files_in(folder))
    return ()


@lru_cache(maxsize=64)
def _kept_chapter(folder: Path, number: int, contents: object) -> Chapter:
    """Reading is slow, so it is done again only when the `contents` of the folder change."""
    with collected_input_warnings():  # They were shown when it arrived.
        return load_chapter(folder, number)


def _shelf() -> Path:
    return home() / "chapters"
