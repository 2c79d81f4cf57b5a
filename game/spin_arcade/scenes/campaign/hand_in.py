"""Saving a report for the teacher: of everything from the map, or of an assignment."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from ...campaign.chapters import Chapter
from ...campaign.progress import FIRST_PROFILE, Progress
from ...classroom.assignment import Assignment
from ...classroom.homework import known_chapters
from ...classroom.marks.report import AssignmentOutline, Report, make_report, report_text
from ...files.file_names import file_name
from ...files.storage import documents_folder, write_atomic, write_error_text
from ...host import host
from ...view.boxes import Column
from ...view.ui import Ui
from ...view.widgets import label
from ..app import App
from ..dialogs.file_picker import save_as
from ..dialogs.message import Message, Prompt

_SEND = "Your report is saved, but the game sends nothing by itself. Give your teacher this file:"
_FINISHED = "It shows that you have won every level. Well done!"
_UNFINISHED = "It shows {won} of {total} levels won. You can play on, and hand in again."


class Receipt(Message):
    """Says that the report of `won` levels out of `total` is at `path`, and what to do with it."""

    width = 680

    def __init__(self, app: App, path: Path, won: int, total: int, save_copy: Callable[[], None]) -> None:
        copying = {} if host().in_browser else {"Save a copy…": save_copy}
        super().__init__(app, "Now send it to your teacher", _SEND, {"OK": None, **copying})
        self.path = path
        self._where = "Among your browser's downloads" if host().in_browser else f"In {path.parent}"
        self._state = _UNFINISHED.format(won=won, total=total) if won < total else _FINISHED

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, self.text)
        column.space()
        label(ui, column, self.path.name, color=ui.theme.accent, bold=True)
        label(ui, column, self._where, color=ui.theme.muted)
        column.space()
        label(ui, column, self._state)
        ui.say(self.text, self.path.name, self._where, self._state)


def save_report(app: App, progress: Progress, chapters: Iterable[Chapter]) -> None:
    """Ask where to save a report of `chapters`, and of whatever else the player has played."""

    def save() -> None:
        played = progress.profile.levels
        others = (
            replace(one, entries=tuple(entry for entry in one.entries if entry.id in played))
            for one in known_chapters()
        )
        report = make_report(progress.name, progress.profile, [*chapters, *others])
        save_as(
            app, "Save your progress report", _report_name("progress", report), lambda: report_text(report)
        )

    _once_named(app, progress, "Your report", save)


def hand_in(app: App, progress: Progress, assignment: Assignment, done: Callable[[], None]) -> None:
    """Save the report of `assignment` among the player's files, say where, and call `done`."""

    def save() -> None:
        assigned = AssignmentOutline(assignment.title, assignment.ids)
        chapters = [*known_chapters(), assignment.chapter]
        report = make_report(progress.name, progress.profile, chapters, assigned)
        name = _report_name(assignment.title[:24], report)
        elsewhere = partial(host().pick, app, "Save your report", partial(write, report), name)
        try:
            write(report, _unused_path(documents_folder() / name))
        except OSError as error:
            choices = {"Save somewhere else…": elsewhere, "Cancel": None}
            app.open(Message(app, "Your report is not saved", write_error_text(error), choices))

    def write(report: Report, path: Path) -> None:
        write_atomic(path, report_text(report))
        done()
        won = len(assignment.entries) - len(assignment.unwon_entries(progress.profile))
        save_copy = partial(host().pick, app, "Save a copy of your report", partial(write, report), path.name)
        app.open(Receipt(app, path, won, len(assignment.ids), save_copy))

    _once_named(app, progress, "Hand in", save)


def _once_named(app: App, progress: Progress, title: str, then: Callable[[], None]) -> None:
    """Call `then`, first asking for a name if the player still has the default one."""

    def sign(name: str) -> None:
        progress.rename(name)
        prompt.close()
        then()

    if progress.name == FIRST_PROFILE:
        prompt = Prompt(app, title, "What is your name? Give it as your teacher knows it.", "", sign)
        app.open(prompt)
    else:
        then()


def _report_name(subject: str, report: Report) -> str:
    """The name of the file for `report`. The student's name is cut short, so that the date fits."""
    when = report.written[:16].replace("T", "-").replace(":", "-")
    return file_name(f"{subject} {report.student[:34]}", f"-{when}.toml")


def _unused_path(path: Path) -> Path:
    others = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
    return next(other for other in others if not other.exists()) if path.exists() else path
