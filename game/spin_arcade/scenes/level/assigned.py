"""A level that is played as part of an assignment, which sets what comes next."""

from ...campaign.chapters import ChapterEntry
from ...campaign.progress import Progress
from ...classroom.assignment import Assignment
from ...view.ui import Ui
from ..app import App
from ..scene import Scene
from .panels.cards import CardLine
from .scene import LevelScene


def open_assigned(
    app: App, assignment: Assignment, entry: ChapterEntry, progress: Progress, origin: Scene
) -> Scene:
    """Returns the level `entry` of `assignment`. Leaving it, or finishing the last, shows `origin`."""
    return AssignedScene(app, assignment, entry, progress, origin).first_screen()


class AssignedScene(LevelScene):
    back_text, leave_text = "Homework", "To the homework"
    tells_chapter_ending = False

    def __init__(
        self, app: App, assignment: Assignment, entry: ChapterEntry, progress: Progress, origin: Scene
    ) -> None:
        self._assignment, self._origin = assignment, origin
        left = assignment.unwon_entries(progress.profile)
        later = [one for one in left if int(one.number) > int(entry.number)]
        super().__init__(app, entry, later, progress)
        self._finale_is_due = False  # A chapter's medal would lead away from the assignment.

    @property
    def shows_cast(self) -> bool:
        return super().shows_cast and self._assignment.cast

    def go_back(self) -> None:
        self.app.show(self._origin)

    def start(self, entry: ChapterEntry, later: list[ChapterEntry]) -> None:
        make = AssignedScene if entry is self.entry else open_assigned
        self.app.show(make(self.app, self._assignment, entry, self.saver.progress, self._origin))

    def win_lines(self, ui: Ui) -> list[CardLine]:
        lines = super().win_lines(ui)
        if not self._assignment.unwon_entries(self.saver.progress.profile):
            lines.append(CardLine("Your homework is done.", ui.theme.accent, bold=True))
        return lines
