"""Giving the teacher a report: of everything from the map, or of an assignment."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from ...campaign.chapters import Chapter
from ...campaign.progress import FIRST_PROFILE, Progress
from ...classroom.assignment import Assignment
from ...classroom.homework import known_chapters
from ...classroom.marks.mark import mark_from_profile
from ...classroom.marks.pasted_text import report_as_pasted_text
from ...classroom.marks.report import AssignmentOutline, Report, make_report, report_text
from ...files.file_names import file_name
from ...files.storage import documents_folder, write_atomic, write_error_text
from ...host import ShareOutcome, host
from ...physics.errors import InputError
from ...view.boxes import Column, Row, split
from ...view.canvas import BODY
from ...view.ui import Ui
from ...view.widgets import button, label, text_field
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.file_picker import save_as
from ..dialogs.message import Prompt
from ..dialogs.option_row import option_row
from ..dialogs.saved import show_outside
from .players import PlayersDialog

_ASK_NAME = "What is your name? Give it as your teacher knows it."
_SIGNED = "The report is in the name of {name}."
_FINISHED = "You have won every level. Your mark is {points} out of {total}."
_UNFINISHED = "Your mark so far is {points} out of {total}. You can play on, and hand in again."
_SENDS_NOTHING = "The game sends nothing by itself. Choose the way that your teacher asked for."
_SAVED = "Your report is saved as {name}, in {folder}. Now give that file to your teacher."
_DOWNLOADING = (
    "Look for {name} among your downloads, and give it to your teacher. If it is not there, copy the text."
)
_NOT_SAVED = "Your report is not saved. {cause}"
_COPIED = "Your report is copied. Now paste it where your teacher asked for it."
_NOT_COPIED = "Nothing was copied, because the clipboard cannot be used here. Try another way."
_SHARED = "Your device has taken the report. Check that it was sent to your teacher."
_NOT_SHARED = "Your device would not share the report. Try another way."
_OUTCOME_LINES = 3


class HandInDialog(Dialog):
    """Each way of handing in takes one press. `done` is called once a report may have left the game.

    `path` is the file that was last written, if any.
    """

    title = "Hand in"
    width = 680

    def __init__(
        self, app: App, progress: Progress, assignment: Assignment, done: Callable[[], None]
    ) -> None:
        super().__init__(app)
        self._progress, self._assignment, self._done = progress, assignment, done
        self._asks_name, self._name, self._name_problem = progress.name == FIRST_PROFILE, "", ""
        self._outcome, self._went_wrong = "", False
        self.path: Path | None = None
        self._report: Report | None = None
        self.first_focus = "hand-in:name" if self._asks_name else "hand-in:file"

    def content(self, ui: Ui, column: Column) -> None:
        assignment, profile = self._assignment, self._progress.profile
        mark = mark_from_profile(assignment, profile)
        state = _UNFINISHED if assignment.unwon_entries(profile) or assignment.problems else _FINISHED
        label(ui, column, standing := state.format(points=mark.points, total=mark.total))
        ui.say(standing)
        if self._asks_name:
            self._draw_name_field(ui, column)
        else:
            self._draw_signature(ui, column)
        column.space(4)
        option = partial(option_row, ui, column)
        if host().can_share and option(
            "hand-in:share", "to", "Share…", "Send it by mail, chat or a course's app."
        ):
            self._with_report(self._share)
        if option(
            "hand-in:text", "copy", "Copy as text", "Paste it into a message, or your course's text box."
        ):
            self._with_report(self._copy)
        if option(
            "hand-in:file", "save", "Save a file", "Upload it to your course, or attach it to a message."
        ):
            self._with_report(self._save)
        self._draw_outcome(ui, column)
        if not (ui.typing or ui.focused_control_takes_enter) and ui.key("return"):
            self._with_report(self._save)

    def _draw_signature(self, ui: Ui, column: Column) -> None:
        """The name may be mistyped, or the last student's. A platform's name cannot be changed."""
        label(ui, column, signed := _SIGNED.format(name=self._progress.name), color=ui.theme.muted)
        ui.say(signed)
        if (platform := host().platform) and platform.student:
            return
        if button(ui, "hand-in:player", Row(column.row()), "Not your name?", "person", "quiet"):
            self.close()
            self.app.open(PlayersDialog(self.app, self._progress))

    def _draw_name_field(self, ui: Ui, column: Column) -> None:
        label(ui, column, _ASK_NAME, color=ui.theme.muted)
        wrong = bool(self._name_problem)
        self._name, entered = text_field(ui, "hand-in:name", column.row(48), self._name, wrong=wrong)
        if wrong:
            label(ui, column, self._name_problem, color=ui.theme.bad)
        ui.say(_ASK_NAME, self._name_problem)
        if entered:
            self._with_report(self._save)

    def _draw_outcome(self, ui: Ui, column: Column) -> None:
        """Its room is kept from the start, so that the buttons stay where they are."""
        theme, text = ui.theme, self._outcome or _SENDS_NOTHING
        color = theme.bad if self._went_wrong else theme.accent if self._outcome else theme.muted
        column.space(4)
        height = max(_OUTCOME_LINES * ui.line_height(BODY), ui.text_height(text, column.width))
        ui.paragraph(text, column.row(height), color=color)
        ui.say(text)
        if not host().can_show_folders:
            return
        folder, elsewhere = split(column.row(), 2)
        shown = button(ui, "hand-in:folder", folder, "Show the folder", "folder", enabled=bool(self.path))
        if shown and self.path:
            show_outside(self.app, self.path.parent)
        if button(ui, "hand-in:elsewhere", elsewhere, "Save somewhere else…"):
            self._with_report(self._ask_where)

    def _with_report(self, use: Callable[[Report], None]) -> None:
        progress, assignment = self._progress, self._assignment
        try:
            if self._asks_name and self._name != progress.name:
                progress.rename(self._name)
        except InputError as error:
            self._name_problem = str(error) if self._name.strip() else "Type your name first."
            self.app.sound.play("refuse")
            self.app.ui.move_focus("hand-in:name")
            return
        self._name_problem = ""
        assigned = AssignmentOutline(assignment.title, assignment.ids)
        if not self._report or self._report.student != progress.name:
            chapters = [*known_chapters(), assignment.chapter]
            self._report = make_report(progress.name, progress.profile, chapters, assigned)
        use(self._report)

    def _file_name(self, report: Report) -> str:
        return _report_name(self._assignment.title[:24], report)

    def _share(self, report: Report) -> None:
        def shared(outcome: ShareOutcome) -> None:
            if outcome != "cancelled":
                self._tell(_SHARED if outcome == "shared" else _NOT_SHARED, outcome == "shared")

        # Browsers share only the kinds of file that they know.
        host().share(self._file_name(report).removesuffix(".toml") + ".txt", report_text(report), shared)

    def _copy(self, report: Report) -> None:
        text = report_as_pasted_text(report)
        host().copy_and_check(text, lambda worked: self._tell(_COPIED if worked else _NOT_COPIED, worked))

    def _save(self, report: Report) -> None:
        try:
            self._write(report, _unused_path(documents_folder() / self._file_name(report)))
        except OSError as error:
            cause = f"{error.strerror}." if host().in_browser else write_error_text(error)
            self._tell(_NOT_SAVED.format(cause=cause), False)

    def _ask_where(self, report: Report) -> None:
        host().pick(self.app, "Save your report", partial(self._write, report), self._file_name(report))

    def _write(self, report: Report, path: Path) -> None:
        write_atomic(path, report_text(report))
        self.path = path
        self._tell(
            (_DOWNLOADING if host().in_browser else _SAVED).format(name=path.name, folder=path.parent), True
        )

    def _tell(self, outcome: str, worked: bool) -> None:
        self._outcome, self._went_wrong = outcome, not worked
        if worked:
            self._done()


def save_report(app: App, progress: Progress, chapters: Iterable[Chapter]) -> None:
    """Ask where to save a report of `chapters`, and of whatever else the player has played."""

    def save() -> None:
        profile = progress.profile
        others = (
            replace(one, entries=tuple(entry for entry in one.entries if profile.has_opened(entry.id)))
            for one in known_chapters()
        )
        report = make_report(progress.name, profile, [*chapters, *others])
        save_as(
            app, "Save your progress report", _report_name("progress", report), lambda: report_text(report)
        )

    def sign(name: str) -> None:
        progress.rename(name)
        prompt.close()
        save()

    if progress.name == FIRST_PROFILE:
        app.open(prompt := Prompt(app, "Your report", _ASK_NAME, "", sign))
    else:
        save()


def _report_name(subject: str, report: Report) -> str:
    """The name of the file for `report`. The student's name is cut short, so that the date fits."""
    when = report.written[:16].replace("T", "-").replace(":", "-")
    return file_name(f"{subject} {report.student[:34]}", f"-{when}.toml")


def _unused_path(path: Path) -> Path:
    others = (path.with_stem(f"{path.stem}-{number}") for number in count(2))
    return next(other for other in others if not other.exists()) if path.exists() else path
