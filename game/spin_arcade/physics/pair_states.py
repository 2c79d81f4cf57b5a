"""The states of a pair that have a name, each as equally likely lists of amplitudes in one basis."""

import re
from typing import NamedTuple

import numpy as np

from .spin import Matrix, dimension

BELL_NAMES = ("singlet", "psi+", "phi+", "phi-")
# Not entangled: each pair is packed with opposite directions, along that axis or along any of the three.
PACKED_NAMES = ("opposite-x", "opposite-y", "opposite-z", "opposite")
PAIR_NAMES = (*BELL_NAMES, "hardy", *PACKED_NAMES, "random")
_ALIASES = {"psi-": "singlet", "triplet": "psi+", "opposite-any": "opposite"}
_TWO_NAMES = re.compile("([xyz][-+0]),?([xyz][-+0])")


class PairAmplitudes(NamedTuple):
    """Amplitudes along the axis `basis`, with a row for each state of the left atom."""

    basis: str
    amplitudes: Matrix


def pair_name(word: str) -> str | None:
    """The usual spelling of a pair's state, such as "phi+" or "z+,x-". None if `word` is not one."""
    if two := _TWO_NAMES.fullmatch(word):
        return ",".join(two.groups())
    name = re.sub("^opposite[-_]?(?=.)", "opposite-", word.replace("ψ", "psi").replace("φ", "phi"))
    name = re.sub("[-_]?minus$", "-", re.sub("[-_]?plus$", "+", name))
    name = _ALIASES.get(name, name)
    return name if name in PAIR_NAMES else None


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
