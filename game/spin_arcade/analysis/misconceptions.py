"""What a counter would read if one of the usual mistakes about spin were true."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.network import Network
from ..physics.spin import Matrix
from ..physics.states import density, has_unknown
from .quantities import devices_leading_to

_TINY = 1e-9
# A classical magnet exactly between two exits leans this far to the one that it takes, and so takes it again.
_LEAN = 1e-4


class Guess(NamedTuple):
    """A `share` of the atoms fired, and the reasoning that leads to it, in words for the room."""

    share: float
    why: str


# A theory of what a device does. From an atom's state and the exits' projectors, it gives the state that
# leaves by each exit, with that exit's chance as its trace.
DeviceTheory = Callable[[Matrix, list[Matrix]], list[Matrix]]


def guesses(experiment: Experiment, counter: str) -> Iterator[Guess]:
    """Each mistake's reading of `counter`, the most tempting first. Some may happen to be right."""
    chance = _chance(experiment, counter)
    # The same unknown on another bench would tell the room more about it than the counters do.
    if not (experiment.paired or has_unknown(experiment.gun.state)):
        yield from _mistakes_about_devices(experiment, counter, chance)
    if not experiment.paired:  # these theories are about single atoms
        yield Guess(_share_under(experiment, counter, _coin_toss), "If every exit were equally likely")
    yield Guess(0, "If no atom could get there")
    yield Guess(1, "If every atom had to get there")
    yield Guess(1 - chance, "The share that does not get there")
    yield from halving_mistakes(chance)


def halving_mistakes(chance: float) -> Iterator[Guess]:
    """What one halving too many, or one too few, makes of the right `chance`."""
    yield Guess(chance / 2, "Halving once too often")
    if chance < 0.5:
        yield Guess(2 * chance, "Halving once too seldom")


def _mistakes_about_devices(experiment: Experiment, counter: str, chance: float) -> Iterator[Guess]:
    pure, wires = len(Network(experiment).ensemble) == 1, experiment.wires
    feeders = [name for name, _, target in wires if target == counter and name in experiment.reachable]
    yield Guess(_chance(experiment.with_watch(True), counter), "If each atom took one road, as when watched")
    dark = _with_all(experiment.with_watch(False), watch=frozenset())
    yield Guess(_chance(dark, counter), "If the lamps changed nothing")
    yield Guess(_chance(_with_all(experiment, time=0), counter), "If a magnet changed nothing")
    yield Guess(_share_under(experiment, counter, _classical), "If atoms were little classical magnets")
    yield Guess(_chance(_with_all(experiment, blocked=frozenset()), counter), "If no road were shut")
    if experiment.spin == "1/2" and any(experiment.devices[name].numbers for name in experiment.analyzers):
        yield Guess(_share_under(experiment, counter, _like_light), "Using the whole angle, as for light")
    yield Guess(_share_under(experiment, counter, _undisturbed), "If measuring left the spin as it was")
    roads = _single_roads(experiment, counter)
    if len(roads) > 1:
        if pure and (added := sum(map(math.sqrt, roads)) ** 2) < 1 + _TINY:
            yield Guess(min(1, added), "Adding amplitudes without their signs")
        yield Guess(max(roads), "Counting only one of the roads")
    if len(feeders) == 1 and (arriving := solve(experiment).inputs[feeders[0]].trace().real) > _TINY:
        yield Guess(min(1, chance / arriving), "Forgetting the atoms that left earlier")
    if pure and len(feeders) == 1 and not any(experiment.is_lit(name, way) for name, way, _ in wires):
        yield Guess(math.sqrt(chance), "The amplitude, not yet squared")
    if any(experiment.devices[name].in_line for name in experiment.reachable):
        share = _share_under(experiment, counter, _measured, _scrambled)
        yield Guess(share, "If a magnet scrambled the spin")


def _chance(experiment: Experiment, counter: str) -> float:
    return solve(experiment).counters[counter]


def _with_all(experiment: Experiment, **setting: Any) -> Experiment:
    """`experiment` with this one `setting` on every device that has it."""
    (key,) = setting
    changed = {name: replace(each, **setting) for name, each in experiment.devices.items() if each.has(key)}
    return replace(experiment, devices={**experiment.devices, **changed})


def _single_roads(experiment: Experiment, counter: str) -> list[float]:
    """What each road alone sends to `counter`, from the first analyzer with several exits that lead there."""
    leading = devices_leading_to(experiment, counter)
    for name in experiment.reachable:
        ways = {wire.exit for wire in experiment.wires_from(name) if wire.target in leading}
        if len(open_ways := ways - experiment.devices[name].blocked) > 1:
            alone = (experiment.with_settings(name, blocked=ways - {way}) for way in sorted(open_ways))
            return [_chance(trial, counter) for trial in alone]
    return []


def _share_under(
    experiment: Experiment, counter: str, sort: DeviceTheory, turn: DeviceTheory | None = None
) -> float:
    """The share at `counter` if each atom takes one road, analyzers `sort` it, and magnets `turn` it."""
    network = Network(experiment)
    blank = np.zeros((network.size, network.size), dtype=complex)
    arriving: defaultdict[str | None, Matrix] = defaultdict(lambda: blank)
    arriving[experiment.gun_name] = density(network.ensemble)
    for name, node in network.nodes.items():
        if (share := arriving[name].trace().real) < _TINY:
            continue
        device = experiment.devices[name]
        rule = sort if device.splits else turn if turn and device.in_line else _measured
        leaving = rule(arriving[name] / share, [outlet.operator for outlet in node.outlets])
        for outlet, state in zip(node.outlets, leaving, strict=True):
            arriving[outlet.wire.target] = arriving[outlet.wire.target] + share * state
    return min(1.0, max(0.0, float(arriving[counter].trace().real)))


def _exit_chances(state: Matrix, exits: list[Matrix]) -> list[float]:
    return [float((projector @ state).trace().real) for projector in exits]


def _measured(state: Matrix, exits: list[Matrix]) -> list[Matrix]:
    return [operator @ state @ operator.conj().T for operator in exits]


def _undisturbed(state: Matrix, exits: list[Matrix]) -> list[Matrix]:
    return [chance * state for chance in _exit_chances(state, exits)]


def _classical(state: Matrix, exits: list[Matrix]) -> list[Matrix]:
    """The atom keeps its direction, and takes the exit that is nearest to it."""
    odds = _exit_chances(state, exits)
    nearest = [way for way, chance in enumerate(odds) if chance > max(odds) - _TINY]
    lean = _LEAN if len(nearest) > 1 else 0
    shares = [1 / len(nearest) if way in nearest else 0 for way in range(len(exits))]
    return [share * ((1 - lean) * state + lean * part) for share, part in zip(shares, exits, strict=True)]


def _like_light(state: Matrix, exits: list[Matrix]) -> list[Matrix]:
    """Malus's cos²θ in place of cos²(θ/2). An unpolarized beam still splits evenly."""
    length_squared = 2 * (state @ state).trace().real - 1
    up = (2 * _exit_chances(state, exits)[0] - 1) ** 2 + (1 - length_squared) / 2
    return [up * exits[0], (1 - up) * exits[1]]


def _coin_toss(state: Matrix, exits: list[Matrix]) -> list[Matrix]:
    return [projector / len(exits) for projector in exits]


def _scrambled(state: Matrix, exits: list[Matrix]) -> list[Matrix]:
    return [np.eye(len(state), dtype=complex) * complex(1 / len(state))]
