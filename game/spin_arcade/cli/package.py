"""spin-arcade package [FILE] --out X: the game as one page, or as a SCORM package, that opens on FILE."""

import argparse
from pathlib import Path
from typing import NamedTuple

from ..campaign.chapter_file import names_chapter_file
from ..campaign.chapters import load_chapter
from ..campaign.links import chapter_link, level_link
from ..classroom.assignment import Assignment, assignment_link, read_assignment
from ..classroom.scorm.package import small_package, whole_package
from ..files.experiment_file import ASSIGNMENT_KEY, LEVEL_KEY, read_experiment
from ..files.game_page import PAGE_NAME, page_opening_on
from ..files.known_page import known_page, read_page
from ..files.links import Link, site_address
from ..files.messages import printable
from ..files.parcels import experiment_link
from ..files.storage import write_atomic, write_error_text
from ..files.toml.documents import read_document
from ..files.uploads import unpacked_if_zip
from ..host import run_to_completion
from ..lecture.deck_file import DECK_KEY, load_deck
from ..lecture.links import deck_link
from ..level.level_file import load_level
from ..physics.errors import InputError
from .options import argument_type, input_path


class _Subject(NamedTuple):
    """What the page opens on. With no `link`, that is the title screen."""

    title: str
    link: Link | None = None
    assignment: Assignment | None = None


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    what = "an assignment, deck, bench, level or folder of levels (default: the title screen)"
    add("file", nargs="?", type=input_path, metavar="FILE", help=what)
    forms = "X.html for a page, or X.zip for a SCORM 1.2 package of an assignment"
    add("--out", type=Path, required=True, metavar="X", help=forms)
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--page", type=Path, metavar=PAGE_NAME, help="the built page, if the game carries none"
    )
    small = "write a small package, which loads the game from this address"
    source.add_argument("--site", type=argument_type(site_address), metavar="ADDRESS", help=small)


def execute(arguments: argparse.Namespace) -> int:
    out: Path = arguments.out
    is_package = out.suffix.lower() == ".zip"
    if not is_package and out.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{out}: End the name with .html for a page, or with .zip for a SCORM package.")
    if arguments.site and not is_package:
        raise InputError("--site makes a small SCORM package, so the name after --out must end with .zip.")
    if any(source and source.resolve() == out.resolve() for source in (arguments.file, arguments.page)):
        raise InputError(f"{out}: This file is also the one to be read. Give --out another name.")
    subject = _read(unpacked_if_zip(arguments.file)) if arguments.file else _Subject("Spin Arcade")
    if not is_package:
        fragment = subject.link.at("") if subject.link else ""
        content = page_opening_on(_game_page(arguments.page), fragment, subject.title)
    elif not subject.assignment:
        raise InputError(
            "A SCORM package needs an assignment's file. For anything else, write an .html page."
        )
    elif arguments.site:
        content = run_to_completion(small_package(subject.assignment, arguments.site))
    else:
        content = run_to_completion(whole_package(subject.assignment, _game_page(arguments.page)))
    try:
        write_atomic(out, content)
    except OSError as error:
        raise InputError(f"{out}: {write_error_text(error)}") from None
    print(printable(f"Wrote {out}, which opens on “{subject.title}”."))
    return 0


def _game_page(path: Path | None) -> bytes:
    if page := read_page(path) if path else known_page():
        return page
    raise InputError(
        f"This copy of the game carries no page. Name one with --page: {PAGE_NAME} comes with each release, "
        "and 'python3 play.py web' builds it."
    )


def _read(path: Path) -> _Subject:
    """Students cannot mend a level, so one that they could not play is refused here."""
    if path.is_dir() or names_chapter_file(path):
        chapter = load_chapter(path if path.is_dir() else path.parent)
        chapter.require_levels()
        _refuse(chapter.problems)
        return _Subject(chapter.title, chapter_link(chapter))
    document = read_document(path)
    if ASSIGNMENT_KEY in document:
        assignment = read_assignment(document)
        _refuse(tuple(f"{path}: {problem}" for problem in assignment.problems))
        return _Subject(assignment.title, assignment_link(assignment), assignment)
    if DECK_KEY in document:
        deck = load_deck(path)
        return _Subject(deck.title or path.stem, deck_link(deck))
    if LEVEL_KEY in document:
        return _Subject(load_level(path).title, level_link(path.resolve()))
    experiment = read_experiment(document)
    return _Subject(experiment.title or path.stem, experiment_link(experiment))


def _refuse(problems: tuple[str, ...]) -> None:
    if problems:
        raise InputError(problems[0])
