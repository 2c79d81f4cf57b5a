"""Paints a place in flat layers. A point is x + iy, in picture heights from the middle of its foot."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
import pygame
from numpy.typing import ArrayLike, NDArray
from pygame import Surface

from ..theme import Color

Points: TypeAlias = NDArray[np.complex128]
Heights: TypeAlias = Callable[[NDArray[np.float64]], NDArray[np.float64]]

_LINE = 0.003
_VEILS = 20


class Palette(NamedTuple):
    """The colours of a place. Given an `outline`, shapes are left empty and only their edges are drawn."""

    sky: Color
    haze: Color  # clouds and other things in the sky
    far: Color
    middle: Color
    near: Color
    lamp: Color
    star: Color
    aurora: Color
    outline: Color | None = None


def arc(at: complex, radius: float, start: float = 0, end: float = 360, squash: float = 1) -> Points:
    """Points on a circle, from `start` to `end` degrees. `squash` flattens it to an ellipse."""
    turns = np.radians(np.linspace(start, end, 73))
    return np.asarray(at + radius * (np.cos(turns) + 1j * squash * np.sin(turns)))


class Brush:
    """`left` and `right` are the x of the picture's edges, and `top` is its y. `rng` is seeded."""

    def __init__(self, surface: Surface, palette: Palette) -> None:
        self._surface, self.palette = surface, palette
        # On a tall screen the scenery keeps to the foot, and on a very wide one it goes on to the sides.
        self._scale = min(surface.height, surface.width / 1.1)
        self.right, self.top = surface.width / 2 / self._scale, surface.height / self._scale
        self.left, self.rng = -self.right, np.random.default_rng(1922)

    def across(self, step: float) -> list[float]:
        """Places about `step` apart, from beyond one edge to beyond the other."""
        xs = np.arange(self.left - step, self.right + step, step)
        return [float(x) for x in xs + self.rng.uniform(-0.3, 0.3, len(xs)) * step]

    def shape(self, points: ArrayLike, color: Color) -> None:
        pixels, outline = self._pixels(points), self.palette.outline
        pygame.draw.polygon(self._surface, self.palette.sky if outline else color, pixels)
        if outline:
            pygame.draw.lines(self._surface, outline, True, pixels, max(1, round(0.002 * self._scale)))

    def line(self, points: ArrayLike, color: Color, width: float = _LINE) -> None:
        thickness = max(1, round((0.002 if self.palette.outline else width) * self._scale))
        pygame.draw.lines(
            self._surface, self.palette.outline or color, False, self._pixels(points), thickness
        )

    def disc(self, at: complex, radius: float, color: Color) -> None:
        self.shape(arc(at, radius), color)

    def block(self, x: float, width: float, top: float, color: Color, foot: float = -0.01) -> None:
        """A rectangle whose middle is at `x`."""
        left, right = x - width / 2, x + width / 2
        self.shape([left + 1j * foot, left + 1j * top, right + 1j * top, right + 1j * foot], color)

    def land(self, heights: Heights, color: Color) -> None:
        """Everything below the curve that `heights` gives for each x."""
        xs = np.linspace(self.left - 0.02, self.right + 0.02, 400)
        self.shape([xs[0] - 0.02j, *(xs + 1j * heights(xs)), xs[-1] - 0.02j], color)

    def curtain(self, hem: Points, heights: NDArray[np.float64], color: Color) -> None:
        """Light that is strongest along its `hem`, and fades out over so many `heights` above it."""
        if self.palette.outline:
            self.line(hem, color)
            return
        veil = Surface(self._surface.size, pygame.SRCALPHA)
        for share in np.linspace(1, 0.04, _VEILS):
            band = np.concatenate([hem, (hem + 1j * share * heights)[::-1]])
            pygame.draw.polygon(veil, (*color, round(170 * (1 - share) ** 2)), self._pixels(band))
        self._surface.blit(veil)

    def _pixels(self, points: ArrayLike) -> list[tuple[float, float]]:
        scaled = np.asarray(points, dtype=complex) * self._scale
        xs, ys = scaled.real + self._surface.width / 2, self._surface.height - scaled.imag
        return list(zip(xs.tolist(), ys.tolist(), strict=True))
