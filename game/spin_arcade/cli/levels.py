"""spin-arcade levels: the campaign, the story or a folder of levels, as a list."""

import argparse
import json

from ..campaign.chapters import ChapterEntry, built_in_chapters, load_chapter
from ..campaign.story_file import built_in_story
from ..files.messages import printable
from ..physics.errors import InputError
from .options import input_path
from .streams import complain


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=input_path, metavar="FOLDER", help="list this folder instead"
    )
    parser.add_argument("--story", action="store_true", help="list the story's levels, in its order")
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(arguments: argparse.Namespace) -> int:
    if arguments.story and arguments.folder:
        raise InputError("Give either --story or a folder, not both.")
    chapters = [load_chapter(arguments.folder)] if arguments.folder else built_in_chapters()
    groups = [(chapter.title, chapter.entries) for chapter in chapters]
    rows = [_row(entry, chapter.title) for chapter in chapters for entry in chapter.entries]
    if arguments.story:
        acts, by_id = built_in_story().acts, {row["id"]: row for row in rows}
        groups = [(f"Act {act.number}: {act.title}", tuple(stop.entry for stop in act.stops)) for act in acts]
        rows = [
            by_id[stop.entry.id] | {"act": act.number, "climax": stop.is_climax}
            for act in acts
            for stop in act.stops
        ]
    if arguments.json:
        print(json.dumps(rows, indent=1))
    else:
        for title, entries in groups:
            print(printable(title))
            for entry in entries:
                level = entry.level
                print(printable(f"  {entry.number:<5} {level.title:<28} {level.goal:<9} {entry.id}"))
    problems = [problem for chapter in chapters for problem in chapter.problems]
    for problem in problems:
        complain(problem)
    return 2 if problems else 0


def _row(entry: ChapterEntry, chapter_title: str) -> dict[str, object]:
    return {
        "id": entry.id,
        "chapter": chapter_title,
        "title": entry.level.title,
        "goal": entry.level.goal,
        "path": str(entry.path),
        "parts": entry.level.parts_offered,
        "teaches": list(entry.level.teaches),
        "needs": list(entry.level.needs),
    }
