"""What a visitor can play. It also holds all that is remembered of the visit."""

from pygame import FRect, Vector2

from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.input.hotspots import Hotspot
from ...view.theme import Color, faded, mix
from ...view.ui import Ui
from ...view.widgets import focus_ring
from ..app import App
from ..scene import Scene
from .challenges import CHALLENGES, TEAM, Challenge, next_challenge


class ChooserScene(Scene):
    first_focus = f"challenge:{CHALLENGES[0].name}"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.won: set[Challenge] = set()

    def draw(self, ui: Ui) -> None:
        theme, screen = ui.theme, ui.rect
        ui.fill(screen, theme.background)
        page = centred(screen.center, min(screen.width - 56, 1200), 680)
        ui.halo((page.centerx, page.top + 60), 320, theme.backlight)
        title, advice = "Can you outwit an atom?", "Pick a challenge. Each takes about a minute."
        if self.won >= set(CHALLENGES):
            title, advice = "You outwitted the atoms!", "Now go for a high score in Rush."
        ui.text(title, (page.centerx, page.top + 44), 56, bold=True)
        ui.text(advice, (page.centerx, page.top + 102), HEADING + 4, theme.muted)
        cells = split(FRect(page.left, page.top + 150, page.width, 346), len(CHALLENGES), 18)
        upcoming = next_challenge(self.won)
        for challenge, cell in zip(CHALLENGES, cells, strict=True):
            if self._challenge_button(ui, cell, challenge, challenge is upcoming):
                self._enter(challenge.route, challenge, self.won)
        if upcoming and not ui.show_focus and ui.key("return"):
            self._enter(upcoming.route, upcoming, self.won)
        team, rush, free = split(FRect(page.left, page.bottom - 160, page.width, 146), 3, 18)
        if _wide_card_button(ui, TEAM.name, team, TEAM.level.title, TEAM.blurb, theme.axes[TEAM.color_axis]):
            self._enter(TEAM.route, TEAM, self.won)
        TEAM.emblem(ui, _icon_place(team), 32, theme.axes[TEAM.color_axis], ui.clock)
        if TEAM in self.won:
            _draw_badge(ui, team, "★ Won", theme.gold)
        if _wide_card_button(ui, "rush", rush, "Rush", "Two minutes. Beat the high score.", theme.gold):
            self._enter("rush", "exhibit")
        ui.icon("bolt", _icon_place(rush), theme.gold, 68)
        if _wide_card_button(ui, "free", free, "Free play", "Build your own atom machine.", theme.accent):
            self._enter("free-play")
        ui.icon("flask", _icon_place(free), theme.accent, 68)

    def _enter(self, route: str, *arguments: object) -> None:
        self.app.sound.play("connect")
        self.app.go(route, *arguments)

    def _challenge_button(self, ui: Ui, rect: FRect, challenge: Challenge, upcoming: bool) -> bool:
        theme, color = ui.theme, ui.theme.axes[challenge.color_axis]
        clicked = _card_button(ui, f"challenge:{challenge.name}", rect, color)
        emblem = Vector2(rect.centerx, rect.top + 112)
        ui.halo(emblem, 110, faded(color, 0.3))
        challenge.emblem(ui, emblem, 66, color, ui.clock)
        ui.text(challenge.level.title, emblem + (0, 114), TITLE, bold=True, width=rect.width - 20)
        words = centred((rect.centerx, rect.top + 256), min(216, rect.width - 28), 0)
        ui.paragraph(challenge.blurb, words, HEADING / ui.text_scale, theme.muted, centred=True)
        if upcoming or challenge in self.won:
            text = "★ Won" if not upcoming else "Try this next" if self.won else "Start here"
            _draw_badge(ui, rect, text, color if upcoming else theme.gold)
        return clicked


def _draw_badge(ui: Ui, card: FRect, text: str, color: Color) -> None:
    badge = centred(card.midtop, 170, 38)
    ui.box(badge, color, radius=19)
    ui.text(text, badge.center, HEADING, ui.theme.on_accent, bold=True, width=badge.width - 16)


def _icon_place(card: FRect) -> Vector2:
    return Vector2(card.left + 54, card.centery)


def _card_button(ui: Ui, widget_id: str, rect: FRect, color: Color) -> bool:
    touch = ui.interact(Hotspot(widget_id, rect))
    lift = ui.ease(f"{widget_id}/lift", float(touch.hovered))
    ui.glow(rect, faded(color, 0.25 + 0.35 * lift), 18, 24)
    ui.box(rect, mix(ui.theme.panel, color, 0.1 * lift + (0.15 if touch.held else 0)), color, 24, 3)
    focus_ring(ui, rect, touch, 24)
    return touch.clicked


def _wide_card_button(ui: Ui, name: str, rect: FRect, title: str, blurb: str, color: Color) -> bool:
    clicked = _card_button(ui, f"choose:{name}", rect, color)
    words = FRect(rect.left + 102, rect.centery - 2, min(220, rect.width - 108), 0)
    ui.text(title, (words.left, rect.centery - 28), 36, anchor="midleft", bold=True)
    ui.paragraph(blurb, words, HEADING / ui.text_scale, ui.theme.muted)
    return clicked
