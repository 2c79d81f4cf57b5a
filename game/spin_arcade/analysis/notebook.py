"""The notebook: every run and sweep, kept in notebook.json."""

import json
import uuid
from collections.abc import Callable, Iterable
from dataclasses import astuple, dataclass, field, replace
from datetime import datetime
from functools import lru_cache
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias, get_args

from ..files.experiment_file import experiment_data, read_experiment
from ..files.store import Store, read_json
from ..files.toml.tables import Table
from ..physics.devices import WINGS
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.tally import Tally
from .coincidences import Coincidences
from .quantities import Counts, End, Kind, Quantity, counts_of
from .secrecy import Knowledge, Secrets
from .sweep import Knob, knobs

# Beyond this, the oldest rows that have no note make room.
MAX_ENTRIES = 500
# Format 2 adds rows about pairs. A notebook with none is written as 1, which the first release can read.
_PAIRS_FORMAT = 2


class Point(NamedTuple):
    """The `counts` at one `setting` of a sweep. A run is a single point. Only a pair bench has `pairs`."""

    setting: float
    counts: Counts
    pairs: Coincidences = MappingProxyType({})

    @classmethod
    def of(cls, tally: Tally, setting: float = 0) -> "Point":
        return cls(setting, counts_of(tally), dict(+tally.coincidences))

    @property
    def fired(self) -> int:
        """How many atoms, or pairs, were counted for it."""
        return sum((self.pairs or self.counts).values())


@dataclass(frozen=True)
class NotebookEntry:
    """A run (one point), or a sweep of `knob`. It holds only what was `known` of the experiment.

    `plotted` and `guess` are what the player last plotted from a sweep, and the curve typed over it.
    """

    known: Knowledge
    seed: int
    points: tuple[Point, ...]
    knob: Knob | None = None
    note: str = ""
    plotted: Quantity | None = None
    guess: str = ""
    time: str = field(default_factory=lambda: datetime.now().isoformat(" ", "seconds"))
    id: str = field(default_factory=lambda: uuid.uuid4().hex)

    def __post_init__(self) -> None:
        # The file has room only for the names of hidden devices.
        names = (self.known.secrets.hidden | self.known.secrets.covered) & self.bench.devices.keys()
        object.__setattr__(self, "known", Knowledge(self.bench, Secrets(frozenset(names))))

    @property
    def bench(self) -> Experiment:
        return self.known.experiment

    @property
    def hidden(self) -> frozenset[str]:
        return self.known.secrets.hidden

    @property
    def atoms(self) -> int:
        return sum(point.fired for point in self.points)

    def restored(self, current: Experiment, hidden: Iterable[str]) -> Experiment:
        """This row's bench. Hidden devices get their settings from the level that is open."""
        donors = {name: current.devices[name] for name in hidden if name in current.devices}
        kinds = {name: device.kind for name, device in donors.items()}
        own_kinds = {name: self.bench.devices[name].kind for name in self.hidden}
        if kinds != own_kinds or (donors and current.spin != self.bench.spin):
            where = "in its own level" if self.hidden else "where nothing is hidden"
            raise InputError(f"This run can be restored only {where}.")
        bench = self.bench
        if not bench.gun.sealed and bench.paired == current.paired:
            # Restoring an older run must not remove the sealed unknown that the student was given.
            bench = bench.with_settings(bench.gun_name, sealed=current.gun.sealed)
        for name, donor in donors.items():
            bench = bench.with_settings(name, **donor.settings)
        return bench


Entries: TypeAlias = tuple[NotebookEntry, ...]


class Notebook:
    """The stored rows. `notify` is told of any trouble with their file."""

    def __init__(self, notify: Callable[[str], None]) -> None:
        self._store: Store[Entries] = Store("notebook.json", _decode, _encode, notify, newest=_PAIRS_FORMAT)

    @property
    def entries(self) -> Entries:
        """Oldest first."""
        return self._store.value

    def add(self, entry: NotebookEntry) -> None:
        self._store.update(lambda entries: _trimmed((*entries, entry)))

    def annotate(self, entry: NotebookEntry, note: str) -> None:
        self._amend(entry, note=note)

    def keep_plot(self, entry: NotebookEntry, plotted: Quantity, guess: str) -> None:
        if any(old.id == entry.id and (old.plotted, old.guess) != (plotted, guess) for old in self.entries):
            self._amend(entry, plotted=plotted, guess=guess)

    def _amend(self, entry: NotebookEntry, **changes: Any) -> None:
        self._store.update(
            lambda entries: tuple(replace(old, **changes) if old.id == entry.id else old for old in entries)
        )

    def remove(self, gone: Iterable[NotebookEntry]) -> None:
        ids = {entry.id for entry in gone}
        self._store.update(lambda entries: tuple(entry for entry in entries if entry.id not in ids))


def _trimmed(entries: Entries) -> Entries:
    spare = [entry.id for entry in entries[:-1] if not entry.note][: max(0, len(entries) - MAX_ENTRIES)]
    return tuple(entry for entry in entries if entry.id not in spare)


def _encode(entries: Entries) -> dict[str, Any]:
    version = {"format": _PAIRS_FORMAT} if any(entry.bench.paired for entry in entries) else {}
    return {**version, "entries": [_entry_data(entry) for entry in entries]}


def _entry_data(entry: NotebookEntry) -> dict[str, Any]:
    ends = sorted({end for point in entry.points for end in point.counts})
    pairs = list({pair: None for point in entry.points for pair in point.pairs})
    tables = [[point.pairs.get(pair, 0) for pair in pairs] for point in entry.points]
    return {
        "id": entry.id,
        "time": entry.time,
        "note": entry.note,
        "seed": entry.seed,
        "bench": _bench_text(entry.bench),
        "hidden": sorted(entry.hidden),
        "knob": entry.knob,
        "plotted": entry.plotted and astuple(entry.plotted)[: None if entry.plotted.partner else -1],
        "guess": entry.guess,
        "ends": ends,
        "points": [[setting, *(counts.get(end, 0) for end in ends)] for setting, counts, _ in entry.points],
        **({"pairs": pairs, "coincidences": tables} if entry.bench.paired else {}),
    }


def _decode(data: dict[str, Any]) -> Entries:
    return tuple(map(_read_entry, data.get("entries", ())))


def _read_entry(data: dict[str, Any]) -> NotebookEntry:
    ends = [End(str(device), str(exit_name)) for device, exit_name in data["ends"]]
    points = tuple(
        Point(float(setting), dict(zip(ends, map(_as_count, counts), strict=True)))
        for setting, *counts in data["points"]
    )
    bench, knob = _read_bench(data["bench"]), Knob(*data["knob"]) if data["knob"] else None
    if not points or (knob and knob not in knobs(bench)):
        raise ValueError("a row that does not fit its bench")
    if bench.paired:
        points = _with_pairs(points, data, bench)
    plotted = Quantity(*data["plotted"]) if data.get("plotted") else None
    if plotted and not (plotted.kind in get_args(Kind) and plotted.fits(bench)):
        raise ValueError("a plot that does not fit its bench")
    texts = {key: str(data[key]) for key in ("note", "time", "id")} | {"guess": str(data.get("guess", ""))}
    known, seed = Knowledge(bench, Secrets(frozenset(data["hidden"]))), _as_count(data["seed"])
    return NotebookEntry(known, seed, points, knob, plotted=plotted, **texts)


def _with_pairs(points: tuple[Point, ...], data: dict[str, Any], bench: Experiment) -> tuple[Point, ...]:
    pairs = [(left, right) for left, right in data["pairs"]]
    lefts, rights = ((*bench.counters_in(wing), None) for wing in WINGS)
    if not all(left in lefts and right in rights for left, right in pairs):
        raise ValueError("a coincidence that does not fit its bench")
    return tuple(
        point._replace(pairs=dict(zip(pairs, map(_as_count, table), strict=True)))
        for point, table in zip(points, data["coincidences"], strict=True)
    )


def _as_count(value: object) -> int:
    if not isinstance(value, int) or value < 0:
        raise ValueError("not a count")
    return value


# Every save reads and writes the whole file, so each bench is one string that is converted only once.
@lru_cache(maxsize=2 * MAX_ENTRIES)
def _bench_text(bench: Experiment) -> str:
    return json.dumps(experiment_data(bench))


@lru_cache(maxsize=2 * MAX_ENTRIES)
def _read_bench(text: str) -> Experiment:
    return read_experiment(Table(read_json(text), "notebook.json"))
