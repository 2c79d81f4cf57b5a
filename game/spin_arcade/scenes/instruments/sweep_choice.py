"""What a sweep plots. It can be changed without sweeping again."""

from collections.abc import Callable, Mapping
from functools import partial

from ...analysis.coincidences import partner_station, result_title, stations
from ...analysis.mixers import can_spill
from ...analysis.quantities import PAIR_KINDS, Kind, Quantity, ends_after, farthest_first, results_by_end
from ...view.boxes import Column, split
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import note, segmented
from ..bench.bench import Bench
from ..bench.picking import pick
from .plotting import choice_or_first, device_titles, dropdown

CAPTION_HEIGHT = 16
_FOR_ATOMS: dict[Kind, str] = {"probability": "Probability", "root": "Square root", "expectation": "Average"}
_FOR_PAIRS: dict[Kind, str] = {
    "correlation": "The correlation",
    "agreement": "How often the two agree",
    "coincidence": "One coincidence",
    "probability": "One counter's probability",
    "root": "The square root of that",
    "expectation": "One analyzer's average",
}
_MEANINGS = {
    "correlation": "It is +1 if the two results are always the same, and −1 if they are always opposite.",
    "agreement": "Two results agree if both atoms took the same exit, such as up and up.",
}

# The options of a menu, the one that is chosen, and how to choose another.
_Menu = tuple[Mapping[str, str], str, Callable[[str], None]]


class SweepChoice:
    """The menus' state. Once a result is picked on a pair bench, it plots the partners of those atoms."""

    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self.kind: Kind = "probability"
        self.device: str | None = None
        self.among: str | None = None
        self.partner: str | None = None  # the right-hand counter of a coincidence
        self._paired = self._spills = False
        self._picked: str | None = None

    def quantity(self) -> Quantity | None:
        """What is chosen, if the bench has anything of that kind to plot."""
        self._menus()
        if self.device is None or (self.kind == "coincidence" and self.partner is None):
            return None
        if self.kind == "coincidence":
            return Quantity(self.kind, self.device, None, self.partner)
        if self.kind in (*PAIR_KINDS, "expectation"):
            return Quantity(self.kind, self.device)
        return Quantity(self.kind, self.device, None if self._picked else self.among or None, self._picked)

    def draw(self, ui: Ui, column: Column) -> None:
        bench = self._bench
        if bench.experiment.paired:
            choose = partial(setattr, self, "kind")
            dropdown(ui, "sweep:kind", column.row(), bench, _FOR_PAIRS, self.kind, choose)
        else:
            self.kind = segmented(ui, "sweep:kind", column.row(), _FOR_ATOMS, self.kind)
        menus = self._menus()
        if self.quantity() is None:
            blind = "The counters cannot tell any analyzer's exits apart."
            note(ui, column, blind if self.kind == "expectation" else "Each wing needs a counter.")
            return
        if not menus:
            note(ui, column, _MEANINGS[self.kind])
            return
        weights = [3 if caption == "Out of" else 2 for caption in menus]
        for cell, caption in zip(split(column.row(CAPTION_HEIGHT), weights), menus, strict=True):
            ui.text(caption, cell.center, SMALL, ui.theme.muted)
        keys = ("device", "partner" if self.kind == "coincidence" else "among")
        for key, cell, menu in zip(keys, split(column.row(), weights), menus.values(), strict=False):
            dropdown(ui, f"sweep:{key}", cell, bench, *menu)

    def _follow_bench(self) -> None:
        paired, picked = self._bench.experiment.paired, self._bench.picked
        if paired != self._paired:
            self._paired, self.kind = paired, "correlation" if paired else "probability"
        # A share of the atoms that get past a mixer would hide those that spill there.
        if (spills := can_spill(self._bench.known)) != self._spills:
            self._spills, self.among = spills, "" if spills else None
        if picked and picked != self._picked and self.kind != "root":
            self.kind = "probability"
        self._picked = picked

    def _menus(self) -> dict[str, _Menu]:
        """The menus for this kind, by their captions. A choice that an edit has taken away is made anew."""
        self._follow_bench()
        bench, experiment = self._bench, self._bench.experiment
        choose = partial(setattr, self, "device")
        if self.kind == "coincidence":
            left, right = (self._result_titles(station.counters) for station in stations(experiment))
            self.device = choice_or_first(self.device, left)
            self.partner = choice_or_first(self.partner, right)
            return {
                "Left atom": (left, self.device or "", choose),
                "Right atom": (right, self.partner or "", partial(setattr, self, "partner")),
            }
        if self.kind in PAIR_KINDS:
            self.device = experiment.gun_name
            return {}
        # Both menus start at the far end of the bench.
        analyzers = list(reversed(experiment.analyzers))
        if self.kind == "expectation":
            devices = device_titles(bench, [name for name in analyzers if results_by_end(experiment, name)])
            self.device = choice_or_first(self.device, devices)
            return {"Analyzer": (devices, self.device or "", choose)}
        return self._counter_menus(analyzers)

    def _counter_menus(self, analyzers: list[str]) -> dict[str, _Menu]:
        bench, experiment = self._bench, self._bench.experiment
        filtered = partner_station(experiment, self._picked)
        counters = farthest_first(experiment, filtered.counters if filtered else experiment.counters)
        devices = self._result_titles(counters)
        self.device = choice_or_first(self.device, devices)
        behind = {name: {end.device for end in ends_after(experiment, name) or ()} for name in analyzers}
        wholes = device_titles(bench, [name for name in analyzers if self.device in behind[name]])
        if experiment.paired:
            other = partner_station(experiment, self.device)
            filters = self._result_titles(other.counters if other else [])
            wholes = {"": "All pairs", **{name: f"Only {title}" for name, title in filters.items()}, **wholes}
        else:
            wholes[""] = "All atoms"
        self.among = choice_or_first(self.among, wholes)
        return {
            "Counter": (devices, self.device or "", partial(setattr, self, "device")),
            "Out of": (wholes, self._picked or self.among or "", self._choose_whole),
        }

    def _result_titles(self, counters: list[str]) -> dict[str, str]:
        return {name: result_title(self._bench.experiment, name) for name in counters}

    def _choose_whole(self, name: str) -> None:
        filters = name in self._bench.experiment.counters
        self.among = "" if filters else name
        pick(self._bench, name if filters else None)
