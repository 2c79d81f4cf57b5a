"""A model of a player, for the demonstration and for tuning the game."""

import math
from collections import deque
from random import Random

from .game import RushGame
from .measuring import turn_between

_DEGREES_A_SECOND = 900
_DRIFT_SECONDS = 0.8  # a hand that is off stays off for about this long


class Bot:
    """Its aim wanders by `error` degrees (a standard deviation), and it reacts `delay` seconds late."""

    def __init__(self, error: float, delay: float, seed: int) -> None:
        self._error, self._delay, self._rng = error, delay, Random(seed)
        self._seen: deque[tuple[float, float]] = deque()
        self._aim = self._drift = 0.0

    def steer(self, game: RushGame, seconds: float) -> float:
        """Where it has turned the dial after `seconds` more."""
        if game.coming:
            self._seen.append((game.clock, game.coming[0].best_dial))
        while self._seen and self._seen[0][0] <= game.clock - self._delay:
            self._aim = self._seen.popleft()[1]
        kept = math.exp(-seconds / _DRIFT_SECONDS)
        self._drift = kept * self._drift + self._rng.gauss(0, self._error * math.sqrt(1 - kept**2))
        reach = _DEGREES_A_SECOND * seconds
        return (game.dial + max(-reach, min(reach, turn_between(game.dial, self._aim + self._drift)))) % 360
