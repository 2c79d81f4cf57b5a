"""An experiment reduced to what both engines need: one operator per exit and one σ per junction."""

from collections import defaultdict
from typing import NamedTuple

from .devices import Wire
from .experiment import Experiment
from .junctions import LaidWire, find_mixers
from .spin import Matrix, dimension


class Outlet(NamedTuple):
    """One exit. Behind a closed shutter its wire leads nowhere."""

    wire: Wire
    operator: Matrix
    lit: bool


class Node(NamedTuple):
    """The gun, an analyzer or a magnet. `depth` counts wires on the longest route from the gun."""

    outlets: tuple[Outlet, ...]
    sigma: float
    depth: int


class Network:
    """The `nodes` that the gun reaches, in order and without counters, and the `mixers` that can spill."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        self.size = dimension(experiment.spin)
        self.ensemble = experiment.gun.ensemble(experiment.spin)
        outlets: dict[str, list[Outlet]] = {}
        links: dict[str, list[LaidWire]] = {}
        depths: defaultdict[str | None, int] = defaultdict(int)
        for name in experiment.reachable:
            device = experiment.devices[name]
            if device.catches:
                continue
            outlets[name], links[name] = [], []
            operators = device.operators(experiment.spin)
            for wire, matrix in zip(experiment.wires_from(name), operators, strict=True):
                lit, shut = experiment.is_lit(name, wire.exit), experiment.is_blocked(name, wire.exit)
                outlets[name].append(Outlet(wire._replace(target=None) if shut else wire, matrix, lit))
                links[name].append(LaidWire(wire.target, matrix, lit or shut))
                depths[wire.target] = max(depths[wire.target], depths[name] + 1)
        mixers: dict[str, float] = {}
        for wing in experiment.gun.wings:
            own = {name: exits for name, exits in links.items() if experiment.wing_of(name) == wing}
            mixers |= find_mixers(own, self.size)
        self.mixers = tuple(mixers)
        self.nodes = {name: Node(tuple(outlets[name]), mixers.get(name, 1.0), depths[name]) for name in links}
