"""What letting go of a part does. The preview and the edit both come from one `Drop`."""

from dataclasses import dataclass, replace

from ...layout.geometry import Point
from ...physics.devices import Device, Wire
from ...physics.experiment import Experiment
from .bench import Bench
from .edits import dropped, exit_behind, is_loose, splice_wires, spliced

_SPLICE_REACH = 0.55  # cells


@dataclass(frozen=True)
class Drop:
    """A `device` let go `near` a point: unwired, `into` a wire, or `fed_by` an open exit."""

    name: str
    device: Device
    near: Point
    into: Wire | None = None
    fed_by: Wire | None = None

    def wires(self, spin: str) -> tuple[Wire, ...]:
        """The wires that it makes."""
        if self.into:
            return splice_wires(self.into, self.name, self.device, spin)
        return (self.fed_by._replace(target=self.name),) if self.fed_by else ()

    def applied_to(self, old: Experiment) -> Experiment:
        if self.into:
            return spliced(old.without(self.name), self.name, self.device, self.near, self.into)
        new = dropped(old, self.name, self.device, self.near)
        for wire in self.wires(old.spin):
            new = new.with_wire(*wire)
        return new


def wires_itself(bench: Bench, name: str, device: Device) -> bool:
    """Whether a drop can wire the device, which it does only if that has no wire yet."""
    return device.has_input and bench.allows("wires") and is_loose(bench.history.current, name)


def feeding_exits(bench: Bench, name: str) -> list[Wire]:
    """The unwired exits along the beam that would feed the device `name` if it were dropped beyond them."""
    experiment, permissions = bench.history.current, bench.permissions
    if name in permissions.given:
        return []
    exits = (wire for source in experiment.reachable for wire in experiment.wires_from(source))
    return [wire for wire in exits if not wire.target and permissions.may_wire(wire.source, wire.exit)]


def plan_drop(bench: Bench, name: str, device: Device, at: Point) -> Drop:
    """What happens if `device` is let go `at` a point. A wire under it comes before an exit behind it."""
    drop = Drop(name, device, at)
    if not wires_itself(bench, name, device):
        return drop
    wire = None if device.catches else bench.view.tracks.nearest(at, _SPLICE_REACH)
    if wire and bench.permissions.may_wire(wire.source, wire.exit):
        return replace(drop, into=wire)
    outlet = exit_behind(bench.history.current, replace(device, at=at), feeding_exits(bench, name))
    return replace(drop, fed_by=outlet)
