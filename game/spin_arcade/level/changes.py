"""The difference between two benches, as a level file writes it: {device: {setting: value}}.

An empty text unwires an exit, "remove" in place of a table removes the device, and watch = true is Watch.
"""

import json
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import Any, TypeAlias

from ..analysis.losses import lost_key
from ..files.experiment_file import (
    device_data,
    experiment_data,
    read_device,
    read_experiment,
    without_replaced_angles,
)
from ..files.toml.tables import Table, keyword
from ..physics.devices import ANGLES, AXES, Device
from ..physics.errors import InputError, collected_input_warnings, suggestion
from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.joint import is_joint, joint_total
from ..physics.tally import Coincidence

Changes: TypeAlias = dict[str, Any]

REMOVE = "remove"
_ROUNDING = 1e-12


def apply_changes(bench: Experiment, changes: Changes) -> Experiment:
    """The experiment that `changes` make of `bench`. Raises InputError if they cannot be made."""
    return _changed(bench, tuple(bench.devices), json.dumps(changes, default=str)) if changes else bench


@lru_cache(maxsize=4096)
def _changed(bench: Experiment, order: tuple[str, ...], changes: str) -> Experiment:
    """`order` only keys the cache: equal benches may list their devices differently."""
    with suppress(InputError):  # The whole bench is then read again, to forgive the fault or name its place.
        if experiment := _with_devices_changed(bench, json.loads(changes)):
            return experiment
    data = experiment_data(bench)
    devices = data["devices"]
    for name, settings in json.loads(changes).items():
        if isinstance(settings, dict):
            if name not in devices and "kind" not in settings:
                raise InputError(f'There is no device "{name}". {suggestion(name, devices)}')
            devices[name] = _merged(devices.get(name, {}), settings)
        elif settings == REMOVE and name in devices:
            del devices[name]
        elif name == "watch":
            data["watch"] = settings
        else:
            raise InputError(f'"{name}" needs a table of settings, like {name} = {{ axis = "y" }}.')
    return read_experiment(Table(data, "the changed bench"))


def _with_devices_changed(bench: Experiment, changes: Changes) -> Experiment | None:
    """The quick way for plain `changes`, which reads only the devices that they name. None for others."""
    devices = dict(bench.devices)
    for name, settings in changes.items():
        if not isinstance(settings, dict):
            return None
        old = device_data(devices[name], bench.spin) if name in devices else {}
        if not (device := _plain_device(json.dumps(_merged(old, settings)), bench.spin)):
            return None
        devices[name] = device
    return Experiment(devices, bench.spin, bench.watch, bench.title)


@lru_cache(maxsize=4096)
def _plain_device(settings: str, spin: str) -> Device | None:
    """The device with these `settings` in JSON, or None if reading them gives a warning."""
    with collected_input_warnings() as warnings:
        device = read_device(Table(json.loads(settings), "the changed bench"), spin, ())
    return None if warnings else device


def _merged(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    new = {keyword(key): value for key, value in new.items()}
    angles = AXES.get(keyword(str(new.get("axis", old.get("axis")))), ())
    old = without_replaced_angles(old, new)
    kept = {key: value for key, value in old.items() if key not in ANGLES or key in angles}
    return {key: value for key, value in (kept | new).items() if value != ""}


def changes_between(start: Experiment, end: Experiment) -> Changes:
    """What turns `start` into `end`. Settings that the two share, hidden ones included, are not in it."""
    if start is end:
        return {}
    before, after = experiment_data(start)["devices"], experiment_data(end)["devices"]
    changes: Changes = {name: REMOVE for name in before if name not in after}
    for name, new in after.items():
        old = before.get(name, {})
        settings = {key: new.get(key, "") for key in old | new if old.get(key) != new.get(key)}
        if settings:
            changes[name] = settings
    return changes | ({"watch": end.watch} if start.watch != end.watch else {})


@lru_cache(maxsize=4096)
def shares(bench: Experiment) -> dict[str, float]:
    """The exact share of atoms that each counter gets, and the share that is lost. Noise is set to 0."""
    solution = solve(bench)
    found = {lost_key(bench.counters): solution.lost} | solution.counters
    return {name: share if share > _ROUNDING else 0.0 for name, share in found.items()}


@lru_cache(maxsize=4096)
def coincidences(experiment: Experiment) -> dict[Coincidence, float]:
    """The exact share of pairs for every two ends, whichever wings they are in. None is a lost atom."""
    table, ends = solve(experiment).coincidences, (*sorted(experiment.counters), None)
    return {pair: table.get(pair, 0.0) for pair in product(ends, ends)}


def share_of(experiment: Experiment, key: str) -> float:
    """The exact share of a counter, of the lost atoms, or of a joint result of a pair."""
    if not is_joint(experiment, key):
        return shares(experiment).get(key, 0.0)
    share = joint_total(coincidences(experiment), experiment, key)
    return share if share > _ROUNDING else 0.0


def outcome_chances(experiment: Experiment) -> list[float]:
    """The chance of each thing that one firing can give: an end, in order of name, or a pair's two ends."""
    if experiment.paired:
        return list(coincidences(experiment).values())
    return [share for _, share in sorted(shares(experiment).items())]
