"""A direction shown as a compass needle, for players who have not met the angle θ."""

from pygame import Vector2

from ..canvas import Place
from ..theme import Color
from ..ui import Ui
from .parts import Part
from .view import BenchView


def draw_compass(ui: Ui, at: Place, radius: float, bearing: float, color: Color) -> None:
    """X up points up the screen, and Y up to the right."""
    reach = Vector2(0, -radius).rotate(bearing)
    ui.arrow(Vector2(at) - reach, Vector2(at) + reach, color, radius / 4)


def draw_analyzer_compass(ui: Ui, view: BenchView, name: str, angle: float) -> None:
    """Covers an analyzer's θ and its poles with a plain arrow that points the same way."""
    at, radius = view.rect_of(Part(name, "letter")).center, 0.54 * view.camera.zoom
    ui.circle(at, radius, ui.theme.background, ui.theme.axes["theta"], 2.5)
    draw_compass(ui, at, 0.72 * radius, angle, ui.theme.text)
