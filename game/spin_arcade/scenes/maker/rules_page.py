"""The maker's second page: what students may see, touch and add."""

from ...analysis.notation import AXIS_LETTERS
from ...classroom.making.draft import Role
from ...level.access import AMPLITUDE_INSTRUMENTS, INSTRUMENTS, PARTS
from ...physics.devices import KINDS
from ...view.boxes import Column, Row
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, note, toggle
from .desk import Desk
from .rows import chips, heading, highlight_on_hover, number_row, title_of

ROLE_ICONS: dict[Role, str] = {"locked": "lock", "open": "pencil", "hidden": "help"}
_ROLE_TIPS: dict[Role, str] = {
    "locked": "Students see its settings, and cannot change them",
    "open": "Students may change its settings",
    "hidden": "Its settings show as “?”",
}
_ROLE_WORDS: dict[Role, str] = {"locked": "Lock", "open": "Open", "hidden": "Hide"}
_EXTRAS = {"rewire": "Redraw the wires", "lamps": "Switch lamps", "shutters": "Open and close shutters"}
_MOST_PARTS = 20


def draw_rules_page(ui: Ui, column: Column, desk: Desk) -> None:
    if desk.draft.goal == "predict":
        heading(ui, column, "Nothing to set")
        note(ui, column, "Students see the whole bench, and can touch nothing until they have placed a bet.")
        return
    heading(ui, column, "Devices")
    for name in desk.draft.settable:
        _draw_device_role(ui, Row(column.row(), 4), desk, name)
    if desk.draft.changeable:
        _draw_parts_and_extras(ui, column, desk)
    heading(ui, column, "Instruments")
    draft = desk.draft
    secret = bool(draft.with_role("hidden"))
    offered = {name: name.title() for name in INSTRUMENTS if not (secret and name in AMPLITUDE_INSTRUMENTS)}
    desk.edit(instruments=chips(ui, "instrument", column, offered, draft.instruments, 3))
    if secret:
        note(ui, column, "Arrows, Probe and Paths would give away what is hidden.")


def _draw_device_role(ui: Ui, row: Row, desk: Desk, name: str) -> None:
    draft = desk.draft
    highlight_on_hover(ui, desk, row.rest, name)
    cells = [row.right(62) for _ in _ROLE_WORDS][::-1]
    ui.text(title_of(desk, name), row.rest, anchor="midleft")
    for (role, text), cell in zip(_ROLE_WORDS.items(), cells, strict=True):
        key, tip = f"role:{name}:{role}", _ROLE_TIPS[role]
        active, allowed = role == draft.role(name), role in draft.roles_for(name)
        if button(ui, key, cell, text, active=active, enabled=allowed, tip=tip, size=SMALL):
            desk.edit(roles=draft.roles | {name: role})


def _draw_parts_and_extras(ui: Ui, column: Column, desk: Desk) -> None:
    heading(ui, column, "Parts in the tray")
    for kind in PARTS:
        draft = desk.draft
        had = draft.parts.get(kind, 0)
        count = round(number_row(ui, f"parts:{kind}", column, f"{kind.title()}s", had, (0, _MOST_PARTS)))
        if count != had:
            # A first part is of little use unless it can be put into a wire.
            first = not any(draft.parts.values()) and "rewire" not in draft.extras
            extras = (*draft.extras, "rewire") if first else draft.extras
            desk.edit(parts=draft.parts | {kind: count}, extras=extras)
    if desk.draft.goal == "build":
        desk.edit(puzzle=toggle(ui, "puzzle", column.row(), "Make it a puzzle", desk.draft.puzzle))
        note(ui, column, "Stars come from the number of parts alone, and luck must not win it.")
    heading(ui, column, "Students may also")
    for extra, text in _EXTRAS.items():
        extras = desk.draft.extras
        if toggle(ui, f"extra:{extra}", column.row(), text, extra in extras) != (extra in extras):
            desk.edit(extras=tuple(sorted(set(extras) ^ {extra})))
    _draw_axes(ui, column, desk)


def _draw_axes(ui: Ui, column: Column, desk: Desk) -> None:
    """One choice for all devices, or one for each kind where the tray has several that can be turned."""
    draft = desk.draft
    kinds = [kind for kind in PARTS if draft.parts.get(kind) and KINDS[kind].has("axis")]
    if len(kinds) < 2 and not draft.axes_by_kind:
        heading(ui, column, "Axes that they may choose")
        desk.edit(axes=chips(ui, "axes", column, AXIS_LETTERS, draft.axes, 5) or draft.axes)
        return
    for kind in (kind for kind in PARTS if KINDS[kind].has("axis")):
        heading(ui, column, f"Axes for {kind}s")
        had = desk.draft.axes_for(kind)
        if (axes := chips(ui, f"axes:{kind}", column, AXIS_LETTERS, had, 5)) and axes != had:
            desk.edit(axes_by_kind=desk.draft.axes_by_kind | {kind: axes})
