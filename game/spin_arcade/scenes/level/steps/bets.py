"""Betting on where atoms will land, and calling what they have proved."""

from pygame import FRect

from ....analysis.losses import lost_key
from ....analysis.notation import percent
from ....level.changes import name_of
from ....level.split import BET_STEP
from ....level.steps import Gamble, Predict
from ....view.bench.devices.counter_face import Mark
from ....view.bench.parts import Part
from ....view.boxes import Column, Row, split
from ....view.canvas import HEADING, SMALL
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import button, slider
from ..panels.overlays import draw_tag
from ..play import LevelPlay
from .sheets import Sheet

_MOST_SLIDERS_IN_THE_BAR = 4
_TRACK_INSET = 0.07  # of a counter's width


class BarSheet(Sheet):
    """The bet is set by sliders or on the counters themselves, and shows on both."""

    def __init__(self, play: LevelPlay, step: Predict) -> None:
        super().__init__(play)
        self.step, self.split = step, step.opening_bet(play.attempt.bench, play.bench.secrets)
        self._free = [name for name in self.split.shares if name not in step.given]
        self._touched = False
        self.filled = len(self._free) > _MOST_SLIDERS_IN_THE_BAR

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        for name in self._free if self.filled else ():
            self._slider(ui, column.row(48), name)

    def draw_on_bench(self, ui: Ui) -> None:
        play, marks, band = self.play, {}, self.step.tolerance
        if play.bench.history.can_move(-1) or (play.attempt.won and not self._touched):
            play.bench.view.display.marks = {}  # This is no longer the bench that was bet on.
            return
        for name in (name for name in play.attempt.bench.counters if name in self.split.shares):
            share, rect = self.split.shares[name], play.bench.view.rect_of(Part(name))
            leftward = play.bench.experiment.wing_of(name) == "left"
            if name in self.split.given:
                draw_tag(ui, rect, f"Known: {percent(share)}", ui.theme.muted, leftward)
                continue
            text = f"Bet: {self._text(name) if self._touched else '?'}"
            draw_tag(ui, rect, text, ui.theme.gold, leftward)
            marks[name] = Mark(share, max(0, share - band), min(1, share + band))
            if play.asking and ui.interact(Hotspot(f"bet:{name}", rect, focusable=False, drags=True)).held:
                track = rect.inflate(-2 * _TRACK_INSET * rect.width, 0)
                self._set(name, round((ui.pointer.x - track.left) / track.width, 2))
        play.bench.view.display.marks = marks

    def draw_in_bar(self, ui: Ui, rect: FRect) -> None:
        play, row = self.play, Row(rect, 24)
        ready = play.asking and self.split.complete
        left = percent(round(1 - sum(self.split.shares.values()), 3))
        text = "Bet and run" if self.split.complete else f"{left} to place"
        if button(
            ui,
            "submit",
            row.right(170),
            text,
            None,
            "primary",
            color=ui.theme.gold,
            enabled=ready,
            key="return",
        ):
            play.submit(tuple(self.split.shares.values()))
        if (lost := lost_key(play.attempt.bench.counters)) in self.split.given:
            text = f"{name_of(play.attempt.bench, lost)}: {percent(self.split.shares[lost])}"
            ui.text(text, row.left(ui.text_width(text, SMALL)).midleft, SMALL, ui.theme.muted, "midleft")
        if not self.filled:
            for name, cell in zip(self._free, split(row.rest, len(self._free), 24), strict=True):
                with ui.inert(not play.asking):
                    self._slider(ui, cell, name)

    def _text(self, name: str) -> str:
        return percent(round(self.split.shares[name], 3))

    def _slider(self, ui: Ui, rect: FRect, name: str) -> None:
        share, text = self.split.shares[name], f"{name_of(self.play.attempt.bench, name)}: {self._text(name)}"
        new = slider(ui, f"bar:{name}", rect, share, (0, 1), text, step=BET_STEP, color=ui.theme.gold)
        if new != share or (ui.holding and ui.holding.id == f"bar:{name}"):
            self._set(name, new)

    def _set(self, name: str, share: float) -> None:
        self.split.set(name, share)
        self._touched = self.play.acted = True


class CounterCallSheet(Sheet):
    """Calling a counter, by its button or on the bench, fires the atom."""

    def draw_on_bench(self, ui: Ui) -> None:
        attempt = self.play.attempt
        for name in attempt.bench.counters:
            rect = self.play.bench.view.rect_of(Part(name))
            if name == attempt.bet:
                draw_tag(ui, rect, "Your call", ui.theme.gold)
            elif self._open and ui.interact(Hotspot(f"bet:{name}", rect, focusable=False)).clicked:
                self.play.submit(name)

    def draw_in_bar(self, ui: Ui, rect: FRect) -> None:
        attempt = self.play.attempt
        names, question = attempt.bench.counters, "Where will it land?"
        width = ui.text_width(question, bold=True) + 10
        row = Row(rect.inflate(min(0, width + 190 * len(names) - rect.width), 0))
        ui.text(question, row.left(width).midleft, anchor="midleft", bold=True)
        for name, cell in zip(names, split(row.rest, len(names)), strict=True):
            called, text, gold = name == attempt.bet, name_of(attempt.bench, name), ui.theme.gold
            with ui.inert(not self._open):
                lit = self._open or called
                if button(
                    ui, f"call:{name}", cell, text, color=gold, active=called, enabled=lit, size=HEADING
                ):
                    self.play.submit(name)

    @property
    def _open(self) -> bool:
        return self.play.asking and self.play.attempt.bet is None


class CaseCallSheet(Sheet):
    filled = low = True

    def __init__(self, play: LevelPlay, step: Gamble) -> None:
        super().__init__(play)
        self.step = step

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        play, question = self.play, f"What is this {self.step.noun}?"
        free = play.asking and not play.bench.simulation.in_flight
        choices, row = self.step.choices(play.attempt.bench), Row(column.row())
        heading = row.left(min(ui.text_width(question, bold=True) + 10, column.width / 3))
        ui.text(question, heading, anchor="midleft", bold=True)
        *cells, last = split(row.rest, len(choices) + 1)
        for choice, cell in zip(choices, cells, strict=True):
            if button(ui, f"call:{choice}", cell, choice, color=ui.theme.gold, enabled=free):
                play.submit(choice)
        if button(ui, "pass", last, "Pass", enabled=free):
            play.submit(None)
