"""What the goggles add to a bench: a needle on each atom, and globes over the wires."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np
from pygame import FRect

from ....analysis.needles import Needle, Needles
from ....analysis.secrecy import Knowledge, Sight
from ....layout.geometry import Box
from ....physics.devices import Wire
from ...boxes import centred
from ...canvas import Canvas
from ..atoms import fractions_along, is_split
from ..camera import Camera
from ..directions import needle_sprite
from ..display import Display
from ..tracks import Track, Tracks
from .globe import LETTER_ROOM, RADIUS, globe_sprite
from .globe_places import GlobePlace, bounds_with_globes, place_globe, place_globes

_ATOM_RADIUS, _LEAST_ATOM_RADIUS = 0.3, 8  # in cells, and in units
_SPACING = 0.9  # cells between the needles that stand for a crowd
_LEAST_GLOBE = 24  # units
_MOST_INSIDE = 2


class Goggles:
    """Keeps the needles and the globes' places from frame to frame. It sees only what is known."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self._needles: list[Needles] = []
        self._shape: object = None
        self._pointed: tuple[object, GlobePlace | None] = None, None
        self.places: dict[Wire, GlobePlace] = {}
        self.on_screen: list[FRect] = []  # the permanent globes as last drawn, with their letters

    def make_room(self, known: Knowledge, tracks: Tracks) -> Box:
        """Place the globes, and return the bounds of the bench with them. They stay put during a drag."""
        if tracks.shape is not None and tracks.shape != self._shape:
            self._shape = tracks.shape
            self.places = place_globes(
                known.experiment, tracks, self._camera.room_to_grow, self._camera.goal_zoom
            )
        return bounds_with_globes(tracks.bounds, self.places.values())

    def draw_globes(self, canvas: Canvas, known: Knowledge, tracks: Tracks, display: Display) -> None:
        """Draw the globes that are large enough to read, and one for the wire that is pointed at."""
        camera, cases = self._camera, display.shipments or {"": known}
        kept = {id(needles.known): needles for needles in self._needles}
        self._needles = [kept.get(id(each)) or Needles(each) for each in (known, *cases.values())]
        shown = {
            wire: globe
            for wire, globe in self.places.items()
            if wire in tracks.wired and globe.radius * camera.zoom >= _LEAST_GLOBE
        }
        self.on_screen = [self._rect_of(globe) for globe in shown.values()]
        pointed = display.pointed_wire
        if pointed and pointed in tracks.wired and pointed not in shown and not camera.moving:
            key = pointed, tracks, camera.zoom
            if key != self._pointed[0]:
                place = partial(place_globe, pointed, known.experiment, tracks, camera.zoom, shown.values())
                self._pointed = key, place(camera.cells_of(canvas.clip_rect)) or place()
            shown |= {pointed: self._pointed[1]} if self._pointed[1] else {}
        for wire, globe in shown.items():
            needles = tuple(zip(cases, (each.through(wire) for each in self._needles[1:]), strict=True))
            self._draw_globe(canvas, globe, needles)

    def _radius(self, globe: GlobePlace) -> int:
        return round(min(2 * RADIUS, globe.radius * self._camera.goal_zoom) / 2) * 2

    def _rect_of(self, globe: GlobePlace) -> FRect:
        side = 2 * (self._radius(globe) + LETTER_ROOM)
        return centred(self._camera.to_screen(globe.centre), side, side)

    def _draw_globe(self, canvas: Canvas, globe: GlobePlace, needles: tuple[tuple[str, Needle], ...]) -> None:
        camera, theme = self._camera, canvas.theme
        centre, foot = camera.to_screen(globe.centre), camera.to_screen(globe.foot)
        radius = self._radius(globe)
        ends_at_caption = len(needles) == 1 and foot.y < centre.y
        end = centre.move_towards(foot, radius + 22 if ends_at_caption else radius)
        # Dots are ready-made pictures, and a dashed line would be worked out in every frame.
        for along in range(8, int(foot.distance_to(end)), 7):
            canvas.circle(foot.move_towards(end, along), 1.2, theme.wire)
        canvas.circle(foot, 3.5, theme.wire)
        canvas.image(globe_sprite(needles, radius, theme, canvas.scale), centre)

    def draw_needles(self, canvas: Canvas, sight: Sight, tracks: Tracks, inside: bool) -> None:
        """Draw the needles of the whole atoms that are `inside` devices, or else of those on wires."""
        camera = self._camera
        radius = _ATOM_RADIUS * camera.zoom
        if camera.zoom < 2 * _LEAST_ATOM_RADIUS:
            return
        needles = self._in_devices(sight, tracks) if inside else self._on_wires(sight, tracks)
        for needle, track, fractions in needles:
            if not isinstance(needle, str):
                sprite = needle_sprite(needle, max(_LEAST_ATOM_RADIUS, radius) * canvas.scale, canvas.theme)
                for place in track.at(fractions).tolist():
                    canvas.image(sprite, camera.to_screen((place.real, place.imag)))

    def _on_wires(self, sight: Sight, tracks: Tracks) -> Iterator[tuple[Needle, Track, list[float]]]:
        """Where atoms are too many to tell apart, a row of needles stands for them all."""
        atoms = defaultdict(list)
        for motion, progress, _ in sight.motions:
            if motion.legs and not is_split(motion):
                leg = motion.legs[0]
                atoms[leg.wire].append(fractions_along(leg, progress))
        for wire, groups in atoms.items():
            fractions, slots = np.concatenate(groups), max(1, int(tracks.length(wire) / _SPACING))
            if len(fractions) > 2 * slots + 1:
                fractions = (np.unique(np.minimum(slots - 1, (fractions * slots).astype(int))) + 0.5) / slots
            yield self._needles[0].on(wire), tracks[wire], fractions.tolist()

    def _in_devices(self, sight: Sight, tracks: Tracks) -> Iterator[tuple[Needle, Track, list[float]]]:
        """The needles of atoms inside a magnet, while they are too few to hide its dial."""
        atoms: dict[str, list[float]] = defaultdict(list)
        for motion, progress, _ in sight.motions:
            if motion.inside and not is_split(motion):
                atoms[motion.inside[0]] += progress[: _MOST_INSIDE + 1].tolist()
        for name, fractions in atoms.items():
            if len(fractions) <= _MOST_INSIDE and sight.known.experiment.devices[name].has("time"):
                for fraction in fractions:
                    yield self._needles[0].inside(name, fraction), tracks.through(name), [fraction]
