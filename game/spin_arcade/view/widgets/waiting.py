"""Signs that the game is at work."""

import math

from pygame import FRect

from ..ui import Ui


def shuttle(ui: Ui, track: FRect) -> None:
    """Shows in `track` that work is going on, where there is no telling how much is left."""
    width, along = track.width / 4, (1 - math.cos(3 * ui.clock)) / 2
    ui.box(track, ui.theme.raised, None, 4)
    ui.box(FRect(track.left + along * (track.width - width), track.top, width, 8), ui.theme.accent, None, 4)
