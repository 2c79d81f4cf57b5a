"""Offering, in the laboratory, the saved benches that no longer fit their levels."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from ...campaign.displaced_benches import DisplacedBench, DisplacedBenches
from ...files.experiment_file import read_experiment
from ...files.toml.documents import parse_document
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...view.boxes import Column
from ...view.ui import Ui
from ...view.widgets import button, note
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.offers import Offer

_ONE = "“{title}” has changed, but your bench from it is kept."
_SEVERAL = "Some levels have changed, but your {count} benches are kept."
_WHERE = "You will find it in the File menu, under “Benches from levels”."
_WHERE_SEVERAL = "You will find them in the File menu, under “Benches from levels”."
_WHOLE = "You saved this bench in “{title}”, before that level changed. Any secret setting is left blank."
_APPROXIMATE = (
    "The bench that “{title}” used to start with is not known. "
    "This is its present one, with as many of your saved changes as fit."
)


class LevelBenches:
    """Offers the displaced benches once, and lists them after that. `open_bench` takes one and its blurb."""

    def __init__(self, app: App, open_bench: Callable[[Experiment, str], None]) -> None:
        self._app, self._open_bench = app, open_bench
        self.kept = DisplacedBenches(app.warn)
        if self.kept.search_is_due:
            # Loaded on demand, since it brings in the levels, which the game starts without.
            import_module("...campaign.bench_rescue", __package__).search_campaign(self.kept, app.warn)

    def offers(self) -> list[Offer]:
        """Returns one offer for all the benches that have not been offered yet, if there are any."""
        new = [bench for bench in self.kept.all if not bench.offered]
        if len(new) > 1:
            text, yes, accept, where = (
                _SEVERAL.format(count=len(new)),
                "Show them",
                self.show_list,
                _WHERE_SEVERAL,
            )
        elif new:
            text, yes, accept, where = (
                _ONE.format(title=new[0].title),
                "Open it",
                partial(self.open, new[0]),
                _WHERE,
            )
        else:
            return []
        decline = partial(self._app.notify, where)
        return [Offer(text, yes, partial(self._answer, accept), "Not now", partial(self._answer, decline))]

    def show_list(self) -> None:
        self._app.open(LevelBenchList(self._app, self))

    def open(self, bench: DisplacedBench) -> None:
        try:
            experiment = read_experiment(parse_document(bench.text, bench.title))
        except InputError as error:
            self._app.warn(f"The kept bench is damaged. {error}")
        else:
            self._open_bench(
                experiment, (_APPROXIMATE if bench.approximate else _WHOLE).format(title=bench.title)
            )

    def _answer(self, action: Callable[[], None]) -> None:
        self.kept.note_offered()
        action()


class LevelBenchList(Dialog):
    """Lists the displaced benches, the latest first, each to be opened."""

    title = "Benches from levels"

    def __init__(self, app: App, benches: LevelBenches) -> None:
        super().__init__(app)
        self._benches = benches

    def content(self, ui: Ui, column: Column) -> None:
        note(
            ui, column, "These no longer fit the levels that they were saved in. They stay in the File menu."
        )
        kept = self._benches.kept.all
        several_players = len({bench.player for bench in kept}) > 1
        for index, bench in reversed(list(enumerate(kept))):
            text = f"{bench.title} ({bench.player})" if several_players else bench.title
            if button(ui, f"level-bench:{index}", column.row(), text):
                self.close()
                self._benches.open(bench)
