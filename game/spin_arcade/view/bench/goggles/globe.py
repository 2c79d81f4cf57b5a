"""One globe, which shows the needle of each shipment at one place."""

import math
from collections.abc import Sequence
from itertools import count

import numpy as np
import pygame
from numpy.typing import ArrayLike
from pygame import Surface, Vector2

from ....analysis.needles import Needle
from ....physics.spin import UNIT_DIRECTIONS
from ...canvas import SMALL, Canvas
from ...pixels.sprite_cache import cached_sprite
from ...pixels.strokes import Points
from ...theme import Color, Theme, faded, mix
from ...words import state_text
from ..directions import GOGGLES_VIEW, draw_needle_end

RADIUS = 36  # units: the size of a globe in the smallest window
LEAST_RADIUS = 18
LETTER_ROOM = 20  # units around a globe
CAPTION_ROOM = 18  # units more, below the globe of a junction
_END_ON = 0.6  # a needle that leans this far out of the screen is drawn by its end
_TIP_GAP, _END_GAP = 10, 15  # units between two needles' tips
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
    return np.asarray(np.asarray(directions) @ GOGGLES_VIEW)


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


def needle_shafts(needles: Sequence[Needle], radius: float) -> dict[int, tuple[Vector2, Vector2]]:
    """The tail and the tip of each of the `needles` that has a direction, by index, from the globe's centre.

    A needle whose tip would lie on another's moves sideways, and keeps its direction.
    """
    shafts: dict[int, tuple[Vector2, Vector2]] = {}
    for index, needle in enumerate(needles):
        if isinstance(needle, str):
            continue
        reach = Vector2(*_projected(needle)) * (radius - 2)
        gap = _TIP_GAP if abs(needle[2]) < _END_ON else _END_GAP
        sideways = (reach or Vector2(0, -1)).normalize().rotate(90)
        for shift in (side * step for step in count() for side in (1, -1)):
            tail = sideways * shift
            tip = tail + reach * max(0.3, 1 - (shift / radius) ** 2) ** 0.5
            if all(tip.distance_to(other) >= gap for _, other in shafts.values()):
                shafts[index] = tail, tip
                break
    return shafts


def _draw_needle(pen: Canvas, tail: Vector2, tip: Vector2, depth: float, color: Color) -> None:
    if abs(depth) < _END_ON:
        pen.arrow(tail, tip, color, 3)
        return
    pen.line(tail, tip, color, 3)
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
    _draw_needle(pen, centre, centre + Vector2(*_projected(needle)) * (radius - 2), needle[2], color)


def _draw_lettered_needles(
    pen: Canvas, centre: Vector2, radius: float, needles: Sequence[tuple[str, Needle]]
) -> None:
    """Needles that coincide stand side by side. A letter with no needle stays inside."""
    shafts = needle_shafts([needle for _, needle in needles], radius)
    letters: list[Vector2] = []
    inside: list[tuple[str, Color]] = []
    for index, (letter, needle) in enumerate(needles):
        color = pen.theme.shipment(index)
        if isinstance(needle, str):
            if needle != "empty":
                inside.append((f"{letter}?" if needle == "secret" else letter, color))
            continue
        way = shafts[index][1]
        way = (way or Vector2(0, -1)).normalize() * (radius + LETTER_ROOM / 2 + 1)
        places = (way.rotate(side * turn) for turn in range(0, 180, 3) for side in (1, -1))
        letters.append(next((at for at in places if all(at.distance_to(old) > 16 for old in letters)), way))
        pen.text(letter, centre + letters[-1], SMALL, color, bold=True)
    # The discs of needles that are seen end-on go underneath.
    for index in sorted(shafts, key=lambda index: shafts[index][1].distance_to(shafts[index][0])):
        (tail, tip), depth = shafts[index], float(needles[index][1][2])
        _draw_needle(pen, centre + tail, centre + tip, depth, pen.theme.shipment(index))
    rows = [inside[first : first + 3] for first in range(0, len(inside), 3)]
    for number, row in enumerate(rows):
        y = 17 * (number - (len(rows) - 1) / 2) + (radius / 2 if shafts else 0)
        for place, (text, color) in enumerate(row):
            pen.text(text, centre + (21 * (place - (len(row) - 1) / 2), y), SMALL, color, bold=True)
