"""What a drag on the bench does from press to release."""

from dataclasses import replace

from pygame import FRect, Vector2

from ...layout.geometry import Point, centre
from ...physics.devices import MAX_DIAL, Device, Wire
from ...physics.spin import DIAL_PERIOD
from ...view.bench.parts import Part
from ...view.ui import Ui
from . import building, tuning
from .bench import Bench
from .edits import is_loose, on_the_floor

_UNITS_A_STEP = 9
_RIM = 0.32  # of a dial's width, from its middle


class Drag:
    """A drag that is cut short needs no undoing: its preview is dropped."""

    splice: Wire | None = None

    def __init__(self, bench: Bench) -> None:
        self.bench = bench

    def move(self, ui: Ui) -> None:
        raise NotImplementedError

    def finish(self, ui: Ui) -> None:
        """Called on release, after a last `move`."""


class Pan(Drag):
    def __init__(self, bench: Bench, start: Vector2) -> None:
        super().__init__(bench)
        self._last = start.copy()

    def move(self, ui: Ui) -> None:
        if ui.pointer != self._last:
            self.bench.view.camera.pan(ui.pointer - self._last)
            self._last = ui.pointer.copy()


class Turn(Drag):
    """Right or up turns a dial or an angle forward, and Shift turns an angle by single degrees.

    A dial that is taken by its rim follows the pointer round.
    """

    def __init__(self, bench: Bench, part: Part, start: Vector2) -> None:
        super().__init__(bench)
        self._name, self._setting = part.device, part.kind
        self._start = self._value = getattr(bench.experiment.devices[part.device], part.kind)
        self._dial = dial = bench.view.rect_of(part)
        self._arm = start - dial.center
        self._by_rim = part.kind == "time" and self._arm.length() > dial.width * _RIM
        self._turned = 0.0

    def move(self, ui: Ui) -> None:
        step = 1 if ui.shift else tuning.STEPS[self._setting]
        value = round(self._start / step + self._steps(ui)) * step
        if value != self._value:
            self._value = value
            self.bench.preview(
                tuning.with_number(self.bench.history.current, self._name, self._setting, value)
            )
            self.bench.app.sound.play("tick")

    def _steps(self, ui: Ui) -> float:
        if not self._by_rim:
            return (ui.pointer - ui.drag_start).dot((1, -1)) / _UNITS_A_STEP
        arm = ui.pointer - self._dial.center
        if arm.length() > self._dial.width * _RIM / 2:
            degrees = (self._arm.angle_to(arm) + 180) % 360 - 180
            turned = self._turned + degrees * DIAL_PERIOD / 360
            self._arm, self._turned = arm, min(MAX_DIAL - self._start, max(-self._start, turned))
        return self._turned

    def finish(self, ui: Ui) -> None:
        tuning.set_number(self.bench, self._name, self._setting, self._value)


class Carry(Drag):
    """Carries a device of the bench, or a new one from the tray. A loose one can be dropped into a wire."""

    def __init__(self, bench: Bench, name: str, device: Device, grip: Vector2, area: FRect) -> None:
        super().__init__(bench)
        self._name, self._device, self._grip, self._area = name, device, grip, area
        self._at: Point = centre(device)
        self._new = name not in bench.experiment.devices
        # Wires swerve around the carried device, so it is held against where they ran before.
        self._tracks = bench.view.tracks
        self._may_splice = device.has_input and not device.catches and is_loose(bench.experiment, name)

    def move(self, ui: Ui) -> None:
        bench = self.bench
        x, y = bench.view.camera.to_cells(ui.pointer) - self._grip
        if (at := on_the_floor((x, y))) != self._at:
            self._at = at
            wire = self._tracks.nearest(at, 0.55) if self._may_splice else None
            self.splice = wire if wire and bench.permissions.may_wire(wire.source, wire.exit) else None
            bench.preview(bench.history.current.with_device(self._name, replace(self._device, at=at)))

    def finish(self, ui: Ui) -> None:
        if not self._new:
            building.move(self.bench, self._name, self._at, self.splice)
        elif self._area.collidepoint(ui.pointer):
            building.add(self.bench, self._device, self._at, into=self.splice)
