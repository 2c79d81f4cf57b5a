"""The lines along which wires are drawn and atoms fly, in grid cells."""

from collections.abc import Collection, Iterable
from copy import copy
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...layout.arrange import bounds
from ...layout.geometry import Box, Point
from ...layout.mirror import facing, inlet_of, outlet_of
from ...layout.routes import route_wires, sketch_wires
from ...layout.stations import station_boxes, stations_stand_apart
from ...physics.devices import Wire
from ...physics.experiment import Experiment
from ..pixels.strokes import Points, lengths_along
from .devices.looks import look_of

# How far an atom gets from an exit that is unwired or shuttered.
DEAD_END = 0.75


class Track:
    """A line through `points`, on which places are found by how far along they are."""

    def __init__(self, points: Points) -> None:
        self.points = points

    @cached_property
    def _along(self) -> Points:
        return lengths_along(self.points)

    @cached_property
    def _plane(self) -> NDArray[np.complex128]:
        return np.asarray(self.points[:, 0] + 1j * self.points[:, 1])

    @cached_property
    def box(self) -> Box:
        return Box(*self.points.min(axis=0).tolist(), *self.points.max(axis=0).tolist())

    @property
    def length(self) -> float:
        return float(self._along[-1])

    def at(self, fractions: ArrayLike) -> NDArray[np.complex128]:
        """Places along the track, as x + iy."""
        along = np.asarray(fractions, dtype=float) * self.length
        return np.asarray(np.interp(along, self._along, self._plane), dtype=complex)

    def beside(self, fractions: Points, offsets: Points) -> NDArray[np.complex128]:
        """Places off to one side, in a beam that narrows to the track's two ends."""
        middle, sideways = self._beam
        steps = np.clip(fractions * (len(middle) - 1), 0, len(middle) - 1).astype(int)
        return np.asarray(middle[steps] + sideways[steps] * offsets)

    @cached_property
    def _beam(self) -> tuple[NDArray[np.complex128], NDArray[np.complex128]]:
        """The beam's middle and sideways reach as tables, which are faster than interpolating."""
        fractions = np.linspace(0, 1, min(4000, 2 + round(self.length * 150)))
        middle = self.at(fractions)
        heading = np.gradient(middle)
        return middle, 1j * heading / np.maximum(abs(heading), 1e-9) * np.sqrt(abs(np.sin(np.pi * fractions)))

    def point(self, fraction: float) -> Point:
        place = complex(self.at([fraction])[0])
        return place.real, place.imag

    def distance_to(self, point: Point) -> float:
        starts, steps = self._plane[:-1] - complex(*point), np.diff(self._plane)
        along = np.clip(-(starts * steps.conj()).real / np.maximum(abs(steps) ** 2, 1e-12), 0, 1)
        return float(abs(starts + along * steps).min())


class Tracks:
    """A track for every wire of one arrangement, and a stub for every exit."""

    def __init__(self, experiment: Experiment, before: Iterable[Track] = ()) -> None:
        """Tracks from `before` are kept wherever a wire runs as it did."""
        self.shape = shape_of(experiment)
        routes = route_wires(experiment)
        self.bounds = bounds(experiment, routes)
        self.stations = station_boxes(experiment, routes)
        # Where the player has jumbled the wings, their names alone are shown.
        apart = self.stations and stations_stand_apart(experiment, self.stations)
        self.platforms = tuple(self.stations.values()) if apart else ()
        known = {id(track.points): track for track in before}
        self.wired = {wire: known.get(id(points)) or Track(points) for wire, points in routes.items()}
        self.dragged_wires: frozenset[Wire] = frozenset()  # their tracks are only rough
        self._experiment = experiment
        self._stubs: dict[Wire, Track] = {}

    def while_dragging(self, experiment: Experiment, names: Collection[str]) -> "Tracks":
        """The tracks while the devices `names` are being dragged. All other wires stay as they are."""
        tracks = copy(self)
        dragged_wires = {wire: Track(points) for wire, points in sketch_wires(experiment, names).items()}
        tracks.wired, tracks._experiment, tracks._stubs = self.wired | dragged_wires, experiment, {}
        tracks.dragged_wires = frozenset(dragged_wires)
        tracks.shape = None  # so that all wires are routed with care once the devices are put down
        return tracks

    def __getitem__(self, wire: Wire) -> Track:
        track = self.wired.get(wire) or self._stubs.get(wire)
        if track is None:
            x, y = outlet_of(self._experiment, wire.source, wire.exit)
            reach = DEAD_END * facing(self._experiment, wire.source, wire.exit)
            track = self._stubs[wire] = Track(np.array([(x, y), (x + reach, y)]))
        return track

    def through(self, name: str) -> Track:
        """The track of an atom inside the device `name`."""
        x, y = inlet_of(self._experiment, name)
        reach = look_of(self._experiment.devices[name].kind).crossing * facing(self._experiment, name)
        return Track(np.array([(x, y), (x + reach, y)]))

    def length(self, wire: Wire) -> float:
        return self[wire].length

    def nearest(self, point: Point, within: float) -> Wire | None:
        near = [wire for wire, track in self.wired.items() if track.box.grown(within).contains(point)]
        distances = {wire: self.wired[wire].distance_to(point) for wire in near}
        wire = min(distances, key=distances.__getitem__, default=None)
        return wire if wire and distances[wire] <= within else None


def shape_of(experiment: Experiment) -> object:
    """All that the tracks depend on. Turning a dial leaves it the same."""
    places = [(name, device.kind, device.at, device.label) for name, device in experiment.devices.items()]
    return experiment.spin, experiment.wires, places
