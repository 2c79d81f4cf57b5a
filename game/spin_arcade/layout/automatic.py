"""The automatic layout: each wired group runs left to right, folded and packed to suit a wide window.

Each side of a pair gun is laid out in that way by itself, and the left side is then mirrored.
"""

import math
from dataclasses import replace
from typing import TypeAlias

from ..physics.experiment import Experiment
from .footprint import enclosing, footprint
from .geometry import SNAP, Box, Point, size, snapped
from .layers import Slot, columns_of
from .mirror import SIDES, facing, point_facing, wired_groups
from .spacing import COLUMN_WIDTH, column_positions, set_heights
from .stations import MARGIN, WING_START

Positions: TypeAlias = dict[str, Point]

_ASPECT = 2.0
_WIDEST_ROW = 48.0
_MOST_RETURN_WIRES = 3
_ROW_GAP = 2.5


def automatic_positions(experiment: Experiment) -> Positions:
    """A position for every device. Those wired to the gun come first, with loose ones in rows below."""
    unplaced = experiment.with_positions(dict.fromkeys(experiment.devices))
    if experiment.paired:
        positions = {experiment.gun_name: (0.0, 0.0)}
        for wing, way in SIDES.items():
            names = {name for name in experiment.devices if facing(experiment, name) == way}
            side = _side_positions(unplaced, wing, names - {experiment.gun_name})
            positions |= {name: point_facing(at, way) for name, at in side.items()}
        return positions
    first, *loose = (_group_positions(unplaced, names) for names in wired_groups(unplaced, unplaced.devices))
    positions = first | _in_rows_below(unplaced, _bounding_box(unplaced, first).grown(0.5), loose)
    gun_x, gun_y = positions[experiment.gun_name]
    return _shifted(positions, -gun_x, -gun_y)


def _side_positions(experiment: Experiment, wing: str, names: set[str]) -> Positions:
    """The devices `names` on one side of a pair gun at the origin, as if that were its right side."""
    groups = [_group_positions(experiment, group) for group in wired_groups(experiment, names)]
    entrance, positions, station = experiment.gun.target(wing), {}, Box(WING_START, 0, WING_START, 2)
    for group in groups:
        if entrance in group:
            offset = WING_START - _bounding_box(experiment, group).left, -group[entrance][1]
            positions = {name: snapped(at) for name, at in _shifted(group, *offset).items()}
            station = _bounding_box(experiment, positions)
    loose = [group for group in groups if entrance not in group]
    return positions | _in_rows_below(experiment, station.grown(MARGIN), loose)


def _in_rows_below(experiment: Experiment, above: Box, groups: list[Positions]) -> Positions:
    """Loose `groups` in rows, under the box `above`."""
    boxes = [_bounding_box(experiment, group).grown(0.5) for group in groups]
    area = sum((box.right - box.left) * (box.bottom - box.top) for box in (above, *boxes))
    share = _share_of_window(experiment)
    limit = above.left + max(above.right - above.left, math.sqrt(area * _ASPECT * share), 16 * share)
    positions: Positions = {}
    x, top, bottom = above.left, above.bottom, above.bottom
    for group, box in zip(groups, boxes, strict=True):
        if x + box.right - box.left > limit:
            x, top = above.left, bottom
        dx, dy = snapped((x - box.left, top - box.top))
        positions |= _shifted(group, dx, dy)
        x, bottom = box.right + dx, max(bottom, box.bottom + dy)
    return positions


def _share_of_window(experiment: Experiment) -> float:
    """How much of the window's width one group may take."""
    return 1 / experiment.gun.atoms


def _group_positions(experiment: Experiment, names: list[str]) -> Positions:
    columns = columns_of(experiment, names)
    set_heights(columns, experiment.spin)
    xs = column_positions(columns)
    best = _folded(experiment, columns, xs, math.inf)
    if xs[-1] > _WIDEST_ROW * _share_of_window(experiment):
        most_rows = math.ceil(math.sqrt(xs[-1] / 8))
        folded = [_folded(experiment, columns, xs, xs[-1] / rows) for rows in range(2, most_rows + 1)]
        smallest = min(folded, key=lambda positions: _window_width(experiment, positions))
        if _window_width(experiment, smallest) < 0.75 * _window_width(experiment, best):
            return smallest
    return best


def _folded(experiment: Experiment, columns: list[list[Slot]], xs: list[float], width: float) -> Positions:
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
    bottom = _bounding_box(experiment, positions).bottom
    for later in filter(None, rows[1:]):
        box = _bounding_box(experiment, later)
        drop = math.ceil((bottom + _ROW_GAP - box.top) / SNAP) * SNAP
        positions |= _shifted(later, 0.0, drop)
        bottom = box.bottom + drop
    return positions


def _window_width(experiment: Experiment, positions: Positions) -> float:
    box = _bounding_box(experiment, positions)
    return max(box.right - box.left, (box.bottom - box.top) * _ASPECT * _share_of_window(experiment))


def _bounding_box(experiment: Experiment, positions: Positions) -> Box:
    devices = (replace(experiment.devices[name], at=at) for name, at in positions.items())
    return enclosing(footprint(device, experiment.spin) for device in devices)


def _shifted(positions: Positions, dx: float, dy: float) -> Positions:
    return {name: (x + dx, y + dy) for name, (x, y) in positions.items()}
