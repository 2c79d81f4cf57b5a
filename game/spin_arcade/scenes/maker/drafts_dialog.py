"""The list of levels made on this computer, finished or not."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from ...classroom.making.draft import LevelDraft
from ...view.boxes import Column, Row
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, note
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message
from .desk import Desk


def other_drafts(desk: Desk) -> dict[str, LevelDraft]:
    """Every stored draft but the open one, by key, the latest first."""
    return {key: draft for key, draft in reversed(desk.shelf.drafts.items()) if key != desk.key}


class DraftsDialog(Dialog):
    title = "Your levels"
    width = 640

    def __init__(self, desk: Desk, take: Callable[[LevelDraft, str], None]) -> None:
        super().__init__(desk.app)
        self._desk, self._take = desk, take

    def content(self, ui: Ui, column: Column) -> None:
        drafts = other_drafts(self._desk)
        if self._desk.shelf.failed:
            note(ui, column, "Drafts cannot be stored just now. Save each level before you leave the maker.")
        elif drafts:
            note(ui, column, "Your work on the open level is kept if you switch.")
        else:
            note(ui, column, "There are no others.")
        for index, (key, draft) in enumerate(drafts.items()):
            row = Row(column.row(52))
            remove, edit = row.right().inflate(0, -8), row.right(110).inflate(0, -8)
            state = f"saved as {Path(draft.file).name}" if draft.saved else "not saved yet"
            left, middle, width = row.rest.left, row.rest.centery, row.rest.width
            ui.text(draft.start.title, (left, middle - 12), anchor="midleft", bold=True, width=width)
            color = ui.theme.muted if draft.saved else ui.theme.gold
            summary = f"{draft.goal.title()}, {state}"
            ui.text(summary, (left, middle + 13), SMALL, color, "midleft", width=width)
            if button(ui, f"draft:{index}", edit, "Edit", "pencil"):
                self.close()
                self._take(draft, key)
            if button(ui, f"draft:{index}:remove", remove, icon="trash", style="quiet", tip="Remove"):
                self._ask_removal(key, draft)

    def _ask_removal(self, key: str, draft: LevelDraft) -> None:
        text = "Its latest state is in no file."
        if draft.saved:
            text = "Its file stays, but cannot be edited here again."
        choices = {"Cancel": None, "Remove": partial(self._desk.shelf.drop, key)}
        self.app.open(Message(self.app, f"Remove “{draft.start.title}”?", text, choices))
