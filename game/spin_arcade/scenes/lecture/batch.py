"""The atoms that a slide's experiment counts."""

from ...lecture.polls import REVEAL_ATOMS
from ..bench import running
from ..bench.bench import Bench

_POURING_SECONDS = 2.0


class Batch:
    """A thousand atoms for one bench. They pour in once the room has seen the first atom land."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._poured = 0
        self._seconds = 0.0

    def pour(self, seconds: float) -> None:
        simulation = self._bench.simulation
        if simulation.tally.landed and not self._bench.why_gun_is_locked:
            self._seconds += seconds
            due = round(REVEAL_ATOMS * min(1.0, self._seconds / _POURING_SECONDS) ** 2)
            if due > self._poured:
                simulation.do(due - self._poured)
                self._poured = due

    def finish(self) -> None:
        """Count all that are left at once."""
        if self._poured < REVEAL_ATOMS:
            running.fire_many(self._bench, REVEAL_ATOMS - self._poured)
            self._poured = REVEAL_ATOMS
