"""Dividing rectangles up."""

from collections.abc import Iterable, Sequence

from pygame import FRect

from .canvas import Place

TARGET = 44  # the smallest side of anything that can be pressed
GAP = 8


class Column:
    """Hands out rows from the top of a rectangle down, past its bottom if asked."""

    def __init__(self, rect: FRect, gap: float = GAP) -> None:
        self.rect = rect
        self.gap = gap
        self.y = rect.top

    @property
    def width(self) -> float:
        return self.rect.width

    @property
    def height(self) -> float:
        """The height of the rows taken so far."""
        return max(0.0, self.y - self.rect.top - self.gap)

    def row(self, height: float = TARGET) -> FRect:
        row = FRect(self.rect.left, self.y, self.rect.width, height)
        self.y += height + self.gap
        return row

    def space(self, height: float = GAP) -> None:
        self.y += height


class Row:
    """Hands out pieces from either end of a rectangle. `rest` is what remains."""

    def __init__(self, rect: FRect, gap: float = GAP) -> None:
        self.rest = rect.copy()
        self.gap = gap

    def left(self, width: float = TARGET) -> FRect:
        piece = FRect(self.rest.topleft, (width, self.rest.height))
        self.rest.left += width + self.gap
        self.rest.width -= width + self.gap
        return piece

    def right(self, width: float = TARGET) -> FRect:
        piece = FRect(self.rest.right - width, self.rest.top, width, self.rest.height)
        self.rest.width -= width + self.gap
        return piece


def split(rect: FRect, parts: int | Sequence[float], gap: float = GAP) -> list[FRect]:
    """`rect` cut into side-by-side pieces. `parts` is how many equal ones, or a weight for each."""
    weights = [1.0] * parts if isinstance(parts, int) else parts
    row, room = Row(rect, gap), rect.width - gap * (len(weights) - 1)
    return [row.left(room * weight / sum(weights)) for weight in weights]


def grid(column: Column, count: int, across: int, height: float = TARGET) -> list[FRect]:
    """`count` cells of one `height`, taken from `column` in rows of `across`."""
    cells = [cell for _ in range(0, count, across) for cell in split(column.row(height), across, column.gap)]
    return cells[:count]


def centred(at: Place, width: float, height: float) -> FRect:
    """A rectangle of this `width` and `height` whose centre is `at`."""
    return FRect(at[0] - width / 2, at[1] - height / 2, width, height)


def overlap_area(rect: FRect, others: Iterable[FRect]) -> float:
    """The sum of the areas that `rect` shares with each of the `others`."""
    return sum(part.width * part.height for part in map(rect.clip, others))
