"""The rows of the Goal page with which a build gets several shipments."""

from ...classroom.making.draft_shipments import MAX_DRAFT_SHIPMENTS
from ...level.shipments import LETTERS
from ...view.boxes import Column, Row, split
from ...view.ui import Ui
from ...view.widgets import button, note, text_field
from .desk import Desk
from .rows import heading

_LONGEST_LABEL = 32


def draw_shipment_rows(ui: Ui, column: Column, desk: Desk) -> None:
    """Pick, add, name or remove a shipment. The targets below these rows are the picked one's."""
    cases, tip = desk.draft.cases, "Another case that the same machine must handle"
    if len(cases) == 1:
        if button(ui, "case:add", column.row(), "Add a shipment", "plus", tip=tip):
            desk.add_case()
        return
    heading(ui, column, "Shipments")
    cells = split(column.row(), MAX_DRAFT_SHIPMENTS, 4)
    for index, (letter, cell) in enumerate(zip(LETTERS[: len(cases)], cells, strict=False)):
        color = ui.theme.shipment(index)
        if button(ui, f"case:{letter}", cell, letter, active=index == desk.picked, color=color):
            desk.picked = index
    if len(cases) < MAX_DRAFT_SHIPMENTS and button(ui, "case:add", cells[len(cases)], icon="plus", tip=tip):
        desk.add_case()
    row, picked = Row(column.row()), desk.picked
    remove = picked > 0 and button(ui, "case:remove", row.right(), icon="trash", tip="Remove this shipment")
    old = desk.draft.cases[picked].label
    name = text_field(ui, f"case:label:{picked}", row.rest, old, "A name, if you like", limit=_LONGEST_LABEL)
    desk.change(desk.draft.with_case(picked, label=name.text))
    if remove:
        desk.remove_case()
    elif picked:
        note(ui, column, "On the bench, set the gun, axes and dials as they are for this shipment.")
