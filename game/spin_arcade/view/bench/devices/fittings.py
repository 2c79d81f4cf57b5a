"""The small things on and around wires: lamps, shutters, mixers, puffs, and a magnet's moving field."""

import math

from pygame import FRect, Vector2

from ....layout.mirror import RIGHT
from ....physics.spin import Direction
from ...boxes import centred
from ...canvas import Canvas
from ...emblems import BOMB_MIDDLE, bomb, dud
from ...theme import Color, faded, mix
from ..directions import in_screen_plane
from ..effects import Pulse

_DIAGONALS = [Vector2(1, 0).rotate(turn) for turn in range(45, 360, 90)]


def draw_socket(pen: Canvas, at: Vector2, kind: str) -> None:
    """Draw a switch that is off, `at` a point. Its `kind` is "lamp" or "shutter"."""
    if kind == "lamp":
        pen.circle(at, 12, pen.theme.background, pen.theme.border)
        pen.icon("lamp", at, pen.theme.muted, 15)
        return
    # A frame whose two leaves are drawn back, so that the beam runs on between them.
    for side in (-1, 1):
        pen.box(centred(at + (0, side * 12.5), 16, 9), mix(pen.theme.bad, pen.theme.muted, 0.45), radius=2)
    pen.box(centred(at, 20, 38), None, pen.theme.muted, 5, 1.5)


def draw_lamp(pen: Canvas, at: Vector2, wire_y: float, pulse: Pulse, calm: bool) -> None:
    """Draw a lit lamp `at` a point, on a stalk to `wire_y`. `calm` leaves out the ring of its `pulse`."""
    theme = pen.theme
    flash = round(pulse.glow * 8) / 8
    bulb = theme.gold if theme.dark else (255, 196, 0)
    pen.fill(FRect(at.x - 1.5, min(at.y, wire_y), 3, abs(at.y - wire_y)), theme.gold)
    if flash:
        pen.halo(at, 44, faded(bulb, flash))
    if pulse.pop > 0.05 and not calm:
        ring = faded(theme.gold, round(pulse.pop * 7) / 7)
        pen.circle(at, 14 + 3 * round(7 * (1 - pulse.pop)), None, ring, 2.5)
    pen.circle(at, 13, mix(theme.panel, mix(bulb, (255, 255, 255), 0.5), 0.1 + flash), theme.gold, 2)
    pen.icon("lamp", at, (60, 36, 0) if flash > 0.35 else theme.gold, 16)


def draw_shutter(pen: Canvas, at: Vector2) -> None:
    pen.box(centred(at, 13, 36), pen.theme.bad, pen.theme.background, 4)
    for y in (-9, 0, 9):
        pen.line(at + (-4, y + 3), at + (4, y - 3), pen.theme.background, 2.5)


def draw_bomb(
    pen: Canvas, port: Vector2, cell: float, live: bool | None, time: float, way: int = RIGHT
) -> None:
    """Draw a bomb in the road from the exit at `port`, just where a blocked atom ends.

    `live` is None while that is a secret, `cell` is the size of a grid cell, and the exit faces this `way`.
    """
    theme, size = pen.theme, 0.62 * cell
    at = port + (1.15 * cell * way, 0) - BOMB_MIDDLE * size
    if live:
        bomb(pen, at, size, theme.bad, time)
    else:
        dud(pen, at, size, theme.gold if live is None else theme.muted)


def draw_mixer(pen: Canvas, at: Vector2, way: int = RIGHT) -> None:
    """A half-silvered mirror, for atoms that fly this `way`."""
    pen.box(centred(at, 30, 30), pen.theme.panel, pen.theme.text, 6, 2)
    pen.line(at + (-9 * way, -9), at + (9 * way, 9), pen.theme.text, 3.5)
    pen.icon("down", at + (0, 26), pen.theme.bad, 15)


def draw_puff(pen: Canvas, at: Vector2, progress: float) -> None:
    """Draw the puff of a lost atom, which spreads and fades as `progress` goes from 0 to 1."""
    color = faded(pen.theme.bad, 1 - progress)
    spoke = Vector2(5 + 20 * math.sqrt(progress), 0)
    for turn in range(30, 360, 60):
        pen.circle(at + spoke.rotate(turn), 4.5 - 2.5 * progress, color)


def draw_field(pen: Canvas, centre: Vector2, direction: Direction, color: Color, time: float) -> None:
    """Loops of field that run from pole to pole, around the axis `direction`, while an atom is inside."""
    axis = in_screen_plane(direction)
    # Seen end-on, the loops stand out on every side.
    sides = [axis.normalize().rotate(turn) for turn in (90, 270)] if axis.length() > 0.3 else _DIAGONALS
    for side in sides:
        for dot in range(9):
            turn = math.pi * ((dot + time * 3) % 9) / 9
            pen.circle(centre + side * (40 + 42 * math.sin(turn)) + axis * 68 * math.cos(turn), 2.5, color)
