"""Turns the page's mouse, pen and fingers into pygame's events."""

import math
from collections.abc import Callable, Iterator

import pygame
from pygame import Vector2
from pygame.event import Event

from .bridge import PageEvent

POINTER_EVENTS = ("move", "down", "up", "leave", "wheel")
# A mouse's wheel sends a notch at once, and a touchpad sends many small steps.
_PIXELS_PER_NOTCH = 50
_PIXELS_TO_DOUBLE_ZOOM = 100
_LARGEST_ZOOM_STEP = 25
# A finger rolls by a few of the page's pixels as it taps.
_TAP_WOBBLE_PIXELS = 8


class Pointers:
    """Follows the pointers. One finger is a mouse; two pinch, and press nothing until both have lifted.

    `aim` turns the place where a finger lands into the place that it means to press.
    """

    def __init__(self, aim: Callable[[Vector2], Vector2]) -> None:
        self._aim = aim
        self._tap: tuple[Vector2, Vector2] | None = None
        self._fingers: dict[int, Vector2] = {}
        self._pinching = False
        self._scrolled = 0.0

    def events(self, raw: PageEvent, density: float) -> Iterator[Event]:
        """Yields the events for `raw`, on a picture with `density` pixels to each of the page's."""
        kind, at = raw["type"], Vector2(raw["x"], raw["y"])
        if kind == "wheel":
            yield from self._wheel(raw, at * density)
            return
        if raw["touch"]:
            pinched = self._pinching
            yield from self._follow_finger(kind, raw["id"], at, density)
            if (pinched or self._pinching) and kind != "leave":
                return
            at = self._steadied(kind, at)
        if kind == "leave":
            # A lifted finger leaves too, or it would go on pointing at whatever comes to lie there.
            yield Event(pygame.WINDOWLEAVE)
            return
        yield Event(pygame.MOUSEMOTION, pos=at * density)
        if kind != "move":
            change = pygame.MOUSEBUTTONDOWN if kind == "down" else pygame.MOUSEBUTTONUP
            yield Event(change, pos=at * density, button=raw["button"] + 1)

    def _steadied(self, kind: str, at: Vector2) -> Vector2:
        """A finger stays on the place that it aimed at until it clearly moves."""
        if kind == "down":
            self._tap = at, self._aim(at)
        elif self._tap and at.distance_to(self._tap[0]) > _TAP_WOBBLE_PIXELS:
            self._tap = None
        return self._tap[1] if self._tap else at

    def _follow_finger(self, kind: str, finger: int, at: Vector2, density: float) -> Iterator[Event]:
        fingers = self._fingers
        if kind == "down":
            fingers[finger] = at
            if len(fingers) > 1:
                self._pinching = True
                # This ends the first finger's press without a click.
                yield Event(pygame.WINDOWFOCUSLOST)
        elif kind != "move":
            fingers.pop(finger, None)
            self._pinching &= bool(fingers)
        elif finger in fingers:
            before, fingers[finger] = fingers[finger], at
            if len(fingers) == 2:
                (other,) = (place for number, place in fingers.items() if number != finger)
                zoom = max(1.0, at.distance_to(other)) / max(1.0, before.distance_to(other))
                middle, slide = (at + other) / 2 * density, (at - before) / 2 * density
                yield Event(pygame.MULTIGESTURE, pos=middle, zoom=zoom, slide=slide)

    def _wheel(self, raw: PageEvent, at: Vector2) -> Iterator[Event]:
        pixels = -raw["pixels"]
        if raw["ctrl"]:
            # This is how a browser reports a pinch on a touchpad.
            step = math.copysign(min(abs(pixels), _LARGEST_ZOOM_STEP), pixels)
            zoom = 2 ** (step / _PIXELS_TO_DOUBLE_ZOOM)
            yield Event(pygame.MULTIGESTURE, pos=at, zoom=zoom, slide=Vector2())
            return
        self._scrolled = pixels + (self._scrolled if self._scrolled * pixels > 0 else 0)
        if abs(self._scrolled) >= _PIXELS_PER_NOTCH:
            self._scrolled = 0
            yield Event(pygame.MOUSEWHEEL, pos=at, y=1 if pixels > 0 else -1)
