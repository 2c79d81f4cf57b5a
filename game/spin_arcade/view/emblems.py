"""Emblems for puzzles. Each fits a circle of radius `size` about a point, and may move with `time`."""

import math

import numpy as np
from pygame import FRect, Vector2

from .boxes import centred
from .canvas import Canvas
from .theme import Color, faded, mix

# The middle of a bomb's ball, in sizes from the middle of the emblem.
BOMB_MIDDLE = Vector2(-0.1, 0.22)


def wheel(canvas: Canvas, at: Vector2, size: float, color: Color, time: float) -> None:
    turn = 40 * math.sin(1.3 * time)
    canvas.circle(at, size * 0.9, None, color, size * 0.16)
    for spoke in (0, 90, 180):
        canvas.line(at, at + Vector2(size * 0.8, 0).rotate(spoke + turn), color, size * 0.13)
    canvas.circle(at, size * 0.27, color)
    canvas.circle(at, size * 0.12, canvas.theme.text)
    canvas.circle(at + Vector2(0, -size * 0.82).rotate(turn), size * 0.14, canvas.theme.text)


def eye(canvas: Canvas, at: Vector2, size: float, color: Color, time: float) -> None:
    along = np.linspace(-1, 1, 25)
    lid = np.column_stack([along * 1.1, 0.66 * (1 - along**2)]) * size
    outline = np.vstack([lid, -lid]) + tuple(at)
    canvas.polygon(outline, mix(canvas.theme.panel, color, 0.2))
    # The line starts and ends in the middle of a lid, where its ends meet without a notch.
    canvas.path(np.vstack([outline[12:], outline[:13]]), color, size * 0.1)
    iris = at + (size * 0.25 * math.sin(1.1 * time), 0)
    canvas.circle(iris, size * 0.44, color)
    canvas.circle(iris, size * 0.22, canvas.theme.background)
    canvas.circle(iris + (size * 0.14, -size * 0.14), size * 0.09, canvas.theme.text)


def spy(canvas: Canvas, at: Vector2, size: float, color: Color, time: float) -> None:
    crown = np.array([(-0.58, -0.1), (-0.4, -0.85), (0, -0.72), (0.4, -0.85), (0.58, -0.1)])
    canvas.polygon(crown * size + tuple(at), color)
    canvas.fill(centred(at + (0, -size * 0.24), size * 1.2, size * 0.1), canvas.theme.panel)
    canvas.box(centred(at + (0, -size * 0.08), size * 2, size * 0.2), color, radius=size * 0.1)
    canvas.line(at + (-size * 0.12, size * 0.42), at + (size * 0.12, size * 0.42), color, size * 0.09)
    for side in (-1, 1):
        lens = at + (side * size * 0.42, size * 0.46)
        canvas.circle(lens, size * 0.33, canvas.theme.background, color, size * 0.09)
        canvas.circle(lens + (size * 0.1 * math.sin(2 * time), 0), size * 0.09, canvas.theme.text)


def pair(canvas: Canvas, at: Vector2, size: float, color: Color, time: float) -> None:
    for side in (-1, 1):
        middle = at + (side * size * (0.55 + 0.04 * math.sin(2 * time)), 0)
        canvas.circle(middle - (0, size * 0.36), size * 0.3, color)
        canvas.box(centred(middle + (0, size * 0.36), size * 0.9, size * 0.64), color, radius=size * 0.3)


def dud(canvas: Canvas, at: Vector2, size: float, color: Color) -> Vector2:
    """A bomb with no spark. Returns the end of its fuse."""
    middle, spark = at + BOMB_MIDDLE * size, at + (size * 0.68, -size * 0.7)
    fuse = [tuple(middle), tuple(at + (size * 0.3, -size * 0.72)), tuple(spark)]
    canvas.path(fuse, canvas.theme.muted, size * 0.08)
    canvas.line(middle, at + (size * 0.23, -size * 0.55), color, size * 0.36)
    canvas.circle(middle, size * 0.68, color)
    canvas.circle(middle - (size * 0.26, size * 0.24), size * 0.13, faded(canvas.theme.text, 0.8))
    return spark


def bomb(canvas: Canvas, at: Vector2, size: float, color: Color, time: float) -> None:
    spark = dud(canvas, at, size, color)
    canvas.halo(spark, size * 0.5, faded(canvas.theme.gold, 0.7 + 0.2 * math.sin(5 * time)))
    canvas.icon("star", spark, canvas.theme.gold, size * 0.44)


def blast(canvas: Canvas, rect: FRect, word: str = "BOOM") -> None:
    turns = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    spikes = np.column_stack([np.cos(turns), np.sin(turns)]) * np.resize([1, 0.6, 0.86, 0.56], 24)[:, None]
    for scale, color in ((0.62, canvas.theme.bad), (0.46, canvas.theme.gold)):
        canvas.polygon(spikes * rect.size * scale + rect.center, color)
    canvas.text(word, rect.center, 36, canvas.theme.on_accent, bold=True)
