"""The four kinds of device. Their fields are the keys of the experiment file."""

import math
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Self

from .errors import BenchError, suggestion
from .spin import EXITS, UNIT_DIRECTIONS, Direction
from .states import BASES, Sealed, State
from .written_states import WrittenState, read_state

# The angles, in degrees, that each axis takes.
AXES: dict[str, tuple[str, ...]] = {"x": (), "y": (), "z": (), "theta": ("angle",), "n": ("polar", "azimuth")}
ANGLES = ("angle", "polar", "azimuth")
MAX_DIAL = 99
MAX_COORDINATE = 10_000


class Wire(NamedTuple):
    """One exit and where it leads. Guns and magnets have the single exit "to"."""

    source: str
    exit: str
    target: str | None


@dataclass(frozen=True, kw_only=True)
class Device:
    kind: ClassVar[str]
    label: str = ""
    at: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        if self.at is not None:
            if len(self.at) != 2 or not all(abs(value) <= MAX_COORDINATE for value in self.at):
                raise BenchError(
                    f"A position is two numbers within ±{MAX_COORDINATE}, like [1, 4].", key="at"
                )
            object.__setattr__(self, "at", (float(self.at[0]), float(self.at[1])))

    def exits(self, spin: str) -> tuple[str, ...]:
        return ("to",) if hasattr(self, "to") else ()

    def target(self, exit_name: str) -> str | None:
        target: str | None = getattr(self, exit_name)
        return target


@dataclass(frozen=True)
class Gun(Device):
    """The source. Its `state` is a name, kets, amplitudes in `basis`, or a mixture as {state: weight}.

    `sealed` keeps a teacher's unknown, so that it can be chosen again after another state was fired.
    """

    kind: ClassVar[str] = "gun"
    state: State = "random"
    _: KW_ONLY
    basis: str = "x"
    to: str | None = None
    sealed: Sealed | None = None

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

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.basis not in BASES:
            raise BenchError(f'The basis is "x", "y" or "z", not "{self.basis}".', key="basis")
        object.__setattr__(self, "state", read_state(self.state))
        if isinstance(self.state, Sealed):
            object.__setattr__(self, "sealed", self.state)
        if not isinstance(self.state, tuple):
            object.__setattr__(self, "basis", "x")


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
                raise BenchError(
                    f'Axis "{self.axis}" has no {key}. Remove it, or use axis "{needed}".', key=key
                )
            # Twice, because a tiny negative angle first rounds to 360.
            object.__setattr__(self, key, float(degrees) % 360 % 360)

    @property
    def direction(self) -> Direction:
        if self.axis in UNIT_DIRECTIONS:
            return UNIT_DIRECTIONS[self.axis]
        polar = math.radians(90 if self.axis == "theta" else self.polar)
        azimuth = math.radians(self.angle if self.axis == "theta" else self.azimuth)
        return (math.sin(polar) * math.cos(azimuth), math.sin(polar) * math.sin(azimuth), math.cos(polar))

    def along(self, axis: str, angle: float = 0, polar: float = 0, azimuth: float = 0) -> Self:
        return replace(self, axis=axis, angle=angle, polar=polar, azimuth=azimuth)


@dataclass(frozen=True, kw_only=True)
class Analyzer(Oriented):
    kind: ClassVar[str] = "analyzer"
    up: str | None = None
    zero: str | None = None
    down: str | None = None
    watch: frozenset[str] = frozenset()
    blocked: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "watch", frozenset(self.watch))
        object.__setattr__(self, "blocked", frozenset(self.blocked))

    def exits(self, spin: str) -> tuple[str, ...]:
        return EXITS[spin]


@dataclass(frozen=True, kw_only=True)
class Magnet(Oriented):
    kind: ClassVar[str] = "magnet"
    time: float = 0
    to: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 0 <= self.time <= MAX_DIAL:
            raise BenchError(f"A magnet's time runs from 0 to {MAX_DIAL}, not {self.time:g}.", key="time")


@dataclass(frozen=True)
class Counter(Device):
    kind: ClassVar[str] = "counter"


KINDS: dict[str, type[Device]] = {kind.kind: kind for kind in (Gun, Analyzer, Magnet, Counter)}
