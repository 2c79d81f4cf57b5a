"""One globe, which shows the needle of each shipment on one wire."""

import math
from collections.abc import Sequence

import numpy as np
import pygame
from numpy.typing import ArrayLike
from pygame import Surface, Vector2

from ....analysis.needles import Needle
from ....physics.spin import UNIT_DIRECTIONS, Direction
from ...canvas import SMALL, Canvas
from ...pixels.sprite_cache import cached_sprite
from ...pixels.strokes import Points
from ...theme import Color, Theme, faded, mix
from ...words import state_text
from ..directions import draw_needle_end, globe_view

RADIUS = 36  # units: the size of a globe in the smallest window
LETTER_ROOM = 20  # units around a globe
_NO_NEEDLE = {"nowhere": "No direction", "secret": "Hidden", "empty": "No atoms"}


@cached_sprite
def globe_sprite(needles: tuple[tuple[str, Needle], ...], radius: int, theme: Theme, scale: float) -> Surface:
    """Returns a globe of this `radius` in units. Each of the `needles` has a letter, unless it is alone."""
    pen = Canvas(_empty_globe(radius, theme, scale).copy(), theme, scale)
    centre = Vector2(pen.rect.center)
    if len(needles) == 1:
        _draw_single_needle(pen, centre, radius, needles[0][1])
    else:
        _draw_lettered_needles(pen, centre, radius, needles)
    return pen.surface


def _projected(directions: ArrayLike) -> Points:
    return np.asarray(np.asarray(directions) @ globe_view())


@cached_sprite
def _empty_globe(radius: int, theme: Theme, scale: float) -> Surface:
    side = 2 * round((max(radius, RADIUS) + LETTER_ROOM + 2) * scale)
    pen = Canvas(Surface((side, side), pygame.SRCALPHA), theme, scale)
    centre = Vector2(pen.rect.center)
    pen.circle(centre, radius, theme.panel, theme.wire, 1.5)
    pen.halo(centre - Vector2(0.2, 0.2) * radius, 0.7 * radius, faded(theme.wire, 0.4))
    turns = np.linspace(0, math.tau, 49)
    equator = np.column_stack([0 * turns, np.cos(turns), np.sin(turns)])
    pen.path(_projected(equator) * radius + tuple(centre), mix(theme.panel, theme.wire, 0.55), 1)
    for axis, direction in UNIT_DIRECTIONS.items():
        reach = Vector2(*_projected(direction)) * radius
        pen.line(centre - reach, centre + reach, mix(theme.panel, theme.axes[axis], 0.4), 1)
    return pen.surface


def _draw_needle(pen: Canvas, centre: Vector2, length: float, direction: Direction, color: Color) -> None:
    tip, depth = centre + Vector2(*_projected(direction)) * length, direction[2]
    if abs(depth) < 0.6:
        pen.arrow(centre, tip, color, 3)
        return
    pen.line(centre, tip, color, 3)
    pen.circle(tip, 7.5, pen.theme.panel, color, 1.5)
    draw_needle_end(pen, tip, depth, 4.6, color)


def _draw_single_needle(pen: Canvas, centre: Vector2, radius: float, needle: Needle) -> None:
    above = centre - (0, radius + LETTER_ROOM / 2 + 1)
    if isinstance(needle, str):
        pen.text(_NO_NEEDLE[needle], above, SMALL, pen.theme.muted)
        if needle == "secret":
            pen.text("?", centre, radius, pen.theme.muted, bold=True)
        return
    color = pen.theme.text
    for axis, part in zip(UNIT_DIRECTIONS, needle, strict=True):
        if abs(part) > 1 - 1e-6:
            color = pen.theme.axes[axis]
            pen.text(state_text(axis + ("+" if part > 0 else "-")), above, SMALL, color, bold=True)
            break
    else:
        if abs(needle[2]) < 1e-6:  # a θ analyzer can face it, so it is named as that analyzer would be
            degrees = round(math.degrees(math.atan2(needle[1], needle[0]))) % 360
            pen.text(f"{degrees}°", above, SMALL, color, bold=True)
    _draw_needle(pen, centre, radius - 2, needle, color)


def _draw_lettered_needles(
    pen: Canvas, centre: Vector2, radius: float, needles: Sequence[tuple[str, Needle]]
) -> None:
    """Needles that coincide are drawn shorter and shorter. A letter with no needle stays inside."""
    drawn: list[Direction] = []
    letters: list[Vector2] = []
    inside: list[tuple[str, Color]] = []
    for index, (letter, needle) in enumerate(needles):
        color = pen.theme.shipment(index)
        if isinstance(needle, str):
            if needle != "empty":
                inside.append((f"{letter}?" if needle == "secret" else letter, color))
            continue
        alike = sum(math.dist(needle, other) < 0.15 for other in drawn)
        _draw_needle(pen, centre, (radius - 2) * 0.74**alike, needle, color)
        drawn.append(needle)
        way = Vector2(*_projected(needle))
        way = (way or Vector2(0, -1)).normalize() * (radius + LETTER_ROOM / 2 + 1)
        places = (way.rotate(side * turn) for turn in range(0, 180, 3) for side in (1, -1))
        letters.append(next((at for at in places if all(at.distance_to(old) > 16 for old in letters)), way))
        pen.text(letter, centre + letters[-1], SMALL, color, bold=True)
    rows = [inside[first : first + 3] for first in range(0, len(inside), 3)]
    for number, row in enumerate(rows):
        y = 17 * (number - (len(rows) - 1) / 2) + (radius / 2 if drawn else 0)
        for place, (text, color) in enumerate(row):
            pen.text(text, centre + (21 * (place - (len(row) - 1) / 2), y), SMALL, color, bold=True)
