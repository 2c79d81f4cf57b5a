"""Sorts a connected group of devices into columns, in an order with few crossings."""

from __future__ import annotations

from bisect import bisect, insort
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import fmean

from ..physics.devices import Device
from ..physics.experiment import Experiment
from .geometry import exit_point

# Big benches get fewer sweeps, so that the work stays near this many visits to a slot.
_SLOT_VISIT_BUDGET = 6000


@dataclass(eq=False)
class Slot:
    """A place in a column: a device, or room for wires that pass through."""

    name: str = ""
    device: Device | None = None
    incoming: list[SlotWires] = field(default_factory=list)
    outgoing: list[SlotWires] = field(default_factory=list)
    index: int = 0
    y: float = 0.0

    @property
    def catches(self) -> bool:
        return self.device is not None and self.device.catches


@dataclass(eq=False)
class SlotWires:
    """The wires between two slots in neighbouring columns."""

    source: Slot
    target: Slot
    wires: int
    # Where they leave the source, measured down from its centre.
    port: float

    @property
    def departure(self) -> float:
        return self.source.index + self.port / 4


def columns_of(experiment: Experiment, names: list[str]) -> list[list[Slot]]:
    """The devices `names` in columns. They must have no positions, and each must follow its feeders."""
    ports: dict[str, defaultdict[str, list[float]]] = {name: defaultdict(list) for name in names}
    for name in names:
        device = experiment.devices[name]
        for wire in experiment.wires_from(name):
            if wire.target is not None and wire.target in ports:
                ports[name][wire.target].append(exit_point(device, wire.exit, experiment.spin)[1])
    depth = _depths(ports, set(experiment.reachable))

    slots = {name: Slot(name, experiment.devices[name]) for name in names}
    for name in names:
        for target, offsets in ports[name].items():
            chain = [slots[name], *(Slot() for _ in range(depth[target] - depth[name] - 1)), slots[target]]
            for before, after in pairwise(chain):
                link = SlotWires(before, after, len(offsets), fmean(offsets) if before.device else 0.0)
                before.outgoing.append(link)
                after.incoming.append(link)

    columns: list[list[Slot]] = [[] for _ in range(max(depth.values()) + 1)]
    stack = [(slots[name], depth[name]) for name in reversed(names) if not slots[name].incoming]
    seen = set()
    while stack:
        slot, column = stack.pop()
        if slot not in seen:
            seen.add(slot)
            columns[column].append(slot)
            stack += [(link.target, column + 1) for link in reversed(slot.outgoing)]
    return _untangled([column for column in columns if column])


def _depths(targets: Mapping[str, Collection[str]], fed: set[str]) -> dict[str, int]:
    """Each device's column: after its last feeder, or, if the gun does not feed it, just before it joins."""
    depth = dict.fromkeys(targets, 0)

    def push_right() -> None:
        for name in targets:
            for target in targets[name]:
                depth[target] = max(depth[target], depth[name] + 1)

    push_right()
    anchored = set(fed)
    for name in reversed(list(targets)):
        if name not in fed and (joins := anchored.intersection(targets[name])):
            depth[name] = min(depth[target] for target in joins) - 1
            anchored.add(name)
    push_right()
    return depth


def sweeps_for(columns: list[list[Slot]], most: int) -> int:
    """How many passes over `columns` are affordable: up to `most`, and fewer for many devices."""
    return max(2, min(most, _SLOT_VISIT_BUDGET // sum(map(len, columns))))


def _untangled(columns: list[list[Slot]]) -> list[list[Slot]]:
    for column in columns:
        _renumber(column)
    best, fewest = [list(column) for column in columns], _crossings(columns)
    for sweep in range(sweeps_for(columns, 12)):
        if not fewest:
            break
        forward = sweep % 2 == 0
        for column in columns if forward else reversed(columns):
            column.sort(key=_mean_departure if forward else _mean_arrival)
            _renumber(column)
        for column in columns:
            _swap_neighbours(column)
        if (crossings := _crossings(columns)) < fewest:
            best, fewest = [list(column) for column in columns], crossings
    for column in best:
        _renumber(column)
    return best


def _renumber(column: list[Slot]) -> None:
    for index, slot in enumerate(column):
        slot.index = index


def _mean_departure(slot: Slot) -> float:
    return fmean([link.departure for link in slot.incoming] or [slot.index])


def _mean_arrival(slot: Slot) -> float:
    return fmean([link.target.index for link in slot.outgoing] or [slot.index])


def _swap_neighbours(column: list[Slot]) -> None:
    for index in [*range(len(column) - 1), *reversed(range(len(column) - 2))]:
        upper, lower = column[index : index + 2]
        if _crossings_between(lower, upper) < _crossings_between(upper, lower):
            column[index : index + 2] = lower, upper
            upper.index, lower.index = lower.index, upper.index


def _crossings_between(upper: Slot, lower: Slot) -> int:
    before = [(a, b) for a in upper.incoming for b in lower.incoming if a.departure > b.departure]
    after = [(a, b) for a in upper.outgoing for b in lower.outgoing if a.target.index > b.target.index]
    return sum(a.wires * b.wires for a, b in before + after)


def _crossings(columns: list[list[Slot]]) -> int:
    total = 0
    for column in columns:
        links = sorted((link.departure, link.target.index) for slot in column for link in slot.outgoing)
        arrivals: list[int] = []
        for _, arrival in links:
            total += len(arrivals) - bisect(arrivals, arrival)
            insort(arrivals, arrival)
    return total
