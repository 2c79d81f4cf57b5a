"""Rush, played by a bot, for a screen that advertises it."""

from pygame import FRect, Vector2

from ..arcade.rush.bot import Bot
from ..arcade.rush.game import RushGame
from ..arcade.rush.waves import SHOWING_SECONDS
from ..physics.sampling import choose_seed
from ..view.ui import Ui
from .app import App
from .rush_board import draw_game

_LONGEST_STEP = 0.1


class RushDemo:
    """It is silent, takes no input, and starts again when its `game` ends."""

    def __init__(self, app: App) -> None:
        self._start(choose_seed(app.seed))

    def _start(self, seed: int) -> None:
        self.game, self._bot = RushGame(seed), Bot(error=6, delay=0.1, seed=seed)
        self.game.advance(SHOWING_SECONDS)

    def update(self, seconds: float) -> None:
        seconds = min(seconds, _LONGEST_STEP)
        self.game.dial = self._bot.steer(self.game, seconds)
        self.game.advance(seconds)
        if self.game.over:
            self._start(self.game.seed + 1)

    def draw(self, ui: Ui, rect: FRect) -> None:
        draw_game(ui, rect, self.game, Vector2(rect.left + 0.56 * rect.width, rect.top + 0.08 * rect.height))
