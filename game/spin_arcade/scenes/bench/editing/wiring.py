"""Making a wire: it hangs from an exit until a device or an empty place is picked."""

from functools import partial

from pygame import FRect

from ....layout.geometry import Point, centre, input_point
from ....layout.mirror import facing, inlet_of, outlet_of, point_facing
from ....level.access import PARTS
from ....physics.devices import Wire
from ....view.bench.devices.looks import look_of
from ....view.bench.parts import Part
from ....view.theme import Color, Theme
from ....view.ui import Ui
from ...dialogs.popup import Item, Popup
from .. import building
from ..bench import Bench
from .drags import Drag, draw_free_wire
from .targets import device_at, target_at, wire_at

_SNAP_MARGIN = 0.45


def kind_color(kind: str, theme: Theme) -> Color:
    return look_of(kind).color_of(look_of(kind).usual_axis or "x", theme)


def new_device_items(bench: Bench, outlet: Wire, at: Point | None = None) -> list[Item]:
    """A menu item for each kind of device that can still be added to `outlet`."""
    add, theme = partial(building.add_after, bench, outlet=outlet, input_at=at), bench.app.ui.theme
    return [
        Item(kind, f"New {kind}", look_of(kind).icon, partial(add, kind), color=kind_color(kind, theme))
        for kind in PARTS
        if building.parts_left(bench, kind) != 0
    ]


def unwire_items(bench: Bench, outlet: Wire) -> list[Item]:
    """The menu item that removes the wire from `outlet`, if it has one."""
    remove = partial(building.connect, bench, outlet, None)
    return [Item("unwire", "Remove the wire", "trash", remove)] if outlet.target else []


class LooseWire(Drag):
    """A wire with a free end. If an existing one was `grabbed`, letting go on the floor removes it."""

    def __init__(self, bench: Bench, outlet: Wire, grabbed: bool = False) -> None:
        super().__init__(bench)
        self.outlet, self._grabbed = outlet, grabbed
        self._start = outlet_of(bench.experiment, outlet.source, outlet.exit)
        self._way = facing(bench.experiment, outlet.source, outlet.exit)
        self._end: Point = (self._start[0] + self._way, self._start[1])
        self._target: str | None = None
        self._problem = ""
        self.popup: Popup | None = None

    def move(self, ui: Ui) -> None:
        self._end = self.bench.view.camera.to_cells(ui.pointer)
        self.aim_at(device_at(self.bench, self._end, _SNAP_MARGIN))

    def aim_at(self, name: str | None) -> None:
        if name != self._target:
            self._target = name
            self._problem = building.wire_problem(self.bench.experiment, self.outlet, name) if name else ""

    def finish(self, ui: Ui) -> None:
        bench, outlet = self.bench, self.outlet
        if self._target == outlet.source and (self._end[0] - self._start[0]) * self._way > -_SNAP_MARGIN:
            return
        items = new_device_items(bench, outlet, self._end)
        if self._target or (outlet.target and (self._grabbed or not items)):
            building.connect(bench, outlet, self._target)
        elif items:
            items += unwire_items(bench, outlet)
            self.popup = Popup(bench.app, FRect(ui.pointer + (10, -36), (0, 0)), items, "Wire it to a…")
            bench.app.open(self.popup)
        else:
            bench.refuse("Let go on a device to wire it.")

    def draw(self, ui: Ui) -> None:
        view, end = self.bench.view, self._end
        elsewhere = self._target not in (None, self.outlet.source)
        color = ui.theme.bad if self._problem and elsewhere else ui.theme.accent
        if self._target and elsewhere:
            device = self.bench.experiment.devices[self._target]
            end = point_facing(input_point(device, self.bench.experiment.spin), self._way, centre(device)[0])
            ui.box(view.rect_of(Part(self._target)).inflate(14, 14), None, color, 20, 3)
            ui.tip = self._problem
        draw_free_wire(ui, self.bench, self._start, end, self._way, color)


class BackwardWiring(Drag):
    """A wire pulled out of a device that cannot be moved, back to the exit that is to feed it."""

    def __init__(self, bench: Bench, name: str) -> None:
        super().__init__(bench)
        self._name = name
        self._end = self._start = inlet_of(bench.experiment, name)
        self._outlet: Wire | None = None

    def move(self, ui: Ui) -> None:
        experiment = self.bench.experiment
        self._start = self.bench.view.camera.to_cells(ui.pointer)
        part, self._outlet = target_at(self.bench, self._start), None
        if isinstance(part, Part) and part.kind == "exit":
            self._outlet = wire_at(self.bench, part)
            self._start = outlet_of(experiment, part.device, part.exit)

    def finish(self, ui: Ui) -> None:
        if self._outlet:
            building.connect(self.bench, self._outlet, self._name)
        elif device_at(self.bench, self._start) != self._name:
            self.bench.refuse("That device stays where it is. To wire it, let go on a free exit.")

    def draw(self, ui: Ui) -> None:
        way = facing(self.bench.experiment, self._name)
        draw_free_wire(ui, self.bench, self._start, self._end, way, ui.theme.accent)
