"""The states that a gun can fire."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from .errors import BenchError, suggestion
from .pair_states import PAIR_NAMES, pair_amplitudes, pair_name
from .parsing.kets import Kets, parse_kets, refuse_bare_signs_beside_qubits
from .spin import (
    EXITS,
    UNIT_DIRECTIONS,
    Matrix,
    Vector,
    dimension,
    eigenvectors,
    tensor_product,
    textbook_basis,
)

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


class MixtureShare(NamedTuple):
    """One state of a mixture, its weight before normalising, and that weight as it was typed."""

    state: str | Kets
    weight: float
    text: str | None = None


@dataclass(frozen=True)
class Mixture:
    """Each atom is fired in one of the `shares`, drawn by weight."""

    shares: tuple[MixtureShare, ...]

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
class DensityMatrix(Mixture):
    """A mixed state that was given as `rows` in the textbook Z basis. Its shares are its eigenstates."""

    rows: tuple[Amplitudes, ...]


@dataclass(frozen=True)
class Sealed:
    """A teacher's unknown. `seal` is its text in a file; only the engines look at `state` and `basis`."""

    seal: str = field(repr=False)
    spin: str
    state: State = field(repr=False, compare=False)
    basis: str = field(repr=False, compare=False)
    atoms: int = 1


State: TypeAlias = str | tuple[complex, ...] | Kets | Mixture | Sealed


class EnsembleMember(NamedTuple):
    """A unit vector that the gun fires, and the chance that an atom starts in it."""

    chance: float
    vector: Vector


SIGNS = {"up": "+", "zero": "0", "down": "-"}
# What to say of a state that suits the other gun, by the number of atoms that this one fires.
_WRONG_GUN_MESSAGES = {
    1: 'is a state of a pair, and this gun fires one atom. A pair gun has kind = "pair".',
    2: 'is a state of one atom, and this gun fires two. Give both, like "z+,z-" or "singlet".',
}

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


def state_names(spin: str, atoms: int = 1) -> tuple[str, ...]:
    """The states that have a name. A pair may also be two eigenstates, left then right: "z+,x-"."""
    return ("random", *eigenstate_names(spin), *UNKNOWN_NAMES) if atoms == 1 else PAIR_NAMES


def check_state(spin: str, state: State, atoms: int = 1) -> None:
    """Raise BenchError unless a gun of this spin, which fires `atoms` at a time, can fire this state."""
    if isinstance(state, DensityMatrix):
        _check_matrix_size(spin, len(state.rows), atoms)
    elif isinstance(state, Mixture):
        for share in state.shares:
            check_state(spin, share.state, atoms)
        kets = [share.state for share in state.shares if isinstance(share.state, Kets)]
        refuse_bare_signs_beside_qubits([label for each in kets for label in each.labels], spin)
    elif isinstance(state, Sealed):
        if state.spin != spin:
            raise BenchError(
                f"The sealed unknown is a state of spin {state.spin}, so it cannot be fired with spin {spin}."
            )
        if state.atoms != atoms:
            raise BenchError(f"The sealed unknown {_WRONG_GUN_MESSAGES[atoms]}")
    elif isinstance(state, Kets):
        state.vector(spin, atoms)
    elif isinstance(state, str):
        _check_name(spin, state, atoms)
    else:
        _check_amplitudes(spin, state, atoms)


def _check_matrix_size(spin: str, size: int, atoms: int) -> None:
    if size != (needed := dimension(spin) ** atoms):
        gun = "A gun" if atoms == 1 else "A pair gun"
        raise BenchError(
            f"{gun} of spin {spin} needs a {needed}×{needed} density matrix, and this one is {size}×{size}."
        )


def _check_amplitudes(spin: str, state: tuple[complex, ...], atoms: int) -> None:
    if len(state) != (needed := dimension(spin) ** atoms):
        subject = "Spin" if atoms == 1 else "A pair of spin"
        raise BenchError(f"{subject} {spin} needs {needed} amplitudes, not {len(state)}.")
    if not all(cmath.isfinite(amplitude) for amplitude in state):
        raise BenchError("Every amplitude must be a finite number.")
    if not any(state):
        raise BenchError("The amplitudes are all zero. Make at least one of them non-zero.")


def _check_name(spin: str, name: str, atoms: int) -> None:
    if name in state_names(spin, atoms):
        return
    if atoms > 1 and pair_name(name):
        for half in name.split(","):
            _check_name(spin, half, 1)
    elif name in state_names("1", atoms):
        raise BenchError(f'The state "{name}" needs spin 1, and this bench has spin {spin}.')
    elif pair_name(name) or name in state_names("1"):
        raise BenchError(f'"{name}" {_WRONG_GUN_MESSAGES[atoms]}')
    else:
        raise BenchError(f'There is no state "{name}". {suggestion(name, state_names(spin, atoms))}')


def ensemble(spin: str, state: State, basis: str = "x", atoms: int = 1) -> list[EnsembleMember]:
    """The pure states that a gun of so many `atoms` fires, with their chances. `basis` is for amplitudes."""
    if isinstance(state, Sealed):
        return ensemble(spin, state.state, state.basis, atoms)
    if isinstance(state, Mixture):
        return [
            EnsembleMember(chance * member.chance, member.vector)
            for share, chance in zip(state.shares, state.chances, strict=True)
            for member in ensemble(spin, share.state, atoms=atoms)
            if chance
        ]
    if atoms > 1 and isinstance(state, str) and state in PAIR_NAMES:
        members = pair_amplitudes(spin, state)
        vectors = [_vector(spin, tuple(grid.flat), axis, atoms) for axis, grid in members]
    elif state == "random":
        vectors = list(np.eye(dimension(spin), dtype=complex))
    else:
        vectors = [_vector(spin, state, basis, atoms)]
    return [EnsembleMember(1 / len(vectors), vector / np.linalg.norm(vector)) for vector in vectors]


def density(members: Iterable[EnsembleMember]) -> Matrix:
    """The density matrix of an ensemble."""
    return np.asarray(sum(chance * np.outer(vector, vector.conj()) for chance, vector in members))


def basis_vectors(spin: str, basis: str, atoms: int = 1) -> Matrix:
    """The vectors, as columns, that amplitudes in `basis` refer to. Y and Z have textbook phases."""
    one = np.eye(dimension(spin), dtype=complex) if basis == "x" else textbook_basis(spin, basis)
    return tensor_product([one] * atoms)


def _vector(spin: str, state: str | tuple[complex, ...] | Kets, basis: str, atoms: int) -> Vector:
    if isinstance(state, Kets):
        return state.vector(spin, atoms)
    if isinstance(state, str):
        if state not in _UNKNOWNS:
            return tensor_product([_eigenstate(spin, name) for name in state.split(",")])
        basis, two, three = _UNKNOWNS[state]
        state = two if spin == "1/2" else three
    # Scale first, so that huge or tiny amplitudes survive being squared.
    scale = max(max(abs(value.real), abs(value.imag)) for value in state)
    scaled = np.array([complex(value.real / scale, value.imag / scale) for value in state])
    return np.asarray(basis_vectors(spin, basis, atoms) @ scaled)


def _eigenstate(spin: str, name: str) -> Vector:
    row = [SIGNS[each] for each in EXITS[spin]].index(name[1])
    return np.asarray(eigenvectors(spin, UNIT_DIRECTIONS[name[0]])[row])


def has_unknown(state: State) -> bool:
    """Whether the state is sealed, one of the named unknowns, or a mixture with one in it."""
    if isinstance(state, Mixture):
        return any(has_unknown(share.state) for share in state.shares)
    return isinstance(state, Sealed) or state in UNKNOWN_NAMES


def nearest_state(state: State, spin: str, atoms: int = 1) -> State:
    """What a state of so many `atoms` becomes when the bench switches to `spin` from the other one."""
    if isinstance(state, DensityMatrix):
        # It becomes the mixture that its eigenstates' texts describe, which is all that a file can hold.
        state = Mixture(
            tuple(
                MixtureShare(parse_kets(kets.text), float(str(text)), text)
                for kets, _, text in state.shares
                if isinstance(kets, Kets)
            )
        )
    if isinstance(state, Mixture):
        shares = (share._replace(state=_nearest(share.state, spin, atoms)) for share in state.shares)
        return Mixture(tuple(shares))
    if isinstance(state, str | Kets):
        return _nearest(state, spin, atoms)
    size = dimension(spin)
    if isinstance(state, Sealed) or len(state) == size**atoms:
        return state
    # The amplitudes with every atom up or down are kept.
    ends = np.ix_(*[[0, -1]] * atoms)
    kept = np.zeros((size,) * atoms, dtype=complex)
    kept[ends] = np.reshape(state, (round(len(state) ** (1 / atoms)),) * atoms)[ends]
    if not kept.any():
        kept.flat[0] = 1
    return tuple(map(complex, kept.flat))


def _nearest(state: str | Kets, spin: str, atoms: int) -> str | Kets:
    if isinstance(state, str):
        return state.replace("0", "+") if spin == "1/2" else state
    return state.after_switch_to(spin, atoms) or ",".join(["z+"] * atoms)
