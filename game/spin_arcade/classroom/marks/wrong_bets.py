"""What a class predicted before it had seen the answers, marked again and grouped."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from ...analysis.losses import lost_key
from ...analysis.notation import percent
from ...analysis.titles import device_title
from ...level.feedback.answer_causes import expected_bet
from ...level.model import Level
from ...level.steps import Predict
from ...level.steps.passing import OUT_OF, count_out_of, is_about_some
from .gradebook import Gradebook, Student

Bet = tuple[float, ...]

_MOST_GROUPS = 3
_IN_COUNTS = "{counts}, of {whole} that pass"
_CHANGING_CONTROLS = {"watch", "lamps", "shutters", "spin", "wires"}


@dataclass(frozen=True)
class CommonWrongBet:
    """`count` students made the wrong `bet`, or one within tolerance. `why` is what the level says to it."""

    bet: Bet
    count: int
    why: str


@dataclass(frozen=True)
class BetSummary:
    """How a class bet on step `index` of `level`. `truth` and each bet have a share for each of `bars`.

    `was_right` has the verdict on each student's bet.
    """

    level_id: str
    level: Level
    index: int
    bars: tuple[str, ...]
    truth: Bet
    right: int
    wrong: int
    beliefs: list[CommonWrongBet]
    was_right: dict[Student, bool]
    in_counts: bool = False

    @property
    def brief(self) -> str:
        return self.level.steps[self.index].brief

    @property
    def others(self) -> int:
        """How many wrong bets are in none of the `beliefs`."""
        return self.wrong - sum(belief.count for belief in self.beliefs)

    def amount(self, share: float) -> str:
        """Returns one `share` of a bet as the student saw it: "75%", or "75" of those that pass."""
        return count_out_of(share) if self.in_counts else percent(share, 1)

    def text(self, bet: Bet) -> str:
        """Returns `bet` in words, such as "Up 75%, Down 25%"."""
        text = ", ".join(f"{bar} {self.amount(x)}" for bar, x in zip(self.bars, bet, strict=True))
        return _IN_COUNTS.format(counts=text, whole=OUT_OF) if self.in_counts else text


class BetScore(NamedTuple):
    """How many of a student's first predictions were `right`, of those `made` that can be marked."""

    right: int
    made: int

    @property
    def all_wrong(self) -> bool:
        return self.made > 0 and not self.right


def bet_score(student: Student, questions: list[BetSummary]) -> BetScore:
    """Returns how `student` did in these `questions`."""
    verdicts = [question.was_right[student] for question in questions if student in question.was_right]
    return BetScore(sum(verdicts), len(verdicts))


def bet_summaries(book: Gradebook) -> list[BetSummary]:
    """Returns every prediction in `book` that can be marked, with the commonest wrong bet first."""
    found = []
    for key in book.levels:
        if (level := book.library.level(key)) is None:
            continue
        made = {student: student.lines[key].first_bets for student in book.students if key in student.lines}
        for index, step in enumerate(level.steps):
            if isinstance(step, Predict) and _is_the_same_for_all(level, index):
                number = str(index + 1)
                if bets := {student: own[number] for student, own in made.items() if number in own}:
                    found.append(_summarize(key, level, index, step, bets))
    marked = [one for one in found if one.right + one.wrong]
    return sorted(marked, key=lambda one: (-one.beliefs[0].count if one.beliefs else 0, -one.wrong))


def _is_the_same_for_all(level: Level, index: int) -> bool:
    """A bet on what the student built earlier has no one answer."""
    for earlier in level.steps_on_bench(index)[:-1]:
        step, access = level.steps[earlier], level.access(earlier)
        free = access.open or access.parts or _CHANGING_CONTROLS.intersection(access.controls or ())
        if not step.freezes_bench and (free or not step.leaves_bench_unchanged):
            return False
    return True


def _summarize(
    level_id: str, level: Level, index: int, step: Predict, made: dict[Student, dict[str, float]]
) -> BetSummary:
    experiment = level.start(index)
    bars, lost = step.bars(experiment), lost_key(experiment.counters)
    if not step.among and lost not in bars and any(bet.get(lost) for bet in made.values()):
        bars = (*bars, lost)
    # A bet on other counters was made on another version of the level.
    counters = set(bars) - {lost}
    fitting = {
        student: tuple(bet.get(bar, 0.0) for bar in bars)
        for student, bet in made.items()
        if bet.keys() - {lost} == counters
    }
    bets = Counter(fitting.values())
    wrong = Counter({bet: count for bet, count in bets.items() if step.miss(experiment, bet)})
    return BetSummary(
        level_id,
        level,
        index,
        tuple(device_title(experiment, bar) for bar in bars),
        tuple(step.shares(experiment)[bar] for bar in bars),
        bets.total() - wrong.total(),
        wrong.total(),
        _common_wrong_bets(step, wrong),
        {student: bet not in wrong for student, bet in fitting.items()},
        is_about_some(experiment, step.among),
    )


def _common_wrong_bets(step: Predict, wrong: Counter[Bet]) -> list[CommonWrongBet]:
    """Sliders are set by hand, so each bet joins a commoner one that is within the step's tolerance."""
    groups: Counter[Bet] = Counter()
    for bet, count in wrong.most_common():
        groups[next((other for other in groups if step.are_alike(bet, other)), bet)] += count
    beliefs: list[CommonWrongBet] = []
    for bet, count in groups.most_common(_MOST_GROUPS):
        if count > 1 or not beliefs:
            known = expected_bet(step, bet)
            beliefs.append(CommonWrongBet(bet, count, known.why if known else ""))
    return beliefs
