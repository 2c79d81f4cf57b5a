"""Shows a game of Rush: it turns the game's state into the plain values that the view draws."""

import math
from itertools import takewhile

from pygame import FRect, Vector2

from ..arcade.rush.game import HITS_TO_RAISE, JAR_ATOMS, TOP_MULTIPLIER, Result, RushGame
from ..arcade.rush.waves import LAP_SECONDS, LAPS, STAIR_DEGREES
from ..view.boxes import centred
from ..view.canvas import SMALL, zeroed_digits
from ..view.cast.character import LIVELY_SECONDS, Character, Mood
from ..view.rush.board import (
    FLIGHT_SECONDS,
    LABEL_SECONDS,
    Board,
    JarState,
    Leaver,
    Rider,
    Stairs,
    draw_board,
)
from ..view.rush.field import Field, field_of
from ..view.theme import faded
from ..view.ui import Ui
from ..view.words import count_text

_STAIRS_SHOW_SECONDS = 1.3  # before a big atom arrives
_SAD_SECONDS = 0.8


def draw_game(ui: Ui, rect: FRect, game: RushGame, score_at: Vector2, player: int = 0) -> None:
    """Fill `rect` with the `game`. Each `player` has a friend of their own."""
    if not ui.visible:
        return
    field = field_of(*rect)
    with ui.clipped(rect):
        draw_board(ui, rect, _board(game, field, player))
        _draw_score(ui, score_at, game, max(0.55, min(1.0, field.zoom)))
        _draw_odds(ui, field, game)


def _board(game: RushGame, field: Field, player: int) -> Board:
    now = game.clock
    near = takewhile(lambda arrival: arrival.time - now < field.road_seconds, game.coming)
    riders = [
        Rider(one.time - now, one.needles, one.kind == "spark", one.kind == "big", one.free)
        for one in near
        if not one.lap
    ]
    recent = list(takewhile(lambda result: now - result.arrival.time < LABEL_SECONDS, reversed(game.results)))
    jar = jar_of(game)
    mood: Mood = "served" if game.multiplier > 1 or jar.burst_age < LIVELY_SECONDS else "waiting"
    if any(_breaks_streak(result) and now - result.arrival.time < _SAD_SECONDS for result in recent):
        mood = "alarm" if recent[0].up and recent[0].arrival.kind == "spark" else "short"
    return Board(
        handle=game.dial,
        analyzer=game.analyzer,
        showing=game.showing,
        odds=game.odds if game.coming else None,
        riders=riders,
        leavers=[_leaver(result, recent, now) for result in reversed(recent)],
        stairs=_stairs(game),
        jar=jar,
        friend=Character("friend", 1 - player),
        mood=mood,
        mood_age=now % (LIVELY_SECONDS / 2),
    )


def _breaks_streak(result: Result) -> bool:
    return not (result.hit or result.forgiven or result.arrival.free)


def _leaver(result: Result, recent: list[Result], now: float) -> Leaver:
    # The two atoms of a double share one label, if they go the same way.
    points = sum(other.points for other in recent if (other.arrival, other.up) == (result.arrival, result.up))
    label = f"+{points}" if result.hit else "Unlucky" if result.forgiven else "Miss"
    arrival, good = result.arrival, not _breaks_streak(result)
    spiky = arrival.kind == "spark"
    return Leaver(now - arrival.time, result.needle, result.up, spiky, good, "" if arrival.free else label)


def jar_of(game: RushGame) -> JarState:
    atoms, burst_age = 0, math.inf
    for result in game.results:
        age = game.clock - result.arrival.time - FLIGHT_SECONDS
        if result.points and result.up and age >= 0:
            atoms += result.atoms
            if atoms >= JAR_ATOMS:
                atoms, burst_age = atoms - JAR_ATOMS, age
    return JarState(atoms, JAR_ATOMS, burst_age)


def _stairs(game: RushGame) -> Stairs | None:
    if not game.coming or (arrival := game.coming[0]).kind != "big":
        return None
    if (wait := arrival.time - game.clock) > _STAIRS_SHOW_SECONDS:
        return None
    steps = [arrival.needles[0] + STAIR_DEGREES * (lap + 1) for lap in range(LAPS)]
    return Stairs(steps, arrival.lap, game.lapping, 1 - wait / LAP_SECONDS)


def _draw_score(ui: Ui, at: Vector2, game: RushGame, zoom: float) -> None:
    theme, score, size = ui.theme, count_text(game.score), 58 * zoom
    room = ui.text_width(zeroed_digits(score), size, bold=True)
    left = at.x - (room + 196 * zoom) / 2
    ui.text(score, (left, at.y), size, anchor="midleft", bold=True)
    badge = centred((left + room + 58 * zoom, at.y), 76 * zoom, 50 * zoom)
    raised = game.multiplier > 1
    if raised:
        ui.glow(badge, faded(theme.gold, 0.2 + 0.08 * game.multiplier), 16 * zoom)
    ui.box(badge, theme.gold if raised else theme.raised, radius=12 * zoom)
    ink = theme.on_accent if raised else theme.text
    ui.text(f"×{game.multiplier}", badge.center, 34 * zoom, ink, bold=True)
    lit = HITS_TO_RAISE if game.multiplier == TOP_MULTIPLIER else game.streak % HITS_TO_RAISE
    for pip in range(HITS_TO_RAISE):
        place = (badge.right + (20 + 18 * pip) * zoom, at.y)
        ui.circle(
            place, 7 * zoom, theme.gold if pip < lit else None, theme.gold if pip < lit else theme.border
        )


def _draw_odds(ui: Ui, field: Field, game: RushGame) -> None:
    if not game.coming:
        return
    theme, odds, zoom = ui.theme, game.odds(game.analyzer), field.zoom
    color = theme.accent if odds >= 0.8 else theme.gold if odds >= 0.5 else theme.bad
    # The staircase's marks stand outside the ring, and the number keeps below them.
    at = field.dial + (0, field.radius + 104 * zoom)
    percent = int(100 * odds + 1e-9)  # rounded down, so that 100% never misses
    number = ui.text(f"{percent}%", at, 42 * zoom if zoom > 0.5 else 21, color, bold=True)
    if field.wide and zoom > 0.7:
        ui.text("Odds for the next atom", (at.x, number.bottom + 8), SMALL, theme.muted)
