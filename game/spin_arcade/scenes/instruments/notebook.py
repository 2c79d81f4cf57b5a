"""The log of runs and sweeps: notes, a way back to each bench, and exports."""

from dataclasses import replace
from functools import partial

from pygame import FRect

from ...analysis import report
from ...analysis.curves import entry_plot
from ...analysis.notation import percent
from ...analysis.notebook import NotebookEntry, Point
from ...analysis.plots import Plot
from ...analysis.quantities import End
from ...analysis.sweep import Knob
from ...host import host
from ...layout.arrange import placed
from ...physics.tally import Tally
from ...view.bench.display import Display
from ...view.bench.picture import bench_picture
from ...view.boxes import Column, Row, split
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_bar
from ...view.charts.plot import draw_thumbnail, plot_picture
from ...view.theme import THEMES
from ...view.ui import Ui
from ...view.widgets import button, label
from ...view.words import count_text
from ..bench.bars.panel import Panel
from ..bench.bench import Bench
from ..bench.permissions import Permissions
from ..dialogs.file_picker import save_as
from ..dialogs.message import Message, Prompt
from ..dialogs.popup import Item, Popup

_ROWS_PER_PAGE = 8
_MOST_COUNTERS = 6


class NotebookPanel(Panel):
    key = "notebook"
    title = "Notebook"
    tip = "Every run, with your notes"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._page = 0
        self._sketches: dict[str, Plot] = {}
        self._logged: tuple[Tally, int] | None = None
        bench.simulation.before_clear.append(self._log)

    def opened(self) -> None:
        self._sketches = {}

    def leave(self) -> None:
        self._log()

    def _has_unlogged_counts(self) -> bool:
        simulation, logged = self.bench.simulation, self._logged
        atoms = simulation.unbiased_tally.landed
        known = logged is not None and logged[0] is simulation.tally and logged[1] == atoms
        return bool(atoms) and not (known or self.bench.view.display.covered)

    def _log(self) -> None:
        if self._has_unlogged_counts():
            simulation = self.bench.simulation
            entry = NotebookEntry(self.bench.known, simulation.seed, (Point.of(simulation.unbiased_tally),))
            self.app.notebook.add(entry)
            self._logged, self._page = (simulation.tally, entry.atoms), 0

    def draw(self, ui: Ui, column: Column) -> None:
        log, table, page = split(column.row(), (4, 3, 4))
        if button(ui, "notebook:log", log, "Log now", "plus", enabled=self._has_unlogged_counts()):
            self._log()
        entries = self.app.notebook.entries
        if button(ui, "notebook:csv", table, "CSV", "save", enabled=bool(entries)):
            save_as(self.app, "Export the notebook", "notebook.csv", partial(report.notebook_csv, entries))
        if button(ui, "notebook:report", page, "Report", "file", enabled=bool(entries)):
            self._offer_report(page, entries)
        if not entries:
            label(ui, column, "Fire some atoms. Each run is logged here before a change or Reset clears it.")
            return
        last = (len(entries) - 1) // _ROWS_PER_PAGE
        self._page = min(self._page, last)
        newest_first = list(enumerate(entries, 1))[::-1]
        for number, entry in newest_first[self._page * _ROWS_PER_PAGE :][:_ROWS_PER_PAGE]:
            self._draw_entry(ui, column, number, entry)
        column.space()
        newer, older, clear = split(column.row(), 3)
        if last:
            if button(ui, "notebook:newer", newer, "Newer", "left", enabled=self._page > 0):
                self._page -= 1
            if button(ui, "notebook:older", older, "Older", "right", enabled=self._page < last):
                self._page += 1
        if button(ui, "notebook:clear", clear, "Delete all", style="quiet"):
            self._confirm_removal("every row", entries)

    def _offer_report(self, beside: FRect, entries: tuple[NotebookEntry, ...]) -> None:
        def save(noted_only: bool) -> None:
            page = partial(report.notebook_html, entries, _pictures, noted_only)
            save_as(self.app, "Save a report", "notebook.html", page)

        noted = len([entry for entry in entries if entry.note])
        if 0 < noted < len(entries):
            items = [
                Item("noted", f"Rows with a note ({noted})", "pencil", partial(save, True)),
                Item("all", f"All rows ({len(entries)})", "book", partial(save, False)),
            ]
            self.app.open(Popup(self.app, beside, items))
        else:
            save(False)

    def _draw_entry(self, ui: Ui, column: Column, number: int, entry: NotebookEntry) -> None:
        ui.fill(FRect(column.row(1)), ui.theme.border)
        heading = f"{number}. {report.entry_title(entry)}"
        ui.text(heading, column.row(ui.line_height()), anchor="midleft", bold=True)
        if entry.knob:
            self._draw_sweep(ui, column, entry, entry.knob)
        else:
            _draw_counts(ui, column, entry)
        if entry.note:
            label(ui, column, entry.note, color=ui.theme.gold)
        noun = "pairs" if entry.bench.paired else "atoms"
        facts = f"{entry.time[:16]} · {count_text(entry.atoms)} {noun} · seed {entry.seed}"
        summary = ui.wrap(report.entry_summary(entry), column.width, SMALL)
        lines = [*summary[:2], "…"] if summary[3:] else summary
        label(ui, column, "\n".join([*lines, facts]), SMALL, ui.theme.muted)
        row = Row(column.row())
        if button(ui, f"notebook:{number}:delete", row.right(), icon="trash", style="quiet", tip="Delete"):
            self._confirm_removal(f"row {number}", (entry,))
        note, restore = split(row.rest, (2, 3))
        if button(ui, f"notebook:{number}:note", note, "Note", "pencil", size=SMALL):
            write = partial(self.app.notebook.annotate, entry)
            self.app.open(Prompt(self.app, heading, "Your note", entry.note, write, "Save"))
        if button(ui, f"notebook:{number}:restore", restore, "Restore bench", "retry", size=SMALL):
            self._restore(entry)

    def _draw_sweep(self, ui: Ui, column: Column, entry: NotebookEntry, knob: Knob) -> None:
        if entry.id not in self._sketches:
            self._sketches[entry.id] = entry_plot(entry, knob)
        plot, first, last = self._sketches[entry.id], entry.points[0].setting, entry.points[-1].setting
        draw_thumbnail(ui, column.row(64), plot)
        names = ", ".join(series.label for series in plot.series if series.style == "points")
        turned = f"{entry.known.title(knob.device)} {'dial' if knob.is_dial else knob.key}"
        label(ui, column, f"{names} against {turned}, {first:g} to {last:g}", SMALL)
        if entry.plotted and entry.plotted.partner and entry.plotted.kind != "coincidence":
            # Without this, an eraser's fringes would seem to show in one station's own counts.
            label(ui, column, plot.caption, SMALL, ui.theme.gold)

    def _confirm_removal(self, what: str, entries: tuple[NotebookEntry, ...]) -> None:
        choices = {"Keep": None, "Delete": partial(self.app.notebook.remove, entries)}
        self.app.open(Message(self.app, f"Delete {what}?", "This cannot be undone.", choices))

    def _restore(self, entry: NotebookEntry) -> None:
        permissions, hidden = self.bench.permissions, self.bench.secrets.hidden
        if permissions != replace(Permissions(), instruments=permissions.instruments):
            self.bench.refuse("A bench can be restored only in the open laboratory.")
        elif self.bench.edit("restore", lambda current: placed(entry.restored(current, hidden))):
            self.bench.view.camera.refit()


def _draw_counts(ui: Ui, column: Column, entry: NotebookEntry) -> None:
    point = entry.points[0]
    rows = report.coincidence_rows(entry, report.coincidences_in(entry), point)
    rows = rows or report.counter_rows(entry, point) + [r for r in report.lost_rows(entry, point) if r[1]]
    line = ui.line_height(SMALL)
    table = Column(column.row(line * min(len(rows), _MOST_COUNTERS + 1)), 0)
    for title, count in rows if len(rows) <= _MOST_COUNTERS + 1 else rows[:_MOST_COUNTERS]:
        name, bar, number, share = split(table.row(line), (11, 2, 3, 3) if point.pairs else (5, 5, 4, 3))
        ui.text(title, name, SMALL, anchor="midleft")
        draw_bar(ui, bar.inflate(0, 8 - line), count / max(1, entry.atoms), ui.theme.accent)
        ui.text(count_text(count), number, SMALL, anchor="midright", bold=True)
        ui.text(percent(count / max(1, entry.atoms)), share, SMALL, anchor="midright")
    if len(rows) > _MOST_COUNTERS + 1:
        more = f"and {len(rows) - _MOST_COUNTERS} more, in the exports"
        ui.text(more, table.row(line).midleft, SMALL, ui.theme.muted, "midleft")
    if correlation := report.correlation_text(entry, point):
        label(ui, column, f"Correlation {correlation}", SMALL, bold=True)


def _pictures(entry: NotebookEntry) -> dict[str, bytes]:
    setting, counts, _ = last = entry.points[-1]
    bench, caption, tally = entry.bench, "The bench", Tally()
    if entry.knob:
        bench, caption = entry.knob.set(bench, setting), "The bench at the last point of the sweep"
    tally.counts.update({name: counts.get(End(name), 0) for name in bench.counters})
    tally.fired = tally.landed
    shown = {name: count / max(1, last.fired) for name, count in tally.counts.items()}
    display = Display(shares=shown, names=True)
    known = replace(entry.known, experiment=bench)
    pictures = {caption: bench_picture(known, (1200, 480), THEMES["light"], tally, display)}
    if entry.knob:
        pictures["The sweep, with 2σ error bars"] = plot_picture(entry_plot(entry, entry.knob))
    return {description: host().png(picture) for description, picture in pictures.items()}
