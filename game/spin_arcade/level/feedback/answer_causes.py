"""Why a bet, a measurement or a named secret was wrong, in words that stop short of the answer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from ...analysis.notation import percent
from ...analysis.titles import device_title
from ...physics.experiment import Experiment
from ...physics.joint import coincidences_with_result, is_joint, joint_keys
from ..answers import Arrows, Dial, Entries, Form, Miss
from ..changes import apply_changes, share_of
from ..secrets import possible_secrets
from ..variants import Mistake
from .cause import Cause
from .odds_causes import what_sets_the_odds

if TYPE_CHECKING:
    from ..steps import Identify, Measure, Predict

_TOO_SMALL_TO_SEE = 0.01  # as a difference between two shares
_TRY_IT = "Try a setting of the marked device for which your answer says what must happen, and run it."
# By whether the gun fires pairs, and whether the answer asks for too many.
_IF_RIGHT = {
    (False, True): "If you were right, {counter} would get {share} of the atoms here. It gets fewer.",
    (False, False): "If you were right, {counter} would get {share} of the atoms here. It gets more.",
    (True, True): "If you were right, {share} of the pairs would give “{counter}” here. Fewer do.",
    (True, False): "If you were right, {share} of the pairs would give “{counter}” here. More do.",
}


class LostBet(NamedTuple):
    miss: Miss
    step: Predict
    experiment: Experiment
    bet: tuple[float, ...]
    has_secrets: bool

    def causes(self) -> Iterator[Cause]:
        if mistake := expected_bet(self.step, self.bet):
            yield _after(self.miss, mistake.why, mistake.at)
        if not self.has_secrets and (cause := what_sets_the_odds(self.experiment, self.miss.at)):
            yield _after(self.miss, cause.text, cause.device)
        yield _after(self.miss)


class WrongMeasurement(NamedTuple):
    miss: Miss
    step: Measure
    experiment: Experiment
    answer: Any
    open_settings: tuple[str, ...]

    def causes(self) -> Iterator[Cause]:
        miss, step = self.miss, self.step
        if mistake := _expected_answer(step.mistakes, step.answer, self.answer):
            general = mistake.answer is None
            yield _after(miss, mistake.why, mistake.at) if general else _in_place_of(miss, mistake)
        if step.counter:
            text = "Fire plenty, and compare the count at {name} with all the atoms fired."
            if is_joint(self.experiment, step.counter):
                text = "Fire plenty, and compare the table's count of “{name}” with all the pairs fired."
            yield _after(miss, text.format(name=device_title(self.experiment, step.counter)), step.counter)
        if self.open_settings and isinstance(step.answer, Dial):
            yield _after(miss, _TRY_IT, self.open_settings[0].partition(".")[0])
        yield _after(miss)


class WrongSecret(NamedTuple):
    miss: Miss
    step: Identify
    experiment: Experiment
    answer: Any

    def causes(self) -> Iterator[Cause]:
        form = self.step.answer
        if mistake := _expected_answer(self.step.mistakes, form, self.answer):
            yield _in_place_of(self.miss, mistake)
        if isinstance(form, Entries):
            yield _after(self.miss, at=self.step.secret.partition(".")[0])
        elif claimed := self._claimed_experiment():
            yield self._difference_from(claimed)
        yield _after(self.miss)

    def _claimed_experiment(self) -> Experiment | None:
        """The experiment as it would be if the answer were right. None if no secret is near the answer."""
        form = self.step.answer
        answer = (float(round(self.answer[0]) % 180),) if isinstance(form, Arrows) else self.answer
        secrets = possible_secrets(form, self.step.secret)
        near = [secret for secret in secrets if not form.miss(answer, secret.value)]
        if not near:
            return None
        secret = next((each for each in near if each.value == answer), near[len(near) // 2])
        return apply_changes(self.experiment, secret.changes)

    def _difference_from(self, claimed: Experiment) -> Cause:
        """The count that differs most between the true experiment and the `claimed` one."""
        experiment = self.experiment
        keys = (*experiment.counters, *joint_keys(experiment))
        gaps = {key: round(share_of(claimed, key) - share_of(experiment, key), 6) for key in keys}
        key = max(gaps, key=lambda each: abs(gaps[each]), default="")
        if not key or abs(gaps[key]) < _TOO_SMALL_TO_SEE:
            text = "Set up like this, the bench gives the same counts for your answer as for the true one."
            last = next(reversed(experiment.analyzers), "")
            return Cause(f"{text} Another setting may tell them apart.", last)
        counter, share = device_title(experiment, key), percent(share_of(claimed, key), 0)
        text = _IF_RIGHT[experiment.paired, gaps[key] > 0].format(counter=counter, share=share)
        options = getattr(self.step.answer, "options", ())
        written = next((option.why for option in options if option.label == self.answer), "")
        return Cause(
            written or text,
            str(coincidences_with_result(experiment, key)[0][1]) if is_joint(experiment, key) else key,
        )


def expected_bet(step: Predict, bet: tuple[float, ...]) -> Mistake | None:
    """The mistake that the level's author foresaw in the losing `bet`, or None."""
    return _first_fitting(step.mistakes, lambda written: step.are_alike(step.read_bet(written), bet))


def _expected_answer(mistakes: tuple[Mistake, ...], form: Form, answer: Any) -> Mistake | None:
    return _first_fitting(mistakes, lambda written: not form.miss(answer, form.value(written)))


def _first_fitting(mistakes: tuple[Mistake, ...], fits: Callable[[Any], bool]) -> Mistake | None:
    """A mistake that names no answer fits any, and so is tried last."""
    ordered = sorted(mistakes, key=lambda mistake: mistake.answer is None)
    return next((mistake for mistake in ordered if mistake.answer is None or fits(mistake.answer)), None)


def _after(miss: Miss, reason: str = "", at: str = "") -> Cause:
    """The words of `miss`, followed by a `reason`."""
    return Cause(f"{miss.text} {reason}".strip(), at or miss.at, cells=miss.cells)


def _in_place_of(miss: Miss, mistake: Mistake) -> Cause:
    return Cause(mistake.why, mistake.at, cells=miss.cells)
