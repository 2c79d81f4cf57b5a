"""Finds every poll in a text, whatever its layout."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ...files.toml.documents import MAX_BYTES, read_text
from ...physics.errors import InputError
from . import headings
from .ballot import Ballot, Naming, Votes
from .sheet import Row, cell_at, read_cells, tables
from .totals import totals_across, totals_down
from .typed import typed_totals
from .voters import voter_polls

WORKBOOKS = (".xlsx", ".xls", ".ods")


def export_text(path: Path) -> str:
    """The text of the export at `path`. Names in an unknown code page do not matter. Raises InputError."""
    if path.suffix.lower() in WORKBOOKS:
        raise InputError(
            "A workbook cannot be read. Export the votes as CSV, or copy the totals and paste them."
        )
    try:
        return read_text(path)
    except InputError:
        with suppress(OSError):
            if path.stat().st_size <= MAX_BYTES and b"\0" not in (data := path.read_bytes()):
                return data.decode(errors="replace")
        raise


def read_polls(text: str, choices: Sequence[str]) -> list[Votes]:
    """The polls in `text` that offer these `choices`, oldest first. There is at least one.

    Raises InputError, and never quotes the text, which may name students while a hall is watching.
    """
    ballot = Ballot(choices)
    polls = [typed] if (typed := typed_totals(text, ballot)) else _exported_polls(text, ballot)
    if not polls:
        example = " ".join(["12", "30", "5", "3"][: ballot.count])
        raise InputError(
            "No votes were found. Answers must be the choices' own words, letters or numbers. "
            f"Or give a total for each choice, such as {example}."
        )
    if not (polls := [poll for poll in polls if any(poll.totals)]):
        raise InputError("Every total is zero. Was the vote closed before it was exported?")
    return polls


def _exported_polls(text: str, ballot: Ballot) -> list[Votes]:
    rows, written = read_cells(text)
    _restore_percent_signs(rows, ballot)
    polls, rows = totals_across(rows, ballot)
    doubt = None
    for table in tables(rows, ballot):
        try:
            polls += totals_down(table, ballot) or voter_polls(table, ballot)
        except InputError as error:
            doubt = error
    # Beside a poll in words or letters, a table of small numbers is a report's own statistics.
    sure = [poll for poll in polls if poll.naming != Naming.DIGIT]
    if doubt and not sure:
        raise doubt
    polls = _without_summaries(sure or polls)
    if all(poll.started is not None for poll in polls):
        polls.sort(key=lambda poll: poll.started or 0)
    return [poll._replace(title=written.get(poll.title, "")) for poll in polls]


def _restore_percent_signs(rows: list[Row], ballot: Ballot) -> None:
    """A spreadsheet can save 100% as 1, which would otherwise pass for the first choice."""
    heading, *body = rows or [[]]
    for column, label in enumerate(heading):
        if not headings.asks(label) or headings.POLL.fullmatch(label) or headings.COUNT.fullmatch(label):
            continue
        cells = [cell for row in body if not headings.NO_ANSWER.fullmatch(cell := cell_at(row, column))]
        percents = ballot.with_percent_signs(cells)
        for row in body:
            if cell_at(row, column) in percents:
                row[column] = percents[row[column]]


def _without_summaries(polls: list[Votes]) -> list[Votes]:
    """The polls, less each table of totals that only sums up a list of voters."""
    kept = dict(enumerate(polls))
    unmatched = [place for place, poll in kept.items() if poll.by_voter]
    for place, summary in enumerate(polls):
        if summary.by_voter:
            continue
        same = [other for other in unmatched if polls[other].totals == summary.totals]
        beside = [
            other for other in unmatched if abs(other - place) == 1 and polls[other].title == summary.title
        ]
        if matches := beside or same or (unmatched if len(polls) == 2 and not summary.title else []):
            voters = polls[match := matches[0]]
            differs = ("The file's own summary differs, so its voters were counted.",) * (match not in same)
            kept[match] = voters._replace(
                title=summary.title or voters.title, remarks=voters.remarks + differs
            )
            unmatched.remove(match)
            del kept[place]
    return list(kept.values())
