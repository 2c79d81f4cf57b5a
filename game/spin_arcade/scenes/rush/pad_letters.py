"""Lets a gamepad press the keys for initials, which take no focus because a keyboard types them."""

from ...view.input.hotspots import Hotspot
from ...view.ui import Ui
from ...view.widgets import focus_ring
from ...view.widgets.keypad import LETTERS

FIRST_LETTER = f"pad:{LETTERS[0][0]}"


def edit_with_pad(ui: Ui, keypad_id: str, text: str) -> str:
    """Give each key of the keypad that was just drawn a place for the focus. Returns the edited `text`."""
    for key in (*"".join(LETTERS), "erase"):
        if ui.pads and (rect := ui.where(f"{keypad_id}:{key}")):
            touch = ui.interact(Hotspot(f"pad:{key}", rect, pointable=False))
            focus_ring(ui, rect, touch)
            if touch.clicked:
                text = text[:-1] if key == "erase" else text + key
    return text
