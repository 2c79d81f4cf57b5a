"""Reads `claims.txt`, and judges each number in a text by its claims or else by its own place."""

import math
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spin_arcade.physics.parsing.expressions import parse_formula

from . import closed_forms
from .benches import Place
from .derived import derived
from .reading import numbers_in

EVERYWHERE = "everywhere"
_SLOT = re.compile(r"\{(=?)(?:([a-z])=(?!=))?([^{}]*)\}")
_OF_PLACE = [
    "step",
    "position",
    "at",
    "device",
    "share",
    "leaving",
    "dial",
    "turn",
    "vector",
    "needle",
    "target",
]
# A text is searched with each number blanked out by one of these and then the other, at its full length.
_FIRST, _REST = "\x01", "\x02"


class Verdict(NamedTuple):
    """How a number is accounted for. A `fault` is empty if it is right."""

    how: str  # "calculated", "quoted", "derived" or "unchecked"
    fault: str = ""
    claim: str = ""


@cache
def claims():
    """The lines of the table, by the file that they are about."""
    table = {}
    for line in Path(__file__).with_name("claims.txt").read_text("utf-8").splitlines():
        if heading := re.fullmatch(r"\[(.+)\]", line):
            lines = table.setdefault(heading[1], [])
        elif line and not line.startswith("#"):
            lines.append(line)
    return table


@cache
def _pattern(claim):
    literals = [re.escape(words).replace("…", ".*?") for words in _SLOT.split(claim)[::4]]
    slots = ["(.+?)" if slot[1] else f"({_FIRST}{_REST}*)" for slot in _SLOT.finditer(claim)]
    joined = "".join(words + slot for words, slot in zip(literals, [*slots, ""], strict=True))
    joined = re.sub(r"\\\$$", "$", re.sub(r"^\\\^", "^", joined))
    return re.compile(joined, re.IGNORECASE)


@cache
def _calculated(claim, place_of):
    """The value of each slot of `claim`, in the step that the text `place_of` belongs to."""
    place, values = Place(place_of), []
    names = vars(math) | vars(closed_forms) | {name: getattr(place, name) for name in _OF_PLACE}
    for _, letter, expression in _SLOT.findall(claim):
        values.append(eval(expression, names))
        names[letter] = values[-1]
    return values


def _formula(written):
    """The value of a formula in t, or of a vector such as (1, √2, 1)/2."""
    vector = re.fullmatch(r"\((.+,.+)\)(?:/(.+))?", written)
    entries, divisor = (vector[1].split(","), vector[2] or "1") if vector else ([written], "1")
    return np.array([parse_formula(f"({entry})/({divisor})")(closed_forms.T) for entry in entries])


def _claimed(text, numbers, claim):
    """Yields each number that `claim` covers in `text`, with its verdict."""
    blanked = text.words
    for one in numbers:
        blanked = blanked[: one.start] + _FIRST.ljust(len(one.written), _REST) + blanked[one.end :]
    for found in _pattern(claim).finditer(blanked):
        values = _calculated(claim, text._replace(words=""))
        for group, ((is_formula, _, expression), value) in enumerate(
            zip(_SLOT.findall(claim), values, strict=True), 1
        ):
            start, end = found.span(group)
            inside = [one for one in numbers if start <= one.start < end]
            right = (
                np.allclose(_formula(text.words[start:end]), value) if is_formula else inside[0].states(value)
            )
            how = "quoted" if re.fullmatch(r"[-\d./]+", expression) else "calculated"
            fault = "" if right else f"{expression} is {np.round(value, 4)}"
            yield from ((one, Verdict(how, fault, claim)) for one in inside)


def verdicts(text):
    """The verdict on each number in `text`. Where claims overlap, any one of them can fault a number."""
    numbers, found = numbers_in(text.words), {}
    if not numbers:
        return {}
    for claim in (*claims()[EVERYWHERE], *claims().get(text.file, ())):
        for number, verdict in _claimed(text, numbers, claim):
            if number not in found or not found[number].fault:
                found[number] = verdict
    found |= dict.fromkeys(derived(text, [one for one in numbers if one not in found]), Verdict("derived"))
    unchecked = Verdict("unchecked", "no claim in claims.txt covers it")
    return {number: found.get(number, unchecked) for number in numbers}
