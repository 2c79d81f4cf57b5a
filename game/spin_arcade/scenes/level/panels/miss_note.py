"""Shows where a shipment went wrong: a ring on the bench, and a note that says why."""

import math

from pygame import FRect, Vector2

from ....layout.mirror import facing, inlet_of
from ....level.feedback.cause import Cause
from ....view.bench.parts import Part
from ....view.boxes import TARGET, Row, centred
from ....view.canvas import SMALL
from ....view.free_floor import free_place
from ....view.theme import faded, mix
from ....view.ui import Ui
from ....view.widgets import button, button_width, card
from ...bench.bench import Bench
from ..shipping.shipping import Shipping
from .cards import CardLine, lines_height
from .overlays import ring_round

_NOTE_WIDTHS = (460, 620, 360, 900)  # in the order in which they are tried
_MARGIN = 10


class MissNotePanel:
    """The note stands on free floor near the fault. If there is none, it takes room from the bench."""

    def __init__(self) -> None:
        self._situation: object = None
        self._place: FRect | None = None
        self._shelved: object = None  # the miss, in the window, for which no free floor was found

    def draw(self, ui: Ui, free: FRect, shipping: Shipping, obstacles: list[FRect]) -> None:
        """Keeps clear of the bench and of the other `obstacles`, and may cut the foot off `free`."""
        trouble, bench = shipping.trouble, shipping.bench
        if not (trouble and (trouble.cause.text or trouble.numbers)):
            return
        first, *rest = filter(None, (trouble.cause.text, trouble.numbers))
        ui.say(first, *rest)
        lines = [CardLine(first, ui.theme.text, bold=True)]
        # The jars show a missed share already, but not a broken rule.
        if all(result.met for result in shipping.results):
            lines += [CardLine(text, ui.theme.muted, SMALL) for text in rest]
        spot = _fault_rect(bench, trouble.cause) if trouble.cause.device in bench.experiment.devices else None
        miss = trouble, ui.rect.size, ui.text_scale
        if self._shelved != miss:
            self._find_place(ui, free, lines, spot, bench, obstacles)
            self._shelved = None if self._place or bench.view.camera.moving else miss
        note = self._place
        if self._shelved == miss:
            note = _note_rect(ui, lines, free.width - 2 * _MARGIN)
            note.midbottom = free.centerx, free.bottom - 6
            free.height -= note.height + 8
        # The selected device's bar may stand where the note does.
        note = None if bench.selection else note
        if spot and trouble.cause.ringed:
            with ui.clipped(free.union(note or free)):
                _draw_ring(ui, spot, note)
        if note:
            _draw_note(ui, note, lines, shipping)

    def _find_place(
        self,
        ui: Ui,
        free: FRect,
        lines: list[CardLine],
        spot: FRect | None,
        bench: Bench,
        others: list[FRect],
    ) -> None:
        view = bench.view
        # Lamps, shutters and the tabs of magnets lie just outside their devices.
        taken = [rect.inflate(0.7 * view.camera.zoom, 0.7 * view.camera.zoom) for rect in view.occupied]
        taken += [*others, *(rect.inflate(8, 8) for rect in view.captions), *([spot] if spot else [])]
        room, old = free.inflate(-2 * _MARGIN, -_MARGIN), self._place
        situation = lines, tuple(room), ui.text_scale, spot and tuple(spot)
        if situation == self._situation and old and old.collidelist(taken) < 0:
            return
        wires = [view.line_of(wire) for wire in view.tracks.wired]
        sizes = [_note_rect(ui, lines, min(width * ui.text_scale, room.width)).size for width in _NOTE_WIDTHS]
        near = spot.center if spot else room.midbottom
        self._situation, self._place = situation, free_place(sizes, room, taken, wires, near)


def _fault_rect(bench: Bench, fault: Cause) -> FRect:
    if fault.spot == "input":
        at = bench.view.camera.to_screen(inlet_of(bench.experiment, fault.device))
        return centred(at - (17 * facing(bench.experiment, fault.device), 0), 28, 28)
    if fault.spot == "body":
        return ring_round(bench, fault.device)
    return bench.view.rect_of(Part(fault.device, fault.spot, fault.exit)).inflate(12, 12)


def _note_rect(ui: Ui, lines: list[CardLine], widest: float) -> FRect:
    margins = button_width(ui, "Replay", "retry") + 38
    width = min(widest, max(ui.text_width(line.text, line.size, line.bold) for line in lines) + margins + 2)
    return FRect(0, 0, width, max(TARGET, lines_height(ui, lines, width - margins, 0)) + 12)


def _draw_note(ui: Ui, rect: FRect, lines: list[CardLine], shipping: Shipping) -> None:
    ui.keep_clear.append(rect)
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
    if note:
        end = Vector2(FRect(spot.center, (0, 0)).clamp(note.inflate(-16, 0)).center)
        if crossing := ring.clipline(end, spot.center):
            ui.line(crossing[0], end, color, 2, dash=4)
