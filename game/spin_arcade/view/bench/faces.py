"""The still picture of each device, drawn once for each size and kept."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pygame
from pygame import FRect, Surface, Vector2

from ...layout.geometry import Box, body, exit_point
from ...physics.devices import AXES, KINDS, Analyzer, Device, Gun, Magnet, Oriented
from ...physics.spin import DIAL_PERIOD
from ..boxes import centred
from ..canvas import Canvas
from ..logo import fork_curve
from ..sprite_cache import cached_sprite
from ..theme import Color, Theme, faded, mix
from ..words import AXIS_LETTERS
from .parts import PartKind, part_box, parts_of

# Devices are drawn in units of their own, so many to a grid cell.
CELL = 56
_GLOW = 20


class Face(NamedTuple):
    """All that a device shows of itself. A reading of None is drawn as a question mark."""

    kind: str
    spin: str
    axis: str | None = None
    readings: tuple[tuple[str, float | None], ...] = ()


def face_of(device: Device, spin: str, unread: Collection[str] = ()) -> Face:
    """The face of a `device`, on which the `unread` settings show as "?"."""
    if not isinstance(device, Oriented):
        return Face(device.kind, spin)
    keys = (*AXES[device.axis], *(["time"] if isinstance(device, Magnet) else []))
    readings = tuple((key, None if key in unread else getattr(device, key)) for key in keys)
    return Face(device.kind, spin, None if "axis" in unread else device.axis, readings)


def face_color(face: Face, theme: Theme) -> Color:
    """The main colour of `face` in `theme`."""
    if face.kind == "counter":
        return theme.accent
    return theme.axes[face.axis] if face.axis else theme.muted


@cached_sprite
def face_sprite(face: Face, theme: Theme, scale: float, settings_only: bool) -> Surface:
    """Centred on the device's position. The settings alone are for drawing over an atom inside."""
    device = KINDS[face.kind]()
    if isinstance(device, Oriented):
        device = device.along(face.axis or "x")
    box = body(device, face.spin)
    size = Vector2(box.right, box.bottom) * 2 * CELL + (2 * _GLOW, 2 * _GLOW)
    pen = Canvas(Surface([2 * round(side * scale / 2) + 2 for side in size], pygame.SRCALPHA), theme, scale)
    painter = _Painter(pen, face, device)
    if not settings_only:
        painter.paint_body()
    if isinstance(device, Oriented):
        painter.paint_settings()
    return pen.surface


class _Painter:
    def __init__(self, pen: Canvas, face: Face, device: Device) -> None:
        self.pen, self.face, self.device = pen, face, device
        self.theme = pen.theme
        self.color = face_color(face, pen.theme)
        self.middle = Vector2(pen.rect.center)
        self.body = self._rect(body(device, face.spin))

    def paint_body(self) -> None:
        if isinstance(self.device, Gun):
            self._gun()
        else:
            self.pen.glow(self.body, faded(self.color, 0.5 if self.theme.dark else 0.2), _GLOW, 18)
            self.pen.box(self.body, self.theme.panel, self.color, 18, 3)
        if isinstance(self.device, Analyzer):
            self._analyzer()
        if isinstance(self.device, Magnet):
            self._magnet()
        for name in self.device.exits(self.face.spin):
            self.pen.circle(
                self._exit(name), 10 if name == "to" else 14, self.theme.background, self.color, 2.5
            )
            self.pen.icon(
                "right" if name == "to" else name,
                self._exit(name),
                self.theme.text,
                11 if name == "to" else 17,
            )

    def _rect(self, box: Box) -> FRect:
        size = ((box.right - box.left) * CELL, (box.bottom - box.top) * CELL)
        return FRect(self.middle + Vector2(box.left, box.top) * CELL, size)

    def _part(self, kind: PartKind) -> FRect:
        return self._rect(part_box(self.device, self.face.spin, kind))

    def _exit(self, name: str) -> Vector2:
        return self.middle + Vector2(exit_point(self.device, name, self.face.spin)) * CELL

    def _gun(self) -> None:
        pen, theme, (left, y) = self.pen, self.theme, self.body.midleft
        shell = FRect(left, self.body.top + 2, 72, self.body.height - 4)
        metal = mix(theme.raised, self.color, 0.35)
        pen.glow(shell, faded(theme.atom, 0.3 if theme.dark else 0.15), _GLOW, 26)
        pen.box(FRect(left + 60, y - 10, 48, 20), metal, self.color, 4, 2)
        for x, height in ((79, 40), (91, 31)):
            pen.box(centred((left + x, y), 7, height), theme.atom, radius=3)
        pen.box(shell, theme.raised, self.color, 26, 3)
        pen.circle(shell.center, 22, theme.background, metal, 2.5)
        pen.halo(shell.center, 27, theme.atom)
        pen.circle(shell.center, 8, theme.text if theme.dark else theme.atom)

    def _analyzer(self) -> None:
        """The pointed pole and the hollow pole of a Stern-Gerlach magnet, and the beam that they split."""
        pen, rect = self.pen, self.body
        iron = mix(self.theme.panel, self.color, 0.3)
        top, bottom, x = rect.top + 3, rect.bottom - 3, rect.centerx
        pen.polygon([(x - 22, top), (x + 22, top), (x, top + 15)], iron)
        if not self.face.readings:
            hollow = [(-24, 0), (-24, 13), (-13, 13), (-9, 6), (9, 6), (13, 13), (24, 13), (24, 0)]
            pen.polygon([(x + right, bottom - up) for right, up in hollow], iron)
        for name in self.device.exits(self.face.spin):
            pen.path(
                fork_curve((x + 3, rect.centery), self._exit(name) - (10, 0)), mix(iron, self.color, 0.5), 3
            )

    def _magnet(self) -> None:
        pen, rect = self.pen, self.body
        field = mix(self.theme.panel, self.color, 0.2)
        for x in np.linspace(rect.left + 22, rect.right - 22, 5):
            pen.line((x, rect.top + 4), (x, rect.bottom - 4), field, 2)
        for y, pole in ((rect.top, "N"), (rect.bottom, "S")):
            pen.box(centred((rect.centerx, y), 70, 17), self.color, radius=6)
            pen.text(pole, (rect.centerx, y), 16, self.theme.background, bold=True)

    def paint_settings(self) -> None:
        pen, theme, letter = self.pen, self.theme, self._part("letter")
        readings = dict(self.face.readings)
        size: float = 40 if AXES[self.face.axis or "x"] else 46 if self.face.kind == "magnet" else 52
        if isinstance(self.device, Analyzer) and (angle := readings.get("angle")) is not None:
            self._compass(Vector2(letter.center), angle)
            size = 27
        text = AXIS_LETTERS.get(self.face.axis or "", "?")
        for turn in range(0, 360, 45):
            pen.text(text, letter.center + Vector2(2.5, 0).rotate(turn), size, theme.panel, bold=True)
        pen.text(text, letter.center, size, self.color, bold=True)
        for part in parts_of("", self.device, self.face.spin):
            if part.kind in readings:
                value, rect = readings[part.kind], self._part(part.kind)
                text = "?" if value is None else f"{round(value, 1):g}"
                if part.kind == "time":
                    self._dial(rect, value or 0)
                else:
                    pen.box(rect, theme.background, mix(theme.panel, self.color, 0.5), 8)
                    text += "°"
                room = rect.width - (12 if part.kind == "time" else 4)
                size = min(
                    24.0 if part.kind == "time" else 20.0, 20 * room / pen.text_width(text, 20, bold=True)
                )
                pen.text(text, rect.center, size, bold=True)

    def _compass(self, centre: Vector2, angle: float) -> None:
        """Points the way of the axis, with X to the right and Y up."""
        way = Vector2(1, 0).rotate(-angle)
        self.pen.circle(centre, 18, self.theme.panel, mix(self.theme.panel, self.color, 0.6), 2)
        tip = [centre + way * 28, *(centre + way.rotate(side) * 16.5 for side in (-24, 24))]
        self.pen.polygon([tuple(corner) for corner in tip], self.theme.text)

    def _dial(self, rect: FRect, time: float) -> None:
        radius = rect.width / 2
        self.pen.circle(rect.center, radius, self.theme.background, mix(self.theme.panel, self.color, 0.4), 4)
        self.pen.line(rect.midtop, (rect.centerx, rect.top - 5), self.color, 2.5)
        turns = np.linspace(0, 2 * np.pi * time / DIAL_PERIOD, 48)
        arc = np.column_stack([np.sin(turns), -np.cos(turns)]) * (radius - 2) + rect.center
        self.pen.path(arc, self.color, 4)
        self.pen.circle(arc[-1].tolist(), 5.5, self.theme.text)
