"""What the game tells a learning platform about one student's homework."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeAlias

from ...campaign.progress import MAX_NAME, Profile, Progress, clean_name
from ...physics.errors import InputError
from ..assignment import Assignment
from ..marks.mark import Mark, mark_from_profile
from .suspend_data import read_suspend_data, suspend_data

# A function of the SCORM 1.2 API, and its arguments.
Call: TypeAlias = tuple[str, ...]
# Makes the calls in order. Their results are passed on later, unless the page has closed.
CallPlatform: TypeAlias = Callable[[list[Call], Callable[[list[str]], None]], None]

_SCORE, _STATUS, _PROGRESS = "cmi.core.score.raw", "cmi.core.lesson_status", "cmi.suspend_data"
_COMMIT = ("LMSCommit", "")
_NAMELESS = "Student"
_UNREACHABLE = "Your course cannot be reached, so your mark is not being sent. Use Hand in when you finish."
_NO_CREDIT = "Your course opened this for review, and records no mark. Use Hand in to send a report instead."
_MARK_REFUSED = "Your course did not accept your latest mark. Use Hand in to send a report instead."
_PROGRESS_REFUSED = "Your course did not keep your progress. Finish on this computer, and use Hand in."


class ScormAttempt:
    """The host's `LearningPlatform`. `values` are the platform's at the launch, or None if it was not found.

    `warn` is told of each new problem.
    """

    def __init__(
        self,
        assignment: Assignment,
        values: Mapping[str, str] | None,
        call_platform: CallPlatform,
        warn: Callable[[str], None],
    ) -> None:
        self._assignment, self._call_platform, self._warn = assignment, call_platform, warn
        self.student, self.problem, self.recorded_percent = "", _UNREACHABLE, 0.0
        self._gives_credit = self._is_completed = False
        self._highest_percent = 0.0
        self._profile = Profile()
        self._sent: list[Call] = []
        self._committed: list[Call] = []
        self._committed_mark: Mark | None = None
        if values is not None:
            self._resume(values)

    def takes_marks_for(self, level_ids: tuple[str, ...]) -> bool:
        return level_ids == self._assignment.ids

    def send_progress(self, commit: bool = False) -> None:
        """Give the platform the stored progress. It saves that if the mark is new, or if told to `commit`."""
        if not self._gives_credit:
            return
        mark = mark_from_profile(self._assignment, self._stored_profile())
        calls: list[Call] = [("LMSSetValue", _PROGRESS, suspend_data(self._profile, self._assignment.ids))]
        # The last score counts and not the best, so a lower one is never sent.
        if mark.points and mark.percent >= self._highest_percent:
            self._highest_percent = mark.percent
            score = {"cmi.core.score.min": "0", "cmi.core.score.max": "100", _SCORE: f"{mark.percent:g}"}
            calls += [("LMSSetValue", *entry) for entry in score.items()]
        commit = (commit and calls != self._committed) or mark != self._committed_mark
        if not commit and calls == self._sent:
            return
        self._sent = calls
        if commit:
            self._committed_mark, calls = mark, [*calls, _COMMIT]
        self._call_platform(calls, partial(self._take_results, mark, calls))

    def _resume(self, values: Mapping[str, str]) -> None:
        self.student = _given_name_first(values["cmi.core.student_name"]) or _NAMELESS
        self.recorded_percent = self._highest_percent = _percent_in(values[_SCORE])
        self._is_completed = values[_STATUS] in ("completed", "passed")
        is_review = values["cmi.core.lesson_mode"] in ("browse", "review")
        self._gives_credit = values["cmi.core.credit"] != "no-credit" and not is_review
        self.problem = "" if self._gives_credit or self.recorded_percent >= 100 else _NO_CREDIT
        try:
            self._profile = read_suspend_data(values[_PROGRESS], self._assignment.ids)
        except InputError as error:
            self._warn(str(error))
        progress = Progress(self._warn)
        progress.merge_player(self.student, self._profile)
        self.student = progress.name

    def _stored_profile(self) -> Profile:
        """Stars that have gone from this computer, as by renaming the player, are first put back."""
        progress, known = Progress(self._warn), self._profile
        stored = progress.profile_of(self.student)
        if any(stored.record(key).stars < known.record(key).stars for key in self._assignment.ids):
            progress.merge_player(self.student, known)
        self._profile = progress.profile_of(self.student)
        return self._profile

    def _take_results(self, mark: Mark, calls: list[Call], results: list[str]) -> None:
        refused = {call[1] for call, result in zip(calls, results, strict=True) if result != "true"}
        mark_arrived = _COMMIT in calls and not refused & {_SCORE, _COMMIT[1]}
        if mark_arrived:
            self.recorded_percent = max(self.recorded_percent, mark.percent)
        if refused & {_SCORE, _COMMIT[1]}:
            self._set_problem(_MARK_REFUSED if _SCORE in refused or mark.points else _UNREACHABLE)
        elif _PROGRESS in refused:
            self._set_problem(_PROGRESS_REFUSED)
        elif mark_arrived:
            self.problem, self._committed = "", calls[:-1]
        # A completed attempt reopens without credit, so this waits until the full mark is safely there.
        if mark_arrived and mark.is_full and not self._is_completed:
            self._is_completed = True
            self._call_platform([("LMSSetValue", _STATUS, "completed"), _COMMIT], self._take_completion)

    def _take_completion(self, results: list[str]) -> None:
        if set(results) != {"true"}:
            self._is_completed = False
            self._warn("Your course has your full mark, but did not list the homework as completed.")

    def _set_problem(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            self._warn(problem)


def _given_name_first(name: str) -> str:
    """Returns a platform's "Last, First" as a player's name, or "" if it holds none."""
    last, _, first = name.rpartition(",")
    try:
        return clean_name(f"{first.strip()} {last.strip()}"[:MAX_NAME])
    except InputError:
        return ""


def _percent_in(score: str) -> float:
    try:
        return min(100.0, max(0.0, float(score))) if math.isfinite(float(score)) else 0.0
    except ValueError:
        return 0.0
