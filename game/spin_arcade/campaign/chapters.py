"""Folders of level files. Any folder is a chapter, and its levels come in the order of their names."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..files.documents import read_document, read_text
from ..files.experiment_file import LEVEL_KEY
from ..files.folders import files_in, in_order
from ..files.resources import LEVELS
from ..physics.errors import InputError
from .level import Level
from .level_file import load_level, title_from

_ABOUT = "about.txt"


@dataclass(frozen=True)
class Entry:
    """A level in its place. `number` is as the map shows it: "4·2"."""

    path: Path
    number: str
    level: Level

    @property
    def id(self) -> str:
        return f"{self.path.parent.name}/{self.path.stem}"


@dataclass(frozen=True)
class Chapter:
    """`problems` has a message for each file that could not be read."""

    folder: Path
    title: str
    about: str
    entries: tuple[Entry, ...]
    problems: tuple[str, ...]


def load_chapter(folder: Path, number: int | None = None) -> Chapter:
    """The levels in `folder`, as chapter `number`. Raises InputError if there is no such folder."""
    folder = folder.resolve()
    if not folder.is_dir():
        raise InputError(f"{folder}: There is no such folder.")
    entries: list[Entry] = []
    problems = []
    for path in files_in(folder, ".toml"):
        try:
            if LEVEL_KEY in read_document(path):
                place = len(entries) + 1
                entries.append(Entry(path, f"{number}·{place}" if number else str(place), load_level(path)))
        except InputError as error:
            problems.append(str(error))
    about = ""
    try:
        if (folder / _ABOUT).exists():
            about = " ".join(read_text(folder / _ABOUT).split())[:200]
    except InputError as error:
        problems.append(str(error))
    return Chapter(folder, title_from(folder.name), about, tuple(entries), tuple(problems))


@cache
def built_in_chapters() -> tuple[Chapter, ...]:
    """The campaign's chapters, in order."""
    folders = in_order([path for path in LEVELS.glob("[0-9]*") if path.is_dir()])
    return tuple(load_chapter(folder, number) for number, folder in enumerate(folders, 1))


def chapters_around(folder: Path) -> tuple[Chapter, ...]:
    """The whole campaign if `folder` is part of it, or else that folder alone."""
    if folder.resolve().parent == LEVELS and folder.name[:1].isdigit():
        return built_in_chapters()
    return (load_chapter(folder),)
