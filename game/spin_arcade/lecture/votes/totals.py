"""Tables that give a total for each choice."""

from collections import defaultdict
from itertools import takewhile

from . import headings
from .ballot import Ballot, Naming, Votes, amount
from .sheet import Row, Table, cell_at


def totals_across(rows: list[Row], ballot: Ballot) -> tuple[list[Votes], list[Row]]:
    """The polls whose choices head the columns, and the rows that are left over."""
    polls: list[Votes] = []
    rest: list[Row] = []
    place = 0
    while place < len(rows):
        row, place = rows[place], place + 1
        named = _choice_columns(row, ballot)
        # Under a full row, these are one voter's answers to several questions.
        if not named or (rest and all(cell_at(rest[-1], column) for column in named)):
            rest.append(row)
        elif body := _rows_of_totals(rows[place:], named, ballot):
            polls += _polls_across(row, body, named, ballot)
            place += len(body)
        else:
            rest.append(row)
    return polls, rest


def _choice_columns(row: Row, ballot: Ballot) -> dict[int, int]:
    named = {column: index for column, cell in enumerate(row) if (index := ballot.index(cell)) is not None}
    complete = sorted(named.values()) == list(range(max(len(named), ballot.count)))
    return named if complete and len({row[column].isdigit() for column in named}) == 1 else {}


def _rows_of_totals(rows: list[Row], named: dict[int, int], ballot: Ballot) -> list[Row]:
    def gives_totals(row: Row) -> bool:
        cells = [cell for column in named if (cell := cell_at(row, column))]
        is_heading = cells == [cell for cell in cells if ballot.naming(cell)] and _choice_columns(row, ballot)
        return not is_heading and all(amount(cell) is not None for cell in cells)

    return list(takewhile(gives_totals, rows))


def _polls_across(heading: Row, body: list[Row], named: dict[int, int], ballot: Ballot) -> list[Votes]:
    polls: list[Votes] = []
    question = next((cell for cell in heading if "?" in cell), "")
    for row in body:
        votes = ballot.votes({index: amount(cell_at(row, column)) or 0 for column, index in named.items()})
        label = next((cell for column, cell in enumerate(row) if cell and column not in named), "")
        shares = _are_shares([cell_at(row, column) for column in named]) or headings.SHARE.fullmatch(label)
        restates = polls and (headings.SUMMARY.fullmatch(label) or (shares and _alike(polls[-1], votes)))
        if not restates:
            polls.append(votes._replace(title=question or label))
    if len(polls) > 2 and all(sum(poll.totals) in (0, 1) for poll in polls):
        # Each voter has a row, with a 1 under their choice.
        return [Votes(tuple(map(sum, zip(*(poll.totals for poll in polls), strict=True))), by_voter=True)]
    return polls


def _are_shares(cells: list[str]) -> bool:
    return any(cell.endswith("%") or (amount(cell) or 0) % 1 for cell in cells)


def _alike(one: Votes, other: Votes) -> bool:
    """Whether two polls are in the same proportions, but for rounding."""
    first, second = sum(one.totals) or 1, sum(other.totals) or 1
    return all(abs(a / first - b / second) < 0.02 for a, b in zip(one.totals, other.totals, strict=True))


def totals_down(table: Table, ballot: Ballot) -> list[Votes]:
    """The polls of a table in which each choice has a row."""
    for names in table.columns:
        if headings.POLL.fullmatch(table.label(names)) and not any(map(ballot.naming, table.values(names))):
            continue  # the numbers of the questions
        runs = _runs(table, names, ballot)
        if runs and (counts := _count_columns(table, names, runs, ballot)):
            return [
                _poll_down(table, run, names, column, len(counts) > 1, ballot)
                for run in runs
                for column in counts
            ]
    return []


def _question(table: Table, row: Row, names: int) -> str:
    labelled = [
        at for at, label in enumerate(table.heading) if at != names and headings.POLL.fullmatch(label)
    ]
    return cell_at(row, labelled[-1]) if labelled else ""


def _runs(table: Table, names: int, ballot: Ballot) -> list[Table]:
    """The rows of each question, if the column `names` goes through the choices once for each."""
    runs: list[Table] = []
    seen: set[int | None] = set()
    for row in table.rows:
        index, question = ballot.index(cell_at(row, names)), _question(table, row, names)
        if not runs or (index is not None and index in seen) or question not in ("", runs[-1].title):
            runs.append(Table(question))
            seen = set()
        seen.add(index)
        runs[-1].rows.append(row)
    orders = [[at for cell in run.values(names) if (at := ballot.index(cell)) is not None] for run in runs]
    if all(run.title for run in runs) and len({run.title for run in runs}) == len(runs):
        return [run for run, order in zip(runs, orders, strict=True) if len(order) > 1]
    return runs if all(len(order) > 1 and set(order) == set(orders[0]) for order in orders) else []


def _count_columns(table: Table, names: int, runs: list[Table], ballot: Ballot) -> list[int]:
    """The columns of totals for the choices in the column `names`. There are none if the rows are voters."""
    rows = [row for run in runs for row in run.rows if ballot.index(cell_at(row, names)) is not None]
    named, label = Table(rows=rows), table.label(names)
    numbered = all(cell.isdigit() for cell in named.values(names))
    varied = [table.label(at) for at in table.columns if at != names and len(set(named.values(at))) > 1]
    if any(headings.PERSON.fullmatch(other) and not headings.ROW_NUMBER.fullmatch(other) for other in varied):
        return []
    if numbered and not headings.CHOICE.fullmatch(label):
        counts_people = headings.COUNT.fullmatch(label) or (
            label != "name" and headings.PERSON.fullmatch(label)
        )
        if counts_people or any(map(headings.CHOICE.fullmatch, table.heading)):
            return []
    counts = [
        column
        for column in table.columns
        if (column > names or (column < names and headings.COUNT.fullmatch(table.label(column))))
        and any(named.values(column))
        and all(amount(cell or "0") is not None for cell in named.values(column))
        and not all(
            cell_at(row, column).endswith("%") and ballot.index(row[column]) == ballot.index(row[names])
            for row in rows
        )
    ]
    headed = [column for column in counts if headings.COUNT.fullmatch(table.label(column))]
    if not headed:
        # These may be voters: numbered from 1, or followed by their scores.
        scored = any(
            headings.is_bookkeeping(other := table.label(column), table.heading)
            and not headings.SHARE.fullmatch(other)
            for column in (names, *counts)
        )
        answers = numbered and not headings.CHOICE.fullmatch(label) and _has_answers(table, names, ballot)
        repeats = len(runs) > 1 and not runs[0].title
        if scored or answers or repeats or len(rows) > (ballot.count + 2) * len(runs):
            return []
    voted = [column for column in counts if column in headed or headings.asks(table.label(column))]
    whole = [
        column
        for column in voted or counts
        if not _are_shares(named.values(column)) and not headings.SHARE.fullmatch(table.label(column))
    ]
    if len(whole) > 1:
        whole = [column for column in whole if not headings.SUMMARY.fullmatch(table.label(column))] or whole
    # Per cents may come without their sign.
    given = [Votes(tuple(amount(cell) or 0 for cell in named.values(column))) for column in whole]
    whole[1:] = [
        column
        for column, votes in zip(whole[1:], given[1:], strict=True)
        if abs(sum(votes.totals) - 100) > 2 or not _alike(given[0], votes)
    ]
    chosen = whole or voted or counts
    return chosen if all(table.label(column) for column in chosen) and (voted or whole) else chosen[:1]


def _has_answers(table: Table, numbers: int, ballot: Ballot) -> bool:
    """Whether a column beside the `numbers` holds voters' answers, which makes those row numbers."""
    for column in table.columns:
        cells, label = [cell for cell in table.values(column) if cell], table.label(column)
        if column == numbers or not cells or headings.SHARE.fullmatch(label):
            continue
        if all(ballot.index(cell) is not None for cell in cells):
            shares = all(cell.endswith("%") for cell in cells)
            if headings.asks(label) or (shares and (label or sum(amount(c) or 0 for c in cells) != 100)):
                return True
    return False


def _poll_down(table: Table, run: Table, names: int, column: int, several: bool, ballot: Ballot) -> Votes:
    given = {
        cell: amount(total) or 0 for cell, total in zip(run.values(names), run.values(column), strict=True)
    }
    totals: dict[int, float] = defaultdict(float)
    for cell, total in given.items():
        if not headings.NO_ANSWER.fullmatch(cell):
            totals[ballot.count if (at := ballot.index(cell)) is None else at] += total
    title = table.label(column) if several else run.title or table.title
    # A heading such as "Choice" vouches for digits.
    vouched = Naming.LETTER if headings.CHOICE.fullmatch(table.label(names)) else Naming.DIGIT
    naming = max(ballot.naming(cell) or vouched for cell in given)
    return ballot.votes(totals)._replace(title=title, naming=naming)
