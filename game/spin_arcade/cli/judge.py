"""spin-arcade judge: rules on an experiment file as the answer to a level."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from ..campaign.chapters import built_in_entries
from ..files.experiment_file import load
from ..files.messages import printable
from ..level.level_file import load_level
from ..level.model import MAX_STARS, Level
from ..level.play.judging import judge
from ..physics.errors import InputError
from .options import bench_path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("level", metavar="LEVEL", help="a level's id, as `levels` lists it, or a level file")
    parser.add_argument("bench", metavar="BENCH", help="the experiment file to judge")
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(arguments: argparse.Namespace) -> int:
    level, experiment = _level(arguments.level), load(bench_path(arguments.bench))
    try:
        ruling = judge(level, experiment)
    except InputError as error:
        raise InputError(f"{arguments.level}: {error}") from None
    if arguments.json:
        print(json.dumps(asdict(ruling)))
    elif ruling.won:
        print(f"Won, with {ruling.stars} of {MAX_STARS} stars. Parts used: {ruling.parts}.")
    else:
        print(printable(f"Not won. {ruling.reason}"))
    return 0


def _level(name: str) -> Level:
    if Path(name).is_file() or name.lower().endswith(".toml"):
        return load_level(bench_path(name))
    entries = built_in_entries()
    if name not in entries:
        near = [
            key for key, entry in entries.items() if key.endswith(name) or entry.path.stem == Path(name).name
        ]
        advice = f'Did you mean "{near[0]}"?' if near else "`spin-arcade levels` lists the ids."
        raise InputError(f'There is no level or file "{name}". {advice}')
    return entries[name].level
