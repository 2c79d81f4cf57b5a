"""Where the atoms of a run ended up."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from .devices import Wire
from .histories import Event


@dataclass
class Tally:
    """fired = counted + lost + in flight. `lost` includes what spilled at mixers."""

    fired: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    lost_at: Counter[Wire] = field(default_factory=Counter)
    spilled: Counter[str] = field(default_factory=Counter)

    @property
    def counted(self) -> int:
        return self.counts.total()

    @property
    def lost(self) -> int:
        return self.lost_at.total() + self.spilled.total()

    @property
    def landed(self) -> int:
        return self.counted + self.lost

    def record(self, event: Event, atoms: int = 1) -> None:
        if event.kind == "fired":
            self.fired += atoms
        elif event.kind == "counted":
            self.counts[event.device] += atoms
        elif event.kind == "spilled":
            self.spilled[event.device] += atoms
        elif event.kind == "lost" and event.wire:
            self.lost_at[event.wire] += atoms

    def add(self, other: Tally) -> None:
        self.fired += other.fired
        self.counts.update(other.counts)
        self.lost_at.update(other.lost_at)
        self.spilled.update(other.spilled)
