"""The instruments of one scene: their buttons, and the drawer in which one of them shows."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from ....view.boxes import TARGET, Row
from ....view.canvas import HEADING, SMALL
from ....view.input.hotspots import backing
from ....view.ui import Ui
from ....view.widgets import button, button_width, scroll_area
from ...dialogs.popup import Item, Popup
from ..bench import Bench
from .panel import Panel

_PADDING = 18
_LEAST_TITLE_WIDTH = 190


class Dock:
    """Offers these `kinds` of instrument, and makes each when it is first opened."""

    def __init__(self, bench: Bench, kinds: Sequence[type[Panel]]) -> None:
        self._bench, self._kinds = bench, kinds
        self._made: dict[str, Panel] = {}
        self._last_opened: Panel | None = None
        self.open: Panel | None = None

    @property
    def panels(self) -> dict[str, Panel]:
        """The instruments that the bench's permissions allow now, by key."""
        allowed = [kind for kind in self._kinds if kind.key in self._bench.permissions.instruments]
        self._made |= {kind.key: kind(self._bench) for kind in allowed if kind.key not in self._made}
        return {kind.key: self._made[kind.key] for kind in allowed}

    @property
    def busy(self) -> bool:
        return any(panel.busy for panel in self._made.values())

    def show(self, key: str | None) -> None:
        if self.open:
            self.open.is_open = False
            self.open.closed()
        self.open = self.panels[key] if key else None
        self._bench.view.display.names = bool(key)
        if self.open:
            self._last_opened, self.open.is_open = self.open, True
            self.open.opened()

    def toggle(self, key: str) -> None:
        self.show(None if self.open and self.open.key == key else key)
        self._bench.did(key if self.open else "close")

    def update(self, seconds: float) -> None:
        panels = self.panels
        if self.open and self.open.key not in panels:
            self.show(None)
        for panel in panels.values():
            panel.update(seconds)

    def leave(self) -> None:
        for panel in self._made.values():
            panel.leave()

    def width(self, ui: Ui) -> float:
        """The width that the drawer takes from the bench."""
        return _drawer_width(ui) if self.open else 0

    def draw_buttons(self, ui: Ui, row: Row) -> None:
        """Draw a button for each instrument from the right end of `row`, or one menu for them all."""
        panels = self.panels
        keys = {kind.key: f"f{number}" for number, kind in enumerate(self._kinds, 2)}
        widths = [ui.text_width(panel.title, SMALL + 1, bold=True) + 22 for panel in panels.values()]
        if self._bench.is_folded or sum(widths) + 4 * len(widths) > row.rest.width - _LEAST_TITLE_WIDTH:
            rect = row.right(button_width(ui, "Instruments", "expand"))
            if button(ui, "instruments", rect, "Instruments", "expand", active=bool(self.open)):
                items = [
                    Item(key, panel.title, "right", partial(self.toggle, key), keys[key].upper())
                    for key, panel in panels.items()
                ]
                self._bench.app.open(Popup(self._bench.app, rect, items))
        elif panels:
            cells = Row(row.right(sum(widths) + 4 * (len(widths) - 1)), 4)
            for (key, panel), width in zip(panels.items(), widths, strict=True):
                tip, cell = f"{panel.tip} ({keys[key].upper()})", cells.left(width)
                if button(ui, key, cell, panel.title, active=panel.is_open, tip=tip, size=SMALL + 1):
                    self.toggle(key)
        for key in panels:
            if ui.key(keys[key]):
                self.toggle(key)

    def draw_drawer(self, ui: Ui, area: FRect) -> None:
        out, panel = ui.ease("drawer", float(bool(self.open))), self._last_opened
        if not (out and panel):
            return
        rect = FRect(area.right - _drawer_width(ui) * out, area.top, _drawer_width(ui), area.height)
        with ui.inert(not self.open):
            ui.interact(backing("drawer/back", rect))
            ui.fill(rect, ui.theme.panel)
            ui.fill(FRect(rect.topleft, (1.5, rect.height)), ui.theme.border)
            header = Row(FRect(rect.left + _PADDING, rect.top + 4, rect.width - _PADDING - 8, TARGET))
            cell = header.right()
            closed = button(ui, "drawer:close", cell, icon="close", style="quiet", tip="Close (Esc)")
            title = ui.text(panel.title, header.rest.midleft, HEADING, anchor="midleft", bold=True)
            header.left(title.width + 4)
            if panel.shows_pairs or not panel.bench.experiment.paired:
                ui.text(panel.hint, header.rest, SMALL, ui.theme.muted, "midright")
            body = FRect(rect.left + _PADDING, rect.top + 56, rect.width - 2 * _PADDING, rect.height - 66)
            if self.open:
                with scroll_area(ui, f"drawer/{panel.key}", body) as column:
                    panel.draw(ui, column)
            if closed or ui.key("escape"):
                self.show(None)


def _drawer_width(ui: Ui) -> float:
    return min(480.0, max(410.0, ui.rect.width * 0.36))
