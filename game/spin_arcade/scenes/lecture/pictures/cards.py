"""Instruction cards: three answers at the corners of a triangle, whose gold sides make a pair agree."""

from pygame import FRect, Vector2

from ....lecture.instruction_cards import ANGLE_PAIRS, CARDS, Card, card_angles
from ....view.canvas import Canvas
from .moment import LABEL_SIZE, Moment

# Swapping up and down changes no score, so half of the cards, drawn larger, stand for all.
_SHOWN = [card for card in CARDS if card.ups[0]]
_CORNERS = (Vector2(0, -0.26), Vector2(0.29, 0.26), Vector2(-0.29, 0.26))


def draw_cards(canvas: Canvas, rect: FRect, moment: Moment) -> None:
    if moment.answered:
        legend, color = "Gold sides make the pair agree.", canvas.theme.gold
    else:
        first, second, third = card_angles(moment.topic.bench)
        legend, color = f"Answers for {first:g}°, {second:g}° and {third:g}°", canvas.theme.text
    height = rect.height - canvas.line_height(LABEL_SIZE)

    def side(columns: int) -> float:
        return min(rect.width / columns, height / (len(_SHOWN) / columns))

    columns = max((2, 4), key=side)
    size, rows = side(columns), len(_SHOWN) // columns
    origin = Vector2(rect.centerx - size * columns / 2, rect.top + (height - size * rows) / 2)
    for index, card in enumerate(_SHOWN):
        place = FRect(origin + Vector2(index % columns, index // columns) * size, (size, size))
        _draw_card(canvas, place.inflate(-12, -12), card, moment.answered)
    at = (rect.centerx, origin.y + size * rows)
    canvas.text(legend, at, LABEL_SIZE, color, "midtop", True, rect.width)


def _draw_card(canvas: Canvas, rect: FRect, card: Card, scored: bool) -> None:
    theme, size = canvas.theme, rect.width
    corners = [rect.center + corner * size for corner in _CORNERS]
    canvas.box(rect, theme.raised, theme.border, size * 0.1, 2)
    for pair in ANGLE_PAIRS:
        lit = scored and pair in card.agreeing
        color, width = (theme.gold, size * 0.11) if lit else (theme.wire, 1.5)
        canvas.line(corners[pair[0]], corners[pair[1]], color, width)
    for corner, up in zip(corners, card.ups, strict=True):
        fill, ink = (theme.text, theme.panel) if up else (theme.panel, theme.text)
        canvas.circle(corner, size * 0.175, fill, theme.text, 2)
        tip = Vector2(0, -size if up else size) * 0.115
        wing = Vector2(size * 0.1, 0)
        canvas.polygon([tuple(corner + one) for one in (tip, wing - tip * 0.6, -wing - tip * 0.6)], ink)
