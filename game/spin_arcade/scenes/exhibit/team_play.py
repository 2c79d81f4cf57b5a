"""The course of the exhibit's Bell game: plan, play four rounds, play a thousand; with cards, then atoms."""

from collections.abc import Callable
from typing import Literal

from numpy.random import Generator

from ...level.bell.games import ANGLE_STEP, ANSWERS, Orders, with_slot
from ...level.bell.match import BellRound, Match
from ...level.bell.step import Bell
from ...level.model import Level

MOON = 1
RACE = 1000
ARRIVED = 0.6  # seconds into a round at which the questions are asked
_COMPUTER_THINKS = 0.5
_VERDICT_SECONDS = 1.7
_RACE_SECONDS = 2.0


class TeamPlay:
    """Bob is the computer until a second visitor has `joined`.

    `age` is the seconds since the `phase`, the round or the verdict began.
    """

    def __init__(self, level: Level, rng: Generator, sound: Callable[[str], None]) -> None:
        self._level, self._rng, self._sound = level, rng, sound
        self._steps = [step for step in level.steps if isinstance(step, Bell)]
        self.joined = False
        self.phase: Literal["plan", "rounds", "race", "result"] = "plan"
        self.rounds: list[BellRound] = []
        self.number = 0
        self.answered = [False, False]
        self._begin(self._steps[0])

    @property
    def orders(self) -> Orders:
        return self.match.team.plan[0]

    @property
    def round(self) -> BellRound | None:
        """The round on show, if single rounds are being played."""
        return self.rounds[self.number] if self.phase == "rounds" else None

    @property
    def asking(self) -> bool:
        """Whether the questions of this round are out, and somebody has yet to answer."""
        return self.phase == "rounds" and self.age >= ARRIVED and not all(self.answered)

    @property
    def on_target(self) -> bool:
        return not self.step.shortfall(self.match.team)

    def is_human(self, player: int) -> bool:
        """Returns whether a visitor plays as `player`."""
        return self.joined or not player

    def set_joined(self, joined: bool) -> None:
        """Let a second visitor take Bob's place, or give it back to the computer."""
        self.joined = joined
        self.change(self.orders)

    def change(self, orders: Orders) -> None:
        """Agree on other `orders`. The computer does its best with whatever Alice has chosen."""
        rules, bob = self.step.rules, self.step.rules.slot(1, 0)
        if not self.joined and self.step.with_atoms:
            orders = orders[:bob] + self.step.solved[0][bob:]
        elif not self.joined:
            replies = [(*orders[:bob], sun, moon) for sun in ANSWERS for moon in ANSWERS]
            orders = max([orders, *replies], key=rules.card_wins)
        self.match = Match(self.step.team(self._level.bench, (orders,)), self._rng)

    def adjust(self, player: int, question: int, way: int = 1) -> None:
        """Turn over an answer of `player`, or turn their angle for that `question` one stop this `way`."""
        slot = self.step.rules.slot(player, question)
        old = self.orders[slot]
        self.change(
            with_slot(self.orders, slot, (old + way * ANGLE_STEP) % 360 if self.step.with_atoms else -old)
        )
        self._sound("tick")

    def start(self) -> None:
        """Play each pair of questions once, in a random order. A second try goes straight to the race."""
        if self.rounds:
            self._race()
            return
        pairs = self.step.rules.pairs
        self.rounds = [self.match.deal(pairs[index]) for index in self._rng.permutation(len(pairs))]
        self.phase = "rounds"
        self._ask(0)

    def answer(self, player: int, question: int) -> None:
        """`player` presses the tile of a `question`, which must be the one that they were asked."""
        one = self.rounds[self.number]
        if not self.asking or self.answered[player]:
            return
        if question != one.asked[player]:
            self._sound("refuse")
            return
        self.answered[player] = True
        self._sound("tick")
        if all(self.answered):
            self.match.score(one)
            self.age = 0.0
            self._sound("good" if one.won else "miss")

    def go_on(self) -> bool:
        """Leave the result of a race. Returns whether that ends the game."""
        if self.step is self._steps[0]:
            self._begin(self._steps[1])
        elif not self.on_target:
            self.phase, self.age = "plan", 0.0
            self.change(self.orders)
        else:
            return True
        return False

    def update(self, seconds: float) -> None:
        self.age += seconds
        if one := self.round:
            if not self.joined and self.age > ARRIVED + _COMPUTER_THINKS:
                self.answer(1, one.asked[1])
            if all(self.answered) and self.age > _VERDICT_SECONDS:
                self._ask(self.number + 1) if self.number + 1 < len(self.rounds) else self._race()
        elif self.phase == "race":
            self.match.play_part(RACE, self.age / _RACE_SECONDS)
            if self.age >= _RACE_SECONDS:
                self.phase, self.age = "result", 0.0
                self._sound("star" if self.on_target else "miss")

    def _begin(self, step: Bell) -> None:
        self.step, self.age = step, 0.0
        self.phase, self.rounds = "plan", []
        self.change(step.opening()[0])

    def _ask(self, number: int) -> None:
        self.number, self.answered, self.age = number, [False, False], 0.0
        self._sound("place")

    def _race(self) -> None:
        self.phase, self.age = "race", 0.0
        self.change(self.orders)
        self._sound("batch")
