"""Putting the goggles on and taking them off."""

from pygame import FRect, Vector2

from ...view.bench.goggles import draw_goggles
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button
from .bench import Bench

WIDE_BUTTON = 124


def toggle_goggles(bench: Bench) -> None:
    """Put them on or take them off."""
    bench.view.display.goggles ^= True
    bench.did("goggles")


def goggles_button(ui: Ui, rect: FRect, worn: bool, key: str = "v") -> bool:
    """Draw the button, with its name if `rect` is wide enough. Returns whether it was pressed."""
    tip = "Goggles: see which way each atom's spin points (V)"
    pressed = button(ui, "goggles", rect, active=worn, tip=tip, key=key)
    ink, named = ui.theme.on_accent if worn else ui.theme.text, rect.width >= WIDE_BUTTON
    draw_goggles(ui, Vector2(rect.left + 26 if named else rect.centerx, rect.centery), 29, ink)
    if named:
        ui.text("Goggles", (rect.left + 48, rect.centery), SMALL, ink, "midleft", True, rect.width - 52)
    return pressed


def offer_goggles(ui: Ui, rect: FRect, bench: Bench) -> None:
    """Draw the button for `bench` in `rect`, and act on it."""
    if goggles_button(ui, rect, bench.view.display.goggles):
        toggle_goggles(bench)
