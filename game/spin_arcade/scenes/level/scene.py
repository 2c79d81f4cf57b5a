"""Opening a level, and the ways out of it: retry, skip, the next level, or back to the map."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...campaign.chapters import ChapterEntry, chapter_of, chapters_including, is_built_in
from ...campaign.links import has_solution_link, solution_link
from ...campaign.progress import Progress
from ...campaign.saving import Saver
from ...campaign.shelf import existing_or_kept_copy
from ...level.access import parts_used
from ...level.level_file import load_level
from ...level.model import MAX_STARS
from ...level.play.attempt import Attempt
from ...physics.experiment import Experiment
from ...view.boxes import Row
from ...view.scenery import with_scenery
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench import building
from ..bench_scene import HELP_KEYS, REDO_KEYS, draw_heading
from ..dialogs.popup import Item, Popup
from ..dialogs.sharing import copy_link
from ..scene import Scene
from .answers.sheets import Sheet
from .arrangement import LevelArrangement
from .finale import FinaleScene, chapter_ending
from .goggles import LevelGoggles
from .panels.cards import CardLine
from .panels.hints import draw_hint_button, hint_button_width
from .panels.stars import draw_star_goal
from .panels.win import win_lines
from .play import LevelPlay
from .prologue import PrologueScene
from .shipping.shipment_bench import ShipmentBench
from .shipping.words import parts_text
from .skill_cards import with_skill_cards
from .steps.table import screen_class

_HINT_ROOM = 210
_DEAF_SECONDS = 0.5
_MENU_KEYS = {"help": HELP_KEYS, "redo": REDO_KEYS, "tidy": ("t",)}


def open_level(app: App, path: Path) -> Scene:
    """Returns the first screen of the level at `path`. A wrong file raises InputError."""
    path = existing_or_kept_copy(path).resolve()
    entries = [entry for chapter in chapters_including(path.parent) for entry in chapter.entries]
    for index, entry in enumerate(entries):
        if entry.path == path:
            return LevelScene(app, entry, entries[index + 1 :]).first_screen()
    return LevelScene(app, ChapterEntry(path, "1", load_level(path)), []).first_screen()


class LevelScene(LevelArrangement):
    """To play levels away from the map, pass a `progress` and override `go_back` and `start`."""

    back_text, leave_text = "Map", "To the map"
    may_skip = True
    tells_chapter_ending = True
    bench_class = ShipmentBench
    bench: ShipmentBench

    def __init__(
        self, app: App, entry: ChapterEntry, later: list[ChapterEntry], progress: Progress | None = None
    ) -> None:
        self.entry, self._later = entry, later
        self.saver = Saver(progress or Progress(app.warn), entry.id)
        self._chapter = chapter_of(entry)
        self._finale_is_due = not self._chapter_is_finished
        self.attempt = Attempt(entry.level, app.seed, self.saver.bookmark)
        super().__init__(app, self.attempt.bench)
        self.play = LevelPlay(self.bench, self.attempt, self.saver, screen_class)
        self.goggles = LevelGoggles(self.play)

    def first_screen(self) -> Scene:
        """This scene, or what comes before it. An untouched puzzle opens on its best machine."""
        attempt = self.attempt
        untouched = attempt.index == attempt.level.last_build and attempt.bench == attempt.start
        if untouched and (best := self.saver.best(attempt.level)):
            self.bench.open(best)
            attempt.bench = self.bench.history.current
        screen: Scene = self
        if attempt.level.look_inside:
            screen = PrologueScene(self.app, partial(self.app.show, self), self.go_back)
        return with_skill_cards(self.app, self.entry, self.saver.progress, screen)

    @property
    def heading(self) -> str:
        text = "{number}  {title}\tHard extra" if self.entry.optional else "{number}  {title}"
        return text.format(number=self.entry.number, title=self.attempt.level.title)

    @property
    def sheet(self) -> Sheet:
        return self.play.screen.sheet

    @property
    def _chapter_is_finished(self) -> bool:
        return bool(self._chapter and self._chapter.is_finished(self.saver.progress.profile))

    @property
    def _chapter_ending(self) -> str:
        return chapter_ending(self.entry, self.saver.progress.profile) if self.tells_chapter_ending else ""

    @property
    def busy(self) -> bool:
        return super().busy or self.goggles.celebrating or self.play.screen.busy or self.play.age < 1

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self.play.update(seconds)
        self.goggles.update(seconds)

    def leave(self) -> None:
        super().leave()
        self.play.leave()

    def keep_work(self) -> None:
        self.play.leave()

    def go_back(self) -> None:
        folder = existing_or_kept_copy(self.entry.path.parent)
        self.app.go("campaign", folder if folder.is_dir() and not is_built_in(folder) else None)

    def start(self, entry: ChapterEntry, later: list[ChapterEntry]) -> None:
        scene = LevelScene(self.app, entry, later, self.saver.progress)
        self.app.show(scene if entry is self.entry else scene.first_screen())

    def draw(self, ui: Ui) -> None:
        plain = ui.theme
        if self._chapter:
            ui.theme = with_scenery(plain, self._chapter.color, self._chapter.backdrop)
        try:
            super().draw(ui)
        finally:
            ui.theme = plain

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        draw_heading(ui, rect, self.heading)

    def draw_top_controls(self, ui: Ui, row: Row) -> None:
        """Each control has the same place in every level, so one that is absent leaves its place empty."""
        attempt, items = self.attempt, self._menu_items()
        cell = row.right()
        if button(ui, "more", cell, icon="more", tip="More: help, the rule book, retry and the rest"):
            self.app.open(Popup(self.app, cell, items))
        for item in items:
            if ui.key(*_MENU_KEYS.get(item.key, ())):
                item.action()
        hint_width = hint_button_width(ui, self.play)
        cell = row.right(max(_HINT_ROOM, hint_width))
        if not attempt.won and hint_width:
            draw_hint_button(ui, cell, self.play)
        elif attempt.won and self.may_skip and has_solution_link(attempt.level, attempt.index):
            tip = "A link that shows your machine on this level"
            if button(ui, "link", Row(cell), "Copy link", "link", tip=tip):
                copy_link(self.app, partial(solution_link, self.entry, attempt))
        cell = row.right()
        if self.bench.allows("undo"):
            self.draw_undo_button(ui, cell)
        draw_star_goal(ui, row, self.play)
        row.right(2)

    def _menu_items(self) -> list[Item]:
        """The controls that are seldom used. Those that every level has come first."""
        attempt, bench = self.attempt, self.bench
        items = [] if self.app.restricted else [Item("help", "Help", "help", self.open_help, "F1")]
        if not self.app.restricted:
            items.append(Item("rules", "Rule book", "book", self._open_rule_book))
        items.append(Item("retry", "Retry this level", "retry", self._retry))
        if self.may_skip and not attempt.won:
            items.append(Item("skip", "Skip this level", "right", self._skip))
        if bench.allows("undo") and bench.history.can_move(1):
            items.append(Item("redo", "Redo", "redo", partial(bench.undo, -1), "Ctrl+Y"))
        if attempt.level.puzzle and not attempt.won and not self.has_strip:
            items.append(Item("tidy", "Tidy the bench", "grid", partial(building.tidy_up, bench), "T"))
        return items + self._best_machine_items()

    def _open_rule_book(self) -> None:
        self.app.open(self.app.scene_at("rule-book"))

    def _best_machine_items(self) -> list[Item]:
        attempt, play = self.attempt, self.play
        if not (play.screen.is_puzzle and play.asking and attempt.index == attempt.level.last_build):
            return []
        best = self.saver.best(attempt.level)
        if not best or best == self.bench.history.current:
            return []
        text = f"Bring back your best machine ({parts_text(parts_used(attempt.start, best).total())})"
        return [Item("best", text, "star", partial(self._bring_back, best))]

    def _bring_back(self, machine: Experiment) -> None:
        self.bench.selection = None
        self.bench.edit("add", lambda _: machine, "place")
        self.bench.view.camera.refit()

    def win_lines(self, ui: Ui) -> list[CardLine]:
        ending = self._chapter_ending
        return win_lines(ui, self.play) + ([CardLine(ending, ui.theme.accent, bold=True)] if ending else [])

    def draw_win_buttons(self, ui: Ui, onward: FRect, retry: FRect) -> None:
        text = "Next chapter" if self._chapter_ending else "Next level"
        text = text if self._later else self.leave_text
        if button(ui, "next", onward, text, style="primary", key="return"):
            self._next()
        # The second button may lie where the submit button did, and a double click must not press it.
        listens = self.play.age > _DEAF_SECONDS
        if self.play.screen.is_puzzle:
            would_pay = self.attempt.stars < MAX_STARS and not self.attempt.was_shown_steps
            text = "Make it smaller" if would_pay else "Keep building"
            if button(ui, "smaller", retry, text) and listens:
                self.play.keep_building()
        elif button(ui, "retry", retry, "Retry", "retry") and listens:
            self._retry()

    def _retry(self) -> None:
        """In the fresh level, Undo brings back the machine that was being built."""
        self.play.leave()
        self.saver.start_afresh(self.attempt)
        self.start(self.entry, self._later)
        fresh, start = self.app.scene, self.attempt.start
        if isinstance(fresh, LevelScene) and fresh.play.shipping and fresh.attempt.start == start:
            fresh.bench.history.remember(self.bench.history.current)

    def _skip(self) -> None:
        self.saver.progress.note_skip(self.entry.id)
        self._next()

    def _next(self) -> None:
        if self._chapter and self._chapter_is_finished and self._finale_is_due:
            self._finale_is_due = False
            self._later = [entry for entry in self._later if entry not in self._chapter.entries]
            self.app.show(FinaleScene(self.app, self._chapter, self.saver.progress.profile, self._next))
        elif self._later:
            self.start(self._later[0], self._later[1:])
        else:
            self.go_back()
