"""One slide of a deck in play: its benches, and how far the lecturer has got with it."""

from enum import IntEnum
from typing import NamedTuple

from pygame import FRect

from ...analysis.secrecy import Secrets
from ...layout.geometry import Box
from ...lecture.deck_file import Slide
from ...lecture.polls import REVEAL_ATOMS
from ...lecture.questions import Question
from ...physics.experiment import Experiment
from ...view.analyzer_cutaway import RUN_SECONDS
from ...view.canvas import HEADING
from ...view.charts.tape import draw_tape
from ...view.ui import Ui
from ..app import App
from ..bench import running
from ..bench.bars.pair_board import PairBoard
from ..bench.bench import Bench
from ..bench.editing.editor import Editor
from ..bench.permissions import EDITING, Permissions
from ..bench.picking import pick_next
from . import two_benches
from .batch import Batch
from .bench_marks import ring_question, ringed_cells
from .large_settings import draw_large_settings
from .plain_picture import key_subject
from .slow_motion import SLOW_SPEED, SlowMotion, followed_places
from .voting.open_question import OpenQuestion
from .voting.ways import VoteEntry

_RATE, _SPEED = 4.0, 6.0
_LARGEST_ZOOM = 84  # any closer, and a count would rival the key number
_TAPE_HEIGHT = 72
_PERMISSIONS = Permissions(EDITING | {"do1000", "reset"})


class Beat(IntEnum):
    """How far a slide has got. Each press goes on by one."""

    POSED = 0
    RUNNING = 1
    ANSWERED = 2


class StageState(NamedTuple):
    """All that the back key restores of one slide."""

    beat: Beat
    experiments: tuple[Experiment, ...]
    ask: OpenQuestion


class SlideStage:
    """A slide on the projector. One press lifts the covers and runs it, and the next gives the answer."""

    def __init__(
        self,
        app: App,
        slide: Slide,
        permissions: Permissions = _PERMISSIONS,
        entry: VoteEntry | None = None,
    ) -> None:
        self.slide = slide
        self.entry = entry or VoteEntry()
        self.shows_tables = True  # a pair bench's tables of coincidences, in place of the picture
        self.benches = [Bench(app, experiment, permissions) for experiment in slide.benches]
        self.editors = [Editor(bench, f"bench{index}") for index, bench in enumerate(self.benches)]
        self.boards = [PairBoard(bench, f"pairs{index}") for index, bench in enumerate(self.benches)]
        self.active = self.editors[-1]
        self.mouse_in_use = False  # the lecturer has reached for the mouse
        self.pointed_at = False
        self._as_written = self.experiments
        self.bounds = self._bounds_now  # as they were when the lecturer's hand last left the mouse
        self._stacked = False
        self._arranged_for: object = None
        for bench in self.benches:
            bench.simulation.rate = _RATE
            bench.view.display.large_counts, bench.view.display.count_sparks = True, False
            bench.view.camera.largest_fit = _LARGEST_ZOOM
        self.restart()

    @property
    def experiments(self) -> tuple[Experiment, ...]:
        return tuple(bench.history.current for bench in self.benches)

    @property
    def asking(self) -> bool:
        """Whether a question is open to votes, with the counters covered."""
        return self.ask.question is not None and self.beat == Beat.POSED

    @property
    def concluded(self) -> bool:
        return self.beat == Beat.ANSWERED

    @property
    def withholds_answer(self) -> bool:
        return self.ask.question is not None and not self.concluded

    @property
    def shows_own_picture(self) -> bool:
        """Whether the deck's picture is shown. It would not answer a question that the game made up."""
        return self.slide.picture is not None and self.ask.question in (None, self.slide.question)

    @property
    def subject(self) -> Question | None:
        """What is ringed on the bench: what the room was asked about, or what the key number counts."""
        if self.shows_own_picture or self.shows_tables:
            return self.ask.question
        return key_subject(self.slide, self.ask.question, self.experiments[self.ask.index])

    @property
    def seconds_run(self) -> float | None:
        """How far the run of an analyzer that is cut open has got, or None before it."""
        if self.beat == Beat.POSED:
            return None
        return RUN_SECONDS if self.concluded or self.active.bench.app.ui.calm else self._seconds_run

    @property
    def state(self) -> StageState:
        self._follow_edits()
        return StageState(self.beat, self.experiments, self.ask.copy())

    def return_to(self, state: StageState) -> None:
        for bench, experiment in zip(self.benches, state.experiments, strict=True):
            if bench.history.current != experiment:
                bench.history.record(experiment, None)
                bench.preview(None)
        self.ask: OpenQuestion = state.ask.copy()
        if state.beat != self.beat:
            self.go_to_beat(state.beat)

    @property
    def fires_pairs(self) -> bool:
        """Whether any bench fires pairs. Two then stand side by side, with room for their tables."""
        return any(experiment.paired for experiment in self.experiments)

    @property
    def counting_hands(self) -> bool:
        return self.asking and self.ask.round.counting and self.entry.way.counts_hands

    @property
    def in_round(self) -> bool:
        return self.asking and self.ask.round.phase is not None

    @property
    def _bounds_now(self) -> list[Box]:
        return [bench.view.tracks.bounds for bench in self.benches]

    @property
    def words(self) -> str:
        return self.ask.closing if self.concluded else self.ask.opening

    @property
    def title(self) -> str:
        return "What if…?" if self.ask.what_if else self.slide.title

    @property
    def changed(self) -> bool:
        """Whether the physics is no longer what the words were written for."""
        return not all(map(Experiment.same_physics, self.experiments, self._as_written))

    def restore(self) -> None:
        for bench, written in zip(self.benches, self._as_written, strict=True):
            bench.history.record(written, None)
            bench.preview(None)
            bench.view.camera.refit()

    def rewrite(self, slide: Slide) -> None:
        """Take `slide` as what is written for the benches as they now stand."""
        if slide != self.slide:
            self.slide, self._as_written = slide, self.experiments
            self.ask = OpenQuestion(slide, self._as_written)

    def restart(self, keep_votes: bool = False) -> None:
        votes = self.ask.own_round if keep_votes else None
        if votes:
            votes.put_aside()
        self.ask = OpenQuestion(self.slide, self._as_written, votes)
        self.ask.follow(self.experiments, revealed=False)
        self.go_to_beat(Beat.POSED)

    def what_if(self) -> None:
        """Cover the counters for a fresh question. If that is done already, ring the next counter."""
        if self.slide.inside:
            return
        if self.ask.what_if and self.asking:
            self.ask.ask_about_next()
        else:
            self.ask.start_what_if(self.beat != Beat.POSED, self.benches[self.ask.index].picked or "")
        self.go_to_beat(Beat.POSED)

    def toggle_round(self) -> None:
        if self.asking:
            self.drop_selection()
            self.ask.round.toggle()

    def forward(self) -> None:
        """Go on with any round of voting, or else to the next beat. The answer must not be out yet."""
        self._follow_edits()
        self.drop_selection()
        if not (self.asking and self.ask.round.forward(self.counting_hands)):
            self.ask.round.put_aside()
            self.go_to_beat(Beat(self.beat + 1))

    def go_to_beat(self, beat: Beat) -> None:
        """Show the slide as it is at `beat`, and keep the question and its votes."""
        self.beat: Beat = beat
        self.paused = False
        self.slow = self.slide.slow and beat == Beat.RUNNING
        self.drop_selection()
        if beat == Beat.POSED or self.slow:
            self._clear_benches()
        self._configure_benches()
        for batch in self._batches if self.concluded else ():
            batch.finish()
        if beat != Beat.POSED and self.ask.pick:
            self.benches[self.ask.index].view.display.picked = self.ask.pick

    def _clear_benches(self) -> None:
        self._seconds_run = 0.0
        self._slow_motion = SlowMotion(self.benches)
        self._batches = [Batch(bench) for bench in self.benches]
        for bench in self.benches:
            bench.simulation.reset()
            bench.view.display.picked = None
            bench.view.camera.close_up(None)
            bench.view.camera.refit(jump=True)

    def drop_selection(self) -> None:
        for editor in self.editors:
            editor.pointer.cancel()
            editor.bench.selection = None

    def switch_bench(self) -> None:
        """Make the other of two benches the one that keys and instruments act on."""
        self.drop_selection()
        self.active = self.editors[self.editors.index(self.active) - 1]

    def pick_next(self) -> None:
        """Filter the active bench by each result in turn, and then by none."""
        if not self.asking:
            pick_next(self.active.bench)

    def fire_batch(self) -> None:
        for bench in self.benches:
            running.fire_many(bench, REVEAL_ATOMS)

    def update(self, seconds: float) -> None:
        self._follow_edits()
        if not self.mouse_in_use:
            self.bounds = self._bounds_now
        if self.asking and not self.paused and self.ask.round.tick(seconds):
            self.active.bench.app.sound.play("star")
        self._configure_benches()
        if self.slide.inside:
            self._seconds_run += seconds if self.beat != Beat.POSED and not self.paused else 0
            return
        self.slow &= not any(bench.why_gun_is_locked for bench in self.benches)
        if self.slow:
            # Nobody can point at a bench that is sliding past.
            close = not (self.pointed_at or self.active.bench.view.display.calm)
            self._slow_motion.update(0 if self.paused else seconds, close)
        for bench, batch in zip(self.benches, self._batches, strict=True):
            if not self.slow:
                bench.view.camera.close_up(None)
            if self.beat == Beat.RUNNING and not (self.slow or self.paused):
                batch.pour(seconds)
            bench.update(seconds)

    def _follow_edits(self) -> None:
        self.ask.follow(self.experiments, self.concluded)
        bench = self.active.bench
        if self.ask.what_if and self.asking and bench.selection in bench.experiment.counters:
            self.ask.ask_about(self.benches.index(bench), str(bench.selection))

    def _configure_benches(self) -> None:
        # No atom flies before the first press, unless the lecturer tries one in slow motion.
        for bench in self.benches:
            simulation, covered = bench.simulation, self.asking and not self.slow
            bench.view.display.covered = frozenset(bench.experiment.counters if covered else ())
            # The goggles would show which wires are empty, and what each analyzer is about to be given.
            if bench.secrets.theory != self.withholds_answer:
                bench.secrets = Secrets(theory=self.withholds_answer)
            simulation.running = not (self.slow or self.beat == Beat.POSED or bench.why_gun_is_locked)
            simulation.paused = self.paused
            simulation.speed = SLOW_SPEED if self.slow and simulation.in_flight == 1 else _SPEED

    def draw(self, ui: Ui, area: FRect, frame: FRect, inspected: bool = False) -> None:
        """Fill `area`, with the benches in `frame`. While `inspected`, only an instrument draws a ring."""
        has_two = len(self.editors) > 1
        if has_two:
            ui.fill(area, ui.theme.bar)
        cells = self._cells(frame.inflate(8, 10)) if has_two else [frame]
        self._choose_active(ui, cells)
        for editor, board, cell in zip(self.editors, self.boards, cells, strict=True):
            self._hide_shares(editor.bench, not (self.shows_tables or inspected))
            rest = board.place(cell) if self.shows_tables else cell.copy()
            taped = self.slide.slow and editor.bench.experiment.paired and not self.shows_tables
            rest.height -= _TAPE_HEIGHT if taped else 0
            room = rest.inflate((-12, -2) if has_two else (-16, -12))
            editor.draw(ui, cell if has_two else area, room, keys=editor is self.active)
            with ui.clipped(cell if has_two else area):
                self._draw_rings(ui, editor.bench, ringed=not inspected)
                draw_large_settings(ui, editor.bench.view)
            if taped:
                _draw_tape(ui, editor.bench, FRect(rest.bottomleft, (rest.width, _TAPE_HEIGHT)))
            asked = self.ask.question if editor.bench is self.benches[self.ask.index] else None
            board.ringed = ringed_cells(asked, editor.bench.experiment) if asked else ()
            if self.shows_tables:
                board.draw(ui, keys=False)
            if has_two:
                chosen = (self.mouse_in_use or inspected) and editor is self.active
                ui.box(cell, None, ui.theme.accent if chosen else ui.theme.border, 4, 3 if chosen else 1.5)
                at = (cell.left + 14, cell.top + 22)
                title = self._title_of(editor.bench)
                ui.text(title, at, HEADING + 4, ui.theme.accent, "midleft", True, cell.width - 28)

    @staticmethod
    def _hide_shares(bench: Bench, hidden: bool) -> None:
        """Leave the counts alone on the bench, so that the key number is the slide's one percentage."""
        display = bench.view.display
        display.share_texts = dict.fromkeys(bench.experiment.counters if hidden else (), "")
        if hidden:
            # Once any share is given, losses are written as counts alone.
            display.shares = {bench.experiment.gun_name: None}
        elif bench.experiment.gun_name in display.shares:
            display.shares = {}

    def draw_controls(self, ui: Ui, free: FRect) -> None:
        """The active bench's inspector, clear of any board."""
        free = free.copy()
        board = self.boards[self.editors.index(self.active)]
        placed = self.shows_tables and board.rect
        if placed and board.shape != "side":
            free.height = board.rect.top - free.top
        elif placed:
            free.width = board.rect.left - free.left
        self.active.draw_controls(ui, free)

    def _title_of(self, bench: Bench) -> str:
        """The title of `bench`, marked if it was changed, since a name such as "Watched" may be untrue."""
        title = bench.experiment.title
        same = bench.history.current.same_physics(self._as_written[self.benches.index(bench)])
        return title if same or not title else f"{title} (changed)"

    def _choose_active(self, ui: Ui, cells: list[FRect]) -> None:
        """Make active the bench that is pressed, or over which a part from the tray is held."""
        held = ui.holding.id if ui.holding else ""
        for editor, cell in zip(self.editors, cells, strict=True):
            carried_here = held.startswith("tray:") and cell.collidepoint(ui.pointer)
            if editor is not self.active and (held == editor.name or carried_here):
                self.drop_selection()
                self.active = editor

    def _cells(self, frame: FRect) -> list[FRect]:
        # They must not change places at the reveal, or under the lecturer's hand.
        if self._arranged_for != (frame.width, self.bounds):
            self._stacked = not self.fires_pairs and two_benches.should_stack(frame, self.bounds)
            self._arranged_for = frame.width, self.bounds
        return two_benches.cells(frame, self._stacked)

    def _draw_rings(self, ui: Ui, bench: Bench, ringed: bool) -> None:
        question = self.subject if ringed else None
        if question and bench is self.benches[self.ask.index]:
            ring_question(ui, bench.view, question)
        for place in followed_places(bench) if self.slow else ():
            ui.circle(place, max(16, bench.view.camera.zoom * 0.38), None, ui.theme.gold, 3)


def _draw_tape(ui: Ui, bench: Bench, rect: FRect) -> None:
    tape = None if bench.view.display.covered else bench.view.sight.tally.latest_coincidences
    draw_tape(ui, rect.inflate(-24, -8), bench.experiment, tape, bench.picked)
