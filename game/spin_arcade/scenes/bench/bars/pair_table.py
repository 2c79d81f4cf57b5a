"""The table of coincidences: a row for each result on the left, and a column for each on the right."""

from collections.abc import Collection
from typing import NamedTuple

from pygame import FRect

from ....analysis.coincidences import (
    LOST,
    Station,
    StationResult,
    agrees,
    result_title,
    stations,
    wing_may_lose_atoms,
)
from ....analysis.notation import percent
from ....physics.devices import WINGS
from ....physics.tally import Coincidence
from ....view.boxes import TARGET, Column, split
from ....view.canvas import BODY, HEADING, SMALL, TITLE
from ....view.charts.tape import pair_color
from ....view.input.hotspots import Hotspot
from ....view.theme import mix
from ....view.ui import Ui
from ....view.widgets import focus_ring
from ....view.words import count_text
from ..bench import Bench
from ..picking import pick_tip, toggle_pick

_GAP = 4
_MOST_LINES = 4
_SHORT_ROW = 28  # for a line that cannot be picked


class TableLine(NamedTuple):
    """A row or a column. It sums the `counters` of one result, or of all that have no line of their own."""

    result: StationResult
    counters: tuple[str | None, ...]

    @property
    def height(self) -> float:
        return TARGET if self.result.counter else _SHORT_ROW


class PairTable:
    """The table of a pair `bench`, made afresh for each pass. The ids of its headings start with `name`."""

    def __init__(self, bench: Bench, name: str) -> None:
        self._bench, self._name = bench, name
        self._stations = stations(bench.experiment)
        self.rows, self.columns = map(self._lines_of, self._stations)
        self.height = TARGET + sum(line.height + _GAP for line in self.rows)

    def _lines_of(self, station: Station) -> list[TableLine]:
        bench, side = self._bench, station.side
        results = list(station.results)
        seen_lost = any(pair[side] is None for pair in bench.view.sight.tally.coincidences)
        if seen_lost or not results or wing_may_lose_atoms(bench.experiment, WINGS[side], bench.known.mixers):
            results.append(LOST)
        lines = [TableLine(result, (result.counter,)) for result in results]
        if len(lines) <= _MOST_LINES:
            return lines
        shown = sorted(lines, key=lambda line: not (bench.picked and bench.picked in line.counters))
        shown = [line for line in lines if line in shown[: _MOST_LINES - 1]]
        others = tuple(line.result.counter for line in lines if line not in shown)
        return [*shown, TableLine(StationResult(None, "", "others", plain=False), others)]

    def draw(self, ui: Ui, rect: FRect, ringed: Collection[Coincidence] = ()) -> None:
        """Fill `rect`, and ring the cells of the `ringed` coincidences."""
        column, stretch = Column(rect, _GAP), rect.height / self.height
        corner, *heads = split(column.row(TARGET * stretch), len(self.columns) + 1, _GAP)
        self._draw_corner(ui, corner)
        for line, cell in zip(self.columns, heads, strict=True):
            self._draw_heading(ui, cell, self._stations[1], line)
        for row in self.rows:
            head, *cells = split(column.row(row.height * stretch), len(self.columns) + 1, _GAP)
            self._draw_heading(ui, head, self._stations[0], row)
            for line, cell in zip(self.columns, cells, strict=True) if ui.visible else ():
                pairs = [(left, right) for left in row.counters for right in line.counters]
                self._draw_cell(ui, cell, pairs)
                if any(pair in ringed for pair in pairs):
                    ui.box(cell, None, ui.theme.gold, 8, 3.5)

    def _draw_corner(self, ui: Ui, rect: FRect) -> None:
        pairs = self._bench.view.sight.tally.coincidences.total()
        texts = (count_text(pairs), "pair" if pairs == 1 else "pairs") if pairs else ("Pairs",)
        for index, text in enumerate(texts):
            at = (rect.centerx, rect.centery + 20 * index - 10 * (len(texts) - 1))
            ui.text(text, at, BODY / ui.text_scale, ui.theme.muted, bold=not index, width=rect.width)

    def _draw_heading(self, ui: Ui, rect: FRect, station: Station, line: TableLine) -> None:
        bench, theme, result, ink = self._bench, ui.theme, line.result, ui.theme.muted
        if counter := result.counter:
            title, picked = result_title(bench.experiment, counter), counter == bench.picked
            spoken = f"{title}, picked" if picked else title
            spot = Hotspot(f"{self._name}:pick:{counter}", rect, pick_tip(bench, counter), name=spoken)
            with ui.inert(bool(bench.view.display.covered)):
                touch = ui.interact(spot)
            if touch.clicked:
                toggle_pick(bench, counter)
            pointed = touch.hovered or (touch.focused and ui.show_focus)
            ui.box(rect, theme.gold if picked else theme.raised, theme.gold if pointed else theme.border, 8)
            focus_ring(ui, rect, touch, 8)
            ink = theme.background if picked else theme.text
        width, name = rect.width - 8, f"{result.sign} {result.name}" if counter else result.name
        outcome = result.sign if result.plain else name
        text = f"{station.title} {outcome}"
        if ui.text_width(text, SMALL / ui.text_scale, bold=True) <= width and (result.plain or not counter):
            ui.text(text, rect.center, HEADING if counter else SMALL, ink, bold=bool(counter), width=width)
            return
        lines = [outcome] if rect.height < TARGET - 1 else [station.title, outcome]
        for index, text in enumerate(lines):
            at = (rect.centerx, rect.centery + 19 * index - 9.5 * (len(lines) - 1))
            ui.text(text, at, SMALL / ui.text_scale, ink, bold=bool(index and counter), width=width)

    def _draw_cell(self, ui: Ui, rect: FRect, pairs: list[Coincidence]) -> None:
        bench, theme, sight = self._bench, ui.theme, self._bench.view.sight
        size = min(TITLE + 2, rect.height * 0.68)
        if bench.view.display.covered:
            ui.box(rect, theme.background, radius=8)
            ui.text("?", rect.center, size, theme.gold, bold=True)
            return
        picked, fair = bench.picked, sight.fair.coincidences
        count = sum(sight.tally.coincidences[pair] for pair in pairs)
        kept = picked is None or picked in pairs[0]
        rescaled = picked is not None and bench.view.display.filter_rescales
        whole = sum(number for pair, number in fair.items() if not rescaled or picked in pair)
        share = sum(fair[pair] for pair in pairs) / whole if whole and kept else None
        color = pair_color(theme, None if pairs[1:] else agrees(bench.experiment, pairs[0]))
        ui.box(rect, mix(theme.background, color, 0.35 * (share or 0) ** 0.5), radius=8)
        ink, inner = theme.text if kept else mix(theme.background, theme.muted, 0.6), rect.inflate(-16, 0)
        # Decided by the most digits in any cell, so that the cells are alike and do not wobble.
        largest = max(sight.tally.coincidences.values(), default=0)
        digits, small = "0" * len(count_text(largest)), SMALL / ui.text_scale
        room = inner.width - ui.text_width("100%", small) - 4
        if share is not None and ui.text_width(digits, size * 0.8, bold=True) <= room:
            ui.text(percent(share, 0), inner, small, anchor="midright")
            ui.text(count_text(count), inner.midleft, size, ink, "midleft", True, room)
        else:
            ui.text(count_text(count), rect.inflate(-6, 0), size, ink, bold=True)
