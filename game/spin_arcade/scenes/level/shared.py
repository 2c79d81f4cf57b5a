"""Somebody else's solution, on its level. Nothing that happens here touches the player's progress."""

from ...campaign.chapters import ChapterEntry
from ...campaign.links import SharedSolution
from ...campaign.progress import Progress
from ...level.changes import changes_between
from ...level.play.bookmark import Bookmark
from ...view.canvas import HEADING
from ...view.ui import Ui
from ..app import App
from .panels.cards import CardLine
from .scene import LevelScene


class SharedScene(LevelScene):
    may_skip = tells_chapter_ending = False

    def __init__(self, app: App, solution: SharedSolution) -> None:
        entry, index, machine = self._solution = solution
        progress = Progress(app.warn, stored=False)
        progress.note_play(entry.id, Bookmark(index, changes_between(entry.level.start(index), machine)))
        super().__init__(app, entry, [], progress)
        self._introduced = False

    def update(self, seconds: float) -> None:
        if not self._introduced:
            self._introduced = True
            self.app.notify("This machine came in a link. Try it and change it: it earns you no stars.")
        super().update(seconds)

    def start(self, entry: ChapterEntry, later: list[ChapterEntry]) -> None:
        self.app.go("solution", self._solution)

    def win_lines(self, ui: Ui) -> list[CardLine]:
        return [
            CardLine("This machine works!", ui.theme.gold, HEADING + 4, bold=True),
            CardLine("To earn the stars, open the level from the map and build your own.", ui.theme.text),
        ]
