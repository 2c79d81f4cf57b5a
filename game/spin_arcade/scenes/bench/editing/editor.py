"""A bench that answers the pointer and the keyboard, without any bars around it."""

from pygame import FRect, Vector2

from ....analysis.titles import device_title
from ....layout.arrange import free_spot
from ....layout.geometry import centre
from ....physics.devices import Wire
from ....view.bench.parts import Part
from ....view.boxes import centred
from ....view.input.hotspots import Hotspot
from ....view.input.keys import ARROWS
from ....view.ui import Ui
from ....view.widgets import button, card, focus_ring
from .. import building, groups, tuning
from ..bench import Bench
from ..drops import Drop
from ..edits import ahead_of_an_open_exit, clamped_to_floor
from .highlights import draw_highlights
from .inspector import Inspector
from .pointer import Pointer

_PAN_STEP = 90
_TOUCH_PROMPT, _CLICK_PROMPT = "Touch where the wire should lead", "Click where the wire should lead"
_CLIPBOARD_ACTIONS = {"ctrl+c": groups.copy, "ctrl+x": groups.cut, "ctrl+d": groups.duplicate}


class Editor:
    """Two editors on one screen need different names, and only one of them may have `keys`."""

    def __init__(self, bench: Bench, name: str = "bench") -> None:
        self.bench, self.name = bench, name
        self.pointer = Pointer(bench)
        self.inspector = Inspector(bench, self.pointer)
        self._frame = FRect()
        self._wants_inspector_focus = False

    def draw(self, ui: Ui, area: FRect, frame: FRect | None = None, keys: bool = True) -> None:
        """Fill `area`, with the bench fitted into `frame`. Call `draw_controls` after what lies over it."""
        self._frame = frame or area
        if self.pointer.drag:
            self._block_shortcuts_during_drag(ui)
        self.pointer.handle(ui, self.name, area)
        bench = self.bench
        bench.view.display.state_is_editable = bench.permissions.may_set(bench.experiment.gun_name, "state")
        bench.view.draw(ui, area, frame)
        with ui.clipped(area):
            draw_highlights(ui, self.bench, self.pointer)
            if keys and not self.pointer.drag:
                self._make_devices_focusable(ui)
        if keys and not self.pointer.drag:
            self._handle_keys(ui)

    def draw_controls(self, ui: Ui, free: FRect) -> None:
        """Draw the inspector, and the prompt for a wire that has no end yet."""
        if self.pointer.hanging and not self.pointer.hanging.popup:
            text = _TOUCH_PROMPT if self.bench.app.restricted else _CLICK_PROMPT
            if ui.show_focus:
                text = "Pick the wire's end: arrows, then Enter"
            width = min(free.width - 8, ui.text_width(text) + 136)
            rect = centred((free.centerx, free.bottom - 30), width, 60)
            card(ui, "wiring", rect, ui.theme.accent)
            ui.text(text, (rect.left + 18, rect.centery), anchor="midleft", width=rect.width - 128)
            if button(ui, "wiring:cancel", FRect(rect.right - 100, rect.top + 8, 92, 44), "Cancel"):
                self.pointer.cancel()
        before = ui.widget_ids()
        self.inspector.draw(ui, free)
        if self._wants_inspector_focus:
            self._wants_inspector_focus = False
            controls = ui.widget_ids()[len(before) :]
            ui.move_focus(next((name for name in controls if name != "inspector"), None))

    def add_from_tray(self, ui: Ui, kind: str) -> None:
        """Add a device without dragging: ahead of an unwired exit, or else low in the middle of the view."""
        bench, device = self.bench, building.new_device(self.bench, kind)
        low = bench.view.camera.to_cells((self._frame.centerx, self._frame.centery + self._frame.height / 4))
        near = ahead_of_an_open_exit(bench.experiment, device) or low
        at = free_spot(bench.experiment, device, clamped_to_floor(near))
        building.add(bench, Drop(bench.experiment.free_name(kind), device, at))
        if ui.show_focus and isinstance(self.bench.selection, str):
            ui.focus = f"device:{self.bench.selection}"

    def _block_shortcuts_during_drag(self, ui: Ui) -> None:
        """A shortcut in the middle of a drag would edit a bench that is only a preview."""
        if ui.key("escape"):
            self.pointer.cancel()
            ui.drop_input()
        ui.drop_key(unless="space")

    def _make_devices_focusable(self, ui: Ui) -> None:
        bench = self.bench
        for name in sorted(bench.experiment.devices, key=lambda name: centre(bench.experiment.devices[name])):
            rect = bench.view.rect_of(Part(name))
            device = bench.experiment.devices[name]
            spoken = ", ".join(dict.fromkeys([device_title(bench.experiment, name), device.kind]))
            touch = ui.interact(Hotspot(f"device:{name}", rect, pointable=False, name=spoken))
            if not (touch.focused and ui.show_focus):
                continue
            focus_ring(ui, rect.inflate(8, 8), touch, bench.view.camera.zoom * 0.32 + 4)
            bench.view.camera.bring_into_view(rect)
            hanging = self.pointer.hanging
            if hanging:
                hanging.aim_at(name)
            elif bench.selection not in (name, None):
                bench.selection = None
            if touch.clicked and hanging:
                self.pointer.cancel()
                building.connect(bench, hanging.outlet, name)
            elif touch.clicked:
                bench.selection, self._wants_inspector_focus = name, True
                bench.did("select", "")

    def _handle_keys(self, ui: Ui) -> None:
        bench = self.bench
        if (self.pointer.hanging or bench.selection or bench.group) and ui.key("escape"):
            if isinstance(bench.selection, str):
                ui.focus = f"device:{bench.selection}"
            self.pointer.cancel()
            bench.selection = None
        if bench.allows("zoom"):
            self._camera_keys(ui)
        # Keys act on the device with the focus ring, or else on the selection.
        prefix, _, focused = (ui.focus or "").partition(":")
        has_ring = ui.show_focus and prefix == "device" and focused in bench.experiment.devices
        self._editing_keys(ui, focused if has_ring else bench.selection)

    def _camera_keys(self, ui: Ui) -> None:
        camera, minus = self.bench.view.camera, () if self.inspector.uses_minus_key else ("-",)
        if chord := ui.key("+", *minus, "ctrl++", "ctrl+-"):
            camera.zoom_by(1.25 if chord.endswith("+") else 0.8)
        if chord := ui.key(*(f"ctrl+{arrow}" for arrow in ARROWS)):
            camera.pan(Vector2(ARROWS[chord.removeprefix("ctrl+")]) * -_PAN_STEP, glide=True)
        if ui.key("f"):
            camera.refit()

    def _editing_keys(self, ui: Ui, subject: str | Wire | None) -> None:
        bench = self.bench
        if bench.permissions.may_build:
            self._clipboard_keys(ui, subject)
        if bench.group:
            self._move_keys(ui, groups.movable(bench))
            if ui.key("delete", "backspace"):
                groups.delete(bench)
        elif subject and ui.key("delete", "backspace"):
            building.delete(bench, subject)
        elif isinstance(subject, str):
            self._move_keys(ui, frozenset(filter(bench.permissions.may_move, [subject])))
            if bench.experiment.devices[subject].axis and (axis := ui.key("x", "y", "z")):
                tuning.set_axis(bench, subject, axis)

    def _clipboard_keys(self, ui: Ui, subject: str | Wire | None) -> None:
        bench = self.bench
        if ui.key("ctrl+a"):
            bench.select(bench.experiment.devices)
            bench.did("select", "")
        elif ui.key("ctrl+v"):
            pointed = self._frame.collidepoint(ui.pointer) and not ui.show_focus
            groups.paste(bench, bench.view.camera.to_cells(ui.pointer) if pointed else None)
        elif (bench.group or isinstance(subject, str)) and (chord := ui.key(*_CLIPBOARD_ACTIONS)):
            if not bench.group:
                bench.selection = subject
            _CLIPBOARD_ACTIONS[chord](bench)

    def _move_keys(self, ui: Ui, names: frozenset[str]) -> None:
        if names and (chord := ui.key(*(f"shift+{arrow}" for arrow in ARROWS))):
            groups.nudge(self.bench, names, ARROWS[chord.removeprefix("shift+")])
