"""What each role wears. The body's middle is at (50, 68), and the top of its head at (50, 34)."""

from collections.abc import Callable
from typing import NamedTuple

from pygame import Vector2

from ..theme import Color
from .sketch import Sketch, arc

INK, WHITE = (20, 22, 52), (246, 247, 255)
_GOLD, _RED, _NAVY, _BROWN = (255, 214, 92), (232, 72, 84), (52, 76, 170), (150, 112, 72)
_SLATE, _PURPLE, _LILAC, _ORANGE = (78, 82, 122), (108, 92, 255), (172, 160, 255), (255, 150, 40)
_PINK, _MINT, _YELLOW = (255, 116, 184), (94, 240, 208), (255, 214, 92)


class Costume(NamedTuple):
    """`draw_hat` comes after the face, and `draw_under_face` before it."""

    skin: Color
    draw_hat: Callable[[Sketch], None]
    draw_under_face: Callable[[Sketch], None] | None = None


def _bow(sketch: Sketch) -> None:
    sketch.shape([(61, 34), (47, 22), (46, 42)], WHITE)
    sketch.shape([(61, 34), (77, 25), (73, 45)], WHITE)
    sketch.dot(61, 34, 4.5, _RED)


def _sprouts(sketch: Sketch) -> None:
    for sprout in (arc(36, 37, 10, 14, 270, 360), [(50, 37), (50, 19)], arc(64, 37, 10, 14, 180, 270)):
        sketch.stroke(sprout, 4.5, _MINT)


def _headphones(sketch: Sketch) -> None:
    sketch.stroke(arc(50, 62, 34, 31, 180, 360), 4.5, WHITE)
    for left in (11, 78):
        sketch.box(left, 54, 11, 23, 5, WHITE)


def _bobble_hat(sketch: Sketch) -> None:
    sketch.shape(arc(50, 44, 29, 21, 180, 360), _PURPLE)
    sketch.box(19, 39, 62, 9, 4, _LILAC)
    sketch.dot(50, 19, 6, WHITE)


def _peaked_cap(sketch: Sketch) -> None:
    sketch.shape([(25, 43), *arc(50, 22, 33, 8, 180, 360), (75, 43)], _NAVY)
    sketch.box(22, 40, 56, 7, 3.5, _SLATE)
    tips = (Vector2(0, -3 if index % 2 else -7).rotate(36 * index) for index in range(10))
    sketch.shape([(50 + tip.x, 29 + tip.y) for tip in tips], _GOLD)


def _bow_tie(sketch: Sketch) -> None:
    sketch.shape([(50, 94), (38, 89), (38, 99)], INK)
    sketch.shape([(50, 94), (62, 89), (62, 99)], INK)
    sketch.dot(50, 94, 2.6, INK)


def _sunglasses(sketch: Sketch) -> None:
    """They are pushed up, so that the eyes can still tell the mood."""
    sketch.stroke([(26, 41), (74, 41)], 3, _GOLD)
    for left in (28, 52):
        sketch.box(left - 1.5, 34.5, 23, 15, 6, _GOLD)
        sketch.box(left, 36, 20, 12, 5, INK)
        sketch.stroke([(left + 5, 43), (left + 9, 39.5)], 1.6, WHITE)


def _collar(sketch: Sketch) -> None:
    sketch.shape([(50, 98), *arc(50, 68, 33.5, 34.5, 14, 166)], _BROWN)


def _fedora(sketch: Sketch) -> None:
    sketch.shape([(31, 40), (35, 18), (50, 22), (65, 18), (69, 40)], _BROWN)
    sketch.box(31, 31, 38, 8, 0, (96, 60, 44))
    sketch.oval(50, 41, 42, 5.5, _BROWN)


def _bandana(sketch: Sketch) -> None:
    sketch.shape(arc(50, 48, 30, 19, 180, 360), _RED)
    sketch.shape([(76, 44), (93, 35), (90, 47)], _RED)
    sketch.shape([(76, 44), (92, 51), (84, 58)], _RED)
    for x, y in ((33, 42), (44, 35), (54, 42), (63, 36), (70, 43)):
        sketch.dot(x, y, 2, WHITE)


def _sun_hat(sketch: Sketch) -> None:
    straw = (250, 228, 170)
    sketch.shape(arc(50, 41, 22, 20, 180, 360), straw)
    sketch.box(28.5, 33, 43, 7, 1, _PINK)
    sketch.oval(50, 42, 39, 5, straw)
    for turn in range(0, 360, 72):
        petal = Vector2(4.2, 0).rotate(turn)
        sketch.dot(67 + petal.x, 33 + petal.y, 3.2, WHITE)
    sketch.dot(67, 33, 2.6, _ORANGE)


def _top_hat(sketch: Sketch) -> None:
    sketch.box(33, 10, 34, 31, 3, _SLATE)
    sketch.box(33, 30, 34, 7, 0, _GOLD)
    sketch.box(21, 37, 58, 7, 3.5, _SLATE)


def _plumed_helmet(sketch: Sketch) -> None:
    steel = (176, 186, 214)
    sketch.stroke(arc(60, 26, 10, 13, 180, 320), 7, _RED)
    sketch.shape(arc(50, 46, 30, 22, 180, 360), steel)
    sketch.box(17, 41, 66, 7, 3.5, _SLATE)
    sketch.box(47, 24, 6, 20, 2, _SLATE)


def _wild_hair(sketch: Sketch) -> None:
    for x, y, radius in ((19, 50, 8), (23, 39, 9), (34, 31, 9), (50, 28, 10)):
        sketch.dot(x, y, radius, WHITE)
        sketch.dot(100 - x, y, radius, WHITE)
    sketch.stroke([(24, 43), (76, 43)], 3.5, _SLATE)
    for x in (40, 60):
        sketch.dot(x, 40, 8.5, _SLATE)
        sketch.dot(x, 40, 5.8, (150, 230, 255))


def _hard_hat(sketch: Sketch) -> None:
    sketch.shape(arc(50, 45, 28, 23, 180, 360), _ORANGE)
    sketch.box(15, 41, 70, 7, 3.5, _ORANGE)
    sketch.dot(50, 33, 7.5, INK)
    sketch.dot(50, 33, 5.2, (255, 246, 190))


# Characters of one role take its costumes in turn.
COSTUMES = {
    "friend": (
        Costume(_PINK, _bow),
        Costume(_MINT, _sprouts),
        Costume(_YELLOW, _headphones),
        Costume((206, 190, 255), _bobble_hat),
    ),
    "inspector": (Costume((56, 196, 255), _peaked_cap),),
    "bouncer": (Costume((255, 134, 124), _sunglasses, _bow_tie),),
    "spy": (Costume((184, 192, 228), _fedora, _collar),),
    "smuggler": (Costume((196, 236, 110), _bandana),),
    "customer": tuple(
        Costume(skin, _sun_hat) for skin in ((255, 170, 110), (130, 200, 255), (206, 170, 255))
    ),
    "banker": tuple(Costume(skin, _top_hat, _bow_tie) for skin in ((140, 226, 160), (255, 176, 200))),
    "guard": tuple(Costume(skin, _plumed_helmet) for skin in ((255, 190, 120), (150, 214, 255))),
    "scientist": tuple(
        Costume(skin, _wild_hair) for skin in ((186, 160, 255), (110, 220, 220), (255, 190, 140))
    ),
    "sapper": (Costume((150, 214, 190), _hard_hat),),
}
