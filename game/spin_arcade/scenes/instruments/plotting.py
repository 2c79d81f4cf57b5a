"""What the panels that take data share: choosing from a list, and showing and saving a plot."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ...analysis.notation import device_title
from ...analysis.plots import Plot
from ...view.boxes import Column, Row
from ...view.canvas import SMALL
from ...view.charts.plot import draw_plot, plot_picture
from ...view.screenshot import png_bytes
from ...view.ui import Ui
from ...view.widgets import button
from ..bench.bench import Bench
from ..dialogs.file_picker import file_name, save_as
from ..dialogs.popup import Item, Popup

T = TypeVar("T")

COVERED = "The counters are covered. Uncover them first."
NO_ATOMS = "There are not enough atoms left for that."


def titles(bench: Bench, names: list[str]) -> dict[str, str]:
    return {name: device_title(bench.experiment, name, bench.permissions.hidden) for name in names}


def still_offered(choice: T | None, options: Mapping[T, str]) -> T | None:
    """The choice, or the first option once an edit has taken the choice away."""
    return choice if choice in options else next(iter(options), None)


def affords(bench: Bench, atoms: int) -> bool:
    """Says why not, if data on this many atoms cannot be taken."""
    if bench.view.display.covered:
        return bench.refuse(COVERED)
    allowance = bench.simulation.allowance
    return allowance is None or atoms <= allowance or bench.refuse(NO_ATOMS)


def captioned(ui: Ui, column: Column, caption: str) -> Row:
    row = Row(column.row())
    ui.text(caption, row.left(92).midleft, SMALL, ui.theme.muted, "midleft", width=92)
    return row


def chooser(
    ui: Ui,
    widget_id: str,
    row: Row,
    bench: Bench,
    options: Mapping[T, str],
    value: T,
    pick: Callable[[T], None],
) -> None:
    """A button that opens a menu. Its items have the ids `popup:0`, `popup:1` and so on."""
    if button(ui, widget_id, row.rest, options[value], "expand", size=SMALL + 1):
        items = [
            Item(str(index), text, "check" if option == value else "right", partial(pick, option))
            for index, (option, text) in enumerate(options.items())
        ]
        bench.app.open(Popup(bench.app, row.rest, items))


def plot_row(ui: Ui, column: Column, plot: Plot) -> None:
    legend = sum(bool(series.label) for series in plot.series)
    draw_plot(ui, column.row(240 + max(0, legend - 3) * 12), plot)


def save_plot(bench: Bench, plot: Plot) -> None:
    titled = replace(plot, title=bench.experiment.title)
    name = file_name(f"{titled.title} plot", ".png")
    save_as(bench.app, "Save the plot", name, lambda: png_bytes(plot_picture(titled)))
