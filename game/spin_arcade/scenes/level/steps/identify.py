"""The screen of a step in which a secret is found with a ration of atoms."""

from ....level.steps import Identify
from ....view.bench.parts import Part
from ....view.ui import Ui
from ....view.words import count_text
from ..panels.meters import MeterRow
from ..panels.overlays import draw_tag
from ..play import LevelPlay
from .measure import sheet_for
from .rationed import RationedScreen

_TAG = "{count} of {whole} that pass"


class IdentifyScreen(RationedScreen):
    step: Identify

    def __init__(self, play: LevelPlay) -> None:
        super().__init__(play)
        self.asked_counters = self.step.among
        self.sheet = sheet_for(play, self.step.answer, in_rounds=self.step.rounds > 1)

    def draw_progress(self, meters: MeterRow) -> None:
        self.draw_rounds(meters, needed=self.step.rounds)
        self.draw_ration(meters)

    def draw_on_bench(self, ui: Ui) -> None:
        """A counter's per cent is of all the atoms fired, so a tag counts out of those that pass."""
        experiment, tally = self.bench.experiment, self.bench.simulation.tally
        counts = {name: tally.counts[name] for name in self.asked_counters if name in experiment.counters}
        whole = sum(counts.values())
        for name, count in counts.items() if whole else ():
            text = _TAG.format(count=count_text(count), whole=count_text(whole))
            rect, leftward = self.bench.view.rect_of(Part(name)), experiment.wing_of(name) == "left"
            draw_tag(ui, rect, text, ui.theme.gold, leftward)
        super().draw_on_bench(ui)
