"""The one way in which a direction in space is drawn, on analyzers, magnets, atoms, globes and the Probe.

X up points up the screen and Y up to the right. The axes are right-handed, so Z up points into the screen.
A needle that points away shows the cross of its tail, and one that points at the viewer shows a dot.
"""

import math

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface, Vector2

from ...physics.spin import Direction
from ..canvas import Canvas
from ..pixels.sprite_cache import cached_sprite
from ..theme import Color, Theme, mix

_DISC, _INK, _DEPTH_INK = (255, 255, 255), (16, 20, 56), (190, 16, 104)
_TILTED = 0.3  # a needle that leans out of the screen by less is drawn flat
# The Probe's globe is seen from a little aside and above, so that Z shows.
GLOBE_TURN, _GLOBE_TILT = math.radians(25), math.radians(15)
# Where X, Y and Z fall on the goggles' globes. Only Z is slanted, so a needle's angle matches a θ knob's.
GOGGLES_VIEW = np.array([(0, -0.9), (0.9, 0), (0.4, -0.22)])


def globe_view(turn: float) -> NDArray[np.float64]:
    """Where X, Y and Z fall on the screen, one to a row, for a globe that is turned by `turn` about X."""
    cos, sin, rise = math.cos(turn), math.sin(turn), math.sin(_GLOBE_TILT)
    return np.array([(0, -math.cos(_GLOBE_TILT)), (cos, sin * rise), (sin, -cos * rise)])


def in_screen_plane(direction: Direction) -> Vector2:
    return Vector2(direction[1], -direction[0])


def draw_needle_end(pen: Canvas, at: Vector2, depth: float, radius: float, color: Color) -> None:
    """Draw a needle's near end: a cross if its `depth` along Z is positive, and otherwise a dot."""
    if depth < 0:
        pen.circle(at, 0.8 * radius, color)
        return
    for way in (Vector2(0.75, 0.75), Vector2(0.75, -0.75)):
        pen.line(at - way * radius, at + way * radius, color, 0.55 * radius)


def needle_sprite(direction: Direction, radius: float, theme: Theme) -> Surface:
    """Returns an atom of this `radius` in pixels, with its needle along `direction`."""
    x, y, z = (round(part * 24) / 24 for part in direction)
    return _needle_sprite((x, y, z), max(5, round(radius)), theme)


@cached_sprite
def _needle_sprite(direction: Direction, radius: int, theme: Theme) -> Surface:
    pen = Canvas(Surface((2 * radius + 4, 2 * radius + 4), pygame.SRCALPHA), theme, radius / 16)
    centre, reach, depth = Vector2(pen.rect.center), in_screen_plane(direction) * 12.5, direction[2]
    ink = mix(_INK, _DEPTH_INK, abs(depth))
    pen.circle(centre, 16, _DISC, theme.atom, 1.5)
    if reach.length() > 3:
        side = reach.normalize().rotate(90) * 6.5
        pen.line(centre - reach * 0.9, centre + reach * 0.3, ink, 3.6)
        head = (reach * 1.05, reach * 0.1 + side, reach * 0.1 - side)
        pen.polygon([tuple(centre + corner) for corner in head], ink)
    if abs(depth) > _TILTED:
        draw_needle_end(pen, centre - reach * math.copysign(0.7, depth), depth, 8.5 * abs(depth), ink)
    return pen.surface


def draw_poles(
    pen: Canvas, centre: Vector2, radius: float, direction: Direction | None, color: Color, even: bool = False
) -> None:
    """Draw a device's poles end-on, the bright one toward `direction`. None leaves the ring empty.

    An analyzer's field is uneven, between a knife edge and a groove. An `even` one has two flat poles.
    """
    theme = pen.theme
    iron = mix(theme.panel, color, 0.5)
    pen.circle(centre, radius, theme.background, iron, 2)
    if direction is None:
        return
    flat, depth = in_screen_plane(direction), direction[2]
    if abs(depth) > 0.05:
        _draw_depth(pen, centre, radius, depth, mix(theme.background, color, 0.75 * abs(depth)))
    if flat.length() < 0.05:
        return
    way, width = flat.normalize() * radius, 0.4 + 0.6 * flat.length()

    def shape(corners: list[tuple[float, float]], fill: Color) -> None:
        pen.polygon([tuple(centre + way * up + way.rotate(90) * side * width) for up, side in corners], fill)

    if even:
        slab = [(0.56, 0.66), (0.9, 0.42), (0.9, -0.42), (0.56, -0.66)]
        shape(slab, color)
        shape([(-up, side) for up, side in slab], iron)
    else:
        shape([(0.44, 0), (0.86, 0.44), (0.97, 0.16), (0.97, -0.16), (0.86, -0.44)], color)
        hollow = [(-0.84, 0.48), (-0.42, 0.48), (-0.42, 0.32), (-0.6, 0.24)]
        shape([*hollow, *((up, -side) for up, side in reversed(hollow))], iron)
    shape([(1.24, 0), (0.98, 0.2), (0.98, -0.2)], theme.text)


def _draw_depth(pen: Canvas, centre: Vector2, radius: float, depth: float, color: Color) -> None:
    """The cross or the dot of an axis that leans out of the screen, left open for the letter."""
    if depth < 0:
        pen.circle(centre, 0.62 * radius, None, color, 0.14 * radius)
        return
    for turn in range(45, 360, 90):
        way = Vector2(radius, 0).rotate(turn)
        corners = (way * 0.52, way.rotate(13) * 0.96, way.rotate(-13) * 0.96)
        pen.polygon([tuple(centre + corner) for corner in corners], color)
