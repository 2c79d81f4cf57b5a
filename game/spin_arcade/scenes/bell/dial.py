"""The angles of both analyzers, for every question, on one dial."""

from pygame import FRect, Vector2

from ...level.bell.games import ANGLE_STEP, ANGLES, PLAYERS, BellGame, Orders, angle_between, with_slot
from ...view.boxes import TARGET, Column, Row, centred
from ...view.canvas import SMALL
from ...view.input.hotspots import Hotspot
from ...view.theme import Color, Theme, mix
from ...view.ui import Ui
from ...view.widgets import stepper
from .symbols import draw_question, heading, player_color

_LIST_WIDTH = 214
_HANDLE_RADIUS = 22


def edit_angles(ui: Ui, rect: FRect, game: BellGame, angles: Orders) -> Orders:
    """Draw the dial, and each of the `angles` as a number beside it. Returns them as they are now."""
    row, count = Row(rect, 14), len(game.questions)
    owners = ["Alice and Bob"] if game.shared else PLAYERS
    height = len(owners) * (28 + count * (TARGET + 6))
    side = row.left(_LIST_WIDTH)
    column = Column(centred(side.center, side.width, height), 6)
    for slot, angle in enumerate(angles):
        if slot % count == 0:
            color = _slot_color(ui.theme, game, slot)
            ui.text(owners[slot // count], column.row(22), SMALL + 2, color, "midleft", bold=True)
        line = Row(column.row(), 4)
        draw_question(ui, line.left(40).center, slot % count, 30)
        typed = stepper(ui, f"angle:{slot}", line.rest, angle, (-360, 720), ANGLE_STEP, "°")
        angles = with_slot(angles, slot, _nearest_stop(typed))
    return turn_dial(ui, row.rest, game, angles)


def turn_dial(ui: Ui, rect: FRect, game: BellGame, angles: Orders) -> Orders:
    """Draw a pointer for each of the `angles`. Each can be dragged round."""
    theme, centre = ui.theme, Vector2(rect.center)
    radius = min(rect.size) / 2 - _HANDLE_RADIUS - 2
    ui.circle(centre, radius, theme.panel, theme.border, 2)
    for stop in ANGLES:
        inner = radius - (6 if stop % 45 else 13)
        ui.line(centre + heading(stop) * inner, centre + heading(stop) * (radius - 1), theme.border, 2)
    held = next(
        (slot for slot in range(game.slots) if ui.holding and ui.holding.id == f"pointer:{slot}"), None
    )
    # Handles at one angle line up along their pointer, so that each can still be seen and taken.
    order = sorted(range(game.slots), key=lambda slot: 0 if slot == held else 1)
    gap = min(2 * _HANDLE_RADIUS, radius / 3.4)
    places: dict[int, Vector2] = {}
    tips: dict[int, Vector2] = {}
    for slot in order:
        # Each keeps its ring until it is itself turned, so that none slides away from a finger.
        angle, ring = ui.recall(f"pointer:{slot}/ring", (angles[slot], 1.0))
        way, reach = heading(angles[slot]), radius * (ring if angle == angles[slot] else 1)
        while reach > gap and any((way * reach).distance_to(tip) < gap - 1 for tip in tips.values()):
            reach -= gap
        tips[slot] = way * reach
        ui.remember(f"pointer:{slot}/ring", (angles[slot], reach / radius))
        places[slot] = centre + way * radius * ui.ease(f"pointer:{slot}/reach", reach / radius)
        ui.line(centre, places[slot], _slot_color(theme, game, slot), 4)
    ui.circle(centre, 6, theme.muted)
    for slot in reversed(order):
        at, color = places[slot], _slot_color(theme, game, slot)
        box = centred(at, TARGET, TARGET)
        touch = ui.interact(Hotspot(f"pointer:{slot}", box, focusable=False, drags=True))
        lit = touch.hovered or touch.held
        if touch.dragging and ui.pointer.distance_to(centre) > 8:
            angles = with_slot(angles, slot, _nearest_stop(heading(0).angle_to(ui.pointer - centre)))
        ui.circle(at, _HANDLE_RADIUS, mix(theme.raised, color, 0.3 if lit else 0), color, 3)
        player, question = divmod(slot, len(game.questions))
        draw_question(ui, at, question, 27)
        if not game.shared:
            badge = at + (21, -14)
            ui.circle(badge, 11, color)
            ui.text(PLAYERS[player][0], badge, SMALL / ui.text_scale, theme.on_accent, bold=True)
    return angles


def _nearest_stop(angle: float) -> int:
    return min(ANGLES, key=lambda stop: angle_between(stop, round(angle)))


def _slot_color(theme: Theme, game: BellGame, slot: int) -> Color:
    return theme.text if game.shared else player_color(theme, slot // len(game.questions))
