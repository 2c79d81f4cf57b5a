"""A deck on the projector."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pygame import FRect

from ...host import host
from ...lecture.deck_file import Deck
from ...view.analyzer_cutaway import RUN_SECONDS, draw_cutaway
from ...view.boxes import Row
from ...view.canvas import HEADING, TITLE
from ...view.input.hotspots import backing
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench import tuning
from ..bench.bars import toolbar
from ..bench.bars.dock import Dock
from ..bench.goggles import goggles_button
from ..dialogs.sharing import show_qr_code, site_for_links
from ..scene import Scene
from .effects import draw_ending, draw_spotlight
from .foot import Foot
from .help import LectureHelp
from .instruments import Instruments
from .lectern import Lectern
from .outline import Outline
from .picture_place import divide, draw_picture
from .stage import Beat, SlideStage, StageState
from .undo import Trail
from .voting.round_bar import draw_round_heading, poll_buttons, round_keys, take_vote_file
from .voting.ways import VoteEntry, Way

_HEAD_HEIGHT = 68
_TOOLS_SECONDS, _LEAVING_SECONDS = 4.0, 2.5


class _State(NamedTuple):
    """All that the back key restores."""

    slide_index: int
    finished: bool
    way: Way
    stages: dict[int, StageState]


class LectureScene(Scene):
    """A lecture, starting at the slide `index` of `deck`. Leaving goes to the route `back_to`."""

    keeps_screen_awake = True

    def __init__(self, app: App, deck: Deck, index: int = 0, back_to: str = "menu") -> None:
        super().__init__(app)
        self.deck = deck
        self.index = index
        self.blank = False
        self.spotlight = False
        self.goggles = False
        self.tables = False  # pair benches show their tables in place of the picture
        self.finished = False
        self.elapsed = 0.0  # seconds
        self._back_to = back_to
        self._entry = VoteEntry()
        self._stages: dict[int, SlideStage] = {}
        self._tools_seconds = self._leaving_seconds = 0.0
        self._pointer = app.ui.pointer.copy()
        self.instruments = Instruments(self.stage)
        self._trail = Trail(self._state)
        app.ui.show_focus = False

    @property
    def stage(self) -> SlideStage:
        """The current slide's stage. Each is kept, so that edits and votes outlast a look at another."""
        if self.index not in self._stages:
            self._stages[self.index] = SlideStage(self.app, self.deck.slides[self.index], entry=self._entry)
        return self._stages[self.index]

    @property
    def _state(self) -> _State:
        stages = {index: stage.state for index, stage in self._stages.items()}
        return _State(self.index, self.finished, self._entry.way, stages)

    @property
    def dock(self) -> Dock:
        return self.instruments.dock

    @property
    def busy(self) -> bool:
        moving = any(bench.view.busy for bench in self.stage.benches) or self.stage.slow or self.dock.busy
        if self.stage.slide.inside:
            moving = self.stage.seconds_run is not None and self.stage.seconds_run < RUN_SECONDS
        waiting = max(self._tools_seconds, self._leaving_seconds) > 0
        waiting |= self.stage.asking and self.stage.ask.round.ticking
        return not self.blank and (waiting or (moving and not self.finished))

    def update(self, seconds: float) -> None:
        ui, stage = self.app.ui, self.stage
        moved, self._pointer = ui.pointer != self._pointer, ui.pointer.copy()
        on_a_tool = self._tools_seconds > 0 and ui.hovered and ui.hovered.focusable
        in_use = moved or ui.holding or on_a_tool
        self._tools_seconds = _TOOLS_SECONDS if in_use else self._tools_seconds - seconds
        self._leaving_seconds -= seconds
        self.elapsed += seconds
        for bench in stage.benches:
            bench.view.display.goggles = self.goggles
        pointing = self._tools_seconds > 0 and not self.spotlight
        stage.mouse_in_use = pointing or ui.show_focus or self._editing or bool(stage.active.pointer.drag)
        stage.pointed_at = stage.mouse_in_use and (ui.pointer.y > _HEAD_HEIGHT or self._editing)
        if not (self.blank or self.finished):
            stage.update(seconds)
            self.instruments.update(seconds)

    def leave(self) -> None:
        self.instruments.close()

    def _leave_deck(self) -> None:
        """Leave the deck. The list of decks offers an unfinished lecture back, with its edits and votes."""
        self._leaving_seconds = 0.0
        can_resume = self._back_to == "lecture" and self.index and not self.finished
        self.app.go(self._back_to, *((self, self.index) if can_resume else ()))

    def take_file(self, path: Path) -> bool:
        return take_vote_file(self.app, self.stage, path)

    @property
    def _editing(self) -> bool:
        return bool(self.stage.active.bench.selection or self.stage.active.pointer.hanging)

    def draw(self, ui: Ui) -> None:
        self._trail.note(self._state)
        self._lectern_keys(ui)
        if self.blank:
            ui.fill(ui.rect, (0, 0, 0))
            if ui.pressed_anything:
                self.blank = False
                ui.drop_input()
            return
        if not self.stage.active.pointer.drag:
            self._clicker_keys(ui)
            self._other_keys(ui)
        below = FRect(0, _HEAD_HEIGHT, ui.rect.width, ui.rect.height - _HEAD_HEIGHT)
        if self.finished:
            draw_ending(ui, below, self.deck.summary)
        elif self.stage.slide.inside:
            self._draw_inside(ui, below)
        else:
            self._draw_slide(ui, below)
        self._draw_head(ui, FRect(0, 0, ui.rect.width, _HEAD_HEIGHT))
        if self.spotlight or not (self._tools_seconds > 0 or ui.show_focus):
            ui.tip = ""  # a parked mouse must not leave a tip on the projector
        if self.spotlight and ui.visible:
            draw_spotlight(ui)

    def _draw_slide(self, ui: Ui, rect: FRect) -> None:
        stage, instruments = self.stage, self.instruments
        stage.shows_tables = self.tables and stage.fires_pairs
        foot = Foot(ui, stage, rect, instruments.open)
        area, picture = (
            (foot.area, FRect()) if instruments.open or stage.shows_tables else divide(stage, foot.area)
        )
        # The tray lies over the words if an instrument needs the height. A vote is no time to build.
        has_tray = stage.mouse_in_use and not stage.in_round
        foot_of_tray = rect.bottom if instruments.open else area.bottom
        tray = FRect(rect.left, foot_of_tray - toolbar.HEIGHT, rect.width, toolbar.HEIGHT)
        free = FRect(area.topleft, (area.width - self.dock.width(ui), area.height))
        if has_tray or instruments.open:
            free.height = min(area.bottom, tray.top) - area.top
        if has_tray and picture.top == area.top:
            picture.height = free.height
        ui.interact(backing("deck:wake", area))
        # Neither the spotlight nor a parked mouse should light up the handles under it.
        with ui.inert(self.spotlight or not stage.mouse_in_use):
            stage.draw(ui, area, free.inflate(-16, -16), instruments.open)
        ui.tip = ""  # the bench's hints are for one reader, and would cover it for the whole hall
        if picture:
            ui.interact(backing("deck:picture", picture))
            draw_picture(ui, stage, picture)
        stage.draw_controls(ui, free)
        foot.draw(ui)
        instruments.draw(ui, FRect(area.topleft, (area.width, free.height)))
        if has_tray:
            toolbar.draw_toolbar(ui, tray, stage.active, [*poll_buttons(ui, stage), instruments.control(ui)])

    def _draw_inside(self, ui: Ui, rect: FRect) -> None:
        stage = self.stage
        foot = Foot(ui, stage, rect)
        area, picture = divide(stage, foot.area)
        ui.fill(area, ui.theme.background)
        draw_cutaway(ui, area.inflate(-40, -24), stage.slide.inside, stage.seconds_run)
        draw_picture(ui, stage, picture)
        if stage.mouse_in_use and stage.asking and not stage.in_round:
            poll_buttons(ui, stage)[0].draw(FRect(area.left + 24, area.bottom - 60, 100, 50))
        foot.draw(ui)

    def _go_to(self, index: int, keep_votes: bool = True) -> None:
        self.instruments.close()
        self.index, self.finished = index, False
        self.stage.restart(keep_votes)
        self.instruments = Instruments(self.stage)

    def _forward(self) -> None:
        if not self.stage.concluded:
            self.stage.forward()
        elif self.index + 1 < len(self.deck.slides):
            self._go_to(self.index + 1)
        else:
            self.instruments.close()
            self.finished = True

    def _back(self) -> None:
        """Undo one press. With none left, go to where a press forward would have come from."""
        shown = self.stage
        if state := self._trail.pop():
            self.index, self.finished, self._entry.way = state.slide_index, state.finished, state.way
            self._stages = {index: self._stages[index] for index in state.stages}
            for index, stage in self._stages.items():
                stage.return_to(state.stages[index])
        elif shown.beat != Beat.POSED:
            shown.go_to_beat(Beat(shown.beat - 1))
        elif self.index:
            self.index -= 1
            self.stage.go_to_beat(Beat.ANSWERED)
        if self.stage is not shown:
            self.instruments.close()
            self.instruments = Instruments(self.stage)
        self._trail.arrive(self._state)

    def _clicker_keys(self, ui: Ui) -> None:
        arrows_are_free = not ((self._editing or self.instruments.open) and ui.show_focus)
        if ui.key("page down", once=True) or (arrows_are_free and ui.key("right", "down", once=True)):
            self._forward()
        elif ui.key("page up", once=True) or (arrows_are_free and ui.key("left", "up", once=True)):
            self._back()
        elif not self._editing and (chord := ui.key("home", "end")):
            self._go_to(0 if chord == "home" else len(self.deck.slides) - 1)
        elif ui.key("s"):
            self.stage.slow = not self.stage.slow
            self.stage.drop_selection()
        elif self.finished or not round_keys(ui, self.app, self.stage):
            ui.key("f5", "shift+f5")  # a browser would reload the page
            return
        # The lecturer's hand has left the mouse.
        self._tools_seconds = self._leaving_seconds = 0.0
        ui.show_focus = False

    def _other_keys(self, ui: Ui) -> None:
        stage = self.stage
        if not (self._editing or self.instruments.open) and ui.key("escape"):
            # Many clickers have a button that sends Escape.
            if self.finished or self._leaving_seconds > 0:
                self._leave_deck()
                return
            self._leaving_seconds = _LEAVING_SECONDS
            # Often that button sends F5 and Escape by turns, so it must end a round as well as start one.
            if stage.ask.round.phase is not None:
                stage.toggle_round()
        elif not self._command_keys(ui) and not self.finished:
            self.instruments.take_keys(ui)
        self.goggles ^= bool(ui.key("v"))
        self.tables ^= bool(stage.fires_pairs and ui.key("shift+c"))
        self.blank = bool(ui.key("b", ".", once=True))
        stage.paused ^= bool(ui.key("p") or (not ui.show_focus and ui.key("space")))

    def _command_keys(self, ui: Ui) -> bool:
        """Act on a key that runs one command, and return whether there was one."""
        stage = self.stage
        commands: dict[tuple[str, ...], Callable[[], object]] = {
            ("ctrl+z",): lambda: stage.active.bench.undo(1),
            ("ctrl+y", "ctrl+shift+z"): lambda: stage.active.bench.undo(-1),
            ("w",): lambda: tuning.toggle_watch(stage.active.bench),
            ("r",): lambda: self._go_to(self.index, keep_votes=False),
            ("k",): stage.fire_batch,
            ("shift+f",): stage.pick_next,
            ("o",): stage.switch_bench,
            ("n",): self._open_outline,
            ("q",): self._show_qr_code,
            ("f1", "?"): lambda: self.app.open(LectureHelp(self.app)),
            ("l",): self._toggle_spotlight,
        }
        if not stage.mouse_in_use:
            commands["tab",] = lambda: ui.move_focus("deck:next")
        for chords, command in commands.items():
            if ui.key(*chords, once="q" in chords):
                command()
                return True
        return False

    def _lectern_keys(self, ui: Ui) -> None:
        """Act on the keys of the lecturer's own window. They leave a blank screen blank."""
        lectern = self.second_screen
        if host().has_second_window and ui.key("d"):
            self._toggle_lectern()
        elif ui.key("shift+t"):
            self.elapsed = 0.0
        elif isinstance(lectern, Lectern) and ui.key("shift+n"):
            lectern.turn_page()
        elif lectern and ui.key("shift+d"):
            lectern.wants_swap = True

    def _toggle_lectern(self) -> None:
        self.second_screen = None if self.second_screen else Lectern(self)

    def _toggle_spotlight(self) -> None:
        self.spotlight = not self.spotlight
        self.stage.drop_selection()

    def _show_qr_code(self) -> None:
        show_qr_code(self.app, self.stage.active.bench.history.current)

    def _open_outline(self) -> None:
        self.app.open(Outline(self.app, self.deck, self._go_to, current=self.index))

    def _draw_head(self, ui: Ui, head: FRect) -> None:
        theme, stage, slides = ui.theme, self.stage, len(self.deck.slides)
        ui.interact(backing("deck:head", head))
        ui.fill(head, theme.bar)
        done = (self.index + (stage.beat + 1) / len(Beat)) / slides
        ui.fill(FRect(0, head.bottom - 3, head.width * ui.ease("deck:progress", done), 3), theme.accent)
        row = Row(FRect(24, 10, head.width - 40, 44), 4)
        place = "End" if self.finished else f"{self.index + 1} / {slides}"
        if self._leaving_seconds <= 0 and (stage.mouse_in_use or self._tools_seconds > 0):
            self._draw_tools(ui, row, place)
        else:
            ui.text(place, row.right(84).center, HEADING, theme.muted, width=84)
            if status := self.status:
                ui.text(status, row.right(ui.text_width(status, HEADING) + 24).center, HEADING, theme.gold)
        if stage.asking and (phase := stage.ask.round.phase) is not None:
            draw_round_heading(ui, self.app, stage, phase, row.rest)
            return
        title = self.deck.title if self.finished else stage.title
        ui.text(title, row.rest.midleft, TITLE + 4, None, "midleft", True, row.rest.width - 8)

    @property
    def status(self) -> str:
        """What is out of the ordinary, in a word or two."""
        if self._leaving_seconds > 0:
            return "Esc again to leave"
        stage = self.stage
        states = {"Paused": stage.paused, "Slow motion": stage.slow, "Bench changed": stage.changed}
        return next((text for text, holds in states.items() if holds and not self.finished), "")

    def _draw_tools(self, ui: Ui, row: Row, place: str) -> None:
        tool = partial(_tool_button, ui, row)
        if tool("leave", "close", "Leave the deck (Esc twice)"):
            self._leave_deck()
        if tool("help", "help", "Keys (F1)"):
            self.app.open(LectureHelp(self.app))
        tip = "A second window for you alone: notes, answer, next step and clock (D)"
        if host().has_second_window and tool("lectern", "screen", tip, on=bool(self.second_screen)):
            self._toggle_lectern()
        row.right(4)
        if tool("next", "right", "Next (Page Down)"):
            self._forward()
        if tool("steps", None, "All the steps, and the speaker notes (N)", place):
            self._open_outline()
        if tool("back", "left", "Undo one press (Page Up)"):
            self._back()
        if not (self.finished or self.stage.in_round):
            self._draw_bench_tools(ui, row)

    def _draw_bench_tools(self, ui: Ui, row: Row) -> None:
        stage, tool = self.stage, partial(_tool_button, ui, row)
        row.right(4)
        tip = "Show this bench as a QR code, for the room to take home (Q)"
        if site_for_links(self.app) and tool("qr", "qr", tip):
            self._show_qr_code()
        if tool("spotlight", None, "Darken all but the pointer (L)", "Spotlight", self.spotlight):
            self._toggle_spotlight()
        self.goggles ^= goggles_button(ui, row.right(), self.goggles, key="")
        if stage.fires_pairs:
            self.tables ^= tool("tables", "grid", "The table of coincidences (Shift+C)", on=self.tables)
        stage.slow ^= tool("slow", None, "Follow one atom slowly (S)", "Slow", stage.slow)
        stage.paused ^= tool("pause", "pause", "Pause (Space)", on=stage.paused)
        if stage.changed and tool("restore", "undo", "Put the bench back as the deck has it"):
            stage.restore()


def _tool_button(
    ui: Ui, row: Row, name: str, icon: str | None, tip: str, text: str = "", on: bool = False
) -> bool:
    return button(ui, f"deck:{name}", row, text, icon, active=on, tip=tip)
