"""The player with which `check` proves a level. Each kind of step says how it plays."""

import numpy as np
from numpy.typing import NDArray

from ...host import Work
from ..changes import Changes, apply_changes, outcome_chances
from ..play.attempt import Attempt, Verdict


class SoundPlayer:
    """Knows the level file, as a player knows the brief, but never looks at the secret that was drawn.

    `odds_tables` has, by step and probe, the chance of each end (columns) under each secret (rows).
    """

    def __init__(self, rng: np.random.Generator) -> None:
        self._rng = rng
        self.odds_tables: dict[int, list[NDArray[np.float64]]] = {}

    def play_step(self, attempt: Attempt, guessing: np.random.Generator | None = None) -> Verdict:
        """Play until the step is passed or missed, `guessing` any secret if so asked, and do not proceed."""
        list(self.study(attempt))
        while True:
            guessed = attempt.step.play_blindly(attempt, guessing) if guessing else None
            if (verdict := guessed or attempt.step.play_soundly(attempt, self)).then != "round":
                return verdict
            attempt.proceed()

    def study(self, attempt: Attempt) -> Work[None]:
        """Work out the current step's odds tables, a little at a time, unless they are known."""
        if attempt.index in self.odds_tables:
            return
        tables = []
        for bench in attempt.step.probe_benches(attempt):
            rows = []
            for secret in attempt.step.possible_secrets:
                rows.append(outcome_chances(apply_changes(bench, secret.changes)))
                yield
            tables.append(np.array(rows))
        self.odds_tables[attempt.index] = tables

    def fire(self, attempt: Attempt, probe: Changes, atoms: int) -> NDArray[np.int64]:
        """Returns the counts at each end, which is all that a player is told."""
        attempt.bench = apply_changes(attempt.start, probe)
        attempt.spend(atoms)
        chances = np.array(outcome_chances(attempt.bench))
        return self._rng.multinomial(atoms, chances / chances.sum())
