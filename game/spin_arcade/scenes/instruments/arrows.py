"""The arrow picture of one analyzer: amplitudes are shadows, and chances are their squares."""

import math

from pygame import FRect

from ...analysis.beams import Approach, WhyNoArrow, analyzer_arrows
from ...analysis.notation import decimal, percent
from ...physics.spin import EXITS
from ...view.boxes import TARGET, Column, Row
from ...view.canvas import SMALL
from ...view.charts.amplitudes import draw_amplitude_row
from ...view.charts.arrow_diagram import ArrowDiagram
from ...view.input.hotspots import Hotspot
from ...view.theme import Color, mix
from ...view.ui import Ui
from ...view.widgets import button, label
from ..bench.bars.dock import Dock
from ..bench.bars.panel import Panel, spare_height
from ..bench.bench import Bench
from .arrows_atom import FollowedAtom
from .probe import ProbePanel
from .subject import Subject, reveal_button, ring_device

_MOST_TRIALS = 4
_MOST_ANALYZERS_SEARCHED = 8
_NOTCH = 15  # degrees
_FIRST_TRIAL = 45
_ROW_HEIGHT = 38
_CROWDED = 0.25  # radians between two arrows whose letters would overlap
_EXITS = ("up", "down")
_TO_PROBE = "See it in the Probe"
_RULE = "Each shadow, squared, is a chance."
_REASONS: dict[WhyNoArrow, str] = {
    "secret": "This atom's arrow is a secret. Drag a trial arrow until its chances match your counts.",
    "dark": "No atoms reach this analyzer.",
    "mixed": "A mixture has no one arrow. Wire an exit to a second analyzer to see one.",
    "complex": "This needs complex amplitudes, which flat arrows cannot show.",
    "spin 1": "An atom with three states does not fit on flat paper.",
}


class ArrowsPanel(Panel):
    key = "arrows"
    title = "Arrows"
    tip = "Why an analyzer splits the beam as it does"
    hint = "Drag on the circle"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.subject = Subject(bench, lambda: bench.experiment.analyzers, self._default_analyzer)
        self.atom = FollowedAtom()
        self.trials: list[int] = []  # degrees; the player moves the last one
        self._approach: Approach | None = None

    def _default_analyzer(self) -> str:
        """The last analyzer that splits a beam which has an arrow; failing that, the last of all."""
        knowledge, names = self.bench.known, self.bench.experiment.analyzers
        for name in reversed(names[-_MOST_ANALYZERS_SEARCHED:]):
            approach = Approach.to(knowledge, name, self.bench.conventions.first_axis)
            has_arrow = not isinstance(approach.arrow(), str)
            if approach.magnets or (has_arrow and min(approach.chances() or [0]) > 0):
                return name
        return names[-1]

    @property
    def approach(self) -> Approach | None:
        name, knowledge, known = self.subject.current, self.bench.known, self._approach
        basis = self.bench.conventions.first_axis
        if not (known and known.knowledge is knowledge and (known.analyzer, known.basis) == (name, basis)):
            self._approach = None if name is None else Approach.to(knowledge, name, basis)
            self.atom = FollowedAtom()
        return self._approach

    def update(self, seconds: float) -> None:
        if self.is_open and (approach := self.approach):
            self.atom.update(self.bench, approach)

    def decorate(self, ui: Ui) -> None:
        if name := self.subject.current:
            ring_device(ui, self.bench, name)

    def draw(self, ui: Ui, column: Column) -> None:
        approach = self.approach
        if approach is None:
            label(ui, column, "Add an analyzer to see its arrows.")
            return
        self.subject.draw(ui, column, self.key, self.bench.known.title(approach.analyzer))
        analyzer = approach.knowledge.device(approach.analyzer)
        if approach.knowledge.experiment.spin != "1/2":
            self._draw_without_arrow(ui, column, approach, "spin 1")
        elif analyzer is None:
            label(ui, column, "This analyzer's direction is a secret, and so are its arrows.")
        elif axes := analyzer_arrows(analyzer, approach.basis):
            color = ui.theme.axes[analyzer.axis]
            if analyzer.axis == "theta":
                # The dial is in the needle's degrees and the circle in the arrow's, so give both.
                text = f"Dial at {analyzer.settings['angle']:g}°, up arrow at {_degrees(axes[0])}"
                label(ui, column, text, SMALL, color, True)
            self._draw_picture(ui, column, approach, axes, color)
        else:
            self._draw_without_arrow(ui, column, approach, "complex")

    def _draw_picture(
        self, ui: Ui, column: Column, approach: Approach, axes: tuple[float, float], color: Color
    ) -> None:
        theme, atom = ui.theme, self.atom
        entering, now = approach.arrow(None, atom.feed), approach.arrow(atom.passed, atom.feed)
        obstacle = entering if isinstance(entering, str) else None
        text, ink = (_reason(approach, obstacle), None) if obstacle else (_RULE, theme.muted)
        label(ui, column, text, SMALL, ink, True)
        # The same with or without a trial arrow, so that the circle stays still under the pointer.
        below = ui.line_height() + 2 * _ROW_HEIGHT + 3 * column.gap + (TARGET + column.gap if obstacle else 0)
        rect = column.row(spare_height(column, below, 200))
        diagram = ArrowDiagram(ui, rect)
        self._drag_trial(ui, diagram, Hotspot("arrows:circle", rect, focusable=False, drags=True))
        trial = math.radians(self.trials[-1]) if self.trials else None
        arrow = None if isinstance(now, str) else now
        diagram.draw_circle()
        for axis, name in zip(axes, _EXITS, strict=True):
            diagram.draw_axis(axis, color, name)
            if (shadowed := arrow if trial is None else trial) is not None:
                diagram.draw_projection(shadowed, axis, color)
        measured = axes[_EXITS.index(atom.exit)] if atom.exit in _EXITS else None
        self._draw_arrows(ui, diagram, approach, arrow, measured)
        if trial is not None:
            _draw_readings(ui, column, f"Your trial arrow, at {_degrees(trial)}", trial, axes, theme.gold)
        elif not isinstance(entering, str):
            angle = entering if arrow is None else arrow
            snapped = f"Measured {atom.exit}: the arrow snaps"
            heading = snapped if atom.exit else f"The atom's arrow, at {_degrees(angle)}"
            _draw_readings(ui, column, heading, angle, axes, theme.text)
        elif approach.chances():
            label(ui, column, "The whole beam", color=theme.accent, bold=True)
            _draw_chances(ui, column, approach)
        self._draw_trial_buttons(ui, rect)
        if obstacle:
            self._offer_next_view(ui, column, approach, obstacle)

    def _draw_arrows(
        self, ui: Ui, diagram: ArrowDiagram, approach: Approach, arrow: float | None, exit: float | None
    ) -> None:
        """The arrows of the shipments, the trials, the atom (`arrow`) and the `exit` that it took."""
        theme, shipments = ui.theme, self._shipment_arrows(ui, approach)
        for _, angle, tint in shipments:
            diagram.draw_state(angle, tint, 3)
        for degrees in self.trials:
            color = theme.gold if degrees == self.trials[-1] else theme.muted
            diagram.draw_trial_state(math.radians(degrees), color)
        if arrow is not None:
            diagram.draw_state(arrow, theme.text if exit is None else mix(theme.text, theme.panel, 0.6))
        if exit is not None:
            diagram.draw_state(exit, theme.text)
        for index, (letter, angle, tint) in enumerate(shipments):
            crowding = [other for _, other, _ in shipments[:index] if abs(other - angle) < _CROWDED]
            diagram.draw_badge(angle, len(crowding), tint, letter)

    def _shipment_arrows(self, ui: Ui, approach: Approach) -> list[tuple[str, float, Color]]:
        """The letter, arrow and colour of each shipment that brings an arrow to the analyzer, if several."""
        shipments, arrows = self.bench.view.display.shipments, []
        for index, (letter, known) in enumerate(shipments.items()):
            if len(shipments) > 1 and approach.analyzer in known.experiment.devices:
                angle = Approach.to(known, approach.analyzer, approach.basis).arrow()
                if not isinstance(angle, str):
                    arrows.append((letter, angle, ui.theme.shipment(index)))
        return arrows

    def _drag_trial(self, ui: Ui, diagram: ArrowDiagram, spot: Hotspot) -> None:
        held, was_held = ui.interact(spot).held, ui.recall("arrows/held", False)
        ui.remember("arrows/held", held)
        if not held:
            return
        if not (was_held and self.trials):
            others = [d for d in self.trials if diagram.point(math.radians(d)).distance_to(ui.pointer) > 26]
            self.trials = [*others, 0][-_MOST_TRIALS:]
        degrees = math.degrees(diagram.angle_at(ui.pointer))
        notch = _NOTCH * round(degrees / _NOTCH)
        self.trials[-1] = (notch if abs(degrees - notch) < 2 else round(degrees)) % 360

    def _draw_trial_buttons(self, ui: Ui, around: FRect) -> None:
        """The turn buttons wait for a trial arrow, or they would seem to turn the analyzer."""
        gold, low = ui.theme.gold, Row(FRect(around.left, around.bottom - TARGET, around.width, TARGET))
        if not self.trials:
            corner = FRect(around.right - 76, around.top, 76, TARGET)
            if button(ui, "arrows:add", corner, "+ Trial", color=gold, tip="Add a trial arrow", size=SMALL):
                self.trials = [_FIRST_TRIAL]
            return
        for cell, name, step in ((low.left(58), "back", -_NOTCH), (low.right(58), "on", _NOTCH)):
            text = f"{step:+}°".replace("-", "−")
            if button(ui, f"arrows:{name}", cell, text, color=gold, tip="Turn the trial arrow", size=SMALL):
                self.trials[-1] = (self.trials[-1] + step) % 360
        corner = FRect(around.right - 58, around.top, 58, TARGET)
        if button(ui, "arrows:clear", corner, icon="trash", color=gold, tip="Clear the trial arrows"):
            self.trials = []

    def _draw_without_arrow(self, ui: Ui, column: Column, approach: Approach, obstacle: WhyNoArrow) -> None:
        label(ui, column, _reason(approach, obstacle))
        _draw_chances(ui, column, approach)
        self._offer_next_view(ui, column, approach, obstacle)

    def _offer_next_view(self, ui: Ui, column: Column, approach: Approach, obstacle: WhyNoArrow) -> None:
        dock: Dock | None = getattr(self.app.scene, "dock", None)
        probe = dock.panels.get("probe") if dock and obstacle != "dark" else None
        if obstacle == "secret":
            reveal_button(ui, column, self.bench)
        elif dock and isinstance(probe, ProbePanel) and button(ui, "arrows:probe", column.row(), _TO_PROBE):
            wires = (wire for wire in self.bench.experiment.wires if wire.target == approach.analyzer)
            probe.subject.choose(next(wires, None))
            dock.toggle("probe")


def _reason(approach: Approach, obstacle: WhyNoArrow) -> str:
    if approach.knowledge.experiment.paired and obstacle in ("mixed", "secret"):
        return "Arrows cannot show a pair, whose atoms need not have arrows of their own."
    return _REASONS[obstacle]


def _draw_chances(ui: Ui, column: Column, approach: Approach) -> None:
    exits = EXITS[approach.knowledge.experiment.spin]
    for name, chance in zip(exits, approach.chances() or (), strict=False):
        text = f"chance {percent(chance)}"
        draw_amplitude_row(ui, column.row(_ROW_HEIGHT), name, text, chance, None, ui.theme.accent)


def _draw_readings(
    ui: Ui, column: Column, heading: str, angle: float, axes: tuple[float, float], color: Color
) -> None:
    label(ui, column, heading, color=color, bold=True)
    for name, axis in zip(_EXITS, axes, strict=True):
        amplitude = round(math.cos(angle - axis), 9)
        text = f"amplitude {decimal(amplitude)}, squared {percent(amplitude**2)}"
        draw_amplitude_row(ui, column.row(_ROW_HEIGHT), name, text, amplitude**2, None, color)


def _degrees(angle: float) -> str:
    return f"{round(math.degrees(angle), 1) % 360:g}°"
