"""One player's game of Rush."""

from collections import deque
from typing import NamedTuple

import numpy as np

from .measuring import goes_up, turn_between, up_chance
from .waves import (
    GAME_SECONDS,
    LAPS,
    SCORING_SECONDS,
    SHOWING_SECONDS,
    STAIR_DEGREES,
    WAVE_SECONDS,
    WAVES,
    Arrival,
    Wave,
    stream,
)

POINTS = 10
HITS_TO_RAISE = 5
TOP_MULTIPLIER = 8
JAR_ATOMS = 40
# How far from the best angle a miss is still put down to luck, in a wave that cannot be played perfectly.
# With less, a novice loses most streaks there, and falls far behind an expert.
_NEAR_DEGREES = 60
_SHOWING_DEGREES_A_SECOND = 420


class Measurement(NamedTuple):
    """The `angle` from 0 to 180 between the dial and a needle, and whether that atom went up."""

    angle: float
    up: bool


class Result(NamedTuple):
    """How an atom left, with this `needle`. It is `forgiven` if it missed near the best angle."""

    arrival: Arrival
    needle: float
    up: bool
    hit: bool
    forgiven: bool
    points: int

    @property
    def atoms(self) -> int:
        """A big atom counts as one atom for each of its laps."""
        return LAPS if self.arrival.kind == "big" else 1


class RushGame:
    """The player sets `dial`. Games with one `seed` get the same atoms, and the same luck."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.dial = 0.0
        self.clock = 0.0
        self.over = False
        self.score = self.streak = self.best_streak = 0
        self.coming = deque(stream(seed))
        self.results: list[Result] = []
        self.measurements: list[Measurement] = []  # the player's own, without the demonstrations'
        self.lapping: float | None = None  # the needle of a big atom that is between laps
        self._shown_dial = 0.0

    @property
    def wave(self) -> Wave:
        return WAVES[min(len(WAVES) - 1, int(self.clock // WAVE_SECONDS))]

    @property
    def showing(self) -> bool:
        """Whether a demonstration is turning the analyzer."""
        return not self.over and self.clock % WAVE_SECONDS < SHOWING_SECONDS

    @property
    def analyzer(self) -> float:
        return self._shown_dial if self.showing else self.dial

    @property
    def seconds_left(self) -> float:
        """The time left to score in. It stands still during a demonstration."""
        waves, into_wave = divmod(self.clock, WAVE_SECONDS)
        return (len(WAVES) - waves) * SCORING_SECONDS - max(0.0, into_wave - SHOWING_SECONDS)

    @property
    def multiplier(self) -> int:
        return min(TOP_MULTIPLIER, 1 + self.streak // HITS_TO_RAISE)

    def odds(self, dial: float) -> float:
        """The chance that the next atom would go the right way at `dial`. For a double it is their mean."""
        if not self.coming:
            return 0.0
        arrival = self.coming[0]
        needles = self._needles(arrival)
        up = sum(up_chance(needle, dial) for needle in needles) / len(needles)
        return 1 - up if arrival.kind == "spark" else up

    def advance(self, seconds: float) -> list[Result]:
        """Let time pass. Returns the atoms that left meanwhile."""
        if self.over:
            return []
        if self.showing and self.coming:
            reach = _SHOWING_DEGREES_A_SECOND * seconds
            turn = turn_between(self._shown_dial, self.coming[0].best_dial)
            self._shown_dial += max(-reach, min(reach, turn))
        else:
            self._shown_dial = self.dial
        self.clock, before = min(GAME_SECONDS, self.clock + seconds), len(self.results)
        while self.coming and self.coming[0].time <= self.clock:
            self._measure(self.coming.popleft())
        self.over = self.clock >= GAME_SECONDS
        return self.results[before:]

    def give_up(self) -> None:
        self.over = True

    def _needles(self, arrival: Arrival) -> tuple[float, ...]:
        return arrival.needles if self.lapping is None else (self.lapping,)

    def _measure(self, arrival: Arrival) -> None:
        dial = self._shown_dial if arrival.free else self.dial
        # Each arrival has dice of its own, so that one player's miss does not change their later luck.
        rng = np.random.default_rng([self.seed, round(arrival.time * 1000)])
        for needle in self._needles(arrival):
            up, angle = goes_up(needle, dial, rng), abs(turn_between(needle, dial))
            if not arrival.free:
                self.measurements.append(Measurement(angle, up))
            if arrival.kind == "big":
                self._end_lap(arrival, dial, up, angle, rng)
            else:
                near = abs(turn_between(dial, arrival.best_dial)) <= _NEAR_DEGREES
                hit = up != (arrival.kind == "spark")
                self._settle(arrival, dial, up, hit, near and arrival.kind == "double")

    def _end_lap(
        self, arrival: Arrival, dial: float, up: bool, step: float, rng: np.random.Generator
    ) -> None:
        self.lapping = dial if up and arrival.lap < LAPS - 1 else None
        if not up:
            while self.coming and self.coming[0].lap:
                self.coming.popleft()
            self._settle(arrival, dial, False, False, step <= STAIR_DEGREES + _NEAR_DEGREES)
        elif self.lapping is None:
            # Whether it now points the other way is itself a measurement, made along that way.
            goal = arrival.needles[0] + 180
            arrived = goes_up(dial, goal, rng)
            self._settle(arrival, goal, arrived, arrived, abs(turn_between(dial, goal)) <= _NEAR_DEGREES)

    def _settle(self, arrival: Arrival, axis: float, up: bool, hit: bool, at_best: bool) -> None:
        result = Result(arrival, axis if up else axis + 180, up, hit, at_best and not hit, 0)
        if hit and not arrival.free:
            result = result._replace(points=POINTS * self.multiplier * result.atoms)
            self.score += result.points
            self.streak += result.atoms
            self.best_streak = max(self.best_streak, self.streak)
        elif not (arrival.free or at_best):
            self.streak = 0
        self.results.append(result)
