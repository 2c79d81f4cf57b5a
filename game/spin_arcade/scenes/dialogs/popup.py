"""A short menu beside whatever opened it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pygame import FRect

from ...view.boxes import TARGET, Column
from ...view.canvas import SMALL
from ...view.input.hotspots import Hotspot, backing
from ...view.input.keys import with_local_keys
from ...view.theme import Color, faded
from ...view.ui import Ui
from ...view.widgets import card, focus_ring
from ..app import App
from ..scene import Overlay


class Item(NamedTuple):
    """One line of a popup menu. Its widget id is `popup:KEY`."""

    key: str
    text: str
    icon: str
    action: Callable[[], object]
    shortcut: str = ""
    color: Color | None = None


class Popup(Overlay):
    """A menu of `items`, placed `beside` a rectangle."""

    def __init__(self, app: App, beside: FRect, items: Sequence[Item], heading: str = "") -> None:
        super().__init__(app)
        self._beside, self._items, self._heading = beside, items, heading

    def draw(self, ui: Ui) -> None:
        outside = ui.interact(backing("popup/outside", ui.rect))
        rect = self._rect(ui)
        ui.glow(rect, faded((0, 0, 0), 0.5 if ui.theme.dark else 0.2), 20, 16)
        ui.cover(rect)
        card(ui, "popup/card", rect)
        column = Column(rect.inflate(-14, -14), 0)
        if self._heading:
            ui.text(self._heading, column.row(30).move(12, 0).midleft, SMALL, ui.theme.muted, "midleft")
        for item in self._items:
            if self._row(ui, column.row(), item):
                self.close()
                item.action()
        if outside.pressed or ui.key("escape"):
            self.close()

    def _rect(self, ui: Ui) -> FRect:
        widths = [
            ui.text_width(item.text) + ui.text_width(with_local_keys(item.shortcut), SMALL) + 92
            for item in self._items
        ]
        width = max(*widths, ui.text_width(self._heading, SMALL) + 40, 0)
        rect = FRect(0, 0, width, len(self._items) * TARGET + 14 + (30 if self._heading else 0))
        rect.topleft = (self._beside.left, self._beside.bottom + 6)
        if rect.bottom > ui.rect.bottom - 6:
            rect.bottom = self._beside.top - 6
        return rect.move(0, ui.ease("popup/drop", 0, start=-8, speed=24)).clamp(ui.rect.inflate(-12, -12))

    def _row(self, ui: Ui, rect: FRect, item: Item) -> bool:
        touch = ui.interact(Hotspot(f"popup:{item.key}", rect))
        if touch.hovered:
            ui.box(rect, faded(ui.theme.border, 0.4), radius=10)
        ui.icon(item.icon, (rect.left + 22, rect.centery), item.color or ui.theme.muted)
        ui.text(item.text, (rect.left + 44, rect.centery), color=item.color, anchor="midleft")
        shortcut = with_local_keys(item.shortcut)
        ui.text(shortcut, (rect.right - 10, rect.centery), SMALL, ui.theme.muted, "midright")
        focus_ring(ui, rect.inflate(-6, -6), touch, 7)
        return touch.clicked
