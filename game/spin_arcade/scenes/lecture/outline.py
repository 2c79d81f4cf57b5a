"""A deck's slides as a list to jump in, with the speaker notes."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from ...files.file_names import file_name
from ...lecture.deck_file import Deck
from ...lecture.links import deck_link
from ...view.boxes import TARGET, Column, Row
from ...view.canvas import BODY, SMALL
from ...view.input.hotspots import Hotspot
from ...view.ui import Ui
from ...view.widgets import button, focus_ring, label, note, toggle
from ..app import App
from ..dialogs.dialog import Dialog
from ..dialogs.file_picker import save_as
from ..dialogs.saved import save_and_offer
from ..dialogs.sharing import copy_link, site_for_links
from ..dialogs.working import after_work
from .deck_handout import HAND_OUT_TIP, hand_out_deck
from .notes import notes_page_in_steps, texts_with_cues


class Outline(Dialog):
    """The list of a deck's slides. With a `current` one a hall is watching, so the notes start hidden."""

    width = 860
    footer_height = TARGET

    def __init__(
        self, app: App, deck: Deck, go_to: Callable[[int], None], current: int | None = None
    ) -> None:
        super().__init__(app)
        self.title = deck.title
        self.notes_shown = current is None
        self.first_focus = f"outline:{current or 0}"
        self._deck, self._go_to, self._current = deck, go_to, current
        self._scripts = [texts_with_cues(slide) for slide in deck.slides]

    def content(self, ui: Ui, column: Column) -> None:
        theme = ui.theme
        column.gap = 4
        for index, slide in enumerate(self._deck.slides):
            rect = column.row()
            touch = ui.interact(Hotspot(f"outline:{index}", rect))
            edge = theme.accent if touch.hovered or index == self._current else None
            ui.box(rect, theme.raised, edge, 10)
            ui.text(str(index + 1), (rect.left + 24, rect.centery), color=theme.accent, bold=True)
            at = (rect.left + 48, rect.centery)
            ui.text(slide.title, at, BODY, None, "midleft", True, rect.width - 250)
            if touch.hovered:
                ui.text("Present from here", (rect.right - 14, rect.centery), SMALL, theme.accent, "midright")
            focus_ring(ui, rect, touch, 10)
            if touch.clicked:
                self.close()
                self._go_to(index)
            if self.notes_shown:
                self._draw_notes(ui, column, index)

    def _draw_notes(self, ui: Ui, column: Column, index: int) -> None:
        inner = Column(FRect(column.rect.left + 48, column.y + 2, column.width - 60, 0), 2)
        for cue, text in self._scripts[index]:
            note(ui, inner, f"{cue} {text}")
        if notes := self._deck.slides[index].notes:
            inner.space(4)
            label(ui, inner, notes)
        column.row(inner.height + 12)

    def footer(self, ui: Ui, rect: FRect) -> None:
        row = Row(rect)
        if button(ui, "outline:print", row, "Save notes to print…", "save"):
            name = file_name(f"{self._deck.title} notes", ".html")
            # A hall must not be offered the notes.
            saver = save_and_offer if self._current is None else save_as
            save = partial(saver, self.app, "Save the notes as a web page", name)
            work = notes_page_in_steps(self._deck)
            after_work(self.app, "Drawing the notes…", work, lambda page: save(lambda: page))
        self._draw_sharing(ui, row)
        text = "Notes and answers"
        cell = row.left(ui.text_width(text) + 76)
        self.notes_shown = toggle(ui, "outline:notes", cell, text, self.notes_shown)

    def _draw_sharing(self, ui: Ui, row: Row) -> None:
        """While a hall is watching, it offers only what needs no setting up."""
        if self._current is None:
            if button(ui, "outline:hand-out", row, "Hand out…", "link", tip=HAND_OUT_TIP):
                hand_out_deck(self.app, self._deck)
        elif site_for_links(self.app):
            tip = "A link to this deck, with its notes"
            if button(ui, "outline:link", row, "Copy link", "link", tip=tip):
                copy_link(self.app, partial(deck_link, self._deck))
