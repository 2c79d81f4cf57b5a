"""The kinds of device. Their fields are the keys of the experiment file.

Other code asks a device what it has and does, and never what class it is.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np

from .errors import BenchError, suggestion
from .parsing.written_states import WrittenState, read_state
from .spin import (
    EXITS,
    UNIT_DIRECTIONS,
    Direction,
    Matrix,
    dimension,
    operator,
    projectors,
    propagator,
    with_canonical_phase,
)
from .states import BASES, EnsembleMember, Sealed, State, ensemble

# The angles, in degrees, that each axis takes.
AXES: dict[str, tuple[str, ...]] = {"x": (), "y": (), "z": (), "theta": ("angle",), "n": ("polar", "azimuth")}
ANGLES = ("angle", "polar", "azimuth")
SETTINGS = ("state", "basis", "axis", *ANGLES, "time")
WINGS = ("left", "right")
MAX_DIAL = 99
MAX_COORDINATE = 10_000


class Wire(NamedTuple):
    """One exit and where it leads. The plain gun and magnets have the single exit "to"."""

    source: str
    exit: str
    target: str | None


KINDS: dict[str, type["Device"]] = {}


@dataclass(frozen=True, kw_only=True)
class Device(ABC):
    """The base of every kind. A subclass with a `kind` joins KINDS, and so files, tray and engines."""

    kind: ClassVar[str]
    has_input: ClassVar[bool] = True
    splits: ClassVar[bool] = False  # it sorts atoms by spin, and each exit has a lamp and a shutter
    catches: ClassVar[bool] = False  # it absorbs and counts atoms
    atoms: ClassVar[int] = 0  # how many it fires at a time
    label: str = ""
    at: tuple[float, float] | None = None
    # Defaults for the kinds that lack these fields, so that any device can be asked.
    axis = ""
    watch = blocked = frozenset[str]()

    def __init_subclass__(cls) -> None:
        if "kind" in vars(cls):
            KINDS[cls.kind] = cls

    def __post_init__(self) -> None:
        if self.at is not None:
            if len(self.at) != 2 or not all(abs(value) <= MAX_COORDINATE for value in self.at):
                cause = f"A position is two numbers within ±{MAX_COORDINATE}, like [1, 4]."
                raise BenchError(cause, key="at")
            object.__setattr__(self, "at", (float(self.at[0]), float(self.at[1])))
        if not 0 <= (time := getattr(self, "time", 0)) <= MAX_DIAL:
            raise BenchError(f"A {self.kind}'s time runs from 0 to {MAX_DIAL}, not {time:g}.", key="time")

    @abstractmethod
    def operators(self, spin: str) -> Sequence[Matrix]:
        """The matrix M_k of each exit k, which sends on M_k ψ.

        Those of a device that `splits` are orthogonal projectors, and any other is unitary.
        """

    def matrix(self, spin: str) -> Matrix | None:
        """What the Probe shows: the operator that the device applies, or the one that it measures."""
        return self.operators(spin)[0] if self.in_line else None

    def exit_states(self, spin: str) -> Matrix:
        """For a device that `splits`, the state that leaves by each exit, one row per exit."""
        return np.array(
            [with_canonical_phase(np.linalg.eigh(part)[1][:, -1]) for part in self.operators(spin)]
        )

    def part_way(self, fraction: float) -> Self:
        """The device as felt by an atom that has got this fraction of the way through it."""
        turned: dict[str, Any] = {"time": self.settings["time"] * fraction} if self.has("time") else {}
        return replace(self, **turned)

    def along(self, axis: str, angle: float = 0, polar: float = 0, azimuth: float = 0) -> Self:
        """The device pointing along `axis`, at these angles in degrees. One with no axis stays as it is."""
        orientation: dict[str, Any] = {"axis": axis, "angle": angle, "polar": polar, "azimuth": azimuth}
        return replace(self, **orientation) if self.axis else self

    @classmethod
    def has(cls, key: str) -> bool:
        """Whether `key` is one of this kind's keys in a file."""
        return key in cls.__dataclass_fields__

    @property
    def in_line(self) -> bool:
        """Whether it has one way in and one way out, as a magnet does."""
        return self.has_input and self.has("to")

    @property
    def settings(self) -> dict[str, Any]:
        """All that decides what it does to an atom, apart from its lamps and shutters."""
        return {key: getattr(self, key) for key in SETTINGS if self.has(key)}

    @property
    def numbers(self) -> tuple[str, ...]:
        """The names of its numeric settings: its dial, and the angles that its axis takes."""
        angles = AXES.get(self.axis, ())
        return ("time", *angles) if self.has("time") else angles

    def exits(self, spin: str) -> tuple[str, ...]:
        """The names of its exits for atoms of this `spin`, from top to bottom."""
        return EXITS[spin] if self.splits else ("to",) if self.has("to") else ()

    def target(self, exit_name: str) -> str | None:
        """The name of the device that `exit_name` leads to, or None if it is unwired."""
        target: str | None = getattr(self, exit_name)
        return target


@dataclass(frozen=True)
class Source(Device):
    """Either gun. Its `state` is a name, kets, amplitudes in `basis`, or a mixture as {state: weight}.

    `sealed` keeps a teacher's unknown, so that it can be chosen again after another state was fired.
    """

    has_input = False
    # The wing that each of its atoms flies in. An atom on its own has none.
    wings: ClassVar[tuple[str | None, ...]]
    state: State = "random"
    _: KW_ONLY
    basis: str = "x"
    sealed: Sealed | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.basis not in BASES:
            raise BenchError(f'The basis is "x", "y" or "z", not "{self.basis}".', key="basis")
        object.__setattr__(self, "state", read_state(self.state))
        if isinstance(self.state, Sealed):
            object.__setattr__(self, "sealed", self.state)
        if not isinstance(self.state, tuple):
            object.__setattr__(self, "basis", "x")

    def operators(self, spin: str) -> Sequence[Matrix]:
        return [np.eye(dimension(spin), dtype=complex)] * self.atoms

    def ensemble(self, spin: str) -> list[EnsembleMember]:
        """The states that it fires. A pair's have d² amplitudes, the left atom's index changing slowest."""
        return ensemble(spin, self.state, self.basis, self.atoms)


@dataclass(frozen=True)
class Gun(Source):
    """Fires one atom at a time. Its `state` is a name, kets, amplitudes in `basis`, or {state: weight}."""

    kind = "gun"
    atoms = 1
    wings = (None,)
    _: KW_ONLY
    to: str | None = None

    if TYPE_CHECKING:

        def __init__(
            self,
            state: WrittenState = "random",
            *,
            basis: str = "x",
            to: str | None = None,
            sealed: Sealed | None = None,
            label: str = "",
            at: tuple[float, float] | None = None,
        ) -> None: ...


@dataclass(frozen=True)
class PairGun(Source):
    """Fires two atoms at once, one to its `left` and one to its `right`. Its `state` is that of both."""

    kind = "pair"
    atoms = 2
    wings = WINGS
    state: State = "singlet"
    _: KW_ONLY
    left: str | None = None
    right: str | None = None

    if TYPE_CHECKING:

        def __init__(
            self,
            state: WrittenState = "singlet",
            *,
            basis: str = "x",
            left: str | None = None,
            right: str | None = None,
            sealed: Sealed | None = None,
            label: str = "",
            at: tuple[float, float] | None = None,
        ) -> None: ...

    def exits(self, spin: str) -> tuple[str, ...]:
        return WINGS


@dataclass(frozen=True)
class Oriented(Device):
    """A device that points along an axis."""

    axis: str = "x"
    _: KW_ONLY
    angle: float = 0
    polar: float = 0
    azimuth: float = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.axis not in AXES:
            raise BenchError(f'There is no axis "{self.axis}". {suggestion(self.axis, AXES)}', key="axis")
        for key in ANGLES:
            degrees = getattr(self, key)
            if not math.isfinite(degrees):
                raise BenchError(f"The {key} must be a finite number of degrees.", key=key)
            if degrees and key not in AXES[self.axis]:
                needed = "theta" if key == "angle" else "n"
                cause = f'Axis "{self.axis}" has no {key}. Remove it, or use axis "{needed}".'
                raise BenchError(cause, key=key)
            # Twice, because a tiny negative angle first rounds to 360.
            object.__setattr__(self, key, float(degrees) % 360 % 360)

    @property
    def direction(self) -> Direction:
        """The unit vector (x, y, z) along its axis."""
        if self.axis in UNIT_DIRECTIONS:
            return UNIT_DIRECTIONS[self.axis]
        polar = math.radians(90 if self.axis == "theta" else self.polar)
        azimuth = math.radians(self.angle if self.axis == "theta" else self.azimuth)
        return (math.sin(polar) * math.cos(azimuth), math.sin(polar) * math.sin(azimuth), math.cos(polar))


@dataclass(frozen=True, kw_only=True)
class Analyzer(Oriented):
    """Sorts atoms by their spin along its axis. `watch` and `blocked` name its lit and shuttered exits."""

    kind = "analyzer"
    splits = True
    up: str | None = None
    zero: str | None = None
    down: str | None = None
    watch: frozenset[str] = frozenset()
    blocked: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "watch", frozenset(self.watch))
        object.__setattr__(self, "blocked", frozenset(self.blocked))

    def operators(self, spin: str) -> Sequence[Matrix]:
        return list(projectors(spin, self.direction))

    def matrix(self, spin: str) -> Matrix:
        return operator(spin, self.direction)


@dataclass(frozen=True, kw_only=True)
class Magnet(Oriented):
    """Applies exp(−iH·2π·time/72), where H is the spin component along its axis."""

    kind = "magnet"
    time: float = 0
    to: str | None = None

    def operators(self, spin: str) -> Sequence[Matrix]:
        return [propagator(spin, self.direction, self.time)]


@dataclass(frozen=True)
class Counter(Device):
    """Absorbs atoms. Its wires never interfere: their probabilities add."""

    kind = "counter"
    catches = True

    def operators(self, spin: str) -> Sequence[Matrix]:
        return []
