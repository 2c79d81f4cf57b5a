"""spin-arcade levels: the campaign, or a folder of levels, as a list."""

import argparse
import json
import sys

from ..campaign.chapters import built_in_chapters, load_chapter
from ..files.messages import printable
from .options import input_path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=input_path, metavar="FOLDER", help="list this folder instead"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(arguments: argparse.Namespace) -> int:
    chapters = [load_chapter(arguments.folder)] if arguments.folder else built_in_chapters()
    if arguments.json:
        rows = [
            {
                "id": entry.id,
                "chapter": chapter.title,
                "title": entry.level.title,
                "goal": entry.level.goal,
                "path": str(entry.path),
                "parts": entry.level.parts_offered,
            }
            for chapter in chapters
            for entry in chapter.entries
        ]
        print(json.dumps(rows, indent=1))
    else:
        for chapter in chapters:
            print(printable(chapter.title))
            for entry in chapter.entries:
                print(
                    printable(f"  {entry.number:<5} {entry.level.title:<28} {entry.level.goal:<9} {entry.id}")
                )
    problems = [problem for chapter in chapters for problem in chapter.problems]
    for problem in problems:
        print(f"spin-arcade: {problem}", file=sys.stderr)
    return 2 if problems else 0
