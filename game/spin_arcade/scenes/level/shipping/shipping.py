"""Sends a build step's shipments through the player's machine, and keeps what came of them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ....analysis.notation import percent
from ....analysis.secrecy import Knowledge
from ....level.feedback.cause import Cause
from ....level.feedback.explain import explain
from ....level.feedback.shipment_causes import BrokenRule, MissedShipment
from ....level.shipments import Judgement, Shipment, ShipmentResult, TargetResult
from ....level.steps import Build
from ....physics.devices import Wire
from ....physics.experiment import Experiment
from ....physics.simulation import Simulation
from .shipment_bench import ShipmentBench
from .words import reading_text, shortfall_text

ATOMS = 100_000  # so many that the counts agree with the exact odds to the digits shown
_ATOMS_SEEN, _ATOMS_SEEN_OF_SEVERAL = 100, 50
_FIRING_SECONDS = 2.4  # for a lone shipment; each of several is quicker than the one before
_QUICKENING = 3.0  # the gun ends e to this power times as fast as it began
_FIRST_SPEED, _SPEED_GAINED = 14.0, 36.0  # in cells a second, by the time that the gun stops
_RISING_NOTES = 10
_RESULT_SECONDS = 0.6
_REPLAY_SPEED = 3.5
_REPLAY_TRIES = 300


class MissNote(NamedTuple):
    """The note on a miss: its cause, and a sentence with the `numbers` that it leads to."""

    cause: Cause
    numbers: str


class Shipping:
    """`picked` is the index of the shipment on the bench. `results` holds those shipped since the last edit.

    With `flown`, the atoms are seen to fly before each verdict. `on_win` is called when all have passed,
    and `on_miss` when one has not. `start` is the experiment that the step's solution changes.
    """

    def __init__(
        self,
        bench: ShipmentBench,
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
        self.trouble: MissNote | None = None
        self._judgement = Judgement(())
        self._machine = bench.history.current
        self._clock, self._notes_played = 0.0, 0
        self._troubles: dict[int, MissNote | None] = {}  # by shipment, since a cause is slow to find
        self._usual_pace = bench.simulation.rate, bench.simulation.speed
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

    @property
    def atoms_seen(self) -> int:
        """How many atoms of each shipment are seen to fly."""
        return _ATOMS_SEEN if len(self.cases) == 1 else _ATOMS_SEEN_OF_SEVERAL

    @property
    def readings_shown(self) -> tuple[TargetResult, ...]:
        """The verdict on the shipment in view, for as long as its atoms are on the counters."""
        result = self.result(self.picked)
        return result.readings if result and self.bench.simulation.tally.landed >= ATOMS else ()

    def result(self, index: int) -> ShipmentResult | None:
        """How shipment `index` went, if this machine has shipped it."""
        return self.results[index] if index < len(self.results) else None

    def pick(self, index: int) -> None:
        """Set the bench for shipment `index`, and show how that went if it has been shipped."""
        if self.under_way:
            self.skip()
        self._load(index)
        if result := self.result(index):
            self._count_the_rest()
            if index not in self._troubles:
                self._troubles[index] = self._trouble(result)
            self.trouble = self._troubles[index]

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
        missed = next((i for i, result in enumerate(self.results) if not result.met), None)
        self.pick(self._shipment_to_end_on() if missed is None else missed)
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
        self._usual_pace, self._replaying = (simulation.rate, simulation.speed), True
        simulation.stop()
        simulation.reset()
        if self.trouble:
            simulation.rng = np.random.default_rng(self._seed_that_shows(self.trouble.cause))
            simulation.reset()
        simulation.paused, simulation.speed = False, _REPLAY_SPEED
        simulation.fire_one()
        self.bench.app.sound.play("tick")

    def update(self, seconds: float) -> None:
        simulation, machine = self.bench.simulation, self.bench.machine
        if machine is not self._machine and not machine.same_physics(self._machine):
            self._forget_results()
        self._machine = machine
        if self.under_way:
            self._advance(seconds)
        elif self._replaying and not simulation.in_flight:
            self._restore_pace()
        self._show_judged_shares()

    def close(self) -> None:
        """Hand the bench back as the player built it."""
        if self.results:
            self.bench.simulation.reset()
        self._forget_results()
        self._show_judged_shares()
        self.bench.case = None
        self.bench.preview(None)

    def _begin(self) -> None:
        bench = self.bench
        self._forget_results()
        self._usual_pace = bench.simulation.rate, bench.simulation.speed
        self._machine = bench.history.current
        self._judgement = self.step.judge(self._machine)
        self.under_way, bench.selection = True, None

    def _forget_results(self) -> None:
        self._restore_pace()
        self.results, self.trouble, self.under_way, self._troubles = [], None, False, {}

    def _shipment_to_end_on(self) -> int:
        """The one on the bench, unless it leaves every wanted jar empty and another fills one."""
        filling = [
            index
            for index, result in enumerate(self.results)
            if any(one.target.word != "at most" and one.target.share for one in result.readings)
        ]
        return filling[0] if filling and self.picked not in filling else self.picked

    def _restore_pace(self) -> None:
        simulation = self.bench.simulation
        if self.under_way or self._replaying:
            simulation.stop()
            simulation.rate, simulation.speed = self._usual_pace
        self._replaying = False

    def _load(self, index: int) -> None:
        self.picked, self.trouble = index, None
        self.bench.case = self.cases[index].applied
        self.bench.preview(None)

    def _launch(self, index: int) -> None:
        simulation = self.bench.simulation
        self._load(index)
        simulation.reset()
        self._clock, self._notes_played = 0.0, 0
        self._quicken()
        simulation.go()

    def _quicken(self) -> None:
        """Set the pace for this moment, and sound a rising scale as the jars fill."""
        simulation, count = self.bench.simulation, len(self.cases)
        seconds = _FIRING_SECONDS / math.sqrt(count) * 0.8**self.picked
        progress = self._clock / seconds
        first_rate = self.atoms_seen * _QUICKENING / math.expm1(_QUICKENING) / seconds
        simulation.rate = first_rate * math.exp(_QUICKENING * min(1.0, progress))
        simulation.speed = _FIRST_SPEED + _SPEED_GAINED * progress
        if (note := simulation.tally.landed * _RISING_NOTES // self.atoms_seen) > self._notes_played:
            self._notes_played = note
            self.bench.app.sound.play("tick", note - _RISING_NOTES // 2)

    def _advance(self, seconds: float) -> None:
        simulation = self.bench.simulation
        self._clock += seconds
        if self.result(self.picked):
            if self._clock < _RESULT_SECONDS:
                return
            if len(self.results) == len(self.cases):
                self.skip()
            else:
                self._launch(self.picked + 1)
            return
        self._quicken()
        if simulation.tally.fired >= self.atoms_seen:
            simulation.stop()
        if not (simulation.running or simulation.in_flight):
            self.results.append(result := self._judgement.results[self.picked])
            self._count_the_rest()
            self._clock = 0.0
            self.bench.app.sound.play("good" if result.met else "refuse", self.picked if result.met else 0)

    def _count_the_rest(self) -> None:
        simulation = self.bench.simulation
        if simulation.in_flight:
            simulation.reset()
        for name, count in simulation.do(max(0, ATOMS - simulation.tally.fired)).counts.items():
            self.bench.view.effects.add_batch(name, count)
        self._show_judged_shares()

    def _show_judged_shares(self) -> None:
        """After a verdict every counter reads its exact share, and not a count's wobble around it."""
        readings, display = self.readings_shown, self.bench.view.display
        solution = self.bench.simulation.solution if readings else None
        exact = solution.counters if solution else {}
        display.note = self.trouble.cause.text if self.trouble else ""
        display.shares = exact | {reading.target.counter: reading.share for reading in readings}
        losses: list[tuple[Wire | str, float]] = (
            [*solution.lost_at.items(), *solution.spilled.items()] if solution else []
        )
        display.loss_shares = dict(losses)
        texts = {name: percent(share, 1) for name, share in exact.items()}
        display.share_texts = texts | {reading.target.counter: reading_text(reading) for reading in readings}

    def _trouble(self, result: ShipmentResult) -> MissNote | None:
        if not result.met:
            missed = MissedShipment(self.bench.known, result, self.step, self._start, self.bench.permissions)
            return MissNote(explain(missed), shortfall_text(missed.known.experiment, missed.reading))
        if self._judgement.broken_rule and all(other.met for other in self.results):
            return MissNote(explain(BrokenRule(self.step, result.experiment)), self._judgement.broken_rule)
        return None

    def _seed_that_shows(self, fault: Cause) -> int:
        """A seed whose first atom goes wrong at `fault`, found by rehearsing out of sight."""
        rehearsal = Simulation(self.bench.simulation.experiment, 0)
        for seed in range(_REPLAY_TRIES if fault.text else 0):
            rehearsal.reset()
            rehearsal.rng = np.random.default_rng(seed)
            rehearsal.reset()
            rehearsal.step()
            while rehearsal.in_flight:
                rehearsal.step()
            endings = (each for each in rehearsal.advance(0) if each.kind in ("counted", "lost", "spilled"))
            if any(map(fault.is_shown_by, endings)) or fault.pairs & set(rehearsal.tally.latest_coincidences):
                return seed
        return self.bench.simulation.seed
