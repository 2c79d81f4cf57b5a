"""The room a device needs: its body, its caption and the stubs of its exits."""

from collections.abc import Iterable

from ..physics.devices import Device
from .geometry import CAPTION_HEIGHT, STUB_LENGTH, Box, body


def footprint(device: Device, spin: str) -> Box:
    """The box that must stay clear for `device`, at its size for `spin`."""
    left, top, right, bottom = body(device, spin)
    if device.catches:
        return Box(left, top - CAPTION_HEIGHT, right, bottom)
    behind = STUB_LENGTH if device.atoms == 2 else 0.0
    return Box(left - behind, top, right + STUB_LENGTH, bottom + CAPTION_HEIGHT)


def enclosing(boxes: Iterable[Box]) -> Box:
    """The smallest box that holds all `boxes`."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))
