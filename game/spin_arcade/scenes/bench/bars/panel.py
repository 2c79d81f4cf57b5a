"""An instrument that slides in beside the bench."""

from typing import ClassVar

from ....view.boxes import Column
from ....view.ui import Ui
from ..bench import Bench


class Panel:
    """An instrument. `key` is its name in Permissions.instruments, and `tip` says what it is for.

    `hint` stands beside the title, for what the panel's own controls do not show.
    """

    key: ClassVar[str]
    title: ClassVar[str]
    tip: ClassVar[str] = ""
    hint: ClassVar[str] = ""
    shows_pairs: ClassVar[bool] = True

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.app = bench.app
        self.is_open = False

    @property
    def busy(self) -> bool:
        return False

    def update(self, seconds: float) -> None:
        """Called every frame, open or closed, just after the bench has been updated."""

    def opened(self) -> None:
        """Called as it slides in."""

    def closed(self) -> None:
        """Called as it slides out: take back previews, marks and the like."""

    def leave(self) -> None:
        """Called, open or closed, when the scene is left or the game quits."""

    def draw(self, ui: Ui, column: Column) -> None:
        """Fill a scrolling column. `column.rect.height` is how much of it shows at once."""
        raise NotImplementedError

    def decorate(self, ui: Ui) -> None:
        """Draw over the bench while open."""


def spare_height(column: Column, below: float, least: float) -> float:
    """The height for a picture that fills the drawer, when `below` is still to come under it."""
    return max(least, column.rect.bottom - column.y - below)
