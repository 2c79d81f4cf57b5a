"""The state that a sum of kets stands for. It depends on the spin: |1> is up for spin 1, and down for 1/2."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..errors import BenchError, InputError, warn_about_input
from ..spin import EXITS, Vector, textbook_basis
from .ket_labels import EXITS_OF_VALUE, Label, Term
from .ket_sums import has_kets as has_kets
from .ket_sums import read_terms
from .latex import with_backslashes_restored

# A sum in LaTeX takes about three times the characters of a typed one.
MAX_STATE_LENGTH = 600
_BARE_SIGN_MESSAGE = (
    "A bare |+> or |-> is along Z here, but beside qubit kets like |0> and |1> it would mean along X. "
    "Name its axis: |+x> and |-x>, or |+z> and |-z>."
)
_TOTAL_SPIN_MESSAGE = (
    'The ket "{ket}" looks like a total spin |s,m>, which is not read. Write the singlet |0,0> as '
    "|+-> - |-+>, and the triplets as |++>, |+-> + |-+> and |-->. For two qubits, write |10> or |1>|0>."
)


@dataclass(frozen=True)
class Kets:
    """A sum of kets, with the `text` that it was read from."""

    text: str
    terms: tuple[Term, ...]

    @property
    def labels(self) -> list[Label]:
        return [label for term in self.terms for label in term.labels]

    def vector(self, spin: str, atoms: int = 1) -> Vector:
        """The state of `atoms` atoms, the first changing slowest, at no particular length.

        Raises BenchError if the kets do not suit this spin or this many atoms, or if they cancel.
        """
        scale = max(max(abs(value.real), abs(value.imag)) for value, _ in self.terms) or 1
        if spin == "1/2" and atoms > 1:
            self._refuse_total_spin()
        total = np.zeros(len(EXITS[spin]) ** atoms, dtype=complex)
        for value, labels in self.terms:
            product = np.array([complex(value.real / scale, value.imag / scale)])
            for label in _one_label_per_atom(labels, spin, atoms):
                product = np.kron(product, _eigenvector(label, spin))
            total += product
        refuse_bare_signs_beside_qubits(self.labels, spin)
        if np.linalg.norm(total) < 1e-9:
            raise BenchError(f'The kets in "{self.text}" add up to zero, which is not a state.')
        return total

    def after_switch_to(self, spin: str, atoms: int = 1) -> Kets | None:
        """Kets for `spin` that keep what was up or down for the other spin. None if no state is left."""
        former = next(other for other in EXITS if other != spin)
        meanings = [EXITS_OF_VALUE[label.value] for label in self.labels]
        if all(meaning.get(spin) == meaning.get(former) for meaning in meanings):
            return self
        terms = []
        for value, labels in self.terms:
            exits = [(EXITS_OF_VALUE[label.value].get(former), label.axis) for label in labels[-atoms:]]
            if all(name in ("up", "down") for name, _ in exits):
                inside = ",".join(("+" if name == "up" else "-") + axis for name, axis in exits)
                terms.append(f"({value.real:.6g}{value.imag:+.6g}i)|{inside}>")
        try:
            kets = parse_kets(re.sub(r"\((\d[\d.]*)[-+]0i\)", r"\1", " + ".join(terms)))
            kets.vector(spin, atoms)
        except InputError:
            return None
        return kets

    def _refuse_total_spin(self) -> None:
        """Townsend's |0,0> and Griffiths' |0 0> are the singlet, and would be two up atoms as qubits."""
        doubtful = [term for term in self.terms if _could_be_total_spin(term)]
        certain = [term for term in doubtful if term.labels[1].value == "-1" or term.labels[1].link == "m="]
        if certain or (len(doubtful) == len(self.terms) and not _is_spaced_bell_state(self.terms)):
            raise BenchError(_TOTAL_SPIN_MESSAGE.format(ket=(certain or doubtful)[0].labels[0].ket))


def check_length(text: str) -> None:
    """Raise BenchError if `text` is too long to be a state."""
    if len(text) > MAX_STATE_LENGTH:
        raise BenchError(f"A state has at most {MAX_STATE_LENGTH} characters, not {len(text)}.")


def parse_kets(text: str) -> Kets:
    """Read a sum of kets, which may start with a name, as in |ψ> = …. Raises InputError."""
    check_length(text)
    text = with_backslashes_restored(text).strip()
    terms = read_terms(text)
    if _is_spaced_bell_state(terms):
        warn_about_input(
            f'In "{text}", the two numbers of a ket are the left and the right atom, and not a total spin. '
            "Write |0>|0> and |1>|1> to confirm that."
        )
    return Kets(text, terms)


def refuse_bare_signs_beside_qubits(labels: Iterable[Label], spin: str) -> None:
    """Raise BenchError if the `labels` of one state mix the two notations that disagree about |+>."""
    labels = list(labels)
    if spin == "1/2" and any(each.is_qubit for each in labels) and any(each.is_bare_sign for each in labels):
        raise BenchError(_BARE_SIGN_MESSAGE)


def _could_be_total_spin(term: Term) -> bool:
    values, link = tuple(label.value for label in term.labels), term.labels[-1].link
    if values == ("1", "-1") or link == "m=":
        return link != "product"
    return link in ("comma", "space") and values in (("0", "0"), ("1", "0"), ("1", "1"), ("1", "+1"))


def _is_spaced_bell_state(terms: tuple[Term, ...]) -> bool:
    """True for |0,0> ± |1,1>, which is common for qubits and all but unknown as a sum of total spins."""
    values = {tuple(label.value for label in term.labels) for term in terms}
    return values == {("0", "0"), ("1", "1")} and all(map(_could_be_total_spin, terms))


def _one_label_per_atom(labels: tuple[Label, ...], spin: str, atoms: int) -> tuple[Label, ...]:
    first, last = labels[0], labels[-1]
    if atoms == 1 and last.link == "product":
        raise BenchError(
            "This gun fires one atom, so each term needs exactly one ket, as in 3|+z> + 4i|-z>. "
            "Two atoms need a pair gun."
        )
    if atoms > 1 and last.link == "m=":
        raise BenchError(f'The ket "{first.ket}" gives one spin. Give each atom a label, as in |+z,-z>.')
    run_together = ("none",) if atoms == 1 else ("none", "space")
    if spin == "1" and labels[1:] and last.link in run_together and "1" in (first.value, last.value):
        raise BenchError(
            f'The ket "{first.ket}" looks like two qubits, which need a pair gun and spin 1/2. '
            "For spin 1, put a comma between the numbers, as in |1,0>."
        )
    if atoms == 1 and len(labels) == 2 and first.value == spin:
        # The notation |s, m>, which names the spin first.
        if spin == "1/2" and last.is_qubit:
            raise BenchError(f'There is no ket "{first.ket}". Spin 1/2 has m = 1/2 and m = -1/2.')
        return labels[1:]
    if atoms == 1 and first.value in EXITS and last.link != "none":
        raise BenchError(
            f'As one atom, the ket "{first.ket}" needs spin {first.value}, and this bench has spin {spin}. '
            "Two atoms need a pair gun."
        )
    if len(labels) > atoms:
        raise BenchError(
            f'This gun fires one atom of spin {spin} at a time, but the ket "{first.ket}" describes two. '
            "Two atoms need a pair gun."
        )
    if len(labels) < atoms:
        raise BenchError(
            f'This gun fires two atoms at a time, but the ket "{first.ket}" has one label. '
            "Give the left atom's and then the right atom's, as in |+z,-z>."
        )
    return labels


def _eigenvector(label: Label, spin: str) -> Vector:
    exits = EXITS_OF_VALUE[label.value]
    # With an axis, 0 and 1 are spin 1's values. A qubit's have none.
    if spin not in exits or (spin == "1/2" and label.value in ("0", "1") and label.named_axis):
        needed = next(other for other in EXITS if other != spin)
        raise BenchError(
            f'The ket "{label.ket}" needs spin {needed}, and this bench has spin {spin}. '
            f"For up and down, write |+{label.axis}> and |-{label.axis}>."
        )
    return textbook_basis(spin, label.axis)[:, EXITS[spin].index(exits[spin])]
