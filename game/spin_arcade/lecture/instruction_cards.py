"""Every plan that a gun could pack for three angles, and how often each makes a singlet's atoms agree."""

from itertools import combinations, product
from typing import NamedTuple

from ..physics.experiment import Experiment

ANGLES_ON_A_CARD = 3
_APART = 360 / ANGLES_ON_A_CARD
# The ways to choose two different angles, as places on a card.
ANGLE_PAIRS = tuple(combinations(range(ANGLES_ON_A_CARD), 2))


class Card(NamedTuple):
    """Whether the left atom goes up at each angle. Its partner carries the opposite answers."""

    ups: tuple[bool, ...]

    @property
    def agreeing(self) -> list[tuple[int, int]]:
        """The pairs of angles at which the two atoms give the same result."""
        return [(left, right) for left, right in ANGLE_PAIRS if self.ups[left] == (not self.ups[right])]


CARDS = tuple(map(Card, product((True, False), repeat=ANGLES_ON_A_CARD)))
MOST_AGREEING = max(len(card.agreeing) for card in CARDS)


def card_angles(experiment: Experiment) -> list[float]:
    """The three evenly spaced angles of which the analyzers use two. Empty if cards do not apply."""
    devices = [experiment.devices[name] for name in experiment.reachable]
    between = [device for device in devices if device.has_input and not device.catches]
    singlet = experiment.paired and experiment.spin == "1/2" and experiment.gun.state == "singlet"
    wings = {experiment.wing_of(name) for name in experiment.analyzers if name in experiment.reachable}
    if not (singlet and len(between) == len(wings) == 2 and all(one.axis == "theta" for one in between)):
        return []
    first, second = (device.settings["angle"] for device in between)
    if round(abs(first - second), 6) not in (_APART, 2 * _APART):
        return []
    return [first % _APART + _APART * place for place in range(ANGLES_ON_A_CARD)]
