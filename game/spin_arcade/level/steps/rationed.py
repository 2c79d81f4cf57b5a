"""What the steps share that hide a secret and ration the atoms with which to find it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..access import FIRING_CONTROLS, Access, check_places
from ..changes import Changes, apply_changes
from .step import Step

if TYPE_CHECKING:
    from ..play.attempt import Attempt
    from ..play.bookmark import AttemptState

MAX_ROUNDS = 60


@dataclass(frozen=True, kw_only=True)
class Rationed(Step):
    """Played in rounds, each with a secret and a budget of `atoms`. The player's word for a round is `noun`.

    `probes` are the benches that a sound player would try. `cover` hides the wires between two devices.
    """

    asks_question: ClassVar[bool] = True
    guessing_costs_star: ClassVar[bool] = True
    atoms: int
    rounds: int = 1
    noun: str = "round"
    probes: tuple[Changes, ...] = ()
    cover: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (1 <= self.atoms <= 10**9 and 1 <= self.rounds <= MAX_ROUNDS):
            raise InputError(f"Allow 1 to 10^9 atoms, and 1 to {MAX_ROUNDS} rounds.")
        if len(self.cover) not in (0, 2):
            raise InputError('A cover lies between two devices, like ["split", "join"].')

    def check(self, bench: Experiment, access: Access) -> None:
        super().check(bench, access)
        check_places(bench, self.cover)

    @property
    def atom_budget(self) -> int:
        return self.atoms

    def draw_secret(self, attempt: "Attempt", ticket: int) -> None:
        attempt.hide_one_of(self.possible_secrets, ticket)

    def resume(self, attempt: "Attempt", standing: "AttemptState") -> None:
        attempt.allowance = min(self.atoms, standing.allowance or 0)
        attempt.results = attempt.results[: self.rounds - 1]

    def lacks_evidence(self, attempt: "Attempt") -> bool:
        return attempt.allowance == self.atoms

    @property
    def player_fires(self) -> bool:
        """Whether the player fires the atoms, and so needs a control for it."""
        return True

    @property
    def sound_probes(self) -> tuple[Changes, ...]:
        """The `probes`, or else just the bench as it starts."""
        return self.probes or ({},)

    def other_benches(self) -> Iterator[Changes]:
        yield from (*super().other_benches(), *self.probes, *self.concealment.cases)

    def probe_benches(self, attempt: "Attempt") -> Iterator[Experiment]:
        if self.player_fires and set(FIRING_CONTROLS).isdisjoint(attempt.access.controls or ()):
            raise InputError("No control fires the gun.")
        start = attempt.level.start(attempt.index)
        for probe in self.sound_probes:
            bench = apply_changes(start, probe)
            if breach := attempt.access.forbidden_change(start, bench):
                raise InputError(f"A probe cannot be built. {breach}")
            yield bench
