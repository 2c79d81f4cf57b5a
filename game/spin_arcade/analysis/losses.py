"""What lost atoms are called beside the counters, any of which may itself be called "lost"."""

from collections.abc import Collection

from ..physics.experiment import Experiment


def lost_key(counters: Collection[str], usual: str = "lost") -> str:
    """The word that files and commands use for lost atoms.

    Returns `usual`, put in brackets as often as it takes to differ from every name in `counters`.
    """
    return lost_key(counters, f"({usual})") if usual in counters else usual


def lost_title(experiment: Experiment) -> str:
    """Returns what the player sees lost atoms called, which is never the title of a counter."""
    titles = {(experiment.devices[name].label or name).strip().capitalize() for name in experiment.counters}
    return lost_key(titles, "Not counted" if "Lost" in titles else "Lost")
