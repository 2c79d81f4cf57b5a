"""What a level asks of the screen of a step. Each kind overrides only what it does differently."""

from typing import Any

from pygame import FRect

from ....level.play.attempt import Verdict
from ....physics.errors import InputError
from ....physics.joint import coincidences_with_result, named_counters
from ....view.ui import Ui
from ...bench.bars.help import HelpDialog
from ...bench.bars.pair_board import PairBoard
from ...bench.editing.inspector import BarItem
from ..answers.sheets import Sheet
from ..panels.meters import MeterRow
from ..panels.overlays import draw_fault
from ..play import LevelPlay
from ..shipping.shipping import Shipping


class StepScreen:
    """One turn at a step: what it shows and allows, and how it reacts to actions, atoms and answers."""

    help_dialog: type[HelpDialog] = HelpDialog
    shipping: Shipping | None = None
    suspense = 0.0  # seconds for which the verdict is still held back
    asked_counters: tuple[str, ...] = ()  # the counters or joint results that the question is about
    needs_fresh_bench = False  # each turn starts with empty counters and nothing to undo
    charges_atoms = True  # atoms that are fired may count against the stars
    fires_gun_itself = False  # until the win, the player has none of the gun's controls
    freezes_bench = False  # until the win, the bench can be neither run nor changed
    misses_are_final = False  # a miss cannot be mended, and so is shown as a loss unless it is a surprise
    is_puzzle = False
    replaces_bench = False
    holds_bench_still = False  # neither a remark nor the win may move the bench
    has_cards_under_bench = False
    shows_progress = False  # its meters are worth a row even in a level of one step

    def __init__(self, play: LevelPlay) -> None:
        self.play, self.attempt, self.bench, self.step = play, play.attempt, play.bench, play.attempt.step
        self.sheet = Sheet(play)
        self.expects_notes = bool(self.step.log)  # a line is then kept free for the player's runs
        self.wants_pointer = True  # until the player has done what it points at

    @property
    def busy(self) -> bool:
        """Whether something is moving by itself."""
        return bool(self.suspense)

    @property
    def stars_shown(self) -> int:
        return self.attempt.stars

    def update(self, seconds: float) -> None:
        """Let `seconds` pass, even after the win."""

    def count_atoms(self, fired: int, landed: int) -> None:
        """So many more atoms have been `fired`, and have `landed`."""
        if self.charges_atoms and not self.attempt.won:
            self.attempt.spend(fired)

    def follow_atoms(self) -> None:
        """React to what this frame's atoms did, once they have been counted."""

    def on_action(self, action: str, landed: int) -> None:
        """The player has used a control, which made so many atoms land at once."""
        if action != "select":
            self.wants_pointer = False

    def submit(self, answer: Any) -> None:
        if answer is not None and self.attempt.lacks_evidence:
            self.bench.refuse("An answer needs evidence. Fire some atoms first.")
            return
        try:
            verdict = self.attempt.submit(answer)
        except InputError as error:
            self.bench.refuse(str(error))
        else:
            self.deliver(verdict)

    def deliver(self, verdict: Verdict) -> None:
        """Bring the `verdict` on a submitted answer to the player."""
        self.play.announce(verdict)

    def after_verdict(self, verdict: Verdict) -> None:
        """Passing the last step wins the level without a press of Continue."""
        if verdict.then == "step" and self.attempt.index + 1 == len(self.attempt.level.steps):
            self.play.proceed()

    def notes_on_counts(self) -> list[str]:
        """What is worth keeping of the counts that now stand."""
        return []

    def before_save(self) -> None:
        """Give the attempt whatever else its bookmark should hold."""

    def close(self) -> None:
        """The turn is over."""

    def dress_bench(self, ui: Ui, board: PairBoard) -> None:
        """Set how the devices are drawn, and which cells of a pair's `board` are ringed."""
        display = self.bench.view.display
        display.bolted = self.bench.permissions.bolted
        display.filter_rescales = False  # In a level, every per cent is of all the atoms fired.
        display.bombs, board.slim = self.step.bomb_exits, self.is_puzzle
        self.ring_cells(board, self.asked_counters)

    def ring_cells(self, board: PairBoard, keys: tuple[str, ...]) -> None:
        """Ring the cells that these `keys` name, like "left_up & right_down"."""
        experiment = self.bench.experiment
        board.ringed = [
            pair for key in keys if named_counters(key) for pair in coincidences_with_result(experiment, key)
        ]

    def draw_progress(self, meters: MeterRow) -> None:
        """Show how far the step has got."""

    def draw_star_limits(self, meters: MeterRow) -> None:
        meters.atom_limit(self.attempt, "Use at most {limit} ({used} so far)")

    def draw_on_bench(self, ui: Ui) -> None:
        """Ring the device that the verdict speaks of."""
        if (verdict := self.play.verdict) and verdict.at:
            draw_fault(ui, self.bench, verdict.at, ui.theme.gold if self.play.surprised else ui.theme.bad)

    def draw_in_bench_area(self, ui: Ui, free: FRect) -> None:
        """Draw what shares the bench's room or replaces the bench, and take that room from `free`."""

    def draw_in_bar(self, ui: Ui, rect: FRect) -> None:
        """Fill the part of the bottom bar that the bench leaves free."""

    def lead_controls(self, ui: Ui) -> list[BarItem]:
        """What stands before the run controls in the bottom bar."""
        return []
