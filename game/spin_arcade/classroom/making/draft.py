"""A level in the making: the teacher's choices, which need not add up to a level yet."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import chain, count
from string import ascii_uppercase
from typing import Any, Literal, TypeAlias

from ...analysis.coincidences import counter_titles, station_of
from ...layout.geometry import centre
from ...level.changes import Changes, share_of
from ...physics.devices import AXES
from ...physics.experiment import Experiment
from .draft_shipments import DraftShipment, DraftTarget, split_shipment_edit
from .mysteries import Mystery, mysteries_of
from .results import bets_on, results_of

Goal: TypeAlias = Literal["predict", "build", "measure", "identify"]
Role: TypeAlias = Literal["locked", "open", "hidden"]

# The fields that can change without the puzzle having to be solved again.
_NOT_THE_PUZZLE = {"title", "brief", "hints", "debrief", "solved", "solution", "probes", "file", "saved"}
_NOT_THE_PUZZLE |= {"leeway"}


@dataclass(frozen=True, kw_only=True)
class LevelDraft:
    """A teacher's choices. Each is kept when its goal or device goes, so that going back loses nothing.

    `margin` is in percent. `extras` holds "rewire", "lamps" and "shutters". With no `brief`, one is written.
    `file` is where it was saved last, and `saved` whether that file is up to date.
    `label` and `targets` are the first shipment's, and `shipments` holds the others. In a `puzzle`, the
    `solution` sets three stars, and `leeway` more parts still earn two. `about` names a bet on pairs.
    """

    bench: Experiment
    goal: Goal = "predict"
    margin: float = 5
    targets: dict[str, DraftTarget] = field(default_factory=dict)
    label: str = ""
    shipments: tuple[DraftShipment, ...] = ()
    puzzle: bool = False
    leeway: int = 1
    through: tuple[str, ...] = ()
    counter: str = ""
    about: str = ""
    mystery: Mystery | None = None
    atoms: int = 1000
    roles: dict[str, Role] = field(default_factory=dict)
    parts: dict[str, int] = field(default_factory=dict)
    axes: tuple[str, ...] = tuple(AXES)
    axes_by_kind: dict[str, tuple[str, ...]] = field(default_factory=dict)
    extras: tuple[str, ...] = ()
    instruments: tuple[str, ...] = ()
    title: str = ""
    brief: str | None = None
    hints: tuple[str, ...] = ("", "", "")
    debrief: str = ""
    solved: bool = False
    solution: Changes = field(default_factory=dict)
    probes: tuple[Changes, ...] = ()
    file: str = ""
    saved: bool = False

    def edited(self, **changes: Any) -> LevelDraft:
        """Returns the draft with these `changes`, and without its solution if they change the puzzle."""
        if all(getattr(self, key) == value for key, value in changes.items()):
            return self
        draft = replace(self, **changes)
        return draft if draft.same_puzzle(self) else replace(draft, solved=False, solution={}, probes=())

    def same_puzzle(self, other: LevelDraft) -> bool:
        keys = {item.name for item in fields(self)} - _NOT_THE_PUZZLE
        return all(getattr(self, key) == getattr(other, key) for key in keys)

    def with_goal(self, goal: Goal) -> LevelDraft:
        """Returns the draft with this `goal`, and with a first target or secret taken from the bench."""
        draft, counters = self.edited(goal=goal), self.bench.counters
        if goal == "build" and counters and not self.first_shipment_targets:
            return draft.edited(
                targets={self.measured: DraftTarget("exactly", self.percent_now(self.measured))}
            )
        if goal == "identify" and not self.secret:
            offered = mysteries_of(self.bench)
            return draft.with_mystery(next((m for m in offered if m.kind in ("angle", "time")), offered[0]))
        return draft

    def with_mystery(self, mystery: Mystery) -> LevelDraft:
        """Returns the draft with this secret, opening the device needed to find it unless it has a role."""
        bench, needed = self.bench, []
        if bench.paired:
            firsts = {
                bench.wing_of(name): name for name in reversed(bench.analyzers) if name != mystery.device
            }
            needed = [name for wing, name in firsts.items() if wing]
        elif mystery.device == bench.gun_name:
            needed = [name for name in bench.reachable if name in bench.analyzers][:1]
        elif mystery.kind == "axis":
            needed = [bench.gun_name]
        return self.edited(mystery=mystery, roles=dict.fromkeys(needed, "open") | self.roles)

    def with_case(self, index: int, **changes: Any) -> LevelDraft:
        """Returns the draft with these `changes` to the label, change or targets of shipment `index`."""
        first, *others = (
            replace(case, **changes) if i == index else case for i, case in enumerate(self.cases)
        )
        return self.edited(label=first.label, targets=first.targets, shipments=tuple(others))

    def with_shown(self, index: int, shown: Experiment) -> LevelDraft:
        """Returns the draft whose bench is `shown` when it is set for shipment `index`."""
        if not index:
            return self.edited(bench=shown)
        bench, change = split_shipment_edit(self.bench, shown)
        return self.edited(bench=bench).with_case(index, change=change)

    def axes_for(self, kind: str) -> tuple[str, ...]:
        """Returns the axes that students may give a device of this `kind`."""
        return self.axes_by_kind.get(kind, self.axes)

    def next_level_draft(self) -> LevelDraft:
        """Returns a draft of another level, with the same bench and rules."""
        return replace(self, title="", brief=None, hints=LevelDraft.hints, debrief="", file="", saved=False)

    def percent_now(self, counter: str, shipment: int = 0) -> float:
        return round(100 * share_of(self.cases[shipment].applied(self.bench), counter), 1)

    @property
    def cases(self) -> tuple[DraftShipment, ...]:
        """Every shipment. Only a build has more than one."""
        first = DraftShipment(label=self.label, targets=self.targets)
        return (first, *self.shipments) if self.goal == "build" else (first,)

    @property
    def is_puzzle(self) -> bool:
        """Whether its stars come from the number of parts alone."""
        return self.puzzle and self.goal == "build"

    @property
    def changeable(self) -> bool:
        """Whether students may change the bench. A prediction or a reading is of the bench as it stands."""
        return self.goal in ("build", "identify")

    @property
    def first_shipment_targets(self) -> dict[str, DraftTarget]:
        return self.cases[0].aims(self.bench)

    @property
    def required_devices(self) -> tuple[str, ...]:
        """The devices that every atom must pass."""
        return tuple(name for name in self.through if self.goal == "build" and name in self.bench.devices)

    @property
    def measured(self) -> str:
        """The counter or joint result that students are asked about."""
        counters = results_of(self.bench)
        if self.counter in counters:
            return self.counter
        if self.bench.paired:
            return next(iter(counters), "")
        # At first, the upper counter at the far end of the bench.
        places = {name: centre(self.bench.devices[name]) for name in counters}
        return min(counters, key=lambda name: (-round(places[name][0]), places[name][1]), default="")

    @property
    def among(self) -> tuple[str, ...]:
        """The results that a bet on pairs is about. A bet on single atoms is about every end."""
        bets = bets_on(self.bench)
        return bets.get(self.about) or next(iter(bets.values()), ())

    @cached_property
    def secret(self) -> Mystery | None:
        """The setting that students must identify, or None if the bench no longer has it."""
        mystery, offered = self.mystery, {(m.device, m.kind) for m in mysteries_of(self.bench)}
        return mystery if mystery and (mystery.device, mystery.kind) in offered else None

    @property
    def settable(self) -> list[str]:
        """The devices that have settings to lock, open or hide."""
        return [name for name in self.bench.order if name not in self.bench.counters]

    def roles_for(self, name: str) -> tuple[Role, ...]:
        if self.goal == "identify" and self.secret and self.secret.device == name:
            return ("hidden",)
        if self.goal == "predict":
            return ("locked",)
        return ("locked", "open", "hidden") if self.changeable else ("locked", "hidden")

    def role(self, name: str) -> Role:
        possible, chosen = self.roles_for(name), self.roles.get(name, "locked")
        return chosen if chosen in possible else possible[0]

    def with_role(self, role: Role) -> tuple[str, ...]:
        return tuple(name for name in self.settable if self.role(name) == role)

    @cached_property
    def start(self) -> Experiment:
        """The bench as students get it. Whatever the level speaks of has a label to be known by."""
        bench = labelled(_counters_named(self.bench), self.required_devices, "Gate")
        if self.goal == "identify" and self.secret and self.secret.device != bench.gun_name:
            bench = labelled(bench, (self.secret.device,), "Mystery")
        return replace(bench, title=self.title.strip() or "My level")


def new_draft(bench: Experiment) -> LevelDraft:
    """A draft that starts from the experiment `bench`, with a label on each counter."""
    return LevelDraft(bench=_counters_named(bench), title=bench.title)


def _counters_named(bench: Experiment) -> Experiment:
    """Counters are listed from the top down. Unless each has a name of its own, they are lettered so too.

    On a pair bench, they are called as in the table of coincidences where that tells them apart.
    """
    names = sorted(bench.counters, key=lambda name: centre(bench.devices[name])[::-1])
    others = {name: device for name, device in bench.devices.items() if name not in names}
    bench = replace(bench, devices=others | {name: bench.devices[name] for name in names})
    for name, title in counter_titles(bench).items():
        if (station := station_of(bench, name)) and station.result(name).plain:
            bench = bench.with_settings(name, label=bench.devices[name].label or title)
    bare = [name for name in names if not bench.devices[name].label]
    if len(names) > 1 and any(name.startswith("counter") for name in bare):
        taken = {device.label for device in bench.devices.values()}
        free = (
            label for mark in chain(ascii_uppercase, count(27)) if (label := f"Counter {mark}") not in taken
        )
        for name in bare:
            bench = bench.with_settings(name, label=next(free))
    return labelled(bench, bench.counters, "Counter")


def labelled(bench: Experiment, names: tuple[str, ...], noun: str) -> Experiment:
    """Returns `bench` with a label on each of `names`: a counter's own name, or the `noun` numbered."""
    for name in names:
        device, taken = bench.devices[name], {other.label for other in bench.devices.values()}
        if not device.label:
            own = name in bench.counters and not name.startswith(device.kind)
            stem = name.capitalize() if own else noun
            labels = (f"{stem} {number}" if number > 1 else stem for number in count(1))
            bench = bench.with_settings(name, label=next(label for label in labels if label not in taken))
    return bench
