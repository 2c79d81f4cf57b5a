"""The bar for the selected device or wire. It has a large button for all that a drag can do."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import pygame
from pygame import FRect
from pygame.event import Event

from ....physics.devices import Device, Wire
from ....physics.spin import precession_period
from ....view.bench.parts import Part
from ....view.boxes import TARGET, Row
from ....view.canvas import SMALL
from ....view.ui import Ui
from ....view.widgets import button, button_width, card, stepper
from ....view.words import AXIS_LETTERS, state_text
from ...dialogs.popup import Item, Popup
from .. import building, groups, tuning
from ..bench import Bench
from .gun_dialog import GunDialog
from .pointer import Pointer
from .wiring import new_device_items

_PADDING = 8
_BETWEEN_GROUPS = 14
_ONE_LINE = TARGET + 2 * _PADDING
_NARROW = 720  # with less room, a tilted analyzer's bar needs all of it to stay on one line


class BarItem(NamedTuple):
    """Something in a bar: how wide it is, and what draws it in its place."""

    width: float
    draw: Callable[[FRect], None]


class Inspector:
    """`height` is the most that the bar has needed at the present width, which the bench leaves free."""

    def __init__(self, bench: Bench, pointer: Pointer) -> None:
        self._bench, self._pointer = bench, pointer
        self.height: float = _ONE_LINE
        self._width = 0.0

    @property
    def has_folded(self) -> bool:
        """Whether the bar has needed more than one line."""
        return self.height > _ONE_LINE

    def draw(self, ui: Ui, free: FRect) -> None:
        bench, selection = self._bench, self._bench.selection
        if free.width != self._width:
            self._width, self.height = free.width, _ONE_LINE
        if not (selection or bench.group) or self._pointer.drag:
            return
        if selection is None:
            controls = self._for_group(ui)
        elif isinstance(selection, Wire):
            controls = self._for_wire(ui, selection)
        else:
            controls = self._for_device(ui, selection)
        # While it is pointed at, it grows from its corner, so that a second click finds the same button.
        before = ui.recall(f"inspector/place/{selection}", FRect())
        pinned = before.collidepoint(ui.pointer) and not ui.show_focus
        width = free.right - before.left - 2 * _PADDING + 1 if pinned else free.width - 4 * _PADDING
        lines = _flow([group for group in controls if group], width)
        if not lines:
            return
        rect = FRect(
            0, 0, max(map(_line_width, lines)) + 2 * _PADDING, len(lines) * (TARGET + _PADDING) + _PADDING
        )
        rect.midbottom = (free.centerx, free.bottom - 4)
        if self._width < _NARROW:
            rect.left = free.left + _PADDING
        self.height = max(self.height, rect.height)
        # It keeps its end of the screen for as long as the selection lasts, so as to stay under the pointer.
        high = rect.move(0, free.top + 6 - rect.top)
        key = f"inspector/high/{selection}"
        at_top: bool | None = ui.recall(key, None)
        if at_top is None or (bench.view.camera.moving and not pinned):
            at_top = self._covered(high) < self._covered(rect)
            ui.remember(key, at_top)
        rect = (high if at_top else rect).move(0, ui.ease("inspector/rise", 0, start=12, speed=22))
        if pinned:
            rect.left = min(before.left, free.right - rect.width)
            rect.top = before.top if at_top else before.bottom - rect.height
        ui.remember(f"inspector/place/{selection}", rect)
        ui.keep_clear.append(rect)
        card(ui, "inspector", rect)
        shown = bench.history.current
        for index, line in enumerate(lines if at_top else reversed(lines)):
            row = Row(
                FRect(rect.left + _PADDING, rect.top + _PADDING + index * (TARGET + _PADDING), 0, TARGET), 3
            )
            for group in line:
                for control in group:
                    # Once one control has changed the bench, the others would be acting on the old one.
                    if bench.history.current is shown:
                        control.draw(row.left(control.width))
                row.left(_BETWEEN_GROUPS - 2 * row.gap)

    def _covered(self, rect: FRect) -> float:
        """How much of the devices it would hide. The selected one counts most."""
        bench = self._bench
        hidden = {
            name: rect.clip(bench.view.rect_of(Part(name)).inflate(8, 8)) for name in bench.experiment.devices
        }
        return sum(
            part.width * part.height * (9 if name in bench.selected else 1) for name, part in hidden.items()
        )

    def _for_group(self, ui: Ui) -> list[list[BarItem]]:
        bench = self._bench
        actions = [
            _button(
                ui, "duplicate", "Duplicate", "copy", partial(groups.duplicate, bench), "Add a copy (Ctrl+D)"
            ),
            _button(ui, "delete", "Delete", "trash", partial(groups.delete, bench), "Delete them (Del)"),
        ]
        return [[_words(ui, f" {len(bench.group)} selected ")], actions if groups.own(bench) else []]

    def _for_wire(self, ui: Ui, wire: Wire) -> list[list[BarItem]]:
        if not self._bench.permissions.may_wire(wire.source, wire.exit):
            return []
        rewire = _button(ui, "rewire", "Rewire", "wire", partial(self._hang, ui, wire))
        return [
            [
                rewire,
                _button(ui, "delete", "Remove wire", "trash", partial(building.delete, self._bench, wire)),
            ]
        ]

    def _for_device(self, ui: Ui, name: str) -> list[list[BarItem]]:
        bench, device = self._bench, self._bench.experiment.devices[name]
        may_set = partial(bench.permissions.may_set, name)
        controls = []
        if device.has("state") and may_set("state"):
            choose = partial(bench.app.open, GunDialog(bench))
            text = f"State: {state_text(device.settings['state'], bench.conventions)}"
            controls.append([_button(ui, "state", text, "sliders", choose)])
        if device.axis and may_set("axis"):
            axes = bench.conventions.offered(bench.permissions.axes_for(device.kind), device)
            controls.append(self._titled(ui, "Axis", [self._axis(ui, name, device, axis) for axis in axes]))
        numbers = list(filter(may_set, device.numbers))
        controls += [self._number(ui, name, device, key) for key in numbers]
        if numbers and not ui.typing:
            _redirect_digits(ui, f"inspector:{numbers[0]}", self.takes_minus)
        exits = [self._exit(ui, device, wire) for wire in bench.experiment.wires_from(name)]
        controls.append(
            self._titled(ui, "Exits" if len(exits) > 1 else "Exit", [one for one in exits if one])
        )
        return [*controls, self._housekeeping(ui, name, device)]

    def _titled(self, ui: Ui, heading: str, controls: list[BarItem]) -> list[BarItem]:
        """Buttons that speak for themselves go without their heading where room is short."""
        return controls if self._width < _NARROW else _headed(ui, heading, controls)

    def _axis(self, ui: Ui, name: str, device: Device, axis: str) -> BarItem:
        def draw(rect: FRect) -> None:
            tip = self._bench.conventions.axis_tips.get(axis, f"Point it along {axis.upper()}")
            look = partial(button, active=device.axis == axis, color=ui.theme.axes[axis], tip=tip, size=22)
            if look(ui, f"inspector:axis:{axis}", rect, AXIS_LETTERS[axis]):
                tuning.set_axis(self._bench, name, axis)

        return BarItem(TARGET, draw)

    def _number(self, ui: Ui, name: str, device: Device, key: str) -> list[BarItem]:
        def draw(rect: FRect) -> None:
            old, step = getattr(device, key), tuning.STEPS[key]
            typed, unit = (None, "") if key == "time" else ((-3600, 3600), "°")
            value = stepper(ui, f"inspector:{key}", rect, old, tuning.ends(key, old, step), step, unit, typed)
            if value != old:
                tuning.set_number(self._bench, name, key, value)

        controls = _headed(ui, self._bench.conventions.angle_names.get(key, "Time"), [BarItem(160, draw)])
        if device.axis and key == "time" and self._bench.permissions.may_reveal:
            degrees = device.settings[key] * 360 / precession_period(self._bench.experiment.spin)
            controls.append(_words(ui, f" spin turns {degrees:.0f}°", " spin turns 000°"))
        return controls

    def _exit(self, ui: Ui, device: Device, wire: Wire) -> BarItem | None:
        bench, (name, exit_name, _) = self._bench, wire
        items = []
        if device.splits and bench.permissions.may_set(name, "watch"):
            text = "Take the lamp off" if bench.experiment.is_lit(name, exit_name) else "Put a lamp on it"
            items.append(Item("lamp", text, "lamp", partial(tuning.toggle_lamp, bench, name, exit_name)))
        if device.splits and bench.permissions.may_set(name, "blocked"):
            text = "Open the shutter" if exit_name in device.blocked else "Close the shutter"
            items.append(
                Item("shutter", text, "shutter", partial(tuning.toggle_shutter, bench, name, exit_name))
            )
        if bench.permissions.may_wire(name, exit_name):
            items += [
                Item("wire", "Wire to a device…", "wire", partial(self._hang, ui, wire)),
                *new_device_items(bench, wire),
            ]
            if wire.target:
                items.append(
                    Item("unwire", "Remove the wire", "trash", partial(building.delete, bench, wire))
                )
        heading = "The exit" if exit_name == "to" else f"The {exit_name} exit"

        def draw(rect: FRect) -> None:
            tip = f"{heading}: {'wire, lamp and shutter' if device.splits else 'wire'}"
            if button(ui, f"inspector:exit:{exit_name}", rect, icon=exit_name, tip=tip):
                bench.app.open(Popup(bench.app, rect, items, heading))

        return BarItem(TARGET, draw) if items else None

    def _housekeeping(self, ui: Ui, name: str, device: Device) -> list[BarItem]:
        bench, controls = self._bench, []
        if bench.allows("rename"):
            controls.append(
                _button(ui, "rename", "", "pencil", partial(building.ask_label, bench, name), "Label it")
            )
        if bench.permissions.may_delete(name) and device.has_input:
            controls += [
                _button(
                    ui,
                    "duplicate",
                    "",
                    "copy",
                    partial(groups.duplicate, bench),
                    "Duplicate (Ctrl+D)",
                ),
                _button(ui, "delete", "", "trash", partial(building.delete, bench, name), "Delete (Del)"),
            ]
        return controls

    @property
    def takes_minus(self) -> bool:
        """Whether the minus key begins a negative angle for the selected device, and so does not zoom."""
        name = self._bench.selection
        device = self._bench.experiment.devices.get(name) if isinstance(name, str) else None
        return bool(
            device and "angle" in device.numbers and self._bench.permissions.may_set(str(name), "angle")
        )

    def _hang(self, ui: Ui, outlet: Wire) -> None:
        self._pointer.hang_wire(outlet)
        ui.focus = f"device:{outlet.source}"


def _button(ui: Ui, key: str, text: str, icon: str, action: Callable[[], object], tip: str = "") -> BarItem:
    def draw(rect: FRect) -> None:
        if button(ui, f"inspector:{key}", rect, text, icon, tip=tip):
            action()

    return BarItem(button_width(ui, text, icon), draw)


def _headed(ui: Ui, heading: str, controls: list[BarItem]) -> list[BarItem]:
    return [_words(ui, f" {heading}"), *controls] if controls else []


def _words(ui: Ui, text: str, as_wide_as: str = "") -> BarItem:
    def draw(rect: FRect) -> None:
        ui.text(text, rect, SMALL, ui.theme.muted, "midleft")

    return BarItem(ui.text_width(as_wide_as or text, SMALL) + 4, draw)


def _redirect_digits(ui: Ui, field_id: str, signed: bool) -> None:
    """Typing a number with a device selected goes straight into its first field."""
    text = ui.typed()
    if text.isdigit() or (signed and text.startswith("-")):
        ui.focus = field_id
        ui.injected.append(Event(pygame.TEXTINPUT, text=text))


def _line_width(line: list[list[BarItem]]) -> float:
    return (
        sum(sum(control.width + 3 for control in group) - 3 + _BETWEEN_GROUPS for group in line)
        - _BETWEEN_GROUPS
    )


def _flow(controls: list[list[BarItem]], width: float) -> list[list[list[BarItem]]]:
    lines: list[list[list[BarItem]]] = []
    for group in controls:
        if lines and _line_width([*lines[-1], group]) <= width:
            lines[-1].append(group)
        else:
            lines.append([group])
    return lines
