"""What the rival bets on a step, worked out from its theory."""

from dataclasses import dataclass
from typing import Literal

from ..analysis.titles import device_title
from ..level.bell.games import Plan
from ..level.bell.step import Bell
from ..level.changes import apply_changes
from ..level.model import Level
from ..level.play.attempt import Attempt
from ..level.steps import Build, Predict, Step
from ..physics.experiment import Experiment
from ..physics.states import density, has_unknown
from .rival_theories import Theory

_NATURE = Theory()
_TINY = 1e-9


@dataclass(frozen=True)
class Bet:
    """The share that the rival `said`, and the `true` one. `subject` says what they are shares of:

    - "fired": the atoms fired that reach the counter titled `counter`, in the `shipment` of that letter.
    - "passing": the same, but of those atoms alone that pass on to the counters in question.
    - "sorting": the atoms that the best possible machine sorts rightly.
    - "rounds": the rounds of a Bell game that are won. The rival bets that it is no more than it `said`.
    """

    subject: Literal["fired", "passing", "sorting", "rounds"]
    said: float
    true: float
    tolerance: float = _TINY
    counter: str = ""
    shipment: str = ""

    @property
    def is_right(self) -> bool:
        excess = self.true - self.said
        return (excess if self.subject == "rounds" else abs(excess)) <= self.tolerance + _TINY


def bet_in(theory: Theory, attempt: Attempt) -> Bet | None:
    """The bet on the step, the bench and the plan of `attempt` as they stand. A secret rules out any bet."""
    if attempt.access.hidden or attempt.step.possible_secrets or has_unknown(attempt.bench.gun.state):
        return None
    return bet_on(theory, attempt.step, attempt.bench, attempt.plan)


def bets_on_solution(theory: Theory, level: Level) -> list[Bet]:
    return [bet for index in range(len(level.steps)) if (bet := bet_on_solution(theory, level, index))]


def bet_on_solution(theory: Theory, level: Level, index: int) -> Bet | None:
    """The bet on step `index` of `level` as it is written, and solved as its file solves it."""
    step, bench = level.steps[index], level.start(index)
    bench = apply_changes(bench, step.solution) if isinstance(step, Build) else bench
    return bet_on(theory, step, bench, step.solved if isinstance(step, Bell) else ())


def bet_on(theory: Theory, step: Step, bench: Experiment, plan: Plan = ()) -> Bet | None:
    """The bet on `step` with this `bench`, or None if the step leaves nothing to bet on."""
    match step:
        case Predict():
            return _on_prediction(theory, step, bench)
        case Build():
            return _on_sorting(theory, step, bench) or _on_machine(theory, step, bench)
        case Bell():
            # Instructions are cards, whether a person or an atom carries them.
            return Bet("rounds", step.rules.card_limit, step.team(bench, plan).rate)
    return None


def _on_prediction(theory: Theory, step: Predict, bench: Experiment) -> Bet | None:
    name = next(name for name in step.bars(bench) if name not in step.given)
    wholes = [
        sum(one.share(bench, key) for key in step.among) if step.among else 1 for one in (theory, _NATURE)
    ]
    if min(wholes) < _TINY:
        return None
    said, true = theory.share(bench, name) / wholes[0], _NATURE.share(bench, name) / wholes[1]
    subject: Literal["fired", "passing"] = "passing" if step.is_in_counts(bench, False) else "fired"
    return Bet(subject, said, true, step.tolerance, device_title(bench, name))


def _on_machine(theory: Theory, step: Build, machine: Experiment) -> Bet:
    """The bet is on the largest order of the first shipment."""
    case = step.cases[0]
    shipped, name = case.applied(machine), max(case.targets, key=lambda target: target.share).counter
    said, true = theory.share(shipped, name), _NATURE.share(shipped, name)
    letter = case.letter if len(step.cases) > 1 else ""
    return Bet("fired", said, true, step.tolerance, device_title(shipped, name), letter)


def _on_sorting(theory: Theory, step: Build, machine: Experiment) -> Bet | None:
    """A step sorts if its two shipments differ only at the gun, and are wanted at different counters."""
    cases = step.cases
    if not theory.bets_on_sorting or len(cases) != 2:
        return None
    wanted = [{one.counter for one in case.targets if one.share and one.word != "at most"} for case in cases]
    if wanted[0] & wanted[1] or any(set(case.change) - {machine.gun_name} for case in cases):
        return None
    first, second = (density(case.applied(machine).gun.ensemble(machine.spin)) for case in cases)
    return Bet("sorting", theory.best_sorting(first, second), _NATURE.best_sorting(first, second))
