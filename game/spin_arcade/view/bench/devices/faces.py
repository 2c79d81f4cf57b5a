"""`Look`, the base class of every device's picture. A still picture is drawn once for each size and kept."""

from collections.abc import Collection
from typing import ClassVar, NamedTuple

import numpy as np
import pygame
from pygame import FRect, Surface, Vector2

from ....analysis.notation import AXIS_LETTERS
from ....layout.geometry import Box, body
from ....layout.mirror import LEFT, RIGHT, SIDES
from ....physics.devices import ANGLES, AXES, KINDS, Analyzer, Device
from ....physics.spin import Direction, precession_period
from ...canvas import Canvas
from ...pixels.sprite_cache import cached_sprite
from ...theme import Color, Theme, faded, mix
from ..effects import Pulse
from ..parts import PartKind, part_box, parts_of

# Devices are drawn in units of their own, so many to a grid cell.
CELL = 56
GLOW = 20


class DeviceFace(NamedTuple):
    """All that a device shows of itself. A reading of None is drawn as a question mark."""

    kind: str
    spin: str
    axis: str | None = None
    readings: tuple[tuple[str, float | None], ...] = ()
    way: int = RIGHT
    shows_turn: bool = True  # not while a level keeps exact results back, since the turn can be the answer
    shows_sign: bool = True

    @property
    def direction(self) -> Direction | None:
        """Where its axis points, unless that is a secret."""
        angles = {key: value for key, value in self.readings if key in ANGLES}
        if not self.axis or None in angles.values():
            return None
        return Analyzer().along(self.axis, **{key: value or 0 for key, value in angles.items()}).direction

    @property
    def turns(self) -> float:
        """How many times its dial takes the needle round. It is 0 if that may not be shown."""
        return (dict(self.readings).get("time") or 0) / precession_period(self.spin) if self.shows_turn else 0


def face_of(device: Device, spin: str, unread: Collection[str] = (), way: int = RIGHT) -> DeviceFace:
    """The face of a `device` that faces this `way`, on which the `unread` settings show as "?"."""
    readings = tuple((key, None if key in unread else getattr(device, key)) for key in device.numbers)
    return DeviceFace(device.kind, spin, None if "axis" in unread else device.axis, readings, way)


@cached_sprite
def face_sprite(face: DeviceFace, theme: Theme, scale: float, settings_only: bool) -> Surface:
    """A device's picture, centred on its position. `settings_only` is for drawing over an atom inside."""
    device = KINDS[face.kind]().along(face.axis or "x")
    box = body(device, face.spin)
    size = Vector2(box.right, box.bottom) * 2 * CELL + (2 * GLOW, 2 * GLOW)
    pen = Canvas(Surface([2 * round(side * scale / 2) + 2 for side in size], pygame.SRCALPHA), theme, scale)
    look = LOOKS[face.kind](pen, face, device)
    if not settings_only:
        look.paint_body()
        look.paint_exits()
    look.paint_settings()
    return pen.surface


LOOKS: dict[str, type["Look"]] = {}


class Look:
    """How one kind of device is drawn and described. Defining a subclass puts it in LOOKS."""

    kind: ClassVar[str]
    help: ClassVar[str]
    icon: ClassVar[str] = "sliders"
    tray_key: ClassVar[str]  # a letter that no other shortcut uses; the guns have none
    usual_axis: ClassVar[str] = ""  # a new part's axis, if not the conventions' first
    crossing: ClassVar[float] = 2.0  # how many cells an atom is seen to travel inside
    overhang: ClassVar[float] = 0.0  # how many cells of the picture lie above and below the body

    def __init_subclass__(cls) -> None:
        LOOKS[cls.kind] = cls

    def __init__(self, pen: Canvas, face: DeviceFace, device: Device) -> None:
        self.pen, self.face, self.device, self.theme = pen, face, device, pen.theme
        self.color = self.color_of(face.axis, pen.theme)
        self.middle = Vector2(pen.rect.center)
        self.body = self._rect(body(device, face.spin))

    @classmethod
    def color_of(cls, axis: str | None, theme: Theme) -> Color:
        return theme.axes[axis] if axis else theme.muted

    @classmethod
    def react(cls, pen: Canvas, body: FRect, face: DeviceFace, pulse: Pulse, time: float | None) -> FRect:
        """Draw what lies behind the still picture as atoms pass, and return where that picture goes.

        `time` is in seconds, or None when the player has asked for less motion.
        """
        color = cls.color_of(face.axis, pen.theme)
        pen.glow(body, faded(color, pulse.level * (0.55 if pen.theme.dark else 0.3)), 26, 18)
        return body

    def paint_body(self) -> None:
        self.pen.glow(self.body, faded(self.color, 0.5 if self.theme.dark else 0.2), GLOW, 18)
        self.pen.box(self.body, self.theme.panel, self.color, 18, 3)

    def paint_exits(self) -> None:
        for name in self.device.exits(self.face.spin):
            onward = "left" if SIDES.get(name, self.face.way) == LEFT else "right"
            icon, radius, size = (name, 14, 17) if self.device.splits else (onward, 10, 11)
            self.pen.circle(self._exit(name), radius, self.theme.background, self.color, 2.5)
            self.pen.icon(icon, self._exit(name), self.theme.text, size)

    def _rect(self, box: Box) -> FRect:
        size = ((box.right - box.left) * CELL, (box.bottom - box.top) * CELL)
        return FRect(self.middle + Vector2(box.left, box.top) * CELL, size)

    def _part(self, kind: PartKind, exit_name: str = "") -> FRect:
        return self._rect(part_box(self.device, self.face.spin, self.face.way, kind, exit_name))

    def _exit(self, name: str) -> Vector2:
        return Vector2(self._part("exit", name).center)

    def paint_letter(self, size: float) -> None:
        text, at = AXIS_LETTERS.get(self.face.axis or "", "?"), self._part("letter").center
        for turn in range(0, 360, 45):
            self.pen.text(text, at + Vector2(2.5, 0).rotate(turn), size, self.theme.panel, bold=True)
        self.pen.text(text, at, size, self.color, bold=True)

    def paint_settings(self) -> None:
        pen, theme, readings = self.pen, self.theme, dict(self.face.readings)
        if self.device.axis:
            self.paint_letter(40 if AXES[self.device.axis] else 46 if readings else 52)
        for part in parts_of("", self.device, self.face.spin):
            if part.kind in readings:
                value, rect = readings[part.kind], self._part(part.kind)
                text = "?" if value is None else f"{round(value, 1):g}"
                if part.kind == "time":
                    self._paint_dial(rect)
                else:
                    pen.box(rect, theme.background, mix(theme.panel, self.color, 0.5), 8)
                    text += "°"
                margin, largest = (12, 24.0) if part.kind == "time" else (4, 20.0)
                size = min(largest, 20 * (rect.width - margin) / pen.text_width(text, 20, bold=True))
                pen.text(text, rect.center, size, bold=True)

    def _paint_dial(self, rect: FRect) -> None:
        """The rim goes round once with each turn of the needle, and a finished lap stays on it, dimmed."""
        pen, radius, turns = self.pen, rect.width / 2, self.face.turns
        rim = mix(self.theme.panel, self.color, 0.65 if turns > 1 else 0.3)
        pen.circle(rect.center, radius, self.theme.background, rim, 4)
        pen.line(rect.midtop, (rect.centerx, rect.top - 5), self.color, 2.5)
        angles = np.linspace(0, 2 * np.pi * (turns % 1 or min(turns, 1)), 48)
        arc = np.column_stack([np.sin(angles), -np.cos(angles)]) * (radius - 2) + rect.center
        pen.path(arc, self.color, 4)
        if self.face.shows_turn:
            pen.circle(arc[-1].tolist(), 5.5, self.theme.text)
