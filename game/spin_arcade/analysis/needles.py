"""Which way the atoms point, as far as they point anywhere and the player may know it."""

import math
from collections import Counter
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from ..physics.spin import Direction, Matrix
from .beams import mean_spin
from .secrecy import Knowledge

# A direction, or why there is none: the atoms point nowhere, it is a secret, or no atom comes this way.
Needle: TypeAlias = Direction | Literal["nowhere", "secret", "empty"]

_TURN_STEPS = 48


def pointing(spin: str, state: Matrix | None) -> Needle:
    """Returns the direction along which an analyzer would send every atom in this `state` up.

    `state` is a density matrix, or None for one that may not be told.
    """
    if state is None:
        return "secret"
    x, y, z = mean_spin(spin, state)
    return (x, y, z) if x * x + y * y + z * z > 1 - 1e-6 else "nowhere"


def degrees_between(one: ArrayLike, other: ArrayLike) -> int:
    """The angle between two unit vectors, to the nearest degree."""
    return round(math.degrees(math.acos(np.clip(np.dot(one, other), -1, 1))))


def junctions(experiment: Experiment) -> list[str]:
    """The devices at which roads join. A counter is none, since it only adds up its atoms."""
    roads = Counter(wire.target for wire in experiment.wires if wire.source in experiment.reachable)
    return [name for name in experiment.reachable if roads[name] > 1 and not experiment.devices[name].catches]


class Needles:
    """The needles of one experiment. Each is worked out once, from what is `known` and nothing else."""

    def __init__(self, known: Knowledge) -> None:
        self.known, self._spin = known, known.experiment.spin
        self._on_wires: dict[Wire, Needle] = {}
        self._inside: dict[tuple[str, int], Needle] = {}

    def on(self, wire: Wire) -> Needle:
        if wire not in self._on_wires:
            way = wire.source, wire.exit
            empty = self.known.intensity(*way) == 0
            self._on_wires[wire] = "empty" if empty else pointing(self._spin, self.known.beam_state(*way))
        return self._on_wires[wire]

    def through(self, wire: Wire) -> Needle:
        """Returns the needle of the atoms that get past the shutter of `wire`."""
        return "empty" if self.known.experiment.is_blocked(wire.source, wire.exit) else self.on(wire)

    def rejoined(self, name: str) -> Needle:
        """Returns the needle of the atoms whose roads have just joined at the device `name`."""
        return "empty" if self.known.arriving(name) == 0 else self.inside(name, 0)

    def inside(self, name: str, progress: float) -> Needle:
        """Returns the needle of an atom that has made this `progress` (0 to 1) through the device `name`."""
        turns = self.known.experiment.devices[name].has("time")
        key = name, round(progress * _TURN_STEPS) if turns else 0
        if key not in self._inside:
            state, device = self.known.input_state(name), self.known.device(name)
            if turns and device and state is not None:
                turn = device.part_way(key[1] / _TURN_STEPS).operators(self._spin)[0]
                state = turn @ state @ turn.conj().T
            self._inside[key] = pointing(self._spin, None if turns and not device else state)
        return self._inside[key]
