"""Turning a dial or an angle step by step, and plotting what the counters do."""

from dataclasses import dataclass, field, replace
from functools import partial

from ...analysis.curves import Curve, curve_label, read_guess, sweep_plot
from ...analysis.notebook import Entry, Point
from ...analysis.plots import Plot
from ...analysis.quantities import Kind, Quantity, counts_of, ends_behind, outcomes
from ...analysis.secrecy import secret_devices
from ...analysis.sweep import Knob, Sweep, knobs
from ...physics.devices import MAX_DIAL, Analyzer
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.tally import Tally
from ...view.boxes import Column, Row, split
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, label, number_field, segmented, text_field, toggle
from ..bench.bench import Bench
from ..bench.panel import Panel
from .notebook import notebook_of
from .plotting import affords, captioned, chooser, plot_row, save_plot, still_offered, titles
from .secrets import knowledge_of, reveal_row

_KINDS: dict[Kind, str] = {"probability": "Probability", "root": "Its root", "expectation": "Average"}
_SECONDS = 4  # a whole sweep takes about this long
_MOST_POINTS = 361
_MOST_KEPT = 5


@dataclass
class _Run:
    bench: Experiment
    sweep: Sweep
    atoms: int
    entry: Entry
    wait: float = 0
    shown: Tally = field(default_factory=Tally)


class SweepPanel(Panel):
    key = "sweep"
    title = "Sweep"
    tip = "Turn a dial step by step and plot the result"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.knob: Knob | None = None
        self.ranges = {True: [0.0, 72.0, 3.0], False: [0.0, 360.0, 15.0]}  # for a dial, and for an angle
        self.atoms = 200
        self.kind: Kind = "probability"
        self.device: str | None = None
        self.among: str | None = None
        self.theory = False
        self.guess = ""
        self.latest: Entry | None = None
        self.kept: list[Curve] = []
        self._run: _Run | None = None
        self._plotted: tuple[object, Plot] | None = None

    @property
    def busy(self) -> bool:
        return self._run is not None

    def update(self, seconds: float) -> None:
        run, simulation = self._run, self.bench.simulation
        if run is None:
            return
        run.wait -= seconds
        settings, done = run.sweep.settings, len(run.entry.points)
        if self.bench.history.current is not run.bench or (run.wait <= 0 and done == len(settings)):
            self._finish()
        elif run.wait <= 0 and not simulation.paused:
            if not affords(self.bench, run.atoms):
                self._finish()
                return
            self._wipe_point(run)
            self.bench.preview(run.sweep.knob.set(run.bench, settings[done]))
            point = Point(settings[done], counts_of(simulation.do(run.atoms)))
            self.latest = run.entry = replace(run.entry, points=(*run.entry.points, point))
            run.wait, run.shown = min(0.3, _SECONDS / len(settings)), simulation.tally

    def closed(self) -> None:
        self._finish()

    def leave(self) -> None:
        self._finish()

    def _wipe_point(self, run: _Run) -> None:
        """A point belongs to the sweep, so it must not be logged as a run of its own."""
        if self.bench.simulation.tally is run.shown:
            self.bench.simulation.tally = Tally()

    def _start(self, knob: Knob) -> None:
        bench, simulation = self.bench, self.bench.simulation
        try:
            sweep = Sweep(knob, *self.ranges[knob.is_dial])
            for end in (sweep.start, sweep.stop):
                knob.set(bench.experiment, end)
            if len(sweep.settings) > _MOST_POINTS:
                raise InputError(f"The plot holds at most {_MOST_POINTS} points. Take a larger step.")
        except InputError as error:
            bench.refuse(str(error))
            return
        if affords(bench, self.atoms * len(sweep.settings)):
            simulation.stop()
            simulation.reset()
            simulation.paused = False
            entry = Entry(bench.history.current, bench.permissions.hidden, simulation.seed, (), knob)
            self._run = _Run(bench.history.current, sweep, self.atoms, entry)
            self.kept = [curve for curve in self.kept if curve.knob.is_dial == knob.is_dial]
            bench.did("sweep:start")

    def _finish(self) -> None:
        run, self._run = self._run, None
        if run:
            self._wipe_point(run)
            self.bench.preview(None)
            if run.entry.points:
                notebook_of(self.app).add(run.entry)

    def draw(self, ui: Ui, column: Column) -> None:
        experiment, permissions = self.bench.experiment, self.bench.permissions
        names = titles(self.bench, list(experiment.devices))
        offered = {
            knob: f"{names[knob.device]}: {'dial' if knob.is_dial else knob.key}"
            for knob in knobs(experiment)
            if permissions.may_set(*knob) and knob.device not in permissions.hidden
        }
        self.knob = knob = still_offered(self.knob, offered)
        if knob is None or not experiment.counters:
            label(
                ui, column, "A sweep needs a counter and something to turn: a magnet, or a θ or n analyzer."
            )
            return
        curve = self._curve()
        plot = self._plot([*self.kept, *([curve] if curve else [])], knob)
        plot_row(ui, column, plot)
        self._draw_actions(ui, Row(column.row()), knob, curve, plot)
        self._draw_overlays(ui, column)
        with ui.inert(self.busy):
            pick = partial(setattr, self, "knob")
            chooser(ui, "sweep:knob", captioned(ui, column, "Turn"), self.bench, offered, knob, pick)
            self._draw_range(ui, column, knob)
        self._draw_quantity(ui, column)
        if self.theory:
            reveal_row(ui, column, self.bench)

    def _draw_overlays(self, ui: Ui, column: Column) -> None:
        row, problem = Row(column.row(), 16), self._guess_problem()
        # In a level, the theory curve is usually the answer.
        if self.bench.permissions.may_reveal:
            self.theory = toggle(ui, "sweep:theory", row.left(130), "Theory", self.theory)
        hint = "Your curve, like cos(t)^2"
        self.guess = text_field(ui, "sweep:guess", row.rest, self.guess, hint, wrong=bool(problem)).text
        if problem:
            label(ui, column, problem, SMALL, ui.theme.bad)

    def _draw_actions(self, ui: Ui, row: Row, knob: Knob, curve: Curve | None, plot: Plot) -> None:
        if run := self._run:
            if button(ui, "sweep:cancel", row.left(130), "Cancel", "stop"):
                self._finish()
            done, total = len(run.entry.points), len(run.sweep.settings)
            ui.text(f"{done} of {total}", row.right(90).midright, SMALL, anchor="midright")
            bar = row.rest.inflate(0, -34)
            ui.box(bar, ui.theme.raised)
            ui.box(Row(bar).left(bar.width * done / total), ui.theme.accent)
            return
        if button(ui, "sweep:save", row.right(), icon="save", tip="Save the plot"):
            save_plot(self.bench, plot)
        if button(ui, "sweep:clear", row.right(), icon="trash", tip="Clear the plot"):
            self.latest, self.kept = None, []
        room, tip = bool(curve) and len(self.kept) < _MOST_KEPT, "Keep this curve, to compare with the next"
        if button(ui, "sweep:keep", row.right(110), "Keep", "plus", enabled=room, tip=tip) and curve:
            self.kept.append(curve)
        if button(ui, "sweep:start", row.rest, "Sweep", "play", "primary"):
            self._start(knob)

    def _draw_range(self, ui: Ui, column: Column, knob: Knob) -> None:
        for cell, caption in zip(split(column.row(16), 4), ("From", "To", "Step", "Atoms"), strict=True):
            ui.text(caption, cell.center, SMALL, ui.theme.muted)
        cells, values = split(column.row(), 4), self.ranges[knob.is_dial]
        span, unit = ((0, MAX_DIAL), "") if knob.is_dial else ((-360, 360), "°")
        for index, (key, limits) in enumerate({"from": span, "to": span, "step": (0.1, span[1])}.items()):
            values[index] = number_field(ui, f"sweep:{key}", cells[index], values[index], limits, unit)
        self.atoms = round(number_field(ui, "sweep:atoms", cells[3], self.atoms, (1, 1_000_000)))

    def _draw_quantity(self, ui: Ui, column: Column) -> None:
        self.kind = segmented(ui, "sweep:kind", column.row(), _KINDS, self.kind)
        devices, wholes = self._choices()
        if self.device is None:
            label(ui, column, "The counters cannot tell any analyzer's exits apart.", SMALL, ui.theme.muted)
            return
        row, pick = captioned(ui, column, "Plot"), partial(setattr, self, "device")
        chooser(ui, "sweep:device", row, self.bench, devices, self.device, pick)
        if self.kind != "expectation":
            row, pick = captioned(ui, column, "Out of"), partial(setattr, self, "among")
            chooser(ui, "sweep:among", row, self.bench, wholes, self.among or "", pick)

    def _choices(self) -> tuple[dict[str, str], dict[str, str]]:
        """What can be plotted and what it can be a share of. Both start at the far end of the bench."""
        experiment = self.bench.history.current
        analyzers = [name for name in reversed(experiment.order) if name in experiment.all(Analyzer)]
        if self.kind == "expectation":
            devices = titles(self.bench, [name for name in analyzers if outcomes(experiment, name)])
        else:
            last = [wire.target for name in analyzers for wire in experiment.wires_from(name)]
            counters = [name for name in (*last, *experiment.counters) if name in experiment.counters]
            devices = titles(self.bench, [str(name) for name in counters])
        self.device = still_offered(self.device, devices)
        behind = {name: {end.device for end in ends_behind(experiment, name) or ()} for name in analyzers}
        wholes = titles(self.bench, [name for name in analyzers if self.device in behind[name]])
        wholes[""] = "All atoms"
        self.among = still_offered(self.among, wholes)
        return devices, wholes

    def _curve(self) -> Curve | None:
        """The latest sweep as it is to be plotted, unless it has been kept that way already."""
        self._choices()
        entry = self.latest
        if not (entry and entry.knob and self.device and self.device in entry.bench.devices):
            return None
        quantity = Quantity(
            self.kind, self.device, None if self.kind == "expectation" else self.among or None
        )
        if any((kept.entry.id, kept.quantity) == (entry.id, quantity) for kept in self.kept):
            return None
        name = curve_label(entry, quantity)
        name = f"√ {name}" if self.kind == "root" else name
        if any(kept.label == name for kept in self.kept):
            name += f" ({len(self.kept) + 1})"
        return Curve(entry, entry.knob, quantity, frozenset(), name)

    def _secrets(self, entry: Entry) -> frozenset[str]:
        """A Reveal holds only for the state that is in the gun now."""
        experiment = self.bench.experiment
        known = experiment.gun_name not in knowledge_of(self.bench).secrets
        same = (entry.bench.gun.state, entry.bench.spin) == (experiment.gun.state, experiment.spin)
        return secret_devices(entry.bench, entry.hidden, known and same)

    def _guess_problem(self) -> str:
        try:
            if self.guess.strip():
                read_guess(self.guess)
        except InputError as error:
            return str(error)
        return ""

    def _plot(self, curves: list[Curve], knob: Knob) -> Plot:
        curves = [replace(curve, secrets=self._secrets(curve.entry)) for curve in curves]
        knob = curves[-1].knob if curves else knob
        taken = [point.setting for curve in curves for point in curve.entry.points]
        reach = [*self.ranges[knob.is_dial][:2], *taken]
        guess = "" if self._guess_problem() else self.guess.strip()
        recipe = (curves, knob, (min(reach), max(reach)), self.theory, guess)
        if self._plotted is None or self._plotted[0] != recipe:
            self._plotted = recipe, sweep_plot(*recipe)
        return self._plotted[1]

    @property
    def plot(self) -> Plot | None:
        """As last drawn."""
        return self._plotted[1] if self._plotted else None
