"""The screen of a game in progress."""

import math

from pygame import FRect

from ...campaign.rush.game import GAME_SECONDS, ORDER_ATOMS, ORDER_SECONDS, Game
from ...campaign.rush.waves import WAVES
from ...view.bench.counter_face import Mark
from ...view.bench.view import BenchView
from ...view.boxes import Row, centred, split
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.confetti import confetti
from ...view.theme import Color, faded, mix
from ...view.ui import Ui
from ...view.widgets import button
from ...view.words import state_text
from ..app import App

_SOUNDS = {"filled": "good", "missed": "miss", "wave": "batch", "over": "win"}
_NEWS_SECONDS = 1.8
_HURRY_SECONDS = 10


class Play:
    def __init__(self, app: App, seed: int) -> None:
        self.app = app
        self.game = Game(seed)
        self._view = BenchView(self.game.simulation)
        self._news, self._news_age = "wave", 0.0

    def update(self, seconds: float) -> None:
        game, delivered = self.game, self.game.delivered
        self._news_age += seconds
        if news := game.advance(seconds, self._view.advance(seconds)):
            self._news, self._news_age = news, 0.0
            self.app.sound.play(_SOUNDS[news], game.multiplier - 1 if news == "filled" else 0)
        elif game.delivered > delivered:
            self.app.sound.play("count", 2 + 10 * game.delivered // ORDER_ATOMS)
        if self._view.simulation is not game.simulation:
            self._view = BenchView(game.simulation)
        display, needle, (low, high) = self._view.display, game.needle, game.order.band
        display.calm = self.app.settings.reduced_motion
        display.shares = {"top": needle, "bottom": None if needle is None else 1 - needle}
        display.marks = {
            "top": Mark(game.order.share, low, high),
            "bottom": Mark(1 - game.order.share, 1 - high, 1 - low),
        }

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        order = centred((screen.centerx, 146), 900, 148)
        desk = FRect(0, screen.bottom - 166, screen.width, 166)
        bench = FRect(40, order.bottom + 40, screen.width - 80, desk.top - order.bottom - 48)
        self._view.draw(ui, screen, bench)
        self._draw_status(ui, FRect(0, 0, screen.width, 60))
        self._draw_order(ui, order)
        self._draw_controls(ui, desk)
        self._draw_news(ui, (screen.centerx, order.bottom + 26))

    def _draw_status(self, ui: Ui, bar: FRect) -> None:
        game, theme = self.game, ui.theme
        ui.fill(bar, theme.bar)
        title = f"Wave {game.wave_number + 1} of {len(WAVES)}: {game.wave.title}"
        ui.text(title, (112, bar.centery), HEADING, anchor="midleft", bold=True, width=bar.centerx - 180)
        left = math.ceil(GAME_SECONDS - game.clock)
        ink = theme.bad if left <= _HURRY_SECONDS else theme.text
        ui.text(f"{left // 60}:{left % 60:02}", bar.center, 38, ink, bold=True)
        row = Row(bar.inflate(-24, -16), 14)
        streak = row.right(70)
        ui.box(streak, theme.gold if game.streak else theme.raised)
        ink = theme.on_accent if game.streak else theme.muted
        ui.text(f"\N{MULTIPLICATION SIGN}{game.multiplier}", streak.center, TITLE, ink, bold=True)
        ui.text(str(game.score), row.rest.midright, 38, theme.gold, "midright", bold=True)

    def _draw_order(self, ui: Ui, rect: FRect) -> None:
        game, theme = self.game, ui.theme
        tint = theme.accent if game.on_target else theme.border
        ui.glow(rect, faded(tint, 0.5 * ui.ease("rush/on", float(game.on_target))), 16, 18)
        ui.box(rect, theme.panel, tint, 18, 2.5)
        ui.text(game.order.text, (rect.centerx, rect.top + 34), 36, bold=True)
        hurry = theme.bad if game.order_seconds < ORDER_SECONDS / 3 else theme.gold
        seconds, atoms = f"{math.ceil(game.order_seconds)} s", f"{game.delivered}/{ORDER_ATOMS}"
        _meter(ui, (rect.left + 84, rect.top + 28), seconds, game.order_seconds / ORDER_SECONDS, hurry)
        _meter(ui, (rect.right - 84, rect.top + 28), atoms, game.delivered / ORDER_ATOMS, theme.accent)
        track = FRect(rect.left + 24, rect.top + 78, rect.width - 48, 28)
        low, high = game.order.band
        ui.box(track, theme.raised, radius=8)
        band = FRect(track.left + low * track.width, track.top, (high - low) * track.width, track.height)
        ui.box(band, mix(theme.raised, theme.accent, 0.9 if game.on_target else 0.4), theme.accent, 8)
        if game.needle is not None:
            x = track.left + 4 + (track.width - 8) * ui.ease("rush/needle", game.needle)
            ui.box(centred((x, track.centery), 10, 42), theme.text, theme.panel, 5)
        y = track.bottom + 22
        ui.text("All bottom", (track.left, y), SMALL, theme.muted, "midleft")
        ui.text("All top", (track.right, y), SMALL, theme.muted, "midright")
        verdict = "Scoring!" if game.on_target else "Bring the needle into the band"
        ui.text(verdict, (track.centerx, y), BODY, theme.accent if game.on_target else theme.muted, bold=True)

    def _draw_controls(self, ui: Ui, desk: FRect) -> None:
        game, theme, controls = self.game, ui.theme, self.game.wave.controls
        ui.fill(desk, theme.bar)
        ui.text(game.wave.hint, (desk.centerx, desk.top + 22), BODY, theme.gold, width=desk.width - 32)
        sizes = [len(control.choices) for control in controls]
        row = centred((desk.centerx, desk.top + 102), min(976, 200 * sum(sizes)), 68)
        for number, (control, group) in enumerate(zip(controls, split(row, sizes, 32), strict=True)):
            ui.text(control.title, (group.centerx, group.top - 16), SMALL, bold=True)
            cells = split(group, sizes[number])
            for choice, (text, cell) in enumerate(zip(control.choices, cells, strict=True)):
                key, active = str(1 + sum(sizes[:number]) + choice), game.setting[number] == choice
                ui.text(f"key {key}", (cell.centerx, cell.bottom + 14), SMALL, theme.muted)
                if button(ui, f"rush:{number}:{choice}", cell, text, active=active, size=TITLE) or ui.key(
                    key
                ):
                    game.choose(number, choice)
                    self.app.sound.play("tick")

    def _draw_news(self, ui: Ui, at: tuple[float, float]) -> None:
        game, theme = self.game, ui.theme
        left, right = (at[0] - 225, at[1]), (at[0] + 225, at[1])
        state = game.order.state
        ui.text(f"Gun fires {state_text(state)}", left, TITLE, theme.axes[state[0]], bold=True)
        if self._news_age > _NEWS_SECONDS:
            return
        if self._news == "filled":
            confetti(ui, right, self._news_age)
            text, ink = f"Filled! Streak {game.streak}", theme.accent
        elif self._news == "missed":
            text, ink = "Too slow! Next order", theme.bad
        else:
            text, ink = f"Wave {game.wave_number + 1}: {game.wave.title}", theme.gold
        ui.text(text, right, TITLE, ink, bold=True)


def _meter(ui: Ui, at: tuple[float, float], text: str, share: float, color: Color) -> None:
    ui.text(text, at, HEADING, color, bold=True)
    track = centred((at[0], at[1] + 24), 120, 8)
    ui.box(track, ui.theme.raised, radius=4)
    ui.box(FRect(track.topleft, (track.width * share, track.height)), color, radius=4)
