"""The exact solver: one pass over a density matrix on the beams in flight."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import count

import numpy as np

from .devices import Wire
from .experiment import Experiment
from .network import Network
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
    """Work out every probability of an experiment.

    The density matrix ρ has one block for each device that beams are on their way to. Devices are
    passed in topological order, and each one, J, does two things:

    1. It takes its block: ρ_J = ρ_JJ / σ². What arrived, less Tr ρ_J, has spilled.
    2. It sends M_k ρ_J M_k† down exit k, where M_k is that exit's operator. Two dark exits stay
       coherent, by M_k ρ_J M_l†, and so does a dark exit with any other beam B, by M_k ρ_JB / σ.
       A lit exit keeps no coherence at all.

    A counter's probability is the sum of the traces on its wires.

    Args:
        experiment: Any experiment.

    Returns:
        The chance of every ending, and the state of every beam.
    """
    network = Network(experiment)
    field = _Field(network)
    solution = Solution({}, {}, {}, {}, {})
    arriving: defaultdict[str, float] = defaultdict(float)
    for name, node in network.nodes.items():
        state, coherences = field.take(name, node.sigma)
        solution.inputs[name] = state
        if node.sigma > 1:
            solution.spilled[name] = _clean(arriving[name] - state.trace().real)
        operators = np.array([outlet.operator for outlet in node.outlets])
        beams = operators @ state @ operators.conj().swapaxes(1, 2)
        chances = beams.trace(axis1=1, axis2=2).real.tolist()
        dark: dict[str, Matrix] = {}
        for (wire, operator, lit), beam, chance in zip(node.outlets, beams, chances, strict=True):
            solution.beams[name, wire.exit] = beam
            if wire.target is None:
                solution.lost_at[wire] = _clean(chance)
                continue
            arriving[wire.target] += chance
            if wire.target in network.nodes and lit:
                field.send_alone(wire.target, beam)
            elif wire.target in network.nodes:
                dark[wire.target] = dark[wire.target] + operator if wire.target in dark else operator
        if dark:
            field.send_together(dark, state, coherences)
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

    def send_alone(self, target: str, beam: Matrix) -> None:
        block = self._blocks[target]
        self._matrix[block, block] += beam

    def send_together(self, operators: dict[str, Matrix], state: Matrix, coherences: Matrix) -> None:
        """Send a state to several targets, each through its operator, keeping every coherence."""
        stack, size = np.concatenate(list(operators.values())), len(state)
        rows, joint = stack @ coherences, stack @ state @ stack.conj().T
        blocks = [(self._blocks[name], np.s_[n * size : (n + 1) * size]) for n, name in enumerate(operators)]
        columns = rows.conj().T
        for block, part in blocks:
            rows[:, block] += joint[:, part]
        for block, part in blocks:
            self._matrix[block] += rows[part]
            self._matrix[:, block] += columns[:, part]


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
