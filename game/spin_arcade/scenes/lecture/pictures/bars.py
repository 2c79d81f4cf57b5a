"""Shares as thick bars: of a bench's counters, of two benches, of each road alone, or against a limit."""

from functools import reduce
from typing import NamedTuple

from pygame import FRect

from ....analysis.coincidences import station_of
from ....analysis.titles import device_title
from ....lecture.instruction_cards import ANGLE_PAIRS, MOST_AGREEING, card_angles
from ....lecture.polls import percent_texts
from ....physics.joint import OPPOSITE, SAME, coincidence_keys
from ....view.canvas import Canvas
from .moment import LABEL_SIZE, Moment

_MOST_BARS = 4
_STACKED_ROW, _TALLEST_ROW = 80, 110
_WIDE_ENOUGH_FOR_TITLES = 520
_ROAD_TITLES = {"up": "Upper alone", "zero": "Middle alone", "down": "Lower alone"}
_RESULT_TITLES = {SAME: "Agree", OPPOSITE: "Opposite"}


class Bar(NamedTuple):
    """`share` is None until it may be shown. The `key` bar is the one that the key number is about."""

    title: str
    share: float | None
    key: bool = False
    value: str = ""


def draw_bars(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    _draw_rows(canvas, rect, bench_bars(moment) if len(moment.topic.benches) > 1 else counter_bars(moment))


def draw_roads(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    _draw_rows(canvas, rect, road_bars(moment))


def counter_bars(moment: Moment) -> list[Bar]:
    """The key counter among the other places where its atoms, or pairs, could have ended."""
    bench, key = moment.topic.bench, moment.topic.counter
    if key in bench.counters:
        station = station_of(bench, key)
        names = station.counters if station else list(bench.counters)
    else:
        names = list(_RESULT_TITLES) if key in _RESULT_TITLES else coincidence_keys(bench)
    rest = "Stopped"
    if len(names) > _MOST_BARS or not names:
        names, rest = [key], "Elsewhere"
    titles = {name: device_title(bench, name) for name in names if name not in _RESULT_TITLES}
    bars = [Bar((_RESULT_TITLES | titles)[name], moment.share(counter=name), name == key) for name in names]
    shares = [bar.share for bar in bars if bar.share is not None]
    # Only a shutter in plain view adds its row early: any other loss would hint at the answer.
    shut = any(device.blocked for device in bench.devices.values())
    if shut or rest == "Elsewhere" or (shares and sum(shares) < 1 - 1e-6):
        bars.append(Bar(rest, 1 - sum(shares) if shares else None))
    return bars


def bench_bars(moment: Moment) -> list[Bar]:
    topic = moment.topic
    first, last = topic.benches
    value = percent_texts([topic.chance(first)])[0] if moment.answered else ""
    return [
        Bar(first.title or "First bench", moment.share(0), value=value),
        Bar(last.title or "Second bench", moment.share(1), key=True),
    ]


def road_bars(moment: Moment) -> list[Bar]:
    """What each road gives with the others shut, and then what they give together."""
    topic, bars = moment.topic, []
    fork, roads = topic.fork()
    for road in roads:
        others = (other for other in roads if other != road)
        alone = reduce(lambda bench, other: bench.with_shutter(fork, other, True), others, topic.bench)
        share = topic.chance(alone) if moment.answered else None
        bars.append(Bar(_ROAD_TITLES[road], share, value="" if share is None else percent_texts([share])[0]))
    return [*bars, Bar("Both roads" if len(roads) == 2 else "All roads", moment.share(), key=True)]


def draw_limit(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    """One bar of real pairs, and the line that no instruction card can pass."""
    theme, size = canvas.theme, LABEL_SIZE + 4
    words = canvas.line_height(size)
    track = FRect(0, 0, rect.width, min(_TALLEST_ROW, rect.height - 2 * words - 24))
    track.center = rect.center
    _draw_bar(canvas, track, Bar("", moment.share(), key=True))
    below = FRect(track.left, track.bottom + 12, track.width, words)
    first, second, _ = card_angles(moment.topic.bench)
    canvas.text(f"Real pairs, {second - first:g}° apart", below, size, theme.gold, "midleft", True)
    if moment.answered:
        x = track.left + track.width * MOST_AGREEING / len(ANGLE_PAIRS)
        canvas.line((x, track.top), (x, track.bottom), theme.panel, 14)
        canvas.line((x, track.top - 12), (x, track.bottom + 12), theme.text, 7)
        at = (x, track.top - 12)
        canvas.text("Best instructions", at, size, theme.text, "midbottom", True, 2 * (track.right - x))


def _draw_rows(canvas: Canvas, rect: FRect, bars: list[Bar]) -> None:
    """Each title stands over its bar where there is height for that, and otherwise beside it."""
    theme, height = canvas.theme, min(_TALLEST_ROW, rect.height / len(bars))
    stacked = height >= _STACKED_ROW and rect.width < _WIDE_ENOUGH_FOR_TITLES
    size = min(LABEL_SIZE + 4, height * 0.72)
    widest = max(canvas.text_width(bar.title, size, True) for bar in bars)
    for index, bar in enumerate(bars):
        row = FRect(rect.left, rect.centery + (index - len(bars) / 2) * height, rect.width, height)
        words, track = row.copy(), row.inflate(0, -height * 0.2)
        if stacked:
            words.height = height * 0.46
            track.update(row.left, words.bottom, row.width, height * 0.48)
        else:
            words.width = min(widest, row.width * 0.55)
            track.update(words.right + 14, track.top, row.width - words.width - 14, track.height)
        canvas.text(bar.title, words, size, theme.gold if bar.key else theme.text, "midleft", True)
        _draw_bar(canvas, track, bar)


def _draw_bar(canvas: Canvas, track: FRect, bar: Bar) -> None:
    theme = canvas.theme
    canvas.box(track, theme.raised, theme.gold if bar.key else theme.border, 8, 3 if bar.key else 1.5)
    filled = FRect(track.topleft, (track.width * (bar.share or 0), track.height))
    canvas.box(filled, theme.gold if bar.key else theme.muted, radius=8)
    if bar.value:
        size, inside = min(LABEL_SIZE + 4, track.height * 0.85), filled.width > track.width * 0.55
        at = (filled.right + (-10 if inside else 10), track.centery)
        color = theme.panel if inside else theme.text
        canvas.text(bar.value, at, size, color, "midright" if inside else "midleft", True)
