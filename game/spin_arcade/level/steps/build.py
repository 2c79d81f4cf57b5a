"""The step in which the player changes the bench until it meets some targets."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from ...analysis.losses import counters_behind, lost_key
from ...analysis.quantities import open_wires
from ...analysis.secrecy import Secrets
from ...analysis.titles import device_title
from ...physics.errors import InputError
from ...physics.experiment import Experiment
from ...physics.spin import EXITS
from ..access import EXIT_KEYS, Access, check_places, parts_used
from ..answers import Miss
from ..changes import Changes, apply_changes
from ..shipments import LETTERS, Judgement, Shipment, Target, Targeted
from .ends import check_counters, shares_text
from .printout import Printout
from .step import WRONG_ANSWER_WINS, Step

if TYPE_CHECKING:
    from ..play.attempt import Attempt, Verdict
    from ..proof.sound_player import SoundPlayer


@dataclass(frozen=True, kw_only=True)
class Build(Targeted, Step):
    """Targets are shares of the atoms fired, by counter or "lost". Each of the `shipments` adds its own.

    Every route to a target must pass each device or exit in `through`. Each in `uses` must lie on
    an open route from the gun to a counter. The bench must also work for every gun state in `states`.
    The exits in `bombs` are drawn with a bomb in place of a shutter.
    """

    kind: ClassVar[str] = "build"
    shipments: tuple[Shipment, ...] = ()
    tolerance: float = 0.005
    through: tuple[str, ...] = ()
    uses: tuple[str, ...] = ()
    states: tuple[str, ...] = ()
    lamps: int | None = None
    bombs: tuple[str, ...] = ()
    solution: Changes
    wrong: Changes | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.shipments) > len(LETTERS):
            raise InputError(f"A build has at most {len(LETTERS)} shipments, not {len(self.shipments)}.")
        if not all(case.targets for case in self.cases):
            if self.shipments:
                raise InputError("Every shipment needs a target, like at_least = { goal = 1 }.")
            raise InputError('A build needs a target, like exactly = { top = "1/2" }.')
        if not all(0 <= share <= 1 for _, _, share in self.targets):
            raise InputError('A target is a share from 0 to 1, like 0.25, "1/4" or "25%".')

    def check(self, bench: Experiment, access: Access) -> None:
        for shipment in self.cases:
            shipment.check(bench)
        for state in self.states:
            bench.with_settings(bench.gun_name, state=state)
        super().check(bench, access)
        check_places(bench, [*self.through, *self.uses, *self.bombs])
        if not all(bench.devices[name].splits and key in EXITS[bench.spin] for name, key in self.bomb_exits):
            raise InputError('A bomb stands at an exit of an analyzer, like bombs = ["split.down"].')
        check_counters(bench, [name for name, _, _ in self.targets if name != lost_key(bench.counters)])

    @property
    def bomb_exits(self) -> frozenset[tuple[str, str]]:
        return frozenset(place.partition(".")[::2] for place in self.bombs)

    @cached_property
    def cases(self) -> tuple[Shipment, ...]:
        """The shipments with their letters and all their targets. There is always at least one."""
        return tuple(
            replace(
                shipment,
                letter=letter,
                exactly=self.exactly | shipment.exactly,
                at_least=self.at_least | shipment.at_least,
                at_most=self.at_most | shipment.at_most,
            )
            for letter, shipment in zip(LETTERS, self.shipments or [Shipment()], strict=False)
        )

    @property
    def targets(self) -> list[Target]:
        """The targets of all the shipments, without repeats."""
        return list(dict.fromkeys(target for case in self.cases for target in case.targets))

    def judge(self, experiment: Experiment) -> Judgement:
        """Returns how `experiment` handles each shipment, and any rule of this step that it breaks."""
        results = tuple(case.result(experiment, self.tolerance) for case in self.cases)
        faults = [self.route_fault(result.experiment) for result in results]
        faults += [self._state_fault(result.experiment, result.shipment) for result in results]
        return Judgement(results, next(filter(None, faults), ""))

    def miss(self, bench: Experiment) -> Miss | None:
        reason = self.judge(bench).reason
        return Miss(reason) if reason else None

    def submit(self, attempt: "Attempt", answer: Any) -> "Verdict":
        return attempt.pass_unless(self.miss(attempt.bench))

    def parts_counted(self, attempt: "Attempt") -> int:
        return parts_used(attempt.start, attempt.bench).total()

    def own_skills(self) -> Iterator[str]:
        yield from super().own_skills()
        if len(self.cases) > 1:
            yield "shipments"

    def other_benches(self) -> Iterator[Changes]:
        yield from (case.change for case in self.cases)

    def flaws(self, attempt: "Attempt") -> Iterator[str]:
        if not self.miss(attempt.bench):
            yield "It is already won at the start. Change the bench or the target, to leave a puzzle."
        if self.wrong is not None and not self.miss(_bench_with(attempt, self.wrong)):
            yield WRONG_ANSWER_WINS

    def play_soundly(self, attempt: "Attempt", player: "SoundPlayer") -> "Verdict":
        solved = _bench_with(attempt, self.solution)
        if breach := attempt.access.forbidden_change(attempt.bench, solved):
            raise InputError(f"Step {attempt.index + 1}: The solution cannot be built. {breach}")
        attempt.bench = solved
        return attempt.submit()

    @property
    def _needs_secret(self) -> bool:
        return "secret" in str(self.solution)

    def solved_bench(self, start: Experiment) -> Experiment:
        return start if self._needs_secret else apply_changes(start, self.solution)

    def printout(self, start: Experiment, secrets: Secrets) -> Printout:
        solution = None
        if not self._needs_secret:
            solved = self.solved_bench(start)
            for name in self.solution.keys() & solved.devices.keys():
                solved = solved.with_settings(name, label=device_title(solved, name))
            caption = "One solution, set for shipment A" if len(self.cases) > 1 else "One solution"
            solution = self.cases[0].applied(solved), caption
        return Printout(
            prompt="What I changed:",
            wants_sketch=True,
            shipments=self.cases,
            lists_shipments=bool(self.shipments),
            must_pass=self.through,
            key_solution=solution,
        )

    def answer_text(self, bench: Experiment) -> str:
        if self._needs_secret:
            return "It depends on the secret, which is drawn afresh for each attempt."
        solved = self.solved_bench(bench)
        if len(self.cases) == 1:
            outcome = f"Then: {shares_text(self.cases[0].applied(solved))}."
        else:
            outcome = " ".join(
                f"Shipment {case.letter}: {shares_text(case.applied(solved))}." for case in self.cases
            )
        return f"{_changes_text(solved, self.solution)}. {outcome}"

    def _state_fault(self, experiment: Experiment, case: Shipment) -> str:
        for state in self.states:
            other = experiment.with_settings(experiment.gun_name, state=state)
            if fault := replace(case, change={}).result(other, self.tolerance).fault:
                return f"That works for these atoms, but not when the gun fires {state.upper()}: {fault}"
        return ""

    def _can_bypass(self, bench: Experiment, place: str) -> bool:
        """Whether atoms reach the targets without passing `place`. Of a pair, both atoms must avoid it."""
        wanted = {name for target in self.targets for name in counters_behind(bench, target.counter)}

        def wings_fed(avoiding: str) -> set[str | None]:
            return {bench.wing_of(str(name)) for name in _reached(bench, bench.gun_name, avoiding) & wanted}

        return bool(fed := wings_fed("")) and fed == wings_fed(place)

    def route_fault(self, bench: Experiment) -> str:
        """Returns the rule about routes or lamps that the experiment `bench` breaks, or ""."""
        for place in self.through:
            if self._can_bypass(bench, place):
                way = _place_text(bench, place)
                return (
                    f"The numbers are right, but atoms may only get there by {way}. "
                    "Your wires leave another way open."
                )
        for place in self.uses:
            onward = [to for name, key, to in open_wires(bench) if place in (name, f"{name}.{key}")]
            if not any(_reached(bench, str(target)) & set(bench.counters) for target in onward):
                way = _place_text(bench, place)
                return f"The numbers are right, but a road must lead from the gun through {way} to a counter."
        lit = [bench.is_lit(name, key) for name in bench.analyzers for key in EXITS[bench.spin]].count(True)
        if self.lamps is not None and lit > self.lamps:
            return f"The numbers are right, but you have lit {lit} lamps and may light {self.lamps}."
        return ""


def _bench_with(attempt: "Attempt", changes: Changes) -> Experiment:
    """The player's bench after `changes`, in which "secret" stands for the number found earlier."""
    return apply_changes(attempt.bench, attempt.with_secret_filled_in(changes))


def _reached(bench: Experiment, start: str, avoiding: str = "") -> set[str | None]:
    return {start, *(wire.target for wire in open_wires(bench, start, avoiding))}


def _place_text(bench: Experiment, place: str) -> str:
    name, _, key = place.partition(".")
    return f"the {key} exit of {device_title(bench, name)}" if key else device_title(bench, name)


def _changes_text(bench: Experiment, changes: Changes) -> str:
    def setting(key: str, value: Any) -> str:
        if key in EXIT_KEYS:
            exit_name = "exit" if key == "to" else f"{key} exit"
            return f"{exit_name} to {device_title(bench, value)}" if value else f"{exit_name} unwired"
        words = {"kind": "new", "watch": "lamp on", "blocked": "shutter on", "time": "dial"}
        return (
            f"{words.get(key, key)} {(' and '.join(value) or 'none') if isinstance(value, list) else value}"
        )

    sentences = []
    for name, settings in changes.items():
        if not isinstance(settings, dict):
            sentences.append(f"Watch {'on' if settings else 'off'}" if name == "watch" else f"Remove {name}")
        elif parts := [setting(key, value) for key, value in settings.items() if key not in ("at", "label")]:
            sentences.append(f"{device_title(bench, name)}: {', '.join(parts)}")
    return ". ".join(sentences)
