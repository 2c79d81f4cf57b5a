"""Finds one wire's way past a few obstacles."""

import math
from collections.abc import Iterator
from functools import lru_cache
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import curves
from .curves import EAST, WEST, Polygon, Pose, bend_between, crosses, enters, extent, rounded
from .geometry import Box, Point

LANE_SPACING = 0.4
_CLEARANCE = 0.3
_RETURN_GAP = 1.3
_MOST_TRIES = 600
_CROSSING_COST = 4.0
# Above 1, the search heads for the goal and settles for a slightly longer way.
_ESTIMATE_WEIGHT = 1.4


class WireLane(NamedTuple):
    """A long level stretch of wire."""

    y: float
    left: float
    right: float

    def lies_on(self, other: "WireLane") -> bool:
        shared = min(self.right, other.right) - max(self.left, other.left)
        return abs(self.y - other.y) < LANE_SPACING * 0.7 and shared > 1


class Request(NamedTuple):
    """All that decides a wire's shape, apart from what is in its way. `start` is the end of its stub."""

    exit: Point
    start: Point
    end: Point
    own_boxes: tuple[Box, ...] = ()
    nesting: float = 0.0  # a sideways offset, so that the wires of one device turn side by side
    bow_middle: float = 0.0  # the mean height of the exits of an interferometer's arms
    bulge: float = 0.0  # how far this arm swings out from that height
    bundled: bool = False  # whether it is one of several such arms
    # The other wires of the same device, as straight lines. A detour would rather not cross them.
    siblings: tuple[tuple[Point, Point], ...] = ()


class Route:
    """One way to draw the wire of `request`, through the corners in `hops`."""

    def __init__(self, request: Request, hops: list[Polygon]) -> None:
        self.exit, self.hops = request.exit, hops
        self.outline = [point for polygon in hops for point in rounded(polygon, 2)]
        self.extent = extent(self.outline)
        self.lanes = [
            WireLane(ay, min(ax, bx), max(ax, bx))
            for (ax, ay), (bx, by) in pairwise(self.outline)
            if abs(ay - by) < 0.05 and abs(ax - bx) > 1
        ]


@lru_cache(maxsize=2048)
def curve_of(route: Route) -> NDArray[np.float64]:
    """Closely spaced points along `route`, with its corners rounded."""
    points = (point for polygon in route.hops for point in rounded(polygon, 12))
    return curves.evenly_spaced_points([route.exit, *points])


@lru_cache(maxsize=8192)
def find_route(request: Request, boxes: tuple[Box, ...], lanes: tuple[WireLane, ...]) -> Route | None:
    """A smooth way that stays out of the boxes and beside the lanes, if one is found soon."""
    boxes = (*request.own_boxes, *boxes)
    for hops in _simple_routes(request, boxes, lanes):
        if all(_is_clear(polygon, boxes) for polygon in hops):
            return Route(request, hops)
    found = _search(request, boxes, lanes)
    return Route(request, found) if found else None


def route_ignoring_obstacles(request: Request) -> Route:
    """A route that ignores obstacles, for devices that are piled on one another."""
    (ax, ay), (bx, by) = request.start, request.end
    return Route(request, [((ax, ay), (ax + 0.5, ay), (bx - 0.7, by), (bx, by))])


def _simple_routes(
    request: Request, boxes: tuple[Box, ...], lanes: tuple[WireLane, ...]
) -> Iterator[list[Polygon]]:
    start, end = Pose(*request.start, EAST), Pose(*request.end, EAST)
    if direct := bend_between(start, end, request.nesting):
        for share in (1.0, 0.75) if request.bulge else ():
            yield [curves.interferometer_arm(start[:2], end[:2], request.bow_middle, request.bulge * share)]
        yield [direct]
        return
    # A backward wire returns halfway between its two devices, or in the nearest free lane.
    edges = sorted(y for box in request.own_boxes for y in (box.top, box.bottom)) or [start.y, end.y]
    middle = (edges[len(edges) // 2 - 1] + edges[len(edges) // 2]) / 2
    onward = 1 if end.y > start.y else -1
    if request.bundled:
        # Close to the source, arms find the same lane free and stay together.
        source = request.own_boxes[0]
        middle = max(source.top - _RETURN_GAP, min(middle, source.bottom + _RETURN_GAP))
    shift = request.nesting * onward
    heights = [_free_height(lanes, middle + shift, onward)]
    for box in boxes:
        for y, side in ((box.top, -1), (box.bottom, 1)):
            heights.append(_free_height(lanes, y + side * 0.9 + shift, side))
    for y in sorted(heights, key=lambda y: abs(y - shift - middle)):
        turn = Pose(start.x, y, WEST)
        out, back = bend_between(start, turn, request.nesting), bend_between(turn, end, request.nesting)
        if out and back and (y - start.y) * (end.y - y) > 0:
            yield [out, back]


def _free_height(lanes: tuple[WireLane, ...], y: float, direction: int) -> float:
    for lane in sorted(lanes, reverse=direction < 0):
        if abs(lane.y - y) < LANE_SPACING * 0.9:
            y = lane.y + direction * LANE_SPACING
    return y


def _is_clear(polygon: Polygon, boxes: tuple[Box, ...]) -> bool:
    near = list(filter(extent(polygon).overlaps, boxes))
    outline = rounded(polygon, 2) if near else []
    return not any(enters(outline, box) for box in near)


def _search(request: Request, boxes: tuple[Box, ...], lanes: tuple[WireLane, ...]) -> list[Polygon] | None:
    """A* between the corners of the boxes. Wires double back only when they must."""
    # The outer arm of an interferometer passes wider, so that the arms do not pinch together.
    wider = _CLEARANCE + LANE_SPACING * 1.5
    clearance = {side: wider if request.bulge * side > 0 else _CLEARANCE for side in (-1, 1)}
    corners = [
        (x, _free_height(lanes, y + side * clearance[side], side))
        for box in boxes
        for y, side in ((box.top, -1), (box.bottom, 1))
        for x in (box.left, box.right)
    ]
    ahead = [Pose(x, y, EAST) for x, y in corners if request.start[0] < x < request.end[0]]
    back = [Pose(x, y, WEST) for x, y in corners]
    anywhere = back + [Pose(x, y, EAST) for x, y in corners]
    return _best_way(request, ahead or back, boxes) or _best_way(request, anywhere, boxes)


def _best_way(request: Request, poses: list[Pose], boxes: tuple[Box, ...]) -> list[Polygon] | None:
    """The shortest chain of curves through `poses` that clears the `boxes`, found by an A* search.

    Checking a curve against the boxes is slow, so it is done only when the curve leaves the queue.
    """
    start, end = Pose(*request.start, EAST), Pose(*request.end, EAST)
    remaining = {pose: _ESTIMATE_WEIGHT * _cost(pose, end) for pose in poses} | {end: 0.0}
    ways: dict[Pose, list[Polygon]] = {start: []}
    queue: list[tuple[float, float, Pose, Pose, Polygon]] = []

    def leave(here: Pose, spent: float) -> None:
        for there, estimate in remaining.items():
            if there.heading != here.heading or (there.x - here.x) * here.heading > 0:
                total = spent + _cost(here, there)
                heappush(queue, (total + estimate, total, here, there, ()))

    leave(start, 0.0)
    tries = 0
    while queue and tries < _MOST_TRIES:
        priority, spent, here, there, polygon = heappop(queue)
        if there in ways:
            continue
        if not polygon:
            tries += 1
            if polygon := _clear_hop(here, there, request.nesting, boxes):
                penalty = _CROSSING_COST * sum(crosses(polygon, chord) for chord in request.siblings)
                heappush(queue, (priority + penalty, spent + penalty, here, there, polygon))
            continue
        ways[there] = [*ways[here], polygon]
        if there == end:
            return ways[end]
        del remaining[there]
        leave(there, spent)
    return None


def _clear_hop(here: Pose, there: Pose, nesting: float, boxes: tuple[Box, ...]) -> Polygon:
    for tight in (False,) if here.heading == there.heading else (False, True):
        polygon = bend_between(here, there, nesting, tight)
        if polygon and _is_clear(polygon, boxes):
            return polygon
    return ()


def _cost(here: Pose, there: Pose) -> float:
    """Length, plus a price for each bend and for steepness."""
    run, rise = (there.x - here.x) * here.heading, abs(there.y - here.y)
    if here.heading != there.heading:
        return abs(run) + rise + 3
    if run <= 0:
        return -run + rise + 6
    return math.hypot(run, rise) + min(rise / run, 2.0) * 0.6 + (0.2 if rise else 0.0)
