"""Every way to one counter: amplitudes multiply along a path, and add across paths that leave no trace."""

import math
from collections import defaultdict
from itertools import groupby

from pygame import FRect

from ...analysis.notation import (
    AXIS_LETTERS,
    EXIT_SIGNS,
    MINUS,
    exact,
    factor,
    percent,
    scientific,
    written_sum,
)
from ...analysis.paths import Arrival, Fired, Group, Path, PathSegment, PathSum, busiest_counter, sum_paths
from ...analysis.secrecy import Knowledge
from ...physics.devices import Wire
from ...view.boxes import Column
from ...view.canvas import BODY, HEADING, SMALL
from ...view.charts.amplitudes import draw_stack, draw_tip_to_tail
from ...view.input.hotspots import Hotspot
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import focus_ring, label, note
from ...view.words import state_text
from ..bench.bars.panel import Panel
from ..bench.bench import Bench
from .subject import Subject, reveal_row, ring_device

_MOST_PATHS = 5
_MOST_STEPS = 5
_MOST_ABREAST = 3
_DARK = 1e-26  # paths that cancel leave this much rounding error behind


class PathsPanel(Panel):
    key = "paths"
    title = "Paths"
    tip = "How the paths to a counter add up"
    hint = "Click any counter"
    shows_pairs = False

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.subject = Subject(bench, lambda: bench.experiment.counters, lambda: busiest_counter(bench.known))
        self.singled_out: int | None = None
        self._latest: tuple[Knowledge, str, PathSum] | None = None

    def sum_to(self, counter: str) -> PathSum:
        knowledge = self.bench.known
        if not self._latest or self._latest[:2] != (knowledge, counter):
            self._latest = knowledge, counter, sum_paths(knowledge, counter, _MOST_PATHS)
            self.singled_out = None
        return self._latest[2]

    def decorate(self, ui: Ui) -> None:
        counter = None if self.bench.experiment.paired else self.subject.current
        if counter is None or not ui.visible:
            return
        users: defaultdict[Wire, list[Color]] = defaultdict(list)
        for index, path in enumerate(self.sum_to(counter).paths):
            for wire in path.wires if self.singled_out in (None, index) else ():
                users[wire].append(ui.theme.series[index])
        width = min(3.5, max(2, self.bench.view.camera.zoom / 10))
        for wire, colors in users.items():
            # A few paths that share a wire lie side by side. More would hide the bench.
            strands = colors if len(colors) <= _MOST_ABREAST else [ui.theme.text]
            for place, color in enumerate(strands):
                shift = width * (place - (len(strands) - 1) / 2)
                ui.path(self.bench.view.line_of(wire) + shift, color, width)
        ring_device(ui, self.bench, counter)

    def draw(self, ui: Ui, column: Column) -> None:
        if self.bench.experiment.paired:
            label(ui, column, "Paths adds up the amplitudes of one atom, so it cannot show a pair.")
            return
        counter = self.subject.current
        if counter is None:
            label(ui, column, "Add a counter to see the paths to it.")
            return
        self.subject.draw(ui, column, self.key, self.bench.known.title(counter))
        whole = self.sum_to(counter)
        if not whole.count:
            label(ui, column, "No open path leads from the gun to this counter.")
            return
        chance = "?" if whole.total is None else percent(whole.total, dark=_DARK)
        label(ui, column, f"{_path_count(whole.count)}: chance {chance}", HEADING, centred=True, bold=True)
        # The index of each group's first path, which gives it its colour.
        firsts = [whole.paths.index(group.paths[0]) for group in whole.groups]
        colors = [ui.theme.series[first] for first in firsts] if firsts[1:] else [ui.theme.accent]
        parts = [(group.probability or 0, color) for group, color in zip(whole.groups, colors, strict=True)]
        draw_stack(ui, column.row(14), [*parts, (whole.rest or 0, ui.theme.muted)])
        if whole.total is None or any(path.amplitude is None for path in whole.paths):
            reveal_row(ui, column, self.bench)
        self._draw_working(ui, column, whole, firsts)

    def _draw_working(self, ui: Ui, column: Column, whole: PathSum, firsts: list[int]) -> None:
        others = whole.count - sum(len(group.paths) + group.unlisted for group in whole.groups)
        if others or whole.groups[1:]:
            terms = [group.probability for group in whole.groups] + ([whole.rest] if others else [])
            note(ui, column, f"{self._what_tells_groups_apart(whole)}, so chances add:")
            working = f"{' + '.join(map(_chance_text, terms))} = {_chance_text(whole.total)}"
            label(ui, column, working, bold=True)
        for group, first in zip(whole.groups, firsts, strict=True):
            self._draw_group(ui, column, group, first)
        if others:
            label(ui, column, f"The other {_path_count(others)}: chance {_chance_text(whole.rest)}", SMALL)
        sizes = (_amplitude_text(step.amplitude).lstrip(MINUS) for path in whole.paths for step in path.steps)
        if "1/√2" in sizes:
            note(ui, column, "1/√2 is 0.71, the number whose square is 1/2.")
        if whole.count == 1:
            alone = "One path has nothing to interfere with. Wire two exits to one analyzer to make two."
            note(ui, column, alone)

    def _what_tells_groups_apart(self, whole: PathSum) -> str:
        records = [set(group.record) for group in whole.groups]
        stops = {stop for record in records for stop in record if not all(stop in other for other in records)}
        exits = [stop for stop in stops if isinstance(stop, Wire)]
        if any(self.bench.experiment.is_lit(wire.source, wire.exit) for wire in exits):
            return "A lamp tells them apart"
        if exits or any(isinstance(stop, Fired) for stop in stops):
            return "The gun's atoms are a mixture"
        return "The atoms arrive in different ways" if stops else "They can be told apart"

    def _draw_group(self, ui: Ui, column: Column, group: Group, first: int) -> None:
        alone = len(group.paths) + group.unlisted == 1
        if not alone:
            _draw_sum(ui, column, group, first)
        for index, path in enumerate(group.paths, first):
            self._draw_path(ui, column, path, index, _chance_text(group.probability) if alone else "")
        if group.unlisted:
            rest = f"The other {_path_count(group.unlisted)}, summed: {_amplitude_text(group.rest)}"
            note(ui, column, rest)

    def _draw_path(self, ui: Ui, column: Column, path: Path, index: int, squared: str) -> None:
        color, width, steps = ui.theme.series[index], column.width - 24, self._named_steps(path)
        route = f"{index + 1}.  " + (_shortened([name for name, _ in steps], " → ") or "Straight there")
        product = _shortened(["?" if value is None else factor(value) for _, value in steps], " × ")
        working = (f"{product} = " if steps[1:] else "") + _amplitude_text(path.amplitude)
        working += f"\nSquared: {squared}" if squared else ""
        top = ui.text_height(route, width, SMALL, bold=True)
        rect = column.row(top + ui.text_height(working, width, SMALL) + 12)
        touch = ui.interact(Hotspot(f"paths:{index + 1}", rect, "Light only this path"))
        if touch.clicked:
            self.singled_out = None if self.singled_out == index else index
        ui.box(rect, ui.theme.raised, color if touch.hovered or self.singled_out == index else None, 10)
        ui.paragraph(route, FRect(rect.left + 12, rect.top + 6, width, 0), SMALL, color, bold=True)
        ui.paragraph(working, FRect(rect.left + 12, rect.top + 6 + top, width, 0), SMALL)
        focus_ring(ui, rect, touch, 10)

    def _named_steps(self, path: Path) -> list[tuple[str, complex | None]]:
        """Each step's name and amplitude. On a long path, like steps in a row are taken as one."""
        steps = [(self._step_name(path, step), step.amplitude) for step in path.steps]
        if len(steps) <= _MOST_STEPS:
            return steps
        merged: list[tuple[str, complex | None]] = []
        for name, run in groupby(steps, lambda step: step[0]):
            values = [value for _, value in run]
            known = [value for value in values if value is not None]
            product = math.prod(known) if known == values else None
            merged.append((f"{name} ×{len(values)}" if values[1:] else name, product))
        return merged

    def _step_name(self, path: Path, step: PathSegment) -> str:
        if isinstance(step.stop, Fired):
            state = step.stop.state
            return f"fired as {state_text(state) if isinstance(state, str) else state.text}"
        if isinstance(step.stop, Arrival):
            return f"arrives as X{EXIT_SIGNS[step.stop.part]}" if step.stop.part else "mixer"
        device = self.bench.known.device(step.stop.source)
        letter = AXIS_LETTERS[device.axis] if device else "?"
        passed = [step.stop.source]
        for wire in reversed(path.wires[: path.wires.index(step.stop)]):
            if not self.bench.experiment.devices[wire.source].in_line:
                break
            passed.append(wire.source)
        mixed = any(name in self.bench.known.mixers for name in passed)
        return f"{'magnet, ' if passed[1:] else ''}{'mixer, ' if mixed else ''}{letter} {step.stop.exit}"


def _draw_sum(ui: Ui, column: Column, group: Group, first: int) -> None:
    arrows = [(path.amplitude, ui.theme.series[index]) for index, path in enumerate(group.paths, first)]
    arrows += [(group.rest, ui.theme.muted)] if group.unlisted else []
    note(ui, column, "Nothing tells these apart, so amplitudes add:")
    known = [(value, color) for value, color in arrows if value is not None]
    if len(known) == len(arrows):
        draw_tip_to_tail(ui, column.row(130), known)
    size = _amplitude_text(group.amplitude)
    working = f"{written_sum(value for value, _ in arrows)} = {size}"
    label(ui, column, working, SMALL if arrows[3:] else BODY, bold=True)
    label(ui, column, f"Squared: |{size}|² = {_chance_text(group.probability)}", bold=True)


def _shortened(parts: list[str], between: str) -> str:
    return between.join([*parts[:3], "…", *parts[-2:]] if len(parts) > _MOST_STEPS + 2 else parts)


def _amplitude_text(value: complex | None) -> str:
    return "?" if value is None else exact(value)


def _chance_text(value: float | None) -> str:
    return "?" if value is None else exact(value if value > _DARK else 0.0)


def _path_count(count: int) -> str:
    return "1 path" if count == 1 else f"{f'{count:,}' if count < 10**7 else scientific(count)} paths"
