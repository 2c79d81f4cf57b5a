"""The arrow diagram and the small charts that go with a question."""

import math
from collections.abc import Iterator

import numpy as np
from pygame import FRect, Vector2

from ....analysis.notation import decimal, percent
from ....level.steps.passing import OUT_OF
from ....level.variants import Diagram
from ....physics.parsing.expressions import parse_formula
from ....view.canvas import SMALL
from ....view.charts.arrow_diagram import ArrowDiagram
from ....view.theme import Color
from ....view.ui import Ui

_EXIT_ARROWS = {"x": (0, 90), "y": (45, -45)}  # degrees, with the signs that the instruments use
_CURVE_POINTS = 61
_CHANCE_IN_COUNTS = "{count} of {whole}"


def _exits(ui: Ui, diagram: Diagram) -> Iterator[tuple[str, float, Color]]:
    for axis in diagram.axes:
        for word, degrees in zip(("up", "down"), _EXIT_ARROWS[axis], strict=True):
            yield f"{axis.upper()}-{word}", math.radians(degrees), ui.theme.axes[axis]


def arrow_tip(ui: Ui, rect: FRect, degrees: float) -> Vector2:
    return ArrowDiagram(ui, rect).point(math.radians(degrees))


def draw_diagram(ui: Ui, rect: FRect, diagram: Diagram, arrow: float | None) -> ArrowDiagram:
    """With a state's `arrow` and its shadows. Those on two analyzers at once would be a tangle."""
    chart = ArrowDiagram(ui, rect)
    chart.draw_circle()
    for name, angle, color in _exits(ui, diagram):
        chart.draw_axis(angle, color, name)
        if arrow is not None and len(diagram.axes) == 1:
            chart.draw_projection(math.radians(arrow), angle, color)
    if arrow is not None:
        chart.draw_state(math.radians(arrow), ui.theme.text)
    return chart


def readings_height(ui: Ui) -> float:
    return 2 * ui.line_height(SMALL)


def draw_readings(
    ui: Ui, rect: FRect, diagram: Diagram, arrow: float, chances: bool, in_counts: bool = False
) -> None:
    """An arrow's shadows, or the chances that they give, or both where there is room.

    Where only some of the atoms fired have the arrow, its chances are given `in_counts`.
    """
    width = rect.width / len(diagram.axes)
    for index, (name, angle, color) in enumerate(_exits(ui, diagram)):
        shadow = math.cos(math.radians(arrow) - angle)
        length, chance = f"shadow {decimal(shadow, 2)}", percent(shadow**2, 0)
        if in_counts:
            chance = _CHANCE_IN_COUNTS.format(count=round(OUT_OF * shadow**2), whole=OUT_OF)
        text = length if not chances else chance if len(diagram.axes) > 1 else f"{length}, so {chance}"
        at = (rect.left + width * (index // 2), rect.top + rect.height * (index % 2 + 0.5) / 2)
        ui.text(f"{name}: {text}", at, SMALL, color, "midleft", bold=True, width=width)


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
        ui.line(point(at), (point(at)[0], rect.bottom), ui.theme.gold, 1.5, 4)
        ui.circle(point(at), 6, ui.theme.gold)
