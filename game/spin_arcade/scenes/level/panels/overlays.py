"""What a level draws on top of the bench: tags, covers, rings, and the pointer to what to press."""

import math

import numpy as np
from pygame import FRect, Vector2

from ....layout.mirror import facing
from ....physics.devices import Wire
from ....view.bench.devices import fittings
from ....view.bench.devices.looks import look_of
from ....view.bench.parts import Part, parts_of
from ....view.boxes import centred, overlap_area
from ....view.canvas import SMALL, TITLE
from ....view.emblems import blast
from ....view.theme import Color, faded, mix
from ....view.ui import Ui
from ....view.widgets.clear_places import obstacles_on
from ...bench.bars import toolbar
from ...bench.bench import Bench
from ...bench.editing.handles import draw_drag_hint
from ...bench_scene import TOP_BAR

_PART_OF_SETTING = {"axis": "letter"}
_BLAST_CELLS = 3.8
_ARROW_LENGTH, _ARROW_WIDTH = 40, 20


def draw_tag(ui: Ui, counter: FRect, text: str, color: Color, leftward: bool = False) -> None:
    """A tag on a string to the right of `counter` (or `leftward`), or else wherever it covers least."""
    size = SMALL / ui.text_scale
    rect = FRect(0, 0, ui.text_width(text, size, bold=True) + 16, 22)
    outside = rect.move_to(
        midleft=(counter.left - 10 - rect.width if leftward else counter.right + 10, counter.centery)
    )
    places = [
        rect.move_to(bottomright=(counter.right + 4, counter.top - 1)),
        rect.move_to(midtop=(counter.centerx, counter.bottom + 1)),
        rect.move_to(midbottom=(counter.centerx, counter.top - rect.height - 5)),
    ]
    area = ui.notice_area.inflate(-8, 0)
    places = [outside, *places] if area.left < outside.left and outside.right < area.right else places
    rect = min(places, key=lambda place: overlap_area(place, ui.keep_clear))
    if rect is outside:
        ui.line(counter.midleft if leftward else counter.midright, rect.center, color, 2)
    ui.keep_clear.append(rect)
    ui.box(rect, ui.theme.background, color, 11)
    ui.text(text, rect.center, size, color, bold=True)


def draw_cover(ui: Ui, bench: Bench, first: str, last: str, title: str) -> None:
    """Hide the roads from device `first` to `last`, and the caption of an atom that is on both."""
    view, theme, zoom = bench.view, ui.theme, bench.view.camera.zoom
    left, right = view.rect_of(Part(first)), view.rect_of(Part(last))
    lines = [view.line_of(wire) for wire in bench.experiment.wires if wire.source == first]
    heights = np.concatenate([[left.top, left.bottom], *(line[:, 1] for line in lines)])
    top, bottom = float(heights.min()) - 0.3 * zoom, float(heights.max()) + 0.45 * zoom
    rect = FRect(left.right, top, right.left - left.right, bottom - top)
    ui.box(rect, theme.raised, theme.gold, 6, 2)
    with ui.clipped(rect.inflate(-6, -6)):
        for line in lines:
            ui.path(line, mix(theme.raised, theme.muted, 0.45), 2, 6)
    with ui.clipped(rect):
        view.draw_faces(ui, (first, last))
    ui.text("?", (rect.centerx, left.centery), TITLE + 10, theme.gold, bold=True)
    height = max(0.8 * zoom, 34 * ui.text_scale)
    roof = FRect(rect.left - 6, top - height + 1, rect.width + 12, height)
    ui.keep_clear += [rect, roof]
    ui.box(roof, theme.panel, theme.gold, 6, 2)
    ui.text(title, roof.center, color=theme.gold, bold=True, width=roof.width - 12)


def draw_bomb(ui: Ui, bench: Bench, place: str, covered: bool) -> None:
    """Draw the bomb at the exit `place` on top of its cover, or its blast if an atom has hit it."""
    name, _, key = place.partition(".")
    zoom, port = bench.view.camera.zoom, Vector2(bench.view.rect_of(Part(name, "exit", key)).center)
    way = facing(bench.experiment, name, key)
    if covered:
        fittings.draw_bomb(ui, port, zoom, None, 0, way)
    elif bench.simulation.tally.lost_at[Wire(name, key, None)]:
        size = min(250, _BLAST_CELLS * zoom) * ui.ease("blast", 1, start=0.6)
        blast(ui, centred(port + (1.5 * zoom * way, 0), size, size * 0.7).clamp(ui.notice_area))


def ring_round(bench: Bench, name: str) -> FRect:
    """A ring that goes round the exits and the tabs of the device `name`, and not through them."""
    overhang, zoom = look_of(bench.experiment.devices[name].kind).overhang, bench.view.camera.zoom
    return bench.view.rect_of(Part(name)).inflate(12 + 0.45 * zoom, 12 + 2 * overhang * zoom)


def draw_fault(ui: Ui, bench: Bench, place: str, color: Color) -> None:
    """Ring the device or exit at `place` in `color`, as the one that a verdict speaks of."""
    if place.partition(".")[0] in bench.experiment.devices and (rect := _rect_of(ui, bench, place)):
        ring = rect.inflate(14, 14)
        if place in bench.experiment.counters:
            ring = rect.inflate(4, 4)  # Its label stands close above it.
        elif place in bench.experiment.devices:
            ring = ring_round(bench, place)
        ui.box(ring, None, color, 16, 3)
        ui.circle(ring.bottomleft, 13, color)
        ui.text("!", ring.bottomleft, SMALL / ui.text_scale, ui.theme.background, bold=True)


def draw_pointer(ui: Ui, bench: Bench, point: str) -> None:
    if draw_drag_hint(ui, bench, *point.partition(".")[::2]):
        return
    source, _, target = point.partition(">")
    rect = _rect_of(ui, bench, source)
    if rect is None:
        return
    ui.awake |= not ui.calm
    gold, swing = ui.theme.gold, 0 if ui.calm else 5 * math.sin(5 * ui.clock)
    ui.box(rect.inflate(10, 10), None, gold, 14, 3)
    if target and (end := _rect_of(ui, bench, target)):
        start = Vector2(rect.center)
        ui.line(start, end.midleft, gold, 2, 7)
        ui.circle(start.lerp(end.midleft, 1 if ui.calm else ui.clock / 1.6 % 1), 9, gold)
    elif rect.top < TOP_BAR:
        # An arrow would lie on the brief.
        ui.box(rect.inflate(16 + swing, 16 + swing), None, faded(gold, 0.5), 18, 3)
    elif point != "answer":
        away = _clear_side(ui, rect, point)
        tip = _arrow_tip(rect, away) + away * swing
        ui.arrow(tip + away * _ARROW_LENGTH, tip, gold, 6)


def _arrow_tip(rect: FRect, away: Vector2) -> Vector2:
    return rect.center + away * (abs(away.dot(rect.size)) / 2 + 14)


def _clear_side(ui: Ui, rect: FRect, point: str) -> Vector2:
    """The side from which an arrow covers no words and no other control, or else least of them."""
    below = rect.top < ui.rect.height / 4 or ".down." in point
    usual = Vector2(0, 1 if below else -1)
    if rect.top < ui.rect.height - toolbar.HEIGHT:
        return usual
    taken = [each for group in obstacles_on(ui) for each in group]

    def covered(away: Vector2) -> float:
        size = (_ARROW_LENGTH, _ARROW_WIDTH) if away.x else (_ARROW_WIDTH, _ARROW_LENGTH)
        place = centred(_arrow_tip(rect, away) + away * _ARROW_LENGTH / 2, *size)
        return overlap_area(place, taken) if ui.rect.contains(place) else math.inf

    return min((usual, Vector2(-1, 0), Vector2(1, 0)), key=covered)


def _rect_of(ui: Ui, bench: Bench, point: str) -> FRect | None:
    name, *keys = point.split(".")
    sliders = [spot.rect for key, spot in ui.hotspots.items() if point == "answer" and key.startswith("bar:")]
    if sliders:
        return sliders[0].unionall(sliders).inflate(8, 4)
    experiment = bench.experiment
    if not keys:
        if rect := ui.where(name) or ui.where(f"tray:{name}"):
            return rect
        if name in bench.permissions.instruments:
            return ui.where("instruments")
    if name not in experiment.devices:
        return None
    wanted = {_PART_OF_SETTING.get(key, key) for key in keys}
    for part in parts_of(name, experiment.devices[name], experiment.spin):
        if wanted == {part.kind, part.exit} - {"", "exit"}:
            return bench.view.rect_of(part)
    return bench.view.rect_of(Part(name))
