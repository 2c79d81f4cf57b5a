"""What a bench can hide for students to identify, and the form that their answer takes."""

from dataclasses import dataclass
from itertools import count
from typing import Literal, TypeAlias

from ...files.experiment_file import state_data
from ...level.answers import Arrows, Choice, Dial, Entries, Form, Option
from ...level.proof.level_proof import BLIND_WINS
from ...physics.experiment import Experiment
from ...physics.pair_states import BELL_NAMES
from ...physics.states import SIGNS, Mixture, eigenstate_names

Kind: TypeAlias = Literal[
    "state", "arrow", "amplitudes", "mixture", "axis", "angle", "time", "packing", "bell"
]

NOUNS: dict[Kind, str] = {
    "state": "which of six states",
    "arrow": "its state, as an arrow",
    "amplitudes": "its two amplitudes",
    "mixture": "the shares of a mixture",
    "axis": "X, Y or Z",
    "angle": "its angle",
    "time": "its dial",
    "packing": "entangled or packed",
    "bell": "which Bell state",
}
# What a pair gun may be firing, as states by their labels.
_PAIR_CHOICES = {
    "packing": {"Entangled": "singlet"}
    | {f"Packed along {axis.upper()}": f"opposite-{axis}" for axis in "xyz"},
    "bell": dict(zip(("Singlet", "Ψ+", "Φ+", "Φ−"), BELL_NAMES, strict=True)),
}
# kind: (highest setting, tolerance). Past these settings one reading fits two answers.
_USUAL_LIMITS = {"arrow": (179, 6), "mixture": (100, 5), "angle": (180, 6), "time": (18, 1)}
_STATE_TOLERANCE = 0.15
# The proof only samples the guesser's luck, so aim below its limit.
_FAIR_LUCK = 0.75 * BLIND_WINS
_MOST_ROUNDS = 6


@dataclass(frozen=True)
class Mystery:
    """A secret of one `device`. A `fresh` one is drawn for each attempt; otherwise it is the bench's own."""

    device: str
    kind: Kind
    high: float = 0
    tolerance: float = 0
    fresh: bool = True

    @property
    def is_choice(self) -> bool:
        return self.kind in ("state", "axis", *_PAIR_CHOICES)

    @property
    def place(self) -> str:
        """The level file's `secret`. A choice has none, as each option carries its own bench."""
        key = self.kind if self.kind in ("angle", "time") else "state"
        return "" if self.is_choice else f"{self.device}.{key}"

    @property
    def unit(self) -> str:
        return {"time": "", "mixture": "%"}.get(self.kind, "°")

    @property
    def rounds(self) -> int:
        """The fewest rounds at which guessing seldom wins."""
        if not self.fresh or self.kind == "amplitudes":
            return 1
        choices = {"state": 1 / 6, "axis": 1 / 3} | {
            kind: 1 / len(states) for kind, states in _PAIR_CHOICES.items()
        }
        odds = choices.get(self.kind) or (2 * self.tolerance + 1) / (self.high + 1)
        return next(rounds for rounds in count(1) if odds**rounds <= _FAIR_LUCK or rounds == _MOST_ROUNDS)

    def form(self, bench: Experiment) -> Form:
        if self.kind == "state":
            return self._choice(
                "state", {state_label(name): name for name in eigenstate_names(bench.spin)[:6]}
            )
        if self.kind in _PAIR_CHOICES:
            return self._choice("state", _PAIR_CHOICES[self.kind])
        if self.kind == "axis":
            return self._choice("axis", {axis.upper(): axis for axis in "xyz"})
        if self.kind == "arrow":
            return Arrows(tolerance=self.tolerance)
        if self.kind == "amplitudes":
            return Entries(rows=("X-up", "X-down"), state=True, tolerance=_STATE_TOLERANCE)
        mixture = mixed_states(bench) if self.kind == "mixture" else ()
        return Dial(high=self.high, unit=self.unit, tolerance=self.tolerance, mixture=mixture)

    def _choice(self, key: str, values: dict[str, str]) -> Choice:
        options = (Option(label=label, bench={self.device: {key: value}}) for label, value in values.items())
        return Choice(options=tuple(options))


def mixed_states(bench: Experiment) -> tuple[str, ...]:
    """The two states of a secret mixture: the gun's own if it mixes two, or else Z-up and Z-down."""
    state = bench.gun.state
    own = tuple(state_data(state)) if isinstance(state, Mixture) else ()
    return own if len(own) == 2 else ("z+", "z-")


def state_label(state: str) -> str:
    """ "z+" becomes "Z-up". Kets and other names stay as they are."""
    labels = {axis + sign: f"{axis.upper()}-{name}" for axis in "xyz" for name, sign in SIGNS.items()}
    return labels.get(state, state)


def mysteries_of(bench: Experiment) -> list[Mystery]:
    """Every secret that this bench could hold, with its usual limits."""
    found = []
    for name in bench.reachable:
        device = bench.devices[name]
        kinds: list[Kind] = []
        if device.atoms > 1:
            kinds += ["packing", "bell"]
        elif device.has("state"):
            kinds += ["state", "arrow", "amplitudes"] if bench.spin == "1/2" else ["state"]
            kinds.append("mixture")
        if device.has("time"):
            kinds.append("time")
        if device.axis:
            kinds.append("angle" if device.axis == "theta" else "axis")
        found += [Mystery(name, kind, *_USUAL_LIMITS.get(kind, ())) for kind in kinds]
    return found
