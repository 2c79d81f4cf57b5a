"""Reads a sum of kets as books print it: (√3/2)|+z⟩ − (i/2)|−z⟩, or |ψ⟩ = |0⟩ ⊗ (|0⟩ + |1⟩)/√2."""

import re
from functools import reduce
from itertools import product

from ..errors import BenchError, warn_about_input
from .expressions import parse_coefficients
from .ket_labels import Term, terms_of_ket
from .latex import from_latex, with_backslashes_restored
from .spelling import BARS, CLOSERS, MINUS_SIGNS

_PLAIN = str.maketrans(
    dict.fromkeys(BARS, "|")
    | dict.fromkeys(CLOSERS, ">")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\u2061\u2062\u2063\ufeff", "")
    | dict.fromkeys("≡≐≔", "=")
    | {"[": "(", "]": ")", "⨂": "⊗"}
)
_SIDE_WORD = "alice|bob|left|right"
_SUBSCRIPT = "|".join(
    (
        rf"\s*_\s*\{{(?:{_SIDE_WORD}|[\s,()xyzablr12])+\}}",
        rf"\s*_\s*(?:(?:{_SIDE_WORD}|[xyzablr12]+)(?![a-z0-9])|[ablr12])",
        r"\s*\^(?:[ab]{1,2}(?![a-z])|\{\(?[ab]{1,2}\)?\})",
        r"\s*[ablr]{1,2}(?![a-z])",
        r"\s*(?:_\s*)?(?:[xyzₓ]|\{[xyzₓ]\})",
        "[₁₂ₐᴬᴮ]",
    )
)
_KET = re.compile(rf"\|(?P<inside>[^|>]*)>(?P<subscript>(?:{_SUBSCRIPT}){{0,3}})", re.IGNORECASE)
_LEADING_NAMES = re.compile(r"^(\{?)(?:\s*(?:\|[^|>]*>[\w\s{}^]*|[^\W\d][^|>=]*):?=)+")
# A full stop or a comma, and the number of the equation, come along from the page.
_SENTENCE_END = re.compile(r"\s*[.,;]\s*(?:\([0-9.]+\)\s*)?(?=\}?$)")
_SPINOR = re.compile(
    rf"χ(?:_\{{([-+{MINUS_SIGNS}])\}}|_?([-+₊₋{MINUS_SIGNS}]))"
    r"(?:\^?(?:\{\(([xyz])\)\}|[(⁽]([xyzˣʸᶻ])[)⁾]))?"
)
# |+>1|->2 is how subscripts paste from a PDF, and ↑(1)↓(2) is how chemists number the atoms.
_NUMBERS_ON_THE_LINE = re.compile(
    r">(?:([12][xyz]?)|\(([12])\))(\s*⊗?\s*\|[^|>]*>)(?:([12][xyz]?)(?![0-9.])|\(([12])\))"
)
_TENSOR_SQUARE = re.compile(r"(\|[01]>)(?:\^\{\s*⊗\s*2\s*\}|\^\(⊗2\)|\^?⊗²|\^⊗2)")


def has_kets(text: str) -> bool:
    """Whether the text seems meant as kets, well formed or not."""
    marks = rf"[{BARS}{CLOSERS}↑↓χ]|\\(?:[Kk]et|rangle|uparrow|downarrow|chi)"
    return bool(re.search(marks, with_backslashes_restored(text)))


def read_terms(text: str) -> tuple[Term, ...]:
    """The terms of the sum `text`, multiplied out, with the left atom's label first. Raises InputError."""
    body = _plain_sum(text)
    kets = list(_KET.finditer(body))
    around = _KET.split(body)[:: _KET.groups + 1]
    if any(mark in body for mark in "<⟨\u2329\u3008"):
        raise BenchError(
            f'Cannot read "{text}": it has a bra, and a ket starts with | and ends with >. '
            'Write a mixture like "50% |+z>, 50% |-z>".'
        )
    if not kets or any(map(has_kets, around)):
        raise BenchError(f'Cannot read "{text}": a ket starts with | and ends with >, like |+z>.')
    numbered = any(re.search("(?<![⁄/])₂|_[{( ]*[xyzXYZ]?2", ket["inside"]) for ket in kets)
    # Kets that stand side by side are one factor of the sum.
    factors: list[list[Term]] = []
    between: list[str] = []
    for before, ket in zip(around, kets, strict=False):
        terms = terms_of_ket(ket[0], ket["inside"], ket["subscript"], numbered)
        if factors and before.strip() in ("", "⊗"):
            factors[-1] = _multiplied(factors[-1], terms)
        else:
            factors.append(terms)
            between.append(before)
    between = [part.replace("⊗", "*") for part in (*between, around[-1])]
    terms = [
        Term(coefficient * term.coefficient, term.labels)
        for indexes, coefficient in parse_coefficients(between, text).items()
        for term in reduce(_multiplied, (factors[index] for index in indexes))
    ]
    _warn_of_lost_brackets(text, between)
    if len({term.labels[0].side for term in terms if len(term.labels) == 1}) > 1:
        raise BenchError(f'Cannot read "{text}": it adds up kets of different atoms.')
    return tuple(map(_left_atom_first, terms))


def _plain_sum(text: str) -> str:
    """`text` with no name in front and no full stop behind, and with every ket written as |…>."""
    body = from_latex(text).translate(_PLAIN).strip()
    body = _SENTENCE_END.sub("", _LEADING_NAMES.sub(r"\1", body))
    body = _SPINOR.sub(lambda spinor: f"|{''.join(filter(None, spinor.groups()))}>", body)
    if "|" not in body:
        body = re.sub(r"[↑↓](?:\s*[↑↓])?", r"|\g<0>>", body)
    if re.search("[↑↓]2", body):
        body = re.sub("(?<=[↑↓])[12]", r"_\g<0>", body)
    return _TENSOR_SQUARE.sub(r"\1\1", _NUMBERS_ON_THE_LINE.sub(r">_{\1\2}\3_{\4\5}", body))


def _multiplied(first: list[Term], second: list[Term]) -> list[Term]:
    """The tensor product of two sums."""
    if len(first[0].labels) + len(second[0].labels) > 2:
        raise BenchError("A gun fires one atom or two, so a term cannot have more than two labels.")
    return [
        Term(one.coefficient * other.coefficient, (*one.labels, other.labels[0]._replace(link="product")))
        for one, other in product(first, second)
    ]


def _left_atom_first(term: Term) -> Term:
    sides = [label.side for label in term.labels]
    if len(sides) == 1 or sides in ([None, None], [0, 1]):
        return term
    if sides != [1, 0]:
        raise BenchError("Each term needs one label for each atom, as in |0>_A|1>_B or |+>_1|->_2.")
    right, left = term.labels
    return Term(term.coefficient, (left._replace(link=right.link), right._replace(link=left.link)))


def _warn_of_lost_brackets(text: str, between: list[str]) -> None:
    """Warn of the marks that a printed formula leaves when it is pasted as one line."""
    first, *inner, last = (re.sub(r"\s", "", part) for part in between)
    if any(re.search(r"(?<![0-9.,/^√])1√", part) for part in (first, *inner, last)):
        warn_about_input(f'In "{text}", 1√ is read as a product. If a fraction bar was lost, write 1/√.')
    if not inner:
        return
    if re.search(r"\s\([0-9]+\.[0-9]+\)$", between[-1]) and not last.startswith(")"):
        warn_about_input(
            f'In "{text}", the number at the end multiplies the last ket. Remove an equation\'s number.'
        )
    root = rf"(?:√|sqrt)(?:{len(inner) + 1}|\({len(inner) + 1}\))"
    only_signs = all(re.fullmatch(f"[-+{MINUS_SIGNS}]i?", part) for part in inner)
    if only_signs and re.fullmatch(f"1/{root} | /?{root}", f"{first} {last}"):
        warn_about_input(
            f'In "{text}", the root belongs to one ket only. If it is for the sum, put that in brackets.'
        )
