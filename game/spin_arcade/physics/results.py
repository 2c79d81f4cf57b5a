"""The public functions that solve an experiment and run atoms through it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from .correlation import correlation as correlation_of
from .correlation import counter_values
from .errors import InputError
from .exact import solve
from .experiment import Experiment
from .sampling import check_atoms, choose_seed, sample_events, sample_exact
from .tally import Coincidence

ENGINES = ("exact", "events")


@dataclass(frozen=True)
class Result:
    """One run. `seed` repeats it, and was drawn afresh if none was given.

    With a pair gun, `atoms` counts pairs and `lost` sums both wings. `coincidences` then counts each
    (left counter, right counter), with None for a lost atom. Otherwise it is empty.
    """

    atoms: int
    seed: int
    counts: dict[str, int]
    lost: int
    probabilities: dict[str, float]
    lost_probability: float
    coincidences: dict[Coincidence, int] = field(default_factory=dict)
    coincidence_probabilities: dict[Coincidence, float] = field(default_factory=dict)


def probabilities(experiment: Experiment) -> dict[str, float]:
    """Return each counter's exact probability in `experiment`, by name. What is missing from 1 is lost.

    With a pair gun, each is that counter's own share of the pairs, so each wing adds up to 1 by itself.
    """
    return solve(experiment).counters


def coincidences(experiment: Experiment) -> dict[Coincidence, float]:
    """Return the exact probability of each (left counter, right counter) of a pair `experiment`.

    None stands for a lost atom. Raises InputError if the gun fires single atoms.
    """
    _require_pair_gun(experiment)
    return solve(experiment).coincidences


def correlation(experiment: Experiment, counts: Mapping[Coincidence, float] | None = None) -> float | None:
    """Return the average product of the two results of a pair `experiment`, with up as +1 and down as -1.

    It is exact, unless `counts` gives a run's `coincidences`. Only pairs whose atoms both have a result
    take part, and with none it is None. Raises InputError if the gun fires single atoms.
    """
    _require_pair_gun(experiment)
    table = coincidences(experiment) if counts is None else counts
    return correlation_of(table, counter_values(experiment))


def _require_pair_gun(experiment: Experiment) -> None:
    if not experiment.paired:
        raise InputError("Coincidences need a pair gun, and this experiment's gun fires single atoms.")


def run(experiment: Experiment, atoms: int, seed: int | None = None, engine: str = "exact") -> Result:
    """Fire atoms and count them.

    Args:
        experiment: What to run.
        atoms: How many atoms or pairs to fire, from 0 to 10^12.
        seed: The same seed gives the same result. With None, a fresh one is drawn.
        engine: "exact" makes one draw from the exact probabilities, and "events" follows the atoms.

    Returns:
        The counts, the exact probabilities and the seed.
    """
    if engine not in ENGINES:
        raise InputError(f'The engine is "exact" or "events", not {engine!r}.')
    check_atoms(atoms)
    atoms, seed = int(atoms), choose_seed(seed)
    rng = np.random.default_rng(seed)
    solution = solve(experiment)
    tally = sample_exact(solution, atoms, rng) if engine == "exact" else sample_events(experiment, atoms, rng)
    counts = {name: tally.counts[name] for name in experiment.counters}
    together = dict.fromkeys(solution.coincidences, 0) | tally.coincidences
    chances = dict.fromkeys(together, 0.0) | solution.coincidences
    return Result(atoms, seed, counts, tally.lost, solution.counters, solution.lost, together, chances)
