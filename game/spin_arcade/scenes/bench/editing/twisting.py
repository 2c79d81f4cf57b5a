"""Twisting an analyzer about the beam, by the knob on its pointed pole. Up is X, and right is Y."""

import math

from pygame import Vector2

from ....analysis.notation import AXIS_LETTERS
from ....physics.devices import Device
from ....view.bench.parts import Part
from ....view.boxes import centred
from ....view.ui import Ui
from .. import tuning
from ..bench import Bench
from .drags import Drag

_PLAIN_ANGLES = {"x": 0, "y": 90}
_ANGLE_KEYS = {"theta": "angle", "n": "azimuth"}
# Within this many degrees of a multiple of 45°, the angle snaps to it.
_SNAP_DEGREES = 4
_KNOB_ARM, _ANGLED_KNOB_ARM, _KNOB_REACH = 0.7, 0.56, 0.26  # in cells
_TOO_NEAR_TO_AIM = 0.25  # cells from the letter


def _axes(bench: Bench, name: str) -> list[str]:
    """The axes that a twist may give the analyzer. An axis at a free angle, if there is one, comes last."""
    device, permissions = bench.experiment.devices[name], bench.permissions
    if not device.splits or device.axis == "z" or name in bench.secrets.hidden:
        return []
    allowed = [device.axis]
    if device.axis != "n" and permissions.may_set(name, "axis"):
        allowed = bench.conventions.offered(permissions.axes_for(device.kind), device)
    free = [axis for axis, key in _ANGLE_KEYS.items() if axis in allowed and permissions.may_set(name, key)]
    plain = [axis for axis in _PLAIN_ANGLES if axis in allowed]
    return plain + free[:1] if free or len(plain) > 1 else []


def may_twist(bench: Bench, name: str) -> bool:
    return bool(_axes(bench, name))


def _angle(device: Device) -> float:
    return float(getattr(device, _ANGLE_KEYS[device.axis]) if device.numbers else _PLAIN_ANGLES[device.axis])


def _hub(bench: Bench, name: str) -> Vector2:
    return Vector2(bench.view.rect_of(Part(name, "letter")).center)


def knob_of(bench: Bench, name: str) -> Vector2:
    """Where on screen the knob of the analyzer `name` is. It must be one that may be twisted."""
    device = bench.experiment.devices[name]
    arm = (_ANGLED_KNOB_ARM if device.numbers else _KNOB_ARM) * bench.view.camera.zoom
    return _hub(bench, name) + Vector2(0, -arm).rotate(_angle(device))


def is_on_knob(bench: Bench, name: str, place: Vector2) -> bool:
    reach = max(11, _KNOB_REACH * bench.view.camera.zoom)
    return may_twist(bench, name) and knob_of(bench, name).distance_to(place) < reach


def draw_knob(ui: Ui, bench: Bench, name: str) -> None:
    """Draw the knob of the device `name`, if it has one."""
    if may_twist(bench, name):
        radius = max(6, 0.15 * bench.view.camera.zoom)
        ui.circle(knob_of(bench, name), radius, ui.theme.text, ui.theme.background, 2)


class Twist(Drag):
    """The analyzer points at the pointer, in steps of 5°, or of 1° with Shift."""

    def __init__(self, bench: Bench, name: str) -> None:
        super().__init__(bench)
        self._name, self._axes = name, _axes(bench, name)
        self._hub = _hub(bench, name)  # kept, since the letter shifts to make room for an angle
        self._start = self._device = bench.history.current.devices[name]

    def move(self, ui: Ui) -> None:
        bench, arm = self.bench, ui.pointer - self._hub
        if arm.length() < _TOO_NEAR_TO_AIM * bench.view.camera.zoom:
            return
        device = self._turned_to(math.degrees(math.atan2(arm.x, -arm.y)), fine=ui.shift)
        if device != self._device:
            self._device = device
            bench.preview(bench.history.current.with_device(self._name, device))
            bench.app.sound.play("tick")

    def _turned_to(self, degrees: float, fine: bool) -> Device:
        start, free = self._start, self._axes[-1]
        if free in _PLAIN_ANGLES:
            return start.along("x" if abs(degrees % 180 - 90) > 45 else "y")
        snaps = abs(math.remainder(degrees, 45)) < _SNAP_DEGREES
        step = 1 if fine else 45 if snaps else tuning.STEPS["angle"]
        angle = round(degrees / step) * step % 360
        if plain := next((axis for axis in self._axes if _PLAIN_ANGLES.get(axis) == angle), None):
            return start.along(plain)
        if free == "theta":
            return start.along(free, angle=angle)
        return start.along(free, polar=start.settings["polar"] if start.axis == "n" else 90, azimuth=angle)

    def finish(self, ui: Ui) -> None:
        action = "angle" if self._device.axis == self._start.axis else "axis"
        self.bench.edit(action, lambda old: old.with_device(self._name, self._device))
        self.bench.selection = self._name

    def draw(self, ui: Ui) -> None:
        bench, theme, device = self.bench, ui.theme, self._device
        hub, color, angle = self._hub, theme.axes[device.axis], _angle(device)
        radius = max(56, 1.6 * bench.view.camera.zoom)
        for mark in range(0, 360, 90 if self._axes[-1] in _PLAIN_ANGLES else 15):
            way = Vector2(0, -1).rotate(mark)
            ui.line(hub + way * radius, hub + way * (radius + (5 if mark % 45 else 11)), theme.muted, 2)
        way = Vector2(0, -1).rotate(angle)
        ui.line(hub + way * radius * 0.4, hub + way * (radius + 11), color, 3)
        ui.circle(hub + way * radius, 7, theme.text, theme.background, 2)
        text = f"{angle:g}°" if device.numbers else AXIS_LETTERS[device.axis]
        plate = centred(hub - (0, radius + 34), 76, 34).clamp(ui.notice_area)
        ui.box(plate, theme.background, color, 17)
        ui.text(text, plate.center, 22, color, bold=True)
