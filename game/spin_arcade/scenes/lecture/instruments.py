"""The instruments on stage: out of sight until they are asked for, and shut while a question is open."""

from functools import partial

from pygame import FRect

from ...view.ui import Ui
from ...view.widgets import button
from ..bench.bars.dock import Dock
from ..bench.bench import Bench
from ..bench.editing.inspector import BarItem
from ..dialogs.popup import Item, Popup
from ..instruments import PANELS
from ..instruments.paths import PathsPanel
from ..instruments.statistics import StatisticsPanel
from .stage import SlideStage

# As in the laboratory, except that F5 is a clicker's. The notebook would log every slide of every lecture.
_KEYS = {"f2": "arrows", "f3": "probe", "f4": "paths", "f6": "sweep", "f7": "statistics"}
_KINDS = {kind.key: kind for kind in PANELS if kind.key in _KEYS.values()}
_TEXT_SCALE = 1.15  # for the back rows


class Instruments:
    """The instruments for the `stage`'s active bench. One that a question shuts reopens at the reveal."""

    def __init__(self, stage: SlideStage) -> None:
        self._stage = stage
        self._docks: dict[Bench, Dock] = {}
        self._key_to_reopen: str | None = None
        self.dock = self._active_dock()

    @property
    def open(self) -> bool:
        return self.dock.open is not None

    def close(self) -> None:
        self._key_to_reopen = None
        self.dock.show(None)

    def update(self, seconds: float) -> None:
        """Follow the stage. Call it after the benches have been updated."""
        dock, asking = self._active_dock(), self._stage.withholds_answer
        if self.dock.open and (asking or dock is not self.dock):
            self._key_to_reopen = self.dock.open.key
            self.dock.show(None)
        self.dock = dock
        if self._key_to_reopen and not asking:
            dock.show(self._key_to_reopen)
            self._key_to_reopen = None
            self._select_asked_counter()
        if self.open:
            dock.update(seconds)

    def take_keys(self, ui: Ui) -> None:
        if chord := ui.key(*_KEYS, once=True):
            self._toggle(_KEYS[chord])

    def control(self, ui: Ui) -> BarItem:
        """Their button in the toolbar."""

        def draw(rect: FRect) -> None:
            tip, app = "Arrows, Probe, Paths, Sweep and Statistics", self._stage.active.bench.app
            if button(ui, "instruments", rect, "Instruments", active=self.open, tip=tip) and self._may_open():
                items = [
                    Item(key, _KINDS[key].title, "right", partial(self._toggle, key), chord.upper())
                    for chord, key in _KEYS.items()
                ]
                app.open(Popup(app, rect, items))

        return BarItem(122, draw)

    def draw(self, ui: Ui, area: FRect) -> None:
        """Mark the bench, and draw the drawer at the right of `area`."""
        if self.dock.open:
            with ui.clipped(area):
                self.dock.open.decorate(ui)
        usual, ui.text_scale = ui.text_scale, max(ui.text_scale, _TEXT_SCALE)
        self.dock.draw_drawer(ui, area)
        ui.text_scale = usual

    def _active_dock(self) -> Dock:
        bench = self._stage.active.bench
        return self._docks.setdefault(bench, Dock(bench, list(_KINDS.values())))

    def _may_open(self) -> bool:
        stage, app = self._stage, self._stage.active.bench.app
        if stage.slide.inside:
            app.notify("This step has no bench for an instrument to look at.")
        elif stage.withholds_answer:
            app.notify("An instrument would give the answer away. Give the answer first.")
        return not (stage.slide.inside or stage.withholds_answer)

    def _toggle(self, key: str) -> None:
        if self._may_open():
            self.dock.toggle(key)
            self._select_asked_counter()

    def _select_asked_counter(self) -> None:
        """Point the open instrument at the counter that the room was asked about."""
        panel, question = self.dock.open, self._stage.ask.question
        if question and question.counter and isinstance(panel, PathsPanel | StatisticsPanel):
            (panel.subject if isinstance(panel, PathsPanel) else panel.counter).choose(question.counter)
