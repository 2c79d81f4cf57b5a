"""Why a machine failed a build step: a shipment missed a target, or a rule was broken."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from ...analysis.losses import lost_key
from ...analysis.quantities import devices_leading_to
from ...analysis.secrecy import Knowledge, blanked
from ...physics.devices import SETTINGS, Wire
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.joint import is_joint
from ..access import parts_used
from ..changes import apply_changes, changes_between, share_of
from ..shipments import ShipmentResult, TargetResult
from ..steps import Build
from .cause import NEGLIGIBLE, Cause, amount_text
from .guilt import Guilt, route_faults
from .pair_causes import WrongJointShare
from .plan_notes import plan_note
from .repairs import EditRights, Repairs
from .share_causes import TooFewAtoms, TooManyAtoms
from .wrong_turn import repeated_questions

_RUINOUS_SHUTTER = (
    "{part} stops {amount} of the atoms, and no change beyond it wins them back. "
    "Send {part} only what it is sure to pass."
)
_IDLE_SWITCHES = {
    "blocked": "What you did with the shutters makes no difference to {counter}. Try one on the way there.",
    "watch": "What you did with the lamps makes no difference to {counter}. Try one on the way there.",
}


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
        return map(self._with_ruinous_shutter, self._guilty_causes())

    def _guilty_causes(self) -> Iterator[Cause]:
        """Only what one allowed change would mend, and last a note on the plan as a whole."""
        repairs = Repairs(self._machine, self.rights, self.step)
        guilt = Guilt(self.step, self._machine, self.known.secrets, self.result.shipment)
        key = self.reading.target.counter
        yield from self._idle_switches()
        suspects = [one for one in (*repeated_questions(self.known, key), *self._suspects()) if one.text]
        for suspect in suspects:
            # What a pair's station or magnet does wrong may be mended on the way to it.
            at_input = replace(suspect, spot="input") if suspect.pairs and suspect.spot == "body" else suspect
            if repair := guilt.evidence_against(at_input, repairs.undoing(at_input)):
                is_own_setting = (repair.cause.device, repair.cause.spot) == (suspect.device, "body")
                yield replace(
                    at_input, spot="body" if is_own_setting else at_input.spot, repaired=repair.machine
                )
        wrong_pairs = next((suspect.pairs for suspect in suspects), frozenset())
        for kind in repairs.by_kind():
            if repair := guilt.most_helpful(kind):
                yield replace(repair.cause, pairs=wrong_pairs, repaired=repair.machine)
        yield replace(plan_note(self.known, key, guilt, repairs, self._parts_lacking()), pairs=wrong_pairs)

    @cached_property
    def _machine(self) -> Experiment:
        """The player's machine without this shipment's settings, and with no secret in it."""
        unshipped = changes_between(self.result.shipment.applied(self.start), self.start)
        return blanked(apply_changes(self.result.experiment, unshipped), self.known.secrets)

    def _idle_switches(self) -> Iterator[Cause]:
        """If all that the player has done is to work switches that change nothing, that is the news."""
        known, key, start = self.known, self.reading.target.counter, self.start
        changes = changes_between(start, self._machine)
        tables = [table for table in changes.values() if isinstance(table, dict)]
        switches = {setting for table in tables for setting in table} - {"at"}
        if known.secrets.hidden or len(tables) < len(changes) or key not in start.counters:
            return
        text = _IDLE_SWITCHES.get(switches.pop()) if len(switches) == 1 else None
        if text and abs(share_of(self.result.shipment.applied(start), key) - self.reading.share) < NEGLIGIBLE:
            yield Cause(text.format(counter=known.title(key)), key, ringed=False)

    def _with_ruinous_shutter(self, cause: Cause) -> Cause:
        """A small gain beyond a shutter that dooms the plan would only lead the player away from it."""
        for name in self.known.experiment.reachable:
            toll = self._needless_toll(name, self._machine)
            if toll and toll <= self._needless_toll(name, cause.repaired or self._machine) + NEGLIGIBLE:
                text = _RUINOUS_SHUTTER.format(part=self.known.title(name), amount=amount_text(toll))
                return replace(cause, text=text)
        return cause

    def _needless_toll(self, name: str, machine: Experiment) -> float:
        """What a fixed shutter on `name` stops, if that alone loses the target and the solution spares it."""
        target, is_fixed = self.reading.target, not self.rights.may_set(name, "blocked")
        is_known = self._solution is not None and not self.known.secrets.hidden
        if not (is_known and is_fixed and name in self.start.analyzers) or self.reading.share > target.share:
            return 0

        def toll(one: Experiment) -> float:
            known = Knowledge(self.result.shipment.applied(one), self.known.secrets)
            wires = known.experiment.wires_from(name) if name in one.devices else ()
            return sum(known.share_on(wire) for wire in wires if known.experiment.is_blocked(*wire[:2]))

        own = toll(machine)
        is_ruinous = own > 1 - target.share + self.step.tolerance
        return own if is_ruinous and self._solution and toll(self._solution) < NEGLIGIBLE else 0

    def _parts_lacking(self) -> bool:
        """Whether the machine has fewer parts at work than the step's own solution."""
        if self._solution is None:
            return False
        return parts_used(self.start, self._machine).total() < parts_used(self.start, self._solution).total()

    def _suspects(self) -> Iterator[Cause]:
        """Where the atoms of this shipment go astray, the most telling first."""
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
            feeds = [wire for wire in experiment.wires if wire.target == name]
            # Closing one of the roads that meet here changes what leaves.
            settable |= len(feeds) > 1 and any(rights.may_set(wire.source, "blocked") for wire in feeds)
            if not settable and all(wire in found for wire in feeds):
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
    """`experiment` breaks a rule of `step` about routes or lamps. The rule's own words say how.

    The ring is on the device that the rule names, or on a lamp that the machine can do without.
    """

    step: Build
    experiment: Experiment

    def causes(self) -> Iterator[Cause]:
        step, experiment = self.step, self.experiment
        named = route_faults(step, experiment).values()
        yield from (Cause("", name) for name in named if name)
        if "" in named:
            lit = (wire for wire in reversed(experiment.wires) if experiment.is_lit(wire.source, wire.exit))
            for name, key, _ in lit:
                darker = experiment.with_lamp(name, key, False)
                if all(case.result(darker, step.tolerance).met for case in step.cases):
                    yield Cause("", name, "lamp", key, repaired=darker)
        yield Cause("", experiment.gun_name, ringed=False)
