"""Finding a place for a card among things that it must not cover."""

from collections.abc import Sequence

import numpy as np
from pygame import FRect

from .canvas import Place
from .pixels.strokes import Points, lengths_along

_STEP = 12
_LATER_SIZE_COST = 30  # as much as standing this many units farther away


def free_place(
    sizes: Sequence[Place], room: FRect, taken: Sequence[FRect], lines: Sequence[Points], near: Place
) -> FRect | None:
    """The rectangle in `room` nearest to `near` that covers nothing `taken` and none of the `lines`.

    It has one of the `sizes`, of which the earlier are preferred.
    """
    boxes = [np.array([(*rect.topleft, *rect.bottomright) for rect in taken]).reshape(-1, 4)]
    for line in lines:
        along = lengths_along(line)
        dots = np.column_stack([np.interp(np.arange(0, along[-1], _STEP), along, axis) for axis in line.T])
        boxes.append(np.hstack([dots - _STEP / 2, dots + _STEP / 2]))
    left, top, right, bottom = np.vstack(boxes).T[:, :, None]
    found = []
    for index, (width, height) in enumerate((size[0], size[1]) for size in sizes):
        if width > room.width + 0.5 or height > room.height:
            continue
        xs, ys = _stops(room.left, room.right - width), _stops(room.top, room.bottom - height)
        across, down = (left < xs + width) & (xs < right), (top < ys + height) & (ys < bottom)
        blocked = across.T.astype(np.float32) @ down.astype(np.float32) > 0
        off_x, off_y = abs(xs + width / 2 - near[0])[:, None], abs(ys + height / 2 - near[1])
        cost = np.hypot(np.maximum(off_x - width / 2, 0), np.maximum(off_y - height / 2, 0)) + 0.1 * off_x
        cost[blocked] = np.inf
        column, row = divmod(int(cost.argmin()), len(ys))
        if not blocked[column, row]:
            place = FRect(float(xs[column]), float(ys[row]), width, height)
            found.append((cost[column, row] + index * _LATER_SIZE_COST, place))
    return min(found, key=lambda each: each[0])[1] if found else None


def _stops(first: float, last: float) -> Points:
    return np.linspace(first, last, 2 + int(max(0, last - first) / _STEP), dtype=np.float64)
