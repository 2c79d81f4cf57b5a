"""spin-arcade merge FOLDER: students' progress reports as one CSV."""

import argparse
import sys
from pathlib import Path

from ..campaign.gradebook import gather
from ..files.csv_text import csv_file, csv_text
from ..files.messages import printable
from ..files.storage import write_atomic
from ..physics.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="the reports that students handed in")
    parser.add_argument("--out", type=Path, metavar="X.csv", help="write a file instead of printing")
    parser.add_argument("--by-level", action="store_true", help="one row for each level of each student")


def execute(arguments: argparse.Namespace) -> int:
    out = arguments.out
    if out and out.suffix.lower() != ".csv":
        raise InputError(f"{out}: End the name with .csv. Any spreadsheet opens that.")
    book = gather(arguments.folder)
    for message in (*book.notes, *(f"Left out {problem}" for problem in book.problems)):
        print("spin-arcade:", printable(message), file=sys.stderr)
    text = csv_text(book.by_level() if arguments.by_level else book.by_student())
    if out:
        write_atomic(out, csv_file(text))
        print(
            printable(f"Wrote {out}. Students: {len(book.students)}. Files left out: {len(book.problems)}.")
        )
    else:
        print(text, end="")
    return 2 if book.problems else 0
