"""Totals that come with nothing else, as a lecturer types them."""

import re

from ...files.toml.tables import keyword
from ...physics.errors import InputError
from .ballot import Ballot, Votes, amount

_TYPED_PAIR = re.compile(r"([a-j]) ?[:=)]? ?(\d+(?:\.\d+)?%?)|([1-9]) ?[:=)] ?(\d+(?:\.\d+)?%?)")


def typed_totals(text: str, ballot: Ballot) -> Votes | None:
    lines = [line for line in text.splitlines() if line.strip(" \t,;")]
    joined = keyword(" ".join(lines))
    return _labelled_totals(joined, ballot) or _bare_totals(joined, ballot, len(lines))


def _labelled_totals(text: str, ballot: Ballot) -> Votes | None:
    """Totals that each follow their choice's letter or number: "A 12, B 30"."""
    pairs = [] if _TYPED_PAIR.sub("", text).strip(" ,;") else _TYPED_PAIR.findall(text)
    totals = {ballot.index(pair[0] or pair[2]) or 0: amount(pair[1] or pair[3]) or 0 for pair in pairs}
    return ballot.votes(totals) if pairs and len(totals) == len(pairs) else None


def _bare_totals(text: str, ballot: Ballot, lines: int) -> Votes | None:
    """Totals in order, with nothing else: "12 30 5"."""
    # Among spaces or semicolons, a comma between digits belongs to its number.
    cells = re.split(r"[,;]? |;" if re.search("[ ;]", text) else ",", text.replace(" %", "%").strip(",;"))
    amounts = [total for cell in cells if (total := amount(cell)) is not None]
    if len(amounts) < len(cells) or lines not in (1, len(cells)) or (lines > 1 and "," in text):
        return None
    # A system with five buttons gives five totals.
    if len(amounts) < ballot.count or any(amounts[ballot.count :]):
        if lines > 1 and all(ballot.index(cell) is not None for cell in cells):
            return None
        raise InputError(f"There are {ballot.count} choices, so give as many totals, not {len(amounts)}.")
    return ballot.votes(dict(enumerate(amounts)))
