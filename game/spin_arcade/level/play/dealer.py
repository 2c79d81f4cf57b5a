"""Which secret and which variant of a question a player is given."""

from dataclasses import replace

import numpy as np

from ...physics.experiment import Experiment
from ..answers import Choice
from ..changes import changed, changes_between
from ..model import Level
from ..secrets import Secret, option_secrets, own_secret, possible_secrets
from ..steps import Gamble, Identify, Measure, Predict, Rationed, Step
from .bookmark import AS_WRITTEN, Past, today

_MOST_DRAWS = 30


class Dealer:
    """Every draw follows from a ticket, so that a bookmark can bring it back without naming the secret.

    `start` is the experiment as dealt for step `index`, and `bench` is that with the player's changes.
    """

    def __init__(self, level: Level, seed: int | None, past: Past) -> None:
        self.level, self.index = level, 0
        self._seed = int(np.random.default_rng().integers(2**63)) if seed is None else seed
        self._past = past if past.day == today() else replace(past, owed={}, day=0)
        self._draws = past.draws
        self._asked: dict[str, list[int]] = {}
        self._variant = AS_WRITTEN
        self._unvaried: tuple[Experiment, Experiment] | None = None
        self._drawn: tuple[int | None, int] = (None, 0)
        self.secret = Secret(None, {})
        self.start = self.bench = level.bench
        self._possible: list[Secret] = []

    @property
    def step(self) -> Step:
        step = self.level.steps[self.index]
        if self._variant != AS_WRITTEN and isinstance(step, Predict | Measure | Identify):
            return step.varied(self._variant)
        return step

    def _ticket(self) -> int:
        self._draws += 1
        return int(np.random.default_rng([self._seed, self._draws]).integers(2**48))

    def _vary(self, number: int) -> None:
        """Ask variant `number` of this step, or go back to it as written."""
        if self._unvaried:
            (self.start, self.bench), self._unvaried = self._unvaried, None
        self._variant, step = number, self.level.steps[self.index]
        if number != AS_WRITTEN and isinstance(step, Predict | Measure):
            self._unvaried = self.start, self.bench
            self.start = self.bench = changed(self.start, step.variants[number].bench)

    def _deal_bet(self, step: Predict) -> None:
        """Draw a variant that repeating the last answer, or those of the last attempt, would lose."""
        before, told = self._variant, self._past.told.get(str(self.index), [])
        self._vary(AS_WRITTEN)
        benches = [changed(self.start, variant.bench) for variant in step.variants]
        pool = list(range(len(benches)))
        avoided = next(iter(told), AS_WRITTEN) if before == AS_WRITTEN else before
        if avoided in pool:
            pool = [n for n in pool if not step.one_bet_wins(benches[n], benches[avoided])] or pool
        pool = [number for number in pool if number not in told] or pool
        self._vary(pool[self._ticket() % len(pool)])

    def _draw_anew(self, step: Rationed) -> None:
        """Draw a secret that the last answer does not fit, unless knowing that would narrow a choice."""
        for ticket in (self._past.told | self._asked).get(f"{self.index} ticket", []):
            self.start, self.bench = self._with_secret(Secret(None, {}))
            self._draw(self.index, abs(ticket))
        before, again = self.secret.value, self._drawn[0] == self.index
        for _ in range(_MOST_DRAWS):
            self._draw(self.index, self._ticket() + 1)
            if isinstance(step, Identify) and not isinstance(step.answer, Choice):
                stale = again and not step.answer.miss(before, self.secret.value)
            else:
                # A counter's cases are on show, so a repeat would look as if nothing had happened.
                stale = isinstance(step, Gamble) and step.call == "counter" and self.secret.value == before
            if not stale:
                return

    def _draw(self, index: int, ticket: int) -> None:
        """Put the secret of step `index` on the bench: the one that `ticket` picks, or with 0 its own."""
        step, self._drawn = self.level.steps[index], (index, ticket)
        if isinstance(step, Gamble):
            self._possible = option_secrets(step.cases)
        elif isinstance(step, Identify) and (ticket or step.fresh):
            self._possible = possible_secrets(step.answer, step.secret)
        else:
            if isinstance(step, Identify):
                self.secret = own_secret(step.answer, step.secret, self.bench)
            return
        weights = np.cumsum([secret.weight for secret in self._possible])
        pick = np.random.default_rng(ticket).random() * weights[-1]
        self.secret = self._possible[int(np.searchsorted(weights, pick))]
        self.start, self.bench = self._with_secret(self.secret)

    def _with_secret(self, secret: Secret) -> tuple[Experiment, Experiment]:
        """The starting bench and the player's bench, as they are when this is the secret."""
        start = changed(self.level.start(self.index), secret.changes)
        return start, changed(start, changes_between(self.start, self.bench))
