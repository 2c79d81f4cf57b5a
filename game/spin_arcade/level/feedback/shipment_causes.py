"""Why a machine failed a build step: a shipment missed a target, or a rule was broken."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from ...analysis.losses import lost_key
from ...analysis.quantities import devices_leading_to
from ...analysis.secrecy import Knowledge
from ...physics.devices import SETTINGS, Wire
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.joint import is_joint
from ..changes import apply_changes
from ..shipments import ShipmentResult, TargetResult
from ..steps import Build
from .cause import Cause
from .pair_causes import WrongJointShare
from .share_causes import TooFewAtoms, TooManyAtoms


class EditRights(Protocol):
    def may_set(self, name: str, setting: str) -> bool: ...
    def may_wire(self, name: str, exit_name: str) -> bool: ...


@dataclass(frozen=True)
class MissedShipment:
    """The machine `known` missed a target of `result`. `start` is the experiment that `step` began with."""

    known: Knowledge
    result: ShipmentResult
    step: Build
    start: Experiment
    rights: EditRights

    @cached_property
    def reading(self) -> TargetResult:
        """The missed target to explain. Atoms in the scrap say more than an empty vault does."""
        missed = [reading for reading in self.result.readings if not reading.met]
        return next((reading for reading in missed if reading.target.word == "at most"), missed[0])

    def causes(self) -> Iterator[Cause]:
        known, key, fixed = self.known, self.reading.target.counter, self._fixed_exits()
        too_many = self.reading.share > self.reading.target.share
        letter = self.result.shipment.letter if len(self.step.cases) > 1 else ""
        if is_joint(known.experiment, key):
            return WrongJointShare(known, key, too_many, fixed).causes()
        if too_many:
            return TooManyAtoms(known, key, letter).causes()
        if key == lost_key(known.experiment.counters):
            return iter([Cause("", known.experiment.gun_name)])
        blameless = [*self._unchangeable_wires(), *self._wires_that_other_targets_need()]
        return TooFewAtoms(known, key, letter, blameless, fixed, self._affordable_loss()).causes()

    @cached_property
    def _solution(self) -> Experiment | None:
        """The step's own solution, unless it needs a secret or a part from an earlier step."""
        try:
            return apply_changes(self.start, self.step.solution)
        except InputError:
            return None

    def _affordable_loss(self) -> float:
        """The share of the shipment that even the solution loses at its exits, if that may be known."""
        if self._solution is None:
            return 0
        known = Knowledge(self.result.shipment.applied(self._solution), self.known.secrets)
        return known.derive(lambda solution: sum(solution.lost_at.values())) or 0

    def _fixed_exits(self) -> list[Wire]:
        """The exits that the player cannot wire, and the given ones that the solution leaves bare too."""
        experiment, solution = self.known.experiment, self._solution
        bare: list[Wire] = []
        if solution is not None:
            given = self.start.devices.keys() & solution.devices.keys()
            bare = [wire for name in given for wire in solution.wires_from(name) if wire.target is None]
        exits = (wire for name in experiment.devices for wire in experiment.wires_from(name))
        return [wire for wire in exits if wire in bare or not self.rights.may_wire(wire.source, wire.exit)]

    def _unchangeable_wires(self) -> list[Wire]:
        """The wires that lie before anything that the player can change, such as a first filter's rejects."""
        experiment, rights = self.known.experiment, self.rights
        found: list[Wire] = []
        for name in experiment.reachable:
            device = experiment.devices[name]
            settable = any(rights.may_set(name, key) for key in SETTINGS if device.has(key))
            if not settable and all(wire in found for wire in experiment.wires if wire.target == name):
                unshut = (wire for wire in experiment.wires_from(name) if wire.exit not in device.blocked)
                found += [wire for wire in unshut if not rights.may_wire(name, wire.exit)]
        return found

    def _wires_that_other_targets_need(self) -> Iterator[Wire]:
        """A counter that could not spare what is missing is not to blame for it."""
        experiment, missed = self.known.experiment, self.reading
        own = devices_leading_to(experiment, missed.target.counter)
        for target, share, met in self.result.readings:
            spare = share - target.share if target.word == "at least" else 0
            served = met and target.word != "at most" and target.share
            if served and spare < missed.target.share - missed.share:
                only_theirs = devices_leading_to(experiment, target.counter) - own
                yield from (wire for wire in experiment.wires if wire.target in only_theirs)


@dataclass(frozen=True)
class BrokenRule:
    """`experiment` breaks a rule of `step` about routes or lamps. The rule's own words say how."""

    step: Build
    experiment: Experiment

    def causes(self) -> Iterator[Cause]:
        step, experiment = self.step, self.experiment
        no_rules = replace(step, through=(), uses=(), lamps=None)
        rules = [(place, replace(no_rules, through=(place,))) for place in step.through]
        rules += [(place, replace(no_rules, uses=(place,))) for place in step.uses]
        for place in (place for place, rule in rules if rule.route_fault(experiment)):
            yield Cause("", place.partition(".")[0])
        if replace(no_rules, lamps=step.lamps).route_fault(experiment):
            lit = (wire for wire in reversed(experiment.wires) if experiment.is_lit(wire.source, wire.exit))
            yield from (Cause("", wire.source, "lamp", wire.exit) for wire in lit)
        yield Cause("", experiment.gun_name)
