"""An experiment reduced to what both engines need: an operator an exit and a σ a junction."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from .devices import Analyzer, Counter, Device, Magnet, Wire
from .experiment import Experiment
from .spin import Matrix, dimension, projectors, propagator
from .states import ensemble

_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Outlet:
    """One exit. Behind a closed shutter its wire leads nowhere."""

    wire: Wire
    operator: Matrix
    lit: bool


@dataclass(frozen=True)
class Node:
    """The gun, an analyzer or a magnet. `depth` counts wires on the longest route from the gun."""

    outlets: tuple[Outlet, ...]
    sigma: float
    depth: int


class Network:
    """`nodes` holds what the gun can reach, counters aside, in topological order."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        self.size = dimension(experiment.spin)
        self.ensemble = ensemble(experiment.spin, experiment.gun.state, experiment.gun.basis)
        self.nodes: dict[str, Node] = {}
        carried: defaultdict[str | None, list[Matrix]] = defaultdict(list)
        carried[experiment.gun_name].append(np.eye(self.size, dtype=complex))
        depths: defaultdict[str | None, int] = defaultdict(int)
        for name in experiment.reachable:
            device = experiment.devices[name]
            if isinstance(device, Counter):
                continue
            sigma, span = _junction(carried[name])
            outlets = []
            for wire, matrix in zip(experiment.wires_from(name), self._operators(device), strict=True):
                carried[wire.target].append(
                    matrix if isinstance(device, Analyzer) else matrix @ span @ matrix.conj().T
                )
                depths[wire.target] = max(depths[wire.target], depths[name] + 1)
                open_wire = wire._replace(target=None) if experiment.is_blocked(name, wire.exit) else wire
                outlets.append(Outlet(open_wire, matrix, experiment.is_lit(name, wire.exit)))
            self.nodes[name] = Node(tuple(outlets), sigma, depths[name])

    @property
    def mixers(self) -> tuple[str, ...]:
        """The junctions that spill, because their wires can carry the same state."""
        return tuple(name for name, node in self.nodes.items() if node.sigma > 1)

    def _operators(self, device: Device) -> list[Matrix]:
        if isinstance(device, Analyzer):
            return list(projectors(self.experiment.spin, device.direction))
        if isinstance(device, Magnet):
            return [propagator(self.experiment.spin, device.direction, device.time)]
        return [np.eye(self.size, dtype=complex)]


def _junction(carried: list[Matrix]) -> tuple[float, Matrix]:
    """σ, and the projector on every state that the incoming wires can carry."""
    if len(carried) == 1:
        return 1.0, carried[0]
    values, vectors = np.linalg.eigh(np.sum(carried, axis=0))
    span = vectors[:, values > _TOLERANCE]
    sigma = math.sqrt(values[-1]) if values[-1] > 1 + 1e-12 else 1.0
    return sigma, span @ span.conj().T
