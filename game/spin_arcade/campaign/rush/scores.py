"""The local high-score table."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ...files.store import Store

PLACES = 8
INITIALS = 3


class Score(NamedTuple):
    """One line of the table. `seed` lets others play the same orders."""

    initials: str
    points: int
    seed: int


Table = tuple[Score, ...]


def open_scores(notify: Callable[[str], None]) -> Store[Table]:
    """The stored table. `notify` is told of any trouble with its file."""
    return Store("rush-scores.json", _decode, _encode, notify)


def earns_place(table: Table, points: int) -> bool:
    """Whether a score of `points` would get into `table`."""
    return points > (table[-1].points if len(table) >= PLACES else 0)


def ranked(*scores: Score) -> Table:
    """The best few. Of two equal scores, the earlier stands higher."""
    return tuple(sorted(scores, key=lambda score: -score.points)[:PLACES])


def _encode(table: Table) -> dict[str, Any]:
    return {"scores": [score._asdict() for score in table]}


def _decode(data: dict[str, Any]) -> Table:
    scores = [Score(**entry) for entry in data.get("scores", [])]
    if not all(tuple(map(type, score)) == (str, int, int) and score.initials.isalnum() for score in scores):
        raise ValueError("not scores")
    return ranked(*scores)
