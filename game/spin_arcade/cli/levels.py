"""spin-arcade levels: the campaign, or a folder of levels, as a list."""

import argparse
import json

from ..campaign.chapters import built_in_chapters, load_chapter
from ..files.messages import printable
from .options import input_path
from .streams import complain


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
                level = entry.level
                print(printable(f"  {entry.number:<5} {level.title:<28} {level.goal:<9} {entry.id}"))
    problems = [problem for chapter in chapters for problem in chapter.problems]
    for problem in problems:
        complain(problem)
    return 2 if problems else 0
