"""The colours. Text keeps a contrast of 4.5:1, and no meaning rests on colour alone."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

Color: TypeAlias = tuple[int, ...]  # RGB or RGBA


@dataclass(frozen=True, eq=False)
class Theme:
    """One set of colours, each named for its use."""

    title: str
    dark: bool
    background: Color
    backlight: Color  # the middle of the bench
    grid: Color
    bar: Color
    panel: Color
    raised: Color  # buttons, and tracks on a panel
    border: Color
    text: Color
    muted: Color
    accent: Color
    on_accent: Color
    gold: Color
    bad: Color
    wire: Color
    atom: Color
    axes: dict[str, Color]
    backdrop: tuple[str, Color] | None = None  # the place behind the bench, and its horizon's colour

    @property
    def series(self) -> tuple[Color, ...]:
        """Colours for the curves of a plot. Give each a marker shape too."""
        return (self.axes["y"], self.axes["x"], self.axes["z"], self.accent, self.axes["theta"], self.text)

    def shipment(self, index: int) -> Color:
        """The colour of shipment `index`. It is never that of X, Y or Z, which may be named beside it."""
        return (self.accent, self.bad, self.axes["n"], self.gold, self.text, self.axes["theta"])[index % 6]


THEMES = {
    "dark": Theme(
        title="Arcade",
        dark=True,
        background=(7, 9, 27),
        backlight=(21, 27, 76),
        grid=(44, 54, 116),
        bar=(13, 17, 45),
        panel=(18, 24, 60),
        raised=(30, 38, 88),
        border=(68, 81, 160),
        text=(240, 243, 255),
        muted=(170, 180, 236),
        accent=(94, 240, 208),
        on_accent=(6, 22, 30),
        gold=(255, 214, 92),
        bad=(255, 134, 124),
        wire=(112, 130, 214),
        atom=(64, 200, 255),
        axes={
            "x": (255, 176, 32),
            "y": (56, 196, 255),
            "z": (255, 116, 184),
            "theta": (196, 246, 110),
            "n": (206, 190, 255),
        },
    ),
    "light": Theme(
        title="Daylight",
        dark=False,
        background=(232, 236, 248),
        backlight=(255, 255, 255),
        grid=(186, 193, 220),
        bar=(220, 226, 244),
        panel=(255, 255, 255),
        raised=(236, 240, 252),
        border=(104, 116, 168),
        text=(14, 18, 48),
        muted=(62, 72, 122),
        accent=(0, 102, 88),
        on_accent=(255, 255, 255),
        gold=(126, 80, 0),
        bad=(164, 22, 22),
        wire=(96, 108, 168),
        atom=(10, 90, 240),
        axes={
            "x": (144, 68, 0),
            "y": (0, 86, 178),
            "z": (160, 10, 116),
            "theta": (52, 104, 0),
            "n": (90, 52, 190),
        },
    ),
    "contrast": Theme(
        title="High contrast",
        dark=True,
        background=(0, 0, 0),
        backlight=(0, 0, 0),
        grid=(52, 52, 52),
        bar=(0, 0, 0),
        panel=(0, 0, 0),
        raised=(34, 34, 34),
        border=(235, 235, 235),
        text=(255, 255, 255),
        muted=(232, 232, 232),
        accent=(0, 255, 214),
        on_accent=(0, 0, 0),
        gold=(255, 234, 0),
        bad=(255, 150, 140),
        wire=(190, 190, 190),
        atom=(70, 220, 255),
        axes={
            "x": (255, 190, 0),
            "y": (90, 214, 255),
            "z": (255, 146, 210),
            "theta": (206, 255, 110),
            "n": (224, 212, 255),
        },
    ),
}


def mix(start: Color, end: Color, amount: float) -> Color:
    """The colour `amount` of the way from `start` to `end`, in 20 steps so that fades reuse sprites."""
    return _mix(start, end, round(min(1.0, max(0.0, amount)) * 20))


@lru_cache(maxsize=1024)
def _mix(start: Color, end: Color, steps: int) -> Color:
    return tuple(round(a + (b - a) * steps / 20) for a, b in zip(start[:3], end[:3], strict=True))


def faded(color: Color, opacity: float) -> Color:
    """`color` with an `opacity` from 0 to 1, rounded to one of 21 levels."""
    return (*color[:3], round(round(min(1.0, max(0.0, opacity)) * 20) * 12.75))
