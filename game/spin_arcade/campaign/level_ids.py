"""The ids by which progress, reports, assignments and links know levels.

A built-in level's id is written in its chapter's file, and never changes. Any other level's id is its
folder's name, a slash and its own name.
"""

import unicodedata
from functools import cache, lru_cache
from pathlib import Path

from ..files.archives import with_accents_mended
from ..files.folders import naturally_sorted
from ..files.resources import LEVELS
from ..files.uploads import without_copy_mark
from .chapter_file import chapter_file_in, load_chapter_file

# The folders that the campaign's levels were once in, where they were not named for their chapters.
RENAMED_FOLDERS = {"6-three-states": "7-three-states", "7-the-full-theory": "9-the-full-theory"}
COPY_SUFFIX = "-copy"


@cache
def campaign_folders() -> tuple[Path, ...]:
    """Returns the folders of the campaign's chapters, in order."""
    return tuple(naturally_sorted(path for path in LEVELS.glob("[0-9]*") if chapter_file_in(path)))


@cache
def built_in_ids() -> dict[Path, str]:
    """Returns the id of each of the campaign's level files, in playing order."""
    listings = filter(None, map(load_chapter_file, campaign_folders()))
    return {path: level_id for listing in listings for path, level_id in listing.ids.items()}


def built_in_file(level_id: str) -> Path | None:
    """Returns the file of the campaign's level with this id, if there is one."""
    return next((path for path, known in built_in_ids().items() if known == level_id), None)


@cache
def built_in_id_prefixes() -> frozenset[str]:
    """Returns what comes before the slash in the ids of the campaign's levels."""
    return frozenset(level_id.partition("/")[0] for level_id in built_in_ids().values())


def level_id_of(path: Path) -> str:
    """Returns the id of the level in the file at `path`, which must be absolute if it is built in."""
    return built_in_ids().get(path) or with_accents_composed(f"{chapter_name(path.parent)}/{path.stem}")


def with_accents_composed(level_id: str) -> str:
    """Returns `level_id` as it is on most systems. A Mac may write "Ü" as "U" and an accent."""
    return unicodedata.normalize("NFC", level_id)


@lru_cache(maxsize=1024)
def mended_id(level_id: str) -> str:
    """Returns `level_id` without what a zip did to it in earlier releases: garbled accents, or a "(1)"."""
    folder, slash, name = with_accents_mended(level_id).partition("/")
    return without_copy_mark(folder) + slash + name


@cache
def is_built_in_id(level_id: str) -> bool:
    """Whether one of the campaign's levels has this id."""
    return level_id in built_in_ids().values()


def chapter_name(folder: Path) -> str:
    """Returns the name of `folder`. A copy of a built-in chapter gets another, so that it shares no stars."""
    taken = folder.name in built_in_id_prefixes() or LEVELS / folder.name in campaign_folders()
    is_copy = taken and folder not in campaign_folders() and chapter_file_in(folder)
    return folder.name + COPY_SUFFIX if is_copy else folder.name


def after_the_move(path: Path) -> Path:
    """Returns where the campaign's level or folder that earlier releases had at `path` is, or else `path`.

    In those releases, a level's id was its path inside `levels`.
    """
    if path.name in RENAMED_FOLDERS:
        moved = path.with_name(RENAMED_FOLDERS[path.name])
    elif path.suffix == ".toml" and (file := built_in_file(f"{path.absolute().parent.name}/{path.stem}")):
        moved = path.absolute().parent.parent / file.relative_to(LEVELS)
    else:
        return path
    return moved if moved.exists() else path
