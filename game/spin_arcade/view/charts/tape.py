"""The tape: the two results of each of the latest pairs, one above the other."""

from collections.abc import Sequence

from pygame import FRect

from ...analysis.coincidences import agrees, stations
from ...physics.experiment import Experiment
from ...physics.tally import Coincidence
from ..canvas import BODY, SMALL, Canvas
from ..theme import Color, Theme, mix

_SIGN_ICONS = {"↑": "up", "↓": "down"}
_LONGEST_TITLE = 84


def pair_color(theme: Theme, agreeing: bool | None) -> Color:
    """The colour of a pair whose results agree, differ, or cannot be compared."""
    return theme.muted if agreeing is None else theme.accent if agreeing else theme.axes["n"]


def draw_tape(
    pen: Canvas,
    rect: FRect,
    experiment: Experiment,
    tape: Sequence[Coincidence] | None,
    picked: str | None = None,
    lag: float = 0,
) -> None:
    """Draw `tape` with its newest pair at the right, or "?" if it is None, as when counters are covered.

    Pairs without the `picked` counter are faint. The newest still has `lag` of its width to slide in.
    """
    if not pen.visible:
        return
    theme, both = pen.theme, stations(experiment)
    heights = [rect.top + rect.height * part for part in (0.28, 0.72)]
    width = min(_LONGEST_TITLE, max(pen.text_width(station.title, bold=True) for station in both))
    for station, y in zip(both, heights, strict=True):
        pen.text(station.title, (rect.left, y), BODY, theme.muted, "midleft", True, width)
    paper = FRect(rect.left + width + 8, rect.top, rect.width - width - 8, rect.height)
    pen.box(paper, theme.background, radius=10)
    if tape is None:
        pen.text("?", paper.center, 40, theme.gold, bold=True)
    elif not tape:
        hint = "Each pair's results land here." if paper.width > 300 else "No pairs yet."
        pen.text(hint, paper.inflate(-12, 0), SMALL, theme.muted)
    inner = paper.inflate(-8, -8)
    count = max(1, round(inner.width / (rect.height * 0.5)))
    step = inner.width / count
    with pen.clipped(inner.inflate(0, 4)):
        for age, pair in enumerate(list(tape or ())[: -count - 2 : -1]):
            chip = FRect(inner.right - (age + 1 - lag) * step + 2, inner.top, step - 4, inner.height)
            kept, color = picked is None or picked in pair, pair_color(theme, agrees(experiment, pair))
            if kept:
                edge = theme.gold if picked else None if age else color
                pen.box(chip, mix(theme.background, color, 0.2), edge, 8, 2)
            ink = color if kept else mix(theme.background, theme.muted, 0.35)
            for station, counter, y in zip(both, pair, heights, strict=True):
                sign, size = station.result(counter).sign, rect.height * 0.36
                if sign in _SIGN_ICONS:
                    pen.icon(_SIGN_ICONS[sign], (chip.centerx, y), ink, size)
                else:
                    pen.text(sign, (chip.centerx, y), max(SMALL, size) / pen.text_scale, ink, bold=True)
