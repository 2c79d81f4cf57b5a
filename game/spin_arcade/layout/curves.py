"""The shapes that wires are made of, as short lists of points."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .geometry import Box, Point

# The first and last points are on the curve. Those between are corners, to be rounded.
Polygon: TypeAlias = tuple[Point, ...]

EAST, WEST = 1, -1
_LONGEST_CORNER = 1.5
_NARROWEST_TURN = 0.45
# How far a U-turn swings out.
_U_TURN_REACH, _TIGHT_U_TURN_REACH = 1.0, 0.35
_SAMPLE_SPACING = 0.08
_MOST_SAMPLES = 3000


class Pose(NamedTuple):
    """A point where a wire runs level, and its `heading` there: EAST or WEST."""

    x: float
    y: float
    heading: int


def bend_between(start: Pose, end: Pose, nesting: float, tight: bool = False) -> Polygon | None:
    """An S-bend or a U-turn, or None if there is no room. Wires of different nesting turn side by side."""
    a, b, rise = start[:2], end[:2], abs(end.y - start.y)
    if start.heading != end.heading:
        if rise < _NARROWEST_TURN:
            return None
        furthest = max(start.x, end.x) if start.heading == EAST else min(start.x, end.x)
        swing = _TIGHT_U_TURN_REACH * start.heading if tight else _U_TURN_REACH * start.heading + nesting
        x = furthest + swing
        return a, (x, start.y), (x, end.y), b
    run = (end.x - start.x) * start.heading
    if run <= 0 or run < min(rise / 2, _NARROWEST_TURN):
        return None
    if rise < 1e-9:
        return a, b
    lead = min(run * (0.3 + 0.15 * min(1.0, rise / run / 2)), _LONGEST_CORNER) * start.heading
    return a, (start.x + lead, start.y), (end.x - lead, end.y), b


def interferometer_arm(start: Point, end: Point, middle: float, bulge: float) -> Polygon:
    """An interferometer arm, `bulge` away from the line that joins height `middle` to the end."""
    run, rise = end[0] - start[0], end[1] - middle
    ramp = min(run * 0.36, 2.4)
    length = math.hypot(run, rise)
    aside = (-rise / length * bulge * 0.4, bulge)
    first = (start[0] + ramp * 0.72 + aside[0], middle + rise * ramp * 0.72 / run + aside[1])
    second = (end[0] - ramp * 1.05 + aside[0], end[1] - rise * ramp / run + aside[1])
    return start, (start[0] + ramp * 0.2, start[1]), first, second, (end[0] - ramp * 0.4, end[1]), end


def rounded(polygon: Polygon, steps: int) -> list[Point]:
    """The polygon with each corner replaced by a parabola of `steps` pieces."""
    points = [polygon[0]]
    last = len(polygon) - 2
    for index in range(1, last + 1):
        x, y = corner = polygon[index]
        ax, ay = _towards(corner, polygon[index - 1], 1.0 if index == 1 else 0.5)
        bx, by = _towards(corner, polygon[index + 1], 1.0 if index == last else 0.5)
        for step in range(steps + 1):
            before, after = (1 - step / steps) ** 2, (step / steps) ** 2
            points.append((x + ax * before + bx * after, y + ay * before + by * after))
    return [*points, polygon[-1]]


def _towards(corner: Point, neighbour: Point, share: float) -> Point:
    share = min(share, _LONGEST_CORNER / max(math.dist(corner, neighbour), 1e-9))
    return (neighbour[0] - corner[0]) * share, (neighbour[1] - corner[1]) * share


def evenly_spaced_points(points: Sequence[Point]) -> NDArray[np.float64]:
    """Evenly spaced points along a line. The array is read-only, because caches share it."""
    path = np.array(points, dtype=float)
    distance = np.concatenate(([0.0], np.cumsum(np.hypot(*(path[1:] - path[:-1]).T))))
    stops = np.linspace(0, distance[-1], min(int(distance[-1] / _SAMPLE_SPACING) + 2, _MOST_SAMPLES))
    curve = np.column_stack([np.interp(stops, distance, axis) for axis in path.T])
    curve.flags.writeable = False
    return curve


def extent(points: Sequence[Point]) -> Box:
    """The smallest box that holds all `points`."""
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def enters(points: Sequence[Point], box: Box) -> bool:
    """Whether a line goes inside the box. Touching its edge does not count."""
    left, top, right, bottom = box.grown(-1e-6)
    for (ax, ay), (bx, by) in pairwise(points):
        if ax > bx:
            ax, ay, bx, by = bx, by, ax, ay
        if bx < left or ax > right:
            continue
        first = ay + (by - ay) * (left - ax) / (bx - ax) if ax < left else ay
        second = ay + (by - ay) * (right - ax) / (bx - ax) if bx > right else by
        if (first > top or second > top) and (first < bottom or second < bottom):
            return True
    return False


def crosses(points: Sequence[Point], chord: tuple[Point, Point]) -> bool:
    """Whether a line passes through a straight segment."""
    p, q = chord
    return any(
        _side(p, q, a) * _side(p, q, b) < 0 and _side(a, b, p) * _side(a, b, q) < 0
        for a, b in pairwise(points)
    )


def _side(a: Point, b: Point, point: Point) -> float:
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
