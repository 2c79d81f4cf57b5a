"""What the panels that take data share: choosing from a list, and showing and saving a plot."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeVar

from pygame import FRect

from ...analysis.plots import Plot
from ...analysis.report import plot_csv
from ...files.file_names import file_name
from ...host import host
from ...view.boxes import Column, Row, split
from ...view.canvas import SMALL, Canvas
from ...view.charts.plot import draw_plot, plot_picture, words_height
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench.bars.panel import spare_height
from ..bench.bench import Bench
from ..dialogs.dialog import Dialog
from ..dialogs.file_picker import save_as
from ..dialogs.popup import Item, Popup

T = TypeVar("T")

_LARGER = 1.5
COVERED = "The counters are covered. Uncover them first."
NO_ATOMS = "There are not enough atoms left for that."


def device_titles(bench: Bench, names: Iterable[str]) -> dict[str, str]:
    return {name: bench.known.title(name) for name in names}


def choice_or_first(choice: T | None, options: Mapping[T, str]) -> T | None:
    """The choice, or the first option once an edit has taken the choice away."""
    return choice if choice in options else next(iter(options), None)


def may_fire(bench: Bench, atoms: int) -> bool:
    """Whether data on this many `atoms` can be taken. If not, the player is told why."""
    if bench.view.display.covered:
        return bench.refuse(COVERED)
    allowance = bench.simulation.allowance
    return allowance is None or atoms <= allowance or bench.refuse(NO_ATOMS)


def captioned_row(ui: Ui, column: Column, caption: str) -> Row:
    row = Row(column.row())
    width = max(52 * ui.text_scale, ui.text_width(caption, SMALL))
    ui.text(caption, row.left(width).midleft, SMALL, ui.theme.muted, "midleft")
    return row


def tabs(ui: Ui, widget_id: str, rect: FRect, options: Mapping[str, str], value: str) -> str:
    """Pages of a panel. They are quieter than buttons, which leaves the eye to the panel's action."""
    ui.fill(FRect(rect.left, rect.bottom - 1, rect.width, 1), ui.theme.border)
    chosen = value
    for (option, text), cell in zip(options.items(), split(rect, len(options), 0), strict=True):
        color = ui.theme.accent if option == value else None
        if button(ui, f"{widget_id}:{option}", cell, text, style="quiet", color=color):
            chosen = option
        if color:
            ui.box(FRect(cell.left, cell.bottom - 3, cell.width, 3), color, radius=1.5)
    return chosen


def dropdown(
    ui: Ui,
    widget_id: str,
    rect: FRect,
    bench: Bench,
    options: Mapping[T, str],
    value: T,
    pick: Callable[[T], None],
) -> None:
    """A button that opens a menu. Its items have the ids `popup:0`, `popup:1` and so on."""
    if button(ui, widget_id, rect, options[value], "expand", size=SMALL + 1):
        items = [
            Item(str(index), text, "check" if option == value else "right", partial(pick, option))
            for index, (option, text) in enumerate(options.items())
        ]
        bench.app.open(Popup(bench.app, rect, items))


def plot_row(ui: Ui, column: Column, plot: Plot, below: float) -> None:
    """Draw `plot` as tall as the drawer allows, leaving the height `below` free under it."""
    least = words_height(ui, column.width, plot) + 160
    draw_plot(ui, column.row(spare_height(column, below, least)), plot)


def plot_buttons(ui: Ui, key: str, row: Row, bench: Bench, plot: Callable[[], Plot | None]) -> None:
    """Save and enlarge, at the right end of a row. The large plot follows `plot()` as it changes."""
    app, rect, now = bench.app, row.right(), plot()
    if button(ui, f"{key}:save", rect, icon="save", tip="Save the plot or its numbers") and now:
        titled = replace(now, title=bench.experiment.title, hint="")

        def save(what: str, suffix: str, content: Callable[[], str | bytes]) -> None:
            save_as(app, f"Save the {what}", file_name(f"{titled.title} {what}", suffix), content)

        png = partial(save, "plot", ".png", lambda: host().png(plot_picture(titled)))
        csv = partial(save, "numbers", ".csv", partial(plot_csv, titled, bench.experiment))
        items = [Item("png", "Picture (PNG)", "screen", png), Item("csv", "Numbers (CSV)", "grid", csv)]
        app.open(Popup(app, rect, items))
    if button(ui, f"{key}:enlarge", row.right(), icon="fit", tip="Show the plot large"):
        app.open(LargePlot(app, bench.experiment.title, plot))


class LargePlot(Dialog):
    width = 1100

    def __init__(self, app: App, title: str, plot: Callable[[], Plot | None]) -> None:
        super().__init__(app)
        self.title, self._plot = title, plot

    def content(self, ui: Ui, column: Column) -> None:
        rect = column.row(min(640, ui.rect.height - 140))
        if plot := self._plot():
            # Lines and lettering grow with it, to be read from the back of a room.
            pen = Canvas(ui.surface, ui.theme, ui.scale * _LARGER)
            pen.visible, pen.clip_rect = ui.visible, FRect([side / _LARGER for side in ui.clip_rect])
            draw_plot(pen, FRect([side / _LARGER for side in rect]), plot)
