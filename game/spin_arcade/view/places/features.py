"""Things that stand in more than one place."""

import numpy as np

from ..theme import Color
from .brush import Brush, Heights, arc


def hills(height: float, swell: float, phase: float, pace: float = 3) -> Heights:
    return lambda x: height + swell * (np.sin(pace * x + phase) + 0.4 * np.sin(2.3 * pace * x + 2 * phase))


def mountains(brush: Brush, low: float, high: float, step: float, color: Color) -> None:
    xs = np.array(brush.across(step))
    peaks = brush.rng.uniform(0.6, 1, len(xs)) * np.resize([1, 0.3], len(xs))
    brush.land(lambda x: low + (high - low) * np.interp(x, xs, peaks), color)


def stars(brush: Brush) -> None:
    for x in brush.across(0.022):
        y, size = brush.rng.uniform(0.38, brush.top), brush.rng.random()
        brush.disc(complex(x, y), 0.001 + 0.0014 * size**3, brush.palette.star)


def crescent(brush: Brush, at: complex, radius: float) -> None:
    inner = arc(0, radius, 90, -90)
    edge = np.concatenate([arc(0, radius, -90, 90), 0.4 * inner.real + 1j * inner.imag])
    brush.shape(at + edge * np.exp(-0.5j), brush.palette.star)


def cloud(brush: Brush, at: complex, size: float) -> None:
    puffs = [arc(-0.62, 0.3, 180, 70), arc(-0.12 + 0.14j, 0.42, 160, 35), arc(0.48, 0.4, 110, 0)]
    brush.shape(at + size * np.concatenate(puffs), brush.palette.haze)


def pine(brush: Brush, foot: complex, height: float, color: Color) -> None:
    side = np.array(
        [0.04 - 0.2j, 0.04 + 0.1j, 0.3 + 0.1j, 0.12 + 0.42j, 0.22 + 0.42j, 0.07 + 0.7j, 0.13 + 0.7j]
    )
    brush.shape(foot + height * (np.concatenate([side, [1j], -side[::-1].conj()]) - 0.14j), color)


def woods(brush: Brush, ground: Heights, step: float, height: float, color: Color) -> None:
    """Land with pines on it, which grow taller toward the edges, where no bench stands."""
    for x in brush.across(step):
        tall = height * brush.rng.uniform(0.6, 1) * (0.45 + 0.75 * abs(x / brush.right) ** 2)
        pine(brush, complex(x, ground(np.array([x]))[0]), tall, color)
    brush.land(ground, color)


def windows(brush: Brush, x: float, width: float, top: float, lit_share: float) -> None:
    for column in np.arange(x - width / 2 + 0.016, x + width / 2 - 0.012, 0.021):
        for row in np.arange(top - 0.018, 0.03, -0.03):
            if brush.rng.random() < lit_share:
                brush.block(float(column), 0.008, float(row), brush.palette.lamp, float(row) - 0.012)
