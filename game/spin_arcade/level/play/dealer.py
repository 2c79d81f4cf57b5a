"""Which secret and which variant of a question a player is given."""

import json
from dataclasses import replace

import numpy as np

from ...physics.experiment import Experiment
from ..changes import Changes, apply_changes, changes_between
from ..model import Level
from ..secrets import NO_SECRET, Secret
from ..steps import Step
from ..variants import AS_WRITTEN
from .bookmark import EarlierAttempts, today


class Dealer:
    """Each draw follows from a random number, its ticket, which a bookmark stores in place of the secret.

    `start` is the experiment as dealt for step `index`, and `bench` is that with the player's changes.
    """

    def __init__(self, level: Level, seed: int | None, past: EarlierAttempts) -> None:
        self.level, self.index = level, 0
        self._seed = int(np.random.default_rng().integers(2**63)) if seed is None else seed
        self._past = past if past.day == today() else replace(past, carried_charges={}, day=0)
        self._ticket_count = past.draws
        self._questions_seen: dict[str, list[int]] = {}  # as in `EarlierAttempts`
        self.variant = AS_WRITTEN
        self._benches_as_written: tuple[Experiment, Experiment] | None = None
        self._secret_step: int | None = None
        self._secret_ticket = 0
        self.secret = NO_SECRET
        self.start = self.bench = level.bench

    @property
    def step(self) -> Step:
        step = self.level.steps[self.index]
        return step if self.variant == AS_WRITTEN else step.varied(self.variant)

    @property
    def variants_seen_before(self) -> list[int]:
        """The variants of this step that the last attempt was asked."""
        return self._past.questions_seen.get(str(self.index), [])

    def ask_variant(self, number: int) -> None:
        """Ask variant `number` of this step, or go back to it as written."""
        if self._benches_as_written:
            (self.start, self.bench), self._benches_as_written = self._benches_as_written, None
        self.variant, step = number, self.level.steps[self.index]
        if number != AS_WRITTEN and (changes := step.variant_benches[number]) is not None:
            self._benches_as_written = self.start, self.bench
            self.start = self.bench = apply_changes(self.start, changes)

    def ask_any_variant(self, numbers: list[int]) -> None:
        self.ask_variant(numbers[self._new_ticket() % len(numbers)])

    def hide_one_of(self, secrets: list[Secret], ticket: int) -> None:
        """Put the one of `secrets` that `ticket` picks on the bench."""
        weights = np.cumsum([secret.weight for secret in secrets])
        pick = np.random.default_rng(ticket).random() * weights[-1]
        self.secret = secrets[int(np.searchsorted(weights, pick))]
        self.start, self.bench = self.benches_with(self.secret.changes)

    def benches_with(self, secret_changes: Changes) -> tuple[Experiment, Experiment]:
        """The starting bench and the player's bench, as they would be with another secret."""
        start = apply_changes(self.level.start(self.index), secret_changes)
        return start, apply_changes(start, changes_between(self.start, self.bench))

    def with_secret_filled_in(self, changes: Changes) -> Changes:
        """`changes`, in which "secret" stands for the number that was found in an earlier step."""
        if not isinstance(self.secret.value, float):
            return changes
        return dict(json.loads(json.dumps(changes, default=str).replace("secret", f"({self.secret.value})")))

    def _new_ticket(self) -> int:
        self._ticket_count += 1
        return int(np.random.default_rng([self._seed, self._ticket_count]).integers(2**48))

    def _reset_bench(self, index: int) -> None:
        self.secret, self._secret_step, self._secret_ticket = NO_SECRET, None, 0
        self.start = self.bench = self.level.start(index)
