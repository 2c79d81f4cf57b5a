"""The bar that shows that the game is working."""

import math

from pygame import FRect

from ..ui import Ui


def draw_busy_bar(ui: Ui, track: FRect) -> None:
    """Draw a bar that slides to and fro in `track`, for work whose length is not known."""
    width, along = track.width / 4, (1 - math.cos(3 * ui.clock)) / 2
    ui.box(track, ui.theme.raised, None, 4)
    ui.box(FRect(track.left + along * (track.width - width), track.top, width, 8), ui.theme.accent, None, 4)
