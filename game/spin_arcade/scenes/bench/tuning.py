"""Changing settings, lamps and shutters, as far as the bench's permissions allow."""

from dataclasses import replace
from typing import Any

from ...layout.arrange import placed
from ...physics.devices import MAX_DIAL
from ...physics.experiment import Experiment
from .bench import Bench

# How far one notch of the wheel or one press of + turns each setting.
STEPS = {"time": 1, "angle": 5, "polar": 5, "azimuth": 5}


def _check_permission(bench: Bench, name: str, setting: str) -> bool:
    if bench.permissions.may_set(name, setting):
        return True
    hidden = name in bench.secrets.hidden
    return bench.refuse("That setting is hidden." if hidden else "That setting is locked.")


def set_axis(bench: Bench, name: str, axis: str) -> None:
    allowed = bench.permissions.axes_for(bench.experiment.devices[name].kind)
    if _check_permission(bench, name, "axis") and axis in allowed:
        along = bench.conventions.along
        bench.edit("axis", lambda old: old.with_device(name, along(old.devices[name], axis)))


def cycle_axis(bench: Bench, name: str, steps: int = 1) -> None:
    device = bench.experiment.devices[name]
    allowed = bench.permissions.axes_for(device.kind)
    cycle = [axis for axis in bench.conventions.letter_cycle if axis in allowed] or list(allowed)
    index = (cycle.index(device.axis) + steps) % len(cycle) if device.axis in cycle else 0
    set_axis(bench, name, cycle[index])


def turning_limits(setting: str, value: float, step: float) -> tuple[float, float]:
    """The lowest and highest that a `setting` can be turned to, from `value` and by this `step`.

    An angle stops short of a full turn, which would read as 0.
    """
    return 0, MAX_DIAL if setting == "time" else max(value, 360 - min(abs(step), STEPS[setting]))


def with_number(experiment: Experiment, name: str, setting: str, value: float) -> Experiment:
    value = min(MAX_DIAL, max(0, value)) if setting == "time" else value
    return experiment.with_settings(name, **{setting: value})


def set_number(bench: Bench, name: str, setting: str, value: float, run: object = None) -> None:
    """Set a dial ("time") or an angle."""
    if _check_permission(bench, name, setting):
        action = "dial" if setting == "time" else "angle"
        bench.edit(action, lambda old: with_number(old, name, setting, value), run=run)


def turn(bench: Bench, name: str, setting: str, amount: float) -> None:
    """Turn a dial or an angle by `amount`, or as far as it goes."""
    value = getattr(bench.experiment.devices[name], setting)
    low, high = turning_limits(setting, value, amount)
    set_number(bench, name, setting, min(high, max(low, value + amount)), run=(name, setting))


def toggle_lamp(bench: Bench, name: str, exit_name: str) -> None:
    if _check_permission(bench, name, "watch"):
        lit = bench.history.current.is_lit(name, exit_name)
        bench.edit("lamp", lambda old: old.with_lamp(name, exit_name, not lit), "lamp")


def toggle_shutter(bench: Bench, name: str, exit_name: str) -> None:
    if _check_permission(bench, name, "blocked"):
        closed = bench.history.current.is_blocked(name, exit_name)
        bench.edit("shutter", lambda old: old.with_shutter(name, exit_name, not closed))


def toggle_watch(bench: Bench) -> None:
    """Switching off also darkens the lamps that the player could have lit one by one."""

    def change(old: Experiment) -> Experiment:
        if not old.watch:
            return old.with_watch(True)
        own = [name for name in old.analyzers if bench.permissions.may_set(name, "watch")]
        unlit: dict[str, Any] = {"watch": ()}
        dark = {name: replace(old.devices[name], **unlit) for name in own}
        return replace(old, devices={**old.devices, **dark}, watch=False)

    bench.edit("watch", change, "connect")


def set_spin(bench: Bench, spin: str) -> None:
    loses_wires = spin == "1/2" and any(wire.exit == "zero" for wire in bench.experiment.wires)
    if bench.edit("spin", lambda old: placed(old.with_spin(spin)), "place") and loses_wires:
        bench.app.notify("Two-state atoms have no zero exit, so its wires went. Undo brings them back.")
