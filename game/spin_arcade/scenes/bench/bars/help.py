"""The list of controls: all of them, or those that one bench allows."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from pygame import FRect

from ....level.access import INSTRUMENTS
from ....physics.devices import KINDS
from ....view.bench.devices.looks import look_of
from ....view.bench.parts import Part, parts_of
from ....view.boxes import TARGET, Row
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button
from ...app import App
from ...dialogs.key_list import KeyList
from ..bench import Bench
from ..editing.targets import is_usable

_Condition = Callable[[Bench], bool]
_STEP_BUTTONS = ("submit", "continue")
_KEY_NAMES = {"return": "Enter", "space": "Space"}


class _Control(NamedTuple):
    keys: str
    meaning: str
    is_offered: _Condition = lambda bench: True


def _allows(control: str) -> _Condition:
    return lambda bench: bench.allows(control)


def _has_part(*kinds: str) -> _Condition:
    """Whether the player can use a part of one of these `kinds` on a device that stands on the bench."""

    def is_offered(bench: Bench) -> bool:
        devices, spin = bench.experiment.devices, bench.experiment.spin
        parts: list[Part] = [part for name in devices for part in parts_of(name, devices[name], spin)]
        return any(part.kind in kinds and is_usable(bench, part) for part in parts)

    return is_offered


def _has_tray(bench: Bench) -> bool:
    return bool(bench.permissions.parts)


def _in_tray(kind: str) -> _Condition:
    return lambda bench: kind in bench.permissions.parts


def _tray_axes(bench: Bench) -> list[set[str]]:
    """The axes that each part in the tray may take, if it has one."""
    permissions = bench.permissions
    return [set(permissions.axes_for(kind)) for kind in permissions.parts if KINDS[kind].has("axis")]


def _may_choose_axis(bench: Bench) -> bool:
    return any(len(axes) > 1 for axes in _tray_axes(bench)) or _has_part("letter")(bench)


def _may_turn_angle(bench: Bench) -> bool:
    return any(axes & {"theta", "n"} for axes in _tray_axes(bench)) or _has_part("angle", "azimuth")(bench)


def _may_turn_dial(bench: Bench) -> bool:
    return _in_tray("magnet")(bench) or _has_part("time")(bench)


def _may_switch(control: str, kind: str) -> _Condition:
    return lambda bench: _has_part(kind)(bench) or (bench.allows(control) and _in_tray("analyzer")(bench))


def _has_button(widget_id: str) -> _Condition:
    return lambda bench: widget_id in bench.app.ui.button_keys


def _adding(kind: str, meaning: str) -> _Control:
    return _Control(look_of(kind).tray_key.upper(), meaning, _in_tray(kind))


_RUN = (
    _Control("Space", "Go or stop", _allows("go")),
    _Control("O", "Fire one atom", _has_button("one")),
    _Control("H, J, N", "Fire 10, 100 or any number", _allows("do")),
    _Control("K", "Fire 1000", _allows("do1000")),
    _Control("L", "Fire 10 000", _allows("do10000")),
    _Control("R", "Reset the counters", _allows("reset")),
    _Control("W", "Watch: a lamp on every exit", _allows("watch")),
    _Control("[ and ]", "Fewer or more atoms a second", _allows("rate")),
    _Control("P and .", "Freeze the atoms, and step them on", _allows("pause")),
)
_POINTER = (
    _Control("Drag a part", "From the tray to the bench or a wire", _has_tray),
    _Control("Drag an exit", "To a device, or to empty space", _allows("wires")),
    _Control("Drag a wire", "Rewire it, or pull it off", _allows("wires")),
    _Control("Without drags", "Click an exit, then where it leads", _allows("wires")),
    _Control("Click a letter", "Change the axis", _may_choose_axis),
    _Control("An angle", "Drag the white knob, or select and type", _may_turn_angle),
    _Control("A dial", "Drag it round, or select and type", _may_turn_dial),
    _Control("A lamp", "Click its socket, beside the exit", _may_switch("lamps", "lamp")),
    _Control("A shutter", "Click its socket, beyond the exit", _may_switch("shutters", "shutter")),
    _Control("Click the gun", "Choose what it fires", _has_part("state")),
)
_KEYBOARD = (
    _Control("Tab, arrows", "Move the focus"),
    _Control("Enter", "Press, or open a device's controls"),
    _Control("Wiring", "Enter on a device, then on its exit", _allows("wires")),
    _adding("analyzer", "Add an analyzer"),
    _adding("magnet", "Add a magnet"),
    _adding("counter", "Add a counter"),
    _Control("Shift+arrows", "Move the selected devices", _allows("move")),
    _Control("Ctrl+A, C, X, V", "Select all, copy, cut, paste", _has_tray),
    _Control("Del, Ctrl+D", "Delete, duplicate", _has_tray),
    _Control("Ctrl+Z, Y", "Undo, redo", _allows("undo")),
    _Control("T", "Line the devices up", _allows("tidy")),
    _Control("S", "Spin ½ (2 states) or spin 1 (3)", _allows("spin")),
)
_SEEING = (
    _Control("Shift+drag", "Select by a box; or hold, then drag", lambda bench: bench.permissions.may_build),
    _Control("+, −, F", "Zoom in, out, fit", _allows("zoom")),
    _Control("Ctrl+arrows", "Pan, as does dragging the floor", _allows("zoom")),
    _Control("V", "Goggles: see how atoms were prepared", _has_button("goggles")),
    _Control("B", "Gallery of benches", _has_button("file")),
    _Control("Ctrl+S, O, N", "Save, open, new bench", _has_button("file")),
    _Control("F11, F12, M", "Fullscreen, screenshot, mute"),
)


def _rows(controls: tuple[_Control, ...], bench: Bench | None) -> dict[str, str]:
    return {one.keys: one.meaning for one in controls if not bench or one.is_offered(bench)}


def _step_rows(ui: Ui) -> dict[str, str]:
    """The keys of the buttons that end a step, which differ from step to step."""
    buttons = (ui.button_keys[name] for name in _STEP_BUTTONS if name in ui.button_keys)
    return {_KEY_NAMES.get(key, key.upper()): text for key, text in buttons if key}


def _instrument_rows(bench: Bench | None) -> dict[str, str]:
    offered = bench.permissions.instruments if bench else INSTRUMENTS
    keys = [f"F{number}" for number, name in enumerate(INSTRUMENTS, 2) if name in offered]
    if len(keys) == len(INSTRUMENTS):
        return {"F2 to F7": "Open an instrument"}
    return {", ".join(keys): "Open an instrument"} if keys else {}


def _columns(bench: Bench | None) -> list[Mapping[str, Mapping[str, str]]]:
    step = _step_rows(bench.app.ui) if bench else {}
    left = {"Run": _rows(_RUN, bench) | step, "With the pointer": _rows(_POINTER, bench)}
    right = {
        "With the keyboard": _rows(_KEYBOARD, bench),
        "Select, see and keep": _instrument_rows(bench) | _rows(_SEEING, bench),
    }
    columns = [{heading: rows for heading, rows in column.items() if rows} for column in (left, right)]
    return [column for column in columns if column]


class HelpDialog(KeyList):
    """Lists the controls of the screen that shows `bench`, or all controls. A subclass may set `columns`."""

    title = "Controls"
    footer_height = TARGET

    def __init__(self, app: App, bench: Bench | None = None) -> None:
        super().__init__(app)
        self.columns = self.columns or _columns(bench)

    def footer(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect, 14)
        if button(ui, "rules", row, "Rule book", "book"):
            self.close()
            self.app.open(self.app.scene_at("rule-book"))
        ui.text("The rules that you discover collect here.", row.rest, SMALL, ui.theme.muted, "midright")
