"""The totals of a vote, from what a clicker system exports or a lecturer types."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..files.toml.documents import MAX_BYTES, read_text
from ..files.toml.tables import keyword
from ..physics.errors import InputError

_NUMBER = r"\d{1,7}(?:[.,]\d+)?"
_AMOUNT = re.compile(rf"({_NUMBER}) ?(%|votes?|responses?)?(?: ?\({_NUMBER} ?%\))?")
_LABEL = re.compile(r"(?:(?:choice|option|answer) )?\(?([a-j]|[1-9])(?:[.):]|[.):] .*| - .*|\) ?.*)?")
_TYPED_PAIR = re.compile(r"([a-j]) ?[:=)]? ?(\d+(?:\.\d+)?%?)|([1-9]) ?[:=)] ?(\d+(?:\.\d+)?%?)")
_COUNT_HEADING = re.compile(r"count|votes|responses|total|frequency|results|number of")
_OTHER_HEADING = re.compile(
    r"score|point|total|grade|correct|attempt|rank|time|name|section|group|team|seat|initial|\bid\b|^#$|^no\.?$"
)
_SUMMARY = re.compile(r"(total|sum|average|mean|correct|answer key|key)\b")
_MOST_COLUMNS = 500

Rows = list[list[str]]


class Votes(NamedTuple):
    """`totals` has a number for each choice. `remark` says what was picked or left out, if anything."""

    totals: tuple[float, ...]
    remark: str = ""


def export_text(path: Path) -> str:
    """The text of the export at `path`. Names in an unknown code page do not matter. Raises InputError."""
    try:
        return read_text(path)
    except InputError:
        with suppress(OSError):
            if path.stat().st_size <= MAX_BYTES and b"\0" not in (data := path.read_bytes()):
                return data.decode(errors="replace")
        raise


def read_votes(text: str, choices: Sequence[str]) -> Votes:
    """The votes in `text` for these `choices`, each named by its number, its letter or its words.

    The text is bare totals in order, a table of totals, or a table with a row for each voter. Raises
    InputError, and never quotes the text, which may name students while a hall is watching.
    """
    lines = [line for line in text.splitlines() if line.strip(" \t,;")]
    ballot, count = _Ballot(choices), len(choices)
    joined = keyword(" ".join(lines))
    votes = _labelled_totals(joined, ballot) or _bare_totals(joined, ballot, len(lines))
    if not votes:
        rows = _rows(lines)
        votes = _totals_across(rows, ballot) or _totals_down(rows, ballot) or _voters(rows, ballot)
    if not votes:
        example = " ".join(["12", "30", "5", "3"][:count])
        raise InputError(f"No votes were found. Give a total for each choice, such as {example}.")
    if not any(votes.totals):
        raise InputError("Every total is zero. Was the vote closed before it was exported?")
    return votes


class _Ballot:
    """Matches a cell's text to the index of a choice. A higher index is a clicker button with no choice."""

    def __init__(self, choices: Sequence[str]) -> None:
        self.count = len(choices)
        self._texts = {self._plain(keyword(choice)): index for index, choice in enumerate(choices)}

    @staticmethod
    def _plain(cell: str) -> str:
        percent = re.fullmatch(rf"({_NUMBER}) ?%", cell)
        return f"{float(percent[1].replace(',', '.')):g}%" if percent else cell.rstrip(".")

    def index(self, cell: str) -> int | None:
        if (plain := self._plain(cell)) in self._texts:
            return self._texts[plain]
        label = _LABEL.fullmatch(cell)
        return None if not label else int(label[1]) - 1 if label[1].isdigit() else ord(label[1]) - ord("a")

    def votes(self, totals: dict[int, float], remark: str = "") -> Votes:
        if stray := sum(total for index, total in totals.items() if index >= self.count):
            remark = f"{remark} Left out: {stray:g} for choices that are not on offer.".strip()
        return Votes(tuple(totals.get(index, 0) for index in range(self.count)), remark)


def _amount(cell: str) -> float | None:
    found = _AMOUNT.fullmatch(cell)
    if not found:
        return None
    thousands = found[2] != "%" and re.fullmatch(r"[1-9]\d{0,2},\d{3}", found[1])
    return float(found[1].replace(",", "" if thousands else "."))


def _labelled_totals(text: str, ballot: _Ballot) -> Votes | None:
    """Totals that each follow their choice's letter or number: "A 12, B 30"."""
    pairs = [] if _TYPED_PAIR.sub("", text).strip(" ,;") else _TYPED_PAIR.findall(text)
    totals = {ballot.index(pair[0] or pair[2]) or 0: _amount(pair[1] or pair[3]) or 0 for pair in pairs}
    return ballot.votes(totals) if pairs and len(totals) == len(pairs) else None


def _bare_totals(text: str, ballot: _Ballot, lines: int) -> Votes | None:
    """Totals in order, with nothing else: "12 30 5"."""
    # Among spaces or semicolons, a comma between digits belongs to its number.
    cells = re.split(r"[,;]? |;" if re.search("[ ;]", text) else ",", text.replace(" %", "%").strip(",;"))
    amounts = [amount for cell in cells if (amount := _amount(cell)) is not None]
    if len(amounts) < len(cells) or lines not in (1, len(cells)) or (lines > 1 and "," in text):
        return None
    # A system with five buttons gives five totals.
    if len(amounts) < ballot.count or any(amounts[ballot.count :]):
        if lines > 1 and all(ballot.index(cell) is not None for cell in cells):
            return None
        raise InputError(f"There are {ballot.count} choices, so give as many totals, not {len(amounts)}.")
    return ballot.votes(dict(enumerate(amounts)))


def _rows(lines: list[str]) -> Rows:
    marks = [mark for mark in "\t;,:" if 2 * sum(mark in line for line in lines) >= len(lines)]
    if not marks:
        lines = [re.sub(rf" +({_NUMBER} ?%?)\s*$", r"\t\1", line) for line in lines]
    with suppress(csv.Error):
        table = csv.reader(lines, delimiter=marks[0] if marks else "\t", skipinitialspace=True)
        return [[keyword(cell) for cell in row[:_MOST_COLUMNS]] for row in table]
    return []


def _cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def _totals_across(rows: Rows, ballot: _Ballot) -> Votes | None:
    """The choices head the columns. Of several questions, the last is the one just asked."""
    for place, heading in enumerate(rows[:10]):
        cells = enumerate(map(ballot.index, heading))
        named = [(column, index) for column, index in cells if index is not None]
        indexes = [index for _, index in named]
        if sorted(indexes) != list(range(max(len(indexes), ballot.count))):
            continue
        if any(all(_cell(row, column) for column, _ in named) for row in rows[:place]):
            continue  # one voter's answers to several questions
        found = [
            {index: _amount(_cell(row, column) or "0") for column, index in named}
            for row in rows[place + 1 :]
        ]
        if found and all(None not in totals.values() for totals in found):
            remark = f"The last of {len(found)} rows was used." if len(found) > 1 else ""
            return ballot.votes({index: total or 0 for index, total in found[-1].items()}, remark)
    return None


def _totals_down(rows: Rows, ballot: _Ballot) -> Votes | None:
    """Each choice has a row, with its total to the right of its name or under a heading that says so."""
    for column in range(max(map(len, rows), default=0)):
        named = [(index, row) for row in rows if (index := ballot.index(_cell(row, column))) is not None]
        indexes = [index for index, _ in named]
        # An export of several questions repeats the choices for each.
        block = list(dict.fromkeys(indexes))
        if len(block) < 2 or indexes != block * (len(indexes) // len(block)):
            continue
        heading = rows[max(0, rows.index(named[0][1]) - 1)]
        last = named[-len(block) :]
        if _COUNT_HEADING.search(_cell(heading, column)) and last[0][1][column].isdigit():
            continue  # small totals look like the numbers of choices
        counts = _count_columns(last, heading, column, ballot)
        headed = [other for other in counts if _COUNT_HEADING.search(_cell(heading, other))]
        # Without such a heading, these may be voters: numbered from 1, or followed by their scores.
        too_many = len(block) > ballot.count + 2 or len(block) < len(indexes)
        if counts and (headed or not (too_many or _heads_voters(heading, (column, *counts)))):
            best = min(headed or counts, key=lambda other: last[0][1][other].endswith("%"))
            questions = len(indexes) // len(block)
            remark = f"The last of {questions} questions was used." if questions > 1 else ""
            return ballot.votes({index: _amount(row[best]) or 0 for index, row in last}, remark)
    return None


def _count_columns(
    named: list[tuple[int, list[str]]], heading: list[str], names: int, ballot: _Ballot
) -> list[int]:
    """The columns that may hold the totals of the choices that are named in the column `names`."""
    return [
        other
        for other in range(len(named[0][1]))
        if (other > names or (other < names and _COUNT_HEADING.search(_cell(heading, other))))
        and all(_amount(_cell(row, other)) is not None for _, row in named)
        and not all(_cell(row, other).endswith("%") and ballot.index(row[other]) == i for i, row in named)
    ]


def _heads_voters(heading: list[str], columns: Sequence[int]) -> bool:
    about_people = any(re.search("student|voter|participant", cell) for cell in heading)
    return about_people or any(_OTHER_HEADING.search(_cell(heading, column)) for column in columns)


def _answer_columns(rows: Rows, ballot: _Ballot) -> Iterator[tuple[bool, int, Counter[int], int]]:
    """Each column of answers: whether it is in letters, its index, its totals and how many were unread."""
    for column in range(max(map(len, rows), default=0)):
        cells = [cell for row in rows if (cell := _cell(row, column)).strip("-")]
        first = next((place for place, cell in enumerate(cells) if ballot.index(cell) is not None), None)
        if first is None or (first and _OTHER_HEADING.search(cells[first - 1])):
            continue
        tally = Counter(index for cell in cells[first:] if (index := ballot.index(cell)) is not None)
        if not first and len(rows[0]) > 1 and max(tally.values()) == 1:
            continue  # with no heading, this may as well be a table of totals
        if 2 * sum(tally[index] for index in range(ballot.count)) > len(cells) - min(first, 3):
            yield not cells[first].isdigit(), column, tally, len(cells) - first - tally.total()


def _voters(rows: Rows, ballot: _Ballot) -> Votes | None:
    """Each voter has a row, and each question a column."""
    found = list(_answer_columns([row for row in rows if row and not _SUMMARY.match(row[0])] or rows, ballot))
    if not found:
        return None
    # Letters and words are surely answers, where digits may be marks.
    lettered, column, tally, unread = max(found, key=lambda entry: entry[:2])
    rivals = sum(entry[0] == lettered for entry in found)
    remark = f"Of {rivals} columns of answers, the last was used (column {column + 1})." if rivals > 1 else ""
    if unread:
        remark += f" Left out: {unread} that named no single choice."
    return ballot.votes(dict(tally), remark.strip())
