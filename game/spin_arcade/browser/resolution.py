"""How many pixels to draw: all of the screen's, unless that would cost frames."""

import math
from statistics import median

from ..scenes.app import SMALLEST_CANVAS

_BUDGET_SECONDS = 0.015
_AIM_SECONDS = 0.012
_FRAMES_TO_JUDGE = 24
_SMALLEST_STEP = 1.15
# More than a 4K screen's would take too much memory.
_MOST_PIXELS = 3840 * 2160


class Resolution:
    """`density` is the picture's pixels to each of the page's.

    It never goes below one of the page's pixels, nor below what the smallest window has.
    """

    def __init__(self) -> None:
        self._page, self._share = (1.0, 1.0), 1.0
        self._full = self._least = 1.0
        self._costs: list[float] = []

    @property
    def density(self) -> float:
        return max(self._least, self._full * self._share)

    @property
    def page_width(self) -> float:
        return self._page[0]

    @property
    def size(self) -> tuple[int, int]:
        """The picture's width and height."""
        return round(self._page[0] * self.density), round(self._page[1] * self.density)

    def fit(self, width: float, height: float, ratio: float) -> None:
        """Follow a page of this size, on a screen with `ratio` pixels to each of the page's."""
        self._page = width, height = max(width, 64), max(height, 64)
        self._full = min(ratio, math.sqrt(_MOST_PIXELS / (width * height)))
        self._least = min(self._full, max(1, SMALLEST_CANVAS[0] / width, SMALLEST_CANVAS[1] / height))

    def note(self, seconds: float) -> None:
        """Take account of a frame that took `seconds`. Each change redraws every sprite, so they are few."""
        self._costs.append(seconds)
        if len(self._costs) < _FRAMES_TO_JUDGE:
            return
        cost, self._costs = max(median(self._costs), 1e-4), []
        factor = math.sqrt(_AIM_SECONDS / cost)
        if cost > _BUDGET_SECONDS:
            self._share = self.density / self._full * min(factor, 1 / _SMALLEST_STEP)
        elif factor > _SMALLEST_STEP:
            self._share = min(1.0, self.density / self._full * factor)

    def rest(self) -> None:
        """Nothing moves, so there is time for a sharp picture."""
        self._share, self._costs = 1.0, []
