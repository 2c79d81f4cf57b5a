"""Whether a change brings a machine nearer its goal, over all shipments and whatever the secrets are."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...analysis.losses import counters_behind
from ...analysis.secrecy import Knowledge, Secrets
from ...physics.devices import ANGLES
from ...physics.experiment import Experiment
from ..changes import share_of
from ..shipments import Shipment
from ..steps import Build
from .cause import NEGLIGIBLE, Cause
from .repairs import Repair

_WORTH_TELLING = 0.005  # the least gain that a player could see on the counters
_SET_ALONG_WITH = {"axis": ANGLES, "state": ("basis",)}


class Guilt:
    """Tries repairs on `machine`, which missed the shipment `missed` of `step`.

    A machine's distance from its goal is the sum of the shares by which it misses each target of each
    shipment. A repair helps if it shortens that and breaks no new rule. So does one that adds no distance,
    and is the first to lead from the gun to a counter or a device that atoms must get to.
    """

    def __init__(self, step: Build, machine: Experiment, secrets: Secrets, missed: Shipment) -> None:
        self._step, self._machine, self._secrets = step, machine, secrets
        cases = [*step.cases]
        for state in step.states:
            fired = {machine.gun_name: {"state": state}}
            cases += [replace(case, change=case.change | fired) for case in step.cases]
        self._cases = [_Case(case, machine, step.tolerance, secrets) for case in cases]
        self._cases.sort(key=lambda case: (case.shipment != missed, -case.distance.max()))
        self._distance = float(sum(case.distance.max() for case in self._cases))
        self._broken_rules, self._fed_goals = set(self._rules_broken_by(machine)), self._goals_fed_by(machine)
        self._gains: dict[Experiment, float] = {}
        self.found_trade_off = False  # some change helps the missed shipment, and costs the others as much
        self.met_secret = False  # whether some change helps depends on a secret

    def evidence_against(self, suspect: Cause, repairs: Iterable[Repair]) -> Repair | None:
        """The first of `repairs` that helps, and does so with fewer atoms going astray as `suspect` says."""
        astray = self._share_astray(suspect, self._machine)
        for repair in (repair for repair in repairs if self._gain(repair.machine)):
            if not astray or self._share_astray(suspect, repair.machine) < astray - NEGLIGIBLE:
                return repair
        return None

    def _share_astray(self, suspect: Cause, machine: Experiment) -> float:
        """The share of the missed shipment that takes the wire of `suspect`, or spills at its device."""
        known, wire = Knowledge(self._cases[0].applied(machine), self._secrets), suspect.wire
        if wire is None:
            spills = suspect.spot == "input" and not suspect.pairs
            return known.derive(lambda solution: solution.spilled.get(suspect.device) if spills else 0) or 0
        is_kept = wire in machine.wires_from(wire.source) and suspect.spot != "shutter"
        return known.share_on(wire) if is_kept else 0

    def most_helpful(self, repairs: Iterable[Repair]) -> Repair | None:
        helpful = (repair for repair in repairs if self._gain(repair.machine))
        return max(helpful, key=lambda repair: round(self._gain(repair.machine), 6), default=None)

    def _gain(self, machine: Experiment) -> float:
        """How much nearer the goal `machine` is, or 0 if it does not help."""
        if machine not in self._gains:
            lawful = self._broken_rules.issuperset(self._rules_broken_by(machine))
            self._gains[machine] = self._measured_gain(machine) if lawful else 0
        return self._gains[machine]

    def _measured_gain(self, machine: Experiment) -> float:
        connects = self._goals_fed_by(machine) > self._fed_goals
        needed = (0 if connects else min(_WORTH_TELLING, self._distance)) - NEGLIGIBLE / 10
        gain, still_to_gain, helps_missed = 0.0, self._distance, False
        for case in self._cases:
            gains = case.distance - case.distance_of(machine)
            if np.ptp(gains) > NEGLIGIBLE:
                self.met_secret = True
                return 0
            helps_missed |= case is self._cases[0] and gains[0] > _WORTH_TELLING
            gain, still_to_gain = gain + gains[0], still_to_gain - case.distance.max()
            if gain + still_to_gain < needed:
                self.found_trade_off |= helps_missed
                return 0
        return max(gain, NEGLIGIBLE)

    def _rules_broken_by(self, machine: Experiment) -> Iterator[tuple[str, str]]:
        step = self._step
        if not (step.through or step.uses or step.lamps is not None):
            return
        for case in self._cases:
            shipped = case.applied(machine)
            if step.route_fault(shipped):
                yield from ((case.shipment.letter, fault) for fault in route_faults(step, shipped))

    def _goals_fed_by(self, machine: Experiment) -> set[str]:
        """What atoms must get to, and has a route from the gun: wanted counters, and devices in a rule."""
        wanted = (one for one in self._step.targets if one.word != "at most" and one.share)
        goals = {name for one in wanted for name in counters_behind(machine, one.counter)}
        goals |= {place.partition(".")[0] for place in (*self._step.through, *self._step.uses)}
        return goals.intersection(machine.reachable)


def route_faults(step: Build, experiment: Experiment) -> dict[str, str]:
    """Each rule of `step` about routes or lamps that `experiment` breaks, with the device that it names."""
    no_rules = replace(step, through=(), uses=(), lamps=None)
    rules = [(place, replace(no_rules, through=(place,))) for place in step.through]
    rules += [(place, replace(no_rules, uses=(place,))) for place in step.uses]
    rules += [("", replace(no_rules, lamps=step.lamps))]
    return {
        fault: place.partition(".")[0] for place, rule in rules if (fault := rule.route_fault(experiment))
    }


class _Case:
    """One shipment, ready to be tried on many machines. `distance` is that of the first `machine`."""

    def __init__(self, shipment: Shipment, machine: Experiment, tolerance: float, secrets: Secrets) -> None:
        self.shipment, self._secrets = shipment, secrets
        self._bounds = [(target.counter, *target.bounds(tolerance)) for target in shipment.targets]
        # Reading the shipment's changes anew for each machine would cost more than solving it.
        shipped, self._settings = shipment.applied(machine), dict[str, dict[str, Any]]()
        self._watch = shipped.watch if "watch" in shipment.change else None
        for name in shipment.change.keys() & shipped.devices.keys():
            own = vars(shipped.devices[name])
            keys = {each for key in shipment.change[name] for each in (key, *_SET_ALONG_WITH.get(key, ()))}
            keys |= {"axis"} if keys.intersection(ANGLES) else set()
            self._settings[name] = {key: own[key] for key in keys & own.keys()}
        self.distance = self.distance_of(machine)

    def applied(self, machine: Experiment) -> Experiment:
        if not self.shipment.change:
            return machine
        changed = {name: replace(machine.devices[name], **own) for name, own in self._settings.items()}
        watch = machine.watch if self._watch is None else self._watch
        return replace(machine, devices={**machine.devices, **changed}, watch=watch)

    def distance_of(self, machine: Experiment) -> NDArray[np.float64]:
        """One distance for each stand-in for the secrets."""
        return np.array(
            [self._missed_by(one) for one in Knowledge(self.applied(machine), self._secrets).stand_ins]
        )

    def _missed_by(self, experiment: Experiment) -> float:
        shares = ((share_of(experiment, key), low, high) for key, low, high in self._bounds)
        return sum(max(0, low - share, share - high) for share, low, high in shares)
