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
from .drags import Carry, CarryGroup, Drag, Lasso, Pan, Turn
from .gun_dialog import GunDialog
from .targets import target_at, tip_for
from .twisting import Twist, is_on_knob, may_twist
from .wiring import BackwardWiring, LooseWire

_CLICK_STEPS = {"time": 1, "angle": 15, "polar": 15, "azimuth": 15}
_ZOOM_A_NOTCH = 1.15
_HOLD_SECONDS = 0.45


class Pointer:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.hover: Part | Wire | None = None
        self.drag: Drag | None = None
        self.hanging: LooseWire | None = None  # started by a click or a key, and waiting for a second one
        self._area = FRect()
        self._pressed: Part | Wire | None = None
        self._adjusted: Part | None = None  # its tip would hide the globes that show the effect
        self._known = bench.history.current
        self._held_still = 0.0

    @property
    def held_for_a_box(self) -> bool:
        """Whether the floor has been pressed for so long that a drag will select, and not pan."""
        return self._held_still >= _HOLD_SECONDS

    def handle(self, ui: Ui, widget_id: str, area: FRect) -> None:
        bench, self._area = self.bench, area
        touch = ui.interact(backing(widget_id, area, drags=True))
        offer = self.hanging and self.hanging.offer
        if self._known is not bench.history.current or (offer and offer not in bench.app.overlays):
            # What was being done belonged to a bench that has gone.
            self.cancel()
        pointing = touch.hovered and not self.drag and not self.hanging
        self.hover = target_at(bench, bench.view.camera.to_cells(ui.pointer)) if pointing else None
        if touch.pressed:
            self._pressed = self.hover
        if touch.held and not (self._pressed or self.hanging) and bench.permissions.builds:
            self._held_still += 0 if touch.dragging else min(ui.seconds, 0.1)
            ui.awake = True
        else:
            self._held_still = 0
        if self.hanging:
            self._carry_hanging(ui, touch, self.hanging)
        elif touch.dragging and not self.drag:
            self.drag = self._begin_drag(ui)
        if self.drag:
            self._continue(ui, self.drag)
        elif touch.clicked and pointing:
            self._click(self._pressed, ui.shift)
        elif touch.hovered:
            self._hover(ui)
        if isinstance(self.hover, Part) and self.hover.device not in bench.experiment.devices:
            self.hover = None
        bench.view.hold_camera = bool(self.drag or self.hanging)
        bench.view.pointed_at = bool(self.hover or self._on_clear_inspector(ui)) and not ui.show_focus

    def _on_clear_inspector(self, ui: Ui) -> bool:
        """Whether it is on the inspector, and that hides no device which should move out of the way."""
        bar, view = ui.hotspots.get("inspector"), self.bench.view
        if not (bar and ui.hovered and ui.hovered.id.startswith("inspector")):
            return False
        return not any(
            bar.rect.colliderect(view.rect_of(Part(name))) for name in self.bench.experiment.devices
        )

    def cancel(self) -> None:
        if self.drag:
            self.bench.preview(None)
        self.drag = self.hanging = self._pressed = None
        self._known = self.bench.history.current

    def hang_wire(self, outlet: Wire) -> None:
        self.cancel()
        self.hanging = LooseWire(self.bench, outlet)
        self.bench.selection = None

    def carry_new(self, kind: str) -> bool:
        """Take a device from the tray."""
        if not self.drag and building.may_add(self.bench, kind):
            self.cancel()
            name, device = self.bench.experiment.free_name(kind), building.new_device(self.bench, kind)
            self.drag = Carry(self.bench, name, device, Vector2(), self._area)
        return bool(self.drag)

    def _carry_hanging(self, ui: Ui, touch: Touch, wiring: LooseWire) -> None:
        if touch.hovered and not ui.show_focus:
            wiring.move(ui)
        if touch.released:
            wiring.finish(ui)
            self.hanging = wiring if wiring.offer else None

    def _begin_drag(self, ui: Ui) -> Drag | None:
        bench, target = self.bench, self._pressed
        outlet = self._outlet(target)
        if outlet and bench.permissions.may_wire(outlet.source, outlet.exit):
            return LooseWire(bench, outlet, grabbed=isinstance(target, Wire))
        if isinstance(target, Part) and target.device in bench.group:
            return CarryGroup(bench, ui.drag_start) if bench.permissions.may_move(target.device) else None
        if isinstance(target, Part) and self._twists(target, ui.drag_start):
            return Twist(bench, target.device)
        if isinstance(target, Part) and target.kind in tuning.STEPS:
            return Turn(bench, target, ui.drag_start)
        if isinstance(target, Part) and bench.permissions.may_move(target.device):
            device = bench.history.current.devices[target.device]
            grip = Vector2(bench.view.camera.to_cells(ui.drag_start)) - centre(device)
            return Carry(bench, target.device, device, grip, self._area)
        if isinstance(target, Part) and bench.experiment.devices[target.device].has_input:
            return BackwardWiring(bench, target.device) if bench.allows("wires") else None
        if target:
            return None
        pans = bench.allows("zoom")
        if bench.permissions.builds and (ui.shift or self.held_for_a_box or not pans):
            return Lasso(bench, ui.drag_start, adds=ui.shift)
        return Pan(bench, ui.drag_start) if pans else None

    def _twists(self, part: Part, place: Vector2) -> bool:
        """An analyzer is twisted by its knob, or by any of its body if it cannot be moved."""
        fixed = part.kind in ("body", "letter") and not self.bench.permissions.may_move(part.device)
        return may_twist(self.bench, part.device) if fixed else is_on_knob(self.bench, part.device, place)

    def _outlet(self, target: Part | Wire | None) -> Wire | None:
        if isinstance(target, Part):
            return next(
                (
                    wire
                    for wire in self.bench.experiment.wires_from(target.device)
                    if wire.exit == target.exit
                ),
                None,
            )
        return target

    def _continue(self, ui: Ui, drag: Drag) -> None:
        if not (ui.holding and ui.enabled):
            self.cancel()
            return
        drag.move(ui)
        ui.cursor = pygame.SYSTEM_CURSOR_SIZEALL
        if ui.released:
            drag.finish(ui)
            self.cancel()
            self.hanging = drag if isinstance(drag, LooseWire) and drag.offer else None

    def _click(self, target: Part | Wire | None, shift: bool) -> None:
        bench = self.bench
        extends = shift and bench.permissions.builds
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
        elif outlet := self._outlet(target):
            self.hang_wire(outlet)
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

    def _hover(self, ui: Ui) -> None:
        target, notches = self.hover, ui.wheel()
        if target != self._adjusted:
            self._adjusted = None
        if target and not ui.holding:
            ui.tip = "" if ui.show_focus or self._adjusted else tip_for(self.bench, target)
            if isinstance(target, Part):
                # Clear of the captions above the device.
                room = 2 * max(34, 0.75 * self.bench.view.camera.zoom)
                ui.tip_about = self.bench.view.rect_of(Part(target.device)).inflate(0, room)
            on_body = isinstance(target, Part) and target.kind == "body"
            grabs = on_body and isinstance(target, Part) and self.bench.permissions.may_move(target.device)
            if isinstance(target, Part) and is_on_knob(self.bench, target.device, ui.pointer):
                ui.tip, grabs = "" if ui.show_focus else "Drag this knob round to twist the analyzer.", False
            ui.cursor = pygame.SYSTEM_CURSOR_SIZEALL if grabs else pygame.SYSTEM_CURSOR_HAND
        if (pinch := ui.pinch()) and self.bench.allows("zoom"):
            self.bench.view.camera.pan(pinch[1])
            self.bench.view.camera.zoom_by(pinch[0], ui.pointer)
        elif isinstance(target, Part) and ui.right_clicked():
            self._adjust(target, -1, _CLICK_STEPS)
        elif notches and isinstance(target, Part) and target.kind in tuning.STEPS:
            self._adjust(target, round(notches), dict.fromkeys(tuning.STEPS, 1) if ui.shift else tuning.STEPS)
        elif notches and self.bench.allows("zoom"):
            self.bench.view.camera.zoom_by(_ZOOM_A_NOTCH**notches, ui.pointer)
