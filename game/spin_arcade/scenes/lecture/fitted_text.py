"""Words for the back row: as large as they fit, and never cut off."""

from typing import NamedTuple

from pygame import FRect

from ...view.canvas import SMALL, Canvas
from ...view.theme import Color


class FittedText(NamedTuple):
    """Wrapped text and its font size. It is taller than was asked only if even the smallest size is."""

    text: str
    size: float
    width: float
    height: float

    def draw(self, canvas: Canvas, room: FRect, color: Color | None = None) -> None:
        rect = FRect(room.centerx - self.width / 2, room.centery - self.height / 2, self.width, self.height)
        canvas.paragraph(self.text, rect, self.size, color, centred=True)


def fit_text(canvas: Canvas, text: str, width: float, height: float, largest: int) -> FittedText:
    if not text.strip():
        return FittedText("", largest, width, 0)
    sizes = [*range(largest, SMALL - 1, -2), SMALL / canvas.text_scale]
    size = next((size for size in sizes if canvas.text_height(text, width, size) <= height), None)
    if size is None:
        size, text = sizes[-1], " ".join(text.split())
    needed = canvas.text_height(text, width, size)
    # Narrowed until the lines are even, so that no word is left alone on the last.
    narrower = (width * share / 20 for share in range(10, 21))
    width = next(trial for trial in narrower if canvas.text_height(text, trial, size) <= needed)
    return FittedText(text, size, width, needed)
