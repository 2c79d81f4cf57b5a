"""What plays on a skill's card, and the hand that acts in it."""

from abc import ABC, abstractmethod

from pygame import FRect, Vector2

from ....view.ui import Ui

FILM_SECONDS = 10.0
_POINTER_OUTLINE = ((0, 0), (0, 30), (7, 23), (13, 35), (18, 32), (12, 21), (22, 21))


class Film(ABC):
    """It plays by itself for `FILM_SECONDS`, takes no input, and then holds its last picture."""

    def __init__(self) -> None:
        self.seconds = 0.0

    @property
    def is_over(self) -> bool:
        return self.seconds >= FILM_SECONDS

    @property
    def busy(self) -> bool:
        return not self.is_over

    def advance(self, seconds: float) -> None:
        self.seconds = min(FILM_SECONDS, self.seconds + seconds)

    @abstractmethod
    def draw(self, ui: Ui, rect: FRect) -> None: ...

    def progress(self, ui: Ui, start: float, end: float) -> float:
        """From 0 at `start` seconds smoothly to 1 at `end`. With reduced motion it jumps halfway through."""
        part = min(1.0, max(0.0, (self.seconds - start) / (end - start)))
        return float(part >= 0.5) if ui.calm else part * part * (3 - 2 * part)


def draw_pointer(ui: Ui, tip: Vector2, pressed: bool) -> None:
    """A mouse pointer, with a ring at its `tip` while it is `pressed`."""
    if pressed:
        ui.circle(tip, 20, None, ui.theme.gold, 4)
    outline = [tuple(tip + corner) for corner in _POINTER_OUTLINE]
    ui.polygon(outline, ui.theme.text)
    ui.path([*outline, outline[0]], ui.theme.background, 2)
