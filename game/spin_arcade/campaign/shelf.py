"""Copies of the chapters that a player has opened. They stay on the map when their link or drive is gone."""

import errno
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path

from ..files.folders import files_in, naturally_sorted
from ..files.storage import assignment_files, write_atomic
from ..host import host
from ..physics.errors import collected_input_warnings
from .chapters import INCLUDED, Chapter, bundled_chapters, is_built_in, load_chapter
from .fingerprint import fingerprint_of
from .kept_levels import shelf_folder
from .level_ids import COPY_SUFFIX
from .progress import store_fingerprints_of_old_records

# A browser stores about 5 MB, and progress must always find room.
MOST_BYTES = 1_500_000
# Where each folder that was opened in this run is kept, for when its drive is taken out.
_kept_copies: dict[Path, Path] = {}


def kept_chapter_folders() -> list[Path]:
    """Returns the folders of the chapters that are kept on the shelf, in order."""
    return naturally_sorted({path.parent for path in files_in(shelf_folder(), ".toml", deep=True)})


def chapters_with_kept() -> tuple[Chapter, ...]:
    """Returns the chapters on the map: those that come with the game, and then the kept ones."""
    chapters = bundled_chapters()
    included = [chapter for chapter in chapters if chapter.folder.parent == INCLUDED]
    for folder in kept_chapter_folders():
        chapter = _kept_chapter(folder, len(chapters) + 1, _contents(folder))
        is_included = any(one.name == chapter.name and _can_be_one(one, chapter) for one in included)
        if chapter.entries and not is_included:
            chapters += (chapter,)
    return chapters


def is_kept(folder: Path) -> bool:
    """Whether `folder` is that of a kept chapter."""
    return shelf_folder().resolve() in folder.resolve().parents


def existing_or_kept_copy(path: Path) -> Path:
    """Returns `path`, or its kept copy if this level or chapter is gone, as it is with its USB stick."""
    if path.exists():
        return path
    by_name = (shelf_folder() / f"{path.parent.name}{suffix}" for suffix in ("", COPY_SUFFIX))
    folders = filter(None, (_kept_copies.get(path.parent), *by_name))
    copies = (_kept_copies.get(path), *(folder / path.name for folder in folders), shelf_folder() / path.name)
    return next((copy for copy in copies if copy and copy.exists()), path)


def check_room(files: dict[Path, bytes]) -> None:
    """Raises OSError if keeping `files` too would take more room than kept levels may have."""
    sizes = {
        path: path.stat().st_size for path in (*files_in(shelf_folder(), deep=True), *assignment_files())
    }
    sizes |= {path: len(content) for path, content in files.items()}
    if sum(sizes.values()) > MOST_BYTES:
        raise OSError(errno.ENOSPC, "There is no more room for kept levels")


def shelve(folder: Path) -> bool:
    """Add the levels in `folder` to the kept chapter of its name. Returns whether any was new or changed.

    Another teacher's chapter with that name is left as it is. Raises OSError, and then adds no level.
    """
    if is_built_in(folder) or is_kept(folder):
        return False
    chapter = load_chapter(folder)
    if not chapter.entries:
        return False
    place = _kept_copies[chapter.folder] = _place_for(chapter)
    copies = {place / path.name: path.read_bytes() for path in chapter.files}
    before = {path: path.read_bytes() for path in files_in(place)}
    check_room(copies)
    store_fingerprints_of_old_records()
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


def _place_for(chapter: Chapter) -> Path:
    """The kept folder that `chapter` is a version of, or else a new one. Ids need it to keep its name."""
    taken = [folder for folder in kept_chapter_folders() if folder.name == chapter.name]
    kept = {folder: _kept_chapter(folder, None, _contents(folder)) for folder in taken}
    ids = {entry.id for entry in chapter.entries}
    if fitting := [folder for folder in taken if _can_be_one(kept[folder], chapter)]:
        return max(fitting, key=lambda folder: sum(entry.id in ids for entry in kept[folder].entries))
    parents = (
        shelf_folder() / f"namesakes-{number}" if number > 1 else shelf_folder() for number in count(1)
    )
    return next(place for parent in parents if (place := parent / chapter.name) not in taken)


def _can_be_one(old: Chapter, new: Chapter) -> bool:
    """Whether adding the files of `new` to those of `old` would replace nothing but earlier versions."""
    levels = {entry.id: entry.level for entry in old.entries}
    pairs = [(levels[entry.id], entry.level) for entry in new.entries if entry.id in levels]
    if pairs:
        return all(fingerprint_of(a).is_version_of(fingerprint_of(b)) for a, b in pairs)
    both_are_described = all(len(one.files) > len(one.entries) for one in (old, new))
    return not both_are_described or (old.title, old.about) == (new.title, new.about)


def _contents(folder: Path) -> tuple[object, ...]:
    with suppress(OSError):
        return tuple((path.name, path.read_bytes()) for path in files_in(folder))
    return ()


@lru_cache(maxsize=64)
def _kept_chapter(folder: Path, number: int | None, contents: object) -> Chapter:
    """Reading is slow, so it is done again only when the `contents` of the folder change."""
    with collected_input_warnings():  # They were shown when it arrived.
        return load_chapter(folder, number)
