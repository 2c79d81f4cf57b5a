"""One step of a deck in play: its benches, and how far the lecturer has got with it."""

from pygame import FRect

from ...files.deck_file import Step
from ...view.bench.parts import Part
from ...view.boxes import Column, grid, split
from ...view.canvas import HEADING
from ...view.ui import Ui
from ..app import App
from ..bench.bench import Bench
from ..bench.editor import Editor

_BATCH = 1000
_RATE, _SPEED, _SLOW_SPEED = 4.0, 6.0, 2.0


class Stage:
    """A step has two beats. The second lifts the covers and adds a batch of atoms."""

    def __init__(self, app: App, step: Step) -> None:
        self.step = step
        self.benches = [Bench(app, experiment) for experiment in step.benches]
        self.editors = [Editor(bench, f"bench{index}") for index, bench in enumerate(self.benches)]
        self.active = self.editors[-1]
        self._stacked = False
        self.restart()

    @property
    def asking(self) -> bool:
        return self.step.question is not None and not self.concluded

    def restart(self) -> None:
        self.concluded, self.paused = False, False
        self.slow = self.step.slow
        self.vote: int | None = None
        for bench in self.benches:
            bench.selection = None
            bench.simulation.rate = _RATE
            bench.simulation.reset()
            bench.view.display.large_counts = True
        self._apply()

    def conclude(self) -> None:
        self.concluded, self.slow, self.paused = True, False, False
        self.fire_batch()

    def fire_batch(self) -> None:
        for bench in self.benches:
            bench.simulation.do(_BATCH)

    def update(self, seconds: float) -> None:
        self._apply()
        for bench in self.benches:
            bench.update(seconds)

    def _apply(self) -> None:
        # No atom flies during a question: the room would see where it lands.
        for bench in self.benches:
            simulation = bench.simulation
            bench.view.display.covered = frozenset(bench.experiment.counters if self.asking else ())
            simulation.running = not (self.slow or self.asking)
            simulation.paused = self.paused
            if self.slow and not (self.asking or self.paused or simulation.in_flight):
                simulation.fire_one()
            simulation.speed = _SLOW_SPEED if self.slow and simulation.in_flight == 1 else _SPEED

    def draw(self, ui: Ui, area: FRect, frame: FRect) -> None:
        """Fill `area`, with the benches fitted into `frame`."""
        paired = len(self.editors) > 1
        if paired:
            ui.fill(area, ui.theme.bar)
        for editor, cell in zip(self.editors, self._cells(frame) if paired else [frame], strict=True):
            if ui.holding and cell.collidepoint(ui.drag_start) and ui.holding.id.startswith(editor.name):
                self.active = editor
            if editor is not self.active:
                editor.bench.selection = None
            editor.draw(ui, cell if paired else area, cell.inflate(-16, -12), keys=editor is self.active)
            with ui.clipped(cell if paired else area):
                self._mark(ui, editor.bench)
            if paired:
                ui.box(cell, None, ui.theme.border, 4)
                at = (cell.left + 14, cell.top + 22)
                title = editor.bench.experiment.title
                ui.text(title, at, HEADING + 2, ui.theme.accent, "midleft", True, cell.width - 28)

    def _cells(self, frame: FRect) -> list[FRect]:
        """Two benches stand side by side, or one over the other if that shows them larger."""
        beside = split(frame, 2)
        stacked = grid(Column(frame), 2, 1, frame.height / 2 - 4)
        bounds = [bench.view.tracks.bounds for bench in self.benches]

        def zoom(cells: list[FRect]) -> float:
            return min(
                min(cells[0].width / (box.right - box.left), cells[0].height / (box.bottom - box.top))
                for box in bounds
            )

        if not any(editor.pointer.drag for editor in self.editors):
            self._stacked = zoom(stacked) > zoom(beside)
        return stacked if self._stacked else beside

    def _mark(self, ui: Ui, bench: Bench) -> None:
        question = self.step.question
        if question and bench is self.benches[-1] and question.counter in bench.experiment.counters:
            ui.box(bench.view.rect_of(Part(question.counter)).inflate(12, 12), None, ui.theme.gold, 16, 3.5)
        if self.slow and bench.simulation.in_flight == 1:
            for place in bench.view.places_of(bench.simulation.tally.fired - 1):
                ui.circle(place, 22, None, ui.theme.gold, 3)
