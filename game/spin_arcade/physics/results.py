"""The two questions that a program asks of an experiment: how likely, and what happened."""

from dataclasses import dataclass

import numpy as np

from .errors import InputError
from .exact import solve
from .experiment import Experiment
from .sampling import check_atoms, choose_seed, sample_events, sample_exact

ENGINES = ("exact", "events")


@dataclass(frozen=True)
class Result:
    """One run. `seed` repeats it, and was drawn afresh if none was given."""

    atoms: int
    seed: int
    counts: dict[str, int]
    lost: int
    probabilities: dict[str, float]
    lost_probability: float


def probabilities(experiment: Experiment) -> dict[str, float]:
    """Return each counter's exact probability in `experiment`, by name. What is missing from 1 is lost."""
    return solve(experiment).counters


def run(experiment: Experiment, atoms: int, seed: int | None = None, engine: str = "exact") -> Result:
    """Fire atoms and count them.

    Args:
        experiment: What to run.
        atoms: How many to fire, from 0 to 10^12.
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
    return Result(atoms, seed, counts, tally.lost, solution.counters, solution.lost)
