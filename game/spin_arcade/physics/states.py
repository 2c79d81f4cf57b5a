"""The states that a gun can fire."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from .errors import BenchError, suggestion
from .kets import Kets
from .spin import EXITS, UNIT_DIRECTIONS, Matrix, Vector, dimension, eigenvectors, textbook_basis

BASES = ("x", "y", "z")
MAX_SHARES = 12
SEALED = "sealed"


class Amplitudes(tuple[complex, ...]):
    """A list of amplitudes. `texts` has each as it was typed, or None where it came as a number."""

    texts: tuple[str | None, ...]

    def __new__(cls, values: Iterable[complex], texts: Iterable[str | None] = ()) -> Self:
        amplitudes = super().__new__(cls, values)
        amplitudes.texts = tuple(texts) or (None,) * len(amplitudes)
        return amplitudes


class Share(NamedTuple):
    """One state of a mixture, its weight before normalising, and that weight as it was typed."""

    state: str | Kets
    weight: float
    text: str | None = None


@dataclass(frozen=True)
class Mixture:
    """Each atom is fired in one of the `shares`, drawn by weight."""

    shares: tuple[Share, ...]

    def __post_init__(self) -> None:
        if not 1 <= len(self.shares) <= MAX_SHARES:
            raise BenchError(f"A mixture has from 1 to {MAX_SHARES} states, not {len(self.shares)}.")
        if not all(0 <= share.weight < math.inf for share in self.shares):
            raise BenchError("The weights of a mixture are shares of the atoms, so none can be negative.")
        if not any(share.weight for share in self.shares):
            raise BenchError("The weights are all zero. Make at least one of them non-zero.")

    @property
    def chances(self) -> list[float]:
        """The weights, scaled to add up to 1."""
        largest = max(share.weight for share in self.shares)
        weights = [share.weight / largest for share in self.shares]
        return [weight / sum(weights) for weight in weights]


@dataclass(frozen=True)
class Sealed:
    """A teacher's unknown. `seal` is its text in a file; only the engines look at `state` and `basis`."""

    seal: str = field(repr=False)
    spin: str
    state: State = field(repr=False, compare=False)
    basis: str = field(repr=False, compare=False)


State: TypeAlias = str | tuple[complex, ...] | Kets | Mixture | Sealed


class Member(NamedTuple):
    """A unit vector that the gun fires, and the chance that an atom starts in it."""

    chance: float
    vector: Vector


SIGNS = {"up": "+", "zero": "0", "down": "-"}

_ROOT2, _ROOT3 = math.sqrt(2), math.sqrt(3)


def _phase(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


# name: (basis, spin 1/2, spin 1), before normalising
_UNKNOWNS: dict[str, tuple[str, tuple[complex, ...], tuple[complex, ...]]] = {
    "unknown-1": ("x", (1, -1), (_ROOT3, -_ROOT2, 1)),
    "unknown-2": ("x", (1, 1j), (1, 0, 1)),
    "unknown-3": ("x", (_ROOT3, -1), (1, 1j, 1)),
    "spins-1": ("z", (1, 0), (1, _ROOT2 * 1j, -1)),
    "spins-2": ("z", (1, -1j), (1, _ROOT2 * _phase(60), _phase(120))),
    "spins-3": ("z", (1, _phase(240)), (1, -1j, -1)),
    "spins-4": ("z", (1, _ROOT3 * _phase(-30)), (1, 0, -1j)),
}
UNKNOWN_NAMES = tuple(_UNKNOWNS)


def eigenstate_names(spin: str) -> tuple[str, ...]:
    return tuple(axis + SIGNS[name] for axis in UNIT_DIRECTIONS for name in EXITS[spin])


def state_names(spin: str) -> tuple[str, ...]:
    return ("random", *eigenstate_names(spin), *UNKNOWN_NAMES)


def check_state(spin: str, state: State) -> None:
    """Raise BenchError unless a gun of this spin can fire this state."""
    if isinstance(state, Mixture):
        for share in state.shares:
            check_state(spin, share.state)
    elif isinstance(state, Sealed):
        if state.spin != spin:
            raise BenchError(
                f"The sealed unknown is a state of spin {state.spin}, so it cannot be fired with spin {spin}."
            )
    elif isinstance(state, Kets):
        state.vector(spin)
    elif isinstance(state, str):
        if state in state_names(spin):
            return
        if state in state_names("1"):
            raise BenchError(f'The state "{state}" needs spin 1, and this bench has spin {spin}.')
        raise BenchError(f'There is no state "{state}". {suggestion(state, state_names(spin))}')
    elif len(state) != dimension(spin):
        raise BenchError(f"Spin {spin} needs {dimension(spin)} amplitudes, not {len(state)}.")
    elif not all(cmath.isfinite(amplitude) for amplitude in state):
        raise BenchError("Every amplitude must be a finite number.")
    elif not any(state):
        raise BenchError("The amplitudes are all zero. Make at least one of them non-zero.")


def ensemble(spin: str, state: State, basis: str = "x") -> list[Member]:
    """What the gun fires: one member for a pure state. `basis` is that of a list of amplitudes."""
    if isinstance(state, Sealed):
        return ensemble(spin, state.state, state.basis)
    if isinstance(state, Mixture):
        return [
            Member(chance * member.chance, member.vector)
            for share, chance in zip(state.shares, state.chances, strict=True)
            for member in ensemble(spin, share.state)
            if chance
        ]
    if state == "random":
        return [Member(1 / dimension(spin), row) for row in np.eye(dimension(spin), dtype=complex)]
    vector = _vector(spin, state, basis)
    return [Member(1.0, vector / np.linalg.norm(vector))]


def density(members: Iterable[Member]) -> Matrix:
    """The density matrix of an ensemble."""
    return np.asarray(sum(chance * np.outer(vector, vector.conj()) for chance, vector in members))


def basis_vectors(spin: str, basis: str) -> Matrix:
    """Columns are what a list of amplitudes refers to. X has the paper's phases, Y and Z the textbook's."""
    return np.eye(dimension(spin), dtype=complex) if basis == "x" else textbook_basis(spin, basis)


def _vector(spin: str, state: str | tuple[complex, ...] | Kets, basis: str) -> Vector:
    if isinstance(state, Kets):
        return state.vector(spin)
    if isinstance(state, str):
        if state not in _UNKNOWNS:
            row = [SIGNS[name] for name in EXITS[spin]].index(state[1])
            return np.asarray(eigenvectors(spin, UNIT_DIRECTIONS[state[0]])[row])
        basis, two, three = _UNKNOWNS[state]
        state = two if spin == "1/2" else three
    # Scale first, so that huge or tiny amplitudes survive being squared.
    scale = max(max(abs(value.real), abs(value.imag)) for value in state)
    scaled = np.array([complex(value.real / scale, value.imag / scale) for value in state])
    return np.asarray(basis_vectors(spin, basis) @ scaled)


def has_unknown(state: State) -> bool:
    """Whether the state is sealed, one of the named unknowns, or a mixture with one in it."""
    if isinstance(state, Mixture):
        return any(has_unknown(share.state) for share in state.shares)
    return isinstance(state, Sealed) or state in UNKNOWN_NAMES


def nearest_state(state: State, spin: str) -> State:
    """What a state becomes when the bench switches to `spin`."""
    if isinstance(state, Mixture):
        return Mixture(tuple(share._replace(state=_nearest(share.state, spin)) for share in state.shares))
    if isinstance(state, str | Kets):
        return _nearest(state, spin)
    if isinstance(state, Sealed) or len(state) == dimension(spin):
        return state
    ends = (state[0], state[-1]) if state[0] or state[-1] else (1, 0)
    return ends if spin == "1/2" else (ends[0], 0, ends[1])


def _nearest(state: str | Kets, spin: str) -> str | Kets:
    if isinstance(state, str):
        return state if state in state_names(spin) else state[0] + "+"
    try:
        state.vector(spin)
    except BenchError:
        return state.for_either_spin(spin) or "z+"
    return state
