"""Gives devices their positions."""

from dataclasses import replace
from itertools import count

from ..physics.devices import Device
from ..physics.experiment import Experiment
from .footprint import enclosing, footprint
from .geometry import Box, Point, snapped


def tidy(experiment: Experiment) -> Experiment:
    spots: dict[str, Point] = {}
    bench = experiment.with_positions(dict.fromkeys(experiment.devices))
    for name in experiment.order:
        feeds = [wire for wire in experiment.wires if wire.target == name]
        x = max((spots[wire.source][0] + 5 for wire in feeds), default=0)
        ys = [spots[wire.source][1] + {"up": -1.5, "down": 1.5}.get(wire.exit, 0) for wire in feeds] or [0]
        spots[name] = free_spot(bench, bench.devices[name], (x, sum(ys) / len(ys)))
        bench = bench.with_positions(spots)
    return bench


def placed(experiment: Experiment) -> Experiment:
    return experiment if all(device.at for device in experiment.devices.values()) else tidy(experiment)


def free_spot(experiment: Experiment, device: Device, near: Point, ignore: str | None = None) -> Point:
    spin = experiment.spin
    taken = [footprint(d, spin) for name, d in experiment.devices.items() if d.at and name != ignore]
    spots = (snapped((near[0], near[1] + step / 2)) for step in count())
    return next(at for at in spots if not any(map(footprint(replace(device, at=at), spin).overlaps, taken)))


def bounds(experiment: Experiment) -> Box:
    return enclosing(footprint(device, experiment.spin) for device in experiment.devices.values())
