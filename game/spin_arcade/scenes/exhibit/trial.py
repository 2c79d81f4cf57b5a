"""A challenge in play: a level's build and gamble steps, settled by the atoms that land."""

from ...layout.arrange import placed
from ...level.model import Level
from ...level.play.attempt import Attempt, Verdict
from ...level.play.hiding import secrets_now
from ...level.steps import Build, Gamble
from ...physics.histories import Event
from ..app import App
from .showcase import Showcase

_IN_A_ROW, _IN_ALL = 8, 4
_RATE, _SPEED = 4.0, 11.0
_HINT_SECONDS = 9


class Trial:
    """A build step is won by filling a row of stars, one for each atom that reaches the goal.

    Where the step asks for most of the atoms, a stray one empties the row.
    """

    def __init__(self, app: App, level: Level) -> None:
        self.app = app
        self.attempt = Attempt(level, app.seed)
        self.bench = Showcase(app, self.attempt.bench)
        self.age = 0.0  # of the round or its verdict
        self._begin()

    @property
    def verdict(self) -> Verdict | None:
        return self.attempt.verdict

    @property
    def goal(self) -> str | None:
        """The counter to aim for."""
        step = self.attempt.step
        return step.targets[0][0] if isinstance(step, Build) else None

    @property
    def in_a_row(self) -> bool:
        step = self.attempt.step
        return isinstance(step, Build) and step.targets[0][2] > 0.5

    @property
    def stars(self) -> tuple[int, int]:
        """How many are lit, and how many there are."""
        step = self.attempt.step
        if isinstance(step, Gamble):
            return self.attempt.results.count(True), step.need
        return self._caught, _IN_A_ROW if self.in_a_row else _IN_ALL

    @property
    def hint(self) -> str:
        """A build's hints come by themselves to a visitor who is stuck."""
        if self._nearly and self.attempt.access.open:
            return "So close! A few atoms can still go astray. Move the knob a little."
        hints = self.attempt.step.hints[: int(self.age / _HINT_SECONDS)]
        return hints[-1] if hints else ""

    @property
    def may_call(self) -> bool:
        return self.bench.simulation.tally.landed > 0 and not self.bench.simulation.in_flight

    def update(self, seconds: float) -> None:
        self.age += seconds
        self.bench.update(seconds)
        for event in self.bench.events:
            if event.kind in ("counted", "lost", "spilled") and not self.verdict:
                self._land(event)

    def change(self, device: str, setting: str, value: object) -> None:
        """The counts and the stars start again, so that they show what this setting does."""
        self.touched, self._caught, self._nearly = True, 0, False
        self.bench.change(self.bench.simulation.experiment.with_settings(device, **{setting: value}))
        # A dial is dragged, and the visitor needs an answer from each notch that it passes.
        if isinstance(value, int | float):
            self.bench.fill_roads()

    def fire(self) -> None:
        if self.bench.simulation.allowance:
            self.bench.simulation.fire_one()
            self.app.sound.play("place")

    def call(self, case: str) -> None:
        self._announce(self.attempt.submit(case))

    def proceed(self) -> None:
        self.attempt.proceed()
        if not self.attempt.won:
            self._begin()

    def _begin(self) -> None:
        self.age, self.touched, self._caught = 0.0, False, 0
        self._nearly = False  # only the last star is missing, and this setting cannot earn it
        bench, simulation = self.bench, self.bench.simulation
        bench.open(placed(self.attempt.bench))
        bench.secrets, bench.silent = secrets_now(self.attempt), True
        simulation.rate, simulation.speed, simulation.allowance = _RATE, _SPEED, self.attempt.allowance
        if self.goal:
            simulation.go()

    def _land(self, event: Event) -> None:
        attempt, step, sound = self.attempt, self.attempt.step, self.app.sound
        if not isinstance(step, Build):
            sound.play("count", 7 if event.device == attempt.bench.counters[-1] else 2)
            self._announce(attempt.land(event))
        elif event.kind == "counted" and event.device == self.goal:
            attempt.bench = self.bench.simulation.experiment
            # Luck alone lights every star but the last.
            most = self.stars[1] - bool(step.miss(attempt.bench))
            self._nearly |= self._caught == most
            self._caught = min(self._caught + 1, most)
            sound.play("count", 2 + self._caught)
            if self._caught == self.stars[1]:
                self._announce(attempt.submit())
        elif self.in_a_row and self._caught:
            self._caught = 0
            sound.play("lost")

    def _announce(self, verdict: Verdict | None) -> None:
        if verdict:
            self.age, self.bench.secrets = 0.0, secrets_now(self.attempt)
            self.app.sound.play("good" if verdict.right else "miss")
