"""Where the atoms of a run ended up."""

from __future__ import annotations

from collections import Counter, deque
from dataclasses import dataclass, field
from typing import TypeAlias

from .devices import Wire
from .histories import Event

TAPE_LENGTH = 48

# The counters that caught a pair's left and right atoms. None is an atom that was lost.
Coincidence: TypeAlias = tuple[str | None, str | None]
# How each atom of one firing ended.
Endings: TypeAlias = tuple[Event, ...]


@dataclass
class Tally:
    """The counts of a run, in which fired = landed + in flight. `lost` includes what spilled at mixers.

    With a pair gun, `fired` and `landed` count pairs, and a pair has landed once both its atoms have.
    `counts`, `counted` and `lost` go up as each atom lands. `latest_coincidences` lists pairs, oldest
    first, and `ended` how many atoms have ended in each wing.
    """

    fired: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    lost_at: Counter[Wire] = field(default_factory=Counter)
    spilled: Counter[str] = field(default_factory=Counter)
    coincidences: Counter[Coincidence] = field(default_factory=Counter)
    latest_coincidences: deque[Coincidence] = field(default_factory=lambda: deque(maxlen=TAPE_LENGTH))
    ended: Counter[str] = field(default_factory=Counter)

    @property
    def counted(self) -> int:
        return self.counts.total()

    @property
    def lost(self) -> int:
        return self.lost_at.total() + self.spilled.total()

    @property
    def landed(self) -> int:
        return self.coincidences.total() if self.ended or self.coincidences else self.counted + self.lost

    def landed_in(self, wing: str | None) -> int:
        """How many atoms have ended in `wing`. Dividing by it makes a station's shares add up to 100%."""
        return self.ended[wing] if wing and self.ended else self.landed

    def record(self, event: Event, atoms: int = 1) -> None:
        """Count something that happened to so many `atoms`."""
        if event.kind == "fired":
            self.fired += atoms
        elif event.kind == "counted":
            self.counts[event.device] += atoms
        elif event.kind == "spilled":
            self.spilled[event.device] += atoms
        elif event.kind == "lost" and event.wire:
            self.lost_at[event.wire] += atoms
        if event.wing:
            self.ended[event.wing] += atoms

    def count_coincidence(self, endings: Endings, firings: int = 1, taped: bool = False) -> None:
        """Count the coincidence of a pair's `endings`, which are recorded already. One atom has none."""
        if len(endings) > 1:
            coincidence = endings[0].counter, endings[1].counter
            self.coincidences[coincidence] += firings
            if taped:
                self.latest_coincidences.append(coincidence)

    def record_firings(self, endings: Endings, firings: int = 1, taped: bool = False) -> None:
        """Record each of the `endings` of so many `firings`, and their coincidence."""
        for ending in endings:
            self.record(ending, firings)
        self.count_coincidence(endings, firings, taped)

    def add(self, other: Tally) -> None:
        self.fired += other.fired
        self.counts.update(other.counts)
        self.lost_at.update(other.lost_at)
        self.spilled.update(other.spilled)
        self.coincidences.update(other.coincidences)
        self.latest_coincidences.extend(other.latest_coincidences)
        self.ended.update(other.ended)
