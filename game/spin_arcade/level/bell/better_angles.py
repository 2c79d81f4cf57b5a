"""The way from a player's own angles to winning ones, on which the plan never gets worse."""

from itertools import combinations

from ...physics.experiment import Experiment
from .games import ANGLES, Orders, angle_between
from .step import ROUNDING, Bell


def better_angles(step: Bell, experiment: Experiment, own: Orders) -> Orders:
    """Returns `own` with as few pointers turned as will win more often, or else meet the target."""
    goal = _nearest_solution(step, experiment, own)
    slots = [slot for slot in range(len(own)) if own[slot] != goal[slot]]

    def rate(angles: Orders) -> float:
        return step.team(experiment, (angles,)).rate

    for count in range(1, len(slots)):
        turned = (
            tuple(goal[slot] if slot in chosen else angle for slot, angle in enumerate(own))
            for chosen in combinations(slots, count)
        )
        if rate(best := max(turned, key=rate)) > rate(own) + ROUNDING:
            return best
    return goal


def _nearest_solution(step: Bell, experiment: Experiment, own: Orders) -> Orders:
    """The step's solution, turned or mirrored as a whole wherever it then still wins."""
    (solved,) = step.solved
    copies = [tuple((way * angle + turn) % 360 for angle in solved) for way in (1, -1) for turn in ANGLES]
    copies.sort(key=lambda copy: sum(map(angle_between, copy, own)))
    return next((copy for copy in copies if not step.shortfall(step.team(experiment, (copy,)))), solved)
