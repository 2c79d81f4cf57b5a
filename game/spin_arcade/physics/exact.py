"""The exact solver: one pass over a density matrix on the beams in flight."""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .devices import WINGS, Wire
from .experiment import Experiment
from .histories import Event
from .network import Network
from .spin import Matrix
from .states import density
from .tally import Coincidence, Endings

# Rounding noise is set to zero, so that a dark counter stays dark in 10^12 atoms.
_NOISE = 1e-14


@dataclass(frozen=True)
class Solution:
    """Every probability of one experiment, for one atom or one pair fired.

    `beams` (by device and exit) and `inputs` (by analyzer or magnet, after its junction)
    are one atom's density matrices, whose trace is the chance that the atom gets there.
    `endings` lists, for each atom, the ways it can end. `joint` has one axis for each of those lists.
    """

    counters: dict[str, float]
    lost_at: dict[Wire, float]
    spilled: dict[str, float]
    beams: dict[tuple[str, str], Matrix]
    inputs: dict[str, Matrix]
    endings: tuple[tuple[Event, ...], ...]
    joint: NDArray[np.float64]

    @property
    def lost(self) -> float:
        """The atoms lost for each firing. It sums both wings of a pair, so it can reach 2."""
        lost = sum(self.lost_at.values()) + sum(self.spilled.values())
        return 0.0 if lost < _NOISE else min(float(len(self.endings)), lost)

    @cached_property
    def outcomes(self) -> tuple[list[Endings], NDArray[np.float64]]:
        """Each way in which a firing can end, and their chances, which add up to 1."""
        weights = self.joint.ravel()
        possible = weights[weights > 0]
        return list(compress(product(*self.endings), weights)), possible / possible.sum()

    @cached_property
    def coincidences(self) -> dict[Coincidence, float]:
        """The chance of each (left counter, right counter). It is empty unless the gun fires pairs.

        None stands for a lost atom, and appears only where that can happen.
        """
        if len(self.endings) != len(WINGS):
            return {}
        places = [[*(end.counter for end in ends if end.counter is not None), None] for ends in self.endings]
        rows, columns = (
            np.array([[end.counter == place for end in ends] for place in counters], dtype=float)
            for counters, ends in zip(places, self.endings, strict=True)
        )
        chances = np.minimum(rows @ self.joint @ columns.T, 1).ravel().tolist()
        table = zip(product(places[0], places[1]), chances, strict=True)
        return {key: chance for key, chance in table if chance or None not in key}


def solve(experiment: Experiment) -> Solution:
    """Work out every probability of an experiment.

    The density matrix ρ has one block for each device that beams are on their way to. Devices are
    passed in topological order, and each one, J, does two things:

    1. It takes its block: ρ_J = ρ_JJ / σ². What arrived, less Tr ρ_J, has spilled.
    2. It sends M_k ρ_J M_k† down exit k, where M_k is that exit's operator. Two dark exits stay
       coherent, by M_k ρ_J M_l†, and so does a dark exit with any other beam B, by M_k ρ_JB / σ.
       A lit exit keeps no coherence at all.

    Beside the atom's own index, ρ has a spectator index that no device touches (see `_InitialState`).
    Tracing the atom out of the wires into a counter leaves that counter's operator E on the
    spectator, and a pair has P(a, b) = Tr[ρ (E_a ⊗ E_b)]. For one atom, E is just the probability.

    Args:
        experiment: Any experiment.

    Returns:
        The chance of every ending, and the state of every beam.
    """
    network = Network(experiment)
    start, wings = _initial_state(network), experiment.gun.wings
    wires = [outlet.wire for node in network.nodes.values() for outlet in node.outlets]
    sides = [wings.index(experiment.wing_along(wire)) for wire in wires]
    # The gun is in neither wing. Its input is taken to be the first atom.
    sides += [1 if experiment.wing_of(name) == WINGS[1] else 0 for name in network.nodes]
    shape = (-1, *(network.size, start.spectator) * 2)
    carried = np.reshape(_propagate(network, start), shape)
    states = list(np.einsum("nisjt,nst->nij", carried, start.reduced[sides]))
    effects = _ending_operators(network, wires, np.einsum("nisit->nst", carried).reshape(len(carried), -1))

    chances: dict[Event, float] = {}
    endings, joint = [], start.joint
    for wing, reduced in zip(wings, start.reduced, strict=True):
        ends = tuple(end for end in effects if end.wing == wing)
        operators = np.array([effects[end] for end in ends])
        chances |= zip(ends, _without_noise(operators @ reduced.ravel()).tolist(), strict=True)
        joint = joint.T @ operators.T
        endings.append(ends)
    return Solution(
        dict.fromkeys(experiment.counters, 0.0)
        | {end.device: chance for end, chance in chances.items() if end.kind == "counted"},
        {end.wire: chance for end, chance in chances.items() if end.wire},
        {end.device: chance for end, chance in chances.items() if end.kind == "spilled"},
        {(wire.source, wire.exit): state for wire, state in zip(wires, states, strict=False)},
        dict(zip(network.nodes, states[len(wires) :], strict=True)),
        tuple(endings),
        _without_noise(joint),
    )


def _without_noise(chances: Matrix) -> NDArray[np.float64]:
    return np.where(chances.real < _NOISE, 0.0, np.minimum(1.0, chances.real))


class _InitialState(NamedTuple):
    """What leaves the gun.

    One atom starts in its own state, with a spectator of size 1. An atom of a pair starts in every
    |s><t| at once, with s and t copied to the spectator, and the pair's state is applied at the end:
    `reduced` holds each atom's reduced state, and `joint` the whole, with one axis (s, t) for each atom.
    """

    state: Matrix
    spectator: int
    reduced: Matrix
    joint: Matrix


def _initial_state(network: Network) -> _InitialState:
    state, size = density(network.ensemble), network.size
    if not network.experiment.paired:
        return _InitialState(state, 1, np.ones((1, 1, 1), dtype=complex), np.ones(1, dtype=complex))
    joint, copied = state.reshape((size,) * 4).swapaxes(1, 2), np.eye(size, dtype=complex).ravel()
    reduced = np.array([np.einsum("stuu->st", joint), np.einsum("uust->st", joint)])
    return _InitialState(np.outer(copied, copied), size, reduced, joint.reshape(size**2, size**2))


def _propagate(network: Network, start: _InitialState) -> list[Matrix]:
    """Pass ρ through the devices. Returns the state on each exit, then the state entering each device."""
    field = _BeamDensityMatrix(network, start.state)
    plain = np.array([outlet.operator for node in network.nodes.values() for outlet in node.outlets])
    widened = np.einsum("nij,st->nisjt", plain, np.eye(start.spectator)).reshape(-1, *start.state.shape)
    leaving: list[Matrix] = []
    entering = []
    for name, node in network.nodes.items():
        state, coherences = field.take(name, node.sigma)
        operators = widened[len(leaving) : len(leaving) + len(node.outlets)]
        beams = operators @ state @ operators.conj().swapaxes(1, 2)
        entering.append(state)
        dark: dict[str, Matrix] = {}
        for number, (wire, _, lit) in enumerate(node.outlets):
            leaving.append(beams[number])
            if wire.target in network.nodes and lit:
                field.send_incoherent(wire.target, beams[number])
            elif wire.target in network.nodes:
                operator = operators[number]
                dark[wire.target] = dark[wire.target] + operator if wire.target in dark else operator
        if dark:
            field.send_coherent(dark, state, coherences)
    return leaving + entering


def _ending_operators(network: Network, wires: list[Wire], traces: Matrix) -> dict[Event, Matrix]:
    """The operator E of each ending, from the `traces` of the states that `_propagate` returns."""
    experiment = network.experiment
    arriving = dict.fromkeys((*experiment.counters, *network.mixers), np.zeros_like(traces[0]))
    lost = {}
    for number, wire in enumerate(wires):
        if wire.target is None:
            lost[Event("lost", wire.source, wire, experiment.wing_along(wire))] = traces[number]
        elif wire.target in arriving:
            arriving[wire.target] = arriving[wire.target] + traces[number]
    counted = {
        Event("counted", name, None, experiment.wing_of(name)): arriving[name] for name in experiment.counters
    }
    spilled = {
        Event("spilled", name, None, experiment.wing_of(name)): arriving[name] - traces[number]
        for number, (name, node) in enumerate(network.nodes.items(), len(wires))
        if node.sigma > 1
    }
    return counted | lost | spilled


class _BeamDensityMatrix:
    """The density matrix, with a block of rows for each device that has beams on their way to it.

    Amplitudes add at a junction, so all the wires into one device can share its block.
    """

    def __init__(self, network: Network, fired: Matrix) -> None:
        self._blocks, width = _allocate_blocks(network, len(fired))
        self._matrix: Matrix = np.zeros((width, width), dtype=complex)
        gun = self._blocks[network.experiment.gun_name]
        self._matrix[gun, gun] = fired

    def take(self, name: str, sigma: float) -> tuple[Matrix, Matrix]:
        """Remove what has reached a device: its own state, and its coherences with all other beams."""
        block = self._blocks[name]
        state: Matrix = self._matrix[block, block] * complex(sigma**-2)
        self._matrix[:, block] = 0
        coherences: Matrix = self._matrix[block] / complex(sigma)
        self._matrix[block] = 0
        return state, coherences

    def send_incoherent(self, target: str, beam: Matrix) -> None:
        block = self._blocks[target]
        self._matrix[block, block] += beam

    def send_coherent(self, operators: dict[str, Matrix], state: Matrix, coherences: Matrix) -> None:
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


def _allocate_blocks(network: Network, size: int) -> tuple[dict[str, slice], int]:
    """Give each device a block, reusing those of devices already passed to keep the matrix small."""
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
