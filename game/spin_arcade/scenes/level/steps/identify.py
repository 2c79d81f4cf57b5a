"""The screen of a step in which a secret is found with a ration of atoms."""

from ....level.steps import Identify
from ..panels.meters import MeterRow
from ..play import LevelPlay
from .measure import sheet_for
from .rationed import RationedScreen


class IdentifyScreen(RationedScreen):
    step: Identify

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        self.asked_counters = self.step.among
        self.sheet = sheet_for(play, self.step.answer, in_rounds=self.step.rounds > 1)

    def draw_progress(self, meters: MeterRow) -> None:
        self.draw_rounds(meters, needed=self.step.rounds)
        self.draw_ration(meters)
