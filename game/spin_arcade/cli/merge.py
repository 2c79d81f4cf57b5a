"""spin-arcade merge FOLDER: students' progress reports as one CSV, or as a class page."""

import argparse
from pathlib import Path

from ..classroom.marks.class_tables import rows_by_level, rows_by_student
from ..classroom.marks.gradebook import Gradebook, gathering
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
    add("folder", type=Path, metavar="FOLDER", help="the reports that students handed in, or a zip of them")
    add("--out", type=Path, metavar="FILE", help="write a table (X.csv) or the class page (X.html)")
    add("--by-level", action="store_true", help="one row for each level of each student")
    add("--all-levels", action="store_true", help="cover every level, not just those assigned or played")
    levels = "your assignment or folder of levels, on which to judge the benches again (may be repeated)"
    add("--levels", type=input_path, action="append", default=[], metavar="PATH", help=levels)


def execute(arguments: argparse.Namespace) -> int:
    out = arguments.out
    as_page = bool(out) and out.suffix.lower() in _PAGES
    if out and not as_page and out.suffix.lower() != ".csv":
        raise InputError(f"{out}: End the name with .csv for a spreadsheet, or .html for the class page.")
    if as_page and arguments.by_level:
        raise InputError("--by-level shapes a table. Leave it out, or end the name with .csv.")
    book = run_to_completion(gathering(arguments.folder, arguments.levels, arguments.all_levels))
    for message in _messages(book):
        complain(printable(message))
    if as_page:
        from ..scenes.marks.class_page import making_class_page

        write_atomic(out, run_to_completion(making_class_page(book)))
    else:
        text = csv_text(rows_by_level(book) if arguments.by_level else rows_by_student(book))
        if out:
            write_atomic(out, csv_file(text))
        else:
            print(text, end="")
    if out:
        students, left_out = len(book.students), len(book.problems)
        print(printable(f"Wrote {out}. Students: {students}. Files left out: {left_out}."))
    return 2 if book.problems else 0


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
