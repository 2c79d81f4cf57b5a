"""The step in which the player bets on where the atoms will land."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar

from ...analysis.losses import lost_key
from ...analysis.notation import percent
from ...analysis.secrecy import Knowledge, Secrets
from ...analysis.titles import device_title
from ...files.toml.tables import as_number
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ..access import Access, check_places
from ..answers import Miss
from ..bet_in_progress import BET_STEP, BetInProgress
from ..changes import Changes, apply_changes, share_of, shares
from ..feedback.explain import bet_miss
from ..variants import AS_WRITTEN, BETS_FOR_STARS, Mistake, Variant
from .ends import check_counters, check_exclusive, ends_of
from .passing import OUT_OF, count_out_of, is_about_some, passing_share
from .printout import Printout
from .step import MISTAKE_WINS, WRONG_ANSWER_WINS, Step

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..proof.sound_player import SoundPlayer

_MISS = "You gave {counter} {said}, and in the long run it gets {true}."
_MISS_OF_NONE = "You gave {counter} {said}, and it gets none at all."
_MISS_IN_COUNTS = "Of {whole} that pass, you gave {counter} {said}, and in the long run it gets {true}."
_MISS_OF_NONE_IN_COUNTS = "Of {whole} that pass, you gave {counter} {said}, and it gets none at all."
_ANSWER_IN_COUNTS = "Of {whole} that pass: {counts}."
_VARIANT_HINT = "Find what has changed since the first bet, and then follow one atom from the gun."
_PRINTED_RULE = "Count only those that pass, and predict how {whole} of them are shared out."


@dataclass(frozen=True, kw_only=True)
class Predict(Step):
    """The bet shares out the atoms that end `among` some counters, or else all, with `given` filled in.

    A bet `among` some is held as fractions of those that pass, and shown as counts out of a hundred.
    A bet on pairs always has `among`: the counters of one wing, or joint results.
    With `variants`, the step as written is a free bet, and the stars come from variants after it.
    """

    kind: ClassVar[str] = "predict"
    asks_question: ClassVar[bool] = True
    freezes_bench: ClassVar[bool] = True
    among: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    tolerance: float = 0.05
    wrong: tuple[float, ...] = ()
    variants: tuple[Variant, ...] = ()
    mistakes: tuple[Mistake, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.among and self.given:
            raise InputError("Use among or given, not both: among already leaves the other counters out.")
        if any(variant.value is not None for variant in self.variants):
            raise InputError("The variant of a bet takes no value: the game works out its shares.")
        for mistake in self.mistakes:
            if mistake.answer is not None:
                self.read_bet(mistake.answer)

    @staticmethod
    def read_bet(raw: Any) -> tuple[float, ...]:
        """Returns the shares in `raw`, a bet as a level file writes it. Raises InputError if it is none."""
        if not isinstance(raw, list | tuple):
            raise InputError("Write a bet as a list with one share for each bar, like [0.5, 0.5].")
        return tuple(map(as_number, raw))

    def check(self, bench: Experiment, access: Access) -> None:
        if len(set(self.bars(bench)) - set(self.given)) < 2:
            raise InputError("A prediction needs two places where atoms can end. Add a counter.")
        for changes in self.variant_benches:
            apply_changes(bench, changes)
        super().check(bench, access)
        check_places(bench, [mistake.at for mistake in self.mistakes if mistake.at])
        check_counters(bench, [name for name in self.given if name != lost_key(bench.counters)])
        check_counters(bench, self.among)
        if bench.paired:
            check_exclusive(bench, self.among)

    @property
    def variant_benches(self) -> Sequence[Changes]:
        return [variant.bench for variant in self.variants]

    def varied(self, number: int) -> "Predict":
        variant = self.variants[number]
        brief = variant.brief or "Look closely, for the bench has changed. Where do the atoms land now?"
        hints = variant.hints or (_VARIANT_HINT,)
        return replace(self, brief=brief, hints=hints, diagram=variant.diagram, after="", mistakes=())

    def bars(self, bench: Experiment, secrets: Secrets | None = None) -> tuple[str, ...]:
        """The counters of `bench` to bet on, and lost atoms if some value of the `secrets` loses any."""
        if self.among:
            return self.among
        if secrets and Knowledge(bench, secrets).may_lose:
            return (*bench.counters, lost_key(bench.counters))
        return ends_of(bench)

    def shares(self, bench: Experiment) -> dict[str, float]:
        """Returns the exact shares of the atoms that the bet is about."""
        if not self.among:
            return shares(bench)
        whole = passing_share(bench, self.among)
        if not whole:
            raise InputError("No atom reaches the counters in among, so there is nothing to bet on.")
        return {name: share_of(bench, name) / whole for name in self.among}

    def is_in_counts(self, bench: Experiment, has_secrets: bool) -> bool:
        """Whether the bet is asked in counts. With secrets, the wording must not tell whether all pass."""
        return bool(self.among) if has_secrets else is_about_some(bench, self.among)

    def one_bet_wins(self, *benches: Experiment) -> bool:
        """Returns whether some bet would be right on every one of the `benches`."""
        found = [self.shares(bench) for bench in benches]
        columns = ([each.get(name, 0.0) for each in found] for name in set().union(*found))
        return all(max(column) - min(column) <= 2 * self.tolerance + 1e-9 for column in columns)

    def are_alike(self, bet: tuple[float, ...], other: tuple[float, ...]) -> bool:
        """Returns whether no share of `bet` is further from that of the `other` than the tolerance."""
        gaps = [abs(one - two) for one, two in zip(bet, other, strict=False)]
        return len(bet) == len(other) and max(gaps) <= self.tolerance + 1e-9

    def opening_bet(self, bench: Experiment, secrets: Secrets | None = None) -> BetInProgress:
        """Returns the bet as the player finds it on `bench`, with only the given bars filled in."""
        return BetInProgress(self.bars(bench, secrets), {name: shares(bench)[name] for name in self.given})

    def truth(self, bench: Experiment) -> tuple[float, ...]:
        return tuple(self.shares(bench)[name] for name in self.bars(bench))

    def miss(self, bench: Experiment, answer: tuple[float, ...]) -> Miss | None:
        ends = (
            self.among
            or (*bench.counters, lost_key(bench.counters))[: max(len(answer), len(self.bars(bench)))]
        )
        rows = [(name, said, self.shares(bench)[name]) for name, said in zip(ends, answer, strict=True)]
        # Of two equal errors, the counter that stays emptier is the bigger surprise.
        name, said, true = max(rows, key=lambda row: (round(abs(row[1] - row[2]), 6), -row[2]))
        if abs(said - true) <= self.tolerance + 1e-9:
            return None
        if is_about_some(bench, self.among):
            text = _MISS_IN_COUNTS if true else _MISS_OF_NONE_IN_COUNTS
            numbers = {"said": count_out_of(said), "true": count_out_of(true)}
        else:
            text = _MISS if true else _MISS_OF_NONE
            numbers = {"said": percent(said, 1), "true": percent(true)}
        return Miss(text.format(counter=device_title(bench, name), whole=OUT_OF, **numbers), at=name)

    def begin_round(self, attempt: "Attempt") -> None:
        """After the free bet, ask a variant that repeating the last answer or the last attempt would lose."""
        if not attempt.results:
            return
        last, seen = attempt.variant, attempt.variants_seen_before
        attempt.ask_variant(AS_WRITTEN)
        benches = [apply_changes(attempt.start, changes) for changes in self.variant_benches]
        pool = list(range(len(benches)))
        avoided = next(iter(seen), AS_WRITTEN) if last == AS_WRITTEN else last
        if avoided in pool:
            pool = [n for n in pool if not self.one_bet_wins(benches[n], benches[avoided])] or pool
        # If the lesson is that atoms split, two sure things would never test it.
        if last != AS_WRITTEN and self._is_sure(benches[last]) and not self._is_sure(attempt.start):
            pool = [number for number in pool if not self._is_sure(benches[number])] or pool
        attempt.ask_any_variant([number for number in pool if number not in seen] or pool)
        attempt.hints_shown = 0

    def _is_sure(self, bench: Experiment) -> bool:
        return max(self.truth(bench)) > 1 - 1e-9

    def submit(self, attempt: "Attempt", answer: tuple[float, ...]) -> "Verdict":
        bench = attempt.bench
        miss = bet_miss(self, bench, answer, bool(attempt.access.hidden))
        if attempt.variant == AS_WRITTEN:
            bars = zip(self.among or (*bench.counters, lost_key(bench.counters)), answer, strict=False)
            attempt.first_bets[str(attempt.index + 1)] = {name: round(share, 4) for name, share in bars}
        attempt.charge("bets", 1 if miss and not attempt.free_bet else 0)
        attempt.results.append(not miss)
        more = self.variants and len(attempt.results) <= BETS_FOR_STARS
        text, at = (miss.text, miss.at) if miss else (self.answer_text(bench), "")
        return attempt.give_verdict(not miss, text, "round" if more else "step", at)

    def on_level_won(self, attempt: "Attempt") -> None:
        attempt.ask_variant(AS_WRITTEN)  # The debrief speaks of that one.

    def is_free_bet(self, attempt: "Attempt") -> bool:
        return attempt.variant == AS_WRITTEN and any(step.has_star_bets for step in attempt.level.steps)

    @property
    def has_star_bets(self) -> bool:
        return bool(self.variants)

    def star_conditions(self, attempt: "Attempt") -> dict[str, bool]:
        return {"Win every bet that is for a star": not attempt.charged["bets"]}

    def own_skills(self) -> Iterator[str]:
        yield from ("bets", *super().own_skills())

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        yield from self._bar_flaws(attempt.bench)
        benches = [apply_changes(attempt.start, changes) for changes in self.variant_benches]
        if any(all(self.one_bet_wins(one, other) for other in benches) for one in benches):
            yield "One blind bet can win every variant. Add a variant with a clearly different answer."
        for number, bench in enumerate(benches, 1):
            flawed = replace(self, wrong=(), mistakes=())._bar_flaws(bench)
            yield from (f"Variant {number}: {flaw}" for flaw in flawed)

    def _bar_flaws(self, bench: Experiment) -> Iterator[str]:
        truth = dict(zip(self.bars(bench), self.truth(bench), strict=True))
        expected = [self.read_bet(each.answer) for each in self.mistakes if each.answer is not None]
        if any(len(bet) != len(truth) for bet in (self.wrong, *expected) if bet):
            raise InputError(f"The wrong answer needs a share for each of: {', '.join(truth)}.")
        free, split = [name for name in truth if name not in self.given], self.opening_bet(bench)

        def wins(bet: dict[str, float]) -> bool:
            return not self.miss(bench, tuple(bet.values()))

        if split.complete and wins(split.shares):
            yield "It is already won at the start, as the given bars hold all the atoms. Give fewer bars."
        # Every bet lies between those that put everything on one bar.
        elif all(wins(split.shares | {name: split.room}) for name in free):
            yield "Every bet wins. Narrow the tolerance, or give fewer bars."
        # One bar can take up what the others leave, and so need not be on a stop of its slider.
        gaps = [abs(truth[name] - round(truth[name] / BET_STEP) * BET_STEP) for name in free]
        if len([gap for gap in gaps if gap > self.tolerance + 1e-9]) > 1:
            yield "The bars move in steps of 1%, so no bet comes near enough. Widen the tolerance."
        if self.wrong and not self.miss(bench, self.wrong):
            yield WRONG_ANSWER_WINS
        if not all(self.miss(bench, bet) for bet in expected):
            yield MISTAKE_WINS

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        return attempt.submit(self.truth(attempt.bench))

    def answer_text(self, bench: Experiment) -> str:
        in_counts = is_about_some(bench, self.among)
        text = ", ".join(
            f"{device_title(bench, name)} {count_out_of(share) if in_counts else percent(share)}"
            for name, share in zip(self.bars(bench), self.truth(bench), strict=True)
        )
        return _ANSWER_IN_COUNTS.format(whole=OUT_OF, counts=text) if in_counts else f"{text}."

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        bars = self.bars(start, secrets)
        given = [percent(shares(start)[name], 0) if name in self.given else "" for name in bars]
        rows = [["I predict", *given], ["I counted", *[""] * len(bars)]]
        return Printout(
            rule=_PRINTED_RULE.format(whole=OUT_OF) if self.is_in_counts(start, bool(secrets.hidden)) else "",
            runs=(["", *(device_title(start, name) for name in bars)], rows),
        )
