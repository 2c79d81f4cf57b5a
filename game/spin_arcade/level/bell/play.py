"""A Bell game as it unfolds in time."""

from collections.abc import Callable
from typing import Literal

from numpy.random import Generator

from ...physics.experiment import Experiment
from .games import Plan
from .match import BellRound, Match
from .step import Bell

ARRIVAL_SECONDS = 0.6  # from the start of a round until each player has a card or an atom
BellEvent = Literal["dealt", "answered", "won", "lost", "batch begun", "batch over"]


class BellPlay:
    """Rounds are played singly or in a batch that takes `batch_seconds`. The `listener` hears what happens.

    A player who is a key of `answer_seconds` answers unaided, so long into a round; any other must `answer`.
    `age` is the seconds since a round or a batch began or ended. `watched` has every finished single round.
    """

    def __init__(
        self,
        step: Bell,
        experiment: Experiment,
        rng: Generator,
        batch_seconds: float,
        listener: Callable[[BellEvent], None],
    ) -> None:
        self.step, self._experiment, self._rng = step, experiment, rng
        self._batch_seconds, self._listener = batch_seconds, listener
        self.answer_seconds: dict[int, float] = {}
        self.answered = [False, False]
        self.watched: list[BellRound] = []
        self.age, self.batch_size = 0.0, 0
        self.follow(step.opening())

    @property
    def plan(self) -> Plan:
        return self.match.team.plan

    @property
    def on_target(self) -> bool:
        return not self.step.shortfall(self.match.team)

    @property
    def awaits_answers(self) -> bool:
        return self.round is not None and not all(self.answered)

    def has_reached(self, seconds: float) -> bool:
        """Whether a single round is on show, and is over or at least so many `seconds` old."""
        return self.round is not None and (all(self.answered) or self.age >= seconds)

    def follow(self, plan: Plan) -> None:
        """Take up a `plan`. The tally starts again, since it belongs to the plan on show."""
        self.match = Match(self.step.team(self._experiment, plan), self._rng)
        self.phase: Literal["plan", "round", "batch", "result"] = "plan"
        self.round: BellRound | None = None

    def play_one(self) -> None:
        """Start a round with random questions. One that is under way is finished first."""
        for player in (0, 1):
            self.answer(player)
        self.phase, self.round, self.answered, self.age = "round", self.match.deal(), [False, False], 0.0
        self._listener("dealt")

    def answer(self, player: int) -> None:
        """Show the answer of `player`. The round is scored once both are on show."""
        if self.round is None or self.answered[player]:
            return
        self.answered[player] = True
        self._listener("answered")
        if all(self.answered):
            self.match.score(self.round)
            self.watched.append(self.round)
            self.age = 0.0
            self._listener("won" if self.round.won else "lost")

    def play_batch(self, rounds: int) -> None:
        """Start a fresh tally of so many `rounds`."""
        self.follow(self.plan)
        self.phase, self.batch_size, self.age = "batch", rounds, 0.0
        self._listener("batch begun")

    def update(self, seconds: float) -> None:
        self.age += seconds
        for player, wait in self.answer_seconds.items():
            if self.age >= wait:
                self.answer(player)
        if self.phase == "batch":
            self.match.play_part(self.batch_size, self.age / self._batch_seconds)
            if self.age >= self._batch_seconds:
                self.phase, self.age = "result", 0.0
                self._listener("batch over")
