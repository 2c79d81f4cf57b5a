"""Anti-aliased boxes, discs and glows, in pixels."""

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Rect, Surface

from ..theme import Color
from .sprite_cache import cached_sprite

_LARGEST_CACHED_BOX = 90_000

Field = NDArray[np.float32]


def distances(side: int) -> Field:
    """Each pixel's distance from the middle of a square."""
    offsets = np.arange(side, dtype=np.float32) - (side - 1) / 2
    return np.asarray(np.hypot(offsets[:, None], offsets[None, :]))


def layered(*layers: tuple[Color | None, Field]) -> Surface:
    """Colours laid over each other, first to last, each with its own coverage."""
    shape = layers[0][1].shape
    light, cover = np.zeros((*shape, 3), np.float32), np.zeros(shape, np.float32)
    for color, coverage in layers:
        if color:
            alpha = np.clip(coverage, 0, 1) * (color[3] / 255 if len(color) > 3 else 1)
            light += (np.array(color[:3], np.float32) - light) * alpha[..., None]
            cover += (1 - cover) * alpha
    sprite = Surface(shape, pygame.SRCALPHA)
    pygame.surfarray.pixels3d(sprite)[:] = light / np.maximum(cover, 1e-6)[..., None] + 0.49
    pygame.surfarray.pixels_alpha(sprite)[:] = cover * 255 + 0.49
    return sprite


@cached_sprite
def disc(radius: float, fill: Color | None, border: Color | None, width: float) -> Surface:
    """A disc with a border of this `width`. Its side is odd, so it can be stretched into a rounded box."""
    inside = radius + 0.5 - distances(2 * int(np.ceil(radius - 0.5)) + 1)
    ring = np.clip(inside, 0, 1) - np.clip(inside - width, 0, 1)
    return layered((fill, inside - (width / 2 if border else 0)), (border, ring))


@cached_sprite
def halo(radius: int, spread: int, color: Color) -> Surface:
    """Solid out to `radius`, then fading over `spread`."""
    beyond = np.clip((distances(2 * (radius + spread) + 1) - radius) / spread, 0, 1)
    return layered((color, ((1 - beyond) ** 2.6).astype(np.float32)))


def draw_stretched(target: Surface, tile: Surface, rect: Rect) -> None:
    """Fill a rectangle with a round tile's corners, stretching its middle row and column."""
    if rect.width * rect.height <= _LARGEST_CACHED_BOX:
        target.blit(_stretched(tile, rect.size), rect)
    else:
        _stretch(target, tile, rect)


@cached_sprite
def _stretched(tile: Surface, size: tuple[int, int]) -> Surface:
    sprite = Surface(size, pygame.SRCALPHA)
    _stretch(sprite, tile, sprite.get_rect())
    return sprite


def _stretch(target: Surface, tile: Surface, rect: Rect) -> None:
    corner = tile.width // 2

    def thirds(start: int, length: int) -> list[tuple[int, int, int, int]]:
        middle = (corner, 1, start + corner, length - 2 * corner)
        return [(0, corner, start, corner), middle, (corner + 1, corner, start + length - corner, corner)]

    for from_x, from_width, x, width in thirds(rect.x, rect.width):
        for from_y, from_height, y, height in thirds(rect.y, rect.height):
            if width <= 0 or height <= 0:
                continue
            piece = tile.subsurface(from_x, from_y, from_width, from_height)
            alpha = piece.get_at((0, 0)).a if piece.size == (1, 1) else None
            if alpha == 255:
                target.fill(piece.get_at((0, 0)), Rect(x, y, width, height).clip(target.get_rect()))
            elif alpha != 0:
                target.blit(pygame.transform.scale(piece, (width, height)), (x, y))
