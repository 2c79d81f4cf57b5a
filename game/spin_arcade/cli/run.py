"""spin-arcade run: counts and probabilities, with no display."""

import argparse
import json
from typing import TypeAlias

from ..analysis.losses import lost_key
from ..files.csv_text import csv_text
from ..files.experiment_file import load
from ..files.messages import printable
from ..physics.experiment import Experiment
from ..physics.results import ENGINES, Result, correlation, run
from .options import add_atoms, add_seed, bench_path
from .result_text import (
    chance_text,
    coincidence_name,
    correlation_figure,
    explain_mixers,
    rounded,
    withholds_chances,
)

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
    experiment = load(bench_path(arguments.file))
    if arguments.watch:
        experiment = experiment.with_watch(True)
    result = run(experiment, arguments.atoms, arguments.seed, arguments.engine)
    withheld = withholds_chances(experiment)

    def row(name: str, count: int, chance: float) -> _Row:
        return name, count, None if withheld else rounded(chance)

    rows = [row(name, count, result.probabilities[name]) for name, count in result.counts.items()]
    rows.append(row(lost_key(result.counts, "(lost)"), result.lost, result.lost_probability))
    together = [
        row(coincidence_name(experiment, key), count, result.coincidence_probabilities[key])
        for key, count in result.coincidences.items()
    ]
    if arguments.json:
        print(json.dumps(_document(result, rows, together)))
    elif arguments.csv:
        print(csv_text([("counter", "count", "probability"), *rows, *together]), end="")
    else:
        print(f"{result.atoms} {'pairs' if experiment.paired else 'atoms'}, seed {result.seed}")
        print(_table("counter", rows, result.atoms * experiment.gun.atoms))
        if experiment.paired:
            print(f"\n{_table('left & right', together, result.atoms)}")
            print(_correlation_line(experiment, result, withheld), end="")
    explain_mixers(experiment)
    return 0


def _document(result: Result, rows: list[_Row], together: list[_Row]) -> dict[str, object]:
    *counters, lost = [(name, {"count": count, "probability": chance}) for name, count, chance in rows]
    document = {"atoms": result.atoms, "seed": result.seed, "counters": dict(counters), "lost": lost[1]}
    coincidences = [
        {"left": left, "right": right, "count": count, "probability": chance}
        for (left, right), (_, count, chance) in zip(result.coincidences, together, strict=True)
    ]
    return document | {"coincidences": coincidences} if coincidences else document


def _table(heading: str, rows: list[_Row], most: int) -> str:
    rows = [(printable(name), count, chance) for name, count, chance in rows]
    names = max(len(heading), *(len(name) for name, _, _ in rows))
    counts = max(len("count"), len(str(most)))
    lines = [f"{heading:<{names}}  {'count':>{counts}}  probability"]
    lines += [
        f"{name:<{names}}  {count:>{counts}}  {chance_text(chance):>11}" for name, count, chance in rows
    ]
    return "\n".join(lines)


def _correlation_line(experiment: Experiment, result: Result, withheld: bool) -> str:
    counted = correlation_figure(correlation(experiment, result.coincidences))
    exact = (
        None if withheld else correlation_figure(correlation(experiment, result.coincidence_probabilities))
    )
    return "" if counted is None else f"\ncorrelation {counted:.6f} counted, {chance_text(exact)} exact\n"
