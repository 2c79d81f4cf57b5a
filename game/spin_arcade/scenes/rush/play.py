"""The screen of a game in progress."""

import math

from pygame import FRect, Vector2

from ...arcade.rush.game import GAME_SECONDS, ORDER_ATOMS, ORDER_SECONDS, TOP_MULTIPLIER, News, RushGame
from ...arcade.rush.waves import BEARINGS, WAVES
from ...view.bench.compass import draw_analyzer_compass, draw_compass
from ...view.bench.parts import Part
from ...view.boxes import Row, centred
from ...view.canvas import BODY, HEADING, TITLE
from ...view.confetti import confetti
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button
from ...view.words import count_text, state_text
from ..app import App
from ..bench.apparatus import Apparatus
from .controls import draw_buttons, touch_devices, uses_compass
from .gauge import draw_gauge
from .payouts import Payouts
from .tickets import draw_tickets

_SOUNDS = {"wrong": "refuse", "missed": "miss", "wave": "batch", "go": "star", "over": "win"}
_NEWS: dict[News, str] = {
    "go": "Go! Think, then press",
    "planned": "Planned ahead! Triple bonus +{bonus}",
    "first time": "Right first time! Bonus +{bonus}",
    "filled": "Filled!",
    "lucky": "Filled, but only by luck",
    "wrong": "Not that one: back to ×1",
    "missed": "Out of time. Next order!",
}
_NEWS_SECONDS = 1.5
_HURRY_SECONDS = 10


class RushPlay:
    """Runs and draws one game, whose orders follow from `seed`."""

    def __init__(self, app: App, seed: int) -> None:
        self.app = app
        self.game = RushGame(seed)
        self._news: News = "wave"
        self._news_age = self._order_age = 0.0
        self._show_wave()

    def _show_wave(self) -> None:
        self._apparatus, self._payouts = Apparatus(self.game.simulation), Payouts()
        self.view = self._apparatus.view
        self.view.display.captions, self.view.display.large_counts = False, True
        # A "+1" would read as a point, even for an atom that costs one.
        self.view.display.count_sparks = False

    def update(self, seconds: float) -> None:
        game, sound = self.game, self.app.sound
        delivered, clock = game.delivered, game.clock
        self._news_age += seconds
        self._order_age += seconds
        if news := game.advance(seconds, self._apparatus.advance(seconds)):
            self._news, self._news_age = news, 0.0
            self._order_age = self._order_age if news == "wrong" else 0.0
            sound.play(_SOUNDS.get(news, "good"), 0 if news in _SOUNDS else game.multiplier - 1)
        elif game.delivered > delivered:
            sound.play("count", 2 + 10 * game.delivered // ORDER_ATOMS)
        if int(game.clock) > int(clock) >= GAME_SECONDS - _HURRY_SECONDS:
            sound.play("place")
        self._payouts.update(seconds, game.payouts)
        if self._apparatus.simulation is not game.simulation:
            self._show_wave()
        display, tally = self.view.display, game.simulation.tally
        display.calm = self.app.settings.reduced_motion
        display.shares = {
            name: tally.counts[name] / tally.counted for name in ("top", "bottom") if tally.counted
        }

    def draw(self, ui: Ui) -> None:
        screen, game = ui.rect, self.game
        card = centred((screen.centerx, 134), min(1100, screen.width - 40), 120)
        desk = FRect(0, screen.bottom - 132, screen.width, 132)
        middle = FRect(card.left, card.bottom + 16, card.width, desk.top - card.bottom - 68)
        frame = FRect(middle.left, middle.top + 24, middle.width - 150, middle.height - 24)
        self.view.draw(ui, screen, frame)
        self._draw_gun(ui)
        if (sorter := game.simulation.experiment.devices["last"]).axis == "theta":
            draw_analyzer_compass(ui, self.view, "last", sorter.settings["angle"])
        left = min(middle.right - 76, self.view.rect_of(Part("top")).right + 110)
        self._draw_gauge(ui, FRect(left, middle.top + 24, 60, middle.height - 48))
        self._draw_status(ui, FRect(0, 0, screen.width, 60))
        if game.warm_up:
            self._draw_warm_up(ui, card)
        else:
            cards = Row(card, 12)
            draw_tickets(ui, cards.right(290), game, self._drop(ui))
            self._payouts.draw(ui, self.view, self._draw_order(ui, cards.rest))
            self._draw_advice(ui, FRect(card.left, desk.top - 44, card.width, 40))
        ui.fill(desk, ui.theme.bar)
        touched = touch_devices(ui, self.view, game)
        row = centred((desk.centerx, desk.top + 78), card.width, 84)
        if choice := draw_buttons(ui, row, game, show_keys=not self.app.restricted) or touched:
            game.choose(*choice)
            self.app.sound.play("tick")
        self._draw_news(ui, Vector2(middle.centerx - 75, middle.top + 26))

    def _draw_status(self, ui: Ui, bar: FRect) -> None:
        game, theme = self.game, ui.theme
        ui.fill(bar, theme.bar)
        title = f"Wave {game.wave_number + 1} of {len(WAVES)}: {game.wave.title}"
        ui.text(title, (148, bar.centery), HEADING, anchor="midleft", bold=True, width=bar.centerx - 210)
        left = math.ceil(GAME_SECONDS - game.clock)
        ink = theme.bad if left <= _HURRY_SECONDS else theme.text
        ui.text(f"{left // 60}:{left % 60:02}", bar.center, 38, ink, bold=True)
        row = Row(bar.inflate(-24, -16), 14)
        streak = row.right(150)
        if game.multiplier == TOP_MULTIPLIER:
            ui.glow(streak, faded(theme.gold, 0.7), 14)
        ui.box(streak, theme.gold if game.streak else theme.raised)
        ink = theme.on_accent if game.streak else theme.muted
        ui.text(f"×{game.multiplier}", (streak.left + 32, streak.centery), TITLE, ink, bold=True)
        for step in range(1, TOP_MULTIPLIER):
            at = (streak.left + 54 + 20 * step, streak.centery)
            ui.circle(at, 7, ink if step < game.multiplier else None, ink)
        ui.text(count_text(game.score), row.rest.midright, 38, theme.gold, "midright", bold=True)

    def _draw_gun(self, ui: Ui) -> None:
        """What the gun fires changes with the order, so it is written large."""
        state, gun = self.game.order.state, self.view.rect_of(Part("gun"))
        color, label = ui.theme.axes[state[0]], centred((gun.centerx, gun.bottom + 42), 140, 48)
        ui.box(label, ui.theme.panel, color, 14, 2.5)
        # "Y up" would contradict an arrow that points to the right.
        text = "Atoms" if uses_compass(self.game) else state_text(state)
        ui.text(text, label.center, TITLE, color, bold=True)
        if uses_compass(self.game):
            at = (gun.centerx, gun.top - 56)
            ui.circle(at, 44, ui.theme.panel, color, 2.5)
            draw_compass(ui, at, 32, ui.ease("rush/compass", BEARINGS[state]), color)

    def _draw_gauge(self, ui: Ui, track: FRect) -> None:
        game = self.game
        eased = ui.ease("rush/needle", 0.5 if game.needle is None else game.needle)
        needle = None if game.needle is None else game.needle if game.needle in (0, 1) else eased
        draw_gauge(ui, track, None if game.warm_up else game.order.band, needle, game.on_target)
        ui.text("All top", (track.centerx, track.top - 17), BODY, ui.theme.muted)
        ui.text("All bottom", (track.centerx, track.bottom + 17), BODY, ui.theme.muted)

    def _draw_warm_up(self, ui: Ui, card: FRect) -> None:
        game, theme = self.game, ui.theme
        card = card.move(0, -40 * (1 - ui.ease("rush/warm-up", 1, start=0)))
        ui.glow(card, faded(theme.gold, 0.5), 18, 18)
        ui.box(card, theme.panel, theme.gold, 18, 3)
        row = Row(card.inflate(-40, -32), 20)
        text = f"Go ({math.ceil(game.warm_up)})"
        go = button(ui, "rush:go", row.right(170), text, None, "primary", size=TITLE)
        if go or ui.key("return", "space"):
            game.skip_warm_up()
        ui.say(game.wave.title, game.wave.hint)
        ui.text(game.wave.title, row.left(230).center, 44, theme.gold, bold=True, width=230)
        size = (HEADING + 2) / ui.text_scale
        height = ui.text_height(game.wave.hint, row.rest.width, size)
        ui.paragraph(game.wave.hint, row.rest.move(0, (row.rest.height - height) / 2), size)
        at = (card.centerx, ui.rect.bottom - 156)
        ui.text("Warm-up: try the buttons, and watch the needle.", at, HEADING + 2, theme.gold, bold=True)

    def _draw_order(self, ui: Ui, card: FRect) -> Vector2:
        """Returns where the next scoring atom's coin goes."""
        game, theme = self.game, ui.theme
        tint = theme.accent if game.on_target else theme.border
        ui.glow(card, faded(tint, 0.5 * ui.ease("rush/on", float(game.on_target))), 16, 18)
        ui.box(card, theme.panel, tint, 18, 2.5)
        ui.say(game.order.text)
        at = (card.left + 22, card.top + 38 - self._drop(ui))
        ui.text(game.order.text, at, 44, anchor="midleft", bold=True, width=card.width - 120)
        first, gap = Vector2(card.left + 34, card.top + 86), (card.width - 68) / (ORDER_ATOMS - 1)
        for index in range(ORDER_ATOMS):
            fill = theme.gold if index < game.delivered else theme.raised
            ui.circle(first + (index * gap, 0), min(10, gap / 2 - 1.5), fill, theme.border)
        left = max(0.0, game.order_seconds)
        color = theme.bad if left < ORDER_SECONDS / 3 else theme.accent
        width = (card.width - 40) * left / ORDER_SECONDS
        ui.box(FRect(card.left + 20, card.bottom - 14, width, 7), color, radius=3)
        ui.text(f"{math.ceil(left)} s", (card.right - 20, card.top + 38), TITLE, color, "midright", bold=True)
        return first + (game.delivered * gap, 0)

    def _drop(self, ui: Ui) -> float:
        return 0 if ui.calm else 18 * max(0.0, 1 - self._order_age * 5) ** 2

    def _draw_advice(self, ui: Ui, rect: FRect) -> None:
        game, theme = self.game, ui.theme
        text, color = game.wave.hint, theme.muted
        if game.hint and game.setting != game.hint:
            text, color = "Stuck? Press what glows.", theme.gold
        ui.text(text, rect, HEADING, color, bold=color == theme.gold)

    def _draw_news(self, ui: Ui, at: Vector2) -> None:
        game, theme, age = self.game, ui.theme, self._news_age
        if age > _NEWS_SECONDS or self._news not in _NEWS:
            return
        text = _NEWS[self._news].format(bonus=count_text(game.bonus))
        color = {"go": theme.accent, "wrong": theme.bad, "missed": theme.bad}.get(self._news, theme.gold)
        if self._news == "planned":
            confetti(ui, at, age)
        rise = 0 if ui.calm else 24 * max(0.0, 1 - age * 5) ** 2
        pill = centred(at + (0, rise), ui.text_width(text, TITLE + 2, bold=True) + 48, 52)
        ui.box(pill, color, radius=26)
        ui.say(text)
        ui.text(text, pill.center, TITLE + 2, theme.on_accent, bold=True)
