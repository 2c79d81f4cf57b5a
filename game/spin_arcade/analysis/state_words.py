"""A typed state, written out again in a standard form, so that its writer sees how it was read."""

from collections.abc import Callable
from itertools import product

from ..physics.parsing.kets import Kets
from ..physics.spin import EXITS, UNIT_DIRECTIONS, projectors, tensor_product, textbook_basis
from ..physics.states import SEALED, Mixture, Sealed, State, basis_vectors, density, ensemble, has_unknown
from .notation import MINUS, exact, joined_by_signs, percent

_KET_SIGNS = {"up": "+", "zero": "0", "down": MINUS}


def ket_text(exit_name: str, axis: str) -> str:
    """Such as |+z⟩."""
    return f"|{_KET_SIGNS[exit_name]}{axis}⟩"


def state_reading(
    spin: str, state: State, basis: str = "x", named: Callable[[str], str] = str, atoms: int = 1
) -> str:
    """The state, normalised: amplitudes in their `basis`, kets along one axis, a mixture in per cent.

    `named` gives the words for a state that has a name, and `atoms` is 2 for a pair's state.
    """
    if isinstance(state, Sealed):
        return SEALED
    if isinstance(state, str):
        return named(state)
    if isinstance(state, Mixture):
        texts = (_share_reading(spin, share.state, named, atoms) for share in state.shares)
        return ", ".join(f"{percent(x)} {text}" for x, text in zip(state.chances, texts, strict=True))
    vector = ensemble(spin, state, basis, atoms)[0].vector
    if not isinstance(state, Kets):
        amplitudes = (basis_vectors(spin, basis, atoms).conj().T @ vector).round(12).tolist()
        return f"({', '.join(map(exact, amplitudes))}) in the {basis.upper()} basis"
    used = [{term.labels[atom].axis for term in state.terms} for atom in range(-atoms, 0)]
    axes = [own.pop() if len(own) == 1 else "z" for own in used]
    basis_kets = tensor_product([textbook_basis(spin, axis) for axis in axes])
    amplitudes = (basis_kets.conj().T @ vector).round(12).tolist()
    kets = product(*([_KET_SIGNS[name] + axis for name in EXITS[spin]] for axis in axes))
    terms = zip(amplitudes, map(",".join, kets), strict=True)
    return joined_by_signs(f"{_coefficient(value)}|{ket}⟩" for value, ket in terms if value)


def chances_by_axis(spin: str, state: State, basis: str = "x", atoms: int = 1) -> dict[str, list[float]]:
    """The chance of each exit of an X, a Y and a Z analyzer. Empty if that would give away an unknown.

    For a pair, both `atoms` are measured along that axis, and the left one's exit changes slowest.
    """
    if has_unknown(state):
        return {}
    beam = density(ensemble(spin, state, basis, atoms))
    return {
        axis: [
            abs(round((tensor_product(parts) @ beam).trace().real, 12))
            for parts in product(projectors(spin, direction), repeat=atoms)
        ]
        for axis, direction in UNIT_DIRECTIONS.items()
    }


def _share_reading(spin: str, state: str | Kets, named: Callable[[str], str], atoms: int) -> str:
    text = state_reading(spin, state, named=named, atoms=atoms)
    return f"[{text}]" if isinstance(state, Kets) and " " in text else text


def _coefficient(value: complex) -> str:
    text = exact(value)
    if " " in text:
        return f"({text})"
    size = text.removeprefix(MINUS)
    return text.removesuffix(size) + ("" if size == "1" else f"({size})" if "/" in size else size)
