"""Playing one level."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...campaign.chapters import ChapterEntry, built_in_chapters, chapter_of, chapters_around, is_built_in
from ...campaign.links import has_solution_link, solution_link
from ...campaign.progress import Progress
from ...campaign.saving import Saver
from ...campaign.shelf import surviving
from ...level.answers import Arrows, Choice, Dial, Entries
from ...level.bell.step import Bell
from ...level.level_file import load_level
from ...level.model import MAX_STARS, Puzzle
from ...level.play.attempt import Attempt
from ...level.steps import Build, Do, Gamble, Identify, Measure, Predict, Rationed
from ...view.boxes import Row
from ...view.canvas import BODY, HEADING, SMALL
from ...view.confetti import confetti
from ...view.input.hotspots import Hotspot
from ...view.scenery import with_scenery
from ...view.theme import Color
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..bench import building
from ..bench.bars import strip, toolbar
from ..bench.bars.help import HelpDialog
from ..bench.editing.inspector import BarItem
from ..bench.goggles import WIDE_BUTTON, offer_goggles
from ..bench_scene import TOP_BAR, BenchScene, draw_heading
from ..dialogs.sharing import copy_link
from ..scene import Scene
from .dressing import dress_bench, dress_board
from .finale import FinaleScene
from .level_goggles import LevelGoggles
from .panels.cards import (
    WIDE,
    CardLine,
    draw_answer_card,
    draw_banner,
    draw_notes,
    draw_remarks,
    draw_stars,
    draw_submit,
    stands_beside,
)
from .panels.hints import hint_button, hint_lines
from .panels.meters import draw_meters, has_meters
from .panels.overlays import draw_bomb, draw_cover, draw_fault, draw_pointer
from .panels.puzzle_panels import (
    THRESHOLDS_WIDTH,
    draw_puzzle_brief,
    draw_thresholds,
    draw_win_panel,
    invitation,
    win_panel_height,
)
from .play import LevelPlay
from .prologue import PrologueScene
from .shipping.case_bench import CaseBench
from .steps.bell_sheet import BellHelp, BellSheet
from .steps.bets import BarSheet, CaseCallSheet, CounterCallSheet
from .steps.bridge_sheet import BridgeSheet
from .steps.build_sheet import BuildSheet
from .steps.sheets import ArrowSheet, ChoiceSheet, DialSheet, EntrySheet, Sheet

_ROOM_FOR_WORDS = 520
# Hint appears where Continue stood, and the second half of a double click must not cost a star.
_DEAF_SECONDS = 0.5
_TRAY_PART, _WATCH = 124, 170  # what these take of the bottom bar
_ONWARD = {"step": "Continue", "round": "Next", "restart": "Try again"}


def open_level(app: App, path: Path) -> Scene:
    """A wrong file raises InputError."""
    path = surviving(path).resolve()
    entries = [entry for chapter in chapters_around(path.parent) for entry in chapter.entries]
    for index, entry in enumerate(entries):
        if entry.path == path:
            return with_prologue(LevelScene(app, entry, entries[index + 1 :]).with_best_machine())
    return with_prologue(LevelScene(app, ChapterEntry(path, "1", load_level(path)), []).with_best_machine())


def with_prologue(scene: "LevelScene") -> Scene:
    """Returns `scene`, or the look inside an analyzer that its level begins with."""
    if not scene.entry.level.look_inside:
        return scene
    return PrologueScene(scene.app, partial(scene.app.show, scene), scene.go_back)


def _still_to_win(entries: list[ChapterEntry]) -> str:
    """A sentence that names the first of `entries` and counts the rest, if there are any."""
    if not entries:
        return ""
    text = (
        "Still to win: {number} {title}, and {more} more."
        if entries[1:]
        else "Still to win: {number} {title}."
    )
    return text.format(number=entries[0].number, title=f"“{entries[0].level.title}”", more=len(entries) - 1)


def _sheet_for(play: LevelPlay) -> Sheet:
    match play.attempt.step:
        case Predict() as step:
            return BarSheet(play, step)
        case Bell() as step:
            return BellSheet(play, step)
        case Gamble() as step:
            return CounterCallSheet(play) if step.call == "counter" else CaseCallSheet(play, step)
        case Build() if play.shipping:
            return BuildSheet(play, play.shipping)
        case Measure(answer=form) | Identify(answer=form):
            if isinstance(form, Dial):
                return DialSheet(play, form)
            if isinstance(form, Arrows):
                return ArrowSheet(play, form) if form.needle is None else BridgeSheet(play, form)
            if isinstance(form, Choice):
                return ChoiceSheet(play, form)
            assert isinstance(form, Entries)
            return EntrySheet(play, form)
    return Sheet(play)


class LevelScene(BenchScene):
    """To play levels away from the map, pass a `progress` and override `go_back` and `start`."""

    back_text = "Map"
    may_skip = True
    bench_class = CaseBench
    keeps_bench_still = True
    bench: CaseBench

    def __init__(
        self, app: App, entry: ChapterEntry, later: list[ChapterEntry], progress: Progress | None = None
    ) -> None:
        self.entry, self._later = entry, later
        self.saver = Saver(progress or Progress(app.warn), entry.id)
        self._chapter = chapter_of(entry)
        self._was_finished = self._chapter_is_finished
        self.attempt = Attempt(entry.level, app.seed, self.saver.bookmark)
        super().__init__(app, self.attempt.bench)
        self.play = LevelPlay(self.bench, self.attempt, self.saver)
        self.goggles = LevelGoggles(self.play)
        self.sheet, self._turn = _sheet_for(self.play), self.play.turn

    def with_best_machine(self) -> "LevelScene":
        """A won puzzle opens on its best machine, unless another has been begun. Returns the scene."""
        attempt = self.attempt
        untouched = attempt.index == attempt.level.last_build and attempt.bench == attempt.start
        if untouched and (best := self.saver.best(attempt.level)):
            self.bench.open(best)
            attempt.bench = self.bench.history.current
        return self

    @property
    def _chapter_is_finished(self) -> bool:
        return bool(self._chapter and self._chapter.is_finished(self.saver.progress.profile))

    @property
    def busy(self) -> bool:
        play = self.play
        shipping = bool(play.shipping and play.shipping.under_way)
        moving = super().busy or self.goggles.celebrating or self.sheet.busy
        return moving or shipping or bool(play.suspense) or play.between_rounds or play.age < 1

    @property
    def has_strip(self) -> bool:
        return not (self.play.shipping and self.attempt.level.puzzle)

    @property
    def _has_inspector(self) -> bool:
        """The note on a missed build stands in the inspector's room, which is kept from the first step."""
        return super()._has_inspector or any(isinstance(step, Build) for step in self.attempt.level.steps)

    def lead_controls(self, ui: Ui) -> list[BarItem]:
        if self.attempt.won or not isinstance(self.sheet, BuildSheet):
            return []
        goggles = BarItem(WIDE_BUTTON, partial(offer_goggles, ui, bench=self.bench))
        return self.sheet.controls(ui) + [goggles] * (self.goggles.offered and not self.has_strip)

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self.play.update(seconds)
        self.goggles.update(seconds)
        if self._turn == self.play.turn:
            self.sheet.update(seconds)

    def leave(self) -> None:
        super().leave()
        self.play.leave()

    def keep_work(self) -> None:
        self.play.leave()

    def go_back(self) -> None:
        folder = surviving(self.entry.path.parent)
        self.app.go("campaign", folder if folder.is_dir() and not is_built_in(folder) else None)

    def start(self, entry: ChapterEntry, later: list[ChapterEntry]) -> None:
        self.app.show(LevelScene(self.app, entry, later, self.saver.progress))

    def draw(self, ui: Ui) -> None:
        plain = ui.theme
        if self._chapter:
            ui.theme = with_scenery(plain, self._chapter.color, self._chapter.backdrop)
        try:
            self._draw_level(ui)
        finally:
            ui.theme = plain

    def _draw_level(self, ui: Ui) -> None:
        if self._turn != self.play.turn:
            self.sheet, self._turn = _sheet_for(self.play), self.play.turn
        self.help_dialog = BellHelp if isinstance(self.sheet, BellSheet) else HelpDialog
        if isinstance(self.sheet, BellSheet):
            self._draw_bell_game(ui, self.sheet)
            return
        dress_bench(ui, self.play)
        dress_board(self.board, self.play)
        won = self.attempt.won and self.board.slim
        self.board.lowest = ui.rect.height - (self._win_height(ui) if won else 0)
        super().draw(ui)
        play, step = self.play, self.attempt.step
        if not self.attempt.won:
            self.sheet.draw_in_bar(ui, self._free_bar(ui))
        else:
            self._draw_win(ui)
        repeating = isinstance(step, Do) and self.attempt.actions < step.times
        if step.point and play.asking and (repeating or not play.acted) and ui.enabled:
            draw_pointer(ui, self.bench, step.point)

    def _draw_bell_game(self, ui: Ui, sheet: BellSheet) -> None:
        screen = ui.rect
        # The chapter's pattern would be taken for more lines between the cards.
        ui.fill(screen, ui.theme.background)
        ui.halo(screen.center, 360, ui.theme.backlight)
        free = FRect(0, TOP_BAR, screen.width, screen.height - TOP_BAR - self.foot_room(ui))
        if not self.attempt.won:
            self._draw_brief(ui, free)
        # Continue may just have moved the level on, and the old sheet with it.
        if self._turn == self.play.turn:
            sheet.draw_table(ui, free)
        self._draw_top_bar(ui, FRect(0, 0, screen.width, TOP_BAR))
        if self.attempt.won:
            self._draw_win(ui)

    def _free_bar(self, ui: Ui) -> FRect:
        row = Row(FRect(18, ui.rect.height - toolbar.HEIGHT + 13, ui.rect.width - 30, 50), 0)
        row.left(_TRAY_PART * len(self.bench.permissions.parts))
        row.right(_WATCH * self.bench.allows("watch"))
        return row.rest

    def draw_title(self, ui: Ui, rect: FRect) -> None:
        row, attempt = Row(rect, 4), self.attempt
        if not attempt.won:
            wide = rect.width > _ROOM_FOR_WORDS
            for name, icon, tip, action in (
                ("skip", "right", "Skip this level", self._skip),
                ("retry", "retry", "Start this level afresh", self._retry),
            ):
                if name == "skip" and not self.may_skip:
                    continue
                cell, text = (row.right(92), name.title()) if wide else (row.right(), "")
                if button(ui, name, cell, text, icon, "quiet", tip=tip):
                    action()
        elif self.may_skip and has_solution_link(attempt.level, attempt.index):
            tip = "A link that shows your machine on this level"
            if button(ui, "link", row, "Copy link", "link", "quiet", tip=tip):
                copy_link(self.app, partial(solution_link, self.entry, attempt))
        if puzzle := attempt.level.puzzle:
            self._draw_puzzle_title(ui, row, puzzle)
        elif row.rest.width > _ROOM_FOR_WORDS / 2:
            cell = row.right(84)
            limits = ", ".join(words.lower() for words, _ in attempt.marks) or "just win"
            ui.interact(Hotspot("stars", cell, f"For three stars: {limits}"))
            draw_stars(ui, cell.center, self.play.stars, 20)
        draw_heading(ui, row.rest, f"{self.entry.number}  {attempt.level.title}")

    def _draw_puzzle_title(self, ui: Ui, row: Row, puzzle: Puzzle) -> None:
        if self.attempt.won:
            return
        if not self.has_strip and button(
            ui, "tidy", row.right(60), "Tidy", style="quiet", tip="Line the devices up (T)", key="t"
        ):
            building.tidy_up(self.bench)
        draw_thresholds(ui, row.right(THRESHOLDS_WIDTH), puzzle, self.attempt.parts)

    def draw_over_bench(self, ui: Ui, free: FRect) -> FRect:
        attempt, step = self.attempt, self.attempt.step
        # A brief that grew with each remark would push the answer card from under the pointer.
        aside = stands_beside(self.sheet, free) and not isinstance(self.sheet, BuildSheet)
        with ui.clipped(free):
            self.sheet.draw_on_bench(ui)
            covered = isinstance(step, Rationed) and bool(step.cover) and self.play.asking
            if isinstance(step, Rationed) and covered:
                title = f"{step.noun.capitalize()} {len(attempt.results) + 1}"
                draw_cover(ui, self.bench, step.cover[0], step.cover[1], title)
            if isinstance(step, Gamble) and step.fatal:
                draw_bomb(ui, self.bench, step.fatal, covered)
            if (verdict := self.play.verdict) and verdict.at and not isinstance(step, Build):
                draw_fault(ui, self.bench, verdict.at, ui.theme.gold if self.play.surprised else ui.theme.bad)
        if isinstance(self.sheet, BuildSheet):
            if attempt.level.puzzle and (attempt.won or self.play.asking):
                draw_puzzle_brief(ui, free, self.play)
            else:
                self._draw_brief(ui, free)
            self.sheet.draw_under_bench(ui, free)
        elif not attempt.won:
            self._draw_brief(ui, free, with_remarks=not aside)
        # A button may just have moved the level on, and the old sheet with it.
        if self._turn == self.play.turn:
            draw_answer_card(ui, free, self.sheet)
            if aside and not attempt.won and (remarks := self._remarks(ui)):
                draw_remarks(ui, free, remarks)
        if not attempt.won:
            draw_notes(ui, free, self.play)
        self.goggles.draw_award(ui, free)
        return free

    def _brief_lines(self, ui: Ui, size: float) -> tuple[list[CardLine], Color]:
        """The task, or in its place a verdict that cannot be mended."""
        play, theme, step, verdict = self.play, ui.theme, self.attempt.step, self.play.verdict
        if play.suspense:
            return [CardLine("Your bet is in. Here they come…", theme.gold, size, bold=True)], theme.gold
        if verdict and not play.asking:
            costly = verdict.then == "restart" or (isinstance(step, Predict) and not play.surprised)
            color = theme.accent if verdict.right else theme.bad if costly else theme.gold
            lead = "Yes! " if verdict.right else "Surprise! " if play.surprised else ""
            return [CardLine(lead + (play.last_words or "That does it."), color, size, bold=True)], color
        return [CardLine(step.brief, theme.text, size)], theme.bad if verdict else theme.border

    def _remarks(self, ui: Ui) -> list[CardLine]:
        """The hint on show, and a miss that can be mended."""
        play = self.play
        if play.suspense or (play.verdict and not play.asking):
            return []
        miss = [CardLine(play.last_words, ui.theme.bad, bold=True)] if play.verdict else []
        return hint_lines(ui, self.attempt) + miss

    def _draw_brief(self, ui: Ui, free: FRect, with_remarks: bool = True) -> None:
        play, attempt, wide = self.play, self.attempt, free.width > WIDE
        lines, border = self._brief_lines(ui, BODY + 2 * wide)
        if with_remarks:
            lines += self._remarks(ui)
        checks = play.asking and bool(self.sheet.verb) and not self.sheet.filled
        hints = (play.asking or attempt.won) and bool(attempt.step.hints)
        onward = _ONWARD.get(play.verdict.then, "") if play.verdict else ""
        meters = partial(draw_meters, ui, play=play) if has_meters(play) else None
        cells = draw_banner(
            ui, free, lines, border, checks + hints + bool(onward), stacked=not wide, meters=meters
        )
        if checks:
            draw_submit(ui, cells[0], self.sheet)
        tip = "This one costs a star" if attempt.hint_costs else "This one is free"
        if hints and hint_button(ui, cells[-1], play, tip) and play.age > _DEAF_SECONDS:
            play.hint()
        if onward and (button(ui, "continue", cells[0], onward, style="primary", key="return")):
            play.proceed()

    def _win_lines(self, ui: Ui) -> list[CardLine]:
        play, attempt, theme, level = self.play, self.attempt, ui.theme, self.attempt.level
        lines = [
            CardLine("Surprise!" if play.surprised else "Level won!", theme.gold, HEADING + 4, bold=True)
        ]
        if play.last_words:
            lines.append(CardLine(play.last_words, theme.gold if play.surprised else theme.accent))
        lines.append(CardLine(level.debrief, theme.text))
        if level.puzzle:
            lines.insert(1, CardLine(invitation(level.puzzle, attempt.parts), theme.accent, bold=True))
        elif broken := [words.lower() for words, kept in attempt.marks if not kept]:
            lines.append(CardLine(f"For three stars: {', '.join(broken)}.", theme.muted, SMALL))
        if any(attempt.afresh().past.owed.values()) and attempt.stars < MAX_STARS and not level.puzzle:
            lines.append(
                CardLine(
                    "This question never changes, so Retry forgives nothing until tomorrow.",
                    theme.muted,
                    SMALL,
                )
            )
        if level.rule:
            lines.append(CardLine(f"In your rule book: {level.rule.title}", theme.gold, SMALL))
        if ending := self._chapter_ending():
            lines.append(CardLine(ending, theme.accent, bold=True))
        return lines

    def foot_room(self, ui: Ui) -> float:
        """A lesson's win lies under the run controls, which stay in use."""
        if not self.attempt.won or isinstance(self.sheet, BuildSheet):
            return 0
        return self._win_height(ui)

    def _win_height(self, ui: Ui) -> float:
        return win_panel_height(ui, self.play, self._win_lines(ui)) + 10

    def _draw_win(self, ui: Ui) -> None:
        """A build's win lies over the bars below, so that the machine stays where it is."""
        sheet, top = self.sheet, ui.rect.height - self.foot_room(ui)
        if isinstance(sheet, BuildSheet):
            top = sheet.floor if sheet.carded else top - toolbar.HEIGHT - strip.HEIGHT
        floor = FRect(0, top, ui.rect.width, ui.rect.height - top)
        self._draw_onward(ui, *draw_win_panel(ui, floor, self.play, self._win_lines(ui)))
        with ui.clipped(FRect(0, 0, ui.rect.width, top)):
            confetti(ui, ui.rect.center, self.play.age)

    def _draw_onward(self, ui: Ui, onward: FRect, retry: FRect) -> None:
        ending = self._chapter_ending()
        text = (
            f"To the {self.back_text.lower()}"
            if not self._later
            else "Next chapter"
            if ending
            else "Next level"
        )
        if button(ui, "next", onward, text, style="primary", key="return"):
            self._next()
        if self.attempt.level.puzzle and self.play.shipping:
            text = "Keep building" if self.attempt.stars == MAX_STARS else "Make it smaller"
            if button(ui, "smaller", retry, text):
                self.play.build_on()
        elif button(ui, "retry", retry, "Retry", "retry"):
            self._retry()

    def _chapter_ending(self) -> str:
        """At the last level of one of the campaign's chapters, how it went and what comes next."""
        chapters, profile = built_in_chapters(), self.saver.progress.profile
        for number, chapter in enumerate(chapters, 1):
            if any(last.path == self.entry.path for last in chapter.entries[-1:]):
                stars = [profile.record(entry.id).stars for entry in chapter.entries]
                how = (
                    f"Chapter {number} complete" if self._chapter_is_finished else f"End of chapter {number}"
                )
                onward = (
                    f"Next: {chapters[number].title}." if number < len(chapters) else "That was the last!"
                )
                missing = _still_to_win(chapter.unfinished(profile))
                return f"{how}: ★ {sum(stars)} of {MAX_STARS * len(stars)}. {missing or onward}"
        return ""

    def _retry(self) -> None:
        self.play.leave()
        self.saver.start_afresh(self.attempt)
        self.start(self.entry, self._later)
        fresh, machine = self.app.scene, self.bench.history.current
        if (
            isinstance(fresh, LevelScene)
            and fresh.play.shipping
            and fresh.attempt.start == self.attempt.start
        ):
            fresh.bench.history.remember(machine)

    def _skip(self) -> None:
        self.saver.progress.note_skip(self.entry.id)
        self._next()

    def _next(self) -> None:
        if self._chapter and self._chapter_is_finished and not self._was_finished:
            self._was_finished = True
            self._later = [entry for entry in self._later if entry not in self._chapter.entries]
            self.app.show(FinaleScene(self.app, self._chapter, self.saver.progress.profile, self._next))
        elif self._later:
            self.start(self._later[0], self._later[1:])
        else:
            self.go_back()
