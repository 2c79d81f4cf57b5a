"""What spoils a step before anyone plays it: it cannot be won, it cannot be lost, or its secret is on show.

Only `check` and the level maker ask. A level with such a flaw still opens.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from typing import Any

from ..physics.errors import InputError
from ..physics.experiment import Experiment
from .access import EXIT_KEYS, FIRING, Access
from .answers import Choice, Dial, Form
from .attempt import Attempt
from .changes import changed, changes_between, name_of
from .split import BET_STEP
from .steps import Build, Do, Gamble, Identify, Measure, Predict, Rationed
from .strategies import reference_bench

_WRONG_WINS = "The wrong answer wins. Change it, or narrow the tolerance."
_SWITCHES = {"watch", "blocked"}
# A hidden device still shows these.
_OUTWARD = {*_SWITCHES, *EXIT_KEYS, "kind", "label", "at"}


def flaws(attempt: Attempt) -> Iterator[str]:
    """Yields each flaw of the step that `attempt` has reached, as sentences that name its cause and a fix."""
    step, bench = attempt.step, attempt.bench
    if isinstance(step, Do):
        yield from _chore_flaws(step, attempt.access)
    elif isinstance(step, Predict):
        yield from _bet_flaws(step, bench)
    elif isinstance(step, Build):
        if not step.miss(bench):
            yield "It is already won at the start. Change the bench or the target, to leave a puzzle."
        if step.wrong is not None and not step.miss(reference_bench(attempt, step.wrong)):
            yield _WRONG_WINS
    elif isinstance(step, Measure):
        yield from _answer_flaws(step.answer, step.truths(bench))
        if step.wrong is not None and not step.miss(bench, step.answer.value(step.wrong)):
            yield _WRONG_WINS
    elif isinstance(step, Identify):
        if not step.fresh:
            yield from _answer_flaws(step.answer, [attempt.secret.value])
        yield from _secret_flaws(attempt, step)
    elif isinstance(step, Gamble) and step.call == "case":
        yield from _secret_flaws(attempt, step)


def _chore_flaws(step: Do, access: Access) -> Iterator[str]:
    offered = {*(access.controls or ()), *(access.instruments or ())}
    if step.action not in offered:
        yield f'The action "{step.action}" is not among the controls and instruments on offer. Allow it.'
    if step.atoms and offered.isdisjoint(FIRING):
        yield 'Atoms must land, but no control fires the gun. Add "go" to the controls.'
    if step.times < 1:
        yield "It is already won at the start. Set times to 1 or more."


def _bet_flaws(step: Predict, bench: Experiment) -> Iterator[str]:
    truth = dict(zip(step.bars(bench), step.truth(bench), strict=True))
    if step.wrong and len(step.wrong) != len(truth):
        raise InputError(f"The wrong answer needs a share for each of: {', '.join(truth)}.")
    free, split = [name for name in truth if name not in step.given], step.opening_bet(bench)

    def wins(bet: dict[str, float]) -> bool:
        return not step.miss(bench, tuple(bet.values()))

    if split.complete and wins(split.shares):
        yield "It is already won at the start, as the given bars hold all the atoms. Give fewer bars."
    # Every bet lies between those that put everything on one bar.
    elif all(wins(split.shares | {name: split.room}) for name in free):
        yield "Every bet wins. Narrow the tolerance, or give fewer bars."
    # One bar can take up what the others leave, and so need not be on a stop of its slider.
    gaps = [abs(truth[name] - round(truth[name] / BET_STEP) * BET_STEP) for name in free]
    if sum(gap > step.tolerance + 1e-9 for gap in gaps) > 1:
        yield "The bars move in steps of 1%, so no bet comes near enough. Widen the tolerance."
    if step.wrong and not step.miss(bench, step.wrong):
        yield _WRONG_WINS


def _answer_flaws(form: Form, truths: list[Any]) -> Iterator[str]:
    def wins(answer: Any) -> bool:
        return any(not form.miss(answer, truth) for truth in truths)

    # Boxes that begin empty cannot be handed in as they are.
    with suppress(InputError):
        if form.opening is not None and wins(form.opening):
            yield (
                f"It is already won at the start: the answer begins on {form.text(form.opening)}, which "
                "counts as right. Move the right answer away from there, or narrow the tolerance."
            )
    if isinstance(form, Dial) and not any(map(wins, (*form.stops, form.high))):
        answer, low, high, step = map(form.text, (truths[0], form.low, form.high, form.step))
        if form.low < truths[0] < form.high:
            yield (
                f"The answer, {answer}, falls between two stops of the dial, which moves in steps of {step}. "
                "Make the step smaller, or widen the tolerance."
            )
        else:
            yield f"The answer, {answer}, is off the dial, which runs from {low} to {high}. Extend the dial."


def _secret_flaws(attempt: Attempt, step: Identify | Gamble) -> Iterator[str]:
    level, start = attempt.level, attempt.level.start(attempt.index)
    # A hidden device keeps its letter where some step asks for its dial or its angle.
    asked = [other.secret.partition(".") for other in level.steps if isinstance(other, Identify)]
    lettered = {name for name, _, key in asked if key not in ("", "state")}
    for name, (keys, covered) in _telling_settings(step, start).items():
        title, hidden = name_of(start, name), name in (attempt.access.hidden or ())
        if covered:
            continue
        if name not in start.devices or keys & _OUTWARD:
            yield (
                f"The secret is on show: anyone can see how it changes {title}, since hiding a device "
                "conceals only its state, axis and dials. Put that part of the bench under a cover."
            )
        elif not hidden:
            yield f'The secret is on show. Add "{name}" to hidden.'
        elif any(attempt.access.is_open(name, key) for key in keys):
            yield f'The player can change the secret. Take "{name}" and its settings out of open.'
        elif "axis" in keys and name in lettered:
            yield (
                f"The secret is on show: {title} keeps its letter, since another step asks for its dial "
                "or its angle. Ask the two questions about different devices."
            )
        elif isinstance(step, Identify) and not step.fresh:
            for index in range(attempt.index):
                same = level.start(index).devices.get(name) == start.devices[name]
                if same and name not in (level.access(index).hidden or ()):
                    yield f'The secret is on show in step {index + 1}. Add "{name}" to hidden there too.'


def _telling_settings(step: Identify | Gamble, start: Experiment) -> dict[str, tuple[set[str], bool]]:
    """By device: the settings that differ from one secret to another, and whether the cover hides them."""
    if isinstance(step, Gamble):
        options = step.cases
    elif isinstance(step.answer, Choice):
        options = step.answer.options
    else:
        name, _, key = step.secret.partition(".")
        return {name: ({key}, False)}
    experiments = [changed(start, option.bench) for option in options]
    telling: dict[str, set[str]] = {}
    for one, other in combinations(experiments, 2):
        for name, settings in changes_between(one, other).items():
            telling.setdefault(name, set()).update(settings if isinstance(settings, dict) else ["kind"])
    inside = {name for experiment in experiments for name in _under_cover(step, experiment)}
    return {
        name: (keys, name in inside or (name in step.cover[:1] and keys <= _SWITCHES))
        for name, keys in telling.items()
    }


def _under_cover(step: Rationed, experiment: Experiment) -> set[str]:
    """The devices that lie after the cover's first device and before its last."""
    if not step.cover:
        return set()
    after, before = {step.cover[0]}, {step.cover[1]}
    wires = sorted(experiment.wires, key=lambda wire: experiment.order.index(wire.source))
    for onward, backward in zip(wires, reversed(wires), strict=True):
        if onward.source in after:
            after.add(str(onward.target))
        if backward.target in before:
            before.add(backward.source)
    return (after & before) - set(step.cover)
