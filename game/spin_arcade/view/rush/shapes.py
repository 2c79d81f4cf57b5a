"""The moving shapes: atoms with their needles, the analyzer's poles and the ring of odds."""

from collections.abc import Callable, Iterable

import pygame
from pygame import Vector2

from ..canvas import Canvas
from ..theme import Color, faded, mix
from .field import Field, toward

_TICK_DEGREES = 5
_SPIKES = 11
# In radii of the dial, for a dial that points straight up.
_SHARP_POLE = ((0, -0.3), (-0.37, -0.72), (-0.13, -0.79), (0.13, -0.79), (0.37, -0.72))
_FLAT_POLE = (
    *((-0.43, 0.42), (-0.27, 0.42), (-0.27, 0.53), (0.27, 0.53)),
    *((0.27, 0.42), (0.43, 0.42), (0.43, 0.68), (-0.43, 0.68)),
)


def draw_shape(canvas: Canvas, corners: Iterable[Vector2], color: Color) -> None:
    """A polygon with smooth edges. It is several times quicker than `Canvas.polygon`."""
    points = [corner * canvas.scale for corner in corners]
    pygame.draw.polygon(canvas.surface, color, points)
    pygame.draw.aalines(canvas.surface, color, True, points)


def draw_atom(canvas: Canvas, at: Vector2, radius: float, needle: float, color: Color, spiky: bool) -> None:
    theme = canvas.theme
    canvas.halo(at, 1.9 * radius, faded(color, 0.7 if theme.dark else 0.3))
    inside = mix(theme.background, color, 0.15)
    if spiky:
        for size, ink in ((1.3, color), (1.12, inside)):
            reaches = (radius * (size - 0.3 * (corner % 2)) for corner in range(2 * _SPIKES))
            spikes = (at + toward(needle + 180 * n / _SPIKES, reach) for n, reach in enumerate(reaches))
            draw_shape(canvas, spikes, ink)
    else:
        canvas.circle(at, radius, inside, color, radius / 8)
    tip, side = toward(needle, 0.8 * radius), toward(needle + 90, 0.3 * radius)
    draw_shape(canvas, (at - 0.7 * tip, at + 0.7 * side, at - 0.7 * side), mix(inside, theme.muted, 0.4))
    draw_shape(canvas, (at + tip, at + side, at - side), color)
    canvas.circle(at, 0.15 * radius, theme.text)


def draw_poles(canvas: Canvas, field: Field, bearing: float, color: Color) -> None:
    for corners, ink in ((_SHARP_POLE, color), (_FLAT_POLE, mix(canvas.theme.background, color, 0.5))):
        draw_shape(
            canvas, (field.dial + Vector2(place).rotate(bearing) * field.radius for place in corners), ink
        )
    letter = field.dial + toward(bearing, 0.6 * field.radius)
    canvas.text("S", letter, max(16, 22 * field.zoom) / canvas.text_scale, canvas.theme.on_accent, bold=True)


def draw_odds_ring(canvas: Canvas, field: Field, odds: Callable[[float], float], color: Color) -> None:
    """A tick at each bearing, as long and as bright as the `odds` there."""
    zoom, dim = field.zoom, canvas.theme.grid
    for bearing in range(0, 360, _TICK_DEGREES):
        chance, out, side = odds(bearing), toward(bearing, zoom), toward(bearing + 90, 2.2 * zoom)
        foot = field.dial + toward(bearing, field.radius + 11 * zoom)
        head = foot + out * (2 + 34 * chance)
        corners = (foot - side, foot - 1.5 * out, foot + side, head + side, head + 2 * out, head - side)
        draw_shape(canvas, corners, mix(dim, color, chance**2))
