"""The screen of a game in progress, for one player or two."""

import math

from pygame import FRect, Vector2

from ...arcade.rush.game import RushGame
from ...arcade.rush.waves import SHOWING_SECONDS, WAVE_SECONDS
from ...view.boxes import centred, split
from ...view.canvas import HEADING, SMALL, TITLE
from ...view.ui import Ui
from ...view.words import count_text
from ..app import App
from ..rush_board import draw_game, jar_of
from .steering import Steering
from .tune import repertoire, sounds_for

_LONGEST_STEP = 0.1  # a slow machine runs the game slowly, and never lets atoms through unseen
_HURRY_SECONDS = 10
_GO_SECONDS = 1.1
_KEYS = ("Keys A and D", "Arrow keys")


class RushPlay:
    """Runs and draws a game for each of the `players`, all on one `seed`. `best` is the score to beat."""

    def __init__(self, app: App, seed: int, players: int = 1, best: int = 0) -> None:
        self._app, self._best = app, best
        self.games = [RushGame(seed) for _ in range(players)]
        self.game = self.games[0]  # they all keep the same time
        self._steering = Steering(self.games, app.ui.pointer)
        self._unprepared = repertoire()

    def give_up(self) -> None:
        for game in self.games:
            game.give_up()

    def update(self, seconds: float) -> None:
        seconds, showing, sound = min(seconds, _LONGEST_STEP), self.game.showing, self._app.sound
        if self._unprepared:
            sound.prepare(*self._unprepared.pop())
        if self._steering.update(self._app.ui, seconds):
            self._app.idle_seconds = 0.0
        for game in self.games:
            self._advance(game, seconds)
        if self.game.over:
            sound.play("win")
        elif self.game.showing != showing:
            sound.play("star" if showing else "batch")

    def _advance(self, game: RushGame, seconds: float) -> None:
        sound, multiplier, next_up = self._app.sound, game.multiplier, game.coming[0] if game.coming else None
        for result in game.advance(seconds):
            for name, note in sounds_for(result, game.streak, game.multiplier):
                sound.play(name, note)
        if game.multiplier > multiplier:
            sound.play("good", game.multiplier - 2)
        if game.lapping is not None and game.coming[0] != next_up:
            sound.play("pluck", game.coming[0].lap)
        if jar_of(game).burst_age < seconds:
            sound.play("burst")

    def draw(self, ui: Ui) -> None:
        screen, alone = ui.rect, len(self.games) == 1
        rects = split(screen, len(self.games), 0)
        self._steering.read(ui, rects)
        for number, (game, rect) in enumerate(zip(self.games, rects, strict=True)):
            wide = alone and rect.width > rect.height
            at = Vector2(rect.left + 0.56 * rect.width, 48) if wide else Vector2(rect.centerx, 84)
            draw_game(ui, rect, game, at, number)
        if not alone:
            ui.fill(FRect(screen.centerx - 1.5, 56, 3, screen.height - 112), ui.theme.border)
        if not alone and self.game.clock < SHOWING_SECONDS:
            for keys, rect in zip(_KEYS, rects, strict=True):
                ui.text(keys, (rect.left + 20, rect.bottom - 92), SMALL, ui.theme.muted, "midleft")
        self._draw_heading(ui, alone)
        self._draw_line(ui)

    def _draw_heading(self, ui: Ui, alone: bool) -> None:
        theme, screen, left = ui.theme, ui.rect, math.ceil(self.game.seconds_left)
        ui.text(
            self.game.wave.title, (68, 30), HEADING, anchor="midleft", bold=True, width=screen.width * 0.29
        )
        color = theme.bad if left <= _HURRY_SECONDS else theme.text
        at = (screen.right - 24, 34) if alone else (screen.centerx, 30)
        ui.text(f"{left // 60}:{left % 60:02}", at, 38, color, "midright" if alone else "center", bold=True)
        if self._best:
            best = f"Best score: {count_text(self._best)}"
            ui.text(best, (screen.right - 24, 70 if alone else 30), SMALL, theme.muted, "midright")

    def _draw_line(self, ui: Ui) -> None:
        theme, game, screen = ui.theme, self.game, ui.rect
        at, room = (screen.centerx, screen.bottom - 32), screen.width - 80
        ui.say(game.wave.title, game.wave.line)
        if game.showing:
            text, fill = f"Watch first. {game.wave.line}", theme.gold
        elif game.clock % WAVE_SECONDS < SHOWING_SECONDS + _GO_SECONDS:
            text, fill = "Your turn!", theme.accent
            ui.say(text)
        else:
            ui.text(game.wave.line, at, HEADING + 2, bold=True, width=room)
            return
        ui.box(centred(at, min(room, ui.text_width(text, TITLE, bold=True)) + 48, 50), fill, radius=25)
        ui.text(text, at, TITLE, theme.on_accent, bold=True, width=room)
