"""The key number at every setting of one dial or angle, as a curve or as fringes."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from pygame import FRect

from ....analysis.hidden_instructions import instructions_line
from ....analysis.secrecy import Knowledge
from ....lecture.pictures import Topic
from ....physics.joint import SAME
from ....view.canvas import Canvas
from ....view.theme import mix
from .moment import LABEL_SIZE, Moment

_POINTS = 49
_STRIPES = 96
_FLAT = 1e-6


class Curve(NamedTuple):
    settings: list[float]
    shares: list[float]


@lru_cache(maxsize=8)
def swept_curve(topic: Topic) -> Curve:
    sweep = topic.sweep
    settings = np.linspace(sweep.start, sweep.stop, _POINTS).tolist()
    benches = (sweep.knob.set(topic.bench, setting) for setting in settings)
    return Curve(settings, [topic.question(bench).chance(bench) for bench in benches])


@lru_cache(maxsize=8)
def instructions_curve(topic: Topic) -> Curve | None:
    """How often hidden instructions would agree, if that is what the curve is about."""
    if topic.counter != SAME or not topic.bench.paired:
        return None
    sweep = topic.sweep
    line = instructions_line(Knowledge(topic.bench), sweep.knob, sweep.start, sweep.stop)
    return None if isinstance(line, str) else Curve(line[0], [(1 + value) / 2 for value in line[1]])


def draw_curve(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    """The exact curve, with a dot for what the atoms did at the bench's own setting."""
    topic, theme, sweep = moment.topic, canvas.theme, moment.topic.sweep
    plot = FRect(rect.left + 14, rect.top + 14, rect.width - 28, rect.height - 28)
    plot.height -= canvas.line_height(LABEL_SIZE)

    def points(curve: Curve) -> list[tuple[float, float]]:
        across = np.interp(curve.settings, (sweep.start, sweep.stop), (plot.left, plot.right)).tolist()
        return [(x, plot.bottom - plot.height * share) for x, share in zip(across, curve.shares, strict=True)]

    canvas.box(plot, theme.raised, theme.border, 0, 2)
    if moment.answered:
        if straight := instructions_curve(topic):
            canvas.path(points(straight), theme.text, 4, 10)
            corner = plot.inflate(-16, -4)
            canvas.text("Atoms", corner, LABEL_SIZE, theme.gold, "topleft", True)
            canvas.text("Instructions", corner, LABEL_SIZE, theme.text, "bottomright", True)
        canvas.path(points(swept_curve(topic)), theme.gold, 8)
    setting = topic.bench.devices[sweep.knob.device].settings[sweep.knob.key]
    marks = [setting] if sweep.start <= setting <= sweep.stop else []
    if marks and (share := moment.share()) is not None:
        (dot,) = points(Curve(marks, [share]))
        canvas.circle(dot, 13, theme.text, theme.panel, 3)
    for x, _ in points(Curve(marks, [0] * len(marks))):
        canvas.line((x, plot.bottom), (x, plot.bottom + 12), theme.text, 3)
    written: list[FRect] = []
    for mark in (*marks, sweep.start, sweep.stop):
        text = f"Dial {mark:g}" if sweep.knob.is_dial and not written else f"{mark:g}"
        text = text if sweep.knob.is_dial else f"{mark:g}°"
        place = FRect(0, 0, canvas.text_width(text, LABEL_SIZE, True), canvas.line_height(LABEL_SIZE))
        place.midbottom = (points(Curve([mark], [0]))[0][0], rect.bottom)
        place.clamp_ip(rect)
        if place.inflate(16, 0).collidelist(written) < 0:
            canvas.text(text, place, LABEL_SIZE, theme.muted if written else theme.text, bold=True)
            written.append(place)


def draw_fringes(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    """The curve, under a band that is as bright at each setting as the share is large."""
    theme, band = canvas.theme, FRect(rect.left + 14, rect.top, rect.width - 28, rect.height * 0.36)
    if moment.answered:
        curve = swept_curve(moment.topic)
        settings = np.linspace(curve.settings[0], curve.settings[-1], _STRIPES)
        # Bright must mean many atoms in every theme.
        dark, bright = (theme.background, theme.gold) if theme.dark else (theme.text, theme.panel)
        for index, share in enumerate(np.interp(settings, curve.settings, curve.shares).tolist()):
            width = band.width / _STRIPES
            stripe = FRect(band.left + index * width, band.top, width + 0.5, band.height)
            canvas.fill(stripe, mix(dark, bright, share))
        if np.ptp(curve.shares) < _FLAT:
            plate = FRect(0, 0, canvas.text_width("No fringes", LABEL_SIZE, True) + 24, LABEL_SIZE + 10)
            plate.center = band.center
            canvas.box(plate, theme.panel, radius=8)
            canvas.text("No fringes", plate, LABEL_SIZE, bold=True)
    canvas.box(band, None, theme.border, 0, 2)
    draw_curve(canvas, FRect(rect.left, band.bottom, rect.width, rect.height - band.height), moment)
