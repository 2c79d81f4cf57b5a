"""Opens the homework of a SCORM package, and joins it to the platform that launched it."""

import json
from collections.abc import Callable
from itertools import count

from ..classroom.assignment import read_assignment
from ..classroom.scorm.attempt import Call, ScormAttempt
from ..files.links import Link, unpack
from ..files.parcels import MAIN, main_document
from ..physics.errors import collected_input_warnings
from ..scenes.app import App
from ..scenes.arrivals import keep_and_show_assignment
from .bridge_sharing import SharingPage
from .host import Browser


class PlatformHomework:
    """Shows the assignment in `link`, with the student's progress in it. A wrong link raises InputError."""

    def __init__(self, app: App, host: Browser, page: SharingPage, link: Link) -> None:
        self._host, self._page = host, page
        self._numbers = count()
        self._awaited: dict[int, Callable[[list[str]], None]] = {}
        parcel = unpack(link)
        with collected_input_warnings() as warnings:
            assignment = read_assignment(main_document(parcel))
        values = json.loads(page.platform_values)
        host.platform = self._attempt = ScormAttempt(assignment, values, self._call, app.warn)
        keep_and_show_assignment(app, assignment, parcel[MAIN], warnings)

    def send_any_change(self, commit: bool = False) -> None:
        """Send the progress if it has been saved since the last time, or else only to `commit` it."""
        if self._host.home_changed or commit:
            self._attempt.send_progress(commit)
            self._host.home_changed = False

    def take_results(self, number: int, results: list[str]) -> None:
        self._awaited.pop(number)(results)

    def _call(self, calls: list[Call], then: Callable[[list[str]], None]) -> None:
        self._awaited[number := next(self._numbers)] = then
        self._page.call_platform(number, json.dumps(calls))
