"""The places that take input, and how the focus moves among them."""

from dataclasses import dataclass, field

import pygame
from pygame import FRect, Vector2


@dataclass(slots=True)
class Hotspot:
    """A `rect` that takes input under an `id`. `tip` shows when the pointer rests on it."""

    id: str
    rect: FRect
    tip: str = ""
    focusable: bool = True
    pointable: bool = True
    drags: bool = False  # a drag is its own gesture, not a click and not a scroll
    takes_text: bool = False
    keeps_focus: bool = False  # pressing it leaves the focus where it was
    cursor: int = pygame.SYSTEM_CURSOR_HAND
    name: str = ""  # for a screen reader, where the words on it will not do; a change is said again
    reach: FRect = field(default_factory=FRect)  # the part of `rect` that is not clipped away


def backing(widget_id: str, rect: FRect, drags: bool = False) -> Hotspot:
    """A hotspot that does nothing but keep the pointer from what lies under it."""
    return Hotspot(widget_id, rect, focusable=False, drags=drags, cursor=pygame.SYSTEM_CURSOR_ARROW)


def snap_to_control(hotspots: dict[str, Hotspot], place: Vector2, least: float) -> Vector2:
    """Move a finger's `place` onto a control that it just missed, as if each were `least` across.

    A place that is on a control stays there, and a control that something covers is not reached.
    """

    def on_top(point: Vector2) -> Hotspot | None:
        return next((spot for spot in reversed(hotspots.values()) if spot.reach.collidepoint(point)), None)

    if (under := on_top(place)) and under.cursor != pygame.SYSTEM_CURSOR_ARROW:
        return place
    points = []
    for spot in hotspots.values():
        rect = spot.reach
        grown = rect.inflate(max(0, least - rect.width), max(0, least - rect.height))
        if rect and spot.cursor != pygame.SYSTEM_CURSOR_ARROW and grown.collidepoint(place):
            # Well inside the edge, so that rounding cannot put it out again.
            point = Vector2(FRect(place - (2, 2), (4, 4)).clamp(rect).center)
            if on_top(point) is spot:
                points.append(point)
    return min(points, key=place.distance_to, default=place)


def next_in_order(hotspots: dict[str, Hotspot], focus: str | None, backwards: bool = False) -> str | None:
    """The id that Tab moves to from `focus`, or None if none of `hotspots` takes the focus."""
    order = [spot.id for spot in hotspots.values() if spot.focusable][:: -1 if backwards else 1]
    if not order:
        return None
    return order[(order.index(focus) + 1) % len(order)] if focus in order else order[0]


def neighbour(hotspots: dict[str, Hotspot], focus: str | None, direction: tuple[int, int]) -> str | None:
    """The nearest focusable place in a direction, preferring those straight ahead."""
    current = hotspots.get(focus or "")
    if current is None or not current.focusable:
        return next_in_order(hotspots, None)
    costs = {}
    for spot in hotspots.values():
        offset = Vector2(spot.rect.center) - current.rect.center
        if spot.focusable and offset.dot(direction) > 4:
            union, both = spot.rect.union(current.rect), Vector2(spot.rect.size) + current.rect.size
            gap = union.height - both.y if direction[0] else union.width - both.x
            sideways = abs(offset.cross(direction))
            costs[spot.id] = offset.dot(direction) + 0.1 * sideways + 3 * max(0, gap + 10)
    return min(costs, key=costs.__getitem__, default=focus)
