"""The nine places. Each keeps low, with its landmarks toward the edges, so that the bench has the middle."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..theme import Color
from .brush import Brush, arc
from .features import cloud, crescent, hills, mountains, pine, stars, windows, woods


def _night_city(brush: Brush) -> None:
    colors, rng = brush.palette, brush.rng
    stars(brush)
    crescent(brush, complex(0.72 * brush.left, brush.top - 0.27), 0.04)
    for x in brush.across(0.085):
        top, width = rng.uniform(0.24, 0.33) + 0.09 * (x / brush.right) ** 2, rng.uniform(0.06, 0.1)
        if (roof := rng.random()) < 0.2:
            brush.disc(complex(x, top), width * 0.42, colors.far)
        elif roof < 0.4:
            brush.shape(complex(x, top) + np.array([-0.012, 0.07j, 0.012]), colors.far)
        brush.block(x, width, top, colors.far)
        windows(brush, x, width, top, 0.04)
    for color, step, low, high in ((colors.middle, 0.11, 0.19, 0.27), (colors.near, 0.13, 0.12, 0.19)):
        for x in brush.across(step):
            top, width = rng.uniform(low, high), rng.uniform(0.08, 0.13)
            brush.block(x + 0.02, 0.014, top + 0.012, color)
            brush.block(x, width, top, color)
            windows(brush, x, width, top, 0.2)


def _fairground(brush: Brush) -> None:
    colors, hub = brush.palette, complex(0.72 * brush.left, 0.4)
    stars(brush)
    brush.land(hills(0.22, 0.018, 1), colors.far)
    track = hills(0.27, 0.055, 2.2, 8)
    xs = np.linspace(0.35 * brush.right, brush.right + 0.02, 120)
    rail = xs + 1j * (0.15 + (track(xs) - 0.1) * np.clip((xs - xs[0]) * 5, 0, 1))
    brush.line(rail, colors.middle, 0.006)
    for point in rail[:: max(1, round(0.03 / (xs[1] - xs[0])))]:
        brush.line([point, point.real], colors.middle)
    for radius in (0.2, 0.175, 0.07):
        brush.line(arc(hub, radius), colors.middle, 0.004)
    for car in arc(hub, 0.2)[:-1:6]:
        brush.line([hub, car], colors.middle)
        brush.shape(arc(car - 0.012j, 0.019, 180, 360), colors.middle)
        brush.disc(car, 0.005, colors.lamp)
    brush.line([hub.real - 0.12, hub, hub.real + 0.12], colors.middle, 0.009)
    brush.disc(hub, 0.016, colors.middle)
    tips = [complex(x, brush.rng.uniform(0.21, 0.26)) for x in brush.across(0.3)]
    for tip, following in pairwise(tips):
        along = np.linspace(0, 1, 13)
        string = tip + (following - tip) * along - 0.14j * along * (1 - along)
        brush.line(string, colors.near, 0.002)
        for bulb in string[1:-1]:
            brush.disc(bulb - 0.004j, 0.0035, colors.lamp)
    for tip in tips:
        side = np.array([0.03 - 0.04j, 0.1 - 0.08j, 0.088 - 0.085j, 0.095 - 0.3j])
        brush.shape(tip + np.concatenate([-side[::-1].conj(), [0], side]), colors.near)
        brush.shape(tip + np.array([-0.01j, 0.035j, 0.028 + 0.026j, 0.002 + 0.018j]), colors.near)
        brush.shape(tip + np.array([-0.022 - 0.16j, -0.1j, 0.022 - 0.16j]), colors.lamp)
    brush.land(hills(0.08, 0.004, 0), colors.near)


def _windmill(brush: Brush, foot: complex, height: float, color: Color) -> None:
    brush.shape(
        foot + height * np.array([-0.2 - 0.2j, -0.11 + 0.85j, 1.02j, 0.11 + 0.85j, 0.2 - 0.2j]), color
    )
    sail = np.array([-0.015j, 0.72 - 0.015j, 0.72 + 0.15j, 0.2 + 0.12j, 0.2 + 0.015j, 0.015j])
    for turn in brush.rng.uniform(0.4, 1.1) + np.arange(4) * np.pi / 2:
        brush.shape(foot + height * (0.85j + sail * np.exp(1j * turn)), color)
    brush.block(
        foot.real, 0.06 * height, foot.imag + 0.4 * height, brush.palette.lamp, foot.imag + 0.3 * height
    )


def _windy_hills(brush: Brush) -> None:
    colors = brush.palette
    stars(brush)
    for x, y, size in ((-0.7, 0.68, 0.11), (0.1, 0.76, 0.07), (0.78, 0.6, 0.13)):
        cloud(brush, complex(x * brush.right, y), size)
    for rank in range(-3, 4):  # geese, which fly as an arrow
        bird = complex(0.55 * brush.right - 0.035 * abs(rank), 0.76 + 0.016 * rank)
        brush.line(bird + np.array([-0.011 + 0.005j, 0, 0.011 + 0.006j]), colors.star, 0.002)
    layers = (
        (hills(0.27, 0.03, 0.5), colors.far, ((-0.3, 0.055), (0.4, 0.065))),
        (hills(0.2, 0.035, 2.6), colors.middle, ((0.82, 0.13),)),
        (hills(0.13, 0.03, 4.4, 2), colors.near, ((-0.8, 0.2),)),
    )
    for ground, color, mills in layers:
        for share, height in mills:
            x = share * brush.right
            _windmill(brush, complex(x, ground(np.array([x]))[0]), height, color)
        brush.land(ground, color)


def _lake_with_a_bridge(brush: Brush) -> None:
    colors = brush.palette
    stars(brush)
    crescent(brush, complex(0.74 * brush.right, brush.top - 0.3), 0.042)
    woods(brush, hills(0.3, 0.02, 2), 0.03, 0.06, colors.far)
    brush.block(0, 3 * brush.right, 0.24, colors.middle)
    for x in (-0.17, 0.17):  # The ripples from under two arches cross.
        for radius in np.arange(0.07, 0.6, 0.075):
            brush.line(arc(complex(x, 0.215), float(radius), 180, 360, 0.3), colors.haze, 0.002)
    deck = np.linspace(-0.5, 0.5, 60)
    rail = deck + 1j * (0.325 - 0.3 * deck**2)
    arches = [arc(complex(x, 0.21), 0.125, 0, 180, 0.62) for x in (0.17, -0.17)]
    brush.shape(np.concatenate([[-0.5 + 0.21j], rail - 0.018j, [0.5 + 0.21j], *arches]), colors.near)
    brush.line(rail, colors.near)
    for post in rail[::2]:
        brush.line([post, post - 0.02j], colors.near, 0.002)
    for post in rail[[8, 22, 37, 51]]:
        brush.line([post, post + 0.03j], colors.near)
        brush.disc(post + 0.034j, 0.006, colors.lamp)

    def banks(x: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.asarray(0.3 * np.tanh(np.maximum(abs(x) - 0.3, 0) * 6) - 0.05)

    for x in (x for x in brush.across(0.055) if abs(x) > 0.5):
        pine(brush, complex(x, banks(np.array([x]))[0]), brush.rng.uniform(0.09, 0.19), colors.near)
    brush.land(banks, colors.near)


def _northern_lights(brush: Brush) -> None:
    colors = brush.palette
    xs = np.linspace(brush.left - 0.02, brush.right + 0.02, 300)
    for height, phase in ((0.54, 0.4), (0.72, 2.9)):
        hem = xs + 1j * (height + 0.06 * np.sin(3.1 * xs + phase) + 0.02 * np.sin(9 * xs + phase))
        brush.curtain(hem, 0.15 + 0.05 * np.sin(11 * xs + phase) + 0.015 * np.sin(47 * xs), colors.aurora)
    stars(brush)
    mountains(brush, 0.2, 0.42, 0.14, colors.far)
    mountains(brush, 0.14, 0.28, 0.11, colors.middle)
    woods(brush, hills(0.12, 0.012, 1), 0.05, 0.17, colors.near)


def _gear(brush: Brush, at: complex, teeth: int, color: Color) -> None:
    steps, radius = np.arange(4 * teeth), 0.0095 * teeth
    rim = (radius + np.where(steps % 4 < 2, 0.02, 0)) * np.exp(0.5j * np.pi * steps / teeth)
    brush.shape(np.concatenate([at + rim, [at + rim[0]], arc(at, 0.72 * radius, 360, 0)]), color)
    for spoke in arc(at, 0.75 * radius, 15, 375)[:-1:12]:
        brush.line([at, spoke], color, 0.012)
    brush.disc(at, 0.2 * radius, color)


def _clockwork_factory(brush: Brush) -> None:
    colors, rng = brush.palette, brush.rng
    stars(brush)
    _gear(brush, complex(brush.left + 0.1, 0.3), 18, colors.far)
    _gear(brush, complex(brush.left + 0.385, 0.235), 10, colors.far)
    _gear(brush, complex(brush.right - 0.2, 0.26), 14, colors.far)
    _gear(brush, complex(brush.right - 0.035, 0.43), 8, colors.far)
    for x in brush.across(0.42):
        top = rng.uniform(0.28, 0.36)
        for puff in range(3):
            cloud(brush, complex(x + 0.02 + 0.045 * puff, top + 0.015 + 0.035 * puff), 0.022 + 0.012 * puff)
        brush.shape([x - 0.022, x - 0.012 + 1j * top, x + 0.012 + 1j * top, x + 0.022], colors.middle)
        brush.block(x, 0.032, top, colors.middle, top - 0.012)
    brush.land(lambda x: 0.18 + 0.04 * (x / 0.09 % 1), colors.middle)
    for x in brush.across(0.27):
        top, width = rng.uniform(0.13, 0.17), rng.uniform(0.17, 0.24)
        brush.shape(arc(complex(x, top), width / 2, 0, 180, 0.3), colors.near)
        brush.block(x, width, top, colors.near)
        windows(brush, x, width, top, 0.35)


def _palm(brush: Brush, foot: complex, height: float) -> None:
    along = np.linspace(0, 1, 12)
    trunk = foot + height * (1j * along + 0.2 * along**2)
    brush.line(trunk, brush.palette.near, 0.008)
    for turn in np.radians([-5, 30, 65, 115, 150, 185]):
        rib = 0.5 * along * np.exp(1j * turn) - 0.22j * along**2
        frond = np.concatenate([rib, (rib + 0.3j * along * (1 - along))[::-1]])
        brush.shape(trunk[-1] + height * frond, brush.palette.near)


def _three_pyramids(brush: Brush) -> None:
    colors = brush.palette
    stars(brush)
    crescent(brush, complex(0.75 * brush.right, brush.top - 0.28), 0.045)
    for share, height in ((0.2, 0.125), (0.46, 0.185), (0.8, 0.26)):
        foot = complex(share * brush.right, 0.175)
        brush.shape(foot + height * np.array([-1.15, 1j, 1.15]), colors.far)
        brush.shape(foot + height * np.array([-1.15, 1j, -0.3]), colors.middle)
    brush.land(hills(0.2, 0.014, 2), colors.middle)
    for share, height in ((-0.9, 0.24), (-0.76, 0.18), (-0.63, 0.13)):
        _palm(brush, complex(share * brush.right, 0.11), height)
    brush.land(hills(0.13, 0.02, 4, 2.4), colors.near)


def _dish(brush: Brush, foot: complex, facing: int) -> None:
    color, mount, tilt = brush.palette.near, foot + 0.085j, np.exp(-0.6j * facing)
    brush.shape([foot - 0.035 - 0.03j, mount, foot + 0.035 - 0.03j], color)
    brush.shape(mount + tilt * arc(0.038j, 0.085, 180, 360, 0.5), color)
    brush.line(mount + tilt * np.array([-0.06 + 0.036j, 0.11j, 0.06 + 0.036j]), color)
    brush.disc(mount + tilt * 0.11j, 0.007, brush.palette.lamp)


def _two_observatories(brush: Brush) -> None:
    """Far apart, two dishes listen to one pair of stars."""
    colors, twins = brush.palette, complex(0, brush.top - 0.25)
    stars(brush)
    brush.line(arc(twins, 0.06, squash=0.35), colors.haze, 0.002)
    for side in (-1, 1):
        brush.disc(twins + side * (0.052 + 0.01j), 0.008, colors.star)
    mountains(brush, 0.18, 0.3, 0.13, colors.far)
    brush.land(hills(0.17, 0.015, 3), colors.middle)
    peak = 0.8 * brush.right
    for side in (-1, 1):
        _dish(brush, complex(side * peak, 0.25), -side)
    brush.land(
        lambda x: 0.09 + 0.16 * np.exp(-(((abs(x) - peak) / 0.24) ** 2)) + 0.003 * np.sin(40 * x), colors.near
    )


def _open_sea(brush: Brush) -> None:
    colors, lantern = brush.palette, complex(0.82 * brush.right, 0.46)
    stars(brush)
    cloud(brush, complex(0.7 * brush.left, 0.62), 0.12)
    cloud(brush, complex(0.45 * brush.left, 0.7), 0.07)
    brush.land(lambda x: 0.26 + 0.003 * np.sin(60 * x), colors.far)
    boat = complex(0.72 * brush.left, 0.25)
    for part in (
        [-0.05 + 0.016j, 0.055 + 0.016j, 0.035, -0.04],
        [0.022j, 0.12j, 0.048 + 0.022j],
        [-0.006 + 0.022j, -0.006 + 0.1j, -0.042 + 0.022j],
    ):
        brush.shape(boat + np.array(part), colors.near)
    brush.land(lambda x: 0.205 + 0.011 * np.sin(27 * x) * np.cos(2.4 * x), colors.middle)
    side = np.array(
        [0.026 + 0.016j, 0.018 + 0.016j, 0.018 - 0.016j, 0.032 - 0.016j, 0.021 - 0.03j, 0.036 - 0.26j]
    )
    brush.shape(lantern + np.concatenate([-side[::-1].conj(), [0.045j], side]), colors.near)
    brush.block(lantern.real, 0.024, lantern.imag + 0.012, colors.lamp, lantern.imag - 0.012)
    rock = np.array(
        [-0.19 + 0.1j, -0.12 + 0.2j, -0.08 + 0.205j, -0.05 + 0.24j, 0.07 + 0.235j, 0.2 + 0.17j, 0.24 + 0.1j]
    )
    brush.shape(lantern.real + rock, colors.near)
    brush.land(lambda x: 0.14 + 0.02 * np.sin(15 * x + 1) * np.cos(1.7 * x + 1), colors.near)


# By the name that a chapter's file gives its backdrop.
PLACES: dict[str, Callable[[Brush], None]] = {
    "stars": _night_city,
    "dial": _fairground,
    "arrows": _windy_hills,
    "ripples": _lake_with_a_bridge,
    "field": _northern_lights,
    "gears": _clockwork_factory,
    "triangles": _three_pyramids,
    "waves": _open_sea,
    "braid": _two_observatories,
}
