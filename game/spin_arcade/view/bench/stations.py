"""The two stations of a pair bench: a platform under each wing, and its name."""

from pygame import FRect

from ...layout.mirror import SIDES
from ..canvas import Canvas
from ..theme import faded, mix

_PLAIN_NAMES = {"Left": "Left station", "Right": "Right station"}


def draw_platform(pen: Canvas, rect: FRect) -> None:
    """Draw a station's platform in `rect`, in device units."""
    theme = pen.theme
    pen.box(rect, faded(theme.wire, 0.1), mix(theme.backlight, theme.wire, 0.7), 24, 2)


def draw_name(canvas: Canvas, title: str, wing: str, room: FRect, size: float) -> FRect:
    """Write the `title` of a `wing`'s station in the middle of its `room`. Returns what that took."""
    theme, name = canvas.theme, _PLAIN_NAMES.get(title, title)
    plate = FRect(0, 0, canvas.text_width(name, size, bold=True) + 1.4 * size, canvas.line_height(size) + 4)
    # A name that is too long runs on towards the gun, where the floor is free.
    plate.center = room.centerx - SIDES[wing] * max(0, plate.width - room.width) / 2, room.centery
    canvas.box(plate, theme.raised, theme.wire, plate.height / 2)
    canvas.text(name, plate.center, size, bold=True)
    return plate
