"""Sums of kets as textbooks print them: (√3/2)|+z⟩ − (i/2)|−z⟩, or (|1⟩ + |0⟩_x)/√2.

A term holds one label an atom, so a pair is |+z,-z>, |↑↓>, |+z>|-z> or |+>_1 ⊗ |->_2.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import BenchError, InputError
from ..spin import EXITS, Vector, textbook_basis
from .expressions import MAX_LENGTH, parse_coefficients
from .spelling import MINUS_SIGNS

_BARS, _CLOSERS = "|∣│｜¦ǀ", ">⟩〉〉›＞❭❯"
_KET = re.compile(
    rf"[{_BARS}](?P<labels>[^{_BARS}{_CLOSERS}]*)[{_CLOSERS}]" r"(?:\s*_?\s*\{?(?P<axis>[xyzₓ])\}?)?",
    re.IGNORECASE,
)
_LEADING_NAME = re.compile(
    rf"^\s*(?:[{_BARS}][^{_BARS}{_CLOSERS}]*[{_CLOSERS}]\w*|ψ\w*|psi\w*)\s*=", re.IGNORECASE
)
_ATOM_SUBSCRIPTS = re.compile(
    rf"(?<=[{_CLOSERS}])(?:_\{{?[1AL]\}}?|₁)(\s*⊗?\s*[{_BARS}][^{_CLOSERS}]*.)(?:_\{{?[2BR]\}}?|₂)",
    re.IGNORECASE,
)
_TWO_LABELS_WITHOUT_COMMA = re.compile("([-+↑↓0][xyz]?)([-+↑↓0][xyz]?)|([xyz][-+0])([xyz][-+0])")
_PLAIN = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-") | dict.fromkeys(" _{}\u0302") | {"⁄": "/"})
# spelling: (exit, the only spin that has it)
_VALUES: dict[str, tuple[str, str | None]] = {
    **dict.fromkeys(("+", "↑", "up"), ("up", None)),
    **dict.fromkeys(("-", "↓", "down"), ("down", None)),
    **dict.fromkeys(("1/2", "+1/2"), ("up", "1/2")),
    "-1/2": ("down", "1/2"),
    **dict.fromkeys(("1", "+1"), ("up", "1")),
    **dict.fromkeys(("0", "zero"), ("zero", "1")),
    "-1": ("down", "1"),
}


class Label(NamedTuple):
    """One atom's eigenstate, with a `value` such as "+" or "-1". It is `apart` if it is the b of |a>|b>."""

    axis: str
    value: str
    apart: bool = False

    @property
    def exit(self) -> str:
        return _VALUES[self.value][0]


class Term(NamedTuple):
    coefficient: complex
    labels: tuple[Label, ...]


@dataclass(frozen=True)
class Kets:
    """A sum of kets, with the `text` that it was read from."""

    text: str
    terms: tuple[Term, ...]

    def vector(self, spin: str, atoms: int = 1) -> Vector:
        """The state of `atoms` atoms, the first changing slowest, at no particular length.

        Raises BenchError if the kets do not suit this spin or this many atoms, or if they cancel.
        """
        scale = max(max(abs(value.real), abs(value.imag)) for value, _ in self.terms) or 1
        total = np.zeros(len(EXITS[spin]) ** atoms, dtype=complex)
        for value, labels in self.terms:
            product = np.array([complex(value.real / scale, value.imag / scale)])
            for label in _one_label_per_atom(labels, spin, atoms):
                product = np.kron(product, _eigenvector(label, spin))
            total += product
        if np.linalg.norm(total) < 1e-9:
            raise BenchError(f'The kets in "{self.text}" add up to zero, which is not a state.')
        return total

    def for_either_spin(self, spin: str, atoms: int = 1) -> Kets | None:
        """These kets without their zero terms, spelt as up and down. None if no state of `spin` is left."""
        text = " + ".join(
            f"({value.real:.6g}{value.imag:+.6g}i)|{','.join(map(_up_or_down, labels[-atoms:]))}>"
            for value, labels in self.terms
            if all(label.exit != "zero" for label in labels[-atoms:])
        )
        try:
            kets = parse_kets(re.sub(r"\((\d[\d.]*)[-+]0i\)", r"\1", text))
            kets.vector(spin, atoms)
        except InputError:
            return None
        return kets


def _up_or_down(label: Label) -> str:
    return ("+" if label.exit == "up" else "-") + label.axis


def has_kets(text: str) -> bool:
    """Whether the text seems meant as kets, well formed or not."""
    return any(mark in text for mark in _BARS + _CLOSERS)


def check_length(text: str) -> None:
    """Raise BenchError if `text` is too long to be a state."""
    if len(text) > MAX_LENGTH:
        raise BenchError(f"A state has at most {MAX_LENGTH} characters, not {len(text)}.")


def parse_kets(text: str) -> Kets:
    """Read a sum of kets, which may start with a name, as in |ψ> = …. Raises InputError."""
    check_length(text)
    text = text.strip()
    body = _ATOM_SUBSCRIPTS.sub(r"\1", _LEADING_NAME.sub("", text))
    kets = list(_KET.finditer(body))
    around = _KET.split(body)[:: _KET.groups + 1]
    if not kets or any(map(has_kets, around)):
        raise BenchError(f'Cannot read "{text}": a ket starts with | and ends with >, like |+z>.')
    labels, between = [_labels(kets[0])], [around[0]]
    for before, ket in zip(around[1:], kets[1:], strict=False):
        if before.strip() in ("", "⊗"):
            labels[-1] += tuple(label._replace(apart=True) for label in _labels(ket))
        else:
            labels.append(_labels(ket))
            between.append(before)
    return Kets(text, tuple(map(Term, parse_coefficients([*between, around[-1]], text), labels)))


def _labels(ket: re.Match[str]) -> tuple[Label, ...]:
    together = _TWO_LABELS_WITHOUT_COMMA.fullmatch(_plain(ket["labels"]))
    words = filter(None, together.groups()) if together else re.split("[,;]", ket["labels"])
    return tuple(_label(word, ket) for word in words)


def _label(word: str, ket: re.Match[str]) -> Label:
    plain = _plain(word)
    axes = {*re.findall("^[xyz](?!ero)|[xyz]$", plain), *_plain(ket["axis"] or "")}
    value = re.sub("^[xyz](?!ero)|[xyz]$", "", plain)
    if len(axes) > 1:
        raise BenchError(f'The ket "{ket[0]}" names two axes. Keep one, as in |+x> or |+>_x.')
    if value not in _VALUES:
        raise BenchError(
            f'There is no ket "{ket[0]}". Write |+z>, |-x> and so on, or |1>, |0>_x and |-1> for spin 1.'
        )
    return Label(axes.pop() if axes else "z", value)


def _plain(word: str) -> str:
    return unicodedata.normalize("NFKD", word).translate(_PLAIN).casefold()


def _one_label_per_atom(labels: tuple[Label, ...], spin: str, atoms: int) -> tuple[Label, ...]:
    if atoms == 1 and labels[-1].apart:
        raise BenchError("This gun fires one atom, so each term needs exactly one ket, as in 3|+z> + 4i|-z>.")
    if atoms == 1 and len(labels) == 2 and labels[0].value == spin:
        # The notation |s, m>, which names the spin first.
        return labels[1:]
    if len(labels) != atoms:
        raise BenchError(
            f"This gun fires {'one atom' if atoms == 1 else f'{atoms} atoms'} of spin {spin} at a time, "
            f"but a ket has {len(labels)} {'label' if len(labels) == 1 else 'labels'}."
            + (" Give the left atom's and then the right atom's, as in |+z,-z>." if atoms > 1 else "")
        )
    return labels


def _eigenvector(label: Label, spin: str) -> Vector:
    exit_name, needed = _VALUES[label.value]
    if needed not in (None, spin):
        # In quantum computing |1> is down, so no guess at its meaning would be safe.
        raise BenchError(
            f"The ket |{label.value}> needs spin {needed}, and this bench has spin {spin}. "
            "For up and down, write |+z> and |-z>."
        )
    return textbook_basis(spin, label.axis)[:, EXITS[spin].index(exit_name)]
