"""A chapter's levels as stops along a winding path."""

import math
from itertools import pairwise

import numpy as np
from pygame import FRect, Vector2

from ...campaign.chapters import Chapter, ChapterEntry
from ...campaign.progress import Profile, Record
from ...view.boxes import Column, centred
from ...view.canvas import BODY, SMALL
from ...view.input.hotspots import Hotspot
from ...view.pixels.strokes import dashes
from ...view.scenery import ink
from ...view.theme import Color, faded, mix
from ...view.ui import Ui
from ...view.widgets import focus_ring
from ..level.panels.cards import draw_stars
from ..level.shipping.words import parts_text

# Of a screen that shows a trail: the room at its sides, and the height of the bar under it.
MARGIN, FOOT = 22, 78
_NARROWEST, _WIDEST = 146, 200  # a stop widens between these for the sake of a long title
_BEND = 34  # room at each side for the path to turn
_BRANCH = 36  # how far a hard extra stands off the path


def draw_trail(
    ui: Ui, column: Column, height: float, chapter: Chapter, profile: Profile, up_next: ChapterEntry | None
) -> ChapterEntry | None:
    """Draw `chapter` in `column`, filling `height` if it fits. Returns the level that was pressed."""
    entries, color = chapter.entries, ink(ui.theme, chapter.color)
    longest = max((ui.text_width(entry.level.title, SMALL, True) for entry in entries), default=0)
    narrowest = min(max(_NARROWEST * ui.text_scale, longest + 8), _WIDEST * ui.text_scale)
    most_per_row = max(2, int((column.width - 2 * _BEND) / narrowest))
    rows = max(1, math.ceil(len(entries) / most_per_row))
    per_row = max(1, math.ceil(len(entries) / rows))
    row_height = min(190.0, max(88 + ui.line_height(SMALL), height / rows))
    area = column.row(max(height, row_height * rows))
    width, top = (area.width - 2 * _BEND) / per_row, area.centery - row_height * rows / 2
    stops = []
    for index in range(len(entries)):
        row, place = divmod(index, per_row)
        x = (per_row - 1 - place if row % 2 else place) + 0.5
        sway = min(18.0, (row_height - 100) / 4) * math.sin(x * 1.7)
        stops.append(Vector2(area.left + _BEND + x * width, top + (row + 0.5) * row_height + sway))
    records = [profile.record(entry.id) for entry in entries]
    for index, (start, end) in enumerate(pairwise(stops)):
        outward = (-1 if index // per_row % 2 else 1) * (min(width, 220) / 2 + _BEND - 10)
        road = _road(start, end, 0 if (index + 1) % per_row else outward)
        ui.path(road, mix(ui.theme.background, color, 0.25), 13)
        if records[index].stars:
            ui.path(road, color, 5)
        elif ui.visible:
            # Dots are kept as pictures, where each dash would have to be drawn afresh.
            for _, middle, _ in dashes(np.array(road), 6):
                ui.circle(tuple(middle), 2.2, mix(ui.theme.background, color, 0.65))
    pressed = None
    for entry, record, at in zip(entries, records, stops, strict=True):
        if _draw_stop(ui, centred(at, width - 8, row_height - 12), entry, record, color, entry is up_next):
            pressed = entry
    return pressed


def _road(start: Vector2, end: Vector2, outward: float) -> list[tuple[float, float]]:
    """From one stop to the next, swinging `outward` round the titles at the end of a row."""
    along = np.linspace(0, 1, 33)
    xs = start.x + (end.x - start.x) * along + outward * np.abs(np.sin(np.pi * along)) ** 0.6
    ys = start.y + (end.y - start.y) * (1 - np.cos(np.pi * along)) / 2
    return list(zip(xs.tolist(), ys.tolist(), strict=True))


def _draw_stop(ui: Ui, cell: FRect, entry: ChapterEntry, record: Record, color: Color, up_next: bool) -> bool:
    theme, at, puzzle = ui.theme, Vector2(cell.center), entry.level.puzzle
    touch = ui.interact(Hotspot(f"level:{entry.number}", cell, f"{entry.number}  {entry.level.title}"))
    title_at, stars_at = at + (0, 27 + ui.line_height(SMALL) / 2), at - (0, 37)
    if entry.optional:
        ui.line(at, at - (0, _BRANCH), color, 3)
        ui.circle(at, 6, color)
        at -= Vector2(0, _BRANCH)
        title_at, stars_at = title_at - (0, 14), at + (52, 0)
    if up_next or touch.hovered:
        ui.halo(at, 58, faded(color, 0.7))
    fill = color if record.stars else theme.panel
    draw_badge(ui, at, 21 if entry.optional else 24, entry.kind, fill, theme.text if up_next else color)
    number = entry.number.rpartition("·")[2]
    ui.text(number, at, BODY / ui.text_scale, theme.panel if record.stars else theme.text, bold=True)
    ui.text(entry.level.title, title_at, SMALL, bold=up_next or bool(puzzle), width=cell.width)
    if record.stars and record.best and puzzle and not entry.optional:
        draw_stars(ui, stars_at - (34, 0), record.stars, 16)
        ui.text(parts_text(record.best.parts), stars_at, SMALL, theme.muted, "midleft")
    elif record.stars:
        draw_stars(ui, stars_at, record.stars, 16)
    elif up_next:
        flag = centred(stars_at - (0, 2), ui.text_width("Up next", SMALL, True) + 18, ui.line_height(SMALL))
        ui.box(flag, theme.accent, radius=11)
        ui.text("Up next", flag.center, SMALL, theme.on_accent, bold=True)
    elif record.skipped:
        ui.text("Skipped", stars_at, SMALL, theme.muted)
    focus_ring(ui, cell, touch, 14)
    return touch.clicked


def draw_badge(ui: Ui, at: Vector2, radius: float, kind: str, fill: Color, edge: Color) -> None:
    """Draw the shape of a `kind` of level: a lesson is round, a puzzle a nut, a hard extra a diamond."""
    if kind == "Lesson":
        ui.circle(at, radius * 0.9, fill, edge, 2.5)
        return
    step = 60 if kind == "Puzzle" else 90
    for reach, color in ((radius * 1.17, edge), (radius * 1.17 - 3.5, fill)):
        ui.polygon([tuple(at + Vector2(reach, 0).rotate(angle)) for angle in range(0, 360, step)], color)
