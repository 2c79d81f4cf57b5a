"""A plain bench to tinker with, and a few benches to start from."""

from collections.abc import Callable
from typing import NamedTuple

from pygame import FRect

from ...files.experiment_file import load
from ...physics.experiment import Experiment
from ...view.boxes import Row, split
from ...view.canvas import HEADING
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench.permissions import Permissions
from ..bench_scene import BenchScene
from ..dialogs.sharing import show_qr_code, site_for_links
from .challenges import EXHIBIT

_PERMISSIONS = Permissions(
    controls=frozenset(
        {"go", "one", "do1000", "reset", "watch", "lamps", "shutters", "wires", "move", "undo", "goggles"}
    ),
    instruments=frozenset(),
    axes=("x", "y", "z"),
)


class Suggestion(NamedTuple):
    """Something to try on a bench. `met` is given the exact shares of the top and bottom counters.

    With a pair gun, those are the shares of the pairs whose other atom reaches the left station's top one.
    `text` is true of the starting bench, whatever is done to the (device, setting) pairs in `free`.
    """

    text: str
    met: Callable[[float, float], bool]
    praise: str
    free: tuple[tuple[str, str], ...] = ()

    def fits(self, start: Experiment, now: Experiment) -> bool:
        """Whether `text` is still true, now that the visitor has made `now` out of `start`."""
        for name, setting in self.free:
            if name in now.devices and now.devices[name].has(setting):
                start = start.with_settings(name, **{setting: getattr(now.devices[name], setting)})
        return now.same_physics(start)


# bench file: something to try on it
STARTERS = {
    "fork": Suggestion(
        "Can you make the toss a sure thing? Touch the big letter.",
        lambda top, bottom: max(top, bottom) > 0.999,
        "A sure thing! Now drag a part from below onto a road.",
        (("split", "axis"),),
    ),
    "ask-twice": Suggestion(
        "Same letter, same answer. Touch the second letter to change it.",
        lambda top, bottom: min(top, bottom) > 0.1,
        "A new question, and the answer is pure chance again!",
        (("first", "axis"), ("second", "axis")),
    ),
    "two-roads": Suggestion(
        "One counter stays empty. Touch Watch and see what looking does.",
        lambda top, bottom: min(top, bottom) > 0.1,
        "Now both counters fill! Can you empty one again?",
    ),
    "magnet": Suggestion(
        "Touch the magnet, then + until it reads 18. The atoms change sides.",
        lambda top, bottom: bottom > 0.999,
        "Every atom has changed sides! Can you bring them back?",
        (("magnet", "time"),),
    ),
    "twins": Suggestion(
        "Follow two atoms with one number: they land opposite. Touch a big letter.",
        lambda top, bottom: min(top, bottom) > 0.1,
        "Different letters, so no pattern. Now give both the same new letter!",
        (("left", "axis"), ("right", "axis")),
    ),
}
_OWN_MACHINE = "This is your own machine now. Touch “{starter}” above to start again."
_GOGGLES = "The goggles show how each atom was prepared. No real instrument can read that off one atom."
_RATE = 4


class FreePlayScene(BenchScene):
    back_text = "Back"

    def __init__(self, app: App) -> None:
        self.starter = next(iter(STARTERS))
        self._benches = {name: load(EXHIBIT / f"{name}.toml") for name in STARTERS}
        super().__init__(app, self._benches[self.starter], _PERMISSIONS)
        self.bench.simulation.rate = _RATE
        self.bench.simulation.go()
        self.bench.listeners.append(self._explain_goggles)

    def _explain_goggles(self, action: str) -> None:
        if action == "goggles" and self.bench.view.display.goggles:
            self.app.notify(_GOGGLES)

    def go_back(self) -> None:
        self.app.go("exhibit")

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect.inflate(-24, 0))
        if site_for_links(self.app) and button(ui, "qr", row, "Take it home", "qr"):
            show_qr_code(self.app, self.bench.history.current)
        cells = split(row.rest, len(STARTERS))
        for (name, experiment), cell in zip(self._benches.items(), cells, strict=True):
            active = name == self.starter
            if button(ui, f"starter:{name}", cell, experiment.title, active=active, size=HEADING):
                self.starter = name
                self.editor.pointer.cancel()
                self.bench.open(experiment)
                self.bench.simulation.go()
                self.app.sound.play("place")

    def draw_over_bench(self, ui: Ui, free: FRect) -> FRect:
        at = (free.centerx, free.top + 32)
        suggestion, solution = STARTERS[self.starter], self.bench.simulation.solution
        pairs = solution.coincidences.items()
        matched = {right: share for (left, right), share in pairs if left == "left_top"}
        shares = matched if self.bench.experiment.paired else solution.counters
        met = suggestion.met(shares.get("top", 0), shares.get("bottom", 0))
        text, ink = (suggestion.praise, ui.theme.accent) if met else (suggestion.text, ui.theme.gold)
        start = self._benches[self.starter]
        if not (met or suggestion.fits(start, self.bench.experiment)):
            text = _OWN_MACHINE.format(starter=start.title)
        ui.say(text)
        ui.text(text, at, HEADING + 4, ink, bold=True, width=free.width - 40)
        return FRect(free.left, free.top + 56, free.width, free.height - 56)
