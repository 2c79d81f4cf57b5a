"""Where the two stations of a pair bench lie: a frame around each wing."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from .footprint import enclosing
from .geometry import Box, body, centre
from .mirror import SIDES, box_facing, facing, footprint_of, wired_groups

# From the middle of the gun to the first device of a wing, when it is laid out automatically.
WING_START = 4.5
MARGIN = 0.35
_NAME_WIDTH, _NAME_HEIGHT = 4.7, 0.9
_EMPTY_FRAME = Box(WING_START - MARGIN, -1.9, WING_START + 5.5, 1.9)


def station_boxes(experiment: Experiment, routes: Mapping[Wire, NDArray[np.float64]]) -> dict[str, Box]:
    """The frame of each wing, even an empty one, around its devices and `routes`. Single atoms have none."""
    return {wing: _frame(experiment, wing, routes) for wing in SIDES if experiment.paired}


def name_box(frame: Box, wing: str) -> Box:
    """The room for a station's name. It is on the top edge of its `frame`, at the end nearer the gun."""
    left, top, right, _ = box_facing(frame, SIDES[wing])
    room = Box(left, top - _NAME_HEIGHT / 2, min(right, left + _NAME_WIDTH), top + _NAME_HEIGHT / 2)
    return box_facing(room, SIDES[wing])


def stations_stand_apart(experiment: Experiment, stations: Mapping[str, Box]) -> bool:
    """Whether the frames of the `stations` overlap neither the gun nor each other."""
    left, right, gun = stations["left"], stations["right"], body(experiment.gun, experiment.spin)
    return not (left.overlaps(right) or left.overlaps(gun) or right.overlaps(gun))


def _on_the_way(experiment: Experiment, names: list[str]) -> set[str]:
    """Those of a wing's `names` that atoms pass before they get to the station.

    A labelled analyzer that hands its atoms on to an unlabelled one is somebody else's, such as a spy's.
    """
    found: set[str] = set()
    before_own_analyzer: set[str | None] = set()
    for name in reversed(names):
        device, targets = experiment.devices[name], {wire.target for wire in experiment.wires_from(name)}
        hands_on = bool(targets) and targets <= before_own_analyzer
        if targets & found or (device.splits and device.label and hands_on):
            found.add(name)
        elif hands_on or (device.splits and not device.label):
            before_own_analyzer.add(name)
    return found


def _frame(experiment: Experiment, wing: str, routes: Mapping[Wire, NDArray[np.float64]]) -> Box:
    groups = wired_groups(experiment, experiment.devices.keys() - {experiment.gun_name})
    # Counters that still wait for their wire, as in a puzzle, belong to the station on their side.
    ends = {experiment.gun.target(wing), *experiment.counters}
    own = (name for group in groups if not ends.isdisjoint(group) for name in group)
    names = [name for name in own if facing(experiment, name) == SIDES[wing]]
    on_the_way = _on_the_way(experiment, names)
    names = [name for name in names if name not in on_the_way]
    if not names:
        (x, y), empty = centre(experiment.gun), box_facing(_EMPTY_FRAME, SIDES[wing])
        return Box(empty.left + x, empty.top + y, empty.right + x, empty.bottom + y)
    boxes = [footprint_of(experiment, name) for name in names]
    boxes += [
        Box(*line.min(axis=0).tolist(), *line.max(axis=0).tolist())
        for wire, line in routes.items()
        if wire.source in names
    ]
    box = enclosing(boxes).grown(MARGIN)
    in_the_way = any(map(name_box(box, wing).overlaps, boxes))
    return box._replace(top=box.top - _NAME_HEIGHT / 2) if in_the_way else box
