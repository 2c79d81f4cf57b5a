"""What spoils a step before anyone plays it: it cannot be won, it cannot be lost, or its secret is on show.

Only `check` and the level maker ask. A level with such a flaw still opens.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import Any

from ...analysis.secrecy import SWITCHES, Secrets, blanked
from ...physics.devices import SETTINGS
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..access import FIRING, Access
from ..answers import Choice, Dial, Form
from ..bell.limits import bell_flaws
from ..bell.step import Bell
from ..changes import changed, changes_between, name_of
from ..play.attempt import Attempt
from ..play.hiding import secrets_at
from ..secrets import option_secrets, possible_secrets
from ..split import BET_STEP
from ..steps import Build, Do, Gamble, Identify, Measure, Predict
from .strategies import reference_bench

_WRONG_WINS = "The wrong answer wins. Change it, or narrow the tolerance."
_MISTAKE_WINS = "An answer under mistakes is right. Change it, or narrow the tolerance."


def flaws(attempt: Attempt) -> Iterator[str]:
    """Yields each flaw of the step that `attempt` has reached, as sentences that name its cause and a fix."""
    step, bench = attempt.step, attempt.bench
    if isinstance(step, Do):
        yield from _chore_flaws(step, attempt.access)
    elif isinstance(step, Predict):
        yield from _bet_flaws(step, bench)
        yield from _variant_flaws(step, attempt.start)
    elif isinstance(step, Build):
        if not step.miss(bench):
            yield "It is already won at the start. Change the bench or the target, to leave a puzzle."
        if step.wrong is not None and not step.miss(reference_bench(attempt, step.wrong)):
            yield _WRONG_WINS
    elif isinstance(step, Measure):
        yield from _answer_flaws(step.answer, step.truths(bench))
        if step.wrong is not None and not step.miss(bench, step.answer.value(step.wrong)):
            yield _WRONG_WINS
        expected = (step.answer.value(each.answer) for each in step.mistakes if each.answer is not None)
        if not all(step.miss(bench, answer) for answer in expected):
            yield _MISTAKE_WINS
        for number, variant in enumerate(step.variants):
            truths = step.varied(number).truths(changed(attempt.start, variant.bench))
            yield from (f"Variant {number + 1}: {flaw}" for flaw in _answer_flaws(step.answer, truths))
            if any(not step.miss(bench, truth) for truth in truths):
                yield f"Variant {number + 1} has the same answer as the step. Change it."
    elif isinstance(step, Identify):
        if not step.fresh:
            yield from _answer_flaws(step.answer, [attempt.secret.value])
        yield from _secret_flaws(attempt, step)
    elif isinstance(step, Bell):
        yield from bell_flaws(step, bench, attempt.plan)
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
    expected = [step.read_bet(each.answer) for each in step.mistakes if each.answer is not None]
    if any(len(bet) != len(truth) for bet in (step.wrong, *expected) if bet):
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
    if not all(step.miss(bench, bet) for bet in expected):
        yield _MISTAKE_WINS


def _variant_flaws(step: Predict, start: Experiment) -> Iterator[str]:
    benches = [changed(start, variant.bench) for variant in step.variants]
    if any(all(step.one_bet_wins(one, other) for other in benches) for one in benches):
        yield "One blind bet can win every variant. Add a variant with a clearly different answer."
    for number, bench in enumerate(benches, 1):
        flawed = _bet_flaws(replace(step, wrong=(), mistakes=()), bench)
        yield from (f"Variant {number}: {flaw}" for flaw in flawed)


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
    if isinstance(step, Gamble):
        drawn = option_secrets(step.cases)
    else:
        drawn = possible_secrets(step.answer, step.secret)[: None if isinstance(step.answer, Choice) else 2]
    experiments = [changed(start, secret.changes) for secret in drawn]
    shown = _differences(experiments, secrets_at(level, attempt.index))
    for name, keys in _differences(experiments, Secrets()).items():
        if shown.get(name, set()) - {*SETTINGS, *SWITCHES}:
            yield (
                f"The secret is on show: anyone can see how it changes {name_of(start, name)}. "
                "Only states, axes, dials, lamps and shutters can be hidden."
            )
        elif name in shown:
            yield f'The secret is on show. Add "{name}" to hidden.'
        elif any(attempt.access.is_open(name, key) for key in keys):
            yield f'The player can change the secret. Take "{name}" and its settings out of open.'
        elif isinstance(step, Identify) and not step.fresh:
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
