"""Rounds of a Bell game, and their score."""

from collections import Counter
from dataclasses import dataclass

from numpy.random import Generator

from .games import Asked
from .step import ROUNDING
from .teams import Answers, Team

_INSTALMENTS = 5


@dataclass(frozen=True)
class BellRound:
    """One round. `drawn` is the number of the cards that came out of the pack."""

    asked: Asked
    answers: Answers
    won: bool
    drawn: int


class Match:
    """The rounds that one `team` has `played` and `won`, by their questions. A new plan is a new match."""

    def __init__(self, team: Team, rng: Generator) -> None:
        self.team, self._rng = team, rng
        self.played: Counter[Asked] = Counter()
        self.won: Counter[Asked] = Counter()

    @property
    def share(self) -> float:
        """The share of the rounds so far that were won."""
        return self.won.total() / max(1, self.played.total())

    def luck(self, goal: float | None) -> int:
        """Returns 1 if the tally flatters the plan, -1 if it hides its success, and otherwise 0.

        A tally misleads when it and the exact rate lie on different sides of the `goal` or of the best cards.
        """
        if not self.played.total():
            return 0
        bars = [self.team.game.card_limit + ROUNDING, *([goal - ROUNDING] if goal else [])]
        share, rate = self.share, self.team.rate
        if any(rate < bar < share for bar in bars):
            return 1
        return -1 if any(share < bar < rate for bar in bars) else 0

    def deal(self) -> BellRound:
        """Returns a round with random questions. It counts once it is passed to `score`."""
        game = self.team.game
        asked = game.pairs[self._rng.integers(len(game.pairs))]
        answers, drawn = self.team.answer(asked, self._rng)
        return BellRound(asked, answers, game.wins(asked, answers), drawn)

    def score(self, one: BellRound) -> None:
        """Add `one` round to the tally."""
        self.played[one.asked] += 1
        if one.won:
            self.won[one.asked] += 1

    def play_part(self, rounds: int, part: float) -> None:
        """Bring the tally to a `part` of so many `rounds`, in instalments that no frame rate can change."""
        for instalment in range(1, int(min(1.0, part) * _INSTALMENTS) + 1):
            if (due := rounds * instalment // _INSTALMENTS - self.played.total()) > 0:
                self.play(due)

    def play(self, rounds: int) -> None:
        """Play and score many `rounds` at once."""
        game = self.team.game
        dealt = self._rng.multinomial(rounds, [1 / len(game.pairs)] * len(game.pairs)).tolist()
        for asked, count in zip(game.pairs, dealt, strict=True):
            answered = self.team.answer_many(asked, count, self._rng)
            self.played[asked] += count
            self.won[asked] += sum(times for answers, times in answered.items() if game.wins(asked, answers))
