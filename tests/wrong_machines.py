"""Seeded messes that a player could have built, made by the rules of a level alone."""

from dataclasses import replace

from spin_arcade.physics.devices import KINDS
from spin_arcade.physics.errors import InputError


def pointed_at_random(device, access, rng):
    axis = rng.choice(access.axes_for(device.kind))
    angles = {"theta": [rng.randrange(0, 360, 15)], "n": [0, rng.randrange(0, 180, 45), 90]}.get(axis, [])
    return device.along(axis, *angles)


def _changed_at_random(machine, start, access, rng):
    name = rng.choice(machine.reachable)
    device, what = machine.devices[name], rng.choice(["wire"] * 3 + ["set", "add"] * 2 + ["switch", "remove"])
    if device.catches:
        return machine
    key = rng.choice(device.exits(machine.spin))
    if what == "wire":
        return machine.with_wire(name, key, rng.choice([*machine.devices, None]))
    if what == "set" and device.has("time") and rng.random() < 0.6:
        return machine.with_settings(name, time=rng.randrange(0, 36, 3))
    if what == "set" and device.axis:
        return machine.with_device(name, pointed_at_random(device, access, rng))
    if what == "set" and access.states:
        return machine.with_settings(name, state=rng.choice(access.states))
    if what == "switch" and device.splits and rng.random() < 0.5:
        return machine.with_lamp(name, key, not machine.is_lit(name, key))
    if what == "switch" and device.splits:
        return machine.with_shutter(name, key, not machine.is_blocked(name, key))
    if what == "remove" and name not in start.devices:
        return machine.without(name)
    if what == "add" and access.parts:
        part = pointed_at_random(KINDS[rng.choice(sorted(access.parts))](), access, rng)
        part = replace(part, time=rng.randrange(0, 36, 9)) if part.has("time") else part
        part = replace(part, **dict.fromkeys(part.exits(machine.spin)[:1], device.target(key)))
        new = machine.free_name(part.kind)
        return machine.with_device(new, part).with_wire(name, key, new)
    return machine


def one_change_from(machine, start, access, rng):
    """`machine` after one random change that `access` allows, or as it is if 60 tries find none."""
    for _ in range(60):
        try:
            changed = _changed_at_random(machine, start, access, rng)
        except InputError:
            continue
        if changed != machine and not access.forbidden_change(start, changed):
            return changed
    return machine


def mess(machine, start, access, rng, changes):
    for _ in range(changes):
        machine = one_change_from(machine, start, access, rng)
    return machine
