"""Finds the numbers in an English text: digits, percentages, fractions, and fractions in words."""

import re
from fractions import Fraction
from typing import NamedTuple
from unicodedata import numeric

_COUNTING = "one two three four five six seven eight nine ten eleven twelve"
COUNTS = {word: count for count, word in enumerate(_COUNTING.split(), 1)}
PARTS = {"half": 2, "third": 3, "quarter": 4, "fifth": 5, "sixth": 6, "eighth": 8, "tenth": 10}
PARTS |= {"sixteenth": 16}
_COUNT = rf"(?:{'|'.join(COUNTS)}|\d+)"
_PART = "|".join(PARTS)
_RATIO = (
    rf"({_COUNT})(?: (?:atoms?|times?|rounds?|runs?|pairs?|mistake))? (?:in every|in|of the) ({_COUNT})\b"
)
_FRACTION = rf"(?:({'|'.join(COUNTS)}|an?) )?({_PART})s?\b"
_DIGITS = r"(?:(?<![\w)²])[−+-])?(?:\d+(?: 000)?(?:\.\d+)?(?:/\d+)?|[¼½¾])[%°]?"
NUMBER = rf"(?:\b{_RATIO}|\bhalf and half|\bfifty-fifty|\b{_FRACTION}|{_DIGITS})"
# Names, keys and ordinals, which count nothing.
_NOT_A_NUMBER = re.compile(
    r"\b(?:Unknown|Box|Guard|Gate|Rejects|[Rr]ule|[Ss]pin)[ -][\d½]|\bF\d\b|[Hh]alf-atoms|one of the two"
    r"|the third\b(?! turn| way)|(?:^A|asks? a) third way"
)


class Number(NamedTuple):
    """A number as it is `written` from `start`. `unit` is "share", "angle" or "plain"."""

    written: str
    start: int
    value: float
    unit: str
    rounding: float

    @property
    def end(self):
        return self.start + len(self.written)

    def states(self, value):
        """Whether this is `value`, to the digits that are written. Fractions and zero must be exact."""
        return abs(self.value - value) <= (self.rounding if self.value else 0) + 1e-6


def read_number(written, start=0):
    word = written.lower().replace("−", "-")
    if ratio := re.fullmatch(_RATIO, word):
        top, bottom = (COUNTS.get(part) or int(part) for part in ratio.groups())
        return Number(written, start, top / bottom, "share", 0)
    if word in ("half and half", "fifty-fifty"):
        return Number(written, start, 0.5, "share", 0)
    if fraction := re.fullmatch(_FRACTION, word):
        return Number(written, start, COUNTS.get(fraction[1], 1) / PARTS[fraction[2]], "share", 0)
    if word[-1] in "¼½¾":
        return Number(written, start, numeric(word[-1]) * (-1 if word[0] == "-" else 1), "share", 0)
    digits, scale = word.rstrip("%°").replace(" ", ""), 0.01 if word.endswith("%") else 1
    unit = "angle" if word.endswith("°") else "share" if "%" in word or "/" in word else "plain"
    rounding = 0 if "/" in word else 0.5 * 10 ** -len(digits.partition(".")[2]) * scale
    return Number(written, start, float(Fraction(digits)) * scale, unit, rounding)


def numbers_in(text):
    masked = _NOT_A_NUMBER.sub(lambda name: "_" * len(name[0]), text)
    return [read_number(found[0], found.start()) for found in re.finditer(NUMBER, masked, re.IGNORECASE)]
