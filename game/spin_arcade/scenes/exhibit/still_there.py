"""The countdown before an idle visitor is forgotten."""

import math

import numpy as np

from ...view.boxes import centred
from ...view.canvas import TITLE
from ...view.theme import faded
from ...view.ui import Ui
from ..app import App
from ..scene import Overlay

COUNTDOWN_SECONDS = 10


class StillThere(Overlay):
    """Any input closes it, and goes no further."""

    busy = True

    def __init__(self, app: App, idle_limit: float) -> None:
        super().__init__(app)
        self._limit, self._opened_at = idle_limit, app.idle_seconds

    def update(self, seconds: float) -> None:
        if self.app.idle_seconds < self._opened_at:
            self.close()

    def draw(self, ui: Ui) -> None:
        theme = ui.theme
        left = max(0.0, self._limit - max(self._opened_at, self.app.idle_seconds))
        ui.fill(ui.rect, faded(theme.background, 0.85 * ui.ease("still-there", 1, start=0)))
        rect = centred(ui.rect.center, 620, 420)
        ui.box(rect, theme.panel, theme.gold, 28, 3)
        ui.text("Still there?", (rect.centerx, rect.top + 70), 64, bold=True)
        middle = (rect.centerx, rect.centery + 12)
        turns = np.linspace(0, 2 * np.pi * left / (self._limit - self._opened_at), 64)
        ui.circle(middle, 80, None, theme.raised, 12)
        ui.path(np.column_stack([np.sin(turns), -np.cos(turns)]) * 74 + middle, theme.gold, 12)
        ui.text(str(math.ceil(left)), middle, 72, theme.gold, bold=True)
        text = "Press a button to play on" if ui.pads else "Touch anywhere to play on"
        ui.text(text, (rect.centerx, rect.bottom - 56), TITLE, theme.accent, bold=True)
