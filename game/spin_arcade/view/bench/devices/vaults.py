"""What a puzzle adds to a bench: vaults to fill, bins of scrap, and the bolts on fixed devices."""

import math
from typing import NamedTuple

from pygame import FRect, Vector2

from ....analysis.notation import percent
from ...canvas import Canvas
from ...theme import Color, faded, mix
from ...words import count_text
from .counter_face import CounterReading

_DOOR_WIDTH = 40
_LUMP_RADIUS = 5.5
_TEXT_SIZE = 20
_SHORT_INSTRUCTIONS = {
    "Stay below": "Below",
    "Keep empty": "None",
    "This or more": "Fill",
    "Fill to here": "Fill",
}


class Vault(NamedTuple):
    """The `share` that a counter must hold, as its `word` says: "exactly", "at least" or "at most"."""

    word: str
    share: float
    opened: float = 0.0  # from 0, shut, to 1

    @property
    def is_ceiling(self) -> bool:
        """Whether the share is a limit to stay under, and not a level to fill to."""
        return self.word == "at most" or (self.word == "exactly" and self.share == 0)

    @property
    def instruction(self) -> str:
        if self.is_ceiling:
            return "Stay below" if self.share else "Keep empty"
        return "This or more" if self.word == "at least" and self.share < 1 else "Fill to here"


def draw_vault(
    pen: Canvas, rect: FRect, reading: CounterReading, vault: Vault, glow: float, smallest: float
) -> None:
    """A safe in `rect` that fills from the bottom, and whose door slides up on a heap of gold."""
    theme = pen.theme
    color = theme.gold if vault.opened else theme.accent
    if light := max(glow, vault.opened):
        pen.glow(rect, faded(color, round(light * 6) / (9 if theme.dark else 18)), 20, 14)
    pen.box(rect, theme.panel, color, 14, 3)
    inside = rect.inflate(-12, -12)
    tank = FRect(inside.topleft, (inside.width - _DOOR_WIDTH - 4, inside.height))
    if (depth := tank.height * reading.bar) >= 1:
        liquid = FRect(tank.left, tank.bottom - depth, tank.width, depth)
        pen.box(liquid, mix(theme.panel, theme.accent, 0.3), radius=6)
    _draw_door(pen, FRect(inside.right - _DOOR_WIDTH, inside.top, _DOOR_WIDTH, inside.height), vault.opened)
    words = _draw_contents(pen, tank, reading, vault, smallest)
    if depth >= 1:
        _draw_level(pen, tank.inflate(-6, 0), tank.bottom - depth, words, theme.accent)
    _draw_target(pen, tank, vault, words)


def _draw_door(pen: Canvas, door: FRect, opened: float) -> None:
    theme = pen.theme
    if opened:
        pen.box(door, mix(theme.panel, theme.gold, 0.25), radius=8)
        for across, up in ((-9, 8), (9, 8), (0, 18)):
            pen.box(FRect(door.centerx + across - 8, door.bottom - up - 4, 16, 9), theme.gold, radius=2)
        pen.icon("star", (door.centerx, door.top + door.height * 0.36), theme.gold, 24)
    leaf = FRect(door.topleft, (door.width, max(7.0, door.height * (1 - opened))))
    pen.box(leaf, theme.raised, theme.border, 8)
    if leaf.height > _DOOR_WIDTH:
        hub = Vector2(leaf.center)
        for angle in (0, 60, 120):
            spoke = Vector2(16, 0).rotate(angle + 30 + 400 * opened)
            pen.line(hub - spoke, hub + spoke, theme.muted, 3)
        pen.circle(hub, 11.5, None, theme.muted, 2.5)
        pen.circle(hub, 4.5, theme.accent)


def draw_scrap(
    pen: Canvas, rect: FRect, reading: CounterReading, ceiling: Vault | None, smallest: float
) -> None:
    """A bin in `rect` in which atoms pile up, red and with a line if they must stay under a `ceiling`."""
    theme, taper = pen.theme, 11
    color = theme.bad if ceiling else mix(theme.border, theme.muted, 0.3)
    left, right = (rect.left + taper, rect.bottom), (rect.right - taper, rect.bottom)
    outline = [rect.topleft, left, right, rect.topright]
    pen.polygon(outline, mix(theme.panel, color, 0.05))
    inside = rect.inflate(-2 * taper - 4, -8)
    step_x, step_y = 2 * _LUMP_RADIUS + 1, 2 * _LUMP_RADIUS - 1
    across, rows = int(inside.width / step_x), int(inside.height / step_y)
    places = [(row, at - (across - 1 - row % 2) / 2) for row in range(rows) for at in range(across - row % 2)]
    places.sort(key=lambda place: place[0] + 0.3 * abs(place[1]))
    for index, (row, at) in enumerate(places[: math.ceil(len(places) * round(reading.bar, 3))]):
        centre = (inside.centerx + at * step_x, inside.bottom - _LUMP_RADIUS - row * step_y)
        pen.circle(centre, _LUMP_RADIUS, mix(theme.panel, color, 0.25 + 0.05 * (index * 7 % 4)))
    pen.path(outline, color, 3)
    pen.line(rect.move(-4, 0).topleft, rect.move(4, 0).topright, color, 4)
    words = _draw_contents(pen, inside, reading, ceiling, smallest)
    if ceiling:
        _draw_target(pen, inside, ceiling, words)


def _draw_contents(
    pen: Canvas, tank: FRect, reading: CounterReading, vault: Vault | None, smallest: float
) -> FRect:
    """Draw the numbers, and return the room that they take. An empty tank says what it wants.

    Where ordinary words would fall below the `smallest` legible size, it says less in larger letters.
    """
    terse = smallest > _TEXT_SIZE
    if reading.count or not vault:
        share = reading.text or percent(reading.share or 0, 0)
        at = (tank.centerx, tank.centery if terse else tank.centery - 9)
        words = pen.text(share, at, 40 if len(share) < 5 else 32, bold=True, width=tank.width - 8)
        if terse:
            return words
        count = count_text(reading.count or 0)
        return words.union(pen.text(count, (tank.centerx, tank.centery + 21), _TEXT_SIZE, bold=True))
    at = (tank.centerx, tank.bottom - tank.height * vault.share + (17 if vault.share >= 0.5 else -17))
    text = _SHORT_INSTRUCTIONS[vault.instruction] if terse else vault.instruction
    size = min(max(_TEXT_SIZE, smallest), tank.height / 2)
    pen.text(text, at, size, pen.theme.gold, bold=True, width=tank.width)
    return FRect()


def _draw_level(pen: Canvas, tank: FRect, y: float, words: FRect, color: Color, dash: float = 0) -> None:
    """A line across the `tank`, which breaks for the `words`."""
    spans = [(tank.left, tank.right)]
    if words.top + 6 < y < words.bottom - 2:
        spans = [(tank.left, words.left - 3), (words.right + 3, tank.right)]
    for start, end in spans:
        if end > start:
            pen.line((start, y), (end, y), color, 2.5, dash)


def _draw_target(pen: Canvas, tank: FRect, vault: Vault, words: FRect) -> None:
    y = tank.bottom - tank.height * vault.share
    _draw_level(pen, tank, y, words, pen.theme.gold, dash=6)
    for x, inward in ((tank.left - 3, 1), (tank.right + 3, -1)):
        _draw_pointer(pen, Vector2(x, y), inward, vault, pen.theme.gold)


def _draw_pointer(pen: Canvas, at: Vector2, inward: int, vault: Vault, color: Color) -> None:
    """It points up for "at least", down for "at most", and at the line for one exact share."""
    exact = vault.word == "exactly" or vault.share == (0 if vault.is_ceiling else 1)
    way = Vector2(inward, 0) if exact else Vector2(0, 1 if vault.is_ceiling else -1)
    side = way.rotate(90) * 7
    pen.polygon([tuple(at + way * 12), tuple(at + side), tuple(at - side)], color)


def draw_bolts(pen: Canvas, body: FRect) -> None:
    """A striped plate, bolted down at its corners. Draw the device's `body` over it."""
    theme, plate = pen.theme, body.inflate(16, 16)
    pen.box(plate, mix(theme.background, theme.muted, 0.2), mix(theme.background, theme.muted, 0.45), 7)
    for x in range(int(plate.left) + 16, int(plate.right) - 24, 13):
        for y in (plate.top + 1.5, plate.bottom - 7.5):
            stripe = [(x + 4, y), (x + 11, y), (x + 7, y + 6), (x, y + 6)]
            pen.polygon(stripe, mix(theme.background, theme.gold, 0.7))
    heads = plate.inflate(-11, -11)
    for corner in (heads.topleft, heads.topright, heads.bottomleft, heads.bottomright):
        pen.circle(corner, 4.5, theme.muted)
        pen.line(Vector2(corner) - (2.5, -2.5), Vector2(corner) + (2.5, -2.5), theme.background, 1.5)
