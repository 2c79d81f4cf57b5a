"""Which wires and junctions get a globe, and where each globe floats, in grid cells.

Only the arrangement and the view decide, so no globe moves when a dial is turned and no place tells a secret.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np
from pygame import FRect

from ....analysis.needles import junctions
from ....layout.geometry import Box, Point, body
from ....layout.mirror import facing, inlet_of
from ....layout.stations import name_box
from ....physics.devices import Wire
from ....physics.experiment import Experiment
from ..parts import as_rect
from ..tracks import Track, Tracks
from .globe import CAPTION_ROOM, LEAST_RADIUS, LETTER_ROOM, RADIUS

# A wire, or the name of a device at which roads join.
Site: TypeAlias = Wire | str

_MOST_GLOBES = 6
# The least room that a bench has, in units. One for pairs shares it with the table of coincidences.
_WIDTH, _HEIGHT, _HEIGHT_FOR_PAIRS = 1000, 430, 270
_LEAST_ZOOM = 20  # a bench that must be drawn smaller has a globe only where the player points
_CAPTION_HEIGHT = 0.75
_FOOT_FRACTIONS = (0.5, 0.35, 0.65, 0.2, 0.8)  # how far along its wire a globe's stem may stand
_SHIFTS, _JUNCTION_SHIFTS = (0, -0.6, 0.6), (0.6, 1.1, 0)  # cells from the foot; a junction's go onward
_MOST_LEAN = 1.2  # a globe is moved once its wire has left it this far behind
_DOT_GAP = 0.5  # cells between the points that stand for a wire
_BOTTOM_MARGIN = 30  # units at the bottom of the view, which a note or a bar may cover
_SQUEEZE = 1.3  # how many times smaller a globe may be made to keep it in view


class GlobePlace(NamedTuple):
    """A globe's `centre` and `radius`, the `room` that it takes, and the `foot` of its stem on the wire."""

    centre: Point
    radius: float
    room: FRect
    foot: Point

    def radius_at(self, zoom: float) -> float:
        """Its radius in units. Letters do not shrink, so from further back the globe gives them its room."""
        return min(self.radius * zoom, self.room.width / 2 * zoom - LETTER_ROOM)

    def is_readable_at(self, zoom: float) -> bool:
        return self.radius_at(zoom) >= LEAST_RADIUS


class _Floor:
    """What a globe must keep clear of on one arrangement."""

    def __init__(self, experiment: Experiment, tracks: Tracks) -> None:
        self.experiment, self.tracks = experiment, tracks
        self._bodies = [as_rect(body(device, experiment.spin)) for device in experiment.devices.values()]
        self._taken = [rect.inflate(0.3, 2 * _CAPTION_HEIGHT) for rect in self._bodies]
        self._taken += [as_rect(name_box(frame, wing)) for wing, frame in tracks.stations.items()]
        self._dots = {wire: _points_along(track) for wire, track in tracks.wired.items()}
        self._lines = np.concatenate([[], *self._dots.values()])

    def is_free(self, site: Site, globe: GlobePlace, others: list[FRect]) -> bool:
        """Whether `globe` covers no device, caption, wire or one of the `others`.

        Its stem must cross no device or globe, and no other wire, to which it would seem to belong.
        """
        (x, y), height, room = globe.foot, globe.centre[1], globe.room
        stem = FRect(x - 0.02, min(y, height), 0.04, abs(height - y))
        if room.collidelist(self._taken + others) >= 0 or stem.collidelist(self._bodies + others) >= 0:
            return False
        rivals = np.concatenate(
            [[], *(dots for wire, dots in self._dots.items() if site not in (wire, wire.target))]
        )
        heights = rivals.imag[abs(rivals.real - x) <= _DOT_GAP / 2]
        if ((stem.top < heights) & (heights < stem.bottom)).any():
            return False
        return bool(abs(self._lines - complex(*room.center)).min() > room.height / 2 + 0.2)

    def nearest_free(
        self, site: Site, zoom: float, others: list[FRect], within: FRect | None
    ) -> GlobePlace | None:
        """The nearest free place for a globe on `site`, sized for this `zoom`, and `within` those cells."""
        half = (RADIUS + LETTER_ROOM) / zoom
        if isinstance(site, Wire):
            feet = {along: self.tracks[site].point(along) for along in _FOOT_FRACTIONS}
            shifts, caption = {shift: abs(shift) for shift in _SHIFTS}, 0.0
        else:
            feet, way = {0.5: self._junction_foot(site)}, facing(self.experiment, site)
            shifts = {way * shift: 0.2 * rank for rank, shift in enumerate(_JUNCTION_SHIFTS)}
            caption = CAPTION_ROOM / zoom
        candidates = sorted(
            (lift + penalty + 2 * abs(along - 0.5) + cost, along, side * lift, shift)
            for along in feet
            for lift in np.arange(half + 0.45, half + 4.6, 0.45).tolist()
            for side, penalty in ((-1, 0), (1, 1.5))  # above the wire is better than below it
            for shift, cost in shifts.items()
        )
        for _, along, down, right in candidates:
            x, y = feet[along][0] + right, feet[along][1] + down
            room = FRect(x - half, y - half, 2 * half, 2 * half + caption)
            globe = GlobePlace((x, y), RADIUS / zoom, room, feet[along])
            if (not within or within.contains(room)) and self.is_free(site, globe, others):
                return globe
        return None

    def keeping(self, site: Site, old: GlobePlace) -> GlobePlace | None:
        """The `old` globe with its stem on today's `site`, if it can stay where it is."""
        foot = foot_near(self.tracks[site], old.foot) if isinstance(site, Wire) else self._junction_foot(site)
        globe = old._replace(foot=foot)
        near = (
            abs(foot[0] - old.centre[0]) <= _MOST_LEAN and abs(foot[1] - old.centre[1]) < old.room.width + 4
        )
        return globe if near and self.is_free(site, globe, []) else None

    def _junction_foot(self, name: str) -> Point:
        x, y = inlet_of(self.experiment, name)
        return x - 0.12 * facing(self.experiment, name), y


def foot_near(track: Track, old: Point) -> Point:
    """The point of `track` that lies most nearly above or below the `old` foot of a stem."""
    points = track.at(np.linspace(0.1, 0.9, 161))
    best = complex(points[np.hypot(points.real - old[0], 0.2 * (points.imag - old[1])).argmin()])
    return best.real, best.imag


def place_globes(
    experiment: Experiment,
    tracks: Tracks,
    in_view: FRect | None = None,
    view_zoom: float = 0,
    before: Mapping[Site, GlobePlace] | None = None,
) -> dict[Site, GlobePlace]:
    """Returns a place for a globe over each of the most informative sites of `experiment`.

    A globe from `before` stays where it is, unless something has come in its way. If the bench lies within
    the cells `in_view`, seen at `view_zoom`, new globes keep to those where they can, a little smaller if
    need be, so that the bench does not move under the player's hand.
    """
    box = tracks.bounds
    width, height = box.right - box.left + 1, box.bottom - box.top + 3
    zoom = min(40, _WIDTH / width, _least_height(experiment) / height)
    if zoom < _LEAST_ZOOM:
        return {}
    floor, sites = _Floor(experiment, tracks), _informative_sites(experiment, tracks)
    kept = _kept(floor, sites[:_MOST_GLOBES], before or {})
    free = _place_all(floor, sites, kept, zoom)
    if not in_view or not in_view.contains(as_rect(box)):
        return free
    needed = {site for site in free if not _repeats_an_exit(experiment, site)}
    most = min(_MOST_GLOBES, len(sites))
    above_notes = FRect(in_view.topleft, (in_view.width, in_view.height - _BOTTOM_MARGIN / view_zoom))
    if len(free) == most and all(above_notes.contains(free[site].room) for site in free.keys() - kept):
        return free
    fitting = []
    for room, squeeze in ((above_notes, 1), (above_notes, _SQUEEZE), (in_view, _SQUEEZE)):
        snug = _place_all(floor, sites, kept, max(zoom, view_zoom * squeeze), room)
        if len(snug) == most:
            return snug
        if needed <= snug.keys():
            fitting.append(snug)
    return max(fitting, key=len, default=free)


def place_globe(
    wire: Wire, experiment: Experiment, tracks: Tracks, zoom: float, others: list[FRect], within: FRect
) -> GlobePlace | None:
    """Returns a place for one more globe, on `wire`, clear of the `others`. It lies `within` if it can."""
    floor = _Floor(experiment, tracks)
    return floor.nearest_free(wire, zoom, others, within) or floor.nearest_free(wire, zoom, others, None)


def bounds_with_globes(bounds: Box, placed: Iterable[GlobePlace]) -> Box:
    rect = as_rect(bounds).unionall([globe.room for globe in placed])
    return Box(rect.left, rect.top, rect.right, rect.bottom)


def _least_height(experiment: Experiment) -> float:
    return _HEIGHT_FOR_PAIRS if experiment.paired else _HEIGHT


def _kept(floor: _Floor, sites: list[Site], before: Mapping[Site, GlobePlace]) -> dict[Site, GlobePlace]:
    """The globes that can stay. One belongs to its exit, wherever that is wired to."""

    def owner(site: Site) -> object:
        return site[:2] if isinstance(site, Wire) else site

    old = {owner(site): globe for site, globe in before.items()}
    kept = {site: floor.keeping(site, old[owner(site)]) for site in sites if owner(site) in old}
    return {site: globe for site, globe in kept.items() if globe}


def _place_all(
    floor: _Floor, sites: list[Site], kept: dict[Site, GlobePlace], zoom: float, within: FRect | None = None
) -> dict[Site, GlobePlace]:
    experiment, box, found = floor.experiment, floor.tracks.bounds, dict(kept)
    tallest = max(box.bottom - box.top + 1, _least_height(experiment) / zoom - 1.5)
    for site in sites:
        if site in found or len(found) == _MOST_GLOBES:
            continue
        if globe := floor.nearest_free(site, zoom, [other.room for other in found.values()], within):
            grown = bounds_with_globes(box, [*found.values(), globe])
            # A globe that only repeats an exit's arrow is not worth a smaller bench.
            if within or not _repeats_an_exit(experiment, site) or grown.bottom - grown.top <= tallest:
                found[site] = globe
    # A globe on just one road of several would suggest that the atom takes that one.
    lopsided = {site.source for site in sites if isinstance(site, Wire) and site not in found}
    return {
        site: globe for site, globe in found.items() if isinstance(site, str) or site.source not in lopsided
    }


def _repeats_an_exit(experiment: Experiment, site: Site) -> bool:
    """An analyzer's exit already says where its atoms point."""
    return isinstance(site, Wire) and experiment.devices[site.source].splits


def _informative_sites(experiment: Experiment, tracks: Tracks) -> list[Site]:
    """The sites worth a globe, best first."""
    wires = [
        wire
        for wire in tracks.wired
        if wire.source in experiment.reachable
        and not (_repeats_an_exit(experiment, wire) and experiment.devices[str(wire.target)].catches)
    ]
    wires.sort(key=lambda wire: tracks[wire].point(0.5))
    sites: list[Site] = [*wires, *junctions(experiment)]
    return sorted(sites, key=lambda site: _repeats_an_exit(experiment, site))


def _points_along(track: Track) -> np.typing.NDArray[np.complex128]:
    return track.at(np.linspace(0, 1, 2 + int(track.length / _DOT_GAP)))
