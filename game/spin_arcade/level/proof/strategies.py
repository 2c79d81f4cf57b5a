"""Players for `check`. The sound one reasons from counts alone; the blind one fires nothing and guesses."""

import json
from typing import Any

import numpy as np
from numpy.random import Generator

from ...host import Work
from ...physics.devices import Wire
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.histories import Event
from ..access import FIRING
from ..bell.step import Bell
from ..changes import Changes, changed, odds, shares
from ..play.attempt import Attempt, Verdict
from ..secrets import Secret, option_secrets, possible_secrets
from ..steps import Build, Do, Gamble, Identify, Measure, Predict


def reference_bench(attempt: Attempt, changes: Changes) -> Experiment:
    """In a solution, the word "secret" stands for the number that an earlier step revealed."""
    if isinstance(attempt.secret.value, float):
        changes = json.loads(json.dumps(changes, default=str).replace("secret", f"({attempt.secret.value})"))
    return changed(attempt.bench, changes)


class SoundPlayer:
    """Knows the level file, as a player knows the brief, but never looks at the secret that was drawn."""

    def __init__(self, rng: Generator) -> None:
        self._rng = rng
        self._tables: dict[int, tuple[list[Secret], Any]] = {}

    def play_step(self, attempt: Attempt) -> Verdict:
        """Play until the step is passed or missed. The verdict is left for the caller to proceed from."""
        list(self.study(attempt))
        while (verdict := self._play_round(attempt)).then == "round":
            attempt.proceed()
        return verdict

    def _play_round(self, attempt: Attempt) -> Verdict:
        step = attempt.step
        if isinstance(step, Identify):
            return self._identify(attempt, step)
        if isinstance(step, Gamble):
            return self._bet(attempt, step) if step.call == "counter" else self._call(attempt, step)
        if isinstance(step, Do):
            for _ in range(step.times):
                attempt.act(step.action)
            return attempt.verdict or attempt.act("", step.atoms) or attempt.submit()
        if isinstance(step, Build):
            solved = reference_bench(attempt, step.solution)
            if breach := attempt.access.breach(attempt.bench, solved):
                raise InputError(f"Step {attempt.index + 1}: The solution cannot be built. {breach}")
            attempt.bench = solved
            return attempt.submit()
        if isinstance(step, Bell):
            for cards in step.rules.every_card[: step.give_up_after]:
                attempt.follow((cards,))
            attempt.follow(step.solved)
            return attempt.submit()
        assert isinstance(step, Predict | Measure)
        return attempt.submit(step.truth(attempt.bench))

    def study(self, attempt: Attempt) -> Work[None]:
        """Tabulate once, for each probe, the chance of each end (columns) under each secret (rows)."""
        step = attempt.step
        if attempt.index in self._tables or not isinstance(step, Identify | Gamble):
            return
        if not set(attempt.access.controls or ()) & set(FIRING) and getattr(step, "call", "") != "counter":
            raise InputError("No control fires the gun.")
        if isinstance(step, Identify):
            secrets = possible_secrets(step.answer, step.secret)
        else:
            secrets = option_secrets(step.cases)
        start, tables = attempt.level.start(attempt.index), []
        for probe in step.probes or ({},):
            bench, rows = changed(start, probe), []
            if breach := attempt.access.breach(start, bench):
                raise InputError(f"A probe cannot be built. {breach}")
            for secret in secrets:
                rows.append(odds(changed(bench, secret.changes)))
                yield
            tables.append(np.array(rows))
        self._tables[attempt.index] = secrets, tables

    def _fire(self, attempt: Attempt, probe: Changes, atoms: int) -> Any:
        """The counts at each end: all that the player is told."""
        attempt.bench = changed(attempt.start, probe)
        attempt.spend(atoms)
        chances = np.array(odds(attempt.bench))
        return self._rng.multinomial(atoms, chances / chances.sum())

    def _fire_one(self, attempt: Attempt, step: Gamble, probe: Changes) -> tuple[int, Verdict | None]:
        column = int(self._fire(attempt, probe, 1).argmax())
        return column, attempt.land(_ending(attempt, step, sorted(shares(attempt.bench))[column]))

    def _identify(self, attempt: Attempt, step: Identify) -> Verdict:
        secrets, tables = self._tables[attempt.index]
        # It spends no more than three stars allow.
        limit = attempt.level.stars.atoms
        budget = step.atoms if limit is None else min(step.atoms, limit // step.rounds)
        fit = sum(
            np.log(table + 1e-12) @ self._fire(attempt, probe, budget // len(tables))
            for probe, table in zip(step.probes or ({},), tables, strict=True)
        )
        return attempt.submit(secrets[int(np.argmax(fit))].value)

    def _bet(self, attempt: Attempt, step: Gamble) -> Verdict:
        """Here nothing is hidden: it picks the probe and the counter with the best odds."""
        bets = [
            (shares(changed(attempt.start, probe))[name], name, probe)
            for probe in step.probes or ({},)
            for name in attempt.start.counters
        ]
        _, attempt.bet, probe = max(bets, key=lambda bet: bet[0])
        verdict = self._fire_one(attempt, step, probe)[1]
        assert verdict
        return verdict

    def _call(self, attempt: Attempt, step: Gamble) -> Verdict:
        secrets, tables = self._tables[attempt.index]
        weights = np.array([secret.weight for secret in secrets], dtype=float)
        while attempt.allowance and np.count_nonzero(weights > 1e-9 * weights.max()) > 1:
            turn = attempt.allowance % len(tables)
            column, verdict = self._fire_one(attempt, step, (step.probes or ({},))[turn])
            if verdict:
                return verdict
            weights *= tables[turn][:, column]
        best = secrets[int(weights.argmax())].value
        sure = np.count_nonzero(weights > 1e-9 * weights.max()) == 1
        return attempt.submit(
            best if (sure or not step.proof) and best in step.choices(attempt.bench) else None
        )


def _ending(attempt: Attempt, step: Gamble, end: str) -> Event:
    """Any loss is taken as the fatal one, which can only make the level look harder than it is."""
    name, _, key = step.fatal.partition(".")
    return (
        Event("counted", end) if end in attempt.bench.counters else Event("lost", name, Wire(name, key, None))
    )


def guess_step(attempt: Attempt, rng: Generator) -> Verdict:
    """Guess at random through an identify or gamble step."""
    step = attempt.step
    assert isinstance(step, Identify | Gamble)
    if isinstance(step, Identify):
        guesses = [secret.value for secret in possible_secrets(step.answer, step.secret)]
    else:
        guesses = list(step.choices(attempt.bench))
    while True:
        guess = guesses[rng.integers(len(guesses))]
        if isinstance(step, Gamble) and step.call == "counter":
            attempt.bet, found = guess, shares(attempt.bench)
            verdict = attempt.land(
                _ending(attempt, step, str(rng.choice(list(found), p=list(found.values()))))
            )
        else:
            verdict = attempt.submit(guess)
        assert verdict
        if verdict.then != "round":
            return verdict
        attempt.proceed()
