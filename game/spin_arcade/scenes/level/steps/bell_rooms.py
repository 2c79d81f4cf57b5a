"""The two rooms of a Bell game, far apart. Nothing is ever drawn passing from one to the other."""

from pygame import FRect, Vector2

from ....level.bell.games import PLAYERS
from ....level.bell.match import BellRound
from ....level.bell.play import ARRIVAL_SECONDS, BellPlay
from ....view.boxes import Row, split
from ....view.canvas import BODY, SMALL
from ....view.theme import Color
from ....view.ui import Ui
from ...bell import symbols

LEAST_HEIGHT = 62
QUESTION_SECONDS = 0.75  # into a round
_ROOM_WIDTH = 216
_TOKENS_IN_A_BATCH = 4


def draw_rooms(ui: Ui, rect: FRect, game: BellPlay, words: str, color: Color) -> None:
    """Each player gets a card or an atom, is then asked a question, and answers. The `words` lie between."""
    row, theme = Row(rect, 10), ui.theme
    rooms = row.left(_ROOM_WIDTH), row.right(_ROOM_WIDTH)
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
        ui.box(room, theme.panel, symbols.player_color(theme, player), 14, 2)
        _draw_room(ui, room, game, player)


def _draw_flight(ui: Ui, lane: FRect, game: BellPlay) -> None:
    source, atoms = Vector2(lane.center), game.step.with_atoms
    symbols.draw_ways_out(ui, lane)
    symbols.draw_source(ui, source, atoms, 38)
    flights = [game.age / ARRIVAL_SECONDS] if game.round and not game.has_reached(ARRIVAL_SECONDS) else []
    if game.phase == "batch" and not ui.calm:
        flights = [(1.5 * game.age + index / _TOKENS_IN_A_BATCH) % 1 for index in range(_TOKENS_IN_A_BATCH)]
    for along in flights:
        for door in (lane.midleft, lane.midright):
            symbols.draw_token(ui, source.lerp(door, along), atoms, 26)


def _draw_room(ui: Ui, room: FRect, game: BellPlay, player: int) -> None:
    theme, latest, rules = ui.theme, game.round, game.step.rules
    color, size = symbols.player_color(theme, player), min(44, room.height - 34)
    asked, tool, said = split(room.inflate(-12, 0), (1.2, 0.8, 1.2), 0)
    y = room.centery + 11
    with ui.text_scale_at_most(1):
        ui.text(f"{PLAYERS[player]} gets", (room.left + 12, room.top + 14), SMALL, color, "midleft", True)
        ui.text("and says", (room.right - 12, room.top + 14), SMALL, theme.muted, "midright")
    questioned = game.has_reached(QUESTION_SECONDS)
    if latest and questioned:
        symbols.draw_question(ui, (asked.centerx, y), latest.asked[player], size)
    else:
        ui.text("?", (asked.centerx, y), size * 0.7, theme.muted, bold=True)
    if latest and questioned and game.step.with_atoms:
        angle = rules.angles(game.plan[0], latest.asked)[player]
        symbols.draw_analyzer(ui, (tool.centerx, y), angle, color, size)
    elif game.has_reached(ARRIVAL_SECONDS):
        symbols.draw_token(ui, (tool.centerx, y), game.step.with_atoms, size * 0.8)
    if latest and not game.awaits_answers:
        symbols.draw_answer(ui, (said.centerx, y), latest.answers[player], size)
    else:
        ui.circle((said.centerx, y), size / 2, None, theme.border, 2)


def round_text(one: BellRound, pack_size: int) -> str:
    if one.answers[0] == one.answers[1]:
        text = "Won! The answers match." if one.won else "Lost. The answers match, and had to differ."
    else:
        text = "Won! The answers differ." if one.won else "Lost. The answers differ, and had to match."
    return f"Number {one.drawn + 1} was drawn. {text}" if pack_size > 1 else text
