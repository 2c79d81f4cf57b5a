"""Putting the goggles on and taking them off."""

from pygame import FRect

from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button
from .bench import Bench

WIDE_BUTTON = 156


def goggles_button(ui: Ui, rect: FRect, worn: bool, key: str = "v") -> bool:
    """Draw the button, with its name if `rect` is wide enough. Returns whether it was pressed."""
    tip = "Goggles: see how each atom was prepared (V)"
    named = rect.width >= 0.9 * WIDE_BUTTON
    # Where words say that they are on, it is not lit, so that the primary button stands out.
    pressed = button(ui, "goggles", rect, active=worn and not named, tip=tip, key=key)
    if not named:
        ui.icon("goggles", rect.center, ui.theme.on_accent if worn else ui.theme.text, 29)
        return pressed
    text, ink = ("Goggles: on", ui.theme.accent) if worn else ("Goggles: off", ui.theme.text)
    room = min(rect.width - 50, ui.text_width("Goggles: off", SMALL, bold=True))
    left = rect.centerx - (room + 38) / 2
    ui.icon("goggles", (left + 16, rect.centery), ink, 29)
    ui.text(text, (left + 38, rect.centery), SMALL, ink, "midleft", True, room)
    return pressed


def offer_goggles(ui: Ui, rect: FRect, bench: Bench) -> None:
    """Draw the button for `bench` in `rect`, and act on it."""
    if goggles_button(ui, rect, bench.view.display.goggles):
        bench.view.display.goggles = not bench.view.display.goggles
        bench.did("goggles")
