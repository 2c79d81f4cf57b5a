"""Gives devices their positions."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..physics.devices import MAX_COORDINATE, Device, Wire
from ..physics.experiment import Experiment
from .automatic import automatic_positions
from .footprint import enclosing, footprint
from .geometry import SNAP, Box, Point, body, snapped
from .mirror import footprint_of, mirrored, point_facing, side_at
from .routes import route_wires
from .stations import name_box, station_boxes

_BREATHING_ROOM = 0.2
_WIRE_ROOM = 0.4
_MOST_STRETCH = 8.0


def tidy(experiment: Experiment) -> Experiment:
    """`experiment` with every device laid out afresh, flowing away from the gun at the origin."""
    positions = automatic_positions(experiment)
    return experiment.with_positions({name: _clamped_and_snapped(at) for name, at in positions.items()})


def placed(experiment: Experiment) -> Experiment:
    """`experiment` with a position for every device and no overlaps. It is the same object if it had that."""
    given = {name: device.at for name, device in experiment.devices.items() if device.at}
    if not given or (len(given) > 2 and len(set(given.values())) == 1):
        return tidy(experiment)
    overlapping = _collisions(experiment, given, body).any()
    if len(given) == len(experiment.devices) and not overlapping:
        return experiment
    # One device dropped on another moves aside. A bench that is cramped all over is scaled up.
    if overlapping and _collisions(experiment, given, footprint).any(axis=1).mean() > 0.5:
        given = _stretched(experiment, given)
    piled = np.tril(_collisions(experiment, given, body)).sum(axis=1).tolist()
    kept = {name: at for (name, at), covered in zip(given.items(), piled, strict=True) if not covered}
    automatic = automatic_positions(experiment)
    taken = [footprint_of(experiment, name, at) for name, at in kept.items()]
    for name in experiment.order:
        if name not in kept:
            device = experiment.devices[name]
            near = given.get(name) or _beside_neighbour(experiment, name, kept, automatic)
            kept[name] = _nearest_free_position(device, experiment.spin, near, taken)
            taken.append(footprint_of(experiment, name, kept[name]))
    return experiment.with_positions(kept)


def free_spot(experiment: Experiment, device: Device, near: Point, ignore: str | None = None) -> Point:
    """The snapped place closest to `near` with room for `device`. The device `ignore` is no obstacle."""
    way = side_at(experiment, near)
    seen = mirrored(experiment, way)
    taken = [footprint_of(seen, name) for name, other in seen.devices.items() if other.at and name != ignore]
    return point_facing(_nearest_free_position(device, seen.spin, point_facing(near, way), taken), way)


def bounds(experiment: Experiment, routes: Mapping[Wire, NDArray[np.float64]] | None = None) -> Box:
    """What a camera must show: bodies, stubs, captions, stations, and the wires that swing outside them."""
    routes = route_wires(experiment) if routes is None else routes
    boxes = [footprint_of(experiment, name) for name in experiment.devices]
    for wing, frame in station_boxes(experiment, routes).items():
        boxes += [frame, name_box(frame, wing)]
    if curves := list(routes.values()):
        xs, ys = np.concatenate(curves).T
        boxes.append(Box(float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max())))
    return enclosing(boxes)


def _clamped_and_snapped(at: Point) -> Point:
    x, y = (max(-MAX_COORDINATE, min(MAX_COORDINATE, value)) for value in at)
    return snapped((x, y))


def _nearest_free_position(device: Device, spin: str, near: Point, taken: list[Box]) -> Point:
    own = footprint(replace(device, at=None), spin).grown(_BREATHING_ROOM)
    x, y = _clamped_and_snapped(near)
    # Each row is the box in which the device's centre would be too close to another device.
    reach = (own.right + _WIRE_ROOM, own.bottom, own.left - _WIRE_ROOM, own.top)
    barred = np.array(taken).reshape(-1, 4) - reach
    radius = 8
    while True:
        steps = np.arange(-radius, radius + 1) * SNAP
        xs, ys = x + steps, y + steps
        across = (barred[:, 0, None] < xs) & (xs < barred[:, 2, None])
        down = (barred[:, 1, None] < ys) & (ys < barred[:, 3, None])
        blocked = across.T.astype(np.float32) @ down.astype(np.float32) > 0
        blocked |= (abs(xs) > MAX_COORDINATE)[:, None] | (abs(ys) > MAX_COORDINATE)
        distance = np.where(blocked, np.inf, np.hypot(steps[:, None], steps))
        # Searching backwards breaks ties to the right and downwards, where a bench grows.
        column, row = divmod(distance.size - 1 - int(distance.ravel()[::-1].argmin()), len(steps))
        if distance[column, row] <= radius * SNAP:
            return float(xs[column]), float(ys[row])
        radius *= 2


def _collisions(
    experiment: Experiment, positions: dict[str, Point], shape: Callable[[Device, str], Box]
) -> NDArray[np.bool_]:
    devices, spin = experiment.devices, experiment.spin
    boxes = [shape(replace(devices[name], at=at), spin) for name, at in positions.items()]
    left, top, right, bottom = np.array(boxes).T
    before = (left[:, None] < right - 1e-9) & (top[:, None] < bottom - 1e-9)
    collisions: NDArray[np.bool_] = before & before.T & ~np.eye(len(boxes), dtype=bool)
    return collisions


def _stretched(experiment: Experiment, positions: dict[str, Point]) -> dict[str, Point]:
    """Positions typed as if each device filled one cell, scaled up until there is room for wires."""
    spin = experiment.spin
    sizes = {name: footprint(replace(experiment.devices[name], at=None), spin) for name in positions}
    across = down = 1.0
    for first, (ax, ay) in positions.items():
        for second, (bx, by) in positions.items():
            if bx - ax >= SNAP and abs(by - ay) <= bx - ax:
                across = max(across, (sizes[first].right - sizes[second].left + 1.5) / (bx - ax))
            if by - ay >= SNAP and abs(bx - ax) < by - ay:
                down = max(down, (sizes[first].bottom - sizes[second].top + _BREATHING_ROOM) / (by - ay))
    across, down = (min(math.ceil(scale / SNAP) * SNAP, _MOST_STRETCH) for scale in (across, down))
    x0, y0 = next(iter(positions.values()))
    return {
        name: _clamped_and_snapped((x0 + (x - x0) * across, y0 + (y - y0) * down))
        for name, (x, y) in positions.items()
    }


def _beside_neighbour(
    experiment: Experiment, name: str, known: dict[str, Point], automatic: dict[str, Point]
) -> Point:
    """Where the automatic layout would put a device, relative to one that has its place already."""
    feeders = [wire.source for wire in experiment.wires if wire.target == name]
    targets = [str(wire.target) for wire in experiment.wires_from(name) if wire.target is not None]
    anchor = next(other for other in (*feeders, *targets, *known) if other in known)
    (x, y), (automatic_x, automatic_y) = known[anchor], automatic[anchor]
    return x + automatic[name][0] - automatic_x, y + automatic[name][1] - automatic_y
