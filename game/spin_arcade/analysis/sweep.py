"""Varying one dial or angle."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ..files.experiment_file import device_named
from ..files.toml.tables import keyword
from ..physics.devices import MAX_DIAL
from ..physics.errors import InputError, suggestion
from ..physics.experiment import Experiment
from ..physics.parsing.expressions import parse_degrees, parse_real
from ..physics.spin import DIAL_PERIOD

MAX_POINTS = 10_001


class Knob(NamedTuple):
    """A dial or an angle that can be swept. `key` is time, angle, polar or azimuth."""

    device: str
    key: str

    @property
    def is_dial(self) -> bool:
        return self.key == "time"

    def radians(self, setting: float) -> float:
        """The t of a typed curve: 2π·dial/72, or the angle in radians."""
        return math.tau * setting / DIAL_PERIOD if self.is_dial else math.radians(setting)

    def set(self, experiment: Experiment, setting: float) -> Experiment:
        return experiment.with_settings(self.device, **{self.key: setting})


def knobs(experiment: Experiment) -> list[Knob]:
    return [Knob(name, key) for name in experiment.order for key in experiment.devices[name].numbers]


@dataclass(frozen=True)
class Sweep:
    knob: Knob
    start: float
    stop: float
    step: float = 1

    def __post_init__(self) -> None:
        if self.step == 0 or (self.step < 0 and self.start < self.stop):
            raise InputError(f"A step of {self.step:g} never gets from {self.start:g} to {self.stop:g}.")
        for end in (self.start, self.stop):
            if self.knob.is_dial and not 0 <= end <= MAX_DIAL:
                raise InputError(f"A magnet's dial runs from 0 to {MAX_DIAL}, not {end:g}.")
        if abs((self.stop - self.start) / self.step) > MAX_POINTS - 1:
            raise InputError(f"A sweep has at most {MAX_POINTS:,} points. Take a larger step.")

    @property
    def settings(self) -> list[float]:
        """Both ends included, even where the step does not divide the range."""
        step = math.copysign(self.step, self.stop - self.start)
        steps = math.ceil((self.stop - self.start) / step - 1e-9)
        return [*(round(self.start + index * step, 10) for index in range(steps)), self.stop]


def parse_sweep(text: str, experiment: Experiment) -> Sweep:
    """The sweep of `experiment` that `text` gives as DEVICE.time=0:72[:STEP]. Raises InputError."""
    setting, _, span = text.rpartition("=")
    name, _, key = setting.rpartition(".")
    if not name or span.count(":") not in (1, 2):
        raise InputError(f'Write DEVICE.SETTING=FROM:TO[:STEP], like turn.time=0:72, not "{text}".')
    knob = Knob(device_named(name.strip(), experiment.devices), keyword(key))
    if knob not in knobs(experiment):
        offered = [".".join(other) for other in knobs(experiment)]
        fix = suggestion(setting, offered) if offered else 'Add a magnet, or use axis "theta" or "n".'
        raise InputError(f'This bench has no dial or angle "{setting}". {fix}')
    return Sweep(knob, *map(parse_real if knob.is_dial else parse_degrees, span.split(":")))
