"""What a drag on the bench does from press to release."""

from pygame import FRect, Vector2

from ....layout.geometry import Point
from ....layout.routes import free_curve
from ....physics.devices import MAX_DIAL
from ....physics.spin import precession_period
from ....view.bench.parts import Part
from ....view.canvas import HEADING, TITLE
from ....view.theme import Color
from ....view.ui import Callout, Ui
from .. import groups, tuning
from ..bench import Bench
from ..edits import shifted

_UNITS_A_STEP = 9
_RIM = 0.32  # of a dial's width, from its middle


class Drag:
    """One drag. It only previews its change until `finish`, so cancelling it needs no undo."""

    def __init__(self, bench: Bench) -> None:
        self.bench = bench

    def move(self, ui: Ui) -> None:
        raise NotImplementedError

    def finish(self, ui: Ui) -> None:
        """Called on release, after a last `move`."""

    def draw(self, ui: Ui) -> None:
        """Paint whatever shows what the drag is about to do."""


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

    A dial that is taken by its rim or its knob follows the pointer round.
    """

    def __init__(self, bench: Bench, part: Part, start: Vector2, by_knob: bool = False) -> None:
        super().__init__(bench)
        self._name, self._setting = part.device, part.kind
        self._start = self._value = getattr(bench.experiment.devices[part.device], part.kind)
        self._dial = dial = bench.view.rect_of(part)
        self._arm = start - dial.center
        self._by_rim = by_knob or (part.kind == "time" and self._arm.length() > dial.width * _RIM)
        self._turned = 0.0

    def move(self, ui: Ui) -> None:
        step = 1 if ui.shift else tuning.STEPS[self._setting]
        low, high = tuning.turning_limits(self._setting, self._start, step)
        value = min(high, max(low, round(self._start / step + self._steps(ui)) * step))
        if value != self._value:
            self._value = value
            turned = tuning.with_number(self.bench.history.current, self._name, self._setting, value)
            self.bench.preview(turned)
            self.bench.app.sound.play("tick")

    def _steps(self, ui: Ui) -> float:
        if not self._by_rim:
            return (ui.pointer - ui.drag_start).dot((1, -1)) / _UNITS_A_STEP
        arm = ui.pointer - self._dial.center
        if arm.length() > self._dial.width * _RIM / 2:
            degrees = (self._arm.angle_to(arm) + 180) % 360 - 180
            turned = self._turned + degrees * precession_period(self.bench.experiment.spin) / 360
            self._arm, self._turned = arm, min(MAX_DIAL - self._start, max(-self._start, turned))
        return self._turned

    def finish(self, ui: Ui) -> None:
        tuning.set_number(self.bench, self._name, self._setting, self._value)

    def draw(self, ui: Ui) -> None:
        """The value stands clear of the device, since a finger hides the number on it."""
        bench, value = self.bench, round(self._value, 1)
        text, size = f"{value:g}°", TITLE
        if self._setting == "time":
            text, size = f"Time {value:g}", HEADING
            if bench.experiment.devices[self._name].axis and not bench.secrets.theory:
                degrees = 360 * value / precession_period(bench.experiment.spin)
                text = f"Time {value:g} turns the spin {degrees:g}°"
        ui.callout = Callout(
            text, bench.view.rect_of(Part(self._name)).inflate(16, 40), ui.theme.accent, size
        )


class Lasso(Drag):
    """A box that selects the devices which it touches. With Shift, it adds them to the selection."""

    def __init__(self, bench: Bench, start: Vector2, adds: bool) -> None:
        super().__init__(bench)
        self._start, self._box = start.copy(), FRect(start, (0, 0))
        self._already_selected = bench.selected if adds else frozenset()

    def move(self, ui: Ui) -> None:
        bench, self._box = self.bench, FRect(self._start, ui.pointer - self._start)
        self._box.normalize()
        box, names = self._box.inflate(2, 2), bench.experiment.devices
        touched = {name for name in names if box.colliderect(bench.view.rect_of(Part(name)))}
        bench.select(self._already_selected | touched)

    def finish(self, ui: Ui) -> None:
        if self.bench.selected:
            self.bench.did("select", "")

    def draw(self, ui: Ui) -> None:
        ui.path([self._box.topleft, self._box.topright, self._box.bottomright], ui.theme.accent, 2, 6)
        ui.path([self._box.topleft, self._box.bottomleft, self._box.bottomright], ui.theme.accent, 2, 6)


class CarryGroup(Drag):
    """Carries the selected devices together."""

    def __init__(self, bench: Bench, start: Vector2) -> None:
        super().__init__(bench)
        self._names, self._from = groups.movable(bench), Vector2(bench.view.camera.to_cells(start))
        self._offset: Point = (0, 0)

    def move(self, ui: Ui) -> None:
        bench, experiment = self.bench, self.bench.history.current
        x, y = bench.view.camera.to_cells(ui.pointer) - self._from
        if (x, y) != self._offset:
            self._offset = x, y
            bench.preview(experiment.with_positions(shifted(experiment, self._names, (x, y))), self._names)

    def finish(self, ui: Ui) -> None:
        groups.move(self.bench, self._names, self._offset)


def draw_free_wire(
    ui: Ui, bench: Bench, start: Point, end: Point, way: int, color: Color, dash: float = 0
) -> None:
    """Draw a wire that is not made yet, between two points of the floor, for atoms that fly this `way`."""
    camera = bench.view.camera
    ui.path(free_curve(start, end, way) * camera.zoom + tuple(camera.to_screen((0, 0))), color, 3.5, dash)
    ui.circle(camera.to_screen(end), 7, color)
