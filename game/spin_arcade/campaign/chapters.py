"""Chapters. Any folder of levels is one: in the order that its chapter file gives, or else by name."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from ..files.experiment_file import LEVEL_KEY
from ..files.folders import files_in, naturally_sorted
from ..files.resources import LEVELS
from ..files.toml.documents import read_document, read_text
from ..host import Work
from ..level.level_file import load_level, title_from
from ..level.model import Level
from ..physics.errors import InputError
from .chapter_file import (
    CHAPTER_FILE,
    MAX_ABOUT,
    ChapterFile,
    chapter_file_in,
    load_chapter_file,
    refuse_misnamed,
)
from .fingerprint import fingerprint_of, own_level_id
from .level_ids import built_in_ids, campaign_folders, chapter_name, level_id_of
from .progress import Profile

# A build of the browser edition puts a teacher's chapters here, each in a folder.
INCLUDED = LEVELS / "included"
_ABOUT_FILE = "about.txt"


@dataclass(frozen=True)
class ChapterEntry:
    """A level as its chapter lists it. `number` is as the map shows it: "4·2".

    `assignment` is the title of the one that it is part of, if any.
    """

    path: Path
    number: str
    level: Level
    assignment: str = ""

    @cached_property
    def id(self) -> str:
        """Its id. Give progress this very value, which tells two teachers' levels apart."""
        level_id = level_id_of(self.path)
        if self.path in built_in_ids():
            return level_id
        return own_level_id(level_id, fingerprint_of(self.level, self.assignment))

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
    """Levels in playing order. `problems` has a message for each file that could not be read.

    `folder` holds its paper exercises, and `name` is for files made from it. `color` and `backdrop` name
    its scenery, and `needs` is any mathematics that it takes for granted.
    """

    folder: Path
    title: str
    about: str
    entries: tuple[ChapterEntry, ...]
    problems: tuple[str, ...]
    name: str = ""
    color: str = ChapterFile.color
    backdrop: str = ChapterFile.backdrop
    needs: str = ""

    @property
    def files(self) -> list[Path]:
        """The files that a copy of the chapter needs: its levels, and then those that describe it."""
        described_by = (*self.folder.glob(_ABOUT_FILE), chapter_file_in(self.folder))
        return list(dict.fromkeys([*(entry.path for entry in self.entries), *filter(None, described_by)]))

    def is_finished(self, profile: Profile) -> bool:
        """Whether the player of `profile` has won every level but the optional ones."""
        return not self.unfinished(profile)

    def unfinished(self, profile: Profile) -> list[ChapterEntry]:
        """The levels that the player of `profile` must still win to finish the chapter."""
        return [entry for entry in self.entries if not (entry.optional or profile.record(entry.id).stars)]

    def require_levels(self) -> None:
        """Raises InputError, with the likeliest cause, if the chapter has no level that can be played."""
        if not self.entries:
            raise InputError(next(iter(self.problems), f"{self.folder}: There is no level in this folder."))


def load_chapter(folder: Path, number: int | None = None) -> Chapter:
    """The levels in `folder`, as chapter `number`. Raises InputError if there is no such folder.

    Levels that its chapter file does not list come after those that it does.
    """
    folder = folder.resolve()
    if not folder.is_dir():
        raise InputError(f"{folder}: There is no such folder.")
    problems, about, listing = [], "", ChapterFile(folder / CHAPTER_FILE)
    try:
        listing = load_chapter_file(folder) or listing
        if (folder / _ABOUT_FILE).exists():
            about = " ".join(read_text(folder / _ABOUT_FILE).split())[:MAX_ABOUT]
    except InputError as error:
        problems.append(str(error))
    entries: list[ChapterEntry] = []
    for path in dict.fromkeys([*listing.ids, *files_in(folder, ".toml")]):
        try:
            if path in listing.ids or LEVEL_KEY in refuse_misnamed(read_document(path)):
                level = _built_in_level(path) if path in built_in_ids() else load_level(path)
                place = len(entries) + 1
                entries.append(ChapterEntry(path, f"{number}·{place}" if number else str(place), level))
        except InputError as error:
            problems.append(str(error))
    title, about = listing.title or title_from(folder.name), listing.about or about
    messages = tuple(dict.fromkeys([*listing.problems, *problems]))
    look = listing.color, listing.backdrop, listing.needs
    return Chapter(folder, title, about, tuple(entries), messages, chapter_name(folder), *look)


@cache
def _built_in_level(path: Path) -> Level:
    return load_level(path)


@cache
def built_in_chapters() -> tuple[Chapter, ...]:
    """The campaign's chapters, in order."""
    return tuple(load_chapter(folder, number) for number, folder in enumerate(campaign_folders(), 1))


@cache
def built_in_entries() -> dict[str, ChapterEntry]:
    """The campaign's levels by id, in playing order."""
    return {entry.id: entry for chapter in built_in_chapters() for entry in chapter.entries}


@cache
def bundled_chapters() -> tuple[Chapter, ...]:
    """The campaign's chapters, followed by any that a teacher included in this copy of the game."""
    campaign = built_in_chapters()
    numbered = enumerate(naturally_sorted(INCLUDED.glob("*")), len(campaign) + 1)
    return campaign + tuple(load_chapter(folder, number) for number, folder in numbered)


def reading_campaign() -> Work[None]:
    """Read the campaign's levels one at a time, so that `built_in_chapters` then answers at once."""
    if built_in_chapters.cache_info().currsize:
        return
    for path in built_in_ids():
        with suppress(InputError):  # Its chapter will list the problem.
            _built_in_level(path)
        yield


def is_built_in(folder: Path) -> bool:
    """Whether the levels in `folder` come with this copy of the game, as the campaign's or a teacher's."""
    return folder.resolve() in campaign_folders() or folder.resolve().parent == INCLUDED


def chapters_including(folder: Path) -> tuple[Chapter, ...]:
    """The whole campaign if `folder` is part of it, or else that folder alone."""
    return bundled_chapters() if is_built_in(folder) else (load_chapter(folder),)


def chapter_of(entry: ChapterEntry) -> Chapter | None:
    """The campaign's chapter that lists `entry`, or None for a level from anywhere else."""
    return next((chapter for chapter in built_in_chapters() if chapter.folder == entry.path.parent), None)
