"""Atoms as seen without the goggles. They all look alike, since a Motion holds no amplitudes."""

from itertools import pairwise, repeat
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface

from ...analysis.secrecy import Sight
from ...physics.histories import Leg, Motion
from ..pixels.sprite_cache import cached_sprite
from ..pixels.sprites import distances
from ..pixels.strokes import Points
from ..theme import Theme
from .tracks import Tracks

Places = NDArray[np.complex128]

_TRAIL_DOTS = 12
_TRAIL_SPACING = 0.085  # cells
_LINK_DOTS = np.linspace(0, 1, 13)[2:-2, None]
_MOST_LINKED = 60
# Crowding is the number of atoms in flight, over the root of the number of wires.
_SPARSE, _CROWDED, _TORRENT = 8, 30, 70
_SCATTER = np.random.default_rng(0).triangular(-1, 0, 1, 4099)
_LARGEST_SPARK = 28  # pixels at most, which keeps a torrent fast on any screen


class Projection(NamedTuple):
    """Maps grid cells to pixels. `origin` is the pixel of cell (0, 0), as x + iy."""

    origin: complex
    pixels_a_cell: float


class AtomPainter:
    """Draws one frame's atoms. The more crowded the wires are, the less detail each atom gets."""

    def __init__(
        self, surface: Surface, theme: Theme, projection: Projection, tracks: Tracks, sight: Sight
    ) -> None:
        self._surface, self._theme, self._projection, self._tracks = surface, theme, projection, tracks
        self._motions = sight.motions
        self._crowding = crowding = sight.in_flight / max(1.0, len(tracks.wired) ** 0.5)
        self._size = 1.0 if crowding < 12 else 0.8 if crowding < _CROWDED else 0.6

    def draw_on_wires(self, calm: bool) -> None:
        if self._crowding > _TORRENT:
            self._draw_torrent()
            return
        trail = 0 if calm else round(_TRAIL_DOTS * min(1.0, max(0.0, 1.3 - self._crowding / 25)))
        for motion, progress, _ in self._motions:
            ghosts = is_split(motion)
            places = [self._tracks[leg.wire].at(fractions_along(leg, progress)) for leg in motion.legs]
            for leg, heads in zip(motion.legs, places, strict=True):
                self._draw_trail(leg, progress, trail, self._size * (0.7 if ghosts else 1))
                self._stamp(heads, "ghost" if ghosts else "atom", self._size)
            if ghosts and len(progress) <= _MOST_LINKED and self._crowding < _CROWDED:
                places += [self._tracks.through(name).at(progress) for name in motion.inside]
                for first, second in pairwise(sorted(places, key=lambda heads: heads[0].imag)):
                    self._stamp((first + (second - first) * _LINK_DOTS).ravel(), "link", 0.12)

    def draw_in_devices(self) -> set[str]:
        """Draw the atoms inside devices, if atoms are few. Returns the devices that have one inside."""
        occupied: set[str] = set()
        for motion, progress, _ in self._motions if self._crowding < _SPARSE else ():
            shape = "ghost" if is_split(motion) else "atom"
            for name in motion.inside:
                self._stamp(self._tracks.through(name).at(progress), shape, 0.85)
                occupied.add(name)
        return occupied

    def _stamp(
        self, places: Places, shape: str, cells: float, strength: float = 1, largest: int = 999
    ) -> None:
        origin, scale = self._projection
        sprite = _atom_sprite(shape, min(largest, max(5, round(cells * scale))), strength, self._theme)
        corners = places * scale + (origin - (sprite.width - 1) / 2 * (1 + 1j))
        spots = zip(corners.real.astype(int).tolist(), corners.imag.astype(int).tolist(), strict=True)
        blend = pygame.BLEND_RGB_ADD if self._theme.dark else pygame.BLEND_RGB_SUB
        self._surface.fblits(zip(repeat(sprite), spots), blend)

    def _draw_trail(self, leg: Leg, progress: Points, dots: int, size: float) -> None:
        track = self._tracks[leg.wire]
        travelled = fractions_along(leg, progress) * track.length
        # Three dots share a sprite, which is as smooth to the eye and a third of the work.
        for first in range(0, dots, 3):
            back = travelled[:, None] - _TRAIL_SPACING * size * np.arange(first + 2, first + 5)
            fade = 1 - first / _TRAIL_DOTS
            places = track.at(back[back > 0] / track.length)
            self._stamp(places, "glow", size * (0.24 + 0.3 * fade), round(0.42 * fade, 2))

    def _draw_torrent(self) -> None:
        """Dim sparks, spread into a beam so that they do not merge into one white line."""
        width = min(0.5, 0.12 + self._crowding / 2500)
        strength = round(max(0.15, min(1.0, (60 / self._crowding) ** 0.5)) * 20) / 20
        places = []
        for motion, progress, due in self._motions:
            if motion.legs:
                # An atom's due time is fixed for the stage, which makes it a steady source of scatter.
                scatter = _SCATTER[(due * 1e7).astype(np.int64) % len(_SCATTER)] * width
                for leg in motion.legs:
                    places.append(self._tracks[leg.wire].beside(fractions_along(leg, progress), scatter))
        if places:
            self._stamp(np.concatenate(places), "spark", 0.36, strength, _LARGEST_SPARK)


def fractions_along(leg: Leg, progress: Points) -> Points:
    """How far along the wire of `leg` the atoms are that have made this `progress` through it."""
    return leg.start + progress * (leg.end - leg.start)


def is_split(motion: Motion) -> bool:
    """Returns whether the atoms in this `motion` are drawn as ghosts."""
    return len(motion.legs) + len(motion.inside) > 1


@cached_sprite
def _atom_sprite(shape: str, side: int, strength: float, theme: Theme) -> Surface:
    """Light to add on a dark theme, or ink to subtract on a light one."""
    half = side / 2
    radius = distances(side) / half
    halo = np.clip(1 - radius, 0, 1) ** 2

    def within(edge: float) -> NDArray[np.float32]:
        return np.asarray(np.clip((edge - radius) * half + 0.5, 0, 1))

    cores = {"atom": within(0.3), "spark": within(0.17) * 0.75, "link": within(0.55) * 0.45}
    core = cores.get(shape, halo * 0)
    if shape == "ghost":
        offsets = np.arange(side) - (side - 1) / 2
        dashed = np.clip(0.9 + 2 * np.sin(7 * np.arctan2(offsets[:, None], offsets[None, :])), 0, 1)
        core = (within(0.36) - within(0.27)) * dashed
    halo *= {"atom": 1.7, "ghost": 0.9, "spark": 0.5, "link": 0.0}.get(shape, 1.0)
    tint = np.array(theme.atom if theme.dark else [255 - level for level in theme.atom])
    bright = np.array((255, 255, 255) if theme.dark else (255, 215, 90))
    levels = (halo[..., None] * tint * (1 if theme.dark else 0.6) + core[..., None] * bright) * strength
    # The rim is too faint to see, and for a dim spark it is most of the pixels.
    rim = int((levels.max(axis=(1, 2)) >= 2).argmax())
    levels = levels[rim : side - rim, rim : side - rim]
    sprite = Surface(levels.shape[:2], depth=32)
    pygame.surfarray.pixels3d(sprite)[:] = np.minimum(levels, 255)
    return sprite
