"""One go at a level: its budget, its verdicts and its stars."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from ...physics.errors import InputError
from ...physics.histories import Event
from ..access import AMPLITUDE_INSTRUMENTS, Access
from ..answers import Miss
from ..bell.games import Orders, Plan
from ..changes import Changes, apply_changes, changes_between
from ..model import MAX_STARS, Level
from ..variants import AS_WRITTEN
from .bookmark import AttemptState, Bookmark, EarlierAttempts, today
from .dealer import Dealer
from .legality import broken_rule

# What `Attempt.proceed` will do: the next step, the next round, the step again, or nothing.
NextMove: TypeAlias = Literal["step", "round", "restart", "stay"]

_MOST_DRAWS = 30
_SHOWN_STEPS = "shown steps"  # its key among the things that are used


@dataclass(frozen=True)
class Verdict:
    """What the player is told of an answer. `cells` and `at` mark the fault, as in a `Miss`."""

    right: bool
    text: str
    then: NextMove
    cells: tuple[tuple[int, int], ...] = ()
    at: str = ""


class Attempt(Dealer):
    """The state of play. The current step holds the rules, and answers by recording a verdict here.

    `bench` is the real bench, secret and all. `allowance` is the atoms left, where they are rationed.
    `runs` are the notes of this round. `first_bets` are those on each step as written, by its number.
    In a Bell game, `plan` is what the players follow, and `tried` has the cards seen in this step.
    """

    def __init__(self, level: Level, seed: int | None = None, bookmark: Bookmark | None = None) -> None:
        super().__init__(level, seed, bookmark.past if bookmark else EarlierAttempts())
        self._owed_to_replay: Counter[str] = Counter()
        self.runs: list[str] = []
        self.first_bets: dict[str, dict[str, float]] = {}
        self.used: Counter[str] = Counter()
        self.won = False
        self.allowance: int | None = None
        self.verdict: Verdict | None = None
        self.bet: str | None = None  # the counter called for the atom that is flying
        self.ruled_out: list[str] = []  # the cases that this round's atoms have excluded
        # One a round: right, wrong, or None for a round that was passed.
        self.results: list[bool | None] = []
        self._atoms_before_step = 0
        self.has_fired = False
        self.plan: Plan = ()
        self.tried: frozenset[Orders] = frozenset()
        self._begin_step(0)
        if bookmark:
            self._resume(bookmark)

    @property
    def free_bet(self) -> bool:
        """Whether this is a bet that costs nothing, since the level's stars come from variants."""
        return self.level.steps[self.index].is_free_bet(self)

    @property
    def carried_charges(self) -> Counter[str]:
        """What earlier attempts today used on questions that never change."""
        return Counter(self._past.carried_charges)

    @property
    def charged(self) -> Counter[str]:
        """All that counts against the stars."""
        return self.used + self.carried_charges

    @property
    def lacks_evidence(self) -> bool:
        """Whether the step asks about something at which no atom has been fired yet."""
        return self.step.lacks_evidence(self)

    @property
    def access(self) -> Access:
        access = self.level.access(self.index)
        if not (access.hidden or self.step.atom_budget):
            return access
        return replace(
            access, instruments=tuple(n for n in access.instruments or () if n not in AMPLITUDE_INSTRUMENTS)
        )

    @property
    def star_conditions(self) -> list[tuple[str, bool]]:
        """Each condition for the stars in words, and whether it is met."""
        shown = [("No steps shown", False)] if self.was_shown_steps else []
        if self.level.puzzle:
            return [*self.level.puzzle.marks({"parts": self.parts}), *shown]
        limits, steps, charged = self.level.stars, self.level.steps, self.charged
        if limits.misses is None and any(step.guessing_costs_star for step in steps):
            limits = replace(limits, misses=0)  # Or guessing until it is right would cost nothing.
        added = {words: met for step in steps for words, met in step.star_conditions(self).items()}
        return [*limits.marks(charged), *added.items(), *shown]

    @property
    def was_shown_steps(self) -> bool:
        """Whether Show me a step has helped, in this attempt or with the same task earlier today."""
        return self.charged[_SHOWN_STEPS] > 0

    @property
    def parts(self) -> int:
        """How many added parts are wired to the gun, or were when the last build was passed."""
        return self.step.parts_counted(self)

    @property
    def stars(self) -> int:
        """What a win would earn as things stand."""
        lost = [met for _, met in self.star_conditions].count(False)
        if self.charged["bets"] > 1 and not self.level.puzzle:
            lost += 1
        return 1 if self.was_shown_steps else max(1, MAX_STARS - lost)

    @property
    def bookmark(self) -> Bookmark:
        """What to store, to carry on later. A verdict counts even if the player leaves before going on."""
        last = self.index + 1 == len(self.level.steps)
        if self.verdict and self.verdict.then != "stay" and not (last and self.verdict.then == "step"):
            ahead = copy(self)
            ahead.used = self.used.copy()
            ahead.proceed()
            return ahead.bookmark
        standing = AttemptState(
            goals=self._step_kinds,
            used=dict(+self.used),
            charges_to_carry=dict(+self._owed_to_replay),
            new_questions=self._questions_seen,
            variant=self.variant,
            drawn_at=self._secret_step,
            ticket=self._secret_ticket,
            allowance=self.allowance,
            atoms_before=self._atoms_before_step,
            results=self.results[: -1 if self.verdict and self.verdict.then == "step" else None],
            ruled_out=list(self.ruled_out),
            hints_shown=self.hints_shown,
            called=self.bet is not None and not self.verdict,
            runs=list(self.runs),
            plan=list(map(list, self.plan)),
            tried=sorted(map(list, self.tried)),
        )
        return Bookmark(
            self.index,
            changes_between(*(self._benches_as_written or (self.start, self.bench))),
            self.used["hints"] + self.used["free hints"] + self.used[_SHOWN_STEPS],
            self.used["misses"] + self.used["bets"],
            standing,
            replace(self._past, draws=self._ticket_count),
        )

    def replay_bookmark(self) -> Bookmark:
        """Returns the bookmark from which to play the level again, with new secrets and variants."""
        owed = dict(self.carried_charges + self._owed_to_replay)
        return Bookmark(
            past=EarlierAttempts(
                self._ticket_count + 1,
                self._past.questions_seen | self._questions_seen,
                owed,
                today() if owed else 0,
            )
        )

    @property
    def counts_atoms(self) -> bool:
        """Whether atoms fired now count against the stars. Given a ration, only rationed ones do."""
        rationed = [step.atom_budget is not None for step in self.level.steps]
        return rationed[self.index] or not any(rationed)

    @property
    def hint_costs_star(self) -> bool:
        """Whether the next hint takes a star."""
        free = self.level.puzzle or self.free_bet
        return not free and self.charged["hints"] == self.level.stars.hints and self.stars > 1

    @property
    def replay_has_same_answer(self) -> bool:
        steps = [self.level.steps[index] for index in self.level.steps_on_bench(self.index)]
        return not (steps[-1].variant_benches or any(step.draws_fresh_secret for step in steps))

    def hint(self) -> None:
        if self.hints_shown < len(self.step.hints):
            self.hints_shown += 1
            self.charge("free hints" if self.free_bet else "hints")

    def note_step_shown(self) -> None:
        """Count a press of Show me a step, against a replay's stars too unless that has another answer."""
        self.used[_SHOWN_STEPS] += 1
        self.note_question_seen()
        if self.replay_has_same_answer:
            self._owed_to_replay[_SHOWN_STEPS] += 1

    def follow(self, plan: Plan) -> None:
        """In a Bell game, take up another `plan`."""
        self.plan = plan
        self.step.on_plan(self)

    def spend(self, atoms: int) -> None:
        """Note that atoms were fired."""
        self.has_fired |= atoms > 0
        if self.allowance is not None:
            if atoms > self.allowance:
                raise InputError(f"Only {self.allowance} atoms are left, not {atoms}.")
            self.allowance -= atoms
        if self.step.atom_budget and atoms:
            self.charge("atoms", atoms)
        elif self.counts_atoms:
            self.used["atoms"] += atoms

    def act(self, action: str, landed: int = 0) -> Verdict | None:
        """Note an action, or atoms that landed. Returns the verdict, if that passes the step."""
        return None if self.verdict else self.step.on_action(self, action, landed)

    def submit(self, answer: Any = None) -> Verdict:
        """Judge the bench, an answer or a call (None passes). An unreadable answer raises InputError."""
        return self.step.submit(self, answer)

    def land(self, event: Event) -> Verdict | None:
        """Note where one atom ended. Returns the verdict, if that ends a round."""
        return None if self.verdict else self.step.on_landing(self, event)

    def proceed(self) -> None:
        """Move on from the last verdict."""
        verdict, self.verdict = self.verdict, None
        if verdict is None or verdict.then == "stay":
            return
        if verdict.then == "round":
            self._begin_round()
        elif verdict.then == "restart":
            self.used["atoms"] = self._atoms_before_step
            self.results = []
            self._begin_round()
        elif self.index + 1 < len(self.level.steps):
            self._begin_step(self.index + 1)
        else:
            self.won = True
            self.step.on_level_won(self)

    # For the steps to call

    def give_verdict(self, right: bool, text: str, then: NextMove, at: str = "") -> Verdict:
        self.verdict = Verdict(right, text, then, at=at)
        return self.verdict

    def pass_step(self, text: str = "") -> Verdict:
        # A puzzle is scored by its last build, and any other level by its largest.
        self.used["parts"] = self.parts if self.level.puzzle else max(self.used["parts"], self.parts)
        return self.give_verdict(True, text, "step")

    def charge_miss(self, miss: Miss, then: NextMove) -> Verdict:
        self.charge("misses")
        self.verdict = Verdict(False, miss.text, then, miss.cells, miss.at)
        return self.verdict

    def pass_unless(self, miss: Miss | None) -> Verdict:
        return self.charge_miss(miss, "stay") if miss else self.pass_step()

    def charge(self, what: str, amount: int = 1) -> None:
        """Count `what` against the stars, and against a replay's too if it would ask the same question."""
        self.used[what] += amount
        self.note_question_seen()
        step = self.level.steps[self.index]
        if step.asks_question and not (step.variant_benches or step.draws_fresh_secret):
            self._owed_to_replay[what] += amount

    def note_question_seen(self) -> None:
        """Remember this variant and any secret that was asked for, so that a replay can avoid them."""
        key, seen = str(self.index), self._questions_seen.get(str(self.index), [])
        if self.variant not in seen and not self.free_bet:
            self._questions_seen = self._questions_seen | {key: [*seen, self.variant]}
        if self.level.steps[self.index].concealment.asked_setting:
            self._questions_seen = self._questions_seen | {f"{key} ticket": [self._secret_ticket]}

    def draw_secret(self, index: int, ticket: int) -> None:
        """Have step `index` draw the secret that `ticket` picks."""
        self._secret_step, self._secret_ticket = index, ticket
        self.level.steps[index].draw_secret(self, ticket)

    def draw_new_secret(self, is_repeat: Callable[[Any, Any], bool], across_steps: bool = True) -> None:
        """Draw until the new value is no repeat of the last, which may be an earlier step's if so asked."""
        for ticket in (self._past.questions_seen | self._questions_seen).get(f"{self.index} ticket", []):
            self.start, self.bench = self.benches_with({})
            self.draw_secret(self.index, abs(ticket))
        last, comparable = self.secret.value, across_steps or self._secret_step == self.index
        for _ in range(_MOST_DRAWS):
            self.draw_secret(self.index, self._new_ticket() + 1)
            if not (comparable and is_repeat(last, self.secret.value)):
                return

    @property
    def _step_kinds(self) -> str:
        return " ".join(step.kind for step in self.level.steps)

    def _begin_step(self, index: int) -> None:
        self.ask_variant(AS_WRITTEN)
        self.index = index
        self.hints_shown = self.actions = self.landed = 0
        self.results, self.tried = [], frozenset()
        self._atoms_before_step = self.used["atoms"]
        if self.step.bench is not None:
            self._reset_bench(index)
        self.step.begin(self)
        self._begin_round()

    def _begin_round(self) -> None:
        self.bet, self.runs, self.ruled_out = None, [], []
        self.allowance = self.step.atom_budget
        self.step.begin_round(self)

    def _resume(self, bookmark: Bookmark) -> None:
        steps, index, standing = self.level.steps, bookmark.step, bookmark.standing
        if not 0 <= index < len(steps) or (standing and not self._step_kinds.startswith(standing.goals)):
            return  # The level has been rewritten since.
        if standing is None:
            # Without its ticket a secret is lost, so play goes back to the step that draws it.
            index = next((n for n in self.level.steps_on_bench(index) if steps[n].possible_secrets), index)
        self.ask_variant(AS_WRITTEN)
        self._reset_bench(index)
        self._begin_step(index)
        variant = self.variant
        self.ask_variant(AS_WRITTEN)
        if standing and standing.drawn_at is not None and standing.drawn_at <= index:
            self.start = self.bench = self.level.start(index)
            self.draw_secret(standing.drawn_at, standing.ticket)
        if index == bookmark.step:
            with suppress(InputError):  # The level file may have changed since.
                self._restore_bench(bookmark.changes)
        if standing:
            self._restore_standing(standing)
        else:
            self.ask_variant(variant)
            self.used.update(hints=bookmark.hints, misses=bookmark.misses)

    def _restore_bench(self, changes: Changes) -> None:
        bench = apply_changes(self.start, changes)
        removed = set(self.start.devices) - set(bench.devices)
        # Nobody can edit a frozen step's own bench, so such changes are from an older version of the step.
        frozen = self.step.freezes_bench and self.step.bench is not None
        illegal = frozen or (self.level.puzzle and broken_rule(self.level, self.index, bench))
        if removed <= set(self.access.open or ()) and not illegal:
            self.bench = bench

    def _restore_standing(self, standing: AttemptState) -> None:
        if 0 <= standing.variant < len(self.step.variant_benches):
            self.ask_variant(standing.variant)
        self.used, self._owed_to_replay = Counter(standing.used), Counter(standing.charges_to_carry)
        self._questions_seen, self._atoms_before_step = standing.new_questions, standing.atoms_before
        self.results, self.runs = list(standing.results), list(standing.runs)
        self.hints_shown = min(standing.hints_shown, len(self.step.hints))
        self.step.resume(self, standing)
