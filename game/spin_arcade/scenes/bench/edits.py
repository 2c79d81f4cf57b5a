"""Edits that take more than one step, as functions from bench to bench."""

from dataclasses import replace
from itertools import count
from typing import Any

from ...layout.arrange import free_spot
from ...layout.geometry import SNAP, Point, body, centre, snapped
from ...physics.devices import MAX_COORDINATE, Device, Wire
from ...physics.experiment import Experiment

_ROOM_FOR_A_WIRE = 1.5


def on_the_floor(point: Point) -> Point:
    """Keeps well inside the largest position that a file may hold."""
    limit = MAX_COORDINATE * 0.9
    return min(limit, max(-limit, point[0])), min(limit, max(-limit, point[1]))


def dropped(bench: Experiment, name: str, device: Device, near: Point) -> Experiment:
    """Put a device, new or not, on the grid: where it was let go, unless that is on top of another."""
    device = replace(device, at=snapped(on_the_floor(near)))
    if _collides(bench, name, device):
        device = replace(device, at=free_spot(bench, device, centre(device), ignore=name))
    return bench.with_device(name, device)


def nudged(bench: Experiment, name: str, direction: Point) -> Experiment:
    """Move a device one grid step, or as many as it takes to hop over its neighbours."""
    x, y = centre(bench.devices[name])
    spots = ((x + direction[0] * SNAP * steps, y + direction[1] * SNAP * steps) for steps in count(1))
    places = (replace(bench.devices[name], at=snapped(spot)) for spot in spots)
    return bench.with_device(name, next(moved for moved in places if not _collides(bench, name, moved)))


def _collides(bench: Experiment, name: str, device: Device) -> bool:
    room = body(device, bench.spin).grown(0.3)
    return any(room.overlaps(body(other, bench.spin)) for key, other in bench.devices.items() if key != name)


def spliced(bench: Experiment, name: str, device: Device, near: Point, wire: Wire) -> Experiment:
    """Put a device into a wire, moving whatever lies beyond it along to make room."""
    source, target = (body(bench.devices[key], bench.spin) for key in (wire.source, str(wire.target)))
    half = body(replace(device, at=(0, 0)), bench.spin).right
    x, y = snapped((max(near[0], source.right + _ROOM_FOR_A_WIRE + half), near[1]))
    shift = snapped((x + half + _ROOM_FOR_A_WIRE + 0.5 - target.left, 0))[0]
    if shift > 0 and target.left >= source.right:
        beyond = {
            key: centre(other) for key, other in bench.devices.items() if centre(other)[0] > source.right
        }
        bench = bench.with_positions({key: (at[0] + shift, at[1]) for key, at in beyond.items()})
    bench = dropped(bench, name, device, (x, y)).with_wire(wire.source, wire.exit, name)
    return bench.with_wire(name, device.exits(bench.spin)[0], wire.target)


def unwired(device: Device, spin: str) -> Device:
    cleared: dict[str, Any] = dict.fromkeys(device.exits(spin))
    return replace(device, **cleared)


def is_loose(bench: Experiment, name: str) -> bool:
    return not any(name in (wire.source, wire.target) for wire in bench.wires)
