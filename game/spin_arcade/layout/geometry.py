"""The size of each device and the places of its ports. A position is a device's centre; y runs down.

Every device here faces right. `mirror` turns those of a pair gun's left wing round.
"""

from typing import NamedTuple, TypeAlias

from ..physics.devices import Device

Point: TypeAlias = tuple[float, float]

SNAP = 0.5
# The space kept clear for a caption: above a counter, and below every other device.
CAPTION_HEIGHT = 0.6
# A wire leaves its exit level for this long, past the exit's lamp and shutter.
STUB_LENGTH = 0.9
_EXIT_OFFSETS = {"1/2": {"up": -0.5, "down": 0.5}, "1": {"up": -1.0, "zero": 0.0, "down": 1.0}}


class Box(NamedTuple):
    """A rectangle, in grid cells."""

    left: float
    top: float
    right: float
    bottom: float

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def contains(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom

    def overlaps(self, other: "Box") -> bool:
        share_columns = self.left < other.right and other.left < self.right
        return share_columns and self.top < other.bottom and other.top < self.bottom


def size(device: Device, spin: str) -> Point:
    """The width and height of `device` in grid cells. Spin 1 makes an analyzer taller."""
    if device.catches:
        return 3.2, 1.5
    if device.atoms == 2:
        return 3.0, 1.3
    return 2.0, len(device.exits(spin)) if device.splits else 1.7 if device.has_input else 1.3


def centre(device: Device) -> Point:
    """Where `device` stands, or the origin if it has no place yet."""
    return device.at or (0.0, 0.0)


def body(device: Device, spin: str) -> Box:
    """The box that `device` itself fills, at its size for `spin`."""
    (x, y), (width, height) = centre(device), size(device, spin)
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def input_point(device: Device, spin: str) -> Point:
    """The point at which wires enter `device`."""
    return body(device, spin).left, centre(device)[1]


def exit_point(device: Device, exit_name: str, spin: str) -> Point:
    """The point at which a wire leaves `device` by the exit `exit_name`."""
    return body(device, spin).right, centre(device)[1] + _EXIT_OFFSETS[spin].get(exit_name, 0.0)


def snapped(point: Point) -> Point:
    """The nearest place to `point` at which a device may stand."""
    return round(point[0] / SNAP) * SNAP, round(point[1] / SNAP) * SNAP
