"""Turning a dial or an angle step by step, and plotting what the counters do."""

from dataclasses import dataclass, field, replace
from functools import partial

from pygame import FRect

from ...analysis.curves import Curve, guess_problem, judge_guess, straight_line, sweep_plot
from ...analysis.mixers import MAY_RETUNE
from ...analysis.notebook import NotebookEntry, Point
from ...analysis.plots import Plot
from ...analysis.quantities import Quantity
from ...analysis.sweep import Knob, Sweep, knobs
from ...physics.devices import MAX_DIAL
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.spin import DIAL_PERIOD
from ...physics.tally import Tally
from ...view.boxes import TARGET, Column, Row, split
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_bar
from ...view.ui import Ui
from ...view.widgets import button, label, note, number_field, text_field, toggle
from ..bench.bars.panel import Panel
from ..bench.bench import Bench
from .plotting import choice_or_first, dropdown, may_fire, plot_buttons, plot_row, tabs
from .subject import reveal_row
from .sweep_choice import CAPTION_HEIGHT, SweepChoice

_TABS = {"turn": "To turn", "plot": "To plot", "compare": "Compare"}
_SECONDS_PER_SWEEP = 4
_MOST_POINTS = 361
_MOST_KEPT = 5


@dataclass
class _SweepInProgress:
    bench: Experiment
    sweep: Sweep
    atoms: int
    entry: NotebookEntry
    wait: float = 0
    shown: Tally = field(default_factory=Tally)


class SweepPanel(Panel):
    key = "sweep"
    title = "Sweep"
    tip = "Turn a dial step by step and plot the result"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.tab = "turn"
        self.knob: Knob | None = None
        # In a level, the length of a full turn can be the answer.
        last = DIAL_PERIOD if bench.permissions.may_reveal else MAX_DIAL
        self._dial_range, self._angle_range = [0.0, last, 3.0], [0.0, 360.0, 15.0]  # from, to and step
        self.atoms = 200
        self.choice = SweepChoice(bench)
        self.instructions = True
        self.theory = False
        self.guess = ""
        self.latest: NotebookEntry | None = None
        self.kept: list[Curve] = []
        self._run: _SweepInProgress | None = None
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
            if not may_fire(self.bench, run.atoms):
                self._finish()
                return
            self._clear_point_counts(run)
            self.bench.preview(run.sweep.knob.set(run.bench, settings[done]))
            point = Point.of(simulation.do(run.atoms), settings[done])
            self.latest = run.entry = replace(run.entry, points=(*run.entry.points, point))
            run.wait, run.shown = min(0.3, _SECONDS_PER_SWEEP / len(settings)), simulation.tally

    def closed(self) -> None:
        self._finish()
        self._log_plot()

    leave = closed

    def _log_plot(self) -> None:
        """Store, in the notebook's row for the latest sweep, how it is plotted now."""
        if self.latest and (quantity := self._quantity(self.latest)):
            guess = "" if guess_problem(self.guess) else self.guess.strip()
            self.app.notebook.keep_plot(self.latest, quantity, guess)

    def _clear_point_counts(self, run: _SweepInProgress) -> None:
        """A point belongs to the sweep, so it must not be logged as a run of its own."""
        if self.bench.simulation.tally is run.shown:
            self.bench.simulation.tally = Tally()
            self.bench.simulation.reset()  # atoms still in flight were counted as fired in the old tally

    def _range_of(self, knob: Knob) -> list[float]:
        return self._dial_range if knob.is_dial else self._angle_range

    def _start(self, knob: Knob) -> None:
        bench, simulation = self.bench, self.bench.simulation
        try:
            sweep = Sweep(knob, *self._range_of(knob))
            for end in (sweep.start, sweep.stop):
                knob.set(bench.experiment, end)
            if len(sweep.settings) > _MOST_POINTS:
                raise InputError(f"The plot holds at most {_MOST_POINTS} points. Take a larger step.")
        except InputError as error:
            bench.refuse(str(error))
            return
        if may_fire(bench, self.atoms * len(sweep.settings)):
            self._log_plot()
            simulation.stop()
            simulation.reset()
            simulation.paused = False
            bench.why_gun_is_locked = "The sweep is using the gun. Wait, or cancel it."
            bench.view.display.earlier = {}
            entry = NotebookEntry(bench.known, simulation.seed, (), knob)
            self._run = _SweepInProgress(bench.history.current, sweep, self.atoms, entry)
            self.kept = [curve for curve in self.kept if curve.knob.is_dial == knob.is_dial]
            bench.did("sweep:start")

    def _finish(self) -> None:
        run, self._run = self._run, None
        if run:
            self.bench.why_gun_is_locked = ""
            self._clear_point_counts(run)
            self.bench.preview(None)
            if run.entry.points:
                self.app.notebook.add(run.entry)

    def draw(self, ui: Ui, column: Column) -> None:
        experiment, permissions = self.bench.experiment, self.bench.permissions
        offered = {
            knob: f"{self.bench.known.title(knob.device)}: {knob.key}"
            for knob in knobs(experiment)
            if permissions.may_set(*knob) and self.bench.known.device(knob.device)
        }
        self.knob = knob = choice_or_first(self.knob, offered)
        if knob is None or not experiment.counters:
            text = "A sweep needs a counter and something to turn: a magnet, or a θ or n analyzer."
            label(ui, column, text)
            return
        curve = self._curve()
        plot = self._plot([*self.kept, *([curve] if curve else [])], knob)
        plot_row(ui, column, plot, 4 * (TARGET + column.gap) + CAPTION_HEIGHT + column.gap)
        self._draw_actions(ui, Row(column.row(), 6), knob, curve)
        self.tab = tabs(ui, "sweep:tab", column.row(), _TABS, self.tab)
        if self.tab == "turn":
            with ui.inert(self.busy):
                choose = partial(setattr, self, "knob")
                dropdown(ui, "sweep:knob", column.row(), self.bench, offered, knob, choose)
                self._draw_range(ui, column, knob)
        elif self.tab == "plot":
            self.choice.draw(ui, column)
        else:
            self._draw_comparison(ui, column, curve or next(reversed(self.kept), None))

    def _draw_instructions(self, ui: Ui, column: Column, curve: Curve | None) -> None:
        line = curve and straight_line(curve, 0, 1)
        if isinstance(line, str):
            note(ui, column, line)
        elif not self.bench.secrets.theory:
            text = "Hidden instructions' straight line"
            self.instructions = toggle(ui, "sweep:instructions", column.row(), text, self.instructions)

    def _draw_comparison(self, ui: Ui, column: Column, curve: Curve | None) -> None:
        if self.bench.experiment.paired:
            self._draw_instructions(ui, column, curve)
        row = Row(column.row(), 12)
        # In a level, the theory curve is usually the answer.
        if self.bench.permissions.may_reveal:
            width = ui.text_width("Theory") + 66
            self.theory = toggle(ui, "sweep:theory", row.right(width), "Theory", self.theory)
        wrong = bool(guess_problem(self.guess))
        self.guess = text_field(ui, "sweep:guess", row.rest, self.guess, "Your curve", wrong=wrong).text
        if problem := guess_problem(self.guess):
            label(ui, column, problem, SMALL, ui.theme.bad)
        elif curve and self.guess.strip():
            label(ui, column, judge_guess(curve, self.guess), SMALL)
        elif not self.bench.experiment.paired or ui.focus == "sweep:guess":
            meaning = "2π × time/72" if self.knob and self.knob.is_dial else "the angle in radians"
            note(ui, column, f"Type a formula such as (1+cos(t))/2, where t is {meaning}.")
        if self.theory:
            reveal_row(ui, column, self.bench)

    def _draw_actions(self, ui: Ui, row: Row, knob: Knob, curve: Curve | None) -> None:
        plot_buttons(ui, "sweep", row, self.bench, lambda: self.plot)
        if run := self._run:
            if button(ui, "sweep:cancel", row.left(110), "Cancel", "stop"):
                self._finish()
            done, total = len(run.entry.points), len(run.sweep.settings)
            rest = row.rest
            ui.text(f"{done} of {total}", (rest.centerx, rest.top + 14), SMALL, width=rest.width)
            draw_bar(ui, FRect(rest.left, rest.bottom - 14, rest.width, 10), done / total, ui.theme.accent)
            return
        if button(ui, "sweep:clear", row.right(), icon="trash", tip="Clear the plot"):
            self._log_plot()
            self.latest, self.kept = None, []
        room, tip = bool(curve) and len(self.kept) < _MOST_KEPT, "Keep this curve, to compare with the next"
        if button(ui, "sweep:keep", row.right(80), "Keep", enabled=room, tip=tip) and curve:
            self.kept.append(curve)
        if button(ui, "sweep:start", row.rest, "Sweep", "play", "primary"):
            self._start(knob)

    def _draw_range(self, ui: Ui, column: Column, knob: Knob) -> None:
        captions = ("From", "To", "Step", "Pairs" if self.bench.experiment.paired else "Atoms")
        for cell, caption in zip(split(column.row(CAPTION_HEIGHT), 4), captions, strict=True):
            ui.text(caption, cell.center, SMALL, ui.theme.muted)
        cells, values = split(column.row(), 4), self._range_of(knob)
        span, unit = ((0, MAX_DIAL), "") if knob.is_dial else ((-360, 360), "°")
        for index, (key, limits) in enumerate({"from": span, "to": span, "step": (0.1, span[1])}.items()):
            values[index] = number_field(ui, f"sweep:{key}", cells[index], values[index], limits, unit)
        self.atoms = round(number_field(ui, "sweep:atoms", cells[3], self.atoms, (1, 1_000_000)))

    def _quantity(self, entry: NotebookEntry) -> Quantity | None:
        """What is chosen to be plotted, if the sweep's bench has those devices."""
        quantity = self.choice.quantity()
        return quantity if quantity and quantity.fits(entry.bench) else None

    def _curve(self) -> Curve | None:
        """The latest sweep as it is to be plotted, unless it has been kept that way already."""
        entry = self.latest
        if not (entry and entry.knob and (quantity := self._quantity(entry))):
            return None
        if any((kept.entry.id, kept.quantity) == (entry.id, quantity) for kept in self.kept):
            return None
        return Curve(entry, entry.knob, quantity)

    def _plot(self, curves: list[Curve], knob: Knob) -> Plot:
        # A Reveal holds only for the state that is in the gun now.
        shown = (self.bench.experiment.gun.state, self.bench.experiment.spin) if self.bench.revealed else None
        curves = [replace(c, revealed=shown == (c.entry.bench.gun.state, c.entry.bench.spin)) for c in curves]
        knob = curves[-1].knob if curves else knob
        taken = [point.setting for curve in curves for point in curve.entry.points]
        reach = [*self._range_of(knob)[:2], *taken]
        span, instructions = (min(reach), max(reach)), self.instructions and not self.bench.secrets.theory
        recipe = (curves, knob, span, self.theory, self.guess.strip(), instructions, self.choice.kind)
        key = recipe, self.bench.secrets.theory
        if self._plotted is None or self._plotted[0] != key:
            hint = "" if curves or self.guess else "Press Sweep to take data."
            plot = replace(sweep_plot(*recipe), hint=hint)
            if plot.footnote and self.bench.secrets.theory:  # a mixer's tuning is an exact result too
                plot = replace(plot, footnote=MAY_RETUNE)
            self._plotted = key, plot
        return self._plotted[1]

    @property
    def plot(self) -> Plot | None:
        return self._plotted[1] if self._plotted else None
