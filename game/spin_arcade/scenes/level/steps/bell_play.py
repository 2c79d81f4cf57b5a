"""A Bell game in a level: the plan as it is edited, and the rounds as they are played."""

import numpy as np

from ....analysis.notation import percent
from ....level.bell.games import Orders, Plan
from ....level.bell.match import BellRound, Match
from ....level.bell.step import ROUNDING, Bell
from ..play import LevelPlay

FEW, MANY = 20, 1000
# Seconds into a round at which the tokens have arrived, the questions show, and the answers show.
ARRIVED, ASKED, ANSWERED = 0.6, 0.75, 1.35
_BULK_SECONDS = 1.2


class BellPlay:
    """`latest` is the last single round, which began `age` seconds ago. `remark` sums up a bulk run.

    `picked` is the number of the cards of the pack that are being edited.
    """

    def __init__(self, play: LevelPlay, step: Bell) -> None:
        self.play, self.step, self.attempt = play, step, play.attempt
        seed = play.bench.app.seed
        self._rng = np.random.default_rng(None if seed is None else (seed, self.attempt.index))
        self.latest: BellRound | None = None
        self.picked = 0
        self.by_hand = 0
        self.age = 0.0
        self._batch = self._left = 0
        self._new_match()

    @property
    def plan(self) -> Plan:
        return self.attempt.plan

    @property
    def flying(self) -> bool:
        """Whether a single round is still waiting for its answers."""
        return self.latest is not None and self.age < ANSWERED

    @property
    def in_bulk(self) -> bool:
        return self._left > 0

    @property
    def may_bulk(self) -> bool:
        """Whether enough rounds have been watched one at a time."""
        return self.by_hand >= self.step.by_hand

    @property
    def on_target(self) -> bool:
        return not self.step.shortfall(self.match.team)

    @property
    def gave_up(self) -> bool:
        """Whether the player has rightly said that it cannot be done."""
        return bool(self.step.give_up_after) and not self.play.asking

    def change(self, plan: Plan, picked: int) -> None:
        """Take up another `plan`. The tally starts again, since it belongs to the plan on show."""
        self.picked = picked
        if plan != self.plan:
            self.attempt.follow(plan)
            self._new_match()
            self.play.bench.app.sound.play("tick")
            self.play.save()

    def edit(self, orders: Orders) -> None:
        """Put `orders` in place of those that are picked."""
        self.change((*self.plan[: self.picked], orders, *self.plan[self.picked + 1 :]), self.picked)

    def play_one(self) -> None:
        """Start a single round. One that is still under way is settled first."""
        self._settle()
        self.latest, self.age, self.remark = self.match.deal(), 0.0, ""
        self.play.bench.app.sound.play("place")

    def play_many(self, rounds: int) -> None:
        """Start a fresh tally of so many `rounds`."""
        self._new_match()
        self._batch = self._left = rounds
        self.play.bench.app.sound.play("batch")

    def give_up(self) -> None:
        """Pass the step, and lay out the cards with which the reason is explained."""
        self.change(self.step.solved, 0)
        self._new_match()
        self.play.submit()

    def update(self, seconds: float) -> None:
        if self.flying and self.age + seconds >= ANSWERED:
            self._settle()
        self.age += seconds
        if self._left:
            self.match.play_part(self._batch, self.age / _BULK_SECONDS)
            self._left = self._batch - self.match.played.total()
            if not self._left:
                self._sum_up()

    def _new_match(self) -> None:
        self.match = Match(self.step.team(self.attempt.bench, self.plan), self._rng)
        self.latest = None
        self.remark, self.age, self._left = "", 0.0, 0

    def _settle(self) -> None:
        if self.latest and self.flying:
            self.match.score(self.latest)
            self.age, self.by_hand = ANSWERED, self.by_hand + 1
            self.play.bench.app.sound.play("count" if self.latest.won else "lost")

    def _tally_remark(self, shortfall: str) -> str:
        match, rate = self.match, self.match.team.rate
        luck = match.luck(self.step.at_least)
        if luck > 0:
            text = "{share} is just good luck. In the long run this plan wins {rate}."
        elif shortfall:
            return shortfall
        elif rate > self.step.rules.card_limit + ROUNDING:
            text = "In the long run this plan wins {rate}. No cards can do that."
        elif luck:
            text = "{share} is just bad luck. In the long run this plan wins {rate}."
        else:
            text = "In the long run this plan wins {rate}."
        return text.format(share=percent(match.share), rate=percent(rate))

    def _sum_up(self) -> None:
        step, shortfall = self.step, self.step.shortfall(self.match.team)
        self.remark = self._tally_remark(shortfall)
        if self._batch < MANY or not self.play.asking:
            return
        if shortfall:
            self.remark = shortfall if step.each else self.remark
            self.play.saver.note_failed_run()
            self.play.bench.app.sound.play("miss")
        else:
            self.play.submit()
