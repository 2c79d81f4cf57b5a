"""The local high-score table."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ...files.store import Store

PLACES = 8
INITIALS = 3
_RUDE = (
    "ANL ARS ASS AZZ CCK CNT COC COK COQ CUM DCK DIC DIK DIX FAG FAP FCK FFS FGT FKU FU FUC FUK FUQ FUX "
    "GFY JAP JIZ KKK KUM KYS NGR NIG NZI PIS PNS POO SEX SHT SLT STD TIT TWT VAG WNK WOG WOP WTF XXX"
)


class Score(NamedTuple):
    """One line of the table. `seed` lets others play the same atoms."""

    initials: str
    points: int
    seed: int


Table = tuple[Score, ...]


def open_scores(notify: Callable[[str], None]) -> Store[Table]:
    """The stored table. `notify` is told of any trouble with its file."""
    return Store("rush-dial-scores.json", _decode, _encode, notify)


def earlier_scores(notify: Callable[[str], None]) -> Table:
    """The table of the first two releases, whose Rush was another game. Its file is left for them to use."""
    return Store("rush-scores.json", _decode, _encode, notify).value


def earns_place(table: Table, points: int) -> bool:
    """Whether a score of `points` would get into `table`."""
    return points > (table[-1].points if len(table) >= PLACES else 0)


def is_rude(initials: str) -> bool:
    """Whether `initials` should not stand on a screen that children see."""
    return initials.upper() in _RUDE.split()


def ranked(*scores: Score) -> Table:
    """The best few. Of two equal scores, the earlier stands higher."""
    return tuple(sorted(scores, key=lambda score: -score.points)[:PLACES])


def without(table: Table, doomed: Iterable[Score]) -> Table:
    """`table` less these scores. Of two that are alike, only one goes for each that is named."""
    return ranked(*(Counter(table) - Counter(doomed)).elements())


def _encode(table: Table) -> dict[str, Any]:
    return {"scores": [score._asdict() for score in table]}


def _decode(data: dict[str, Any]) -> Table:
    scores = [Score(**entry) for entry in data.get("scores", [])]
    if not all(tuple(map(type, score)) == (str, int, int) and score.initials.isalnum() for score in scores):
        raise ValueError("not scores")
    return ranked(*scores)
