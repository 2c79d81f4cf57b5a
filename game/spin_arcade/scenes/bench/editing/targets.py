"""What the pointer is on, and what to say about it."""

import math

from pygame import Vector2

from ....layout.geometry import Point, body
from ....physics.devices import Wire
from ....physics.spin import precession_period
from ....view.bench.devices.looks import look_of
from ....view.bench.parts import Part, box_of, middle, parts_of
from ....view.boxes import TARGET
from ..bench import Bench
from ..picking import pick_tip, picks_on_a_click

# The setting behind each part, where the two are named differently.
_SETTING_OF_PART = {"letter": "axis", "lamp": "watch", "shutter": "blocked"}
# How many cells from its middle a small part can still be pointed at.
_LEEWAY = {"exit": 1, "lamp": 0.4, "shutter": 0.45}
_LEEWAY_ON_A_DEVICE = {"exit": 0.4}
_TIPS = {
    "letter": "The direction that it points in. Click to change it.",
    "time": "Time in the magnet. Drag it round, scroll or click.",
    "angle": "Angle from X toward Y. Drag the white knob round, or scroll.",
    "polar": "Angle from Z. Click, scroll or drag.",
    "azimuth": "Angle from X toward Y. Drag the white knob round, or scroll.",
    "state": "Click to choose the atoms' state",
    "exit": "Drag to a device to wire it, or to empty space for a new one",
    "lamp": "A lamp flashes when an atom leaves this way. Click to switch it.",
    "shutter": "A shutter blocks this beam. Click to close or open it.",
    "mixer": "A mixer joins beams and divides their sum, so that no atoms are gained. What cancels spills "
    "out. It is this game's convention, not a law of nature: it retunes to suit every road, even a shut one.",
}
# The exhibit's visitors have only a finger.
_TOUCH_TIPS = {
    "letter": "The direction that it points in. Touch the letter to change it.",
    "time": "Time in the magnet. Touch it for more, or drag it round.",
    "state": "Touch to choose how the atoms are prepared.",
    "lamp": "A lamp flashes when an atom leaves this way. Touch to switch it.",
    "shutter": "A shutter blocks this road. Touch to close or open it.",
}


def is_usable(bench: Bench, part: Part) -> bool:
    if part.kind == "exit":
        return bench.permissions.may_wire(part.device, part.exit)
    return bench.permissions.may_set(part.device, _SETTING_OF_PART.get(part.kind, part.kind))


def wire_at(bench: Bench, part: Part) -> Wire | None:
    """The wire or the open exit that `part` belongs to, if it is an exit, a lamp or a shutter."""
    return next((wire for wire in bench.experiment.wires_from(part.device) if wire.exit == part.exit), None)


def device_at(bench: Bench, point: Point, margin: float = 0) -> str | None:
    spin, devices = bench.experiment.spin, reversed(list(bench.experiment.devices.items()))
    return next((name for name, device in devices if body(device, spin).grown(margin).contains(point)), None)


def target_at(bench: Bench, point: Point) -> Part | Wire | None:
    """The part or wire at `point`. Parts that the player cannot use are ignored."""
    experiment, reach = bench.experiment, TARGET / 2 / bench.view.camera.zoom
    inside = device_at(bench, point)
    distances: dict[Part, float] = {}
    for name, device in experiment.devices.items():
        if not body(device, experiment.spin).grown(1.2).contains(point):
            continue
        parts = [part for part in parts_of(name, device, experiment.spin) if is_usable(bench, part)]
        if name in bench.known.mixers:
            parts.append(Part(name, "mixer"))
        for part in parts:
            box = box_of(experiment, part)
            distance = math.dist(point, middle(box))
            leeway = (_LEEWAY_ON_A_DEVICE if inside else _LEEWAY).get(part.kind, 0)
            if box.contains(point) or distance < min(reach, leeway):
                distances[part] = distance
    if distances:
        return min(distances, key=distances.__getitem__)
    if inside:
        return Part(inside)
    state, view = Part(experiment.gun_name, "state"), bench.view
    if is_usable(bench, state) and view.rect_of(state).collidepoint(view.camera.to_screen(point)):
        return state
    return bench.view.tracks.nearest(point, min(reach, 0.5))


def closed_shutter_at(bench: Bench, place: Vector2) -> Part | None:
    """A closed shutter that is on show at `place`, even a locked one, so that a click gets an answer."""
    if bench.secrets.hidden or bench.secrets.covered:
        return None
    experiment = bench.experiment
    shutters = (
        Part(name, "shutter", key)
        for name in experiment.analyzers
        for key in experiment.devices[name].blocked
    )
    return next((one for one in shutters if bench.view.rect_of(one).inflate(8, 8).collidepoint(place)), None)


def tip_for(bench: Bench, target: Part | Wire) -> str:
    if isinstance(target, Wire):
        movable = bench.permissions.may_wire(target.source, target.exit)
        return "Drag to another device to rewire, or to empty space to remove" if movable else ""
    device = bench.experiment.devices[target.device]
    if bench.app.restricted and target.kind in _TOUCH_TIPS:
        return _TOUCH_TIPS[target.kind]
    # In a level, how far a magnet turns a spin is for the player to find out.
    if target.kind == "time" and device.axis and bench.permissions.may_reveal:
        return f"{_TIPS['time']} {precession_period(bench.experiment.spin)} turns the spin right round."
    if target.kind != "body":
        return _TIPS[target.kind]
    if picks_on_a_click(bench, target.device):
        return pick_tip(bench, target.device)
    if target.device in bench.selected:
        return ""
    about = look_of(device.kind).help
    if device.catches and bench.experiment.paired:
        about = "A counter catches atoms. The percentage is its share of all that came to this station."
    if target.device in bench.secrets.hidden and device.settings:
        return f"{about} {'Its state is hidden.' if device.has('state') else 'Its setting is hidden.'}"
    return about
