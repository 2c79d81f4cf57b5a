"""An atom's needle beside its arrow on paper, which turns half as far."""

import math

from pygame import FRect, Vector2

from ..canvas import BODY, Canvas
from ..theme import Color, mix
from .arrow_diagram import ArrowDiagram

_HEADING = 30
# Each direction, by the needle's angle in degrees.
_DIRECTIONS = {0: ("x", "X-up"), 90: ("y", "Y-up"), 180: ("x", "X-down"), 270: ("y", "Y-down")}
_TRAIL = (0.34, 0.5)  # how far out a trail starts, and how far it has spiralled after two turns


class NeedleAndArrowDials:
    """Two dials side by side in `rect`: the `needle` on the left, and the `paper` on the right."""

    def __init__(self, canvas: Canvas, rect: FRect) -> None:
        self._canvas = canvas
        left = FRect(rect.left, rect.top + _HEADING, rect.width / 2, rect.height - _HEADING)
        self.needle_rect, self.paper_rect = left, left.move(left.width, 0)
        self.needle, self.paper = (ArrowDiagram(canvas, side) for side in (left, self.paper_rect))

    def draw(self, degrees: float) -> None:
        """Draw both dials for an arrow `degrees` from X-up, and so for a needle twice as far round."""
        for rect, heading in (
            (self.needle_rect, f"The needle: {2 * degrees:g}°"),
            (self.paper_rect, f"The arrow: {degrees:g}°"),
        ):
            above = FRect(rect.left, rect.top - _HEADING, rect.width, _HEADING - 6)
            self._canvas.text(heading.replace("-", "−"), above, BODY + 2, bold=True)
        self._draw_atom(math.radians(2 * degrees))
        self._draw_paper(math.radians(degrees))

    def _draw_atom(self, angle: float) -> None:
        canvas, theme, dial = self._canvas, self._canvas.theme, self.needle
        canvas.halo(dial.centre, dial.radius * 1.45, mix(theme.atom, theme.panel, 0.45))
        dial.draw_circle()
        canvas.halo(dial.centre, dial.radius, mix(theme.atom, theme.background, 0.55))
        canvas.circle(dial.centre, dial.radius, None, theme.atom, 2.5)
        self._draw_trail(dial, angle)
        for degrees, (axis, name) in _DIRECTIONS.items():
            self._draw_rim_mark(dial, math.radians(degrees), angle, theme.axes[axis], name)
        side = dial.point(angle + math.pi / 2, 0.11) - dial.centre
        for length, color in ((-0.7, mix(theme.muted, theme.background, 0.45)), (0.9, theme.text)):
            blade = (dial.centre + side, dial.point(angle, length), dial.centre - side)
            canvas.polygon([tuple(corner) for corner in blade], color)
        canvas.circle(dial.centre, 6, theme.background, theme.text, 2)
        canvas.circle(dial.point(angle), 11, theme.gold, theme.background, 2)

    def _draw_paper(self, angle: float) -> None:
        theme, dial = self._canvas.theme, self.paper
        dial.draw_circle()
        self._draw_trail(dial, angle)
        for degrees, (axis, name) in _DIRECTIONS.items():
            stop, color = math.radians(degrees / 2), theme.axes[axis]
            if axis == "x":
                dial.draw_axis(stop, color, "")
                dial.draw_projection(angle, stop, color)
            self._draw_rim_mark(dial, stop, angle, color, name)
        # Turning the needle backward reaches Y-down on the opposite side, where later pictures draw it.
        self._draw_rim_mark(dial, -math.pi / 4, angle, theme.axes["y"], "Y-down")
        dial.draw_state(angle, theme.text)

    def _draw_rim_mark(self, dial: ArrowDiagram, stop: float, angle: float, color: Color, name: str) -> None:
        """A named direction on the rim, which lights up as the pointer at `angle` comes to it."""
        at: Vector2 = dial.point(stop)
        if at.distance_to(dial.point(angle)) < dial.radius * 0.1:
            self._canvas.halo(at, 36, color)
        self._canvas.circle(at, 5, color)
        dial.draw_name(stop, color, name)

    def _draw_trail(self, dial: ArrowDiagram, angle: float) -> None:
        """How far the dial has turned. It spirals, so that a second lap can be told from the first."""
        if angle:
            (near, far), count = _TRAIL, math.ceil(abs(angle) * 12)
            turns = [angle * index / count for index in range(count + 1)]
            points = [dial.point(turn, near + (far - near) * abs(turn) / (2 * math.tau)) for turn in turns]
            self._canvas.path([tuple(point) for point in points], self._canvas.theme.accent, 3)
