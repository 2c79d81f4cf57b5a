"""The rules of Team up: a few rounds of Bell's game by hand, then a long run against the limit on cards.

Players share a screen, so they choose before the questions are dealt. Seeing each other cannot help them.
"""

from typing import Literal

from numpy.random import Generator

from ...level.bell.games import Orders, with_slot
from ...level.bell.match import BellRound, Match
from ...level.bell.step import Bell
from ...level.bell.teams import Team
from ...physics.experiment import Experiment

ALICE, BOB = 0, 1
ROUNDS_BY_HAND, LONG_RUN = 3, 1000
_QUARTER_TURN = 90

Outcome = Literal["short", "at the line", "lucky", "beaten"]


class TeamGame:
    """One `step` of the game, with cards or with atoms. Bob is the computer unless a friend has `joined`.

    `orders` are the present choices. `round` is the one on show, and `long_run` follows the last of them.
    """

    def __init__(self, step: Bell, bench: Experiment, rng: Generator, joined: bool) -> None:
        self.step, self.rules, self.joined = step, step.rules, joined
        self._bench, self._rng = bench, rng
        self.orders: Orders = ()
        self.results: list[bool] = []
        self.round: BellRound | None = None
        self.long_run: Match | None = None
        self._set_puzzle()

    @property
    def team(self) -> Team:
        return self._team(self.orders)

    @property
    def at_best(self) -> bool:
        """Whether no other choices would win more often."""
        return self._rate(self.orders) >= self._rate(self.step.solved[0])

    @property
    def helpful_slot(self) -> int | None:
        """A visitor's choice that is worth changing, or None if they are at their best."""
        if self.at_best:
            return None
        slots = self._slots_of(ALICE) + (self._slots_of(BOB) if self.joined else [])
        best = {slot: max(map(self._rate, self._alternatives(self.orders, slot))) for slot in slots}
        slot = max(slots, key=best.__getitem__)
        if best[slot] > self._rate(self.orders):
            return slot
        return next(slot for slot in slots if self.orders[slot] != self._solution[slot])

    @property
    def outcome(self) -> Outcome | None:
        """What the long run showed. Passing the line counts only if the exact rate passes it too."""
        if not self.long_run:
            return None
        if self.long_run.share > self.rules.card_limit:
            return "beaten" if self._rate(self.orders) > self.rules.card_limit else "lucky"
        return "at the line" if self.at_best and not self.step.with_atoms else "short"

    def set_joined(self, joined: bool) -> None:
        self.joined = joined
        if not joined:
            self._set_puzzle()

    def change(self, slot: int) -> None:
        """Turn over the answer in `slot`, or give its pointer a quarter turn."""
        self.orders = self._alternatives(self.orders, slot)[0]

    def play_round(self) -> None:
        self.round = Match(self.team, self._rng).deal()

    def go_on(self) -> None:
        """Leave a round for the next or for the long run, or leave the long run for one more round."""
        if self.round:
            self.results.append(self.round.won)
            self.round = None
            if len(self.results) < ROUNDS_BY_HAND:
                self._set_puzzle()
            else:
                self.long_run = Match(self.team, self._rng)
                self.long_run.play(LONG_RUN)
        else:
            self.long_run = None
            self.results.pop()

    def _team(self, orders: Orders) -> Team:
        return self.step.team(self._bench, (orders,))

    def _rate(self, orders: Orders) -> float:
        return round(self._team(orders).rate, 9)

    def _slots_of(self, player: int) -> list[int]:
        return [self.rules.slot(player, question) for question in range(len(self.rules.questions))]

    def _alternatives(self, orders: Orders, slot: int) -> list[Orders]:
        if not self.step.with_atoms:
            return [with_slot(orders, slot, -orders[slot])]
        turns = range(_QUARTER_TURN, 360, _QUARTER_TURN)
        return [with_slot(orders, slot, (orders[slot] + turn) % 360) for turn in turns]

    def _set_puzzle(self) -> None:
        """Draw one of the best plans, and spoil the visitors' part, so that each round needs thought."""
        rng, best = self._rng, self.step.solved[0]
        if self.step.with_atoms:
            turn = _QUARTER_TURN * int(rng.integers(4))
            plans = [tuple((angle + turn) % 360 for angle in best)]
        else:
            plans = [cards for cards in self.rules.every_card if self._rate(cards) == self._rate(best)]
        self.orders = self._solution = plans[rng.integers(len(plans))]
        while self.at_best:
            self.orders = self._solution
            for player in (ALICE, BOB if self.joined else ALICE):
                others = self._alternatives(self.orders, int(rng.choice(self._slots_of(player))))
                self.orders = others[rng.integers(len(others))] if rng.random() < 0.75 else self.orders
