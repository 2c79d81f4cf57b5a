"""The automatic layout: each wired group runs left to right, folded and packed to suit a wide window."""

import math
from dataclasses import replace
from typing import TypeAlias

from ..physics.experiment import Experiment
from .footprint import enclosing, footprint
from .geometry import SNAP, Box, Point, size, snapped
from .layers import Slot, columns_of
from .spacing import COLUMN_WIDTH, column_positions, set_heights

Positions: TypeAlias = dict[str, Point]

_ASPECT = 2.0
_WIDEST_ROW = 48.0
_MOST_RETURN_WIRES = 3
_ROW_GAP = 2.5


def automatic_positions(experiment: Experiment) -> Positions:
    """The gun's group comes first. Loose parts are shelved under it."""
    experiment = experiment.with_positions(dict.fromkeys(experiment.devices))
    groups = [_group_positions(experiment, names) for names in _groups(experiment)]
    boxes = [_box(experiment, group).grown(0.5) for group in groups]
    area = sum((box.right - box.left) * (box.bottom - box.top) for box in boxes)
    limit = boxes[0].left + max(boxes[0].right - boxes[0].left, math.sqrt(area * _ASPECT), 16)
    positions = groups[0]
    x, top, bottom = boxes[0].left, boxes[0].bottom, boxes[0].bottom
    for group, box in zip(groups[1:], boxes[1:], strict=True):
        if x + box.right - box.left > limit:
            x, top = boxes[0].left, bottom
        dx, dy = snapped((x - box.left, top - box.top))
        positions |= _shifted(group, dx, dy)
        x, bottom = box.right + dx, max(bottom, box.bottom + dy)
    gun_x, gun_y = positions[experiment.gun_name]
    return _shifted(positions, -gun_x, -gun_y)


def _groups(experiment: Experiment) -> list[list[str]]:
    """The sets of devices that wires connect, each in the order in which atoms would pass."""
    group_of = {name: {name} for name in experiment.devices}
    for wire in experiment.wires:
        joined = group_of[wire.source] | group_of[str(wire.target)]
        group_of.update(dict.fromkeys(joined, joined))
    groups: dict[str, list[str]] = {}
    for name in dict.fromkeys((experiment.gun_name, *experiment.order)):
        groups.setdefault(min(group_of[name]), []).append(name)
    return list(groups.values())


def _group_positions(experiment: Experiment, names: list[str]) -> Positions:
    columns = columns_of(experiment, names)
    set_heights(columns, experiment.spin)
    xs = column_positions(columns)
    best = _in_rows(experiment, columns, xs, math.inf)
    if xs[-1] > _WIDEST_ROW:
        most_rows = math.ceil(math.sqrt(xs[-1] / 8))
        folded = [_in_rows(experiment, columns, xs, xs[-1] / rows) for rows in range(2, most_rows + 1)]
        smallest = min(folded, key=lambda positions: _window_width(experiment, positions))
        if _window_width(experiment, smallest) < 0.75 * _window_width(experiment, best):
            return smallest
    return best


def _in_rows(experiment: Experiment, columns: list[list[Slot]], xs: list[float], width: float) -> Positions:
    """Start a new row after `width`, at a place that few wires cross. Counters stay with their feeders."""
    rows: list[Positions] = [{}]
    row_starts = [0.0]
    for column, x in zip(columns, xs, strict=True):
        onward = [slot for slot in column if not slot.catches]
        returning = sum(link.wires for slot in onward for link in slot.incoming)
        fold = x - row_starts[-1] > width and 0 < returning <= _MOST_RETURN_WIRES and bool(rows[-1])
        if fold:
            rows.append({})
            row_starts.append(x)
        for slot in column:
            if slot.device:
                row = -2 if fold and slot.catches else -1
                overhang = (size(slot.device, experiment.spin)[0] - COLUMN_WIDTH) / 2
                rows[row][slot.name] = snapped((x - row_starts[row] + overhang, slot.y))
    positions = rows[0]
    bottom = _box(experiment, positions).bottom
    for later in filter(None, rows[1:]):
        box = _box(experiment, later)
        drop = math.ceil((bottom + _ROW_GAP - box.top) / SNAP) * SNAP
        positions |= _shifted(later, 0.0, drop)
        bottom = box.bottom + drop
    return positions


def _window_width(experiment: Experiment, positions: Positions) -> float:
    box = _box(experiment, positions)
    return max(box.right - box.left, (box.bottom - box.top) * _ASPECT)


def _box(experiment: Experiment, positions: Positions) -> Box:
    return enclosing(
        footprint(replace(experiment.devices[name], at=at), experiment.spin) for name, at in positions.items()
    )


def _shifted(positions: Positions, dx: float, dy: float) -> Positions:
    return {name: (x + dx, y + dy) for name, (x, y) in positions.items()}
