"""A counter: its count, its share and a bar."""

from dataclasses import dataclass
from typing import NamedTuple

from pygame import FRect

from ....analysis.notation import percent
from ...canvas import Canvas, zeroed_digits
from ...theme import faded, mix
from ...words import count_text

_HALF_A_DIGIT = 0.36  # of the font's size


class PredictionMark(NamedTuple):
    """A predicted share on a counter's bar, inside a band."""

    share: float
    low: float
    high: float


@dataclass(frozen=True)
class CounterReading:
    """What a counter shows. A covered one has no `count`. `bar` lags `share`, so that it glides."""

    count: int | None
    share: float | None
    bar: float
    mark: PredictionMark | None = None
    text: str | None = None  # written in place of the rounded share


def draw_counter(
    pen: Canvas, rect: FRect, reading: CounterReading, glow: float, large: bool, smallest: float
) -> None:
    """Draw a counter in `rect`. `smallest` is the size at which text is just readable at this zoom."""
    theme = pen.theme
    if glow > 0.05:
        pen.glow(rect, faded(theme.accent, round(glow * 6) / (9 if theme.dark else 18)), 20, 14)
    pen.box(rect, theme.panel, mix(theme.border, theme.accent, round(glow * 6) / 6), 14, 2.5)
    if reading.count is None:
        pen.text("?", rect.center, 52, theme.gold, bold=True)
        return
    track = FRect(rect.left + 13, rect.bottom - (16 if large else 22), rect.width - 26, 8 if large else 11)
    pen.box(track, mix(theme.raised, theme.border, 0.25), radius=6)
    if reading.bar > 0:
        filled = FRect(track.topleft, (max(4.0, track.width * reading.bar), track.height))
        pen.box(filled, theme.accent, radius=6)
    if reading.mark:
        _draw_mark(pen, track, reading.mark)
    share = ""
    if reading.share is not None:
        share = percent(reading.share, 0) if reading.text is None else reading.text
    count, y = count_text(reading.count), (rect.top + track.top) / 2 + 1
    size: float = 60 if large else 46
    small = min(28.0, max(22.0, smallest))
    room = track.width - (pen.text_width("00%", small, bold=True) + 8 if share else 0)
    needed = pen.text_width(zeroed_digits(count), size, bold=True)
    if needed * 0.55 > room and share:
        pen.text(share, (track.right, track.top - 10), small - 5, theme.muted, "midright", bold=True)
        room, y, share, size, needed = track.width, y - 8, "", size * 0.7, needed * 0.7
    elif len(share) > 3:
        room -= small * 0.6
    size *= min(1.0, room / needed)
    pen.text(count, (track.left, y), size, anchor="midleft", bold=True)
    if share:
        baseline = y + (size - small) * _HALF_A_DIGIT
        pen.text(share, (track.right + 2, baseline), small, theme.muted, "midright", bold=True)


def _draw_mark(pen: Canvas, track: FRect, mark: PredictionMark) -> None:
    low, share, high = (
        track.left + track.width * min(1.0, max(0.0, x)) for x in (mark.low, mark.share, mark.high)
    )
    pen.box(FRect(low, track.top - 3, high - low, track.height + 6), faded(pen.theme.gold, 0.35), radius=3)
    pen.box(FRect(share - 2.5, track.top - 6, 5, track.height + 12), pen.theme.gold, pen.theme.panel, 2, 1)
