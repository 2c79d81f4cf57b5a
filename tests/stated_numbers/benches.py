"""A built-in file's own benches and steps, as one of its texts sees them."""

import math
from functools import cache

from spin_arcade.files.experiment_file import load
from spin_arcade.files.toml.documents import read_document
from spin_arcade.lecture.deck_file import load_deck
from spin_arcade.level.changes import apply_changes, share_of
from spin_arcade.level.level_file import load_level
from spin_arcade.level.shipments import LETTERS
from spin_arcade.physics.states import ensemble

from .texts import FILES


@cache
def _contents(file):
    path = FILES[file]
    document = read_document(path)
    if "level" in document:
        return load_level(path)
    return load_deck(path) if "steps" in document else load(path) if "devices" in document else None


@cache
def _starts(file):
    return _contents(file).starts_when_solved()


class Place:
    """The step or slide that `text` belongs to. A debrief, rule or title belongs to the last step."""

    def __init__(self, text, index=None):
        self.text, self.whole = text, _contents(text.file)
        self.steps = getattr(self.whole, "steps", None) or getattr(self.whole, "slides", ())
        own = text.position_in("steps")
        self.index = index if index is not None else own if own is not None else len(self.steps) - 1
        self.step = self.steps[self.index] if self.steps else None
        self.variant = text.position_in("variants") if index is None else None

    @property
    def position(self):
        """The text's position in the innermost list that holds it, such as a question's options."""
        return next((part for part in reversed(self.text.path) if isinstance(part, int)), None)

    def at(self, number):
        """The place of step `number`, counted from 1."""
        return Place(self.text, number - 1)

    @property
    def start(self):
        if self.step is None:
            return self.whole
        if hasattr(self.step, "benches"):
            return self.step.benches[-1]
        start = _starts(self.text.file)[self.index]
        return start if self.variant is None else apply_changes(start, self.step.variants[self.variant].bench)

    def bench(self, case=None, **changes):
        """The solved bench, for the shipment with the letter `case` or the option with that label."""
        bench = self.step.solved_bench(self.start) if hasattr(self.step, "solved_bench") else self.start
        if hasattr(self.step, "shipments"):
            index = LETTERS.index(case) if case else self.text.position_in("shipments") or 0
            bench = self.step.cases[index].applied(bench)
        elif case:
            options = getattr(self.step, "cases", None) or self.step.answer.options
            bench = apply_changes(bench, next(one.bench for one in options if one.label == case))
        return apply_changes(bench, changes)

    def share(self, counter, case=None, **changes):
        """The exact share of a counter or joint result, on that bench with these `changes`."""
        bench = self.bench(case, **changes)
        assert bench.paired or counter in (*bench.counters, "lost"), f"There is no counter {counter}."
        return share_of(bench, counter)

    def device(self, name, case=None):
        return self.bench(case).devices[name]

    def leaving(self, place, case=None, **changes):
        """The share that leaves by an exit such as "ask.up", if a counter is put there."""
        name, way = place.split(".")
        return self.share("probe", case, **changes | {name: {way: "probe"}, "probe": {"kind": "counter"}})

    def dial(self, magnet, counter, share, after=-1, **changes):
        """The first time on a magnet's dial, `after` a given one, that sends `share` to `counter`."""
        found = (
            (time, self.share(counter, **changes | {magnet: {"time": time}}))
            for time in range(after + 1, 100)
        )
        return next(time for time, there in found if abs(there - share) < 1e-9)

    def turn(self, magnet, case=None):
        """The fraction of a turn that a magnet gives a spin-1/2 needle, the shorter way round."""
        return abs(math.remainder(self.device(magnet, case).time, 36)) / 36

    def vector(self, case=None):
        """The state that the gun fires, in the X basis."""
        bench = self.bench(case)
        return ensemble(bench.spin, bench.gun.state, bench.gun.basis)[0].vector

    def needle(self, case=None):
        """The angle from X, toward Y, of the needle of the gun's atoms."""
        up, down = self.vector(case)
        return round(math.degrees(2 * math.atan2(down.real, up.real)), 1) % 720

    def target(self, counter=None, case="A"):
        """The share that a shipment wants at `counter`, or the only one that it wants above nothing."""
        targets = self.step.cases[LETTERS.index(case)].targets
        (share,) = {one.share for one in targets if (one.counter == counter if counter else one.share)}
        return share
