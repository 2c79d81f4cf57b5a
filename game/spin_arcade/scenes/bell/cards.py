"""Alice's card and Bob's, with a line for each pair of questions that shows whether they win it."""

from pygame import FRect, Vector2

from ...level.bell.games import ANSWERS, PLAYERS, Asked, BellGame, Orders, with_slot
from ...view.boxes import centred
from ...view.canvas import BODY, HEADING, SMALL
from ...view.input.hotspots import Hotspot
from ...view.theme import mix
from ...view.ui import Ui
from ...view.widgets import focus_ring
from .symbols import draw_answer, draw_question, draw_verdict, player_color, verdict_color

_HEADER = 38
_WIDEST_CARD = 176


def edit_cards(ui: Ui, rect: FRect, game: BellGame, cards: Orders, numbered: bool = False) -> Orders:
    """Draw both `cards` in `rect`. Returns them with any answer that was pressed turned over.

    With `numbered`, each link has the number of the sentence that explains the limit on cards by it.
    """
    width = min(_WIDEST_CARD, rect.width * 0.26)
    faces = [FRect(left, rect.top, width, rect.height) for left in (rect.left, rect.right - width)]
    rows = [_rows_of(face, len(game.questions)) for face in faces]
    _draw_links(ui, game, cards, rows, numbered)
    edited = cards
    for player, face in enumerate(faces):
        color = player_color(ui.theme, player)
        ui.box(face, ui.theme.panel, color, 16, 2.5)
        title = FRect(face.left + 6, face.top + 4, face.width - 12, _HEADER)
        ui.text(f"{PLAYERS[player]}'s card", title, BODY, color, bold=True)
        for question, row in enumerate(rows[player]):
            answer, slot = game.card_answer(cards, player, question), game.slot(player, question)
            name = f"{PLAYERS[player]}'s {game.questions[question]}: {ANSWERS[answer]}"
            spot = Hotspot(f"card:{player}:{question}", row, name=name)
            if _question_tile(ui, spot, game, player, question):
                edited = with_slot(cards, slot, -cards[slot])
            draw_answer(ui, inner_place(row, player), answer, min(52, row.height - 10))
    return edited


def _rows_of(face: FRect, count: int) -> list[FRect]:
    """Returns a row of `face` for each of `count` questions, under its header."""
    height = (face.height - _HEADER - 4) / count
    return [
        FRect(face.left + 8, face.top + _HEADER + 4 + index * height, face.width - 16, height - 7)
        for index in range(count)
    ]


def inner_place(row: FRect, player: int) -> Vector2:
    """Returns the middle of the half of `row` that faces the other player."""
    return Vector2(row.centerx + row.width * (-0.24 if player else 0.24), row.centery)


def _question_tile(ui: Ui, spot: Hotspot, game: BellGame, player: int, question: int) -> bool:
    """A button with a `question` on its outer half, and room for more. Returns True if it is pressed."""
    theme, row, touch = ui.theme, spot.rect, ui.interact(spot)
    color = player_color(theme, player)
    lift = ui.ease(f"{spot.id}/lift", float(touch.hovered), speed=22)
    ui.box(row, mix(theme.raised, color, 0.15 * lift), mix(theme.border, color, lift), 12, 1.5)
    at, size = inner_place(row, 1 - player), min(64, row.height * 0.44, row.width * 0.3)
    if row.height > 62:
        words = SMALL if size < 50 else HEADING
        draw_question(ui, at - (0, words * 0.7), question, size)
        ui.text(game.questions[question], at + (0, size / 2 + 3), words, theme.muted, width=row.width / 2)
    else:
        draw_question(ui, at, question, 30)
    focus_ring(ui, row, touch)
    return touch.clicked


def _draw_links(ui: Ui, game: BellGame, cards: Orders, rows: list[list[FRect]], numbered: bool) -> None:
    """Join Alice's `rows` to Bob's. Lost lines are broken."""
    theme, size = ui.theme, SMALL

    def ends(asked: Asked) -> tuple[Vector2, Vector2]:
        return Vector2(rows[0][asked[0]].midright) + (8, 0), Vector2(rows[1][asked[1]].midleft) - (8, 0)

    wins = {asked: game.wins(asked, game.card_answers(cards, asked)) for asked in game.pairs}
    for asked, won in wins.items():
        if game.is_forced(asked):
            ui.line(*ends(asked), theme.border, 2, dash=6)
        else:
            ui.line(*ends(asked), verdict_color(theme, won), size / 5, dash=0 if won else size / 2)
    for asked, won in wins.items():
        start, end = ends(asked)
        if game.is_forced(asked) and asked[0] != 1:
            ui.text("opposite", start.lerp(end, 0.5) + (0, 14 if asked[0] else -14), size, theme.muted)
        elif not game.shared:
            # The two slanting lines cross in the middle, so each is labelled nearer its own start.
            at = start.lerp(end, 0.66 if asked[0] == asked[1] else 0.27)
            need = "match" if asked in game.matching else "differ"
            text = f"{game.walk.index(asked) + 1}. {need}" if numbered else f"must {need}"
            _draw_link_label(ui, at, text, won, size)


def _draw_link_label(ui: Ui, at: Vector2, text: str, won: bool, size: float) -> None:
    color = verdict_color(ui.theme, won)
    with ui.text_scale_at_most(1):
        pill = centred(at, ui.text_width(text, size, bold=True) + size * 2.5, size * 1.7)
        ui.box(pill, ui.theme.panel, color, size)
        draw_verdict(ui, (pill.left + size * 0.9, pill.centery), won, size * 1.3)
        ui.text(text, (pill.right - size * 0.6, pill.centery), size, color, "midright", bold=True)
