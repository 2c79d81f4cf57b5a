"""The atoms, or the pairs, that the text dialog has prepared and is working on."""

from collections import Counter
from typing import NamedTuple, TypeAlias

import numpy as np

from ...physics.spin import Matrix, tensor_product

# The exit that each atom took at its latest measurement, counted from the top, or None.
Results: TypeAlias = tuple[int | None, ...]


class _Beam(NamedTuple):
    number: int
    state: Matrix
    results: Results


class Batch:
    """`number` firings of so many `atoms`, all in `state`. A `side` is 0, or 1 for a pair's right atom."""

    def __init__(self, number: int, state: Matrix, atoms: int) -> None:
        self._beams = [_Beam(number, state, (None,) * atoms)]
        self._atoms, self._size = atoms, round(len(state) ** (1 / atoms))
        # For each side, the axis just measured, while its results can still be selected from.
        self.measured: list[str | None] = [None] * atoms

    @property
    def number(self) -> int:
        return sum(beam.number for beam in self._beams)

    def count(self, *sides: int) -> Counter[Results]:
        """How many have each combination of results on these `sides`."""
        counts: Counter[Results] = Counter()
        for beam in self._beams:
            counts[tuple(beam.results[side] for side in sides)] += beam.number
        return counts

    def measure(self, side: int, exits: Matrix, axis: str, rng: np.random.Generator) -> None:
        """Send one side through an analyzer, whose `exits` are projectors and whose name is `axis`."""
        merged: dict[tuple[Results, bytes], _Beam] = {}
        for beam in self._beams:
            joint = self._own_index_first(beam.state, side)
            chances = np.einsum("kij,ji->k", exits, np.einsum("isjs->ij", joint)).real
            possible = np.flatnonzero(chances > 1e-14)
            drawn = rng.multinomial(beam.number, chances[possible] / chances[possible].sum())
            for way, number in zip(possible.tolist(), drawn.tolist(), strict=True):
                factors = [exits[way], _normalised(np.einsum("ij,jsit->st", exits[way], joint))]
                state = tensor_product(factors[::-1] if side else factors)
                results = (*beam.results[:side], way, *beam.results[side + 1 :])
                key = results, (state.round(10) + 0.0).tobytes()
                merged[key] = _Beam(number + (merged[key].number if key in merged else 0), state, results)
        self._beams = sorted(merged.values(), key=lambda beam: beam.results[side] or 0)
        self.measured[side] = axis

    def turn(self, side: int, propagator: Matrix) -> None:
        """Send one side through a magnet."""
        idle = np.eye(self._size, dtype=complex)
        turn = tensor_product([propagator if each == side else idle for each in range(self._atoms)])
        self._beams = [beam._replace(state=turn @ beam.state @ turn.conj().T) for beam in self._beams]
        self.measured[side] = None

    def select(self, side: int, way: int) -> None:
        """Keep only those whose atom on this `side` took exit number `way`."""
        self._beams = [beam for beam in self._beams if beam.results[side] == way]
        self.measured[side] = None

    def _own_index_first(self, state: Matrix, side: int) -> Matrix:
        """The state with indices (own, partner, own, partner). A single atom's partner has size 1."""
        joint = state.reshape((self._size, len(state) // self._size) * 2)
        return joint.transpose(1, 0, 3, 2) if side else joint


def _normalised(state: Matrix) -> Matrix:
    """Made Hermitian, and divided part by part, so that a state of size 1 comes out as exactly 1."""
    doubled = state + state.conj().T
    trace = doubled.trace().real
    return np.asarray(doubled.real / trace + 1j * (doubled.imag / trace))
