"""Choosing a deck."""

from pathlib import Path

from pygame import FRect

from ...files.deck_file import built_in_decks, load_deck
from ...physics.errors import InputError
from ...view.boxes import centred, split
from ...view.canvas import BODY, HEADING
from ...view.ui import Ui
from ...view.widgets import button, tile
from ..app import App
from ..dialogs.file_picker import FilePicker
from ..dialogs.message import Message
from ..scene import Scene
from .scene import open_deck

_ICONS = ("bolt", "analyzer", "magnet")
_KEYS = (
    "Page Down or →  next    ·    Page Up or ←  back    ·    B  blank the screen",
    "S  slow motion    ·    L  spotlight    ·    W  Watch    ·    Space  pause    ·    Esc  leave",
)


class DeckPicker(Scene):
    first_focus = "decks:0"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._decks = [(path, load_deck(path)) for path in built_in_decks()]

    def draw(self, ui: Ui) -> None:
        theme, (x, y) = ui.theme, ui.rect.center
        ui.fill(ui.rect, theme.background)
        ui.text("Present", (x, y - 230), 56, bold=True)
        ui.text(
            "A whole lecture from a clicker. The mouse still edits the bench.",
            (x, y - 170),
            HEADING,
            theme.muted,
        )
        cells = split(centred((x, y - 25), 960, 180), len(self._decks), 18)
        for index, ((path, deck), cell) in enumerate(zip(self._decks, cells, strict=True)):
            icon, color = _ICONS[index % 3], theme.axes["xyz"[index % 3]]
            if tile(ui, f"decks:{index}", cell, icon, deck.title, deck.blurb, color):
                self._open(path)
        if button(ui, "decks:open", centred((x, y + 125), 280, 48), "Open your own deck", "folder"):
            self.app.open(FilePicker(self.app, "Open a deck", self._open))
        for index, line in enumerate(_KEYS):
            ui.text(line, (x, y + 210 + 36 * index), BODY, theme.muted, width=980)
        if button(ui, "decks:menu", FRect(12, 8, 88, 44), "Menu") or ui.key("escape"):
            self.app.go_home()

    def _open(self, path: Path) -> None:
        try:
            self.app.show(open_deck(self.app, path))
        except InputError as error:
            self.app.open(Message(self.app, "That deck cannot be opened", str(error)))
