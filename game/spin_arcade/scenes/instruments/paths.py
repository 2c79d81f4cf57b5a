"""Every way to one counter: amplitudes multiply along a path, and add across paths that leave no trace."""

from pygame import FRect

from ...analysis.notation import EXIT_SIGNS, exact, factor, percent
from ...analysis.paths import Arrival, Group, Path, PathSum, Step, sum_paths
from ...analysis.secrecy import Knowledge
from ...physics.devices import Oriented
from ...view.boxes import Column
from ...view.canvas import HEADING, SMALL
from ...view.charts.amplitudes import draw_bar, draw_tip_to_tail
from ...view.hotspots import Hotspot
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import focus_ring, label
from ...view.words import AXIS_LETTERS
from ..bench.bench import Bench
from ..bench.panel import Panel
from .secrets import knowledge_of, reveal_row
from .subject import Subject, ring, title_of

_MOST_PATHS = 5
_MOST_STEPS = 7


class PathsPanel(Panel):
    key = "paths"
    title = "Paths"
    tip = "How the paths to a counter add up"

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.subject: Subject[str] = Subject(bench, lambda: bench.experiment.counters)
        self.singled_out: int | None = None
        self._latest: tuple[Knowledge, str, PathSum] | None = None

    def sum_to(self, counter: str) -> PathSum:
        knowledge = knowledge_of(self.bench)
        if not self._latest or self._latest[:2] != (knowledge, counter):
            self._latest = knowledge, counter, sum_paths(knowledge, counter, _MOST_PATHS)
            self.singled_out = None
        return self._latest[2]

    def decorate(self, ui: Ui) -> None:
        counter = self.subject.current
        if counter is None or not ui.visible:
            return
        paths = list(enumerate(self.sum_to(counter).paths))
        shown = [(index, path) for index, path in paths if self.singled_out in (None, index)]
        for place, (index, path) in enumerate(shown):
            # Side by side, so that paths which share a wire all show.
            shift = 3.5 * (place - (len(shown) - 1) / 2)
            for wire in path.wires:
                ui.path(self.bench.view.line_of(wire) + shift, ui.theme.series[index], 3 if shown[1:] else 5)
        ring(ui, self.bench, counter)

    def draw(self, ui: Ui, column: Column) -> None:
        counter = self.subject.current
        if counter is None:
            label(ui, column, "Add a counter to see the paths to it.")
            return
        self.subject.draw(ui, column, self.key, title_of(self.bench, counter))
        whole = self.sum_to(counter)
        if not whole.count:
            label(ui, column, "No open path leads from the gun to this counter.")
            return
        total = None if whole.total is None else _tidy(whole.total)
        chance = "?" if total is None else percent(total)
        label(ui, column, f"{_paths(whole.count)}: chance {chance}", HEADING, centred=True, bold=True)
        draw_bar(ui, column.row(10), total or 0, ui.theme.accent)
        if total is None or any(path.amplitude is None for path in whole.paths):
            reveal_row(ui, column, self.bench)
        first = 0
        for group in whole.groups:
            self._draw_group(ui, column, group, first)
            first += len(group.paths)
        terms = [_chance(group.probability) for group in whole.groups]
        if others := whole.count - sum(len(group.paths) + group.unlisted for group in whole.groups):
            terms.append(_chance(whole.rest))
            label(ui, column, f"The other {_paths(others)}: chance {terms[-1]}", SMALL)
        if len(terms) > 1:
            why = "These can be told apart, by a lamp or by how the atom began or arrived, so chances add:"
            label(ui, column, why, SMALL, ui.theme.muted)
            label(ui, column, f"{' + '.join(terms)} = {_chance(total)}", bold=True)

    def _draw_group(self, ui: Ui, column: Column, group: Group, first: int) -> None:
        alone = len(group.paths) + group.unlisted == 1
        arrows: list[tuple[complex | None, Color]] = []
        for index, path in enumerate(group.paths, first):
            self._draw_path(
                ui, column, path, index, f", squared {_chance(group.probability)}" if alone else ""
            )
            arrows.append((path.amplitude, ui.theme.series[index]))
        if alone:
            return
        if group.unlisted:
            label(ui, column, f"{_paths(group.unlisted)} more, summed: {_factor(group.rest)}", SMALL)
            arrows.append((group.rest, ui.theme.muted))
        label(ui, column, "Nothing tells these apart, so amplitudes add:", SMALL, ui.theme.muted)
        known = [(value, color) for value, color in arrows if value is not None]
        if len(known) == len(arrows):
            draw_tip_to_tail(ui, column.row(130), known)
        terms = " + ".join(_factor(value) for value, _ in arrows)
        label(ui, column, f"{terms} = {_factor(group.amplitude)}", bold=True)
        size = "?" if group.amplitude is None else exact(group.amplitude)
        label(ui, column, f"Squared: |{size}|² = {_chance(group.probability)}", bold=True)

    def _draw_path(self, ui: Ui, column: Column, path: Path, index: int, ending: str) -> None:
        color, width = ui.theme.series[index], column.width - 24
        route = _shortened([self._step_name(step) for step in path.steps], " → ") or "Straight there"
        product = _shortened([_factor(step.amplitude) for step in path.steps], " × ")
        working = (f"{product} = " if path.steps[1:] else "") + _factor(path.amplitude) + ending
        route = f"{index + 1}.  {route}"
        top = ui.text_height(route, width, SMALL, bold=True)
        rect = column.row(top + ui.text_height(working, width, SMALL) + 12)
        touch = ui.interact(Hotspot(f"paths:{index + 1}", rect, "Light only this path"))
        if touch.clicked:
            self.singled_out = None if self.singled_out == index else index
        ui.box(rect, ui.theme.raised, color if touch.hovered or self.singled_out == index else None, 10)
        ui.paragraph(route, FRect(rect.left + 12, rect.top + 6, width, 0), SMALL, color, bold=True)
        ui.paragraph(working, FRect(rect.left + 12, rect.top + 6 + top, width, 0), SMALL)
        focus_ring(ui, rect, touch, 10)

    def _step_name(self, step: Step) -> str:
        if isinstance(step.stop, Arrival):
            return f"arrives as X{EXIT_SIGNS[step.stop.part]}" if step.stop.part else "mixer"
        device = knowledge_of(self.bench).device(step.stop.source)
        letter = AXIS_LETTERS[device.axis] if isinstance(device, Oriented) else "?"
        return f"{letter} {step.stop.exit}"


def _shortened(parts: list[str], between: str) -> str:
    return between.join([*parts[:3], "…", *parts[-2:]] if len(parts) > _MOST_STEPS else parts)


def _factor(value: complex | None) -> str:
    return "?" if value is None else factor(value)


def _chance(value: float | None) -> str:
    return "?" if value is None else exact(_tidy(value))


def _tidy(chance: float) -> float:
    """Paths that cancel leave rounding error behind."""
    return chance if chance > 1e-26 else 0.0


def _paths(count: int) -> str:
    return (
        "1 path"
        if count == 1
        else f"{count:,} paths"
        if count < 10**7
        else f"{count:.2e} paths".replace("e+", " × 10^")
    )
