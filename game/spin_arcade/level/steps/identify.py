"""The step in which the player finds a hidden setting with a ration of atoms."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ...analysis.secrecy import Secrets
from ...analysis.titles import device_title
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.joint import coincidence_keys
from ..access import Access, check_places
from ..answers import Arrows, Choice, Dial, Entries, Form
from ..changes import apply_changes
from ..feedback.explain import identify_miss
from ..secrets import Secret, own_secret, possible_secrets
from ..variants import Mistake
from .answer_skills import skills_of_answer
from .ends import check_counters, check_exclusive
from .printout import BLANK_ROWS, Printout
from .rationed import Rationed
from .step import Concealment

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..proof.sound_player import SoundPlayer

_MOST_SECRETS_IN_KEY = 7


@dataclass(frozen=True, kw_only=True)
class Identify(Rationed):
    """`secret` is a setting such as "gun.state". A choice needs none: each option has its own bench.

    A `fresh` secret is drawn from all that the answer can express; otherwise it is the bench's own.
    Even then a replay draws a fresh one, if there is a brief to ask it `again`.
    The counters in `among` also show their counts out of the atoms that reach any of them.
    """

    kind: ClassVar[str] = "identify"
    answer: Form
    secret: str = ""
    fresh: bool = True
    again: str = ""
    mistakes: tuple[Mistake, ...] = ()
    among: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.answer, Choice) == bool(self.secret):
            raise InputError('Name the secret, like secret = "gun.state", unless the answer is a choice.')
        for mistake in self.mistakes:
            if mistake.answer is not None:
                self.answer.value(mistake.answer)

    def check(self, bench: Experiment, access: Access) -> None:
        super().check(bench, access)
        check_places(bench, [mistake.at for mistake in self.mistakes if mistake.at])
        check_counters(bench, self.among)
        if bench.paired and self.among:
            check_exclusive(bench, self.among)
        secrets = self.possible_secrets
        if self.secret:
            self._check_secret_setting(bench, access)
            secrets = [secrets[0], secrets[-1]]
        for secret in secrets:
            apply_changes(bench, secret.changes)
            self.answer.value(secret.value)
        if not self.fresh:
            own_secret(self.answer, self.secret, bench)

    def _check_secret_setting(self, bench: Experiment, access: Access) -> None:
        check_places(bench, [self.secret])
        form, (name, _, key) = self.answer, self.secret.partition(".")
        if name not in (access.hidden or ()):
            raise InputError(f'The secret is on show. Add "{name}" to hidden.')
        if isinstance(form, Dial):
            fits = key == "state" if form.mixture else key in ("time", "angle", "polar", "azimuth")
        else:
            single = form.count == 1 if isinstance(form, Arrows) else isinstance(form, Entries) and form.state
            fits = single and key == "state" and bench.spin == "1/2" and not bench.paired
        if not fits:
            raise InputError(
                'A dial finds a time, an angle or, with mixture = ["z+", "z-"], the share in a mixture. '
                "One arrow, or entries with state = true, finds the state of a single spin-1/2 atom."
            )
        if isinstance(form, Entries) and form.basis != "x":
            raise InputError("A secret state is asked for in the X basis. Leave basis out.")

    @property
    def concealment(self) -> Concealment:
        cases = [] if self.secret else [secret.changes for secret in self.possible_secrets]
        return Concealment(self.secret.partition(".")[::2], cases, self.cover)

    @cached_property
    def possible_secrets(self) -> list[Secret]:
        return possible_secrets(self.answer, self.secret)

    @property
    def draws_fresh_secret(self) -> bool:
        return self.fresh

    def draw_secret(self, attempt: "Attempt", ticket: int) -> None:
        """The `ticket` 0 picks the bench's own secret, unless the step is `fresh`."""
        if ticket or self.fresh:
            super().draw_secret(attempt, ticket)
        else:
            attempt.secret = own_secret(self.answer, self.secret, attempt.bench)

    @property
    def variant_benches(self) -> Sequence[None]:
        return [None] if self.again else []

    def varied(self, number: int) -> "Identify":
        """Returns the step as a replay asks it. It has only the one variant, whatever the `number`."""
        return replace(self, brief=self.again, hints=(), fresh=True, after="", mistakes=())

    def begin(self, attempt: "Attempt") -> None:
        if self.again and attempt.variants_seen_before:
            attempt.ask_variant(0)

    def begin_round(self, attempt: "Attempt") -> None:
        if not self.fresh:
            attempt.draw_secret(attempt.index, 0)
        elif isinstance(self.answer, Choice):
            # Knowing that the last answer cannot come again would narrow the choice.
            attempt.draw_new_secret(lambda last, new: False)
        else:
            attempt.draw_new_secret(lambda last, new: not self.answer.miss(last, new), across_steps=False)

    def submit(self, attempt: "Attempt", answer: Any) -> "Verdict":
        miss = identify_miss(self, attempt.start, attempt.bench, answer, attempt.secret.value)
        words, is_choice = self.answer.text(attempt.secret.value), isinstance(self.answer, Choice)
        truth = f"It was “{words}”." if is_choice else f"It was {words}."
        attempt.results.append(miss is None)
        attempt.note_question_seen()
        if miss:
            # After an option's own reason, "It" would seem to mean whatever that reason named last.
            with_truth = f"{truth} {miss.text}" if is_choice else f"{miss.text} {truth}"
            return attempt.charge_miss(miss._replace(text=with_truth) if self.fresh else miss, "restart")
        if len(attempt.results) == self.rounds:
            return attempt.pass_step(truth)
        return attempt.give_verdict(True, truth, "round")

    def own_skills(self) -> Iterator[str]:
        yield from (*super().own_skills(), *skills_of_answer(self.answer))

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        if not self.fresh:
            yield from self.answer.flaws([attempt.secret.value])

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        """Share out as many atoms as three stars allow among the probes, and name the likeliest secret."""
        tables, limit = player.odds_tables[attempt.index], attempt.level.stars.atoms
        budget = self.atoms if limit is None else min(self.atoms, limit // self.rounds)
        log_likelihoods = sum(
            np.log(table + 1e-12) @ player.fire(attempt, probe, budget // len(tables))
            for probe, table in zip(self.sound_probes, tables, strict=True)
        )
        return attempt.submit(self.possible_secrets[int(np.argmax(log_likelihoods))].value)

    def play_blindly(self, attempt: "Attempt", rng: np.random.Generator) -> "Verdict":
        return attempt.submit(self.possible_secrets[rng.integers(len(self.possible_secrets))].value)

    def answer_text(self, bench: Experiment) -> str:
        if self.fresh:
            return "The secret is drawn afresh for each attempt; the game judges the answer."
        return self.answer.text(own_secret(self.answer, self.secret, bench).value)

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        header = [
            "What I tried",
            *(device_title(start, key) for key in coincidence_keys(start) or start.counters),
        ]
        possible, listed = self.possible_secrets, []
        if self.fresh and not isinstance(self.answer, Entries):
            listed = possible[:: math.ceil((len(possible) - 1) / (_MOST_SECRETS_IN_KEY - 1))]
        return Printout(
            # The bench may hold the true option. Always picturing the first says nothing about it.
            pictured_changes={} if self.secret or self.fresh else possible[0].changes,
            runs=(header, [[""] * len(header)] * BLANK_ROWS),
            form=self.answer,
            footnote="Each try has a new secret. Write down your last." if self.fresh else "",
            key_has_counts=not self.fresh,
            key_secrets=[(self.answer.text(secret.value), secret.changes) for secret in listed],
            key_probes=self.probes,
        )
