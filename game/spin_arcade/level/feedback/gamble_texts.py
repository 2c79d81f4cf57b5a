"""What to tell a player who has called where a single atom will land."""

from ...analysis.notation import percent
from ...analysis.titles import device_title
from ...physics.experiment import Experiment
from ...physics.spin import UNIT_DIRECTIONS
from ..changes import shares


def call_outcome_text(experiment: Experiment, bet: str, end: str) -> str:
    """Returns where an atom went (`end`), in words that tell a good `bet` from good luck."""
    odds, went = shares(experiment), f"It went to {device_title(experiment, end)}."
    if odds[bet] > 1 - 1e-9:
        return f"{went} That was a sure thing."
    if odds[bet] > odds[end] + 1e-9:
        return f"{went} Bad luck: your call had a chance of {percent(odds[bet], 0)}."
    return f"{went} Your call had a chance of {percent(odds[bet], 0)}."


def coin_toss_text(experiment: Experiment) -> str:
    """Returns why a call is a coin toss, if the only analyzer asks the gun's atoms a new question, or ""."""
    state = experiment.gun.state
    asked = [device for device in experiment.devices.values() if device.has_input and not device.catches]
    if experiment.spin != "1/2" or len(asked) != 1 or not asked[0].splits or not isinstance(state, str):
        return ""
    answered, axis = state.rstrip("+-"), str(asked[0].axis)
    if answered == axis or not {answered, axis} <= UNIT_DIRECTIONS.keys():
        return ""
    return f"The atom had answered {answered.upper()}, and you asked {axis.upper()}."


def most_different_counter(truth: Experiment, rival: Experiment) -> str:
    """Returns the counter that best tells `truth` from `rival`, or "" if none does."""
    real, other = shares(truth), shares(rival)
    both = ((name, real[name], other.get(name, 0)) for name in truth.counters)
    gaps = {name: abs(one - two) / (one + two + 1e-9) for name, one, two in both}
    return max(gaps, key=gaps.__getitem__) if any(gap > 1e-6 for gap in gaps.values()) else ""
