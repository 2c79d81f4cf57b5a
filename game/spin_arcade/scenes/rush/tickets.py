"""The orders that come next."""

from pygame import FRect

from ...arcade.rush.game import RushGame
from ...arcade.rush.waves import BEARINGS
from ...view.bench.compass import draw_compass
from ...view.boxes import Column, Row
from ...view.canvas import BODY, SMALL
from ...view.ui import Ui
from ...view.words import state_text
from .controls import uses_compass


def draw_tickets(ui: Ui, rect: FRect, game: RushGame, slide: float) -> None:
    """One ticket for each coming order. `slide` is how far they still have to rise into place."""
    theme, column = ui.theme, Column(rect.move(0, slide), 8)
    height = (rect.height - column.gap) / len(game.coming)
    for word, order in zip(("Next", "Then"), game.coming, strict=True):
        ticket, color = column.row(height), theme.axes[order.state[0]]
        ui.box(ticket, theme.panel, theme.border, 14)
        row = Row(ticket.inflate(-24, -8), 10)
        gun = row.right(46 if uses_compass(game) else 76)
        if uses_compass(game):
            ui.circle(gun.center, 23, None, color)
            draw_compass(ui, gun.center, 17, BEARINGS[order.state], color)
        else:
            ui.text(state_text(order.state), gun, BODY, color, "midright", bold=True)
        words = row.rest
        ui.text(word, (words.left, words.top + 11), SMALL / ui.text_scale, theme.muted, "midleft")
        at = (words.left, words.bottom - 13)
        ui.text(order.short_text, at, BODY, anchor="midleft", bold=True, width=words.width)
