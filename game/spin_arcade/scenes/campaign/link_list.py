"""Choosing what on the map to copy a link to."""

from collections.abc import Callable
from functools import partial

from ...campaign.chapters import Chapter, built_in_chapters
from ...campaign.links import chapter_link, level_link
from ...files.links import Link
from ...view.boxes import TARGET, Column, grid
from ...view.ui import Ui
from ...view.widgets import button
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.sharing import copy_link


class LinkList(Dialog):
    """Offers a link to each level of `chapter`, and one to the campaign or to a teacher's whole chapter."""

    title = "Copy a link"
    width = 760

    def __init__(self, app: App, chapter: Chapter) -> None:
        super().__init__(app)
        self._chapter = chapter

    def content(self, ui: Ui, column: Column) -> None:
        chapter = self._chapter
        built_in = any(chapter is one for one in built_in_chapters())
        text = "The whole campaign" if built_in else "The whole chapter"
        if button(ui, "link:all", column.row(), text, "link", "primary"):
            self._copy(partial(Link, "campaign") if built_in else partial(chapter_link, chapter))
        for entry, cell in zip(chapter.entries, grid(column, len(chapter.entries), 2, TARGET), strict=True):
            if button(ui, f"link:{entry.number}", cell, f"{entry.number}  {entry.level.title}"):
                self._copy(partial(level_link, entry.path))

    def _copy(self, make: Callable[[], Link]) -> None:
        self.close()
        copy_link(self.app, make)
