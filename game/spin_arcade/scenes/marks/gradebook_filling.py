"""Putting a class's marks into a learning platform's export of its gradebook, in the game."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...classroom.marks.gradebook import Gradebook
from ...classroom.marks.platform_export import load_export
from ...classroom.marks.roster_matching import FilledGradebook, fill_gradebook
from ...files.file_names import file_name
from ...host import host
from ...physics.errors import InputError
from ...view.boxes import TARGET, Column, Row
from ...view.canvas import HEADING
from ...view.ui import Ui
from ...view.widgets import button, label, note
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message
from ..dialogs.saved import save_and_offer

_TITLE = "Fill a gradebook"
_INTRODUCTION = (
    "Export your gradebook from Canvas or Moodle as a CSV file. You will get it back with one more column, "
    "of marks in per cent, to import there."
)
_PICK = "Open the gradebook's export"
_HEADLINE = "Marks: {marks} of {students}"
_COLUMN = "The new column gives it in per cent."
_ALL_MATCHED = "Every report was matched to a student."
_IMPORT = "Import this file into the gradebook that you exported."


def offer_to_fill_gradebook(app: App, book: Gradebook) -> None:
    """Ask for a platform's export, and show how the marks of `book` go into it."""

    def use(path: Path) -> None:
        try:
            app.open(FilledGradebookDialog(app, book, fill_gradebook(book, load_export(path))))
        except InputError as error:
            app.open(Message(app, "That gradebook cannot be filled", str(error), choices))

    choices = {"Choose the export…": partial(host().pick, app, _PICK, use, suffix=".csv"), "Cancel": None}
    app.open(Message(app, _TITLE, _INTRODUCTION, choices))


class FilledGradebookDialog(Dialog):
    """Names everyone who was not matched, before the `filled` export is saved."""

    title = _TITLE
    width = 760
    footer_height = TARGET
    first_focus = "gradebook:save"
    closes_on_a_click_outside = False

    def __init__(self, app: App, book: Gradebook, filled: FilledGradebook) -> None:
        super().__init__(app)
        self.filled, self._book = filled, book
        self.headline = _HEADLINE.format(marks=filled.mark_count, students=filled.student_count)

    def content(self, ui: Ui, column: Column) -> None:
        filled = self.filled
        facts = [self._book.marking_rule, _COLUMN, *([] if filled.unmatched else [_ALL_MATCHED])]
        label(ui, column, self.headline, HEADING + 4, ui.theme.gold, bold=True)
        label(ui, column, " ".join(facts))
        for warning in (*filled.unmatched, *filled.cautions):
            note(ui, column, warning, ui.theme.bad)
        for blank in filled.blanks:
            note(ui, column, blank)
        ui.say(self.headline, *facts, *filled.unmatched, *filled.cautions, *filled.blanks)

    def footer(self, ui: Ui, rect: FRect) -> None:
        if button(ui, "gradebook:save", Row(rect), "Save gradebook…", "save", "primary", key="return"):
            self.close()
            name = file_name(f"gradebook {self._book.title}", ".csv")
            save_and_offer(self.app, "Save the gradebook", name, partial(str, self.filled.text), _IMPORT)
