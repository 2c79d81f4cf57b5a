"""The exact solver: one pass over a density matrix on the beams in flight."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import count

import numpy as np

from .devices import Wire
from .experiment import Experiment
from .network import Network, Outlet
from .spin import Matrix
from .states import density

# Rounding noise is set to zero, so that a dark counter stays dark in 10^12 atoms.
_NOISE = 1e-14


@dataclass(frozen=True)
class Solution:
    """Every probability of one experiment, for one atom fired.

    `beams` (by device and exit) and `inputs` (by analyzer or magnet, after its junction)
    are density matrices whose trace is the chance that the atom gets there.
    """

    counters: dict[str, float]
    lost_at: dict[Wire, float]
    spilled: dict[str, float]
    beams: dict[tuple[str, str], Matrix]
    inputs: dict[str, Matrix]

    @property
    def lost(self) -> float:
        return _clean(sum(self.lost_at.values()) + sum(self.spilled.values()))


def solve(experiment: Experiment) -> Solution:
    network = Network(experiment)
    field = _Field(network)
    solution = Solution({}, {}, {}, {}, {})
    arriving: defaultdict[str, float] = defaultdict(float)
    for name, node in network.nodes.items():
        state, coherences = field.take(name, node.sigma)
        solution.inputs[name] = state
        if node.sigma > 1:
            solution.spilled[name] = _clean(arriving[name] - state.trace().real)
        for outlet in node.outlets:
            beam = outlet.operator @ state @ outlet.operator.conj().T
            solution.beams[name, outlet.wire.exit] = beam
            if outlet.wire.target is None:
                solution.lost_at[outlet.wire] = _clean(beam.trace().real)
            else:
                arriving[outlet.wire.target] += beam.trace().real
        field.send(
            [outlet for outlet in node.outlets if outlet.wire.target in network.nodes], state, coherences
        )
    solution.counters.update({name: _clean(arriving[name]) for name in experiment.counters})
    return solution


def _clean(probability: float) -> float:
    return 0.0 if probability < _NOISE else min(1.0, float(probability))


class _Field:
    """The density matrix, with a block of rows for each device that has beams on their way to it.

    Amplitudes add at a junction, so all the wires into one device can share its block.
    """

    def __init__(self, network: Network) -> None:
        self._blocks, width = _share_blocks(network)
        self._matrix: Matrix = np.zeros((width, width), dtype=complex)
        gun = self._blocks[network.experiment.gun_name]
        self._matrix[gun, gun] = density(network.ensemble)

    def take(self, name: str, sigma: float) -> tuple[Matrix, Matrix]:
        """Remove what has reached a device: its own state, and its coherences with all other beams."""
        block = self._blocks[name]
        state: Matrix = self._matrix[block, block] * complex(sigma**-2)
        self._matrix[:, block] = 0
        coherences: Matrix = self._matrix[block] / complex(sigma)
        self._matrix[block] = 0
        return state, coherences

    def send(self, outlets: list[Outlet], state: Matrix, coherences: Matrix) -> None:
        unseen: dict[str, Matrix] = {}
        for outlet in outlets:
            target = str(outlet.wire.target)
            if outlet.lit:
                block = self._blocks[target]
                self._matrix[block, block] += outlet.operator @ state @ outlet.operator.conj().T
            else:
                unseen[target] = unseen.get(target, 0) + outlet.operator
        for target, operator in unseen.items():
            block = self._blocks[target]
            rows = operator @ coherences
            self._matrix[block] += rows
            self._matrix[:, block] += rows.conj().T
            for other, other_operator in unseen.items():
                self._matrix[block, self._blocks[other]] += operator @ state @ other_operator.conj().T


def _share_blocks(network: Network) -> tuple[dict[str, slice], int]:
    """Give each device a block, reusing those of devices already passed to keep the matrix small."""
    size = network.size
    blocks: dict[str, slice] = {}
    free: list[slice] = []
    fresh = (slice(start, start + size) for start in count(0, size))

    def reserve(name: str) -> None:
        if name not in blocks:
            blocks[name] = free.pop() if free else next(fresh)

    for name, node in network.nodes.items():
        # A device behind closed shutters has been sent nothing, so it has no block yet.
        reserve(name)
        free.append(blocks[name])
        for outlet in node.outlets:
            if outlet.wire.target in network.nodes:
                reserve(outlet.wire.target)
    return blocks, next(fresh).start
