"""Which choice a cell names, and the totals that a poll comes to."""

import re
from collections.abc import Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from ...files.toml.tables import keyword

NUMBER = r"\d{1,7}(?:[.,]\d+)?"
_AMOUNT = re.compile(rf"({NUMBER}) ?(%|votes?|responses?)?(?: ?\({NUMBER} ?%\))?")
_LABEL = re.compile(r"(?:(?:choice|option|answer) )?\(?([a-j]|[1-9])(?:[.):]|[.):] (.*)| - (.*)|\) ?(.*))?")


class Naming(IntEnum):
    """How a cell names a choice, from the least sure way to the surest."""

    DIGIT = 0
    LETTER = 1
    WORDS = 2


class Votes(NamedTuple):
    """One poll. `totals` has a number for each choice, and `remarks` say what was left out."""

    totals: tuple[float, ...]
    title: str = ""
    remarks: tuple[str, ...] = ()
    naming: Naming = Naming.WORDS
    by_voter: bool = False  # counted from a row for each voter
    started: float | None = None  # in seconds, to put one file's polls in order


class Ballot:
    """Matches a cell's text to the index of a choice. A higher index is a clicker button with no choice."""

    def __init__(self, choices: Sequence[str]) -> None:
        self.count = len(choices)
        self._texts = {_plain(keyword(choice)): index for index, choice in enumerate(choices)}

    def index(self, cell: str) -> int | None:
        if (plain := _plain(cell)) in self._texts:
            return self._texts[plain]
        if not (label := _LABEL.fullmatch(cell)):
            return None
        # A system may shuffle the choices, so their words outrank their letters.
        if (words := _plain(label[2] or label[3] or label[4] or "")) in self._texts:
            return self._texts[words]
        return int(label[1]) - 1 if label[1].isdigit() else ord(label[1]) - ord("a")

    def naming(self, cell: str) -> Naming | None:
        if self.index(cell) is None:
            return None
        if cell.rstrip(".").isdigit():
            return Naming.DIGIT
        return Naming.WORDS if _plain(cell) in self._texts else Naming.LETTER

    def with_percent_signs(self, cells: Sequence[str]) -> dict[str, str]:
        """What each cell stands for, if all `cells` are the choices written as 25, or all as 0.25."""
        bare = all(re.fullmatch(NUMBER, cell) for cell in cells)
        if bare and any(self.index(cell) is None for cell in cells):
            for scale in (1, 100):
                percents = {cell: f"{float(cell.replace(',', '.')) * scale:g}%" for cell in cells}
                if all(percent in self._texts for percent in percents.values()):
                    return percents
        return {}

    def votes(self, totals: Mapping[int, float], *remarks: str) -> Votes:
        if stray := sum(total for index, total in totals.items() if index >= self.count):
            remarks += (f"Left out: {stray:g} for choices that are not on offer.",)
        return Votes(tuple(totals.get(index, 0) for index in range(self.count)), remarks=remarks)


def _plain(cell: str) -> str:
    cell = cell.rstrip(".;")
    percent = re.fullmatch(rf"({NUMBER}) ?%", cell)
    return f"{float(percent[1].replace(',', '.')):g}%" if percent else cell


def amount(cell: str) -> float | None:
    """The total that `cell` gives, as in "12", "12 votes" or "40%"."""
    found = _AMOUNT.fullmatch(cell)
    if not found:
        return None
    thousands = found[2] != "%" and re.fullmatch(r"[1-9]\d{0,2},\d{3}", found[1])
    return float(found[1].replace(",", "" if thousands else "."))
