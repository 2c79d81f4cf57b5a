"""A learning platform in memory, for tests that need no browser."""

from collections import defaultdict

import spin_arcade.host
from spin_arcade.classroom.scorm.attempt import ScormAttempt

SCORE, STATUS, PROGRESS = "cmi.core.score.raw", "cmi.core.lesson_status", "cmi.suspend_data"


class Course:
    """`kept` is what was committed. It refuses the names in `refused`, where "" stands for a commit."""

    def __init__(self, values=()):
        self.kept = {"cmi.core.student_name": "Müller, Zoë", STATUS: "incomplete", **dict(values)}
        self.refused, self.warnings, self.commits, self._set = set(), [], 0, {}

    def launch(self, assignment, reachable=True):
        values = defaultdict(str, self.kept) if reachable else None
        attempt = ScormAttempt(assignment, values, self._call, self.warnings.append)
        spin_arcade.host.host().platform = attempt
        attempt.send_progress()
        return attempt

    def _call(self, calls, then):
        then([self._result(*call) for call in calls])

    def _result(self, function, name, value=None):
        if name in self.refused:
            return "false"
        if function == "LMSCommit":
            self.kept |= self._set
            self.commits += 1
        else:
            self._set[name] = value
        return "true"
