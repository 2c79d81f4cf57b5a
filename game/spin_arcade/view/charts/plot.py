"""Drawing a plot, on the screen or as a picture fit for a report."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import pygame
from pygame import FRect, Surface, Vector2

from ...analysis.plots import Plot, Series
from ..boxes import centred
from ..canvas import BODY, SMALL, Canvas, Place
from ..theme import THEMES, Color, mix

_INSET = 8  # keeps a marker at either extreme off the frame
_LEGEND_SAMPLE_WIDTH = 30
# Corners and turn in degrees: circle, square, triangle, diamond, triangle on its tip.
_MARKERS = ((12, 0), (4, 45), (3, -90), (4, 0), (3, 90))


def plot_picture(plot: Plot) -> Surface:
    """A picture of `plot` on white, sharp enough to print."""
    pen = Canvas(Surface((1600, 1040), depth=32), THEMES["light"], 2)
    pen.surface.fill(pen.theme.panel)
    draw_plot(pen, pen.rect.inflate(-40, -32), plot)
    return pen.surface


def draw_plot(pen: Canvas, rect: FRect, plot: Plot) -> None:
    """Draw `plot` in `rect`, with its title, legend and axes."""
    if not pen.visible:
        return
    if plot.footnote:
        rect = FRect(rect.topleft, (rect.width, rect.height - _footnote_height(pen, rect.width, plot)))
        pen.paragraph(plot.footnote, rect.move(0, rect.height), SMALL, pen.theme.gold)
    line, top = pen.line_height(SMALL), rect.top
    if plot.title:
        pen.text(plot.title, rect, BODY, anchor="midtop", bold=True)
        top += pen.line_height() + 4
    top = _draw_legend(pen, FRect(rect.left, top, rect.width, line), plot)
    if plot.caption:
        at = (rect.left, top + line / 2)
        pen.text(plot.caption, at, SMALL, pen.theme.muted, "midleft", width=rect.width)
        top += line
    top += 6
    height = max(40.0, rect.bottom - top - 2 * line - 6)
    y_ticks = plot.y.ticks(min(10, int(height / 34)))
    left = rect.left + line + 12 + max((pen.text_width(text, SMALL) for _, text in y_ticks), default=0)
    frame = FRect(left, top, rect.right - left - 8, height)
    inner = frame.inflate(-2 * _INSET, -2 * _INSET)
    pen.fill(frame, pen.theme.background if pen.theme.dark else pen.theme.panel)
    grid = mix(pen.theme.panel, pen.theme.border, 0.3)
    for value, text in y_ticks:
        y = _to_screen(plot, inner, plot.x.low, value).y
        pen.fill(FRect(frame.left - 4, y - 0.5, frame.width + 4, 1), grid)
        pen.text(text, (frame.left - 7, y), SMALL, pen.theme.muted, "midright")
    room = 48 if plot.x.logarithmic else 24 + pen.text_width(f"{plot.x.high:.0f}", SMALL)
    for value, text in plot.x.ticks(min(10, int(inner.width / room))):
        x = _to_screen(plot, inner, value, 0).x
        pen.fill(FRect(x - 0.5, frame.top, 1, frame.height + 4), grid)
        pen.text(text, (x, frame.bottom + 4), SMALL, pen.theme.muted, "midtop")
    with pen.clipped(frame):
        for series in plot.series:
            _draw_series(pen, plot, inner, series)
    if plot.hint:
        _draw_hint(pen, frame, plot.hint)
    pen.box(frame, None, pen.theme.border, radius=0, width=1)
    pen.text(plot.x.label, (frame.centerx, rect.bottom), SMALL, anchor="midbottom", width=frame.width)
    _draw_vertical_text(pen, plot.y.label, (rect.left + line / 2, frame.centery))


def _footnote_height(pen: Canvas, width: float, plot: Plot) -> float:
    return pen.text_height(plot.footnote, width, SMALL) if plot.footnote else 0


def words_height(pen: Canvas, width: float, plot: Plot) -> float:
    """What the legend, the caption and the footnote take from a plot's height."""
    rows = 1 + max((row for row, *_ in _legend_places(pen, width, plot)), default=0)
    return (rows + 1 if plot.caption else rows) * pen.line_height(SMALL) + _footnote_height(pen, width, plot)


def draw_thumbnail(pen: Canvas, rect: FRect, plot: Plot) -> None:
    """Draw a thumbnail of `plot` in `rect`: its curves, without axes or words."""
    pen.box(rect, pen.theme.background, radius=8)
    with pen.clipped(rect):
        for series in plot.series if pen.visible else ():
            style = replace(series, style="line") if series.style == "points" else series
            _draw_series(pen, plot, rect.inflate(-2 * _INSET, -2 * _INSET), style)


def _draw_hint(pen: Canvas, frame: FRect, text: str) -> None:
    width = min(frame.width - 44, pen.text_width(text, SMALL) + 2)
    place = centred(frame.center, width, pen.text_height(text, width, SMALL))
    pen.box(place.inflate(24, 16), pen.theme.raised, radius=10)
    pen.paragraph(text, place, SMALL, centred=True)


def _to_screen(plot: Plot, area: FRect, x: float, y: float) -> Vector2:
    up = min(3.0, max(-2.0, plot.y.fraction(y)))  # a typed curve can run off to infinity
    return Vector2(area.left + plot.x.fraction(x) * area.width, area.bottom - up * area.height)


def _ink(pen: Canvas, series: Series) -> Color:
    colours = pen.theme.series
    ink = pen.theme.text if series.colour is None else colours[series.colour % len(colours)]
    return mix(pen.theme.panel, ink, 0.16) if series.style == "band" else ink


def _draw_series(pen: Canvas, plot: Plot, area: FRect, series: Series) -> None:
    ink = _ink(pen, series)
    middles, lows, highs = (
        [_to_screen(plot, area, x, y) for x, y in zip(series.x, values, strict=False)]
        for values in (series.y, series.low, series.high)
    )
    if series.style == "band":
        pen.polygon([tuple(point) for point in lows + highs[::-1]], ink)
    elif series.style == "bars":
        width = area.width / len(middles) * 0.85
        for point in middles:
            pen.fill(FRect(point.x - width / 2, point.y, width, area.bottom - point.y), ink)
    elif series.style == "points":
        for point, low, high in zip(middles, lows, highs, strict=True):
            pen.fill(FRect(point.x - 0.75, high.y, 1.5, low.y - high.y), ink)
            for end in (low, high):
                pen.fill(FRect(end.x - 4, end.y - 0.75, 8, 1.5), ink)
            _draw_marker(pen, point, series, 3.5 if len(middles) < 50 else 2)
    else:
        for broken, run in groupby(zip(series.y, middles, strict=True), lambda pair: math.isnan(pair[0])):
            if not broken:
                pen.path([tuple(point) for _, point in run], ink, 2, 6 if series.style == "dashed" else 0)


def _draw_marker(pen: Canvas, at: Place, series: Series, radius: float) -> None:
    corners, turn = _MARKERS[(series.colour or 0) % len(_MARKERS)]
    spoke = Vector2(radius * (1 + 1.5 / corners), 0)
    outline = [tuple(Vector2(at) + spoke.rotate(turn + 360 * index / corners)) for index in range(corners)]
    pen.polygon(outline, _ink(pen, series))


def _legend_places(pen: Canvas, room: float, plot: Plot) -> Iterator[tuple[int, float, float, Series]]:
    """Each entry's row, its left edge and the width of its text."""
    row, x = 0, 0.0
    for series in plot.series:
        if series.label:
            width = min(pen.text_width(series.label, SMALL), room - _LEGEND_SAMPLE_WIDTH)
            if x and x + _LEGEND_SAMPLE_WIDTH + width > room:
                row, x = row + 1, 0
            yield row, x, width, series
            x += _LEGEND_SAMPLE_WIDTH + width + 14


def _draw_legend(pen: Canvas, row: FRect, plot: Plot) -> float:
    """Draw the legend from `row` down, on as many rows as it needs. Returns its lower edge."""
    y = row.centery
    for line, offset, width, series in _legend_places(pen, row.width, plot):
        x, y = row.left + offset, row.centery + line * row.height
        if series.style == "points":
            _draw_marker(pen, (x + 16, y), series, 4.5)
        elif series.style in ("band", "bars"):
            pen.fill(FRect(x + 4, y - 6, 20, 12), _ink(pen, series))
        else:
            pen.line((x, y), (x + 24, y), _ink(pen, series), 2, 5 if series.style == "dashed" else 0)
        pen.text(series.label, (x + _LEGEND_SAMPLE_WIDTH, y), SMALL, anchor="midleft", width=width)
    return y + row.height / 2


def _draw_vertical_text(pen: Canvas, text: str, at: Place) -> None:
    size = (pen.text_width(text, SMALL) + 4) * pen.scale, pen.line_height(SMALL) * pen.scale
    strip = Canvas(Surface(size, depth=32), pen.theme, pen.scale, pen.text_scale)
    strip.surface.fill(pen.theme.panel)
    strip.text(text, strip.rect.center, SMALL)
    pen.image(pygame.transform.rotate(strip.surface, 90), at)
