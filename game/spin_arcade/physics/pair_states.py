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


class Grid(NamedTuple):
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


def grids(spin: str, name: str) -> list[Grid]:
    """The equally likely members of one of the PAIR_NAMES, before normalising."""
    size = dimension(spin)
    same = np.eye(size, dtype=complex)
    if name in BELL_NAMES:
        # Each is the singlet with one atom given half a turn about an axis, which defines it for spin 1 too.
        signs = np.diag((-1 if name in ("singlet", "phi-") else 1) ** np.arange(size)).astype(complex)
        return [Grid("z", signs @ (same if name.startswith("phi") else same[::-1]))]
    if name == "hardy":
        up, down = same[0], same[-1]
        return [Grid("z", np.outer(up, down) + np.outer(down, up) + np.outer(down, down))]
    if name == "random":
        return [Grid("x", np.outer(left, right)) for left in same for right in same]
    axes = name.partition("-")[2] or "xyz"
    return [Grid(axis, np.outer(row, row[::-1])) for axis in axes for row in same]
