"""The correlation between the two results of a pair."""

from collections import defaultdict
from collections.abc import Mapping

from .experiment import Experiment
from .spin import EIGENVALUES
from .tally import Coincidence


def counter_values(experiment: Experiment) -> dict[str, int | None]:
    """Each counter's value: +1, 0 or -1, for the last analyzer exit that its atoms left by.

    It is None for a counter that no analyzer feeds, or that exits of different values share.
    """
    fed: defaultdict[str | None, set[int | None]] = defaultdict(set)
    fed[experiment.gun_name].add(None)
    for name in experiment.reachable:
        for wire in experiment.wires_from(name):
            fed[wire.target] |= {EIGENVALUES[wire.exit]} if experiment.devices[name].splits else fed[name]
    return {name: fed[name].pop() if len(fed[name]) == 1 else None for name in experiment.counters}


def weights_by_product(
    table: Mapping[Coincidence, float], values: Mapping[str, int | None]
) -> dict[int, float]:
    """The total weight, in a `table` of counts or probabilities, of each product of two `values`: +1, 0, -1.

    A pair is left out if either atom was lost, or reached a counter that has no value.
    """
    weights = dict.fromkeys((1, 0, -1), 0.0)
    for names, weight in table.items():
        left, right = (None if name is None else values.get(name) for name in names)
        if left is not None and right is not None:
            weights[left * right] += weight
    return weights


def correlation(table: Mapping[Coincidence, float], values: Mapping[str, int | None]) -> float | None:
    """The mean product of the two values: +1 if always alike, -1 if opposite, None if no pair has two."""
    weights = weights_by_product(table, values)
    total = sum(weights.values())
    return (weights[1] - weights[-1]) / total if total > 0 else None
