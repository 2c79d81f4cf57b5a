"""A step's question for the room, and its keys in the deck file."""

from dataclasses import dataclass
from typing import Any

from ..physics.errors import InputError, suggestion
from ..physics.exact import solve
from ..physics.experiment import Experiment
from .experiment_file import device_named
from .tables import Table, as_number, as_text, as_whole, keyword

_FIRST_KEYS = ("ask", "counter", "choices")
QUESTION_KEYS = (*_FIRST_KEYS, "answer", "why", "timer")
MOST_CHOICES = 4
# As much as the screen holds at the smallest size that can be read, and as much as a choice's card holds.
MOST_LETTERS, MOST_CHOICE_LETTERS = 1000, 80
USUAL_SECONDS, SECONDS = 60, (5, 600)
USUAL_QUESTION = "What share of the atoms fired will reach the ringed counter?"
_COMPUTED = "computed"
_USUAL_SHARES = (0.0, 0.25, 0.5, 1.0)
# A choice matches a chance if it is that chance, rounded to a whole percent.
_ROUNDING = 0.00501


@dataclass(frozen=True)
class Question:
    """The choices are `shares` of the atoms that reach `counter`, or `words` of which `answer` is the index.

    With neither, they are computed from the experiment. `why` explains each choice, or none.
    """

    text: str
    counter: str = ""
    shares: tuple[float, ...] = ()
    words: tuple[str, ...] = ()
    answer: int = 0
    why: tuple[str, ...] = ()
    seconds: int = USUAL_SECONDS

    @property
    def computed(self) -> bool:
        return not (self.shares or self.words)

    def chance(self, experiment: Experiment) -> float:
        return solve(experiment).counters.get(self.counter, 0.0)

    def right_choice(self, experiment: Experiment) -> int:
        """The index of the right one among written choices. Raises InputError unless there is just one."""
        if self.words:
            return self.answer
        chance = self.chance(experiment)
        right = [index for index, share in enumerate(self.shares) if matches(share, chance)]
        if len(right) != 1:
            raise InputError(f"Exactly one choice must be right, and the bench gives {chance:.1%}.")
        return right[0]


def matches(share: float, chance: float) -> bool:
    """Whether a written `share` stands for this exact `chance`."""
    return abs(share - chance) <= _ROUNDING


def as_words(value: object) -> str:
    """`value` as text that fits on the screen. Raises InputError."""
    text = as_text(value)
    if len(text) > MOST_LETTERS:
        raise InputError(f"The screen holds {MOST_LETTERS} letters, not {len(text)}. Move some to the notes.")
    return text


def as_share(value: object) -> float:
    """`value`, which is a percentage, as a share. Raises InputError."""
    percent = as_number(value.strip().removesuffix("%") if isinstance(value, str) else value)
    if not 0 <= percent <= 100:
        raise InputError(f"A choice is a percentage from 0 to 100, not {percent:g}.")
    return percent / 100


def check_words(words: tuple[str, ...]) -> None:
    """Raise InputError unless the room could tell these choices apart."""
    if not all(map(str.strip, words)):
        raise InputError("One of the choices is empty. Give it some words, or remove it.")
    if len(set(map(keyword, words))) < len(words):
        raise InputError("Two of the choices are the same. Change one of them.")


def question_data(question: Question) -> dict[str, Any]:
    """The keys of a step that `read_question` turns back into `question`."""
    percents = [float(f"{share * 100:.12g}") for share in question.shares]
    optional = {
        "counter": question.counter,
        "choices": list(question.words) or percents or _COMPUTED,
        "answer": question.words and question.answer + 1,
        "why": any(question.why) and list(question.why),
        "timer": question.seconds != USUAL_SECONDS and question.seconds,
    }
    return {"ask": question.text, **{key: value for key, value in optional.items() if value}}


def fits_format_1(question: Question) -> bool:
    """Whether the first release can read `question`."""
    return bool(question.shares) and set(question_data(question)) <= set(_FIRST_KEYS)


def read_question(table: Table, experiment: Experiment) -> Question:
    """The question in a step's `table`, which is about `experiment`. Raises InputError."""
    in_words, written = "answer" in table, table.raw("choices")
    if not in_words and isinstance(written, list) and all(map(_is_wordy, written or [0])):
        raise table.error("Say which of these choices is right, with a line such as answer = 2.", "choices")
    counter = _read_counter(table, experiment) if "counter" in table or not in_words else ""
    text, seconds = table.get("ask", as_words), table.get("timer", _as_seconds, USUAL_SECONDS)
    if isinstance(written, str) and keyword(written) == _COMPUTED:
        for key in ("answer", "why"):
            if key in table:
                raise table.error(f'Computed choices take no "{key}". Remove it, or list the choices.', key)
        return Question(text, counter, seconds=seconds)
    words = table.each("choices", _as_short) if in_words else ()
    shares = () if in_words else table.each("choices", as_share) if "choices" in table else _USUAL_SHARES
    count, why = len(words or shares), table.each("why", _as_short)
    if not 2 <= count <= MOST_CHOICES:
        raise table.error(f"Give two to four choices, not {count}.", "choices")
    if why and len(why) != count:
        raise table.error(f'There are {count} choices, so give {count} texts. Write "" to skip one.', "why")
    answer = table.get("answer", lambda value: _as_answer(value, words), 0)
    question = Question(text, counter, shares, words, answer, why if any(why) else (), seconds)
    try:
        check_words(words)
        question.right_choice(experiment)
    except InputError as error:
        raise table.error(str(error), "choices") from None
    return question


def _read_counter(table: Table, experiment: Experiment) -> str:
    counter = device_named(table.text("counter"), experiment.counters)
    if counter not in experiment.counters:
        cause = f'There is no counter "{counter}". {suggestion(counter, experiment.counters)}'
        raise table.error(cause, "counter")
    return counter


def _is_wordy(value: object) -> bool:
    try:
        as_number(str(value).strip().removesuffix("%"))
    except InputError:
        return isinstance(value, str)
    return False


def _as_short(value: object) -> str:
    text = as_text(value)
    if len(text) > MOST_CHOICE_LETTERS:
        raise InputError(f"A choice's card holds {MOST_CHOICE_LETTERS} letters, not {len(text)}.")
    return text


def _as_seconds(value: object) -> int:
    seconds = as_whole(value)
    if not SECONDS[0] <= seconds <= SECONDS[1]:
        raise InputError(f"The timer runs for {SECONDS[0]} to {SECONDS[1]} seconds, not {seconds}.")
    return seconds


def _as_answer(value: object, words: tuple[str, ...]) -> int:
    """Quoted text is first looked for among the choices, which may themselves be numbers."""
    given, texts = keyword(as_text(value)), list(map(keyword, words))
    if isinstance(value, str) and given in texts:
        return texts.index(given)
    if given not in map(str, range(1, len(words) + 1)):
        raise InputError(f"The answer is the right choice's words, or its number from 1 to {len(words)}.")
    return int(given) - 1
