"""How far the counts can be trusted: counts against theory, a share settling, and repeated runs."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

from pygame import FRect

from ...analysis import quantities
from ...analysis.coincidences import counter_titles
from ...analysis.curves import histogram_plot, settling_plot, whole_text
from ...analysis.notation import decimal, percent
from ...analysis.plots import Plot
from ...analysis.quantities import Counts, End, Estimate, Quantity, counts_of, ends_after
from ...analysis.trace import Trace
from ...physics.sampling import sample_exact
from ...view.bench.devices.counter_face import PredictionMark
from ...view.boxes import TARGET, Column, Row, split
from ...view.canvas import SMALL
from ...view.charts.interval import draw_interval
from ...view.ui import Ui
from ...view.widgets import button, label, stepper, toggle
from ...view.words import count_text
from ..bench.bars.panel import Panel
from ..bench.bench import Bench
from .bell_test import BellTest
from .plotting import COVERED, captioned_row, device_titles, dropdown, may_fire, plot_buttons, plot_row, tabs
from .subject import Subject, reveal_row, ring_device

_VIEWS = {"counts": "Counts", "settling": "Settling", "repeats": "Repeats", "average": "Average"}
_RUNS = 100
_SPREAD_AND_ERROR = (
    "ΔS is how widely single results scatter. The bar is the error of the mean (2σ), "
    "which shrinks as you fire more atoms. ΔS does not."
)


class StatisticsPanel(Panel):
    key = "statistics"
    title = "Statistics"
    tip = "Check the counts against theory"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.view = "counts"
        self.counter: Subject[str] = Subject(bench, lambda: bench.experiment.counters, self._farthest_counter)
        self.among = ""  # the analyzer whose atoms make 100%, or all atoms
        self.theory = False
        self.atoms = 100
        self.runs: list[Counts] = []
        self.plot: Plot | None = None
        self._bell_test = BellTest(bench)
        self._runs_are_of = bench.experiment
        self._tally, self._trace = bench.simulation.tally, Trace(bench.simulation.seed)
        self._prediction = lru_cache(maxsize=512)(Quantity.predict)
        self._spread_prediction = lru_cache(maxsize=512)(Quantity.predict_spread)

    def _farthest_counter(self) -> str:
        return quantities.farthest_first(self.bench.experiment, self.bench.experiment.counters)[0]

    def update(self, seconds: float) -> None:
        simulation, experiment = self.bench.simulation, self.bench.experiment
        if simulation.tally is not self._tally:
            self._tally, self._trace = simulation.tally, Trace(simulation.seed)
        if experiment is not self._runs_are_of and not experiment.same_physics(self._runs_are_of):
            self.runs = []
        self._runs_are_of = experiment
        if self.is_open:
            self._trace.follow(self._counts)
            self._mark_counters()

    def closed(self) -> None:
        self.bench.view.display.marks, self.bench.view.display.shares = {}, {}

    def decorate(self, ui: Ui) -> None:
        if self.view in ("settling", "repeats") and (counter := self.counter.current):
            ring_device(ui, self.bench, counter)

    def draw(self, ui: Ui, column: Column) -> None:
        counter = self.counter.current
        if counter is None or self.bench.view.display.covered:
            label(ui, column, COVERED if counter else "Add a counter, then fire some atoms.")
            return
        counters = counter_titles(self.bench.experiment)
        self.view = tabs(ui, "statistics:view", column.row(), _VIEWS, self.view)
        self.theory = toggle(ui, "statistics:theory", column.row(), "Compare with theory", self.theory)
        if self.bench.picked:
            label(ui, column, "These figures are for all pairs, unfiltered.", SMALL, ui.theme.gold)
        if self.view == "counts":
            self._draw_counts(ui, column, counters)
        elif self.view == "average":
            self._draw_averages(ui, column)
        else:
            row = Row(column.row(), 6)
            plot_buttons(ui, self.key, row, self.bench, lambda: self.plot)
            dropdown(ui, "statistics:counter", row.rest, self.bench, counters, counter, self.counter.choose)
            draw = self._draw_settling if self.view == "settling" else self._draw_repeats
            draw(ui, column, counter, counters[counter])
        if self.theory:
            reveal_row(ui, column, self.bench)

    @property
    def _counts(self) -> Counts:
        return counts_of(self.bench.simulation.unbiased_tally)

    def _out_of_options(self) -> dict[str, str]:
        """The options of the "Out of" menu. It also resets a choice that is no longer among them."""
        experiment = self.bench.experiment
        names = [name for name in experiment.analyzers if ends_after(experiment, name)]
        self.among = self.among if self.among in names else ""
        return {"": "All pairs" if experiment.paired else "All atoms"} | device_titles(self.bench, names)

    def _predict(self, quantity: Quantity) -> float | None:
        return self._prediction(quantity, self.bench.known) if self.theory else None

    def _mark_counters(self) -> None:
        self._out_of_options()
        experiment, display, counts = self.bench.experiment, self.bench.view.display, self._counts
        marks: dict[str, PredictionMark] = {}
        shares: dict[str, float | None] = {}
        for name in () if display.covered else experiment.counters:
            quantity = Quantity("probability", name, self.among or None)
            estimate, chance = quantity.measure(experiment, counts), self._predict(quantity)
            if self.among:
                shares[name] = estimate.value if estimate else None
            if chance is not None:
                reach = quantities.two_sigma(chance, estimate.atoms) if estimate else 0
                marks[name] = PredictionMark(chance, max(0, chance - reach), min(1, chance + reach))
        display.marks, display.shares = marks, shares

    def _draw_out_of_menu(self, ui: Ui, column: Column) -> None:
        wholes, pick = self._out_of_options(), partial(setattr, self, "among")
        rect = captioned_row(ui, column, "Out of").rest
        dropdown(ui, "statistics:among", rect, self.bench, wholes, self.among, pick)

    def _draw_counts(self, ui: Ui, column: Column, counters: dict[str, str]) -> None:
        self._draw_out_of_menu(ui, column)
        experiment, counts = self.bench.experiment, self._counts
        behind = ends_after(experiment, self.among) if self.among else None
        for name, title in counters.items():
            if behind is None or End(name) in behind:
                quantity = Quantity("probability", name, self.among or None)
                heading = f"{title}: {count_text(counts.get(End(name), 0))}"
                found, theory = quantity.measure(experiment, counts), self._predict(quantity)
                _draw_result(ui, column, heading, found, theory, percent, 0)
        note = "Error bars are 2σ. By chance, the true value lies outside about 1 in 20."
        if self.bench.simulation.tally.landed > self.bench.simulation.unbiased_tally.landed:
            note = f"Atoms that overtook others still in flight are left out for now, to be fair. {note}"
        label(ui, column, note if counts else "Fire some atoms.", SMALL, ui.theme.muted)

    def _draw_settling(self, ui: Ui, column: Column, counter: str, title: str) -> None:
        experiment, counts = self.bench.experiment, self._counts
        quantity = Quantity("probability", counter, self.among or None)
        points = [*self._trace.points, counts]
        plot = settling_plot(experiment, quantity, points, self._predict(quantity), title)
        self.plot = replace(plot, caption=f"Out of {whole_text(self.bench.known, quantity.among)}")
        plot_row(ui, column, plot, TARGET + ui.line_height(SMALL) + 2 * column.gap)
        text = "None of these atoms has been counted yet."
        if found := quantity.measure(experiment, counts):
            share, low, high = map(percent, found[:3])
            text = f"{share} of {count_text(found.atoms)} (2σ: {low} to {high})"
        ui.text(text, column.row(ui.line_height(SMALL)), SMALL)
        self._draw_out_of_menu(ui, column)

    def _draw_repeats(self, ui: Ui, column: Column, counter: str, title: str) -> None:
        counts = [run.get(End(counter), 0) for run in self.runs]
        self.plot = histogram_plot(counts, self.atoms, self._predict(Quantity("probability", counter)), title)
        plot_row(ui, column, self.plot, TARGET + column.gap)
        row = captioned_row(ui, column, "Pairs" if self.bench.experiment.paired else "Atoms")
        size, repeat = split(row.rest, (8, 7))
        atoms = round(stepper(ui, "statistics:atoms", size, self.atoms, (1, 10_000), 1))
        if atoms != self.atoms:
            self.atoms, self.runs = atoms, []
        if button(ui, "statistics:repeat", repeat, f"Repeat ×{_RUNS}", style="primary"):
            self._repeat()

    def _repeat(self) -> None:
        simulation = self.bench.simulation
        if may_fire(self.bench, _RUNS * self.atoms):
            if simulation.allowance is not None:
                simulation.allowance -= _RUNS * self.atoms
            # A generator of their own leaves the run on the bench repeatable from its seed.
            rng = simulation.rng.spawn(1)[0]
            self.runs += [counts_of(sample_exact(simulation.solution, self.atoms, rng)) for _ in range(_RUNS)]
            self.bench.did("repeat")

    def _draw_averages(self, ui: Ui, column: Column) -> None:
        experiment, counts = self.bench.experiment, self._counts
        meaning = "The expectation value: score up as +1, zero as 0 and down as −1, and take the average."
        label(ui, column, meaning, SMALL, ui.theme.muted)
        if experiment.paired:
            quantity = Quantity("correlation", experiment.gun_name)
            found = quantity.measure(experiment, counts, self.bench.simulation.unbiased_tally.coincidences)
            _draw_result(ui, column, "Correlation", found, self._predict(quantity), decimal, -1)
            # In a level, the analyzers are not the player's to turn at will.
            if self.bench.permissions.may_reveal and button(ui, "chsh", column.row(), "Bell test (CHSH)…"):
                self._bell_test.open(self.theory)
        for name, title in device_titles(self.bench, experiment.analyzers).items():
            quantity = Quantity("expectation", name)
            if quantities.results_by_end(experiment, name) is None:
                label(ui, column, title, bold=True)
                label(ui, column, "The counters cannot tell its exits apart.", SMALL, ui.theme.muted)
            else:
                found, theory = quantity.measure(experiment, counts), self._predict(quantity)
                _draw_result(ui, column, title, found, theory, decimal, -1)
                exact = self._spread_prediction(quantity, self.bench.known) if self.theory else None
                _draw_spread(ui, column, quantity.measure_spread(experiment, counts), exact)
        column.space()
        label(ui, column, _SPREAD_AND_ERROR, SMALL, ui.theme.muted)


def _draw_spread(ui: Ui, column: Column, found: float | None, theory: float | None) -> None:
    """ΔS in a box of its own, so that it is not taken for the error bar above it."""
    line, lines = ui.line_height(SMALL), [("Spread ΔS", found, ui.theme.text)]
    if theory is not None:
        lines.append(("In theory", theory, ui.theme.gold))
    box = column.row(line * len(lines) + 10)
    ui.box(box, ui.theme.background, radius=8)
    rows = Column(box.inflate(-20, -10), 0)
    for name, value, color in lines:
        rect = rows.row(line)
        ui.text(name, rect, SMALL, color, "midleft")
        ui.text("–" if value is None else decimal(value), rect, SMALL, color, "midright", bold=True)


def _draw_result(
    ui: Ui,
    column: Column,
    heading: str,
    found: Estimate | None,
    theory: float | None,
    written: Callable[[float], str],
    lowest: float,
) -> None:
    """A measured value in figures and on a scale, and whether the theory lies within its error bar."""
    theme, line = ui.theme, ui.line_height(SMALL)
    column.space()
    rect = column.row(2 * line + 24)
    top, foot = rect.top + line / 2, rect.top + 1.5 * line + 22
    taken = ui.text(written(found.value) if found else "–", (rect.right, top), anchor="midright", bold=True)
    ui.text(heading, (rect.left, top), anchor="midleft", bold=True, width=rect.width - taken.width - 12)
    draw_interval(ui, FRect(rect.left, rect.top + line + 4, rect.width, 18), lowest, found, theory)
    span = f"{written(found.low)} to {written(found.high)}" if found else ""
    caption = "Mean, within 2σ: {span}" if lowest else "2σ: {span}"
    text, color = span and caption.format(span=span), theme.muted
    if theory is not None:
        text, color = f"Theory {written(round(theory, 9))}", theme.gold
        if found:
            text += f" is {'within' if found.low - 1e-9 <= theory <= found.high + 1e-9 else 'outside'} {span}"
    ui.text(text, (rect.left, foot), SMALL, color, "midleft", width=rect.width)
