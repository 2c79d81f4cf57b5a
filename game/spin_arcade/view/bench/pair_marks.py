"""The number and the ring that mark both atoms of a pair. Nothing is ever drawn between the two."""

from collections.abc import Iterable

from pygame import FRect, Vector2

from ..boxes import centred
from ..canvas import SMALL, Canvas

_LEAST_ZOOM = 28  # on a smaller bench the numbers would bury the devices
_RING_RADIUS = 0.3  # cells
_BADGE_RADIUS = 12  # units


def draw_pair_mark(
    canvas: Canvas, serial: int, places: Iterable[Vector2], zoom: float, devices: list[FRect]
) -> None:
    """Mark one atom of the pair with this `serial` number, at each of the `places` where it is drawn.

    The mark follows from the order of firing alone, so it says nothing of how the atom will land.
    Its number stands aside from the `devices` that the atom is entering or leaving.
    """
    theme, radius = canvas.theme, max(8, _RING_RADIUS * zoom + 2)
    color = (theme.accent, theme.gold, theme.axes["n"], theme.text)[serial % 4]
    for place in places:
        canvas.circle(place, radius, None, color, 2)
        if zoom >= _LEAST_ZOOM:
            badge = place - (0, radius + 11)
            for box in centred(badge, 2 * _BADGE_RADIUS, 2 * _BADGE_RADIUS).collideobjectsall(devices):
                if place.x <= box.left + 1:
                    badge.x = box.left - _BADGE_RADIUS
                elif place.x >= box.right - 1:
                    badge.x = box.right + _BADGE_RADIUS
            canvas.circle(badge, _BADGE_RADIUS, color)
            canvas.text(str(serial % 99 + 1), badge, SMALL / canvas.text_scale, theme.background, bold=True)
