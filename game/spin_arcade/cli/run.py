"""spin-arcade run: counts and probabilities, with no display."""

import argparse
import json
from typing import TypeAlias

from ..analysis.losses import lost_key
from ..files.csv_text import csv_text
from ..files.experiment_file import load
from ..files.messages import printable
from ..physics.results import ENGINES, Result, run
from .options import add_atoms, add_seed
from .withholding import chance_text, rounded, withholds_chances

_Row: TypeAlias = tuple[str, int, float | None]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="an experiment file")
    add_atoms(parser)
    add_seed(parser)
    parser.add_argument("--watch", action="store_true", help="light every lamp")
    parser.add_argument("--engine", choices=ENGINES, default="exact", help="where the counts come from")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print JSON")
    output.add_argument("--csv", action="store_true", help="print CSV")


def execute(arguments: argparse.Namespace) -> int:
    experiment = load(arguments.file)
    if arguments.watch:
        experiment = experiment.with_watch(True)
    result = run(experiment, arguments.atoms, arguments.seed, arguments.engine)
    withheld = withholds_chances(experiment)
    rows = _rows(result, withheld)
    if arguments.json:
        document = _document(result, rows)
        if experiment.paired:
            document["coincidences"] = [
                {
                    "left": left,
                    "right": right,
                    "count": count,
                    "probability": None
                    if withheld
                    else rounded(result.coincidence_probabilities[left, right]),
                }
                for (left, right), count in result.coincidences.items()
            ]
        print(json.dumps(document))
    elif arguments.csv:
        print(csv_text([("counter", "count", "probability"), *rows]), end="")
    else:
        print(_table(result, rows))
    return 0


def _rows(result: Result, withheld: bool) -> list[_Row]:
    rows = [(name, count, result.probabilities[name]) for name, count in result.counts.items()]
    return [
        (name, count, None if withheld else rounded(chance)) for name, count, chance in [*rows, _lost(result)]
    ]


def _lost(result: Result) -> tuple[str, int, float]:
    return lost_key(result.counts, "(lost)"), result.lost, result.lost_probability


def _document(result: Result, rows: list[_Row]) -> dict[str, object]:
    *counters, lost = [(name, {"count": count, "probability": chance}) for name, count, chance in rows]
    return {"atoms": result.atoms, "seed": result.seed, "counters": dict(counters), "lost": lost[1]}


def _table(result: Result, rows: list[_Row]) -> str:
    rows = [(printable(name), count, chance) for name, count, chance in rows]
    names = max(len("counter"), *(len(name) for name, _, _ in rows))
    counts = max(len("count"), len(str(result.atoms)))
    lines = [
        f"{result.atoms} atoms, seed {result.seed}",
        f"{'counter':<{names}}  {'count':>{counts}}  probability",
    ]
    lines += [
        f"{name:<{names}}  {count:>{counts}}  {chance_text(chance):>11}" for name, count, chance in rows
    ]
    return "\n".join(lines)
