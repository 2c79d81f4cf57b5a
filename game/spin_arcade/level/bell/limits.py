"""Proves how well a Bell game can be played, by trying every plan."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ...analysis.notation import percent
from ...physics.experiment import Experiment
from .games import ANGLE_STEP, ANGLES, BellGame
from .teams import chance_of_match

if TYPE_CHECKING:
    from .step import Bell


@dataclass(frozen=True)
class BestAngles:
    """The `best` win rate of any plan, and how many `plans` were tried to find it."""

    best: float
    plans: int


def match_table(experiment: Experiment) -> NDArray[np.float64]:
    """Returns the chance of equal answers for every stop of Alice's dial (rows) and of Bob's (columns)."""
    # A chance is a + b cos + c sin of either angle, so three angles on each side fix all the others.
    known = (0, 120, 240)
    solved = np.array([[chance_of_match(experiment, alice, bob) for bob in known] for alice in known])
    weights = (1 + 2 * np.cos(np.radians(np.subtract.outer(ANGLES, known)))) / 3
    return np.asarray(weights @ solved @ weights.T, dtype=np.float64)


def limit_of_angles(game: BellGame, experiment: Experiment) -> BestAngles:
    """Returns the best that `game` can go with the pairs of `experiment`, over every stop of every dial."""
    match = match_table(experiment)
    stops = np.indices((len(ANGLES),) * game.slots, sparse=True)
    wins = np.zeros((len(ANGLES),) * game.slots)
    for asked in game.pairs:
        chances = match if asked in game.matching else 1 - match
        wins += chances[stops[game.slot(0, asked[0])], stops[game.slot(1, asked[1])]]
    return BestAngles(float(wins.max()) / len(game.pairs), wins.size)


def limits_text(step: "Bell", experiment: Experiment) -> str:
    """Returns what trying every plan for `step` shows, in words."""
    game = step.rules
    cards = f"the best of all {len(game.every_card)} cards wins {percent(game.card_limit)}"
    if not step.with_atoms:
        return cards
    limit = limit_of_angles(game, experiment)
    return f"{cards}, and of all {limit.plans:,} angles in {ANGLE_STEP}° steps {percent(limit.best)}"
