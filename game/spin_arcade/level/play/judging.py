"""Judges an experiment that was made outside the game, by the rules that the editor enforces inside it."""

from dataclasses import dataclass

from ...analysis.secrecy import blanked
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..model import Level
from .attempt import Attempt
from .hiding import secrets_at
from .legality import broken_rule


@dataclass(frozen=True)
class Ruling:
    """How a machine was judged. `parts` leaves out unwired ones, and a loss has no `stars`."""

    won: bool
    stars: int
    parts: int
    reason: str


def keeps_winning_bench(level: Level) -> bool:
    """Returns whether the winning bench of `level` is kept: it is a puzzle, or one build and nothing else."""
    return level.last_build is not None and (bool(level.puzzle) or len(level.steps) == 1)


def judge(level: Level, experiment: Experiment) -> Ruling:
    """Judge an answer to a level's last build step.

    `experiment` is the whole bench, with the level's own devices under their own names. The stars are
    those of a player who has used no hint and made no miss. Raises InputError if there is no build step.
    """
    index = level.last_build
    if index is None:
        raise InputError("This level has no build step, so there is no machine to judge.")
    step, attempt = level.builds[index], Attempt(level, 0)
    attempt.index, attempt.start = index, level.start(index)
    attempt.bench = _with_secrets(level, index, experiment)
    attempt.used["parts"] = attempt.parts
    if reason := broken_rule(level, index, attempt.bench) or step.judge(attempt.bench).reason:
        return Ruling(False, 0, attempt.parts, reason)
    return Ruling(True, attempt.stars, attempt.parts, "Every target is met, and no rule is broken.")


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
