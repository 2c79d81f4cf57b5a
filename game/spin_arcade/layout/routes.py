"""The curve of every wire."""

import numpy as np
from numpy.typing import NDArray

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from .geometry import STUB_LENGTH, Point, exit_point, input_point


def route_wires(experiment: Experiment) -> dict[Wire, NDArray[np.float64]]:
    devices, spin = experiment.devices, experiment.spin
    return {
        wire: free_curve(
            exit_point(devices[wire.source], wire.exit, spin), input_point(devices[str(wire.target)], spin)
        )
        for wire in experiment.wires
    }


def free_curve(start: Point, end: Point) -> NDArray[np.float64]:
    t = np.linspace(0, 1, 40)[:, None]
    a, b, handle = np.array(start), np.array(end), np.array([2 * STUB_LENGTH, 0])
    return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * (a + handle) + t * (b - handle / 2)) + t**3 * b
