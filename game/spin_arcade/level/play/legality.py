"""Whether a player could have built an experiment by a given step of a level."""

from dataclasses import replace

from ...analysis.titles import device_title
from ...physics.experiment import Experiment
from ..access import PARTS, Access
from ..changes import apply_changes
from ..model import Level


def broken_rule(level: Level, index: int, experiment: Experiment) -> str:
    """Returns why no player could have `experiment` at step `index` of `level`, or "" if one could."""
    start = level.start(index)
    if experiment.spin != start.spin:
        return f"It has spin-{experiment.spin} atoms, and the level has spin-{start.spin} atoms."
    for name, device in start.devices.items():
        if name not in experiment.devices or experiment.devices[name].kind != device.kind:
            return f'It lacks the level\'s {device.kind} {device_title(start, name)}, whose name is "{name}".'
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
    return allowed.forbidden_change(starts[0], experiment) or ""


def _possible_starts(level: Level, index: int) -> list[Experiment]:
    """The start under each value of the last secret that the player had to find, if it is drawn afresh."""
    start = level.start(index)
    for step in (level.steps[number] for number in reversed(level.steps_on_bench(index))):
        if step.draws_fresh_secret and step.concealment.asked_setting:
            return [apply_changes(start, secret.changes) for secret in step.possible_secrets]
    return [start]


def _allowed_so_far(level: Level, index: int) -> Access:
    """All that this step and earlier ones let the player change, since those changes stay on the bench."""
    allowed = [level.access(n) for n in level.steps_on_bench(index) if not level.steps[n].freezes_bench]
    return replace(
        level.access(index),
        controls=tuple(control for one in allowed for control in one.controls or ()),
        open=tuple(place for one in allowed for place in one.open or ()),
        parts={kind: max(((one.parts or {}).get(kind, 0) for one in allowed), default=0) for kind in PARTS},
        axes={kind: axes for kind in PARTS if (axes := _axes_offered(allowed, kind))},
    )


def _axes_offered(allowed: list[Access], kind: str) -> tuple[str, ...]:
    return sum((one.axes_for(kind) for one in allowed if kind in (one.parts or {}) or one.open), ())
