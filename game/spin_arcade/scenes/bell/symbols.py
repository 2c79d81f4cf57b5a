"""The small pictures of a Bell game: questions, answers, verdicts, and what the players carry."""

import numpy as np
from pygame import FRect, Vector2

from ...level.bell.games import UP
from ...view.boxes import centred
from ...view.canvas import Canvas, Place
from ...view.theme import Color, Theme, faded, mix


def player_color(theme: Theme, player: int) -> Color:
    """Returns the colour of Alice (0) or Bob (1)."""
    return theme.axes["yz"[player]]


def verdict_color(theme: Theme, won: bool) -> Color:
    return theme.accent if won else theme.bad


def draw_question(canvas: Canvas, at: Place, question: int, size: float) -> None:
    """The Sun, the Moon or the Bolt, `size` across."""
    theme, at = canvas.theme, Vector2(at)
    if question == 0:
        canvas.circle(at, size * 0.25, theme.gold)
        for turn in range(0, 360, 45):
            ray = Vector2(size, 0).rotate(turn)
            canvas.line(at + ray * 0.36, at + ray * 0.5, theme.gold, max(2, size * 0.08))
    elif question == 1:
        sweep = np.linspace(-1, 1, 21)
        back, hollow = -np.exp(2.2j * sweep), 0.59 - 0.81 * np.exp(-0.5j * np.pi * sweep)
        points = np.concatenate([back, hollow]) * np.exp(-0.5j) * size * 0.46 + complex(*at) + size * 0.04
        canvas.polygon(np.column_stack([points.real, points.imag]), theme.axes["n"])
    else:
        canvas.icon("bolt", at, theme.axes["theta"], size * 1.05)


def draw_answer(canvas: Canvas, at: Place, answer: int, size: float) -> None:
    """Up is an arrow on a solid disc, and down one on a hollow disc, so that a match shows at a glance."""
    theme, up = canvas.theme, answer == UP
    canvas.circle(at, size / 2, theme.text if up else theme.background, theme.text, 2)
    canvas.icon("up" if up else "down", at, theme.background if up else theme.text, size * 0.66)


def draw_verdict(canvas: Canvas, at: Place, won: bool, size: float) -> None:
    """A tick or a cross on a disc."""
    canvas.circle(at, size / 2, verdict_color(canvas.theme, won))
    canvas.icon("check" if won else "close", at, canvas.theme.on_accent, size * 0.7)


def draw_token(canvas: Canvas, at: Place, atom: bool, size: float) -> None:
    """What a player takes along: a card, or an `atom`. An entangled atom has no needle of its own."""
    theme = canvas.theme
    if atom:
        canvas.halo(at, size, faded(theme.atom, 0.6))
        canvas.circle(at, size * 0.36, theme.atom)
        canvas.circle(at, size * 0.18, mix(theme.atom, (255, 255, 255), 0.8))
        return
    canvas.box(centred(at, size * 0.76, size), theme.raised, theme.text, size * 0.12, 2)
    for row in (-0.17, 0.17):
        canvas.fill(centred((at[0], at[1] + size * row), size * 0.4, size * 0.1), theme.muted)


def draw_source(canvas: Canvas, at: Vector2, atoms: bool, size: float) -> None:
    """Where the two cards, or the two `atoms`, set out from."""
    canvas.circle(at, size / 2, canvas.theme.panel, canvas.theme.muted, 2)
    for side in (-1, 1):
        draw_token(canvas, at + (size * 0.16 * side, 0), atoms, size * 0.42)


def draw_ways_out(canvas: Canvas, lane: FRect) -> None:
    """Marks that point from the middle of `lane` to both ends. A line might be taken for a wire."""
    for side, icon in ((-1, "left"), (1, "right")):
        for reach in range(52, int(lane.width / 2) - 8, 40):
            canvas.icon(icon, (lane.centerx + side * reach, lane.centery), canvas.theme.border, 18)


def draw_analyzer(canvas: Canvas, at: Place, angle: float, color: Color, size: float) -> None:
    """A small dial whose pointer stands at `angle`."""
    canvas.circle(at, size / 2, canvas.theme.background, color, 2)
    reach = heading(angle) * size * 0.36
    canvas.arrow(Vector2(at) - reach, Vector2(at) + reach, color, max(2, size * 0.07))


def heading(angle: float) -> Vector2:
    """Returns the direction on screen of an analyzer at `angle`, which runs clockwise from the top."""
    return Vector2(0, -1).rotate(angle)
