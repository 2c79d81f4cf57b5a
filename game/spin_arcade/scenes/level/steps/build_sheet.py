"""The screen of a build step: goals on the counters, the Ship button, and where a miss goes wrong."""

import math
from functools import partial

from pygame import FRect, Vector2

from ....layout.mirror import facing, inlet_of
from ....level.feedback.faults import Fault
from ....view.bench.devices.counter_face import Mark
from ....view.bench.parts import Part
from ....view.boxes import TARGET, Row, centred
from ....view.canvas import BODY, HEADING, SMALL
from ....view.theme import faded, mix
from ....view.ui import Ui
from ....view.widgets import button, button_width, card
from ...bench.editing.inspector import BarItem
from ..panels.overlays import draw_tag
from ..play import LevelPlay
from ..shipping.cards import draw_cards
from ..shipping.shipping import Shipping, Trouble
from ..shipping.words import parts_text, ship_text, wanted_text
from .sheets import Sheet

_NOTE_WIDTHS = (820, 580)  # the narrower is for squeezing in beside a globe


class BuildSheet(Sheet):
    """`carded` says whether the shipments have cards. A lesson's only shipment needs none."""

    def __init__(self, play: LevelPlay, shipping: Shipping) -> None:
        super().__init__(play)
        self.shipping = shipping
        self.puzzle = play.attempt.level.puzzle
        self.carded = bool(self.puzzle) or len(shipping.cases) > 1
        self.floor = 0.0  # where the bench ends and the cards begin

    def draw_on_bench(self, ui: Ui) -> None:
        view, marks = self.play.bench.view, {}
        for target in self.shipping.cases[self.shipping.picked].targets:
            name, share = target.counter, target.share
            if name in self.play.bench.experiment.counters and name not in marks:
                marks[name] = Mark(share, share, share)
                if not self.carded:  # A card gives the goal already.
                    text, wing = f"Goal: {wanted_text(target)}", self.play.bench.experiment.wing_of(name)
                    draw_tag(ui, view.rect_of(Part(name)), text, ui.theme.gold, wing == "left")
        view.display.marks = marks

    def draw_under_bench(self, ui: Ui, free: FRect) -> None:
        """The cards, which take their room from `free`, and over them the note on a miss."""
        if self.carded:
            with ui.inert(not self.play.asking):
                draw_cards(ui, free, self.shipping, not self.play.attempt.won)
        self.floor = free.bottom
        trouble, bench = self.shipping.trouble, self.play.bench
        if trouble and trouble.fault.device in bench.experiment.devices:
            spot = self._spot(trouble.fault)
            # The selected device's bar stands where the note does.
            room = free.clip(ui.notice_area) if bench.experiment.paired else free  # clear of the tape
            note = None if bench.selection else self._note_rect(ui, room, trouble, spot)
            with ui.clipped(free):
                _draw_ring(ui, spot, note)
            if note:
                self._draw_note(ui, note, trouble)

    def controls(self, ui: Ui) -> list[BarItem]:
        """What leads the run controls in the bottom bar."""
        ship = BarItem(190 if self.puzzle else 140, partial(self._draw_ship, ui))
        if not self.puzzle:
            return [ship]
        return [BarItem(104, partial(self._draw_parts, ui)), ship, BarItem(104, partial(self._draw_one, ui))]

    def _draw_ship(self, ui: Ui, rect: FRect) -> None:
        shipping, key = self.shipping, "space" if self.puzzle else "b"
        text = (
            "Skip ahead"
            if shipping.under_way
            else ship_text(len(shipping.cases))
            if shipping.flown
            else "Check"
        )
        if button(
            ui,
            "submit",
            rect.inflate(0, 6 * bool(self.puzzle)),
            text,
            "step" if shipping.under_way else "play" if shipping.flown else "check",
            "primary",
            enabled=self.play.asking,
            color=None if self.puzzle else ui.theme.gold,
            tip=f"Send the atoms through. Trying costs nothing ({key.title()})",
            size=HEADING if self.puzzle else BODY,
            key=key,
        ):
            shipping.ship()

    def _draw_one(self, ui: Ui, rect: FRect) -> None:
        text, tip = "One atom", "Follow one slow atom through your machine (O)"
        if self.play.bench.experiment.paired:
            text, tip = "One pair", "Follow one slow pair through your machine (O)"
        if button(ui, "one", rect, text, tip=tip, key="o"):
            self.shipping.fire_slowly()

    def _draw_parts(self, ui: Ui, rect: FRect) -> None:
        text = f"{parts_text(self.play.attempt.parts)} used"
        ui.text(text, rect.center, SMALL, ui.theme.muted, width=rect.width)

    def _spot(self, fault: Fault) -> FRect:
        view, experiment = self.play.bench.view, self.play.bench.experiment
        if fault.spot == "input":
            at = view.camera.to_screen(inlet_of(experiment, fault.device))
            return centred(at - (17 * facing(experiment, fault.device), 0), 28, 28)
        rect = view.rect_of(Part(fault.device, fault.spot, fault.exit))
        return rect.inflate(12, 12)

    def _note_rect(self, ui: Ui, free: FRect, trouble: Trouble, spot: FRect) -> FRect:
        beside = button_width(ui, "Replay", "retry") + 38
        lines = _lines(trouble)
        wanted = max(ui.text_width(text, size, bold) for text, size, bold in lines) + beside + 2
        globes, places = self.play.bench.view.globes, []
        for widest in _NOTE_WIDTHS:
            width = min(wanted, widest, free.width - 20)
            words = sum(ui.text_height(text, width - beside, size, bold) for text, size, bold in lines)
            rect = FRect(0, 0, width, max(TARGET, words) + 12)
            rect.midbottom = (spot.centerx, free.bottom - 14)
            places.append(_beside(rect, globes, free.inflate(-20, 0)))
        return next((place for place in places if place.collidelist(globes) < 0), places[0])

    def _draw_note(self, ui: Ui, rect: FRect, trouble: Trouble) -> None:
        theme = ui.theme
        card(ui, "miss", rect, theme.bad, 14)
        ui.box(rect, mix(theme.panel, theme.bad, 0.1), theme.bad, 14, 2)
        row = Row(centred((rect.centerx + 4, rect.centery), rect.width - 22, TARGET))
        tip = "Watch one slow atom go wrong here"
        if button(ui, "replay", row, "Replay", "retry", tip=tip):
            self.shipping.fire_slowly()
        width, lines = row.rest.width + 1, _lines(trouble)
        top = rect.centery - sum(ui.text_height(text, width, size, bold) for text, size, bold in lines) / 2
        for text, size, bold in lines:
            color = theme.text if bold else theme.muted
            top += ui.paragraph(text, FRect(row.rest.left, top, width, 0), size, color, bold=bold)


def _beside(note: FRect, globes: list[FRect], room: FRect) -> FRect:
    """Slide the `note` along `room` as little as clears the `globes`, if anything does."""
    shifts = [0.0]
    for globe in globes:
        shifts += [globe.right + 1 - note.left, globe.left - 1 - note.right]
    places = [note.move(shift, 0).clamp(room) for shift in sorted(shifts, key=abs)]
    return next((place for place in places if place.collidelist(globes) < 0), places[0])


def _lines(trouble: Trouble) -> list[tuple[str, float, bool]]:
    """Each as its text, its size and whether it is bold."""
    first, *rest = filter(None, (trouble.fault.text, trouble.numbers))
    return [(first, BODY, True), *((text, SMALL, False) for text in rest)]


def _draw_ring(ui: Ui, spot: FRect, note: FRect | None) -> None:
    color, grown = ui.theme.bad, ui.ease("miss/ring", 1.0, start=0.0, speed=8)
    ring = spot.inflate(40 * (1 - grown), 40 * (1 - grown))
    ui.halo(spot.center, math.hypot(*spot.size) * 0.7, faded(color, 0.35))
    ui.box(ring, None, color, min(20, ring.height / 2), 3)
    if note and ring.bottom < note.top:
        end = Vector2(min(max(spot.centerx, note.left + 16), note.right - 16), note.top)
        ui.line(ring.midbottom, end, color, 2)
