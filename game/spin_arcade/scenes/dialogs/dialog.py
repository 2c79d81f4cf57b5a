"""A titled card in the middle of the screen. It is as tall as its content, and scrolls beyond that."""

from pygame import FRect

from ...view.boxes import TARGET, Column, Row, centred
from ...view.canvas import HEADING
from ...view.input.hotspots import backing
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button, card, scroll_area
from ..app import App
from ..scene import Overlay

_PADDING = 24
_HEADER = 68


class Dialog(Overlay):
    """Subclasses fill `content`, and `footer` if they set `footer_height`. Escape or ✕ cancels."""

    title = ""
    width = 520.0
    footer_height = 0.0
    closes_on_a_click_outside = True

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._content_height = 0.0

    def content(self, ui: Ui, column: Column) -> None:
        raise NotImplementedError

    def footer(self, ui: Ui, rect: FRect) -> None:
        """What stays in place under the content, such as buttons."""

    def cancel(self) -> None:
        self.close()

    def draw(self, ui: Ui) -> None:
        key = f"dialog{self.app.overlays.index(self) if self in self.app.overlays else ''}"
        shown = ui.ease(f"{key}/shown", 1, start=0, speed=20)
        outside = ui.interact(backing(f"{key}/outside", ui.rect))
        ui.fill(ui.rect, faded(ui.theme.background if ui.theme.dark else ui.theme.muted, 0.7 * shown))
        below = self.footer_height + 16 if self.footer_height else 0
        height = min(_HEADER + self._content_height + below + _PADDING, ui.rect.height - 32)
        rect = centred(ui.rect.center, min(self.width, ui.rect.width - 32), height).move(0, 18 * (1 - shown))
        ui.cover(rect)
        card(ui, f"{key}/card", rect, radius=20)
        size = (rect.width - 2 * _PADDING, height - _HEADER - _PADDING)
        inner = FRect((rect.left + _PADDING, rect.top + _HEADER), size)
        header = Row(FRect(inner.left, rect.top + 12, inner.width + 12, TARGET))
        close = header.right()
        ui.say(self.title)
        ui.text(self.title, header.rest, HEADING + 2, anchor="midleft", bold=True)
        body = FRect(inner.topleft, (inner.width, inner.height - below))
        with scroll_area(ui, f"{key}/body", body) as column:
            self.content(ui, column)
        ui.awake |= abs(column.height - self._content_height) > 0.1
        self._content_height = column.height
        if self.footer_height:
            top = inner.bottom - self.footer_height
            self.footer(ui, FRect(inner.left, top, inner.width, self.footer_height))
        closed = button(ui, "dialog:close", close, icon="close", style="quiet")
        if closed or (outside.clicked and self.closes_on_a_click_outside) or ui.key("escape"):
            self.cancel()
