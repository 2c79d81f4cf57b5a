"""A deck on the projector."""

from pathlib import Path

import pygame
from pygame import FRect, Surface

from ...files.deck_file import Deck
from ...view.boxes import Column, Row, centred
from ...view.canvas import HEADING, TITLE
from ...view.hotspots import backing
from ...view.inside import RUN_SECONDS, draw_inside
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench import toolbar, tuning
from ..bench.goggles import goggles_button
from ..dialogs.sharing import show_qr_code
from ..scene import Scene
from .foot import draw_foot, foot_height
from .help import LectureHelp
from .lettering import lettering
from .outline import Outline
from .round_bar import draw_round_bar, poll_buttons, round_keys, take_vote_file
from .stage import Stage

_HEAD = 68
_MOST_POINTS = 5
_SPOT_RADIUS = 130
_TOOLS_SECONDS, _LEAVING_SECONDS = 4.0, 2.5


class PresenterScene(Scene):
    """Leaving goes to the route `back_to`."""

    def __init__(self, app: App, deck: Deck, index: int = 0, back_to: str = "menu") -> None:
        super().__init__(app)
        self.deck = deck
        self.index = index
        self.blank = False
        self.spotlight = False
        self.goggles = False
        self.finished = False
        self._back_to = back_to
        self._stages: dict[int, Stage] = {}
        self._tools_seconds = self._leaving_seconds = 0.0
        self._pointer = app.ui.pointer.copy()
        app.ui.show_focus = False

    @property
    def stage(self) -> Stage:
        """Stages are kept, so that live edits outlast a look at another step."""
        if self.index not in self._stages:
            self._stages[self.index] = Stage(self.app, self.deck.steps[self.index])
        return self._stages[self.index]

    @property
    def busy(self) -> bool:
        moving = any(bench.view.busy for bench in self.stage.benches) or self.stage.slow
        if self.stage.step.inside:
            moving = self.stage.concluded and self.stage.seconds_concluded < RUN_SECONDS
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
        for bench in stage.benches:
            bench.view.display.goggles = self.goggles
        pointing = self._tools_seconds > 0 and not self.spotlight
        stage.hands_on = pointing or ui.show_focus or self._editing or bool(stage.active.pointer.drag)
        stage.pointed_at = stage.hands_on and (ui.pointer.y > _HEAD or self._editing)
        if not (self.blank or self.finished):
            stage.update(seconds)

    def take_file(self, path: Path) -> bool:
        return take_vote_file(self.app, self.stage, path)

    @property
    def _editing(self) -> bool:
        return bool(self.stage.active.bench.selection or self.stage.active.pointer.hanging)

    def draw(self, ui: Ui) -> None:
        if self.blank:
            ui.fill(ui.rect, (0, 0, 0))
            if ui.pressed_anything:
                self.blank = False
                ui.drop_input()
            return
        if not self.stage.active.pointer.drag:
            self._clicker_keys(ui)
            self._other_keys(ui)
        below = FRect(0, _HEAD, ui.rect.width, ui.rect.height - _HEAD)
        below = draw_round_bar(ui, self.app, self.stage, below)
        if self.finished:
            self._draw_ending(ui, below)
        elif self.stage.step.inside:
            self._draw_inside(ui, below)
        else:
            self._draw_step(ui, below)
        self._draw_head(ui, FRect(0, 0, ui.rect.width, _HEAD))
        if self.spotlight or not (self._tools_seconds > 0 or ui.show_focus):
            ui.tip = ""  # a parked mouse must not leave a tip on the projector
        if self.spotlight and ui.visible:
            self._draw_spotlight(ui)

    def _draw_step(self, ui: Ui, rect: FRect) -> None:
        stage = self.stage
        area = FRect(rect.topleft, (rect.width, rect.height - foot_height(ui, stage)))
        free = FRect(area.topleft, (area.width, area.height - (toolbar.HEIGHT if stage.hands_on else 0)))
        ui.interact(backing("deck:wake", area))
        # Neither the spotlight nor a parked mouse should light up the handles under it.
        with ui.inert(self.spotlight or not stage.hands_on):
            stage.draw(ui, area, free.inflate(-16, -16))
        ui.tip = ""  # the bench's hints are for one reader, and would cover it for the whole hall
        stage.active.draw_controls(ui, free)
        if stage.hands_on:
            tray = FRect(free.bottomleft, (area.width, toolbar.HEIGHT))
            toolbar.draw_toolbar(ui, tray, stage.active, poll_buttons(ui, stage))
        draw_foot(ui, stage, FRect(area.bottomleft, (rect.width, rect.bottom - area.bottom)))

    def _draw_inside(self, ui: Ui, rect: FRect) -> None:
        stage = self.stage
        area = FRect(rect.topleft, (rect.width, rect.height - foot_height(ui, stage)))
        ui.fill(area, ui.theme.background)
        seconds = stage.seconds_concluded if stage.concluded else None
        draw_inside(ui, area.inflate(-40, -24), stage.step.inside, seconds)
        if stage.hands_on and stage.asking:
            poll_buttons(ui, stage)[0].draw(FRect(area.left + 24, area.bottom - 60, 100, 50))
        draw_foot(ui, stage, FRect(area.bottomleft, (rect.width, rect.bottom - area.bottom)))

    def _draw_ending(self, ui: Ui, rect: FRect) -> None:
        ui.fill(rect, ui.theme.background)
        points = [line for line in self.deck.summary.splitlines() if line.strip()]
        if not points:
            lettering(ui, "Questions?", rect.width, rect.height, 72).draw(ui, rect)
            return
        if len(points) > _MOST_POINTS:
            points = [" ".join(points)]
        height = min(rect.height - 64, 164 * len(points)) if len(points) > 1 else rect.height - 200
        column = Column(centred(rect.center, min(1100, rect.width - 80), height), 20)
        for point, color in zip(points, ui.theme.series, strict=False):
            card = column.row((height + column.gap) / len(points) - column.gap)
            ui.box(card, ui.theme.panel, color, 22, 3)
            lettering(ui, point, card.width - 40, card.height - 16, 36 if len(points) > 1 else 56).draw(
                ui, card
            )

    def _go_to(self, index: int) -> None:
        self.index, self.finished = index, False
        self.stage.restart()

    def _forward(self) -> None:
        if self.stage.asking and self.stage.ask.round.forward():
            self.stage.let_go()
        elif not self.stage.concluded:
            self.stage.conclude()
        elif self.index + 1 < len(self.deck.steps):
            self._go_to(self.index + 1)
        else:
            self.finished = True

    def _back(self) -> None:
        stage = self.stage
        if self.finished:
            self.finished = False
        elif stage.asking and stage.ask.round.phase is not None:
            stage.ask.round.back()
        elif stage.concluded and stage.ask.poll:
            stage.reopen()
        else:
            self._go_to(self.index if stage.concluded or stage.ask.what_if else max(0, self.index - 1))

    def _clicker_keys(self, ui: Ui) -> None:
        arrows_are_free = not (self._editing and ui.show_focus)
        if ui.key("page down", once=True) or (arrows_are_free and ui.key("right", "down", once=True)):
            self._forward()
        elif ui.key("page up", once=True) or (arrows_are_free and ui.key("left", "up", once=True)):
            self._back()
        elif not self._editing and (chord := ui.key("home", "end")):
            self._go_to(0 if chord == "home" else len(self.deck.steps) - 1)
        elif ui.key("s"):
            self.stage.slow = not self.stage.slow
            self.stage.let_go()
        elif self.finished or not round_keys(ui, self.app, self.stage):
            ui.key("f5", "shift+f5")  # a browser would reload the page
            return
        # The lecturer's hand has left the mouse.
        self._tools_seconds = self._leaving_seconds = 0.0
        ui.show_focus = False

    def _other_keys(self, ui: Ui) -> None:
        stage = self.stage
        if not self._editing and ui.key("escape"):
            # Many clickers have a button that sends Escape.
            if self.finished or self._leaving_seconds > 0:
                self.app.go(self._back_to)
            self._leaving_seconds = _LEAVING_SECONDS
            # Often that button sends F5 and Escape by turns, so it must end a round as well as start one.
            if stage.ask.round.phase is not None:
                stage.toggle_round()
        elif chord := ui.key("ctrl+z", "ctrl+y", "ctrl+shift+z"):
            stage.active.bench.undo(1 if chord == "ctrl+z" else -1)
        elif ui.key("w"):
            tuning.toggle_watch(stage.active.bench)
        elif ui.key("r"):
            self._go_to(self.index)
        elif ui.key("k"):
            stage.fire_batch()
        elif ui.key("n"):
            self._open_outline()
        elif ui.key("q", once=True):
            self._show_qr_code()
        elif ui.key("f1", "?"):
            self.app.open(LectureHelp(self.app))
        elif not stage.hands_on and ui.key("tab"):
            ui.move_focus("deck:next")
        elif ui.key("l"):
            self._toggle_spotlight()
        self.goggles ^= bool(ui.key("v"))
        self.blank = bool(ui.key("b", ".", once=True))
        stage.paused ^= bool(ui.key("p") or (not ui.show_focus and ui.key("space")))

    def _toggle_spotlight(self) -> None:
        self.spotlight = not self.spotlight
        self.stage.let_go()

    def _show_qr_code(self) -> None:
        show_qr_code(self.app, self.stage.active.bench.history.current)

    def _open_outline(self) -> None:
        self.app.open(Outline(self.app, self.deck, self._go_to, current=self.index))

    def _draw_head(self, ui: Ui, head: FRect) -> None:
        theme, stage, steps = ui.theme, self.stage, len(self.deck.steps)
        ui.interact(backing("deck:head", head))
        ui.fill(head, theme.bar)
        done = (self.index + (1 if stage.concluded else 0.5)) / steps
        ui.fill(FRect(0, head.bottom - 3, head.width * ui.ease("deck:progress", done), 3), theme.accent)
        row = Row(FRect(24, 10, head.width - 40, 44), 4)
        place = "End" if self.finished else f"{self.index + 1} / {steps}"
        if self._leaving_seconds <= 0 and (stage.hands_on or self._tools_seconds > 0):
            self._draw_tools(ui, row, place)
        else:
            ui.text(place, row.right(84).center, HEADING, theme.muted, width=84)
            if status := self._status:
                ui.text(status, row.right(ui.text_width(status, HEADING) + 24).center, HEADING, theme.gold)
        title = self.deck.title if self.finished else stage.title
        ui.text(title, row.rest.midleft, TITLE + 4, None, "midleft", True, row.rest.width - 8)

    @property
    def _status(self) -> str:
        if self._leaving_seconds > 0:
            return "Esc again to leave"
        stage = self.stage
        states = {"Paused": stage.paused, "Slow motion": stage.slow, "Bench changed": stage.changed}
        return next((text for text, holds in states.items() if holds and not self.finished), "")

    def _draw_tools(self, ui: Ui, row: Row, place: str) -> None:
        def tool(name: str, icon: str | None, tip: str, text: str = "", active: bool = False) -> bool:
            return button(ui, f"deck:{name}", row, text, icon, active=active, tip=tip)

        stage = self.stage
        if tool("leave", "close", "Leave the deck (Esc twice)"):
            self.app.go(self._back_to)
        if tool("help", "help", "Keys (F1)"):
            self.app.open(LectureHelp(self.app))
        row.right(4)
        if tool("next", "right", "Next (Page Down)"):
            self._forward()
        if tool("steps", None, "All the steps, and the speaker notes (N)", place):
            self._open_outline()
        if tool("back", "left", "Back (Page Up)"):
            self._back()
        if self.finished:
            return
        row.right(4)
        if tool("qr", "qr", "Show this bench as a QR code, for the room to take home (Q)"):
            self._show_qr_code()
        if tool("spotlight", None, "Darken all but the pointer (L)", "Spotlight", self.spotlight):
            self._toggle_spotlight()
        self.goggles ^= goggles_button(ui, row.right(), self.goggles, key="")
        stage.slow ^= tool("slow", None, "Follow one atom slowly (S)", "Slow", stage.slow)
        stage.paused ^= tool("pause", "pause", "Pause (Space)", active=stage.paused)
        if stage.changed and tool("restore", "undo", "Put the bench back as the deck has it"):
            stage.restore()

    def _draw_spotlight(self, ui: Ui) -> None:
        shade = Surface(ui.surface.size, pygame.SRCALPHA)
        shade.fill((0, 0, 0, 170))
        at = ui.pointer if ui.rect.collidepoint(ui.pointer) else pygame.Vector2(ui.rect.center)
        pygame.draw.circle(shade, (0, 0, 0, 0), at * ui.scale, _SPOT_RADIUS * ui.scale)
        ui.surface.blit(shade)
        ui.circle(at, _SPOT_RADIUS + 1, None, ui.theme.gold, 3)
