"""What a draft can ask about: its counters and, with a pair gun, the joint results of a pair."""

from itertools import combinations

from ...level.changes import share_of
from ...physics.devices import WINGS
from ...physics.experiment import Experiment
from ...physics.joint import OPPOSITE, SAME, is_joint, joint_key, joint_keys, named_counters


def results_of(experiment: Experiment) -> tuple[str, ...]:
    """Returns all that can have a target on `experiment`, whose wings need not be wired up yet."""
    if not (experiment.paired and experiment.counters):
        return experiment.counters
    feeders = {wire.target: wire.source for wire in experiment.wires if wire.source != experiment.gun_name}
    station = {name: experiment.wing_of(name) or feeders.get(name, name) for name in experiment.counters}
    # In order of name, so that a target stays with its result as wires come and go.
    pairs = [pair for pair in combinations(sorted(station), 2) if station[pair[0]] != station[pair[1]]]
    joint = (SAME, OPPOSITE, *(joint_key(*pair) for pair in pairs))
    return (*(key for key in joint if is_joint(experiment, key)), *experiment.counters)


def bets_on(experiment: Experiment) -> dict[str, tuple[str, ...]]:
    """Returns each bet that the pairs of `experiment` allow, by name, as the results to share them among."""
    keys = joint_keys(experiment)
    bets = {
        "match": tuple(key for key in keys if not named_counters(key)),
        "both": tuple(filter(named_counters, keys)),
        **{wing: experiment.counters_in(wing) for wing in WINGS},
    }
    return {
        name: among
        for name, among in bets.items()
        if len(among) > 1 and any(share_of(experiment, key) for key in among)
    }
