"""The big sliding knob of a challenge."""

import math

from pygame import FRect, Vector2

from ...view.boxes import centred
from ...view.input.hotspots import Hotspot
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import focus_ring

_RADIUS = 38


def big_knob(ui: Ui, rect: FRect, notch: int, last: int, shows_arrows: bool) -> int:
    """Draw a knob at a `notch` from 0 to `last`, and return its new notch."""
    theme = ui.theme
    touch = ui.interact(Hotspot("desk:dial", rect, drags=True))
    track = centred(rect.center, rect.width - 2 * _RADIUS, 22)
    if touch.held:
        notch = round((ui.pointer.x - track.left) / track.width * last)
    elif chord := ui.key("left", "right"):
        notch += 1 if chord == "right" else -1
    elif touch.hovered:
        notch += round(ui.wheel())
    notch = min(last, max(0, notch))
    ui.box(track.inflate(22, 0), theme.raised, theme.border, 11)
    for stop in range(last + 1):
        ui.circle((track.left + track.width * stop / last, track.centery), 2.5, theme.border)
    knob = Vector2(track.left + track.width * ui.ease("desk/knob", notch / last, speed=30), track.centery)
    ui.halo(knob, 2 * _RADIUS, faded(theme.accent, 0.5 if ui.enabled else 0))
    ui.circle(knob, _RADIUS, theme.accent if ui.enabled else theme.border)
    for side, icon in ((-1, "left"), (1, "right")):
        ui.icon(icon, knob + (14 * side, 0), theme.on_accent, 28)
        if shows_arrows and track.left < knob.x + 150 * side < track.right:
            tail = knob + (side * (_RADIUS + 22 + 7 * math.sin(5 * ui.clock)), 0)
            ui.arrow(tail, tail + (side * 64, 0), theme.gold, 9)
    focus_ring(ui, rect, touch)
    return notch
