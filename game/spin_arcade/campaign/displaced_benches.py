"""The saved benches that no longer fit their levels. They are kept for the laboratory to offer.

The laboratory reads this as the game starts, so it must not import the levels.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from .. import __version__
from ..files.storage import home
from ..files.store import DAMAGED_DATA_ERRORS, Store, read_json

PROGRESS_FILE = "progress.json"


@dataclass(frozen=True)
class DisplacedBench:
    """A bench that `player` saved in a level. `text` is the bench as an experiment file.

    `changes` are what the player had done to the level's start, as JSON. If that start is no longer known,
    the bench is `approximate`: it has those changes that could be made to the level's present start.
    """

    player: str
    level_id: str
    changes: str
    title: str = field(compare=False)
    text: str = field(compare=False)
    approximate: bool = field(compare=False)
    offered: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class _Stored:
    benches: tuple[DisplacedBench, ...]
    searched_by_release: str


class DisplacedBenches:
    """The kept benches. Unless they are `stored`, they start empty and never touch the disk."""

    def __init__(self, notify: Callable[[str], None], stored: bool = True) -> None:
        self._store = Store("displaced-benches.json", _decode, asdict, notify, stored)

    @property
    def all(self) -> tuple[DisplacedBench, ...]:
        return self._store.value.benches

    @property
    def failed(self) -> bool:
        """Whether there are changes that could not be saved."""
        return self._store.failed

    @property
    def search_is_due(self) -> bool:
        """Whether the present player has saved benches that have not been tried on this release's levels."""
        if self._store.value.searched_by_release == __version__:
            return False
        with suppress(OSError, *DAMAGED_DATA_ERRORS):  # The campaign reports a file that cannot be read.
            players = read_json((home() / PROGRESS_FILE).read_bytes())
            records = players["profiles"][players["current"]]["levels"].values()
            return any(record["bookmark"] and record["bookmark"]["changes"] for record in records)
        return False

    def note_searched(self) -> None:
        self._store.update(lambda old: replace(old, searched_by_release=__version__))

    def add(self, bench: DisplacedBench) -> bool:
        """Keep `bench`. Returns False if it was kept already."""
        if bench in self.all:
            return False
        self._store.update(lambda old: replace(old, benches=tuple(dict.fromkeys((*old.benches, bench)))))
        return True

    def note_offered(self) -> None:
        """Mark the benches as offered, except any that another copy of the game has added meanwhile."""
        offered = {bench: replace(bench, offered=True) for bench in self.all}
        self._store.update(lambda old: replace(old, benches=tuple(offered.get(b, b) for b in old.benches)))


def _decode(data: dict[str, Any]) -> _Stored:
    benches = (
        DisplacedBench(
            str(bench["player"]),
            str(bench["level_id"]),
            str(bench["changes"]),
            str(bench["title"]),
            str(bench["text"]),
            bool(bench["approximate"]),
            bool(bench["offered"]),
        )
        for bench in data.get("benches", ())
    )
    return _Stored(tuple(benches), str(data.get("searched_by_release", "")))
