"""The number and the ring that both atoms of a pair wear. Nothing is ever drawn between the two."""

from collections.abc import Iterable

from pygame import FRect, Vector2

from ..canvas import SMALL, Canvas

_LEAST_ZOOM = 28  # on a smaller bench the numbers would bury the devices
_RING = 0.3  # its radius, in cells
_BADGE = 12  # its radius, in units


def draw_pair_mark(
    canvas: Canvas, serial: int, places: Iterable[Vector2], zoom: float, devices: list[FRect]
) -> None:
    """Mark one atom of the pair with this `serial` number, at each of the `places` where it is drawn.

    The mark follows from the order of firing alone, so it says nothing of how the atom will land.
    Its number stands aside from the `devices` that the atom is entering or leaving.
    """
    theme, radius = canvas.theme, max(8, _RING * zoom + 2)
    color = (theme.accent, theme.gold, theme.axes["n"], theme.text)[serial % 4]
    for place in places:
        canvas.circle(place, radius, None, color, 2)
        if zoom >= _LEAST_ZOOM:
            badge = place - (0, radius + 11)
            for box in FRect(badge, (0, 0)).inflate(2 * _BADGE, 2 * _BADGE).collideobjectsall(devices):
                if place.x <= box.left + 1:
                    badge.x = box.left - _BADGE
                elif place.x >= box.right - 1:
                    badge.x = box.right + _BADGE
            canvas.circle(badge, _BADGE, color)
            canvas.text(str(serial % 99 + 1), badge, SMALL / canvas.text_scale, theme.background, bold=True)
