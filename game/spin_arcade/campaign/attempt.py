"""One go at a level: its secrets, its budget, its verdicts and its stars."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from ..analysis.losses import lost_key
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from ..physics.histories import Event
from .access import REVEALING, Access, parts_used
from .answers import Choice, Dial, Miss
from .changes import Changes, changed, changes_between, name_of, shares
from .level import MAX_STARS, Level
from .secrets import Secret, option_secrets, own_secret, possible_secrets
from .steps import Build, Do, Gamble, Identify, Measure, Predict, Rationed, Step


@dataclass(frozen=True)
class Verdict:
    """`then` is what `Attempt.proceed` will do: the next step, the next round, the step again, or nothing."""

    right: bool
    text: str
    then: Literal["step", "round", "restart", "stay"]
    cells: tuple[tuple[int, int], ...] = ()


@dataclass(frozen=True)
class Bookmark:
    """Enough to carry on later. It holds what the player changed, and so no secret."""

    step: int = 0
    changes: Changes = field(default_factory=dict)
    hints: int = 0
    misses: int = 0


class Attempt:
    """`bench` is the real bench, secret and all. `allowance` is the atoms left, where they are rationed."""

    def __init__(self, level: Level, seed: int | None = None, bookmark: Bookmark | None = None) -> None:
        self.level = level
        self._rng = np.random.default_rng(seed)
        self.used: Counter[str] = Counter()
        self.won = False
        self.secret = Secret(None, {})
        self.start = self.bench = level.bench
        self.allowance: int | None = None
        self.verdict: Verdict | None = None
        self.bet: str | None = None
        # One a round: right, wrong, or None for a round that was passed.
        self.results: list[bool | None] = []
        self._possible: list[Secret] = []
        self._atoms_before = 0
        self._begin_step(0)
        if bookmark:
            self._resume(bookmark)

    @property
    def step(self) -> Step:
        return self.level.steps[self.index]

    @property
    def access(self) -> Access:
        access = self.level.access(self.index)
        if not (access.hidden or isinstance(self.step, Rationed)):
            return access
        return replace(access, instruments=tuple(n for n in access.instruments or () if n not in REVEALING))

    @property
    def marks(self) -> list[tuple[str, bool]]:
        if self.level.puzzle:
            return self.level.puzzle.marks({"parts": self.parts})
        return self.level.stars.marks(self.used)

    @property
    def parts(self) -> int:
        """How many added parts are wired to the gun, or were when the last build was passed."""
        building = isinstance(self.step, Build)
        return parts_used(self.start, self.bench).total() if building else self.used["parts"]

    @property
    def stars(self) -> int:
        """What a win would earn as things stand."""
        return max(1, MAX_STARS - sum(not kept for _, kept in self.marks))

    @property
    def bookmark(self) -> Bookmark:
        """A step that is passed stays passed, even if the player leaves before going on."""
        index, changes = self.index, changes_between(self.start, self.bench)
        if self.verdict and self.verdict.then == "step" and index + 1 < len(self.level.steps):
            index += 1
            changes = changes if self.level.steps[index].bench is None else {}
        return Bookmark(index, changes, self.used["hints"], self.used["misses"])

    @property
    def counts_atoms(self) -> bool:
        """Whether atoms fired now count against the stars. Given a ration, only rationed ones do."""
        rationed = [isinstance(step, Rationed) for step in self.level.steps]
        return rationed[self.index] or not any(rationed)

    @property
    def hint_costs(self) -> bool:
        """Whether the next hint takes a star."""
        return not self.level.puzzle and self.used["hints"] == self.level.stars.hints and self.stars > 1

    def hint(self) -> None:
        if self.hints_shown < len(self.step.hints):
            self.hints_shown += 1
            self.used["hints"] += 1

    def spend(self, atoms: int) -> None:
        """Note that atoms were fired."""
        if self.allowance is not None:
            if atoms > self.allowance:
                raise InputError(f"Only {self.allowance} atoms are left, not {atoms}.")
            self.allowance -= atoms
        self.used["atoms"] += atoms * self.counts_atoms

    def act(self, action: str, landed: int = 0) -> Verdict | None:
        """Note an action, or atoms that landed. Only a "do" step is won this way."""
        step = self.step
        if not isinstance(step, Do) or self.verdict:
            return None
        self.actions += step.is_done_by(action)
        self.landed += landed if self.actions else 0
        return self._passed("") if self.actions >= step.times and self.landed >= step.atoms else None

    def submit(self, answer: Any = None) -> Verdict:
        """Judge the bench, an answer or a call (None passes). An unreadable answer raises InputError."""
        step = self.step
        if isinstance(step, Gamble):
            return self._call(step, answer)
        if isinstance(step, Identify):
            return self._identify(step, answer)
        if isinstance(step, Predict):
            miss = step.miss(self.bench, answer)
            return self._missed(miss, "step") if miss else self._passed(step.answer_text(self.bench))
        if isinstance(step, Build):
            miss = step.miss(self.bench)
        elif isinstance(step, Measure):
            miss = step.miss(self.bench, answer)
        else:
            miss = Miss("Not yet.")
        return self._missed(miss, "stay") if miss else self._passed("")

    def land(self, event: Event) -> Verdict | None:
        """In a gamble, note where one atom ended. That settles a bet, and may be fatal."""
        step = self.step
        if not isinstance(step, Gamble) or self.verdict:
            return None
        end = event.device if event.kind == "counted" else lost_key(self.bench.counters)
        if self.bet is not None:
            return self._settle(step, end == self.bet, self._bet_text(self.bet, end))
        if event.kind == "lost" and event.wire and f"{event.device}.{event.wire.exit}" == step.fatal:
            return self._settle(step, None, f"Boom! The atom hit that {step.noun}.")
        self._possible = [case for case in self._possible if shares(self._with_secret(case)[1])[end] > 1e-9]
        return None

    def proceed(self) -> None:
        """Move on from the last verdict."""
        verdict, self.verdict = self.verdict, None
        if verdict is None or verdict.then == "stay":
            return
        if verdict.then == "round":
            self._begin_round()
        elif verdict.then == "restart":
            self.used["atoms"] = self._atoms_before
            self.results = []
            self._begin_round()
        elif self.index + 1 < len(self.level.steps):
            self._begin_step(self.index + 1)
        else:
            self.won = True

    def _begin_step(self, index: int) -> None:
        self.index = index
        self.hints_shown = self.actions = self.landed = 0
        self.results = []
        self._atoms_before = self.used["atoms"]
        if self.step.bench is not None:
            self.secret = Secret(None, {})
            self.start = self.bench = self.level.start(index)
        self._begin_round()

    def _begin_round(self) -> None:
        step = self.step
        self.bet = None
        self.allowance = step.atoms if isinstance(step, Rationed) else None
        if isinstance(step, Gamble):
            self._possible = option_secrets(step.cases)
        elif isinstance(step, Identify) and step.fresh:
            self._possible = possible_secrets(step.answer, step.secret)
        else:
            if isinstance(step, Identify):
                self.secret = own_secret(step.answer, step.secret, self.bench)
            return
        pool = self._possible
        if isinstance(step, Gamble) and step.call == "counter":
            # These cases are on show, so a repeat would look as if nothing had happened.
            pool = [case for case in pool if case.value != self.secret.value] or pool
        weights = np.cumsum([secret.weight for secret in pool])
        self.secret = pool[int(np.searchsorted(weights, self._rng.random() * weights[-1]))]
        self.start, self.bench = self._with_secret(self.secret)

    def _with_secret(self, secret: Secret) -> tuple[Experiment, Experiment]:
        """The starting bench and the player's bench, as they are when this is the secret."""
        start = changed(self.level.start(self.index), secret.changes)
        return start, changed(start, changes_between(self.start, self.bench))

    def _resume(self, bookmark: Bookmark) -> None:
        """A fresh secret cannot be stored, so play goes back to the step that draws it."""
        steps = self.level.steps
        if not 0 <= bookmark.step < len(steps):
            return
        first = max((i for i in range(bookmark.step + 1) if steps[i].bench is not None), default=0)
        index = next(
            (i for i in range(first, bookmark.step) if isinstance(steps[i], Rationed)), bookmark.step
        )
        self.secret = Secret(None, {})
        self.start = self.bench = self.level.start(index)
        self._begin_step(index)
        self.used.update(hints=bookmark.hints, misses=bookmark.misses)
        try:
            bench = changed(self.start, bookmark.changes)
        except InputError:
            return  # The level file has changed since.
        if index == bookmark.step and set(self.start.devices) - set(bench.devices) <= set(
            self.access.open or ()
        ):
            self.bench = bench

    def _identify(self, step: Identify, answer: Any) -> Verdict:
        miss = step.answer.miss(answer, self.secret.value)
        words = step.answer.text(self.secret.value)
        truth = f"It was “{words}”." if isinstance(step.answer, Choice) else f"It was {words}."
        self.results.append(miss is None)
        if miss and step.fresh and isinstance(step.answer, Dial):
            miss = Miss(f"You said {step.answer.text(answer)}{step.answer.needed}.")
        if miss:
            return self._missed(Miss(f"{miss.text} {truth}" if step.fresh else miss.text), "restart")
        return self._passed(truth) if len(self.results) == step.rounds else self._say(True, truth, "round")

    def _bet_text(self, bet: str, end: str) -> str:
        """Tells a good call from good luck."""
        odds, went = shares(self.bench), f"It went to {name_of(self.bench, end)}."
        if odds[bet] > 1 - 1e-9:
            return f"{went} That was a sure thing."
        unlucky = end != bet and odds[bet] > odds[end] + 1e-9
        return f"{went} {'Bad luck: your' if unlucky else 'Your'} call had a chance of {odds[bet]:.0%}."

    def _call(self, step: Gamble, call: str | None) -> Verdict:
        if call is None:
            return self._settle(step, None, f"You passed on that {step.noun}. It was “{self.secret.value}”.")
        if call != self.secret.value:
            return self._settle(step, False, f"You called “{call}”; it was “{self.secret.value}”.")
        if step.proof and len(self._possible) > 1:
            other = next(case.value for case in self._possible if case.value != call)
            return self._settle(
                step, False, f"A lucky guess is no proof: “{other}” could have done the same."
            )
        return self._settle(step, True, f"It was “{call}”.")

    def _settle(self, step: Gamble, right: bool | None, text: str) -> Verdict:
        self.results.append(right)
        score = self.results.count(True)
        if score >= step.need:
            return self._passed(text)
        if self.results.count(False) > step.slips or score + step.rounds - len(self.results) < step.need:
            return self._missed(Miss(f"{text} You have {score}; you need {step.need}."), "restart")
        return self._say(bool(right), text, "round")

    def _passed(self, text: str) -> Verdict:
        self.used["parts"] = max(self.used["parts"] * (not self.level.puzzle), self.parts)
        return self._say(True, text, "step")

    def _missed(self, miss: Miss, then: Literal["step", "restart", "stay"]) -> Verdict:
        self.used["misses"] += 1
        self.verdict = Verdict(False, miss.text, then, miss.cells)
        return self.verdict

    def _say(self, right: bool, text: str, then: Literal["step", "round"]) -> Verdict:
        self.verdict = Verdict(right, text, then)
        return self.verdict
