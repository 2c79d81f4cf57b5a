"""What lies under the devices: the backlight, the grid and the wires. It is redrawn only when it changes."""

import math

import numpy as np
import pygame
from pygame import Rect, Surface

from ...physics.experiment import Experiment
from ..canvas import Canvas
from ..sprites import disc, distances
from ..theme import Theme, mix
from .atoms import Projection
from .faces import CELL
from .tracks import Tracks


def backlight(size: tuple[int, int], theme: Theme) -> Surface:
    strength = np.clip(1 - distances(96) / 62, 0, 1)[..., None] ** 1.4
    small = Surface((96, 96), depth=32)
    rim = np.array(theme.background)
    pygame.surfarray.pixels3d(small)[:] = rim + (np.array(theme.backlight) - rim) * strength
    return pygame.transform.smoothscale(small, size)


class Floor:
    def __init__(self) -> None:
        self._backlight = self._picture = Surface((0, 0))
        self._lit_for: object = None
        self._drawn_for: object = None

    def picture(
        self, area: Rect, theme: Theme, projection: Projection, tracks: Tracks, bench: Experiment
    ) -> Surface:
        if self._lit_for != (area.size, theme):
            self._lit_for = (area.size, theme)
            self._backlight = backlight(area.size, theme)
            self._picture = self._backlight.copy()
        shut = {wire for wire in tracks.wired if bench.is_blocked(wire.source, wire.exit)}
        if self._drawn_for != (area, theme, projection, tracks, shut):
            self._drawn_for = (area, theme, projection, tracks, shut)
            self._picture.blit(self._backlight)
            origin = projection.origin - complex(*area.topleft)
            self._draw_grid(theme, Projection(origin, projection.pixels_a_cell))
            pen = Canvas(self._picture, theme, projection.pixels_a_cell / CELL)
            shift = np.array([origin.real, origin.imag]) / pen.scale
            lines = {wire: track.points * CELL + shift for wire, track in tracks.wired.items()}
            if projection.pixels_a_cell > 30 and len(lines) < 40:
                for wire in lines.keys() - shut:
                    pen.path(lines[wire], mix(theme.backlight, theme.wire, 0.15), 9)
            for wire, line in lines.items():
                pen.path(line, mix(theme.backlight, theme.wire, 0.4) if wire in shut else theme.wire, 3)
        return self._picture

    def _draw_grid(self, theme: Theme, projection: Projection) -> None:
        step = projection.pixels_a_cell
        step *= 2 ** max(0, math.ceil(math.log2(self._picture.height / 28 / step)))
        dot = disc(max(1.0, round(self._picture.height / 280) / 2), theme.grid, None, 1)
        xs = np.arange(projection.origin.real % step, self._picture.width, step).astype(int).tolist()
        ys = np.arange(projection.origin.imag % step, self._picture.height, step).astype(int).tolist()
        self._picture.fblits([(dot, (x - 1, y - 1)) for x in xs for y in ys])
