"""Judges an experiment that was made outside the game, by the rules that the editor enforces inside it."""

from dataclasses import dataclass, replace

from ..analysis.secrecy import blanked
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from .access import PARTS, Access
from .attempt import Attempt
from .changes import changed, name_of
from .hiding import secrets_at
from .level import Level
from .secrets import possible_secrets
from .steps import Build, Identify, Predict


@dataclass(frozen=True)
class Ruling:
    """`parts` leaves out loose ones. A miss has no `stars`, and its `reason` says what is wrong."""

    won: bool
    stars: int
    parts: int
    reason: str


def judge(level: Level, experiment: Experiment) -> Ruling:
    """Judge an answer to a level's last build step.

    Args:
        level: A level with a build step. Otherwise InputError is raised.
        experiment: The whole floor, with the level's own devices under their own names.

    Returns:
        The ruling, with the stars of a player who has used no hint and made no miss.
    """
    index = level.last_build
    if index is None:
        raise InputError("This level has no build step, so there is no machine to judge.")
    step, attempt = level.steps[index], Attempt(level, 0)
    assert isinstance(step, Build)
    attempt.index, attempt.start = index, level.start(index)
    attempt.bench = _with_secrets(level, index, experiment)
    attempt.used["parts"] = attempt.parts
    if reason := broken_rule(level, index, attempt.bench) or step.judge(attempt.bench).reason:
        return Ruling(False, 0, attempt.parts, reason)
    return Ruling(True, attempt.stars, attempt.parts, "Every target is met, and no rule is broken.")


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


def _with_secrets(level: Level, index: int, experiment: Experiment) -> Experiment:
    """A player's copy has its hidden settings blanked, so they are put back."""
    start, secrets = level.start(index), secrets_at(level, index)
    for name in secrets.hidden if experiment.spin == start.spin else ():
        true, blank = start.devices[name], blanked(start, secrets).devices[name]
        kept = {key: value for key, value in true.settings.items() if value != blank.settings[key]}
        own = experiment.devices.get(name)
        if own and own.kind == true.kind and all(own.settings[key] == blank.settings[key] for key in kept):
            experiment = experiment.with_settings(name, **kept)
    return experiment
