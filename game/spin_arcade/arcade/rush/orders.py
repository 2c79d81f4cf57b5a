"""Orders, each made from the settings that the exact solver says will fill it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from operator import ne

import numpy as np

from ...physics.exact import solve
from .waves import WAVES, Setting

_WORDING = {
    1.0: "All to the top",
    0.75: "Three quarters to the top",
    0.5: "Half and half",
    0.25: "Three quarters to the bottom",
    0.0: "All to the bottom",
}
_CHANCE_TO_PLAN = 0.7


@dataclass(frozen=True)
class Order:
    """A share to send to the top, and every setting that does so."""

    state: str  # what the gun fires
    share: float  # of the counted atoms, on top
    solutions: frozenset[Setting]

    @property
    def text(self) -> str:
        return _WORDING[self.share]

    @property
    def short_text(self) -> str:
        return self.text.replace("Three quarters", "¾")

    @property
    def band(self) -> tuple[float, float]:
        """The shares that score: wide enough for chance, too narrow for the next order along."""
        slack = 0.0 if self.share in (0, 1) else 0.125
        return self.share - slack, self.share + slack

    def nearest(self, setting: Setting) -> Setting:
        """The solution that takes the fewest presses from `setting`."""
        return min(self.solutions, key=lambda way: (presses_between(way, setting), way))


def presses_between(first: Setting, second: Setting) -> int:
    """How many controls the two settings differ in."""
    return sum(map(ne, first, second))


@cache
def reachable_orders(wave_number: int) -> tuple[Order, ...]:
    """Every order that some setting can fill in the wave with this index."""
    wave = WAVES[wave_number]
    found: dict[tuple[str, float], set[Setting]] = {}
    settings = product(*(range(len(control.choices)) for control in wave.controls))
    for state, setting in product(wave.states, settings):
        chances = solve(wave.bench(state, setting)).counters
        share = round(chances["top"] / sum(chances.values()), 6)
        if share in _WORDING:
            found.setdefault((state, share), set()).add(setting)
    return tuple(Order(state, share, frozenset(ways)) for (state, share), ways in found.items())


def orders(seed: int, wave_number: int) -> Iterator[Order]:
    """A wave's endless queue.

    Each order asks for a new share, and none is filled by just any solution of the one before. Often
    one of those solutions does fill it, which rewards a player who looks ahead.
    """
    rng = np.random.default_rng([seed, wave_number])
    pool = reachable_orders(wave_number)
    options = [order for order in pool if WAVES[wave_number].start not in order.solutions]
    while True:
        last = options[rng.integers(len(options))]
        yield last
        options = [
            order for order in pool if order.share != last.share and not last.solutions <= order.solutions
        ]
        plannable = [order for order in options if order.solutions & last.solutions]
        if plannable and rng.random() < _CHANCE_TO_PLAN:
            options = plannable
