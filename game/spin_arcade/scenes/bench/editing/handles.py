"""The white knobs by which axes and dials are dragged round. Up is X, and right is Y."""

import math
from typing import NamedTuple

import numpy as np
from pygame import FRect, Vector2

from ....physics.devices import Device
from ....physics.spin import precession_period
from ....view.bench.parts import Part
from ....view.theme import Color, faded
from ....view.ui import Callout, Ui
from ..bench import Bench

PLAIN_ANGLES = {"x": 0, "y": 90}
_ANGLE_KEYS = {"theta": "angle", "n": "azimuth"}
# In cells.
_PLAIN_ARM, _ANGLED_ARM, _MAGNET_ARM = 0.7, 0.52, 0.42
_RADIUS, _REACH, _ARROW_START, _ARROW_END = 0.16, 0.26, 0.22, 0.52
_LEAST_RADIUS, _LEAST_REACH = 6, 12  # units
_ON_A_MAGNET = 0.8  # a knob is drawn smaller there, to leave the dial's number in view
_WHITE, _INK = (255, 255, 255), (16, 20, 56)  # in every theme, since texts call the knob white
_HINT_SWING = 55  # degrees


class Knob(NamedTuple):
    """A knob that stands `arm` units from its `hub`, at a `bearing` in degrees clockwise from the top."""

    device: str
    setting: str  # "axis" or "time"
    hub: Vector2
    arm: float
    bearing: float

    @property
    def place(self) -> Vector2:
        return self.hub + Vector2(0, -self.arm).rotate(self.bearing)


def twist_axes(bench: Bench, name: str) -> list[str]:
    """The axes that a twist may give the device. An axis at a free angle, if there is one, comes last."""
    device, permissions = bench.experiment.devices[name], bench.permissions
    if device.axis in ("", "z") or name in bench.secrets.hidden:
        return []
    allowed = [device.axis]
    if device.axis != "n" and permissions.may_set(name, "axis"):
        allowed = bench.conventions.offered(permissions.axes_for(device.kind), device)
    free = [axis for axis, key in _ANGLE_KEYS.items() if axis in allowed and permissions.may_set(name, key)]
    plain = [axis for axis in PLAIN_ANGLES if axis in allowed]
    return plain + free[:1] if free or len(plain) > 1 else []


def angle_of(device: Device) -> float:
    """How far the axis of a `device` that can be twisted stands from X toward Y."""
    key = _ANGLE_KEYS.get(device.axis)
    return float(getattr(device, key) if key else PLAIN_ANGLES[device.axis])


def axis_knob(bench: Bench, name: str) -> Knob | None:
    if not twist_axes(bench, name):
        return None
    device, view = bench.experiment.devices[name], bench.view
    arm = _MAGNET_ARM if device.has("time") else _ANGLED_ARM if device.numbers else _PLAIN_ARM
    hub = Vector2(view.rect_of(Part(name, "letter")).center)
    return Knob(name, "axis", hub, arm * view.camera.zoom, angle_of(device))


def dial_knob(bench: Bench, name: str) -> Knob | None:
    """None too while exact results are kept back, since its bearing is the turn of the needle."""
    device = bench.experiment.devices[name]
    is_secret = bench.secrets.theory or "time" in bench.secrets.keys(name)
    if is_secret or not (device.has("time") and bench.permissions.may_set(name, "time")):
        return None
    dial = bench.view.rect_of(Part(name, "time"))
    bearing = 360 * device.settings["time"] / precession_period(bench.experiment.spin)
    return Knob(name, "time", Vector2(dial.center), 0.5 * dial.width + 0.06 * bench.view.camera.zoom, bearing)


def knobs_of(bench: Bench, name: str) -> list[Knob]:
    return [knob for knob in (axis_knob(bench, name), dial_knob(bench, name)) if knob]


def knob_at(bench: Bench, name: str, place: Vector2) -> Knob | None:
    """The knob of the device `name` that is within reach of `place` on the screen."""
    reach = max(_LEAST_REACH, _REACH * bench.view.camera.zoom)
    near = (
        knob for knob in knobs_of(bench, name) if knob.place.distance_to(place) < min(reach, knob.arm / 2 + 2)
    )
    return min(near, key=lambda knob: knob.place.distance_to(place), default=None)


def shows_unasked(bench: Bench, knob: Knob) -> bool:
    """Whether `knob` is drawn even when its device is neither pointed at nor selected."""
    if knob.setting == "time" or bench.experiment.devices[knob.device].axis in _ANGLE_KEYS:
        return True
    # A level that offers free angles is about them.
    return bool(bench.permissions.given) and twist_axes(bench, knob.device)[-1] in _ANGLE_KEYS


def _radius(bench: Bench) -> float:
    return max(_LEAST_RADIUS, _RADIUS * bench.view.camera.zoom)


def draw_knob(ui: Ui, bench: Bench, knob: Knob, arrows: bool = True, lit: bool = False) -> None:
    """Draw `knob`, with `arrows` for the two ways in which it goes round."""
    radius, theme = _radius(bench), ui.theme
    for way in (-1, 1) if arrows else ():
        _draw_curved_arrow(ui, knob, way, radius / _RADIUS, theme.text)
    radius *= _ON_A_MAGNET if bench.experiment.devices[knob.device].has("time") else 1
    if lit:
        ui.circle(knob.place, radius + 6, faded(theme.accent, 0.45))
    draw_knob_face(ui, knob.place, radius)


def draw_knob_face(ui: Ui, at: Vector2, radius: float) -> None:
    ui.circle(at, radius + 1.5, _WHITE, _INK, 2)
    ui.circle(at, radius * 0.32, _INK)


def _draw_curved_arrow(ui: Ui, knob: Knob, way: int, cell: float, color: Color) -> None:
    """An arrow along the circle of `knob`, clockwise if `way` is 1. It is sized for a `cell` so wide."""
    start, end = (min(1.3, cells * cell / knob.arm) for cells in (_ARROW_START, _ARROW_END))
    turns = math.radians(knob.bearing) + way * np.linspace(start, end, 6)
    arc = np.column_stack([np.sin(turns), -np.cos(turns)]) * knob.arm + tuple(knob.hub)
    tip, neck = Vector2(*arc[-1]), Vector2(*arc[-3])
    wing = (tip - neck).rotate(90) * 0.7
    ui.path(arc[:-2], color, max(1.5, 0.04 * cell))
    ui.polygon([tuple(tip), tuple(neck + wing), tuple(neck - wing)], color)


def draw_drag_hint(ui: Ui, bench: Bench, name: str, setting: str) -> bool:
    """Show that a `setting` of the device `name` is dragged by its knob. Returns False if it has none."""
    if name not in bench.experiment.devices or setting not in ("angle", "azimuth", "time"):
        return False
    knob = dial_knob(bench, name) if setting == "time" else axis_knob(bench, name)
    if knob and not (ui.holding or ui.callout):
        gold, radius = ui.theme.gold, _radius(bench)
        ghost = knob._replace(bearing=knob.bearing + _HINT_SWING * math.sin(2.4 * ui.clock))
        for way in (-1, 1):
            _draw_curved_arrow(ui, knob, way, radius / _RADIUS, gold)
        ui.circle(ghost.place, radius + 5, faded(gold, 0.3), gold, 3)
        if not ui.tip:
            lines = (bench.view.line_of(wire) for wire in bench.experiment.wires if name in wire[::2])
            ui.keep_clear += [FRect(*line.min(0), *np.ptp(line, 0)).inflate(4, 4) for line in lines]
            ui.callout = Callout("Drag the white knob round.", bench.view.rect_of(Part(name)), gold)
    return bool(knob)
