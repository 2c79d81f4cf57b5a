"""Text as pictures, in pixels: rendering, measuring, wrapping and fitting."""

import re
from bisect import bisect
from functools import lru_cache
from unicodedata import east_asian_width

import pygame
from pygame import Surface

from ..pixels.sprite_cache import cached_sprite
from ..theme import Color
from .bidi import direction_mark
from .typefaces import TextRun, clings, main_font, run_picture, run_width, runs_of

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_LONGEST_LINE = 400
_LONGEST_PARAGRAPH = 5000
# Chinese and Japanese break between any two characters but these.
_NEVER_STARTS_A_LINE = " ,.:;!?%)]”’…、。，．：；！？％）］」』】》〉・ー々ゃゅょっャュョッ"
_NEVER_ENDS_A_LINE = "([“‘（［「『【《〈"


def _runs(text: str, bold: bool) -> tuple[TextRun, ...]:
    return runs_of(_UNPRINTABLE.sub(" ", text[:_LONGEST_LINE]), bold)


@lru_cache(maxsize=4096)
def width_of(text: str, size: int, bold: bool) -> int:
    """How many pixels wide `text` is at this `size`."""
    return sum(run_width(run, size) for run in _runs(text, bold))


@cached_sprite
def render(text: str, size: int, bold: bool, color: Color) -> Surface:
    """A picture of one line of `text`, on a clear background."""
    base, runs = main_font(size, bold), [run for run in _runs(text, bold) if run_width(run, size)]
    pictures = [run_picture(run, size, color[:3]) for run in runs]
    # Arabic tails and Thai accents reach past the line. An equal margin on both sides keeps its middle.
    margin = size // 4 if any(run.face.script for run in runs) else 0
    sprite = Surface((width_of(text, size, bold), base.get_height() + 2 * margin), pygame.SRCALPHA)
    x = 0
    for picture, ascent in pictures:
        sprite.blit(picture, (x, margin + base.get_ascent() - ascent))
        x += picture.width
    if len(color) > 3:
        sprite.set_alpha(color[3])
    return sprite


def caret_offset(text: str, index: int, size: int) -> int:
    """How far from the left edge of `text` the caret stands after `index` characters, in pixels."""
    left, index = 0, min(index, _LONGEST_LINE)
    for run in _runs(text, False):
        width, count = run_width(run, size), index - run.start
        if index == run.start == 0 or 0 < count <= len(run.text):
            # An Arabic letter is narrower within a word than at its end.
            joiner = "\u200d" if run.face.script == "Arab" and count < len(run.text) else ""
            passed = min(width, run_width(run._replace(text=run.text[:count] + joiner), size))
            return left + (width - passed if run.leftwards else passed)
        left += width
    return left


@lru_cache(maxsize=1024)
def fit(text: str, size: int, smallest: int, bold: bool, width: int) -> tuple[str, int]:
    """Shrink a line until it fits, and past the smallest size cut it short."""
    text = text[:_LONGEST_LINE]
    while (needed := width_of(text, size, bold)) > width and size > smallest:
        size = max(smallest, min(size - 1, size * width // needed + 1))
    if needed > width:
        count = _fitting_letters(text, size, bold, width - width_of("…", size, bold))
        text = direction_mark(text) + text[:count].rstrip() + "…"
    return text, size


@lru_cache(maxsize=512)
def wrap(text: str, size: int, bold: bool, width: int) -> tuple[str, ...]:
    """The lines of `text`, broken at spaces where possible so that none exceeds `width`."""
    lines = []
    for paragraph in text[:_LONGEST_PARAGRAPH].split("\n"):
        mark = direction_mark(paragraph)
        *broken, last = break_lines(paragraph, size, bold, width)
        lines += [*(mark + line.removesuffix(" ") for line in broken), mark + last]
    return tuple(lines)


@lru_cache(maxsize=64)
def break_lines(paragraph: str, size: int, bold: bool, width: int) -> tuple[str, ...]:
    """Lines of at most `width` pixels that add up to `paragraph`: each keeps the space at its break."""
    lines, rest = [], paragraph
    while (count := max(1, _fitting_letters(rest, size, bold, width))) < len(rest):
        last = count + (rest[count] == " ")
        end = next((end for end in range(last, 0, -1) if _may_break(rest, end)), count)
        lines.append(rest[:end])
        rest = rest[end:]
    return (*lines, rest)


def _may_break(text: str, index: int) -> bool:
    before, after = text[index - 1], text[index : index + 1]
    if before == " ":
        return index > 1
    # Korean has spaces between its words, and is broken at them.
    wide = any(east_asian_width(c) in "WF" and not "가" <= c <= "힣" for c in before + after)
    return wide and not (after in _NEVER_STARTS_A_LINE or before in _NEVER_ENDS_A_LINE or clings(after))


def _fitting_letters(text: str, size: int, bold: bool, width: int) -> int:
    counts = range(1, min(len(text), _LONGEST_LINE) + 1)
    low = bisect(counts, width, key=lambda count: width_of(text[:count], size, bold))
    while 0 < low < len(text) and clings(text[low]):
        low -= 1
    return low
