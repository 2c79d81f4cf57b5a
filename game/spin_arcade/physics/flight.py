"""The atoms in flight: a time-ordered queue that moves each from event to event."""

import heapq
from bisect import bisect
from collections import Counter, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from .devices import Wire
from .histories import Event, Fork, Histories, Motion, Outcome, Stage
from .tally import Endings

# The clock counts grid cells flown, so that a change of flight speed moves no atom.
DEVICE_LENGTH = 1.2

T = TypeVar("T")


@dataclass
class _Lane:
    """The atoms that share one motion. It takes each the same time, so they leave in order."""

    duration: float
    due: deque[float] = field(default_factory=deque)


# When it is due, the firing's serial number, and which of that firing's atoms it is.
_Entry: TypeAlias = tuple[float, int, int, Stage, _Lane]


class Flight:
    """A pair counts as one. Its atoms share a serial number, and it is in flight until both have landed."""

    def __init__(self, histories: Histories, rng: Generator, wire_length: Callable[[Wire], float]) -> None:
        self.histories = histories
        self.clock = 0.0
        self._random = rng.random
        self._wire_length = wire_length
        self._queue: list[_Entry] = []
        self._lanes: dict[Motion, _Lane] = {}
        self._latest: dict[int, list[Outcome]] = {}
        # The firings that have ended since the owner last emptied this list.
        self.completed: list[Endings] = []
        # How the atoms ended whose partners are still in flight.
        self.waiting: Counter[Event] = Counter()
        # How the firings ended that have landed ahead of an earlier one.
        self.early: Counter[Endings] = Counter()
        self._unsettled: deque[int] = deque()
        self._endings: dict[int, Endings] = {}

    def __len__(self) -> int:
        return len(self._latest)

    @property
    def next_due(self) -> float:
        return self._queue[0][0] if self._queue else float("inf")

    def fire(self, serial: int) -> Event:
        """Fire the atom or the pair with this serial number now."""
        self._unsettled.append(serial)
        self._latest[serial] = atoms = list(self._draw(self.histories.firing))
        for side, outcome in enumerate(atoms):
            self._go_on(outcome, serial, side, self.clock)
        return self.histories.fired

    def run_until(self, clock: float) -> list[Event]:
        events: list[Event] = []
        queue, fork = self._queue, self.histories.fork
        while queue and queue[0][0] <= clock:
            due, serial, side, stage, lane = heapq.heappop(queue)
            lane.due.popleft()
            atoms = self._latest[serial]
            atoms[side] = outcome = self._draw(fork(stage, atoms[side - 1].overlaps))
            self._go_on(outcome, serial, side, due)
            events += outcome.events
        self.clock = clock
        return events

    def motions(self) -> Iterator[tuple[Motion, NDArray[np.float64], NDArray[np.float64]]]:
        """Each motion under way, how far (0 to 1) each of its atoms has got, and when each will finish."""
        for motion, lane in list(self._lanes.items()):
            if lane.due:
                due = np.fromiter(lane.due, float, len(lane.due))
                yield motion, 1 - (due - self.clock) / lane.duration, due
            else:
                del self._lanes[motion]

    def each_atom(self) -> tuple[tuple[int, Motion, float], ...]:
        """Every atom's serial number, which the two of a pair share, with its motion and its progress."""
        return tuple(
            (serial, stage.motion, 1 - (due - self.clock) / lane.duration)
            for due, serial, _, stage, lane in self._queue
        )

    def find(self, serial: int, side: int = 0) -> tuple[Stage, float] | None:
        """One atom's stage and its progress through it, or None once it has landed. Side 1 is the right."""
        for due, its_serial, its_side, stage, lane in self._queue:
            if its_serial == serial and its_side == side:
                return stage, 1 - (due - self.clock) / lane.duration
        return None

    def measure_wires(self, wire_length: Callable[[Wire], float]) -> None:
        """Take new wire lengths. Every atom keeps its place along its wire."""
        self._wire_length = wire_length
        atoms, self._queue, self._lanes = sorted(self._queue), [], {}
        for due, serial, side, stage, old in atoms:
            lane = self._lane(stage.motion)
            lane.due.append(self.clock + (due - self.clock) * lane.duration / old.duration)
            heapq.heappush(self._queue, (lane.due[-1], serial, side, stage, lane))

    def _draw(self, fork: Fork[T]) -> T:
        return fork.outcomes[bisect(fork.thresholds, self._random()) if fork.thresholds else 0]

    def _go_on(self, outcome: Outcome, serial: int, side: int, now: float) -> None:
        if stage := outcome.stage:
            lane = self._lane(stage.motion)
            lane.due.append(due := now + lane.duration)
            heapq.heappush(self._queue, (due, serial, side, stage, lane))
        elif (partner := self._latest[serial][side - 1]).stage:
            self.waiting[outcome.events[-1]] += 1
        else:
            if partner is not outcome:
                self.waiting[partner.events[-1]] -= 1
            self._complete(serial, tuple([atom.events[-1] for atom in self._latest.pop(serial)]))

    def _complete(self, serial: int, endings: Endings) -> None:
        self.completed.append(endings)
        self._endings[serial] = endings
        self.early[endings] += 1
        while self._unsettled and self._unsettled[0] in self._endings:
            self.early[self._endings.pop(self._unsettled.popleft())] -= 1

    def _lane(self, motion: Motion) -> _Lane:
        lane = self._lanes.get(motion)
        if lane is None:
            lengths = [self._wire_length(leg.wire) * (leg.end - leg.start) for leg in motion.legs]
            lane = self._lanes[motion] = _Lane(DEVICE_LENGTH if motion.inside else max(*lengths, 0.05))
        return lane
