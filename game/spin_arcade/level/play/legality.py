"""Whether a player could have built an experiment by a given step of a level."""

from dataclasses import replace

from ...physics.experiment import Experiment
from ..access import PARTS, Access
from ..changes import changed, name_of
from ..model import Level
from ..secrets import possible_secrets
from ..steps import Identify, Predict


def broken_rule(level: Level, index: int, experiment: Experiment) -> str:
    """Returns why no player could have `experiment` at step `index` of `level`, or "" if one could."""
    start = level.start(index)
    if experiment.spin != start.spin:
        return f"It has spin-{experiment.spin} atoms, and the level has spin-{start.spin} atoms."
    for name, device in start.devices.items():
        if name not in experiment.devices or experiment.devices[name].kind != device.kind:
            return f'It lacks the level\'s {device.kind} {name_of(start, name)}, whose name is "{name}".'
    allowed, starts = _allowed_so_far(level, index), _possible_starts(level, index)
    if len(starts) > 1:
        secret = {
            name for one in starts for name in start.devices if one.devices[name] != start.devices[name]
        }
        starts = [
            one
            for one in starts
            if all(one.devices[name].settings == experiment.devices[name].settings for name in secret)
        ]
    if not starts:
        return (
            "This level draws its secret afresh. Give the hidden device a setting that it could have drawn."
        )
    return allowed.breach(starts[0], experiment) or ""


def steps_behind(level: Level, index: int) -> range:
    """Returns step `index` of `level`, and those before it whose changes are still there by then."""
    setups = [number for number, step in enumerate(level.steps[: index + 1]) if step.bench is not None]
    return range(max(setups, default=0), index + 1)


def _possible_starts(level: Level, index: int) -> list[Experiment]:
    """The start under each value of a secret that an earlier step draws afresh."""
    start, earlier = level.start(index), (level.steps[one] for one in reversed(steps_behind(level, index)))
    drawn = next((step for step in earlier if isinstance(step, Identify) and step.fresh), None)
    if drawn is None:
        return [start]
    return [changed(start, secret.changes) for secret in possible_secrets(drawn.answer, drawn.secret)]


def _allowed_so_far(level: Level, index: int) -> Access:
    """What an earlier step let the player change stays changed. A bet freezes the bench."""
    steps = [one for one in steps_behind(level, index) if not isinstance(level.steps[one], Predict)]
    each = [level.access(one) for one in steps]
    adding = {kind: [one for one in each if kind in (one.parts or {}) or one.open] for kind in PARTS}
    return replace(
        level.access(index),
        controls=tuple(control for one in each for control in one.controls or ()),
        open=tuple(place for one in each for place in one.open or ()),
        parts={kind: max(((one.parts or {}).get(kind, 0) for one in each), default=0) for kind in PARTS},
        axes={kind: sum((one.axes_for(kind) for one in adding[kind]), ()) for kind in PARTS if adding[kind]},
    )
