"""The screen of a step in which a machine is built: its goals, its shipments and the Ship button."""

from functools import partial

from pygame import FRect

from ....level.play.attempt import Verdict
from ....level.steps import Build
from ....view.canvas import SMALL
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import button
from ...bench.bars.pair_board import PairBoard
from ...bench.editing.inspector import BarItem
from ..panels.meters import MeterRow
from ..panels.submit import submit_button
from ..play import LevelPlay
from ..shipping.cards import draw_cards
from ..shipping.jars import Jars
from ..shipping.shipping import Shipping
from ..shipping.words import WHAT_A_PART_IS, parts_text, ship_text
from .screen import StepScreen

_RATE_AFTER_PASSING = 12.5
_ATOMS_TO_PROVE_A_BENCH = 3


class BuildScreen(StepScreen):
    step: Build
    shipping: Shipping
    charges_atoms = False
    holds_bench_still = True

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        level, start = self.attempt.level, self.attempt.start
        self.is_puzzle = bool(level.puzzle)
        self.has_cards_under_bench = len(self.step.cases) > 1
        # Where a dial is all there is to turn, waiting for atoms would only slow the player down.
        flown = self.is_puzzle or self.has_cards_under_bench or level.parts_offered > 0
        self.shipping = Shipping(self.bench, self.step, start, flown, play.submit, play.saver.note_failed_run)
        self._jars = Jars(self.shipping, level)

    @property
    def busy(self) -> bool:
        return self.shipping.under_way

    def update(self, seconds: float) -> None:
        self.shipping.update(seconds)

    def follow_atoms(self) -> None:
        proved = self.bench.simulation.tally.landed >= _ATOMS_TO_PROVE_A_BENCH
        if proved and self.play.asking and not self.is_puzzle:
            self.shipping.accept_run()

    def deliver(self, verdict: Verdict) -> None:
        if verdict.right:
            self.bench.selection, self.bench.simulation.rate = None, _RATE_AFTER_PASSING
            self.bench.simulation.go()
        super().deliver(verdict)

    def close(self) -> None:
        self.shipping.close()
        self.bench.view.display.jars = {}

    def dress_bench(self, ui: Ui, board: PairBoard) -> None:
        super().dress_bench(ui, board)
        display = self.bench.view.display
        display.jars = self._jars.now(display.shows_cast)
        self.ring_cells(
            board, tuple(one.counter for one in self.shipping.cases[self.shipping.picked].targets)
        )

    def draw_star_limits(self, meters: MeterRow) -> None:
        if limit := self.attempt.level.stars.parts:
            meters.star_goal(f"Use at most {parts_text(limit)}")
        super().draw_star_limits(meters)

    def draw_in_bench_area(self, ui: Ui, free: FRect) -> None:
        if self.has_cards_under_bench:
            with ui.inert(not self.play.asking):
                draw_cards(ui, free, self.shipping, not self.attempt.won)

    def lead_controls(self, ui: Ui) -> list[BarItem]:
        if not self.is_puzzle:
            return []
        parts, one_atom = partial(self._draw_parts_used, ui), partial(self._draw_one_atom_button, ui)
        return [BarItem(104, parts), BarItem(104, one_atom)]

    def draw_in_bar(self, ui: Ui, rect: FRect) -> None:
        shipping = self.shipping
        text, icon = ship_text(len(shipping.cases)), "play"
        if shipping.under_way:
            text, icon = "Skip ahead", "step"
        key = "space" if self.is_puzzle else "b"
        tip = f"Send the atoms through. Trying costs nothing ({key.title()})"
        if submit_button(ui, text, icon, enabled=self.play.asking, key=key, tip=tip):
            shipping.ship()

    def _draw_one_atom_button(self, ui: Ui, rect: FRect) -> None:
        text, tip = "One atom", "Follow one slow atom through your machine (O)"
        if self.bench.experiment.paired:
            text, tip = "One pair", "Follow one slow pair through your machine (O)"
        if button(ui, "one", rect, text, tip=tip, key="o"):
            self.shipping.fire_slowly()

    def _draw_parts_used(self, ui: Ui, rect: FRect) -> None:
        text = f"{parts_text(self.attempt.parts)} used"
        ui.interact(Hotspot("parts-used", rect, WHAT_A_PART_IS, focusable=False))
        ui.text(text, rect.center, SMALL, ui.theme.muted, width=rect.width)
