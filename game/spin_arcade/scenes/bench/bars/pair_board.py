"""The board of a pair bench: the tape, the table of coincidences, and the filter.

A scene keeps one `PairBoard(bench)`, and in each pass:

    frame = board.place(free)       # what is left for the bench: all of `free`, unless it fires pairs
    editor.draw(ui, area, frame)
    board.draw(ui)

`BenchScene` and the lecture's stage do this already. The board shows only the view's `Sight`, so it is
covered whenever a counter is. `bench.picked` is the counter that filters, and the bench's listeners hear
"pick" and "unpick". For a tape alone, see `view.charts.tape`.
"""

from collections.abc import Collection
from typing import Literal, TypeAlias

from pygame import SYSTEM_CURSOR_ARROW, FRect

from ....analysis.coincidences import agreement, correlation_on, stations
from ....analysis.notation import decimal, percent
from ....physics.tally import Coincidence
from ....view.bench.parts import Part
from ....view.boxes import TARGET, Column, Row, grid, split
from ....view.canvas import BODY, HEADING, SMALL, TITLE, zeroed_digits
from ....view.charts.tape import draw_tape
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import button, card
from ..bench import Bench
from ..picking import filter_text, pick, picks_on_a_click, toggle_pick
from .pair_table import PairTable

# A band lies under the bench, and a side beside it. A strip has no table, for where neither fits.
Shape: TypeAlias = Literal["band", "side", "strip"]

_MARGIN, _PADDING, _GAP = 8, 10, 8
_COLUMN_WIDTH, _NARROW_COLUMN_WIDTH = 124, 100
_TAPE, _TALL_TAPE, _TALLEST_TAPE, _TWO_LINES = 58, 84, 108, 50  # heights
_FIGURES_HEIGHT, _FIGURES_WIDTH = 32, 240
_LEAST_BAND, _LEAST_TAPE = 140, 300
_LEAST_BENCH = (420, 130)
# Another shape must make the bench this much larger, so that the board seldom moves.
_LEAST_GAIN_TO_RESHAPE = 1.6
_HINT = "Pick a result in the table, or its counter, to see what the twins of those atoms did."
_SHORT_HINT = "Pick a result to see what its twins did."
_FIGURE_TIPS = {
    "Agree": "How often both atoms of a pair took the same exit, of the pairs that have two results",
    "Correlation": "Score up as +1 and down as −1, multiply a pair's two scores, and take the average",
}


class PairBoard:
    """Two boards on one screen need different names. A scene may set `ringed`, to mark cells of the table.

    A `slim` board is always a strip, which leaves room for building.
    """

    def __init__(self, bench: Bench, name: str = "pairs") -> None:
        self.bench, self.name = bench, name
        self.ringed: Collection[Coincidence] = ()
        self.slim = False
        self.rect = FRect()  # empty unless the bench fires pairs
        self._free = FRect()
        self.shape: Shape = "band"
        self._shape_chosen_for: object = None
        bench.listeners.append(self._on_action)

    def _on_action(self, action: str) -> None:
        counter = self.bench.selection
        if action == "select" and isinstance(counter, str) and picks_on_a_click(self.bench, counter):
            toggle_pick(self.bench, counter)

    def place(self, free: FRect, reserved: float = 0) -> FRect:
        """Take the board's room out of `free`, and return what is left for the bench.

        The scene needs `reserved` units of that height for other things.
        """
        if not self.bench.experiment.paired:
            self.rect = FRect()
            return free
        table = PairTable(self.bench, self.name)
        options = {shape: _divide(free, shape, table) for shape in ("band", "side", "strip")}
        # An edit alone moves nothing, unless the table no longer fits.
        situation = free.size, reserved, self.bench.history, table.height, len(table.columns), self.slim
        if situation != self._shape_chosen_for:
            zooms = {shape: self._zoom(shape, *options[shape], reserved) for shape in ("band", "side")}
            if self._shape_chosen_for:
                zooms[self.shape] = zooms.get(self.shape, 0) * _LEAST_GAIN_TO_RESHAPE
            self.shape = "side" if zooms["side"] > zooms["band"] else "band" if zooms["band"] else "strip"
            self.shape = "strip" if self.slim else self.shape
            self._shape_chosen_for = situation
        (board, rest), self._free = options[self.shape], free.copy()
        self.rect = board.inflate(-2 * _MARGIN, -_MARGIN)
        return rest

    def _zoom(self, shape: str, board: FRect, rest: FRect, reserved: float) -> float:
        """How large the bench can be drawn in the `rest`, or 0 if this division will not do."""
        box = self.bench.view.tracks.bounds
        if rest.width < _LEAST_BENCH[0] or rest.height < _LEAST_BENCH[1]:
            return 0
        if shape == "side" and board.height > rest.height:
            return 0
        height = max(1, rest.height - reserved)
        zoom = min(rest.width / (box.right - box.left + 1), height / (box.bottom - box.top + 2))
        return min(zoom, self.bench.view.camera.largest_fit)

    def draw(self, ui: Ui, keys: bool = True) -> None:
        """Draw it where it was placed. With `keys`, Escape ends the filter."""
        if not (self.rect and self.bench.experiment.paired):
            return
        with ui.clipped(self._free):
            self._number_counters(ui)
            self._ring_pointed_counter(ui)
        card(ui, self.name, self.rect, ui.theme.gold if self.bench.picked else None)
        ui.keep_clear.append(self.rect)
        inner, table = self.rect.inflate(-2 * _PADDING, -2 * _PADDING), PairTable(self.bench, self.name)
        draw_shape = {"band": self._draw_band, "side": self._draw_side, "strip": self._draw_strip}[self.shape]
        draw_shape(ui, inner, table)
        if keys and self.bench.picked and ui.key("escape"):
            pick(self.bench, None)

    @property
    def _has_filter_text(self) -> bool:
        """Whether a line describes the filter. Its hint is left out in a lecture and under a cover."""
        display = self.bench.view.display
        return bool(self.bench.picked) or not (display.covered or display.large_counts)

    def _number_counters(self, ui: Ui) -> None:
        """Number the counters whose results the tape shows as numbers in place of arrows."""
        for result in (result for station in stations(self.bench.experiment) for result in station.results):
            if result.counter and result.numbered:
                at = self.bench.view.rect_of(Part(result.counter)).topright
                ui.circle(at, 11, ui.theme.raised, ui.theme.muted)
                ui.text(result.sign, at, SMALL / ui.text_scale, bold=True)

    def _ring_pointed_counter(self, ui: Ui) -> None:
        pointed = ui.focus if ui.show_focus else ui.hovered and ui.hovered.id
        prefix, _, counter = (pointed or "").partition(":pick:")
        if prefix == self.name and counter in self.bench.experiment.counters:
            ui.box(self.bench.view.rect_of(Part(counter)).inflate(8, 8), None, ui.theme.text, 14, 2.5)

    def _draw_band(self, ui: Ui, rect: FRect, table: PairTable) -> None:
        """Table, figures and tape stand in a row if they can, and else the tape lies over the figures."""
        row, width = Row(rect, 22), (len(table.columns) + 1) * _COLUMN_WIDTH
        if _is_wide(self.rect.width + 2 * _MARGIN, table):
            table.draw(ui, row.left(width), self.ringed)
            self._draw_figures(ui, _top_and_bottom(row.left(_FIGURES_WIDTH).inflate(0, -16)))
            ui.fill(row.left(1), ui.theme.border)
            text_height = _TWO_LINES + _GAP if self._has_filter_text else 0
            tape = min(_TALL_TAPE if text_height else _TALLEST_TAPE, rect.height - text_height)
            column = Column(row.rest.inflate(0, tape + text_height - rect.height), _GAP)
            self._draw_tape(ui, column.row(tape))
            self._draw_filter(ui, column.row(_TWO_LINES))
            return
        row.rest.height -= TARGET + _GAP
        table.draw(ui, row.left(min(width, rect.width * 0.56)), self.ringed)
        column = Column(row.rest, _GAP)
        self._draw_tape(ui, column.row(min(_TALL_TAPE, row.rest.height / 2 - _GAP)))
        self._draw_figures(ui, _top_and_bottom(column.row(row.rest.bottom - column.y)))
        self._draw_filter(ui, FRect(rect.left, rect.bottom - TARGET, rect.width, TARGET))

    def _draw_side(self, ui: Ui, rect: FRect, table: PairTable) -> None:
        column = Column(rect, _GAP)
        table.draw(ui, column.row(table.height), self.ringed)
        self._draw_figures(ui, split(column.row(_FIGURES_HEIGHT), (4, 5), 16))
        roomy = rect.bottom - column.y >= _TAPE + _GAP + TARGET
        if roomy or not self.bench.picked:
            height = _TAPE if self._has_filter_text else min(_TALLEST_TAPE, rect.bottom - column.y)
            self._draw_tape(ui, column.row(height))
        if roomy or self.bench.picked:
            self._draw_filter(ui, column.row(max(TARGET, rect.bottom - column.y)))

    def _draw_strip(self, ui: Ui, rect: FRect, table: PairTable) -> None:
        row = Row(rect, 14)
        self._draw_figures(ui, _top_and_bottom(row.right(_FIGURES_WIDTH - 60)))
        (self._draw_filter if self.bench.picked else self._draw_tape)(ui, row.rest)

    def _draw_tape(self, ui: Ui, rect: FRect) -> None:
        bench, tally = self.bench, self.bench.view.sight.tally
        pairs = tally.coincidences.total()
        key = f"{self.name}/tape"
        # However many pairs land at once, the tape slides by one place.
        ui.remember(key, min(pairs, max(pairs - 1, ui.recall(key, float(pairs)))))
        tape = None if bench.view.display.covered else tally.latest_coincidences
        draw_tape(ui, rect, bench.experiment, tape, bench.picked, pairs - ui.ease(key, pairs))

    def _draw_figures(self, ui: Ui, cells: list[FRect]) -> None:
        """Draw the agreement and correlation of all pairs, since under a filter one side never varies."""
        bench, theme, table = self.bench, ui.theme, self.bench.view.sight.fair.coincidences
        agreeing, correlation = agreement(bench.experiment, table), correlation_on(bench.experiment, table)
        texts = ["?", "?"] if bench.view.display.covered else ["–", "–"]
        # With one counter a side, the wiring alone would fix both figures, whatever the gun fired.
        can_vary = any(len(station.counters) > 1 for station in stations(bench.experiment))
        if can_vary and agreeing is not None and correlation is not None:
            sign = "+" if round(correlation, 2) > 0 else ""
            texts = [percent(agreeing, 0), sign + decimal(correlation, 2)]
        inks = [theme.gold] * 2 if bench.view.display.covered else [theme.accent, theme.text]
        for cell, (title, tip), text, ink in zip(cells, _FIGURE_TIPS.items(), texts, inks, strict=True):
            widget_id = f"{self.name}:{title.lower()}"
            ui.interact(Hotspot(widget_id, cell, tip, focusable=False, cursor=SYSTEM_CURSOR_ARROW))
            size = min(TITLE + 10, cell.height * 0.85, cell.width * 0.17)
            with ui.text_scale_at_most(1):
                name = ui.text(title, cell.midleft, BODY + 2, theme.muted, "midleft", width=cell.width * 0.56)
                value = FRect(name.right + 8, cell.top, cell.right - name.right - 8, cell.height)
                # One over the other, the figures line up. Side by side, each stays with its name.
                ui.text(text, value, size, ink, "midright" if cells[0].x == cells[1].x else "midleft", True)

    def _draw_filter(self, ui: Ui, rect: FRect) -> None:
        bench, row = self.bench, Row(rect)
        text, color = filter_text(bench), ui.theme.gold
        if text:
            cell = row.right(ui.text_width("Show all", SMALL + 1, bold=True) + 22)
            cell = cell.inflate(0, TARGET - cell.height)
            tip = "Count every pair again"
            if button(ui, f"{self.name}:all", cell, "Show all", color=color, tip=tip, size=SMALL + 1):
                pick(bench, None)
            ui.say("The counts are filtered.")
        elif not (self._has_filter_text and bench.simulation.tally.landed):
            return
        else:
            text, color = _HINT if rect.width > 340 else _SHORT_HINT, ui.theme.muted
        sizes = (HEADING, BODY, SMALL) if bench.picked else (SMALL,)
        steady = zeroed_digits(text)
        fitting = (size for size in sizes if ui.text_height(steady, row.rest.width, size) <= rect.height + 2)
        size = next(fitting, SMALL / ui.text_scale)
        top = rect.centery - ui.text_height(text, row.rest.width, size) / 2
        ui.paragraph(text, FRect(rect.left, top, row.rest.width, 0), size, color)


def _top_and_bottom(rect: FRect) -> list[FRect]:
    return grid(Column(rect, 0), 2, 1, rect.height / 2)


def _is_wide(width: float, table: PairTable) -> bool:
    return width >= (len(table.columns) + 1) * _COLUMN_WIDTH + _FIGURES_WIDTH + _LEAST_TAPE + 100


def _divide(free: FRect, shape: str, table: PairTable) -> tuple[FRect, FRect]:
    """The board's part of `free`, with its margins, and the bench's."""
    around = 2 * _PADDING + _MARGIN
    if shape == "side":
        width = max(3 * _COLUMN_WIDTH - 30, (len(table.columns) + 1) * _NARROW_COLUMN_WIDTH)
        least = table.height + _FIGURES_HEIGHT + _TAPE + 2 * _GAP + around
        row = Row(free, 0)
        board = row.right(width + around + _MARGIN)
        height = least + _GAP + TARGET + 16
        return board.inflate(0, (height if height <= free.height else least) - free.height), row.rest
    band = max(_LEAST_BAND, table.height) + (0 if _is_wide(free.width, table) else TARGET + _GAP)
    height = (band if shape == "band" else _TAPE - 6) + around
    rest = FRect(free.topleft, (free.width, free.height - height))
    return FRect(rest.bottomleft, (free.width, height)), rest
