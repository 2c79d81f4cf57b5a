"""What an instrument may show. This is the one place that decides.

A secret device is swapped for a few fixed stand-ins, and a quantity is shown only when they all agree
on it. What is shown is worked out from the stand-ins, never from the secret, so it cannot leak.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ..physics.devices import Device, Gun, Magnet, Oriented
from ..physics.exact import Solution, solve
from ..physics.experiment import Experiment
from ..physics.spin import Matrix, dimension, projectors
from ..physics.states import UNKNOWN_NAMES

T = TypeVar("T")

_STAND_INS = 3
_DARK = 1e-14


def secret_devices(
    experiment: Experiment, hidden: Iterable[str] = (), revealed: bool = False
) -> frozenset[str]:
    """The devices that a level hides, and a gun in an unknown state unless it has been revealed."""
    secrets = {name for name in hidden if name in experiment.devices}
    if experiment.gun.state in UNKNOWN_NAMES and not revealed:
        secrets.add(experiment.gun_name)
    return frozenset(secrets)


def blanked(experiment: Experiment, hidden: Iterable[str]) -> Experiment:
    """The bench with the settings of hidden devices wiped, fit to be stored or exported."""
    blanks = {name: type(device)() for name, device in experiment.devices.items() if name in set(hidden)}
    return with_settings_from(experiment, blanks)


def with_settings_from(experiment: Experiment, donors: dict[str, Device]) -> Experiment:
    """Give each named device its donor's state, axis and dial, and leave its wires and place alone."""
    devices = dict(experiment.devices)
    for name, donor in donors.items():
        keys = vars(donor).keys() & {"state", "basis", "axis", "angle", "polar", "azimuth", "time"}
        devices[name] = replace(devices[name], **{key: getattr(donor, key) for key in keys})
    return replace(experiment, devices=devices)


class Knowledge:
    """All that follows from a bench without knowing its secrets. None means "that depends on one"."""

    def __init__(self, experiment: Experiment, secrets: Iterable[str] = ()) -> None:
        self.secrets = frozenset(secrets) & experiment.devices.keys()
        self.experiment = blanked(experiment, self.secrets) if self.secrets else experiment

    @cached_property
    def benches(self) -> tuple[Experiment, ...]:
        """Benches that the real one could be, for all that the player knows."""
        if not self.secrets:
            return (self.experiment,)
        rng = np.random.default_rng(0)
        return tuple(
            with_settings_from(
                self.experiment, {name: self._stand_in(name, rng) for name in sorted(self.secrets)}
            )
            for _ in range(_STAND_INS)
        )

    @cached_property
    def _solutions(self) -> tuple[Solution, ...]:
        return tuple(map(solve, self.benches))

    def derive(self, quantity: Callable[[Solution], T | None]) -> T | None:
        """A number or array worked out from the exact solution, unless a secret bears on it."""
        return agreed([quantity(solution) for solution in self._solutions])

    def device(self, name: str) -> Device | None:
        return None if name in self.secrets else self.experiment.devices[name]

    def intensity(self, source: str, exit_name: str) -> float | None:
        """The share of all atoms fired that leaves by this exit."""
        return self.derive(lambda solution: _weight(solution.beams.get((source, exit_name))))

    def arriving(self, name: str) -> float | None:
        """The share of all atoms fired that gets into an analyzer or magnet."""
        return self.derive(lambda solution: _weight(solution.inputs.get(name)))

    def beam_state(self, source: str, exit_name: str) -> Matrix | None:
        """The density matrix of the atoms that leave by this exit. None too if none can."""
        device = self.device(source)
        if isinstance(device, Oriented) and not isinstance(device, Magnet):
            # An exit fixes the state, however few atoms take it.
            spin = self.experiment.spin
            return np.asarray(projectors(spin, device.direction)[device.exits(spin).index(exit_name)])
        return self.derive(lambda solution: _normalised(solution.beams.get((source, exit_name))))

    def input_state(self, name: str) -> Matrix | None:
        return self.derive(lambda solution: _normalised(solution.inputs.get(name)))

    def _stand_in(self, name: str, rng: np.random.Generator) -> Device:
        device = self.experiment.devices[name]
        if isinstance(device, Gun):
            size = dimension(self.experiment.spin)
            return Gun(tuple(rng.normal(size=size) + 1j * rng.normal(size=size)))
        if isinstance(device, Magnet):
            device = replace(device, time=rng.uniform(5, 31))
        if isinstance(device, Oriented):
            return device.along("n", polar=rng.uniform(20, 160), azimuth=rng.uniform(0, 360))
        return device


def agreed(answers: list[T | None]) -> T | None:
    """The answer that every stand-in gave, if they all gave the same."""
    first: Any = answers[0]
    others: list[Any] = answers[1:]
    if first is None or any(
        other is None or not np.allclose(first, other, rtol=1e-7, atol=1e-12) for other in others
    ):
        return None
    return answers[0]


def _weight(beam: Matrix | None) -> float:
    weight = 0.0 if beam is None else float(beam.trace().real)
    return weight if weight > _DARK else 0.0


def _normalised(beam: Matrix | None) -> Matrix | None:
    return beam / _weight(beam) if beam is not None and _weight(beam) else None
