"""How far the counts can be trusted: theory marks, a share settling, and the scatter of repeated runs."""

from functools import partial

from ...analysis.curves import histogram_plot, settling_plot
from ...analysis.notation import MINUS, percent
from ...analysis.plots import Plot
from ...analysis.quantities import Counts, End, Quantity, counts_of, ends_behind, outcomes, spread
from ...analysis.secrecy import Knowledge
from ...analysis.trace import Trace
from ...physics.devices import Analyzer
from ...physics.sampling import sample_exact
from ...view.bench.counter_face import Mark
from ...view.boxes import Column, split
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, label, segmented, stepper, toggle
from ..bench.bench import Bench
from ..bench.panel import Panel
from .plotting import COVERED, affords, captioned, chooser, plot_row, save_plot, still_offered, titles
from .secrets import knowledge_of, reveal_row

_VIEWS = {"settling": "Settling", "repeats": "Repeats", "average": "Average"}
_RUNS = 100


class StatisticsPanel(Panel):
    key = "statistics"
    title = "Statistics"
    tip = "See how counts settle and scatter"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.view = "settling"
        self.counter: str | None = None
        self.among = ""  # the analyzer whose atoms make 100%, or all atoms
        self.theory = False
        self.atoms = 100
        self.runs: list[Counts] = []
        self.plot: Plot | None = None
        self._repeated = bench.experiment
        self._tally, self._trace = bench.simulation.tally, Trace(bench.simulation.seed)
        self._knowledge: Knowledge | None = None
        self._predictions: dict[Quantity, float | None] = {}

    def update(self, seconds: float) -> None:
        simulation, experiment = self.bench.simulation, self.bench.experiment
        if simulation.tally is not self._tally:
            self._tally, self._trace = simulation.tally, Trace(simulation.seed)
        if experiment is not self._repeated and not experiment.same_physics(self._repeated):
            self.runs = []
        self._repeated = experiment
        if self.is_open:
            self._trace.follow(counts_of(self._tally))
            self._mark_counters()

    def closed(self) -> None:
        self.bench.view.display.marks, self.bench.view.display.shares = {}, {}

    def draw(self, ui: Ui, column: Column) -> None:
        counters = titles(self.bench, list(self.bench.experiment.counters))
        self.counter = still_offered(self.counter, counters)
        if self.counter is None or self.bench.view.display.covered:
            label(ui, column, COVERED if counters else "Add a counter, then fire some atoms.")
            return
        self.view = segmented(ui, "statistics:view", column.row(), _VIEWS, self.view)
        if self.view == "average":
            self._draw_averages(ui, column)
        else:
            row, pick = captioned(ui, column, "Counter"), partial(setattr, self, "counter")
            if button(ui, "statistics:save", row.right(), icon="save", tip="Save the plot") and self.plot:
                save_plot(self.bench, self.plot)
            chooser(ui, "statistics:counter", row, self.bench, counters, self.counter, pick)
            draw = self._draw_settling if self.view == "settling" else self._draw_repeats
            draw(ui, column, self.counter, counters[self.counter])
        self.theory = toggle(ui, "statistics:theory", column.row(), "Theory and its 2σ band", self.theory)
        if self.theory:
            reveal_row(ui, column, self.bench)

    def _wholes(self) -> dict[str, str]:
        """What a percentage can be of. An analyzer that has gone is no longer the choice."""
        experiment = self.bench.experiment
        names = [name for name in experiment.all(Analyzer) if ends_behind(experiment, name)]
        self.among = self.among if self.among in names else ""
        return {"": "All atoms"} | titles(self.bench, names)

    def _predict(self, quantity: Quantity) -> float | None:
        if not self.theory:
            return None
        knowledge = knowledge_of(self.bench)
        if knowledge is not self._knowledge:
            self._knowledge, self._predictions = knowledge, {}
        if quantity not in self._predictions:
            self._predictions[quantity] = quantity.predict(knowledge)
        return self._predictions[quantity]

    def _mark_counters(self) -> None:
        self._wholes()
        experiment, display, counts = self.bench.experiment, self.bench.view.display, counts_of(self._tally)
        marks: dict[str, Mark] = {}
        shares: dict[str, float | None] = {}
        for name in () if display.covered else experiment.counters:
            quantity = Quantity("probability", name, self.among or None)
            estimate, chance = quantity.measure(experiment, counts), self._predict(quantity)
            if self.among:
                shares[name] = estimate.value if estimate else None
            if chance is not None:
                reach = spread(chance, estimate.atoms) if estimate else 0
                marks[name] = Mark(chance, max(0, chance - reach), min(1, chance + reach))
        display.marks, display.shares = marks, shares

    def _draw_settling(self, ui: Ui, column: Column, counter: str, title: str) -> None:
        wholes, experiment, counts = self._wholes(), self.bench.experiment, counts_of(self._tally)
        quantity = Quantity("probability", counter, self.among or None)
        points = [*self._trace.points, counts]
        self.plot = settling_plot(experiment, quantity, points, self._predict(quantity), title)
        plot_row(ui, column, self.plot)
        text = "None of these atoms has been counted yet."
        if found := quantity.measure(experiment, counts):
            share, low, high = map(percent, found[:3])
            text = f"{share} of {found.atoms:,} (2σ: {low} to {high})"
        label(ui, column, text, SMALL, centred=True)
        row, pick = captioned(ui, column, "Percent of"), partial(setattr, self, "among")
        chooser(ui, "statistics:among", row, self.bench, wholes, self.among, pick)

    def _draw_repeats(self, ui: Ui, column: Column, counter: str, title: str) -> None:
        counts = [run.get(End(counter), 0) for run in self.runs]
        self.plot = histogram_plot(counts, self.atoms, self._predict(Quantity("probability", counter)), title)
        plot_row(ui, column, self.plot)
        size, repeat = split(captioned(ui, column, "Atoms a run").rest, (3, 2))
        atoms = round(stepper(ui, "statistics:atoms", size, self.atoms, (1, 10_000), 1))
        if atoms != self.atoms:
            self.atoms, self.runs = atoms, []
        if button(ui, "statistics:repeat", repeat, f"{_RUNS} runs", style="primary"):
            self._repeat()

    def _repeat(self) -> None:
        simulation = self.bench.simulation
        if affords(self.bench, _RUNS * self.atoms):
            if simulation.allowance is not None:
                simulation.allowance -= _RUNS * self.atoms
            # A generator of their own leaves the run on the bench repeatable from its seed.
            rng = simulation.rng.spawn(1)[0]
            self.runs += [counts_of(sample_exact(simulation.solution, self.atoms, rng)) for _ in range(_RUNS)]
            self.bench.did("repeat")

    def _draw_averages(self, ui: Ui, column: Column) -> None:
        experiment, counts = self.bench.experiment, counts_of(self._tally)
        meaning = (
            f"The expectation value: score up as +1, zero as 0 and down as {MINUS}1, and take the average."
        )
        label(ui, column, meaning, SMALL, ui.theme.muted)
        for name, title in titles(self.bench, list(experiment.all(Analyzer))).items():
            quantity = Quantity("expectation", name)
            if outcomes(experiment, name) is None:
                text = "The counters cannot tell its exits apart."
            elif found := quantity.measure(experiment, counts):
                text = f"{found.value:+.3f}  (2σ: {found.low:+.3f} to {found.high:+.3f})"
            else:
                text = "No atoms yet."
            if (exact := self._predict(quantity)) is not None:
                text += f"  Theory: {round(exact, 3) + 0.0:+.3f}"
            label(ui, column, title, color=ui.theme.accent, bold=True)
            label(ui, column, text.replace("-", MINUS))
