"""Keeps an attempt at a level and its running bench in step with each other."""

import math
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ...analysis.titles import device_title
from ...campaign.saving import Saver
from ...level.changes import shares
from ...level.play.attempt import Attempt, Verdict
from ...level.play.hiding import secrets_now
from ...level.steps import Step
from ...physics.simulation import RATES
from ...physics.tally import Tally
from .early_joins import JoinNotices
from .permissions import permissions_for
from .shipping.shipment_bench import ShipmentBench
from .shipping.shipping import Shipping

if TYPE_CHECKING:
    from .steps.screen import StepScreen

    ScreenChooser = Callable[[Step], type[StepScreen]]

_USUAL_RATE = 3.0
_SECONDS_TO_FIRE_A_RATION = 25
_BRAKING_SECONDS = 0.1  # more than the gun can run for in one frame
EVIDENCE_ATOMS = 1000
_PRESSES_OF_GO_IN_A_RATION = 4
# Show me a step appears where Hint stood, and one click too many must not cost stars.
_HINT_PAUSE_SECONDS = 1.0
_SHOWN_WIN = "You were shown steps, so this win earns one star."
_SHOWN_WIN_UNTIL_TOMORROW = (
    "You were shown steps, so this win earns one star. From tomorrow, a win of your own can earn more."
)


class LevelPlay:
    """Each time that a new answer is wanted, `turn` goes up and `screen` is made anew for the step.

    `notes` describe the player's runs. `age` is the seconds since the latest question or verdict.
    `shown_text` says what Show me a step has just done.
    """

    def __init__(
        self, bench: ShipmentBench, attempt: Attempt, saver: Saver, screen_class: "ScreenChooser"
    ) -> None:
        self.bench, self.attempt, self.saver, self._screen_class = bench, attempt, saver, screen_class
        self.turn = 0
        self.notes: list[str] = list(attempt.runs)
        self.surprised = False  # the latest verdict was a lost bet
        self.verdict_text = attempt.verdict.text if attempt.verdict else ""
        self.hint_deaf_seconds = 0.0  # for which Show me a step cannot be pressed
        self._stopped_for_star = False
        self._join_notices = JoinNotices(bench, saver, is_puzzle=bool(attempt.level.puzzle))
        self._begin_turn(fresh_bench=True)
        bench.listeners.append(self._on_action)
        bench.simulation.before_clear.append(self._before_counters_clear)

    @property
    def verdict(self) -> Verdict | None:
        """The attempt's verdict, once it may be shown."""
        return None if self.screen.suspense else self.attempt.verdict

    @property
    def asking(self) -> bool:
        """Whether an answer is wanted now."""
        attempt = self.attempt
        return not attempt.won and (attempt.verdict is None or attempt.verdict.then == "stay")

    @property
    def shipping(self) -> Shipping | None:
        return self.screen.shipping

    def save(self) -> None:
        self.screen.before_save()
        self.saver.save(self.attempt)

    def leave(self) -> None:
        """Store the attempt, up to the very last atom fired."""
        self._count_atoms()
        self.save()

    def update(self, seconds: float) -> None:
        self.age += seconds
        self.hint_deaf_seconds = max(0.0, self.hint_deaf_seconds - seconds)
        self.screen.update(seconds)
        if not (self.attempt.won or self.screen.suspense):
            self._count_atoms()
            self._stop_gun_before_star_is_lost()
            self._stop_gun_after_its_burst()
            self.screen.follow_atoms()

    def submit(self, answer: Any = None) -> None:
        if self.asking:
            self._count_atoms()
            self.attempt.proceed()
            self.screen.submit(answer)

    def take_hint(self) -> None:
        self.attempt.hint()
        self.pause_hint_button()
        self.save()

    def pause_hint_button(self) -> None:
        self.hint_deaf_seconds = _HINT_PAUSE_SECONDS

    def announce(self, verdict: Verdict | None) -> None:
        """Tell the player the `verdict`, if there is one."""
        if verdict is None:
            return
        self.bench.secrets = secrets_now(self.attempt)
        lesson = self.screen.step.after if verdict.then == "step" or self.attempt.free_bet else ""
        self.verdict_text = f"{verdict.text} {lesson}".strip()
        self.age, self.surprised = 0.0, False
        self.bench.app.sound.play("good" if verdict.right else "miss")
        self.save()
        self.screen.after_verdict(verdict)

    def proceed(self) -> None:
        """Go on from the verdict to the next round, the next step or the win."""
        attempt = self.attempt
        self.save()
        old_bench, logged_counter = attempt.bench, attempt.step.log
        attempt.proceed()
        if attempt.won:
            self._win(bench_changed=attempt.bench is not old_bench)
            return
        fresh = attempt.bench is not old_bench or self._screen_class(attempt.step).needs_fresh_bench
        notes = self.notes if logged_counter and logged_counter == attempt.step.log and not fresh else []
        self._next_turn(fresh)
        self.notes = notes
        self.save()

    def keep_building(self) -> None:
        """Take a won puzzle up again with the machine as it stands, to make it smaller."""
        self.attempt.won = False
        self._next_turn(fresh_bench=False)

    def fill_counters(self, atoms: int = EVIDENCE_ATOMS) -> None:
        """Put the evidence for a verdict on the counters. These atoms are not charged to the player."""
        simulation = self.bench.simulation
        for name, count in simulation.do(atoms - simulation.tally.fired).counts.items():
            self.bench.view.effects.add_batch(name, count)
        self._counted = deepcopy(simulation.tally)

    def refresh_permissions(self) -> None:
        screen, won = self.screen, self.attempt.won
        self.bench.secrets = secrets = secrets_now(self.attempt)
        # In a puzzle, the Ship button does all the firing.
        may_fire = not screen.is_puzzle and (won or not screen.fires_gun_itself)
        frozen = screen.freezes_bench and not won
        permissions = permissions_for(self.attempt, secrets, may_fire, frozen)
        if self.attempt.was_shown_steps and screen.shipping:
            permissions = replace(permissions, controls=permissions.controls | {"undo"})
        self.bench.permissions = permissions

    def _win(self, bench_changed: bool) -> None:
        if bench_changed:
            self._next_turn(fresh_bench=True)
            self.fill_counters()
            self.verdict_text = ""
        if self.attempt.level.puzzle and self.attempt.was_shown_steps:
            waits = any(self.attempt.replay_bookmark().past.carried_charges.values())
            self.verdict_text = _SHOWN_WIN_UNTIL_TOMORROW if waits else _SHOWN_WIN
        self.shown_text = ""
        self.saver.win(self.attempt)
        self.bench.app.sound.play("win")
        self.bench.simulation.allowance, self.bench.selection, self.age = None, None, 0.0
        self.refresh_permissions()

    def _next_turn(self, fresh_bench: bool) -> None:
        self._counted, wanted = deepcopy(self.bench.simulation.tally), self.attempt.bench
        self.screen.close()
        self.attempt.bench = wanted
        self._begin_turn(fresh_bench)

    def _begin_turn(self, fresh_bench: bool) -> None:
        attempt, bench, simulation = self.attempt, self.bench, self.bench.simulation
        if fresh_bench:
            bench.open(wanted := attempt.bench)
            # Clearing the counters has just told the attempt about the old bench once more.
            attempt.bench = wanted
        self._counted = deepcopy(simulation.tally)
        simulation.stop()
        simulation.allowance = attempt.allowance
        ration_rate = (attempt.allowance or 0) / _SECONDS_TO_FIRE_A_RATION
        simulation.rate = max(_USUAL_RATE, min(RATES[1], ration_rate))
        bench.view.display.marks, bench.view.display.shares, bench.events = {}, {}, []
        bench.secrets = secrets_now(attempt)
        self.turn, self.age, self.shown_text = self.turn + 1, 0.0, ""
        self._allowance_at_go: int | None = None
        self.screen: StepScreen = self._screen_class(attempt.step)(self)
        self.refresh_permissions()

    def _count_atoms(self) -> None:
        """Report the bench as it stands, and the atoms since the last count."""
        tally, counted = self.bench.simulation.tally, self._counted
        self.attempt.bench = self.bench.history.current
        if (tally.fired, tally.landed) != (counted.fired, counted.landed):
            self.screen.count_atoms(tally.fired - counted.fired, tally.landed - counted.landed)
            self._counted = deepcopy(tally)

    def _stop_gun_before_star_is_lost(self) -> None:
        """This happens only once, so that the player may choose to go on."""
        attempt, simulation = self.attempt, self.bench.simulation
        limit, used = attempt.level.stars.atoms, attempt.charged["atoms"]
        if not (limit and simulation.running and attempt.counts_atoms) or self._stopped_for_star:
            return
        if attempt.stars > 1 and 0 <= limit - used <= simulation.rate * _BRAKING_SECONDS:
            self._stopped_for_star = True
            simulation.stop()
            self.bench.app.notify(
                f"The gun has stopped at {used} atoms. You may go on, but more than {limit} costs a star."
            )

    def _stop_gun_after_its_burst(self) -> None:
        """Where there are settings to compare, one press of Go must leave atoms for the others."""
        attempt, simulation = self.attempt, self.bench.simulation
        if self._allowance_at_go is None or not (attempt.allowance and simulation.running):
            return
        burst = math.ceil((attempt.step.atom_budget or 0) / _PRESSES_OF_GO_IN_A_RATION)
        if self._allowance_at_go - attempt.allowance >= burst:
            self._allowance_at_go = None
            simulation.stop()

    def _on_action(self, action: str) -> None:
        before = self._counted
        self._count_atoms()
        if self.attempt.won:
            return
        if action == "go" and self.attempt.access.open:
            self._allowance_at_go = self.attempt.allowance
        elif action == "undo":
            self.shown_text = ""
        self._stop_gun_before_star_is_lost()
        self._join_notices.on_action(action)
        if self.screen.step.log and action in ("do1000", "do10000", "do"):
            self._log_batch(before)
        self.screen.on_action(action, self._counted.landed - before.landed)
        self.save()

    def _log_batch(self, before: Tally) -> None:
        """Note the batch's count, and leave only that batch on the counters."""
        simulation, name = self.bench.simulation, self.screen.step.log
        now = simulation.tally
        batch = Tally(
            now.fired - before.fired,
            now.counts - before.counts,
            now.lost_at - before.lost_at,
            now.spilled - before.spilled,
            now.coincidences - before.coincidences,
            now.latest_coincidences,
            now.ended - before.ended,
        )
        count = batch.counts[name]
        gap = count - round(batch.fired * shares(self.attempt.bench)[name])
        self.notes.append(f"{device_title(self.attempt.bench, name)} {count}: off by {abs(gap)}")
        if not simulation.in_flight:
            simulation.tally, self._counted = batch, deepcopy(batch)

    def _before_counters_clear(self) -> None:
        self._count_atoms()
        self._counted = Tally()
        self.notes += self.screen.notes_on_counts()
