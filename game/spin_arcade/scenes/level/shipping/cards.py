"""The row of cards, one for each of several shipments: what it is, what it must do, and how it went."""

from pygame import FRect

from ....level.shipments import LETTERS, Target
from ....physics.joint import count_of_result
from ....view.boxes import Row, centred, split
from ....view.canvas import HEADING, SMALL, Place
from ....view.input.hotspots import Hotspot
from ....view.theme import faded, mix
from ....view.ui import Ui
from ....view.widgets import focus_ring
from .shipping import Shipping
from .words import goal_in_signs, goal_text, reading_text, shipment_title

_MARGIN, _PADDING, _GAP = 10, 9, 8
_WIDEST, _ROOMY = 420, 236  # a card narrower than _ROOMY has its letter in the title's line
_GOAL_WIDTH = 190
_CHIP, _SMALL_CHIP, _BAR = 44, 24, 7
_TICK_PITCH = 54


def draw_cards(ui: Ui, free: FRect, shipping: Shipping, shown: bool) -> None:
    """Draw the cards if they are `shown`. Either way, cut their height off the bottom of `free`."""
    cases = shipping.cases
    width = min(_WIDEST, (free.width - 2 * _MARGIN + _GAP) / len(cases) - _GAP)
    titles = [shipment_title(index, cases, shipping.known) for index in range(len(cases))]
    with ui.text_scale_at_most(width / _ROOMY):
        roomy, line = width >= _ROOMY, ui.line_height(SMALL)
        inner = width - 2 * _PADDING - (_CHIP + _PADDING if roomy else 0)
        title_room = inner if roomy else inner - _SMALL_CHIP - 6
        lines = min(2, max(len(ui.wrap(title, title_room, SMALL, bold=True)) for title in titles))
        across = max(1, int(inner // _GOAL_WIDTH))
        rows = max(-(-len(case.targets) // across) for case in cases)
        height = 2 * _PADDING + lines * line + rows * (line + _BAR + 3)
        free.height -= height + _MARGIN
        if not shown:
            return
        strip = centred((free.centerx, free.bottom + height / 2), len(cases) * (width + _GAP) - _GAP, height)
        ui.keep_clear.append(strip)
        for index, rect in enumerate(split(strip, len(cases), _GAP)):
            body = _draw_face(ui, rect, shipping, index, titles[index], roomy)
            _draw_title(ui, FRect(body.topleft, (body.width, lines * line)), title_room, titles[index], lines)
            for number, target in enumerate(cases[index].targets):
                top = body.top + lines * line + number // across * (line + _BAR + 3) + 2
                row = FRect(body.left, top, body.width, line + _BAR + 1)
                cell = split(row, min(across, len(cases[index].targets)), 14)[number % across]
                _draw_goal(ui, cell, shipping, index, number, target)


def draw_ticks(ui: Ui, rect: FRect, shipping: Shipping) -> None:
    """Each shipment's letter and tick in a line from the left of `rect`, for when the cards are covered."""
    pitch = min(_TICK_PITCH, rect.width / len(shipping.cases))
    for index, result in enumerate(shipping.results):
        chip = centred((rect.left + index * pitch + _SMALL_CHIP / 2, rect.centery), _SMALL_CHIP, _SMALL_CHIP)
        _draw_letter(ui, chip, index, SMALL)
        _draw_verdict(ui, (chip.right + 5, chip.centery), result.met, 0.8)


def _draw_face(ui: Ui, rect: FRect, shipping: Shipping, index: int, title: str, roomy: bool) -> FRect:
    """The card, its letter and its tick or cross. Returns the room that is left for words."""
    theme, color, result = ui.theme, ui.theme.shipment(index), shipping.result(index)
    letter, picked = LETTERS[index], index == shipping.picked
    tip = f"{title}. Show this shipment on the bench ({index + 1})"
    touch = ui.interact(Hotspot(f"shipment:{letter}", rect, tip))
    if touch.clicked or ui.key(str(index + 1)):
        shipping.pick(index)
        shipping.bench.app.sound.play("tick")
    lit = ui.ease(f"shipment:{letter}/lit", 1.0 if picked else 0.4 if touch.hovered else 0.0)
    if picked and theme.dark:
        ui.glow(rect, faded(color, 0.3), 12, 14)
    ui.box(
        rect, mix(theme.panel, color, 0.1 * lit), mix(theme.border, color, lit), 14, 2.5 if picked else 1.5
    )
    body = rect.inflate(-2 * _PADDING, -2 * _PADDING)
    if roomy:
        chip = centred(Row(body).left(_CHIP).center, _CHIP, _CHIP)
        body.update(chip.right + _PADDING, body.top, body.right - chip.right - _PADDING, body.height)
    else:
        chip = FRect(body.left, body.top - 2, _SMALL_CHIP, _SMALL_CHIP)
    _draw_letter(ui, chip, index, HEADING + 4 if roomy else SMALL)
    if result:
        grown = ui.ease(f"shipment:{letter}/mark", 1.0, start=0.3)
        _draw_verdict(ui, (rect.right - 10, rect.top + 6), result.met, grown)
    focus_ring(ui, rect, touch, 14)
    return body


def _draw_letter(ui: Ui, rect: FRect, index: int, size: float) -> None:
    ui.box(rect, ui.theme.shipment(index), radius=rect.width / 4)
    ui.text(LETTERS[index], rect.center, size / ui.text_scale, ui.theme.background, bold=True)


def _draw_verdict(ui: Ui, at: Place, met: bool, scale: float) -> None:
    theme = ui.theme
    ui.circle(at, 13 * scale, theme.accent if met else theme.bad, theme.background, 2)
    ui.icon("check" if met else "close", at, theme.background, 17 * scale)


def _draw_title(ui: Ui, rect: FRect, first_width: float, title: str, lines: int) -> None:
    """The first line is indented to `first_width`, to pass the letter."""
    first, *rest = ui.wrap(title, first_width, SMALL, bold=True) if lines > 1 else (title,)
    for number, (text, width) in enumerate(((first, first_width), (" ".join(rest), rect.width))):
        if text:
            at = (rect.right - width, rect.top + (number + 0.5) * rect.height / lines)
            ui.text(text, at, SMALL, anchor="midleft", bold=True, width=width)


def _draw_goal(ui: Ui, rect: FRect, shipping: Shipping, index: int, number: int, target: Target) -> None:
    theme, result, tally = ui.theme, shipping.result(index), shipping.bench.simulation.tally
    words = Row(FRect(rect.topleft, (rect.width, rect.height - _BAR - 1)), 4)
    goal = goal_text(shipping.bench.experiment, target)
    if ui.text_width(f"{goal} 100%", SMALL) + 12 > rect.width:
        goal = goal_in_signs(shipping.bench.experiment, target)
    share, color = 0.0, ui.theme.shipment(index)
    if result:
        reading = result.readings[number]
        share, color, text = reading.share, theme.accent if reading.met else theme.bad, reading_text(reading)
        if ui.text_width(goal, SMALL) + ui.text_width(text, SMALL, bold=True) + 8 <= rect.width:
            ui.text(text, words.rest.midright, SMALL, color, "midright", bold=True)
    elif shipping.under_way and index == shipping.picked and tally.fired:
        share = count_of_result(tally, shipping.bench.experiment, target.counter) / shipping.atoms_seen
    ui.text(goal, words.rest, SMALL, theme.muted, "midleft")
    track = FRect(rect.left, rect.bottom - _BAR, rect.width, _BAR)
    ui.box(track, mix(theme.panel, theme.border, 0.55), radius=4)
    if (filled := ui.ease(f"shipment:{index}/{number}", share)) > 0.004:
        ui.box(FRect(track.topleft, (max(_BAR, track.width * filled), _BAR)), color, radius=4)
    mark = centred((track.left + 2 + (track.width - 4) * target.share, track.centery), 3, _BAR + 5)
    ui.box(mark, theme.gold, radius=1)
