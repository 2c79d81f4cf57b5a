"""The paper's conventions and the textbooks'. They set defaults and wording, never physics."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TypeVar

from ..physics.devices import Device
from ..physics.experiment import Experiment
from ..physics.states import UNKNOWN_NAMES

T = TypeVar("T", bound=Device)


@dataclass(frozen=True, eq=False)
class Conventions:
    """What differs between a course built on the paper and one built on a textbook."""

    axes: tuple[str, ...]  # the three plain axes, in the order offered
    tilted: str  # the axis that follows them when a letter is clicked
    more_axes: tuple[str, ...]  # offered in the inspector only
    start_angles: Mapping[str, Mapping[str, float]]  # by axis; never along a plain axis
    angle_names: Mapping[str, str]
    axis_tips: Mapping[str, str]
    unknowns: Mapping[str, Mapping[str, str]]  # heading: {state: its name on screen}
    ket_phases: bool  # amplitudes in the X basis have the kets' phases, not the paper's
    small_batches: bool  # +10 and +100 stand in the bar, where it has room

    @property
    def first_axis(self) -> str:
        """The axis of a new analyzer, and the basis in which states are first typed and shown."""
        return self.axes[0]

    @property
    def letter_cycle(self) -> tuple[str, ...]:
        """The axes that clicking a device's letter goes through."""
        return (*self.axes, self.tilted)

    def offered(self, allowed: Collection[str], device: Device) -> list[str]:
        """The `allowed` axes that the inspector offers, in order. The `device`'s own is among them."""
        axes = dict.fromkeys((*self.letter_cycle, *self.more_axes, device.axis))
        return [axis for axis in axes if axis in allowed]

    def along(self, device: T, axis: str) -> T:
        """The device turned to `axis`, at that axis's starting angles unless it is there already."""
        return device if device.axis == axis else device.along(axis, **self.start_angles.get(axis, {}))

    def unknown_name(self, state: str) -> str | None:
        """What a built-in unknown is called on screen, or None for any other state."""
        return next((names[state] for names in self.unknowns.values() if state in names), None)

    def state_called(self, text: str) -> str:
        """The unknown whose name on screen was typed as `text`, or else `text` itself."""
        names = {_letters(name): state for row in self.unknowns.values() for state, name in row.items()}
        return names.get(_letters(text), text)

    def starting(self, experiment: Experiment) -> Experiment:
        """The laboratory's first experiment, with its analyzers along the first axis."""
        for name in experiment.analyzers:
            experiment = experiment.with_device(name, self.along(experiment.devices[name], self.first_axis))
        return experiment


def _letters(text: str) -> str:
    return re.sub(r"[\s_#-]", "", text).casefold()


def _numbered(prefix: str, template: str) -> dict[str, str]:
    return {name: template.format(number=name[-1]) for name in UNKNOWN_NAMES if name.startswith(prefix)}


PAPER = Conventions(
    axes=("x", "y", "z"),
    tilted="theta",
    more_axes=("n",),
    start_angles={"theta": {"angle": 45}, "n": {"polar": 45, "azimuth": 45}},
    angle_names={"angle": "Angle", "polar": "Polar", "azimuth": "Azimuth"},
    axis_tips={"theta": "Point it at any angle between X and Y", "n": "Point it in any direction in space"},
    unknowns={
        "Unknown": _numbered("unknown", "Unknown {number}"),
        "From SPINS": _numbered("spins", "SPINS {number}"),
    },
    ket_phases=False,
    small_batches=False,
)

TEXTBOOK = Conventions(
    axes=("z", "x", "y"),
    tilted="n",
    more_axes=(),
    start_angles={"theta": {"angle": 45}, "n": {"polar": 45, "azimuth": 0}},
    angle_names={"angle": "From X toward Y", "polar": "θ from Z", "azimuth": "φ"},
    axis_tips={
        "theta": "This θ is measured from X toward Y. For an angle from Z, choose n",
        "n": "Tilt it by θ from Z, and turn it by φ from X toward Y",
    },
    unknowns={
        "Unknown": _numbered("spins", "Unknown {number}"),
        "More": _numbered("unknown", "Arcade {number}"),
    },
    ket_phases=True,
    small_batches=True,
)
