"""How counts build up, and how they scatter from run to run."""

import math
from collections import Counter

import numpy as np

from .quantities import Counts, End

_GROWTH = 1.06  # each kept point has this many times the atoms of the one before
_LARGEST_DEAL = 10**9  # numpy draws from at most this many atoms


class Trace:
    """The counts of one run at ever larger totals, evenly spaced on a logarithmic axis."""

    def __init__(self, seed: int) -> None:
        self.points: list[Counts] = []
        self._rng = np.random.default_rng(seed)
        self._seen: Counter[End] = Counter()
        self._next = 1

    def follow(self, counts: Counts) -> None:
        """Add points up to these `counts`. Atoms that landed together have no order, so get a random one."""
        fresh = Counter(counts) - self._seen
        while 0 < (wanted := self._next - self._seen.total()) <= fresh.total() < _LARGEST_DEAL:
            ends = sorted(fresh)
            dealt = self._rng.multivariate_hypergeometric([fresh[end] for end in ends], wanted)
            hand = Counter(dict(zip(ends, dealt.tolist(), strict=True)))
            fresh -= hand
            self._keep(self._seen + hand)
        self._seen += fresh
        if self._seen.total() >= self._next:
            self._keep(self._seen)

    def _keep(self, counts: Counter[End]) -> None:
        self._seen = counts
        self.points.append(dict(counts))
        self._next = math.ceil(counts.total() * _GROWTH)


def binomial(atoms: int, chance: float, count: int) -> float:
    """The probability that exactly `count` of the atoms land in a counter."""
    if not 0 <= count <= atoms:
        return 0.0
    if not 0 < chance < 1:
        return 1.0 if count == round(chance) * atoms else 0.0
    ways = math.lgamma(atoms + 1) - math.lgamma(count + 1) - math.lgamma(atoms - count + 1)
    return math.exp(ways + count * math.log(chance) + (atoms - count) * math.log1p(-chance))
