"""The bar for the selected device or wire. It has a large button for all that a drag can do."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pygame
from pygame import FRect
from pygame.event import Event

from ....analysis.notation import AXIS_LETTERS
from ....physics.devices import Device, Wire
from ....physics.spin import precession_period
from ....view.bench.parts import Part
from ....view.boxes import TARGET, Row, overlap_area
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, button_width, card, stepper
from ....view.words import state_text
from ...dialogs.popup import Item, Popup
from .. import building, groups, tuning
from ..bench import Bench
from .gun_dialog import GunDialog
from .pointer import Pointer
from .wiring import new_device_items, unwire_items

_PADDING = 8
_BETWEEN_GROUPS = 14
_LINE_STEP = TARGET + _PADDING
_ONE_LINE = TARGET + 2 * _PADDING
_SLIDE_STEP = 40
_NARROW = 720  # with less room, a tilted analyzer's bar needs all of it to stay on one line


class BarItem(NamedTuple):
    """Something in a bar: how wide it is, and what draws it in its place."""

    width: float
    draw: Callable[[FRect], None]


_Line = list[list[BarItem]]  # groups of controls, side by side


class Inspector:
    """`height` is the most that the bar has needed at this width. The bench leaves that much free."""

    def __init__(self, bench: Bench, pointer: Pointer) -> None:
        self._bench, self._pointer = bench, pointer
        self.height: float = _ONE_LINE
        self._width = 0.0
        self._painted: list[
            FRect
        ] = []  # what the last picture kept clear, since an unseen pass paints nothing

    @property
    def has_wrapped(self) -> bool:
        """Whether the bar has needed more than one line."""
        return self.height > _ONE_LINE

    def draw(self, ui: Ui, free: FRect) -> None:
        bench, selection = self._bench, self._bench.selection
        if ui.visible:
            self._painted = [*ui.keep_clear]
        if free.width != self._width:
            self._width, self.height = free.width, _ONE_LINE
        if not (selection or bench.group) or self._pointer.drag:
            return
        if selection is None:
            controls = self._group_controls(ui)
        elif isinstance(selection, Wire):
            controls = self._wire_controls(ui, selection)
        else:
            controls = self._device_controls(ui, selection)
        # While it is pointed at, it grows from its corner, so that a second click finds the same button.
        before = ui.recall(f"inspector/place/{selection}", FRect())
        pinned = before.collidepoint(ui.pointer) and not ui.show_focus
        width = free.right - before.left - 2 * _PADDING + 1 if pinned else free.width - 4 * _PADDING
        if lines := _wrap_into_lines([group for group in controls if group], width):
            rect, at_top = self._place(ui, free, lines, before if pinned else None)
            ui.remember(f"inspector/place/{selection}", rect)
            ui.keep_clear.append(rect)
            card(ui, "inspector", rect)
            self._draw_lines(rect, lines if at_top else lines[::-1])

    def _place(self, ui: Ui, free: FRect, lines: list[_Line], pinned: FRect | None) -> tuple[FRect, bool]:
        """The bar's rectangle, and whether that is at the top of `free`. It keeps a `pinned` corner."""
        width, height = max(map(_line_width, lines)) + 2 * _PADDING, len(lines) * _LINE_STEP + _PADDING
        rect = FRect(0, 0, width, height)
        rect.midbottom = (free.centerx, free.bottom - 4)
        if self._width < _NARROW:
            rect.left = free.left + _PADDING
        self.height = max(self.height, rect.height)
        # It keeps its place for as long as the selection lasts, so as to stay under the pointer.
        key = f"inspector/side/{self._bench.selection}"
        side: tuple[bool, float] | None = ui.recall(key, None)
        if side is None or (self._bench.view.camera.moving and not pinned):
            side = self._clearest_side(free, rect)
            ui.remember(key, side)
        at_top, shift = side
        rect = _moved(rect, free, at_top, shift).move(0, ui.ease("inspector/rise", 0, start=12, speed=22))
        if pinned:
            rect.left = min(pinned.left, free.right - rect.width)
            rect.top = pinned.top if at_top else pinned.bottom - rect.height
        return rect, at_top

    def _draw_lines(self, rect: FRect, lines: list[_Line]) -> None:
        shown = self._bench.history.current
        for index, line in enumerate(lines):
            row = Row(FRect(rect.left + _PADDING, rect.top + _PADDING + index * _LINE_STEP, 0, TARGET), 3)
            for group in line:
                for control in group:
                    # Once one control has changed the bench, the others would be acting on the old one.
                    if self._bench.history.current is shown:
                        control.draw(row.left(control.width))
                row.left(_BETWEEN_GROUPS - 2 * row.gap)

    def _clearest_side(self, free: FRect, usual: FRect) -> tuple[bool, float]:
        """Whether the bar hides least at the top, and how far to the right of its `usual` place.

        A selected device counts nine times.
        """
        bench, view = self._bench, self._bench.view
        bodies = {name: view.rect_of(Part(name)).inflate(8, 8) for name in bench.experiment.devices}
        shown = [*bodies.values(), *view.globes, *self._painted]
        shown += 8 * [bodies[name] for name in bench.selected]
        spare = int(free.width - usual.width)
        shifts = sorted(range(-spare // _SLIDE_STEP * _SLIDE_STEP, spare + 1, _SLIDE_STEP), key=abs) or [0]
        sides = [(at_top, float(shift)) for shift in shifts for at_top in (False, True)]
        return min(sides, key=lambda side: round(overlap_area(_moved(usual, free, *side), shown)))

    def _group_controls(self, ui: Ui) -> list[list[BarItem]]:
        bench = self._bench
        duplicate, delete = partial(groups.duplicate, bench), partial(groups.delete, bench)
        actions = [
            _button(ui, "duplicate", "Duplicate", "copy", duplicate, "Add a copy (Ctrl+D)"),
            _button(ui, "delete", "Delete", "trash", delete, "Delete them (Del)"),
        ]
        return [[_caption(ui, f" {len(bench.group)} selected ")], actions if groups.deletable(bench) else []]

    def _wire_controls(self, ui: Ui, wire: Wire) -> list[list[BarItem]]:
        if not self._bench.permissions.may_wire(wire.source, wire.exit):
            return []
        rewire = _button(ui, "rewire", "Rewire", "wire", partial(self._start_wire, ui, wire))
        remove = _button(ui, "delete", "Remove wire", "trash", partial(building.delete, self._bench, wire))
        return [[rewire, remove]]

    def _device_controls(self, ui: Ui, name: str) -> list[list[BarItem]]:
        bench, device = self._bench, self._bench.experiment.devices[name]
        may_set = partial(bench.permissions.may_set, name)
        controls = []
        if device.has("state") and may_set("state"):
            choose = partial(bench.app.open, GunDialog(bench))
            text = f"State: {state_text(device.settings['state'], bench.conventions)}"
            controls.append([_button(ui, "state", text, "sliders", choose)])
        if device.axis and may_set("axis"):
            axes = bench.conventions.offered(bench.permissions.axes_for(device.kind), device)
            buttons = [self._axis_button(ui, name, device, axis) for axis in axes]
            in_level = bool(bench.permissions.given)  # The levels never speak of an axis.
            heading = ("Axle" if device.has("time") else "Asks") if in_level else "Axis"
            controls.append(self._with_optional_heading(ui, heading, buttons))
        numbers = list(filter(may_set, device.numbers))
        controls += [self._number_controls(ui, name, device, key) for key in numbers]
        if numbers and not ui.typing:
            _redirect_digits(ui, f"inspector:{numbers[0]}", self.uses_minus_key)
        exits = [self._exit_button(ui, device, wire) for wire in bench.experiment.wires_from(name)]
        heading = "Exits" if len(exits) > 1 else "Exit"
        controls.append(self._with_optional_heading(ui, heading, [one for one in exits if one]))
        return [*controls, self._label_copy_delete(ui, name, device)]

    def _with_optional_heading(self, ui: Ui, heading: str, controls: list[BarItem]) -> list[BarItem]:
        """Buttons that speak for themselves go without their heading where room is short."""
        return controls if self._width < _NARROW else _with_heading(ui, heading, controls)

    def _axis_button(self, ui: Ui, name: str, device: Device, axis: str) -> BarItem:
        def draw(rect: FRect) -> None:
            tip = self._bench.conventions.axis_tips.get(axis, f"Point it along {axis.upper()}")
            look = partial(button, active=device.axis == axis, color=ui.theme.axes[axis], tip=tip, size=22)
            if look(ui, f"inspector:axis:{axis}", rect, AXIS_LETTERS[axis]):
                tuning.set_axis(self._bench, name, axis)

        return BarItem(TARGET, draw)

    def _number_controls(self, ui: Ui, name: str, device: Device, key: str) -> list[BarItem]:
        def draw(rect: FRect) -> None:
            old, step = getattr(device, key), tuning.STEPS[key]
            typed, unit = (None, "") if key == "time" else ((-3600, 3600), "°")
            value = stepper(
                ui, f"inspector:{key}", rect, old, tuning.turning_limits(key, old, step), step, unit, typed
            )
            if value != old:
                tuning.set_number(self._bench, name, key, value)

        heading = self._bench.conventions.angle_names.get(key, "Time")
        controls = _with_heading(ui, heading, [BarItem(160, draw)])
        if device.axis and key == "time" and self._bench.permissions.may_reveal:
            degrees = device.settings[key] * 360 / precession_period(self._bench.experiment.spin)
            controls.append(_caption(ui, f" spin turns {degrees:.0f}°", " spin turns 000°"))
        return controls

    def _exit_button(self, ui: Ui, device: Device, wire: Wire) -> BarItem | None:
        bench, (name, exit_name, _) = self._bench, wire
        items = []
        if device.splits and bench.permissions.may_set(name, "watch"):
            text = "Take the lamp off" if bench.experiment.is_lit(name, exit_name) else "Put a lamp on it"
            items.append(Item("lamp", text, "lamp", partial(tuning.toggle_lamp, bench, name, exit_name)))
        if device.splits and bench.permissions.may_set(name, "blocked"):
            text = "Open the shutter" if exit_name in device.blocked else "Close the shutter"
            toggle = partial(tuning.toggle_shutter, bench, name, exit_name)
            items.append(Item("shutter", text, "shutter", toggle))
        if bench.permissions.may_wire(name, exit_name):
            items.append(Item("wire", "Wire to a device…", "wire", partial(self._start_wire, ui, wire)))
            items += new_device_items(bench, wire) + unwire_items(bench, wire)
        heading = "The exit" if exit_name == "to" else f"The {exit_name} exit"

        def draw(rect: FRect) -> None:
            tip = f"{heading}: {'wire, lamp and shutter' if device.splits else 'wire'}"
            if button(ui, f"inspector:exit:{exit_name}", rect, icon=exit_name, tip=tip):
                bench.app.open(Popup(bench.app, rect, items, heading))

        return BarItem(TARGET, draw) if items else None

    def _label_copy_delete(self, ui: Ui, name: str, device: Device) -> list[BarItem]:
        bench, controls = self._bench, []
        if bench.allows("rename"):
            rename = partial(building.ask_label, bench, name)
            controls.append(_button(ui, "rename", "", "pencil", rename, "Label it"))
        if bench.permissions.may_delete(name) and device.has_input:
            duplicate, delete = partial(groups.duplicate, bench), partial(building.delete, bench, name)
            controls.append(_button(ui, "duplicate", "", "copy", duplicate, "Duplicate (Ctrl+D)"))
            controls.append(_button(ui, "delete", "", "trash", delete, "Delete (Del)"))
        return controls

    @property
    def uses_minus_key(self) -> bool:
        """Whether the minus key begins a negative angle for the selected device, and so does not zoom."""
        bench, name = self._bench, self._bench.selection
        if not (isinstance(name, str) and (device := bench.experiment.devices.get(name))):
            return False
        return "angle" in device.numbers and bench.permissions.may_set(name, "angle")

    def _start_wire(self, ui: Ui, outlet: Wire) -> None:
        self._pointer.start_wire(outlet)
        ui.focus = f"device:{outlet.source}"


def _moved(usual: FRect, free: FRect, at_top: bool, shift: float) -> FRect:
    rect = usual.move(shift, free.top + 6 - usual.top if at_top else 0)
    rect.left = max(free.left + _PADDING, min(rect.left, free.right - _PADDING - rect.width))
    return rect


def _button(ui: Ui, key: str, text: str, icon: str, action: Callable[[], object], tip: str = "") -> BarItem:
    def draw(rect: FRect) -> None:
        if button(ui, f"inspector:{key}", rect, text, icon, tip=tip):
            action()

    return BarItem(button_width(ui, text, icon), draw)


def _with_heading(ui: Ui, heading: str, controls: list[BarItem]) -> list[BarItem]:
    return [_caption(ui, f" {heading}"), *controls] if controls else []


def _caption(ui: Ui, text: str, as_wide_as: str = "") -> BarItem:
    def draw(rect: FRect) -> None:
        ui.text(text, rect, SMALL, ui.theme.muted, "midleft")

    return BarItem(ui.text_width(as_wide_as or text, SMALL) + 4, draw)


def _redirect_digits(ui: Ui, field_id: str, signed: bool) -> None:
    """Typing a number with a device selected goes straight into its first field."""
    text = ui.typed()
    if text.isdigit() or (signed and text.startswith("-")):
        ui.focus = field_id
        ui.injected.append(Event(pygame.TEXTINPUT, text=text))


def _line_width(line: _Line) -> float:
    widths = (sum(control.width + 3 for control in group) - 3 + _BETWEEN_GROUPS for group in line)
    return sum(widths) - _BETWEEN_GROUPS


def _wrap_into_lines(controls: list[list[BarItem]], width: float) -> list[_Line]:
    lines: list[_Line] = []
    for group in controls:
        if lines and _line_width([*lines[-1], group]) <= width:
            lines[-1].append(group)
        else:
            lines.append([group])
    return lines
