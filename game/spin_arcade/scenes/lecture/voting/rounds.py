"""A round of peer instruction: vote, count, discuss, vote again, count, compare."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from enum import IntEnum

_MOST_VOTES = 9999


class Phase(IntEnum):
    """The parts of a round, in order."""

    VOTE = 0
    COUNT = 1
    DISCUSS = 2
    REVOTE = 3
    RECOUNT = 4
    COMPARE = 5


_TIMER_FACTORS = {Phase.VOTE: 1.0, Phase.DISCUSS: 2.0, Phase.REVOTE: 0.5}


@dataclass
class VotingRound:
    """The totals of two `votes` on one question, and the `phase`, which is None outside a round.

    Two rounds are equal whatever their timers read, since the passing of time is nothing to undo.
    """

    votes: tuple[list[float], list[float]]
    seconds: int
    phase: Phase | None = None
    marked: int | None = None  # the room's choice, for a lecturer who counts nothing
    cursor: int = 0
    seconds_left: float = field(default=0.0, compare=False)
    _resume_at: Phase = Phase.VOTE
    _replaces_total: bool = field(default=True, compare=False)  # a digit replaces the total at the cursor

    @classmethod
    def empty(cls, choices: int, seconds: int) -> "VotingRound":
        return cls(([0.0] * choices, [0.0] * choices), seconds)

    def copy(self) -> "VotingRound":
        other = copy(self)
        other.votes = (self.votes[0].copy(), self.votes[1].copy())
        return other

    @property
    def counting(self) -> bool:
        return self.phase in (Phase.COUNT, Phase.RECOUNT)

    @property
    def turn(self) -> int:
        """Which vote any totals that arrive now belong to: 0 or 1."""
        phase = self._resume_at if self.phase is None else self.phase
        return 1 if phase > Phase.DISCUSS or (phase == Phase.DISCUSS and any(self.votes[0])) else 0

    @property
    def seconds_allowed(self) -> float:
        """The length of this phase's timer, or 0 if it has none."""
        return 0 if self.phase is None else self.seconds * _TIMER_FACTORS.get(self.phase, 0)

    @property
    def ticking(self) -> bool:
        return self.phase is not None and self.seconds_left > 0

    def toggle(self) -> None:
        """Start the round, or put it aside with its votes, or take it up again."""
        if self.phase is None:
            self._enter(self._resume_at)
        else:
            self.put_aside()

    def put_aside(self) -> None:
        """Stop any round that is under way. Its votes stay."""
        if self.phase is not None:
            self._resume_at, self.phase = self.phase, None

    def forward(self, choice_by_choice: bool = True) -> bool:
        """Go on, through a count `choice_by_choice` or at once. Returns False if the round is over."""
        if self.phase is None or self.phase == Phase.COMPARE:
            return False
        if choice_by_choice and self.counting and self.cursor + 1 < len(self.votes[0]):
            self.point_at(self.cursor + 1)
        else:
            self._enter(Phase(self.phase + 1))
        return True

    @property
    def total(self) -> float:
        """The votes for the choice at the cursor."""
        return self.votes[self.turn][self.cursor]

    def point_at(self, choice: int) -> None:
        self.cursor, self._replaces_total = choice, True

    def set(self, total: float) -> None:
        self.votes[self.turn][self.cursor], self._replaces_total = min(_MOST_VOTES, max(0, total)), False

    def type_digit(self, digit: int) -> None:
        if self._replaces_total or self.total * 10 <= _MOST_VOTES:
            self.set(digit if self._replaces_total else self.total * 10 + digit)

    def take(self, totals: Sequence[float]) -> None:
        """Enter a whole vote at once, and show it."""
        turn = self.turn
        self.votes[turn][:] = totals
        self._enter(Phase.COMPARE if turn else Phase.DISCUSS)

    def tick(self, seconds: float) -> bool:
        """Run the timer. Returns True as it runs out."""
        if not self.ticking:
            return False
        self.seconds_left = max(0.0, self.seconds_left - seconds)
        return not self.seconds_left

    def _enter(self, phase: Phase) -> None:
        self.phase = phase
        self.seconds_left = self.seconds_allowed
        self.point_at(0)
