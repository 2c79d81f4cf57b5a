"""The ready-made assignments, and a rough idea of how long any list of levels takes."""

from collections.abc import Iterable
from functools import cache

from ...campaign.chapters import ChapterEntry
from ...files.folders import files_in
from ...files.resources import LEVELS
from ..assignment import Assignment, load_assignment

# These are guesses. No students were timed.
_MINUTES_FOR_A_STEP, _MINUTES_FOR_A_PUZZLE, _MINUTES_FOR_A_HARD_EXTRA = 2.5, 5, 12
_ROUNDED_TO = 5


@cache
def ready_sets() -> dict[str, Assignment]:
    """Returns the assignments that come with the game, in teaching order, by the names of their files."""
    return {path.stem: load_assignment(path) for path in files_in(LEVELS / "assignments", ".toml")}


def rough_minutes(entries: Iterable[ChapterEntry]) -> int:
    """Returns about how long a newcomer needs for these levels, as a multiple of five."""
    return _ROUNDED_TO * max(1, round(sum(map(_minutes_for, entries)) / _ROUNDED_TO))


def _minutes_for(entry: ChapterEntry) -> float:
    steps = len(entry.level.steps)
    if not entry.level.puzzle:
        return _MINUTES_FOR_A_STEP * steps
    building = _MINUTES_FOR_A_HARD_EXTRA if entry.optional else _MINUTES_FOR_A_PUZZLE
    return building + _MINUTES_FOR_A_STEP * (steps - 1)
