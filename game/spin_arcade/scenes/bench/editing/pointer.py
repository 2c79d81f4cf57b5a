"""Turns the pointer on a bench into clicks and drags."""

import pygame
from pygame import FRect, Vector2

from ....layout.geometry import centre
from ....physics.devices import Wire
from ....view.bench.parts import Part
from ....view.input.hotspots import backing
from ....view.ui import Touch, Ui
from .. import building, tuning
from ..bench import Bench
from .carrying import Carry
from .drags import CarryGroup, Drag, Lasso, Pan, Turn
from .gun_dialog import GunDialog
from .handles import Knob, axis_knob, knob_at
from .targets import closed_shutter_at, target_at, tip_for, wire_at
from .twisting import Twist
from .wiring import BackwardWiring, LooseWire

_CLICK_STEPS = {"time": 1, "angle": 15, "polar": 15, "azimuth": 15}
_KNOB_TIPS = {
    "axis": "Drag this knob round to turn the axis.",
    "time": "Drag this knob round to set the time.",
}
_ZOOM_PER_NOTCH = 1.15
_HOLD_SECONDS = 0.45


class Pointer:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.hover: Part | Wire | None = None
        self.knob: Knob | None = None  # the one under the pointer
        self.drag: Drag | None = None
        self.hanging: LooseWire | None = None  # a wire started by a click or a key, with no end yet
        self._area = FRect()
        self._pressed: Part | Wire | None = None
        self._adjusted: Part | None = None  # its tip would hide the globes that show the effect
        self._experiment_at_start = bench.history.current
        self._seconds_held = 0.0

    @property
    def drag_will_select(self) -> bool:
        """Whether the floor has been pressed for so long that a drag will select, and not pan."""
        return self._seconds_held >= _HOLD_SECONDS

    def handle(self, ui: Ui, widget_id: str, area: FRect) -> None:
        bench, self._area = self.bench, area
        touch = ui.interact(backing(widget_id, area, drags=True))
        self._cancel_if_outdated()
        pointing = touch.hovered and not self.drag and not self.hanging
        self.hover = self._target_at(ui.pointer) if pointing else None
        self.knob = self._knob_on(self.hover, ui.pointer)
        if touch.pressed:
            self._pressed = self.hover
        self._time_hold(ui, touch)
        if self.hanging:
            self._move_hanging_wire(ui, touch, self.hanging)
        elif touch.dragging and not self.drag:
            self.drag = self._begin_drag(ui)
        if self.drag:
            self._continue_drag(ui, self.drag)
        elif touch.clicked and pointing:
            # A click on a knob that lies over a letter or a dial must not change that.
            target = self._pressed or closed_shutter_at(bench, ui.pointer)
            self._click(Part(self.knob.device) if self.knob else target, ui.shift)
        elif touch.hovered:
            self._show_tip(ui)
            self._handle_wheel_and_gestures(ui)
        if isinstance(self.hover, Part) and self.hover.device not in bench.experiment.devices:
            self.hover = None
        bench.view.hold_camera = bool(self.drag or self.hanging)
        bench.view.pointed_at = bool(self.hover or self._is_on_settled_inspector(ui)) and not ui.show_focus

    def _target_at(self, place: Vector2) -> Part | Wire | None:
        """Where a knob has come round to an exit, the nearer of the two is meant."""
        bench = self.bench
        target = target_at(bench, bench.view.camera.to_cells(place))
        if isinstance(target, Part) and target.kind == "exit":
            knob = knob_at(bench, target.device, place)
            if knob and place.distance_to(knob.place) < place.distance_to(bench.view.rect_of(target).center):
                return Part(target.device)
        return target

    def _cancel_if_outdated(self) -> None:
        """Drop the drag or the hanging wire if the bench has changed, or the wire's menu has closed."""
        popup = self.hanging and self.hanging.popup
        menu_closed = popup and popup not in self.bench.app.overlays
        if menu_closed or self._experiment_at_start is not self.bench.history.current:
            self.cancel()

    def _time_hold(self, ui: Ui, touch: Touch) -> None:
        if touch.held and not (self._pressed or self.hanging) and self.bench.permissions.may_build:
            self._seconds_held += 0 if touch.dragging else min(ui.seconds, 0.1)
            ui.awake = True
        else:
            self._seconds_held = 0

    def _is_on_settled_inspector(self, ui: Ui) -> bool:
        """Whether the pointer is on the inspector, and that hides no device which should move aside."""
        bar, view = ui.hotspots.get("inspector"), self.bench.view
        if not (bar and ui.hovered and ui.hovered.id.startswith("inspector")):
            return False
        names = self.bench.experiment.devices
        return not any(bar.rect.colliderect(view.rect_of(Part(name))) for name in names)

    def cancel(self) -> None:
        if self.drag:
            self.bench.preview(None)
        self.drag = self.hanging = self._pressed = None
        self._experiment_at_start = self.bench.history.current

    def start_wire(self, outlet: Wire) -> None:
        self.cancel()
        self.hanging = LooseWire(self.bench, outlet)
        self.bench.selection = None

    def take_from_tray(self, kind: str) -> bool:
        """Start dragging a new device of this `kind`. Returns False if none may be added."""
        if not self.drag and building.may_add(self.bench, kind):
            self.cancel()
            name, device = self.bench.experiment.free_name(kind), building.new_device(self.bench, kind)
            self.drag = Carry(self.bench, name, device, Vector2(), self._area)
        return bool(self.drag)

    def _move_hanging_wire(self, ui: Ui, touch: Touch, wiring: LooseWire) -> None:
        if touch.hovered and not ui.show_focus:
            wiring.move(ui)
        if touch.released:
            wiring.finish(ui)
            self.hanging = wiring if wiring.popup else None

    def _begin_drag(self, ui: Ui) -> Drag | None:
        bench, target = self.bench, self._pressed
        outlet = wire_at(bench, target) if isinstance(target, Part) else target
        if outlet and bench.permissions.may_wire(outlet.source, outlet.exit):
            return LooseWire(bench, outlet, grabbed=isinstance(target, Wire))
        if target:
            return self._begin_part_drag(target, ui.drag_start) if isinstance(target, Part) else None
        pans = bench.allows("zoom")
        if bench.permissions.may_build and (ui.shift or self.drag_will_select or not pans):
            return Lasso(bench, ui.drag_start, adds=ui.shift)
        return Pan(bench, ui.drag_start) if pans else None

    def _begin_part_drag(self, part: Part, start: Vector2) -> Drag | None:
        bench, name = self.bench, part.device
        if name in bench.group:
            return CarryGroup(bench, start) if bench.permissions.may_move(name) else None
        knob = self._knob_on(part, start)
        if not knob and part.kind in ("body", "letter") and not bench.permissions.may_move(name):
            knob = axis_knob(bench, name)  # What cannot be moved is twisted by any of its body.
        if knob:
            return (
                Twist(bench, knob)
                if knob.setting == "axis"
                else Turn(bench, Part(name, "time"), start, by_knob=True)
            )
        if part.kind in tuning.STEPS:
            return Turn(bench, part, start)
        if bench.permissions.may_move(name):
            device = bench.history.current.devices[name]
            grip = Vector2(bench.view.camera.to_cells(start)) - centre(device)
            return Carry(bench, name, device, grip, self._area)
        takes_a_wire = bench.experiment.devices[name].has_input and bench.allows("wires")
        return BackwardWiring(bench, name) if takes_a_wire else None

    def _knob_on(self, target: Part | Wire | None, place: Vector2) -> Knob | None:
        """The knob at `place`, unless the `target` there belongs to an exit."""
        if not isinstance(target, Part) or target.exit:
            return None
        return knob_at(self.bench, target.device, place)

    def _continue_drag(self, ui: Ui, drag: Drag) -> None:
        if not (ui.holding and ui.enabled):
            self.cancel()
            return
        drag.move(ui)
        ui.cursor = pygame.SYSTEM_CURSOR_SIZEALL
        if ui.released:
            drag.finish(ui)
            self.cancel()
            self.hanging = drag if isinstance(drag, LooseWire) and drag.popup else None

    def _click(self, target: Part | Wire | None, shift: bool) -> None:
        bench = self.bench
        extends = shift and bench.permissions.may_build
        if not isinstance(target, Part):
            if target or not extends:
                bench.selection = target
        elif extends and (target.kind == "body" or bench.selected - {target.device}):
            bench.select(bench.selected ^ {target.device})
            bench.did("select", "")
        elif target.kind == "lamp":
            tuning.toggle_lamp(bench, target.device, target.exit)
        elif target.kind == "shutter":
            tuning.toggle_shutter(bench, target.device, target.exit)
        elif outlet := wire_at(bench, target):
            self.start_wire(outlet)
        else:
            bench.selection = target.device
            bench.did("select", "")
            if target.device == bench.experiment.gun_name:
                if bench.permissions.may_set(target.device, "state"):
                    bench.app.open(GunDialog(bench))
            else:
                self._adjust(target, -1 if shift else 1, _CLICK_STEPS)

    def _adjust(self, part: Part, direction: int, steps: dict[str, int]) -> None:
        self._adjusted = part
        if part.kind == "letter":
            tuning.cycle_axis(self.bench, part.device, direction)
        elif part.kind in steps:
            tuning.turn(self.bench, part.device, part.kind, direction * steps[part.kind])

    def _show_tip(self, ui: Ui) -> None:
        """Set the tip and the cursor for what the pointer is on."""
        bench, target = self.bench, self.hover
        if target != self._adjusted:
            self._adjusted = None
        if not target or ui.holding:
            return
        ui.tip = "" if ui.show_focus or self._adjusted else tip_for(bench, target)
        ui.cursor = pygame.SYSTEM_CURSOR_HAND
        if isinstance(target, Part):
            ui.tip_subject = bench.view.rect_of(Part(target.device)).inflate(16, 16)
            if self.knob:
                ui.tip = "" if ui.show_focus else _KNOB_TIPS[self.knob.setting]
            elif target.kind == "body" and bench.permissions.may_move(target.device):
                ui.cursor = pygame.SYSTEM_CURSOR_SIZEALL

    def _handle_wheel_and_gestures(self, ui: Ui) -> None:
        target, notches = self.hover, ui.wheel()
        if (pinch := ui.pinch()) and self.bench.allows("zoom"):
            self.bench.view.camera.pan(pinch[1])
            self.bench.view.camera.zoom_by(pinch[0], ui.pointer)
        elif isinstance(target, Part) and ui.right_clicked():
            self._adjust(target, -1, _CLICK_STEPS)
        elif notches and isinstance(target, Part) and target.kind in tuning.STEPS:
            self._adjust(target, round(notches), dict.fromkeys(tuning.STEPS, 1) if ui.shift else tuning.STEPS)
        elif notches and self.bench.allows("zoom"):
            self.bench.view.camera.zoom_by(_ZOOM_PER_NOTCH**notches, ui.pointer)
