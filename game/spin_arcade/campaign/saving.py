"""Keeps a player's progress in step with their attempt at one level."""

from dataclasses import replace

from ..level.changes import changes_between
from ..level.model import Level
from ..level.play.attempt import Attempt
from ..level.play.bookmark import Bookmark
from ..level.play.judging import judge, keeps_winning_bench
from ..physics.experiment import Experiment
from .bench_rescue import displaced_benches, machine_if_winning, start_text
from .displaced_benches import DisplacedBenches
from .progress import Best, Progress, Record

_DISPLACED = "Your saved bench no longer fits “{title}”. It is kept in the laboratory."


class Saver:
    """Writes to `progress` under `level_id`, and marks that level as opened."""

    def __init__(self, progress: Progress, level_id: str) -> None:
        self.progress = progress
        self.level_id = level_id
        self._saved = self.bookmark or Bookmark()
        self._judged_best: tuple[Best | None, Experiment | None] = None, None
        self._may_overwrite: bool | None = None
        progress.note(level_id, lambda record: record)

    @property
    def bookmark(self) -> Bookmark | None:
        return self._record.bookmark

    @property
    def _record(self) -> Record:
        return self.progress.profile.record(self.level_id)

    def save(self, attempt: Attempt) -> None:
        """Write only if something has changed."""
        mark, level, verdict = attempt.bookmark, attempt.level, attempt.verdict
        if attempt.first_bets.keys() - self._record.first_bets.keys():
            bets = dict(attempt.first_bets)
            self.progress.note(self.level_id, lambda old: replace(old, first_bets=bets | old.first_bets))
        if not self.keep_displaced_benches(level):
            return
        built = verdict and verdict.right and attempt.index == level.last_build
        if level.puzzle and built and attempt.index + 1 < len(level.steps):
            self._keep_if_best(attempt)  # A later step may clear the bench before the level is won.
        if mark != self._saved and not attempt.won:
            hints, misses = mark.hints - self._saved.hints, mark.misses - self._saved.misses
            start = start_text(level, mark.step) if mark.changes else ""
            self.progress.note_play(self.level_id, mark, max(0, hints), max(0, misses), start)
            self._saved = mark

    def note_failed_run(self) -> None:
        """Count a machine that was shipped and missed."""
        self.progress.note(self.level_id, lambda old: replace(old, failed_runs=old.failed_runs + 1))

    def win(self, attempt: Attempt) -> None:
        self.keep_displaced_benches(attempt.level)  # The stars are stored even if this fails.
        self.progress.note_win(self.level_id, attempt.stars, attempt.was_shown_steps)
        if keeps_winning_bench(attempt.level) and attempt.index == attempt.level.last_build:
            self._keep_if_best(attempt)
        self.start_afresh(attempt)

    def start_afresh(self, attempt: Attempt) -> None:
        """Put the level back to its start, keeping what `attempt` leaves to the next one."""
        self.save(attempt)
        self.progress.note_play(self.level_id, attempt.replay_bookmark())

    def best(self, level: Level) -> Experiment | None:
        """Returns the player's smallest winning machine for a puzzle, unless a rewrite has spoilt it."""
        stored = self._record.best
        return self._best_machine(level) if level.puzzle and not (stored and stored.was_shown) else None

    def _best_machine(self, level: Level) -> Experiment | None:
        best = self._record.best
        if best != self._judged_best[0]:
            self._judged_best = best, machine_if_winning(level, best) if best else None
        return self._judged_best[1]

    def _keep_if_best(self, attempt: Attempt) -> None:
        """Of two machines with as many parts, the later is kept, since it is usually the tidier."""
        level, old = attempt.level, self._record.best
        if not judge(level, attempt.bench).won:
            return
        new = Best(
            attempt.parts,
            changes_between(attempt.start, attempt.bench),
            start_text(level, attempt.index),
            attempt.was_shown_steps,
        )
        is_better = old is None or (new.was_shown, new.parts) <= (old.was_shown, old.parts)
        if is_better or self._best_machine(level) is None:
            self.progress.note(self.level_id, lambda record: replace(record, best=new))

    def keep_displaced_benches(self, level: Level) -> bool:
        """The first time, keep any saved bench that no longer fits `level`. Returns False if that failed."""
        if self._may_overwrite is None:
            self._may_overwrite = True
            for bench in displaced_benches(self.progress, self.level_id, level):
                kept = DisplacedBenches(self.progress.notify, self.progress.stored)
                if kept.add(bench) and not kept.failed:
                    self.progress.notify(_DISPLACED.format(title=level.title))
                self._may_overwrite &= not kept.failed
        return self._may_overwrite
