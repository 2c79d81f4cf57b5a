"""The arrow diagram and the small charts that go with a question."""

import numpy as np
from pygame import FRect, Vector2

from ...campaign.steps import Diagram
from ...files.expressions import parse_formula
from ...view.canvas import SMALL
from ...view.theme import mix
from ...view.ui import Ui

DIAGRAM_HEIGHT = 230
_RADIUS = 84
_UP_ARROWS = {"x": 0, "y": 45}
_CURVE_POINTS = 61


def arrow_tip(rect: FRect, degrees: float, reach: float = _RADIUS) -> Vector2:
    return Vector2(rect.center) + Vector2(reach, 0).rotate(-degrees)


def draw_diagram(ui: Ui, rect: FRect, diagram: Diagram) -> None:
    theme = ui.theme
    ui.circle(rect.center, _RADIUS, theme.background, theme.border)
    for axis in diagram.axes:
        color = theme.axes[axis]
        for word, degrees in (("up", _UP_ARROWS[axis]), ("down", _UP_ARROWS[axis] + 90)):
            tip = arrow_tip(rect, degrees)
            ui.line(rect.center, arrow_tip(rect, degrees + 180), mix(color, theme.background, 0.6), 1.5, 5)
            ui.arrow(rect.center, tip, color, 2.5)
            anchor = {0: "midleft", 45: "bottomleft", 90: "midbottom", 135: "bottomright"}[degrees]
            at = arrow_tip(rect, degrees, _RADIUS + 6)
            ui.text(f"{axis.upper()}-{word}", at, SMALL / ui.text_scale, color, anchor)
    if diagram.arrow is not None:
        ui.arrow(rect.center, arrow_tip(rect, diagram.arrow), theme.text, 4)


def draw_curve(ui: Ui, rect: FRect, curve: str, span: tuple[float, float], at: float | None = None) -> None:
    """A share from 0 to 1 over a span of settings, with the setting `at` marked."""
    formula, (low, high) = parse_formula(curve), span

    def point(setting: float) -> tuple[float, float]:
        share = min(1.0, max(0.0, formula(setting).real))
        return rect.left + rect.width * (setting - low) / (high - low), rect.bottom - rect.height * share

    ui.box(rect.inflate(8, 8), ui.theme.background, radius=6)
    ui.line(rect.midleft, rect.midright, ui.theme.grid, 1)
    ui.path([point(setting) for setting in np.linspace(low, high, _CURVE_POINTS).tolist()], ui.theme.accent)
    if at is not None:
        ui.circle(point(at), 6, ui.theme.gold)
        share = f"{formula(at).real:.0%}"
        ui.text(share, (rect.centerx, rect.top + 10), SMALL, ui.theme.gold, bold=True)
