"""The plate under a device that a puzzle has fixed in place."""

import pygame
from pygame import FRect, Surface, Vector2

from ...canvas import Canvas
from ...pixels.sprite_cache import cached_sprite
from ...theme import Theme, mix

_RIM = 16


@cached_sprite
def bolts_sprite(width: int, height: int, theme: Theme, scale: float) -> Surface:
    """A striped plate, bolted down at its corners, for a device of this `width` and `height`."""
    plate = FRect(0, 0, width + _RIM, height + _RIM)
    pen = Canvas(Surface(Vector2(plate.size) * scale + (2, 2), pygame.SRCALPHA), theme, scale)
    plate.center = pen.rect.center
    pen.box(plate, mix(theme.background, theme.muted, 0.2), mix(theme.background, theme.muted, 0.45), 7)
    for x in range(int(plate.left) + 16, int(plate.right) - 24, 13):
        for y in (plate.top + 1.5, plate.bottom - 7.5):
            stripe = [(x + 4, y), (x + 11, y), (x + 7, y + 6), (x, y + 6)]
            pen.polygon(stripe, mix(theme.background, theme.gold, 0.7))
    heads = plate.inflate(-11, -11)
    for corner in (heads.topleft, heads.topright, heads.bottomleft, heads.bottomright):
        pen.circle(corner, 4.5, theme.muted)
        pen.line(Vector2(corner) - (2.5, -2.5), Vector2(corner) + (2.5, -2.5), theme.background, 1.5)
    return pen.surface
