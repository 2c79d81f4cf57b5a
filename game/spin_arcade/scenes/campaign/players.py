"""Choosing who is playing, on a shared computer, from the top bar of the map or the homework."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from ...campaign.progress import Progress
from ...campaign.progress_file import progress_text
from ...files.file_names import file_name
from ...host import host
from ...view.boxes import GAP, TARGET, Column, Row, split
from ...view.ui import Ui
from ...view.widgets import button, button_width
from ..app import App
from ..bench_scene import TOP_BAR
from ..dialogs.dialog import Dialog
from ..dialogs.file_picker import save_as
from ..dialogs.message import Prompt
from ..opening import open_or_explain

_MARGIN = 16


def draw_top_bar(ui: Ui, app: App, progress: Progress, back_text: str, go_back: Callable[[], None]) -> Row:
    """Draw the bar with the way back and the button for changing player. Returns the room between them."""
    bar = FRect(0, 0, ui.rect.width, TOP_BAR)
    ui.fill(bar, ui.theme.bar)
    row = Row(bar.inflate(-24, -16))
    if button(ui, "back", row.left(button_width(ui, back_text)), back_text, key="escape"):
        go_back()
    cell = row.right(min(220, button_width(ui, progress.name, "person")))
    if button(ui, "player", cell, progress.name, "person", tip="Who is playing"):
        app.open(PlayersDialog(app, progress))
    return row


class PlayersDialog(Dialog):
    title = "Who is playing?"
    footer_height = 2 * TARGET + GAP

    def __init__(self, app: App, progress: Progress) -> None:
        super().__init__(app)
        self._progress = progress

    def content(self, ui: Ui, column: Column) -> None:
        for name in self._progress.names:
            if self._row(ui, column, name):
                self._progress.switch(name)
                self.close()

    def _row(self, ui: Ui, column: Column, name: str) -> bool:
        """A long name wraps, since two of them may differ only at the end."""
        stars = sum(record.stars for record in self._progress.profile_of(name).levels.values())
        width = column.width - ui.text_width("★ 000", bold=True) - 3 * _MARGIN
        height = ui.text_height(name, width, bold=True)
        rect, active = column.row(max(TARGET, height + _MARGIN)), name == self._progress.name
        pressed = button(ui, f"player:{name}", rect, active=active)
        ink = ui.theme.on_accent if active else ui.theme.text
        name_rect = FRect(rect.left + _MARGIN, rect.centery - height / 2, width, 0)
        ui.paragraph(name, name_rect, color=ink, bold=True)
        ui.text(f"★ {stars}", rect.move(-_MARGIN, 0).midright, color=ink, anchor="midright", bold=True)
        return pressed

    def footer(self, ui: Ui, rect: FRect) -> None:
        progress, rows = self._progress, Column(rect)
        (new, rename), (save, load) = split(rows.row(), 2), split(rows.row(), 2)
        if button(ui, "players:save", save, "Save progress…", "save", tip="To carry on somewhere else"):
            self.close()
            text = progress_text(progress.name, progress.profile)
            save_as(self.app, "Save your progress", file_name(progress.name, "-player.toml"), lambda: text)
        if button(ui, "players:open", load, "Open progress…", "folder", tip="It is added to what is here"):
            self.close()
            host().pick(self.app, "Open your saved progress", partial(open_or_explain, self.app))
        if button(ui, "players:new", new, "New player", "plus"):
            self.close()
            self.app.open(Prompt(self.app, "New player", "What is your name?", "", progress.switch))
        if button(ui, "players:rename", rename, "Rename", "pencil"):
            self.close()
            self.app.open(Prompt(self.app, "Rename", "What is your name?", progress.name, progress.rename))
