"""What the player may know. This is the one place that decides.

`Knowledge(experiment, secrets)` wipes the secrets and keeps no copy of them. To work anything out, it
puts a few fixed stand-ins in their place, and tells a result only when all the stand-ins agree on it.
"""

from collections.abc import Callable, Iterable
from dataclasses import InitVar, dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..physics.devices import ANGLES, AXES, SETTINGS, Device, Wire
from ..physics.exact import Solution, solve
from ..physics.experiment import Experiment
from ..physics.histories import Motion
from ..physics.network import Network
from ..physics.spin import EXITS, Matrix, dimension
from ..physics.states import Sealed, density, has_unknown
from ..physics.tally import Coincidence, Tally
from .titles import device_title

T = TypeVar("T")

SWITCHES = frozenset({"watch", "blocked"})
_DARK = 1e-14


@dataclass(frozen=True)
class Secrets:
    """What is kept from the player, apart from a gun in an unknown state. It names places, never values."""

    hidden: frozenset[str] = frozenset()  # devices whose settings read "?"
    shown_settings: frozenset[tuple[str, str]] = frozenset()  # (device, setting): on show all the same
    covered: frozenset[str] = frozenset()  # analyzers whose lamps and shutters are out of sight
    watch: bool = False  # so is the Watch switch
    theory: bool = False  # every exact result, because one of them is the answer to a question

    def keys(self, name: str) -> frozenset[str]:
        """The fields of the device `name` that are kept back."""
        settings = {key for key in SETTINGS if name in self.hidden and (name, key) not in self.shown_settings}
        return frozenset(settings | SWITCHES if name in self.covered else settings)


def blanked(experiment: Experiment, secrets: Secrets) -> Experiment:
    """Return `experiment` with each of the `secrets` set back to its default, fit to be stored or shown."""
    for name in (secrets.hidden | secrets.covered) & experiment.devices.keys():
        blank = vars(type(experiment.devices[name])())
        wiped = {key: blank[key] for key in secrets.keys(name) & blank.keys()}
        experiment = experiment.with_settings(name, **wiped)
    return experiment.with_watch(False) if secrets.watch else experiment


@dataclass(frozen=True)
class Knowledge:
    """All that may be shown of an experiment. A result of None means "that depends on a secret".

    The true `experiment` goes in, and only a blanked one is kept. `revealed` says that the player
    has asked to see the gun's unknown state. The experiment's `network`, if it is at hand, saves time.
    """

    experiment: Experiment
    secrets: Secrets = Secrets()
    revealed: bool = False
    network: InitVar[Network | None] = None

    def __post_init__(self, network: Network | None) -> None:
        object.__setattr__(self, "experiment", blanked(self.experiment, self.secrets))
        if network and not (self.secrets.hidden or self.secrets.covered):
            object.__setattr__(self, "mixers", frozenset(network.mixers))
            if not (self.secrets.watch or self.secrets.theory):
                object.__setattr__(self, "divisors", divisors_of(network))

    @property
    def revealable(self) -> bool:
        """Whether the gun fires one of the unknown states, and it has not been revealed yet."""
        state = self.experiment.gun.state
        return has_unknown(state) and not (self.revealed or isinstance(state, Sealed))

    @cached_property
    def _all_secrets(self) -> Secrets:
        """The secrets, counting a gun in an unknown state as hidden."""
        unknown = self.revealable or isinstance(self.experiment.gun.state, Sealed)
        gun = {self.experiment.gun_name} if unknown else set()
        return replace(self.secrets, hidden=(self.secrets.hidden | gun).intersection(self.experiment.devices))

    @property
    def complete(self) -> bool:
        return replace(self._all_secrets, shown_settings=frozenset()) == Secrets()

    @cached_property
    def stand_ins(self) -> tuple[Experiment, ...]:
        """The stand-in experiments. A result on which they all agree may be told."""
        secrets = self._all_secrets
        if secrets.theory or secrets.covered:
            secrets = Secrets(frozenset(self.experiment.devices))
        return _stand_ins(self.experiment, secrets)

    @cached_property
    def mixers(self) -> frozenset[str]:
        """The junctions that can spill, for all that the player knows."""
        possible = _stand_ins(self.experiment, self.secrets)
        return frozenset(name for experiment in possible for name in Network(experiment).mixers)

    @cached_property
    def divisors(self) -> dict[str, float] | None:
        """Each mixer's σ. None if a secret could bear on them, which the gun's state never does."""
        secrets = self.secrets
        if secrets.theory or secrets.watch or secrets.covered or secrets.hidden - {self.experiment.gun_name}:
            return None if self.mixers else {}
        return divisors_of(Network(self.experiment))

    @cached_property
    def _solutions(self) -> tuple[Solution, ...]:
        return tuple(map(solve, _stand_ins(self.experiment, self._all_secrets)))

    def derive(self, quantity: Callable[[Solution], T | None]) -> T | None:
        """Return the number or array that `quantity` finds in the exact solution, if it may be told."""
        return None if self.secrets.theory else agreed([quantity(solution) for solution in self._solutions])

    @cached_property
    def coincidences(self) -> dict[Coincidence, float] | None:
        """The exact chance of each (left counter, right counter), if all of them may be told."""
        keys = list({key: None for solution in self._solutions for key in solution.coincidences})
        chances = self.derive(lambda solution: [solution.coincidences.get(key, 0.0) for key in keys])
        return None if chances is None else dict(zip(keys, chances, strict=True))

    @property
    def may_lose(self) -> bool:
        """Whether atoms can be lost, for all that the player knows."""
        return any(solution.lost > 1e-9 for solution in self._solutions)

    def device(self, name: str) -> Device | None:
        """The device called `name`, if its settings are known."""
        return None if name in self._all_secrets.hidden else self.experiment.devices[name]

    def title(self, name: str) -> str:
        return device_title(self.experiment, name)

    def exit_operator(self, name: str, exit_name: str) -> Matrix | None:
        """The matrix that the device `name` applies to the atoms that leave by this exit."""
        device, spin = self.device(name), self.experiment.spin
        return device.operators(spin)[device.exits(spin).index(exit_name)] if device else None

    def pair_state(self) -> Matrix | None:
        """The density matrix of a pair as it leaves the gun."""
        secret = self.secrets.theory or not self.device(self.experiment.gun_name)
        return None if secret else density(self.experiment.gun.ensemble(self.experiment.spin))

    def intensity(self, source: str, exit_name: str) -> float | None:
        """The share of all atoms fired that leaves by this exit."""
        return self.derive(lambda solution: beam_share(solution.beams.get((source, exit_name))))

    def share_on(self, wire: Wire) -> float:
        """The share that is known to take `wire`, which is 0 if that is a secret."""
        return self.intensity(wire.source, wire.exit) or 0

    def arriving(self, name: str) -> float | None:
        """The share of all atoms fired that gets into an analyzer or magnet."""
        return self.derive(lambda solution: beam_share(solution.inputs.get(name)))

    def beam_state(self, source: str, exit_name: str) -> Matrix | None:
        """The density matrix of the atoms on the wire from this exit. None too if there can be none."""
        device = None if self.secrets.theory else self.device(source)
        if device and device.splits:
            return self.exit_operator(source, exit_name)  # an exit fixes the state, however few atoms take it
        return self.derive(lambda solution: normalised(solution.beams.get((source, exit_name))))

    def input_state(self, name: str) -> Matrix | None:
        """The density matrix of the atoms that get into an analyzer or magnet."""
        return self.derive(lambda solution: normalised(solution.inputs.get(name)))


class Sight(NamedTuple):
    """One moment of a running experiment, as the view gets it.

    `fair` leaves out atoms that overtook others, and so gives unbiased shares. `motions` holds each motion,
    how far its atoms have got and when they finish. While pairs are few enough to follow, `paired` has
    the serial number, the motion and the progress of each of their atoms.
    """

    known: Knowledge
    tally: Tally
    fair: Tally
    motions: tuple[tuple[Motion, NDArray[np.float64], NDArray[np.float64]], ...] = ()
    moving: bool = False
    paired: tuple[tuple[int, Motion, float], ...] = ()

    @property
    def in_flight(self) -> int:
        return sum(len(progress) for _, progress, _ in self.motions)

    def share(self, atoms: Callable[[Tally], int], wing: str | None) -> float | None:
        """The count that `atoms` reads from a tally, as a share of those landed in `wing`. None if none has.

        While pairs can be followed, a station's shares must not be seen to wait for the other station.
        """
        tally = self.tally if self.paired else self.fair
        landed = tally.landed_in(wing)
        return atoms(tally) / landed if landed else None


def _stand_ins(experiment: Experiment, secrets: Secrets) -> tuple[Experiment, ...]:
    """What a blanked experiment could be: arbitrary settings, and covered exits free, lit or shut."""
    names = sorted((secrets.hidden | secrets.covered) & experiment.devices.keys())
    if not (names or secrets.watch):
        return (experiment,)
    rng, exits = np.random.default_rng(0), EXITS[experiment.spin]
    size = dimension(experiment.spin) ** experiment.gun.atoms
    found = []
    for lit, shut in (((), ()), (exits, ()), ((), exits)):
        devices = dict(experiment.devices)
        for name in names:
            own, keys = vars(devices[name]), secrets.keys(name)
            axis = "n" if "axis" in keys else own.get("axis", "n")
            values: dict[str, Any] = {key: rng.uniform(20, 160) for key in ANGLES}
            values |= {key: 0.0 for key in ANGLES if key not in AXES[axis]}
            values |= {"state": tuple(rng.normal(size=size) + 1j * rng.normal(size=size)), "basis": "x"}
            values |= {"axis": axis, "time": rng.uniform(5, 31), "watch": lit, "blocked": shut}
            devices[name] = replace(devices[name], **{key: values[key] for key in keys & own.keys()})
        watch = experiment.watch or (secrets.watch and bool(lit))
        found.append(replace(experiment, devices=devices, watch=watch))
    return tuple(found)


def divisors_of(network: Network) -> dict[str, float]:
    return {name: network.nodes[name].sigma for name in network.mixers}


def agreed(answers: Iterable[T | None]) -> T | None:
    """The answer that every stand-in gave, if they all gave the same."""
    first, *others = answers
    same = first is not None and all(
        other is not None and np.allclose(np.asarray(first), np.asarray(other), rtol=1e-7, atol=1e-12)
        for other in others
    )
    return first if same else None


def beam_share(beam: Matrix | None) -> float:
    weight = 0.0 if beam is None else float(beam.trace().real)
    return weight if weight > _DARK else 0.0


def normalised(beam: Matrix | None) -> Matrix | None:
    return beam / beam_share(beam) if beam is not None and beam_share(beam) else None
