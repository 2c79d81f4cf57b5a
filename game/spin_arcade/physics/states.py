"""The states that a gun can fire."""

import cmath
import math
from typing import TypeAlias

import numpy as np

from .errors import BenchError, suggestion
from .spin import EXITS, UNIT_DIRECTIONS, Vector, dimension, eigenvectors, z_basis

State: TypeAlias = str | tuple[complex, ...]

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
    if isinstance(state, str):
        if state in state_names(spin):
            return
        if state in state_names("1"):
            raise BenchError(f'The state "{state}" needs spin 1, and this bench has spin {spin}.')
        raise BenchError(f'There is no state "{state}". {suggestion(state, state_names(spin))}')
    if len(state) != dimension(spin):
        raise BenchError(f"Spin {spin} needs {dimension(spin)} amplitudes, not {len(state)}.")
    if not all(cmath.isfinite(amplitude) for amplitude in state):
        raise BenchError("Every amplitude must be a finite number.")
    if not any(state):
        raise BenchError("The amplitudes are all zero. Make at least one of them non-zero.")


def ensemble(spin: str, state: State, basis: str = "x") -> list[Vector]:
    """The unit vectors that the gun fires, all equally likely: one for a pure state."""
    if state == "random":
        return list(np.eye(dimension(spin), dtype=complex))
    if isinstance(state, str):
        if state not in _UNKNOWNS:
            row = [SIGNS[name] for name in EXITS[spin]].index(state[1])
            return [eigenvectors(spin, UNIT_DIRECTIONS[state[0]])[row]]
        basis, two, three = _UNKNOWNS[state]
        state = two if spin == "1/2" else three
    # Scale first, so that huge or tiny amplitudes survive being squared.
    scale = max(max(abs(value.real), abs(value.imag)) for value in state)
    vector = np.array([complex(value.real / scale, value.imag / scale) for value in state])
    vector /= np.linalg.norm(vector)
    return [z_basis(spin) @ vector if basis == "z" else vector]


def nearest_state(state: State, spin: str) -> State:
    """What a state becomes when the bench switches to `spin`."""
    if isinstance(state, str):
        return state if state in state_names(spin) else state[0] + "+"
    if len(state) == dimension(spin):
        return state
    ends = (state[0], state[-1]) if state[0] or state[-1] else (1, 0)
    return ends if spin == "1/2" else (ends[0], 0, ends[1])
