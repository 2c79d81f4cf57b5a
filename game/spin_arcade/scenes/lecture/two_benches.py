"""Where two benches stand: side by side, or one over the other."""

from collections.abc import Sequence

from pygame import FRect

from ...layout.geometry import Box
from ...view.boxes import Column, grid, split

_GAP = 6
_MARGIN = 0.6  # cells, which a camera keeps round its bench
# Side by side, they have room for their names and need not shrink as the choices grow.
_ZOOM_GAIN_FOR_STACKING = 1.2


def cells(frame: FRect, stacked: bool) -> list[FRect]:
    """The two halves of `frame`."""
    return grid(Column(frame, _GAP), 2, 1, (frame.height - _GAP) / 2) if stacked else split(frame, 2, _GAP)


def should_stack(frame: FRect, benches: Sequence[Box]) -> bool:
    """Whether `benches` with these bounds are much larger in `frame` one over the other."""
    return _zoom(frame, benches, True) > _ZOOM_GAIN_FOR_STACKING * _zoom(frame, benches, False)


def best_zoom(frame: FRect, benches: Sequence[Box]) -> float:
    """How large the smaller of the `benches` can be drawn in `frame`, in units per cell."""
    if len(benches) == 1:
        return _fitting_zoom(frame, benches)
    return max(_zoom(frame, benches, stacked) for stacked in (True, False))


def _zoom(frame: FRect, benches: Sequence[Box], stacked: bool) -> float:
    return _fitting_zoom(cells(frame, stacked)[0], benches)


def _fitting_zoom(cell: FRect, benches: Sequence[Box]) -> float:
    width, height = cell.size
    return min(
        min(width / (box.right - box.left + _MARGIN), height / (box.bottom - box.top + _MARGIN))
        for box in benches
    )
