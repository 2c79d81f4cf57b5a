"""The screen of a step that is passed by using a control and watching atoms land."""

from ....level.play.attempt import Verdict
from ....level.steps import Do
from ..panels.meters import MeterRow
from .screen import StepScreen


class DoScreen(StepScreen):
    step: Do
    shows_progress = True
    _newly_landed = 0

    def count_atoms(self, fired: int, landed: int) -> None:
        super().count_atoms(fired, landed)
        self._newly_landed += landed

    def follow_atoms(self) -> None:
        landed, self._newly_landed = self._newly_landed, 0
        if self.play.asking:
            self.play.announce(self.attempt.act("", landed))

    def on_action(self, action: str, landed: int) -> None:
        if self._follows_too_soon(action):
            self.bench.app.notify("That was not one at a time, so it does not count. Let each land first.")
            return
        if not self.attempt.actions:  # Atoms from before the first action do not count.
            self._newly_landed = landed
        verdict = self.attempt.act(action)
        if self.step.is_done_by(action):
            self.wants_pointer = self.attempt.actions < self.step.times
        self.play.announce(verdict)

    def _follows_too_soon(self, action: str) -> bool:
        is_repeat = action == self.step.action == "one" and 0 < self.attempt.actions < self.step.times
        return is_repeat and self.bench.simulation.in_flight > 1

    def after_verdict(self, verdict: Verdict) -> None:
        if verdict.then == "step" and not self.play.verdict_text:  # There is nothing to read.
            self.play.proceed()
        else:
            super().after_verdict(verdict)

    def draw_progress(self, meters: MeterRow) -> None:
        if self.step.times > 1:
            meters.gauge(self.attempt.actions, self.step.times)
        elif self.step.atoms > 1:
            meters.gauge(self.attempt.landed, self.step.atoms)
