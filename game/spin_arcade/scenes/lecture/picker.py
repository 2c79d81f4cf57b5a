"""Choosing a deck."""

from functools import partial
from pathlib import Path

from pygame import FRect

from ...files.storage import documents_folder
from ...files.uploads import unpacked_if_zip
from ...host import host
from ...lecture.deck_file import Deck, built_in_decks, decks_in, load_deck
from ...physics.errors import InputError
from ...view.boxes import Column, Row, centred, split
from ...view.canvas import BODY, HEADING, SMALL, TITLE
from ...view.ui import Ui
from ...view.widgets import button, label, scroll_area, tile
from ..app import App
from ..dialogs import offers
from ..dialogs.message import Message
from ..dialogs.unsaved_decks import deck_offers
from ..opening import cautions_shown
from ..scene import Scene
from .deck_handout import HAND_OUT_TIP, hand_out_deck
from .help import LectureHelp
from .outline import Outline

_ICONS = ("bolt", "analyzer", "magnet", "link")
_KEYS = "Page Down goes on, Page Up goes back, B blanks the screen. F5 starts a vote, and I asks “What if?”"
_SECOND_WINDOW = "\nIn a deck, D opens a second window with your notes and a clock."


class DeckPicker(Scene):
    """The list of decks. It offers to resume `left`, a lecture that was left at the index `slide`."""

    first_focus = "decks:0"

    def __init__(self, app: App, left: Scene | None = None, slide: int = 0) -> None:
        super().__init__(app)
        self._unfinished_lecture, self._slide = left, slide
        self._decks = [load_deck(path) for path in built_in_decks()]
        self._own_decks = decks_in(documents_folder())
        self._maker = app.scene_at("deck-maker")
        self._offers = deck_offers(app)

    def draw(self, ui: Ui) -> None:
        theme = ui.theme
        ui.fill(ui.rect, theme.background)
        column = Column(centred(ui.rect.center, 960, 680))
        ui.text("Lecture", column.row(56).center, 48, bold=True)
        advice = _KEYS + _SECOND_WINDOW if host().has_second_window else _KEYS
        label(ui, column, advice, BODY, theme.muted, centred=True)
        column.space(6)
        for index, cell in enumerate(split(column.row(246), len(self._decks), 14)):
            self._draw_built_in(ui, cell, index)
        column.space(20)
        self._draw_own(ui, column)
        if button(ui, "decks:menu", FRect(12, 8, 88, 44), "Menu", key="escape"):
            self.app.go_home()
        if self._unfinished_lecture:
            text, rect = f"Back to step {self._slide + 1}", FRect(108, 8, 200, 44)
            tip = "Carry on with the lecture that you left (Page Down)"
            if button(ui, "decks:resume", rect, text, "play", "primary", tip=tip, key="page down"):
                self.app.show(self._unfinished_lecture)
        if button(ui, "decks:keys", FRect(ui.rect.right - 124, 8, 112, 44), "Keys", "keyboard", key="f1"):
            self.app.open(LectureHelp(self.app))

    def _draw_built_in(self, ui: Ui, rect: FRect, index: int) -> None:
        deck, column = self._decks[index], Column(rect, 10)
        icon, color = _ICONS[index % 4], [*ui.theme.axes.values()][index % 4]
        if tile(ui, f"decks:{index}", column.row(192), icon, deck.title, deck.blurb, color):
            self._present(deck)
        notes, edit = split(column.row(), (2, 3), 6)
        if button(ui, f"decks:{index}:notes", notes, "Notes", tip="Read or print the speaker notes"):
            self._show_notes(deck)
        if button(ui, f"decks:{index}:edit", edit, "Edit a copy"):
            self._maker.edit(deck)

    def _draw_own(self, ui: Ui, column: Column) -> None:
        row = Row(column.row(48))
        if button(ui, "decks:open", row, "Open…", "folder"):
            host().pick(self.app, "Open a deck, or a folder of benches", self._open)
        if button(ui, "decks:make", row, "Make a deck", "plus", "primary"):
            self._maker.edit()
        text = "Your unsaved deck"
        if self._maker.draft.unsaved and button(ui, "decks:draft", row, text, "pencil", color=ui.theme.gold):
            self.app.go("deck-maker")
        ui.text("Your decks", row.rest, TITLE - 2, anchor="midleft", bold=True)
        self._draw_offer(ui, column)
        listing = column.row(column.rect.bottom - column.y)
        ui.box(listing, ui.theme.panel, ui.theme.border, 16)
        with scroll_area(ui, "decks:own", listing.inflate(-36, -28), 6) as rows:
            for path, deck in self._own_decks:
                self._draw_own_deck(ui, Row(rows.row(), 6), path, deck)
            if not self._own_decks:
                rows.space(listing.height / 2 - 52)
                label(ui, rows, "None yet", HEADING, ui.theme.muted, centred=True)
                text = "Pick some benches, put them in order and give them captions."
                label(ui, rows, text, color=ui.theme.muted, centred=True)

    def _draw_offer(self, ui: Ui, column: Column) -> None:
        if not self._offers:
            return
        column.space(-12)
        if chosen := offers.draw_offer(ui, column.row(offers.HEIGHT), self._offers[0]):
            chosen()
            self._offers, self._own_decks = deck_offers(self.app), decks_in(documents_folder())

    def _draw_own_deck(self, ui: Ui, row: Row, path: Path, deck: Deck) -> None:
        actions = {
            "Present": ("play", partial(self._present, deck)),
            "Edit": ("pencil", partial(self._maker.edit, deck, path)),
            "Notes": ("book", partial(self._show_notes, deck)),
        }
        for text, (icon, action) in actions.items():
            if button(ui, f"decks:{text.lower()}:{path.name}", row, text, icon):
                action()
        if button(ui, f"decks:hand-out:{path.name}", row, "Hand out…", "link", tip=HAND_OUT_TIP):
            hand_out_deck(self.app, deck)
        title, name = split(row.rest, (3, 2))
        ui.text(deck.title or path.stem, title, anchor="midleft", bold=True)
        ui.text(path.name, name, SMALL, ui.theme.muted, "midleft")

    def _present(self, deck: Deck, index: int = 0) -> None:
        self.app.go("deck", deck, index, "lecture")

    def _show_notes(self, deck: Deck) -> None:
        self.app.open(Outline(self.app, deck, partial(self._present, deck)))

    def _open(self, path: Path) -> None:
        try:
            with cautions_shown(self.app, path):
                deck = load_deck(unpacked_if_zip(path))
        except InputError as error:
            self.app.open(Message(self.app, "That deck cannot be opened", str(error)))
            return
        choices = {"Present": partial(self._present, deck), "Edit a copy": partial(self._maker.edit, deck)}
        text = f"A deck of {len(deck.slides)} steps." if len(deck.slides) > 1 else "A deck of 1 step."
        self.app.open(Message(self.app, deck.title, text, choices))
