"""One game: the clock, the order in hand and the score."""

from collections import deque
from collections.abc import Iterable
from typing import Literal

from ...physics.histories import Event
from ...physics.simulation import Simulation
from .orders import orders
from .waves import WAVES, Setting

WAVE_SECONDS = 30
GAME_SECONDS = WAVE_SECONDS * len(WAVES)
ORDER_SECONDS = 12
ORDER_ATOMS = 30
NEEDLE_ATOMS = 32
POINTS, COST, TOP_MULTIPLIER = 10, 1, 5
_RATE, _SPEED = 18.0, 16.0
# The simulation never leaps further than this, so a slow machine costs the player no atoms.
_LONGEST_STEP = 0.05

News = Literal["filled", "missed", "wave", "over"]


class Game:
    """The caller advances `simulation`, which is new each wave, and hands its events to `advance`."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.clock = 0.0
        self.setting: Setting = ()
        self.score = self.streak = self.best_streak = self.filled = 0
        self._start_wave(0)

    @property
    def over(self) -> bool:
        return self.clock >= GAME_SECONDS

    @property
    def multiplier(self) -> int:
        return min(TOP_MULTIPLIER, 1 + self.streak)

    @property
    def needle(self) -> float | None:
        """The share of the latest counted atoms that landed on top."""
        return self._latest.count("top") / len(self._latest) if self._latest else None

    @property
    def on_target(self) -> bool:
        low, high = self.order.band
        return self.needle is not None and low <= self.needle <= high

    def choose(self, control: int, choice: int) -> None:
        self.setting = (*self.setting[:control], choice, *self.setting[control + 1 :])
        self._retune()

    def advance(self, seconds: float, events: Iterable[Event]) -> News | None:
        if self.over:
            return None
        seconds = min(seconds, _LONGEST_STEP)
        self.clock += seconds
        self.order_seconds -= seconds
        for event in events:
            if event.kind in ("counted", "lost", "spilled"):
                self._land(event)
        news = self._settle_order()
        if self.clock >= GAME_SECONDS:
            self.simulation.stop()
            return "over"
        if self.clock >= (self.wave_number + 1) * WAVE_SECONDS:
            self._start_wave(self.wave_number + 1)
            return "wave"
        return news

    def _land(self, event: Event) -> None:
        counted = event.kind == "counted"
        if counted:
            self._latest.append(event.device)
        if counted and self.on_target and event.device != self.order.dark:
            self.score += POINTS * self.multiplier
            self.delivered += 1
        else:
            self.score = max(0, self.score - COST)

    def _settle_order(self) -> News | None:
        filled = self.delivered >= ORDER_ATOMS
        if not filled and self.order_seconds > 0:
            return None
        self.filled += filled
        self.streak = self.streak + 1 if filled else 0
        self.best_streak = max(self.best_streak, self.streak)
        self._next_order()
        return "filled" if filled else "missed"

    def _start_wave(self, number: int) -> None:
        self.wave_number, self.wave = number, WAVES[number]
        self.setting = self.wave.start
        self._orders = orders(self.seed, number)
        self._latest: deque[str] = deque(maxlen=NEEDLE_ATOMS)
        self.simulation = Simulation(self.wave.experiment, self.seed * len(WAVES) + number)
        self.simulation.rate, self.simulation.speed = _RATE, _SPEED
        self.simulation.go()
        self._next_order()

    def _next_order(self) -> None:
        self.order = next(self._orders)
        self.order_seconds = float(ORDER_SECONDS)
        self.delivered = 0
        self._retune()

    def _retune(self) -> None:
        self.simulation.retune(self.wave.bench(self.order.state, self.setting))
