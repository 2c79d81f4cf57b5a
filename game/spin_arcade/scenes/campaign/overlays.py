"""What a level draws on top of the bench: the pointer that teaches, and the cover that hides."""

import math

import numpy as np
from pygame import FRect, Vector2

from ...view.bench.parts import Part, parts_of
from ...view.canvas import TITLE
from ...view.theme import faded
from ...view.ui import Ui
from ..bench.bench import Bench
from ..bench.scene import TOP_BAR

_PART_OF_SETTING = {"axis": "letter"}


def draw_cover(ui: Ui, bench: Bench, first: str, last: str) -> None:
    view = bench.view
    left, right = view.rect_of(Part(first)), view.rect_of(Part(last))
    lines = [view.line_of(wire) for wire in bench.experiment.wires if wire.source == first]
    heights = np.concatenate([[left.top, left.bottom], *(line[:, 1] for line in lines)])
    top, bottom = float(heights.min()), float(heights.max())
    rect = FRect(left.right, top, right.left - left.right, bottom - top).inflate(
        view.camera.zoom * 0.6, view.camera.zoom
    )
    ui.box(rect, ui.theme.raised, ui.theme.gold, 10, 2)
    ui.text("?", rect.center, TITLE + 14, ui.theme.gold, bold=True)


def draw_pointer(ui: Ui, bench: Bench, point: str) -> None:
    source, _, target = point.partition(">")
    rect = _place(ui, bench, source)
    if rect is None:
        return
    ui.awake |= not ui.calm
    gold, swing = ui.theme.gold, 0 if ui.calm else 5 * math.sin(5 * ui.clock)
    ui.box(rect.inflate(10, 10), None, gold, 14, 3)
    if target and (end := _place(ui, bench, target)):
        start = Vector2(rect.center)
        ui.line(start, end.midleft, gold, 2, 7)
        ui.circle(start.lerp(end.midleft, 1 if ui.calm else ui.clock / 1.6 % 1), 9, gold)
    elif rect.top < TOP_BAR:
        # An arrow would lie on the brief.
        ui.glow(rect, faded(gold, 0.3 + swing / 25), 12)
    elif point != "answer":
        side = 1 if rect.top < ui.rect.height / 4 or point.endswith(".angle") else -1
        tip = Vector2(rect.centerx, rect.centery + side * (rect.height / 2 + 14 + swing))
        ui.arrow(tip + Vector2(0, side * 40), tip, gold, 6)


def _place(ui: Ui, bench: Bench, point: str) -> FRect | None:
    name, *keys = point.split(".")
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
