"""The cases that one machine must handle, and how a machine fares in each."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..analysis.losses import lost_key
from ..analysis.notation import percent
from ..analysis.titles import device_title
from ..files.toml.schema import DERIVED
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.joint import is_joint
from .changes import Changes, apply_changes, share_of

LETTERS = "ABCDEFGH"


class Target(NamedTuple):
    """The `share` of the atoms wanted at a `counter`. `word` is "exactly", "at least" or "at most".

    In place of a counter it may name the lost atoms, or a joint result of a pair.
    """

    counter: str
    word: str
    share: float

    def bounds(self, tolerance: float) -> tuple[float, float]:
        """Returns the least and the greatest share that pass, given the `tolerance`."""
        slack = tolerance + 1e-9
        return (
            -1.0 if self.word == "at most" else self.share - slack,
            2.0 if self.word == "at least" else self.share + slack,
        )

    @property
    def text(self) -> str:
        """What is wanted, such as "at least 50%"."""
        plain = self.word == "exactly" or self.share in (0, 1)
        return percent(self.share) if plain else f"{self.word} {percent(self.share)}"


@dataclass(frozen=True, kw_only=True)
class Targeted:
    """Shares of the atoms fired, by counter, joint result or "lost"."""

    exactly: dict[str, float] = field(default_factory=dict)
    at_least: dict[str, float] = field(default_factory=dict)
    at_most: dict[str, float] = field(default_factory=dict)

    @property
    def targets(self) -> list[Target]:
        """Every share that is asked for."""
        groups = (("exactly", self.exactly), ("at least", self.at_least), ("at most", self.at_most))
        return [Target(name, word, share) for word, group in groups for name, share in group.items()]


@dataclass(frozen=True, kw_only=True)
class Shipment(Targeted):
    """One case: a `change` to the gun or to bolted devices, with its own targets."""

    label: str = ""
    change: Changes = field(default_factory=dict)
    letter: str = field(default="", metadata=DERIVED)

    def applied(self, experiment: Experiment) -> Experiment:
        """Returns `experiment` as it is set for this shipment."""
        return apply_changes(experiment, self.change)

    def result(self, experiment: Experiment, tolerance: float) -> "ShipmentResult":
        """Returns how `experiment` handles this shipment, where a share may be off by `tolerance`."""
        shipped = self.applied(experiment)
        readings = []
        for target in self.targets:
            share, (low, high) = share_of(shipped, target.counter), target.bounds(tolerance)
            readings.append(TargetResult(target, share, low <= share <= high))
        return ShipmentResult(self, shipped, tuple(readings))

    def check(self, start: Experiment) -> None:
        """Raises InputError unless the change only sets devices that are on the experiment `start`."""
        shipped = self.applied(start)
        kinds = [{name: one.kind for name, one in each.devices.items()} for each in (start, shipped)]
        wiring = any(
            exit_name in settings
            for name, settings in self.change.items()
            if isinstance(settings, dict) and name in start.devices
            for exit_name in start.devices[name].exits(start.spin)
        )
        if kinds[0] != kinds[1] or wiring:
            raise InputError(
                f"Shipment {self.letter} may change states, axes, dials, lamps and shutters, "
                "but it cannot add, remove or rewire a device."
            )


class TargetResult(NamedTuple):
    """The exact `share` that a target's counter gets, and whether that is good enough."""

    target: Target
    share: float
    met: bool


@dataclass(frozen=True)
class ShipmentResult:
    """How one shipment went. `experiment` is the player's, as it is set for that shipment."""

    shipment: Shipment
    experiment: Experiment
    readings: tuple[TargetResult, ...]

    @property
    def met(self) -> bool:
        """Whether every target is met."""
        return all(reading.met for reading in self.readings)

    @property
    def fault(self) -> str:
        """The first target that is missed, as a sentence, or ""."""
        for target, share, met in self.readings:
            if met:
                continue
            if target.counter == lost_key(self.experiment.counters):
                return f"{percent(share)} are lost; you need {target.text}."
            counter = device_title(self.experiment, target.counter)
            if is_joint(self.experiment, target.counter):
                return f"{percent(share)} of the pairs give “{counter}”; you need {target.text}."
            return f"{percent(share)} arrive at {counter}; you need {target.text}."
        return ""


@dataclass(frozen=True)
class Judgement:
    """A result for each shipment, and the rule that is `broken_rule`, as a sentence, or ""."""

    results: tuple[ShipmentResult, ...]
    broken_rule: str = ""

    @property
    def won(self) -> bool:
        """Whether every shipment is met and no rule is broken."""
        return not self.reason

    @property
    def reason(self) -> str:
        """Why it is not won, or "". A missed share comes before a broken rule."""
        missed = next((result for result in self.results if not result.met), None)
        if missed is None:
            return self.broken_rule
        return f"Shipment {missed.shipment.letter}: {missed.fault}" if len(self.results) > 1 else missed.fault
