"""spin-arcade run: counts and probabilities, with no display."""

import argparse
import json

from ..analysis.losses import lost_key
from ..files.csv_text import csv_text
from ..files.experiment_file import load
from ..files.messages import printable
from ..physics.results import ENGINES, Result, run
from .options import add_atoms, add_seed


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
    if arguments.json:
        print(json.dumps(_document(result)))
    elif arguments.csv:
        print(csv_text([("counter", "count", "probability"), *_rows(result)]), end="")
    else:
        print(_table(result))
    return 0


def _rows(result: Result) -> list[tuple[str, int, float]]:
    rows = [(name, count, result.probabilities[name]) for name, count in result.counts.items()]
    # Twelve figures hide the solver's rounding noise.
    return [(name, count, float(f"{chance:.12g}")) for name, count, chance in [*rows, _lost(result)]]


def _lost(result: Result) -> tuple[str, int, float]:
    return lost_key(result.counts, "(lost)"), result.lost, result.lost_probability


def _document(result: Result) -> dict[str, object]:
    *counters, lost = [
        (name, {"count": count, "probability": chance}) for name, count, chance in _rows(result)
    ]
    return {"atoms": result.atoms, "seed": result.seed, "counters": dict(counters), "lost": lost[1]}


def _table(result: Result) -> str:
    rows = [(printable(name), count, chance) for name, count, chance in _rows(result)]
    names = max(len("counter"), *(len(name) for name, _, _ in rows))
    counts = max(len("count"), len(str(result.atoms)))
    lines = [
        f"{result.atoms} atoms, seed {result.seed}",
        f"{'counter':<{names}}  {'count':>{counts}}  probability",
    ]
    lines += [f"{name:<{names}}  {count:>{counts}}  {chance:11.6f}" for name, count, chance in rows]
    return "\n".join(lines)
