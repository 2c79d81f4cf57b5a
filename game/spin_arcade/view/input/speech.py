"""What a screen reader is told: whatever is new on the screen, once."""

from pygame import Vector2

from ..ui import Ui
from .hotspots import Hotspot
from .keys import with_local_keys


class Speech:
    """Collects what there is to say during a frame."""

    def __init__(self) -> None:
        self._waiting: list[str] = []
        self._said_last_frame: list[str] = []
        self._focus: tuple[str, str] | None = None

    def add(self, text: str) -> None:
        """Say `text` at the end of this frame, even if it has been said before."""
        self._waiting.append(text)

    def listen(self, ui: Ui) -> None:
        """Queue the words that are new in the frame just drawn, and the focused control if it changed."""
        self._waiting += [text for text in ui.said if text not in self._said_last_frame]
        self._said_last_frame = ui.said
        spot = ui.hotspots.get(ui.focus or "")
        # Whoever uses the pointer can see what it is on.
        if not (spot and spot.focusable and (ui.show_focus or spot.takes_text)):
            self._focus = None
        elif self._focus != (spot.id, spot.name):
            self._focus = spot.id, spot.name
            self.add(_name_of(ui, spot))

    def take(self) -> str:
        """Returns all that waits to be said, a line for each thing, and forgets it."""
        waiting, self._waiting = self._waiting, []
        return "\n".join(dict.fromkeys(filter(None, waiting)))


def _name_of(ui: Ui, spot: Hotspot) -> str:
    """A control is called by what is written on it and by its tip. A field also has the label beside it."""
    words_on_it = [text for text, at in ui.written if spot.rect.collidepoint(at.center)]
    words = [spot.name] if spot.name else words_on_it
    if not spot.name and (spot.takes_text or not (words or spot.tip)):
        corner = Vector2(spot.rect.topleft)
        labels = [
            (corner.distance_to(at.bottomleft if at.bottom <= corner.y + 2 else at.topright), text)
            for text, at in ui.written
            if at.top < spot.rect.bottom and at.left < spot.rect.right and text not in words
        ]
        words.insert(0, min(labels, default=(0, ""))[1])
    tip = with_local_keys(spot.tip)
    words = [word.rstrip(",") for word in words if word not in tip.split("  ")]
    return ", ".join(dict.fromkeys(filter(None, [*words, tip])))
