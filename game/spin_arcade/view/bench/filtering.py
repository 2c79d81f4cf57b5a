"""One station's counters, showing only the partners of a result that was picked at the other."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from pygame import FRect

from ...analysis.coincidences import facing, partners
from ...analysis.secrecy import Sight
from ...physics.experiment import Experiment
from ..canvas import SMALL, Canvas
from .display import Display

T = TypeVar("T")

# Under a smaller counter, the word would cover the name of the next.
_LEAST_FOR_A_WORD = 42


def filtered_counters(experiment: Experiment, display: Display) -> list[str]:
    """The counters that count only the partners of the one that is picked."""
    station = facing(experiment, display.picked) if display.picked and not display.covered else None
    return station.counters if station else []


def filtered(sight: Sight, display: Display) -> tuple[Sight, Display]:
    """`sight` and `display` as they are to be drawn, which is as they are unless a counter is picked."""
    experiment, picked = sight.known.experiment, display.picked
    names = filtered_counters(experiment, display)
    if not (picked and names):
        return sight, display
    wing = experiment.wing_of(names[0])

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
        earlier={name: text for name, text in elsewhere(display.earlier).items() if name != picked},
        vaults=elsewhere(display.vaults),
    )


def mark_counter(canvas: Canvas, rect: FRect, picked: bool) -> None:
    """Ring the counter in `rect`, and say whether it is the `picked` one or a filtered one."""
    theme, word = canvas.theme, "picked" if picked else "filtered"
    canvas.box(rect.inflate(4, 4), None, theme.gold, rect.height * 0.18, 3)
    if rect.height < _LEAST_FOR_A_WORD:
        return
    plate = FRect(0, 0, canvas.text_width(word, SMALL, bold=True) + 16, canvas.line_height(SMALL))
    plate.midtop = (rect.centerx, rect.bottom - 4)
    canvas.box(plate, theme.gold if picked else theme.background, theme.gold, plate.height / 2)
    canvas.text(word, plate.center, SMALL, theme.background if picked else theme.gold, bold=True)
