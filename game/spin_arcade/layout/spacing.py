"""Turns ordered columns into coordinates: wires as straight as the room between devices allows."""

import math
from itertools import accumulate, pairwise
from statistics import fmean

from .footprint import footprint
from .geometry import SNAP
from .layers import Slot, SlotWires, sweeps_for

COLUMN_WIDTH = 2.0
_INTERFEROMETER_GAP = 4.5
# How far apart the beams of one analyzer like to end up.
_BEAM_SPREAD = {"1/2": 3.0, "1": 2.5}


def set_heights(columns: list[list[Slot]], spin: str) -> None:
    """Set each slot's `y`, by least squares on every link's ideal drop and then onto the snap grid."""
    drops = {link: _ideal_drop(link, spin) for column in columns for slot in column for link in slot.outgoing}
    stacks = [_stacked(column, spin) for column in columns]
    both = list(zip(columns, stacks, strict=True))
    for column, stack in both:
        _settle(column, stack, drops, look_ahead=False)
    for sweep in range(sweeps_for(columns, 60)):
        for column, stack in both if sweep % 2 else reversed(both):
            _settle(column, stack, drops, look_ahead=True)
    nudges: dict[Slot, float] = {}
    for column, stack in both:
        lowest = -math.inf
        for slot, offset in zip(column, stack, strict=True):
            wanted = slot.y + fmean([nudges[link.source] for link in slot.incoming] or [0.0])
            level = [link.source.y + link.port for link in slot.incoming]
            if len(level) == 1 and abs(level[0] - wanted) < 0.6:
                wanted = level[0]
            lowest = max(lowest, round(wanted / SNAP) * SNAP - offset)
            nudges[slot], slot.y = lowest + offset - slot.y, lowest + offset


def column_positions(columns: list[list[Slot]]) -> list[float]:
    """The x of each of `columns`, in grid cells from the first."""
    return list(accumulate((COLUMN_WIDTH + _gap_after(column) for column in columns[:-1]), initial=0.0))


def _ideal_drop(link: SlotWires, spin: str) -> float:
    wishes = []
    others = [other.target for other in link.source.outgoing if other is not link]
    if others and (link.target.catches or not all(other.catches for other in others)):
        wishes.append(link.port * _BEAM_SPREAD[spin])
    joining = sorted(link.target.incoming, key=lambda other: other.source.index)
    if len(joining) > 1:
        spread = min(_BEAM_SPREAD[spin], 6 / len(joining))
        wishes.append(((len(joining) - 1) / 2 - joining.index(link)) * spread)
    return fmean(wishes or [link.port])


def _weight(link: SlotWires) -> float:
    """How hard `link` pulls. Counters give way, and wires that only pass through stay straight."""
    if link.target.catches:
        return 1.0
    return 3.0 if link.source.device or link.target.device else 8.0


def _stacked(column: list[Slot], spin: str) -> list[float]:
    """Each slot's height when the column is packed tight."""

    def reach(slot: Slot) -> tuple[float, float]:
        if slot.device is None:
            half = 0.25 * slot.incoming[0].wires
            return half, half
        box = footprint(slot.device, spin)
        return 0.15 - box.top, 0.15 + box.bottom

    gaps = (upper[1] + lower[0] for upper, lower in pairwise(map(reach, column)))
    return list(accumulate((math.ceil(gap / SNAP - 1e-9) * SNAP for gap in gaps), initial=0.0))


def _settle(column: list[Slot], stack: list[float], drops: dict[SlotWires, float], look_ahead: bool) -> None:
    """Move each slot to its best height. Slots that would collide move as a block, to their weighted mean."""
    blocks: list[tuple[float, float, int]] = []
    for slot, offset in zip(column, stack, strict=True):
        pulls = [(link.source.y + drops[link], _weight(link)) for link in slot.incoming]
        if look_ahead:
            pulls += [(link.target.y - drops[link], _weight(link)) for link in slot.outgoing]
        pulls = pulls or [(slot.y, 1e-3)]
        moment, weight, size = sum((y - offset) * w for y, w in pulls), sum(w for _, w in pulls), 1
        while blocks and blocks[-1][0] / blocks[-1][1] > moment / weight:
            above = blocks.pop()
            moment, weight, size = moment + above[0], weight + above[1], size + above[2]
        blocks.append((moment, weight, size))
    bases = (moment / weight for moment, weight, size in blocks for _ in range(size))
    for slot, offset, base in zip(column, stack, bases, strict=True):
        slot.y = base + offset


def _gap_after(column: list[Slot]) -> float:
    links = [link for slot in column for link in slot.outgoing]
    spans = [sorted((link.source.y + link.port, link.target.y)) for link in links]
    steepest = max((bottom - top for top, bottom in spans), default=0.0)
    gap = 1.5 if steepest < 0.1 else min(2.5 + SNAP * (steepest // 2.1), 6.0)
    counters = [slot.y for slot in column if slot.catches]
    if counters:
        # A counter is wider than its column, so wires that swing past its end need more room.
        in_the_way = any(top < y + 1 and y - 1.5 < bottom for y in counters for top, bottom in spans)
        gap = max(gap + 1 if in_the_way else gap, 2.5)
    if any(link.wires > 1 and link.source.device and link.target.device for link in links):
        gap = max(gap, _INTERFEROMETER_GAP)
    return gap
