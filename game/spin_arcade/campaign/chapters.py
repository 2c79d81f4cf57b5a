"""Chapters. The campaign lists its own in files, and any folder of levels is one, in order of name."""

import tomllib
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..files.experiment_file import LEVEL_KEY
from ..files.folders import files_in, in_order
from ..files.resources import LEVELS
from ..files.toml.documents import read_document, read_text
from ..host import Work
from ..level.level_file import load_level, title_from
from ..level.model import Level
from ..physics.errors import InputError
from .progress import Profile

# A build of the browser edition puts a teacher's chapters here, each in a folder.
INCLUDED = LEVELS / "included"
ABOUT = "about.txt"


@dataclass(frozen=True)
class ChapterEntry:
    """A level in its place. `number` is as the map shows it: "4·2"."""

    path: Path
    number: str
    level: Level

    @property
    def id(self) -> str:
        return f"{self.path.parent.name}/{self.path.stem}"

    @property
    def optional(self) -> bool:
        """Whether it is a hard extra, without which its chapter still counts as finished."""
        return bool(self.level.puzzle and self.level.puzzle.optional)

    @property
    def kind(self) -> str:
        """What the map's key calls it."""
        return "Hard extra" if self.optional else "Puzzle" if self.level.puzzle else "Lesson"


@dataclass(frozen=True)
class Chapter:
    """`problems` has a message for each file that could not be read.

    `folder` holds its paper exercises, and `name` is for files made from it. `color` and `backdrop` name
    its scenery, and `needs` is any mathematics that it takes for granted.
    """

    folder: Path
    title: str
    about: str
    entries: tuple[ChapterEntry, ...]
    problems: tuple[str, ...]
    name: str = ""
    color: str = "sky"
    backdrop: str = "stars"
    needs: str = ""

    def is_finished(self, profile: Profile) -> bool:
        """Whether the player of `profile` has won every level but the optional ones."""
        return not self.unfinished(profile)

    def unfinished(self, profile: Profile) -> list[ChapterEntry]:
        """The levels that the player of `profile` must still win to finish the chapter."""
        return [entry for entry in self.entries if not (entry.optional or profile.record(entry.id).stars)]


def load_chapter(folder: Path, number: int | None = None) -> Chapter:
    """The levels in `folder`, as chapter `number`. Raises InputError if there is no such folder."""
    folder = folder.resolve()
    if not folder.is_dir():
        raise InputError(f"{folder}: There is no such folder.")
    entries: list[ChapterEntry] = []
    problems = []
    for path in _in_playing_order(folder):
        try:
            if LEVEL_KEY in read_document(path):
                place = len(entries) + 1
                entries.append(
                    ChapterEntry(path, f"{number}·{place}" if number else str(place), load_level(path))
                )
        except InputError as error:
            problems.append(str(error))
    about = ""
    try:
        if (folder / ABOUT).exists():
            about = " ".join(read_text(folder / ABOUT).split())[:200]
    except InputError as error:
        problems.append(str(error))
    return Chapter(folder, title_from(folder.name), about, tuple(entries), tuple(problems), folder.name)


def _in_playing_order(folder: Path) -> list[Path]:
    files = files_in(folder, ".toml")
    if folder not in campaign_folders():
        return files
    listed = [entry.path for chapter in built_in_chapters() for entry in chapter.entries]
    return sorted(files, key=lambda path: listed.index(path) if path in listed else len(listed))


@cache
def built_in_chapters() -> tuple[Chapter, ...]:
    """The campaign's chapters, in order."""
    files = files_in(LEVELS / "campaign", ".toml")
    return tuple(_listed_chapter(path, number) for number, path in enumerate(files, 1))


@cache
def map_chapters() -> tuple[Chapter, ...]:
    """The campaign's chapters, followed by any that a teacher included in this copy of the game."""
    campaign = built_in_chapters()
    numbered = enumerate(in_order(INCLUDED.glob("*")), len(campaign) + 1)
    return campaign + tuple(load_chapter(folder, number) for number, folder in numbered)


def reading_campaign() -> Work[None]:
    """Read the campaign's levels one at a time, so that `built_in_chapters` then answers at once."""
    if built_in_chapters.cache_info().currsize:
        return
    for folder in campaign_folders():
        for path in files_in(folder, ".toml"):
            with suppress(InputError):  # Its chapter will list the problem.
                _campaign_level(path)
            yield


@cache
def _campaign_level(path: Path) -> Level:
    return load_level(path)


def _listed_chapter(path: Path, number: int) -> Chapter:
    listing = tomllib.loads(read_text(path))
    entries: list[ChapterEntry] = []
    problems = []
    for level_id in listing["levels"]:
        file = LEVELS / f"{level_id}.toml"
        try:
            entries.append(ChapterEntry(file, f"{number}·{len(entries) + 1}", _campaign_level(file)))
        except InputError as error:
            problems.append(str(error))
    return Chapter(
        LEVELS / listing["folder"],
        listing["title"],
        listing["about"],
        tuple(entries),
        tuple(problems),
        path.stem,
        listing["color"],
        listing["backdrop"],
        listing.get("needs", ""),
    )


def campaign_folders() -> list[Path]:
    """The folders that hold the campaign's level files, in order."""
    return in_order([path for path in LEVELS.glob("[0-9]*") if path.is_dir()])


def is_included(folder: Path) -> bool:
    """Whether `folder` is a chapter that a teacher built into this copy of the game."""
    return folder.resolve().parent == INCLUDED


def is_built_in(folder: Path) -> bool:
    """Whether the levels in `folder` come with this copy of the game."""
    return folder.resolve() in campaign_folders() or is_included(folder)


def chapters_around(folder: Path) -> tuple[Chapter, ...]:
    """The whole campaign if `folder` is part of it, or else that folder alone."""
    if is_built_in(folder):
        return map_chapters()
    return (load_chapter(folder),)


def chapter_of(entry: ChapterEntry) -> Chapter | None:
    """The campaign's chapter that lists `entry`, or None for a level from anywhere else."""
    return next((one for one in built_in_chapters() if any(entry.path == e.path for e in one.entries)), None)
