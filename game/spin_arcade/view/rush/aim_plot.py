"""A player's own atoms, plotted against their aim, with the cos² curve drawn through them."""

import math
from collections.abc import Sequence

import numpy as np
from pygame import FRect, Vector2

from ..canvas import SMALL
from ..theme import Color, faded
from ..ui import Ui

_BIN_DEGREES = 30
_STRIP = 22  # the height of the rows of single atoms, above and below the curve

Shots = Sequence[tuple[float, bool]]  # for each atom, the angle from the dial and whether it went up


def binned(shots: Shots) -> list[tuple[float, float, int]]:
    """For each range of angles that has atoms: their mean angle, the share that went up, and their number."""
    bins: dict[int, list[tuple[float, bool]]] = {}
    for shot in shots:
        bins.setdefault(round(shot[0] / _BIN_DEGREES), []).append(shot)
    return [
        (sum(angle for angle, _ in group) / len(group), sum(up for _, up in group) / len(group), len(group))
        for _, group in sorted(bins.items())
    ]


def draw_aim_plot(ui: Ui, rect: FRect, players: Sequence[tuple[Shots, Color]], grown: float) -> None:
    """As `grown` goes from 0 to 1, the atoms come in, and then the curve. A second player has squares."""
    theme, size = ui.theme, SMALL / ui.text_scale
    left = ui.text_width("100%", size) + 22
    frame = FRect(rect.left + left, rect.top + 26, rect.width - left - 20, rect.height - 74)
    plot = frame.inflate(0, -2 * _STRIP)

    def place(angle: float, share: float) -> Vector2:
        return Vector2(plot.left + plot.width * angle / 180, plot.bottom - plot.height * share)

    ui.text("Share of your atoms that went up", (rect.left, rect.top + 10), size, theme.muted, "midleft")
    for share in (0, 0.5, 1):
        ui.line(place(0, share), place(180, share), theme.grid, 1)
        ui.text(f"{share:.0%}", place(0, share) - (20, 0), size, theme.muted, "midright")
    for angle in range(0, 181, 45):
        ui.line(place(angle, 0), place(angle, 1), theme.grid, 1)
        ui.text(f"{angle}°", (place(angle, 0).x, frame.bottom + 14), size, theme.muted)
    ui.text("Angle between the dial and the needle", (plot.centerx, rect.bottom - 10), size, theme.muted)
    if not ui.visible:
        return
    if grown > 0.6:
        angles = np.linspace(0, 180 * (grown - 0.6) / 0.4, 61).tolist()
        curve = [place(angle, math.cos(math.radians(angle) / 2) ** 2) for angle in angles]
        ui.path(np.array(curve), theme.gold, 3.5)
        ui.text("cos²(angle / 2)", place(176, 0.86), SMALL + 4, theme.gold, "midright", bold=True)
    for number, (all_shots, color) in enumerate(players):
        shots = all_shots[: round(len(all_shots) * min(1.0, grown / 0.6))]
        for index, (degrees, up) in enumerate(shots):
            lift = (6 + (_STRIP - 8) * (index * 0.618 % 1)) * (-1 if up else 1)
            ui.circle(place(degrees, up) + (0, lift), 2.2, faded(color, 0.6))
        for mean, share, count in binned(shots):
            radius = min(13.0, 3.5 + math.sqrt(count))
            mark = FRect(place(mean, share) - (radius, radius), (2 * radius, 2 * radius))
            ui.box(mark, color, theme.panel, 2 if number else radius, 2)
