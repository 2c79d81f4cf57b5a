"""The single changes that a player is allowed to make to a machine, and what each would put right."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, Protocol

from ...physics.devices import KINDS, Device, Wire
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.spin import DIAL_PERIOD, UNIT_DIRECTIONS
from ...physics.states import eigenstate_names
from ..steps import Build
from .cause import Cause, Spot

# A share varies smoothly with an angle or a dial, so a few large turns and two small ones find any gain.
_ANGLE_TURNS = (15, -15, 45, -45, 90, -90, 135, -135, 180, 3, -3)
_DIAL_TURNS = (3, -3, 9, -9, 18, -18, 27, -27, 36, 1, -1)
_NEW_ANGLES = range(0, 360, 30)
_NEW_DIALS = (3, 9, 18, 27, 33, 36)


class EditRights(Protocol):
    """What the editor lets the player do."""

    @property
    def controls(self) -> Collection[str]: ...
    @property
    def parts(self) -> Mapping[str, int | None]: ...
    @property
    def given(self) -> Collection[str]: ...
    @property
    def states(self) -> tuple[str, ...]: ...
    @property
    def closed_counters(self) -> Collection[str]: ...
    def axes_for(self, kind: str) -> tuple[str, ...]: ...
    def may_set(self, name: str, setting: str) -> bool: ...
    def may_wire(self, name: str, exit_name: str) -> bool: ...
    def may_delete(self, name: str) -> bool: ...


class Repair(NamedTuple):
    """The `machine` after one change, and the `cause` to name if that change helps."""

    machine: Experiment
    cause: Cause


class Repairs:
    """The changes to `machine` that `rights` allow. A setting that a shipment of `step` makes is not one."""

    def __init__(self, machine: Experiment, rights: EditRights, step: Build) -> None:
        self._machine, self._rights = machine, rights
        self._set_by_every_shipment = set.intersection(*(_settings_in(case.change) for case in step.cases))
        self._exits = [wire for name in machine.reachable for wire in machine.wires_from(name)]

    @property
    def has_unused_lamps(self) -> bool:
        """Whether the player may light a lamp, and has lit none."""
        exits = [wire for wire in self._exits if self._may_switch(wire, "watch")]
        return bool(exits) and not any(self._machine.is_lit(*wire[:2]) for wire in exits)

    def undoing(self, cause: Cause) -> Iterator[Repair]:
        """The changes that alter what `cause` speaks of, at the place that it rings."""
        machine, name = self._machine, cause.device
        if name not in machine.devices:
            return
        if cause.spot in ("body", "input"):
            yield from self._settings(name)
        if cause.spot == "input":
            # How atoms arrive is decided by the wires that bring them, and by the devices that send them.
            for feed in (wire for wire in self._exits if wire.target == name):
                if self._rights.may_wire(feed.source, feed.exit):
                    yield from self._settings(feed.source)
                    yield from self._additions(feed)
                    yield from self._rewirings(feed) if self._is_junction(name) else ()
                yield from self._shutter(feed) if self._is_junction(name) else ()
            for loose in (wire for wire in self._exits if name not in machine.reachable):
                yield from (one for one in self._rewirings(loose) if name in one.machine.reachable)
        for wire in (wire for wire in machine.wires_from(name) if wire.exit == cause.exit):
            by_spot = {"exit": self._rewirings, "lamp": self._lamp, "shutter": self._shutter}
            yield from by_spot[cause.spot](wire)

    def by_kind(self) -> Iterator[Iterator[Repair]]:
        """Every change, in groups. The smaller the change, the earlier its group."""
        names, exits = self._machine.reachable, self._exits
        yield (repair for name in names for repair in self._settings(name))
        yield (repair for wire in exits for repair in self._rewirings(wire))
        yield (repair for wire in exits for repair in (*self._lamp(wire), *self._shutter(wire)))
        yield self._watch_switch()
        yield (repair for name in names for repair in self._removal(name))
        yield (repair for wire in exits for repair in self._additions(wire))

    def _is_junction(self, name: str) -> bool:
        return sum(wire.target == name for wire in self._exits) > 1

    def _may_set(self, name: str, key: str) -> bool:
        return self._rights.may_set(name, key) and (name, key) not in self._set_by_every_shipment

    def _may_switch(self, wire: Wire, key: str) -> bool:
        return self._machine.devices[wire.source].splits and self._may_set(wire.source, key)

    def _settings(self, name: str) -> Iterator[Repair]:
        device = self._machine.devices[name]
        for changed, text in self._other_settings(name, device):
            if changed != device:
                yield Repair(self._machine.with_device(name, changed), Cause(text, name))

    def _other_settings(self, name: str, device: Device) -> Iterator[tuple[Device, str]]:
        is_magnet, changes = device.has("time"), list[tuple[dict[str, Any], str]]()
        if device.has("state") and self._may_set(name, "state"):
            usual = () if self._machine.paired else eigenstate_names(self._machine.spin)
            text = "This machine does better with other atoms from the gun."
            changes += [({"state": state}, text) for state in self._rights.states or usual]
        for key in (key for key in device.numbers if self._may_set(name, key)):
            now = device.settings[key]
            if key == "time":
                text = "This magnet turns the atoms too far, or not far enough."
                dials = ((now + turn) % DIAL_PERIOD for turn in _DIAL_TURNS)
                changes += [({key: dial}, text) for dial in dials]
            else:
                text = "This magnet leans the wrong way." if is_magnet else "This analyzer's angle is off."
                changes += [({key: now + turn}, text) for turn in _ANGLE_TURNS]
        yield from ((replace(device, **settings), text) for settings, text in changes)
        if device.axis and self._may_set(name, "axis"):
            text = "This analyzer asks the wrong question."
            text = "This magnet turns about the wrong axis." if is_magnet else text
            others = (one for one in self._pointed_each_way(device) if one.axis != device.axis)
            yield from ((one, text) for one in others)

    def _pointed_each_way(self, device: Device) -> Iterator[Device]:
        axes = self._rights.axes_for(device.kind)
        yield from (device.along(axis) for axis in axes if axis in UNIT_DIRECTIONS)
        if "theta" in axes:
            yield from (device.along("theta", angle) for angle in _NEW_ANGLES)
        if "n" in axes:
            slants = ((polar, azimuth) for polar in (45, 135) for azimuth in range(0, 360, 90))
            yield from (device.along("n", 0, *slant) for slant in slants)

    def _rewirings(self, wire: Wire) -> Iterator[Repair]:
        if not self._rights.may_wire(wire.source, wire.exit):
            return
        machine, closed = self._machine, self._rights.closed_counters
        text = "The atoms on this wire would do better somewhere else."
        cause = Cause.at_exit(text if wire.target else "This exit has no wire, and it needs one.", wire)
        inputs = (name for name, device in machine.devices.items() if device.has_input and name not in closed)
        for target in (*inputs, None):
            if target not in (wire.target, wire.source):
                yield from _if_valid(partial(machine.with_wire, wire.source, wire.exit, target), cause)

    def _lamp(self, wire: Wire) -> Iterator[Repair]:
        if self._may_switch(wire, "watch"):
            lit = self._machine.is_lit(wire.source, wire.exit)
            text = "This lamp tells which road each atom took, and that spoils the join."
            text = text if lit else "No lamp watches this road, so the beams interfere where they meet."
            changed = self._machine.with_lamp(wire.source, wire.exit, not lit)
            yield Repair(changed, _at_switch(text, wire, "lamp"))

    def _shutter(self, wire: Wire) -> Iterator[Repair]:
        if self._may_switch(wire, "blocked"):
            shut = self._machine.is_blocked(wire.source, wire.exit)
            text = "This shutter stops atoms that you need."
            text = text if shut else "The machine does better with this road closed."
            changed = self._machine.with_shutter(wire.source, wire.exit, not shut)
            yield Repair(changed, _at_switch(text, wire, "shutter"))

    def _watch_switch(self) -> Iterator[Repair]:
        machine = self._machine
        if "watch" in self._rights.controls:
            text = "Watch lights every lamp, so no beams can interfere."
            text = text if machine.watch else "Watch is off, so the beams interfere where they meet."
            yield Repair(machine.with_watch(not machine.watch), Cause(text, machine.gun_name, ringed=False))

    def _removal(self, name: str) -> Iterator[Repair]:
        """As in the editor, a part with one wire in and one out leaves those two joined."""
        if self._rights.may_delete(name):
            feeds = [wire for wire in self._machine.wires if wire.target == name]
            onward = [wire.target for wire in self._machine.wires if wire.source == name]
            changed = self._machine.without(name)
            if len(feeds) == len(onward) == 1:
                changed = changed.with_wire(feeds[0].source, feeds[0].exit, onward[0])
            yield Repair(changed, Cause("This part does more harm than good.", name))

    def _additions(self, wire: Wire) -> Iterator[Repair]:
        """One new part dropped into `wire`, set each way. Its first exit carries the wire on."""
        machine = self._machine
        if wire.target is None or not self._rights.may_wire(wire.source, wire.exit):
            return
        cause = Cause.at_exit("One more part on this wire could help, if it is set well.", wire)
        added = [device.kind for name, device in machine.devices.items() if name not in self._rights.given]
        for kind, supply in self._rights.parts.items():
            plain, name = KINDS[kind](), machine.free_name(kind)
            if plain.catches or (supply is not None and added.count(kind) >= supply):
                continue
            feed: dict[str, Any] = {wire.exit: name}
            devices = {**machine.devices, wire.source: replace(machine.devices[wire.source], **feed)}
            onward: dict[str, Any] = {plain.exits(machine.spin)[0]: wire.target}
            dials: list[dict[str, Any]] = [{"time": dial} for dial in _NEW_DIALS if plain.has("time")]
            for pointed in self._pointed_each_way(plain):
                for dial in dials or [{}]:
                    part = replace(pointed, **onward, **dial)
                    yield Repair(replace(machine, devices=devices | {name: part}), cause)


def _settings_in(changes: Mapping[str, Any]) -> set[tuple[str, str]]:
    tables = {name: table for name, table in changes.items() if isinstance(table, dict)}
    return {(name, key) for name, table in tables.items() for key in table}


def _at_switch(text: str, wire: Wire, spot: Spot) -> Cause:
    return Cause(text, wire.source, spot, wire.exit, wire)


def _if_valid(change: Callable[[], Experiment], cause: Cause) -> Iterator[Repair]:
    """A wire that closes a loop, or joins two stations, makes no machine."""
    with suppress(InputError):
        yield Repair(change(), cause)
