"""spin-arcade sweep: one row of counts and probabilities for each setting of a dial or an angle."""

import argparse
import sys
from collections import Counter
from typing import NamedTuple

import numpy as np

from ..analysis.sweep import parse_sweep
from ..files.csv_text import csv_text
from ..files.experiment_file import load
from ..physics.errors import InputError
from ..physics.exact import solve
from ..physics.results import correlation
from ..physics.sampling import choose_seed, sample_exact
from ..physics.tally import Coincidence
from .options import add_atoms, add_seed, bench_path
from .withholding import chance_text, coincidence_name, correlation_figure, rounded, withholds_chances


class _SweepPoint(NamedTuple):
    chances: dict[str, float]
    joint_chances: dict[Coincidence, float]
    counts: Counter[str]
    joint_counts: Counter[Coincidence]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="an experiment file")
    parser.add_argument(
        "--vary",
        required=True,
        metavar="DEVICE.SETTING=FROM:TO[:STEP]",
        help="the setting is time, angle, polar or azimuth; both ends are included; the default step is 1",
    )
    add_atoms(parser)
    add_seed(parser)
    parser.add_argument("--csv", action="store_true", help="print CSV")


def execute(arguments: argparse.Namespace) -> int:
    experiment = load(bench_path(arguments.file))
    try:
        sweep = parse_sweep(arguments.vary, experiment)
    except InputError as error:
        raise InputError(f"{arguments.file}: --vary: {error}") from None
    seed = choose_seed(arguments.seed)
    rng = np.random.default_rng(seed)
    withheld = withholds_chances(experiment)
    runs = []
    for setting in sweep.settings:
        solution = solve(sweep.knob.set(experiment, setting))
        tally = sample_exact(solution, arguments.atoms, rng)
        runs.append(_SweepPoint(solution.counters, solution.coincidences, tally.counts, tally.coincidences))
    # A wing may lose atoms at some settings only, and every row needs the same columns.
    keys = list({key: None for run in runs for key in run.joint_chances})
    names = [*experiment.counters, *(coincidence_name(experiment, key) for key in keys)]
    columns = [f"{name}_{column}" for name in names for column in ("count", "probability")]
    columns += ["correlation_counted", "correlation_exact"] * experiment.paired
    rows: list[list[object]] = [[".".join(sweep.knob), *columns]]

    def shown(figure: float | None, exact: bool = True) -> object:
        told = None if withheld and exact else figure
        return told if arguments.csv else chance_text(told)

    for setting, run in zip(sweep.settings, runs, strict=True):
        row: list[object] = [int(setting) if setting == int(setting) else setting]
        for name, chance in run.chances.items():
            row += [run.counts[name], shown(rounded(chance))]
        for key in keys:
            row += [run.joint_counts[key], shown(rounded(run.joint_chances.get(key, 0.0)))]
        if experiment.paired:
            row.append(shown(correlation_figure(correlation(experiment, run.joint_counts)), exact=False))
            row.append(shown(correlation_figure(correlation(experiment, run.joint_chances))))
        rows.append(row)
    if arguments.seed is None:
        print(f"seed {seed}", file=sys.stderr)
    print(csv_text(rows) if arguments.csv else _table(rows), end="")
    return 0


def _table(rows: list[list[object]]) -> str:
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.rjust, map(str, row), widths)) + "\n" for row in rows)
