"""The assignment maker's lists: the chapters, the levels of one, the ready-made sets, and what is chosen."""

from pygame import FRect

from ...campaign.chapters import Chapter, built_in_chapters
from ...classroom.making.assignment_draft import AssignmentEditor
from ...classroom.making.ready_sets import ready_sets, rough_minutes
from ...host import host
from ...view.boxes import Column, Row, centred
from ...view.canvas import SMALL
from ...view.input.hotspots import Hotspot
from ...view.theme import faded
from ...view.ui import Ui
from ...view.widgets import button, focus_ring, note


def draw_chapters(ui: Ui, column: Column, work: AssignmentEditor, shown: Chapter) -> Chapter:
    """Draw each chapter with the number of its levels that are chosen. Returns the one to show."""
    campaign, picked = built_in_chapters(), shown
    for number, chapter in enumerate((*campaign, *work.own_chapters), 1):
        if number == len(campaign) + 1:
            column.space(6)
            note(ui, column, "Your own")
        rect, active = column.row(), chapter is shown
        if button(ui, f"assign:chapter:{number}", rect, style="quiet", active=active):
            picked = chapter
        row, ink = Row(rect.inflate(-20, 0), 4), ui.theme.on_accent if active else ui.theme.text
        if count := sum(entry.id in work.draft.levels for entry in chapter.entries):
            text = f"✓{count}"
            cell = row.right(ui.text_width(text, SMALL, True))
            ui.text(text, cell, SMALL, ink if active else ui.theme.accent, "midright", True)
        title = f"{number}  {chapter.title}" if number <= len(campaign) else chapter.title
        ui.text(title, row.rest, color=ink, anchor="midleft", bold=active)
    return picked


def draw_levels(ui: Ui, column: Column, work: AssignmentEditor, chapter: Chapter) -> None:
    """Draw a box to tick for the whole of `chapter`, and one for each of its levels."""
    ids, chosen = [entry.id for entry in chapter.entries], work.draft.levels
    whole = all(level_id in chosen for level_id in ids)
    if _checkbox(ui, "assign:all", column.row(), "The whole chapter", whole):
        work.choose(ids, not whole)
    ui.line((column.rect.left, column.y), (column.rect.right, column.y), ui.theme.border, 1)
    for entry in chapter.entries:
        ticked, kind = entry.id in chosen, "" if entry.kind == "Lesson" else entry.kind
        brief = entry.level.steps[0].brief
        if _checkbox(ui, f"assign:level:{entry.id}", column.row(), entry.level.title, ticked, kind, brief):
            work.choose([entry.id], not ticked)
    for problem in chapter.problems:
        note(ui, column, host().for_player(problem), ui.theme.bad)


def draw_ready_sets(ui: Ui, column: Column, work: AssignmentEditor) -> None:
    """Draw each ready-made set with its rough time. Pressing one chooses its levels."""
    for name, ready in ready_sets().items():
        rect = column.row()
        if button(ui, f"assign:set:{name}", rect, tip=ready.note):
            work.use_ready_set(ready)
        row = Row(rect.inflate(-24, 0))
        time = f"about {rough_minutes(ready.entries)} min"
        ui.text(time, row.right(ui.text_width(time, SMALL)), SMALL, ui.theme.muted, "midright")
        ui.text(ready.title, row.rest, anchor="midleft", bold=True)


def draw_chosen(ui: Ui, column: Column, work: AssignmentEditor) -> None:
    """Draw the chosen levels in their order, each with buttons that move it or take it off."""
    chosen = work.chosen
    for index, entry in enumerate(chosen):
        row, key = Row(column.row(), 0), f"assign:chosen:{entry.id}"
        remove, later, earlier = row.right(), row.right(), row.right()
        ui.text(str(index + 1), row.left(34), SMALL, ui.theme.muted, "midleft")
        ui.text(entry.level.title, row.rest, anchor="midleft")
        for icon, cell, step, tip in (("up", earlier, -1, "Earlier"), ("down", later, 1, "Later")):
            movable = 0 <= index + step < len(chosen)
            if button(ui, f"{key}:{icon}", cell, icon=icon, style="quiet", enabled=movable, tip=tip):
                work.move(index, step)
        if button(ui, f"{key}:remove", remove, icon="close", style="quiet", tip="Take it off the list"):
            work.choose([entry.id], False)


def _checkbox(ui: Ui, key: str, rect: FRect, text: str, ticked: bool, aside: str = "", tip: str = "") -> bool:
    """A box that is `ticked` or not, with its words. Returns True if it was pressed."""
    theme = ui.theme
    touch = ui.interact(Hotspot(key, rect, tip, name=f"{text}, {'on' if ticked else 'off'}"))
    if touch.hovered:
        ui.box(rect, faded(theme.border, 0.4), radius=8)
    row = Row(rect.inflate(-12, 0))
    box = centred(row.left(26).center, 22, 22)
    ui.box(box, theme.accent if ticked else None, theme.accent if ticked else theme.muted, 6, 2)
    if ticked:
        ui.icon("check", box.center, theme.on_accent, 15)
    if aside and ui.text_width(text) + ui.text_width(aside, SMALL) + 12 < row.rest.width:
        ui.text(aside, row.rest, SMALL, theme.muted, "midright")
    ui.text(text, row.rest, anchor="midleft")
    focus_ring(ui, rect.inflate(-6, -6), touch, 6)
    return touch.clicked
