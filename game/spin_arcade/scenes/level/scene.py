"""Opening a level, and the ways out of it: retry, skip, the next level, or back to the map."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...campaign.chapters import ChapterEntry, chapter_of, chapters_including, is_built_in
from ...campaign.links import has_solution_link, solution_link
from ...campaign.progress import Progress
from ...campaign.saving import Saver
from ...campaign.shelf import existing_or_kept_copy
from ...level.level_file import load_level
from ...level.model import MAX_STARS
from ...level.play.attempt import Attempt
from ...view.boxes import Row
from ...view.input.hotspots import Hotspot
from ...view.scenery import with_scenery
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench import building
from ..bench_scene import draw_heading
from ..dialogs.sharing import copy_link
from ..scene import Scene
from .answers.sheets import Sheet
from .arrangement import LevelArrangement
from .finale import FinaleScene, chapter_ending
from .goggles import LevelGoggles
from .panels.cards import CardLine, draw_stars
from .panels.win import THRESHOLDS_WIDTH, draw_thresholds, win_lines
from .play import LevelPlay
from .prologue import PrologueScene
from .shipping.shipment_bench import ShipmentBench
from .skill_cards import with_skill_cards
from .steps.table import screen_class

_WIDTH_FOR_BUTTON_LABELS = 520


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
        return f"{self.entry.number}  {self.attempt.level.title}"

    @property
    def shows_cast(self) -> bool:
        return self.app.settings.cast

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
        self.app.show(LevelScene(self.app, entry, later, self.saver.progress))

    def draw(self, ui: Ui) -> None:
        plain = ui.theme
        if self._chapter:
            ui.theme = with_scenery(plain, self._chapter.color, self._chapter.backdrop)
        try:
            super().draw(ui)
        finally:
            ui.theme = plain

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        row, attempt = Row(rect, 4), self.attempt
        if not attempt.won:
            self._draw_skip_and_retry(ui, row)
        elif self.may_skip and has_solution_link(attempt.level, attempt.index):
            tip = "A link that shows your machine on this level"
            if button(ui, "link", row, "Copy link", "link", "quiet", tip=tip):
                copy_link(self.app, partial(solution_link, self.entry, attempt))
        puzzle = attempt.level.puzzle
        if puzzle and not attempt.won:
            tip = "Line the devices up (T)"
            cell = None if self.has_strip else row.right(60)
            if cell is not None and button(ui, "tidy", cell, "Tidy", None, "quiet", tip=tip, key="t"):
                building.tidy_up(self.bench)
            draw_thresholds(ui, row.right(THRESHOLDS_WIDTH), puzzle, attempt.parts)
        elif not puzzle and row.rest.width > _WIDTH_FOR_BUTTON_LABELS / 2:
            cell = row.right(84)
            limits = ", ".join(words.lower() for words, _ in attempt.star_conditions) or "just win"
            ui.interact(Hotspot("stars", cell, f"For three stars: {limits}"))
            draw_stars(ui, cell.center, self.play.screen.stars_shown, 20)
        draw_heading(ui, row.rest, self.heading)

    def _draw_skip_and_retry(self, ui: Ui, row: Row) -> None:
        wide = row.rest.width > _WIDTH_FOR_BUTTON_LABELS
        skip = ("skip", "Skip", "right", "Skip this level", self._skip)
        retry = ("retry", "Retry", "retry", "Start this level afresh", self._retry)
        for name, text, icon, tip, action in (skip, retry) if self.may_skip else (retry,):
            cell, label = (row.right(92), text) if wide else (row.right(), "")
            if button(ui, name, cell, label, icon, "quiet", tip=tip):
                action()

    def win_lines(self, ui: Ui) -> list[CardLine]:
        ending = self._chapter_ending
        return win_lines(ui, self.play) + ([CardLine(ending, ui.theme.accent, bold=True)] if ending else [])

    def draw_win_buttons(self, ui: Ui, onward: FRect, retry: FRect) -> None:
        text = "Next chapter" if self._chapter_ending else "Next level"
        text = text if self._later else self.leave_text
        if button(ui, "next", onward, text, style="primary", key="return"):
            self._next()
        if self.play.screen.is_puzzle:
            text = "Keep building" if self.attempt.stars == MAX_STARS else "Make it smaller"
            if button(ui, "smaller", retry, text):
                self.play.keep_building()
        elif button(ui, "retry", retry, "Retry", "retry"):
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
