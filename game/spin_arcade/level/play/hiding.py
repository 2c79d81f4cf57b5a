"""What a level keeps from its player."""

from dataclasses import replace

from ...analysis.quantities import open_wires
from ...analysis.secrecy import SWITCHES, Secrets, blanked
from ...physics.devices import ANGLES
from ...physics.experiment import Experiment
from ..access import REVEALING
from ..answers import Choice
from ..changes import Changes
from ..model import Level
from ..steps import Gamble, Identify, Measure, Rationed, Step
from .attempt import Attempt


def secrets_at(level: Level, index: int = 0) -> Secrets:
    """Return what `level` keeps back while step `index` waits for its answer."""
    step, access = level.steps[index], level.access(index)
    hidden = frozenset(access.hidden or ())
    asked = {_place(other.secret) for other in level.steps if isinstance(other, Identify)}
    tables = [item for other in level.steps for case in _cases(other) for item in case.items()]
    varied = {(name, key) for name, table in tables if isinstance(table, dict) for key in table}
    # What the player may set stays on show, and so does the letter of an axis that is not in question.
    spared = {_place(place) for place in access.open or ()}
    spared |= {(name, angle) for name, key in spared if key == "axis" for angle in ANGLES}
    spared |= {(name, "axis") for name, key in spared | asked if key in ANGLES}
    spared |= {(name, "axis") for name, key in asked if key == "time"}
    spared -= asked | varied | {(name, angle) for name, key in varied if key == "axis" for angle in ANGLES}
    covered = {name for name, key in varied if name in hidden and key in SWITCHES}
    if isinstance(step, Rationed) and step.cover:
        inside = _between(level.start(index), *step.cover)
        hidden, covered = hidden | inside, covered | inside | {step.cover[0]}
    watch = bool(covered) and any("watch" in case for case in _cases(step))
    return Secrets(hidden, frozenset(spared), frozenset(covered), watch, _theory_tells(level, index))


def secrets_now(attempt: Attempt) -> Secrets:
    """Return what `attempt` keeps back at this moment. A verdict lifts a cover and frees the theory."""
    level, step, verdict = attempt.level, attempt.step, attempt.verdict
    secrets = secrets_at(level, attempt.index)
    if attempt.won or (verdict and verdict.then != "stay"):
        hidden = frozenset(attempt.access.hidden or ())
        secrets = Secrets(hidden, secrets.spared, theory=_theory_tells(level, attempt.index + 1))
    if attempt.secret.value is None or (isinstance(step, Rationed) and not attempt.won):
        return secrets
    # An analyzer or magnet whose secret has been found is on show for as long as it stays.
    found = [_place(old.secret)[0] for old in level.steps[: attempt.index + 1] if isinstance(old, Identify)]
    return replace(secrets, hidden=secrets.hidden - (set(found[-1:]) - {attempt.start.gun_name}))


def _theory_tells(level: Level, index: int) -> bool:
    """Whether an exact result could answer this step or a later one.

    A step that names its own value, and offers an instrument that shows amplitudes, means it to be read.
    """
    return any(
        bool(step.counter)
        or (later == index and set(REVEALING).isdisjoint(level.access(index).instruments or ()))
        for later, step in enumerate(level.steps[index:], index)
        if isinstance(step, Measure) and level.start(later) == level.start(index)
    )


def _cases(step: Step) -> list[Changes]:
    """The benches among which a step's secret is drawn."""
    if isinstance(step, Identify) and isinstance(step.answer, Choice):
        return [option.bench for option in step.answer.options]
    return [case.bench for case in step.cases] if isinstance(step, Gamble) and step.call == "case" else []


def _place(text: str) -> tuple[str, str]:
    return text.partition(".")[::2]


def _between(experiment: Experiment, first: str, last: str) -> frozenset[str]:
    """The devices on the ways from `first` to `last`, whichever shutters are closed."""
    free = blanked(experiment, Secrets(covered=frozenset(experiment.devices)))
    after = {str(wire.target) for wire in open_wires(free, first, avoiding=last)}
    return frozenset(name for name in after if any(wire.target == last for wire in open_wires(free, name)))
