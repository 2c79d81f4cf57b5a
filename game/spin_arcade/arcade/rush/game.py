"""One game: the clock, the order in hand and the score."""

from collections import Counter, deque
from collections.abc import Iterable
from itertools import islice
from typing import Literal

from ...physics.histories import Event
from ...physics.simulation import Simulation
from .orders import Order, orders, presses_between
from .waves import WAVES, Setting

WAVE_SECONDS = 30
GAME_SECONDS = WAVE_SECONDS * len(WAVES)
WARM_UP_SECONDS = 7
ORDER_SECONDS = 12
HINT_SECONDS = 6
ORDER_ATOMS = 30
ORDERS_SHOWN_AHEAD = 2
# Fewer atoms than this say too little about a setting to be scored or charged for.
TRIAL_ATOMS = 10
# So many atoms at wrong settings, in one order, show enough to make a slip a guess.
SLIP_ATOMS = 4
POINTS, COST, TOP_MULTIPLIER = 10, 1, 5
BONUS_A_SECOND = 20
_RATE, _SPEED = 24.0, 22.0
# The simulation never leaps further than this, so a slow machine costs the player no atoms.
_LONGEST_STEP = 0.05

# The first four are the ways of filling an order, from best to worst.
News = Literal["planned", "first time", "filled", "lucky", "wrong", "missed", "wave", "go", "over"]


class RushGame:
    """The caller advances `simulation`, which is new each wave, and hands its events to `advance`.

    Each wave opens with a warm-up, in which the clock stands and atoms neither score nor cost.
    `payouts` holds the latest step's atoms, each with the points that it made or lost.
    `troubles` counts the wrong tries and misses at each order, by wave number and order.
    """

    order: Order
    setting: Setting

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.clock = self.warm_up = 0.0
        self.score = self.streak = self.best_streak = self.filled = self.bonus = self.delivered = 0
        self.hinted = self._pressed = self._guessed = self._astray = False
        self.payouts: list[tuple[Event, int]] = []
        self.troubles: Counter[tuple[int, Order]] = Counter()
        self._banked = self._glimpsed = 0
        self._scores_before: list[int] = []
        self._start_wave(0)

    @property
    def over(self) -> bool:
        return self.clock >= GAME_SECONDS

    @property
    def multiplier(self) -> int:
        return min(TOP_MULTIPLIER, 1 + self.streak)

    @property
    def wave_scores(self) -> list[int]:
        """The points made in each wave that has been reached."""
        ends = [*self._scores_before[1:], self.score]
        return [end - start for start, end in zip(self._scores_before, ends, strict=True)]

    @property
    def needle(self) -> float | None:
        """The share on top of the atoms that the counters show."""
        tally = self.simulation.tally
        return tally.counts["top"] / tally.counted if tally.counted else None

    @property
    def on_target(self) -> bool:
        low, high = self.order.band
        return self._tried and self.needle is not None and low <= self.needle <= high

    @property
    def hint(self) -> Setting | None:
        """The nearest setting that fills the order, once the player has been stuck for a while."""
        return self.order.nearest(self.setting) if self.hinted else None

    @property
    def _tried(self) -> bool:
        return not self.warm_up and self.simulation.tally.counted >= TRIAL_ATOMS

    def skip_warm_up(self) -> None:
        self.warm_up = min(self.warm_up, 1e-9)

    def give_up(self) -> None:
        self.clock = GAME_SECONDS

    def choose(self, control: int, choice: int) -> None:
        """Set one control. A press that leads no nearer to the order is a guess, if atoms then try it."""
        old, new = self.setting, (*self.setting[:control], choice, *self.setting[control + 1 :])
        if new != old:
            before, after = (presses_between(way, self.order.nearest(way)) for way in (old, new))
            self.setting, self._pressed = new, True
            self._astray = after > 0 and (after >= before or self._astray)
            self._start_counting()

    def advance(self, seconds: float, events: Iterable[Event]) -> News | None:
        if self.over:
            return None
        seconds = min(seconds, _LONGEST_STEP)
        self.payouts = []
        if self.warm_up:
            self.warm_up = max(0.0, self.warm_up - seconds)
            return None if self.warm_up else self._end_warm_up()
        for event in events:
            if self._astray and event.kind == "counted":
                self._glimpsed += 1
            if event.kind in ("counted", "lost", "spilled") and self._tried:
                self._pay(event)
        self.clock += seconds
        if not self.on_target:
            self.order_seconds -= seconds
        late = self.order_seconds <= ORDER_SECONDS - HINT_SECONDS
        self.hinted |= late and self.setting not in self.order.solutions
        news = self._judge_guess() or self._settle_order()
        if self.clock >= GAME_SECONDS:
            self.simulation.stop()
            return "over"
        if self.clock >= (self.wave_number + 1) * WAVE_SECONDS:
            self._start_wave(self.wave_number + 1)
            return "wave"
        return news

    def _pay(self, event: Event) -> None:
        points = POINTS * self.multiplier if event.kind == "counted" and self.on_target else -COST
        self.delivered += 1 if points > 0 else 0
        self.score = max(self._banked, self.score + points)
        self.payouts.append((event, points))

    def _judge_guess(self) -> News | None:
        if not (self._astray and self._glimpsed >= SLIP_ATOMS):
            return None
        self._astray, self._guessed, self._glimpsed, self.streak = False, True, 0, 0
        self.troubles[self.wave_number, self.order] += 1
        return "wrong"

    def _settle_order(self) -> News | None:
        if self.delivered < ORDER_ATOMS and self.order_seconds > 0:
            return None
        news = self._verdict()
        weight = {"planned": 3, "first time": 1}.get(news, 0)
        self.bonus = weight * BONUS_A_SECOND * self.multiplier * max(0, int(self.order_seconds))
        if news != "missed":
            self._banked = self.score = self.score + self.bonus
            self.filled += 1
        if news in ("missed", "lucky") or self.hinted:
            self.troubles[self.wave_number, self.order] += 1
        self.streak = 0 if news in ("missed", "lucky") else self.streak + (1 if weight else 0)
        self.best_streak = max(self.best_streak, self.streak)
        self._next_order()
        return news

    def _verdict(self) -> News:
        if self.delivered < ORDER_ATOMS:
            return "missed"
        if self.setting not in self.order.solutions:
            return "lucky"
        if self.hinted or self._guessed:
            return "filled"
        return "first time" if self._pressed else "planned"

    def _start_wave(self, number: int) -> None:
        self.wave_number, self.wave = number, WAVES[number]
        self.setting, self.warm_up = self.wave.start, float(WARM_UP_SECONDS)
        self._banked = self.score
        self._scores_before.append(self.score)
        self._orders = orders(self.seed, number)
        self.coming = deque(islice(self._orders, ORDERS_SHOWN_AHEAD))
        self.simulation = Simulation(self.wave.experiment, self.seed * len(WAVES) + number)
        self.simulation.rate, self.simulation.speed = _RATE, _SPEED
        self.simulation.go()
        self._next_order()

    def _end_warm_up(self) -> News:
        """Start the scored game. Presses made during the warm-up neither earn nor cost anything."""
        self._pressed, self._astray = True, False
        self._start_counting()
        return "go"

    def _next_order(self) -> None:
        self.coming.append(next(self._orders))
        self.order = self.coming.popleft()
        self.order_seconds, self._glimpsed = float(ORDER_SECONDS), 0
        self.hinted = self._pressed = self._guessed = self._astray = False
        self._start_counting()

    def _start_counting(self) -> None:
        """The atoms in flight go too, so that every count and point is from this gun and this setting."""
        self.delivered, self.score = 0, self._banked
        self.simulation.reset()
        self.simulation.load(self.wave.bench(self.order.state, self.setting))
