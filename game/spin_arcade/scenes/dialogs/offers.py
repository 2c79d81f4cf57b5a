"""The banner in which a screen offers something without getting in the way."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from pygame import FRect

from ...view.boxes import Row
from ...view.ui import Ui
from ...view.widgets import button, button_width, card

HEIGHT = 72


class Offer(NamedTuple):
    """A question with two buttons. One about an `autosave` file is withdrawn once that file has gone."""

    text: str
    yes: str
    accept: Callable[[], None]
    no: str
    decline: Callable[[], None]
    autosave: Path | None = None

    @property
    def is_still_valid(self) -> bool:
        return self.autosave is None or self.autosave.exists()


def draw_offer(ui: Ui, free: FRect, offer: Offer) -> Callable[[], None] | None:
    """Returns what the player chose to do, if anything."""
    yes_width, no_width = button_width(ui, offer.yes), button_width(ui, offer.no)
    width = min(free.width - 24, ui.text_width(offer.text) + yes_width + no_width + 56)
    rect = FRect(free.centerx - width / 2, free.top + 12, width, 60)
    card(ui, "offer", rect)
    row = Row(rect.inflate(-16, -16))
    no, yes = row.right(no_width), row.right(yes_width)
    ui.text(offer.text, row.rest.move(12, 0).midleft, anchor="midleft", width=row.rest.width - 12)
    accepted = button(ui, "offer:yes", yes, offer.yes, color=ui.theme.gold)
    declined = button(ui, "offer:no", no, offer.no, style="quiet")
    return offer.accept if accepted else offer.decline if declined else None
