"""Where a class got stuck: how each level went, from what its students did there."""

from collections import Counter
from dataclasses import dataclass

from ...level.model import Level
from .gradebook import Gradebook, Student
from .report import LevelResult

_MOST_NAMED = 3
# A level that everybody won is still worth a word if each needed this many hints and misses on average.
_HARD_WON = 3
# With fewer hints, wrong answers and missed shipments than this, a student may just have run out of time.
TRIES_OF_STUCK = 3


def is_stuck(line: LevelResult) -> bool:
    """Whether the student kept trying a level that they have neither won nor skipped."""
    return line.status == "started" and line.hints + line.misses + line.failed_runs >= TRIES_OF_STUCK


@dataclass(frozen=True)
class LevelSummary:
    """How a class did on one level. It counts students, except for the totals from `hints` on."""

    line: LevelResult
    level: Level | None
    won: int
    rejected_win_count: int
    stuck_students: list[Student]
    skipped: int
    left_early: int
    unopened: int
    hints: int
    misses: int
    failed_runs: int

    @property
    def opened(self) -> int:
        return self.won + self.rejected_win_count + len(self.stuck_students) + self.skipped + self.left_early

    @property
    def effort(self) -> float:
        """Hints, wrong answers and missed shipments, for each student who opened the level."""
        return (self.hints + self.misses + self.failed_runs) / max(1, self.opened)

    @property
    def commonest_stopping_step(self) -> tuple[int, int, str] | None:
        """In a level of several steps: the one where most stopped, how many did, and its brief."""
        steps = self.level.steps if self.level else ()
        stops = Counter(student.lines[self.line.id].step or 0 for student in self.stuck_students)
        known = [(step, count) for step, count in stops.most_common() if 1 <= step <= len(steps)]
        return (*known[0], steps[known[0][0] - 1].brief) if known and len(steps) > 1 else None


def summarize_levels(book: Gradebook) -> list[LevelSummary]:
    """Returns a summary of each level of `book`, in order."""
    return [_summary(book, line) for line in book.levels.values()]


def hardest(summaries: list[LevelSummary]) -> list[LevelSummary]:
    """Returns the few levels that stopped the most students or, failing that, took the most effort."""
    hard = [summary for summary in summaries if summary.stuck_students or summary.effort >= _HARD_WON]
    return sorted(hard, key=lambda summary: (-len(summary.stuck_students), -summary.effort))[:_MOST_NAMED]


def _summary(book: Gradebook, line: LevelResult) -> LevelSummary:
    players = [student for student in book.students if student.has_opened(line.id)]
    lines = [student.lines[line.id] for student in players]
    stuck = [student for student, own in zip(players, lines, strict=True) if is_stuck(own)]
    statuses = Counter(own.status for own in lines)
    won = sum(bool(student.stars_in(line.id)) for student in players)
    return LevelSummary(
        line,
        book.library.level(line.id),
        won,
        statuses["won"] - won,
        stuck,
        statuses["skipped"],
        statuses["started"] - len(stuck),
        len(book.students) - len(players),
        sum(own.hints for own in lines),
        sum(own.misses for own in lines),
        sum(own.failed_runs for own in lines),
    )
