"""A slide's question for the room, and its keys in the deck file."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..analysis.notation import percent
from ..files.experiment_file import device_named
from ..files.toml.tables import Table, as_number, as_text, as_whole, keyword
from ..physics import joint
from ..physics.errors import InputError, suggestion
from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.joint import OPPOSITE, SAME, check_joint, is_joint, joint_key, joint_keys, named_counters
from ..physics.tally import Coincidence

_FORMAT_1_KEYS = ("ask", "counter", "choices")
QUESTION_KEYS = (*_FORMAT_1_KEYS, "answer", "why", "timer")
MOST_CHOICES = 4
# As much as the screen holds at the smallest size that can be read, and as much as a choice's card holds.
MOST_LETTERS, MOST_CHOICE_LETTERS = 1000, 80
USUAL_SECONDS, TIMER_LIMITS = 60, (5, 600)
# For each kind of subject: the question that the game asks, and how it gives the answer.
_WORDINGS = {
    "counter": (
        "What share of the atoms fired will reach the ringed counter?",
        "{share} of the atoms fired reach the ringed counter.",
    ),
    "wing": (
        "What share of its station's atoms will reach the ringed counter?",
        "{share} of its station's atoms reach the ringed counter.",
    ),
    "given": (
        "Of the pairs with the picked result, what share will reach the ringed counter?",
        "{share} of the pairs with the picked result reach the ringed counter.",
    ),
    "both": (
        "What share of the pairs will reach both ringed counters?",
        "{share} of the pairs reach both ringed counters.",
    ),
    SAME: ("How often will the two results agree?", "The two results agree in {share} of the pairs."),
    OPPOSITE: (
        "How often will the two results be opposite?",
        "The two results are opposite in {share} of the pairs.",
    ),
}
USUAL_QUESTIONS = tuple(question for question, _ in _WORDINGS.values())
_COMPUTED = "computed"
_USUAL_SHARES = (0.0, 0.25, 0.5, 1.0)
# A choice matches a chance if it is that chance, rounded to a whole percent.
_ROUNDING = 0.00501
_NEGLIGIBLE_CHANCE = 1e-9


@dataclass(frozen=True)
class Question:
    """A question whose choices are `shares` of the atoms at `counter`, or `words` with one `answer` index.

    With neither, they are computed from the experiment. `why` explains each choice, or none.
    On a pair bench, `counter` may be a joint result such as "same", and a counter's share may be of only
    the pairs whose other atom reaches the counter `given`.
    """

    text: str
    counter: str = ""
    shares: tuple[float, ...] = ()
    words: tuple[str, ...] = ()
    answer: int = 0
    why: tuple[str, ...] = ()
    seconds: int = USUAL_SECONDS
    given: str = ""

    @property
    def computed(self) -> bool:
        return not (self.shares or self.words)

    def chance(self, experiment: Experiment) -> float:
        solution = solve(experiment)
        if experiment.paired:
            return self.share_in(solution.coincidences, experiment) or 0.0
        return solution.counters.get(self.counter, 0.0)

    def share_in(self, table: Mapping[Coincidence, float], experiment: Experiment) -> float | None:
        """The answer, if pairs fell as in this `table` of chances. None if `given` would never happen."""
        if is_joint(experiment, self.counter):
            return joint.joint_total(table, experiment, self.counter)
        kept = {pair: share for pair, share in table.items() if not self.given or self.given in pair}
        whole = sum(kept.values()) if self.given else 1
        reaching = sum(share for pair, share in kept.items() if self.counter in pair)
        return reaching / whole if whole > _NEGLIGIBLE_CHANCE else None

    def under(self, pick: str, experiment: Experiment) -> "Question":
        """This question while the counter `pick` filters the other station, if it is about that station."""
        wings = {experiment.wing_of(pick), experiment.wing_of(self.counter)} - {None}
        filtered = pick in experiment.counters and self.counter in experiment.counters and len(wings) == 2
        possible = filtered and solve(experiment).counters[pick] > _NEGLIGIBLE_CHANCE
        return replace(self, given=pick if possible else "")

    def wording(self, experiment: Experiment) -> tuple[str, str]:
        """The usual words for this question, and for its answer, which has a place for the {share}."""
        if is_joint(experiment, self.counter):
            return _WORDINGS.get(self.counter, _WORDINGS["both"])
        return _WORDINGS["given" if self.given else "wing" if experiment.paired else "counter"]

    def right_choice(self, experiment: Experiment) -> int:
        """The index of the right one among written choices. Raises InputError unless there is just one."""
        if self.words:
            return self.answer
        chance = self.chance(experiment)
        right = [index for index, share in enumerate(self.shares) if share_matches_chance(share, chance)]
        if len(right) != 1:
            share = percent(chance, 1, padded=True)
            raise InputError(f"Exactly one choice must be right, and the bench gives {share}.")
        return right[0]


def subjects(experiment: Experiment) -> list[str]:
    """Every value that a question's `counter` can have on `experiment`. The last is the default."""
    keys = joint_keys(experiment)
    return [*experiment.counters, *sorted(keys, key=lambda key: (key == SAME, key == OPPOSITE))]


def share_matches_chance(share: float, chance: float) -> bool:
    """Whether a written `share` stands for this exact `chance`."""
    return abs(share - chance) <= _ROUNDING


def as_screen_text(value: object) -> str:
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


def check_choices_differ(words: tuple[str, ...]) -> None:
    """Raise InputError unless the room could tell these choices apart."""
    if not all(map(str.strip, words)):
        raise InputError("One of the choices is empty. Give it some words, or remove it.")
    if len(set(map(keyword, words))) < len(words):
        raise InputError("Two of the choices are the same. Change one of them.")


def question_data(question: Question) -> dict[str, Any]:
    """The keys of a slide that `read_question` turns back into `question`."""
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
    return bool(question.shares) and set(question_data(question)) <= set(_FORMAT_1_KEYS)


def read_question(table: Table, experiment: Experiment, pick: str = "") -> Question:
    """The question in a slide's `table`, which is about `experiment` and may `pick`. Raises InputError."""
    in_words, written = "answer" in table, table.raw("choices")
    if not in_words and isinstance(written, list) and all(map(_is_not_a_number, written or [0])):
        raise table.error("Say which of these choices is right, with a line such as answer = 2.", "choices")
    counter = read_counter(table, experiment) if "counter" in table or not in_words else ""
    text, seconds = table.get("ask", as_screen_text), table.get("timer", _as_seconds, USUAL_SECONDS)
    question = Question(text, counter, seconds=seconds).under(pick, experiment)
    if pick and not (question.given or in_words):
        cause = "With a pick, ask about a counter of the other station, and pick a result that can happen."
        raise table.error(cause, "pick")
    if not (isinstance(written, str) and keyword(written) == _COMPUTED):
        return _with_written_choices(question, table, experiment)
    for key in ("answer", "why"):
        if key in table:
            raise table.error(f'Computed choices take no "{key}". Remove it, or list the choices.', key)
    return question


def _with_written_choices(question: Question, table: Table, experiment: Experiment) -> Question:
    in_words = "answer" in table
    words = table.each("choices", _as_card_text) if in_words else ()
    shares = () if in_words else table.each("choices", as_share) if "choices" in table else _USUAL_SHARES
    count, why = len(words or shares), table.each("why", _as_card_text)
    if not 2 <= count <= MOST_CHOICES:
        raise table.error(f"Give two to four choices, not {count}.", "choices")
    if why and len(why) != count:
        raise table.error(f'There are {count} choices, so give {count} texts. Write "" to skip one.', "why")
    answer = table.get("answer", lambda value: _as_answer(value, words), 0)
    question = replace(question, shares=shares, words=words, answer=answer, why=why if any(why) else ())
    try:
        check_choices_differ(words)
        question.right_choice(experiment)
    except InputError as error:
        raise table.error(str(error), "choices") from None
    return question


def read_counter(table: Table, experiment: Experiment) -> str:
    """The `counter` of `table`, as `subjects` spells it. Raises InputError."""
    counter = device_named(table.text("counter"), experiment.counters)
    key = keyword(counter) if keyword(counter) in (SAME, OPPOSITE) else counter
    if counter not in experiment.counters and is_joint(experiment, key):
        return table.get("counter", lambda _: _as_joint(key, experiment))
    if counter not in experiment.counters:
        cause = f'There is no counter "{counter}". {suggestion(counter, subjects(experiment))}'
        raise table.error(cause, "counter")
    return counter


def _as_joint(key: str, experiment: Experiment) -> str:
    """`key` as `subjects` spells it, with the left counter first."""
    names = [device_named(name, experiment.counters) for name in named_counters(key)]
    key = " & ".join(names) or key
    check_joint(experiment, key)
    if not (pairs := joint.coincidences_with_result(experiment, key)):
        raise InputError(f'No pair can give "{key}". Each wing needs counters that are wired to an analyzer.')
    return joint_key(*map(str, pairs[0])) if names else key


def _is_not_a_number(value: object) -> bool:
    try:
        as_number(str(value).strip().removesuffix("%"))
    except InputError:
        return isinstance(value, str)
    return False


def _as_card_text(value: object) -> str:
    text = as_text(value)
    if len(text) > MOST_CHOICE_LETTERS:
        raise InputError(f"A choice's card holds {MOST_CHOICE_LETTERS} letters, not {len(text)}.")
    return text


def _as_seconds(value: object) -> int:
    seconds = as_whole(value)
    if not TIMER_LIMITS[0] <= seconds <= TIMER_LIMITS[1]:
        raise InputError(f"The timer runs for {TIMER_LIMITS[0]} to {TIMER_LIMITS[1]} seconds, not {seconds}.")
    return seconds


def _as_answer(value: object, words: tuple[str, ...]) -> int:
    """The index of the right choice. Quoted text is first looked for among `words`, which may be numbers."""
    given, texts = keyword(as_text(value)), list(map(keyword, words))
    if isinstance(value, str) and given in texts:
        return texts.index(given)
    if given not in map(str, range(1, len(words) + 1)):
        raise InputError(f"The answer is the right choice's words, or its number from 1 to {len(words)}.")
    return int(given) - 1
