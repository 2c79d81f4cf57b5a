"""The laboratory: a bench with everything allowed, and the file that it belongs to."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from pygame import FRect

from ...analysis.conventions import PAPER, TEXTBOOK
from ...analysis.mixers import shut_road_notes
from ...files import autosave
from ...files.experiment_file import load
from ...files.presets import FIRST_BENCH, Preset, preset
from ...files.storage import set_aside
from ...host import host
from ...physics.devices import Gun
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.states import Sealed
from ...view.boxes import Column, Row
from ...view.ui import Ui
from ...view.widgets import button, button_width
from ..app import App
from ..bench_scene import BenchScene, draw_heading
from ..dialogs import offers
from ..dialogs.gallery import Gallery
from ..dialogs.hand_out import hand_out_bench
from ..dialogs.message import Prompt
from ..dialogs.popup import Item, Popup
from ..dialogs.settings import SettingsDialog
from ..dialogs.unsaved_decks import deck_offers
from ..opening import open_copied_link, open_or_explain
from ..scene import Rescue
from .document import BenchDocument
from .handout import offer_handout
from .level_benches import LevelBenches

_FIRST_STEPS = "Space fires atoms. Click the letter to turn the analyzer, or drag in more parts."
_CLEARED = "A different experiment now, so the counters start again from zero."
_MIXER = "The roads now meet at a mixer, which can spill atoms. It is this game's convention."
_EDITS_THAT_MAKE_MIXERS = ("wire", "axis", "angle", "dial")


def _what_a_blurb_describes(bench: Experiment) -> object:
    """Dials, lamps and shutters are left out, since a blurb invites the player to change them."""
    axes = [device.axis for device in bench.devices.values() if device.axis]
    return bench.spin, bench.wires, bench.gun.state, axes


class LabScene(BenchScene):
    def __init__(self, app: App) -> None:
        super().__init__(app, preset(FIRST_BENCH).experiment)
        self.document = BenchDocument(self.bench)
        self.bench.shows_earlier_shares = self.bench.can_fold = True
        self._explained: set[str] = set()
        self._shut_roads: tuple[Experiment | None, list[str]] = None, []  # a bench, and the notes on it
        self.bench.listeners.append(self._explain_surprises)
        self._opened = Preset(self.bench.experiment, _FIRST_STEPS)
        self._first_bench = self.bench.history.current
        self._follow_conventions()
        self.offers = deck_offers(app) + [
            make(path, experiment)
            for kind, make in (("level", self._draft_offer), ("bench", self._recovery_offer))
            for path in autosave.abandoned_autosaves(kind)
            if (experiment := self._autosaved(path))
        ]
        self._level_benches: LevelBenches | None = None
        self._level_bench_offers: list[offers.Offer] = []

    def open_bench(self, experiment: Experiment, path: Path | None = None, blurb: str = "") -> None:
        """Switch to another bench, asking first about unsaved edits."""

        def switch() -> None:
            self.document.replace(experiment, path)
            self._opened = Preset(experiment, blurb)
            if self.app.scene is not self:
                self.app.show(self)

        self.document.after_saving(switch)

    def update(self, seconds: float) -> None:
        self._follow_conventions()
        super().update(seconds)
        self.document.update(seconds)
        self._explain_shut_roads()
        if self._level_benches is None:
            self._look_for_level_benches()
        self.offers = [offer for offer in self.offers if offer.is_still_valid]

    def leave(self) -> None:
        super().leave()
        self._level_benches = None  # A level may add one before the player is back.
        self.document.keep()

    def keep_work(self) -> None:
        self.document.keep()

    def abandon(self) -> Rescue | None:
        self.document.keep()
        if not self.document.unsaved:
            return None
        if self.document.autosave.failed:
            return Rescue(False, "Your bench could not be saved. Go back to it, and save it somewhere else.")
        self.document.autosave.release()
        return Rescue(True, "Your bench was saved, and is offered when you go back.")

    def confirm_quit(self, proceed: Callable[[], None]) -> None:
        # Asked twice, as a system that is shutting down does, it goes; the autosave is offered next time.
        if self.document.asking:
            proceed()
        else:
            self.document.after_saving(proceed)

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        row, items = Row(rect.move(-2, 0), 12), self._file_items()
        cell = row.left(button_width(ui, "File"))
        if button(ui, "file", cell, "File", tip="Ready-made benches, open, save and settings"):
            self.app.open(Popup(self.app, cell, items))
        draw_heading(ui, row.rest, self.document.title + (" (edited)" if self.document.unsaved else ""))
        for item in items:
            if item.shortcut and ui.key(item.shortcut.lower()):
                item.action()

    def draw_over_bench(self, ui: Ui, free: FRect) -> FRect:
        column = Column(free, 0)
        if self.offers and (chosen := offers.draw_offer(ui, column.row(offers.HEIGHT), self.offers[0])):
            self.offers.pop(0)
            chosen()
        if self._opened.blurb and not self.dock.open:
            # Its room is kept once it no longer applies, so that the bench stays put under the pointer.
            column.space(12)
            ui.say(self._opened.blurb)
            words = column.row(ui.text_height(self._opened.blurb, free.width - 48)).inflate(-48, 0)
            if _what_a_blurb_describes(self.bench.history.current) == _what_a_blurb_describes(
                self._opened.experiment
            ):
                ui.paragraph(self._opened.blurb, words, color=ui.theme.muted, centred=True)
        return FRect(free.left, column.y, free.width, free.bottom - column.y)

    def _look_for_level_benches(self) -> None:
        self._level_benches = LevelBenches(self.app, lambda bench, blurb: self.open_bench(bench, blurb=blurb))
        others = [offer for offer in self.offers if offer not in self._level_bench_offers]
        self._level_bench_offers = self._level_benches.offers()
        self.offers = self._level_bench_offers + others

    def _follow_conventions(self) -> None:
        """Take up the player's setting. Of all experiments, only the untouched first one changes with it."""
        conventions = TEXTBOOK if self.app.settings.textbook else PAPER
        if conventions is self.bench.conventions:
            return
        self.bench.view.display.conventions = conventions
        history = self.bench.history
        if history.current is self._first_bench and not (history.can_move(1) or self.document.path):
            self.document.replace(conventions.starting(self._first_bench), None)
            self._first_bench = self.bench.history.current
            self._opened = Preset(self._first_bench, _FIRST_STEPS)

    def _explain_surprises(self, action: str) -> None:
        """Explain cleared counters and a mixer, each the first time that an edit causes it."""
        spills = self.bench.known.mixers and action in _EDITS_THAT_MAKE_MIXERS
        for text, happened in ((_CLEARED, self.bench.view.display.earlier), (_MIXER, spills)):
            if happened and text not in self._explained:
                self._explained.add(text)
                self.app.notify(text)

    def _explain_shut_roads(self) -> None:
        """Say so when a magnet that no atom reaches comes to matter, by an edit or by opening a bench."""
        (seen, said), bench = self._shut_roads, self.bench.history.current
        if bench is not seen and bench is self.bench.simulation.experiment:
            notes = shut_road_notes(self.bench.known)
            self._shut_roads = bench, notes
            if news := [note for note in notes if note not in said]:
                self.app.notify(news[0])

    def _file_items(self) -> list[Item]:
        app, document, bench = self.app, self.document, self.bench.history.current
        empty = partial(Experiment, {"gun": Gun()}, self.bench.experiment.spin)
        items = [Item("gallery", "Gallery of benches…", "grid", self._show_gallery, "B")]
        if self._level_benches and self._level_benches.kept.all:
            items.append(Item("level-benches", "Benches from levels…", "book", self._level_benches.show_list))
        items += [
            Item("new", "New bench", "plus", lambda: self.open_bench(empty()), "Ctrl+N"),
            Item("open", "Open…", "folder", self._ask_file, "Ctrl+O"),
            Item("save", "Save", "save", document.save, "Ctrl+S"),
            Item("save-as", "Save as…", "save", document.save_as, "Ctrl+Shift+S"),
            Item("hand-out", "Hand out…", "link", partial(hand_out_bench, app, bench)),
        ]
        if not host().in_browser:  # A page cannot read the clipboard unasked, and has the address bar.
            items.append(Item("paste-link", "Open a copied link", "link", partial(open_copied_link, app)))
        return items + [
            Item("title", "Change the title…", "pencil", self._ask_title),
            Item(
                "handout", "Hand out with a sealed unknown…", "lock", partial(offer_handout, document, bench)
            ),
            Item("make-level", "Make this a level…", "star", self._make_level),
            Item("settings", "Settings…", "sliders", lambda: app.open(SettingsDialog(app))),
        ]

    def _show_gallery(self) -> None:
        self.app.open(
            Gallery(self.app, lambda chosen: self.open_bench(chosen.experiment, blurb=chosen.blurb))
        )

    def _ask_file(self) -> None:
        folder = self.document.path.parent if self.document.path else None
        title = "Open a bench, a level, a deck or a folder of them"
        host().pick(self.app, title, partial(open_or_explain, self.app), folder=folder)

    def _ask_title(self) -> None:
        def retitle(text: str) -> None:
            self.bench.edit("rename", lambda old: replace(old, title=text))

        title = self.bench.experiment.title
        self.app.open(Prompt(self.app, "Title", "What is this bench called?", title, retitle))

    def _autosaved(self, path: Path) -> Experiment | None:
        try:
            return load(path)
        except InputError:
            with suppress(OSError):
                self.app.warn(f"An autosaved bench could not be read. It was kept as {set_aside(path)}.")
            return None

    def _draft_offer(self, path: Path, experiment: Experiment) -> offers.Offer:
        def restore() -> None:
            autosave.discard(path)
            self.app.go("level-maker", experiment, autosave.key_of(path))

        def put_off() -> None:
            autosave.discard(path)
            self.app.notify("The draft waits under Your levels, the next time that you make one.")

        text = f"Your level “{experiment.title}” was left unfinished."
        return offers.Offer(text, "Bring it back", restore, "Not now", put_off)

    def _recovery_offer(self, path: Path, experiment: Experiment) -> offers.Offer:
        def restore() -> None:
            self.document.replace(experiment, None, unsaved=True)
            self._opened = Preset(experiment, "")
            if not self.document.autosave.failed:
                autosave.discard(path)

        text = f"A bench with {len(experiment.devices)} devices was left unsaved."
        accept, discard = partial(self.document.after_saving, restore), partial(autosave.discard, path)
        return offers.Offer(text, "Bring it back", accept, "Discard", discard)

    def _make_level(self) -> None:
        experiment = self.bench.history.current
        if isinstance(experiment.gun.state, Sealed):
            self.bench.refuse("A level would give the sealed unknown away. Choose another state first.")
        else:
            self.app.go("level-maker", experiment.with_settings(experiment.gun_name, sealed=None))
