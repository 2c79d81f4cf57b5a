"""What lost atoms are called beside the counters, any of which may itself be called "lost"."""

from collections.abc import Collection

from ..physics.experiment import Experiment
from ..physics.joint import is_joint, named_counters


def lost_key(counters: Collection[str], usual: str = "lost") -> str:
    """The word that files and commands use for lost atoms.

    Returns `usual`, put in brackets as often as it takes to differ from every name in `counters`.
    """
    return lost_key(counters, f"({usual})") if usual in counters else usual


def lost_title(experiment: Experiment) -> str:
    """Returns what the player sees lost atoms called, which is never the title of a counter."""
    titles = {(experiment.devices[name].label or name).strip().capitalize() for name in experiment.counters}
    return lost_key(titles, "Not counted" if "Lost" in titles else "Lost")


def counters_behind(experiment: Experiment, key: str) -> tuple[str, ...]:
    """The counters on which `key` depends, whether it names one, a joint result or the lost atoms."""
    if is_joint(experiment, key):
        return named_counters(key) or experiment.counters
    return () if key == lost_key(experiment.counters) else (key,)
