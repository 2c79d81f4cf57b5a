"""Keeps a player's progress in step with their attempt at one level."""

from dataclasses import replace

from ..level.changes import changed, changes_between
from ..level.model import Level
from ..level.play.attempt import Attempt
from ..level.play.bookmark import Bookmark
from ..level.play.judging import judge, keeps_bench
from ..physics.errors import InputError
from ..physics.experiment import Experiment
from .progress import Best, Progress


class Saver:
    """Writes to `progress` under `level_id`, and marks that level as opened."""

    def __init__(self, progress: Progress, level_id: str) -> None:
        self.progress = progress
        self.level_id = level_id
        self._saved = self.bookmark or Bookmark()
        self._checked: tuple[Best | None, Experiment | None] = None, None
        progress.note(level_id, lambda record: record)

    @property
    def bookmark(self) -> Bookmark | None:
        return self.progress.profile.record(self.level_id).bookmark

    def save(self, attempt: Attempt) -> None:
        """Write only if something has changed."""
        mark = attempt.bookmark
        if attempt.first_bets.keys() - self.progress.profile.record(self.level_id).first_bets.keys():
            bets = dict(attempt.first_bets)
            self.progress.note(self.level_id, lambda old: replace(old, first_bets=bets | old.first_bets))
        level, verdict = attempt.level, attempt.verdict
        built = verdict and verdict.right and attempt.index == level.last_build
        if level.puzzle and built and attempt.index + 1 < len(level.steps):
            self._keep_if_best(attempt)  # A later step may clear the bench before the level is won.
        if mark != self._saved and not attempt.won:
            hints, misses = mark.hints - self._saved.hints, mark.misses - self._saved.misses
            self.progress.note_play(self.level_id, mark, max(0, hints), max(0, misses))
            self._saved = mark

    def note_failed_run(self) -> None:
        """Count a machine that was shipped and missed."""
        self.progress.note(self.level_id, lambda old: replace(old, failed_runs=old.failed_runs + 1))

    def win(self, attempt: Attempt) -> None:
        self.progress.note_win(self.level_id, attempt.stars)
        if keeps_bench(attempt.level) and attempt.index == attempt.level.last_build:
            self._keep_if_best(attempt)
        self.start_afresh(attempt)

    def best(self, level: Level) -> Experiment | None:
        """Returns the player's smallest winning machine for a puzzle, unless a rewrite has spoilt it."""
        return self._kept(level) if level.puzzle else None

    def _kept(self, level: Level) -> Experiment | None:
        best = self.progress.profile.record(self.level_id).best
        if best != self._checked[0]:
            self._checked = best, _still_winning(level, best) if best else None
        return self._checked[1]

    def _keep_if_best(self, attempt: Attempt) -> None:
        """Of two machines with as many parts, the later is kept, since it is usually the tidier."""
        new = Best(attempt.parts, changes_between(attempt.start, attempt.bench))
        if not judge(attempt.level, attempt.bench).won:
            return
        old = self.progress.profile.record(self.level_id).best
        if old is None or new.parts <= old.parts or self._kept(attempt.level) is None:
            self.progress.note(self.level_id, lambda record: replace(record, best=new))

    def start_afresh(self, attempt: Attempt) -> None:
        """Put the level back to its start, keeping what `attempt` leaves to the next one."""
        self.save(attempt)
        self.progress.note_play(self.level_id, attempt.afresh())


def _still_winning(level: Level, best: Best) -> Experiment | None:
    try:
        machine = changed(level.start(level.last_build or 0), best.changes)
        return machine if judge(level, machine).won else None
    except InputError:
        return None
