"""One step or round of a challenge that is played on a bench, and settled by the atoms that land."""

from pygame import FRect

from ...layout.arrange import placed
from ...level.play.attempt import Attempt, Verdict
from ...level.play.hiding import secrets_now
from ...physics.histories import Event
from ...view.ui import Ui
from .challenges import Challenge
from .showcase import Showcase

_RATE, _SPEED = 4.0, 11.0


class ChallengeTurn:
    """Each kind of step has a subclass. `age` is the seconds since the turn began, or since its verdict."""

    def __init__(self, challenge: Challenge, attempt: Attempt, bench: Showcase) -> None:
        self.challenge, self.attempt, self.bench, self.step = challenge, attempt, bench, attempt.step
        self.age, self.sound, simulation = 0.0, bench.app.sound, bench.simulation
        bench.open(placed(attempt.bench))
        bench.secrets, bench.silent = secrets_now(attempt), True
        simulation.rate, simulation.speed, simulation.allowance = _RATE, _SPEED, attempt.allowance

    @property
    def stars(self) -> tuple[int, int]:
        """How many are lit, and how many there are."""
        raise NotImplementedError

    @property
    def hint(self) -> str:
        return ""

    def verdict_words(self, verdict: Verdict) -> tuple[str, str]:
        """The headline, and the detail under it."""
        raise NotImplementedError

    def on_landing(self, event: Event) -> None:
        raise NotImplementedError

    def draw_on_bench(self, ui: Ui) -> None:
        raise NotImplementedError

    def draw_controls(self, ui: Ui, rect: FRect) -> None:
        raise NotImplementedError

    def update(self, seconds: float) -> None:
        self.age += seconds
        self.bench.update(seconds)
        for event in self.bench.events:
            if event.kind in ("counted", "lost", "spilled") and not self.attempt.verdict:
                self.on_landing(event)

    def announce(self, verdict: Verdict | None) -> None:
        if verdict:
            self.age, self.bench.secrets = 0.0, secrets_now(self.attempt)
            self.sound.play("good" if verdict.right else "miss")
