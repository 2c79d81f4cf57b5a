"""Where the road, the dial, the jar and the scrap bin stand in a rectangle, wide or tall."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pygame import FRect, Vector2

from ..boxes import centred
from ..pixels.strokes import Points, lengths_along

_ROAD_SPEED = 200  # units a second, at a zoom of 1


class _Plan(NamedTuple):
    """Places are fractions of the rectangle. A rectangle of `size` has a zoom of 1."""

    size: tuple[float, float]
    radius: float
    dial: tuple[float, float]
    jar: tuple[float, float]
    friend: tuple[float, float]
    scrap: tuple[float, float]
    bends: tuple[tuple[float, float], ...]


_WIDE = _Plan(
    size=(1200, 720),
    radius=136,
    dial=(0.56, 0.49),
    jar=(0.835, 0.33),
    friend=(0.938, 0.35),
    scrap=(0.835, 0.76),
    bends=((-0.1, 0.25), (0.15, 0.17), (0.35, 0.16), (0.34, 0.38), (0.06, 0.46), (0.07, 0.84), (0.29, 0.84))
    + ((0.33, 0.49),),
)
_TALL = _Plan(
    size=(620, 800),
    radius=112,
    dial=(0.45, 0.64),
    jar=(0.875, 0.52),
    friend=(0.875, 0.68),
    scrap=(0.875, 0.82),
    bends=((-0.15, 0.22), (0.4, 0.205), (0.92, 0.205), (0.92, 0.35), (0.4, 0.35), (0.07, 0.37), (0.06, 0.64)),
)


def toward(bearing: float, length: float = 1) -> Vector2:
    """A step of this `length` on a `bearing`, in degrees clockwise from straight up."""
    return Vector2(0, -length).rotate(bearing)


class Field:
    """The places in `rect`. Sizes that are given for a full-sized field are multiplied by `zoom`."""

    def __init__(self, rect: FRect) -> None:
        self.rect, self.wide = rect, rect.width > 1.15 * rect.height
        plan = _WIDE if self.wide else _TALL
        self.zoom = zoom = min(rect.width / plan.size[0], rect.height / plan.size[1])
        self.dial, self.radius = self._at(plan.dial), plan.radius * zoom
        self.jar = centred(self._at(plan.jar), 98 * zoom, 138 * zoom)
        self.friend = centred(self._at(plan.friend), 112 * zoom, 122 * zoom)
        self.scrap = centred(self._at(plan.scrap), 100 * zoom, 76 * zoom)
        self.road = _rounded(np.array([self._at(place) for place in (*plan.bends, plan.dial)]))
        self._back_along_road = lengths_along(self.road[::-1])
        self.road_seconds = float(self._back_along_road[-1]) / (_ROAD_SPEED * zoom)
        self.to_jar, self.to_scrap = self._wire(self.jar), self._wire(self.scrap)

    def _at(self, place: tuple[float, float]) -> Vector2:
        return Vector2(self.rect.size).elementwise() * Vector2(place) + self.rect.topleft

    def _wire(self, end: FRect) -> Points:
        (x, y), bend = self.dial, (self.dial.x + self.radius + end.left) / 2
        lift = (end.centery - y) / 4
        return _rounded(
            np.array([(x, y), (bend, y + lift), (bend, end.centery), (end.left + 6 * self.zoom, end.centery)])
        )

    def on_road(self, seconds: float) -> Vector2:
        """Where an atom is, `seconds` before it reaches the middle of the dial."""
        distance = seconds * _ROAD_SPEED * self.zoom
        x, y = (float(np.interp(distance, self._back_along_road, axis)) for axis in self.road[::-1].T)
        return Vector2(x, y)


@lru_cache(maxsize=8)
def field_of(left: float, top: float, width: float, height: float) -> Field:
    return Field(FRect(left, top, width, height))


def _rounded(corners: Points) -> Points:
    """A smooth curve between the same ends, made by cutting the corners again and again."""
    for _ in range(5):
        cuts = np.stack(
            [0.75 * corners[:-1] + 0.25 * corners[1:], 0.25 * corners[:-1] + 0.75 * corners[1:]], 1
        )
        corners = np.vstack([corners[:1], cuts.reshape(-1, 2), corners[-1:]])
    return corners
