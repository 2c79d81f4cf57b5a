"""spin-arcade sweep: one row of counts and probabilities for each setting of a dial or an angle."""

import argparse
import sys

import numpy as np

from ..analysis.mixers import can_spill, retuning_note
from ..analysis.secrecy import Knowledge
from ..analysis.sweep import parse_sweep
from ..files.csv_text import csv_text
from ..files.experiment_file import load
from ..physics.errors import InputError
from ..physics.exact import solve
from ..physics.results import correlation
from ..physics.sampling import choose_seed, sample_exact
from .options import add_atoms, add_seed, bench_path
from .result_text import chance_text, coincidence_name, correlation_figure, rounded, withholds_chances
from .streams import complain


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="an experiment file")
    vary = "the setting is time, angle, polar or azimuth; both ends are included; the default step is 1"
    parser.add_argument("--vary", required=True, metavar="DEVICE.SETTING=FROM:TO[:STEP]", help=vary)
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
    solutions = (solve(sweep.knob.set(experiment, setting)) for setting in sweep.settings)
    runs = [(one.counters, one.coincidences, sample_exact(one, arguments.atoms, rng)) for one in solutions]
    # A wing may lose atoms at some settings only, and every row needs the same columns.
    keys = list({key: None for _, joint_chances, _ in runs for key in joint_chances})
    names = [*experiment.counters, *(coincidence_name(experiment, key) for key in keys)]
    columns = [f"{name}_{column}" for name in names for column in ("count", "probability")]
    if experiment.paired:
        columns += ["correlation_counted", "correlation_exact"]
    rows: list[list[object]] = [[".".join(sweep.knob), *columns]]

    def shown(figure: float | None, exact: bool = True) -> object:
        visible = None if withheld and exact else figure
        return visible if arguments.csv else chance_text(visible)

    for setting, (chances, joint_chances, tally) in zip(sweep.settings, runs, strict=True):
        row: list[object] = [int(setting) if setting == int(setting) else setting]
        for name, chance in chances.items():
            row += [tally.counts[name], shown(rounded(chance))]
        for key in keys:
            row += [tally.coincidences[key], shown(rounded(joint_chances.get(key, 0.0)))]
        if experiment.paired:
            row.append(shown(correlation_figure(correlation(experiment, tally.coincidences)), exact=False))
            row.append(shown(correlation_figure(correlation(experiment, joint_chances))))
        rows.append(row)
    if arguments.seed is None:
        print(f"seed {seed}", file=sys.stderr)
    print(csv_text(rows) if arguments.csv else _table(rows), end="")
    settings = sweep.settings if can_spill(Knowledge(experiment)) else ()
    if note := retuning_note(Knowledge(sweep.knob.set(experiment, each)).divisors for each in settings):
        complain(f"note: {note}")
    return 0


def _table(rows: list[list[object]]) -> str:
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.rjust, map(str, row), widths)) + "\n" for row in rows)
