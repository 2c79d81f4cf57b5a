"""What spoils a step before anyone plays it: it cannot be won, it cannot be lost, or its secret is on show.

Only `check` and the level maker ask. A level with such a flaw still opens.
"""

from collections.abc import Iterator
from itertools import combinations

from ...analysis.secrecy import SWITCHES, Secrets, blanked
from ...analysis.titles import device_title
from ...physics.devices import SETTINGS
from ...physics.experiment import Experiment
from ..changes import apply_changes, changes_between
from ..play.attempt import Attempt
from ..play.hiding import secrets_at


def flaws(attempt: Attempt) -> Iterator[str]:
    """Yields each flaw of the step that `attempt` has reached, as sentences that name its cause and a fix."""
    step, level, start = attempt.step, attempt.level, attempt.level.start(attempt.index)
    yield from step.flaws(attempt)
    cases = step.concealment.cases
    if step.concealment.asked_setting and not cases:
        cases = [secret.changes for secret in step.possible_secrets[:2]]  # Any two values of it will do.
    experiments = [apply_changes(start, changes) for changes in cases]
    shown = _differences(experiments, secrets_at(level, attempt.index))
    for name, keys in _differences(experiments, Secrets()).items():
        if shown.get(name, set()) - {*SETTINGS, *SWITCHES}:
            yield (
                f"The secret is on show: anyone can see how it changes {device_title(start, name)}. "
                "Only states, axes, dials, lamps and shutters can be hidden."
            )
        elif name in shown:
            yield f'The secret is on show. Add "{name}" to hidden.'
        elif any(attempt.access.is_open(name, key) for key in keys):
            yield f'The player can change the secret. Take "{name}" and its settings out of open.'
        elif not step.draws_fresh_secret:
            for index in range(attempt.index):
                same = level.start(index).devices.get(name) == start.devices.get(name)
                if same and name in _differences(experiments, secrets_at(level, index)):
                    yield f'The secret is on show in step {index + 1}. Add "{name}" to hidden there too.'


def _differences(experiments: list[Experiment], secrets: Secrets) -> dict[str, set[str]]:
    """By device, the settings in which the `experiments` still differ once the `secrets` are blanked."""
    found: dict[str, set[str]] = {}
    for one, other in combinations((blanked(experiment, secrets) for experiment in experiments), 2):
        for name, settings in changes_between(one, other).items():
            found.setdefault(name, set()).update(settings if isinstance(settings, dict) else ["kind"])
    return found
