"""How far a magnet turns the spin, seen along its field."""

import math

import numpy as np
from pygame import FRect, Vector2

from ....analysis.beams import mean_spin
from ....lecture.pictures import Topic
from ....physics.exact import solve
from ....physics.spin import precession_period
from ....view.canvas import Canvas
from .moment import LABEL_SIZE, Moment

_NEGLIGIBLE = 1e-6


def spin_turn(topic: Topic) -> tuple[float, float]:
    """The length, up to 1, of the part of the spin that lies across the field, and the degrees it turns."""
    bench, (name,) = topic.bench, topic.magnets
    magnet, arriving = bench.devices[name], solve(bench).inputs.get(name)
    degrees = 360 * magnet.settings["time"] / precession_period(bench.spin)
    if arriving is None or (chance := np.trace(arriving).real) < _NEGLIGIBLE:
        return 0.0, degrees
    before = np.array(mean_spin(bench.spin, arriving / chance))
    # A half turn reverses the part across the field, and keeps the part along it.
    half_turn = bench.with_settings(name, time=precession_period(bench.spin) / 2).devices[name]
    (matrix,) = half_turn.operators(bench.spin)
    after = np.array(mean_spin(bench.spin, matrix @ arriving @ matrix.conj().T / chance))
    return float(np.linalg.norm(before - after) / 2), degrees


def draw_turn(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    if not moment.answered:
        return  # even an empty dial would say that the spin turns
    theme, (length, degrees) = canvas.theme, spin_turn(moment.topic)
    words = min(canvas.text_width("Before", LABEL_SIZE + 4, True) + 16, rect.width / 2)
    radius = min(rect.width - words, rect.height) / 2 - 2
    centre = Vector2(rect.centerx - words / 2, rect.centery)
    canvas.circle(centre, radius, theme.raised, theme.border, 2)

    def tip(angle: float, reach: float) -> Vector2:
        return centre + Vector2(0, -radius * reach).rotate(-angle)

    canvas.arrow(centre, tip(0, length * 0.96), theme.text, 11)
    at, step = Vector2(centre.x + radius + 16, centre.y), canvas.line_height(LABEL_SIZE + 4) / 2
    canvas.text("Before", at - (0, step), LABEL_SIZE + 4, theme.text, "midleft", True, words - 14)
    if length > _NEGLIGIBLE and degrees:
        angles = np.linspace(0, degrees, 2 + math.ceil(degrees / 5)).tolist()
        canvas.path([tuple(tip(angle, length * 0.5)) for angle in angles], theme.gold, 5)
    canvas.arrow(centre, tip(degrees, length * 0.9), theme.gold, 7)
    canvas.text("After", at + (0, step), LABEL_SIZE + 4, theme.gold, "midleft", True, words - 14)
    canvas.circle(centre, 8, theme.text)
