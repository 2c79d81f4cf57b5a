"""Keeps a player's progress in step with their attempt at one level."""

from dataclasses import replace

from .attempt import Attempt
from .bookmark import Bookmark
from .progress import Progress


class Saver:
    """Writes to `progress` under `level_id`, and marks that level as opened."""

    def __init__(self, progress: Progress, level_id: str) -> None:
        self.progress = progress
        self.level_id = level_id
        self._saved = self.bookmark or Bookmark()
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
        if mark != self._saved and not attempt.won:
            hints, misses = mark.hints - self._saved.hints, mark.misses - self._saved.misses
            self.progress.note_play(self.level_id, mark, max(0, hints), max(0, misses))
            self._saved = mark

    def win(self, attempt: Attempt) -> None:
        self.progress.note_win(self.level_id, attempt.stars)
        self.start_afresh(attempt)

    def start_afresh(self, attempt: Attempt) -> None:
        """Put the level back to its start, keeping what `attempt` leaves to the next one."""
        self.save(attempt)
        self.progress.note_play(self.level_id, attempt.afresh())
