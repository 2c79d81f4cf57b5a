"""spin-arcade worksheet CHAPTER: a printable worksheet and its answer key."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from ..campaign.chapters import Chapter, built_in_chapters, campaign_folders, load_chapter
from ..classroom.assignment import load_assignment
from ..classroom.marks.library import is_assignment
from ..files.messages import printable
from ..files.toml.tables import key_spelling
from ..physics.errors import InputError
from ..scenes.worksheet.pages import save_pages


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "chapter", metavar="CHAPTER", help="a built-in chapter's number or name, a folder, or an assignment"
    )
    parser.add_argument(
        "--out",
        type=Path,
        metavar="X.html",
        help="the key goes beside it, as X-key.html (default: by chapter)",
    )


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
        print(
            "spin-arcade: The key is in the chapter's folder. Move it before you hand that out.",
            file=sys.stderr,
        )
    return 0


def _in_folder(folder: Path) -> Chapter:
    """Every level in `folder`. The campaign's keep their numbers, whichever chapter lists them."""
    chapter = load_chapter(folder)
    listed = {entry.path: entry for one in built_in_chapters() for entry in one.entries}
    return replace(chapter, entries=tuple(listed.get(entry.path, entry) for entry in chapter.entries))


def _find(name: str) -> Chapter:
    folder = Path(name)
    if folder.is_dir():
        return _in_folder(folder.resolve())
    if folder.is_file() and is_assignment(folder):
        return replace(load_assignment(folder).chapter, name=folder.stem)
    if folder.exists():
        raise InputError(
            f"{name}: A worksheet covers a chapter or an assignment. Name the folder that holds the levels."
        )
    chapters = dict(enumerate(built_in_chapters(), 1))
    for folder in campaign_folders():
        if key_spelling(name) == key_spelling(folder.name):
            return _in_folder(folder)
    for number, chapter in chapters.items():
        if key_spelling(name) in map(key_spelling, (str(number), chapter.title, chapter.name)):
            return chapter
    listed = ", ".join(f"{number} ({chapter.title})" for number, chapter in chapters.items())
    raise InputError(f'"{name}" is neither a folder nor a chapter. The chapters are {listed}.')
