"""What the goggles add to a bench: a needle on each atom, and globes over wires and junctions."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from pygame import FRect

from ....analysis.needles import Needle, Needles, junctions
from ....analysis.secrecy import Knowledge, Sight
from ....layout.geometry import Box
from ....physics.devices import Wire
from ...boxes import centred
from ...canvas import SMALL, Canvas
from ..atoms import fractions_along, is_split
from ..camera import Camera
from ..directions import needle_sprite
from ..display import Display
from ..tracks import Track, Tracks
from .globe import CAPTION_ROOM, LETTER_ROOM, RADIUS, globe_sprite
from .globe_places import GlobePlace, Site, bounds_with_globes, foot_near, place_globe, place_globes

_ATOM_RADIUS, _LEAST_ATOM_RADIUS = 0.3, 8  # in cells, and in units
_SPACING = 0.9  # cells between the needles that stand for a crowd
_MOST_INSIDE = 2


class Goggles:
    """Keeps the needles and the globes' places from frame to frame. It sees only what is known."""

    def __init__(self, camera: Camera) -> None:
        self._camera = camera
        self._needles: list[Needles] = []
        self._shape: object = None
        self._pointed: tuple[object, GlobePlace | None] = None, None
        self._junctions: list[str] = []
        self.places: dict[Site, GlobePlace] = {}
        self.on_screen: list[FRect] = []  # the permanent globes as last drawn, with their letters

    def make_room(self, known: Knowledge, tracks: Tracks) -> Box:
        """Place the globes, and return the bounds of the bench with them. They stay put during a drag."""
        zoom = self._camera.goal_zoom
        readable = {site: globe for site, globe in self.places.items() if globe.is_readable_at(zoom)}
        shape = tracks.shape, len(readable) == len(self.places)
        if tracks.shape is not None and shape != self._shape:
            self._shape, self._junctions = shape, junctions(known.experiment)
            self.places = place_globes(known.experiment, tracks, self._camera.room_to_grow, zoom, readable)
        return bounds_with_globes(tracks.bounds, self.places.values())

    def draw_globes(self, canvas: Canvas, known: Knowledge, tracks: Tracks, display: Display) -> None:
        """Draw the globes that are large enough to read, and one for the wire that is pointed at."""
        camera, cases = self._camera, display.shipments or {"": known}
        kept = {id(needles.known): needles for needles in self._needles}
        self._needles = [kept.get(id(each)) or Needles(each) for each in (known, *cases.values())]
        shown = {
            site: globe
            for site, globe in self.places.items()
            if (site in tracks.wired or site in self._junctions) and globe.is_readable_at(camera.goal_zoom)
        }
        self.on_screen = [self._rect_of(site, globe) for site, globe in shown.items()]
        pointed = display.pointed_wire
        if pointed and pointed in tracks.wired and pointed not in shown and not camera.moving:
            key = pointed, tracks, camera.zoom
            if key != self._pointed[0]:
                others, view = [globe.room for globe in shown.values()], camera.cells_of(canvas.clip_rect)
                self._pointed = key, place_globe(pointed, known.experiment, tracks, camera.zoom, others, view)
            if extra := self._pointed[1]:
                shown[pointed] = extra
                canvas.keep_clear.append(self._rect_of(pointed, extra))
        for site, globe in shown.items():
            if isinstance(site, Wire) and site in tracks.dragged_wires:
                globe = globe._replace(foot=foot_near(tracks[site], globe.foot))
            found = (
                each.through(site) if isinstance(site, Wire) else each.rejoined(site)
                for each in self._needles[1:]
            )
            self._draw_globe(canvas, site, globe, tuple(zip(cases, found, strict=True)))

    def _radius(self, globe: GlobePlace) -> int:
        return int(min(2 * RADIUS, globe.radius_at(self._camera.goal_zoom) + 0.01) / 2) * 2

    def _rect_of(self, site: Site, globe: GlobePlace) -> FRect:
        side = 2 * (self._radius(globe) + LETTER_ROOM)
        rect = centred(self._camera.to_screen(globe.centre), side, side)
        rect.height += 0 if isinstance(site, Wire) else CAPTION_ROOM
        return rect

    def _draw_globe(
        self, canvas: Canvas, site: Site, globe: GlobePlace, needles: tuple[tuple[str, Needle], ...]
    ) -> None:
        camera, theme = self._camera, canvas.theme
        centre, foot = camera.to_screen(globe.centre), camera.to_screen(globe.foot)
        radius = self._radius(globe)
        words_above = LETTER_ROOM + 2 if len(needles) == 1 else 0
        words_below = 0 if isinstance(site, Wire) else CAPTION_ROOM + (2 if words_above else LETTER_ROOM)
        end = centre.move_towards(foot, radius + (words_above if foot.y < centre.y else words_below))
        # Dots are ready-made pictures, and a dashed line would be worked out in every frame.
        for along in range(8, int(foot.distance_to(end)), 7):
            canvas.circle(foot.move_towards(end, along), 1.2, theme.wire)
        canvas.circle(foot, 3.5, theme.wire)
        canvas.image(globe_sprite(needles, radius, theme, canvas.scale), centre)
        if words_below:
            at = centre + (0, radius + words_below - CAPTION_ROOM / 2)
            canvas.text("Rejoined", at, SMALL / canvas.text_scale, theme.muted)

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
        """The needles of atoms inside a magnet or just past a join, while too few to hide the device."""
        atoms: dict[str, list[float]] = defaultdict(list)
        for motion, progress, _ in sight.motions:
            if motion.inside and not is_split(motion):
                atoms[motion.inside[0]] += progress[: _MOST_INSIDE + 1].tolist()
        for name, fractions in atoms.items():
            telling = name in self._junctions or sight.known.experiment.devices[name].has("time")
            if telling and len(fractions) <= _MOST_INSIDE:
                for fraction in fractions:
                    yield self._needles[0].inside(name, fraction), tracks.through(name), [fraction]
