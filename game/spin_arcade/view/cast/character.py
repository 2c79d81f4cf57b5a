"""One body with five moods, which a costume turns into any member of the cast."""

import math
from typing import Literal, NamedTuple

import pygame
from pygame import FRect, Surface, Vector2

from ..canvas import Canvas
from ..pixels.sprite_cache import cached_sprite
from ..theme import Color, faded, mix
from .costumes import COSTUMES, INK, WHITE, Costume
from .sketch import Sketch, arc

Mood = Literal["waiting", "served", "short", "too many", "alarm"]

SIZE = (100, 110)  # in the units of its drawing
LIVELY_SECONDS = 2.4  # for which a new mood is acted out; after that the game may stop drawing
_BLINK_EVERY, _BLINK_SECONDS = 3.7, 0.13
_HEIGHT_STEP = 4  # pixels, so that a gliding camera needs few pictures
_EYES = (38, 62)
# Where the left hand is in each mood, at rest and at the other end of a wave.
_HANDS: dict[Mood, tuple[tuple[float, float], tuple[float, float]]] = {
    "waiting": ((7, 88), (6, 85)),
    "served": ((6, 46), (11, 41)),
    "short": ((13, 95), (12, 94)),
    "too many": ((5, 70), (6, 63)),
    "alarm": ((10, 42), (5, 50)),
}


class Character(NamedTuple):
    """Someone of this `role`. A different `number` gets another of the role's costumes, if it has one."""

    role: str = "friend"
    number: int = 0


class Pose(NamedTuple):
    mood: Mood = "waiting"
    waving: bool = False
    blinking: bool = False


def draw_character(
    canvas: Canvas, rect: FRect, who: Character, mood: Mood, age: float | None = None, looks: int = -1
) -> None:
    """Stand `who` on the foot of `rect`, looking left (-1) or right (1).

    `age` is the seconds since the `mood` began. With None, as for reduced motion, nothing moves.
    """
    if not canvas.visible:
        return
    height = min(rect.height, rect.width * SIZE[1] / SIZE[0])
    pose, offset = (Pose(mood), Vector2()) if age is None else _movement(mood, age, who.number)
    pixels = max(1, int(height * canvas.scale / _HEIGHT_STEP)) * _HEIGHT_STEP
    canvas.image(_shadow(pixels, canvas.theme.dark), rect.midbottom, "midbottom")
    sprite = character_sprite(who, pose, pixels, looks, outlined=not canvas.theme.dark)
    canvas.image(sprite, rect.midbottom + offset * height / SIZE[1], "midbottom")


def _movement(mood: Mood, age: float, number: int) -> tuple[Pose, Vector2]:
    """Neighbours have different numbers, and so do not move in step."""
    energy, time = max(0.0, 1 - age / LIVELY_SECONDS), age + 0.37 * number
    blinking = energy > 0 and 1 < time % _BLINK_EVERY < 1 + _BLINK_SECONDS
    offsets: dict[Mood, tuple[float, float]] = {
        "waiting": (0, -1.5 * (1 - math.cos(5 * time))),
        "served": (0, -8 * abs(math.sin(7 * time))),
        "short": (2 * math.sin(4 * time), 0),
        "too many": (3 * math.sin(11 * time), 0),
        "alarm": (1.5 * math.sin(17 * time), -4 * abs(math.sin(9 * time))),
    }
    waving = energy > 0 and math.sin(9 * time) > 0
    return Pose(mood, waving, blinking), Vector2(offsets[mood]) * min(1.0, 2 * energy)


@cached_sprite
def _shadow(height: int, dark: bool) -> Surface:
    sketch = Sketch((SIZE[0], 10), max(1, round(height * 10 / SIZE[1])))
    sketch.oval(50, 5, 30, 4.5, faded((0, 0, 0), 0.4 if dark else 0.15))
    return sketch.picture()


@cached_sprite
def character_sprite(who: Character, pose: Pose, height: int, looks: int, outlined: bool) -> Surface:
    """A picture that is `height` pixels high. On a pale floor it needs to be `outlined`."""
    costumes = COSTUMES[who.role]
    costume, sketch = costumes[who.number % len(costumes)], Sketch(SIZE, height)
    _draw_body(sketch, costume, pose)
    _draw_eyes(sketch, pose, costume.skin)
    _draw_mouth(sketch, pose.mood)
    costume.draw_hat(sketch)
    _draw_trouble(sketch, pose.mood)
    return pygame.transform.flip(sketch.picture(INK if outlined else None), looks > 0, False)


def _draw_body(sketch: Sketch, costume: Costume, pose: Pose) -> None:
    skin, (x, y) = costume.skin, _HANDS[pose.mood][pose.waving]
    sketch.stroke([(23, 73), (x, y)], 7.5, skin)
    sketch.stroke([(77, 73), (100 - x, y)], 7.5, skin)
    for left in (33, 54):
        sketch.box(left, 95, 13, 12, 5, skin)
    sketch.oval(50, 68, 33, 34, skin)
    sketch.shape([*arc(50, 68, 33, 34, 20, 160), *arc(50, 72, 33, 19, 157, 23)], mix(skin, INK, 0.15))
    if costume.draw_under_face:
        costume.draw_under_face(sketch)


def _draw_eyes(sketch: Sketch, pose: Pose, skin: Color) -> None:
    mood = pose.mood
    for x, side in zip(_EYES, (-1, 1), strict=True):
        if mood == "served":
            sketch.stroke(arc(x, 64, 6.5, 6.5, 195, 345), 3, INK)
            sketch.oval(x + 9 * side, 72, 5, 3, mix(skin, (255, 90, 120), 0.45))
        elif pose.blinking and mood != "alarm":
            sketch.stroke([(x - 6, 63), (x + 6, 63)], 2.6, INK)
        elif mood == "alarm":
            sketch.oval(x, 61, 10, 11, WHITE)
            sketch.dot(x, 61, 2.4, INK)
        else:
            down = {"short": 2.5, "too many": -2}.get(mood, 0.5)
            sketch.dot(x, 62, 8.5, WHITE)
            sketch.dot(x - 2.8, 62 + down, 4.3, INK)
            sketch.dot(x - 4, 60.5 + down, 1.3, WHITE)
        if mood == "short":
            sketch.stroke([(x + 8 * side, 55), (x - 5 * side, 50.5)], 2.6, INK)


def _draw_mouth(sketch: Sketch, mood: Mood) -> None:
    if mood == "served":
        sketch.shape(arc(50, 73, 10, 13, 0, 180), INK)
        sketch.oval(50, 82, 4.5, 2.8, (255, 116, 150))
    elif mood == "alarm":
        sketch.oval(50, 81, 5, 6.5, INK)
    elif mood == "too many":
        sketch.stroke([(40 + step, 80 + 2 * math.sin(step * math.pi / 5)) for step in range(21)], 2.6, INK)
    elif mood == "short":
        sketch.stroke(arc(50, 84, 7, 6, 200, 340), 2.6, INK)
    else:
        sketch.stroke(arc(50, 75, 7, 5.5, 25, 155), 2.6, INK)


def _draw_trouble(sketch: Sketch, mood: Mood) -> None:
    """A tear for too few, and a drop of sweat for too many."""
    if mood in ("short", "too many"):
        x, y = (69, 76) if mood == "short" else (77, 58)
        sketch.shape([(x, y - 7.5), *arc(x, y, 3.6, 3.8, -30, 210)], (214, 242, 255))
