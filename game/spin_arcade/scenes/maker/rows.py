"""The rows that the maker's pages are built from."""

from collections.abc import Mapping

from pygame import FRect

from ...analysis.titles import device_title
from ...view.boxes import Column, Row, grid
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, label, stepper
from .desk import Desk


def heading(ui: Ui, column: Column, text: str) -> None:
    column.space(8 if column.height else 0)
    label(ui, column, text, bold=True)


def number_row(
    ui: Ui,
    widget_id: str,
    column: Column,
    text: str,
    value: float,
    limits: tuple[float, float],
    unit: str = "",
    step: float = 1,
) -> float:
    row = Row(column.row())
    cell = row.right(176)
    ui.text(text, row.rest, anchor="midleft")
    return stepper(ui, widget_id, cell, value, limits, step, unit)


def chips(
    ui: Ui, widget_id: str, column: Column, options: Mapping[str, str], chosen: tuple[str, ...], across: int
) -> tuple[str, ...]:
    """Draw a button to switch on or off for each of `options`. Returns those now chosen."""
    for (option, text), cell in zip(options.items(), grid(column, len(options), across), strict=True):
        if button(ui, f"{widget_id}:{option}", cell, text, active=option in chosen, size=SMALL):
            chosen = tuple(other for other in options if (other in chosen) != (other == option))
    return chosen


def title_of(desk: Desk, name: str) -> str:
    draft = desk.draft
    return device_title(draft.start, name)


def highlight_on_hover(ui: Ui, desk: Desk, rect: FRect, name: str) -> None:
    """Light up a device on the bench while the pointer is on its row."""
    if name in desk.draft.bench.devices and ui.enabled and rect.clip(ui.clip_rect).collidepoint(ui.pointer):
        desk.pointed = name
