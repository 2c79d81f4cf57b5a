"""What one ket says, inside and in its subscript: |+z⟩, |S_x;+⟩, |0_A 1_B⟩, |+⟩_{1x} or |Φ⁺⟩."""

import math
import re
import unicodedata
from itertools import product
from typing import Literal, NamedTuple

from ..errors import BenchError
from ..pair_states import bell_name, pair_amplitudes
from .spelling import MINUS_SIGNS

# The two values that a Bell ket is expanded into. Nobody can type them.
_BELL_VALUES = ("Bell up", "Bell down")
# The exit that each value stands for, by the spins that have it.
EXITS_OF_VALUE: dict[str, dict[str, str]] = {
    **{value: {"1/2": "up", "1": "up"} for value in ("+", "↑", "up", "u")},
    **{value: {"1/2": "down", "1": "down"} for value in ("-", "↓", "down", "d")},
    **{value: {"1/2": "up"} for value in ("1/2", "+1/2", "i", "+i", _BELL_VALUES[0])},
    **{value: {"1/2": "down"} for value in ("-1/2", "-i", _BELL_VALUES[1])},
    "0": {"1/2": "up", "1": "zero"},
    "1": {"1/2": "down", "1": "up"},
    "+1": {"1": "up"},
    "zero": {"1": "zero"},
    "-1": {"1": "down"},
}
_QUBIT_Y_VALUES = ("i", "+i", "-i")
_QUBIT_VALUES = ("0", "1", *_QUBIT_Y_VALUES, *_BELL_VALUES)
_SIDES = {"1": 0, "a": 0, "l": 0, "2": 1, "b": 1, "r": 1}
_SIDE_WORDS = {"alice": "a", "bob": "b", "left": "l", "right": "r"}

_VALUE = f"({'|'.join(map(re.escape, EXITS_OF_VALUE))})"
_AXIS, _SIDE = "([xyz]?)", "([ablr]?)"
# Every form has the same groups: axis, value, axis, side, axis.
_ANY_LABEL = _AXIS + _VALUE + _AXIS + _SIDE + _AXIS
_AXIS_LAST = "()" + _VALUE + _AXIS + _SIDE + _AXIS
_AXIS_FIRST = "([xyz])" + _VALUE + "()" + _SIDE + "()"
_GROUPS_PER_LABEL = 5
_FORMS = [
    re.compile(form)
    for form in (_ANY_LABEL, _AXIS_LAST * 2, _AXIS_FIRST * 2, f"{_ANY_LABEL}[,;]{_ANY_LABEL}")
]
_PLAIN = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys("{}()^\u0302") | {"⁄": "/", "∕": "/"})

Link = Literal["none", "space", "comma", "product", "m="]


class Label(NamedTuple):
    """One atom's eigenstate, with a `value` such as "+" or "-1", from the `ket` as it was typed.

    `side` is 0 or 1 if a subscript names the left or the right atom. `link` is what parts a second label
    from the first: nothing in |01>, a space, a comma, the product |0>|1>, or the m= of |s=1,m=0>.
    """

    value: str
    named_axis: str
    side: int | None
    link: Link
    ket: str

    @property
    def axis(self) -> str:
        return self.named_axis or ("y" if self.value in _QUBIT_Y_VALUES else "z")

    @property
    def is_qubit(self) -> bool:
        """Whether, for spin 1/2, it is in the notation of quantum computing."""
        return self.value in _QUBIT_VALUES and not self.named_axis

    @property
    def is_bare_sign(self) -> bool:
        return self.value in ("+", "-") and not self.named_axis


class Term(NamedTuple):
    coefficient: complex
    labels: tuple[Label, ...]


def terms_of_ket(ket: str, inside: str, subscript: str, numbered: bool) -> list[Term]:
    """The terms that one `ket` stands for: one, or two for a Bell state. Raises BenchError.

    With `numbered` atoms, the 1 of |+_1> names the left atom. Otherwise that ket is |+1>.
    """
    if bell := bell_name(f"|{inside}>{subscript}"):
        amplitudes = pair_amplitudes("1/2", bell)[0].amplitudes / math.sqrt(2)
        return [
            Term(complex(amplitude), tuple(Label(value, "", None, "none", ket) for value in values))
            for amplitude, values in zip(amplitudes.flat, product(_BELL_VALUES, repeat=2), strict=True)
            if amplitude
        ]
    marks = re.sub("|".join(_SIDE_WORDS), lambda word: _SIDE_WORDS[word[0]], _plain(subscript))
    labels = _labels_inside(ket, inside, numbered, "".join(re.findall("[xyz]", marks)))
    if sides := [_SIDES[mark] for mark in marks if mark in _SIDES]:
        if len(sides) != len(labels) or any(label.side is not None for label in labels):
            raise BenchError(f'The subscript of "{ket}" must name one atom for each label, as in |01>_AB.')
        labels = [label._replace(side=side) for label, side in zip(labels, sides, strict=True)]
    return [Term(1, tuple(labels))]


def _labels_inside(ket: str, inside: str, numbered: bool, outer_axes: str) -> list[Label]:
    if numbered:
        inside = re.sub("(?<![⁄/])(?:[₁₂]|_[{( ]*([xyzXYZ]?)[12])", _side_as_letter, inside)
    words = _plain(inside).replace("_", "").replace("ħ/2", "1/2").replace("ħ", "").split()
    # The names in Sakurai's |S_x;+> and |j=1,m=0>, and the commas in |x,+> and |+,x>, add nothing.
    text, names_spin = re.subn("^[sjl]=([0-9/]+)[,;]?m[sjl]?=", r"\1,", "".join(words))
    text = re.sub("^m[sjl]?=|s(?=[xyz])", "", text)
    text = re.sub("(^|[,;])([xyz])[,;=]", r"\1\2", re.sub("[,;](?=[xyz]$)", "", text))
    found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if not found:
        raise BenchError(
            f'There is no ket "{ket}". Write |+z>, |-x> or |0> for one atom, |+z,-z>, |01> or |Phi+> '
            "for a pair, or |1>, |0>_x and |-1> for spin 1."
        )
    link: Link = (
        "m=" if names_spin else "comma" if re.search("[,;]", text) else "space" if words[1:] else "none"
    )
    labels = []
    for start in range(0, len(found.groups()), _GROUPS_PER_LABEL):
        before, value, after, side, last = found.groups()[start : start + _GROUPS_PER_LABEL]
        axes = set(before + after + last + outer_axes)
        if len(axes) + (value in _QUBIT_Y_VALUES) > 1:
            raise BenchError(f'The ket "{ket}" names two axes. Keep one, as in |+x> or |+>_x.')
        labels.append(Label(value, "".join(axes), _SIDES.get(side), "product" if side else link, ket))
    return [labels[0]._replace(link="none"), *labels[1:]]


def _side_as_letter(subscript: re.Match[str]) -> str:
    return (subscript[1] or "") + ("a" if subscript[0][-1] in "1₁" else "b")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
