"""Twisting an analyzer or a magnet about the beam, against a protractor."""

import math

from pygame import Vector2

from ....analysis.notation import AXIS_LETTERS
from ....physics.devices import Device
from ....view.boxes import centred
from ....view.canvas import SMALL, TITLE
from ....view.theme import faded
from ....view.ui import Callout, Ui
from .. import tuning
from ..bench import Bench
from .drags import Drag
from .handles import PLAIN_ANGLES, Knob, angle_of, draw_knob_face, twist_axes

_COARSE_STEP = 15  # degrees
_RING_RADIUS, _LEAST_RING_RADIUS = 1.55, 84  # in cells, and in units
_BAND = 40  # units: the width of the protractor's scale
_TOO_NEAR_TO_AIM = 0.2  # cells from the letter


class Twist(Drag):
    """The axis follows the pointer in steps of 15°, of 5° beyond the protractor, or of 1° with Shift."""

    def __init__(self, bench: Bench, knob: Knob) -> None:
        super().__init__(bench)
        self._name, self._axes = knob.device, twist_axes(bench, knob.device)
        self._hub = knob.hub  # kept, since the letter shifts to make room for an angle
        self._radius = max(_LEAST_RING_RADIUS, _RING_RADIUS * min(bench.view.camera.zoom, 64))
        self._start = self._device = bench.history.current.devices[self._name]
        self._step = _COARSE_STEP

    def move(self, ui: Ui) -> None:
        bench, arm = self.bench, ui.pointer - self._hub
        if arm.length() < _TOO_NEAR_TO_AIM * bench.view.camera.zoom:
            return
        beyond = arm.length() > self._radius + _BAND
        self._step = 1 if ui.shift else tuning.STEPS["angle"] if beyond else _COARSE_STEP
        device = self._turned_to(math.degrees(math.atan2(arm.x, -arm.y)))
        if device != self._device:
            self._device = device
            bench.preview(bench.history.current.with_device(self._name, device))
            bench.app.sound.play("tick")

    def _turned_to(self, degrees: float) -> Device:
        start, free = self._start, self._axes[-1]
        if free in PLAIN_ANGLES:
            return start.along("x" if abs(degrees % 180 - 90) > 45 else "y")
        angle = round(degrees / self._step) * self._step % 360
        if plain := next((axis for axis in self._axes if PLAIN_ANGLES.get(axis) == angle), None):
            return start.along(plain)
        if free == "theta":
            return start.along(free, angle=angle)
        return start.along(free, polar=start.settings["polar"] if start.axis == "n" else 90, azimuth=angle)

    def finish(self, ui: Ui) -> None:
        action = "angle" if self._device.axis == self._start.axis else "axis"
        self.bench.edit(action, lambda old: old.with_device(self._name, self._device))
        self.bench.selection = self._name

    def draw(self, ui: Ui) -> None:
        theme, device, hub, radius = ui.theme, self._device, self._hub, self._radius
        color, angle, outer = theme.axes[device.axis], angle_of(device), radius + _BAND
        ui.circle(hub, outer, None, faded(theme.background, 0.8), _BAND + 4)
        ui.circle(hub, outer, None, theme.border)
        self._draw_scale(ui)
        way = Vector2(0, -1).rotate(angle)
        ui.line(hub + way * radius * 0.3, hub + way * radius, color, 3)
        draw_knob_face(ui, hub + way * (radius - 5), 8)
        text = AXIS_LETTERS[device.axis] if self._axes[-1] in PLAIN_ANGLES else f"{angle:g}°"
        ui.callout = Callout(text, centred(hub, 2 * outer, 2 * outer), color, TITLE)

    def _draw_scale(self, ui: Ui) -> None:
        """A mark for each step. Where only X and Y are allowed, their letters stand for the numbers."""
        plain = self._axes[-1] in PLAIN_ANGLES
        for mark in range(0, 360, 90 if plain else max(self._step, tuning.STEPS["angle"])):
            way, major = Vector2(0, -1).rotate(mark), mark % 30 == 0
            foot = self._hub + way * (self._radius - 4)
            ui.line(foot, foot + way * (9 if major else 5), ui.theme.muted, 2)
            if major:
                text = AXIS_LETTERS["y" if mark % 180 else "x"] if plain else str(mark)
                at = self._hub + way * (self._radius + _BAND / 2 + 2)
                ui.text(text, at, SMALL / ui.text_scale, ui.theme.muted)
