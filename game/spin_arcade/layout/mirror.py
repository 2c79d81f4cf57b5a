"""The one place that knows that a pair gun's left wing is a mirror image.

All other geometry is written for atoms that fly to the right. To place a point of a device that may face
left, ask this module. To route, lay out or edit a left wing, do it to the `mirrored` experiment, in which
that wing is on the right, and mirror the result.
"""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from statistics import fmean

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from .footprint import footprint
from .geometry import Box, Point, centre, exit_point, input_point

LEFT, RIGHT = -1, 1
SIDES = {"left": LEFT, "right": RIGHT}
_OTHER_EXIT = {"left": "right", "right": "left"}


def facing(experiment: Experiment, name: str, exit_name: str = "") -> int:
    """Which way atoms fly through the device `name`, or out of its exit `exit_name`: LEFT or RIGHT."""
    return LEFT if exit_name == "left" or name in left_facing(experiment) else RIGHT


def side_at(experiment: Experiment, point: Point) -> int:
    """Which way a loose device at `point` faces: away from a pair gun, and otherwise RIGHT."""
    return LEFT if experiment.paired and point[0] < centre(experiment.gun)[0] else RIGHT


def left_facing(experiment: Experiment) -> frozenset[str]:
    """The left wing with all that is wired to it, and the loose groups that lie to the left of the gun."""
    return _left_facing(experiment) if experiment.paired else frozenset()


@lru_cache(maxsize=16)
def _left_facing(experiment: Experiment) -> frozenset[str]:
    groups = wired_groups(experiment, experiment.devices.keys() - {experiment.gun_name})
    return frozenset(name for group in groups for name in _left_facing_among(experiment, group))


def _left_facing_among(experiment: Experiment, group: list[str]) -> list[str]:
    wings = {experiment.wing_of(name) for name in group}
    if wings != {None}:
        return [name for name in group if "left" in wings and experiment.wing_of(name) != "right"]
    middle = fmean(centre(experiment.devices[name])[0] for name in group)
    return group if side_at(experiment, (middle, 0)) == LEFT else []


def wired_groups(experiment: Experiment, names: Collection[str]) -> list[list[str]]:
    """The sets of `names` that wires among them connect, each in the order in which atoms would pass."""
    group_of = {name: {name} for name in names}
    for source, _, target in experiment.wires:
        if source in group_of and target in group_of:
            joined = group_of[source] | group_of[target]
            group_of.update(dict.fromkeys(joined, joined))
    groups: dict[str, list[str]] = {}
    for name in dict.fromkeys((experiment.gun_name, *experiment.order)):
        if name in group_of:
            groups.setdefault(min(group_of[name]), []).append(name)
    return list(groups.values())


def outlet_of(experiment: Experiment, name: str, exit_name: str) -> Point:
    """The point at which a wire leaves the device `name` by the exit `exit_name`."""
    device = experiment.devices[name]
    point = exit_point(device, exit_name, experiment.spin)
    return point_facing(point, facing(experiment, name, exit_name), centre(device)[0])


def inlet_of(experiment: Experiment, name: str) -> Point:
    """The point at which wires enter the device `name`."""
    device = experiment.devices[name]
    return point_facing(input_point(device, experiment.spin), facing(experiment, name), centre(device)[0])


def footprint_of(experiment: Experiment, name: str, at: Point | None = None) -> Box:
    """The footprint of the device `name` as it faces: where it stands, or else `at` another place."""
    device = replace(experiment.devices[name], at=at) if at else experiment.devices[name]
    return box_facing(footprint(device, experiment.spin), facing(experiment, name), centre(device)[0])


def point_facing(point: Point, way: int, about: float = 0.0) -> Point:
    """`point` as it is if the `way` is RIGHT, and otherwise reflected in the upright line at `about`."""
    return point if way == RIGHT else (2 * about - point[0], point[1])


def box_facing(box: Box, way: int, about: float = 0.0) -> Box:
    """`box` as it is if the `way` is RIGHT, and otherwise reflected in the upright line at `about`."""
    return box if way == RIGHT else Box(2 * about - box.right, box.top, 2 * about - box.left, box.bottom)


def mirrored(experiment: Experiment, way: int = LEFT) -> Experiment:
    """`experiment` as it is if the `way` is RIGHT, and otherwise seen in a mirror, with its wings exchanged.

    That is for geometry alone, as the gun's state stays as it was. Mirroring twice changes nothing.
    """
    if way == RIGHT:
        return experiment
    exchanged = {exit_name: experiment.gun.target(other) for exit_name, other in _OTHER_EXIT.items()}
    places = {
        name: device.at and point_facing(device.at, LEFT) for name, device in experiment.devices.items()
    }
    return experiment.with_settings(experiment.gun_name, **exchanged).with_positions(places)


def mirrored_wire(wire: Wire, way: int = LEFT) -> Wire:
    """What `wire` is called in the experiment that is `mirrored` this `way`."""
    return wire if way == RIGHT else wire._replace(exit=_OTHER_EXIT.get(wire.exit, wire.exit))
