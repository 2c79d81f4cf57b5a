"""The organiser's way out: a PIN, then a few choices."""

from collections.abc import Callable
from typing import NamedTuple

from ...arcade.rush.scores import Score, open_scores, without
from ...view.boxes import Column, Row
from ...view.canvas import HEADING
from ...view.ui import Ui
from ...view.widgets import button, label
from ...view.widgets.keypad import DIGITS, draw_character_boxes, keypad
from ...view.words import count_text
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message


class WayOut(NamedTuple):
    """The `text` of the button that ends the exhibit, and what it does."""

    text: str
    take: Callable[[], None]


class PinDialog(Dialog):
    title = "Organiser's PIN"
    width = 420

    def __init__(self, app: App, pin: str, way_out: WayOut) -> None:
        super().__init__(app)
        self._way_out = way_out
        self._pin, self._entered, self._wrong = pin, "", False

    def content(self, ui: Ui, column: Column) -> None:
        length = len(self._pin)
        draw_character_boxes(
            ui, column.row(56).center, "•" * len(self._entered), length, min(56, column.width / length - 8)
        )
        self._entered = keypad(ui, "pin", column.row(280), DIGITS, self._entered, length)
        if self._wrong:
            label(ui, column, "That is not the PIN.", color=ui.theme.bad)
        if self._entered == self._pin:
            self.close()
            self.app.open(OrganiserDialog(self.app, self._way_out))
        elif len(self._entered) == length:
            self._entered, self._wrong = "", True
            self.app.sound.play("refuse")


class OrganiserDialog(Dialog):
    title = "Organiser"
    width = 420
    first_focus = "organiser:quit"

    def __init__(self, app: App, way_out: WayOut) -> None:
        super().__init__(app)
        self._way_out = way_out

    def content(self, ui: Ui, column: Column) -> None:
        app, text = self.app, self._way_out.text
        if button(ui, "organiser:quit", column.row(64), text, "close", "primary", size=HEADING, key="return"):
            self._way_out.take()
        text, icon = ("Turn sound on", "sound") if app.sound.muted else ("Turn sound off", "mute")
        if button(ui, "organiser:sound", column.row(64), text, icon, size=HEADING):
            app.sound.muted = not app.sound.muted
        if button(ui, "organiser:scores", column.row(64), "High scores", "star", size=HEADING):
            app.open(ScoresDialog(app, self._way_out))
        if button(ui, "organiser:loop", column.row(64), "Back to the loop", "play", size=HEADING):
            app.go_home()


class ScoresDialog(Dialog):
    """Rush's table, from which the organiser deletes one score or all."""

    title = "Rush's high scores"
    width = 460

    def __init__(self, app: App, way_out: WayOut) -> None:
        super().__init__(app)
        self._scores, self._way_out = open_scores(app.warn), way_out

    def content(self, ui: Ui, column: Column) -> None:
        table = self._scores.value
        if not table:
            label(ui, column, "There are no high scores.", color=ui.theme.muted)
            return
        for place, score in enumerate(table):
            row, points = Row(column.row(48), 12), count_text(score.points)
            if button(ui, f"scores:delete:{place}", row, "Delete", "trash"):
                question = f"Delete {score.initials}'s score of {points}?"
                self._ask_to_delete(question, "It cannot be brought back.", score)
            ui.text(score.initials, row.left(90), HEADING, anchor="midleft", bold=True)
            ui.text(points, row.rest, HEADING, ui.theme.gold, "midright", bold=True)
        if button(ui, "scores:clear", column.row(52), "Delete them all", "trash"):
            self._ask_to_delete("Delete all the high scores?", "They cannot be brought back.", *table)

    def _ask_to_delete(self, question: str, warning: str, *scores: Score) -> None:
        def delete() -> None:
            self._scores.update(lambda table: without(table, scores))
            # A Rush screen underneath would go on showing them.
            self.app.go_home()
            self.app.open(OrganiserDialog(self.app, self._way_out))
            self.app.open(ScoresDialog(self.app, self._way_out))

        self.app.open(Message(self.app, question, warning, {"Keep": None, "Delete": delete}))
