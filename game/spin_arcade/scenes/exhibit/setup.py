"""The dialog that starts the exhibit from the ordinary game, once it has explained the way out."""

from ...view.boxes import Column
from ...view.canvas import HEADING
from ...view.ui import Ui
from ...view.widgets import button, label
from ...view.widgets.keypad import DIGITS, draw_character_boxes, keypad
from ..app import App
from ..dialogs.dialog import Dialog
from .app import HOLD_SECONDS, PIN, ExhibitApp

_PURPOSE = "The exhibit fills the screen with short games, and keeps visitors away from your work."
_WAY_OUT = (
    "To come back, hold the top right corner for {seconds} seconds or press Ctrl+Shift+Q. "
    "Then enter this PIN:"
)


class ExhibitSetup(Dialog):
    title = "Run an exhibit"
    width = 560
    first_focus = "exhibit:start"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._pin, self._is_changing = PIN, False

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, _PURPOSE)
        label(ui, column, _WAY_OUT.format(seconds=HOLD_SECONDS), color=ui.theme.gold)
        draw_character_boxes(ui, column.row(64).center, self._pin, len(PIN))
        ui.say(" ".join(self._pin))
        if self._is_changing:
            self._pin = keypad(ui, "pin", column.row(220), DIGITS, self._pin, len(PIN))
        elif button(ui, "exhibit:pin", column.row(), "Choose another PIN", "lock"):
            self._pin, self._is_changing, ui.focus = "", True, self.first_focus
        ready, row, text = len(self._pin) == len(PIN), column.row(60), "Start the exhibit"
        if button(
            ui, "exhibit:start", row, text, "play", "primary", enabled=ready, size=HEADING, key="return"
        ):
            self._start()

    def _start(self) -> None:
        self.close()
        self.app.keep_work()
        exhibit = ExhibitApp(self.app.ui.surface, pin=self._pin, seed=self.app.seed, returns_to=self.app)
        exhibit.fullscreen, exhibit.sound.muted = True, self.app.sound.muted
        self.app.successor = exhibit
