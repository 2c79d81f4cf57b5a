"""What only the lecturer sees, in a second window: the answer, the notes, the next slide and the clocks."""

from __future__ import annotations

import math
import time
from typing import TYPE_CHECKING

import pygame
from pygame import FRect, Surface
from pygame.event import Event

from ...view.boxes import Column, Row, split
from ...view.canvas import BODY, HEADING, SMALL, TITLE, Canvas
from ...view.ui import Ui
from ...view.widgets import button
from ...view.widgets.notices import tooltip
from ..scene import SecondScreen
from .notes import paint_slide
from .stage import Beat
from .voting.review import VoteReview
from .voting.rounds import Phase

if TYPE_CHECKING:
    from .scene import LectureScene

_CANVAS = (1000, 620)
_HEAD_HEIGHT, _FOOT_HEIGHT, _MARGIN = 84, 76, 20
_POINTER_EVENTS = {pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP, pygame.WINDOWLEAVE}
_APP_EVENTS = {pygame.KEYDOWN, pygame.KEYUP, pygame.TEXTINPUT, pygame.TEXTEDITING}
_APP_EVENTS |= {pygame.WINDOWFOCUSLOST, pygame.DROPFILE}
_NEXT_CLICK_BY_PHASE: dict[Phase | None, str] = {
    Phase.VOTE: "Count the votes",
    Phase.COUNT: "Go on with the count",
    Phase.DISCUSS: "Vote again",
    Phase.REVOTE: "Count the votes",
    Phase.RECOUNT: "Go on with the count",
}


def clock_text(seconds: float) -> str:
    """Minutes and seconds, with the hours once there are any."""
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}" if minutes >= 60 else f"{minutes}:{second:02}"


class Lectern(SecondScreen):
    """The lecturer's window. Each button presses a key of the `lecture`, so the two cannot disagree."""

    title = "Spin Arcade: for the lecturer"

    def __init__(self, lecture: LectureScene) -> None:
        self._lecture = lecture
        self.ui = Ui(Surface(_CANVAS, depth=32), lecture.app.ui.theme)
        self._pressed: list[Event] = []
        self._page, self._paged_slide = 0, lecture.index
        self._preview: tuple[object, Surface] | None = None

    @property
    def busy(self) -> bool:
        return self.ui.awake

    def close(self) -> None:
        self._lecture.second_screen = None

    def turn_page(self) -> None:
        """Show more of notes that are too long for the window."""
        self._page += 1

    def handle(self, surface: Surface, event: Event) -> list[Event]:
        if event.type in _POINTER_EVENTS:
            self._run_ui(surface, event, 0)
            self.ui.awake = True
        pressed, self._pressed = self._pressed, []
        return [event] if event.type in _APP_EVENTS else pressed

    def paint(self, surface: Surface, seconds: float) -> None:
        self._run_ui(surface, None, seconds)

    def _run_ui(self, surface: Surface, event: Event | None, seconds: float) -> None:
        ui, main = self.ui, self._lecture.app.ui
        ui.surface, ui.theme, ui.calm, ui.text_scale = surface, main.theme, main.calm, main.text_scale
        ui.scale = min(surface.width / _CANVAS[0], surface.height / _CANVAS[1])
        ui.begin(event, seconds)
        screen = ui.rect
        ui.fill(screen, ui.theme.background)
        body = FRect(0, _HEAD_HEIGHT, screen.width, screen.height - _HEAD_HEIGHT - _FOOT_HEIGHT)
        now, coming = split(body.inflate(-2 * _MARGIN, -28), (11, 9), 24)
        self._draw_head(ui, FRect(0, 0, screen.width, _HEAD_HEIGHT))
        foot = FRect(body.bottomleft, (screen.width, _FOOT_HEIGHT))
        overlays = self._lecture.app.overlays
        if overlays and isinstance(review := overlays[-1], VoteReview):
            column = Column(now.union(coming), 10)
            ui.text(review.title, column.row(24), SMALL, ui.theme.gold, "midleft", True)
            review.draw_poll(ui, column, with_totals=True)
            ui.fill(foot, ui.theme.bar)
            review.draw_buttons(ui, foot.inflate(-2 * _MARGIN, -24), self._press)
        else:
            self._draw_current_slide(ui, Column(now, 10))
            self._draw_next_slide(ui, Column(coming, 6))
            self._draw_buttons(ui, foot)
        tooltip(ui, keys=True)
        ui.end()

    def _press(self, key: int, mod: int = 0) -> None:
        self._pressed += [Event(kind, key=key, mod=mod) for kind in (pygame.KEYDOWN, pygame.KEYUP)]

    def _draw_head(self, ui: Ui, rect: FRect) -> None:
        lecture, theme = self._lecture, ui.theme
        ui.fill(rect, theme.bar)
        row = Row(rect.inflate(-2 * _MARGIN, 0), 20)
        clocks = [("Time of day", time.strftime("%H:%M"), 124), ("Elapsed", clock_text(lecture.elapsed), 150)]
        voting = lecture.stage.ask.round
        if lecture.stage.asking and voting.seconds_allowed:
            clocks.append(("Room's timer", clock_text(math.ceil(voting.seconds_left)), 124))
        colors = (theme.text, theme.accent, theme.gold)
        for (name, reading, width), color in zip(clocks, colors, strict=False):
            cell = row.right(width)
            ui.text(name, (cell.left, 20), SMALL, theme.muted, "midleft", width=width)
            ui.text(reading, (cell.left, 54), 40, color, "midleft", True, width)
        place = f"Step {lecture.index + 1} of {len(lecture.deck.slides)}"
        place, title = ("The end", lecture.deck.title) if lecture.finished else (place, lecture.stage.title)
        status = "The room's screen is blank" if lecture.blank else lecture.status
        end = ui.text(place, (row.rest.left, 20), SMALL, theme.muted, "midleft").right + 14
        ui.text(status, (end, 20), SMALL, theme.gold, "midleft", True, row.rest.right - end)
        ui.text(title, (row.rest.left, 54), TITLE, None, "midleft", True, row.rest.width)

    def _draw_current_slide(self, ui: Ui, column: Column) -> None:
        lecture, stage = self._lecture, self._lecture.stage
        if lecture.finished:
            self._draw_notes(ui, column, "On the room's screen", lecture.deck.summary or "Questions?")
            return
        _draw_first_lines(ui, column, stage.words, 3)
        if poll := stage.ask.poll:
            card = column.row(0)
            inner = Column(card.inflate(-28, 0).move(0, 10), 2)
            answer, why = f"Answer {poll.right + 1}: {poll.choices[poll.right]}", poll.why[poll.right]
            size = TITLE if ui.text_width(answer, TITLE, True) < inner.width else HEADING
            card.height = ui.text_height(answer, inner.width, size, True) + 22
            card.height += ui.text_height(why, inner.width) if why else 0
            ui.box(card, ui.theme.panel, ui.theme.accent, 14, 2)
            inner.space(ui.paragraph(answer, inner.row(0), size, ui.theme.accent, bold=True))
            ui.paragraph(why, inner.row(0))
            column.space(card.height + 4)
        heading = "Notes, for the bench as it was written" if stage.changed else "Notes"
        self._draw_notes(ui, column, heading, stage.slide.notes or "This step has no notes.")

    def _draw_notes(self, ui: Ui, column: Column, heading: str, notes: str) -> None:
        """Draw `notes` as large as they fit, in pages if they would be too small to glance at."""
        if self._paged_slide != self._lecture.index:
            self._page, self._paged_slide = 0, self._lecture.index
        head = Row(column.row(24))
        room = FRect(column.rect.left, column.y, column.width, column.rect.bottom - column.y)
        sizes = (26, 24, 22, 20)
        size = next((size for size in sizes if ui.text_height(notes, room.width, size) <= room.height), BODY)
        lines, most = ui.wrap(notes, room.width, size), max(1, int(room.height / ui.line_height(size)))
        pages = math.ceil(len(lines) / most) or 1
        page = self._page % pages
        if pages > 1:
            cell, tip = head.right(150).inflate(0, 20), "More of the notes (Shift+N)"
            if button(ui, "lectern:more", cell, f"Page {page + 1} of {pages}", tip=tip, size=SMALL):
                self._press(pygame.K_n, pygame.KMOD_LSHIFT)
        ui.text(heading, head.rest, SMALL, ui.theme.gold, "midleft", True)
        ui.paragraph("\n".join(lines[page * most :][:most]), room, size)

    def _draw_next_slide(self, ui: Ui, column: Column) -> None:
        lecture, theme = self._lecture, ui.theme
        if lecture.finished:
            return
        slides, index = lecture.deck.slides, lecture.index + 1
        ui.text("Next step", column.row(24), SMALL, theme.gold, "midleft", True)
        if index == len(slides):
            ui.text("The closing screen", column.row(32), HEADING, None, "midleft", True)
            _draw_first_lines(ui, column, lecture.deck.summary or "Questions?", 9)
            return
        slide = slides[index]
        ui.text(slide.title, column.row(32), HEADING, None, "midleft", True)
        rect = column.row(min(column.width * 0.62, column.rect.bottom - column.y - 4 * ui.line_height()))
        if ui.visible:
            ui.image(self._picture(ui, index, ui.pixels(rect).size), rect.center)
        ui.box(rect, None, theme.border, 4)
        column.space(2)
        _draw_first_lines(ui, column, slide.opening, 3)

    def _picture(self, ui: Ui, index: int, size: tuple[int, int]) -> Surface:
        key = index, size, ui.theme
        if self._preview is None or self._preview[0] != key:
            # Laid out as on a projector and then reduced, so that it looks as the room will see it.
            canvas = Canvas(Surface(size, depth=32), ui.theme, size[0] / 900)
            slide, column = self._lecture.deck.slides[index], Column(canvas.rect, 0)
            shown = 1 if slide.inside else len(slide.benches)
            for bench in range(shown):
                paint_slide(canvas, column.row(canvas.rect.height / shown), slide, bench)
            self._preview = key, canvas.surface
        return self._preview[1]

    def _draw_buttons(self, ui: Ui, rect: FRect) -> None:
        lecture = self._lecture
        ui.fill(rect, ui.theme.bar)
        row, shift = Row(rect.inflate(-2 * _MARGIN, -24)), pygame.KMOD_LSHIFT
        text, going, cell = self._next_click_label, not lecture.finished or lecture.blank, row.right(290)
        if button(ui, "lectern:next", cell, text, "right", "primary", enabled=going, tip="Page Down"):
            self._press(pygame.K_PAGEDOWN)
        if button(ui, "lectern:back", row.right(110), "Back", "left", tip="Undo one press (Page Up)"):
            self._press(pygame.K_PAGEUP)
        counting = lecture.stage.counting_hands and not lecture.blank
        text, tip = ("One hand", "Count one more hand (B)") if counting else ("Blank", "Blank the screen (B)")
        if button(ui, "lectern:blank", row.left(116), text, active=lecture.blank, tip=tip):
            self._press(pygame.K_b)
        if button(ui, "lectern:clock", row.left(192), "Restart clock", "retry", tip="Shift+T"):
            self._press(pygame.K_t, shift)
        tip = "Put each window on the other's display (Shift+D)"
        if self.can_swap and button(ui, "lectern:swap", row.left(192), "Swap displays", "screen", tip=tip):
            self._press(pygame.K_d, shift)

    @property
    def _next_click_label(self) -> str:
        lecture, stage = self._lecture, self._lecture.stage
        if lecture.blank:
            return "Show the screen"
        if stage.asking and stage.ask.round.phase in _NEXT_CLICK_BY_PHASE:
            return _NEXT_CLICK_BY_PHASE[stage.ask.round.phase]
        if not stage.concluded:
            return "Run the experiment" if stage.beat == Beat.POSED else "Give the answer"
        return "Next step" if lecture.index + 1 < len(lecture.deck.slides) else "Finish"


def _draw_first_lines(ui: Ui, column: Column, text: str, most: int) -> None:
    """Draw the first `most` lines of `text`, which the room's screen has in full."""
    lines = ui.wrap(text, column.width - 16)
    shown = "\n".join(lines[:most]) + ("…" if len(lines) > most else "")
    if text:
        ui.paragraph(shown, column.row(min(most, len(lines)) * ui.line_height()), BODY, ui.theme.muted)
