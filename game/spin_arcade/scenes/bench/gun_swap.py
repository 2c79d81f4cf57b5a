"""Exchanging the plain gun for a pair gun, and back."""

from functools import reduce
from typing import Any

from ...layout.arrange import placed, tidy
from ...layout.geometry import centre
from ...layout.mirror import left_facing, mirrored, wired_groups
from ...physics.devices import Analyzer, Counter, Device, Gun, PairGun
from ...physics.experiment import Experiment
from ...physics.spin import EXITS
from .bench import Bench
from .permissions import Permissions


def may_swap(bench: Bench) -> bool:
    """Whether the gun may be exchanged. A level or an exhibit is made for the gun that it has."""
    permissions = bench.permissions
    is_open = permissions.parts == Permissions().parts and not (permissions.given or permissions.states)
    return is_open and not bench.app.restricted


def with_pair_gun(experiment: Experiment, axis: str) -> Experiment:
    """The gun's beam becomes the right wing, and the left gets an analyzer with a counter on each exit.

    That analyzer points as the beam's first one does, or else along `axis`.
    """
    first = next((name for name in experiment.analyzers if name in experiment.reachable), None)
    settings = experiment.devices[first].settings if first else {"axis": axis}
    counters: dict[str, Any] = {}
    for exit_name in EXITS[experiment.spin]:
        counters[exit_name] = experiment.free_name("counter", counters.values())
    name, old = experiment.free_name("analyzer"), experiment.gun
    added: dict[str, Device] = {
        experiment.gun_name: PairGun(left=name, right=old.target("to"), label=old.label),
        name: Analyzer(**settings, **counters),
        **dict.fromkeys(counters.values(), Counter()),
    }
    return _with_devices_replaced(experiment, added)


def with_plain_gun(experiment: Experiment) -> Experiment:
    """The right wing stays and the left one goes, unless the left is the only one."""
    if experiment.gun.target("right") is None:
        experiment = mirrored(experiment)
    gun, others = experiment.gun, experiment.devices.keys() - {experiment.gun_name}
    wing = next((group for group in wired_groups(experiment, others) if gun.target("left") in group), [])
    kept = reduce(Experiment.without, left_facing(experiment).intersection(wing), experiment)
    return _with_devices_replaced(kept, {kept.gun_name: Gun(to=gun.target("right"), label=gun.label)})


def _with_devices_replaced(old: Experiment, devices: dict[str, Device]) -> Experiment:
    """`old` with other `devices`. A tidy bench stays tidy, and on any other the player's parts stay put."""
    new = Experiment({**old.devices, **devices}, old.spin, old.watch, old.title)
    if old == tidy(old):
        return tidy(new)
    # A pair gun is longer, and stands further back.
    (x, y), step = centre(old.gun), -1.5 if new.paired else 1.5
    return placed(new.with_positions({new.gun_name: (x + step, y)}))
