"""The flat picture of a two-state atom: arrows in a unit circle.

Angles are radians, clockwise from straight up, which is how the atom's needle turns.
"""

import math

from pygame import FRect, Vector2

from ..canvas import SMALL, Canvas
from ..theme import Color, mix

_MARGIN = 30
_SIDE_MARGIN = 54
_CLEARANCE = 11


class ArrowDiagram:
    """Draws on `canvas`, in the largest circle that leaves room for labels in `rect`."""

    def __init__(self, canvas: Canvas, rect: FRect) -> None:
        self._canvas = canvas
        self.centre = Vector2(rect.center)
        self._half_width = rect.width / 2
        self.radius = min(rect.width / 2 - _SIDE_MARGIN * canvas.text_scale, rect.height / 2 - _MARGIN)

    def point(self, angle: float, length: float = 1) -> Vector2:
        return self.centre + Vector2(math.sin(angle), -math.cos(angle)) * self.radius * length

    def angle_at(self, point: Vector2) -> float:
        return math.atan2(point.x - self.centre.x, self.centre.y - point.y)

    def draw_circle(self) -> None:
        canvas, theme = self._canvas, self._canvas.theme
        canvas.circle(self.centre, self.radius, theme.background, theme.border)
        for step in range(24):
            angle = step * math.tau / 24
            canvas.line(self.point(angle, 0.96 if step % 3 else 0.92), self.point(angle), theme.border, 1.2)

    def draw_axis(self, angle: float, color: Color, name: str) -> None:
        """One of an analyzer's arrows, carried on backwards so that a perpendicular can land there."""
        faint = mix(color, self._canvas.theme.background, 0.55)
        self._canvas.line(self.centre, self.point(angle, -1), faint, 1.5, dash=5)
        self._canvas.arrow(self.centre, self.point(angle), color, 2.5)
        self.draw_name(angle, color, name)

    def draw_name(self, angle: float, color: Color, name: str) -> None:
        """Write `name` just outside the circle at `angle`, on two lines where one would not fit."""
        canvas, across, down = self._canvas, math.sin(angle), -math.cos(angle)
        room = self._half_width - (self.radius + _CLEARANCE) * abs(across)
        fits = abs(across) < 0.5 or canvas.text_width(name, SMALL, bold=True) <= room
        lines = [name] if fits else name.split("-")
        width = max(canvas.text_width(line, SMALL, bold=True) for line in lines)
        height = (SMALL + 2) * canvas.text_scale
        half = Vector2(width * across, height * len(lines) * down) / 2 / max(abs(across), abs(down))
        at = self.point(angle) + Vector2(across, down) * _CLEARANCE + half
        for index, line in enumerate(lines):
            canvas.text(line, at + (0, height * (index - (len(lines) - 1) / 2)), SMALL, color, bold=True)

    def draw_projection(self, angle: float, axis: float, color: Color) -> None:
        """Project the arrow at `angle` onto an `axis`: the perpendicular, and the amplitude it marks off."""
        canvas, tip, foot = self._canvas, self.point(angle), self.point(axis, math.cos(angle - axis))
        if min(foot.distance_to(tip), foot.distance_to(self.centre)) > 12:
            across, back = (tip - foot).normalize() * 9, (self.centre - foot).normalize() * 9
            corner = [foot + across, foot + across + back, foot + back]
            canvas.path([tuple(point) for point in corner], canvas.theme.muted, 1.2)
        if foot.distance_to(tip) > 2:
            canvas.line(tip, foot, canvas.theme.muted, 1.5, dash=5)
        if foot.distance_to(self.centre) > 2:
            canvas.line(self.centre, foot, color, 7)

    def draw_state(self, angle: float, color: Color, width: float = 4.5) -> None:
        self._canvas.arrow(self.centre, self.point(angle), color, width)
        self._canvas.circle(self.centre, 4, color)

    def draw_badge(self, angle: float, place: int, color: Color, letter: str) -> None:
        """A lettered disc on the arrow at `angle`. Each `place` is further in, for arrows that coincide."""
        canvas, at = self._canvas, self.point(angle, 1 - (34 + 25 * place) / self.radius)
        canvas.circle(at, 12, color, canvas.theme.background, 2)
        canvas.text(letter, at, SMALL, canvas.theme.background, bold=True)

    def draw_trial_state(self, angle: float, color: Color) -> None:
        self.draw_state(angle, color, 2.5)
        self._canvas.circle(self.point(angle), 10, None, color, 2)
