"""Telling the player something, or asking for a choice or one line of text."""

from collections.abc import Callable, Mapping

from pygame import FRect

from ...host import host
from ...physics.errors import InputError
from ...view.boxes import TARGET, Column, Row
from ...view.ui import Ui
from ...view.widgets import button, button_width, label, text_field
from ..app import App
from .dialog import Dialog


class Message(Dialog):
    """`choices` maps a button's text to what it does; the first is the default. Ids are `choice:TEXT`."""

    width = 600
    footer_height = TARGET

    def __init__(
        self,
        app: App,
        title: str,
        text: str,
        choices: Mapping[str, Callable[[], object] | None] | None = None,
    ) -> None:
        super().__init__(app)
        self.title, self.text = title, host().for_player(text)
        self._choices = choices or {"OK": None}
        self.awaits_answer = len(self._choices) > 1

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, self.text)
        ui.say(self.text)

    def footer(self, ui: Ui, rect: FRect) -> None:
        widths = [max(96.0, button_width(ui, text)) for text in self._choices]
        row = Row(rect)
        row.left(rect.width - sum(widths) - row.gap * len(widths))
        chosen = [
            text
            for index, (text, width) in enumerate(zip(self._choices, widths, strict=True))
            if button(ui, f"choice:{text}", row.left(width), text, style="plain" if index else "primary")
        ]
        if chosen or ui.key("return"):
            self.close()
            if action := self._choices[(chosen or list(self._choices))[0]]:
                action()


class Prompt(Dialog):
    """Asks for a line of text and gives it to `accept`. An InputError from that keeps the dialog open."""

    first_focus = "prompt"
    footer_height = TARGET

    def __init__(
        self,
        app: App,
        title: str,
        question: str,
        text: str,
        accept: Callable[[str], object],
        verb: str = "OK",
    ) -> None:
        super().__init__(app)
        self.title, self.problem = title, ""
        self._question, self._text, self._accept, self._verb = question, text, accept, verb

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, self._question, color=ui.theme.muted)
        self._text, entered = text_field(ui, "prompt", column.row(48), self._text, wrong=bool(self.problem))
        if self.problem:
            label(ui, column, self.problem, color=ui.theme.bad)
        ui.say(self._question, self.problem)
        if entered:
            self._submit()

    def footer(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect)
        cancel = row.right(110)
        accept = row.right(max(110, button_width(ui, self._verb)))
        if button(ui, "prompt:accept", accept, self._verb, style="primary"):
            self._submit()
        if button(ui, "prompt:cancel", cancel, "Cancel"):
            self.cancel()

    def _submit(self) -> None:
        try:
            self._accept(self._text.strip())
        except InputError as error:
            self.problem = str(error)
            self.app.sound.play("refuse")
        else:
            self.close()
