"""One go at a level: its budget, its verdicts and its stars."""

from collections import Counter
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, Literal

from ...analysis.losses import lost_key
from ...physics.errors import InputError
from ...physics.histories import Event
from ..access import REVEALING, Access, parts_used
from ..answers import Choice, Miss
from ..bell.games import Orders, Plan
from ..bell.step import Bell
from ..changes import changed, changes_between, shares
from ..feedback.calls import bet_text, telling_counter, toss_text
from ..feedback.explain import bet_miss, identify_miss, measure_miss
from ..model import MAX_STARS, Level
from ..secrets import Secret, option_secrets
from ..steps import Build, Do, Gamble, Identify, Measure, Predict, Rationed
from ..variants import BETS_FOR_STARS
from .bookmark import AS_WRITTEN, Bookmark, Past, Standing, today
from .dealer import Dealer
from .legality import broken_rule


@dataclass(frozen=True)
class Verdict:
    """`then` is what `Attempt.proceed` will do: the next step, the next round, the step again, or nothing."""

    right: bool
    text: str
    then: Literal["step", "round", "restart", "stay"]
    cells: tuple[tuple[int, int], ...] = ()
    at: str = ""


class Attempt(Dealer):
    """`bench` is the real bench, secret and all. `allowance` is the atoms left, where they are rationed.

    `runs` are the notes of this round. `first_bets` are those on each step as written, by its number.
    In a Bell game, `plan` is what the players follow, and `tried` has the cards seen in this step.
    """

    def __init__(self, level: Level, seed: int | None = None, bookmark: Bookmark | None = None) -> None:
        super().__init__(level, seed, bookmark.past if bookmark else Past())
        self._owing: Counter[str] = Counter()
        self.runs: list[str] = []
        self.first_bets: dict[str, dict[str, float]] = {}
        self.used: Counter[str] = Counter()
        self.won = False
        self.allowance: int | None = None
        self.verdict: Verdict | None = None
        self.bet: str | None = None
        # One a round: right, wrong, or None for a round that was passed.
        self.results: list[bool | None] = []
        self._atoms_before = 0
        self._fired = False
        self.plan: Plan = ()
        self.tried: frozenset[Orders] = frozenset()
        self._begin_step(0)
        if bookmark:
            self._resume(bookmark)

    @property
    def free_bet(self) -> bool:
        """Whether this is a bet that costs nothing, since the level's stars come from variants."""
        varied = any(isinstance(step, Predict) and step.variants for step in self.level.steps)
        return varied and isinstance(self.step, Predict) and self._variant == AS_WRITTEN

    @property
    def carried(self) -> Counter[str]:
        """What earlier attempts today used on questions that never change."""
        return Counter(self._past.owed)

    @property
    def charged(self) -> Counter[str]:
        """All that counts against the stars."""
        return self.used + self.carried

    @property
    def lacks_evidence(self) -> bool:
        """Whether the step asks about something at which no atom has been fired yet."""
        step = self.step
        if isinstance(step, Measure):
            return step.evidence and not (self.used["atoms"] or self._fired)
        return isinstance(step, Rationed) and self.allowance == step.atoms

    @property
    def access(self) -> Access:
        access = self.level.access(self.index)
        if not (access.hidden or isinstance(self.step, Rationed)):
            return access
        return replace(access, instruments=tuple(n for n in access.instruments or () if n not in REVEALING))

    @property
    def marks(self) -> list[tuple[str, bool]]:
        if self.level.puzzle:
            return self.level.puzzle.marks({"parts": self.parts})
        limits, steps, charged = self.level.stars, self.level.steps, self.charged
        if limits.misses is None and any(isinstance(step, Measure | Rationed) for step in steps):
            limits = replace(limits, misses=0)  # Or guessing until it is right would cost nothing.
        bets = [("Win every bet that is for a star", not charged["bets"])]
        return limits.marks(charged) + bets * any(isinstance(step, Predict) for step in steps)

    @property
    def parts(self) -> int:
        """How many added parts are wired to the gun, or were when the last build was passed."""
        building = isinstance(self.step, Build)
        return parts_used(self.start, self.bench).total() if building else self.used["parts"]

    @property
    def stars(self) -> int:
        """What a win would earn as things stand."""
        second_loss = self.charged["bets"] > 1 and not self.level.puzzle
        return max(1, MAX_STARS - sum(not kept for _, kept in self.marks) - second_loss)

    @property
    def bookmark(self) -> Bookmark:
        """A verdict stands, even if the player leaves before going on."""
        last = self.index + 1 == len(self.level.steps)
        if self.verdict and self.verdict.then != "stay" and not (last and self.verdict.then == "step"):
            ahead = copy(self)
            ahead.used = self.used.copy()
            ahead.proceed()
            return ahead.bookmark
        cases = option_secrets(self.step.cases) if isinstance(self.step, Gamble) else []
        standing = Standing(
            goals=self._goals,
            used=dict(+self.used),
            owing=dict(+self._owing),
            asked=self._asked,
            variant=self._variant,
            drawn_at=self._drawn[0],
            ticket=self._drawn[1],
            allowance=self.allowance,
            atoms_before=self._atoms_before,
            results=self.results[: -1 if self.verdict and self.verdict.then == "step" else None],
            ruled_out=[case.value for case in cases if case not in self._possible],
            hints_shown=self.hints_shown,
            called=self.bet is not None and not self.verdict,
            runs=list(self.runs),
            plan=list(map(list, self.plan)),
            tried=sorted(map(list, self.tried)),
        )
        return Bookmark(
            self.index,
            changes_between(*(self._unvaried or (self.start, self.bench))),
            self.used["hints"] + self.used["free hints"],
            self.used["misses"] + self.used["bets"],
            standing,
            replace(self._past, draws=self._draws),
        )

    def afresh(self) -> Bookmark:
        """Returns the bookmark from which to play the level again, with new secrets and variants."""
        owed = dict(self.carried + self._owing)
        return Bookmark(
            past=Past(self._draws + 1, self._past.told | self._asked, owed, today() if owed else 0)
        )

    @property
    def counts_atoms(self) -> bool:
        """Whether atoms fired now count against the stars. Given a ration, only rationed ones do."""
        rationed = [isinstance(step, Rationed) for step in self.level.steps]
        return rationed[self.index] or not any(rationed)

    @property
    def hint_costs(self) -> bool:
        """Whether the next hint takes a star."""
        free = self.level.puzzle or self.free_bet
        return not free and self.charged["hints"] == self.level.stars.hints and self.stars > 1

    def hint(self) -> None:
        if self.hints_shown < len(self.step.hints):
            self.hints_shown += 1
            self._charge("free hints" if self.free_bet else "hints")

    def follow(self, plan: Plan) -> None:
        """In a Bell game, take up another `plan`."""
        self.plan = plan
        if isinstance(self.step, Bell) and self.step.give_up_after:
            self.tried |= set(plan)

    def spend(self, atoms: int) -> None:
        """Note that atoms were fired."""
        self._fired |= atoms > 0
        if self.allowance is not None:
            if atoms > self.allowance:
                raise InputError(f"Only {self.allowance} atoms are left, not {atoms}.")
            self.allowance -= atoms
        if isinstance(self.step, Rationed) and atoms:
            self._charge("atoms", atoms)
        else:
            self.used["atoms"] += atoms * self.counts_atoms

    def act(self, action: str, landed: int = 0) -> Verdict | None:
        """Note an action, or atoms that landed. Only a "do" step is won this way."""
        step = self.step
        if not isinstance(step, Do) or self.verdict:
            return None
        self.actions += step.is_done_by(action)
        self.landed += landed if self.actions else 0
        return self._passed("") if self.actions >= step.times and self.landed >= step.atoms else None

    def submit(self, answer: Any = None) -> Verdict:
        """Judge the bench, an answer or a call (None passes). An unreadable answer raises InputError."""
        step = self.step
        if isinstance(step, Gamble):
            return self._call(step, answer)
        if isinstance(step, Identify):
            return self._identify(step, answer)
        if isinstance(step, Predict):
            return self._judge_bet(step, answer)
        if isinstance(step, Build):
            miss = step.miss(self.bench)
        elif isinstance(step, Bell):
            miss = step.miss(self.bench, self.plan, self.tried)
        elif isinstance(step, Measure):
            miss = measure_miss(step, self.bench, answer, self.access.open or ())
            self._note_asked()
        else:
            miss = Miss("Not yet.")
        return self._missed(miss, "stay") if miss else self._passed("")

    def land(self, event: Event) -> Verdict | None:
        """In a gamble, note where one atom ended. That settles a bet, and may be fatal."""
        step = self.step
        if not isinstance(step, Gamble) or self.verdict:
            return None
        end = event.device if event.kind == "counted" else lost_key(self.bench.counters)
        if self.bet is not None:
            why = "" if self.access.hidden else toss_text(self.bench)
            text = f"{bet_text(self.bench, self.bet, end)} {why}".strip()
            return self._settle(step, end == self.bet, text, end)
        if event.kind == "lost" and event.wire and f"{event.device}.{event.wire.exit}" == step.fatal:
            return self._settle(step, None, f"Boom! The atom hit that {step.noun}.")
        self._possible = [case for case in self._possible if shares(self._with_secret(case)[1])[end] > 1e-9]
        return None

    def proceed(self) -> None:
        """Move on from the last verdict."""
        verdict, self.verdict = self.verdict, None
        if verdict is None or verdict.then == "stay":
            return
        if verdict.then == "round":
            self._begin_round()
        elif verdict.then == "restart":
            self.used["atoms"] = self._atoms_before
            self.results = []
            self._begin_round()
        elif self.index + 1 < len(self.level.steps):
            self._begin_step(self.index + 1)
        else:
            self.won = True
            if isinstance(self.step, Predict):
                self._vary(AS_WRITTEN)  # The debrief speaks of that one.

    @property
    def _goals(self) -> str:
        return " ".join(step.kind for step in self.level.steps)

    def _charge(self, what: str, amount: int = 1) -> None:
        """What is used on a question that a replay would ask unchanged is owed to that replay too."""
        self.used[what] += amount
        self._note_asked()
        step = self.level.steps[self.index]
        if (isinstance(step, Predict | Measure) and not step.variants) or (
            isinstance(step, Identify) and not (step.fresh or step.again)
        ):
            self._owing[what] += amount

    def _note_asked(self) -> None:
        key, asked = str(self.index), self._asked.get(str(self.index), [])
        if self._variant not in asked and not self.free_bet:
            self._asked = self._asked | {key: [*asked, self._variant]}
        if isinstance(self.step, Identify):
            self._asked = self._asked | {f"{key} ticket": [self._drawn[1]]}

    def _judge_bet(self, step: Predict, bet: tuple[float, ...]) -> Verdict:
        miss = bet_miss(step, self.bench, bet, bool(self.access.hidden))
        if self._variant == AS_WRITTEN:
            bars = step.among or (*self.bench.counters, lost_key(self.bench.counters))
            self.first_bets[str(self.index + 1)] = {
                name: round(x, 4) for name, x in zip(bars, bet, strict=False)
            }
        self._charge("bets", int(bool(miss) and not self.free_bet))
        self.results.append(not miss)
        more = bool(step.variants) and len(self.results) <= BETS_FOR_STARS
        text, at = (miss.text, miss.at) if miss else (step.answer_text(self.bench), "")
        self.verdict = Verdict(not miss, text, "round" if more else "step", at=at)
        return self.verdict

    def _begin_step(self, index: int) -> None:
        if self._variant != AS_WRITTEN:
            self._vary(AS_WRITTEN)
        self.index = index
        self.hints_shown = self.actions = self.landed = 0
        self.results = []
        self._atoms_before = self.used["atoms"]
        if self.step.bench is not None:
            self.secret, self._drawn = Secret(None, {}), (None, 0)
            self.start = self.bench = self.level.start(index)
        step, told = self.step, self._past.told.get(str(index))
        if told and isinstance(step, Measure) and step.variants:
            pool = [number for number in range(len(step.variants)) if number not in told] or [AS_WRITTEN]
            self._vary(pool[self._ticket() % len(pool)])
        elif told and isinstance(step, Identify) and step.again:
            self._vary(0)
        self.tried = frozenset()
        if isinstance(step, Bell):
            self.follow(step.opening(self.plan))
        self._begin_round()

    def _begin_round(self) -> None:
        step = self.step
        self.bet, self.runs = None, []
        self.allowance = step.atoms if isinstance(step, Rationed) else None
        if isinstance(step, Predict) and self.results:
            self._deal_bet(step)
            self.hints_shown = 0
        elif isinstance(step, Identify) and not step.fresh:
            self._draw(self.index, 0)
        elif isinstance(step, Rationed):
            self._draw_anew(step)

    def _resume(self, bookmark: Bookmark) -> None:
        steps, index, standing = self.level.steps, bookmark.step, bookmark.standing
        if not 0 <= index < len(steps) or (standing and standing.goals != self._goals):
            return  # The level has been rewritten since.
        if standing is None:
            # Without its ticket a secret is lost, so play goes back to the step that draws it.
            first = max((i for i in range(index + 1) if steps[i].bench is not None), default=0)
            index = next((i for i in range(first, index) if isinstance(steps[i], Rationed)), index)
        self._vary(AS_WRITTEN)
        self.secret, self._drawn = Secret(None, {}), (None, 0)
        self.start = self.bench = self.level.start(index)
        self._begin_step(index)
        variant = self._variant
        self._vary(AS_WRITTEN)
        if standing and standing.drawn_at is not None and standing.drawn_at <= index:
            self.start = self.bench = self.level.start(index)
            self._draw(standing.drawn_at, standing.ticket)
        with suppress(InputError):  # The level file may have changed since.
            bench = changed(self.start, bookmark.changes)
            removed = set(self.start.devices) - set(bench.devices)
            # Nobody can edit a bet's own experiment, so such changes are from an older version of the step.
            fixed = isinstance(steps[index], Predict) and steps[index].bench is not None
            outlawed = fixed or (self.level.puzzle and broken_rule(self.level, index, bench))
            if index == bookmark.step and removed <= set(self.access.open or ()) and not outlawed:
                self.bench = bench
        if standing:
            self._take_up(standing)
        else:
            self._vary(variant)
            self.used.update(hints=bookmark.hints, misses=bookmark.misses)

    def _take_up(self, standing: Standing) -> None:
        step = self.step
        count = (
            len(step.variants) if isinstance(step, Predict | Measure) else bool(getattr(step, "again", ""))
        )
        self._vary(standing.variant if 0 <= standing.variant < count else AS_WRITTEN)
        self.used, self._owing, self._asked = Counter(standing.used), Counter(standing.owing), standing.asked
        self.results, self.runs = list(standing.results), list(standing.runs)
        self._atoms_before = standing.atoms_before
        self.hints_shown = min(standing.hints_shown, len(self.step.hints))
        if isinstance(step, Bell) and step.fits(plan := tuple(map(tuple, standing.plan))):
            self.tried = frozenset(map(tuple, standing.tried)) & set(step.rules.every_card)
            self.follow(plan)
        if isinstance(step, Rationed):
            self.allowance = min(step.atoms, standing.allowance or 0)
            self.results = self.results[: step.rounds - 1]
        if isinstance(step, Gamble):
            self._possible = [case for case in self._possible if case.value not in standing.ruled_out]
            if standing.called:
                self._settle(step, False, "You left while the atom was flying, so that call is lost.")

    def _identify(self, step: Identify, answer: Any) -> Verdict:
        miss = identify_miss(step, self.start, self.bench, answer, self.secret.value)
        words = step.answer.text(self.secret.value)
        truth = f"It was “{words}”." if isinstance(step.answer, Choice) else f"It was {words}."
        self.results.append(miss is None)
        self._note_asked()
        if miss:
            # After an option's own reason, "It" would seem to mean whatever that reason named last.
            told = f"{truth} {miss.text}" if isinstance(step.answer, Choice) else f"{miss.text} {truth}"
            return self._missed(miss._replace(text=told) if step.fresh else miss, "restart")
        return self._passed(truth) if len(self.results) == step.rounds else self._say(True, truth, "round")

    def _call(self, step: Gamble, call: str | None) -> Verdict:
        if call is None:
            return self._settle(step, None, f"You passed on that {step.noun}. It was “{self.secret.value}”.")
        if call != self.secret.value:
            text = f"You called “{call}”; it was “{self.secret.value}”."
            if all(case.value != call for case in self._possible):
                return self._settle(
                    step, False, f"{text} Your own atoms had ruled “{call}” out.", self._telling(step, call)
                )
            text += " Both could give the counts that you saw, so look for a result that only one can give."
            return self._settle(step, False, text, self._telling(step, call))
        if step.proof and len(self._possible) > 1:
            other = next(case.value for case in self._possible if case.value != call)
            return self._settle(
                step,
                False,
                f"A lucky guess is no proof: “{other}” could have done the same.",
                self._telling(step, other),
            )
        return self._settle(step, True, f"It was “{call}”.")

    def _telling(self, step: Gamble, rival: str) -> str:
        case = next(case for case in option_secrets(step.cases) if case.value == rival)
        return telling_counter(self.bench, self._with_secret(case)[1])

    def _settle(self, step: Gamble, right: bool | None, text: str, at: str = "") -> Verdict:
        self.results.append(right)
        score = self.results.count(True)
        if score >= step.need:
            return self._passed(text)
        if self.results.count(False) > step.slips or score + step.rounds - len(self.results) < step.need:
            text = f"{text} That ends this try, with {score} right of the {step.need} needed."
            return self._missed(Miss(text, at=at), "restart")
        self.verdict = Verdict(bool(right), text, "round", at="" if right else at)
        return self.verdict

    def _passed(self, text: str) -> Verdict:
        self.used["parts"] = max(self.used["parts"] * (not self.level.puzzle), self.parts)
        return self._say(True, text, "step")

    def _missed(self, miss: Miss, then: Literal["step", "restart", "stay"]) -> Verdict:
        self._charge("misses")
        self.verdict = Verdict(False, miss.text, then, miss.cells, miss.at)
        return self.verdict

    def _say(self, right: bool, text: str, then: Literal["step", "round"]) -> Verdict:
        self.verdict = Verdict(right, text, then)
        return self.verdict
