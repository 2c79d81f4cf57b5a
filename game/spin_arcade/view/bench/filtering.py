"""One station's counters, showing only the partners of a result that was picked at the other."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from pygame import FRect

from ...analysis.coincidences import facing, partners
from ...analysis.secrecy import Sight
from ...physics.devices import WINGS
from ..canvas import SMALL, Canvas
from .display import Display

T = TypeVar("T")


def filtered(sight: Sight, display: Display) -> tuple[Sight, Display]:
    """`sight` and `display` as they are to be drawn, which is as they are unless a counter is picked."""
    experiment, picked = sight.known.experiment, display.picked
    station = facing(experiment, picked)
    if not (picked and station) or display.covered:
        return sight, display
    names, wing = station.counters, WINGS[station.side]

    def elsewhere(by_counter: Mapping[str, T]) -> dict[str, T]:
        """Targets, bets and earlier readings are about all the pairs."""
        return {name: value for name, value in by_counter.items() if name not in names}

    tally, fair = sight.tally, partners(sight.fair.coincidences, picked)
    counts, pairs = partners(tally.coincidences, picked), sum(fair.values())
    # A coincidence does not say where an atom was lost, so the losses are left to the table.
    lost = {wire: atoms for wire, atoms in tally.lost_at.items() if experiment.wing_along(wire) != wing}
    spilled = {name: atoms for name, atoms in tally.spilled.items() if experiment.wing_of(name) != wing}
    tally = replace(
        tally,
        counts=Counter(elsewhere(tally.counts) | {name: counts.get(name, 0) for name in names}),
        lost_at=Counter(lost),
        spilled=Counter(spilled),
    )
    return sight._replace(tally=tally), replace(
        display,
        shares={**display.shares, **{name: fair.get(name, 0) / pairs if pairs else None for name in names}},
        share_texts=elsewhere(display.share_texts),
        marks=elsewhere(display.marks),
        earlier=elsewhere(display.earlier),
        vaults=elsewhere(display.vaults),
    )


def mark_counter(canvas: Canvas, rect: FRect, word: str, solid: bool) -> None:
    """Ring the counter in `rect`, and hang a `word` from it."""
    theme = canvas.theme
    canvas.box(rect.inflate(4, 4), None, theme.gold, rect.height * 0.18, 3)
    plate = FRect(0, 0, canvas.text_width(word, SMALL, bold=True) + 16, canvas.line_height(SMALL))
    plate.midtop = (rect.centerx, rect.bottom - 2)
    canvas.box(plate, theme.gold if solid else theme.background, theme.gold, plate.height / 2)
    canvas.text(word, plate.center, SMALL, theme.background if solid else theme.gold, bold=True)
