"""One atom at one analyzer. Needles and dials are bearings: degrees clockwise from straight up."""

import math

from numpy.random import Generator

from ...physics.devices import Analyzer, Counter, Gun
from ...physics.experiment import Experiment
from ...physics.sampling import sample_events
from ...physics.spin import eigenvectors


def turn_between(start: float, end: float) -> float:
    """The shortest turn from `start` to `end`, which is negative if it is anticlockwise."""
    return (end - start + 180) % 360 - 180


def up_chance(needle: float, dial: float) -> float:
    """The odds that are shown to the player. They decide nothing."""
    return math.cos(math.radians(dial - needle) / 2) ** 2


def goes_up(needle: float, dial: float, rng: Generator) -> bool:
    """Fire one atom through the engine that the laboratory uses."""
    state = eigenvectors("1/2", Analyzer("theta", angle=needle).direction)[0]
    devices = {
        "gun": Gun(state.tolist(), to="dial"),
        "dial": Analyzer("theta", angle=dial, up="jar", down="scrap"),
        "jar": Counter(),
        "scrap": Counter(),
    }
    return sample_events(Experiment(devices), 1, rng).counts.get("jar", 0) == 1
