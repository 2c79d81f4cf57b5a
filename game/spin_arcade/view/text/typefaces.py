"""Cutting a line into runs that each have one font, script and direction, and drawing such a run."""

import unicodedata
from contextlib import suppress
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import pygame
from pygame import Font, Surface

from ...files.resources import ASSETS
from ...host import Lettering, host
from ..theme import Color
from . import bidi
from .font_coverage import covers

_FONTS = ASSETS / "fonts"
# Each pair of files is looked up by whether the text is bold.
_INTER = {False: _FONTS / "Inter-Medium.otf", True: _FONTS / "Inter-Bold.otf"}
_SYMBOLS = {False: _FONTS / "DejaVuSans-Symbols.ttf", True: _FONTS / "DejaVuSans-Bold-Symbols.ttf"}
# Scripts whose letters join or change places, by the first word of a character's Unicode name.
_SHAPED_SCRIPTS = {
    **{"ARABIC": "Arab", "HEBREW": "Hebr", "SYRIAC": "Syrc", "THAANA": "Thaa", "NKO": "Nkoo"},
    **{"DEVANAGARI": "Deva", "BENGALI": "Beng", "GURMUKHI": "Guru", "GUJARATI": "Gujr", "ORIYA": "Orya"},
    **{"TAMIL": "Taml", "TELUGU": "Telu", "KANNADA": "Knda", "MALAYALAM": "Mlym", "SINHALA": "Sinh"},
    **{"THAI": "Thai", "LAO": "Laoo", "TIBETAN": "Tibt", "MYANMAR": "Mymr", "KHMER": "Khmr"},
    "HANGUL": "Hang",
}
JOINERS = "\u200c\u200d"


class Typeface(NamedTuple):
    """A font `file`, or else the host's `lettering`. With neither, a character is its number in a box."""

    file: Path | None
    script: str = ""
    lettering: Lettering | None = None
    bold: bool = False


class TextRun(NamedTuple):
    """A piece of a line in one typeface and direction. `start` is its index in the line."""

    text: str
    start: int
    face: Typeface
    leftwards: bool = False


def clings(character: str) -> bool:
    """Whether `character` belongs to the one before it, as an accent does."""
    return unicodedata.category(character).startswith("M") or character in JOINERS


def _invisible(character: str) -> bool:
    return unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f"


@lru_cache(maxsize=1024)
def _is_in_main_font(character: str) -> bool:
    return not _invisible(character) and covers(_INTER[False], character)


@lru_cache(maxsize=96)
def _font(file: Path, size: int, script: str = "", leftwards: bool = False) -> Font:
    pygame.font.init()
    font = Font(file, max(4, size))
    # A pygame built without HarfBuzz refuses both, and draws the letters unjoined.
    with suppress(pygame.error):
        if script:
            font.set_script(script)
        if leftwards:
            font.set_direction(pygame.DIRECTION_RTL)
    return font


def main_font(size: int, bold: bool) -> Font:
    """The game's own font at `size` pixels, which sets the height and the baseline of every line."""
    return _font(_INTER[bold], size)


@lru_cache(maxsize=8192)
def face_of(character: str, bold: bool) -> Typeface:
    """The typeface for `character`: the game's font, its symbols or a host's font, whichever has it."""
    for file in (_INTER[bold], _SYMBOLS[bold]):
        if covers(file, character):
            return Typeface(file)
    script = _SHAPED_SCRIPTS.get(unicodedata.name(character, "").partition(" ")[0], "")
    if found := host().font(character, bold):
        with suppress(OSError, pygame.error):
            _font(found, 16).size(character)
            return Typeface(found, script)
    return Typeface(None, script, host().lettering, bold) if host().lettering else Typeface(None)


@lru_cache(maxsize=1024)
def runs_of(text: str, bold: bool) -> tuple[TextRun, ...]:
    """The runs of one line of printable `text`, from left to right."""
    if text.isascii() or all(map(_is_in_main_font, set(text))):
        return (TextRun(text, 0, Typeface(_INTER[bold])),)
    faces: list[Typeface] = []
    for character in text:
        before = faces[-1] if faces else Typeface(_INTER[bold])
        stays = _invisible(character) or (
            clings(character) and (before.lettering or (before.file and covers(before.file, character)))
        )
        faces.append(before if stays else face_of(character, bold))
    runs, levels, start = [], [], 0
    for (face, level), same in groupby(zip(faces, bidi.levels_of(text), strict=True)):
        end = start + len(list(same))
        runs.append(TextRun(text[start:end], start, face, level % 2 == 1))
        levels.append(level)
        start = end
    return tuple(runs[index] for index in bidi.left_to_right(levels))


def _visible_text(run: TextRun) -> str:
    """The run's text without invisible characters, except the joiners that a shaped script needs."""
    if run.text.isascii() or all(map(_is_in_main_font, set(run.text))):
        return run.text
    return "".join(c for c in run.text if not _invisible(c) or (run.face.script and c in JOINERS))


def run_width(run: TextRun, size: int) -> int:
    """The width of `run` in pixels, in a font of `size` pixels."""
    if run.face.lettering:
        return run.face.lettering.width(run.text, size, run.face.bold)
    if run.face.file is None:
        return sum(_box_width(character, size) for character in _visible_text(run))
    return _font(run.face.file, size, run.face.script, run.leftwards).size(_visible_text(run))[0]


def run_picture(run: TextRun, size: int, color: Color) -> tuple[Surface, int]:
    """A picture of `run`, which must have some width, and how far below its top the baseline lies."""
    if run.face.lettering:
        return run.face.lettering.picture(run.text, size, run.face.bold, color)
    if run.face.file:
        font = _font(run.face.file, size, run.face.script, run.leftwards)
        return font.render(_visible_text(run), True, color), font.get_ascent()
    picture, x = Surface((run_width(run, size), size + 2), pygame.SRCALPHA), 0
    for character in _visible_text(run)[:: -1 if run.leftwards else 1]:
        box = pygame.Rect(x + 1, 0, _box_width(character, size) - 2, size + 2)
        pygame.draw.rect(picture, color, box, 1, size // 8)
        code = _hex_code(character)
        for digits, height in ((code[: len(code) // 2], 0.29), (code[len(code) // 2 :], 0.71)):
            row = main_font(size // 2, True).render(digits, True, color)
            picture.blit(row, row.get_rect(center=(box.centerx, round(box.height * height))))
        x = box.right + 1
    return picture, round(size * 0.9)


def _hex_code(character: str) -> str:
    return f"{ord(character):04X}" if ord(character) <= 0xFFFF else f"{ord(character):06X}"


def _box_width(character: str, size: int) -> int:
    return round(size * (0.3 + 0.18 * len(_hex_code(character)))) + 2
