"""The two rooms of a Bell game, far apart. Nothing is ever drawn passing from one to the other."""

from pygame import FRect, Vector2

from ....level.bell.games import PLAYERS
from ....level.bell.match import BellRound
from ....view.boxes import Row, split
from ....view.canvas import BODY, SMALL
from ....view.theme import Color
from ....view.ui import Ui
from ...bell.symbols import (
    draw_analyzer,
    draw_answer,
    draw_question,
    draw_source,
    draw_token,
    draw_ways_out,
    player_color,
    verdict_color,
)
from .bell_play import ARRIVED, ASKED, MANY, BellPlay

LEAST_HEIGHT = 62
_ROOM = 216
_IN_FLIGHT = 4


def draw_rooms(ui: Ui, rect: FRect, game: BellPlay) -> None:
    """Each player gets a card or an atom, is then asked a question, and answers. A line says how it went."""
    row, theme = Row(rect, 10), ui.theme
    rooms = row.left(_ROOM), row.right(_ROOM)
    words, color = _commentary(ui, game)
    size = BODY if ui.text_width(words, BODY, bold=True) < row.rest.width else SMALL / ui.text_scale
    height = ui.text_height(words, row.rest.width, size, bold=True)
    roomy = rect.height > 74
    middle = rect.bottom - 21 if roomy else rect.centery
    caption = FRect(row.rest.left, middle - height / 2, row.rest.width, height)
    ui.paragraph(words, caption, size, color, centred=True, bold=True)
    ui.say(words)
    if roomy:
        _draw_flight(ui, FRect(row.rest.topleft, (row.rest.width, rect.height - 38)), game)
    for player, room in enumerate(rooms):
        ui.box(room, theme.panel, player_color(theme, player), 14, 2)
        _draw_room(ui, room, game, player)


def _draw_flight(ui: Ui, lane: FRect, game: BellPlay) -> None:
    source, atoms = Vector2(lane.center), game.step.with_atoms
    draw_ways_out(ui, lane)
    draw_source(ui, source, atoms, 38)
    flights = [game.age / ARRIVED] if game.latest and game.age < ARRIVED else []
    if game.in_bulk and not ui.calm:
        flights = [(1.5 * game.age + index / _IN_FLIGHT) % 1 for index in range(_IN_FLIGHT)]
    for along in flights:
        for door in (lane.midleft, lane.midright):
            draw_token(ui, source.lerp(door, along), atoms, 26)


def _draw_room(ui: Ui, room: FRect, game: BellPlay, player: int) -> None:
    theme, latest, rules = ui.theme, game.latest, game.step.rules
    color, size = player_color(theme, player), min(44, room.height - 34)
    asked, tool, said = split(room.inflate(-12, 0), (1.2, 0.8, 1.2), 0)
    y = room.centery + 11
    with ui.text_scale_at_most(1):
        ui.text(f"{PLAYERS[player]} gets", (room.left + 12, room.top + 14), SMALL, color, "midleft", True)
        ui.text("and says", (room.right - 12, room.top + 14), SMALL, theme.muted, "midright")
    questioned = latest is not None and game.age >= ASKED
    if latest and questioned:
        draw_question(ui, (asked.centerx, y), latest.asked[player], size)
    else:
        ui.text("?", (asked.centerx, y), size * 0.7, theme.muted, bold=True)
    if latest and questioned and game.step.with_atoms:
        draw_analyzer(ui, (tool.centerx, y), rules.angles(game.plan[0], latest.asked)[player], color, size)
    elif latest and game.age >= ARRIVED:
        draw_token(ui, (tool.centerx, y), game.step.with_atoms, size * 0.8)
    if latest and not game.flying:
        draw_answer(ui, (said.centerx, y), latest.answers[player], size)
    else:
        ui.circle((said.centerx, y), size / 2, None, theme.border, 2)


def _commentary(ui: Ui, game: BellPlay) -> tuple[str, Color]:
    theme = ui.theme
    if game.remark:
        return game.remark, theme.gold
    if game.latest and not game.flying:
        return _round_text(game, game.latest), verdict_color(theme, game.latest.won)
    if game.flying or game.in_bulk:
        return "Neither can hear the other's question.", theme.muted
    if game.on_target and game.play.asking:
        if not game.may_bulk:
            return "That should do it. Press Play 1 to watch it at work.", theme.accent
        return f"That should do it. Play {MANY} rounds to show it.", theme.accent
    if game.step.with_atoms and game.attempt.bench.gun.state == "singlet":
        return "Close pointers mostly give different answers. Far ones mostly match.", theme.text
    return game.step.rules.rule, theme.text


def _round_text(game: BellPlay, one: BellRound) -> str:
    if one.answers[0] == one.answers[1]:
        text = "Won! The answers match." if one.won else "Lost. The answers match, and had to differ."
    else:
        text = "Won! The answers differ." if one.won else "Lost. The answers differ, and had to match."
    return f"Number {one.drawn + 1} was drawn. {text}" if len(game.plan) > 1 else text
