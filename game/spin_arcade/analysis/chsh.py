"""The CHSH sum of a pair bench: S = E(a, b) − E(a, b′) + E(a′, b) + E(a′, b′), for four angles."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..physics.correlation import counter_values, weights_by_product
from ..physics.devices import AXES, WINGS
from ..physics.errors import InputError
from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.sampling import sample_exact
from .quantities import Quantity, error_of_mean
from .secrecy import Knowledge

INSTRUCTIONS_LIMIT, QUANTUM_LIMIT = 2.0, 2 * math.sqrt(2)
# For each term: which of the angles (a, a′, b, b′) the two stations take, and its sign.
TERMS = ((0, 2, 1), (0, 3, -1), (1, 2, 1), (1, 3, 1))


class Measured(NamedTuple):
    """A value, and how far its 2σ error bar reaches each way."""

    value: float
    error: float


class ChshRun(NamedTuple):
    """The four `correlations` in the order of TERMS, |S|, and how many pairs lacked a result."""

    correlations: tuple[Measured, ...]
    size: Measured
    left_out: int


def last_analyzers(experiment: Experiment) -> list[str]:
    """The analyzer that gives each station its result. Raises InputError unless each has just one."""
    followed: set[str] = set()  # the devices from which a wire leads on to an analyzer
    for name in reversed(experiment.reachable):
        if any(wire.target in (*followed, *experiment.analyzers) for wire in experiment.wires_from(name)):
            followed.add(name)
    last = [name for name in experiment.analyzers if name not in followed]
    found = [[name for name in last if experiment.wing_of(name) == wing] for wing in WINGS]
    if any(len(names) != 1 for names in found):
        raise InputError(
            "This test turns each station's last analyzer, so each station must end in just one."
        )
    return [names[0] for names in found]


def four_benches(experiment: Experiment, axis: str, angles: Sequence[float]) -> list[Experiment]:
    """A bench for each term, with the last analyzers along `axis` at their two of the four `angles`."""
    names, benches = last_analyzers(experiment), []
    for *places, _ in TERMS:
        bench = experiment
        for name, place in zip(names, places, strict=True):
            bench = bench.with_device(name, bench.devices[name].along(axis, **{AXES[axis][0]: angles[place]}))
        benches.append(bench)
    return benches


def measure_chsh(benches: Sequence[Experiment], pairs: int, rng: np.random.Generator) -> ChshRun:
    """Fire so many `pairs` on each of the four `benches`. Raises InputError if one gives no result."""
    correlations, left_out = [], 0
    for bench in benches:
        counts = weights_by_product(
            sample_exact(solve(bench), pairs, rng).coincidences, counter_values(bench)
        )
        if not (kept := sum(counts.values())):
            raise InputError("At one setting no pair gave two results. Give each exit a counter of its own.")
        mean, square = (counts[1] - counts[-1]) / kept, (counts[1] + counts[-1]) / kept
        correlations.append(Measured(mean, error_of_mean(kept, mean, square)))
        left_out += pairs - round(kept)
    values, errors = zip(*correlations, strict=True)
    # The four runs are independent, so their errors add in quadrature.
    return ChshRun(tuple(correlations), Measured(_size_of_sum(values), math.hypot(*errors)), left_out)


def predict_chsh(known: Knowledge, axis: str, angles: Sequence[float]) -> float | None:
    """The exact |S|, unless it depends on a secret or a setting gives no result."""
    correlation = Quantity("correlation", known.experiment.gun_name)
    benches = four_benches(known.experiment, axis, angles)
    values = [correlation.predict(replace(known, experiment=bench)) for bench in benches]
    return None if None in values else _size_of_sum([value or 0 for value in values])


def _size_of_sum(correlations: Sequence[float]) -> float:
    return abs(sum(sign * value for (*_, sign), value in zip(TERMS, correlations, strict=True)))
