"""The states of a pair that have a name, each as equally likely lists of amplitudes in one basis."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np

from .errors import InputError
from .parsing.latex import from_latex
from .parsing.spelling import BARS, CLOSERS, PLAIN_MARKS
from .spin import Matrix, dimension

BELL_NAMES = ("singlet", "psi+", "phi+", "phi-")
# Not entangled: each pair is packed with opposite directions, along that axis or along any of the three.
PACKED_NAMES = ("opposite-x", "opposite-y", "opposite-z", "opposite")
PAIR_NAMES = (*BELL_NAMES, "hardy", *PACKED_NAMES, "random")
_ALIASES = {"psi-": "singlet", "triplet": "psi+", "opposite-any": "opposite"}
_TWO_NAMES = re.compile("([xyz][-+0]),?([xyz][-+0])")
_BOTH_ATOMS = "(?:a,?b|1,?2|l,?r)?"
_BELL = re.compile(
    f"(?P<bar>[{BARS}])?"
    f"(?:(?P<letter>phi|psi){_BOTH_ATOMS}(?P<sign>[-+]|plus|minus)|(?:β|beta|b|bell)(?P<bits>[01],?[01])|singlet)"
    f"{_BOTH_ATOMS}(?(bar)[{CLOSERS}]{_BOTH_ATOMS})"
)
# Nielsen and Chuang's β_xy, which is (|0,y> + (-1)^x |1,not y>)/√2.
_BELL_NAME_OF_BITS = {"00": "phi+", "01": "psi+", "10": "phi-", "11": "singlet"}


class PairAmplitudes(NamedTuple):
    """Amplitudes along the axis `basis`, with a row for each state of the left atom."""

    basis: str
    amplitudes: Matrix


def pair_name(word: str) -> str | None:
    """The usual spelling of a pair's state, such as "phi+" or "z+,x-". None if `word` is not one."""
    if two := _TWO_NAMES.fullmatch(word):
        return ",".join(two.groups())
    if bell := bell_name(word):
        return bell
    name = re.sub("^opposite[-_]?(?=.)", "opposite-", word.replace("ψ", "psi").replace("φ", "phi"))
    name = re.sub("[-_]?minus$", "-", re.sub("[-_]?plus$", "+", name))
    name = _ALIASES.get(name, name)
    return name if name in PAIR_NAMES else None


def bell_name(text: str) -> str | None:
    """The one of BELL_NAMES that `text` spells, such as |Φ⁺⟩, Psi^-_{AB} or β₀₁, or else None."""
    try:
        plain = unicodedata.normalize("NFKC", from_latex(text)).translate(PLAIN_MARKS).casefold()
    except InputError:
        return None
    found = _BELL.fullmatch(re.sub(r"[\s_^{}()]", "", plain.replace("ψ", "psi").replace("φ", "phi")))
    if not found:
        return None
    if found["bits"]:
        return _BELL_NAME_OF_BITS[found["bits"].replace(",", "")]
    name = (
        found["letter"] + ("+" if found["sign"] in ("+", "plus") else "-") if found["letter"] else "singlet"
    )
    return _ALIASES.get(name, name)


def pair_amplitudes(spin: str, name: str) -> list[PairAmplitudes]:
    """The equally likely pure states that make up the state `name`, of PAIR_NAMES, before normalising."""
    size = dimension(spin)
    identity = np.eye(size, dtype=complex)
    if name in BELL_NAMES:
        # Each is the singlet with one atom given half a turn about an axis, which defines it for spin 1 too.
        signs = np.diag((-1 if name in ("singlet", "phi-") else 1) ** np.arange(size)).astype(complex)
        return [PairAmplitudes("z", signs @ (identity if name.startswith("phi") else identity[::-1]))]
    if name == "hardy":
        up, down = identity[0], identity[-1]
        return [PairAmplitudes("z", np.outer(up, down) + np.outer(down, up) + np.outer(down, down))]
    if name == "random":
        return [PairAmplitudes("x", np.outer(left, right)) for left in identity for right in identity]
    axes = name.partition("-")[2] or "xyz"
    return [PairAmplitudes(axis, np.outer(row, row[::-1])) for axis in axes for row in identity]
