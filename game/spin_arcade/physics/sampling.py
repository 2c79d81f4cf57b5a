"""Many atoms at once, by either engine."""

from collections import Counter

import numpy as np
from numpy.random import Generator

from .errors import InputError
from .exact import Solution
from .experiment import Experiment
from .expressions import parse_whole
from .histories import Event, Fork, Histories, Stage
from .network import Network
from .tally import Tally

MAX_ATOMS = 10**12
FRESH_SEEDS = 10**6


def check_atoms(atoms: int) -> None:
    if not 0 <= atoms <= MAX_ATOMS:
        raise InputError(f"A run fires from 0 to 10^12 atoms ({MAX_ATOMS:,}), not {atoms:,}.")
    if atoms != int(atoms):
        raise InputError(f"A run fires a whole number of atoms, not {atoms}.")


def parse_atoms(text: str) -> int:
    """The number of atoms that `text` asks for. Raises InputError if one run cannot fire that many."""
    check_atoms(atoms := parse_whole(text))
    return atoms


def choose_seed(seed: int | None) -> int:
    """The seed that was asked for, or a fresh one short enough to write down."""
    if seed is None:
        return int(np.random.default_rng().integers(FRESH_SEEDS))
    if seed < 0:
        raise InputError(f"A seed is a whole number from 0 up, not {seed}.")
    return seed


def sample_exact(solution: Solution, atoms: int, rng: Generator) -> Tally:
    """One multinomial draw from the exact probabilities."""
    check_atoms(atoms)
    chances = {Event("counted", name): chance for name, chance in solution.counters.items()}
    chances |= {Event("lost", wire.source, wire): chance for wire, chance in solution.lost_at.items()}
    chances |= {Event("spilled", name): chance for name, chance in solution.spilled.items()}
    # numpy gives the last outcome whatever rounding leaves over, so impossible ones must be left out.
    ends = [end for end, chance in chances.items() if chance > 0]
    weights = np.array([chances[end] for end in ends])
    tally = Tally(fired=atoms)
    for end, count in zip(ends, rng.multinomial(atoms, weights / weights.sum()).tolist(), strict=True):
        if count:
            tally.record(end, count)
    return tally


def sample_events(experiment: Experiment, atoms: int, rng: Generator) -> Tally:
    """The atom-by-atom engine without its clock. Atoms that share a history so far move as one cohort."""
    check_atoms(atoms)
    histories = Histories(Network(experiment))
    tally = Tally()
    waiting: dict[float, Counter[Stage]] = {}

    def split(fork: Fork, cohort: int) -> None:
        for outcome, count in zip(fork.outcomes, rng.multinomial(cohort, fork.chances).tolist(), strict=True):
            if count:
                for event in outcome.events:
                    tally.record(event, count)
                if outcome.stage:
                    waiting.setdefault(outcome.stage.depth, Counter())[outcome.stage] += count

    split(histories.firing, atoms)
    while waiting:
        for stage, cohort in waiting.pop(min(waiting)).items():
            split(histories.fork(stage), cohort)
    return tally
