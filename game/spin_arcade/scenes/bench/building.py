"""Adding, moving, wiring and removing devices, as far as the bench's permissions allow."""

from dataclasses import replace
from functools import partial

from ...layout.geometry import Point, size
from ...layout.mirror import facing
from ...physics.devices import KINDS, Device, Wire
from ...physics.errors import BenchError
from ...physics.experiment import MAX_DEVICES, Experiment
from ...view.bench.devices.looks import look_of
from ..dialogs.message import Prompt
from .bench import Bench
from .drops import Drop
from .edits import ahead_of, tidied, with_room_for_arms

_WINGS_MEET = "That wire would join the two stations. The atoms of a pair fly apart, and never meet again."


def parts_left(bench: Bench, kind: str) -> int | None:
    """How many more parts of this `kind` the tray holds, or None if there is no limit."""
    supply, devices = bench.permissions.parts.get(kind, 0), bench.history.current.devices
    added = (name for name in devices if name not in bench.permissions.given)
    return supply and max(0, supply - sum(devices[name].kind == kind for name in added))


def may_add(bench: Bench, kind: str, number: int = 1) -> bool:
    """Whether this `number` of parts of a `kind` can be added. Says why, if not."""
    if len(bench.history.current.devices) + number > MAX_DEVICES:
        return bench.refuse(f"A bench holds at most {MAX_DEVICES} devices.")
    left = parts_left(bench, kind)
    if left == 0:
        return bench.refuse(f"There is no {kind} left to add.")
    enough = left is None or left >= number
    return enough or bench.refuse(f"That takes {number} {kind}s, and the tray has only {left} left.")


def new_device(bench: Bench, kind: str) -> Device:
    axes, usual = bench.permissions.axes_for(kind), look_of(kind).usual_axis or bench.conventions.first_axis
    return bench.conventions.along(KINDS[kind](), usual if usual in axes else axes[0])


def add(bench: Bench, drop: Drop) -> None:
    """Add the new device of `drop`."""
    if may_add(bench, drop.device.kind) and bench.edit("add", drop.applied_to, "place"):
        bench.selection = drop.name
        if drop.wires(bench.experiment.spin):
            bench.did("wire", "")


def add_after(bench: Bench, kind: str, outlet: Wire, input_at: Point | None = None) -> None:
    """A new device on an exit, with its input at a point or else just beyond the exit."""
    device = new_device(bench, kind)
    half = size(device, bench.experiment.spin)[0] / 2 * facing(bench.experiment, outlet.source, outlet.exit)
    near = (input_at[0] + half, input_at[1]) if input_at else ahead_of(bench.experiment, outlet, device)
    add(bench, Drop(bench.experiment.free_name(kind), device, near, fed_by=outlet))


def move(bench: Bench, drop: Drop) -> None:
    """Move the device of `drop`, which is on the bench already."""
    action, sound = ("wire", "connect") if drop.wires(bench.experiment.spin) else ("move", "place")
    bench.edit(action, drop.applied_to, sound)


def delete(bench: Bench, thing: str | Wire) -> None:
    if isinstance(thing, Wire):
        connect(bench, thing, None)
    elif bench.permissions.may_delete(thing):
        bench.edit("delete", partial(_without_device, bench, thing), "remove")
    else:
        bench.refuse("This device is part of the level and stays.")


def _without_device(bench: Bench, name: str, old: Experiment) -> Experiment:
    """`old` without the device `name`. If that had one wire in and one out, they are joined."""
    new, permissions = old.without(name), bench.permissions
    feeds = [wire for wire in old.wires if wire.target == name]
    onward = [wire.target for wire in old.wires if wire.source == name]
    if len(feeds) == len(onward) == 1 and permissions.may_wire(feeds[0].source, feeds[0].exit):
        return new.with_wire(feeds[0].source, feeds[0].exit, onward[0])
    return new


def wire_problem(experiment: Experiment, outlet: Wire, target: str) -> str:
    """Why an exit cannot be wired to a device, or ""."""
    if not experiment.devices[target].has_input:
        return "The gun has no input: atoms only come out of it."
    if target == outlet.source:
        return "A device cannot feed itself."
    try:
        experiment.with_wire(outlet.source, outlet.exit, target)
    except BenchError as error:
        # A loop belongs to no one exit, so its error names none.
        return _WINGS_MEET if error.key else "That wire would close a loop, and atoms only travel forward."
    return ""


def connect(bench: Bench, outlet: Wire, target: str | None) -> None:
    if not bench.permissions.may_wire(outlet.source, outlet.exit):
        bench.refuse("This wire is fixed.")
    elif target in bench.permissions.closed_counters:
        bench.refuse("Atoms may get there only by the wire that is fixed to it already.")
    elif problem := target and wire_problem(bench.history.current, outlet, target):
        bench.refuse(problem)
    elif target is None:
        bench.edit("unwire", lambda old: old.with_wire(outlet.source, outlet.exit, None), "remove")
    else:
        _wire_up(bench, outlet._replace(target=target))


def _wire_up(bench: Bench, wire: Wire) -> None:
    def change(old: Experiment) -> Experiment:
        new = old.with_wire(*wire)
        roomy = with_room_for_arms(new, wire) if joins_beams and bench.allows("move") else new
        moved = any(roomy.devices[name].at != new.devices[name].at for name in bench.permissions.bolted)
        return new if moved else roomy

    wires, joins_beams = bench.experiment.wires, wire.target not in bench.experiment.counters
    bench.edit("wire", change, "connect")
    others = sum(other.target == wire.target and other[:2] != wire[:2] for other in wires)
    if others and not joins_beams:
        bench.app.notify(f"This counter now has {others + 1} wires into it, and counts them all together.")


def tidy_up(bench: Bench) -> None:
    bench.edit("tidy", lambda old: tidied(old, bench.permissions.bolted), "place")
    bench.view.camera.refit()


def ask_label(bench: Bench, name: str) -> None:
    def relabel(text: str) -> None:
        bench.edit("rename", lambda old: old.with_device(name, replace(old.devices[name], label=text)))

    device = bench.experiment.devices[name]
    title = f"Label this {device.kind}"
    bench.app.open(Prompt(bench.app, title, "Leave it empty for no label.", device.label, relabel))
