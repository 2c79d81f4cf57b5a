"""A chapter's colour and backdrop, as a variation on a theme."""

import math
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np
import pygame
from pygame import Surface

from .pixels.sprites import distances
from .places.brush import Brush, Palette
from .places.landscapes import PLACES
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

BACKDROPS = tuple(PLACES)

_HORIZON = 0.72  # of the way down the picture
_MOST_PIXELS_PAINTED = 5_000_000  # A place is painted larger and shrunk, which smooths its edges.
# On any ground within these luminances, every colour of text keeps a contrast of 4.5:1.
_BRIGHTEST_NIGHT, _DARKEST_DAY = 0.044, 0.68
_WARM: Color = (255, 200, 90)
_DUSK: Color = (96, 36, 130)
_MOONLIGHT: Color = (100, 116, 255)
_AURORA: Color = (40, 240, 220)


def ink(theme: Theme, color: str) -> Color:
    """Returns the shade of the named `color` that reads as text in `theme`."""
    on_dark, on_light = COLORS[color]
    return on_dark if theme.dark else on_light


@cache
def with_scenery(theme: Theme, color: str, backdrop: str) -> Theme:
    """Returns `theme` with its floor tinted by the named `color`, and the place `backdrop` behind it."""
    bright = COLORS[color][0]
    if not theme.dark:
        rim, middle = mix(theme.backlight, bright, 0.25), mix(theme.backlight, bright, 0.05)
        horizon, grid = mix(theme.backlight, bright, 0.35), mix(theme.grid, middle, 0.4)
    elif theme.backlight == theme.background:
        rim, middle, horizon = theme.background, theme.backlight, mix(theme.background, bright, 0.2)
        grid = theme.grid
    else:
        deep = tuple(max(0, 2 * part - max(bright)) for part in bright)
        rim = mix(theme.background, theme.backlight, 0.2)
        middle = _readable(mix(theme.backlight, deep, 0.05), theme)
        horizon = _readable(mix(mix(theme.backlight, _DUSK, 0.3), deep, 0.2), theme)
        grid = mix(middle, theme.grid, 0.5)
    return replace(theme, background=rim, backlight=middle, grid=grid, backdrop=(backdrop, horizon))


@lru_cache(maxsize=3)
def backlight(size: tuple[int, int], theme: Theme) -> Surface:
    """Returns a background of `size` pixels. It is shared: copy it to draw on it."""
    if theme.backdrop:
        return _place(size, theme, *theme.backdrop)
    strength = np.clip(1 - distances(96) / 62, 0, 1)[..., None] ** 1.4
    small = Surface((96, 96), depth=32)
    rim = np.array(theme.background)
    pygame.surfarray.pixels3d(small)[:] = rim + (np.array(theme.backlight) - rim) * strength
    return pygame.transform.smoothscale(small, size)


def _place(size: tuple[int, int], theme: Theme, name: str, horizon: Color) -> Surface:
    width, height = size
    if not (width and height):
        return Surface(size, depth=32)
    zoom = min(2.0, max(1.0, math.sqrt(_MOST_PIXELS_PAINTED / (width * height))))
    palette, large = _palette(theme, horizon), (round(width * zoom), round(height * zoom))
    column = Surface((1, large[1]), depth=32)
    stops = np.array([theme.background, theme.backlight, palette.sky if palette.outline else horizon])
    down = np.linspace(0, 1, large[1])
    sky = [np.interp(down, (0, 0.42, _HORIZON), part) for part in stops.T]
    pygame.surfarray.pixels3d(column)[0] = np.transpose(sky)
    picture = pygame.transform.scale(column, large)
    PLACES[name](Brush(picture, palette))
    return pygame.transform.smoothscale(picture, size)


def _palette(theme: Theme, horizon: Color) -> Palette:
    sky = theme.background
    if sky == theme.backlight:
        return Palette(sky, sky, sky, sky, sky, sky, sky, sky, outline=horizon)
    if theme.dark:
        layers = [mix(horizon, sky, amount) for amount in (0.4, 0.65, 0.9)]
        haze, star = mix(mix(theme.backlight, horizon, 0.5), theme.text, 0.05), _MOONLIGHT
        lamp, aurora = mix(sky, _WARM, 0.4), _AURORA
    else:
        layers = [mix(horizon, theme.wire, amount) for amount in (0.05, 0.15, 0.25)]
        haze = star = lamp = theme.panel
        aurora = mix(theme.panel, _AURORA, 0.3)
    return Palette(sky, *(_readable(color, theme) for color in (haze, *layers, lamp, star, aurora)))


def _readable(color: Color, theme: Theme) -> Color:
    """`color`, made just dark or light enough for the text of `theme` to read on it."""
    own = np.array(color[:3], dtype=float)
    shades = own + np.linspace(0, 1, 101)[:, None] * ((0 if theme.dark else 255) - own)
    luminances = ((shades / 255 + 0.055) / 1.055) ** 2.4 @ (0.2126, 0.7152, 0.0722)
    fits = luminances <= _BRIGHTEST_NIGHT if theme.dark else luminances >= _DARKEST_DAY
    return tuple(round(part) for part in shades[fits.argmax()])
