"""A typed state said back in a standard form, so that its writer sees how it was read."""

from collections.abc import Callable

from ..physics.kets import Kets
from ..physics.spin import EXITS, UNIT_DIRECTIONS, projectors, textbook_basis
from ..physics.states import SEALED, Mixture, Sealed, State, basis_vectors, density, ensemble, has_unknown
from .notation import MINUS, exact, percent

_KET_SIGNS = {"up": "+", "zero": "0", "down": MINUS}


def ket_text(exit_name: str, axis: str) -> str:
    """Such as |+z⟩."""
    return f"|{_KET_SIGNS[exit_name]}{axis}⟩"


def state_reading(spin: str, state: State, basis: str = "x", named: Callable[[str], str] = str) -> str:
    """The state, normalised: amplitudes in their `basis`, kets along one axis, a mixture in per cent.

    `named` gives the words for a state that has a name.
    """
    if isinstance(state, Sealed):
        return SEALED
    if isinstance(state, str):
        return named(state)
    if isinstance(state, Mixture):
        return ", ".join(
            f"{percent(chance)} {_share_reading(spin, share.state, named)}"
            for share, chance in zip(state.shares, state.chances, strict=True)
        )
    vector = ensemble(spin, state, basis)[0].vector
    if not isinstance(state, Kets):
        amplitudes = (basis_vectors(spin, basis).conj().T @ vector).round(12).tolist()
        return f"({', '.join(map(exact, amplitudes))}) in the {basis.upper()} basis"
    axes = {term.labels[-1].axis for term in state.terms}
    axis = axes.pop() if len(axes) == 1 else "z"
    amplitudes = (textbook_basis(spin, axis).conj().T @ vector).round(12).tolist()
    terms = [
        _coefficient(value) + ket_text(name, axis)
        for name, value in zip(EXITS[spin], amplitudes, strict=True)
        if value
    ]
    return " + ".join(terms).replace(f"+ {MINUS}", f"{MINUS} ")


def chances_by_axis(spin: str, state: State, basis: str = "x") -> dict[str, list[float]]:
    """The chance of each exit of an X, a Y and a Z analyzer. Empty if that would give away an unknown."""
    if has_unknown(state):
        return {}
    beam = density(ensemble(spin, state, basis))
    return {
        axis: [abs(round((part @ beam).trace().real, 12)) for part in projectors(spin, direction)]
        for axis, direction in UNIT_DIRECTIONS.items()
    }


def _share_reading(spin: str, state: str | Kets, named: Callable[[str], str]) -> str:
    text = state_reading(spin, state, named=named)
    return f"[{text}]" if isinstance(state, Kets) and " " in text else text


def _coefficient(value: complex) -> str:
    text = exact(value)
    if " " in text:
        return f"({text})"
    size = text.removeprefix(MINUS)
    return text.removesuffix(size) + ("" if size == "1" else f"({size})" if "/" in size else size)
