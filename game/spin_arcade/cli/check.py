"""spin-arcade check: validates experiments, decks, chapters and assignments, and proves levels."""

import argparse
from contextlib import suppress
from pathlib import Path

from ..campaign.chapter_check import check_listing
from ..campaign.chapter_file import is_chapter_file, names_chapter_file, read_chapter_file
from ..campaign.chapters import built_in_chapters
from ..campaign.level_ids import campaign_folders
from ..campaign.story_check import check_story
from ..campaign.story_file import STORY_FILE, STORY_KEY, read_story
from ..classroom.assignment import read_assignment
from ..files.experiment_file import ASSIGNMENT_KEY, LEVEL_KEY, read_experiment
from ..files.folders import files_in
from ..files.messages import printable
from ..files.resources import LEVELS
from ..files.toml.documents import read_document
from ..files.toml.tables import Table
from ..lecture.deck_file import DECK_KEY, load_deck
from ..level.level_file import read_level
from ..level.proof.level_proof import prove
from ..level.skills import untaught_needs
from ..physics.errors import InputError
from .options import expanded, input_path
from .streams import complain

_MAX_EFFORT = 1000


def configure(parser: argparse.ArgumentParser) -> None:
    what = "files or folders (default: the built-in levels)"
    parser.add_argument("paths", nargs="*", type=input_path, metavar="PATH", help=what)
    effort = "search N times as long for a machine that beats a puzzle's three stars (default: 1)"
    parser.add_argument("--effort", type=int, default=1, metavar="N", help=effort)


def execute(arguments: argparse.Namespace) -> int:
    if not 1 <= arguments.effort <= _MAX_EFFORT:
        raise InputError(f"--effort runs from 1 to {_MAX_EFFORT}, not {arguments.effort}.")
    paths = expanded(arguments.paths) or [*campaign_folders(), LEVELS / "exhibit", STORY_FILE]
    files = list(dict.fromkeys(file for path in paths for file in _files(path)))
    failed = 0
    for file in files:
        try:
            print(printable(f"ok  {file}: {_check(file, arguments.effort)}"))
        except InputError as error:
            failed += 1
            complain(str(error))
    if len(files) > 1:
        print(f"{len(files) - failed} of {len(files)} files are sound.")
    return 2 if failed else 0


def _files(path: Path) -> list[Path]:
    """The files to check for `path`: itself, with any levels that it lists, or all that are inside it."""
    if not path.is_dir():
        with suppress(InputError):  # Checking the file reports it.
            if names_chapter_file(path):
                return [path, *read_chapter_file(read_document(path)).ids]
        return [path]
    files = files_in(path, ".toml", deep=True)
    if not files:
        raise InputError(f"{path}: There are no .toml files in this folder.")
    return files


def _check(path: Path, effort: int) -> str:
    """What was found to be true of the file. Raises InputError if it is unsound."""
    document = read_document(path)
    if is_chapter_file(document):
        check_listing(read_chapter_file(document))
        if path.resolve().parent not in campaign_folders():
            return "a chapter's file, which agrees with its folder"
        _check_teaching_order(document, path.resolve().parent)
        return "a chapter's file, which agrees with its folder; each skill is taught before it is needed"
    if STORY_KEY in document:
        check_story(read_story(document))
        return "the story, which teaches each skill before it needs it, and breaks each theory at its climax"
    if DECK_KEY in document:
        return f"a deck of {len(load_deck(path).slides)} steps"
    if ASSIGNMENT_KEY in document:
        return _check_assignment(document, effort)
    if LEVEL_KEY not in document:
        return f"an experiment with {len(read_experiment(document).devices)} devices"
    level = read_level(document)
    proof = prove(level, effort=effort)
    if proof.problems:
        raise document.error(" ".join(proof.problems))
    details = (
        "" if proof.sound is None else f"; sound play wins {proof.sound:.1%}, guessing {proof.blind:.1%}"
    )
    if found := proof.puzzle:
        details += f"; {found.lucky} of {found.tried} random machines win, and no smaller one was found"
    details += "".join(f"; {text}" for text in level.proven_limits())
    return f"{level.goal} level, three stars can be won{details}"


def _check_teaching_order(document: Table, folder: Path) -> None:
    """Raises InputError if the campaign, up to the chapter in `folder`, needs a skill too soon."""
    chapters = built_in_chapters()[: campaign_folders().index(folder) + 1]
    route = [entry.level for chapter in chapters for entry in chapter.entries]
    # An earlier chapter's gaps are reported for its own file.
    earlier = untaught_needs(route[: len(route) - len(chapters[-1].entries)])
    problems = [problem for problem in untaught_needs(route) if problem not in earlier]
    silent = [entry.level for entry in chapters[-1].entries if not (entry.level.teaches or entry.level.needs)]
    problems += [f"“{level.title}” lists no skills. Give it teaches or needs." for level in silent]
    if problems:
        raise document.error(" ".join(problems))


def _check_assignment(document: Table, effort: int) -> str:
    assignment = read_assignment(document)
    own, problems = assignment.own_entries, list(assignment.problems)
    for entry in own:
        problems += [f"{entry.id}: {problem}" for problem in prove(entry.level, effort=effort).problems]
    if problems:
        raise document.error(" ".join(problems))
    total = len(assignment.entries)
    proved = f"; three stars can be won in the {len(own)} that it carries" if own else ""
    return f"an assignment of {total} {'levels' if total > 1 else 'level'}{proved}"
