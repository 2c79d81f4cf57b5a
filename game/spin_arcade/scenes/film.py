"""A bench that runs by itself under its title, for pictures made without a window."""

from pygame import FRect, Surface

from ..analysis.secrecy import Secrets
from ..physics.simulation import Simulation
from ..view.canvas import TITLE, Canvas
from ..view.theme import Theme
from ..view.words import watch_text
from .bench.apparatus import Apparatus

_RATE = 5
_HEADER = 70


class Film(Apparatus):
    def __init__(self, simulation: Simulation, secrets: Secrets, size: tuple[int, int], theme: Theme) -> None:
        super().__init__(simulation, secrets)
        simulation.rate = _RATE
        simulation.go()
        self._canvas = Canvas(Surface(size, depth=32), theme, min(size[0] / 1100, size[1] / 560))

    def picture(self) -> Surface:
        canvas, experiment, whole = self._canvas, self.known.experiment, self._canvas.rect
        self.view.draw(canvas, whole, FRect(16, _HEADER, whole.width - 32, whole.height - _HEADER - 16))
        canvas.text(experiment.title, (28, 40), TITLE, anchor="midleft", bold=True, width=whole.width - 280)
        text, color = watch_text(experiment), canvas.theme.gold if experiment.watch else canvas.theme.muted
        canvas.text(text, (whole.right - 28, 40), TITLE, color, "midright", bold=True)
        return canvas.surface
