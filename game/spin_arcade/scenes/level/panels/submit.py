"""The button that submits. It has one colour and one place in every kind of step."""

from pygame import FRect

from ....view.canvas import HEADING
from ....view.ui import Ui
from ....view.widgets import button
from ...bench.bars import toolbar

_WIDTH, _HEIGHT, _MARGIN = 212, 56, 12
SUBMIT_ROOM = _WIDTH + _MARGIN  # at the right end of the bottom bar


def submit_button(
    ui: Ui, text: str, icon: str | None = None, *, enabled: bool = True, key: str = "", tip: str = ""
) -> bool:
    """Returns whether it is pressed. Call it once the bottom bar has been drawn."""
    rect = FRect(0, 0, _WIDTH, _HEIGHT)
    rect.midright = ui.rect.right - _MARGIN, ui.rect.bottom - toolbar.HEIGHT / 2
    return button(ui, "submit", rect, text, icon, "primary", enabled=enabled, size=HEADING, key=key, tip=tip)
