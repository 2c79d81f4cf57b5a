"""The rival: a cat with a bow tie. It is painted large and shrunk, and each pose is kept as a picture."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import pygame
from pygame import FRect, Surface, Vector2

from ..canvas import Canvas
from ..pixels.sprite_cache import cached_sprite
from ..theme import Color

_Point = tuple[float, float]

# The cat is designed on a grid of this size.
_WIDTH, _HEIGHT = 124, 112
ASPECT = _WIDTH / _HEIGHT
_MIDDLE = 54
_FUR, _SHADE, _STRIPE, _OUTLINE = (236, 231, 255), (208, 200, 244), (164, 152, 224), (92, 82, 160)
_INK, _PINK, _IRIS, _WHITE = (26, 22, 56), (255, 122, 178), (190, 244, 100), (255, 255, 255)
_TIE, _KNOT, _SWEAT = (255, 122, 112), (255, 214, 92), (96, 200, 255)
_LARGEST_PAINTING = 700  # pixels high

_FIDGET_EVERY, _SWISH_SECONDS, _BLINK = 5.0, 1.4, (0.5, 0.66)
_TAIL_POSES = 4  # to each side
_HOP_SECONDS = 0.4


class _Face(NamedTuple):
    """`lid` is how much of the eye is covered, `gaze` where it looks, and `ears` how far they droop."""

    lid: float
    gaze: _Point
    pupil: float
    mouth: str
    ears: float = 0
    eye: float = 9


FACES = {
    "smug": _Face(0.42, (1, 1), 2.2, "smirk"),
    "pleased": _Face(1, (0, 0), 0, "grin"),
    "watching": _Face(0, (2.5, 1), 4.2, "smile"),
    "nervous": _Face(0.1, (3, 0), 3, "wobble", 5),
    "shocked": _Face(0, (0, 0), 1.6, "gasp", -2, 11.5),
    "sheepish": _Face(0.25, (-2.5, 2.5), 4, "smile", 11),
}


def is_moving(seconds: float) -> bool:
    """Whether the cat is in the middle of a movement, so many `seconds` after its mood began."""
    return seconds % _FIDGET_EVERY < _SWISH_SECONDS + 0.1


def draw_cat(canvas: Canvas, rect: FRect, mood: str, seconds: float | None = None) -> Vector2:
    """Draw the cat as tall as `rect`, at its left. Returns where its mouth is.

    It hops as a mood begins, and blinks and swishes its tail as the `seconds` go by. With None it is still.
    """
    unit, at = rect.height / _HEIGHT, Vector2(rect.topleft)
    mouth = at + Vector2(_MIDDLE, 58) * unit
    if not canvas.visible:
        return mouth
    phase = _FIDGET_EVERY if seconds is None else seconds % _FIDGET_EVERY
    swish = math.sin(2 * math.pi * phase / _SWISH_SECONDS) if phase < _SWISH_SECONDS else 0
    if seconds is not None and seconds < _HOP_SECONDS:
        at.y -= math.sin(math.pi * seconds / _HOP_SECONDS) * unit * (9 if mood == "shocked" else 3)
    pixels, outlined = max(8, round(rect.height * canvas.scale)), not canvas.theme.dark
    shadow = FRect(rect.left + 20 * unit, rect.top + 103 * unit, 72 * unit, 9 * unit)
    canvas.box(shadow, (0, 0, 0, 70 if canvas.theme.dark else 35), radius=shadow.height)
    canvas.image(_tail(pixels, mood == "shocked", round(swish * _TAIL_POSES), outlined), at, "topleft")
    canvas.image(_body(pixels, mood, _BLINK[0] < phase < _BLINK[1], outlined), at, "topleft")
    return mouth


class _Brush:
    """Paints in the units of the grid, for a picture that will be `pixels` high."""

    def __init__(self, pixels: int, edge: Color) -> None:
        self._size = round(pixels * ASPECT), pixels
        self._scale = pixels * max(2, min(4, _LARGEST_PAINTING // pixels)) / _HEIGHT
        self._surface = Surface((_WIDTH * self._scale, _HEIGHT * self._scale), pygame.SRCALPHA)
        self._surface.fill((*edge, 0))  # Shrinking blends the edges with this colour.

    def finished(self) -> Surface:
        return pygame.transform.smoothscale(self._surface, self._size)

    def oval(self, color: Color, x: float, y: float, across: float, down: float) -> None:
        pygame.draw.ellipse(self._surface, color, self._scaled(x, y, across, down))

    def block(self, color: Color, x: float, y: float, across: float, down: float, corner: float) -> None:
        area = self._scaled(x, y, across, down)
        pygame.draw.rect(self._surface, color, area, border_radius=round(corner * self._scale))

    def stroke(self, color: Color, points: Iterable[_Point], width: float) -> None:
        """A line with round ends and corners."""
        corners = [Vector2(point) * self._scale for point in points]
        for start, end in pairwise(corners):
            steps = max(1, round(start.distance_to(end) / 1.5))
            for step in range(steps + 1):
                pygame.draw.circle(
                    self._surface, color, start.lerp(end, step / steps), width * self._scale / 2
                )

    def shape(self, color: Color, points: list[_Point], rounding: float = 0) -> None:
        pygame.draw.polygon(self._surface, color, [Vector2(point) * self._scale for point in points])
        if rounding:
            self.stroke(color, [*points, points[0]], 2 * rounding)

    def _scaled(self, x: float, y: float, across: float, down: float) -> FRect:
        return FRect([side * self._scale for side in (x - across, y - down, 2 * across, 2 * down)])


def _arc(x: float, y: float, across: float, down: float) -> list[_Point]:
    """Half an oval, which hangs below its middle if `down` is positive."""
    return [
        (x - across * math.cos(turn), y + down * math.sin(turn))
        for turn in (n * math.pi / 10 for n in range(11))
    ]


@cached_sprite
def _tail(pixels: int, frizzed: bool, pose: int, outlined: bool) -> Surface:
    brush, lean = _Brush(pixels, _OUTLINE if outlined else _FUR), pose / _TAIL_POSES
    points: list[_Point] = [(76, 98), (100, 94), (94, 84), (109, 79), (103, 69), (116 + 2 * lean, 62)]
    if not frizzed:
        at, points = Vector2(74, 99), []
        for joint in range(18):
            points.append((at.x, at.y))
            at += Vector2(3.3, 0).rotate(-max(0, joint - 4) * (11.5 + 3 * lean))
    if outlined:
        brush.stroke(_OUTLINE, points, 11.5)
    brush.stroke(_FUR, points, 8.5)
    brush.stroke(_STRIPE, points[-1:] * 2 if frizzed else points[-3:], 8.5)
    return brush.finished()


@cached_sprite
def _body(pixels: int, mood: str, blinking: bool, outlined: bool) -> Surface:
    brush, face = _Brush(pixels, _OUTLINE if outlined else _FUR), FACES[mood]
    if outlined:
        _paint_silhouette(brush, face, _OUTLINE, 1.5)
    _paint_silhouette(brush, face, _FUR, 0)
    brush.block(_SHADE, _MIDDLE, 73, 23, 6, 6)
    brush.block(_FUR, _MIDDLE, 48, 38, 26, 23)
    for offset, length in ((-9, 7), (0, 10), (9, 7)):
        brush.stroke(_STRIPE, [(_MIDDLE + offset, 25), (_MIDDLE + offset, 24 + length)], 3.4)
    for side in (-1, 1):
        _paint_side(brush, face, side)
        _paint_eye(brush, face, _MIDDLE + 17 * side, blinking and mood != "shocked")
    brush.oval(_KNOT, _MIDDLE, 83, 3.6, 3.6)
    _paint_mouth(brush, face.mouth)
    brush.shape(_PINK, [(_MIDDLE - 3, 55), (_MIDDLE + 3, 55), (_MIDDLE, 58.5)], 1)
    if mood == "nervous":
        brush.shape(_SWEAT, [(88, 24), (84.3, 33), (91.7, 33)])
        brush.oval(_SWEAT, 88, 34.5, 4, 4)
    return brush.finished()


def _ear(face: _Face, side: int) -> list[_Point]:
    corners = ((34, 38), (33 + face.ears, 7 + face.ears), (12, 25))
    return [(_MIDDLE + x * side, y) for x, y in corners]


def _paint_silhouette(brush: _Brush, face: _Face, color: Color, margin: float) -> None:
    brush.block(color, _MIDDLE, 87, 26 + margin, 20 + margin, 17)
    brush.block(color, _MIDDLE, 48, 38 + margin, 26 + margin, 23)
    for side in (-1, 1):
        brush.shape(color, _ear(face, side), 2.5 + margin)
        brush.oval(color, _MIDDLE + 12 * side, 103, 10 + margin, 5.5 + margin)


def _paint_side(brush: _Brush, face: _Face, side: int) -> None:
    """The inside of an ear, the whiskers, a paw and half of the bow tie."""

    def mirrored(*points: _Point) -> list[_Point]:
        return [(_MIDDLE + x * side, y) for x, y in points]

    brush.shape(_PINK, mirrored((31, 27), (30.5 + face.ears, 14 + face.ears * 0.9), (21, 22.5)), 0.8)
    if face.mouth in ("grin", "smile"):
        brush.oval((255, 200, 226), _MIDDLE + 25 * side, 59, 6, 3.5)
    for root, tip in ((56, 52), (60, 61), (64, 70)):
        brush.stroke(_STRIPE, mirrored((31, root), (51, tip + face.ears / 3)), 1.3)
    brush.stroke(_SHADE, mirrored((3, 97), (2.5, 106)), 1.5)
    for toe in (10, 15):
        brush.stroke(_SHADE, mirrored((toe, 104), (toe, 107)), 1.3)
    brush.shape(_TIE, mirrored((1, 83), (13, 77.5), (13, 88.5)), 1.2)


def _paint_eye(brush: _Brush, face: _Face, x: float, blinking: bool) -> None:
    y, radius = 45.0, face.eye
    if face.lid == 1 or blinking:
        brush.stroke(_INK, _arc(x, y + 2, 7.5, -6 if face.lid == 1 else 3), 2.6)
        return
    brush.oval(_INK, x, y, radius + 0.4, radius + 0.4)
    brush.oval(_IRIS, x, y, radius - 1.2, radius - 1.2)
    brush.oval(_INK, x + face.gaze[0], y + face.gaze[1], face.pupil, 6)
    brush.oval(_WHITE, x + face.gaze[0] + 2.4, y + face.gaze[1] - 1.6, 1.5, 1.5)
    if face.lid:
        top, edge = y - radius - 1, y - radius + 2 * radius * face.lid
        reach = math.sqrt(radius**2 - (y - edge) ** 2) + 1
        brush.block(_FUR, x, (top + edge) / 2, radius + 1, (edge - top) / 2, 0)
        brush.stroke(_INK, [(x - reach, edge), (x + reach, edge)], 2.2)


def _paint_mouth(brush: _Brush, mouth: str) -> None:
    if mouth == "gasp":
        brush.oval(_INK, _MIDDLE, 66.5, 4.2, 5.4)
    elif mouth == "wobble":
        brush.stroke(_INK, [(_MIDDLE - 9 + n, 65 + 1.5 * math.sin(n)) for n in range(19)], 1.9)
    else:
        if mouth == "grin":
            brush.oval(_INK, _MIDDLE, 66, 5.2, 5.4)
            brush.oval(_PINK, _MIDDLE, 68.3, 3.2, 2.2)
            for side in (-1, 1):
                brush.oval(_FUR, _MIDDLE + 4.6 * side, 60.5, 4.6, 4)
        brush.stroke(_INK, _arc(_MIDDLE - 4.6, 60.5, 4.6, 4) + _arc(_MIDDLE + 4.6, 60.5, 4.6, 4), 1.9)
        if mouth == "smirk":
            brush.stroke(_INK, [(_MIDDLE + 9.2, 60.5), (_MIDDLE + 11, 58.5)], 1.9)
