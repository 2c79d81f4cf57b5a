"""Answering with an arrow by turning the atom's needle, with the two pictures side by side."""

import math

from ....level.answers import Arrows
from ....level.variants import Diagram
from ....view.boxes import GAP, TARGET, Column, split
from ....view.charts.bridge import Bridge
from ....view.input.hotspots import Hotspot
from ....view.ui import Ui
from ....view.widgets import stepper
from ..play import LevelPlay
from .pictures import draw_readings, readings_height
from .sheets import QuestionSheet

_WIDEST, _LEFT_FOR_THE_BENCH = 760, 450
_HEIGHTS = (200, 350)
_NOTCH, _PULL = 15, 2  # a dragged arrow settles on a multiple of the first when within the second


class BridgeSheet(QuestionSheet):
    """The gun fires whatever the needle shows, so the chances can be tried out."""

    pictured = True

    def __init__(self, play: LevelPlay, form: Arrows) -> None:
        super().__init__(play)
        self.degrees = form.opening[0]
        self._loaded: float | None = None

    @property
    def answer(self) -> tuple[float, ...]:
        return (self.degrees,)

    def draw(self, ui: Ui, column: Column) -> None:
        self.width = min(_WIDEST, ui.rect.width - _LEFT_FOR_THE_BENCH)
        foot = max(TARGET, readings_height(ui))
        height = min(_HEIGHTS[1], column.width / 2 + 10, self.room - foot - GAP)
        bridge = Bridge(ui, column.row(max(_HEIGHTS[0], height)))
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
        notch = _NOTCH * round(degrees / _NOTCH)
        self.degrees = math.fmod(notch if abs(degrees - notch) < _PULL else round(degrees), 360) or 0

    def _load_gun(self) -> None:
        if self._loaded != self.degrees:
            self._loaded, bench, angle = self.degrees, self.play.bench, math.radians(self.degrees)
            experiment = bench.history.current
            bench.preview(
                experiment.with_settings(experiment.gun_name, state=(math.cos(angle), math.sin(angle)))
            )
