"""The curve of every wire: level at both ends, around the devices, and clear of other wires."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from .curves import enters
from .detours import LANE_SPACING, Request, Route, WireLane, curve_of, find_route, route_ignoring_obstacles
from .footprint import footprint
from .geometry import STUB_LENGTH, Box, Point, centre, exit_point, input_point
from .mirror import LEFT, RIGHT, facing, footprint_of, mirrored, mirrored_wire, point_facing

_MARGIN = 0.12
_MOST_ROUNDS = 12
_MOST_SIDESTEPS = 3
# Obstacles considered in all. In a tangle that uses this up, the longest wires cut straight across.
_OBSTACLE_BUDGET = 2500


def route_wires(experiment: Experiment) -> dict[Wire, NDArray[np.float64]]:
    """A read-only (n, 2) line of evenly spaced points for each wire, from its exit to its target's input."""
    curves: dict[Wire, NDArray[np.float64]] = {}
    for way, seen, requests in _by_side(experiment, experiment.wires):
        router = _WireRouter([footprint_of(seen, name) for name in seen.devices])
        # Short wires go first, so that longer ones pass outside them.
        by_length = sorted(requests.items(), key=lambda item: abs(item[1].end[0] - item[1].start[0]))
        curves |= {wire: _curve(router.lay(request), way) for wire, request in by_length}
    return {wire: curves[wire] for wire in experiment.wires}


def sketch_wires(experiment: Experiment, names: Collection[str]) -> dict[Wire, NDArray[np.float64]]:
    """Quick lines for the wires of the devices `names`, which avoid only the devices at their own ends."""
    wires = [wire for wire in experiment.wires if wire.source in names or wire.target in names]
    return {
        wire: _sketch(request, way)
        for way, _, requests in _by_side(experiment, wires)
        for wire, request in requests.items()
    }


def free_curve(start: Point, end: Point, way: int = RIGHT) -> NDArray[np.float64]:
    """The points of a wire being dragged from `start`, which faces this `way`, to `end`, over any device."""
    start, end = point_facing(start, way), point_facing(end, way)
    return _sketch(Request(start, _stub_end(start, end), end), way)


def _by_side(
    experiment: Experiment, wires: Iterable[Wire]
) -> Iterator[tuple[int, Experiment, dict[Wire, Request]]]:
    """Each way that `wires` run, the experiment seen so that they run right, and their requests there."""
    sides = defaultdict(list)
    for wire in wires:
        sides[facing(experiment, wire.source, wire.exit)].append(wire)
    for way, own in sides.items():
        seen = mirrored(experiment, way)
        requests = _requests(seen, {wire.source for wire in own})
        yield way, seen, {wire: requests[mirrored_wire(wire, way)] for wire in own}


def _sketch(request: Request, way: int) -> NDArray[np.float64]:
    return _curve(find_route(request, (), ()) or route_ignoring_obstacles(request), way)


def _curve(route: Route, way: int) -> NDArray[np.float64]:
    return _mirrored_curve(route) if way == LEFT else curve_of(route)


@lru_cache(maxsize=1024)
def _mirrored_curve(route: Route) -> NDArray[np.float64]:
    curve = curve_of(route) * (-1, 1)
    curve.flags.writeable = False
    return curve


class _WireRouter:
    """Routes wires one after another, around the devices' `boxes` and beside the wires already laid."""

    def __init__(self, boxes: list[Box]) -> None:
        self._boxes = boxes
        # Signed so that one comparison finds the boxes that overlap an area.
        self._edges = (np.array(boxes) * (1, 1, -1, -1) - _MARGIN).T.copy()
        self._budget_left = _OBSTACLE_BUDGET
        self._lanes: defaultdict[int, list[WireLane]] = defaultdict(list)

    def lay(self, request: Request) -> Route:
        """Route around only what earlier tries ran into, so a distant device never spoils the cache."""
        boxes: tuple[Box, ...] = ()
        lanes: tuple[WireLane, ...] = ()
        best = clear = None
        sidesteps = 0
        for _ in range(_MOST_ROUNDS):
            self._budget_left -= len(boxes) + len(lanes) // 2
            route = find_route(request, boxes, lanes) if self._budget_left > 0 or not best else None
            if route is None:
                break
            best = route
            if crossed := _boxes_crossed(route, request, self._boxes_in(route.extent)):
                boxes += crossed
                continue
            clear = route
            shared = tuple(lane for lane in self._lanes_under(route) if lane not in lanes)
            if not shared or sidesteps == _MOST_SIDESTEPS:
                break
            lanes, sidesteps = lanes + shared, sidesteps + 1
        route = clear or best or route_ignoring_obstacles(request)
        for lane in route.lanes:
            self._lanes[round(lane.y)].append(lane)
        return route

    def _boxes_in(self, area: Box) -> tuple[Box, ...]:
        limits = np.array(((area.right,), (area.bottom,), (-area.left,), (-area.top,)))
        inside = np.flatnonzero((self._edges < limits).all(axis=0))
        return tuple([self._boxes[index] for index in inside.tolist()])

    def _lanes_under(self, route: Route) -> list[WireLane]:
        return [
            other
            for lane in route.lanes
            for row in {round(lane.y - LANE_SPACING), round(lane.y + LANE_SPACING)}
            for other in self._lanes[row]
            if lane.lies_on(other)
        ]


@lru_cache(maxsize=8192)
def _boxes_crossed(route: Route, request: Request, near: tuple[Box, ...]) -> tuple[Box, ...]:
    """The boxes that the route runs through. One that covers an end of the wire cannot be avoided."""
    crossed = []
    for box in near:
        for obstacle in (box.grown(_MARGIN), box.grown(-0.01)):
            if not any(map(obstacle.contains, (request.exit, request.start, request.end))):
                if box not in request.own_boxes and enters(route.outline, obstacle):
                    crossed.append(obstacle)
                break
    return tuple(crossed)


def _stub_end(start: Point, end: Point) -> Point:
    """Where the level stub from `start` ends. It is cut short for a target just ahead, to avoid a loop."""
    gap, rise = end[0] - start[0], abs(end[1] - start[1])
    squeezed = gap >= 1 or gap > rise / 2
    return start[0] + (min(STUB_LENGTH, max(gap - 0.5, 0.0)) if squeezed else STUB_LENGTH), start[1]


def _requests(experiment: Experiment, sources: Collection[str]) -> dict[Wire, Request]:
    """What the router needs to know about each wire that runs to the right from one of `sources`."""
    outgoing: defaultdict[str, list[Wire]] = defaultdict(list)
    feeders: defaultdict[str | None, list[str]] = defaultdict(list)
    for wire in experiment.wires:
        if wire.exit != "left":
            outgoing[wire.source].append(wire)
            feeders[wire.target].append(wire.source)
    wired = (name for name in list(outgoing) if name in sources)
    return dict(pair for name in wired for pair in _requests_from(experiment, name, outgoing, feeders))


def _requests_from(
    experiment: Experiment, source: str, outgoing: dict[str, list[Wire]], feeders: dict[str | None, list[str]]
) -> Iterator[tuple[Wire, Request]]:
    devices, spin = experiment.devices, experiment.spin
    wires, box = outgoing[source], footprint(devices[source], spin)
    exits = {wire: exit_point(devices[source], wire.exit, spin) for wire in wires}
    onward = {wire: _reached_through_magnets(experiment, outgoing, str(wire.target)) for wire in wires}
    ends = {wire: input_point(devices[str(wire.target)], spin) for wire in wires}
    for wire, exit_at in exits.items():
        end = ends[wire]
        start = _stub_end(exit_at, end)
        own = (box._replace(right=start[0]), footprint(devices[str(wire.target)], spin))
        nesting = (exit_at[1] - centre(devices[source])[1]) * (-0.5 if end[1] > start[1] else 0.5)
        arms = [exits[other][1] for other in wires if wire.target in onward[other]]
        middle = sum(arms) / len(arms)
        bulge = _bulge(start[1] - middle, end[0] - start[0]) * (0.6 if wire.exit == "zero" else 1)
        others = (devices[name] for name in feeders[wire.target] if name != source)
        if bulge and any((centre(other)[1] - start[1]) * bulge > 0 for other in others):
            bulge = 0.0  # A nested arm would swing out across the arm of the interferometer around it.
        siblings = [((start[0], exits[other][1]), ends[other]) for other in wires if ends[other] != end]
        yield wire, Request(exit_at, start, end, own, nesting, middle, bulge, len(arms) > 1, tuple(siblings))


def _reached_through_magnets(experiment: Experiment, outgoing: dict[str, list[Wire]], name: str) -> set[str]:
    """A device and, if it is a magnet, what follows it up to the next device that is not."""
    reached = {name}
    while experiment.devices[name].in_line and outgoing[name]:
        name = str(outgoing[name][0].target)
        reached.add(name)
    return reached


def _bulge(offset: float, run: float) -> float:
    """How far an arm swings out, given how far its exit is from the middle of all the arms."""
    if abs(offset) < 0.1 or run < 1.2:
        return 0.0
    swing = min(1.0, (run - 0.6) / 3) * (0.95 if abs(offset) < 0.9 else 0.75)
    return offset + (swing if offset > 0 else -swing)
