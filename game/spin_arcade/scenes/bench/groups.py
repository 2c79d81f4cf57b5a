"""Moving, copying, pasting and deleting several devices at once, each as one undo step."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

from ...files.links import find_link
from ...host import host
from ...layout.footprint import enclosing
from ...layout.geometry import Point, body, centre
from ...layout.mirror import LEFT, point_facing, side_at
from ...physics.devices import Device
from ...physics.experiment import Experiment
from ...view.bench.parts import middle
from . import building
from .bench import Bench
from .drops import plan_drop
from .edits import clamped_to_floor, nudged, shifted_clear

_GAP_BELOW_ORIGINALS = 1.0


def movable(bench: Bench) -> frozenset[str]:
    """Returns the selected devices that the player may move."""
    return frozenset(filter(bench.permissions.may_move, bench.selected))


def deletable(bench: Bench) -> list[str]:
    """Returns the selected devices that the player may copy and delete. None of them holds a secret."""
    return [
        name
        for name, device in bench.experiment.devices.items()
        if name in bench.selected
        and device.has_input
        and bench.permissions.may_delete(name)
        and not bench.secrets.keys(name)
    ]


def move(bench: Bench, names: Collection[str], offset: Point) -> None:
    """Move the devices `names` by `offset`, or as near to that as there is room."""
    bench.edit("move", lambda old: shifted_clear(old, names, offset), "place")


def nudge(bench: Bench, names: frozenset[str], direction: Point) -> None:
    """Move the devices `names` one step in a `direction`. Steps that follow each other are undone as one."""
    bench.edit("move", lambda old: nudged(old, names, direction), run=(names, "move"))


def delete(bench: Bench) -> None:
    """Delete the selected devices, apart from the gun and those that belong to a level."""
    if names := deletable(bench):
        bench.edit("delete", lambda old: reduce(Experiment.without, names, old), "remove")
        bench.selection = None
    else:
        bench.refuse("These devices are part of the level and stay.")


def copy(bench: Bench) -> None:
    if devices := _devices_to_copy(bench):
        _remember_copy(bench, devices)
        bench.app.sound.play("tick")
        bench.app.notify("Copied 1 part." if len(devices) == 1 else f"Copied {len(devices)} parts.")


def cut(bench: Bench) -> None:
    if devices := _devices_to_copy(bench):
        _remember_copy(bench, devices)
        delete(bench)


def paste(bench: Bench, near: Point | None = None) -> None:
    """Add what was copied, centred `near` a point, or else below the place that it came from."""
    if bench.copied:
        _add(bench, bench.copied, near)
    else:
        bench.refuse("There is nothing to paste. Select some parts and copy them first.")


def duplicate(bench: Bench) -> None:
    """Add a copy of the selected devices below them."""
    if devices := _devices_to_copy(bench):
        _add(bench, devices, None)


def _remember_copy(bench: Bench, devices: dict[str, Device]) -> None:
    bench.copied = devices
    # Ctrl+V opens a link that is on the clipboard, so an older one must give way to these parts.
    if not bench.app.restricted and find_link(host().paste()):
        host().copy(" ")


def _devices_to_copy(bench: Bench) -> dict[str, Device]:
    devices = {name: bench.experiment.devices[name] for name in deletable(bench)}
    if bench.selected == {bench.experiment.gun_name}:
        bench.refuse("A bench has just one gun.")
    elif not devices:
        bench.refuse("What is part of the level cannot be copied.")
    return devices


def _add(bench: Bench, devices: Mapping[str, Device], near: Point | None) -> None:
    """Add all of `devices`, with the wires among them, or say why not and add none."""
    experiment, permissions = bench.history.current, bench.permissions
    kinds = [device.kind for device in devices.values()]
    if not all(building.may_add(bench, kind, kinds.count(kind)) for kind in dict.fromkeys(kinds)):
        return
    if any(one.axis and one.axis not in permissions.axes_for(one.kind) for one in devices.values()):
        bench.refuse("A copied part points along an axis that is not allowed here.")
        return
    names: dict[str, str] = {}
    for name, device in devices.items():
        names[name] = experiment.free_name(device.kind, names.values())
    added = {new: _rewired_copy(bench, devices[old], new, names) for old, new in names.items()}
    if near and len(added) == 1:
        # One part lands as it would from the tray: in a wire, or on the exit behind it.
        ((name, part),) = added.items()
        building.add(bench, plan_drop(bench, name, part, clamped_to_floor(near)))
        return
    box = enclosing(body(device, experiment.spin) for device in added.values())
    x, y = middle(box)
    if near and side_at(experiment, near) != side_at(experiment, (x, y)):
        # On the other side of a pair gun the parts face the other way, so their order turns round too.
        added = {name: replace(one, at=point_facing(centre(one), LEFT, x)) for name, one in added.items()}
    offset = (near[0] - x, near[1] - y) if near else (0, box.bottom - box.top + _GAP_BELOW_ORIGINALS)

    def change(old: Experiment) -> Experiment:
        return shifted_clear(replace(old, devices={**old.devices, **added}), added, offset)

    if bench.edit("add", change, "place"):
        bench.select(added)
        landed = bench.history.current.devices
        bench.view.camera.keep_in_view(enclosing(body(landed[name], experiment.spin) for name in added))


def _rewired_copy(bench: Bench, device: Device, name: str, names: Mapping[str, str]) -> Device:
    """A copy wired to the other copies' new `names`, with only the lamps and shutters allowed here."""
    exits, permissions = device.exits(bench.experiment.spin), bench.permissions
    changes: dict[str, Any] = dict.fromkeys(device.exits("1"))
    changes |= {key: names.get(device.target(key) or "") for key in exits if permissions.may_wire(name, key)}
    for switch in ("watch", "blocked") if device.splits else ():
        kept = exits if permissions.may_set(name, switch) else ()
        changes[switch] = frozenset(getattr(device, switch)).intersection(kept)
    return replace(device, **changes)
