"""Answering with an arrow by turning the atom's needle, with the two pictures side by side."""

import math

from ....level.answers import Arrows
from ....level.variants import Diagram
from ....view.boxes import GAP, TARGET, Column, split
from ....view.charts.needle_and_arrow import NeedleAndArrowDials
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import stepper
from ..play import LevelPlay
from .pictures import draw_readings, readings_height
from .sheets import QuestionSheet

_WIDEST, _BENCH_WIDTH = 760, 450
_HEIGHTS = (200, 350)
_SNAP_STEP, _SNAP_RANGE = 15, 2  # degrees


class BridgeSheet(QuestionSheet):
    """The gun fires whatever the needle shows, so the chances can be tried out."""

    stays_after_win = True

    def __init__(self, play: LevelPlay, form: Arrows) -> None:
        super().__init__(play)
        self.degrees = form.opening[0]
        self._degrees_in_gun: float | None = None

    @property
    def answer(self) -> tuple[float, ...]:
        return (self.degrees,)

    def draw(self, ui: Ui, column: Column) -> None:
        self.width = min(_WIDEST, ui.rect.width - _BENCH_WIDTH)
        foot = max(TARGET, readings_height(ui))
        height = min(_HEIGHTS[1], column.width / 2 + 10, self.max_height - foot - GAP)
        bridge = NeedleAndArrowDials(ui, column.row(max(_HEIGHTS[0], height)))
        for name, rect, dial, gearing in (
            ("needle", bridge.needle_rect, bridge.needle, 2),
            ("arrow", bridge.paper_rect, bridge.paper, 1),
        ):
            if ui.interact(Hotspot(name, rect, focusable=False, drags=True)).held:
                self._turn_to(math.degrees(dial.angle_at(ui.pointer)), gearing)
        left, right = split(column.row(foot), 2)
        if not self.play.attempt.won:
            box = left.inflate(min(0, 180 - left.width), TARGET - left.height)
            self.degrees = stepper(ui, "needle:number", box, 2 * self.degrees, (-718, 718), 2, "°") / 2
        bridge.draw(self.degrees)
        draw_readings(ui, right, Diagram(), self.degrees, chances=True)
        self._load_gun()

    def _turn_to(self, pointed: float, gearing: int) -> None:
        """Go the short way to where a dial is `pointed`, so that laps of the needle add up."""
        degrees = self.degrees + math.remainder(pointed - gearing * self.degrees, 360) / gearing
        notch = _SNAP_STEP * round(degrees / _SNAP_STEP)
        self.degrees = math.fmod(notch if abs(degrees - notch) < _SNAP_RANGE else round(degrees), 360) or 0

    def _load_gun(self) -> None:
        if self._degrees_in_gun != self.degrees:
            self._degrees_in_gun, experiment = self.degrees, self.play.bench.history.current
            state = (math.cos(math.radians(self.degrees)), math.sin(math.radians(self.degrees)))
            self.play.bench.preview(experiment.with_settings(experiment.gun_name, state=state))
