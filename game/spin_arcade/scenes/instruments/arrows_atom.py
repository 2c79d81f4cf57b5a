"""Following one atom to an analyzer, using only what can be seen of it on the bench."""

from ...analysis.beams import Approach
from ...physics.devices import Wire
from ..bench.bench import Bench


class FollowedAtom:
    """`passed` counts the magnets behind it (None: it is not on the way); `exit` is the one that it took."""

    def __init__(self) -> None:
        self._serial: int | None = None
        self.passed: float | None = None
        self.feed: Wire | None = None
        self.exit: str | None = None

    def update(self, bench: Bench, approach: Approach) -> None:
        side = 1 if bench.experiment.wing_of(approach.analyzer) == "right" else 0
        found = None if self._serial is None else bench.motion_of(self._serial, side)
        if found is None:
            self._serial = bench.simulation.tally.fired - 1
            self.passed = self.feed = self.exit = None
            return
        motion, progress = found
        wires = [leg.wire for leg in motion.legs]
        feeds = [wire for wire in wires if wire in approach.feeds]
        if feeds:
            self.passed = 0
            if len(feeds) == 1 and bench.experiment.is_lit(feeds[0].source, feeds[0].exit):
                self.feed = feeds[0]
        for index, magnet in enumerate(approach.magnets):
            if magnet in motion.inside:
                self.passed = index + min(1.0, max(0.0, progress))
            elif any(wire.source == magnet for wire in wires):
                self.passed = index + 1
        exits = [wire.exit for wire in wires if wire.source == approach.analyzer]
        # An atom that leaves by several exits at once has not been measured.
        if len(exits) == len(wires) == 1 and not motion.inside:
            self.exit = exits[0]
