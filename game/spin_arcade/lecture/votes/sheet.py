"""Splits an export into its cells, and into the tables that are stacked in it."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

from ...files.toml.tables import keyword
from . import headings
from .ballot import NUMBER, Ballot, amount

_MOST_COLUMNS = 500

Row = list[str]


@dataclass
class Table:
    title: str = ""
    heading: Row = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    @property
    def columns(self) -> range:
        return range(max(map(len, self.rows), default=0))

    def label(self, column: int) -> str:
        return cell_at(self.heading, column)

    def values(self, column: int) -> list[str]:
        return [cell_at(row, column) for row in self.rows]


def cell_at(row: Row, column: int) -> str:
    return row[column] if 0 <= column < len(row) else ""


def read_cells(text: str) -> tuple[list[Row], dict[str, str]]:
    """The rows in their plain spelling, and how each cell was first written."""
    lines = [line for line in text.splitlines() if line.strip(" \t,;") and not re.fullmatch("sep=.", line)]
    splits = {mark: _split(lines, mark) for mark in "\t;,:"}
    reach = {mark: sum(len(row) > 1 for row in rows) for mark, rows in splits.items()}
    mark = max("\t;,", key=reach.__getitem__)
    # Commas also stand in dates and titles, so they can reach a little further than the real mark.
    close = [
        other for other in "\t;," if other == mark or (mark == "," and reach[other] >= 0.8 * reach[mark])
    ]
    mark = max(close, key=lambda other: sum(map(len, splits[other])))
    if 2 * reach[mark] >= len(splits[mark]) or (reach[mark] > 2 and 4 * reach[mark] >= len(lines)):
        rows = splits[mark]
    elif 2 * reach[":"] >= len(lines):
        rows = splits[":"]
    else:
        rows = _split([re.sub(rf"(?<! ) +({NUMBER} ?%?)\s*$", r"\t\1", line) for line in lines], "\t")
    plain = {cell: keyword(cell) for row in rows for cell in row}
    written = {word: " ".join(cell.split()) for cell, word in reversed(plain.items())}
    return [[plain[cell] for cell in row] for row in rows if any(map(plain.get, row))], written


def _split(lines: list[str], mark: str) -> list[Row]:
    try:
        rows = csv.reader((f"{line}\n" for line in lines), delimiter=mark, skipinitialspace=True)
        return [row[:_MOST_COLUMNS] for row in rows]
    except csv.Error:
        return []


def tables(rows: list[Row], ballot: Ballot) -> Iterator[Table]:
    """Each table, without its rows of totals and right answers. A heading or a title starts a new one."""

    def holds_a_choice(row: Row) -> bool:
        is_detail = len(_filled(row)) == 2 and headings.DETAIL.fullmatch(row[0])
        return not is_detail and any(ballot.index(cell) is not None for cell in row)

    table = Table()
    for has_choices, group in groupby((row for row in rows if not _sums_up(row, ballot)), holds_a_choice):
        run = list(group)
        if has_choices or (table.rows and not any(_starts_a_table(row, table) for row in run)):
            table.rows += run
            continue
        yield from _without_tally(table, ballot)
        table = _next_table(run, table)
    yield from _without_tally(table, ballot)


def _filled(row: Row) -> Row:
    return [cell for cell in row if cell]


def _sums_up(row: Row, ballot: Ballot) -> bool:
    first, *rest = _filled(row) or [""]
    if not headings.SUMMARY.fullmatch(first) or ballot.index(first) is not None:
        return False
    return any(amount(cell) is not None or ballot.index(cell) is not None for cell in rest)


def _starts_a_table(row: Row, table: Table) -> bool:
    first, *rest = _filled(row)
    if not rest:
        return bool(headings.SECTION.fullmatch(first)) or (
            headings.asks(first) and not headings.NO_ANSWER.fullmatch(first) and bool(row[0])
        )
    # A word that the rows above also hold, such as the role "student", is no label.
    fresh = [cell for column, cell in enumerate(row) if cell != cell_at(table.rows[-1], column)]
    fresh = [cell for cell in fresh if not headings.NO_ANSWER.fullmatch(cell)]
    return row == table.heading or headings.is_heading(fresh)


def _next_table(run: list[Row], before: Table) -> Table:
    """The table that follows `run`, a series of rows that name no choice."""
    wide = [row for row in run if len(_filled(row)) > 1]
    labelled = [row for row in reversed(wide) if headings.is_heading(row)]
    heading = max(labelled or wide, key=lambda row: len(_filled(row)), default=[])
    above = run[: run.index(heading)] if heading else run
    lone = [cells[0] for row in above if len(cells := _filled(row)) == 1]
    titles = [text for text in lone if not headings.SECTION.fullmatch(text)]
    titles += [row[1] for row in above if len(_filled(row)) == 2 and headings.POLL.fullmatch(row[0])][-1:]
    title = next((text for text in reversed(titles) if headings.asks(text)), titles[-1] if titles else "")
    if lone and not titles:
        title = before.title
    return Table(title, heading or (before.heading if titles else []))


def _without_tally(table: Table, ballot: Ballot) -> Iterator[Table]:
    """The table, or its two parts if a tally with no heading stands above or below its voters."""

    def is_tally(row: Row) -> bool:
        first, *rest = _filled(row)
        return bool(ballot.naming(first) and rest) and all(amount(cell) is not None for cell in rest)

    parts = [(tally, list(rows)) for tally, rows in groupby(table.rows, is_tally)]
    if len(parts) == 2:
        tally, voters = (rows for _, rows in sorted(parts, reverse=True))
        distinct = 1 < len(tally) == len({_filled(row)[0] for row in tally})
        if distinct and any(ballot.naming(cell) for row in voters for cell in row):
            yield replace(table, rows=voters)
            return
    if table.rows:
        yield table
