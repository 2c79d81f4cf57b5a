"""A question as the room sees it: its choices, the right one, and where each of the others comes from."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..analysis.misconceptions import Guess, guesses
from ..analysis.notation import percent
from ..physics.experiment import Experiment
from .pair_misconceptions import pair_guesses
from .questions import MOST_CHOICES, Question, share_matches_chance

_REASON_FOR_RIGHT_CHOICE = "What the atoms do"
# The reveal fires this many atoms, and must tell any two choices apart by three standard deviations.
REVEAL_ATOMS = 1000
_LEAST_GAP = 0.011


class Poll(NamedTuple):
    """A question's `choices` as shown, the index of the `right` one, and a reason, maybe empty, for each."""

    choices: tuple[str, ...]
    right: int
    why: tuple[str, ...]


@lru_cache(maxsize=64)
def poll_for(question: Question, experiment: Experiment, before: float | None = None) -> Poll:
    """The choices of `question` on `experiment`. `before` was the answer until the bench was changed."""
    written = question.why or ("",) * len(question.words or question.shares)
    if question.words:
        return Poll(question.words, question.answer, written)
    answer = Guess(question.chance(experiment), _REASON_FOR_RIGHT_CHOICE)
    mistakes = [] if before is None else [Guess(before, "If the change made no difference")]
    usual = pair_guesses(question, experiment) if experiment.paired else guesses(experiment, question.counter)
    mistakes += usual
    if question.computed:
        chosen = sorted([answer, *_distractors(answer, mistakes)])
        shares, why = zip(*chosen, strict=True)
        return Poll(percent_texts(shares), chosen.index(answer), why)
    why = tuple(
        text or next((why for chance, why in (answer, *mistakes) if share_matches_chance(share, chance)), "")
        for share, text in zip(question.shares, written, strict=True)
    )
    right, shown = question.right_choice(experiment), list(question.shares)
    if math.isclose(answer.share * 100 % 1, 0.5):
        shown[right] = answer.share  # 12.5% is no more 12% than it is 13%
    return Poll(percent_texts(shown), right, why)


def percent_texts(shares: Sequence[float]) -> tuple[str, ...]:
    """`shares` as percentages that look alike: if one of them needs a decimal, they all have one."""
    decimals = 1 if any(_tenths(share) % 10 for share in shares) else 0
    # The nudge sends halves up, as `_tenths` does.
    return tuple(percent(share * (1 + 1e-9), decimals, padded=True) for share in shares)


def _tenths(share: float) -> int:
    """Tenths of a percent. Halves go up, as at school, whatever the rounding noise."""
    return math.floor(share * 1000 + 0.500001)


def _roundness(guess: Guess) -> int:
    return sum(_tenths(guess.share) % step == 0 for step in (10, 250))


def _distinguishable(one: Guess, other: Guess) -> bool:
    middle = (one.share + other.share) / 2
    return abs(one.share - other.share) > max(_LEAST_GAP, 3 * math.sqrt(middle * (1 - middle) / REVEAL_ATOMS))


def _distractors(answer: Guess, mistakes: list[Guess]) -> list[Guess]:
    """The wrong choices to offer: the first distinct mistakes, with one as round a number as the answer."""
    distinct = [answer]
    for guess in mistakes:
        if all(_distinguishable(guess, other) for other in distinct):
            distinct.append(guess)
    wrong = distinct[1:MOST_CHOICES]
    if all(_roundness(guess) != _roundness(answer) for guess in wrong):
        kept = wrong[: MOST_CHOICES - 2]
        for guess in mistakes:
            if _roundness(guess) == _roundness(answer) and all(
                _distinguishable(guess, old) for old in (answer, *kept)
            ):
                return [*kept, guess]
    return wrong
