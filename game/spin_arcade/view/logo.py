"""The emblem (one atom, two ways out), the logo and the window icon."""

import numpy as np
import pygame
from pygame import FRect, Surface, Vector2

from .boxes import centred
from .canvas import Canvas, Place
from .theme import THEMES, faded


def fork_curve(start: Place, end: Place) -> list[tuple[float, float]]:
    """An S-curve that leaves and arrives level."""
    along = np.linspace(0, 1, 14)
    rise = along**2 * (3 - 2 * along)
    xs, ys = start[0] + (end[0] - start[0]) * along, start[1] + (end[1] - start[1]) * rise
    return list(zip(xs, ys, strict=True))


def draw_emblem(canvas: Canvas, rect: FRect) -> None:
    """Draw the game's emblem to fill a square `rect`."""
    theme, unit, middle = canvas.theme, rect.width / 100, Vector2(rect.center)
    canvas.box(rect, theme.panel, theme.accent, 24 * unit, 4 * unit)
    start = middle + (-26 * unit, 0)
    for side, color in ((-1, theme.axes["x"]), (1, theme.axes["z"])):
        end = middle + (25 * unit, side * 23 * unit)
        canvas.path(fork_curve(start, end), color, 6 * unit)
        canvas.circle(end, 9 * unit, theme.panel, color, 4.5 * unit)
    canvas.halo(start, 26 * unit, theme.atom)
    canvas.circle(start, 10 * unit, theme.text if theme.dark else theme.atom)


def draw_logo(canvas: Canvas, at: Place, height: float) -> None:
    """The emblem and the name, centred on a point."""
    theme, size = canvas.theme, max(30.0, height * 0.78)
    first, second = (canvas.text_width(word, size, bold=True) for word in ("SPIN ", "ARCADE"))
    whole = centred(at, height * 1.28 + first + second, height)
    emblem = FRect(whole.topleft, (height, height))
    canvas.glow(emblem, faded(theme.accent, 0.45), height * 0.3, height * 0.24)
    draw_emblem(canvas, emblem)
    canvas.text("SPIN", (whole.right - first - second, whole.centery), size, theme.text, "midleft", bold=True)
    canvas.text("ARCADE", whole.midright, size, theme.accent, "midright", bold=True)


def window_icon() -> Surface:
    """The emblem as a picture for the title bar."""
    canvas = Canvas(Surface((128, 128), pygame.SRCALPHA), THEMES["dark"])
    draw_emblem(canvas, canvas.rect)
    return canvas.surface
