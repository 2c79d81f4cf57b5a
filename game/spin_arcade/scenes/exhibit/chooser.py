"""What a visitor can play. It also holds all that is remembered of the visit."""

from pygame import FRect, Vector2

from ...view.boxes import Column, centred, split
from ...view.canvas import HEADING, TITLE
from ...view.cast import cat
from ...view.cast.character import Character, draw_character
from ...view.input.hotspots import Hotspot
from ...view.theme import Color, faded, mix
from ...view.ui import Ui
from ...view.widgets import focus_ring
from ..app import App
from ..scene import Scene
from .challenges import BOMB, CHALLENGES, SAPPER, TEAM, Challenge

_OTHERS = (TEAM, *(challenge for challenge in CHALLENGES if challenge is not BOMB))


class ChooserScene(Scene):
    """Rush and Bomb squad lead, on large cards."""

    first_focus = "choose:rush"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.won: set[Challenge] = set()

    def draw(self, ui: Ui) -> None:
        theme, screen = ui.theme, ui.rect
        ui.fill(screen, theme.background)
        page = Column(centred(screen.center, min(screen.width - 56, 1200), 680), 26)
        self._draw_greeting(ui, page.row(100))
        rush, bomb = split(page.row(290), 2, 22)
        if _card_button(ui, "choose:rush", rush, theme.gold) or (not ui.show_focus and ui.key("return")):
            self._enter("rush", "exhibit")
        at = _draw_lead(ui, rush, "Rush", "Turn one dial. Fill the jars.", Character("customer"), theme.gold)
        ui.icon("bolt", at, theme.gold, 150)
        color = theme.axes[BOMB.color_axis]
        self._challenge_button(ui, bomb, BOMB)
        BOMB.emblem(
            ui, _draw_lead(ui, bomb, BOMB.level.title, BOMB.blurb, SAPPER, color), 76, color, ui.clock
        )
        *cells, free = split(page.row(226), len(_OTHERS) + 1, 16)
        for challenge, cell in zip(_OTHERS, cells, strict=True):
            color = theme.axes[challenge.color_axis]
            self._challenge_button(ui, cell, challenge)
            challenge.emblem(
                ui, _draw_small(ui, cell, challenge.level.title, challenge.blurb), 42, color, ui.clock
            )
        if _card_button(ui, "choose:free", free, theme.accent):
            self._enter("free-play")
        ui.icon("flask", _draw_small(ui, free, "Free play", "Build your own atom machine."), theme.accent, 84)

    def _draw_greeting(self, ui: Ui, rect: FRect) -> None:
        beaten = self.won >= set(CHALLENGES)
        title = "You outwitted the atoms!" if beaten else "Can you outwit an atom?"
        ui.halo(rect.center, 320, ui.theme.backlight)
        words = ui.text(title, (rect.centerx + 64, rect.centery), 56, bold=True, width=rect.width - 140)
        seat = FRect(words.left - 132, rect.top, rect.height * cat.ASPECT, rect.height)
        cat.draw_cat(ui, seat, "sheepish" if beaten else "smug", None if ui.calm else ui.clock)

    def _enter(self, route: str, *arguments: object) -> None:
        self.app.sound.play("connect")
        self.app.go(route, *arguments)

    def _challenge_button(self, ui: Ui, rect: FRect, challenge: Challenge) -> None:
        widget_id = "choose:team" if challenge is TEAM else f"challenge:{challenge.name}"
        if _card_button(ui, widget_id, rect, ui.theme.axes[challenge.color_axis]):
            self._enter(challenge.route, challenge, self.won)
        if challenge in self.won:
            badge = centred(rect.midtop, 120, 34)
            ui.box(badge, ui.theme.gold, radius=17)
            ui.text("★ Won", badge.center, HEADING, ui.theme.on_accent, bold=True, width=badge.width - 16)


def _card_button(ui: Ui, widget_id: str, rect: FRect, color: Color) -> bool:
    touch = ui.interact(Hotspot(widget_id, rect))
    lift = ui.ease(f"{widget_id}/lift", float(touch.hovered or (touch.focused and ui.show_focus)))
    ui.glow(rect, faded(color, 0.25 + 0.35 * lift), 18, 24)
    ui.box(rect, mix(ui.theme.panel, color, 0.1 * lift + (0.15 if touch.held else 0)), color, 24, 3)
    focus_ring(ui, rect, touch, 24)
    return touch.clicked


def _draw_lead(ui: Ui, card: FRect, title: str, blurb: str, who: Character, color: Color) -> Vector2:
    """Fill a large `card`, and return the place for its emblem."""
    middle, width = Vector2(card.centerx, card.top + 100), card.width - 32
    ui.halo(middle + (80, 0), 100, faded(color, 0.3))
    draw_character(ui, centred(middle - (84, 0), 146, 160), who, "waiting", looks=1)
    ui.text(title, (card.centerx, card.bottom - 78), 48, bold=True, width=width)
    ui.text(blurb, (card.centerx, card.bottom - 32), HEADING + 2, ui.theme.muted, width=width)
    return middle + (80, 0)


def _draw_small(ui: Ui, card: FRect, title: str, blurb: str) -> Vector2:
    """Fill a small `card`, and return the place for its emblem."""
    ui.text(title, (card.centerx, card.top + 136), TITLE - 4, bold=True, width=card.width - 16)
    words = centred((card.centerx, card.top + 160), card.width - 28, 0)
    ui.paragraph(blurb, words, 18 / ui.text_scale, ui.theme.muted, centred=True)
    return Vector2(card.centerx, card.top + 68)
