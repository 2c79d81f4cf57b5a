"""Plots as plain data, so that the screen, a PNG and the report all draw the same thing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .notation import MINUS, power_of_ten


@dataclass(frozen=True)
class Series:
    """`low` and `high` are error bars for points, and the edges of a band. A line breaks at NaN.

    Series with one `colour` number share a colour and a marker; None is the neutral ink.
    Only series with a label appear in the legend.
    """

    style: Literal["points", "line", "dashed", "band", "bars"]
    x: Sequence[float]
    y: Sequence[float] = ()
    label: str = ""
    colour: int | None = 0
    low: Sequence[float] = ()
    high: Sequence[float] = ()


@dataclass(frozen=True)
class Axis:
    """`unit`, if given, is a natural tick spacing to halve or double, such as 90 for degrees."""

    label: str
    low: float
    high: float
    logarithmic: bool = False
    unit: float | None = None
    whole: bool = False

    def fraction(self, value: float) -> float:
        """0 at the low end, 1 at the high end."""
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def ticks(self, most: int) -> list[tuple[float, str]]:
        """Round values and their labels, in at most that many steps."""
        most = max(2, most)
        if self.logarithmic:
            powers = range(math.ceil(math.log10(self.low)), math.floor(math.log10(self.high)) + 1)
            return [(10.0**power, _power_text(power)) for power in powers[:: -(-len(powers) // most) or 1]]
        least = max((self.high - self.low) / most, 1 if self.whole else 1e-9)
        decade = 10 ** math.floor(math.log10(least))
        steps = [decade * size for size in ((1, 2, 5, 10) if self.whole else (1, 2, 2.5, 5, 10))]
        if self.unit and self.unit / 6 <= least <= self.unit * 4:
            steps = [self.unit * size for size in (1 / 3, 1 / 2, 1, 2, 4)]
        step = next(step for step in steps if step >= least * (1 - 1e-9))
        places = len(f"{step:.12f}".rstrip("0").partition(".")[2])
        indices = range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)
        return [(index * step, f"{index * step:.{places}f}".replace("-", MINUS)) for index in indices]


@dataclass(frozen=True)
class Plot:
    """`caption` says what the numbers are out of. `hint` stands in the frame, while there are no data.

    `footnote` stands under the plot, and warns against a wrong reading of it.
    """

    x: Axis
    y: Axis
    series: tuple[Series, ...] = ()
    title: str = ""
    caption: str = ""
    hint: str = ""
    footnote: str = ""


def _power_text(power: int) -> str:
    return str(10**power) if power < 4 else power_of_ten(power)
