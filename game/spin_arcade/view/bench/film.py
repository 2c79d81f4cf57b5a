"""A bench that runs by itself under its title, for pictures made without a window."""

from pygame import FRect, Surface

from ...layout.arrange import placed
from ...physics.experiment import Experiment
from ...physics.simulation import Simulation
from ..canvas import TITLE, Canvas
from ..theme import Theme
from ..words import watch_text
from .view import BenchView

_RATE = 5
_HEADER = 70


class Film:
    def __init__(
        self,
        experiment: Experiment,
        size: tuple[int, int],
        theme: Theme,
        seed: int | None,
        hidden: frozenset[str],
    ) -> None:
        self.simulation = Simulation(placed(experiment), seed)
        self.simulation.rate = _RATE
        self.simulation.go()
        self._view = BenchView(self.simulation)
        self._view.display.hidden = hidden
        self._canvas = Canvas(Surface(size, depth=32), theme, min(size[0] / 1100, size[1] / 560))

    def advance(self, seconds: float) -> None:
        self._view.advance(seconds)

    def picture(self) -> Surface:
        canvas, experiment, whole = self._canvas, self.simulation.experiment, self._canvas.rect
        self._view.draw(canvas, whole, FRect(16, _HEADER, whole.width - 32, whole.height - _HEADER - 16))
        canvas.text(experiment.title, (28, 40), TITLE, anchor="midleft", bold=True, width=whole.width - 280)
        text, color = watch_text(experiment), canvas.theme.gold if experiment.watch else canvas.theme.muted
        canvas.text(text, (whole.right - 28, 40), TITLE, color, "midright", bold=True)
        return canvas.surface
