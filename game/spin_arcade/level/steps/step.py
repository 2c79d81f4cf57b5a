"""Everything that the game may ask of a step. A kind of step overrides only what applies to it."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from numpy.random import Generator

from ...analysis.secrecy import Secrets
from ...files.toml.schema import Tagged
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.histories import Event
from ..access import Access, check_places
from ..changes import Changes
from ..secrets import Secret
from ..variants import Diagram
from .ends import check_counters
from .printout import Printout

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..play.bookmark import AttemptState
    from ..proof.sound_player import SoundPlayer

MAX_HINTS = 3
WRONG_ANSWER_WINS = "The wrong answer wins. Change it, or narrow the tolerance."
MISTAKE_WINS = "An answer under mistakes is right. Change it, or narrow the tolerance."


class Concealment(NamedTuple):
    """What a step needs kept from the player, besides the devices that its level lists as hidden."""

    asked_setting: tuple[str, str] | None = None  # the device and setting to find; both "" for a choice
    cases: Sequence[Changes] = ()  # the benches that the player must tell apart
    cover: tuple[str, ...] = ()  # the two devices between which nothing may be seen


@dataclass(frozen=True, kw_only=True)
class Step(Tagged, ABC):
    """One goal of a level. With `bench` it starts afresh from the level's bench so changed.

    `after` is said once it is passed, `point` is the control to point at, and batches at `log` are listed.
    """

    tag: ClassVar[str] = "goal"
    asks_question: ClassVar[bool] = False  # whether it has an answer that could be remembered
    guessing_costs_star: ClassVar[bool] = False  # even where the level sets no limit on misses
    freezes_bench: ClassVar[bool] = False
    leaves_bench_unchanged: ClassVar[bool] = False  # unless its level offers controls that change it
    brief: str
    hints: tuple[str, ...] = ()
    after: str = ""
    bench: Changes | None = None
    allow: Access = field(default_factory=Access)
    point: str = ""
    log: str = ""
    diagram: Diagram | None = None

    def __post_init__(self) -> None:
        if len(self.hints) > MAX_HINTS:
            raise InputError(f"A step has at most {MAX_HINTS} hints, not {len(self.hints)}.")

    def check(self, bench: Experiment, access: Access) -> None:
        """Raises InputError unless the step fits the `bench` and `access` that its level gives it."""
        check_places(bench, [*(access.open or ()), *(access.hidden or ())])
        check_counters(bench, [self.log] if self.log else [], allow_joint=False)

    # What it hides and deals

    @property
    def concealment(self) -> Concealment:
        return Concealment()

    def theory_gives_answer(self, is_current: bool, access: Access) -> bool:
        """Whether showing exact results, during this step or before it, would give its answer away."""
        return False

    @property
    def bomb_exits(self) -> frozenset[tuple[str, str]]:
        """Each device and exit with a bomb in its road. The bomb is live while that exit is blocked."""
        return frozenset()

    @property
    def atom_budget(self) -> int | None:
        """How many atoms the player may fire in a round, or None for no limit."""
        return None

    @property
    def possible_secrets(self) -> list[Secret]:
        return []

    @property
    def draws_fresh_secret(self) -> bool:
        return False

    def draw_secret(self, attempt: "Attempt", ticket: int) -> None:
        """Give `attempt` the secret that the random number `ticket` picks."""

    @property
    def variant_benches(self) -> Sequence[Changes | None]:
        """For each other way of asking the step, how it changes the start. None keeps the player's bench."""
        return ()

    def varied(self, number: int) -> "Step":
        """Returns the step as its variant `number` asks it."""
        return self

    # How it is played and scored

    def begin(self, attempt: "Attempt") -> None:
        """Prepare `attempt` for this step, before its first round."""

    def begin_round(self, attempt: "Attempt") -> None:
        """Prepare `attempt` for a round. A step without rounds has just one."""

    def resume(self, attempt: "Attempt", standing: "AttemptState") -> None:
        """Restore the part of a stored `standing` that only this kind of step uses."""

    def on_plan(self, attempt: "Attempt") -> None:
        """React to the player's having taken up another plan."""

    def on_action(self, attempt: "Attempt", action: str, landed: int) -> "Verdict | None":
        """React to the use of a control, or to so many atoms having `landed`."""
        return None

    def on_landing(self, attempt: "Attempt", event: Event) -> "Verdict | None":
        """React to where one atom ended."""
        return None

    def on_level_won(self, attempt: "Attempt") -> None:
        """React to the win of a level that ends with this step."""

    def lacks_evidence(self, attempt: "Attempt") -> bool:
        """Whether the player must fire an atom before answering."""
        return False

    @abstractmethod
    def submit(self, attempt: "Attempt", answer: Any) -> "Verdict":
        """Judge `answer`, or the bench if the step takes none, and record the verdict on `attempt`."""

    def is_free_bet(self, attempt: "Attempt") -> bool:
        """Whether hints and a wrong answer cost nothing just now."""
        return False

    @property
    def has_star_bets(self) -> bool:
        return False

    def star_conditions(self, attempt: "Attempt") -> dict[str, bool]:
        """What the step adds to its level's conditions for three stars, and whether each is met."""
        return {}

    def parts_counted(self, attempt: "Attempt") -> int:
        """How many added parts count against the stars during this step."""
        return attempt.used["parts"]

    # How `check` proves it

    def own_skills(self) -> Iterator[str]:
        """Yields the skills that its question takes, beyond those of its benches and controls."""
        if self.diagram:
            yield "arrows"
            if self.diagram.arrow is not None:
                yield "amplitudes"

    def other_benches(self) -> Iterator[Changes]:
        """Yields the changes that make each other bench that the player may meet in it."""
        yield from filter(None, self.variant_benches)

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        """Yields each way in which the step cannot be won or cannot be lost, with its cause and a fix."""
        yield from ()

    @abstractmethod
    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        """Play one round as well as possible, without looking at the secret that was drawn."""

    def play_blindly(self, attempt: "Attempt", rng: Generator) -> "Verdict | None":
        """Play one round by guessing. Returns None if there is no secret to guess."""
        return None

    def probe_benches(self, attempt: "Attempt") -> Iterator[Experiment]:
        """Yields the benches on which a sound player tells the possible secrets apart."""
        yield from ()

    def proven_limits(self, bench: Experiment) -> dict[str, str]:
        """What trying every strategy shows, in words, by the name of the game that the step plays."""
        return {}

    # How it is printed

    @abstractmethod
    def answer_text(self, bench: Experiment) -> str:
        """The right answer in words, worked out for the bench that the step starts from."""

    def solved_bench(self, start: Experiment) -> Experiment:
        """The bench that the reference solution makes of `start`, as far as that is the same for everyone."""
        return start

    @abstractmethod
    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        """What a worksheet and its key print for the step, played on `start` with these `secrets`."""
