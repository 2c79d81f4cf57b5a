"""What lies under the devices: backlight, grid, stations and wires. Only what changes is redrawn."""

import math

import numpy as np
from pygame import FRect, Rect, Surface

from ...layout.geometry import Box
from ...physics.experiment import Experiment
from ..canvas import Canvas
from ..pixels.sprites import disc
from ..scenery import backlight
from ..theme import Theme, mix
from .atoms import Projection
from .devices.faces import CELL
from .stations import draw_platform
from .tracks import Track, Tracks


def _pixel_bounds(track: Track, projection: Projection) -> Rect:
    (left, top, right, bottom), (origin, scale) = track.box.grown(0.15), projection
    corner = (origin.real + left * scale, origin.imag + top * scale)
    return Rect(corner, ((right - left) * scale, (bottom - top) * scale)).inflate(6, 6)


class Floor:
    """The kept picture of one view's backlight, grid and wires."""

    def __init__(self) -> None:
        self._backlight = self._picture = Surface((0, 0))
        self._backlight_key: object = None
        self._picture_key: object = None
        self._drawn_wires: set[tuple[Track, bool]] = set()
        self._platforms: tuple[Box, ...] = ()

    def picture(
        self, area: Rect, theme: Theme, projection: Projection, tracks: Tracks, bench: Experiment
    ) -> Surface:
        if self._backlight_key != (area.size, theme):
            self._backlight_key = (area.size, theme)
            self._backlight = backlight(area.size, theme)
            self._picture = self._backlight.copy()
        wires = [
            (track, bench.is_blocked(wire.source, wire.exit))
            for wire, track in tracks.wired.items()
            if wire not in tracks.dragged_wires
        ]
        local = Projection(projection.origin - complex(*area.topleft), projection.pixels_a_cell)
        haloed = projection.pixels_a_cell > 30 and len(wires) < 40
        if self._picture_key != (area, theme, projection, haloed) or self._platforms != tracks.platforms:
            self._picture_key, self._platforms = (area, theme, projection, haloed), tracks.platforms
            self._redraw(self._picture.get_rect(), theme, local, wires, haloed)
        elif changed := [
            _pixel_bounds(track, local) for track, _ in self._drawn_wires.symmetric_difference(wires)
        ]:
            self._redraw(changed[0].unionall(changed), theme, local, wires, haloed)
        self._drawn_wires = set(wires)
        return self._picture

    def _redraw(
        self, patch: Rect, theme: Theme, projection: Projection, wires: list[tuple[Track, bool]], haloed: bool
    ) -> None:
        self._picture.set_clip(patch)
        self._picture.blit(self._backlight)
        self._draw_grid(theme, projection)
        pen = Canvas(self._picture, theme, projection.pixels_a_cell / CELL)
        shift = np.array([projection.origin.real, projection.origin.imag]) / pen.scale
        for left, top, right, bottom in np.array(self._platforms) * CELL:
            draw_platform(pen, FRect(left + shift[0], top + shift[1], right - left, bottom - top))
        (origin, scale), reach = projection, patch.inflate(6, 6)
        first, last = complex(*reach.topleft) - origin, complex(*reach.bottomright) - origin
        cells = Box(*(edge / scale for edge in (first.real, first.imag, last.real, last.imag))).grown(0.15)
        lines = [(track.points * CELL + shift, shut) for track, shut in wires if track.box.overlaps(cells)]
        for line, shut in lines:
            if haloed and not shut:
                pen.path(line, mix(theme.backlight, theme.wire, 0.15), 9)
        for line, shut in lines:
            pen.path(line, mix(theme.backlight, theme.wire, 0.4) if shut else theme.wire, 3)

    def _draw_grid(self, theme: Theme, projection: Projection) -> None:
        step = projection.pixels_a_cell
        step *= 2 ** max(0, math.ceil(math.log2(self._picture.height / 28 / step)))
        dot = disc(max(1.0, round(self._picture.height / 280) / 2), theme.grid, None, 1)
        xs = np.arange(projection.origin.real % step, self._picture.width, step).astype(int).tolist()
        ys = np.arange(projection.origin.imag % step, self._picture.height, step).astype(int).tolist()
        patch = self._picture.get_clip().inflate(dot.size).inflate(dot.size)
        xs = [x for x in xs if patch.left < x < patch.right]
        ys = [y for y in ys if patch.top < y < patch.bottom]
        self._picture.fblits([(dot, (x - 1, y - 1)) for x in xs for y in ys])
