"""The teacher plays the draft as a student would. A win is recorded as its solution."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ...campaign.chapters import ChapterEntry
from ...campaign.progress import Progress
from ...classroom.making.assembly import level_of
from ...level.changes import Changes, changes_between
from ...level.model import Puzzle
from ...view.ui import Ui
from ..app import App
from ..level.panels.cards import CardLine
from ..level.scene import LevelScene
from ..level.shipping.words import parts_text
from ..scene import Scene
from .desk import Desk

_MOST_PROBES = 4


class TrialScene(LevelScene):
    back_text, leave_text = "Maker", "To the maker"
    may_skip = False

    def __init__(self, app: App, desk: Desk, maker: Scene) -> None:
        self._desk, self._maker = desk, maker
        self._probes: list[Changes] = []
        self._recorded = False
        # With no solution yet there is no limit on parts, so a better solution can replace the last.
        entry = ChapterEntry(Path(), "Trial:", level_of(replace(desk.draft, solution={})))
        super().__init__(app, entry, [], Progress(app.warn, stored=False))

    def update(self, seconds: float) -> None:
        super().update(seconds)
        self._move_star_thresholds()
        self._note_probe()
        self._record_solution()
        self._desk.update(seconds)

    def leave(self) -> None:
        super().leave()
        self._desk.leave()

    def confirm_quit(self, proceed: Callable[[], None]) -> None:
        self._maker.confirm_quit(proceed)

    def go_back(self) -> None:
        self.app.show(self._maker)

    def start(self, entry: ChapterEntry, later: list[ChapterEntry]) -> None:
        self.app.go("level-trial", self._desk, self._maker)

    def win_lines(self, ui: Ui) -> list[CardLine]:
        lines = super().win_lines(ui)
        if self.attempt.level.puzzle:
            used = parts_text(self.attempt.parts)
            lines[1] = lines[1]._replace(text=f"You used {used}. Students must match that for three stars.")
        return lines

    def _move_star_thresholds(self) -> None:
        """The teacher's machine sets the count for three stars, so the thresholds on screen move with it."""
        level, parts = self.attempt.level, max(1, self.attempt.parts)
        if level.puzzle and level.puzzle.three_stars != parts:
            puzzle = Puzzle(three_stars=parts, two_stars=parts + self._desk.draft.leeway)
            self.attempt.level = replace(level, puzzle=puzzle)

    def _note_probe(self) -> None:
        """Keep each bench at which the teacher spends rationed atoms, as a way to find the secret."""
        if self.attempt.allowance is not None and self.bench.simulation.tally.fired:
            probe = changes_between(self.attempt.start, self.attempt.bench)
            if probe not in self._probes:
                self._probes.append(probe)

    def _record_solution(self) -> None:
        self._recorded &= self.attempt.won  # A won puzzle can be taken up again, and made smaller.
        if self._recorded or not self.attempt.won:
            return
        self._recorded, draft, attempt = True, self._desk.draft, self.attempt
        solution = changes_between(attempt.start, attempt.bench) if self.play.shipping else {}
        probes = tuple(self._probes[-_MOST_PROBES:])
        self._desk.change(replace(draft, solved=True, solution=solution, probes=probes))
        self._desk.keep()
