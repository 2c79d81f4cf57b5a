"""The places that answer the player, and how the focus moves among them."""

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
    reach: FRect = field(default_factory=FRect)  # the part that the pointer can get at


def backing(widget_id: str, rect: FRect, drags: bool = False) -> Hotspot:
    """A surface that only keeps the pointer from what lies under it."""
    return Hotspot(widget_id, rect, focusable=False, drags=drags, cursor=pygame.SYSTEM_CURSOR_ARROW)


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
            aside = union.height - both.y if direction[0] else union.width - both.x
            costs[spot.id] = (
                offset.dot(direction) + 0.1 * abs(offset.cross(direction)) + 3 * max(0, aside + 10)
            )
    return min(costs, key=costs.__getitem__, default=focus)
