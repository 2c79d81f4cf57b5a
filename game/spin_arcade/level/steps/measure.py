"""The step in which the player works out a number, an arrow or a choice, with as many atoms as they like."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar

from ...analysis.secrecy import Secrets
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..access import AMPLITUDE_INSTRUMENTS, Access, check_places
from ..answers import Form, Miss
from ..changes import Changes, apply_changes, share_of
from ..feedback.explain import measure_miss
from ..variants import AS_WRITTEN, Mistake, Variant
from .answer_skills import skills_of_answer
from .ends import check_counters
from .printout import Printout
from .step import MISTAKE_WINS, WRONG_ANSWER_WINS, Step

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..proof.sound_player import SoundPlayer


@dataclass(frozen=True, kw_only=True)
class Measure(Step):
    """The truth is `value` (or one of `also`), or else the exact share of `counter`, which may be joint.

    With `evidence`, the player must have fired an atom in this level before answering.
    """

    kind: ClassVar[str] = "measure"
    asks_question: ClassVar[bool] = True
    guessing_costs_star: ClassVar[bool] = True
    leaves_bench_unchanged: ClassVar[bool] = True
    answer: Form
    value: Any = None
    also: tuple[Any, ...] = ()
    counter: str = ""
    evidence: bool = False
    wrong: Any = None
    variants: tuple[Variant, ...] = ()
    mistakes: tuple[Mistake, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.value is None) == (not self.counter):
            raise InputError("A measure step needs a value or a counter, and not both.")
        if any((variant.value is None) != (self.value is None) for variant in self.variants):
            raise InputError("Each variant needs a value if the step has one, and none if it has a counter.")
        others = [*(each.value for each in self.variants), *(each.answer for each in self.mistakes)]
        for raw in (self.value, self.wrong, *self.also, *others):
            if raw is not None:
                self.answer.value(raw)

    def check(self, bench: Experiment, access: Access) -> None:
        for changes in self.variant_benches:
            apply_changes(bench, changes)
        super().check(bench, access)
        check_places(bench, [mistake.at for mistake in self.mistakes if mistake.at])
        check_counters(bench, [self.counter] if self.counter else [])

    def theory_gives_answer(self, is_current: bool, access: Access) -> bool:
        # A step with its own value that offers an instrument showing amplitudes means them to be read.
        return bool(self.counter) or (
            is_current and set(AMPLITUDE_INSTRUMENTS).isdisjoint(access.instruments or ())
        )

    @property
    def variant_benches(self) -> Sequence[Changes]:
        return [variant.bench for variant in self.variants]

    def varied(self, number: int) -> "Measure":
        variant = self.variants[number]
        return replace(
            self,
            brief=variant.brief or self.brief,
            hints=variant.hints,
            diagram=variant.diagram or self.diagram,
            value=variant.value,
            also=(),
            after="",
            mistakes=tuple(mistake for mistake in self.mistakes if mistake.answer is None),
        )

    def truth(self, bench: Experiment) -> Any:
        return self.answer.value(round(share_of(bench, self.counter), 4) if self.counter else self.value)

    def truths(self, bench: Experiment) -> list[Any]:
        """Returns every answer that is right for `bench`."""
        return [self.truth(bench), *map(self.answer.value, self.also)]

    def miss(self, bench: Experiment, answer: Any) -> Miss | None:
        misses = [self.answer.miss(answer, truth) for truth in self.truths(bench)]
        return misses[0] if all(misses) else None

    def begin(self, attempt: "Attempt") -> None:
        if self.variants and (seen := attempt.variants_seen_before):
            attempt.ask_any_variant([n for n in range(len(self.variants)) if n not in seen] or [AS_WRITTEN])

    def lacks_evidence(self, attempt: "Attempt") -> bool:
        return self.evidence and not (attempt.used["atoms"] or attempt.has_fired)

    def submit(self, attempt: "Attempt", answer: Any) -> "Verdict":
        miss = measure_miss(self, attempt.bench, answer, attempt.access.open or ())
        attempt.note_question_seen()
        return attempt.pass_unless(miss)

    def own_skills(self) -> Iterator[str]:
        yield from (*super().own_skills(), *skills_of_answer(self.answer))

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        bench, form = attempt.bench, self.answer
        yield from form.flaws(self.truths(bench))
        if self.wrong is not None and not self.miss(bench, form.value(self.wrong)):
            yield WRONG_ANSWER_WINS
        expected = (form.value(each.answer) for each in self.mistakes if each.answer is not None)
        if not all(self.miss(bench, answer) for answer in expected):
            yield MISTAKE_WINS
        for number, changes in enumerate(self.variant_benches):
            truths = self.varied(number).truths(apply_changes(attempt.start, changes))
            yield from (f"Variant {number + 1}: {flaw}" for flaw in form.flaws(truths))
            if any(not self.miss(bench, truth) for truth in truths):
                yield f"Variant {number + 1} has the same answer as the step. Change it."

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        return attempt.submit(self.truth(attempt.bench))

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        return Printout(form=self.answer)

    def answer_text(self, bench: Experiment) -> str:
        return " or ".join(map(self.answer.text, self.truths(bench)))
