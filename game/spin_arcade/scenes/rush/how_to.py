"""How to play, as a small game that plays itself."""

from pygame import FRect, Vector2

from ...view.boxes import centred, split
from ...view.canvas import HEADING, TITLE
from ...view.theme import faded
from ...view.ui import Ui
from .gauge import draw_gauge

_STEPS = ("Read the order", "Pick a setting", "Aim for the green")
_LOOP_SECONDS = 5.0
_PRESS_AT, _SCORES_AT = 1.6, 2.4


def draw_how_to(ui: Ui, rect: FRect) -> None:
    theme = ui.theme
    time = _SCORES_AT if ui.calm else ui.clock % _LOOP_SECONDS
    cells = split(rect, 3, 12)
    for number, (text, cell) in enumerate(zip(_STEPS, cells, strict=True), 1):
        ui.box(cell, theme.background, theme.raised, 14)
        badge = (cell.left + 24, cell.top + 24)
        ui.circle(badge, 15, theme.accent)
        ui.text(str(number), badge, HEADING / ui.text_scale, theme.on_accent, bold=True)
        words = FRect(cell.left + 14, cell.bottom - 74, cell.width - 28, 0)
        ui.paragraph(text, words, HEADING / ui.text_scale, centred=True, bold=True)
    order, buttons, gauge = (Vector2(cell.centerx, cell.centery - 32) for cell in cells)

    card = centred(order, cells[0].width - 28, 110)
    ui.box(card, theme.panel, theme.gold, 14, 2.5)
    ui.paragraph("All to the top", card.inflate(-24, -28), TITLE, theme.gold, centred=True, bold=True)

    for index, letter in enumerate("XY"):
        key, color = centred(buttons + (0, 76 * index - 38), 104, 64), theme.axes[letter.lower()]
        active = index == (1 if time >= _PRESS_AT else 0)
        ui.box(key, color if active else theme.raised, color)
        ui.text(letter, key.center, TITLE + 6, theme.on_accent if active else color, bold=True)
    reach = min(1.0, time / _PRESS_AT) ** 2
    ui.circle(buttons + (58 - 28 * reach, 96 - 46 * reach), 16, faded(theme.text, 0.6), theme.text, 3)

    lift, scoring = min(1.0, max(0.0, (time - _PRESS_AT) / (_SCORES_AT - _PRESS_AT))), time >= _SCORES_AT
    draw_gauge(ui, centred(gauge - (10, 0), 44, 190), (0.85, 1), 0.4 + 0.55 * lift, scoring)
    if scoring:
        ui.text("+10", gauge + (54, -50 - 30 * (2 * time % 1)), HEADING, theme.gold, bold=True)
