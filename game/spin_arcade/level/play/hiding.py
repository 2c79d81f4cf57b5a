"""What a level keeps from its player."""

from dataclasses import replace

from ...analysis.quantities import open_wires
from ...analysis.secrecy import SWITCHES, Secrets, blanked
from ...physics.devices import ANGLES
from ...physics.experiment import Experiment
from ..model import Level
from ..steps import Step
from .attempt import Attempt


def secrets_at(level: Level, index: int = 0) -> Secrets:
    """Return what `level` keeps back while step `index` waits for its answer."""
    concealment, hidden = level.steps[index].concealment, frozenset(level.access(index).hidden or ())
    tables = [item for step in level.steps for case in step.concealment.cases for item in case.items()]
    varied = {(name, key) for name, table in tables if isinstance(table, dict) for key in table}
    covered = {name for name, key in varied if name in hidden and key in SWITCHES}
    if concealment.cover:
        inside = _between(level.start(index), *concealment.cover)
        hidden, covered = hidden | inside, covered | inside | {concealment.cover[0]}
    watch = bool(covered) and any("watch" in case for case in concealment.cases)
    spared = _settings_on_show(level, index, varied)
    return Secrets(hidden, spared, frozenset(covered), watch, _theory_gives_answer(level, index))


def _settings_on_show(level: Level, index: int, varied: set[tuple[str, str]]) -> frozenset[tuple[str, str]]:
    """What the player may set stays on show, and so does the letter of an axis that is not in question."""

    def with_angles(settings: set[tuple[str, str]]) -> set[tuple[str, str]]:
        return settings | {(name, angle) for name, key in settings if key == "axis" for angle in ANGLES}

    asked = set(_asked_settings(level.steps))
    shown = with_angles({place.partition(".")[::2] for place in level.access(index).open or ()})
    shown |= {(name, "axis") for name, key in shown | asked if key in ANGLES}
    shown |= {(name, "axis") for name, key in asked if key == "time"}
    return frozenset(shown - asked - with_angles(varied))


def secrets_now(attempt: Attempt) -> Secrets:
    """Return what `attempt` keeps back at this moment. A verdict lifts a cover and allows exact results."""
    level, step, verdict = attempt.level, attempt.step, attempt.verdict
    secrets = secrets_at(level, attempt.index)
    if attempt.won or (verdict and verdict.then != "stay"):
        hidden = frozenset(attempt.access.hidden or ())
        secrets = Secrets(
            hidden, secrets.shown_settings, theory=_theory_gives_answer(level, attempt.index + 1)
        )
    if attempt.secret.value is None or (step.possible_secrets and not attempt.won):
        return secrets
    # An analyzer or magnet whose secret has been found is on show for as long as it stays.
    found = [name for name, _ in _asked_settings(level.steps[: attempt.index + 1])]
    return replace(secrets, hidden=secrets.hidden - (set(found[-1:]) - {attempt.start.gun_name}))


def _theory_gives_answer(level: Level, index: int) -> bool:
    """Whether an exact result could answer step `index`, or a later one on the same bench."""
    return any(
        step.theory_gives_answer(later == index, level.access(later))
        and level.start(later) == level.start(index)
        for later, step in enumerate(level.steps[index:], index)
    )


def _asked_settings(steps: tuple[Step, ...]) -> list[tuple[str, str]]:
    return [setting for step in steps if (setting := step.concealment.asked_setting)]


def _between(experiment: Experiment, first: str, last: str) -> frozenset[str]:
    """The devices on the ways from `first` to `last`, whichever shutters are closed."""
    free = blanked(experiment, Secrets(covered=frozenset(experiment.devices)))
    after = {str(wire.target) for wire in open_wires(free, first, avoiding=last)}
    return frozenset(name for name in after if any(wire.target == last for wire in open_wires(free, name)))
