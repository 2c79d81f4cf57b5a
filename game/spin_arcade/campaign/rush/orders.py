"""Orders, each made from the settings that the exact solver says will fill it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from ...physics.exact import solve
from .waves import WAVES, Setting

_WORDING = {
    1.0: "All to the top: keep the bottom dark",
    0.75: "Three quarters to the top",
    0.5: "Half and half",
    0.25: "Three quarters to the bottom",
    0.0: "All to the bottom: keep the top dark",
}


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
    def dark(self) -> str | None:
        """The counter that no atom may reach."""
        return {1.0: "bottom", 0.0: "top"}.get(self.share)

    @property
    def band(self) -> tuple[float, float]:
        """The shares that score: wide enough for chance, too narrow for the next order along."""
        slack = 0.04 if self.dark else 0.125
        return max(0.0, self.share - slack), min(1.0, self.share + slack)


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
    """A wave's endless queue. Each order asks for a new share, so the needle must move every time."""
    rng = np.random.default_rng([seed, wave_number])
    pool = reachable_orders(wave_number)
    options = [order for order in pool if WAVES[wave_number].start not in order.solutions]
    while True:
        last = options[rng.integers(len(options))]
        yield last
        others = [order for order in pool if order.share != last.share]
        options = [order for order in others if order.solutions != last.solutions]
