"""Sends a build step's shipments through the player's machine, and keeps what came of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....analysis.losses import lost_key
from ....analysis.secrecy import Knowledge
from ....level.changes import changed
from ....level.feedback.faults import Fault, excess, shortfall, shows, supply_lines
from ....level.feedback.pair_faults import joint_fault
from ....level.shipments import Judgement, Shipment, ShipmentResult
from ....level.steps import Build
from ....physics.devices import SETTINGS, Wire
from ....physics.errors import InputError
from ....physics.experiment import Experiment
from ....physics.joint import is_joint
from ....physics.simulation import Simulation
from .case_bench import CaseBench
from .words import reading_text, shortfall_text

ATOMS = 100_000  # so many that the counts agree with the exact odds to the digits shown
_FLOWN, _RATE = 36, 80.0  # the atoms that are seen to fly, and how many leave each second
_SPEED, _HURRY = 20.0, 40.0  # cells a second, and what each second adds, so a long machine is no slower
_REST = 0.45  # seconds in which a shipment's result is on show
_SLOW = 3.5
_REPLAY_TRIES = 300


class Trouble(NamedTuple):
    """Why a shipment missed: the `fault` on the bench, and the `numbers` that it leads to."""

    fault: Fault
    numbers: str


class Shipping:
    """`picked` is the index of the shipment on the bench. `results` holds those shipped since the last edit.

    With `flown`, the atoms are seen to fly before each verdict. `on_win` is called when all have passed,
    and `on_miss` when one has not. `start` is the experiment that the step's solution changes.
    """

    def __init__(
        self,
        bench: CaseBench,
        step: Build,
        start: Experiment,
        flown: bool,
        on_win: Callable[[], None],
        on_miss: Callable[[], None],
    ) -> None:
        self.bench, self.step, self.flown = bench, step, flown
        self._start, self._on_win, self._on_miss = start, on_win, on_miss
        self.picked = 0
        self.results: list[ShipmentResult] = []
        self.under_way = False
        self.trouble: Trouble | None = None
        self._judgement = Judgement(())
        self._machine = bench.history.current
        self._clock = 0.0
        self._usual = bench.simulation.rate, bench.simulation.speed
        self._replaying = False
        self._known: tuple[Knowledge | None, tuple[Knowledge, ...]] = None, ()
        self.pick(0)

    @property
    def cases(self) -> tuple[Shipment, ...]:
        return self.step.cases

    @property
    def known(self) -> tuple[Knowledge, ...]:
        """What may be shown of the machine, as it is set for each shipment."""
        bench = self.bench
        if self._known[0] is not bench.known:
            each = (Knowledge(case.applied(bench.machine), bench.secrets) for case in self.cases)
            self._known = bench.known, tuple(each)
        return self._known[1]

    def result(self, index: int) -> ShipmentResult | None:
        """How shipment `index` went, if this machine has shipped it."""
        return self.results[index] if index < len(self.results) else None

    def pick(self, index: int) -> None:
        """Set the bench for shipment `index`, and show how that went if it has been shipped."""
        if self.under_way:
            self.skip()
        self._load(index)
        if result := self.result(index):
            self._fill()
            self.trouble = self._trouble(result)

    def ship(self) -> None:
        """Send every shipment in turn. While they are under way, skip to the verdict."""
        if self.under_way:
            self.skip()
            return
        self._begin()
        self._launch(0)
        if not self.flown:
            self.skip()

    def skip(self) -> None:
        """Give the verdict at once."""
        self.results = list(self._judgement.results)
        self._restore_pace()
        self.under_way = False
        won = self._judgement.won
        self.pick(next((i for i, result in enumerate(self.results) if not result.met), self.picked))
        if won:
            self._on_win()
        else:
            self.bench.app.sound.play("miss")
            self._on_miss()

    def accept_run(self) -> None:
        """The player's own atoms have landed. With a single shipment, a machine that is right has won."""
        if len(self.cases) == 1 and not self.under_way and not self.step.miss(self.bench.history.current):
            self._begin()
            self.skip()

    def fire_slowly(self) -> None:
        """One slow atom. After a miss it is a replay, of an atom that went wrong at the fault."""
        if self.under_way:
            self.skip()
        simulation = self.bench.simulation
        self._restore_pace()
        self._usual, self._replaying = (simulation.rate, simulation.speed), True
        simulation.stop()
        simulation.reset()
        if self.trouble:
            simulation.rng = np.random.default_rng(self._telling_seed(self.trouble.fault))
            simulation.reset()
        simulation.paused, simulation.speed = False, _SLOW
        simulation.fire_one()
        self.bench.app.sound.play("tick")

    def update(self, seconds: float) -> None:
        """Call once a frame."""
        simulation, machine = self.bench.simulation, self.bench.machine
        if machine is not self._machine and not machine.same_physics(self._machine):
            self._forget()
        self._machine = machine
        if self.under_way:
            self._advance(seconds)
        elif self._replaying and not simulation.in_flight:
            self._restore_pace()
        self._show_odds()

    def close(self) -> None:
        """Hand the bench back as the player built it."""
        if self.results:
            self.bench.simulation.reset()
        self._forget()
        self._show_odds()
        self.bench.case = None
        self.bench.preview(None)

    def _begin(self) -> None:
        bench = self.bench
        self._forget()
        self._usual = bench.simulation.rate, bench.simulation.speed
        self._machine = bench.history.current
        self._judgement = self.step.judge(self._machine)
        self.under_way, bench.selection = True, None

    def _forget(self) -> None:
        self._restore_pace()
        self.results, self.trouble, self.under_way = [], None, False

    def _restore_pace(self) -> None:
        simulation = self.bench.simulation
        if self.under_way or self._replaying:
            simulation.stop()
            simulation.rate, simulation.speed = self._usual
        self._replaying = False

    def _load(self, index: int) -> None:
        self.picked, self.trouble = index, None
        self.bench.case = self.cases[index].applied
        self.bench.preview(None)

    def _launch(self, index: int) -> None:
        simulation = self.bench.simulation
        self._load(index)
        simulation.reset()
        simulation.rate, simulation.speed, self._clock = _RATE, _SPEED, 0.0
        simulation.go()

    def _advance(self, seconds: float) -> None:
        simulation = self.bench.simulation
        self._clock += seconds
        if self.result(self.picked):
            if self._clock < _REST:
                return
            if len(self.results) == len(self.cases):
                self.skip()
            else:
                self._launch(self.picked + 1)
            return
        simulation.speed = _SPEED + _HURRY * self._clock
        if simulation.tally.fired >= _FLOWN:
            simulation.stop()
        if not (simulation.running or simulation.in_flight):
            self.results.append(result := self._judgement.results[self.picked])
            self._fill()
            self._clock = 0.0
            self.bench.app.sound.play("good" if result.met else "refuse", self.picked * result.met)

    def _fill(self) -> None:
        """Count the rest of the shipment at once."""
        simulation = self.bench.simulation
        if simulation.in_flight:
            simulation.reset()
        for name, count in simulation.do(max(0, ATOMS - simulation.tally.fired)).counts.items():
            self.bench.view.effects.add_batch(name, count)
        self._show_odds()

    def _show_odds(self) -> None:
        """A counter with a verdict reads the share that was judged, and not a count's wobble around it."""
        result, display = self.result(self.picked), self.bench.view.display
        readings = result.readings if result and self.bench.simulation.tally.landed >= ATOMS else ()
        display.shares = {reading.target.counter: reading.share for reading in readings}
        display.share_texts = {reading.target.counter: reading_text(reading) for reading in readings}

    def _trouble(self, result: ShipmentResult) -> Trouble | None:
        known, several = self.bench.known, len(self.cases) > 1
        # Atoms in the scrap say more than an empty vault, which may lose others harmlessly.
        for reading in sorted(result.readings, key=lambda each: each.target.word != "at most"):
            target = reading.target
            if reading.met:
                continue
            letter = result.shipment.letter * several
            if is_joint(known.experiment, target.counter):
                fault = joint_fault(known, target.counter, reading.share > target.share, self._fixed_exits())
            elif reading.share > target.share:
                fault = excess(known, target.counter, letter)
            elif target.counter == lost_key(known.experiment.counters):
                fault = Fault("", known.experiment.gun_name)
            else:
                blameless = self._settled_wires()
                for other in result.readings:
                    # A counter that could not spare what is missing is not to blame for it.
                    spare = other.share - other.target.share if other.target.word == "at least" else 0
                    served = other.met and other.target.word != "at most" and other.target.share
                    if served and spare < target.share - reading.share:
                        blameless += supply_lines(known, other.target.counter, target.counter)
                fixed, affordable = self._fixed_exits(), self._affordable_loss(result.shipment)
                fault = shortfall(known, target.counter, letter, blameless, fixed, affordable)
            return Trouble(fault, shortfall_text(known.experiment, reading))
        if self._judgement.broken and all(other.met for other in self.results):
            return Trouble(self._rule_place(result.experiment), self._judgement.broken)
        return None

    @cached_property
    def _solved(self) -> Experiment | None:
        """The step's own solution, unless it needs a secret or a part from an earlier step."""
        try:
            return changed(self._start, self.step.solution)
        except InputError:
            return None

    def _affordable_loss(self, shipment: Shipment) -> float:
        """The share of `shipment` that even the solution loses at its exits, if that may be known."""
        if self._solved is None:
            return 0
        known = Knowledge(shipment.applied(self._solved), self.bench.secrets)
        return known.derive(lambda solution: sum(solution.lost_at.values())) or 0

    def _fixed_exits(self) -> list[Wire]:
        """The exits that the player cannot wire, and the given ones that the solution leaves bare too."""
        experiment, permissions, solved = self.bench.experiment, self.bench.permissions, self._solved
        bare: list[Wire] = []
        if solved is not None:
            given = self._start.devices.keys() & solved.devices.keys()
            bare = [wire for name in given for wire in solved.wires_from(name) if wire.target is None]
        exits = (wire for name in experiment.devices for wire in experiment.wires_from(name))
        return [wire for wire in exits if wire in bare or not permissions.may_wire(wire.source, wire.exit)]

    def _settled_wires(self) -> list[Wire]:
        """The wires that lie before anything that the player can change, such as a first filter's rejects."""
        experiment, permissions = self.bench.experiment, self.bench.permissions
        settled: list[Wire] = []
        for name in experiment.reachable:
            device = experiment.devices[name]
            fed = all(wire in settled for wire in experiment.wires if wire.target == name)
            if fed and not any(permissions.may_set(name, key) for key in SETTINGS if device.has(key)):
                settled += [
                    wire
                    for wire in experiment.wires_from(name)
                    if not (permissions.may_wire(name, wire.exit) or experiment.is_blocked(name, wire.exit))
                ]
        return settled

    def _rule_place(self, experiment: Experiment) -> Fault:
        """The device or the spare lamp that the broken rule is about, or else the gun."""
        bare = replace(self.step, through=(), uses=(), lamps=None)
        rules = [(place, replace(bare, through=(place,))) for place in self.step.through]
        rules += [(place, replace(bare, uses=(place,))) for place in self.step.uses]
        faults = [Fault("", place.partition(".")[0]) for place, rule in rules if rule.route_fault(experiment)]
        if replace(bare, lamps=self.step.lamps).route_fault(experiment):
            lit = (wire for wire in reversed(experiment.wires) if experiment.is_lit(wire.source, wire.exit))
            faults += [Fault("", wire.source, "lamp", wire.exit) for wire in lit]
        return next(iter(faults), Fault("", experiment.gun_name))

    def _telling_seed(self, fault: Fault) -> int:
        """A seed whose first atom goes wrong at `fault`, found by rehearsing out of sight."""
        rehearsal = Simulation(self.bench.simulation.experiment, 0)
        for seed in range(_REPLAY_TRIES if fault.text else 0):
            rehearsal.reset()
            rehearsal.rng = np.random.default_rng(seed)
            rehearsal.reset()
            rehearsal.step()
            while rehearsal.in_flight:
                rehearsal.step()
            endings = (
                event for event in rehearsal.advance(0) if event.kind in ("counted", "lost", "spilled")
            )
            if any(shows(fault, ending) for ending in endings) or fault.pairs & set(rehearsal.tally.tape):
                return seed
        return self.bench.simulation.seed
