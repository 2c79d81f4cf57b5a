"""The analyzer cut open: little magnets smear across a screen, and real atoms make two spots."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from pygame import FRect, Vector2

from .canvas import BODY, HEADING, Canvas
from .theme import Color, faded, mix
from .ui import Ui

_SHOTS = 600
_FLIGHT_SECONDS, _RAMP_SECONDS = 1.4, 0.72
RUN_SECONDS = _RAMP_SECONDS * math.log(_SHOTS) + _FLIGHT_SECONDS
_NAMES = {"magnets": "Little magnets", "atoms": "Real atoms"}
# The picture is laid out on a sheet of this size, with the beam along y = 0.
_WIDTH, _HEIGHT = 1000, 470
_MUZZLE, _POLES, _SCREEN, _COMPARISON_SCREEN = 112, (290, 520), 790, 930
_FULL_DEFLECTION = 150
_SHOWN_APART_SECONDS = 0.17
_SAMPLES = {"magnets": (1.0, 0.5, 0.0, -0.5, -1.0), "atoms": (1.0, -1.0)}


class Shot(NamedTuple):
    """One particle. `pull` runs from -1, straight down, to 1. `stray` is its random offset in the beam."""

    fired: float
    pull: float
    stray: tuple[float, float]
    drawn_whole: bool  # as a magnet or an atom, and not as a dot


@cache
def shots(beam: str) -> tuple[Shot, ...]:
    """The run of a `beam` of "magnets" or "atoms", in the order fired. It starts slowly and speeds up.

    The pull on a magnet is the cosine of its tilt, which is spread evenly when every direction is as likely.
    """
    random = np.random.default_rng(1922)
    pulls = random.uniform(-1, 1, _SHOTS) if beam == "magnets" else random.choice((-1.0, 1.0), _SHOTS)
    run, last_whole = [], -math.inf
    for index, pull in enumerate(pulls.tolist()):
        fired = _RAMP_SECONDS * math.log(1 + index)
        whole = fired - last_whole >= _SHOWN_APART_SECONDS
        last_whole = fired if whole else last_whole
        across, along = random.normal(0, 1, 2).clip(-2.6, 2.6).tolist()
        run.append(Shot(fired, pull, (across, along), whole))
    return tuple(run)


def landed(beam: str, seconds: float) -> list[Shot]:
    """The shots of `beam` that have reached the screen `seconds` into its run."""
    return [shot for shot in shots(beam) if shot.fired + _FLIGHT_SECONDS <= seconds]


def draw_cutaway(ui: Ui, rect: FRect, beam: str, seconds: float | None) -> None:
    """Draw the analyzer cut open in `rect`, `seconds` into a run of `beam`, or before it if that is None.

    Reduced motion shows the end of the run.
    """
    if ui.visible:
        paint_cutaway(ui, rect, beam, RUN_SECONDS if ui.calm and seconds is not None else seconds)


def paint_cutaway(canvas: Canvas, rect: FRect, beam: str, seconds: float | None) -> None:
    """The same picture on any `canvas`. The magnets' screen stands beside the atoms' for comparison."""
    cutaway = _Cutaway(canvas, rect)
    cutaway.draw_poles()
    cutaway.draw_screen(_SCREEN, beam, seconds or 0)
    if beam == "atoms":
        cutaway.draw_screen(_COMPARISON_SCREEN, "magnets", RUN_SECONDS)
    if seconds is None:
        cutaway.draw_queue(beam)
    elif seconds < RUN_SECONDS:
        cutaway.draw_flight(beam, seconds)
    else:
        cutaway.draw_samples(beam)
    cutaway.draw_gun()


def beam_color(canvas: Canvas, beam: str) -> Color:
    """The colour of the marks that `beam` leaves on a screen."""
    return canvas.theme.gold if beam == "magnets" else canvas.theme.atom


def _rise(x: float) -> float:
    """The part of its final height that a shot has at `x`: a parabola between the poles, then a line."""
    start, end = _POLES

    def height(at: float) -> float:
        inside = min(max(at, start), end) - start
        return inside * (inside / 2 + max(0, at - end))

    return height(x) / height(_SCREEN)


class _Cutaway:
    def __init__(self, ui: Canvas, rect: FRect) -> None:
        self.ui, self.theme = ui, ui.theme
        self.zoom = min(rect.width / _WIDTH, rect.height / _HEIGHT)
        self.origin = Vector2(rect.centerx - self.zoom * _WIDTH / 2, rect.centery - 12 * self.zoom)
        self.north, self.south = ui.theme.bad, ui.theme.wire

    def at(self, x: float, y: float) -> Vector2:
        return self.origin + Vector2(x, -y) * self.zoom

    def box(self, left: float, top: float, width: float, height: float) -> FRect:
        return FRect(self.at(left, top), (width * self.zoom, height * self.zoom))

    def on_path(self, x: float, pull: float) -> Vector2:
        return self.at(x, _FULL_DEFLECTION * pull * _rise(x))

    def label(self, text: str, x: float, y: float, color: Color) -> None:
        with self.ui.text_scale_at_most(1):
            self.ui.text(text, self.at(x, y), BODY * max(1, self.zoom), color, bold=True)

    def draw_gun(self) -> None:
        ui, theme = self.ui, self.theme
        ui.box(self.box(84, 15, 36, 30), theme.raised, theme.muted, 5, 2)
        ui.box(self.box(10, 42, 84, 84), theme.panel, theme.muted, 22 * self.zoom, 2.5)
        ui.halo(self.at(52, 0), 38 * self.zoom, faded(theme.accent, 0.6))
        ui.circle(self.at(52, 0), 12 * self.zoom, theme.accent)
        self.label("Gun", 52, -66, theme.muted)

    def draw_poles(self) -> None:
        """The field crowds toward the sharp south pole, so it lifts a magnet whose north end is up."""
        ui, theme, (left, right) = self.ui, self.theme, _POLES
        middle, casing = (left + right) / 2, self.box(left - 26, 186, right - left + 52, 372)
        ui.glow(casing, faded(theme.axes["x"], 0.25), 26, 26)
        ui.box(casing, theme.panel, theme.axes["x"], 26, 2.5)
        for spread in np.linspace(-1, 1, 9).tolist():
            heights = np.linspace(0, 1, 12).tolist()
            line = [self.at(middle + spread * (104 - 74 * up**2), -84 + 176 * up) for up in heights]
            ui.path(np.array(line), mix(theme.panel, theme.muted, 0.3), 1.5)
        sharp = [(left, 164), (right, 164), (right, 122), (middle, 62), (left, 122)]
        flat = [(left, -164), (right, -164), (right, -82), (left, -82)]
        for corners, color, letter, y in ((sharp, self.south, "S", 124), (flat, self.north, "N", -123)):
            points = [self.at(*corner) for corner in corners]
            ui.polygon(np.array(points), mix(theme.panel, color, 0.35))
            ui.path(np.array([*points, points[0]]), color, 2.5)
            ui.text(letter, self.at(middle, y), 2 * HEADING * self.zoom, theme.text, bold=True)
        self.label("The analyzer: one big magnet", middle, -216, theme.axes["x"])

    def draw_screen(self, x: float, beam: str, seconds: float) -> None:
        ui, theme, color = self.ui, self.theme, beam_color(self.ui, beam)
        ui.box(self.box(x - 52, 186, 104, 372), theme.bar, theme.border, 14, 2.5)
        marks = landed(beam, seconds)
        for pull in np.linspace(-0.9, 0.9, 10).tolist() if beam == "magnets" else _SAMPLES[beam]:
            glow = len(marks) / _SHOTS * (0.2 if beam == "magnets" else 0.7)
            ui.halo(self.at(x, _FULL_DEFLECTION * pull), 50 * self.zoom, faded(color, glow))
        for shot in marks:
            place = self.at(x + 11 * shot.stray[0], _FULL_DEFLECTION * shot.pull + 7 * shot.stray[1])
            ui.circle(place, 1.9 * self.zoom, color)
            if shot.drawn_whole and seconds < min(RUN_SECONDS, shot.fired + _FLIGHT_SECONDS + 0.2):
                ui.halo(place, 24 * self.zoom, faded(color, 0.8))
        # In a narrow picture, the two names would run into each other on one line.
        self.label(_NAMES[beam], x, 216 if x == _COMPARISON_SCREEN else -216, color)

    def draw_queue(self, beam: str) -> None:
        self.ui.line(self.at(_MUZZLE, 0), self.at(_POLES[0] - 28, 0), self.theme.grid, 2, 6)
        for index, pull in enumerate((0.8, -0.9, 0.1)):
            self.draw_shot(beam, self.at(146 + 44 * index, 0), pull, index - 0.5)
        self.ui.text("?", self.at(_SCREEN, 0), 72 * self.zoom, self.theme.muted, bold=True)

    def draw_flight(self, beam: str, seconds: float) -> None:
        color = beam_color(self.ui, beam)
        for shot in sorted(shots(beam), key=lambda shot: shot.drawn_whole):
            way = (seconds - shot.fired) / _FLIGHT_SECONDS
            if 0 <= way < 1:
                x = _MUZZLE + way * (_SCREEN - _MUZZLE)
                place = self.on_path(x, shot.pull) - Vector2(0, 7 * shot.stray[1] * way * self.zoom)
                if shot.drawn_whole:
                    self.draw_shot(beam, place, shot.pull, shot.stray[0])
                else:
                    self.ui.circle(place, 1.9 * self.zoom, faded(color, 0.7))

    def draw_samples(self, beam: str) -> None:
        trail = mix(self.theme.background, beam_color(self.ui, beam), 0.55)
        for pull in _SAMPLES[beam]:
            xs = np.linspace(_MUZZLE, _SCREEN - 26, 40).tolist()
            self.ui.path(np.array([self.on_path(x, pull) for x in xs]), trail, 2)
        for pull in _SAMPLES[beam]:
            self.draw_shot(beam, self.on_path(690, pull), pull, 1)

    def draw_shot(self, beam: str, place: Vector2, pull: float, lean: float) -> None:
        """A magnet is tilted to match its pull, to the side of `lean`'s sign. An atom shows no direction."""
        ui, zoom = self.ui, self.zoom
        if beam == "atoms":
            ui.halo(place, 26 * zoom, faded(self.theme.atom, 0.7))
            ui.circle(place, 7 * zoom, self.theme.text, self.theme.atom, 2)
            return
        north = Vector2(math.copysign(math.sqrt(1 - pull**2), lean), -pull) * 19 * zoom
        side = north.rotate(90) * 0.34
        tail = [place + side - north, place - side - north]
        ui.polygon(np.array([place - side, place + side, *tail]), self.south)
        tip = [place + side + north * 0.65, place + north * 1.1, place - side + north * 0.65]
        ui.polygon(np.array([place - side, place + side, *tip]), self.north)
