"""A slide's picture and key number: what they are about, and their keys in the deck file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ..analysis.sweep import Sweep, knobs, parse_sweep
from ..files.toml.tables import Table, as_text
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.joint import SAME
from ..physics.spin import DIAL_PERIOD
from .instruction_cards import card_angles
from .questions import Question, read_counter, subjects

PICTURE_KINDS = ("bars", "roads", "turn", "curve", "fringes", "cards", "limit", "screen")
_SWEPT_KINDS = ("curve", "fringes")
_KINDS_WITH_OWN_NUMBER = ("cards", "limit", "screen")
_MOST_LABEL_LETTERS = 60


@dataclass(frozen=True)
class Picture:
    """One of PICTURE_KINDS. Its key number is the share at `counter`, or else at the question's counter.

    `label` says in words what the number is. `sweep` is the range of a curve, as `parse_sweep` reads it.
    """

    kind: str
    counter: str = ""
    label: str = ""
    sweep: str = ""

    @property
    def leads(self) -> bool:
        """Whether it carries the slide's argument, and so needs more room than a few bars do."""
        return self.kind in (*_SWEPT_KINDS, "cards")

    def as_kind(self, kind: str) -> "Picture":
        """This picture as another `kind`, with those of its keys that still apply."""
        if kind in _KINDS_WITH_OWN_NUMBER or self.kind in _KINDS_WITH_OWN_NUMBER:
            return Picture(kind)
        return replace(self, kind=kind, sweep=self.sweep if kind in _SWEPT_KINDS else "")


@dataclass(frozen=True)
class Topic:
    """A `picture` with all that it is worked out from. Its number is about the last of the `benches`."""

    picture: Picture
    benches: tuple[Experiment, ...]
    asked: str = ""  # the counter of the slide's question
    pick: str = ""
    inside: str = ""

    @property
    def bench(self) -> Experiment:
        return self.benches[-1]

    @property
    def counter(self) -> str:
        if self.picture.kind in ("cards", "limit"):
            return SAME
        return self.picture.counter or self.asked or next(reversed(subjects(self.bench)), "")

    def question(self, bench: Experiment, counter: str = "") -> Question:
        """The question that the key number answers on `bench`, or the same about another `counter`."""
        return Question("", counter or self.counter).under(self.pick, bench)

    def chance(self, bench: Experiment, counter: str = "") -> float:
        return _chance(self.question(bench, counter), bench)

    @property
    def sweep(self) -> Sweep:
        """The range of a curve: by default, a whole period of the first dial or angle. Raises InputError."""
        if self.picture.sweep:
            return parse_sweep(self.picture.sweep, self.bench)
        if not (offered := knobs(self.bench)):
            raise InputError('A curve needs a dial or an angle. Add a magnet, or use axis "theta" or "n".')
        return Sweep(offered[0], 0, DIAL_PERIOD if offered[0].is_dial else 360)

    @property
    def magnets(self) -> list[str]:
        return [name for name in self.bench.reachable if self.bench.devices[name].has("time")]

    def fork(self) -> tuple[str, list[str]]:
        """The first analyzer with several open roads to the counter, and their exits. Raises InputError."""
        bench, leading = self.bench, {self.counter}
        for name in reversed(bench.order):
            if any(wire.target in leading for wire in bench.wires_from(name)):
                leading.add(name)
        for name in bench.analyzers:
            exits = [wire.exit for wire in bench.wires_from(name) if wire.target in leading]
            exits = [one for one in exits if not bench.is_blocked(name, one)]
            if len(exits) > 1 and name in bench.reachable:
                return name, exits
        raise InputError("A picture of roads needs two open roads that lead to its counter.")

    def check(self) -> None:
        """Raise InputError unless the picture can be drawn from these benches."""
        kind = self.picture.kind
        if (kind == "screen") != bool(self.inside):
            raise InputError('The picture "screen" is for the look inside, which can have no other.')
        if self.inside:
            return
        if kind in ("cards", "limit") and not card_angles(self.bench):
            raise InputError('This picture needs a singlet, and just two "theta" analyzers, 120° apart.')
        if any(self.counter not in subjects(bench) for bench in self.compared):
            raise InputError("The picture's counter must be on each bench that it shows.")
        if kind in _SWEPT_KINDS and self.sweep.start >= self.sweep.stop:
            raise InputError("A picture's sweep must run from a lower setting to a higher one.")
        if kind == "turn" and len(self.magnets) != 1:
            raise InputError("A picture of a turn needs a bench with exactly one magnet.")
        if kind == "roads":
            self.fork()

    @property
    def compared(self) -> Sequence[Experiment]:
        """The benches that the picture shows."""
        return self.benches if self.picture.kind == "bars" else self.benches[-1:]

    @property
    def drawable(self) -> bool:
        try:
            self.check()
        except InputError:
            return False
        return True


@lru_cache(maxsize=512)
def _chance(question: Question, bench: Experiment) -> float:
    return question.chance(bench)


def read_picture(table: Table, bench: Experiment) -> Picture:
    """The picture in `table`, on a slide whose last bench is `bench`. Raises InputError."""
    table.allow("kind", "counter", "label", "sweep")
    kind = table.choice("kind", PICTURE_KINDS)
    if "sweep" in table and kind not in _SWEPT_KINDS:
        raise table.error('Only "curve" and "fringes" take a sweep. Remove this line.', "sweep")
    if "counter" in table and kind in _KINDS_WITH_OWN_NUMBER:
        raise table.error(f'The picture "{kind}" has a number of its own. Remove this line.', "counter")
    counter = read_counter(table, bench) if "counter" in table else ""
    return Picture(kind, counter, table.get("label", _as_label, ""), table.text("sweep", ""))


def _as_label(value: object) -> str:
    text = as_text(value)
    if len(text) > _MOST_LABEL_LETTERS:
        raise InputError(f"A picture's label holds {_MOST_LABEL_LETTERS} letters, not {len(text)}.")
    return text
