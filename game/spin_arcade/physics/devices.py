"""The kinds of device. Their fields are the keys of the experiment file.

Other code asks a device what it has and does, and never what class it is.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np

from .errors import BenchError, suggestion, warn_about_input
from .parsing.written_states import WrittenState, is_column, is_in_z_basis, read_state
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
from .states import BASES, Amplitudes, EnsembleMember, Sealed, State, density, ensemble

# The angles, in degrees, that each axis takes.
AXES: dict[str, tuple[str, ...]] = {"x": (), "y": (), "z": (), "theta": ("angle",), "n": ("polar", "azimuth")}
ANGLES = ("angle", "polar", "azimuth")
SETTINGS = ("state", "basis", "axis", *ANGLES, "time")
WINGS = ("left", "right")
MAX_DIAL = 99
MAX_COORDINATE = 10_000


class _UnstatedBasis(str):
    """The type of the default basis, which tells it from an "x" that someone chose."""


DEFAULT_BASIS = _UnstatedBasis("x")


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
    """Either gun. `sealed` keeps a teacher's unknown, so that it can be chosen again after another state."""

    has_input = False
    # The wing that each of its atoms flies in. An atom on its own has none.
    wings: ClassVar[tuple[str | None, ...]]
    state: State = "random"
    _: KW_ONLY
    basis: str = DEFAULT_BASIS
    sealed: Sealed | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.basis not in BASES:
            raise BenchError(f'The basis is "x", "y" or "z", not "{self.basis}".', key="basis")
        written = self.state
        object.__setattr__(self, "state", read_state(written))
        if isinstance(self.state, Sealed):
            object.__setattr__(self, "sealed", self.state)
        basis = self.basis if self.state is written else self._basis_of(written)
        object.__setattr__(self, "basis", str(basis) if isinstance(self.state, tuple) else DEFAULT_BASIS)

    def _basis_of(self, written: object) -> str:
        """The basis of a state that was just read. Gives a warning if another was probably meant."""
        stated = not isinstance(self.basis, _UnstatedBasis)
        if is_in_z_basis(written):
            if stated and self.basis != "z":
                warn_about_input(
                    f'A matrix or a Qobj is read in the Z basis, so basis = "{self.basis}" is ignored.'
                )
            return "z"
        from_textbook = self.atoms > 1 or is_column(written) or isinstance(written, np.ndarray)
        if not stated and from_textbook and self._differs_in_z_basis():
            warn_about_input(
                "These amplitudes are read in the X basis, which is the default. For a column from a "
                'textbook, add basis = "z". To confirm the X basis, add basis = "x".'
            )
        return self.basis

    def _differs_in_z_basis(self) -> bool:
        """Whether the state is amplitudes that give another state in Z than in X. The singlet's do not."""
        state = self.state
        if not (isinstance(state, Amplitudes) and any(state) and np.isfinite(state).all()):
            return False
        spins = [spin for spin in EXITS if dimension(spin) ** self.atoms == len(state)]
        beams = [density(ensemble(spin, state, basis, self.atoms)) for spin in spins for basis in "xz"]
        return bool(beams) and not np.allclose(beams[0], beams[1])

    def operators(self, spin: str) -> Sequence[Matrix]:
        return [np.eye(dimension(spin), dtype=complex)] * self.atoms

    def ensemble(self, spin: str) -> list[EnsembleMember]:
        """The states that it fires. A pair's have d² amplitudes, the left atom's index changing slowest."""
        return ensemble(spin, self.state, self.basis, self.atoms)


@dataclass(frozen=True)
class Gun(Source):
    """Fires one atom at a time, in the state ρ = Σ w_k |ψ_k⟩⟨ψ_k|.

    Args:
        state: A name such as "z+", kets such as "|0> + i|1>", a list of amplitudes, or a mixture as
            {state: weight}. Or a density matrix, or anything with a `full()` method, such as QuTiP's
            Qobj. Those two are in the textbook Z basis. A ket is normalised. A density matrix must be
            Hermitian and positive semidefinite, with trace 1.
        basis: "x", "y" or "z": the basis of a list of amplitudes.
        to: The name of the device that it fires at.

    Raises:
        InputError: The state cannot be read, or is not a state.
    """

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
    """Fires two atoms at once, in a state of left ⊗ right.

    Args:
        state: As for a Gun, but of both atoms: "singlet", "|00> + |11>", d² amplitudes or a d²×d² matrix.
            The left atom's index changes slowest, as in QuTiP's tensor(left, right).
        basis: "x", "y" or "z": the basis of a list of amplitudes. Leaving it out gives an InputWarning
            if the list would be another state in the Z basis.
        left, right: The names of the devices that it fires at.

    Raises:
        InputError: The state cannot be read, or is not a state.
    """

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
    """Sorts atoms by their spin along its axis: exit k gets P_k ψ, where P_k projects on its eigenvector.

    Args:
        axis: "x", "y", "z", "theta" or "n".
        angle: For "theta", the degrees from X toward Y.
        polar, azimuth: For "n", the degrees from Z, and from X toward Y.
        up, zero, down: The names of the devices that its exits lead to. Only spin 1 has `zero`.
        watch, blocked: The exits with lit lamps, and those with closed shutters.
    """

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
    """Applies exp(−iH·2π·time/72), where H is the spin along its axis, scaled to eigenvalues from −1 to 1.

    Args:
        axis, angle, polar, azimuth: Its direction, as for an Analyzer.
        time: The dial, from 0 to 99.
        to: The name of the device that it leads to.
    """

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
