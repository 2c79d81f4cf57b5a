"""Proves how well a Bell game can be played, by trying every plan."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...analysis.notation import percent
from ...physics.experiment import Experiment
from .games import ANGLE_STEP, ANGLES, BellGame, Plan
from .step import ROUNDING, Bell
from .teams import chance_of_match


@dataclass(frozen=True)
class Limit:
    """The `best` rate among so many `plans`, which are all that there are."""

    best: float
    plans: int


def match_table(experiment: Experiment) -> NDArray[np.float64]:
    """Returns the chance of equal answers for every stop of Alice's dial (rows) and of Bob's (columns)."""
    # A chance is a + b cos + c sin of either angle, so three angles on each side fix all the others.
    known = (0, 120, 240)
    solved = np.array([[chance_of_match(experiment, alice, bob) for bob in known] for alice in known])
    weights = (1 + 2 * np.cos(np.radians(np.subtract.outer(ANGLES, known)))) / 3
    return np.asarray(weights @ solved @ weights.T, dtype=np.float64)


def limit_of_angles(game: BellGame, experiment: Experiment) -> Limit:
    """Returns the best that `game` can go with the pairs of `experiment`, over every stop of every dial."""
    match = match_table(experiment)
    stops = np.indices((len(ANGLES),) * game.slots, sparse=True)
    wins = np.zeros((len(ANGLES),) * game.slots)
    for asked in game.pairs:
        chances = match if asked in game.matching else 1 - match
        wins += chances[stops[game.slot(0, asked[0])], stops[game.slot(1, asked[1])]]
    return Limit(float(wins.max()) / len(game.pairs), wins.size)


def limits_text(step: Bell, experiment: Experiment) -> str:
    """Returns what trying every plan for `step` shows, in words."""
    game = step.rules
    cards = f"the best of all {len(game.every_card)} cards wins {percent(game.card_limit)}"
    if not step.with_atoms:
        return cards
    limit = limit_of_angles(game, experiment)
    return f"{cards}, and of all {limit.plans:,} angles in {ANGLE_STEP}° steps {percent(limit.best)}"


def bell_flaws(step: Bell, experiment: Experiment, opening: Plan) -> Iterator[str]:
    """Yields what spoils `step`, which begins with the plan `opening`."""
    game = step.rules
    reachable = step.target <= game.card_limit + ROUNDING
    if step.give_up_after and reachable:
        yield f"The player is to give up, but some cards win {percent(game.card_limit)}. Raise the target."
    elif not step.shortfall(step.team(experiment, opening)):
        yield "It is already won at the start. Raise the target, or give it another start."
    if step.at_least and not (step.with_atoms or step.give_up_after or reachable):
        yield f"No cards win more than {percent(game.card_limit)}. Lower the target, or set give_up_after."
    if step.with_atoms and step.target > (best := limit_of_angles(game, experiment).best) + ROUNDING:
        yield f"No angles win more than {percent(best)} with this gun. Lower the target."
    if step.with_atoms and game.shared and any(chance_of_match(experiment, one, one) for one in ANGLES):
        yield 'This game needs atoms that always differ at equal angles. Give the gun state = "singlet".'
