"""Choosing who is playing, on a shared computer."""

from pygame import FRect

from ...campaign.progress import Progress
from ...view.boxes import TARGET, Column, split
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Prompt


class ProfilesDialog(Dialog):
    title = "Who is playing?"
    footer_height = TARGET

    def __init__(self, app: App, progress: Progress) -> None:
        super().__init__(app)
        self._progress = progress

    def content(self, ui: Ui, column: Column) -> None:
        for name in self._progress.names:
            stars = sum(record.stars for record in self._progress.profile_of(name).levels.values())
            if button(
                ui, f"player:{name}", column.row(), f"{name}   ★ {stars}", active=name == self._progress.name
            ):
                self._progress.switch(name)
                self.close()

    def footer(self, ui: Ui, rect: FRect) -> None:
        progress, (new, rename) = self._progress, split(rect, 2)
        if button(ui, "players:new", new, "New player", "plus"):
            self.close()
            self.app.open(Prompt(self.app, "New player", "What is your name?", "", progress.switch))
        if button(ui, "players:rename", rename, "Rename", "pencil"):
            self.close()
            self.app.open(Prompt(self.app, "Rename", "What is your name?", progress.name, progress.rename))
