"""A still picture of any bench, for galleries and reports."""

from pygame import Surface

from ...layout.arrange import placed
from ...physics.experiment import Experiment
from ...physics.simulation import Simulation
from ...physics.tally import Tally
from ..canvas import Canvas
from ..theme import Theme
from .display import Display
from .view import BenchView


def bench_picture(
    experiment: Experiment,
    size: tuple[int, int],
    theme: Theme,
    tally: Tally | None = None,
    display: Display | None = None,
) -> Surface:
    """`size` is in pixels. Needs no window."""
    view = BenchView(Simulation(placed(experiment), seed=0))
    view.simulation.tally = tally or Tally()
    view.display = display or Display()
    view.advance(10)
    canvas = Canvas(Surface(size, depth=32), theme, size[0] / 1000)
    view.draw(canvas, canvas.rect, canvas.rect.inflate(-30, -20))
    return canvas.surface
