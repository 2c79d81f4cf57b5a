"""spin-arcade worksheet CHAPTER: a printable worksheet and its answer key."""

import argparse
from dataclasses import replace
from pathlib import Path

from ..campaign.chapter_file import names_chapter_file
from ..campaign.chapters import Chapter, built_in_chapters, built_in_entries, chapters_including, load_chapter
from ..campaign.level_ids import RENAMED_FOLDERS, built_in_id_prefixes
from ..classroom.assignment import load_assignment
from ..classroom.marks.library import is_assignment
from ..files.messages import printable
from ..files.resources import LEVELS
from ..files.toml.tables import key_spelling
from ..physics.errors import InputError
from ..scenes.worksheet.pages import save_pages
from .options import input_path
from .streams import complain

# Where the sheet of a former folder opens with other words than that of its chapter.
_FORMER_ABOUT = {
    "2-turning": "Tilt the analyzer to any angle, load the dice, and slip atoms through a locked door.",
    "3-arrows": "One arrow on paper predicts everything an atom will do. "
    "Learn to read it, then hunt it down.",
    "5-magnets": "Magnets turn an atom's arrow without asking it anything. Flip it, undo it, freeze it.",
}


def configure(parser: argparse.ArgumentParser) -> None:
    which = "a built-in chapter's number or name, a folder, or an assignment"
    parser.add_argument("chapter", metavar="CHAPTER", help=which)
    where = "the key goes beside it, as X-key.html (default: by chapter)"
    parser.add_argument("--out", type=Path, metavar="X.html", help=where)


def execute(arguments: argparse.Namespace) -> int:
    chapter = _find(arguments.chapter)
    path = arguments.out or Path(f"{chapter.name}-worksheet.html")
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"{path}: A worksheet is a web page. End the name with .html, and print it from there."
        )
    key = save_pages(chapter, path)
    print(printable(f"Wrote {path} and {key}"))
    if chapter.folder in key.resolve().parents:
        complain("The key is in the chapter's folder. Move it before you hand that out.")
    return 0


def _find(name: str) -> Chapter:
    """The chapter that `name` stands for: a path, a former folder of the campaign, a number or a title."""
    given = Path(name)
    if given.resolve().parent == LEVELS and given.resolve().name in built_in_id_prefixes():
        return _former_folder(given.resolve().name)
    if given.exists():
        return _at_path(given)
    for folder_name in built_in_id_prefixes():
        if key_spelling(name) == key_spelling(folder_name):
            return _former_folder(folder_name)
    chapters = dict(enumerate(built_in_chapters(), 1))
    for number, chapter in chapters.items():
        if key_spelling(name) in map(key_spelling, (str(number), chapter.title, chapter.name)):
            return chapter
    if (moved := input_path(name)).exists():
        return _at_path(moved)
    listed = ", ".join(f"{number} ({chapter.title})" for number, chapter in chapters.items())
    raise InputError(f'"{name}" is neither a folder nor a chapter. The chapters are {listed}.')


def _at_path(path: Path) -> Chapter:
    if path.is_file() and is_assignment(path):
        return replace(load_assignment(path).chapter, name=path.stem)
    if not (path.is_dir() or names_chapter_file(path)):
        raise InputError(
            f"{path}: A worksheet covers a chapter or an assignment. Name the folder that holds the levels."
        )
    folder = (path if path.is_dir() else path.parent).resolve()
    return next(chapter for chapter in chapters_including(folder) if chapter.folder == folder)


def _former_folder(name: str) -> Chapter:
    """The levels that earlier releases kept in the folder `name`, with which their ids still begin.

    They are not quite those of any chapter, and a key that is printed again must match its sheet.
    """
    chapter = load_chapter(LEVELS / RENAMED_FOLDERS.get(name, name))
    entries = tuple(entry for key, entry in built_in_entries().items() if key.startswith(f"{name}/"))
    return replace(chapter, name=name, about=_FORMER_ABOUT.get(name, chapter.about), entries=entries)
