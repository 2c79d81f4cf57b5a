"""Choosing a teacher's levels: a chapter that was opened before, or new ones."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...campaign.level_file import title_from
from ...campaign.shelf import shelved, unshelve
from ...host import host
from ...view.boxes import TARGET, Column, Row
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message
from ..opening import open_or_explain


def choose_levels(app: App) -> None:
    """Offer the kept chapters, or go straight to the player's files if there are none."""
    if folders := shelved():
        app.open(ShelfList(app, folders))
    else:
        _pick(app)


def _pick(app: App) -> None:
    host().pick(app, "Open a folder of levels", partial(open_or_explain, app))


class ShelfList(Dialog):
    """Lists the kept chapters in `folders`, each to be played or removed."""

    title = "Levels from your teacher"
    footer_height = TARGET

    def __init__(self, app: App, folders: list[Path]) -> None:
        super().__init__(app)
        self._folders = folders

    def content(self, ui: Ui, column: Column) -> None:
        for index, folder in enumerate(self._folders):
            row, title = Row(column.row()), title_from(folder.name)
            bin_rect = row.right()
            if button(ui, f"shelf:{index}", row.rest, title, "star"):
                self.close()
                open_or_explain(self.app, folder)
            if button(ui, f"shelf:{index}:remove", bin_rect, icon="trash", style="quiet", tip="Remove"):
                self.close()
                text = f"Your stars stay, but you will need the link or the files to play “{title}” again."
                choices = {"Remove": partial(self._remove, folder), "Cancel": None}
                self.app.open(Message(self.app, "Remove these levels?", text, choices))

    def footer(self, ui: Ui, rect: FRect) -> None:
        if button(ui, "shelf:other", rect, "Open other levels…", "folder", "quiet"):
            self.close()
            _pick(self.app)

    def _remove(self, folder: Path) -> None:
        self.app.go("campaign")  # The map that is showing may be this chapter's.
        try:
            unshelve(folder)
        except OSError as error:
            self.app.warn(f"The levels could not be removed: {error.strerror}.")
