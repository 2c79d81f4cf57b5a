"""How many pixels to draw: all of the screen's, unless that would cost frames."""

import math
from statistics import median

from ..scenes.app import SMALLEST_CANVAS

_BUDGET_SECONDS = 0.015
_TARGET_SECONDS = 0.012
_FRAMES_TO_JUDGE = 24
_SMALLEST_STEP = 1.15
# More than a 4K screen's would take too much memory.
_MOST_PIXELS = 3840 * 2160


class Resolution:
    """Adapts `density`, the picture's pixels for each of the page's, to how long frames take.

    It never goes below one of the page's pixels, nor below what the smallest window has.
    """

    def __init__(self) -> None:
        self._page_size, self._share_of_full = (1.0, 1.0), 1.0
        self._full_density = self._least_density = 1.0
        self._frame_seconds: list[float] = []

    @property
    def density(self) -> float:
        return max(self._least_density, self._full_density * self._share_of_full)

    @property
    def page_width(self) -> float:
        return self._page_size[0]

    @property
    def size(self) -> tuple[int, int]:
        """The picture's width and height."""
        return round(self._page_size[0] * self.density), round(self._page_size[1] * self.density)

    def fit(self, width: float, height: float, ratio: float) -> None:
        """Follow a page of this size, on a screen with `ratio` pixels to each of the page's."""
        self._page_size = width, height = max(width, 64), max(height, 64)
        self._full_density = min(ratio, math.sqrt(_MOST_PIXELS / (width * height)))
        needed = max(1, SMALLEST_CANVAS[0] / width, SMALLEST_CANVAS[1] / height)
        self._least_density = min(self._full_density, needed)

    def note(self, seconds: float) -> None:
        """Take account of a frame that took `seconds`. Each change redraws every sprite, so they are few."""
        self._frame_seconds.append(seconds)
        if len(self._frame_seconds) < _FRAMES_TO_JUDGE:
            return
        cost, self._frame_seconds = max(median(self._frame_seconds), 1e-4), []
        factor = math.sqrt(_TARGET_SECONDS / cost)
        if cost > _BUDGET_SECONDS:
            self._share_of_full = self.density / self._full_density * min(factor, 1 / _SMALLEST_STEP)
        elif factor > _SMALLEST_STEP:
            self._share_of_full = min(1.0, self.density / self._full_density * factor)

    def rest(self) -> None:
        """Go back to full resolution. While nothing moves, there is time for a sharp picture."""
        self._share_of_full, self._frame_seconds = 1.0, []
