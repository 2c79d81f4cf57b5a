"""The screen of a step in which the player calls where an atom will land, or what the atoms have proved."""

from typing import Any

from pygame import FRect

from ....analysis.titles import device_title
from ....level.steps import Gamble
from ....view.bench.parts import Part
from ....view.boxes import Column, Row, split
from ....view.canvas import HEADING
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import button
from ..answers.sheets import Sheet
from ..panels.meters import MeterRow
from ..panels.overlays import draw_bomb, draw_tag
from ..play import LevelPlay
from .rationed import RationedScreen


class GambleScreen(RationedScreen):
    """A counter is called by its button or on the bench, which fires the atom. A case is called on a card."""

    step: Gamble

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        self.fires_gun_itself = self._calls_counter = self.step.call == "counter"
        if not self._calls_counter:
            self.sheet = CaseCallSheet(play, self.step)

    @property
    def _awaits_call(self) -> bool:
        return self.play.asking and self.attempt.bet is None

    def follow_atoms(self) -> None:
        for event in self.bench.events:
            if event.kind in ("counted", "lost", "spilled"):
                self.play.announce(self.attempt.land(event))
        super().follow_atoms()

    def submit(self, answer: Any) -> None:
        if not self._calls_counter:
            super().submit(answer)
            return
        self.attempt.bet, self.freezes_bench = answer, True
        self.play.refresh_permissions()
        self.bench.simulation.fire_one()
        self.play.save()

    def draw_progress(self, meters: MeterRow) -> None:
        self.draw_rounds(meters, self.step.need)
        if not self._calls_counter:
            self.draw_ration(meters)
            if self.step.proof and not self.step.slips:
                is_forgiven = self.attempt.level.stars.misses
                meters.words("A guess ends the try" if is_forgiven else "Guessing costs a star")
        elif self.step.slips:
            meters.words(f"Misses to spare: {max(0, self.step.slips - self.attempt.results.count(False))}")

    def draw_on_bench(self, ui: Ui) -> None:
        for name in self.attempt.bench.counters if self._calls_counter else ():
            rect = self.bench.view.rect_of(Part(name))
            if name == self.attempt.bet:
                draw_tag(ui, rect, "Your call", ui.theme.gold)
            elif self._awaits_call and ui.interact(Hotspot(f"bet:{name}", rect, focusable=False)).clicked:
                self.play.submit(name)
        super().draw_on_bench(ui)

    def draw_secret(self, ui: Ui, covered: bool) -> None:
        super().draw_secret(ui, covered)
        if self.step.fatal:
            draw_bomb(ui, self.bench, self.step.fatal, covered)

    def draw_in_bar(self, ui: Ui, rect: FRect) -> None:
        if not self._calls_counter:
            return
        names, question = self.attempt.bench.counters, "Where will it land?"
        width = ui.text_width(question, bold=True) + 10
        row = Row(rect.inflate(min(0, width + 190 * len(names) - rect.width), 0))
        ui.text(question, row.left(width).midleft, anchor="midleft", bold=True)
        for name, cell in zip(names, split(row.rest, len(names)), strict=True):
            called, text = name == self.attempt.bet, device_title(self.attempt.bench, name)
            spot, gold, lit = f"call:{name}", ui.theme.gold, self._awaits_call or called
            with ui.inert(not self._awaits_call):
                if button(ui, spot, cell, text, color=gold, active=called, enabled=lit, size=HEADING):
                    self.play.submit(name)


class CaseCallSheet(Sheet):
    has_inputs = prefers_below = True

    def __init__(self, play: LevelPlay, step: Gamble) -> None:
        super().__init__(play)
        self.step = step

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        play, noun = self.play, self.step.noun
        question = "What have you proved?" if self.step.proof else f"What is this {noun}?"
        may_call = play.asking and not play.bench.simulation.in_flight
        choices, row = self.step.choices(play.attempt.bench), Row(column.row())
        heading = row.left(min(ui.text_width(question, bold=True) + 10, column.width / 3))
        ui.text(question, heading, anchor="midleft", bold=True)
        *cells, last = split(row.rest, len(choices) + 1)
        for choice, cell in zip(choices, cells, strict=True):
            # A lone call in gold would look like the button to press.
            color = ui.theme.gold if len(choices) > 1 else None
            if button(ui, f"call:{choice}", cell, choice, color=color, enabled=may_call):
                play.submit(choice)
        if button(ui, "pass", last, f"Nothing: next {noun}" if self.step.proof else "Pass", enabled=may_call):
            play.submit(None)
