"""A scene between the story's levels: the theory on trial, the cat, and a few lines, one at a time."""

from collections.abc import Callable

from pygame import FRect

from ...campaign.story import Interlude, Line
from ...view.boxes import Column, Row, centred
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.cast import cat
from ...view.cast.bubble import TAIL, bubble_size, draw_bubble
from ...view.confetti import confetti
from ...view.scenery import backlight, ink, with_scenery
from ...view.theme import Color, faded
from ...view.ui import Ui
from ...view.widgets import button, button_width
from ..app import App
from ..scene import Scene
from .bet_words import forecast_text, outcome_text

_TITLES = {
    "opening": "Act {number}: {title}",
    "showdown": "The showdown",
    "aftermath": "The theory falls",
    "ending": "The end, and a beginning",
}
_LAST_BUTTONS = {
    "opening": "Begin",
    "showdown": "To the test",
    "aftermath": "Continue",
    "ending": "To the chapters",
}
_WIDEST, _MARGIN, _PADDING = 860, 20, 22
_TALLEST_CAT = 230
_CELEBRATION_SECONDS = 3.0
# Next may stand where the button that led here stood, and a double click must not pass a line unread.
_DEAF_SECONDS = 0.3


class InterludeScene(Scene):
    """Calls `onward` after the last line or on Skip, and `back` if the player leaves for the map.

    With the cast hidden, the cat's lines are left out. The theory and the narrator still tell the story.
    """

    first_focus = "next"

    def __init__(
        self, app: App, interlude: Interlude, onward: Callable[[], None], back: Callable[[], None]
    ) -> None:
        super().__init__(app)
        self.interlude, self._onward, self._back = interlude, onward, back
        self._shows_cat = app.settings.cast
        self.lines = [line for line in interlude.lines if self._shows_cat or not line.mood] or [Line("")]
        self.index = 0
        self._age = self._line_age = 0.0

    @property
    def busy(self) -> bool:
        moving = self._age < _CELEBRATION_SECONDS or (self._shows_cat and cat.is_moving(self._line_age))
        return moving and not self.app.settings.reduced_motion

    def update(self, seconds: float) -> None:
        if not self._age:
            self.app.sound.play({"showdown": "batch", "ending": "win"}.get(self.interlude.kind, "good"))
        self._age += seconds
        self._line_age += seconds

    def draw(self, ui: Ui) -> None:
        act, kind, screen = self.interlude.act, self.interlude.kind, ui.rect
        color = ui.theme.gold if kind in ("showdown", "ending") else ink(ui.theme, act.color)
        ui.image(
            backlight(ui.surface.size, with_scenery(ui.theme, act.color, act.backdrop)), (0, 0), "topleft"
        )
        width, height = min(_WIDEST, screen.width - 2 * _MARGIN), min(700, screen.height - 2 * _MARGIN)
        page = centred(screen.center, width, height)
        if kind == "ending":
            for delay, across in ((0.0, 0), (0.5, -300), (1.0, 300)):
                confetti(ui, (page.centerx + across, page.top + 160), self._age - delay)
        column, title = Column(page, 16), _TITLES[kind].format(number=act.number, title=act.title)
        ui.text(title, column.row(60).inflate(-160, 0), TITLE + 10, color, bold=True)
        ui.say(title)
        if kind != "ending":
            self._draw_theory(ui, column, color)
        foot = FRect(page.left, page.bottom - 60, page.width, 60)
        self._draw_speech(ui, FRect(page.left, column.y, page.width, foot.top - 12 - column.y), color)
        self._draw_buttons(ui, foot, color)

    def _draw_theory(self, ui: Ui, column: Column, color: Color) -> None:
        """The card with the act's claim. After the climax it also has the bet that was lost."""
        theme, act = ui.theme, self.interlude.act
        bet = act.lost_bet if self.interlude.kind == "aftermath" else None
        width, row_height = column.width - 2 * _PADDING, ui.line_height(BODY) + 6
        claim_height = ui.text_height(act.claim, width, HEADING + 4, True)
        rect = column.row(2 * _PADDING + 30 + claim_height + (2 * row_height + 12 if bet else 0))
        edge = theme.bad if bet else color
        ui.glow(rect, faded(edge, 0.3 if theme.dark else 0.1), 18, 18)
        ui.box(rect, theme.panel, edge, 18, 2.5)
        inner = Column(rect.inflate(-2 * _PADDING, -2 * _PADDING + 8), 6)
        heading = "The cat's theory" if self._shows_cat else "The theory on trial"
        ui.text(heading, inner.row(26), SMALL, theme.muted, "midleft", True)
        ui.paragraph(act.claim, inner.row(claim_height), HEADING + 4, theme.muted if bet else None, bold=True)
        ui.say(heading, act.claim)
        if not bet:
            return
        inner.space(4)
        rows = (
            ("It predicted", forecast_text(bet), bet.said, theme.bad),
            ("In fact", outcome_text(bet), bet.true, theme.accent),
        )
        label_width = max(ui.text_width(label, BODY, True) for label, *_ in rows)
        for label, text, share, pen in rows:
            row = Row(inner.row(row_height - 6), 16)
            ui.text(label, row.left(label_width), BODY, pen, "midleft", True)
            track = row.left(width * 0.25).inflate(0, 14 - row.rest.height)
            ui.box(track, theme.raised, theme.border, 7, 1)
            ui.box(
                FRect(track.topleft, (track.width * ui.ease(f"bar/{label}", share, 0, 4), 14)), pen, radius=7
            )
            ui.text(text, row.rest, anchor="midleft")
            ui.say(label, text)
        stamp = FRect(0, 0, ui.text_width("Ruled out", HEADING, True) + 36, 42)
        stamp.midright = rect.right - _PADDING, rect.top + 4
        swell = ui.ease("stamp", 0, 1, 9)
        ui.box(stamp.inflate(90 * swell, 36 * swell), theme.bad, radius=10)
        ui.text("Ruled out", stamp.center, HEADING, theme.background, bold=True)
        ui.say("Ruled out")

    def _draw_speech(self, ui: Ui, area: FRect, color: Color) -> None:
        line, room = self.lines[self.index], area.copy()
        mouth = area.midleft
        if self._shows_cat:
            height = min(_TALLEST_CAT, area.height, area.width / 3)
            seat = FRect(area.left, area.centery - height / 2, height * cat.ASPECT, height)
            ui.halo(seat.center, height * 0.8, faded(color, 0.35))
            silent = "shocked" if self.interlude.kind == "aftermath" and not self.index else "watching"
            x, y = cat.draw_cat(ui, seat, line.mood or silent, None if ui.calm else self._line_age)
            mouth, room.left, room.width = (x, y), seat.right + TAIL, area.right - seat.right - TAIL
        ui.say(line.text)
        if line.mood:
            bubble = FRect((0, 0), bubble_size(ui, line.text, room.width, HEADING))
            bubble.midleft = room.left, mouth[1]
            draw_bubble(ui, bubble, line.text, mouth, HEADING)
        elif line.text:
            words = room.inflate(-2 * _PADDING, 0)
            size = HEADING if ui.text_height(line.text, words.width, HEADING) < room.height - 32 else BODY
            height = ui.text_height(line.text, words.width, size)
            words.top = room.centery - height / 2
            ui.box(
                FRect(room.left, words.top - 16, room.width, height + 32), ui.theme.panel, ui.theme.border, 14
            )
            ui.paragraph(line.text, words, size)

    def _draw_buttons(self, ui: Ui, foot: FRect, color: Color) -> None:
        is_last = self.index + 1 == len(self.lines)
        text = _LAST_BUTTONS[self.interlude.kind] if is_last else "Next"
        rect = centred(foot.center, 280, foot.height)
        for index in range(len(self.lines) if len(self.lines) > 1 else 0):
            at = rect.right + 32 + 20 * index, rect.centery
            ui.circle(at, 5.5, color if index <= self.index else None, color)
        pressed = button(ui, "next", rect, text, "play", "primary", size=HEADING, key="return")
        if (pressed or ui.key("space")) and self._line_age > _DEAF_SECONDS:
            if is_last:
                self._onward()
            else:
                self.index, self._line_age = self.index + 1, 0.0
                self.app.sound.play("tick")
        corners = Row(FRect(12, 12, ui.rect.width - 24, 44))
        if button(ui, "back", corners.left(button_width(ui, "Map")), "Map", key="escape"):
            self._back()
        if button(ui, "skip", corners, "Skip", "right", "quiet", tip="Skip this scene"):
            self._onward()
