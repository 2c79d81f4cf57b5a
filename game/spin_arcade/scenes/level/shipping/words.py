"""What the player reads about shipments, their goals and their shares."""

from collections.abc import Sequence

from ....analysis.losses import lost_key
from ....analysis.notation import AXIS_LETTERS, percent
from ....analysis.secrecy import Knowledge
from ....analysis.titles import device_title
from ....level.shipments import Shipment, Target, TargetResult
from ....physics.experiment import Experiment
from ....physics.joint import is_joint
from ....view.words import state_text

_SHIP = (
    "Ship it",
    "Ship both",
    *(f"Ship all {n}" for n in ("three", "four", "five", "six", "seven", "eight")),
)
WHAT_A_PART_IS = "A part is a device that you add from the tray. Wires are free"
_WANTED = {"exactly": "{share}", "at least": "{share} or more", "at most": "{share} or less"}
_SIGNS = {"exactly": "=", "at least": "≥", "at most": "≤"}
_GOALS = {
    "exactly": "{name} wants {share}",
    "at least": "{name} wants {share}\xa0or\xa0more",
    "at most": "{name} takes at\xa0most\xa0{share}",
    "none": "{name} must stay\xa0empty",
}
# For a goal that is no counter.
_RESULT_GOALS = {
    "exactly": "{name}: {share}\xa0wanted",
    "at least": "{name}: {share}\xa0or\xa0more wanted",
    "at most": "{name}: at\xa0most\xa0{share}",
    "none": "{name}: must never happen",
}


def ship_text(shipments: int) -> str:
    return _SHIP[shipments - 1]


def parts_text(parts: int) -> str:
    return "1 part" if parts == 1 else f"{parts} parts"


def wanted_text(target: Target) -> str:
    """Such as "65% or more"."""
    word = target.word if 0 < target.share < 1 else "exactly"
    return _WANTED[word].format(share=percent(target.share))


def goal_text(experiment: Experiment, target: Target) -> str:
    """Such as "Vault wants 65% or more"."""
    word = target.word if 0 < target.share < 1 else "exactly" if target.share else "none"
    text = (_GOALS if target.counter in experiment.devices else _RESULT_GOALS)[word]
    return text.format(name=device_title(experiment, target.counter), share=percent(target.share))


def goal_in_signs(experiment: Experiment, target: Target) -> str:
    """Such as "Vault ≥ 65%"."""
    sign = _SIGNS[target.word if 0 < target.share < 1 else "exactly"]
    return f"{device_title(experiment, target.counter)} {sign} {percent(target.share)}"


def reading_text(reading: TargetResult) -> str:
    """A share that never contradicts its verdict: one that passes only by the tolerance reads "≈65%"."""
    share, goal = percent(reading.share, 1), percent(reading.target.share)
    if abs(reading.share - reading.target.share) < 1e-9:  # rounded apart, 3/16 could read 18.7% and 18.8%
        return goal
    low, high = reading.target.bounds(1e-6)
    if reading.met and not low <= reading.share <= high:
        return f"≈{goal}"
    return percent(reading.share) if not reading.met and share == goal else share


def shortfall_text(experiment: Experiment, reading: TargetResult) -> str:
    """What a counter of `experiment` got and what it needs, for a `reading` that missed."""
    target, got = reading.target, reading_text(reading)
    if target.counter == lost_key(experiment.counters):
        return f"{got} are lost. The goal is {wanted_text(target)}."
    title = device_title(experiment, target.counter)
    if is_joint(experiment, target.counter):
        return f"{got} of the pairs give “{title}”. The goal is {wanted_text(target)}."
    return f"{title} gets {got}. The goal is {wanted_text(target)}."


def shipment_title(index: int, cases: Sequence[Shipment], known: Sequence[Knowledge]) -> str:
    """The label of shipment `index`, or else the settings in which it differs from the other `cases`."""
    if cases[index].label:
        return cases[index].label
    experiment = known[index].experiment
    words = [
        _setting_text(experiment, name)
        for name in experiment.devices
        if known[index].device(name) and len({_setting_text(k.experiment, name) for k in known}) > 1
    ]
    if not words and known[index].device(experiment.gun_name):
        state = state_text(experiment.gun.state)
        return f"Pairs: {state}" if experiment.paired else f"{state} atoms"
    return ", ".join(words) or "Secret atoms"


def _setting_text(experiment: Experiment, name: str) -> str:
    if name == experiment.gun_name:
        return state_text(experiment.gun.state)
    device = experiment.devices[name]
    words = [device_title(experiment, name)]
    words += [AXIS_LETTERS[device.axis]] if device.axis and not device.has("time") else []
    words += [f"{device.settings[key]:g}{'' if key == 'time' else '°'}" for key in device.numbers]
    words += [word for word, exits in (("shut", device.blocked), ("watched", device.watch)) if exits]
    return "\xa0".join(words)
