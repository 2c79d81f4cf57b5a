"""A round of peer instruction: vote, count, discuss, vote again, count, compare."""

from collections.abc import Sequence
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


class VotingRound:
    """The totals of two `votes` on one question, and the `phase`, which is None outside a round.

    Forward and back are enough to run it. While hands are counted, back raises the bar at `cursor`.
    """

    def __init__(self, choices: int, seconds: int) -> None:
        self.votes = ([0.0] * choices, [0.0] * choices)
        self.phase: Phase | None = None
        self.marked: int | None = None  # the room's choice, for a lecturer who counts nothing
        self.cursor = 0
        self.seconds_left = 0.0
        self._seconds = seconds
        self._resume_at = Phase.VOTE
        self._replaces_total = True  # whether the next entry replaces the total at the cursor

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
        return 0 if self.phase is None else self._seconds * _TIMER_FACTORS.get(self.phase, 0)

    @property
    def ticking(self) -> bool:
        return self.phase is not None and self.seconds_left > 0

    def shares(self, turn: int) -> list[float]:
        """Each choice's share of a vote, or nothing if that vote is empty."""
        total = sum(self.votes[turn])
        return [votes / total for votes in self.votes[turn]] if total else []

    def toggle(self) -> None:
        """Start the round, or put it aside with its votes, or take it up again."""
        if self.phase is None:
            self._enter(self._resume_at)
        else:
            self.put_aside()

    def put_aside(self) -> None:
        """Stop any round that is under way. Its votes stay, out of the reach of forward and back."""
        if self.phase is not None:
            self._resume_at, self.phase = self.phase, None

    def forward(self) -> bool:
        """Go on. Returns False if only the reveal is left."""
        if self.phase is None or self.phase == Phase.COMPARE:
            return False
        if self.counting and self.cursor + 1 < len(self.votes[0]):
            self.point_at(self.cursor + 1)
        else:
            self._enter(Phase(self.phase + 1))
        return True

    def back(self) -> None:
        if self.counting:
            # A clicker has no other way to take back a miscount.
            self.set(0 if self._replaces_total and self.total else self.total + 1)
        elif self.phase:
            self._enter(Phase(self.phase - 1))
        else:
            self.toggle()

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
