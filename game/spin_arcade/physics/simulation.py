"""A running bench: its controls, its clock and its counts."""

from collections.abc import Callable

import numpy as np

from .devices import Wire
from .exact import Solution, solve
from .experiment import Experiment
from .flight import Flight
from .histories import Event, Histories
from .network import Network
from .sampling import FRESH_SEED_LIMIT, check_atoms, choose_seed, sample_exact
from .tally import Tally

RATES = (0.25, 4000.0)  # atoms a second
SPEEDS = (1.0, 30.0)  # grid cells a second
# A slow machine slows the simulation down rather than making it leap.
_LONGEST_STEP_SECONDS = 0.05
_MOST_EVENTS_PER_STEP = 1500
_MANY_IN_FLIGHT = 30


class Simulation:
    """An experiment in motion. With a pair gun, every number of atoms fired or in flight counts pairs.

    `allowance`, when set, is how many more atoms may be fired; no reset refills it.
    Each function in `before_clear` is called just before a reset clears the counts.
    """

    def __init__(self, experiment: Experiment, seed: int | None = None) -> None:
        self.experiment = experiment
        self.seed = choose_seed(seed)
        self.rng = np.random.default_rng(self.seed)
        self.running = False
        self.paused = False
        self.rate = 2.0
        self.speed = 6.0
        self.allowance: int | None = None
        self.before_clear: list[Callable[[], None]] = []
        self.tally = Tally()
        self._wire_length: Callable[[Wire], float] = lambda wire: 3.0
        self._solution: Solution | None = None
        self._events: list[Event] = []
        self._reload_fraction = 1.0
        self.flight = Flight(Histories(Network(experiment)), self.rng, self._wire_length)

    @property
    def network(self) -> Network:
        return self.flight.histories.network

    @property
    def solution(self) -> Solution:
        self._solution = self._solution or solve(self.experiment)
        return self._solution

    @property
    def in_flight(self) -> int:
        return len(self.flight)

    @property
    def unbiased_tally(self) -> Tally:
        """The tally to take shares from, which the order of landing does not bias.

        It omits atoms whose partners still fly and, with many in flight, those that overtook earlier ones.
        """
        crowded = self.in_flight >= _MANY_IN_FLIGHT
        if not (crowded or self.flight.waiting.total()):
            return self.tally
        fair = Tally()
        fair.add(self.tally)
        for ending, atoms in self.flight.waiting.items():
            fair.record(ending, -atoms)
        for endings, firings in self.flight.early.items() if crowded else ():
            fair.record_firings(endings, -firings)
        return fair

    @property
    def moving(self) -> bool:
        return not self.paused and (self.running or self.in_flight > 0)

    def load(self, experiment: Experiment) -> None:
        """Switch bench. A change to the physics clears the counts and the atoms in flight."""
        if not experiment.same_physics(self.experiment):
            self.reset()
            self.flight.histories = Histories(Network(experiment))
        self.experiment, self._solution = experiment, None

    def measure_wires(self, wire_length: Callable[[Wire], float]) -> None:
        """Tell the atoms how long the drawn wires are."""
        self._wire_length = wire_length
        self.flight.measure_wires(wire_length)

    def reset(self) -> None:
        if self.tally.fired:
            for listener in self.before_clear:
                listener()
            # Each run has its own seed, so that a batch can be repeated from the command line.
            self.seed = int(self.rng.integers(FRESH_SEED_LIMIT))
            self.rng = np.random.default_rng(self.seed)
        self.tally = Tally()
        self._events = []
        self.flight = Flight(self.flight.histories, self.rng, self._wire_length)

    def go(self) -> None:
        self.running, self.paused, self._reload_fraction = True, False, 1.0

    def stop(self) -> None:
        """Stop the gun. Atoms in flight fly on."""
        self.running = False

    def fire_one(self) -> None:
        if self._take_from_allowance(1):
            self._record([self.flight.fire(self.tally.fired)])

    def do(self, atoms: int) -> Tally:
        """Fire and count many atoms at once. Returns what this batch added."""
        check_atoms(atoms)
        batch = sample_exact(self.solution, self._take_from_allowance(atoms), self.rng)
        self.tally.add(batch)
        return batch

    def step(self) -> None:
        """Pause, and move on to the next event. With nothing in flight, that is a new atom."""
        self.paused = True
        if self.in_flight:
            self._record(self.flight.run_until(self.flight.next_due))
        else:
            self.fire_one()

    def advance(self, seconds: float) -> list[Event]:
        """Let time pass. Returns, in order, every event since the last call."""
        if not self.paused:
            self._run(min(seconds, _LONGEST_STEP_SECONDS))
        events, self._events = self._events, []
        return events

    def _run(self, seconds: float) -> None:
        while self.running and (wait := (1 - self._reload_fraction) / self.rate) <= seconds:
            if len(self._events) > _MOST_EVENTS_PER_STEP:
                return
            self._record(self.flight.run_until(self.flight.clock + wait * self.speed))
            self.fire_one()
            self._reload_fraction, seconds = 0.0, seconds - wait
        if self.running:
            self._reload_fraction += seconds * self.rate
        self._record(self.flight.run_until(self.flight.clock + seconds * self.speed))

    def _take_from_allowance(self, atoms: int) -> int:
        if self.allowance is not None:
            atoms = min(atoms, self.allowance)
            self.allowance -= atoms
            self.running = self.running and self.allowance > 0
        return atoms

    def _record(self, events: list[Event]) -> None:
        for event in events:
            self.tally.record(event)
        while self.flight.completed:
            self.tally.count_coincidence(self.flight.completed.popleft(), taped=True)
        self._events += events
