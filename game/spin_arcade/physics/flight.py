"""The atoms in flight: a time-ordered queue that moves each from event to event."""

import heapq
from bisect import bisect
from collections import Counter, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from .devices import Wire
from .histories import Event, Histories, Motion, Outcome, Stage
from .tally import Endings

# The clock counts grid cells flown, so that a change of flight speed moves no atom.
DEVICE_LENGTH = 1.2


@dataclass
class _AtomsInMotion:
    """The atoms that share one motion. It takes each the same time, so they leave in order."""

    duration: float
    due: deque[float] = field(default_factory=deque)


# When it is due, the firing's serial number, which of its atoms this is, and the latest outcome of each.
_QueueEntry: TypeAlias = tuple[float, int, int, Stage, _AtomsInMotion, list[Outcome]]


class Flight:
    """The atoms in flight. A pair shares a serial number, and counts as one until both atoms land."""

    def __init__(self, histories: Histories, rng: Generator, wire_length: Callable[[Wire], float]) -> None:
        self.histories = histories
        self.clock = 0.0
        self._random = rng.random
        self._wire_length = wire_length
        self._queue: list[_QueueEntry] = []
        self._lanes: dict[Motion, _AtomsInMotion] = {}
        self._flying_count = 0
        # The pairs that have landed, in order, until the owner takes them.
        self.completed: deque[Endings] = deque()
        # How the atoms ended whose partners are still in flight.
        self.waiting: Counter[Event] = Counter()
        # How the firings ended that have landed ahead of an earlier one.
        self.early: Counter[Endings] = Counter()
        self._serials_in_order: deque[int] = deque()
        self._early_endings: dict[int, Endings] = {}

    def __len__(self) -> int:
        return self._flying_count

    @property
    def next_due(self) -> float:
        return self._queue[0][0] if self._queue else float("inf")

    def fire(self, serial: int) -> Event:
        """Fire the atom or the pair with this serial number now."""
        self._serials_in_order.append(serial)
        self._flying_count += 1
        fork = self.histories.firing
        atoms = [*fork.outcomes[bisect(fork.thresholds, self._random()) if fork.thresholds else 0]]
        for side, atom in enumerate(atoms):
            if atom.stage:
                self._enqueue(self.clock, serial, side, atom.stage, atoms)
        return self.histories.fired

    def run_until(self, clock: float) -> list[Event]:
        events: list[Event] = []
        queue = self._queue
        while queue and queue[0][0] <= clock:
            due, serial, side, stage, lane, atoms = heapq.heappop(queue)
            lane.due.popleft()
            fork = self.histories.fork(stage, atoms[side - 1].overlaps)
            outcome = fork.outcomes[bisect(fork.thresholds, self._random()) if fork.thresholds else 0]
            atoms[side] = outcome
            events += outcome.events
            if outcome.stage:
                self._enqueue(due, serial, side, outcome.stage, atoms)
            else:
                self._land(serial, side, atoms)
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
            for due, serial, _, stage, lane, _ in self._queue
        )

    def find(self, serial: int, side: int = 0) -> tuple[Stage, float] | None:
        """One atom's stage and its progress through it, or None once it has landed. Side 1 is the right."""
        for due, its_serial, its_side, stage, lane, _ in self._queue:
            if its_serial == serial and its_side == side:
                return stage, 1 - (due - self.clock) / lane.duration
        return None

    def measure_wires(self, wire_length: Callable[[Wire], float]) -> None:
        """Take new wire lengths. Every atom keeps its place along its wire."""
        self._wire_length = wire_length
        atoms, self._queue, self._lanes = sorted(self._queue), [], {}
        for due, serial, side, stage, old, firing in atoms:
            lane = self._lane_of(stage.motion)
            lane.due.append(self.clock + (due - self.clock) * lane.duration / old.duration)
            heapq.heappush(self._queue, (lane.due[-1], serial, side, stage, lane, firing))

    def _enqueue(self, now: float, serial: int, side: int, stage: Stage, atoms: list[Outcome]) -> None:
        lane = self._lanes.get(stage.motion) or self._lane_of(stage.motion)
        lane.due.append(due := now + lane.duration)
        heapq.heappush(self._queue, (due, serial, side, stage, lane, atoms))

    def _land(self, serial: int, side: int, atoms: list[Outcome]) -> None:
        # An outcome that ends an atom has that one event.
        endings, partner = atoms[side].events, atoms[side - 1]
        if partner.stage:
            self.waiting[endings[0]] += 1
            return
        if len(atoms) > 1:
            self.waiting[partner.events[0]] -= 1
            endings = atoms[0].events + atoms[1].events
            self.completed.append(endings)
        self._flying_count -= 1
        if self._serials_in_order[0] != serial:
            self._early_endings[serial] = endings
            self.early[endings] += 1
            return
        self._serials_in_order.popleft()
        while self._serials_in_order and self._serials_in_order[0] in self._early_endings:
            self.early[self._early_endings.pop(self._serials_in_order.popleft())] -= 1

    def _lane_of(self, motion: Motion) -> _AtomsInMotion:
        lane = self._lanes.get(motion)
        if lane is None:
            lengths = [self._wire_length(leg.wire) * (leg.end - leg.start) for leg in motion.legs]
            duration = DEVICE_LENGTH if motion.inside else max(*lengths, 0.05)
            lane = self._lanes[motion] = _AtomsInMotion(duration)
        return lane
