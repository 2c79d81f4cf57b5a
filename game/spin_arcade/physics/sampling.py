"""Firing many atoms at once, with either engine."""

from collections import Counter
from collections.abc import Iterator
from typing import TypeVar

import numpy as np
from numpy.random import Generator

from .errors import InputError
from .exact import Solution
from .experiment import Experiment
from .histories import Fork, Histories, Outcome, Stage
from .network import Network
from .parsing.expressions import parse_whole
from .tally import TAPE_LENGTH, Tally

MAX_ATOMS = 10**12
FRESH_SEED_LIMIT = 10**6

T = TypeVar("T")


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
        return int(np.random.default_rng().integers(FRESH_SEED_LIMIT))
    if seed < 0:
        raise InputError(f"A seed is a whole number from 0 up, not {seed}.")
    return seed


def sample_exact(solution: Solution, atoms: int, rng: Generator) -> Tally:
    """One multinomial draw from the exact probabilities. The last pairs are drawn singly, to be listed."""
    check_atoms(atoms)
    # numpy gives the last outcome whatever rounding leaves over, so impossible ones must be left out.
    outcomes, chances = solution.outcomes
    tally, taped = Tally(fired=atoms), min(atoms, TAPE_LENGTH) if len(solution.endings) > 1 else 0
    for endings, count in zip(outcomes, rng.multinomial(atoms - taped, chances).tolist(), strict=True):
        if count:
            tally.record_firings(endings, count)
    for index in rng.choice(len(chances), taped, p=chances) if taped else ():
        tally.record_firings(outcomes[index], taped=True)
    return tally


def sample_events(experiment: Experiment, atoms: int, rng: Generator) -> Tally:
    """The atom-by-atom engine without its clock. Atoms that share a history so far move as one cohort.

    The left atom of a pair is followed to its end before the right one sets out.
    """
    check_atoms(atoms)
    histories = Histories(Network(experiment))
    tally = Tally(fired=atoms)
    waiting: dict[tuple[int, float], Counter[tuple[Stage, tuple[Outcome, ...]]]] = {}

    def split(fork: Fork[T], cohort: int) -> Iterator[tuple[T, int]]:
        counts = rng.multinomial(cohort, fork.chances).tolist()
        return ((outcome, count) for outcome, count in zip(fork.outcomes, counts, strict=True) if count)

    def queue_or_record(latest: tuple[Outcome, ...], cohort: int) -> None:
        for side, (_, stage, _) in enumerate(latest):
            if stage:
                waiting.setdefault((side, stage.depth), Counter())[stage, latest] += cohort
                return
        tally.record_firings(tuple(outcome.events[-1] for outcome in latest), cohort)

    for fired, count in split(histories.firing, atoms):
        queue_or_record(fired, count)
    while waiting:
        side, _ = turn = min(waiting)
        for (stage, latest), cohort in waiting.pop(turn).items():
            for outcome, count in split(histories.fork(stage, latest[side - 1].overlaps), cohort):
                # Histories that reach one stage by different events are one cohort from there on.
                merged = outcome._replace(events=()) if outcome.stage else outcome
                queue_or_record((*latest[:side], merged, *latest[side + 1 :]), count)
    return tally
