"""The Bloch sphere, seen as the goggles' globes are. A pure state is on its surface, and a mixture inside."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pygame import FRect

from ...physics.spin import UNIT_DIRECTIONS, Direction
from ..bench.directions import globe_view
from ..canvas import SMALL, Canvas
from ..theme import faded, mix


def draw_bloch_sphere(canvas: Canvas, rect: FRect, state: Direction, turn: float) -> None:
    """`turn` is how far the sphere is turned about X, which points up, in radians."""
    theme, radius = canvas.theme, min(rect.size) / 2 - 24
    onto_screen = globe_view(turn) * radius

    def flat(points: ArrayLike) -> NDArray[np.float64]:
        return np.asarray(np.asarray(points) @ onto_screen + rect.center)

    canvas.circle(rect.center, radius, theme.background, theme.border)
    half = np.linspace(-math.pi / 2, math.pi / 2, 40) + turn
    near = np.column_stack([np.zeros_like(half), np.sin(half), -np.cos(half)])
    canvas.path(flat(-near), mix(theme.border, theme.background, 0.3), 1.2, dash=5)
    canvas.path(flat(near), theme.border, 1.8)
    for axis, direction in UNIT_DIRECTIONS.items():
        color, end = theme.axes[axis], np.array(direction, dtype=float)
        canvas.path(flat([-end, 0 * end]), mix(color, theme.background, 0.5), 1.2, dash=5)
        canvas.path(flat([0 * end, end]), color, 1.8)
        outward = flat(end) - rect.center
        at = flat(end) + outward * 17 / np.linalg.norm(outward)
        canvas.text(axis.upper(), at.tolist(), SMALL, color, bold=True)
    foot, tip = (0, state[1], state[2]), flat(state).tolist()
    if math.hypot(*foot) > 0.05 and abs(state[0]) > 0.05:
        canvas.path(flat([(0, 0, 0), foot, state]), theme.muted, 1.2, dash=4)
    canvas.halo(tip, 20, faded(theme.accent, 0.5))
    canvas.arrow(rect.center, tip, theme.accent, 4)
    canvas.circle(tip, 4 if math.hypot(*state) > 0.05 else 7, theme.accent)
