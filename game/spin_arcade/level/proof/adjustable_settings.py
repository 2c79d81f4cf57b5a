"""The axes, angles and dials of a machine's devices, as arrays that hold many tries side by side."""

from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from ...physics.devices import AXES
from ...physics.spin import DIAL_PERIOD, UNIT_DIRECTIONS, Matrix, dimension, operator
from ..changes import Changes
from .wirings import Wiring, WiringSpace

# Indexed by device, then (axis, polar, azimuth, dial), then try. The last three are all in degrees.
Settings: TypeAlias = NDArray[np.float64]

_AXIS_NAMES = tuple(AXES)
# What each axis fixes. NaN leaves the angle to the player.
_POLAR = np.array([90, 90, 0, 90, np.nan])
_AZIMUTH = np.array([0, 90, 0, np.nan, np.nan])
_DEGREES_A_NOTCH = 360 / DIAL_PERIOD
_ROUND_STEPS = (90, 45, 15, 5)


class AdjustableSettings:
    """What the player may set in a wiring `space`. `rows` has each such device's row of settings."""

    def __init__(self, space: WiringSpace) -> None:
        self._space = space
        axes, free, own = [], [], []
        self.rows: dict[str, int] = {}
        for name, device in space.devices.items():
            turns, *numbers = (self._may_set(name, key) for key in ("axis", "polar", "azimuth", "time"))
            numbers = [turns or numbers[0], turns or numbers[1] or self._may_set(name, "angle"), numbers[2]]
            if not (device.axis and (turns or any(numbers))):
                continue
            self.rows[name] = len(self.rows)
            allowed = space.access.axes_for(device.kind) if turns else (device.axis,)
            # Sixty divides evenly among up to five axes.
            axes.append(np.resize([_AXIS_NAMES.index(axis) for axis in dict.fromkeys(allowed)], 60))
            free.append([True, *numbers])
            now = device.settings
            own.append(
                [0, now["polar"], now["azimuth"] + now["angle"], now.get("time", 0) * _DEGREES_A_NOTCH]
            )
        self._axes = np.reshape(axes, (-1, 60))
        self._free, self._own = np.reshape(free, (-1, 4, 1)).astype(bool), np.reshape(own, (-1, 4, 1))
        self._spin = np.array([operator(space.start.spin, way) for way in UNIT_DIRECTIONS.values()])

    def drawn(self, rng: Generator, tries: int, steps: tuple[int, ...] = _ROUND_STEPS) -> Settings:
        """Returns `tries` settings drawn by `rng`, each with its angles on one of the `steps`, in degrees."""
        step = rng.choice(steps, tries)
        settings = np.floor(rng.random((len(self.rows), 4, tries)) * 360 / step) * step
        settings[:, 0] = np.take_along_axis(self._axes, rng.integers(0, 60, (len(self.rows), tries)), 1)
        return np.where(self._free, settings, self._own)

    def nudges(self, rng: Generator, tries: int) -> Settings:
        """Returns `tries` random moves of the angles and dials, from a fraction of a degree to many."""
        moves = rng.normal(size=(len(self.rows), 4, tries)) * 60 / 100 ** rng.random(tries)
        moves[:, 0] = 0
        return np.where(self._free & (rng.random(moves.shape) < 0.7), moves, 0)

    def is_smooth(self, wiring: Wiring) -> bool:
        """Returns whether `wiring` has an angle or a dial to tune, and not only letters to choose."""
        return any(
            self._axes[row].max() >= len(UNIT_DIRECTIONS) or self._space.devices[name].has("time")
            for name in wiring.order
            if (row := self.rows.get(name)) is not None
        )

    def operators(self, wiring: Wiring, settings: Settings) -> dict[str, Matrix]:
        """Returns the matrices that `settings` give the devices of `wiring`, by exit, row, column and try."""
        names = [name for name in wiring.order if name in self.rows]
        axis, polar, azimuth, dial = settings[[self.rows[name] for name in names]].swapaxes(0, 1)
        fixed_polar, fixed_azimuth = _POLAR[axis.astype(int)], _AZIMUTH[axis.astype(int)]
        polar = np.radians(np.where(np.isnan(fixed_polar), polar, fixed_polar))
        azimuth = np.radians(np.where(np.isnan(fixed_azimuth), azimuth, fixed_azimuth))
        flat = np.sin(polar)
        way = np.array([flat * np.cos(azimuth), flat * np.sin(azimuth), np.cos(polar)], dtype=complex)
        size, found = dimension(self._space.start.spin), {}
        one = np.eye(size)[..., None]
        for number, name in enumerate(names):
            # The spin component has the eigenvalues 1, 0 and -1, so every function of it is a quadratic.
            spin = self._spin.transpose(1, 2, 0) @ way[:, number]
            square = one if size == 2 else np.einsum("ijt,jkt->ikt", spin, spin)
            if self._space.devices[name].splits:
                up = (square + spin) / 2
                found[name] = np.array([up, up - spin] if size == 2 else [up, one - square, up - spin])
            else:
                turn = np.radians(dial[number])
                found[name] = (one + (np.cos(turn) - 1) * square - 1j * np.sin(turn) * spin)[None]
        return found

    def changes(self, wiring: Wiring, settings: Settings, digits: int) -> Changes:
        """Returns what makes the start into `wiring` with one try's `settings`, rounded to `digits`."""
        space, changes = self._space, {}
        for name, targets in zip(wiring.order, wiring.targets, strict=True):
            device, exits = space.devices[name], space.exits[name]
            table: dict[str, Any] = {} if name in space.given else {"kind": device.kind}
            if name in self.rows:
                index, polar, azimuth, dial = settings[self.rows[name], :, 0].tolist()
                table["axis"] = axis = _AXIS_NAMES[int(index)]
                numbers = {key: (polar if key == "polar" else azimuth) % 360 for key in AXES[axis]}
                numbers |= {"time": dial % 360 / _DEGREES_A_NOTCH} if device.has("time") else {}
                table |= {
                    key: round(value, digits or None)
                    for key, value in numbers.items()
                    if self._may_turn(name, key)
                }
            table |= {
                key: to or "" for key, to in zip(exits, targets, strict=True) if to != device.target(key)
            }
            for key in ("watch", "blocked"):
                if switched := {exits[one[1]] for one in wiring.switches if one[::2] == (name, key)}:
                    table[key] = sorted(switched ^ getattr(device, key))
            changes[name] = table
        return {name: table for name, table in changes.items() if table}

    def _may_set(self, name: str, key: str) -> bool:
        return name not in self._space.given or self._space.access.is_open(name, key)

    def _may_turn(self, name: str, key: str) -> bool:
        return self._may_set(name, key) or (key != "time" and self._may_set(name, "axis"))
