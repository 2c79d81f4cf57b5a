"""Thick anti-aliased curves and polygons, in pixels."""

import math

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface

from ..theme import Color

Points = NDArray[np.float64]

_SUPERSAMPLING = 3
_LARGEST_SMOOTHED = 25_000  # pixels


def lengths_along(points: Points) -> Points:
    """The distance travelled at each point of a polyline."""
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])


def stroke(surface: Surface, points: Points, color: Color, width: float) -> None:
    """Draw a line `width` pixels thick through `points`."""
    # pygame puts pixel centres on whole numbers, and is slow or wrong far outside the surface.
    points = np.clip(points - 0.5, -20_000, 20_000)
    if width < 1.6:
        _hairline(surface, points, color)
        return
    steps = np.diff(points, axis=0)
    moved = np.hypot(*steps.T) > 1e-6
    if not moved.any():
        return
    points, steps = points[np.concatenate([[True], moved])], steps[moved]
    across = _mitres(steps)
    edge = max(0.0, (width - 1) / 2)
    if width > 4:
        inner = across * (edge - 0.9)
        outline = np.vstack([points + inner, (points - inner)[::-1]]) + 0.5
        pygame.draw.polygon(surface, color, outline.tolist())
        offsets = [side * (edge - inset) for side in (-1, 1) for inset in (0, 0.7, 1.4)]
    else:
        offsets = np.linspace(-edge, edge, 1 + math.ceil(edge * 2 / 0.7)).tolist()
    for offset in offsets:
        _hairline(surface, points + across * offset, color)


def fill_polygon(surface: Surface, corners: Points, color: Color) -> None:
    """A small one is drawn larger and shrunk, which smooths its edges better than an outline can."""
    corner = np.floor(corners.min(axis=0))
    size = np.ceil(corners.max(axis=0)) - corner + 1
    if size.prod() > _LARGEST_SMOOTHED:
        pygame.draw.polygon(surface, color, corners.tolist())
        pygame.draw.aalines(surface, color, True, (corners - 0.5).tolist())
        return
    large = Surface((size * _SUPERSAMPLING).tolist(), pygame.SRCALPHA)
    large.fill((*color, 0))
    pygame.draw.polygon(large, color, ((corners - corner) * _SUPERSAMPLING).tolist())
    surface.blit(pygame.transform.smoothscale(large, size.tolist()), corner.tolist())


def _hairline(surface: Surface, points: Points, color: Color) -> None:
    if len(points) == 2:
        # Given only two points, aalines shades the ends differently from one call to the next.
        pygame.draw.aaline(surface, color, *points.tolist())
    else:
        pygame.draw.aalines(surface, color, False, points.tolist())


def dashes(points: Points, dash: float) -> list[Points]:
    """The pieces of a dashed line along `points`. Each piece and each gap is `dash` long."""
    along = lengths_along(points)
    total = min(float(along[-1]), 400 * dash)
    starts = np.arange(0, total, 2 * dash)
    marks = np.minimum(starts[:, None] + np.array([0, dash / 2, dash]), total)
    return list(np.stack([np.interp(marks, along, axis) for axis in points.T], axis=-1))


def _mitres(steps: Points) -> Points:
    """At each point, the sideways step that keeps a parallel line one pixel away."""
    normals = steps[:, ::-1] * (1, -1) / np.hypot(*steps.T)[:, None]
    mean = (np.vstack([normals[:1], normals]) + np.vstack([normals, normals[-1:]])) / 2
    return np.asarray(mean / np.maximum((mean**2).sum(axis=1), 0.4)[:, None])
