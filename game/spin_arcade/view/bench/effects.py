"""The short-lived reactions to events: pulses on devices, pops at lamps, puffs where atoms are lost."""

import math
from collections import Counter, deque
from collections.abc import Hashable
from dataclasses import dataclass

from ...physics.histories import Event

SPARK_SECONDS = 0.7
RETUNING_SECONDS = 3.0
_POP_SECONDS = 0.4
_MOST_SPARKS = 24


@dataclass
class Pulse:
    """A flash at each hit. As hits come faster it settles into a steady glow, so that it never strobes."""

    _freshness: float = 0.0
    _rate: float = 0.0

    @property
    def steadiness(self) -> float:
        return min(1.0, max(0.0, (self._rate - 2.5) / 3))

    @property
    def pop(self) -> float:
        return self._freshness * (1 - self.steadiness)

    @property
    def glow(self) -> float:
        return self.pop + 0.8 * self.steadiness

    @property
    def level(self) -> float:
        """The glow in a few steps, so that its sprites can be kept."""
        return round(self.glow * 6) / 6

    def hit(self, times: int = 1) -> None:
        self._freshness, self._rate = 1.0, min(9.0, self._rate + times)

    def fade(self, seconds: float) -> None:
        self._freshness = max(0.0, self._freshness - seconds / _POP_SECONDS)
        self._rate *= math.exp(-seconds)

    @property
    def has_faded(self) -> bool:
        return not self._freshness and self._rate < 1


@dataclass
class Spark:
    """A puff or a rising "+1" at the place of an event."""

    event: Event
    atoms: int = 1
    age: float = 0.0


@dataclass
class Retuning:
    """A mixer's σ has just changed from `before` to `after`."""

    before: float
    after: float
    age: float = 0.0


_NO_PULSE = Pulse()


class Effects:
    """The pulses and sparks of one bench. Index it by a device's name, or by a lamp's (device, exit)."""

    def __init__(self) -> None:
        self.sparks: deque[Spark] = deque(maxlen=_MOST_SPARKS)
        self.retunings: dict[str, Retuning] = {}  # by the mixer's device
        self._pulses: dict[Hashable, Pulse] = {}

    def __getitem__(self, key: Hashable) -> Pulse:
        return self._pulses.get(key, _NO_PULSE)

    @property
    def busy(self) -> bool:
        return bool(self.sparks or self._pulses or self.retunings)

    def update(self, seconds: float, events: Counter[Event]) -> None:
        for pulse in self._pulses.values():
            pulse.fade(seconds)
        self._pulses = {key: pulse for key, pulse in self._pulses.items() if not pulse.has_faded}
        for retuning in self.retunings.values():
            retuning.age += seconds
        self.retunings = {name: one for name, one in self.retunings.items() if one.age < RETUNING_SECONDS}
        for spark in self.sparks:
            spark.age += seconds
        while self.sparks and self.sparks[0].age >= SPARK_SECONDS:
            self.sparks.popleft()
        for event, times in events.items():
            key: Hashable = event if event.kind in ("lost", "spilled") else event.device
            if event.kind == "flashed" and event.wire:
                key = event.wire[:2]
            pulse = self._pulses.setdefault(key, Pulse())
            pulse.hit(times)
            least_gap = 0.45 if event.kind == "counted" else 0.15
            recent = any(spark.event == event and spark.age < least_gap for spark in self.sparks)
            if not recent and (key is event or (event.kind == "counted" and not pulse.steadiness)):
                self.sparks.append(Spark(event))

    def add_batch(self, counter: str, atoms: int) -> None:
        self._pulses.setdefault(counter, Pulse()).hit()
        self.sparks.append(Spark(Event("counted", counter), atoms))
