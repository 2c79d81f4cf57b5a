"""Where the two stations of a pair bench lie: a frame around each wing."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from .footprint import enclosing
from .geometry import Box, body, centre
from .mirror import SIDES, faced_box, facing, room_of, wired_groups

# From the middle of the gun to the first device of a wing, when it is laid out automatically.
WING_START = 4.5
# The room at the top of a frame for the station's name, half of which stands above the frame.
NAME_HEIGHT = 0.9
MARGIN = 0.45
_VACANT = Box(WING_START - MARGIN, -1.9, WING_START + 5.5, 1.9)


def station_boxes(experiment: Experiment, routes: Mapping[Wire, NDArray[np.float64]]) -> dict[str, Box]:
    """The frame of each wing, around its devices and their `routes`. An empty wing has a vacant lot.

    There are none on a bench for single atoms.
    """
    return {wing: _frame(experiment, wing, routes) for wing in SIDES if experiment.paired}


def stand_apart(experiment: Experiment, stations: Mapping[str, Box]) -> bool:
    """Whether the `stations` are clear of the gun and of each other, so that frames would tell the truth."""
    left, right, gun = stations["left"], stations["right"], body(experiment.gun, experiment.spin)
    return not (left.overlaps(right) or left.overlaps(gun) or right.overlaps(gun))


def _frame(experiment: Experiment, wing: str, routes: Mapping[Wire, NDArray[np.float64]]) -> Box:
    groups = wired_groups(experiment, experiment.devices.keys() - {experiment.gun_name})
    # Counters that still wait for their wire, as in a puzzle, belong to the station on their side.
    ends = {experiment.gun.target(wing), *experiment.counters}
    own = (name for group in groups if not ends.isdisjoint(group) for name in group)
    names = [name for name in own if facing(experiment, name) == SIDES[wing]]
    if not names:
        (x, y), lot = centre(experiment.gun), faced_box(_VACANT, SIDES[wing])
        return Box(lot.left + x, lot.top + y, lot.right + x, lot.bottom + y)
    boxes = [room_of(experiment, name) for name in names]
    boxes += [
        Box(*line.min(axis=0).tolist(), *line.max(axis=0).tolist())
        for wire, line in routes.items()
        if wire.source in names
    ]
    box = enclosing(boxes).grown(MARGIN)
    return box._replace(top=box.top - NAME_HEIGHT / 2)
