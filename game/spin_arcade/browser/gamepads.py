"""Turns the page's reports on gamepads into the game's."""

from pygame.event import Event

from ..view.input.pads import pad_changed, pad_unplugged
from .bridge import PageEvent

# The numbers of the Gamepad API's standard layout.
_BUTTONS = {0: "main", 1: "back", 9: "start", 12: "up", 13: "down", 14: "left", 15: "right"}


def pad_event(raw: PageEvent) -> Event:
    if not raw["state"]:
        return pad_unplugged(raw["device"])
    (x, y), pressed = raw["state"]["stick"], raw["state"]["pressed"]
    return pad_changed(raw["device"], (x, y), (_BUTTONS.get(number, str(number)) for number in pressed))
