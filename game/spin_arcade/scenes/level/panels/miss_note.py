"""Shows where a shipment went wrong: a ring on the bench, and a note that says why."""

import math

from pygame import FRect, Vector2

from ....layout.mirror import facing, inlet_of
from ....level.feedback.cause import Cause
from ....view.bench.parts import Part
from ....view.boxes import TARGET, Row, centred
from ....view.canvas import SMALL
from ....view.theme import faded, mix
from ....view.ui import Ui
from ....view.widgets import button, button_width, card
from ...bench.bench import Bench
from ..shipping.shipping import Shipping
from .cards import CardLine, lines_height

_NOTE_WIDTHS = (820, 580)  # the narrower is for squeezing in beside a globe


def draw_miss(ui: Ui, free: FRect, shipping: Shipping) -> None:
    trouble, bench = shipping.trouble, shipping.bench
    if not (trouble and trouble.cause.device in bench.experiment.devices):
        return
    first, *rest = filter(None, (trouble.cause.text, trouble.numbers))
    lines = [CardLine(first, ui.theme.text, bold=True)]
    lines += [CardLine(text, ui.theme.muted, SMALL) for text in rest]
    spot = _fault_rect(bench, trouble.cause)
    room = free.clip(ui.notice_area) if bench.experiment.paired else free  # clear of the tape
    # The selected device's bar stands where the note does.
    note = None if bench.selection else _note_rect(ui, room, lines, spot, bench.view.globes)
    with ui.clipped(free):
        _draw_ring(ui, spot, note)
    if note:
        _draw_note(ui, note, lines, shipping)


def _fault_rect(bench: Bench, fault: Cause) -> FRect:
    if fault.spot == "input":
        at = bench.view.camera.to_screen(inlet_of(bench.experiment, fault.device))
        return centred(at - (17 * facing(bench.experiment, fault.device), 0), 28, 28)
    return bench.view.rect_of(Part(fault.device, fault.spot, fault.exit)).inflate(12, 12)


def _note_rect(ui: Ui, room: FRect, lines: list[CardLine], spot: FRect, globes: list[FRect]) -> FRect:
    """At the foot of `room`, as nearly under `spot` as clears the `globes`, if anything does."""
    margins = button_width(ui, "Replay", "retry") + 38
    wanted = max(ui.text_width(line.text, line.size, line.bold) for line in lines) + margins + 2
    places = []
    for widest in _NOTE_WIDTHS:
        width = min(wanted, widest, room.width - 20)
        note = FRect(0, 0, width, max(TARGET, lines_height(ui, lines, width - margins, 0)) + 12)
        note.midbottom = (spot.centerx, room.bottom - 14)
        shifts = [0.0]
        for globe in globes:
            shifts += [globe.right + 1 - note.left, globe.left - 1 - note.right]
        places += [note.move(shift, 0).clamp(room.inflate(-20, 0)) for shift in sorted(shifts, key=abs)]
    return next((place for place in places if place.collidelist(globes) < 0), places[0])


def _draw_note(ui: Ui, rect: FRect, lines: list[CardLine], shipping: Shipping) -> None:
    card(ui, "miss", rect, ui.theme.bad, 14)
    ui.box(rect, mix(ui.theme.panel, ui.theme.bad, 0.1), ui.theme.bad, 14, 2)
    row = Row(centred((rect.centerx + 4, rect.centery), rect.width - 22, TARGET))
    if button(ui, "replay", row, "Replay", "retry", tip="Watch one slow atom go wrong here"):
        shipping.fire_slowly()
    width = row.rest.width + 1
    top = rect.centery - lines_height(ui, lines, width, 0) / 2
    for text, color, size, bold in lines:
        top += ui.paragraph(text, FRect(row.rest.left, top, width, 0), size, color, bold=bold)


def _draw_ring(ui: Ui, spot: FRect, note: FRect | None) -> None:
    color, grown = ui.theme.bad, ui.ease("miss/ring", 1.0, start=0.0, speed=8)
    ring = spot.inflate(40 * (1 - grown), 40 * (1 - grown))
    ui.halo(spot.center, math.hypot(*spot.size) * 0.7, faded(color, 0.35))
    ui.box(ring, None, color, min(20, ring.height / 2), 3)
    if note and ring.bottom < note.top:
        end = Vector2(min(max(spot.centerx, note.left + 16), note.right - 16), note.top)
        ui.line(ring.midbottom, end, color, 2)
