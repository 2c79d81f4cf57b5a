"""Finding a place for floating words that covers nothing that the player needs."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pygame import FRect, Vector2

from ..canvas import Place
from ..ui import Ui

_Numbers = NDArray[np.float64]
_GAP = 5  # units left between the words and what they avoid
_SLACK = 0.01  # rectangles hold single-precision numbers
_MARK_WIDTH = 24  # narrower text is a mark, such as the number that flies along with a pair
_CONTROL_COST = 0.08  # covering this much of a control's area is as bad as standing one unit further off


class Obstacles(NamedTuple):
    """What floating words must not cover, and the `controls`, which they may cover if room is short."""

    needed: list[FRect]
    controls: list[FRect]


class Placement(NamedTuple):
    """A `rect`, the area of needed things that it has `covered`, and a `cost` for ranking the rest."""

    covered: float
    cost: float
    rect: FRect


def obstacles_on(ui: Ui) -> Obstacles:
    """What has been painted so far. All text is needed, except the words on a control."""
    controls = [spot.reach for spot in ui.drawn if spot.focusable and spot.reach]
    words = [
        rect
        for rect in ui.painted_text
        if rect.width > _MARK_WIDTH and not any(control.contains(rect) for control in controls)
    ]
    return Obstacles([rect for rect in ui.keep_clear if rect] + words, controls)


def clearest_place(sizes: Iterable[Place], near: FRect, room: FRect, obstacles: Obstacles) -> Placement:
    """The place in `room` that covers least and lies closest to `near`, for a box of one of these `sizes`.

    The best place has each coordinate either centred on `near` or against an edge, so only those are tried.
    """
    needed = _edges([rect.inflate(4 * _SLACK, 4 * _SLACK) for rect in obstacles.needed])  # not even touched
    controls = _edges(obstacles.controls)
    return min(
        (_place(Vector2(size), near, room, needed, controls) for size in sizes),
        key=lambda placement: placement[:2],
    )


def _edges(rects: Sequence[FRect]) -> _Numbers:
    """An array whose indices are the rectangle, the near or far edge, and x or y."""
    return np.array([(rect.topleft, rect.bottomright) for rect in rects], dtype=float).reshape(-1, 2, 2)


def _place(size: Vector2, near: FRect, room: FRect, needed: _Numbers, controls: _Numbers) -> Placement:
    starts, overlaps, distances = [], [], []
    for axis in (0, 1):
        length, low, middle = size[axis], room.topleft[axis], near.center[axis]
        edges = np.concatenate([needed, controls])[..., axis]
        tries = np.concatenate([[middle - length / 2], edges[:, 0] - length - _GAP, edges[:, 1] + _GAP])
        tries = np.unique(tries.clip(low, max(low, room.bottomright[axis] - length)))
        shared = np.minimum(tries[:, None] + length, edges[:, 1]) - np.maximum(tries[:, None], edges[:, 0])
        off_centre = abs(tries + length / 2 - middle)
        starts.append(tries)
        overlaps.append(np.where(shared > _SLACK, shared, 0))
        distances.append(np.maximum(0, off_centre - (length + near.size[axis]) / 2) + 0.2 * off_centre)
    across, down = overlaps
    count = len(needed)
    covered = across[:, :count] @ down[:, :count].T
    costs = np.hypot(distances[0][:, None], distances[1]) + _CONTROL_COST * (
        across[:, count:] @ down[:, count:].T
    )
    costs += starts[1] + size.y / 2 > near.centery  # above is better than below, where a finger is
    x, y = np.unravel_index(np.where(covered > covered.min(), np.inf, costs).argmin(), costs.shape)
    return Placement(float(covered[x, y]), float(costs[x, y]), FRect((starts[0][x], starts[1][y]), size))
