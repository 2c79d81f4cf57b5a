"""A bench drawn to be read from across a room."""

from collections import deque

from pygame import FRect

from ...physics.experiment import Experiment
from ...view.bench.effects import Effects
from ...view.bench.parts import Part
from ...view.canvas import HEADING
from ...view.theme import faded
from ...view.ui import Ui
from ..app import App
from ..bench.bench import Bench

_LARGEST_ZOOM = 104
_RIPPLE_SECONDS = 0.6
_SKIP_SECONDS, _MOST_SKIPS = 0.05, 80


class Showcase(Bench):
    """Devices carry their labels in large type, and no physicist's captions."""

    def __init__(self, app: App, experiment: Experiment) -> None:
        super().__init__(app, experiment)
        self.view.camera.largest_fit = _LARGEST_ZOOM
        self.view.display.captions, self.view.display.large_counts = False, True
        self._time = 0.0
        self._ripples: deque[tuple[str, float]] = deque(maxlen=12)

    def open(self, experiment: Experiment) -> None:
        super().open(experiment)
        self._forget_landings()

    def change(self, experiment: Experiment) -> None:
        """Run `experiment` from now on. Its counts start from nothing, and its first atom leaves at once."""
        self.preview(experiment)
        self._forget_landings()
        self.simulation.go()

    def skip_to_first_landing(self) -> None:
        """Run the gun on until its first atom is on the last wire before a counter."""
        simulation, counters = self.simulation, self.experiment.counters
        for _ in range(_MOST_SKIPS):
            legs = (leg for motion, _, _ in simulation.flight.motions() for leg in motion.legs)
            if any(leg.wire.target in counters for leg in legs):
                break
            simulation.advance(_SKIP_SECONDS)
        self.refresh()

    def _forget_landings(self) -> None:
        self._ripples.clear()
        self.view.effects = Effects()

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self._time += seconds
        for event in self.events:
            recent = any(name == event.device and self._time - born < 0.35 for name, born in self._ripples)
            if event.kind == "counted" and not recent:
                self._ripples.append((event.device, self._time))

    def draw(self, ui: Ui, frame: FRect) -> None:
        """Fills the screen, with the bench fitted into `frame`."""
        self.view.draw(ui, ui.rect, frame)
        for name, born in self._ripples:
            age = round((self._time - born) / _RIPPLE_SECONDS * 12) / 12
            if age < 1 and not ui.calm:
                ring = self.view.rect_of(Part(name)).inflate(48 * age, 48 * age)
                ui.box(ring, None, faded(ui.theme.accent, 0.7 * (1 - age)), 16 + 24 * age, 3)
        for name, device in self.experiment.devices.items():
            rect = self.view.rect_of(Part(name))
            y = rect.top - 22 if device.catches else rect.bottom + 28
            room = rect.width + 70
            ui.text(device.label, (rect.centerx, y), HEADING + 2, ui.theme.muted, bold=True, width=room)
