"""Edits that also make room on the floor, as functions from one experiment to another."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import reduce
from itertools import chain, count

import numpy as np

from ...layout.arrange import free_spot, tidy
from ...layout.footprint import enclosing
from ...layout.geometry import SNAP, Point, body, centre, size, snapped
from ...layout.mirror import facing, mirrored, mirrored_wire, outlet_of, point_facing, side_at
from ...physics.devices import MAX_COORDINATE, Device, Wire
from ...physics.experiment import Experiment

_ROOM_FOR_A_WIRE = 1.5
_ROOM_FOR_ARMS = 4.0
_CLEARANCE = 0.3
# How far beyond an open exit, and how far to its side, a dropped part is still wired to it.
_REACH_AHEAD, _REACH_ASIDE = 2.6, 1.3
_FIRST_PART_REACH = 2.5
# Nearest first. Moving back, towards the exit that feeds it, counts double.
_SIDESTEPS = sorted(
    ((right * SNAP, down * SNAP) for right in range(-3, 7) for down in range(-5, 6)),
    key=lambda step: math.hypot(step[0] * (2 if step[0] < 0 else 1), step[1]),
)


def clamped_to_floor(point: Point) -> Point:
    """`point`, kept well inside the largest position that a file may hold."""
    limit = MAX_COORDINATE * 0.9
    return min(limit, max(-limit, point[0])), min(limit, max(-limit, point[1]))


def dropped(bench: Experiment, name: str, device: Device, near: Point) -> Experiment:
    """Put a device, new or not, on the grid: where it was let go, or as near as there is room."""
    x, y = snapped(clamped_to_floor(near))
    way = side_at(bench, (x, y))
    places = (replace(device, at=(x + right * way, y + down)) for right, down in _SIDESTEPS)
    moved = next((moved for moved in places if not _collides(bench, name, moved)), None)
    return bench.with_device(name, moved or replace(device, at=free_spot(bench, device, (x, y), ignore=name)))


def ahead_of(bench: Experiment, outlet: Wire, device: Device) -> Point:
    """Where a device stands to be fed by an exit."""
    (x, y), way = outlet_of(bench, *outlet[:2]), facing(bench, *outlet[:2])
    gap = 3 if bench.devices[outlet.source].atoms == 2 else 2  # a station stands well clear of the gun
    return x + way * (gap + size(device, bench.spin)[0] / 2), y + {"up": -1, "down": 1}.get(outlet.exit, 0)


def ahead_of_an_open_exit(bench: Experiment, device: Device) -> Point | None:
    """A free place for `device` ahead of an unwired exit, as far along the beam as possible."""
    exits = (wire for name in reversed(bench.reachable) for wire in bench.wires_from(name))
    places = (ahead_of(bench, wire, device) for wire in exits if not wire.target)
    return next((at for at in places if not _collides(bench, "", replace(device, at=at))), None)


def exit_behind(experiment: Experiment, device: Device, outlets: Iterable[Wire]) -> Wire | None:
    """The nearest of the `outlets` that `device` stands just beyond, if there is one."""
    gaps = {}
    for outlet in outlets:
        way = facing(experiment, *outlet[:2])
        left, level = point_facing(outlet_of(experiment, *outlet[:2]), way)
        x, y = point_facing(centre(device), way)
        x -= size(device, experiment.spin)[0] / 2
        # A part that stands before every other can only be meant for the gun, however far off it is.
        first = outlet.source == experiment.gun_name and all(
            centre(other)[0] * way > x
            for name, other in experiment.devices.items()
            if other.has_input and facing(experiment, name) == way
        )
        reach = _FIRST_PART_REACH if first else 1
        if 0 <= x - left <= _REACH_AHEAD * reach and abs(y - level) <= _REACH_ASIDE * reach:
            gaps[outlet] = math.hypot(x - left, y - level)
    return min(gaps, key=gaps.__getitem__, default=None)


def shifted(experiment: Experiment, names: Iterable[str], offset: Point) -> Mapping[str, Point]:
    """Where the devices `names` stand when they are all moved by `offset`."""
    places = {name: centre(experiment.devices[name]) for name in names}
    return {name: clamped_to_floor((x + offset[0], y + offset[1])) for name, (x, y) in places.items()}


def shifted_clear(experiment: Experiment, names: Collection[str], offset: Point) -> Experiment:
    """Move the devices `names` together by whole grid steps: by `offset`, or as near as there is room."""
    x, y = snapped(offset)
    steps = chain(_SIDESTEPS, ((0, down * SNAP) for down in count(1)))
    return _shifted_to_first_clear(experiment, names, ((x + right, y + down) for right, down in steps))


def nudged(experiment: Experiment, names: Collection[str], direction: Point) -> Experiment:
    """Move the devices `names` one grid step, or as many as it takes to hop over their neighbours."""
    offsets = ((direction[0] * SNAP * steps, direction[1] * SNAP * steps) for steps in count(1))
    return _shifted_to_first_clear(experiment, names, offsets)


def _shifted_to_first_clear(
    experiment: Experiment, names: Collection[str], offsets: Iterable[Point]
) -> Experiment:
    boxes = {name: body(device, experiment.spin) for name, device in experiment.devices.items()}
    moving = np.array([boxes[name].grown(_CLEARANCE) for name in names])[:, None]
    still = np.array([box for name, box in boxes.items() if name not in names]).reshape(-1, 4)
    # For each pair of a moving and a still device, the offsets between which the two would touch.
    low, high = still[:, :2] - moving[..., 2:], still[:, 2:] - moving[..., :2]
    offset = next(one for one in offsets if not ((low < one) & (high > one)).all(axis=-1).any())
    return experiment.with_positions(shifted(experiment, names, offset))


def _collides(bench: Experiment, name: str, device: Device) -> bool:
    room = body(device, bench.spin).grown(_CLEARANCE)
    return any(room.overlaps(body(other, bench.spin)) for key, other in bench.devices.items() if key != name)


def splice_wires(wire: Wire, name: str, device: Device, spin: str) -> tuple[Wire, Wire]:
    """The two wires that replace `wire` when a `device` called `name` is put into it."""
    return wire._replace(target=name), Wire(name, device.exits(spin)[0], wire.target)


def spliced(bench: Experiment, name: str, device: Device, near: Point, wire: Wire) -> Experiment:
    """Put a device into a wire. A tidy bench stays tidy; on any other, what lies beyond moves along."""
    was_tidy, way = bench == tidy(bench), facing(bench, *wire[:2])
    bench, near, wire = mirrored(bench, way), point_facing(near, way), mirrored_wire(wire, way)
    source = body(bench.devices[wire.source], bench.spin)
    half = body(replace(device, at=(0, 0)), bench.spin).right
    x, y = snapped((max(near[0], source.right + _ROOM_FOR_A_WIRE + half), near[1]))
    bench = _stretched(bench, wire, x + half + _ROOM_FOR_A_WIRE + 0.5 - source.right)
    bench = dropped(bench, name, device, (x, y))
    for half_wire in splice_wires(wire, name, device, bench.spin):
        bench = bench.with_wire(*half_wire)
    bench = mirrored(bench, way)
    return tidy(bench) if was_tidy else bench


def tidied(experiment: Experiment, bolted: Collection[str]) -> Experiment:
    """Lay `experiment` out afresh. `bolted` devices that no atom reaches move, together, past its end."""
    waiting = [name for name in bolted if name not in experiment.reachable]
    if not waiting:
        return tidy(experiment)
    built = tidy(reduce(Experiment.without, waiting, experiment))
    places = {name: centre(device) for name, device in built.devices.items()}
    for way in {facing(experiment, name) for name in waiting}:
        names = [name for name in waiting if facing(experiment, name) == way]
        ahead = _places_beyond_the_end(mirrored(experiment, way), mirrored(built, way), names)
        places |= {name: point_facing(at, way) for name, at in ahead.items()}
    return experiment.with_positions(places)


def _places_beyond_the_end(
    experiment: Experiment, built: Experiment, waiting: list[str]
) -> Mapping[str, Point]:
    (x, y), spin = centre(experiment.gun), experiment.spin
    end = enclosing(body(device, spin) for device in built.devices.values()).right
    start = enclosing(body(experiment.devices[name], spin) for name in waiting).left
    return shifted(experiment, waiting, snapped((max(-x, end + _ROOM_FOR_A_WIRE - start), -y)))


def with_room_for_arms(bench: Experiment, wire: Wire) -> Experiment:
    """If the wire closes an interferometer, stand its two ends far enough apart for the arms to show."""
    arms = sum(other.target == wire.target for other in bench.wires_from(wire.source))
    way = facing(bench, wire.source)
    return mirrored(_stretched(mirrored(bench, way), wire, _ROOM_FOR_ARMS), way) if arms > 1 else bench


def _stretched(bench: Experiment, wire: Wire, gap: float) -> Experiment:
    """Move everything beyond a forward wire's source along, until the wire spans this gap."""
    source, target = (body(bench.devices[key], bench.spin) for key in (wire.source, str(wire.target)))
    shift = snapped((source.right + gap - target.left, 0))[0]
    if shift <= 0 or target.left < source.right:
        return bench
    places = {key: centre(other) for key, other in bench.devices.items()}
    beyond = {key: clamped_to_floor((x + shift, y)) for key, (x, y) in places.items() if x > source.right}
    return bench.with_positions(beyond)


def is_loose(bench: Experiment, name: str) -> bool:
    return not any(name in (wire.source, wire.target) for wire in bench.wires)
