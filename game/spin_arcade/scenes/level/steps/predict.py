"""The screen of a step in which the player bets on where the atoms will land."""

from pygame import FRect

from ....analysis.losses import lost_key
from ....analysis.notation import percent
from ....analysis.titles import device_title
from ....level.bet_in_progress import BET_STEP
from ....level.play.attempt import Verdict
from ....level.steps import Predict
from ....level.steps.passing import OUT_OF, count_out_of, passing_share
from ....level.variants import BETS_FOR_STARS
from ....physics.joint import named_counters
from ....view.bench.devices.counter_face import PredictionMark
from ....view.bench.parts import Part
from ....view.boxes import Column, Row, split
from ....view.canvas import SMALL
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import slider
from ...bench.bars.pair_board import PairBoard
from ..answers.sheets import Sheet
from ..panels.meters import MeterRow
from ..panels.overlays import draw_fault, draw_tag
from ..panels.submit import submit_button
from ..play import EVIDENCE_ATOMS, LevelPlay
from .screen import StepScreen

_SUSPENSE_SECONDS, _SUSPENSE_RATE = 2.5, 25.0  # of the atoms that fly between a bet and its verdict
_MOST_SLIDERS_IN_THE_BAR = 4
_TRACK_INSET = 0.07  # of a counter's width
# Each in per cent of the atoms fired, and in counts of those that pass.
_SLIDER = ("{counter}: {amount}", "{counter}: {amount} of {whole} that pass")
_TAG = ("Bet: {amount}", "Bet: {amount} of {whole}")
_OUTCOME_TAG = "Bet {amount}, got {result} of {whole}"
_FEWEST_FOR_A_READING = 20
_FEWEST_FOR_EVIDENCE = 400  # of the atoms that a bet is about
_UNPLACED = "{amount} to place"


class BetSheet(Sheet):
    """A slider for each share that is not given. They need a card only if the bottom bar is too short."""

    def __init__(self, play: LevelPlay, step: Predict) -> None:
        super().__init__(play)
        self.split = step.opening_bet(play.attempt.bench, play.bench.secrets)
        self.open_names = [name for name in self.split.shares if name not in step.given]
        self.in_counts = step.is_in_counts(play.attempt.bench, bool(play.attempt.access.hidden))
        self.touched = False
        self.has_inputs = len(self.open_names) > _MOST_SLIDERS_IN_THE_BAR

    def draw(self, ui: Ui, column: Column) -> None:
        super().draw(ui, column)
        for name in self.open_names if self.has_inputs else ():
            self.draw_slider(ui, column.row(48), name)

    def amount_text(self, share: float) -> str:
        return count_out_of(share) if self.in_counts else percent(share, 1)

    def draw_slider(self, ui: Ui, rect: FRect, name: str) -> None:
        share, label = self.split.shares[name], device_title(self.play.attempt.bench, name)
        text = _SLIDER[self.in_counts].format(counter=label, amount=self.amount_text(share), whole=OUT_OF)
        new = slider(ui, f"bar:{name}", rect, share, (0, 1), text, step=BET_STEP, color=ui.theme.gold)
        if new != share or (ui.holding and ui.holding.id == f"bar:{name}"):
            self.set_share(name, new)

    def set_share(self, name: str, share: float) -> None:
        self.split.set(name, share)
        self.touched, self.play.screen.wants_pointer = True, False


class PredictScreen(StepScreen):
    """The bet is set by sliders or on the counters themselves, and shows on both."""

    step: Predict
    sheet: BetSheet
    needs_fresh_bench = shows_progress = freezes_bench = misses_are_final = True
    charges_atoms = False

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        self.sheet, self.asked_counters = BetSheet(play, self.step), self.step.among
        self._stars_before_verdict = self.attempt.stars
        self.marked = ""  # the device that a shown step speaks of
        display = self.bench.view.display
        # The first would rise behind the tags, and the second would tell what a later step asks.
        display.count_sparks = display.names_ghosts = False

    def close(self) -> None:
        display = self.bench.view.display
        display.count_sparks, display.names_ghosts, display.share_texts = True, True, {}

    @property
    def stars_shown(self) -> int:
        """While the atoms fly, the stars must not tell how the bet ends."""
        return self._stars_before_verdict if self.suspense else self.attempt.stars

    def update(self, seconds: float) -> None:
        if self.suspense:
            self.suspense = max(0.0, self.suspense - seconds)
            if not self.suspense:
                self.bench.simulation.stop()
                self.play.fill_counters(self._evidence_atoms())
                self.play.announce(self.attempt.verdict)

    def _evidence_atoms(self) -> int:
        """Where few pass, more are fired, so that chance does not make a right bet look wrong."""
        passing = passing_share(self.attempt.bench, self.step.among)
        return EVIDENCE_ATOMS * (1 if passing * EVIDENCE_ATOMS >= _FEWEST_FOR_EVIDENCE else 10)

    def submit(self, answer: tuple[float, ...]) -> None:
        self._stars_before_verdict = self.attempt.stars
        super().submit(answer)

    def deliver(self, verdict: Verdict) -> None:
        self.suspense, self.bench.simulation.rate = _SUSPENSE_SECONDS, _SUSPENSE_RATE
        self.play.save()
        self.bench.simulation.go()

    def after_verdict(self, verdict: Verdict) -> None:
        """A variant only tests what was learnt: losing it is no surprise, and its reason waits to be read."""
        if self.attempt.free_bet or not self.step.variants:
            self.play.surprised = not verdict.right
            super().after_verdict(verdict)

    def dress_bench(self, ui: Ui, board: PairBoard) -> None:
        super().dress_bench(ui, board)
        if self.step.among and (self.play.asking or self.suspense):
            # A bet on the partners of one counter's atoms shows on counters filtered in the same way.
            shared = set(self.bench.experiment.counters).intersection(*map(named_counters, self.step.among))
            self.bench.view.display.picked = next(iter(shared), None)
        if self.sheet.in_counts:
            self._read_counters_as_the_bet_does()

    def _read_counters_as_the_bet_does(self) -> None:
        """A per cent of all the atoms, beside a bet on some of them, would invite the wrong comparison."""
        display, counts = self.bench.view.display, self.bench.simulation.tally.counts
        names = [name for name in self.step.among if name in self.bench.experiment.counters]
        passed = sum(counts[name] for name in names)
        shares = {name: counts[name] / passed if passed >= _FEWEST_FOR_A_READING else None for name in names}
        display.shares, display.share_texts = shares, dict.fromkeys(names, "")

    def draw_progress(self, meters: MeterRow) -> None:
        if self.attempt.free_bet:
            meters.words("Free bet: being wrong costs nothing")
        elif self.step.variants:
            number = len(self.attempt.results) - (0 if self.play.asking else 1)  # the free bet came first
            meters.star_goal(f"For a star: bet {number} of {BETS_FOR_STARS}")
        else:
            meters.star_goal("This bet is for a star")

    def draw_on_bench(self, ui: Ui) -> None:
        is_other_bench = self.bench.history.can_move(-1) or (self.attempt.won and not self.sheet.touched)
        self.bench.view.display.marks = {} if is_other_bench else self._draw_bet_on_counters(ui)
        if self.marked and self.play.asking and self.play.shown_text:
            draw_fault(ui, self.bench, self.marked, ui.theme.gold)
        super().draw_on_bench(ui)

    def _draw_bet_on_counters(self, ui: Ui) -> dict[str, PredictionMark]:
        """Tag each counter with its share, which can be dragged there. Returns the marks for their bars."""
        sheet, band, marks = self.sheet, self.step.tolerance, {}
        for name in (name for name in self.attempt.bench.counters if name in sheet.split.shares):
            share, rect = sheet.split.shares[name], self.bench.view.rect_of(Part(name))
            leftward = self.bench.experiment.wing_of(name) == "left"
            if name in sheet.split.given:
                draw_tag(ui, rect, f"Known: {percent(share)}", ui.theme.muted, leftward)
                continue
            result = self.bench.view.display.shares.get(name)
            text = _TAG[sheet.in_counts] if result is None else _OUTCOME_TAG
            text = text.format(
                amount=sheet.amount_text(share), result=round(OUT_OF * (result or 0)), whole=OUT_OF
            )
            draw_tag(ui, rect, text if sheet.touched else "Bet: ?", ui.theme.gold, leftward)
            marks[name] = PredictionMark(share, max(0, share - band), min(1, share + band))
            spot = Hotspot(f"bet:{name}", rect, focusable=False, drags=True)
            if self.play.asking and ui.interact(spot).held:
                track = rect.inflate(-2 * _TRACK_INSET * rect.width, 0)
                sheet.set_share(name, round((ui.pointer.x - track.left) / track.width, 2))
        return marks

    def draw_in_bar(self, ui: Ui, rect: FRect) -> None:
        play, sheet, bet, row = self.play, self.sheet, self.sheet.split, Row(rect, 24)
        unplaced = _UNPLACED.format(amount=sheet.amount_text(1 - sum(bet.shares.values())))
        text, ready = "Bet and run" if bet.complete else unplaced, play.asking and bet.complete
        if submit_button(ui, text, enabled=ready, key="return"):
            play.submit(tuple(bet.shares.values()))
        if (lost := lost_key(self.attempt.bench.counters)) in bet.given:
            text = f"{device_title(self.attempt.bench, lost)}: {percent(bet.shares[lost])}"
            ui.text(text, row.left(ui.text_width(text, SMALL)).midleft, SMALL, ui.theme.muted, "midleft")
        if not sheet.has_inputs:
            for name, cell in zip(sheet.open_names, split(row.rest, len(sheet.open_names), 24), strict=True):
                with ui.inert(not play.asking):
                    sheet.draw_slider(ui, cell, name)
