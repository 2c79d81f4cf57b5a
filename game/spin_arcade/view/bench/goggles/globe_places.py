"""Which wires get a globe, and where each globe floats, in grid cells.

Only the arrangement and the view decide, so no globe moves when a dial is turned and no place tells a secret.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from pygame import FRect

from ....layout.geometry import Box, Point, body
from ....layout.stations import name_box
from ....physics.devices import Wire
from ....physics.experiment import Experiment
from ..parts import as_rect
from ..tracks import Tracks
from .globe import LETTER_ROOM, RADIUS

_MOST_GLOBES = 6
# The least room that a bench has, in units. One for pairs shares it with the table of coincidences.
_WIDTH, _HEIGHT, _HEIGHT_FOR_PAIRS = 1000, 430, 270
_LEAST_ZOOM = 20  # a bench that must be drawn smaller has a globe only where the player points
_CAPTION_HEIGHT = 0.75
_FOOT_FRACTIONS = (0.5, 0.35, 0.65, 0.2, 0.8)  # how far along its wire a globe's stem may stand
_DOT_GAP = 0.5  # cells between the points that stand for a wire
_BOTTOM_MARGIN = 30  # units at the bottom of the view, which a note or a bar may cover
_SQUEEZE = 1.35  # how many times smaller a globe may be made to keep it in view


class GlobePlace(NamedTuple):
    """A globe's `centre` and `radius`, the `room` that it takes, and the `foot` of its stem on the wire."""

    centre: Point
    radius: float
    room: FRect
    foot: Point


def place_globes(
    experiment: Experiment, tracks: Tracks, in_view: FRect | None = None, view_zoom: float = 0
) -> dict[Wire, GlobePlace]:
    """Returns a place for a globe over each of the most informative wires of `experiment`.

    If the bench lies within the cells `in_view`, seen at `view_zoom`, the globes keep to those where they
    can, a little smaller if need be, so that the bench does not move under the player's hand.
    """
    box = tracks.bounds
    width, height = box.right - box.left + 1, box.bottom - box.top + 3
    zoom = min(40, _WIDTH / width, _least_height(experiment) / height)
    if zoom < _LEAST_ZOOM:
        return {}
    free = _place_all(experiment, tracks, zoom)
    if not in_view or not in_view.contains(as_rect(box)):
        return free
    needed = {wire for wire in free if not experiment.devices[wire.source].splits}
    most = min(_MOST_GLOBES, len(_informative_wires(experiment, tracks)))
    above_notes = FRect(in_view.topleft, (in_view.width, in_view.height - _BOTTOM_MARGIN / view_zoom))
    if len(free) == most and all(above_notes.contains(globe.room) for globe in free.values()):
        return free
    fitting = []
    for room, squeeze in ((above_notes, 1), (above_notes, _SQUEEZE), (in_view, _SQUEEZE)):
        snug = _place_all(experiment, tracks, max(zoom, view_zoom * squeeze), room)
        if len(snug) == most:
            return snug
        if needed <= snug.keys():
            fitting.append(snug)
    return max(fitting, key=len, default=free)


def _least_height(experiment: Experiment) -> float:
    return _HEIGHT_FOR_PAIRS if experiment.paired else _HEIGHT


def _place_all(
    experiment: Experiment, tracks: Tracks, zoom: float, within: FRect | None = None
) -> dict[Wire, GlobePlace]:
    box = tracks.bounds
    found: dict[Wire, GlobePlace] = {}
    tallest = max(box.bottom - box.top + 1, _least_height(experiment) / zoom - 1.5)
    for wire in _informative_wires(experiment, tracks):
        if len(found) == _MOST_GLOBES:
            break
        if globe := place_globe(wire, experiment, tracks, zoom, found.values(), within):
            grown = bounds_with_globes(box, [*found.values(), globe])
            # A globe that only repeats an exit's arrow is not worth a smaller bench.
            if within or not experiment.devices[wire.source].splits or grown.bottom - grown.top <= tallest:
                found[wire] = globe
    # A globe on just one road of several would suggest that the atom takes that one.
    lopsided = {wire.source for wire in _informative_wires(experiment, tracks) if wire not in found}
    return {wire: globe for wire, globe in found.items() if wire.source not in lopsided}


def _informative_wires(experiment: Experiment, tracks: Tracks) -> list[Wire]:
    """The wires worth a globe, best first. An analyzer's exit already says where its atoms point."""
    devices = experiment.devices
    wires = [
        wire
        for wire in tracks.wired
        if wire.source in experiment.reachable
        and not (devices[wire.source].splits and devices[str(wire.target)].catches)
    ]
    return sorted(wires, key=lambda wire: (devices[wire.source].splits, *tracks[wire].point(0.5)))


def place_globe(
    wire: Wire,
    experiment: Experiment,
    tracks: Tracks,
    zoom: float,
    others: Iterable[GlobePlace],
    within: FRect | None = None,
) -> GlobePlace | None:
    """Returns the nearest free place for a globe on `wire`, sized for this `zoom`, or None if there is none.

    The globe covers no device, caption, wire or one of the `others`. Its stem crosses no device or globe,
    and no other wire, since the globe would seem to belong to that. It lies `within` those cells, if given.
    """
    radius, half = RADIUS / zoom, (RADIUS + LETTER_ROOM) / zoom
    globes = [other.room for other in others]
    bodies = [as_rect(body(device, experiment.spin)) for device in experiment.devices.values()]
    taken = [rect.inflate(0.3, 2 * _CAPTION_HEIGHT) for rect in bodies] + globes
    taken += [as_rect(name_box(frame, wing)) for wing, frame in tracks.stations.items()]
    dots = {each: _points_along(tracks, each) for each in tracks.wired}
    lines = np.concatenate(list(dots.values()))
    rivals = np.concatenate([[], *(dots[each] for each in dots if each != wire)])
    feet = {along: tracks[wire].point(along) for along in _FOOT_FRACTIONS}
    for _, along, lift, shift in _candidates(half):
        x, y = feet[along]
        room = FRect(x + shift - half, y + lift - half, 2 * half, 2 * half)
        if within and not within.contains(room):
            continue
        stem = FRect(x - 0.02, min(y, y + lift), 0.04, abs(lift))
        if room.collidelist(taken) >= 0 or stem.collidelist(bodies + globes) >= 0:
            continue
        heights = rivals.imag[abs(rivals.real - x) <= _DOT_GAP / 2]
        if ((stem.top < heights) & (heights < stem.bottom)).any():
            continue
        if abs(lines - complex(*room.center)).min() > half + 0.2:
            return GlobePlace(room.center, radius, room, (x, y))
    return None


def _candidates(half: float) -> list[tuple[float, float, float, float]]:
    """Places to try for a globe of this `half` width, as (cost, along the wire, down, right), best first."""
    return sorted(
        (lift + penalty + 2 * abs(along - 0.5) + abs(shift), along, side * lift, shift)
        for along in _FOOT_FRACTIONS
        for lift in np.arange(half + 0.45, half + 4.6, 0.45).tolist()
        for side, penalty in ((-1, 0), (1, 1.5))  # above the wire is better than below it
        for shift in (0, -0.6, 0.6)
    )


def bounds_with_globes(bounds: Box, placed: Iterable[GlobePlace]) -> Box:
    rect = as_rect(bounds).unionall([globe.room for globe in placed])
    return Box(rect.left, rect.top, rect.right, rect.bottom)


def _points_along(tracks: Tracks, wire: Wire) -> np.typing.NDArray[np.complex128]:
    return tracks[wire].at(np.linspace(0, 1, 2 + int(tracks.length(wire) / _DOT_GAP)))
