"""Choosing among what a teacher has handed out: assignments, chapters, or something new."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from ...campaign.progress import Profile, Progress
from ...campaign.shelf import chapters_with_kept, kept_chapter_folders, remove_kept, unshelve
from ...classroom.assignment import Assignment
from ...classroom.homework import KeptAssignment, kept_assignments
from ...host import host
from ...level.level_file import title_from
from ...view.boxes import TARGET, Column, Row
from ...view.canvas import SMALL
from ...view.ui import Ui
from ...view.widgets import button, note
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.message import Message
from ..opening import open_or_explain


def choose_levels(app: App, progress: Progress) -> None:
    """Offer the kept assignments and chapters, or go straight to the player's files if there are none."""
    if kept_assignments() or kept_chapter_folders():
        app.open(ShelfList(app, progress.profile))
    else:
        _pick(app)


def how_much_is_left(assignment: Assignment, profile: Profile) -> str:
    """Returns how far the player of `profile` is with `assignment`, in a few words."""
    left, total = len(assignment.unwon_entries(profile)), len(assignment.entries)
    if not left:
        return "All that can be played is done" if assignment.problems else "All done"
    return "1 level left" if total == 1 else f"{left} of {total} levels left"


def _pick(app: App) -> None:
    host().pick(app, "Open an assignment or a folder of levels", partial(open_or_explain, app))


class ShelfList(Dialog):
    """Lists the kept assignments and chapters, each to be played or removed."""

    title = "From your teacher"
    width = 640
    footer_height = TARGET

    def __init__(self, app: App, profile: Profile) -> None:
        super().__init__(app)
        self._assignments, self._folders, self._profile = kept_assignments(), kept_chapter_folders(), profile
        self._titles = {chapter.folder: chapter.title for chapter in chapters_with_kept()}

    def content(self, ui: Ui, column: Column) -> None:
        both = self._assignments and self._folders
        if both:
            note(ui, column, "Assignments")
        for index, one in enumerate(self._assignments):
            title = one.assignment.title if one.assignment else one.path.name
            state = how_much_is_left(one.assignment, self._profile) if one.assignment else "Damaged"
            if self._row(ui, column, f"held:{index}", title, state, partial(remove_kept, one.path)):
                self._show(one)
        if both:
            note(ui, column, "Chapters")
        for index, folder in enumerate(self._folders):
            title = self._titles.get(folder.resolve()) or title_from(folder.name)
            if self._row(ui, column, f"shelf:{index}", title, "", partial(unshelve, folder)):
                open_or_explain(self.app, folder)

    def footer(self, ui: Ui, rect: FRect) -> None:
        if button(ui, "shelf:other", rect, "Open something else…", "folder", "quiet"):
            self.close()
            _pick(self.app)

    def _row(
        self, ui: Ui, column: Column, key: str, title: str, state: str, remove: Callable[[], None]
    ) -> bool:
        row = Row(column.row())
        bin_rect = row.right()
        if pressed := button(ui, key, row.rest):
            self.close()
        words = Row(row.rest.inflate(-28, 0))
        ui.text(state, words.right(ui.text_width(state, SMALL)), SMALL, ui.theme.muted, "midright")
        ui.text(title, words.rest, anchor="midleft", bold=True)
        if button(ui, f"{key}:remove", bin_rect, icon="trash", style="quiet", tip="Remove"):
            self.close()
            text = f"Your stars stay, but you will need the link or the files to play “{title}” again."
            choices = {"Remove": partial(self._remove, remove), "Cancel": None}
            self.app.open(Message(self.app, "Remove these levels?", text, choices))
        return pressed

    def _show(self, one: KeptAssignment) -> None:
        if one.assignment:
            self.app.go("assignment", one.assignment, one.path)
        else:
            self.app.open(Message(self.app, "That assignment cannot be opened", one.problem))

    def _remove(self, remove: Callable[[], None]) -> None:
        try:
            remove()
        except OSError as error:
            self.app.warn(f"The levels could not be removed: {error.strerror}.")
        else:
            # The screen that is showing may be the one of these levels.
            self.app.go("campaign")
            if not any(one.path.name == self.app.settings.homework for one in kept_assignments()):
                self.app.change_settings(homework="")
