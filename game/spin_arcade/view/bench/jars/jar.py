"""What a scene says of a jar, and the picture of the jar itself."""

from typing import NamedTuple

import pygame
from pygame import FRect, Surface, Vector2

from ...canvas import Canvas
from ...cast.character import Character, Mood
from ...pixels.sprite_cache import cached_sprite
from ...theme import Color, Theme, faded, mix

_WIDTH, _MARGIN = 80, 14  # of the glass, and around it, in the units of its drawing
_ACROSS = 6
_NECK = 13


class GoalLine(NamedTuple):
    """A line at this `height`, from 0 to 1. Its `word` is "exactly", "at least" or "at most"."""

    word: str
    height: float

    @property
    def is_ceiling(self) -> bool:
        """Whether it is a limit to stay under, and not a level to fill to."""
        return self.word == "at most" or (self.word == "exactly" and self.height == 0)


class Caption(NamedTuple):
    """A jar's name and what it wants, in `full` and in `signs` for where room is short."""

    full: str
    signs: str


class Jar(NamedTuple):
    """`fill` is 1 when it is full. `captions` are all that it may say, for which room is kept."""

    caption: Caption
    captions: tuple[Caption, ...]
    lines: tuple[GoalLine, ...] = ()
    has_goal: bool = False  # now, or in another shipment
    is_bin: bool = False
    character: Character | None = None
    fill: float = 0.0
    reading: str = ""
    count_text: str = ""
    mood: Mood = "waiting"

    def color(self, theme: Theme) -> Color:
        if self.lines and self.mood != "waiting":
            return theme.accent if self.mood == "served" else theme.bad
        if self.lines and all(line.is_ceiling for line in self.lines):
            return mix(theme.bad, theme.panel, 0.2)
        return theme.muted if self.lines else mix(theme.border, theme.muted, 0.3)


def draw_jar(canvas: Canvas, rect: FRect, jar: Jar, fill: float, glow: float, stretch: float = 1) -> None:
    """While a camera glides, one picture is given a `stretch` rather than a new one drawn for each frame."""
    theme, color = canvas.theme, jar.color(canvas.theme)
    served = bool(jar.lines) and jar.mood == "served"
    if stretch == 1 and (light := 1.0 if served else round(glow * 3) / 3):
        shine = faded(color if served else theme.atom, light * (0.4 if theme.dark else 0.2))
        canvas.glow(rect.inflate(-4, -4), shine, 16, 12)
    height, scale = (
        round(_WIDTH * rect.height / rect.width),
        round(rect.width * canvas.scale / stretch) / _WIDTH,
    )
    places = len(_atom_places(height))
    # Even a trace of atoms is seen, and a jar that overflows has a heap on top.
    atoms = min(max(round(fill * places), fill > 0.002), places + _ACROSS - 2)
    for sprite in (
        _contents(atoms, height, scale, theme, jar.is_bin),
        _glass(jar.lines, height, scale, theme, color, jar.is_bin),
    ):
        canvas.image(
            sprite if stretch == 1 else pygame.transform.smoothscale_by(sprite, stretch), rect.center
        )


def _sheet(height: int, scale: float, theme: Theme) -> tuple[Canvas, FRect]:
    """A clear canvas, and the place of the glass on it."""
    size = Vector2(_WIDTH + 2 * _MARGIN, height + 2 * _MARGIN) * scale
    pen = Canvas(Surface((max(1, size.x), max(1, size.y)), pygame.SRCALPHA), theme, scale)
    return pen, FRect(_MARGIN, _MARGIN, _WIDTH, height)


def _depth(height: int) -> float:
    """How high the atoms stand in a full jar."""
    return height - _NECK - 12


def _atom_places(height: int, extra_rows: int = 0) -> list[tuple[float, float]]:
    """Across from the middle and up from the floor, in the order in which they fill."""
    rows = max(2, 2 * round(_depth(height) / 20))
    step = _depth(height) / rows
    return [
        (across * 11.2, (row + 0.5) * step)
        for row in range(rows + extra_rows)
        for across in sorted((at - (_ACROSS - 1 - row % 2) / 2 for at in range(_ACROSS - row % 2)), key=abs)
    ]


def _bin_outline(glass: FRect) -> list[tuple[float, float]]:
    top = glass.top + _NECK
    return [
        (glass.left, top),
        (glass.left + 7, glass.bottom),
        (glass.right - 7, glass.bottom),
        (glass.right, top),
    ]


@cached_sprite
def _contents(atoms: int, height: int, scale: float, theme: Theme, is_bin: bool) -> Surface:
    pen, glass = _sheet(height, scale, theme)
    if is_bin:
        pen.polygon(_bin_outline(glass), theme.panel)
    else:
        pen.box(FRect(glass.left, glass.top + 7, glass.width, glass.height - 7), theme.panel, radius=15)
    ink = mix(theme.panel, theme.muted, 0.5) if is_bin else theme.atom
    for index, (across, up) in enumerate(_atom_places(height, extra_rows=1)[:atoms]):
        at = (glass.centerx + across * (0.9 if is_bin else 1), glass.bottom - 6 - up)
        shade = (mix(ink, theme.panel, 0.2), ink, mix(ink, (255, 255, 255), 0.4))[index * index % 7 % 3]
        pen.circle(at, 5, shade)
    return pen.surface


@cached_sprite
def _glass(
    lines: tuple[GoalLine, ...], height: int, scale: float, theme: Theme, color: Color, is_bin: bool
) -> Surface:
    pen, glass = _sheet(height, scale, theme)
    if is_bin:
        pen.path(_bin_outline(glass), color, 3)
        pen.box(FRect(glass.left - 4, glass.top + _NECK - 3, glass.width + 8, 6), color, radius=3)
        return pen.surface
    pen.box(FRect(glass.left, glass.top + 7, glass.width, glass.height - 7), None, color, 15, 3)
    pen.box(FRect(glass.left + 9, glass.top, glass.width - 18, 10), color, radius=4)
    pen.box(FRect(glass.left + 8, glass.top + 20, 4, glass.height * 0.22), faded(theme.text, 0.25), radius=2)
    for line in lines:
        _draw_goal_line(pen, glass, glass.bottom - 6 - line.height * _depth(height), line)
    return pen.surface


def _draw_goal_line(pen: Canvas, glass: FRect, y: float, line: GoalLine) -> None:
    """Its ends point up for "at least", down for "at most", and at the line for one exact share."""
    gold = pen.theme.gold
    for left in range(int(glass.left) + 5, int(glass.right) - 8, 12):
        pen.box(FRect(left, y - 2.5, 10, 5), gold, pen.theme.panel, 2, 0.8)
    for x, inward in ((glass.left - 2, 1), (glass.right + 2, -1)):
        exact = line.word == "exactly" or line.height == (0 if line.is_ceiling else 1)
        way = Vector2(inward, 0) if exact else Vector2(0, 1 if line.is_ceiling else -1)
        at, side = Vector2(x - 4 * inward * exact, y), way.rotate(90) * 6.5
        pen.polygon([tuple(at + way * 11), tuple(at + side), tuple(at - side)], gold)
