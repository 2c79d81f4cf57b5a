"""The wordless pictures of Team up: the lines to tick, and the bar that races the limit on cards."""

import numpy as np
from pygame import FRect, Vector2

from ...level.bell.games import Asked
from ...level.bell.teams import Team
from ...view.boxes import centred
from ...view.cast import cat
from ...view.cast.character import Character, Mood, draw_character
from ...view.theme import Color, mix
from ...view.ui import Ui
from ..bell import symbols

_FRIENDS = (Character("friend", 0), Character("friend", 1))
_COMPUTER = Character("scientist", 1)


def draw_player(ui: Ui, rect: FRect, player: int, is_visitor: bool, mood: Mood, age: float) -> None:
    who = _FRIENDS[player] if is_visitor else _COMPUTER
    draw_character(ui, rect, who, mood, None if ui.calm else age, -1 if player else 1)


def draw_lines(ui: Ui, team: Team, tiles: list[list[FRect]], only: Asked | None, won: bool | None) -> None:
    """Join Alice's `tiles` to Bob's, with what each pair of answers must do and whether it is likely to.

    During a round `only` its line is lit, and has a verdict once it is known whether it was `won`.
    """
    theme, lines = ui.theme, []
    for asked in team.game.pairs:
        start, end = Vector2(tiles[0][asked[0]].midright), Vector2(tiles[1][asked[1]].midleft)
        good = team.chance(asked) > 0.5 if only is None else won
        if only not in (None, asked):
            ui.line(start, end, theme.raised, 3)
            continue
        color = theme.gold if good is None else symbols.verdict_color(theme, good)
        ui.line(start, end, color, 8, dash=12 if good is False else 0)
        # The slanting lines cross in the middle, so the labels stand to either side of it.
        along = 0.5 if only else 0.72 if asked[0] == asked[1] else 0.22
        lines.append((asked, start.lerp(end, along), good, color))
    for asked, at, good, color in lines:
        ui.box(centred(at, 132, 68), theme.panel, color, 34, 3)
        _draw_rule(ui, at - (0 if good is None else 30, 0), asked in team.game.matching)
        if good is not None:
            symbols.draw_verdict(ui, at + (32, 0), good, 42)
        if good is not None and only is None:
            chance = team.chance(asked)
            _draw_sureness(ui, at + (32, 0), chance if good else 1 - chance, color)


def _draw_rule(ui: Ui, at: Vector2, must_match: bool) -> None:
    """An equals sign, struck through if the answers must differ."""
    color = ui.theme.gold if must_match else ui.theme.text
    for y in (-7, 7):
        ui.line(at + (-17, y), at + (17, y), color, 5)
    if not must_match:
        ui.line(at + (-9, 19), at + (9, -19), color, 5)


def _draw_sureness(ui: Ui, at: Vector2, chance: float, color: Color) -> None:
    """A ring with a gap for the rounds that go the other way. Cards leave no gap, and atoms do."""
    turns = np.linspace(0, 2 * np.pi * chance, 40)
    ui.path(np.column_stack([np.sin(turns), -np.cos(turns)]) * 26 + tuple(at), color, 3)


def draw_race(ui: Ui, track: FRect, share: float, limit: float, atoms: bool, mood: str, age: float) -> float:
    """A bar filled to the `share` of rounds won, and the cat on the `limit`. Returns the x of its tip."""
    theme = ui.theme
    tip, x = (track.left + track.width * part for part in (share, limit))
    ui.box(track, theme.raised, theme.border, 18, 2)
    with ui.clipped(FRect(track.topleft, (tip - track.left, track.height))):
        ui.box(track, theme.accent if atoms else mix(theme.muted, theme.text, 0.3), radius=18)
    badge = Vector2(track.left + track.height / 2, track.centery)
    ui.circle(badge, track.height * 0.4, theme.panel)
    symbols.draw_token(ui, badge, atoms, track.height * 0.5)
    post = FRect(x - 3, track.top - 40, 6, track.height + 64)
    ui.fill(post, theme.gold)
    ui.box(centred(post.midtop, 130, 10), theme.gold, radius=5)
    seat = FRect(x - 61, post.top - 128, 126 * cat.ASPECT, 126)
    cat.draw_cat(ui, seat, mood, None if ui.calm else age)
    return tip
