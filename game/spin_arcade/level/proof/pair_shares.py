"""A pair's joint shares, from what each wing does to single atoms.

A wing's chances are linear in the state of its atom. So it is enough to fire d² trial states that span all
states, and to write the pair as a weighted sum of two trial states side by side.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...physics.experiment import Experiment
from ...physics.joint import has_joint_result
from ...physics.spin import EIGENVALUES, dimension
from ...physics.states import density
from .wirings import Wiring, WiringSpace

Reals: TypeAlias = NDArray[np.float64]


class PairShares:
    """The pairs that the shipments fire. `trials` has one trial state in each column."""

    def __init__(self, space: WiringSpace) -> None:
        self._space = space
        unit = np.eye(dimension(space.start.spin), dtype=complex)
        blends = [(one + phase * other) / 2**0.5 for one, other in combinations(unit, 2) for phase in (1, 1j)]
        self.trials = np.array([*unit, *blends]).T
        self._weights = np.array([self._weights_of(shipped) for shipped in space.shipped])

    def shares(self, wiring: Wiring, caught: Reals, keys: Sequence[str]) -> Reals:
        """Returns the shares of `wiring`, by counter and then joint result in `keys`, shipment and try.

        `caught` has its chances for single atoms, by counter, shipment with trial state, and try.
        """
        counters, wings = self._space.start.counters, self._space.wings(wiring.order, wiring.targets)
        caught = caught.reshape(len(counters), *self._weights.shape[:2], -1)
        shares = np.zeros((len(counters) + len(keys), len(self._weights), caught.shape[-1]))
        left, right = ([row for row, name in enumerate(counters) if wings.get(name) == n] for n in range(2))
        shares[left] = np.einsum("skl,cskt->cst", self._weights, caught[left])
        shares[right] = np.einsum("skl,cslt->cst", self._weights, caught[right])
        weighted, values = self._weights @ caught, self._values(wiring)
        for one, other in product(left, right):
            for row, key in enumerate(keys, len(counters)):
                if has_joint_result(key, (counters[one], counters[other]), values):
                    shares[row] += (caught[one] * weighted[other]).sum(axis=1)
        return shares

    def _weights_of(self, shipped: Experiment) -> Reals:
        """The pair's density matrix, as weights by the left atom's trial state and the right one's."""
        singles = [np.outer(state, state.conj()) for state in self.trials.T]
        doubles = np.array([np.kron(one, other).ravel() for one, other in product(singles, repeat=2)])
        weights = np.linalg.solve(doubles.T, density(shipped.gun.ensemble(shipped.spin)).ravel())
        return np.asarray(weights.real.reshape(len(singles), -1))

    def _values(self, wiring: Wiring) -> dict[str, int | None]:
        """The eigenvalue that each counter stands for, as in `physics.correlation.counter_values`."""
        fed: defaultdict[str | None, set[int | None]] = defaultdict(set)
        fed[wiring.order[0]].add(None)
        for name, targets in zip(wiring.order, wiring.targets, strict=True):
            for key, target in zip(self._space.exits[name], targets, strict=True):
                fed[target] |= {EIGENVALUES[key]} if key in EIGENVALUES else fed[name]
        return {name: fed[name].pop() for name in self._space.start.counters if len(fed[name]) == 1}
