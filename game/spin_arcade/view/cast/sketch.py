"""Flat shapes that are drawn large and then shrunk, which smooths their edges."""

import math
from collections.abc import Sequence
from itertools import pairwise

import pygame
from pygame import FRect, Surface, Vector2

from ..theme import Color

Spot = tuple[float, float]

_SUPERSAMPLING = 3
_OUTLINE_WIDTH = 1.3


def arc(x: float, y: float, across: float, down: float, start: float = 0, end: float = 360) -> list[Spot]:
    """Points on an ellipse with these radii. Angles are in degrees, clockwise from the right."""
    turns = (math.radians(start + (end - start) * step / 32) for step in range(33))
    return [(x + across * math.cos(turn), y + down * math.sin(turn)) for turn in turns]


class Sketch:
    """A sheet of this `size` in its own units, which becomes a picture that is `height` pixels high."""

    def __init__(self, size: Spot, height: int) -> None:
        self._pixels = max(1, round(height * size[0] / size[1])), height
        self._scale = _SUPERSAMPLING * height / size[1]
        self._sheet = Surface(Vector2(self._pixels) * _SUPERSAMPLING, pygame.SRCALPHA)

    def shape(self, corners: Sequence[Spot], color: Color) -> None:
        pygame.draw.polygon(self._sheet, color, [Vector2(corner) * self._scale for corner in corners])

    def oval(self, x: float, y: float, across: float, down: float, color: Color) -> None:
        pygame.draw.ellipse(self._sheet, color, self._rect(x - across, y - down, 2 * across, 2 * down))

    def dot(self, x: float, y: float, radius: float, color: Color) -> None:
        pygame.draw.circle(self._sheet, color, Vector2(x, y) * self._scale, radius * self._scale)

    def box(self, left: float, top: float, width: float, height: float, radius: float, color: Color) -> None:
        rect = self._rect(left, top, width, height)
        pygame.draw.rect(self._sheet, color, rect, border_radius=round(radius * self._scale))

    def stroke(self, points: Sequence[Spot], width: float, color: Color) -> None:
        """A line with round ends and corners."""
        for start, end in pairwise(map(Vector2, points)):
            if start != end:
                side = (end - start).normalize().rotate(90) * width / 2
                corners = (start + side, end + side, end - side, start - side)
                self.shape([(corner.x, corner.y) for corner in corners], color)
        for x, y in points:
            self.dot(x, y, width / 2, color)

    def picture(self, outline: Color | None = None) -> Surface:
        sheet = self._sheet
        if outline:
            shadow = pygame.mask.from_surface(sheet).to_surface(setcolor=outline, unsetcolor=(0, 0, 0, 0))
            sheet = Surface(sheet.size, pygame.SRCALPHA)
            for turn in range(0, 360, 45):
                sheet.blit(shadow, Vector2(_OUTLINE_WIDTH * self._scale, 0).rotate(turn))
            sheet.blit(self._sheet)
        return pygame.transform.smoothscale(sheet, self._pixels)

    def _rect(self, left: float, top: float, width: float, height: float) -> FRect:
        return FRect(Vector2(left, top) * self._scale, Vector2(width, height) * self._scale)
