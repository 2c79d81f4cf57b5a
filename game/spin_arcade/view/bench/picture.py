"""A still picture of any bench, for galleries and reports."""

from dataclasses import replace

from pygame import Surface

from ...analysis.secrecy import Knowledge, Sight
from ...layout.arrange import placed
from ...physics.experiment import Experiment
from ...physics.tally import Tally
from ..canvas import Canvas
from ..theme import Theme
from .display import Display
from .view import BenchView


def bench_picture(
    experiment: Knowledge | Experiment,
    size: tuple[int, int],
    theme: Theme,
    tally: Tally | None = None,
    display: Display | None = None,
) -> Surface:
    """Return a picture of an `experiment`, `size` pixels large, with a `tally` on it. Needs no window."""
    known = Knowledge(experiment) if isinstance(experiment, Experiment) else experiment
    tally = tally or Tally()
    view = BenchView(Sight(replace(known, experiment=placed(known.experiment)), tally, tally))
    view.display = display or Display()
    view.advance(10)
    canvas = Canvas(Surface(size, depth=32), theme, size[0] / 1000)
    view.draw(canvas, canvas.rect, canvas.rect.inflate(-30, -20))
    return canvas.surface
