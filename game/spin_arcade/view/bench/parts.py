"""The parts of a device that can be pointed at, and where they are, in grid cells."""

from typing import Literal, NamedTuple, cast

from pygame import FRect

from ...layout.geometry import Box, Point, body, centre, exit_point, input_point
from ...layout.mirror import RIGHT, SIDES, box_facing, facing
from ...physics.devices import AXES, Device
from ...physics.experiment import Experiment

PartKind = Literal[
    "body", "letter", "time", "angle", "polar", "azimuth", "state", "exit", "lamp", "shutter", "mixer"
]


class Part(NamedTuple):
    """One `kind` of part of the named `device`. A lamp, a shutter or an exit also names its `exit`."""

    device: str
    kind: PartKind = "body"
    exit: str = ""


def _around(point: Point, width: float, height: float) -> Box:
    return Box(point[0] - width / 2, point[1] - height / 2, point[0] + width / 2, point[1] + height / 2)


def middle(box: Box) -> Point:
    return (box.left + box.right) / 2, (box.top + box.bottom) / 2


def as_rect(box: Box) -> FRect:
    return FRect(box.left, box.top, box.right - box.left, box.bottom - box.top)


def box_of(experiment: Experiment, part: Part) -> Box:
    name, kind, exit_name = part
    return part_box(experiment.devices[name], experiment.spin, facing(experiment, name), kind, exit_name)


def part_box(device: Device, spin: str, way: int, kind: PartKind, exit_name: str = "") -> Box:
    """The box of one `kind` of part of a `device` that faces this `way`. An exit's parts need `exit_name`."""
    if way != RIGHT:
        kind = _SWAPPED_WHEN_MIRRORED.get(kind, kind)
    box = _box_facing_right(device, spin, kind, exit_name)
    return box_facing(box, SIDES.get(exit_name, way), centre(device)[0])


def _box_facing_right(device: Device, spin: str, kind: PartKind, exit_name: str) -> Box:
    x, y = centre(device)
    angled, dialled = bool(AXES.get(device.axis)), device.has("time")
    if kind in ("exit", "lamp", "shutter"):
        x, y = exit_point(device, exit_name, spin)
        offsets = {"exit": (0, 0), "lamp": (0.42, 0.4 if exit_name == "down" else -0.4), "shutter": (0.82, 0)}
        return _around((x + offsets[kind][0], y + offsets[kind][1]), 0.5, 0.5)
    if kind == "letter":
        shift = 0.56 if dialled else 0.2
        return _around((x - shift, y - (0.24 if angled else 0)), 0.8, 0.8 if angled else 1.0)
    if kind == "time":
        side = 0.72 if angled else 0.96
        return _around((x + (0.26 if device.axis else 0), y - (0.17 if angled else 0)), side, side)
    if kind in ("angle", "polar", "azimuth"):
        shift = {"angle": -0.36 if dialled else -0.2, "polar": -0.48, "azimuth": 0.3}[kind]
        return _around((x + shift, y + (0.45 if dialled else 0.56)), 0.96 if kind == "angle" else 0.76, 0.44)
    if kind == "state":
        return _around((x - 0.1 if device.atoms == 1 else x, body(device, spin).bottom + 0.34), 2.2, 0.56)
    if kind == "mixer":
        return _around((input_point(device, spin)[0] - 0.3, y), 0.6, 0.6)
    return body(device, spin)


def parts_of(name: str, device: Device, spin: str) -> list[Part]:
    """Every part but the body and a mixer."""
    exits = device.exits(spin)
    parts = [Part(name, "exit", exit_name) for exit_name in exits]
    if device.has("state"):
        parts.append(Part(name, "state"))
    if device.has("axis"):
        parts.append(Part(name, "letter"))
    parts += [Part(name, cast(PartKind, key)) for key in device.numbers]
    if device.splits:
        parts += [Part(name, kind, exit_name) for exit_name in exits for kind in _SWITCHES]
    return parts


_SWITCHES: tuple[PartKind, ...] = ("lamp", "shutter")
# These change places before they are mirrored, so that the polar angle is always read first.
_SWAPPED_WHEN_MIRRORED: dict[PartKind, PartKind] = {"polar": "azimuth", "azimuth": "polar"}
