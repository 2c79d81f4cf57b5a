"""The ends that a step may speak of: counters, lost atoms, and the joint results of a pair."""

from collections.abc import Iterable

from ...analysis.losses import lost_key
from ...analysis.notation import percent
from ...analysis.titles import device_title
from ...physics.errors import InputError, suggestion
from ...physics.experiment import Experiment
from ...physics.joint import check_joint, coincidence_keys, coincidences_with_result, is_joint
from ..changes import share_of, shares


def ends_of(bench: Experiment) -> tuple[str, ...]:
    """The counters of `bench`, and the lost atoms if there are any."""
    lost = lost_key(bench.counters)
    return (*bench.counters, lost) if shares(bench)[lost] > 1e-9 else bench.counters


def shares_text(bench: Experiment) -> str:
    """The exact shares of the experiment `bench` in words: "Top 75%, Bottom 25%". Pairs give joint ones."""
    keys = coincidence_keys(bench) or ends_of(bench)
    return ", ".join(f"{device_title(bench, key)} {percent(share_of(bench, key))}" for key in keys)


def check_counters(bench: Experiment, names: Iterable[str], allow_joint: bool = True) -> None:
    """Raises InputError unless each of `names` is a counter of `bench`, or an allowed joint result."""
    for name in names:
        if allow_joint and is_joint(bench, name):
            check_joint(bench, name)
        elif name not in bench.counters:
            raise InputError(f'There is no counter "{name}". {suggestion(name, bench.counters)}')


def check_exclusive(bench: Experiment, among: tuple[str, ...]) -> None:
    """Raises InputError unless `among` lists results of which a pair on `bench` has at most one."""
    joint = [key for key in among if is_joint(bench, key)]
    covered = [pair for key in joint for pair in coincidences_with_result(bench, key)]
    wings = {bench.wing_of(name) for name in among if name not in joint} - {None}
    if not among or len(wings) > 1 or (wings and joint) or len(set(covered)) < len(covered):
        raise InputError(
            "With a pair gun, among must list results of which a pair has at most one: "
            'the counters of one wing, ["same", "opposite"], or some like "left_up & right_down".'
        )
