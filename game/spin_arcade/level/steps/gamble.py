"""The step in which the player calls, round after round, where an atom will land or which case was drawn."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Literal

import numpy as np

from ...analysis.losses import lost_key
from ...analysis.secrecy import Secrets
from ...physics.devices import Wire
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.histories import Event
from ..access import Access, check_places
from ..answers import Miss, Option
from ..changes import Changes, apply_changes, shares
from ..feedback.gamble_texts import call_outcome_text, coin_toss_text, most_different_counter
from ..secrets import Secret, option_secrets
from .ends import shares_text
from .printout import Printout
from .rationed import Rationed
from .step import Concealment

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..play.bookmark import AttemptState
    from ..proof.sound_player import SoundPlayer

_BOOM = "Boom! The atom hit that {noun}."
_BOOM_AFTER_PROOF = (
    "Boom! An earlier atom had already proved that {noun} “{truth}”. Next time, stop and call it."
)
_PASSED = "You passed on that {noun}. It was “{truth}”."
_RIGHTLY_PASSED = "You were right to pass on that {noun}. It was “{truth}”."


@dataclass(frozen=True, kw_only=True)
class Gamble(Rationed):
    """Each round one of the `cases` is drawn. Make `need` right calls, with at most `slips` wrong ones.

    A "counter" is called before the atom flies; a "case" after, or passed. With `proof`, a call counts
    only when the atoms have ruled out every other case. An atom lost at the exit `fatal` ends the round.
    """

    kind: ClassVar[str] = "gamble"
    call: Literal["counter", "case"]
    cases: tuple[Option, ...]
    need: int
    slips: int = 0
    calls: tuple[str, ...] = ()
    proof: bool = False
    fatal: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 1 <= self.need <= self.rounds:
            raise InputError(f"need runs from 1 to the number of rounds, {self.rounds}.")
        labels = [case.label for case in self.cases]
        if not labels or len(set(labels)) < len(labels) or not set(self.calls) <= set(labels):
            raise InputError("A gamble needs cases, each with its own label, and calls must be among them.")

    def check(self, bench: Experiment, access: Access) -> None:
        for case in self.cases:
            apply_changes(bench, case.bench)
        super().check(bench, access)
        check_places(bench, [self.fatal] if self.fatal else [])
        if bench.paired:
            raise InputError('A gamble acts on single atoms. With a pair gun, use goal = "identify".')

    @property
    def concealment(self) -> Concealment:
        return Concealment(None, [case.bench for case in self.cases if self.call == "case"], self.cover)

    @property
    def bomb_exits(self) -> frozenset[tuple[str, str]]:
        return frozenset([self.fatal.partition(".")[::2]] if self.fatal else [])

    def choices(self, bench: Experiment) -> tuple[str, ...]:
        """Returns what the player may call."""
        return bench.counters if self.call == "counter" else self.calls or tuple(c.label for c in self.cases)

    @cached_property
    def possible_secrets(self) -> list[Secret]:
        return option_secrets(self.cases)

    @property
    def draws_fresh_secret(self) -> bool:
        return True

    @property
    def player_fires(self) -> bool:
        return self.call == "case"

    def other_benches(self) -> Iterator[Changes]:
        yield from (*self.probes, *(case.bench for case in self.cases))

    def begin_round(self, attempt: "Attempt") -> None:
        # Where a counter is called the case is on show, so a repeat would look as if nothing had happened.
        attempt.draw_new_secret(lambda last, new: self.call == "counter" and new == last)

    def resume(self, attempt: "Attempt", standing: "AttemptState") -> None:
        super().resume(attempt, standing)
        attempt.ruled_out = [case.label for case in self.cases if case.label in standing.ruled_out]
        if standing.called:
            self._end_round(attempt, False, "You left while the atom was flying, so that call is lost.")

    def on_landing(self, attempt: "Attempt", event: Event) -> "Verdict | None":
        bench = attempt.bench
        end = event.device if event.kind == "counted" else lost_key(bench.counters)
        if attempt.bet is not None:
            why = "" if attempt.access.hidden else coin_toss_text(bench)
            text = f"{call_outcome_text(bench, attempt.bet, end)} {why}".strip()
            return self._end_round(attempt, end == attempt.bet, text, end)
        if event.kind == "lost" and event.wire and f"{event.device}.{event.wire.exit}" == self.fatal:
            was_proved = len(self.cases) > 1 and len(self.cases) - len(attempt.ruled_out) == 1
            text = _BOOM_AFTER_PROOF if was_proved else _BOOM
            return self._end_round(attempt, None, text.format(noun=self.noun, truth=attempt.secret.value))
        attempt.ruled_out = [
            case.label
            for case in self.cases
            if case.label in attempt.ruled_out or shares(attempt.benches_with(case.bench)[1])[end] <= 1e-9
        ]
        return None

    def submit(self, attempt: "Attempt", answer: str | None) -> "Verdict":
        """The `answer` is the label of a case, or None to pass."""
        truth = attempt.secret.value
        if answer is None:
            text = _PASSED if truth in self.choices(attempt.bench) else _RIGHTLY_PASSED
            return self._end_round(attempt, None, text.format(noun=self.noun, truth=truth))
        possible = [case.label for case in self.cases if case.label not in attempt.ruled_out]
        if answer != truth:
            why = (
                "Both could give the counts that you saw, so look for a result that only one can give."
                if answer in possible
                else f"Your own atoms had ruled “{answer}” out."
            )
            rival, text = answer, f"You called “{answer}”; it was “{truth}”. {why}"
        elif self.proof and len(possible) > 1:
            rival = next(label for label in possible if label != answer)
            text = f"A lucky guess is no proof: “{rival}” could have done the same."
        else:
            return self._end_round(attempt, True, f"It was “{answer}”.")
        _, rival_bench = attempt.benches_with(next(case.bench for case in self.cases if case.label == rival))
        return self._end_round(attempt, False, text, most_different_counter(attempt.bench, rival_bench))

    def _end_round(self, attempt: "Attempt", right: bool | None, text: str, at: str = "") -> "Verdict":
        results = attempt.results
        results.append(right)
        score = results.count(True)
        if score >= self.need:
            return attempt.pass_step(text)
        if results.count(False) > self.slips or score + self.rounds - len(results) < self.need:
            text = f"{text} That ends this try, with {score} right of the {self.need} needed."
            return attempt.charge_miss(Miss(text, at=at), "restart")
        return attempt.give_verdict(bool(right), text, "round", "" if right else at)

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        if self.call == "case":
            return self._call_likeliest_case(attempt, player)
        # Nothing is hidden, so take the probe and the counter with the best odds.
        bets = [(probe, name) for probe in self.sound_probes for name in attempt.start.counters]
        probe, attempt.bet = max(bets, key=lambda bet: shares(apply_changes(attempt.start, bet[0]))[bet[1]])
        _, verdict = self._fire_one(attempt, player, probe)
        assert verdict
        return verdict

    def _call_likeliest_case(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        tables = player.odds_tables[attempt.index]
        weights = np.array([case.weight for case in self.cases], dtype=float)

        def is_sure() -> bool:
            return bool(np.count_nonzero(weights > 1e-9 * weights.max()) == 1)

        while attempt.allowance and weights.any() and not is_sure():
            turn = attempt.allowance % len(tables)
            column, verdict = self._fire_one(attempt, player, self.sound_probes[turn])
            if verdict:
                return verdict
            weights *= tables[turn][:, column]
        best = self.cases[int(weights.argmax())].label
        may_call = (is_sure() or not self.proof) and best in self.choices(attempt.bench)
        return attempt.submit(best if may_call else None)

    def _fire_one(
        self, attempt: "Attempt", player: "SoundPlayer", probe: Changes
    ) -> "tuple[int, Verdict | None]":
        """Returns where the atom ended, as a column of the odds tables, and any verdict that it brought."""
        column = int(player.fire(attempt, probe, 1).argmax())
        return column, self._land_at(attempt, sorted(shares(attempt.bench))[column])

    def _land_at(self, attempt: "Attempt", end: str) -> "Verdict | None":
        """Any loss is taken as the fatal one, which can only make the level look harder than it is."""
        if end in attempt.bench.counters:
            return attempt.land(Event("counted", end))
        name, _, key = self.fatal.partition(".")
        return attempt.land(Event("lost", name, Wire(name, key, None)))

    def play_blindly(self, attempt: "Attempt", rng: np.random.Generator) -> "Verdict | None":
        choices = self.choices(attempt.bench)
        guess = choices[rng.integers(len(choices))]
        if self.call == "case":
            return attempt.submit(guess)
        attempt.bet, odds = guess, shares(attempt.bench)
        return self._land_at(attempt, str(rng.choice(list(odds), p=list(odds.values()))))

    def answer_text(self, bench: Experiment) -> str:
        tried = apply_changes(bench, self.probes[0]) if self.probes else bench
        return " ".join(
            f"{case.label}: {shares_text(apply_changes(tried, case.bench))}." for case in self.cases
        )

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        return Printout(
            prompt="My rule for calling:",
            key_has_answer=False,
            key_has_counts=False,
            key_secrets=[(case.label, case.bench) for case in self.cases],
            key_probes=self.probes,
        )
