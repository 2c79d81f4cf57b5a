"""A small celebration."""

import numpy as np

from .canvas import Place
from .theme import faded
from .ui import Ui

_PIECES = 70
_SECONDS = 1.8


def confetti(ui: Ui, at: Place, age: float) -> None:
    """Sparks thrown up from a point, `age` seconds ago. Reduced motion leaves them out."""
    if ui.calm or not 0 <= age < _SECONDS:
        return
    ui.awake = True
    turn, speed, size = np.random.default_rng(7).random((3, _PIECES))
    reach = (90 + 330 * speed) * (1 - np.exp(-3.2 * age))
    xs = at[0] + np.cos(turn * 2 * np.pi) * reach * 1.25
    ys = at[1] + np.sin(turn * 2 * np.pi) * reach * 0.75 - 60 * age + 85 * age**2
    for index, place in enumerate(zip(xs.tolist(), ys.tolist(), strict=True)):
        color = faded(ui.theme.series[index % 5], (_SECONDS - age) * 1.6)
        if index % 4:
            ui.circle(place, 2 + round(3 * size[index]), color)
        else:
            ui.icon("star", place, color, 18)
