"""The next small change that takes a player's machine toward a known solution, keeping what agrees."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...analysis.notation import AXIS_LETTERS
from ...analysis.titles import device_title
from ...layout.arrange import free_spot, placed
from ...physics.devices import Device, Wire
from ...physics.errors import BenchError
from ...physics.experiment import Experiment
from ..changes import apply_changes
from .attempt import Attempt

_MOST_MATCHES_TRIED = 20_000
_PART_PITCH = 4.0  # from one part of a row to the next
_THIS_PART = "This part"
_WIRED = {
    "to": "{source} now feeds {target}.",
    "up": "The up exit of {source} now feeds {target}.",
    "zero": "The zero exit of {source} now feeds {target}.",
    "down": "The down exit of {source} now feeds {target}.",
    "left": "The gun's left exit now feeds {target}.",
    "right": "The gun's right exit now feeds {target}.",
}
# By the field of the device, and whether the switch goes on.
_SWITCHED = {
    ("watch", True): "A lamp now watches this road out of {part}.",
    ("watch", False): "This lamp on {part} is now out.",
    ("blocked", True): "A shutter now closes this road out of {part}.",
    ("blocked", False): "This shutter on {part} is now open.",
}


class SolutionStep(NamedTuple):
    """The `machine` after one change, a sentence on it, and the device or wire to select, if any."""

    machine: Experiment
    text: str
    changed: str | Wire | None


def known_solution(attempt: Attempt) -> Experiment:
    """The level's own machine for the current build, with those of earlier builds on the same bench."""
    level, solution = attempt.level, attempt.start
    for index in level.steps_on_bench(attempt.index):
        if index in level.builds:
            solution = apply_changes(solution, attempt.with_secret_filled_in(level.builds[index].solution))
    return solution


def next_step(start: Experiment, machine: Experiment, solution: Experiment) -> SolutionStep | None:
    """One change to `machine`, working from the gun onward. None if it is the `solution` already.

    Both were built on `start`. A part of the player's stands in for one of the solution's where it can.
    """
    goal = _renamed(solution, _matched_names(start, machine, solution))
    return next(_steps(start, machine, goal), None)


def _steps(start: Experiment, machine: Experiment, goal: Experiment) -> Iterator[SolutionStep]:
    """Only the first is of use, since each is made to `machine` as it stands."""
    if machine.watch != goal.watch:
        text = "Watch is now on." if goal.watch else "Watch is now off."
        yield SolutionStep(machine.with_watch(goal.watch), text, None)
    for name in dict.fromkeys((*goal.reachable, *goal.order)):
        if name not in machine.devices:
            yield _placing(start, machine, goal, name, None)
        yield from _settings(start, machine, goal, name)
        for wire in goal.wires_from(name):
            if wire.target is not None and wire.target not in machine.devices:
                yield _placing(start, machine, goal, wire.target, wire)
            elif wire not in machine.wires_from(name):
                yield _wiring(start, machine, goal, wire)
    for name in (name for name in machine.devices if name not in goal.devices):
        text = _capitalized(f"{_title(start, machine, name)} is gone: this solution does not need it.")
        yield SolutionStep(machine.without(name), text, None)


def _settings(start: Experiment, machine: Experiment, goal: Experiment, name: str) -> Iterator[SolutionStep]:
    own, wanted, part = machine.devices[name], goal.devices[name], _title(start, machine, name)
    if not _act_alike(own, wanted, machine.spin):
        changed = machine.with_settings(name, **wanted.settings)
        subject = part if name in start.devices else _THIS_PART
        yield SolutionStep(changed, _setting_text(wanted, subject), name)
    for key in ("watch", "blocked"):
        for exit_name in sorted(getattr(own, key) ^ getattr(wanted, key)):
            changed = machine.with_settings(name, **{key: getattr(own, key) ^ {exit_name}})
            text = _SWITCHED[key, exit_name in getattr(wanted, key)].format(part=part)
            yield SolutionStep(
                changed, text, Wire(name, exit_name, own.target(exit_name)) if own.target(exit_name) else name
            )


def _placing(
    start: Experiment, machine: Experiment, goal: Experiment, name: str, feed: Wire | None
) -> SolutionStep:
    wanted = goal.devices[name]
    bare: dict[str, Any] = dict.fromkeys(wanted.exits(goal.spin))
    bare |= {"watch": frozenset(), "blocked": frozenset()} if wanted.splits else {}
    changed = machine.with_device(name, replace(wanted, **bare))
    changed = _moved_into_place(start, changed.with_wire(*feed) if feed else changed, goal, name)
    text = _setting_text(wanted, "It")
    return SolutionStep(changed, f"Here is a new part. {text}", name)


def _wiring(start: Experiment, machine: Experiment, goal: Experiment, wire: Wire) -> SolutionStep:
    """Makes `wire`, or first cuts one of the player's with which it would close a loop or join stations."""
    if wire.target is None:
        return _cutting(start, machine, wire)
    try:
        changed = machine.with_wire(*wire)
    except BenchError:
        strays = [one for one in machine.wires if one not in goal.wires and one[:2] != wire[:2]]
        for stray in strays:
            with suppress(BenchError):
                machine.with_wire(stray.source, stray.exit, None).with_wire(*wire)
                return _cutting(start, machine, stray)
        return _cutting(start, machine, strays[0])
    if wire.target not in start.devices and wire.target not in machine.reachable:
        changed = _moved_into_place(start, changed, goal, wire.target)
    titles = {"source": _title(start, changed, wire.source), "target": _title(start, changed, wire.target)}
    return SolutionStep(changed, _capitalized(_WIRED[wire.exit].format(**titles)), wire)


def _cutting(start: Experiment, machine: Experiment, wire: Wire) -> SolutionStep:
    target = str(machine.devices[wire.source].target(wire.exit))
    titles = {"source": _title(start, machine, wire.source), "target": _title(start, machine, target)}
    text = "The wire from {source} to {target} is gone.".format(**titles)
    return SolutionStep(machine.with_wire(wire.source, wire.exit, None), text, wire.source)


def _moved_into_place(start: Experiment, machine: Experiment, goal: Experiment, name: str) -> Experiment:
    """Stands the part `name` where it suits the finished solution, and moves nothing else."""
    standing = {key: one.at for key, one in machine.devices.items() if key in goal.devices and key != name}
    at = placed(goal.with_positions(standing)).devices[name].at
    if at and not goal.paired and (before := _place_before_target(start, goal, name)):
        x, y, limit = before
        at = free_spot(machine, machine.devices[name], (x, y), name) if at[0] >= limit else at
    # Of two devices in one place, the later moves aside.
    others = {key: device for key, device in machine.devices.items() if key != name}
    return placed(replace(machine, devices=others | {name: replace(machine.devices[name], at=at)}))


def _place_before_target(start: Experiment, goal: Experiment, name: str) -> tuple[float, float, float] | None:
    """Where the part `name` stands in a row that runs into a given device, and that device's own x."""
    places = []
    for target in (wire.target for wire in goal.wires_from(name) if wire.target):
        if target not in start.devices:
            onward = _place_before_target(start, goal, target)
        else:
            at = start.devices[target].at
            onward = at and (*at, at[0])
        if onward:
            places.append((onward[0] - _PART_PITCH, onward[1], onward[2]))
    return min(places, default=None)


def _title(start: Experiment, machine: Experiment, name: str) -> str:
    """A part from the tray shows no name on the bench, so it goes by what its face shows."""
    device = machine.devices[name]
    if name in start.devices or device.label or not device.axis:
        return device_title(machine, name)
    text = "the {axis} magnet" if device.has("time") else "the {axis} analyzer"
    return text.format(axis=_axis_text(device))


def _capitalized(sentence: str) -> str:
    return sentence[0].upper() + sentence[1:]


def _axis_text(device: Device) -> str:
    angles = (f"{device.settings[key]:g}°" for key in device.numbers if key != "time")
    return ", ".join(angles) or AXIS_LETTERS[str(device.axis)]


def _setting_text(device: Device, part: str) -> str:
    if not device.axis:
        text = "{part} now fires other atoms." if device.has("state") else "{part} is in place."
        return text.format(part=part)
    own, axis = device.settings, _axis_text(device)
    if device.has("time"):
        return "{part} turns about {axis}, with its dial at {dial:g}.".format(
            part=part, axis=axis, dial=own["time"]
        )
    text = "{part} asks at {axis}." if device.numbers else "{part} asks {axis}."
    return text.format(part=part, axis=axis)


def _act_alike(one: Device, other: Device, spin: str) -> bool:
    """An analyzer at 90° is as good as one that asks Y."""
    if one.settings == other.settings:
        return True
    return bool(one.axis) and bool(np.allclose(one.operators(spin), other.operators(spin)))


def _matched_names(start: Experiment, machine: Experiment, solution: Experiment) -> dict[str, str]:
    """The name on `machine` for each device of `solution`, chosen so that the fewest changes are left."""
    wanted = [name for name in solution.order if name not in start.devices]
    own = [name for name in machine.devices if name not in start.devices]
    names = {name: name for name in solution.devices if name in start.devices}
    choices: dict[str, dict[str, float]] = {}
    spare: list[str] = []
    for kind in dict.fromkeys(solution.devices[name].kind for name in wanted):
        needed = [name for name in wanted if solution.devices[name].kind == kind]
        pool = [name for name in own if machine.devices[name].kind == kind]
        while len(pool) < len(needed):
            spare.append(machine.free_name(kind, [*spare, *start.devices]))
            pool.append(spare[-1])
        for name in needed:
            choices[name] = {one: _settings_to_change(machine, one, solution.devices[name]) for one in pool}
    search = _MatchSearch(machine, solution, [(name, choices[name]) for name in wanted])
    search.extend(names, 0)
    return search.best


def _settings_to_change(machine: Experiment, name: str, wanted: Device) -> float:
    """A part that is still to be placed comes ready set."""
    own = machine.devices.get(name)
    if own is None:
        return len(wanted.watch) + len(wanted.blocked)
    switches = len(own.watch ^ wanted.watch) + len(own.blocked ^ wanted.blocked)
    return switches + (not _act_alike(own, wanted, machine.spin))


class _MatchSearch:
    """Tries the `choices` for each part in turn, and gives up a branch once it cannot beat the `best`."""

    def __init__(
        self, machine: Experiment, solution: Experiment, choices: list[tuple[str, dict[str, float]]]
    ) -> None:
        self._choices, self._solution = choices, solution
        self._targets = {wire[:2]: wire.target for wire in machine.wires}
        self._least_cost, self._tries_left = np.inf, _MOST_MATCHES_TRIED
        self.best: dict[str, str] = {}

    def extend(self, names: dict[str, str], cost: float) -> None:
        name, options = next(
            ((name, options) for name, options in self._choices if name not in names), ("", {})
        )
        if not name:
            self.best, self._least_cost = names, cost
            return
        tries = [(names | {name: one}, own) for one, own in options.items() if one not in names.values()]
        costs = [(cost + own + self._wires_to_change(more, name), more) for more, own in tries]
        for total, more in sorted(costs, key=lambda each: each[0]):
            self._tries_left -= 1
            if total < self._least_cost and (self._tries_left > 0 or not self.best):
                self.extend(more, total)

    def _wires_to_change(self, names: dict[str, str], name: str) -> float:
        """Of the solution's wires between `name` and the devices that are matched so far.

        A wrong wire counts for more than a missing one, so that cutting it is progress too.
        """
        solution, cost = self._solution, 0.0
        for source, key, target in {
            *solution.wires_from(name),
            *(w for w in solution.wires if w.target == name),
        }:
            if source in names and (target is None or target in names):
                own = self._targets.get((names[source], key))
                cost += 0 if own == (target and names[target]) else 1.25 if own else 1
        return cost


def _renamed(experiment: Experiment, names: dict[str, str]) -> Experiment:
    devices = {}
    for name, device in experiment.devices.items():
        wires: dict[str, Any] = {
            one.exit: names[one.target] for one in experiment.wires_from(name) if one.target
        }
        devices[names[name]] = replace(device, **wires)
    return replace(experiment, devices=devices)
