"""The needle and the green band. It stands upright, so that more atoms on top lift the needle."""

from pygame import FRect, Vector2

from ...view.boxes import centred
from ...view.theme import faded, mix
from ...view.ui import Ui

_END = 8  # keeps the needle on the track at none and at all
_LEAST_BAND = 0.09


def draw_gauge(
    ui: Ui, track: FRect, band: tuple[float, float] | None, needle: float | None, scoring: bool
) -> None:
    theme = ui.theme

    def height_of(share: float) -> float:
        return track.bottom - _END - (track.height - 2 * _END) * share

    ui.box(track, theme.panel, theme.border, 14, 2)
    if band:
        top, bottom = height_of(max(band[1], _LEAST_BAND)), height_of(min(band[0], 1 - _LEAST_BAND))
        green = FRect(track.left, top - _END, track.width, bottom - top + 2 * _END)
        if scoring:
            ui.glow(green, faded(theme.accent, 0.8), 26, 14)
        ui.box(green, mix(theme.panel, theme.accent, 1 if scoring else 0.55), theme.accent, 14, 3)
        ui.icon("star", green.center, theme.on_accent, 26)
    if needle is None:
        return
    if band and band[0] == band[1] != needle:
        # "All" is drawn as a band, but one stray atom is already outside it.
        needle = min(max(needle, _LEAST_BAND + 0.03), 1 - _LEAST_BAND - 0.03)
    at = Vector2(track.centerx, height_of(needle))
    ui.box(centred(at, track.width + 28, 14), theme.text, theme.background, 7, 2)
    gap = green.centery - at.y if band and not scoring else 0
    if abs(gap) > 70:
        way = Vector2(0, 1 if gap > 0 else -1)
        ui.arrow(at + way * 14, at + way * 52, theme.gold, 7)
