"""spin-arcade merge FOLDER: students' progress reports as one CSV, a class page or a platform's gradebook."""

import argparse
import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..classroom.marks.class_tables import rows_by_level, rows_by_student
from ..classroom.marks.gradebook import Gradebook, gathering
from ..classroom.marks.platform_export import load_export
from ..classroom.marks.roster_matching import fill_gradebook
from ..files.csv_text import csv_file, csv_text
from ..files.messages import printable
from ..files.storage import write_atomic
from ..host import run_to_completion
from ..physics.errors import InputError
from .options import input_path
from .streams import complain

_PAGES = (".html", ".htm")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="FOLDER", help="the reports: a folder, a zip or a file of pasted texts")
    add("--out", type=Path, metavar="FILE", help="write a table (X.csv) or the class page (X.html)")
    add("--by-level", action="store_true", help="one row for each level of each student")
    add("--all-levels", action="store_true", help="cover every level, not just those assigned or played")
    levels = "your assignment or folder of levels, on which to judge the benches again (may be repeated)"
    add("--levels", type=input_path, action="append", default=[], metavar="PATH", help=levels)
    export = "Canvas's or Moodle's export of its gradebook, to write back with a column of marks"
    add("--gradebook", type=Path, metavar="EXPORT.csv", help=export)


def execute(arguments: argparse.Namespace) -> int:
    out = arguments.out
    as_page = bool(out) and out.suffix.lower() in _PAGES
    if out and not as_page and out.suffix.lower() != ".csv":
        raise InputError(f"{out}: End the name with .csv for a spreadsheet, or .html for the class page.")
    if as_page and arguments.by_level:
        raise InputError("--by-level shapes a table. Leave it out, or end the name with .csv.")
    if arguments.gradebook and (as_page or arguments.by_level):
        raise InputError(
            "--gradebook writes the platform's own table. End the name with .csv, and leave out --by-level."
        )
    export = load_export(arguments.gradebook) if arguments.gradebook else None
    with _garbage_collector_paused():
        book = run_to_completion(gathering(arguments.folder, arguments.levels, arguments.all_levels))
        for message in _messages(book):
            complain(printable(message))
        summary = f"Wrote {out}. Students: {len(book.students)}. Files left out: {len(book.problems)}."
        if as_page:
            from ..scenes.marks.class_page import making_class_page

            write_atomic(out, run_to_completion(making_class_page(book)))
        elif export:
            filled = fill_gradebook(book, export)
            for message in (*filled.cautions, *filled.unmatched, *filled.blanks):
                complain(printable(message))
            _write_table(filled.text, out)
            counts = (
                f"Marks: {filled.mark_count} of {filled.student_count}. Not matched: {len(filled.unmatched)}."
            )
            summary = f"{summary} {counts} {book.marking_rule} The new column gives it in per cent."
        else:
            _write_table(csv_text(rows_by_level(book) if arguments.by_level else rows_by_student(book)), out)
    if out:
        print(printable(summary))
    return 2 if book.problems or (export and filled.unmatched) else 0


@contextmanager
def _garbage_collector_paused() -> Iterator[None]:
    """Nearly all that a merge makes is needed to the end, so searching it for garbage only takes time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _write_table(text: str, out: Path | None) -> None:
    if out:
        write_atomic(out, csv_file(text))
    else:
        print(text, end="")


def _messages(book: Gradebook) -> list[str]:
    doubts = [
        f"{student.files[-1]}: The stars of {student.name} for “{line.title}” are in doubt. {check.doubt}"
        for student in book.students
        for line, check in student.doubts
    ]
    messages = [*book.notes, *doubts]
    if missing := ", ".join(line.id for line in book.missing_levels):
        messages.append(
            f"These levels were not found, so their wins are not checked: {missing}. Use --levels."
        )
    return messages + [f"Left out {problem}" for problem in book.problems]
