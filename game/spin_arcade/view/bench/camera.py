"""Maps grid cells to the screen, and glides when it moves."""

import math

from pygame import FRect, Vector2

from ...layout.geometry import Box, Point
from ..canvas import Place
from .parts import as_rect, middle

# Zoom is in screen units a cell.
_ZOOMS = (4.0, 140.0)
_MARGIN = 0.3
# A bench that still fits stays as it is, unless it could be this many times as large.
_LEAST_GAIN_TO_REFIT = 1.15
# A bench that shrank to make way for something grows back once it could be this many times as large.
_LEAST_GAIN_TO_REGROW = 1.5
# The frame's height may change by this many units, as when a card appears, before the bench is refitted.
_HEIGHT_TOLERANCE = 60
# A bench may grow this far below its frame, so that not every new part moves the view.
_OVERHANG = 40
# A close-up magnifies by this much, up to a zoom, and keeps so many cells in sight around its subject.
_CLOSE_UP, _CLOSEST, _CLOSE_UP_MARGIN = 1.7, 108.0, 1.2
# How quickly it glides, in 1/seconds. A hall is watching a close-up, so that moves gently.
_BRISK, _GENTLE = 13.0, 3.5


class Camera:
    """It follows the bench by itself until the player pans or zooms, and again after `refit`.

    Given a rectangle that it `stays_within`, it leaves a bench alone while that fits there, and otherwise
    moves it as little as it can.
    """

    def __init__(self) -> None:
        self.zoom = self.goal_zoom = 56.0
        self.largest_fit = 76.0
        self.stays_within: FRect | None = None
        self.spare = (0.0, 0.0)  # units left free above and below the bench, as far as that costs it no size
        self._origin, self._goal_origin = Vector2(), Vector2()
        self._frame = FRect()
        self._follows_bench = True
        self._wants_fit = True
        self._jump = True  # go straight to the goal, without gliding
        self._reframed = False
        self._subject: Box | None = None
        self._glide_rate = _BRISK

    @property
    def moving(self) -> bool:
        return (self.zoom, self._origin) != (self.goal_zoom, self._goal_origin)

    @property
    def is_at_rest(self) -> bool:
        """Whether the bench has been fitted, and stands where it is going to stay."""
        return not (self.moving or self._wants_fit or self._jump)

    @property
    def room_to_grow(self) -> FRect | None:
        """The cells that the bench may grow into without moving the view, unless it is about to move."""
        if self._wants_fit or self._jump:
            return None
        room = self.stays_within or FRect(self._frame.topleft, Vector2(self._frame.size) + (0, _OVERHANG))
        return FRect((room.topleft - self._goal_origin) / self.goal_zoom, Vector2(room.size) / self.goal_zoom)

    def to_screen(self, point: Point) -> Vector2:
        return self._origin + Vector2(point) * self.zoom

    def to_cells(self, place: Place) -> Point:
        x, y = (Vector2(place) - self._origin) / self.zoom
        return x, y

    def rect_of(self, box: Box) -> FRect:
        size = ((box.right - box.left) * self.zoom, (box.bottom - box.top) * self.zoom)
        return FRect(self.to_screen((box.left, box.top)), size)

    def cells_of(self, rect: FRect) -> FRect:
        return FRect(self.to_cells(rect.topleft), Vector2(rect.size) / self.zoom)

    def refit(self, jump: bool = False) -> None:
        self._follows_bench = self._wants_fit = True
        self._jump |= jump

    def close_up(self, subject: Box | None) -> None:
        """Zoom in on `subject`; call it again whenever that moves. None goes back to the whole bench."""
        if subject or self._subject:
            self._subject, self._glide_rate = subject, _GENTLE
            self.refit()

    def fitting_zoom(self, bounds: Box, frame: FRect) -> float:
        whole = as_rect(bounds.grown(_MARGIN))
        return max(0.01, min(self.largest_fit, frame.width / whole.width, frame.height / whole.height))

    def will_fit(self, frame: FRect) -> bool:
        """Whether the bench is about to be fitted afresh into `frame`."""
        grown = frame.height - self._frame.height > _HEIGHT_TOLERANCE
        return self._follows_bench and (self._is_urgent(frame) or grown)

    def _is_urgent(self, frame: FRect) -> bool:
        return self._wants_fit or (frame != self._frame and (self._jump or frame.width != self._frame.width))

    def follow(self, bounds: Box, frame: FRect, steady_in: FRect | None = None) -> None:
        """Fit the bench's `bounds` into `frame` when that changes much, or when the bench outgrows it.

        While the player points at the bench, it keeps still for as long as it lies within `steady_in`.
        """
        corner = self._goal_origin + Vector2(bounds.left, bounds.top) * self.goal_zoom
        size = Vector2(bounds.right - bounds.left, bounds.bottom - bounds.top)
        bench, old = FRect(corner, size * self.goal_zoom), self._frame
        urgent = self._is_urgent(frame)
        growth = frame.height - old.height
        # A card that has just appeared must not cover a bench that is kept clear of cards.
        tolerated = -1 < growth <= _HEIGHT_TOLERANCE if self.stays_within else growth > -_HEIGHT_TOLERANCE
        if steady_in and not urgent and steady_in.contains(bench) and tolerated:
            return
        if self._follows_bench and self.stays_within and not urgent and growth <= _HEIGHT_TOLERANCE:
            zoom = self.fitting_zoom(bounds, self.stays_within)
            if zoom > self.goal_zoom * _LEAST_GAIN_TO_REGROW:
                self.goal_zoom = zoom
                self._goal_origin = self.stays_within.center - Vector2(middle(bounds)) * zoom
            else:
                self._slide_into(bench, self.stays_within)
        elif self._follows_bench:
            zoom = self.fitting_zoom(bounds, frame)
            if urgent or self._is_worth_refitting(bench, frame, zoom):
                self.goal_zoom = zoom
                self._goal_origin = frame.center - (size / 2 + (bounds.left, bounds.top)) * zoom
                slack = max(0.0, frame.height - (size.y + 2 * _MARGIN) * zoom)
                above = min(self.spare[0], slack)
                self._goal_origin.y += (above - min(self.spare[1], slack - above)) / 2
                if self._subject:
                    self._frame_subject(self._subject, bounds, frame)
        self._reframed |= frame != old
        self._frame, self._wants_fit = frame.copy(), False
        if self._jump:
            self._finish_glide()

    def _is_worth_refitting(self, bench: FRect, frame: FRect, fitting_zoom: float) -> bool:
        room = frame.inflate(2, 2)
        if frame == self._frame:
            room.height += _OVERHANG
            return not room.contains(bench)
        resized = abs(frame.height - self._frame.height) > _HEIGHT_TOLERANCE
        return resized or fitting_zoom > self.goal_zoom * _LEAST_GAIN_TO_REFIT or not room.contains(bench)

    def pan(self, offset: Place, glide: bool = False) -> None:
        self._follows_bench, self._glide_rate = False, _BRISK
        self._goal_origin = self._goal_origin + offset
        if not glide:
            self._origin = self._origin + offset

    def zoom_by(self, factor: float, about: Place | None = None) -> None:
        fixed = Vector2(about or self._frame.center)
        zoom = min(_ZOOMS[1], max(min(_ZOOMS[0], self.goal_zoom), self.goal_zoom * factor))
        self._goal_origin = fixed + (self._goal_origin - fixed) * zoom / self.goal_zoom
        self.goal_zoom, self._follows_bench = zoom, False

    def bring_into_view(self, rect: FRect) -> None:
        if not self.moving and not self._frame.inflate(40, 40).contains(rect):
            self.pan(Vector2(rect.clamp(self._frame).center) - rect.center, glide=True)

    def keep_in_view(self, box: Box) -> None:
        """Show a new `box` of the bench, even after the player has moved the view."""
        if not self._follows_bench:
            self.bring_into_view(self.rect_of(box))

    def update(self, seconds: float, calm: bool) -> None:
        pull = 1 - math.exp(-self._glide_rate * min(seconds, 0.05))
        self.zoom += (self.goal_zoom - self.zoom) * pull
        self._origin = self._origin.lerp(self._goal_origin, pull)
        zoom_is_near = abs(self.zoom / self.goal_zoom - 1) < 0.001
        if calm or (zoom_is_near and self._origin.distance_to(self._goal_origin) < 0.6):
            self._finish_glide()
        # A jump lasts for as long as a new scene is still finding its layout.
        self._jump &= self._wants_fit or self._reframed
        self._reframed = False

    def _slide_into(self, bench: FRect, room: FRect) -> None:
        """Slide the `bench` into `room`, and shrink it only if sliding is not enough."""
        if room.inflate(2, 2).contains(bench):
            return
        scale = max(0.01 / self.goal_zoom, min(1, room.width / bench.width, room.height / bench.height))
        place = bench.scale_by(scale).clamp(room)
        self._goal_origin = place.topleft + (self._goal_origin - bench.topleft) * scale
        self.goal_zoom *= scale

    def _frame_subject(self, subject: Box, bounds: Box, frame: FRect) -> None:
        """Zoom in on `subject` and centre it, but show no empty floor beyond the bench's ends."""
        room = min(
            frame.width / (subject.right - subject.left + 2 * _CLOSE_UP_MARGIN),
            frame.height / (subject.bottom - subject.top + 2 * _CLOSE_UP_MARGIN),
        )
        zoom = self.goal_zoom = max(self.goal_zoom, min(self.goal_zoom * _CLOSE_UP, _CLOSEST, room))
        sight = FRect(0, 0, frame.width / zoom, frame.height / zoom)
        sight.center = middle(subject)
        sight.clamp_ip(as_rect(bounds).inflate(2 * _MARGIN, 2 * _MARGIN))
        self._goal_origin = frame.center - Vector2(sight.center) * zoom

    def _finish_glide(self) -> None:
        self._glide_rate = _BRISK
        self.zoom, self._origin = self.goal_zoom, self._goal_origin.copy()
