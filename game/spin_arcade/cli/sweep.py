"""spin-arcade sweep: one row of counts and probabilities for each setting of a dial or an angle."""

import argparse
import sys

import numpy as np

from ..analysis.sweep import parse_sweep
from ..files.csv_text import csv_text
from ..files.experiment_file import load
from ..physics.errors import InputError
from ..physics.exact import solve
from ..physics.sampling import choose_seed, sample_exact
from .options import add_atoms, add_seed
from .withholding import chance_text, rounded, withholds_chances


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
    experiment = load(arguments.file)
    try:
        sweep = parse_sweep(arguments.vary, experiment)
    except InputError as error:
        raise InputError(f"{arguments.file}: --vary: {error}") from None
    seed = choose_seed(arguments.seed)
    rng = np.random.default_rng(seed)
    columns = [f"{name}_{column}" for name in experiment.counters for column in ("count", "probability")]
    rows: list[list[object]] = [[".".join(sweep.knob), *columns]]
    withheld = withholds_chances(experiment)
    for setting in sweep.settings:
        solution = solve(sweep.knob.set(experiment, setting))
        counts = sample_exact(solution, arguments.atoms, rng).counts
        row: list[object] = [int(setting) if setting == int(setting) else setting]
        for name, chance in solution.counters.items():
            told = None if withheld else rounded(chance)
            row += [counts[name], told if arguments.csv else chance_text(told)]
        rows.append(row)
    if arguments.seed is None:
        print(f"seed {seed}", file=sys.stderr)
    print(csv_text(rows) if arguments.csv else _table(rows), end="")
    return 0


def _table(rows: list[list[object]]) -> str:
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.rjust, map(str, row), widths)) + "\n" for row in rows)
