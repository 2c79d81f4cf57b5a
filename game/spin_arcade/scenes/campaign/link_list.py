"""Choosing what on the map to hand out."""

from functools import partial

from ...campaign.chapters import Chapter, built_in_chapters
from ...campaign.links import level_link
from ...classroom.assignment import make_assignment
from ...files.links import Link
from ...view.boxes import TARGET, Column, grid
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.hand_out import Handout, hand_out
from ..dialogs.level_handouts import assignment_handout, chapter_handout


class LinkList(Dialog):
    """Offers each level of `chapter`, and the campaign or a teacher's whole chapter."""

    title = "What do you want to hand out?"
    width = 760

    def __init__(self, app: App, chapter: Chapter) -> None:
        super().__init__(app)
        self._chapter = chapter

    def content(self, ui: Ui, column: Column) -> None:
        chapter = self._chapter
        built_in = any(chapter is one for one in built_in_chapters())
        text = "The whole campaign" if built_in else "The whole chapter"
        if button(ui, "link:all", column.row(), text, "link", "primary"):
            self._choose(
                Handout("Spin Arcade", partial(Link, "campaign")) if built_in else chapter_handout(chapter)
            )
        if built_in and button(ui, "link:chapter", column.row(), "This chapter, as homework", "book"):
            self._choose(assignment_handout(make_assignment(chapter.title, "", chapter.entries)))
        for entry, cell in zip(chapter.entries, grid(column, len(chapter.entries), 2, TARGET), strict=True):
            if button(ui, f"link:{entry.number}", cell, f"{entry.number}  {entry.level.title}"):
                self._choose(Handout(entry.level.title, partial(level_link, entry.path)))

    def _choose(self, handout: Handout) -> None:
        self.close()
        hand_out(self.app, handout)
