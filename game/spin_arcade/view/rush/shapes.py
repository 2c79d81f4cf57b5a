"""The moving shapes: atoms with their needles, the analyzer's poles and the ring of odds."""

import math
from collections.abc import Callable

import numpy as np
import pygame
from pygame import Surface, Vector2

from ..canvas import Canvas
from ..pixels.sprite_cache import cached_sprite
from ..pixels.sprites import layered
from ..theme import Color, Theme, faded, mix
from .field import Field, toward

# Needles and ticks come in steps, so that few pictures are needed.
_NEEDLE_DEGREES, _TICK_DEGREES, _TICK_LENGTHS = 5, 5, 12
_SPIKES = 11
# In radii of the dial, for a dial that points straight up.
_SHARP_POLE = ((0, -0.3), (-0.37, -0.72), (-0.13, -0.79), (0.13, -0.79), (0.37, -0.72))
_FLAT_POLE = (
    *((-0.43, 0.42), (-0.27, 0.42), (-0.27, 0.53), (0.27, 0.53)),
    *((0.27, 0.42), (0.43, 0.42), (0.43, 0.68), (-0.43, 0.68)),
)


def draw_atom(canvas: Canvas, at: Vector2, radius: float, needle: float, color: Color, spiky: bool) -> None:
    theme, pixels = canvas.theme, round(radius * canvas.scale)
    canvas.halo(at, 1.9 * radius, faded(color, 0.8 if theme.dark else 0.3))
    bearing = round(needle / _NEEDLE_DEGREES) * _NEEDLE_DEGREES % 360
    canvas.image(_atom(pixels, bearing, color, spiky, theme), at)


@cached_sprite
def _atom(radius: int, needle: int, color: Color, spiky: bool, theme: Theme) -> Surface:
    side = 2 * math.ceil(radius * (1.3 if spiky else 1)) + 3
    canvas, at = Canvas(Surface((side, side), pygame.SRCALPHA), theme), Vector2(side / 2, side / 2)
    inside = mix(theme.background, color, 0.15)
    if spiky:
        for size, ink in ((1.3, color), (1.14, inside)):
            reaches = [radius * (size - 0.3 * (corner % 2)) for corner in range(2 * _SPIKES)]
            spikes = [at + toward(needle + 180 * n / _SPIKES, reach) for n, reach in enumerate(reaches)]
            canvas.polygon(np.array(spikes), ink)
    else:
        canvas.circle((side // 2, side // 2), radius, inside, color, radius / 9)
    tip, wing = toward(needle, 0.84 * radius), toward(needle + 90, 0.32 * radius)
    canvas.polygon(
        np.array([at - 0.7 * tip, at + 0.7 * wing, at - 0.7 * wing]), mix(inside, theme.muted, 0.4)
    )
    canvas.polygon(np.array([at + tip, at + wing, at - wing]), color)
    canvas.circle((side // 2, side // 2), 0.15 * radius, theme.text)
    return canvas.surface


def draw_poles(canvas: Canvas, field: Field, bearing: float, color: Color) -> None:
    for corners, ink in ((_SHARP_POLE, color), (_FLAT_POLE, mix(canvas.theme.background, color, 0.5))):
        turned = [field.dial + Vector2(corner).rotate(bearing) * field.radius for corner in corners]
        canvas.polygon(np.array(turned), ink)
    letter = field.dial + toward(bearing, 0.6 * field.radius)
    canvas.text("S", letter, max(16, 22 * field.zoom) / canvas.text_scale, canvas.theme.on_accent, bold=True)


def draw_odds_ring(canvas: Canvas, field: Field, odds: Callable[[float], float], color: Color) -> None:
    """A tick at each bearing, as long and as bright as the `odds` there."""
    zoom, pixels = field.zoom, field.zoom * canvas.scale
    for bearing in range(0, 360, _TICK_DEGREES):
        chance = round(odds(bearing) * _TICK_LENGTHS) / _TICK_LENGTHS
        length = 2 + 34 * chance
        tick = _tick(bearing % 180, length * pixels, 2.4 * pixels, mix(canvas.theme.grid, color, chance**2))
        canvas.image(tick, field.dial + toward(bearing, field.radius + (11 + length / 2) * zoom))


@cached_sprite
def _tick(bearing: int, length: float, radius: float, color: Color) -> Surface:
    """A line with round ends."""
    way = toward(bearing)
    reaches = (math.ceil(abs(part) * length / 2 + radius) for part in way)
    xs, ys = np.meshgrid(*(np.arange(-reach, reach + 1) for reach in reaches), indexing="ij")
    along = np.clip(xs * way.x + ys * way.y, -length / 2, length / 2)
    return layered((color, radius + 0.5 - np.hypot(xs - along * way.x, ys - along * way.y)))
