"""spin-arcade votes: shows how a clicker export is read."""

import argparse
import json
from pathlib import Path

from ..files.messages import printable
from ..lecture.votes.reading import export_text, read_polls
from ..physics.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a clicker system's export, as CSV or text")
    parser.add_argument(
        "--choices", metavar="CHOICE", nargs="+", required=True, help="the question's choices, in order"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(arguments: argparse.Namespace) -> int:
    choices = arguments.choices
    if len(choices) < 2 or len(set(choices)) < len(choices):
        raise InputError("--choices needs two or more different choices, with spaces between them.")
    polls = read_polls(export_text(arguments.file), choices)
    if arguments.json:
        listed = [
            {
                "title": poll.title,
                "totals": [total if total % 1 else int(total) for total in poll.totals],
                "remarks": poll.remarks,
            }
            for poll in polls
        ]
        print(json.dumps(listed))
        return 0
    for number, poll in enumerate(polls, 1):
        place = f"Poll {number} of {len(polls)}"
        print(printable(f"{place}: {poll.title}" if poll.title else place))
        for choice, total in zip(choices, poll.totals, strict=True):
            print(printable(f"{total:7g}  {choice}"))
        for remark in poll.remarks:
            print(f"  {remark}")
    return 0
