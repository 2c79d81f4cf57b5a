"""Spin operators and their eigenvectors, written in the X analyzer's eigenbasis."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Vector: TypeAlias = NDArray[np.complex128]
Matrix: TypeAlias = NDArray[np.complex128]
Direction: TypeAlias = tuple[float, float, float]

EXITS: dict[str, tuple[str, ...]] = {"1/2": ("up", "down"), "1": ("up", "zero", "down")}
EIGENVALUES = {"up": 1, "zero": 0, "down": -1}
UNIT_DIRECTIONS: dict[str, Direction] = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
DIAL_PERIOD = 72
# The spin turns twice round in one period of a magnet's dial.
SPIN_DEGREES_PER_NOTCH = 720 / DIAL_PERIOD


def dimension(spin: str) -> int:
    return len(EXITS[spin])


def _read_only(matrix: Matrix) -> Matrix:
    matrix.setflags(write=False)
    return matrix


@cache
def _spin_matrices(spin: str) -> Matrix:
    size = dimension(spin)
    raising = np.eye(size, k=1, dtype=complex) / math.sqrt(size - 1)
    x = np.diag([complex(EIGENVALUES[name]) for name in EXITS[spin]])
    return np.array([x, raising + raising.T, -1j * (raising - raising.T)])


def operator(spin: str, direction: Direction) -> Matrix:
    """The spin component along a unit vector."""
    x, y, z = _spin_matrices(spin)
    return np.asarray(direction[0] * x + direction[1] * y + direction[2] * z)


def with_canonical_phase(vector: Vector) -> Vector:
    """The same state, with its first non-zero component real and positive."""
    for component in vector:
        if abs(component) > 1e-9:
            return np.asarray(vector * (abs(component) / component))
    return vector


@lru_cache(maxsize=4096)
def eigenvectors(spin: str, direction: Direction) -> Matrix:
    """The eigenvectors along `direction`, one row for each exit from up to down."""
    columns = np.linalg.eigh(operator(spin, direction))[1]
    return _read_only(np.array([with_canonical_phase(vector) for vector in columns.T[::-1]]))


@lru_cache(maxsize=4096)
def projectors(spin: str, direction: Direction) -> Matrix:
    """The projectors along `direction`, one for each exit from up to down."""
    rows = eigenvectors(spin, direction)
    return _read_only(rows[:, :, None] * rows.conj()[:, None, :])


def tensor_product(factors: Sequence[Matrix]) -> Matrix:
    """The tensor product of one vector or matrix for each atom, with the first atom's index slowest."""
    return factors[0] if len(factors) == 1 else np.asarray(np.kron(factors[0], tensor_product(factors[1:])))


def precession_period(spin: str) -> int:
    """The dial setting that brings the spin's direction all the way round."""
    return DIAL_PERIOD // 2 if spin == "1/2" else DIAL_PERIOD


def propagator(spin: str, direction: Direction, dial: float) -> Matrix:
    """What a magnet does: exp(-iHt), with t = 2π·dial/72."""
    values = np.array([EIGENVALUES[name] for name in EXITS[spin]])
    phases = np.exp(-1j * values * math.tau * dial / DIAL_PERIOD)
    return np.asarray((phases[:, None, None] * projectors(spin, direction)).sum(axis=0))


@cache
def z_basis(spin: str) -> Matrix:
    """Columns are the textbook Z basis, phased so that X is real and positive in it."""
    x = operator(spin, UNIT_DIRECTIONS["x"])
    vectors = list(eigenvectors(spin, UNIT_DIRECTIONS["z"]))
    for index in range(1, len(vectors)):
        element = np.vdot(vectors[index - 1], x @ vectors[index])
        vectors[index] = vectors[index] * abs(element) / element
    return _read_only(np.array(vectors).T)


@cache
def textbook_basis(spin: str, axis: str) -> Matrix:
    """Columns are the kets along "x", "y" or "z", each with its first non-zero Z component positive."""
    z = z_basis(spin)
    kets = [
        z @ with_canonical_phase(z.conj().T @ vector) for vector in eigenvectors(spin, UNIT_DIRECTIONS[axis])
    ]
    return _read_only(np.array(kets).T)
