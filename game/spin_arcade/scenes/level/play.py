"""Joins an attempt at a level to a running bench."""

from copy import deepcopy
from typing import Any

from ...campaign.saving import Saver
from ...level.access import FIRING
from ...level.changes import name_of, shares
from ...level.play.attempt import Attempt, Verdict
from ...level.play.hiding import secrets_now
from ...level.steps import Build, Do, Gamble, Identify, Predict, Rationed
from ...physics.devices import ANGLES, Device
from ...physics.errors import InputError
from ...physics.joint import counted, joint_keys, named_counters
from ...physics.simulation import RATES
from ...physics.tally import Tally
from ...view.words import percent_text
from .early_joins import early_join_notice, joins_beams
from .limits import permissions_for
from .shipping.case_bench import CaseBench
from .shipping.shipping import Shipping

_SUSPENSE = 2.5  # seconds of atoms between a bet and its verdict
_PAUSES = {True: 1.6, False: 2.8}  # seconds after a right or a wrong round, before the next
_TO_READ_A_REASON = 2.0
_LATE_FOR_NEXT = 2.0  # seconds in which a click on Hint may still be meant for the Next that stood there
_SHOWER_RATE = 25.0
_USUAL_RATE = 3.0
_SECONDS_A_RATION = 25  # how long Go takes to use up a large ration
_BRAKING_SECONDS = 0.1  # more than the gun can run for in one frame
_BATCH = 1000
_SECONDS_BETWEEN_SAVES = 0.5  # while rationed atoms are flying
_ATOMS_FOR_A_SHARE = 20
_ATOMS_TO_PROVE_A_BENCH = 3
_MIXER = "These roads join in a mixer, which can spill atoms. Roads with opposite needles need none."


class LevelPlay:
    """`turn` goes up whenever a new answer is wanted. `notes` are the runs that the player has made.

    `age` is the seconds since the latest question or verdict.
    """

    def __init__(self, bench: CaseBench, attempt: Attempt, saver: Saver) -> None:
        self.bench, self.attempt, self.saver = bench, attempt, saver
        self.turn = 0
        self.notes: list[str] = list(attempt.runs)
        self._unsaved = 0.0
        self._stars_before_bet = attempt.stars
        self.suspense = 0.0
        self.age = 0.0
        self.surprised = False  # the latest verdict was a lost bet
        self.last_words = attempt.verdict.text if attempt.verdict else ""
        self.acted = False
        self._seen = Tally()
        self._landed = 0
        self._hint_wait = 0.0
        self._stopped_for_star = False
        self._mixer_is_news = bool(attempt.level.puzzle) and not bench.known.mixers
        self.shipping: Shipping | None = None  # in a build step
        bench.listeners.append(self._heard)
        bench.simulation.before_clear.append(self._note_run)
        self._begin(fresh=True)

    @property
    def verdict(self) -> Verdict | None:
        return None if self.suspense else self.attempt.verdict

    @property
    def asking(self) -> bool:
        """Whether an answer is wanted now."""
        attempt = self.attempt
        return not attempt.won and (attempt.verdict is None or attempt.verdict.then == "stay")

    @property
    def stars(self) -> int:
        """The stars to show. While a bet runs, they must not tell how it ends."""
        return self._stars_before_bet if self.suspense else self.attempt.stars

    @property
    def between_rounds(self) -> bool:
        """Whether the next round is about to start by itself. A bet waits for its reason to be read."""
        verdict = self.attempt.verdict
        return verdict is not None and verdict.then == "round" and isinstance(self.attempt.step, Rationed)

    def save(self) -> None:
        """Store the attempt, with the counts that its rationed atoms have bought."""
        if isinstance(self.attempt.step, Rationed):
            self.attempt.runs = self.notes + self._run()
        self._unsaved = 0.0
        self.saver.save(self.attempt)

    def leave(self) -> None:
        """Store the attempt, up to the very last atom fired."""
        self._count()
        self.save()

    def update(self, seconds: float) -> None:
        attempt, simulation = self.attempt, self.bench.simulation
        self.age += seconds
        self._hint_wait = max(0.0, self._hint_wait - seconds)
        if self.shipping:
            self.shipping.update(seconds)
        if attempt.won:
            return
        verdict = attempt.verdict
        if (
            verdict
            and self.between_rounds
            and self.age > _PAUSES[verdict.right] + _TO_READ_A_REASON * bool(verdict.at)
        ):
            self.proceed()
            self._hint_wait = _LATE_FOR_NEXT
        if self.suspense:
            self.suspense = max(0.0, self.suspense - seconds)
            if not self.suspense:
                simulation.stop()
                self._fire_batch(_BATCH - simulation.tally.fired)
                self._announce(attempt.verdict)
            return
        self._count()
        self._stop_for_star()
        for event in self.bench.events:
            if event.kind in ("counted", "lost", "spilled"):
                self._announce(attempt.land(event))
        step, turn = attempt.step, self.turn
        self._unsaved += seconds
        if isinstance(step, Rationed) and self._unsaved > _SECONDS_BETWEEN_SAVES:
            self.save()
        if self.asking and isinstance(step, Do):
            self._announce(attempt.act("", self._landed))
        self._landed = 0
        proved = turn == self.turn and simulation.tally.landed >= _ATOMS_TO_PROVE_A_BENCH
        if self.asking and proved and self.shipping and not attempt.level.puzzle:
            self.shipping.accept_run()

    def submit(self, answer: Any = None) -> None:
        attempt, simulation = self.attempt, self.bench.simulation
        if not self.asking:
            return
        self._count()
        attempt.proceed()
        step = attempt.step
        if isinstance(step, Gamble) and step.call == "counter":
            attempt.bet = answer
            self._permit()
            simulation.fire_one()
            self.save()
            return
        if answer is not None and attempt.lacks_evidence:
            self.bench.refuse("An answer needs evidence. Fire some atoms first.")
            return
        self._stars_before_bet = attempt.stars
        try:
            verdict = attempt.submit(answer)
        except InputError as error:
            self.bench.refuse(str(error))
            return
        if isinstance(step, Predict):
            self.suspense, simulation.rate = _SUSPENSE, _SHOWER_RATE
            self.save()
            simulation.go()
            return
        if isinstance(step, Build) and verdict.right:
            self.bench.selection, simulation.rate = None, _SHOWER_RATE / 2
            simulation.go()
        self._announce(verdict)

    def _fire_batch(self, atoms: int) -> None:
        """Put the evidence for a verdict on the counters. These atoms are not the player's."""
        for name, count in self.bench.simulation.do(atoms).counts.items():
            self.bench.view.effects.add_batch(name, count)
        self._seen = deepcopy(self.bench.simulation.tally)

    def hint(self) -> None:
        """Show the next hint, unless a round has only just started by itself."""
        if not self._hint_wait:
            self.attempt.hint()
            self.save()

    def proceed(self) -> None:
        attempt = self.attempt
        self.save()
        before, logged = attempt.bench, attempt.step.log
        attempt.proceed()
        if attempt.won:
            if attempt.bench is not before:
                self._begin(fresh=True)
                self._fire_batch(_BATCH)
                self.last_words = ""
            self.saver.win(attempt)
            self.bench.app.sound.play("win")
            self.bench.simulation.allowance, self.bench.selection, self.age = None, None, 0.0
            self._permit()
            return
        fresh = attempt.bench is not before or isinstance(attempt.step, Rationed | Predict)
        notes = self.notes if logged and logged == attempt.step.log and not fresh else []
        self._begin(fresh)
        self.notes = notes
        self.save()

    def build_on(self) -> None:
        """Take a won puzzle up again with the machine as it stands, to make it smaller."""
        self.attempt.won = False
        self._begin(fresh=False)

    def _begin(self, fresh: bool) -> None:
        bench, simulation, step = self.bench, self.bench.simulation, self.attempt.step
        self._seen, wanted = deepcopy(simulation.tally), self.attempt.bench
        if self.shipping:
            self.shipping.close()
            self.attempt.bench, self._seen, self.shipping = wanted, deepcopy(simulation.tally), None
        if fresh:
            bench.open(wanted)
            # Clearing the counters has just told the attempt about the old bench once more.
            self.attempt.bench, self._seen = wanted, Tally()
        simulation.stop()
        simulation.allowance = self.attempt.allowance
        simulation.rate = max(_USUAL_RATE, min(RATES[1], (simulation.allowance or 0) / _SECONDS_A_RATION))
        bench.view.display.marks, bench.view.display.shares, bench.events = {}, {}, []
        self.turn += 1
        self.acted, self._landed, self.age = False, 0, 0.0
        self._permit()
        if isinstance(step, Build):
            # Where a dial is all there is to turn, waiting for atoms would only slow the player down.
            # The whole level decides, so that the button keeps its name from step to step.
            flown = bool(self.attempt.level.puzzle or self.attempt.level.parts_offered) or len(step.cases) > 1
            self.shipping = Shipping(
                bench, step, self.attempt.start, flown, self.submit, self.saver.note_failed_run
            )

    def _permit(self) -> None:
        attempt, step = self.attempt, self.attempt.step
        called = isinstance(step, Gamble) and step.call == "counter"
        withheld = frozenset((*FIRING, "reset", "rate") if called and not attempt.won else ())
        if attempt.level.puzzle and isinstance(step, Build):  # The Ship button does all the firing.
            withheld |= {*FIRING, "reset", "rate"}
        frozen = not attempt.won and (isinstance(step, Predict) or attempt.bet is not None)
        self.bench.secrets = secrets_now(attempt)
        if self.bench.secrets.watch:  # How the lamps answered would show whether Watch is on.
            withheld |= {"watch", "lamps"}
        self.bench.permissions = permissions_for(attempt, withheld, frozen, self.bench.secrets.hidden)

    def _count(self) -> None:
        """Tell the attempt about the bench as it stands, and the atoms since the last count."""
        attempt, tally = self.attempt, self.bench.simulation.tally
        attempt.bench = self.bench.history.current
        if (tally.fired, tally.landed) != (self._seen.fired, self._seen.landed):
            if not attempt.won and not isinstance(attempt.step, Predict | Build):
                attempt.spend(tally.fired - self._seen.fired)
            self._landed += tally.landed - self._seen.landed
            self._seen = deepcopy(tally)

    def _stop_for_star(self) -> None:
        """Stop the gun, once, just before it would fire the atom that costs a star."""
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

    def _heard(self, action: str) -> None:
        attempt, before = self.attempt, self._seen
        self._count()
        if attempt.won:
            return
        self._stop_for_star()
        self.acted |= action != "select" and (
            not isinstance(attempt.step, Do) or attempt.step.is_done_by(action)
        )
        joined = action == "wire" and joins_beams(attempt.bench)
        if joined and (notice := early_join_notice(self.saver.level_id)):
            self._mixer_is_news = False
            self.bench.app.notify(notice)
        elif self._mixer_is_news and self.bench.known.mixers:
            self._mixer_is_news = False
            self.bench.app.notify(_MIXER)
        if attempt.step.log and action in ("do1000", "do10000", "do"):
            self._log_batch(before)
        if not attempt.actions:
            self._landed = self._seen.landed - before.landed
        self._announce(attempt.act(action))
        self.save()

    def _log_batch(self, before: Tally) -> None:
        """List the batch's count, and leave only that batch on the counters."""
        simulation, name = self.bench.simulation, self.attempt.step.log
        now = simulation.tally
        batch = Tally(
            now.fired - before.fired,
            now.counts - before.counts,
            now.lost_at - before.lost_at,
            now.spilled - before.spilled,
            now.coincidences - before.coincidences,
            now.tape,
            now.ended - before.ended,
        )
        count = batch.counts[name]
        gap = count - round(batch.fired * shares(self.attempt.bench)[name])
        self.notes.append(f"{name_of(self.attempt.bench, name)} {count}: off by {abs(gap)}")
        if not simulation.in_flight:
            simulation.tally, self._seen = batch, deepcopy(batch)

    def _note_run(self) -> None:
        """Rationed atoms are precious, so their counts are kept when the counters clear."""
        self._count()
        self._seen = Tally()
        self.notes += self._run()

    def _run(self) -> list[str]:
        """The note for the counts that now stand, if they are worth one."""
        attempt, bench, tally = self.attempt, self.bench.experiment, self.bench.simulation.tally
        if isinstance(attempt.step, Rationed) and tally.landed:
            places = [place.partition(".") for place in attempt.access.open or ()]
            setting = " ".join(_setting_text(bench.devices.get(name), key) for name, _, key in places)
            among = attempt.step.among if isinstance(attempt.step, Identify) else ()
            joint = joint_keys(bench)
            keys = among or [key for key in joint if not named_counters(key)] or joint or bench.counters
            whole = sum(counted(tally, bench, key) for key in among) if among else tally.landed
            counts = ", ".join(
                f"{name_of(bench, key)} {_count_text(counted(tally, bench, key), whole)}" for key in keys
            )
            return [f"At {setting}: {counts}" if setting.strip() else counts]
        return []

    def _announce(self, verdict: Verdict | None) -> None:
        if verdict is None:
            return
        attempt = self.attempt
        self.bench.secrets = secrets_now(attempt)
        passed = verdict.then == "step"
        step = attempt.step
        self.last_words = f"{verdict.text} {step.after if passed or attempt.free_bet else ''}".strip()
        varied = isinstance(step, Predict) and bool(step.variants) and not attempt.free_bet
        self.age, self.surprised = 0.0, isinstance(step, Predict) and not (verdict.right or varied)
        self.bench.app.sound.play("good" if verdict.right else "miss")
        self.save()
        if isinstance(attempt.step, Rationed):
            self.bench.simulation.stop()
        last = attempt.index + 1 == len(attempt.level.steps)
        if passed and not varied and (last or (isinstance(attempt.step, Do) and not self.last_words)):
            self.proceed()


def _setting_text(device: Device | None, key: str) -> str:
    value = getattr(device, key, "")
    return f"{value:g}{'°' * (key in ANGLES)}" if isinstance(value, int | float) else str(value).upper()


def _count_text(count: int, whole: int) -> str:
    return f"{count} ({percent_text(count / whole)})" if whole >= _ATOMS_FOR_A_SHARE else str(count)
