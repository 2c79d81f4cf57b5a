"""Tables that have a row for each answer that a voter sent."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...physics.errors import InputError
from . import headings
from .ballot import Ballot, Naming, Votes
from .sheet import Table
from .times import DAY, moments

_NOBODY = re.compile(r"-*|n/a|guest|unknown|unregistered|an[oó]n[iy]m\w*(?: \D+)?")
_ADDRESS = re.compile(r"[^\s@]+@[^\s@]+|#[0-9a-f]{6,8}")  # an e-mail address, or a remote's number
_PAUSE_BETWEEN_ROUNDS = 60  # seconds


class _Answer(NamedTuple):
    voter: str  # empty if anonymous
    time: float | None
    cell: str


def voter_polls(table: Table, ballot: Ballot) -> list[Votes]:
    """A poll for each column of answers and each question that its rows name. Raises InputError."""
    columns = _answer_columns(table, ballot)
    if not columns:
        return []
    voters, times = _voters(table), _times(table)
    shared = [column for column in table.columns if column not in columns and _names_polls(table, column)]
    asked: dict[tuple[int | None, tuple[str, ...]], list[_Answer]] = defaultdict(list)
    for column in columns:
        # Zoom writes each question to the left of its answer, and heads neither.
        paired = bool(table.heading) and column > 0 and not (table.label(column) or table.label(column - 1))
        keys = [other for other in shared if table.label(other) or not paired] + [column - 1] * paired
        questions = [table.values(key) for key in keys]
        for place, cell in enumerate(table.values(column)):
            if not headings.NO_ANSWER.fullmatch(cell) or ballot.index(cell) is not None:
                question = tuple(values[place] for values in questions)
                asked[None if paired else column, question].append(_Answer(voters[place], times[place], cell))
    polls = []
    for (source, question), answers in asked.items():
        if _mostly_choices([answer.cell for answer in answers], ballot):
            label = "" if source is None else table.label(source)
            title = _title(table, label, question, len(columns) > 1)
            rounds = list(_rounds(sorted(answers, key=lambda answer: answer.time or 0)))
            split = ("Most voters answered again after a pause, so each round is a poll.",) * (
                len(rounds) > 1
            )
            polls += [_count(sent, ballot, split)._replace(title=title) for sent in rounds]
    if len(columns) > 1 and not shared and all(source is not None for source, _ in asked):
        # Questions side by side share their rows' times, so only their order says which came first.
        start = min((time for time in times if time is not None), default=None)
        return [poll._replace(started=start) for poll in polls]
    return polls


def _title(table: Table, label: str, question: tuple[str, ...], several: bool) -> str:
    named = [text for text in question if text and not text.isdigit()]
    if label and (several or not (named or headings.CHOICE.fullmatch(label))):
        return label
    return next(iter([*named, table.title or label]))


def _mostly_choices(cells: list[str], ballot: Ballot) -> bool:
    offered = sum((index := ballot.index(cell)) is not None and index < ballot.count for cell in cells)
    return offered > 0 and 2 * offered >= len(cells)


def _answer_columns(table: Table, ballot: Ballot) -> list[int]:
    found: dict[int, Naming] = {}
    grouped = any(_names_polls(table, column) for column in table.columns)
    for column in table.columns:
        label = table.label(column)
        cells = [cell for cell in table.values(column) if not headings.NO_ANSWER.fullmatch(cell)]
        named = [cell for cell in cells if ballot.index(cell) is not None]
        if not named or headings.is_bookkeeping(label, table.heading):
            continue
        naming = max(ballot.naming(cell) or Naming.DIGIT for cell in named)
        unheaded = not table.heading and len(table.columns) > 1
        if unheaded and len(set(named)) == len(named) and not all(map(moments, table.rows)):
            continue  # this may as well be a table of totals
        if naming == Naming.DIGIT and _counts_up(cells) and not headings.asks(label):
            continue
        # Where the rows hold several questions, most answers may belong to the others.
        if _mostly_choices(cells, ballot) or (naming != Naming.DIGIT and (grouped or not label)):
            found[column] = naming
    numbering = [at for at, naming in found.items() if naming == Naming.DIGIT and _names_polls(table, at)]
    found = {column: naming for column, naming in found.items() if column not in numbering} or found
    # Letters and words are surely answers, where digits may be marks.
    columns = [column for column, naming in found.items() if naming != Naming.DIGIT] or list(found)
    sure = [
        column for column in columns if found[column] == Naming.WORDS or headings.asks(table.label(column))
    ]
    if not sure and len(columns) > 1 and found[columns[0]] == Naming.DIGIT:
        raise InputError(
            f"Columns {columns[0] + 1} and {columns[1] + 1} both hold numbers that could be answers. "
            'Head the right one "Answer", or delete the other.'
        )
    return sure or columns


def _counts_up(cells: list[str]) -> bool:
    """Whether `cells` number the rows. More than four may do so in any order."""
    serial = [str(number + 1) for number in range(len(cells))]
    return len(cells) > 2 and (
        cells in (serial, serial[::-1]) or (len(cells) > 4 and set(cells) == set(serial))
    )


def _names_polls(table: Table, column: int) -> bool:
    """Whether the column says which poll each row belongs to."""
    cells, label = [cell for cell in table.values(column) if cell], table.label(column)
    if len(set(cells)) == len(cells) or any(map(_ADDRESS.fullmatch, cells)):
        return False
    return bool(headings.POLL.fullmatch(label)) or all(
        headings.asks(cell) and not headings.NO_ANSWER.fullmatch(cell) for cell in cells
    )


def _voters(table: Table) -> list[str]:
    """Who sent each row: their address if it has one, and otherwise all their names and numbers."""
    addresses, names = [], []
    for column in table.columns:
        label = table.label(column)
        cells = ["" if _NOBODY.fullmatch(cell) else cell for cell in table.values(column)]
        if len(cells) > 2 and len(set(cells)) == 1:
            continue  # a host's name, or a stand-in for everyone's
        if any(map(_ADDRESS.fullmatch, cells)):
            addresses.append(cells)
        elif headings.PERSON.fullmatch(label) and not (
            headings.ROW_NUMBER.fullmatch(label) and _are_serial(cells)
        ):
            names.append(cells)
    return [
        "\n".join(cells[place] for cells in addresses).strip()
        or "\n".join(cells[place] for cells in names).strip()
        for place in range(len(table.rows))
    ]


def _are_serial(cells: list[str]) -> bool:
    numbers = {int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,5}", cell)}
    return len(numbers) == len(cells) and max(numbers) - min(numbers) < 2 * len(cells)


def _times(table: Table) -> list[float | None]:
    """When each row was sent, from the last column that has a date or, failing that, a time of day."""
    best: list[float | None] = [None] * len(table.rows)
    dated = False
    for column in table.columns:
        cells = table.values(column)
        times = moments(cells)
        if 2 * sum(cell in times for cell in cells) > len(cells) and (max(times.values()) > DAY or not dated):
            best, dated = [times.get(cell) for cell in cells], max(times.values()) > DAY
    return best


def _rounds(answers: list[_Answer]) -> Iterator[list[_Answer]]:
    """The answers to one question, split wherever most of its voters start again after a pause."""
    start = 0
    voted: set[str] = set()
    for place, answer in enumerate(answers):
        before = answers[place - 1].time if place else None
        if before is not None and answer.time is not None and answer.time - before >= _PAUSE_BETWEEN_ROUNDS:
            again = voted & {later.voter for later in answers[place:] if later.voter}
            everyone = {other.voter for other in answers[start:]}
            if len(again) > 1 and 3 * len(again) > 2 * len(everyone):
                yield answers[start:place]
                start, voted = place, set()
        voted.add(answer.voter)
    yield answers[start:]


def _count(answers: list[_Answer], ballot: Ballot, remarks: tuple[str, ...]) -> Votes:
    final = {answer.voter or place: answer.cell for place, answer in enumerate(answers)}
    tally = Counter(index for cell in final.values() if (index := ballot.index(cell)) is not None)
    if replaced := len(answers) - len(final):
        remarks += (f"Left out: {replaced} that a later answer from the same voter replaced.",)
    if unread := len(final) - tally.total():
        remarks += (f"Left out: {unread} that named no single choice.",)
    naming = max(ballot.naming(answer.cell) or Naming.DIGIT for answer in answers)
    started = min((answer.time for answer in answers if answer.time is not None), default=None)
    return ballot.votes(tally, *remarks)._replace(naming=naming, by_voter=True, started=started)
