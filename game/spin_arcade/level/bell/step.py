"""The step of a level in which a Bell game is played."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from ...analysis.notation import percent
from ...analysis.secrecy import Secrets
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..access import Access
from ..answers import Miss
from ..steps.printout import BLANK_ROWS, Printout
from ..steps.step import Step
from .games import ANGLE_STEP, ANGLES, ANSWERS, GAMES, PLAYERS, UP, BellGame, Orders, Plan
from .limits import limit_of_angles, limits_text
from .teams import AtomTeam, CardTeam, Team, chance_of_match, stations

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..play.bookmark import AttemptState
    from ..proof.sound_player import SoundPlayer

MAX_PACK = 6
MAX_BY_HAND = 10
ROUNDING = 1e-9


@dataclass(frozen=True, kw_only=True)
class Bell(Step):
    """Find a plan that wins `at_least` a share of all rounds, or of those with `each` pair of questions.

    With `give_up_after` the target is out of reach, and the player passes by saying so once they have tried
    that many cards. `by_hand` rounds must be played singly before any are played in bulk.
    """

    kind: ClassVar[str] = "bell"
    game: Literal["chsh", "mermin"]
    using: Literal["cards", "atoms"]
    at_least: float | None = None
    each: float | None = None
    give_up_after: int = 0
    pack: int = 1
    by_hand: int = 0
    start: tuple[Any, ...] = ()
    solution: tuple[Any, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.at_least is None) == (self.each is None):
            raise InputError('A Bell game needs one target: either at_least or each, like at_least = "3/4".')
        if not 0 < self.target <= 1:
            raise InputError('A target is a share above 0 and up to 1, like 0.75, "3/4" or "75%".')
        if not (1 <= self.pack <= MAX_PACK and 0 <= self.by_hand <= MAX_BY_HAND):
            raise InputError(f"pack runs from 1 to {MAX_PACK}, and by_hand from 0 to {MAX_BY_HAND}.")
        if self.with_atoms and (self.pack > 1 or self.give_up_after):
            raise InputError('pack and give_up_after are only for using = "cards".')
        if not 0 <= self.give_up_after <= (cards := len(self.rules.every_card)):
            raise InputError(f"give_up_after runs up to {cards}, the number of ways to fill in the cards.")
        if self.give_up_after and (self.pack > 1 or self.each or self.solution):
            raise InputError("With give_up_after, set at_least, and leave out pack, each and solution.")
        if not (self.give_up_after or self.solution):
            raise InputError(f"A Bell game needs a solution. {self._how_to_write}")
        for written in filter(None, (self.start, self.solution)):
            self._read(written)

    def check(self, bench: Experiment, access: Access) -> None:
        if self.with_atoms:
            stations(bench)
        super().check(bench, access)

    @property
    def rules(self) -> BellGame:
        return GAMES[self.game]

    @property
    def with_atoms(self) -> bool:
        return self.using == "atoms"

    @property
    def target(self) -> float:
        """The share to reach, whether in all or for each pair of questions."""
        return self.at_least or self.each or 0

    @cached_property
    def solved(self) -> Plan:
        """The reference plan. Where the target is out of reach, it is one of the best."""
        return self._read(self.solution) if self.solution else (self.rules.example,)

    def opening(self, before: Plan = ()) -> Plan:
        """Returns the plan that the step begins with: its `start`, or else the one from `before`."""
        if self.start:
            return self._read(self.start)
        return before if self.fits(before) else ((0 if self.with_atoms else UP,) * self.rules.slots,)

    def fits(self, plan: Plan) -> bool:
        """Returns whether a player could have made `plan` in this step."""
        allowed: Collection[int] = ANGLES if self.with_atoms else ANSWERS
        return 1 <= len(plan) <= self.pack and all(
            len(orders) == self.rules.slots and all(value in allowed for value in orders) for orders in plan
        )

    def team(self, experiment: Experiment, plan: Plan) -> Team:
        """Returns the players who follow `plan`, with the pair gun of `experiment` if they use atoms."""
        return AtomTeam(self.rules, plan, experiment) if self.with_atoms else CardTeam(self.rules, plan)

    def shortfall(self, team: Team) -> str:
        """Returns how `team` falls short of the target, or "". Only exact rates count, never a tally."""
        rate = team.chance(team.weakest) if self.each else team.rate
        if rate >= self.target - ROUNDING:
            return ""
        text = (
            "{asked} wins {rate}, and needs {target}."
            if self.each
            else "In the long run this plan wins {rate}, and you need {target}."
        )
        asked = self.rules.asked_text(team.weakest)
        return text.format(asked=asked, rate=percent(rate), target=percent(self.target))

    def miss(self, experiment: Experiment, plan: Plan, tried: Collection[Orders]) -> Miss | None:
        """Returns why the step is not passed with `plan`, after these cards have been `tried`, or None."""
        reason = self.shortfall(self.team(experiment, plan))
        return Miss(reason) if reason and not 0 < self.give_up_after <= len(tried) else None

    def begin(self, attempt: "Attempt") -> None:
        attempt.follow(self.opening(attempt.plan))

    def resume(self, attempt: "Attempt", standing: "AttemptState") -> None:
        if self.fits(plan := tuple(map(tuple, standing.plan))):
            attempt.tried = frozenset(map(tuple, standing.tried)) & set(self.rules.every_card)
            attempt.follow(plan)

    def on_plan(self, attempt: "Attempt") -> None:
        if self.give_up_after:
            attempt.tried |= set(attempt.plan)

    def submit(self, attempt: "Attempt", answer: Any) -> "Verdict":
        return attempt.pass_unless(self.miss(attempt.bench, attempt.plan, attempt.tried))

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        game, experiment = self.rules, attempt.bench
        limit = percent(game.card_limit)
        reachable = self.target <= game.card_limit + ROUNDING
        if self.give_up_after and reachable:
            yield f"The player is to give up, but some cards win {limit}. Raise the target."
        elif not self.shortfall(self.team(experiment, attempt.plan)):
            yield "It is already won at the start. Raise the target, or give it another start."
        if self.at_least and not (self.with_atoms or self.give_up_after or reachable):
            yield f"No cards win more than {limit}. Lower the target, or set give_up_after."
        if self.with_atoms and self.target > (best := limit_of_angles(game, experiment).best) + ROUNDING:
            yield f"No angles win more than {percent(best)} with this gun. Lower the target."
        if self.with_atoms and game.shared and any(chance_of_match(experiment, one, one) for one in ANGLES):
            yield 'This game needs atoms that always differ at equal angles. Give the gun state = "singlet".'

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        for cards in self.rules.every_card[: self.give_up_after]:
            attempt.follow((cards,))
        attempt.follow(self.solved)
        return attempt.submit()

    def proven_limits(self, bench: Experiment) -> dict[str, str]:
        return {self.game: limits_text(self, bench)}

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        """The table has a row for each plan that the student tries, or for each card of their pack."""
        rules = self.rules
        owner = f"{PLAYERS[0]}'s " if rules.shared and not self.with_atoms else ""
        header = [*(owner + rules.slot_name(slot) for slot in range(rules.slots)), "It wins"]
        return Printout(
            pictured_changes=None,
            rule=rules.rule,
            runs=(header, [[""] * len(header)] * max(BLANK_ROWS, self.pack, self.give_up_after)),
            prompt="The best I found, and why:" if self.give_up_after else "What I noticed:",
        )

    def answer_text(self, bench: Experiment) -> str:
        rules = self.rules
        if self.give_up_after:
            limit = f"It cannot be done: no cards win more than {percent(rules.card_limit)}."
            return " ".join((limit, *rules.why))
        plans = "\n".join(f"{self._orders_text(orders)}." for orders in self.solved)
        return f"{plans}\nThis wins {percent(self.team(bench, self.solved).rate)} of all rounds."

    def _orders_text(self, orders: Orders) -> str:
        values = [f"{value}°" if self.with_atoms else ANSWERS[value] for value in orders]
        return ", ".join(f"{self.rules.slot_name(slot)} {value}" for slot, value in enumerate(values))

    def _read(self, written: tuple[Any, ...]) -> Plan:
        rows = written if all(isinstance(row, list | tuple) for row in written) else (written,)
        plan = tuple(tuple(map(self._read_value, row)) for row in rows)
        if len(plan) > self.pack:
            raise InputError(f"This plan has {len(plan)} lists, and pack allows {self.pack}.")
        if not self.fits(plan):
            raise InputError(self._how_to_write)
        return plan

    def _read_value(self, value: Any) -> int:
        if self.with_atoms and type(value) in (int, float) and value % ANGLE_STEP == 0:
            return int(value) % 360
        for answer, word in ANSWERS.items():
            if not self.with_atoms and str(value).lower() == word:
                return answer
        raise InputError(f"A plan cannot hold {value!r}. {self._how_to_write}")

    @property
    def _how_to_write(self) -> str:
        names = ", ".join(map(self.rules.slot_name, range(self.rules.slots)))
        what = f"an angle that is a multiple of {ANGLE_STEP}" if self.with_atoms else '"up" or "down"'
        return f"Write a list with {what} for each of: {names}."
