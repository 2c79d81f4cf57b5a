"""One moment of one player's game."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pygame import FRect, Vector2

from ..canvas import SMALL
from ..cast.character import Character, Mood, draw_character
from ..confetti import confetti
from ..theme import Color, faded, mix
from ..ui import Ui
from .backdrop import backdrop
from .field import Field, field_of, toward
from .shapes import draw_atom, draw_odds_ring, draw_poles

FLIGHT_SECONDS = 0.45  # from the dial to the jar or the bin
LABEL_SECONDS = 0.9
_PULSE_SECONDS, _BURST_SECONDS = 0.22, 0.9
_JAR_COLUMNS = 5
_ATOM_RADIUS, _BIG_RADIUS = 26, 38


class Rider(NamedTuple):
    """One atom, or two abreast, that will reach the dial in `seconds`. A `faint` one will not score."""

    seconds: float
    needles: tuple[float, ...]
    spiky: bool
    big: bool
    faint: bool


class Leaver(NamedTuple):
    """An atom that left the dial `age` seconds ago. It is `good` unless it broke the streak."""

    age: float
    needle: float
    up: bool
    spiky: bool
    good: bool
    label: str


class Stairs(NamedTuple):
    """The bearings of a big atom's `steps`, of which it has taken `taken`. The last one is its goal.

    Between laps it has a `needle`, and is this `far_round`, from 0 to 1.
    """

    steps: Sequence[float]
    taken: int
    needle: float | None
    far_round: float


class JarState(NamedTuple):
    """`burst_age` is the seconds since it was last full."""

    atoms: int
    capacity: int
    burst_age: float


class Board(NamedTuple):
    """`handle` is where the player points, and `analyzer` where the poles do. `odds` takes a bearing."""

    handle: float
    analyzer: float
    showing: bool
    odds: Callable[[float], float] | None
    riders: Sequence[Rider]
    leavers: Sequence[Leaver]
    stairs: Stairs | None
    jar: JarState
    friend: Character
    mood: Mood
    mood_age: float


def draw_board(ui: Ui, rect: FRect, board: Board) -> None:
    theme, field = ui.theme, field_of(*rect)
    zoom = field.zoom
    ui.image(backdrop(ui.pixels(rect).size, ui.scale, theme), rect.topleft, "topleft")
    if board.odds:
        draw_odds_ring(ui, field, board.odds, theme.accent)
    color = theme.gold if board.showing else theme.axes["theta"]
    draw_poles(ui, field, board.analyzer, color)
    if board.leavers and not ui.calm and (last := board.leavers[-1]).age < _PULSE_SECONDS:
        flash = faded(theme.atom if last.good else theme.bad, 1 - last.age / _PULSE_SECONDS)
        ui.halo(field.dial, 70 * zoom, flash)
    if board.stairs:
        _draw_stairs(ui, field, board.stairs)
    for leaver in board.leavers:
        _draw_leaver(ui, field, leaver)
    _draw_jar(ui, field, board.jar)
    if field.scrap.width > 70:
        ui.text("Scrap", field.scrap.inflate(-16 * zoom, 0), SMALL, theme.muted, bold=True)
    else:
        ui.icon("trash", field.scrap.center, theme.muted, 40 * zoom)
    draw_character(ui, field.friend, board.friend, board.mood, None if ui.calm else board.mood_age)
    for rider in reversed(board.riders):
        _draw_rider(ui, field, rider)
    handle = field.dial + toward(board.handle, field.radius - 3 * zoom)
    ui.circle(handle, 19 * zoom, theme.text if theme.dark else theme.panel, theme.axes["theta"], 4.5 * zoom)


def _draw_rider(ui: Ui, field: Field, rider: Rider) -> None:
    theme, zoom, at = ui.theme, field.zoom, field.on_road(rider.seconds)
    color = theme.bad if rider.spiky else theme.axes["n"] if rider.big else theme.atom
    color = mix(color, theme.muted, 0.6) if rider.faint and not rider.spiky else color
    if len(rider.needles) == 1:
        radius = _BIG_RADIUS if rider.big else _ATOM_RADIUS
        draw_atom(ui, at, radius * zoom, rider.needles[0], color, rider.spiky)
        return
    along = field.on_road(rider.seconds - 0.05) - field.on_road(rider.seconds + 0.05)
    across = along.normalize().rotate(90) * 22 * zoom if along else Vector2()
    for side, needle in zip((-1, 1), rider.needles, strict=True):
        draw_atom(ui, at + side * across, 23 * zoom, needle, color, spiky=False)


def _draw_stairs(ui: Ui, field: Field, stairs: Stairs) -> None:
    theme, zoom = ui.theme, field.zoom
    *marks, goal = (field.dial + toward(step, field.radius + 60 * zoom) for step in stairs.steps)
    for number, at in enumerate(marks):
        fill = theme.gold if number < stairs.taken else theme.background
        ui.circle(at, (10 if number == stairs.taken else 6) * zoom, fill, theme.gold, 2.5 * zoom)
    ui.icon("star", goal, theme.gold, 42 * zoom)
    if stairs.needle is not None:
        # The loop is small, so that the needle can be read all the way round.
        loop = (
            Vector2() if ui.calm else toward(360 * stairs.far_round + 180, 11 * zoom) + toward(0, 11 * zoom)
        )
        draw_atom(ui, field.dial + loop, _BIG_RADIUS * zoom, stairs.needle, theme.axes["n"], spiky=False)


def _draw_leaver(ui: Ui, field: Field, leaver: Leaver) -> None:
    theme, zoom = ui.theme, field.zoom
    wire, along = field.to_jar if leaver.up else field.to_scrap, leaver.age / FLIGHT_SECONDS
    if along < 1:
        at = Vector2(*wire[int(along * len(wire))])
        draw_atom(ui, at, 15 * zoom, leaver.needle, theme.bad if leaver.spiky else theme.atom, leaver.spiky)
    if leaver.label:
        end, gone = field.jar if leaver.up else field.scrap, leaver.age / LABEL_SECONDS
        at = Vector2(end.midtop) - (0, (20 + (0 if ui.calm else 84 * gone)) * zoom)
        ink = faded(theme.gold if leaver.good else theme.bad, round(4 * (1 - gone**3)) / 4)
        ui.text(leaver.label, at, max(SMALL, 26 * zoom) / ui.text_scale, ink, bold=True, width=170 * zoom)


def _draw_jar(ui: Ui, field: Field, jar: JarState) -> None:
    theme, zoom, rect = ui.theme, field.zoom, field.jar
    inside = rect.inflate(-12 * zoom, -20 * zoom).move(0, 4 * zoom)
    step = Vector2(inside.width / (_JAR_COLUMNS + 0.5), inside.height / (jar.capacity / _JAR_COLUMNS + 0.3))
    for atom in range(jar.atoms):
        row, column = divmod(atom, _JAR_COLUMNS)
        at = (inside.left + step.x * (column + 0.5 + row % 2 / 2), inside.bottom - step.y * (row + 0.55))
        ui.circle(at, 7 * zoom, mix(theme.atom, theme.text, 0.2 * (atom * 7 % 3)))
    ui.line((rect.left - 7, inside.top), (rect.right + 7, inside.top), theme.gold, 1.5, 6)
    if jar.burst_age < _BURST_SECONDS:
        _draw_burst(ui, field, jar, theme.gold)
    confetti(ui, rect.center, jar.burst_age)


def _draw_burst(ui: Ui, field: Field, jar: JarState, color: Color) -> None:
    gone, zoom = jar.burst_age / _BURST_SECONDS, field.zoom
    ui.box(field.jar, faded(color, 0.8 * (1 - gone)), radius=14 * zoom)
    ui.icon("star", field.jar.center, faded(ui.theme.text, 1 - gone**2), 64 * zoom)
    for atom in range(0 if ui.calm else jar.capacity):
        reach = (50 + 130 * (atom * 0.37 % 1)) * (1 - math.exp(-6 * gone)) * zoom
        at = field.jar.center + toward(atom * 137.5, reach) + (0, 90 * zoom * gone**2)
        ui.circle(at, 7 * zoom, faded(ui.theme.atom, 2 - 2 * gone))
