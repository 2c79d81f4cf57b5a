"""The organiser's way out: a PIN, then a few choices."""

from ...campaign.rush.scores import open_scores
from ...host import host
from ...view.boxes import Column
from ...view.canvas import HEADING
from ...view.ui import Ui
from ...view.widgets import button, label
from ...view.widgets.keypad import DIGITS, keypad, slots
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message


class PinDialog(Dialog):
    title = "Organiser's PIN"
    width = 420

    def __init__(self, app: App, pin: str) -> None:
        super().__init__(app)
        self._pin, self._entered, self._wrong = pin, "", False

    def content(self, ui: Ui, column: Column) -> None:
        length = len(self._pin)
        slots(ui, column.row(56).center, "•" * len(self._entered), length, min(56, column.width / length - 8))
        self._entered = keypad(ui, "pin", column.row(280), DIGITS, self._entered, length)
        if self._wrong:
            label(ui, column, "That is not the PIN.", color=ui.theme.bad)
        if self._entered == self._pin:
            self.close()
            self.app.open(OrganiserDialog(self.app))
        elif len(self._entered) == length:
            self._entered, self._wrong = "", True
            self.app.sound.play("refuse")


class OrganiserDialog(Dialog):
    title = "Organiser"
    width = 420
    first_focus = "organiser:quit"

    def content(self, ui: Ui, column: Column) -> None:
        app = self.app
        if button(
            ui,
            "organiser:quit",
            column.row(64),
            "Leave the exhibit" if host().in_browser else "Quit the exhibit",
            "close",
            "primary",
            size=HEADING,
            key="return",
        ):
            app.quit()
        text, icon = ("Turn sound on", "sound") if app.sound.muted else ("Turn sound off", "mute")
        if button(ui, "organiser:sound", column.row(64), text, icon, size=HEADING):
            app.sound.muted = not app.sound.muted
        if button(ui, "organiser:scores", column.row(64), "Clear high scores", "trash", size=HEADING):
            choices = {"Keep": None, "Clear": self._clear_scores}
            app.open(Message(app, "Clear Rush's high scores?", "They cannot be brought back.", choices))
        if button(ui, "organiser:loop", column.row(64), "Back to the loop", "play", size=HEADING):
            app.go_home()

    def _clear_scores(self) -> None:
        open_scores(self.app.warn).update(lambda table: ())
        # A Rush screen underneath would go on showing them.
        self.app.go_home()
        self.app.notify("The high scores are cleared.")
