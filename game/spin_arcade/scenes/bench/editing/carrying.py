"""Carrying one device, and showing what letting go of it will do."""

from pygame import FRect, Vector2

from ....layout.geometry import centre, exit_point, input_point
from ....layout.mirror import facing, inlet_of, outlet_of, point_facing
from ....physics.devices import Device, Wire
from ....view.bench.parts import Part
from ....view.ui import Callout, Ui
from .. import building
from ..bench import Bench
from ..drops import Drop, feeding_exits, plan_drop, wires_itself
from ..edits import clamped_to_floor
from .drags import Drag, draw_free_wire

_PUT_BACK = "Let go to put it back."
_INTO_WIRE = "It goes into this wire."
_SPLITS_WIRE = "It goes into this wire, which carries on from its up exit."
_FED = "It gets wired to this exit."
_NEAR_NO_EXIT = "It gets no wire here. Try just beyond a ringed exit."
_UNWIRED = "It gets no wire here."
_DASH = 7


class Carry(Drag):
    """Carries a device of the bench, or a new one from the tray. `drop` is what letting go now would do."""

    def __init__(self, bench: Bench, name: str, device: Device, grip: Vector2, area: FRect) -> None:
        super().__init__(bench)
        self._grip, self._area = grip, area
        self._new = name not in bench.experiment.devices
        self._experiment = bench.history.current.with_device(name, device)
        self._wires_itself = wires_itself(bench, name, device)
        self._exits = feeding_exits(bench, name)
        self.drop = Drop(name, device, centre(device))
        self._goes_back = False

    def move(self, ui: Ui) -> None:
        bench, name = self.bench, self.drop.name
        x, y = bench.view.camera.to_cells(ui.pointer) - self._grip
        if (at := clamped_to_floor((x, y))) != self.drop.near:
            bench.preview(self._experiment.with_positions({name: at}), [name])
            self.drop = plan_drop(bench, name, self.drop.device, at)
        self._goes_back = self._new and not self._area.collidepoint(ui.pointer)

    def finish(self, ui: Ui) -> None:
        if not self._new:
            building.move(self.bench, self.drop)
        elif not self._goes_back:
            building.add(self.bench, self.drop)

    def draw(self, ui: Ui) -> None:
        view, theme = self.bench.view, ui.theme
        if not (self._wires_itself or self._goes_back):
            return
        wires = () if self._goes_back else self.drop.wires(self._experiment.spin)
        if wires and self.drop.into:
            ui.path(view.line_of(self.drop.into), theme.background, 0.1 * view.camera.zoom, _DASH)
        for outlet in () if wires else self._exits:
            port = view.rect_of(Part(outlet.source, "exit", outlet.exit))
            ui.circle(port.center, port.width / 2 + 6, None, theme.accent, 2.5)
        for wire in wires:
            self._draw_ghost_wire(ui, wire, facing(self._experiment, *wires[0][:2]))
        subject = view.rect_of(Part(self.drop.name)).inflate(16, 16)
        ui.callout = Callout(self._words(), subject, theme.accent if wires else theme.border)

    def _words(self) -> str:
        if self._goes_back:
            return _PUT_BACK
        if self.drop.into:
            return _SPLITS_WIRE if self.drop.device.splits else _INTO_WIRE
        return _FED if self.drop.fed_by else _NEAR_NO_EXIT if self._exits else _UNWIRED

    def _draw_ghost_wire(self, ui: Ui, wire: Wire, way: int) -> None:
        """Draw a `wire` to or from the carried device, which will face this `way`."""
        shown, name = self.bench.experiment, self.drop.name
        carried, x = shown.devices[name], self.drop.near[0]
        if wire.source == name:
            start = point_facing(exit_point(carried, wire.exit, shown.spin), way, x)
            end = inlet_of(shown, str(wire.target))
        else:
            start, end = outlet_of(shown, *wire[:2]), point_facing(input_point(carried, shown.spin), way, x)
        draw_free_wire(ui, self.bench, start, end, way, ui.theme.accent, _DASH)
        first, last = (FRect(self.bench.view.camera.to_screen(point), (1, 1)) for point in (start, end))
        ui.keep_clear.append(first.union(last).inflate(8, 8))
