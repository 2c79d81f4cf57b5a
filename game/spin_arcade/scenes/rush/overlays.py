"""Pausing a game, and choosing its seed."""

from collections.abc import Callable

from pygame import FRect

from ...physics.sampling import FRESH_SEED_LIMIT
from ...view.boxes import Column, centred, split
from ...view.canvas import HEADING, TITLE
from ...view.ui import Ui
from ...view.widgets import button, label
from ...view.widgets.keypad import DIGITS, draw_character_boxes, keypad
from ..app import App
from ..dialogs.dialog import Dialog
from ..scene import Overlay

_SEED_DIGITS = len(str(FRESH_SEED_LIMIT - 1))


class Pause(Overlay):
    """It hides the road, so that a pause buys no time to think."""

    first_focus = "rush:resume"

    def __init__(self, app: App, end_game: Callable[[], None]) -> None:
        super().__init__(app)
        self._end_game = end_game

    def draw(self, ui: Ui) -> None:
        ui.fill(ui.rect, ui.theme.background)
        ui.halo(ui.rect.center, 340, ui.theme.backlight)
        column = Column(centred(ui.rect.center, 420, 340), 20)
        ui.text("Paused", column.row(120).center, 84, ui.theme.gold, bold=True)
        resume = button(ui, "rush:resume", column.row(92), "Play on", "play", "primary", size=TITLE + 6)
        if button(ui, "rush:end", column.row(68), "End this game", "stop", size=HEADING + 4):
            self.close()
            self._end_game()
        elif resume or ui.key("escape", "return", "space", "p"):
            self.close()

    def close(self) -> None:
        # The ring would land on Pause or on the way out, and the next Enter would press that.
        self.app.ui.show_focus = False
        super().close()


class SeedDialog(Dialog):
    """`choose` gets the seed, or None for a fresh one each game."""

    title = "Seed"
    width = 460
    footer_height = 56

    def __init__(self, app: App, choose: Callable[[int | None], None]) -> None:
        super().__init__(app)
        self._choose, self._digits = choose, ""

    def content(self, ui: Ui, column: Column) -> None:
        label(ui, column, "Everyone who plays the same seed gets the same atoms.", color=ui.theme.muted)
        draw_character_boxes(ui, column.row(64).center, self._digits, _SEED_DIGITS)
        self._digits = keypad(ui, "seed", column.row(260), DIGITS, self._digits, _SEED_DIGITS)

    def footer(self, ui: Ui, rect: FRect) -> None:
        use, fresh = split(rect, 2)
        if button(
            ui, "seed:use", use, "Use this seed", style="primary", enabled=bool(self._digits), key="return"
        ):
            self.close()
            self._choose(int(self._digits))
        elif button(ui, "seed:fresh", fresh, "New every game", "retry"):
            self.close()
            self._choose(None)
