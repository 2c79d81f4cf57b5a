"""The filter of a pair bench: one station counts only the pairs that reached a picked counter."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from pygame import FRect

from ...analysis.coincidences import partner_station, partners
from ...analysis.secrecy import Sight
from ...physics.experiment import Experiment
from ..canvas import SMALL, Canvas
from .display import Display

T = TypeVar("T")

# Under a smaller counter, the word would cover the name of the next.
_LEAST_HEIGHT_FOR_LABEL = 42


def filtered_counters(experiment: Experiment, display: Display) -> list[str]:
    """The counters of the station opposite the picked counter. There are none if nothing is picked."""
    station = partner_station(experiment, display.picked) if display.picked and not display.covered else None
    return station.counters if station else []


def displayed_shares(sight: Sight, display: Display) -> Mapping[str, float | None]:
    """`display.shares`, with each filtered counter's share of the pairs that reached the picked one."""
    if not (display.picked and (names := filtered_counters(sight.known.experiment, display))):
        return display.shares
    fair = partners(sight.fair.coincidences, display.picked)
    pairs = sum(fair.values()) if display.filter_rescales else sight.fair.coincidences.total()
    return {**display.shares, **{name: fair.get(name, 0) / pairs if pairs else None for name in names}}


def filtered(sight: Sight, display: Display) -> tuple[Sight, Display]:
    """`sight` and `display` with the filter applied. They are unchanged unless a counter is picked."""
    experiment, picked = sight.known.experiment, display.picked
    if not (picked and (names := filtered_counters(experiment, display))):
        return sight, display
    wing = experiment.wing_of(names[0])

    def unfiltered_only(by_counter: Mapping[str, T]) -> dict[str, T]:
        """Targets, bets and earlier readings are about all the pairs, so filtered counters lose them."""
        return {name: value for name, value in by_counter.items() if name not in names}

    tally, counts = sight.tally, partners(sight.tally.coincidences, picked)
    # A coincidence does not say where an atom was lost, so the losses are left to the table.
    lost = {wire: atoms for wire, atoms in tally.lost_at.items() if experiment.wing_along(wire) != wing}
    spilled = {name: atoms for name, atoms in tally.spilled.items() if experiment.wing_of(name) != wing}
    tally = replace(
        tally,
        counts=Counter(unfiltered_only(tally.counts) | {name: counts.get(name, 0) for name in names}),
        lost_at=Counter(lost),
        spilled=Counter(spilled),
    )
    return sight._replace(tally=tally), replace(
        display,
        shares=displayed_shares(sight, display),
        # An empty text hides a share, filtered or not.
        share_texts={key: text for key, text in display.share_texts.items() if not (text and key in names)},
        loss_shares={},
        marks=unfiltered_only(display.marks),
        earlier={name: text for name, text in unfiltered_only(display.earlier).items() if name != picked},
    )


def mark_counter(canvas: Canvas, rect: FRect, picked: bool) -> None:
    """Ring the counter in `rect`, and say whether it is the `picked` one or a filtered one."""
    theme, word = canvas.theme, "picked" if picked else "filtered"
    canvas.box(rect.inflate(4, 4), None, theme.gold, rect.height * 0.18, 3)
    if rect.height < _LEAST_HEIGHT_FOR_LABEL:
        return
    plate = FRect(0, 0, canvas.text_width(word, SMALL, bold=True) + 16, canvas.line_height(SMALL))
    plate.midtop = (rect.centerx, rect.bottom - 4)
    canvas.box(plate, theme.gold if picked else theme.background, theme.gold, plate.height / 2)
    canvas.text(word, plate.center, SMALL, theme.background if picked else theme.gold, bold=True)
