"""Text as pictures, in pixels: rendering, measuring, wrapping and fitting."""

import re
from functools import lru_cache

import pygame
from pygame import Font, Surface

from ..files.resources import ASSETS
from .sprite_cache import cached_sprite
from .theme import Color

_MISSING_FROM_INTER = re.compile("([⟨⟩∠✕]+)")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_LONGEST_LINE = 400
_LONGEST_PARAGRAPH = 5000


@lru_cache(maxsize=64)
def _font(file: str, size: int) -> Font:
    pygame.font.init()
    return Font(ASSETS / "fonts" / file, max(4, size))


def _inter(size: int, bold: bool) -> Font:
    return _font("Inter-Bold.otf" if bold else "Inter-Medium.otf", size)


def _runs(text: str, size: int, bold: bool) -> list[tuple[Font, str]]:
    parts = _MISSING_FROM_INTER.split(_UNPRINTABLE.sub(" ", text[:_LONGEST_LINE]))
    runs = [
        (_font("DejaVuSans-Symbols.ttf", size) if index % 2 else _inter(size, bold), part)
        for index, part in enumerate(parts)
    ]
    return [(font, part) for font, part in runs if font.size(part)[0]]


@lru_cache(maxsize=4096)
def width_of(text: str, size: int, bold: bool) -> int:
    return sum(font.size(part)[0] for font, part in _runs(text, size, bold))


@cached_sprite
def render(text: str, size: int, bold: bool, color: Color) -> Surface:
    base = _inter(size, bold)
    sprite = Surface((width_of(text, size, bold), base.get_height()), pygame.SRCALPHA)
    x = 0
    for font, part in _runs(text, size, bold):
        x = sprite.blit(font.render(part, True, color[:3]), (x, base.get_ascent() - font.get_ascent())).right
    if len(color) > 3:
        sprite.set_alpha(color[3])
    return sprite


@lru_cache(maxsize=1024)
def fit(text: str, size: int, smallest: int, bold: bool, width: int) -> tuple[str, int]:
    """Shrink a line until it fits, and past the smallest size cut it short."""
    text = text[:_LONGEST_LINE]
    while (needed := width_of(text, size, bold)) > width and size > smallest:
        size = max(smallest, min(size - 1, size * width // needed + 1))
    if needed > width:
        text = text[: _fitting_letters(text, size, bold, width - width_of("…", size, bold))].rstrip() + "…"
    return text, size


@lru_cache(maxsize=512)
def wrap(text: str, size: int, bold: bool, width: int) -> tuple[str, ...]:
    lines = []
    for paragraph in text[:_LONGEST_PARAGRAPH].split("\n"):
        rest = paragraph
        while (count := max(1, _fitting_letters(rest, size, bold, width))) < len(rest):
            space = rest.rfind(" ", 1, count + 1)
            lines.append(rest[: space if space > 0 else count])
            rest = rest[space + 1 if space > 0 else count :]
        lines.append(rest)
    return tuple(lines)


def _fitting_letters(text: str, size: int, bold: bool, width: int) -> int:
    low, high = 0, min(len(text), _LONGEST_LINE)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if width_of(text[:middle], size, bold) <= width else (low, middle - 1)
    return low
