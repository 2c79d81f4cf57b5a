"""A question as the room sees it: its choices, the right one, and where each of the others comes from."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..analysis.misconceptions import Guess, guesses
from ..physics.experiment import Experiment
from .pair_misconceptions import pair_guesses
from .questions import MOST_CHOICES, Question, matches

_RIGHT = "What the atoms do"
# The reveal fires this many atoms, and must tell any two choices apart by three standard deviations.
BATCH = 1000
_LEAST_GAP = 0.011


class Poll(NamedTuple):
    """`right` is an index into `choices`, and `why` has a text for each of them, which may be empty."""

    choices: tuple[str, ...]
    right: int
    why: tuple[str, ...]


@lru_cache(maxsize=64)
def poll_for(question: Question, experiment: Experiment, before: float | None = None) -> Poll:
    """The choices of `question` on `experiment`. `before` was the answer until the bench was changed."""
    written = question.why or ("",) * len(question.words or question.shares)
    if question.words:
        return Poll(question.words, question.answer, written)
    answer = Guess(question.chance(experiment), _RIGHT)
    mistakes = [] if before is None else [Guess(before, "If the change made no difference")]
    mistakes += (
        pair_guesses(question, experiment) if experiment.paired else guesses(experiment, question.counter)
    )
    if question.computed:
        chosen = sorted([answer, *_distractors(answer, mistakes)])
        shares, why = zip(*chosen, strict=True)
        return Poll(percent_texts(shares), chosen.index(answer), why)
    why = tuple(
        text or next((guess.why for guess in (answer, *mistakes) if matches(share, guess.share)), "")
        for share, text in zip(question.shares, written, strict=True)
    )
    right, shown = question.right_choice(experiment), list(question.shares)
    if math.isclose(answer.share * 100 % 1, 0.5):
        shown[right] = answer.share  # 12.5% is no more 12% than it is 13%
    return Poll(percent_texts(shown), right, why)


def percent_texts(shares: Sequence[float]) -> tuple[str, ...]:
    """`shares` as percentages that look alike: if one of them needs a decimal, they all have one."""
    tenths = list(map(_tenths, shares))
    decimals = int(any(tenth % 10 for tenth in tenths))
    return tuple(f"{tenth / 10:.{decimals}f}%" for tenth in tenths)


def _tenths(share: float) -> int:
    """Tenths of a percent. Halves go up, as at school, whatever the rounding noise."""
    return math.floor(share * 1000 + 0.500001)


def _roundness(guess: Guess) -> int:
    return sum(_tenths(guess.share) % step == 0 for step in (10, 250))


def _apart(one: Guess, other: Guess) -> bool:
    middle = (one.share + other.share) / 2
    return abs(one.share - other.share) > max(_LEAST_GAP, 3 * math.sqrt(middle * (1 - middle) / BATCH))


def _distractors(answer: Guess, mistakes: list[Guess]) -> list[Guess]:
    """The first mistakes that differ. One is as round as the answer, which would otherwise stand out."""
    distinct = [answer]
    for guess in mistakes:
        if all(_apart(guess, other) for other in distinct):
            distinct.append(guess)
    wrong = distinct[1:MOST_CHOICES]
    if all(_roundness(guess) != _roundness(answer) for guess in wrong):
        kept = wrong[: MOST_CHOICES - 2]
        for guess in mistakes:
            if _roundness(guess) == _roundness(answer) and all(_apart(guess, old) for old in (answer, *kept)):
                return [*kept, guess]
    return wrong
