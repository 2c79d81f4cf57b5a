"""The arrow picture of one analyzer: amplitudes are shadows, and chances are their squares."""

import math

from ...analysis.beams import Approach, Obstacle, analyzer_arrows
from ...analysis.notation import decimal, percent
from ...physics.devices import Analyzer
from ...view.boxes import Column, split
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_amplitude_row
from ...view.charts.arrow_diagram import ArrowDiagram
from ...view.hotspots import Hotspot
from ...view.theme import Color, mix
from ...view.ui import Ui
from ...view.widgets import button, label
from ..bench.bench import Bench
from ..bench.dock import Dock
from ..bench.panel import Panel
from .arrows_atom import FollowedAtom
from .probe import ProbePanel
from .secrets import knowledge_of, reveal_row
from .subject import Subject, ring, title_of

_MOST_TRIALS = 4
_STEP = 15
_EXITS = ("up", "down")
_REASONS: dict[Obstacle, str] = {
    "secret": "This atom's arrow is a secret. Drag a trial arrow until its chances match your counts.",
    "dark": "No atoms reach this analyzer.",
    "mixed": "These atoms are a mixture: no one arrow stands for them all.",
    "complex": "This needs complex amplitudes, which flat arrows cannot show.",
    "spin 1": "An atom with three states does not fit on flat paper.",
}


class ArrowsPanel(Panel):
    key = "arrows"
    title = "Arrows"
    tip = "Why an analyzer splits the beam as it does"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.subject: Subject[str] = Subject(bench, self._analyzers, default=-1)
        self.atom = FollowedAtom()
        self.trials: list[int] = []  # degrees; the last is the one in hand
        self._approach: Approach | None = None

    def _analyzers(self) -> list[str]:
        experiment = self.bench.experiment
        return [name for name in experiment.order if isinstance(experiment.devices[name], Analyzer)]

    @property
    def approach(self) -> Approach | None:
        name, knowledge, known = self.subject.current, knowledge_of(self.bench), self._approach
        if not (known and known.knowledge is knowledge and known.analyzer == name):
            self._approach = None if name is None else Approach.to(knowledge, name)
            self.atom = FollowedAtom()
        return self._approach

    def update(self, seconds: float) -> None:
        if self.is_open and (approach := self.approach):
            self.atom.update(self.bench, approach)

    def decorate(self, ui: Ui) -> None:
        if name := self.subject.current:
            ring(ui, self.bench, name)

    def draw(self, ui: Ui, column: Column) -> None:
        approach = self.approach
        if approach is None:
            label(ui, column, "Add an analyzer to see its arrows.")
            return
        self.subject.draw(ui, column, self.key, title_of(self.bench, approach.analyzer))
        analyzer = approach.knowledge.device(approach.analyzer)
        if approach.knowledge.experiment.spin != "1/2":
            self._explain(ui, column, approach, "spin 1")
        elif not isinstance(analyzer, Analyzer):
            label(ui, column, "This analyzer's direction is a secret, and so are its arrows.")
        elif axes := analyzer_arrows(analyzer):
            self._draw_picture(ui, column, approach, axes, ui.theme.axes[analyzer.axis])
        else:
            self._explain(ui, column, approach, "complex")

    def _draw_picture(
        self, ui: Ui, column: Column, approach: Approach, axes: tuple[float, float], color: Color
    ) -> None:
        theme, atom, rect = ui.theme, self.atom, column.row(280)
        diagram = ArrowDiagram(ui, rect)
        self._drag_trial(ui, diagram, Hotspot("arrows:circle", rect, focusable=False, drags=True))
        entering, now = approach.arrow(None, atom.feed), approach.arrow(atom.passed, atom.feed)
        trial = math.radians(self.trials[-1]) if self.trials else None
        measured = axes[_EXITS.index(atom.exit)] if atom.exit in _EXITS else None
        shadowed = trial if trial is not None else None if isinstance(now, str) else now
        diagram.draw_circle()
        for axis, name in zip(axes, _EXITS, strict=True):
            diagram.draw_axis(axis, color, name)
            if shadowed is not None:
                diagram.draw_shadow(shadowed, axis, color)
        for degrees in self.trials:
            diagram.draw_trial(
                math.radians(degrees), theme.gold if degrees == self.trials[-1] else theme.muted
            )
        if not isinstance(now, str):
            diagram.draw_state(now, theme.accent if measured is None else mix(theme.accent, theme.panel, 0.6))
        if measured is not None:
            diagram.draw_state(measured, theme.accent)
        if isinstance(entering, str):
            self._explain(ui, column, approach, entering)
        else:
            angle = entering if isinstance(now, str) else now
            heading = (
                f"Measured {atom.exit}: the arrow snaps"
                if atom.exit
                else f"The atom's arrow, at {_degrees(angle)}"
            )
            _draw_readings(ui, column, heading, angle, axes, theme.accent)
        if trial is not None:
            _draw_readings(ui, column, f"Your trial arrow, at {_degrees(trial)}", trial, axes, theme.gold)
        else:
            label(ui, column, "Drag on the circle to try an arrow of your own.", SMALL, theme.muted)
        self._draw_trial_buttons(ui, column)

    def _drag_trial(self, ui: Ui, diagram: ArrowDiagram, spot: Hotspot) -> None:
        held, was_held = ui.interact(spot).held, ui.recall("arrows/held", False)
        ui.remember("arrows/held", held)
        if not held:
            return
        if not (was_held and self.trials):
            others = [d for d in self.trials if diagram.point(math.radians(d)).distance_to(ui.pointer) > 26]
            self.trials = [*others, 0][-_MOST_TRIALS:]
        degrees = math.degrees(diagram.angle_at(ui.pointer))
        notch = _STEP * round(degrees / _STEP)
        self.trials[-1] = (notch if abs(degrees - notch) < 2 else round(degrees)) % 360

    def _draw_trial_buttons(self, ui: Ui, column: Column) -> None:
        *turns, clear = split(column.row(), 3)
        for cell, name, step in zip(turns, ("back", "on"), (-_STEP, _STEP), strict=True):
            text = f"{step:+}°".replace("-", "−")
            if button(ui, f"arrows:{name}", cell, text, tip="Turn the trial arrow"):
                self.trials[-1:] = [(sum(self.trials[-1:]) + step) % 360]
        if button(ui, "arrows:clear", clear, "Clear", enabled=bool(self.trials)):
            self.trials = []

    def _explain(self, ui: Ui, column: Column, approach: Approach, obstacle: Obstacle) -> None:
        label(ui, column, _REASONS[obstacle])
        dock: Dock | None = getattr(self.app.scene, "dock", None)
        if obstacle == "secret":
            reveal_row(ui, column, self.bench)
        elif (
            obstacle != "dark"
            and dock
            and isinstance(probe := dock.panels.get("probe"), ProbePanel)
            and button(ui, "arrows:probe", column.row(), "See it in the Probe")
        ):
            wires = (wire for wire in self.bench.experiment.wires if wire.target == approach.analyzer)
            probe.subject.choose(next(wires, None))
            dock.toggle("probe")


def _draw_readings(
    ui: Ui, column: Column, heading: str, angle: float, axes: tuple[float, float], color: Color
) -> None:
    label(ui, column, heading, color=color, bold=True)
    for name, axis in zip(_EXITS, axes, strict=True):
        amplitude = round(math.cos(angle - axis), 9)
        text = f"amplitude {decimal(amplitude)}, squared {percent(amplitude**2)}"
        draw_amplitude_row(ui, column.row(38), name, text, amplitude**2, None, color)


def _degrees(angle: float) -> str:
    return f"{round(math.degrees(angle), 1) % 360:g}°"
