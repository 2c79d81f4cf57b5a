"""Ways to look at a beam's state: a vector, a point in the Bloch sphere, or the paper's flat arrow."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from ..physics.devices import Device, Wire
from ..physics.spin import (
    UNIT_DIRECTIONS,
    Direction,
    Matrix,
    Vector,
    operator,
    textbook_basis,
    with_canonical_phase,
)
from ..physics.states import basis_vectors
from .quantities import open_wires_into
from .secrecy import Knowledge

WhyNoArrow: TypeAlias = Literal["secret", "dark", "mixed", "complex", "spin 1"]
_TOLERANCE = 1e-7


def pure_vector(state: Matrix) -> Vector | None:
    """The vector of the density matrix `state`, or None if it is a mixture."""
    values, vectors = np.linalg.eigh(state)
    return with_canonical_phase(vectors[:, -1]) if values[-1] > 1 - _TOLERANCE else None


def mean_spin(spin: str, state: Matrix) -> Direction:
    """⟨X⟩, ⟨Y⟩ and ⟨Z⟩ of the density matrix `state`. For spin 1/2, its point in the Bloch sphere."""
    x, y, z = (float((operator(spin, axis) @ state).trace().real) for axis in UNIT_DIRECTIONS.values())
    return x, y, z


def in_basis(spin: str, matrix: Matrix, basis: str, ket_phases: bool = False) -> Matrix:
    """An operator or a density matrix, written in the "x", "y" or "z" basis.

    The X basis has the paper's phases, unless `ket_phases` asks for the textbooks'. A pair's matrix has both
    atoms in that basis.
    """
    vectors = textbook_basis(spin, basis) if ket_phases else basis_vectors(spin, basis)
    if len(matrix) > len(vectors):
        vectors = np.asarray(np.kron(vectors, vectors), dtype=complex)
    return np.asarray(vectors.conj().T @ matrix @ vectors)


def arrow_angle(vector: Vector) -> float | None:
    """Radians from the basis's up arrow toward its down arrow. None when no real arrow shows the vector."""
    for candidate in (vector, with_canonical_phase(vector)):
        if np.abs(candidate.imag).max() < _TOLERANCE:
            return math.atan2(candidate[1].real, candidate[0].real)
    return None


def analyzer_arrows(analyzer: Device, basis: str = "x") -> tuple[float, float] | None:
    """The angles of a spin-1/2 analyzer's up and down arrows, if they are real in `basis`."""
    rows = analyzer.exit_states("1/2") @ basis_vectors("1/2", basis).conj()
    up, down = (arrow_angle(with_canonical_phase(row)) for row in rows)
    return None if up is None or down is None else (up, down)


@dataclass(frozen=True)
class Approach:
    """The last stretch to an analyzer: from the gun, an exit or a junction, through any magnets."""

    knowledge: Knowledge
    analyzer: str
    magnets: tuple[str, ...]
    feeds: tuple[Wire, ...]  # the wires into the first device of the stretch
    basis: str  # in which the arrow is drawn

    @classmethod
    def to(cls, knowledge: Knowledge, analyzer: str, basis: str = "x") -> "Approach":
        experiment = knowledge.experiment
        chain = [analyzer]
        while True:
            feeds = tuple(open_wires_into(experiment, chain[0]))
            if len(feeds) != 1 or not experiment.devices[feeds[0].source].in_line:
                return cls(knowledge, analyzer, tuple(chain[:-1]), feeds, basis)
            chain.insert(0, feeds[0].source)

    def chances(self) -> list[float] | None:
        """The chance of each exit. None if that depends on a secret, or if no atoms come."""
        knowledge, spin = self.knowledge, self.knowledge.experiment.spin
        device, state = knowledge.device(self.analyzer), knowledge.input_state(self.analyzer)
        if state is None or device is None:
            return None
        return [abs(round((part @ state).trace().real, 9)) for part in device.operators(spin)]

    def arrow(self, magnets_passed: float | None = None, feed: Wire | None = None) -> float | WhyNoArrow:
        """The state's arrow after that many magnets (1.5 is halfway through the second), or why it has none.

        By default, as it enters the analyzer. `feed` is the wire that one atom was seen to come by.
        """
        knowledge = self.knowledge
        if knowledge.experiment.spin != "1/2":
            return "spin 1"
        first = (*self.magnets, self.analyzer)[0]
        if knowledge.arriving(first) == 0:
            return "dark"
        state = knowledge.beam_state(feed.source, feed.exit) if feed else knowledge.input_state(first)
        if state is None:
            return "secret"
        vector = pure_vector(in_basis("1/2", state, self.basis))
        if vector is None:
            return "mixed"
        passed = len(self.magnets) if magnets_passed is None else magnets_passed
        for index, name in enumerate(self.magnets[: math.ceil(passed)]):
            magnet = knowledge.device(name)
            if magnet is None:
                return "secret"
            turn = magnet.part_way(min(1, passed - index)).operators("1/2")[0]
            vector = in_basis("1/2", turn, self.basis) @ vector
        angle = arrow_angle(vector)
        return "complex" if angle is None else angle
