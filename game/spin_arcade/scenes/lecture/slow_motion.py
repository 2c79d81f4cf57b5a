"""Slow motion: one atom at a time, with the camera on it."""

from collections.abc import Sequence

from pygame import Vector2

from ...layout.curves import extent
from ..bench.bench import Bench

SLOW_SPEED = 1.8
# After an atom lands the camera lingers on it. Then the room sees the whole bench before the next.
_LINGER_SECONDS, _SECONDS_BETWEEN_ATOMS = 0.7, 2.2


class SlowMotion:
    def __init__(self, benches: Sequence[Bench]) -> None:
        self._benches = benches
        self._idle_seconds = _LINGER_SECONDS

    def update(self, seconds: float, close: bool) -> None:
        """Fire the next atom when it is due, and keep the camera on it if it is to be `close`."""
        flying = any(bench.simulation.in_flight for bench in self._benches)
        self._idle_seconds = 0.0 if flying else self._idle_seconds + seconds
        for bench in self._benches:
            if self._idle_seconds > _SECONDS_BETWEEN_ATOMS:
                bench.simulation.fire_one()
            camera = bench.view.camera
            # A pair flies apart, and needs the whole bench.
            if not close or bench.experiment.paired or self._idle_seconds >= _LINGER_SECONDS:
                camera.close_up(None)
            elif places := followed_places(bench):
                camera.close_up(extent([camera.to_cells(place) for place in places]))


def followed_places(bench: Bench) -> list[Vector2]:
    """Where the atom, or the pair, is on screen, once it is the only one in flight."""
    simulation = bench.simulation
    sides = range(bench.experiment.gun.atoms if simulation.in_flight == 1 else 0)
    return [place for side in sides for place in bench.places_of(simulation.tally.fired - 1, side)]
