"""A sheet for each form of answer: a dial, arrows, a choice or typed entries."""

import math
from typing import Any

from pygame import FRect

from ....analysis.notation import percent
from ....level.answers import Arrows, Choice, Dial, Entries
from ....level.steps.passing import OUT_OF
from ....level.variants import Diagram
from ....physics.parsing.expressions import parse_formula
from ....view.boxes import GAP, TARGET, Column, Row, grid, split
from ....view.canvas import SMALL
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import button, button_width, focus_ring, label, slider, stepper, text_field
from ..play import LevelPlay
from .pictures import arrow_tip, draw_curve, draw_diagram, draw_readings, readings_height

_DIAGRAM_HEIGHTS = (170, 264)
_WIDTH_FOR_ONE_ROW = 360
_EXPECTED_SHARE = "At {setting}, expect {share}"
_EXPECTED_COUNT = "At {setting}, expect {count} of {whole} that pass"


class Sheet:
    """An answer that is being filled in. This plain one has nothing to fill in, and shows the step's diagram.

    `submit_text` is the text of its submit button, if it has one. Its card sets `is_beside` and `max_height`.
    """

    submit_text = ""
    width = 300.0
    has_inputs = prefers_below = False

    def __init__(self, play: LevelPlay) -> None:
        self.play, self.max_height, self.is_beside = play, 0.0, True
        self.diagram = play.attempt.step.diagram
        if self.diagram:
            self.width, self.prefers_below = 340, False

    @property
    def stays_after_win(self) -> bool:
        """Whether it has a picture that the debrief speaks of."""
        return self.diagram is not None and self.diagram.arrow is not None

    @property
    def is_complete(self) -> bool:
        return True

    @property
    def answer(self) -> Any:
        return None

    def draw(self, ui: Ui, column: Column) -> None:
        diagram = self.diagram
        # Bare axes are not worth the bench's height.
        if diagram is None or (diagram.arrow is None and not self.is_beside):
            return
        readings = 0 if diagram.arrow is None else readings_height(ui)
        below = readings + GAP + (2 * (TARGET + GAP) if self.has_inputs else 0)
        draw_diagram(ui, self._diagram_row(column, below), diagram, diagram.arrow)
        if diagram.arrow is not None:
            shown = not (self.play.asking or self.play.screen.suspense)
            draw_readings(ui, column.row(readings), diagram, diagram.arrow, shown, self._some_atoms_are_lost)

    @property
    def _some_atoms_are_lost(self) -> bool:
        return self.play.bench.known.may_lose

    def _diagram_row(self, column: Column, below: float) -> FRect:
        return column.row(max(_DIAGRAM_HEIGHTS[0], min(_DIAGRAM_HEIGHTS[1], self.max_height - below)))


class QuestionSheet(Sheet):
    submit_text = "Answer"
    has_inputs = True


class DialSheet(QuestionSheet):
    def __init__(self, play: LevelPlay, form: Dial) -> None:
        self.prefers_below = not form.curve
        super().__init__(play)
        self.form, self.value = form, form.opening

    @property
    def answer(self) -> float:
        return self.value

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        form, limits, gold = self.form, (self.form.low, self.form.high), ui.theme.gold
        if form.curve:
            label(ui, column, self._expectation(), color=gold, bold=True)
            draw_curve(ui, column.row(110).inflate(-20, -8), form.curve, limits, self.value)
        row = Row(column.row(), 14)
        number = row.right(170) if column.width > _WIDTH_FOR_ONE_ROW else column.row()
        text = "" if form.curve else f"Your answer, up to {form.text(form.high)}"
        self.value = slider(ui, "dial", row.rest, self.value, limits, text, step=form.step, color=gold)
        self.value = stepper(ui, "dial:number", number, self.value, limits, form.step, form.unit)

    def _expectation(self) -> str:
        """What the curve gives at the dial's setting."""
        share, setting = parse_formula(self.form.curve)(self.value).real, self.form.text(self.value)
        if self.play.screen.asked_counters:
            return _EXPECTED_COUNT.format(setting=setting, count=round(OUT_OF * share), whole=OUT_OF)
        return _EXPECTED_SHARE.format(setting=setting, share=percent(share, 0))


class ArrowSheet(QuestionSheet):
    stays_after_win = True

    def __init__(self, play: LevelPlay, form: Arrows) -> None:
        super().__init__(play)
        self.form, self.selected_arrow, self.width = form, 0, 340
        self.diagram = self.diagram or Diagram(axes=("x", "y"))
        self.arrows = list(form.opening)
        self._verdict = play.attempt.verdict

    @property
    def answer(self) -> tuple[float, ...]:
        return tuple(self.arrows)

    def draw(self, ui: Ui, column: Column) -> None:
        assert self.diagram
        self._select_missed_arrow()
        arrows, theme, won = self.arrows, ui.theme, self.play.attempt.won
        rect = self._diagram_row(column, readings_height(ui) + GAP + (0 if won else TARGET + GAP))
        chart = draw_diagram(ui, rect, self.diagram, arrows[self.selected_arrow])
        touch = ui.interact(Hotspot("arrow", rect, drags=True))
        if touch.pressed:
            distances = [ui.pointer.distance_to(arrow_tip(ui, rect, degrees)) for degrees in arrows]
            self.selected_arrow = distances.index(min(distances))
        if touch.held:
            arrows[self.selected_arrow] = round(math.degrees(chart.angle_at(ui.pointer))) % 360
        elif touch.clicked and ui.show_focus:
            self.selected_arrow = (self.selected_arrow + 1) % len(arrows)
        for index, degrees in enumerate(arrows):
            if self.form.partner:
                chart.draw_state(math.radians(degrees - 90), theme.muted, 2)
            chart.draw_trial_state(
                math.radians(degrees), theme.text if index == self.selected_arrow else theme.muted
            )
        focus_ring(ui, rect, touch)
        row, arrow = column.row(readings_height(ui)), arrows[self.selected_arrow]
        draw_readings(ui, row, self.diagram, arrow, chances=True, in_counts=self._some_atoms_are_lost)
        if not won:
            arrows[self.selected_arrow] = stepper(
                ui, "arrow:number", column.row(), arrows[self.selected_arrow], (0, 359), 1, "°"
            )

    def _select_missed_arrow(self) -> None:
        """A new miss selects the arrow that it names, so that the shadows on show are that arrow's."""
        verdict = self.play.verdict
        if verdict and verdict is not self._verdict and verdict.cells:
            self.selected_arrow = verdict.cells[0][0]
        self._verdict = verdict


class ChoiceSheet(QuestionSheet):
    prefers_below = True

    def __init__(self, play: LevelPlay, form: Choice, submits_at_once: bool) -> None:
        super().__init__(play)
        self.form, self.chosen = form, ""
        self.submit_text = "" if submits_at_once else self.submit_text

    @property
    def is_complete(self) -> bool:
        return bool(self.chosen)

    @property
    def answer(self) -> str:
        return self.chosen

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        options = self.form.options
        widest = max(button_width(ui, option.label) for option in options) - 16
        rows = math.ceil(len(options) / max(1, (column.width + GAP) // (widest + GAP)))
        picture = 56 if any(option.curve for option in options) else 0
        cells = grid(column, len(options), math.ceil(len(options) / rows), TARGET + picture)
        for option, cell in zip(options, cells, strict=True):
            if option.curve:
                above = FRect(cell.topleft, (cell.width, picture - 4))
                draw_curve(ui, above.inflate(-8, -8), option.curve, (0, math.tau))
            rect = FRect(cell.left, cell.top + picture, cell.width, TARGET)
            color, chosen = None if self.submit_text else ui.theme.gold, option.label == self.chosen
            if button(ui, f"option:{option.label}", rect, option.label, active=chosen, color=color):
                self.chosen = option.label
                if not self.submit_text:
                    self.play.submit(self.chosen)
                    if self.play.asking:
                        # It was refused, and must not look as if it had been taken.
                        self.chosen = ""


class EntrySheet(QuestionSheet):
    def __init__(self, play: LevelPlay, form: Entries) -> None:
        super().__init__(play)
        self.form, self.cells = form, [list(row) for row in form.opening]
        self.width = max(self.width, (300, 380, 470)[len(form.columns) - 1])
        self.prefers_below = len(form.rows) == len(form.columns) == 1 and not self.diagram
        self._entered: int | None = None

    @property
    def stays_after_win(self) -> bool:
        return super().stays_after_win or (self.is_beside and len(self.form.rows) > 1)  # a vector or matrix

    @property
    def answer(self) -> tuple[tuple[str, ...], ...]:
        return tuple(map(tuple, self.cells))

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        form, muted = self.form, ui.theme.muted
        if len(form.columns) == 1 < len(form.rows) and column.width > _WIDTH_FOR_ONE_ROW:
            # Under the bench a vector lies on its side, to leave the bench its height.
            headings, boxes = (split(row, len(form.rows), 4) for row in (column.row(20), column.row()))
            for down, (name, heading, box) in enumerate(zip(form.rows, headings, boxes, strict=True)):
                ui.text(name, heading.center, SMALL, muted, width=heading.width)
                self._draw_entry(ui, box, down, 0)
        else:
            self._draw_table(ui, column)
        if not self.play.attempt.won:
            label(ui, column, self._example, SMALL, muted)
        self._follow_enter(ui)

    @property
    def _example(self) -> str:
        form = self.form
        if form.variable:
            variable = "" if form.variable == "t" else f", with t for {form.variable}"
            return f"Like (2−sin t)^2/sqrt(3){variable}."
        if form.takes_kets:
            return "Like 0.4, sqrt(2/5) or i. Or type kets in one box, like 2|+z> + i|−z>."
        if self.prefers_below:
            return "A number, or a sum like 3*sqrt(40)."
        return "Like 0.4, −2/3, sqrt(2/5) or i."

    def _draw_table(self, ui: Ui, column: Column) -> None:
        form, muted = self.form, ui.theme.muted
        margin = max(ui.text_width(name, SMALL) for name in form.rows)

        def boxes(rect: FRect, name: str) -> list[FRect]:
            row = Row(rect)
            ui.text(name, row.left(margin).midright, SMALL, muted, "midright")
            return split(row.rest, len(form.columns), 4)

        if any(form.columns):
            for name, box in zip(form.columns, boxes(column.row(20), ""), strict=True):
                ui.text(name, box.center, SMALL, muted, width=box.width)
        for down, name in enumerate(form.rows):
            for across, box in enumerate(boxes(column.row(), name)):
                self._draw_entry(ui, box, down, across)

    def _draw_entry(self, ui: Ui, box: FRect, down: int, across: int) -> None:
        verdict, row = self.play.verdict, self.cells[down]
        wrong = verdict is not None and (down, across) in verdict.cells
        row[across], entered = text_field(ui, f"entry:{down}:{across}", box, row[across], wrong=wrong)
        if entered:
            self._entered = down * len(self.form.columns) + across

    def _follow_enter(self, ui: Ui) -> None:
        """Enter goes on to the next box. Only the last answers, since the boxes may start out filled."""
        entered, self._entered = self._entered, None
        if entered is None:
            return
        down, across = divmod(entered + 1, len(self.form.columns))
        if down < len(self.form.rows):
            ui.move_focus(f"entry:{down}:{across}")
        else:
            self.play.submit(self.answer)
