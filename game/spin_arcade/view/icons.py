"""Small line icons, described on a 24-unit grid."""

import math
from itertools import pairwise

import pygame
from pygame import Surface, Vector2

from .pixels.sprite_cache import cached_sprite
from .theme import Color

_SUPERSAMPLING = 4


def _arc(x: float, y: float, radius: float, start: float = 0, end: float = 360, stretch: float = 1) -> str:
    turns = (math.radians(start + (end - start) * step / 24) for step in range(25))
    return " ".join(f"{x + radius * math.cos(t):.2f},{y + radius * stretch * math.sin(t):.2f}" for t in turns)


def _star() -> str:
    tips = (Vector2(0, -10.5 if index % 2 == 0 else -4.8).rotate(36 * index) for index in range(11))
    return " ".join(f"{12 + tip.x:.2f},{13 + tip.y:.2f}" for tip in tips)


_SPEAKER = "#3,9.5 7,9.5 11.5,5.5 11.5,18.5 7,14.5 3,14.5 3,9.5"
_LENS = f"{_arc(10, 10, 7.8)}|16,16 22,22"
# Strokes are separated by "|"; one that starts with "#" is filled.
ICONS = {
    "play": "#7,5 19,12 7,19 7,5",
    "link": f"11,7 {_arc(16.5, 7.5, 4.2, -135, 45)} 17,13"
    f"|13,17 {_arc(7.5, 16.5, 4.2, 45, 225)} 7,11|9,15 15,9",
    "qr": "3,3 10,3 10,10 3,10 3,3|14,3 21,3 21,10 14,10 14,3|3,14 10,14 10,21 3,21 3,14"
    "|#14,14 17,14 17,17 14,17 14,14|#18,18 21,18 21,21 18,21 18,18",
    "stop": "#6,6 18,6 18,18 6,18 6,6",
    "pause": "#7,5 9,5 9,19 7,19 7,5|#15,5 17,5 17,19 15,19 15,5",
    "step": "#5,6 14,12 5,18 5,6|18.5,5 18.5,19",
    "close": "6,6 18,18|18,6 6,18",
    "check": "4.5,13 10,18 19.5,6.5",
    "plus": "12,5 12,19|5,12 19,12",
    "minus": "5,12 19,12",
    "zoom-in": f"{_LENS}|7,10 13,10|10,7 10,13",
    "zoom-out": f"{_LENS}|7,10 13,10",
    "left": "15,5 8,12 15,19",
    "right": "9,5 16,12 9,19",
    "expand": "6,9.5 12,15.5 18,9.5",
    "up": "12,20 12,4|5.5,10.5 12,4 18.5,10.5",
    "down": "12,4 12,20|5.5,13.5 12,20 18.5,13.5",
    "zero": _arc(12, 12, 5, stretch=1.5),
    "to": "4,12 20,12|13.5,5.5 20,12 13.5,18.5",
    "undo": f"4,9 {_arc(14, 14.5, 5.5, -90, 90)} 9,20|8.5,4.5 4,9 8.5,13.5",
    "redo": f"20,9 {_arc(10, 14.5, 5.5, 270, 90)} 15,20|15.5,4.5 20,9 15.5,13.5",
    "retry": f"{_arc(12, 12, 8, 20, 320)} 20,9|20,3.5 20,9 14.5,9",
    "fit": "4,9 4,4 9,4|15,4 20,4 20,9|20,15 20,20 15,20|9,20 4,20 4,15",
    "trash": "4,7 20,7|9,7 9,3.5 15,3.5 15,7|6,7 7,20.5 17,20.5 18,7|10,11 10,16.5|14,11 14,16.5",
    "copy": "9,9 20,9 20,20 9,20 9,9|15,5.5 15,4 4,4 4,15 5.5,15",
    "pencil": "4,20 5,15 16,4 20,8 9,19 4,20|13.5,6.5 17.5,10.5",
    "lamp": f"9.5,17 {_arc(12, 9, 6.2, 125, 415)} 14.5,17 9.5,17|10,21 14,21",
    "shutter": "#10,2.5 14,2.5 14,7 10,7 10,2.5|#10,17 14,17 14,21.5 10,21.5 10,17|3,12 21,12",
    "wire": "5,18 9,17.5 11.5,14 12.5,10 15,6.5 19,6|" + f"#{_arc(4.5, 18, 1.6)}|#{_arc(19.5, 6, 1.6)}",
    "lock": f"#6,11 18,11 18,20 6,20 6,11|8,11 {_arc(12, 7.5, 4, 180, 360)} 16,11",
    "help": f"{_arc(12, 8.5, 4.5, 185, 420)} 12,14 12,15.3|#{_arc(12, 20, 0.4)}",
    "folder": "3,5 9.5,5 11.5,8 21,8 21,19 3,19 3,5",
    "file": "6,3 14,3 19,8 19,21 6,21 6,3|14,3 14,8 19,8",
    "save": "12,3 12,15|7,10.5 12,15.5 17,10.5|4,16 4,20 20,20 20,16",
    "grid": "4,4 10,4 10,10 4,10 4,4|14,4 20,4 20,10 14,10 14,4|"
    "4,14 10,14 10,20 4,20 4,14|14,14 20,14 20,20 14,20 14,14",
    "sliders": f"4,7 20,7|4,17 20,17|#{_arc(9, 7, 2)}|#{_arc(15, 17, 2)}",
    "keyboard": "2,6 22,6 22,18 2,18 2,6|8,14.5 16,14.5|"
    "6,10 6.1,10|10,10 10.1,10|14,10 14.1,10|18,10 18.1,10",
    "erase": "8,5 22,5 22,19 8,19 2,12 8,5|11.5,9 17.5,15|17.5,9 11.5,15",
    "sound": f"{_SPEAKER}|{_arc(12, 12, 4.5, -40, 40)}|{_arc(12, 12, 9, -45, 45)}",
    "mute": f"{_SPEAKER}|16,9 22,15|22,9 16,15",
    "star": f"#{_star()}",
    "star-outline": _star(),
    "bolt": "#13.5,2.5 5,13.5 11,13.5 10.5,21.5 19,10.5 13,10.5 13.5,2.5",
    "screen": "3,4 21,4 21,16 3,16 3,4|12,16 12,20|8,20.5 16,20.5",
    "flask": "9,3 15,3|10,3 10,9.5 4.5,20.5 19.5,20.5 14,9.5 14,3|7.5,15 16.5,15",
    "book": "12,6 8,4.5 3,4.5 3,18.5 8,18.5 12,20 16,18.5 21,18.5 21,4.5 16,4.5 12,6 12,20",
    "person": f"{_arc(12, 8, 4)}|{_arc(12, 23, 8, 195, 345)}",
    "goggles": f"{_arc(6, 12, 4.6)}|{_arc(18, 12, 4.6)}|10.6,11 13.4,11|5.4,13 6.6,11|17.4,13 18.6,11",
    "more": f"#{_arc(5, 12, 0.8)}|#{_arc(12, 12, 0.8)}|#{_arc(19, 12, 0.8)}",
    "analyzer": "2,12 9,12 13,10.5 17,6.5 22,5|9,12 13,13.5 17,17.5 22,19",
    "magnet": f"4,4 {_arc(12, 12.5, 8, 180, 0)} 20,4 15,4 {_arc(12, 12.5, 3, 0, 180)} 9,4 4,4|"
    "4,8 9,8|15,8 20,8",
    "counter": "2.5,5 21.5,5 21.5,19 2.5,19 2.5,5|6.5,15 13.5,15|6.5,9.5 9,9.5",
}


@cached_sprite
def icon_sprite(name: str, side: int, color: Color) -> Surface:
    """A picture of the icon called `name`, `side` pixels square."""
    large = Surface((side * _SUPERSAMPLING,) * 2, pygame.SRCALPHA)
    large.fill((*color[:3], 0))
    unit = large.width / 24
    half_width = unit * 1.15
    for stroke in ICONS[name].split("|"):
        points = [Vector2(*map(float, pair.split(","))) * unit for pair in stroke.lstrip("#").split()]
        if stroke.startswith("#"):
            pygame.draw.polygon(large, color, points)
        for start, end in pairwise(points):
            if start != end:
                out = (end - start).rotate(90).normalize() * half_width
                pygame.draw.polygon(large, color, [start + out, end + out, end - out, start - out])
        for point in points:
            pygame.draw.circle(large, color, point, half_width)
    return pygame.transform.smoothscale(large, (side, side))
