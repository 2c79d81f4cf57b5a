"""Where each part of a level's screen stands. The step's own screen says what goes in those places."""

from functools import partial

from pygame import FRect

from ...physics.experiment import Experiment
from ...view.bench.view import BenchView
from ...view.boxes import Row
from ...view.confetti import confetti
from ...view.input.hotspots import backing
from ...view.ui import Ui
from ..app import App
from ..bench.bars import strip, toolbar
from ..bench.editing.inspector import BarItem
from ..bench.goggles import WIDE_BUTTON, offer_goggles
from ..bench_scene import TOP_BAR, BenchScene
from .goggles import LevelGoggles
from .panels.brief import draw_brief, draw_puzzle_brief, remarks
from .panels.cards import (
    MARGIN,
    CardLine,
    draw_answer_card,
    draw_notes,
    draw_remarks,
    stands_beside,
    take_top,
)
from .panels.miss_note import MissNotePanel
from .panels.overlays import draw_pointer
from .panels.submit import SUBMIT_ROOM, submit_button
from .panels.win import draw_win_panel, win_panel_height
from .play import LevelPlay

_TRAY_PART_WIDTH, _WATCH_WIDTH = 124, 170  # in the bottom bar
_LEAST_BERTH = 480, 68


class LevelArrangement(BenchScene):
    """Places a level's panels. If a press starts the next turn, its answer card waits for the next frame."""

    keeps_bench_still = True
    play: LevelPlay
    goggles: LevelGoggles

    def __init__(self, app: App, experiment: Experiment) -> None:
        super().__init__(app, experiment)
        self._cards_top = 0.0
        self._miss_note = MissNotePanel()

    @property
    def shows_cast(self) -> bool:
        return self.app.settings.cast

    def win_lines(self, ui: Ui) -> list[CardLine]:
        raise NotImplementedError

    def draw_win_buttons(self, ui: Ui, onward: FRect, retry: FRect) -> None:
        raise NotImplementedError

    def rival_size(self, ui: Ui) -> tuple[float, float]:
        """The room that the rival and its words need. The largest that a step has asked for is kept."""
        return 0, 0

    def draw_rival(self, ui: Ui, rect: FRect) -> None:
        """Draw the rival in `rect`, which is clear of the devices."""

    @property
    def has_strip(self) -> bool:
        return not self.play.screen.is_puzzle

    @property
    def fills_window(self) -> bool:
        return self.play.screen.is_puzzle

    @property
    def _has_inspector(self) -> bool:
        """The inspector's room is kept from the first step, so that the bench stands still."""
        return super()._has_inspector or self.play.attempt.level.last_build is not None

    def footer_height(self, ui: Ui) -> float:
        """A lesson's win lies under the run controls, which stay in use."""
        return self._win_height(ui) if self.play.attempt.won and not self.play.screen.holds_bench_still else 0

    def draw_bottom_bar(self, ui: Ui, rect: FRect) -> None:
        """The submit button's room is kept in every step, so that no control moves when it appears."""
        play, sheet = self.play, self.play.screen.sheet
        ui.interact(backing("bottom-bar", rect))
        ui.fill(rect, ui.theme.bar)
        rect = FRect(rect.topleft, (rect.width - SUBMIT_ROOM, rect.height))
        toolbar.draw_toolbar(ui, rect, self.editor, [] if play.attempt.won else self._lead_controls(ui))
        if play.attempt.won or self._turn_drawn != play.turn:
            return
        row = Row(rect.inflate(-36, -26), 0)
        row.left(_TRAY_PART_WIDTH * len(self.bench.permissions.parts))
        row.right(_WATCH_WIDTH if self.bench.allows("watch") else 0)
        play.screen.draw_in_bar(ui, row.rest)
        if sheet.submit_text and submit_button(
            ui, sheet.submit_text, enabled=sheet.is_complete and play.asking
        ):
            play.submit(sheet.answer)

    def _lead_controls(self, ui: Ui) -> list[BarItem]:
        screen = self.play.screen
        controls = screen.lead_controls(ui)
        if self.goggles.offered and not self.has_strip:
            controls.append(BarItem(WIDE_BUTTON, partial(offer_goggles, ui, bench=self.bench)))
        # Go is drawn plain after any lead control, and it must not look like the button that submits.
        submits = screen.shipping or screen.sheet.submit_text
        return controls or ([BarItem(0, lambda _: None)] if submits else [])

    def draw(self, ui: Ui) -> None:
        play = self.play
        self._turn_drawn = play.turn
        self.help_dialog = play.screen.help_dialog
        if play.screen.replaces_bench:
            self._draw_without_bench(ui)
        else:
            self._draw_with_bench(ui)
        if play.attempt.won:
            self._draw_win(ui)

    def _draw_without_bench(self, ui: Ui) -> None:
        play, whole = self.play, ui.rect
        # The chapter's pattern would be taken for more lines between the cards.
        ui.fill(whole, ui.theme.background)
        ui.halo(whole.center, 360, ui.theme.backlight)
        free = FRect(0, TOP_BAR, whole.width, whole.height - TOP_BAR - self.footer_height(ui))
        if not play.attempt.won:
            draw_brief(ui, free, play)
        self._place_rival(ui, free)
        if self._turn_drawn == play.turn:
            play.screen.draw_in_bench_area(ui, free)
        self._draw_top_bar(ui, FRect(0, 0, whole.width, TOP_BAR))

    def _draw_with_bench(self, ui: Ui) -> None:
        play = self.play
        display = self.bench.view.display
        display.shows_cast = self.shows_cast
        display.awaits_answer = play.screen.freezes_bench and (play.asking or bool(play.screen.suspense))
        play.screen.dress_bench(ui, self.board)
        super().draw(ui)
        if play.screen.step.point and play.asking and play.screen.wants_pointer and ui.enabled:
            draw_pointer(ui, self.bench, play.screen.step.point)

    def draw_over_bench(self, ui: Ui, free: FRect) -> FRect:
        play, screen = self.play, self.play.screen
        # A brief that grew with each remark would push the answer card from under the pointer.
        remarks_apart = stands_beside(screen.sheet, free) and not screen.holds_bench_still
        with ui.clipped(free):
            screen.draw_on_bench(ui)
        # A won puzzle's brief has done its job, and leaves its room to the bench.
        keeps_brief = not play.attempt.won or (screen.holds_bench_still and not screen.is_puzzle)
        if screen.is_puzzle and play.asking:
            draw_puzzle_brief(ui, free, play)
        elif keeps_brief:
            draw_brief(ui, free, play, with_remarks=not remarks_apart)
        if not screen.replaces_bench:
            screen.draw_in_bench_area(ui, free)
        self._cards_top = free.bottom
        if self._turn_drawn == play.turn:
            draw_answer_card(ui, free, screen.sheet)
            if remarks_apart and not play.attempt.won and (lines := remarks(ui, play)):
                draw_remarks(ui, free, lines)
        if not play.attempt.won and (play.notes or play.screen.expects_notes):
            draw_notes(ui, free, play.notes)
        if play.attempt.won:
            free.height = min(free.height, ui.rect.height - self._win_height(ui) - free.top)
        self.goggles.draw_award(ui, free)
        return free

    def draw_on_floor(self, ui: Ui, frame: FRect) -> FRect:
        top = frame.top
        rival = self._place_rival(ui, frame, self.bench.view)
        # With the whole top given to the rival, a second band for the inspector would leave a tiny bench.
        beside = FRect(rival.right, top, frame.right - rival.right, frame.top - top)
        has_berth = (
            beside.height > _LEAST_BERTH[1] and beside.width > _LEAST_BERTH[0] and not self.fills_window
        )
        self.inspector_berth = beside if has_berth else None
        if shipping := self.play.shipping:
            self._miss_note.draw(ui, frame, shipping, [rival.inflate(12, 12)] if rival else [])
        return frame

    def _place_rival(self, ui: Ui, free: FRect, view: BenchView | None = None) -> FRect:
        """The rival has the top left corner of `free`. It takes the whole top if the bench is in its way."""
        key = f"rival/{self.play.attempt.index}/{ui.rect.size}/{ui.text_scale}"
        width, height = map(max, self.rival_size(ui), ui.recall(key, (0.0, 0.0)))
        ui.remember(key, (width, height))
        rect = FRect(free.left + MARGIN, free.top + 4, min(width, free.width - 2 * MARGIN), height)
        takes_top = view is None or ui.recall(f"{key}/top", False)
        if view and height and not takes_top and view.camera.is_at_rest:
            takes_top = rect.collidelist([*view.occupied, *ui.keep_clear]) >= 0
        ui.remember(f"{key}/top", takes_top)
        if view:
            view.camera.spare = 0 if takes_top else height, view.camera.spare[1]
        if height:
            ui.keep_clear.append(rect)
            self.draw_rival(ui, rect)
            take_top(free, rect.bottom + 8 if takes_top else free.top)
        return rect

    def _win_height(self, ui: Ui) -> float:
        return win_panel_height(ui, self.play, self.win_lines(ui)) + 10

    def _draw_win(self, ui: Ui) -> None:
        """Where the bench must stand still, the win lies over whatever is under the bench."""
        screen, top = self.play.screen, ui.rect.height - self.footer_height(ui)
        if screen.holds_bench_still:
            top = (
                self._cards_top
                if screen.has_cards_under_bench or screen.is_puzzle
                else top - toolbar.HEIGHT - strip.HEIGHT
            )
        floor = FRect(0, top, ui.rect.width, ui.rect.height - top)
        self.draw_win_buttons(ui, *draw_win_panel(ui, floor, self.play, self.win_lines(ui)))
        with ui.clipped(FRect(0, 0, ui.rect.width, top)):
            confetti(ui, ui.rect.center, self.play.age)
