"""Saving a report for the teacher: of everything from the map, or of an assignment."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from ...campaign.assignment import Assignment
from ...campaign.chapters import Chapter
from ...campaign.homework import known_chapters
from ...campaign.progress import FIRST_PROFILE, Progress
from ...campaign.report import Assigned, Report, make_report, report_text
from ...files.file_names import file_name
from ...files.storage import documents_folder, explained, write_atomic
from ...host import host
from ..app import App
from ..dialogs.file_picker import save_as
from ..dialogs.message import Message, Prompt

_SAVED = "Your report is saved as “{name}”, in the folder {folder}"
_DOWNLOADED = "Your report is downloaded as “{name}”. Look for it among your browser's downloads."
_SEND = "The game sends nothing by itself, so give this file to your teacher."
_UNFINISHED = "It shows {won} of {total} levels won. You can play on, and hand in again."


def save_report(app: App, progress: Progress, chapters: Iterable[Chapter]) -> None:
    """Ask where to save a report of `chapters`, and of whatever else the player has played."""

    def save() -> None:
        played = progress.profile.levels
        others = (
            replace(one, entries=tuple(entry for entry in one.entries if entry.id in played))
            for one in known_chapters()
        )
        report = make_report(progress.name, progress.profile, [*chapters, *others])
        save_as(app, "Save your progress report", _name("progress", report), lambda: report_text(report))

    _once_named(app, progress, "Your report", save)


def hand_in(app: App, progress: Progress, assignment: Assignment, done: Callable[[], None]) -> None:
    """Save the report of `assignment` among the player's files, say where, and call `done`."""

    def save() -> None:
        assigned = Assigned(assignment.title, assignment.ids)
        chapters = [*known_chapters(), assignment.chapter]
        report = make_report(progress.name, progress.profile, chapters, assigned)
        name = _name(assignment.title[:24], report)
        elsewhere = partial(host().pick, app, "Save your report", partial(write, report), name)
        try:
            write(report, _unused(documents_folder() / name))
        except OSError as error:
            choices = {"Save somewhere else…": elsewhere, "Cancel": None}
            app.open(Message(app, "Your report is not saved", explained(error), choices))

    def write(report: Report, path: Path) -> None:
        write_atomic(path, report_text(report))
        done()
        total, left = len(assignment.entries), len(assignment.left(progress.profile))
        where = (_DOWNLOADED if host().in_browser else _SAVED).format(name=path.name, folder=path.parent)
        words = [where, _SEND] + [_UNFINISHED.format(won=total - left, total=total)] * bool(left)
        choices: dict[str, Callable[[], None] | None] = {"OK": None}
        if not host().in_browser:
            choices["Save a copy…"] = partial(
                host().pick, app, "Save a copy of your report", partial(write, report), path.name
            )
        app.open(Message(app, "Now send it to your teacher", "\n".join(words), choices))

    _once_named(app, progress, "Hand in", save)


def _once_named(app: App, progress: Progress, title: str, then: Callable[[], None]) -> None:
    """A teacher cannot tell one Player from the next."""

    def sign(name: str) -> None:
        progress.rename(name)
        prompt.close()
        then()

    if progress.name == FIRST_PROFILE:
        prompt = Prompt(app, title, "What is your name? Give it as your teacher knows it.", "", sign)
        app.open(prompt)
    else:
        then()


def _name(subject: str, report: Report) -> str:
    """A file's name is cut short, and must keep the date."""
    when = report.written[:16].replace("T", "-").replace(":", "-")
    return file_name(f"{subject} {report.student[:34]}", f"-{when}.toml")


def _unused(path: Path) -> Path:
    others = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
    return next(other for other in others if not other.exists()) if path.exists() else path
