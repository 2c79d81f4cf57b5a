"""Atoms in flight. They all look alike: only a Motion, which holds no amplitudes, gets here."""

from itertools import pairwise, repeat
from typing import NamedTuple

import numpy as np
import pygame
from numpy.typing import NDArray
from pygame import Surface

from ...layout.geometry import centre
from ...physics.histories import Leg, Motion
from ...physics.simulation import Simulation
from ..sprite_cache import cached_sprite
from ..sprites import distances
from ..strokes import Points
from ..theme import Theme
from .tracks import Tracks

Places = NDArray[np.complex128]

_TRAIL_DOTS = 12
_TRAIL_SPACING = 0.085  # cells
_LINK_DOTS = np.linspace(0, 1, 13)[2:-2, None]
_MOST_LINKED = 60
_CROWD_SPRITE = 28  # pixels at most, which keeps a torrent fast on any screen


class Projection(NamedTuple):
    """Cells to pixels."""

    origin: complex
    pixels_a_cell: float


def _atom_places(tracks: Tracks, leg: Leg, progress: Points, behind: Points | float = 0.0) -> Places:
    """Where atoms are on a leg, or were `behind` cells ago."""
    track = tracks[leg.wire]
    return track.at(leg.start + progress * (leg.end - leg.start) - behind / track.length)


def draw_atoms(
    surface: Surface, theme: Theme, projection: Projection, tracks: Tracks, simulation: Simulation, calm: bool
) -> None:
    crowding = simulation.in_flight / max(1.0, len(tracks.wired) ** 0.5)
    painter = _Painter(surface, theme, projection, tracks)
    motions = list(simulation.flight.motions())
    if crowding > 70:
        painter.torrent(motions, crowding)
        return
    trail = 0 if calm else round(_TRAIL_DOTS * min(1.0, max(0.0, 1.3 - crowding / 25)))
    size = 1.0 if crowding < 12 else 0.8 if crowding < 30 else 0.6
    for motion, progress, _ in motions:
        ghosts = len(motion.legs) + len(motion.inside) > 1
        places = [_atom_places(tracks, leg, progress) for leg in motion.legs]
        for leg, heads in zip(motion.legs, places, strict=True):
            painter.trail(leg, progress, trail, size * (0.7 if ghosts else 1))
            painter.stamp(heads, "ghost" if ghosts else "atom", size)
        if ghosts and len(progress) <= _MOST_LINKED and crowding < 30:
            devices = simulation.experiment.devices
            places += [np.full(len(progress), complex(*centre(devices[name]))) for name in motion.inside]
            for first, second in pairwise(sorted(places, key=lambda heads: heads[0].imag)):
                painter.stamp((first + (second - first) * _LINK_DOTS).ravel(), "link", 0.12)


class _Painter(NamedTuple):
    surface: Surface
    theme: Theme
    projection: Projection
    tracks: Tracks

    def stamp(
        self, places: Places, shape: str, cells: float, strength: float = 1.0, largest: int = 999
    ) -> None:
        side = min(largest, max(5, round(cells * self.projection.pixels_a_cell)))
        corners = places * self.projection.pixels_a_cell + (
            self.projection.origin - (side - 1) / 2 * (1 + 1j)
        )
        spots = zip(corners.real.astype(int).tolist(), corners.imag.astype(int).tolist(), strict=True)
        blend = pygame.BLEND_RGB_ADD if self.theme.dark else pygame.BLEND_RGB_SUB
        self.surface.fblits(zip(repeat(_light(shape, side, strength, self.theme)), spots), blend)

    def trail(self, leg: Leg, progress: Points, dots: int, size: float) -> None:
        track = self.tracks[leg.wire]
        travelled = (leg.start + progress * (leg.end - leg.start)) * track.length
        # Three dots share a sprite, which is as smooth to the eye and a third of the work.
        for first in range(0, dots, 3):
            back = travelled[:, None] - _TRAIL_SPACING * size * np.arange(first + 2, first + 5)
            fade = 1 - first / _TRAIL_DOTS
            self.stamp(
                track.at(back[back > 0] / track.length),
                "glow",
                size * (0.24 + 0.3 * fade),
                round(0.42 * fade, 2),
            )

    def torrent(self, motions: list[tuple[Motion, Points, Points]], crowding: float) -> None:
        """Dim sparks, spread into a beam so that they do not merge into one white line."""
        width = min(0.5, 0.12 + crowding / 2500)
        strength = round(max(0.15, min(1.0, (60 / crowding) ** 0.5)) * 20) / 20
        places = []
        for motion, progress, due in motions:
            # An atom's due time is fixed for the stage, which makes it a steady source of scatter.
            scatter = (np.sin(due * 917) * 43_758.5 % 1 + np.sin(due * 331) * 27_183.1 % 1 - 1) * width
            for leg in motion.legs:
                here, ahead = (_atom_places(self.tracks, leg, progress, behind) for behind in (0.05, -0.05))
                fraction = leg.start + progress * (leg.end - leg.start)
                sideways = (ahead - here) * 10j * np.sqrt(abs(np.sin(np.pi * fraction)))
                places.append((here + ahead) / 2 + sideways * scatter)
        if places:
            self.stamp(np.concatenate(places), "spark", 0.36, strength, _CROWD_SPRITE)


@cached_sprite
def _light(shape: str, side: int, strength: float, theme: Theme) -> Surface:
    """Light to add on a dark theme, or ink to subtract on a light one."""
    half = side / 2
    radius = distances(side) / half
    halo = np.clip(1 - radius, 0, 1) ** 2

    def within(edge: float) -> NDArray[np.float32]:
        return np.asarray(np.clip((edge - radius) * half + 0.5, 0, 1))

    core = {"atom": within(0.3), "spark": within(0.17) * 0.75, "link": within(0.55) * 0.45}.get(
        shape, halo * 0
    )
    if shape == "ghost":
        offsets = np.arange(side) - (side - 1) / 2
        dashed = np.clip(0.9 + 2 * np.sin(7 * np.arctan2(offsets[:, None], offsets[None, :])), 0, 1)
        core = (within(0.36) - within(0.27)) * dashed
    halo *= {"atom": 1.7, "ghost": 0.9, "spark": 0.5, "link": 0.0}.get(shape, 1.0)
    tint = np.array(theme.atom if theme.dark else [255 - level for level in theme.atom])
    bright = np.array((255, 255, 255) if theme.dark else (255, 215, 90))
    levels = (halo[..., None] * tint * (1 if theme.dark else 0.6) + core[..., None] * bright) * strength
    sprite = Surface((side, side), depth=32)
    pygame.surfarray.pixels3d(sprite)[:] = np.minimum(levels, 255)
    return sprite
