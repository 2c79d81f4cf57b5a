"""A chapter's colour and backdrop, as a variation on a theme."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import TypeAlias

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface

from .pixels.sprites import distances
from .pixels.strokes import stroke
from .theme import Color, Theme, mix

# Each for a dark ground, then for a light one.
COLORS: dict[str, tuple[Color, Color]] = {
    "sky": ((96, 200, 255), (0, 86, 178)),
    "amber": ((255, 186, 70), (136, 70, 0)),
    "lime": ((128, 232, 140), (48, 100, 0)),
    "teal": ((70, 226, 210), (0, 98, 96)),
    "pink": ((255, 136, 200), (160, 10, 116)),
    "coral": ((255, 150, 116), (164, 44, 14)),
    "violet": ((206, 160, 255), (108, 42, 184)),
    "indigo": ((160, 176, 255), (56, 62, 190)),
    "silver": ((206, 216, 232), (66, 78, 102)),
}

# Points are complex numbers, in screen heights from the middle.
_Line: TypeAlias = NDArray[np.complex128]
_CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 145))
_ACROSS = np.linspace(-1.6, 1.6, 200)


def _stars() -> Iterator[_Line]:
    sparkle = np.array([1, 0.2 + 0.2j, 1j, -0.2 + 0.2j, -1, -0.2 - 0.2j, -1j, 0.2 - 0.2j, 1])
    for x, y, size in np.random.default_rng(1922).random((110, 3)):
        yield complex(3 * x - 1.5, y - 0.5) + sparkle * (0.004 + 0.02 * size**3)
    for radius in (0.42, 0.46, 0.56):
        yield -0.85 + 0.62j + radius * _CIRCLE


def _dial() -> Iterator[_Line]:
    for radius in (0.3, 0.62, 0.72, 1.05):
        yield radius * _CIRCLE
    for tick, way in enumerate(_CIRCLE[:-1:2]):
        yield way * np.array([0.62, 0.66] if tick % 6 else [0.56, 1.7])


def _arrows() -> Iterator[_Line]:
    arrow = 0.035 * np.array([-1, 1, 0.4 + 0.45j, 1, 0.4 - 0.45j])
    for x in np.arange(-1.5, 1.5, 0.14):
        for y in np.arange(-0.49, 0.5, 0.14):
            yield complex(x, y) + arrow * np.exp(1j * (1.8 * x + 1.5 * y - 1))


def _ripples() -> Iterator[_Line]:
    for source in (-0.8 - 0.22j, -0.8 + 0.22j):
        for radius in np.arange(0.06, 2.3, 0.13):
            yield source + radius * _CIRCLE


def _field() -> Iterator[_Line]:
    for reach in 0.22 * 1.42 ** np.arange(9):
        yield reach * _CIRCLE.real**2 * _CIRCLE


def _gears() -> Iterator[_Line]:
    for at, teeth in ((-0.8 + 0.32j, 16), (-0.49 - 0.06j, 9), (0.74 - 0.3j, 18), (0.55 + 0.27j, 12)):
        steps = np.arange(4 * teeth + 1)
        radii = 0.019 * teeth + np.where(steps % 4 < 2, 0.035, 0)
        yield np.asarray(at + radii * np.exp(0.5j * np.pi * steps / teeth))
        for share in (0.004, 0.014):
            yield at + share * teeth * _CIRCLE


def _triangles() -> Iterator[_Line]:
    for step in range(14):
        yield -0.12j * 1.27**step * np.exp(0.07j * step) * _CIRCLE[::48]


def _waves() -> Iterator[_Line]:
    for y in np.arange(-0.5, 0.6, 0.1):
        yield _ACROSS + 1j * (y + 0.045 * np.exp(-3 * (_ACROSS - 1.6 * y) ** 2) * np.sin(19 * _ACROSS))


def _braid() -> Iterator[_Line]:
    for height in np.linspace(-0.45, 0.45, 10):
        yield _ACROSS + 1j * height * np.sin(2.6 * _ACROSS)


BACKDROPS: dict[str, Callable[[], Iterator[_Line]]] = {
    "stars": _stars,
    "dial": _dial,
    "arrows": _arrows,
    "ripples": _ripples,
    "field": _field,
    "gears": _gears,
    "triangles": _triangles,
    "waves": _waves,
    "braid": _braid,
}


def ink(theme: Theme, color: str) -> Color:
    """Returns the shade of the named `color` that reads as text in `theme`."""
    on_dark, on_light = COLORS[color]
    return on_dark if theme.dark else on_light


@cache
def with_scenery(theme: Theme, color: str, backdrop: str) -> Theme:
    """Returns `theme` with its floor tinted by the named `color`, and patterned with a `backdrop`."""
    bright = COLORS[color][0]
    if not theme.dark:
        rim, middle = mix(theme.backlight, bright, 0.25), theme.backlight
        lines = mix(theme.backlight, bright, 0.35)
    elif theme.backlight == theme.background:
        rim, middle, lines = theme.background, theme.backlight, mix(theme.background, bright, 0.15)
    else:
        deep = tuple(max(0, 2 * part - max(bright)) for part in bright)
        rim, middle = mix(theme.background, deep, 0.05), mix(theme.background, deep, 0.15)
        lines = mix(theme.background, bright, 0.2)
    grid = mix(lines, bright, 0.1)
    return replace(theme, background=rim, backlight=middle, grid=grid, backdrop=(backdrop, lines))


@lru_cache(maxsize=2)
def backlight(size: tuple[int, int], theme: Theme) -> Surface:
    """Returns a background of `size` pixels, brightest in the middle. It is shared: copy it to draw on it."""
    strength = np.clip(1 - distances(96) / 62, 0, 1)[..., None] ** 1.4
    small = Surface((96, 96), depth=32)
    rim = np.array(theme.background)
    pygame.surfarray.pixels3d(small)[:] = rim + (np.array(theme.backlight) - rim) * strength
    picture = pygame.transform.smoothscale(small, size)
    if theme.backdrop:
        (name, color), (width, height) = theme.backdrop, size
        for line in BACKDROPS[name]():
            points = complex(width, height) / 2 + line * max(height, width / 2.2)
            stroke(picture, np.column_stack([points.real, points.imag]), color, max(1.0, height / 480))
    return picture
