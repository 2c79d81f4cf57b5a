"""The loop that plays while nobody does: short acts under big captions."""

import math

from pygame import FRect

from ...lecture.deck_file import Deck
from ...view.boxes import centred
from ...view.canvas import TITLE
from ...view.logo import draw_logo
from ...view.theme import faded, mix
from ...view.ui import Ui
from ..app import App
from ..scene import Scene
from .acts import acts_of

_FADE_SECONDS = 0.25


class AttractScene(Scene):
    """An organiser's `story` plays in place of the exhibit's own loop."""

    busy = True

    def __init__(self, app: App, story: Deck | None) -> None:
        super().__init__(app)
        self._acts = acts_of(app, story)
        self.act = next(self._acts)

    def update(self, seconds: float) -> None:
        if self.act.age >= self.act.seconds:
            self.act = next(self._acts)
        self.act.update(seconds)

    def draw(self, ui: Ui) -> None:
        screen = ui.rect
        ui.fill(screen, ui.theme.background)
        self.act.draw(ui, FRect(16, 176, screen.width - 32, screen.height - 286))
        self._draw_caption(ui)
        self._draw_invitation(ui, screen.bottom - 54)
        if ui.pressed_anything:
            self.app.sound.play("batch")
            self.app.go("exhibit")

    def _draw_caption(self, ui: Ui) -> None:
        theme, screen, act, width = ui.theme, ui.rect, self.act, ui.rect.width - 60
        nearest_end = max(0, min(act.age, act.seconds - act.age))
        shown = 1 if ui.calm else min(1, nearest_end / _FADE_SECONDS)
        at = (screen.centerx, 66 + 16 * (1 - shown) ** 2)
        ui.text(act.title, at, 68, mix(theme.background, theme.text, shown), bold=True, width=width)
        ui.text(act.caption, (screen.centerx, 140), 36, mix(theme.background, theme.gold, shown), width=width)

    def _draw_invitation(self, ui: Ui, y: float) -> None:
        theme, screen = ui.theme, ui.rect
        swell = (1 + math.sin(3 * ui.clock)) / 2
        pill = centred((screen.centerx, y), 360 + 10 * swell, 68 + 4 * swell)
        ui.glow(pill, faded(theme.accent, 0.35 + 0.35 * swell), 26, 34)
        ui.box(pill, theme.accent, radius=34)
        text = "Press to play" if ui.pads else "Touch to play"
        ui.text(text, pill.center, TITLE + 10, theme.on_accent, bold=True, width=pill.width - 30)
        draw_logo(ui, (164, y), 38)
