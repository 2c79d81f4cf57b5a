"""The log of runs and sweeps: notes, a way back to each bench, and exports."""

from dataclasses import replace
from functools import partial
from weakref import WeakKeyDictionary, proxy

from pygame import FRect

from ...analysis.curves import Curve, curve_label, sweep_plot
from ...analysis.notation import bench_summary
from ...analysis.notebook import Entry, Notebook, Point
from ...analysis.quantities import End, Quantity, counts_of
from ...analysis.report import counter_rows, entry_title, notebook_csv, notebook_html
from ...layout.arrange import placed
from ...physics.tally import Tally
from ...view.bench.display import Display
from ...view.bench.picture import bench_picture
from ...view.boxes import TARGET, Column, Row, split
from ...view.canvas import SMALL
from ...view.charts.plot import plot_picture
from ...view.screenshot import png_bytes
from ...view.theme import THEMES
from ...view.ui import Ui
from ...view.widgets import button, label
from ...view.words import count_text
from ..app import App
from ..bench.bench import Bench
from ..bench.panel import Panel
from ..bench.permissions import Permissions
from ..dialogs.file_picker import save_as
from ..dialogs.message import Message, Prompt

_PAGE = 8
_notebooks: WeakKeyDictionary[App, Notebook] = WeakKeyDictionary()


def notebook_of(app: App) -> Notebook:
    """One for all scenes, read when it is first needed."""
    if app not in _notebooks:
        owner = proxy(app)  # the notebook must not keep its own key alive
        _notebooks[app] = Notebook(lambda text: owner.warn(text))
    return _notebooks[app]


class NotebookPanel(Panel):
    key = "notebook"
    title = "Notebook"
    tip = "Every run, with your notes"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._page = 0
        self._hidden = bench.permissions.hidden
        self._logged: tuple[Tally, int] | None = None
        bench.simulation.before_clear.append(self._log)

    @property
    def notebook(self) -> Notebook:
        return notebook_of(self.app)

    def update(self, seconds: float) -> None:
        # A scene may change its permissions just before it clears the run that they covered.
        self._hidden = self.bench.permissions.hidden

    def leave(self) -> None:
        self._log()

    def _has_news(self) -> bool:
        tally, logged = self.bench.simulation.tally, self._logged
        atoms = sum(counts_of(tally).values())
        known = logged is not None and logged[0] is tally and logged[1] == atoms
        return bool(atoms) and not (known or self.bench.view.display.covered or self.bench.live)

    def _log(self) -> None:
        if self._has_news():
            simulation, hidden = self.bench.simulation, self._hidden | self.bench.permissions.hidden
            entry = Entry(
                simulation.experiment, hidden, simulation.seed, (Point(0, counts_of(simulation.tally)),)
            )
            self.notebook.add(entry)
            self._logged, self._page = (simulation.tally, entry.atoms), 0

    def draw(self, ui: Ui, column: Column) -> None:
        log, table, report = split(column.row(), (4, 3, 4))
        if button(ui, "notebook:log", log, "Log now", "plus", enabled=self._has_news()):
            self._log()
        entries = self.notebook.entries
        if button(ui, "notebook:csv", table, "CSV", "save", enabled=bool(entries)):
            save_as(self.app, "Export the notebook", "notebook.csv", lambda: notebook_csv(entries))
        if button(ui, "notebook:report", report, "Report", "file", enabled=bool(entries)):
            save_as(self.app, "Save a report", "notebook.html", lambda: notebook_html(entries, _pictures))
        if not entries:
            label(ui, column, "Fire some atoms. Each run is logged here before a change or Reset clears it.")
            return
        last = (len(entries) - 1) // _PAGE
        self._page = min(self._page, last)
        for number, entry in list(enumerate(entries, 1))[::-1][self._page * _PAGE :][:_PAGE]:
            self._draw_entry(ui, column, number, entry)
        column.space()
        newer, older, clear = split(column.row(), 3)
        self._page -= button(ui, "notebook:newer", newer, "Newer", "left", enabled=self._page > 0)
        self._page += button(ui, "notebook:older", older, "Older", "right", enabled=self._page < last)
        if button(ui, "notebook:clear", clear, "Clear", "trash"):
            self._confirm_removal("every row", entries)

    def _draw_entry(self, ui: Ui, column: Column, number: int, entry: Entry) -> None:
        ui.fill(FRect(column.row(1)), ui.theme.border)
        row = Row(column.row(TARGET), 0)
        if button(ui, f"notebook:{number}:delete", row.right(), icon="trash", style="quiet", tip="Delete"):
            self._confirm_removal(f"row {number}", (entry,))
        if button(
            ui, f"notebook:{number}:note", row.right(), icon="pencil", style="quiet", tip="Write a note"
        ):
            write = partial(self.notebook.annotate, entry)
            self.app.open(Prompt(self.app, f"Row {number}", "Your note", entry.note, write, "Save"))
        if button(
            ui,
            f"notebook:{number}:restore",
            row.right(),
            icon="undo",
            style="quiet",
            tip="Restore this bench",
        ):
            self._restore(entry)
        heading = f"{number}. {entry_title(entry)}"
        ui.text(heading, row.rest.midleft, anchor="midleft", bold=True, width=row.rest.width)
        if entry.knob:
            result = (
                f"{len(entry.points)} points, {entry.points[0].setting:g} to {entry.points[-1].setting:g}"
            )
        else:
            rows = counter_rows(entry, entry.points[0])
            result = " · ".join(f"{title}: {count_text(count)}" for title, count in rows if count)
        label(ui, column, result, SMALL, ui.theme.accent)
        facts = f"{entry.time[:16]} · {count_text(entry.atoms)} atoms · seed {entry.seed}"
        label(ui, column, f"{bench_summary(entry.bench, entry.hidden)}. {facts}", SMALL, ui.theme.muted)
        if entry.note:
            label(ui, column, entry.note, SMALL, ui.theme.gold)

    def _confirm_removal(self, what: str, entries: tuple[Entry, ...]) -> None:
        choices = {"Keep": None, "Delete": partial(self.notebook.remove, entries)}
        self.app.open(Message(self.app, f"Delete {what}?", "This cannot be undone.", choices))

    def _restore(self, entry: Entry) -> None:
        permissions = self.bench.permissions
        if permissions != replace(Permissions(), instruments=permissions.instruments):
            self.bench.refuse("A bench can be restored only in the open laboratory.")
        elif self.bench.edit("restore", lambda current: placed(entry.restored(current, permissions.hidden))):
            self.bench.view.camera.refit()


def _pictures(entry: Entry) -> dict[str, bytes]:
    tally = Tally()
    for point in entry.points:
        tally.counts.update({name: point.counts.get(End(name), 0) for name in entry.bench.counters})
    shown = {name: count / max(1, entry.atoms) for name, count in tally.counts.items()}
    display = Display(hidden=entry.hidden, shares=shown, names=True)
    caption = "The bench, with the counts of all points added" if entry.knob else "The bench"
    pictures = {caption: bench_picture(placed(entry.bench), (900, 400), THEMES["light"], tally, display)}
    if knob := entry.knob:
        shares = [Quantity("probability", name) for name in entry.bench.counters]
        curves = [Curve(entry, knob, share, entry.hidden, curve_label(entry, share)) for share in shares]
        span = entry.points[0].setting, entry.points[-1].setting
        pictures["The sweep"] = plot_picture(sweep_plot(curves, knob, span))
    return {description: png_bytes(picture) for description, picture in pictures.items()}
