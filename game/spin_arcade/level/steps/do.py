"""The step in which the player only has to use a control, and watch."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from ...analysis.secrecy import Secrets
from ...physics.experiment import Experiment
from ..access import FIRING_CONTROLS
from ..answers import Miss
from ..changes import apply_changes
from .ends import shares_text
from .printout import Printout
from .step import Step

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..proof.sound_player import SoundPlayer

_CONTROL_OF_ACTION = {"lamp": "lamps", "shutter": "shutters", "wire": "wires"}


@dataclass(frozen=True, kw_only=True)
class Do(Step):
    """Use a control or open an instrument `times` times, and see `atoms` atoms land."""

    kind: ClassVar[str] = "do"
    leaves_bench_unchanged: ClassVar[bool] = True
    action: str
    times: int = 1
    atoms: int = 0

    def is_done_by(self, action: str) -> bool:
        """Returns whether `action`, as a bench reports it, is a use of the control that is asked for."""
        return self.action in (action, _CONTROL_OF_ACTION.get(action))

    def on_action(self, attempt: "Attempt", action: str, landed: int) -> "Verdict | None":
        if self.is_done_by(action):
            attempt.actions += 1
        if attempt.actions:
            attempt.landed += landed
        done = attempt.actions >= self.times and attempt.landed >= self.atoms
        return attempt.pass_step() if done else None

    def submit(self, attempt: "Attempt", answer: Any) -> "Verdict":
        return attempt.charge_miss(Miss("Not yet."), "stay")

    def own_skills(self) -> Iterator[str]:
        yield from super().own_skills()
        if self.action == "paths":
            yield "sums"

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        offered = {*(attempt.access.controls or ()), *(attempt.access.instruments or ())}
        if self.action not in offered:
            yield f'The action "{self.action}" is not among the controls and instruments on offer. Allow it.'
        if self.atoms and offered.isdisjoint(FIRING_CONTROLS):
            yield 'Atoms must land, but no control fires the gun. Add "go" to the controls.'
        if self.times < 1:
            yield "It is already won at the start. Set times to 1 or more."

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        for _ in range(self.times):
            attempt.act(self.action)
        return attempt.verdict or attempt.act("", self.atoms) or attempt.submit()

    def answer_text(self, bench: Experiment) -> str:
        after = apply_changes(bench, {"watch": not bench.watch}) if self.action == "watch" else bench
        return f"In the long run: {shares_text(after)}."

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        # Other actions only teach a control: there is no answer, and the control may change the counts.
        fires = self.action in FIRING_CONTROLS
        return Printout(prompt="What I saw:", short_reply=True, key_has_answer=fires, key_has_counts=fires)
