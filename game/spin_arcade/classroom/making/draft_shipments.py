"""The shipments of a draft. The first is the bench as it stands, and each other one is how it differs."""

from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from ...level.changes import Changes, apply_changes, changes_between
from ...physics.devices import SETTINGS
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from .results import results_of

Bound: TypeAlias = Literal["exactly", "at least", "at most"]

MAX_DRAFT_SHIPMENTS = 6
_PER_SHIPMENT_SETTINGS = (*SETTINGS, "watch", "blocked")  # what one shipment may have to itself


@dataclass(frozen=True)
class DraftTarget:
    """A counter must get exactly, at least or at most (`bound`) this `percent` of the atoms."""

    bound: Bound
    percent: float


@dataclass(frozen=True, kw_only=True)
class DraftShipment:
    """One shipment of a draft. Its `change` may name devices that have since been removed."""

    label: str = ""
    change: Changes = field(default_factory=dict)
    targets: dict[str, DraftTarget] = field(default_factory=dict)

    def aims(self, experiment: Experiment) -> dict[str, DraftTarget]:
        """Returns the targets whose counters are still in `experiment`."""
        return {name: self.targets[name] for name in results_of(experiment) if name in self.targets}

    def change_for(self, experiment: Experiment) -> Changes:
        """Returns as much of the change as `experiment` can still take."""
        return {name: table for name, table in self.change.items() if _fits(experiment, {name: table})}

    def applied(self, experiment: Experiment) -> Experiment:
        """Returns `experiment` as it is set for this shipment."""
        return apply_changes(experiment, self.change_for(experiment))


def split_shipment_edit(shared: Experiment, shown: Experiment) -> tuple[Experiment, Changes]:
    """Split an edit of one shipment's bench into what all shipments share and what is its own.

    `shared` is the first shipment's bench before the edit, and `shown` is this one's after it. Returns
    `shown` with the settings of `shared`, and the change that turns that back into `shown`.
    """
    if shown.spin != shared.spin:
        return shown, {}
    devices = dict(shown.devices)
    for name, old in shared.devices.items():
        if name in devices and devices[name].kind == old.kind:
            devices[name] = replace(
                devices[name], **{key: vars(old)[key] for key in _PER_SHIPMENT_SETTINGS if key in vars(old)}
            )
    common = replace(shown, devices=devices)
    return common, changes_between(common, shown)


def _fits(experiment: Experiment, change: Changes) -> bool:
    try:
        apply_changes(experiment, change)
    except InputError:
        return False
    return True
