"""The results of a whole pair that a level or a deck can ask about: "same", "opposite", and "one & other"."""

from collections.abc import Mapping
from itertools import product

from .correlation import counter_values
from .devices import WINGS
from .errors import InputError, suggestion
from .experiment import Experiment
from .tally import Coincidence, Tally

SAME, OPPOSITE = "same", "opposite"
_AND = "&"


def joint_key(one: str, other: str) -> str:
    """The name of the result in which the counters `one` and `other` each catch an atom of the same pair."""
    return f"{one} {_AND} {other}"


def is_joint(experiment: Experiment, key: str) -> bool:
    """Whether `key` names a result of a pair. A counter that has the same name comes first."""
    return key not in experiment.counters and (key in (SAME, OPPOSITE) or _AND in key)


def named_counters(key: str) -> tuple[str, ...]:
    """The counters that the joint result `key` names: two, or none if it is "same" or "opposite"."""
    return tuple(name.strip() for name in key.split(_AND)) if _AND in key else ()


def has_joint_result(key: str, pair: Coincidence, values: Mapping[str, int | None]) -> bool:
    """Whether a `pair` has the joint result `key`, given the counters' `values`. Either may be the left."""
    if names := named_counters(key):
        return set(names) == set(pair)
    left, right = (None if name is None else values.get(name) for name in pair)
    if left is None or right is None:
        return False
    return left == right if key == SAME else left * right == -1


def coincidences_with_result(experiment: Experiment, key: str) -> list[Coincidence]:
    """Every (left counter, right counter) of `experiment` that has the joint result `key`."""
    values, (left, right) = counter_values(experiment), map(experiment.counters_in, WINGS)
    return [pair for pair in product(left, right) if has_joint_result(key, pair, values)]


def joint_total(table: Mapping[Coincidence, float], experiment: Experiment, key: str) -> float:
    """The sum of the counts or chances in `table` for the pairs that have the joint result `key`."""
    return sum(table.get(pair, 0) for pair in coincidences_with_result(experiment, key))


def count_of_result(tally: Tally, experiment: Experiment, key: str) -> int:
    """The count in `tally` of `key`, which is a counter or a joint result."""
    if is_joint(experiment, key):
        return round(joint_total(tally.coincidences, experiment, key))
    return tally.counts[key]


def coincidence_keys(experiment: Experiment) -> list[str]:
    """The result of each left counter with each right one. There are none for single atoms."""
    return [joint_key(*pair) for pair in product(*map(experiment.counters_in, WINGS))]


def joint_keys(experiment: Experiment) -> list[str]:
    """Every joint result that the wires of `experiment` allow. There are none for single atoms."""
    words = [
        key
        for key in (SAME, OPPOSITE)
        if is_joint(experiment, key) and coincidences_with_result(experiment, key)
    ]
    return words + coincidence_keys(experiment)


def joint_title(key: str, titles: Mapping[str, str]) -> str:
    """What the player sees `key` called, given the counters' `titles`.

    With "Ann up" and "Ben up" it is "Both up", and with "Ann up" and "Ben down" it is "Only Ann up".
    """
    if len(names := named_counters(key)) != len(WINGS):
        return key.capitalize()
    one, other = (titles.get(name, name) for name in names)
    endings = {title.partition(" ")[2]: title for title in (one, other)}
    if len(endings) == 1 and len(shared := next(iter(endings))) > 1:
        return f"Both {shared}"
    if endings.keys() == {"up", "down"} and len(titles) == 2 * len(WINGS):
        return f"Only {endings['up']}"
    return f"{one} {_AND} {other}"


def check_joint(experiment: Experiment, key: str) -> None:
    """Raises InputError unless a pair on `experiment` could have the joint result `key`."""
    names = named_counters(key)
    if not experiment.paired:
        raise InputError(f'"{key}" is a result of a pair, and this gun fires one atom. Name a counter.')
    if names and not len(set(names)) == len(names) == len(WINGS):
        raise InputError(f'"{key}" must name two different counters, like "left_up & right_down".')
    for name in names:
        if name not in experiment.counters:
            raise InputError(f'There is no counter "{name}". {suggestion(name, experiment.counters)}')
    if names and (wing := experiment.wing_of(names[0])) and wing == experiment.wing_of(names[1]):
        raise InputError(f'"{key}" never happens: both counters are in the {wing} wing. Name one in each.')
