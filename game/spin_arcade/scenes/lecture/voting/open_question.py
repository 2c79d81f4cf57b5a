"""The question that is open on a slide. It follows edits to the benches, so its answer stays right."""

from copy import copy
from dataclasses import replace

from ....lecture.deck_file import Slide
from ....lecture.polls import Poll, percent_texts, poll_for
from ....lecture.questions import USUAL_SECONDS, Question, subjects
from ....physics.experiment import Experiment
from .rounds import VotingRound

Benches = tuple[Experiment, ...]


class OpenQuestion:
    """The slide's own question while its benches are as `written`, and otherwise a fresh one.

    `question` is about the bench at `index`. It has a `poll` and a `round`, and a fresh question has no
    votes yet. With no question there is no poll. `own_round` has the votes on the slide's own question.
    """

    def __init__(self, slide: Slide, written: Benches, own_round: VotingRound | None = None) -> None:
        self.what_if = False
        self.index = len(written) - 1
        self._slide, self._written, self._benches = slide, written, written
        self._counter = slide.question.counter if slide.question else ""
        self._pick = slide.pick
        self._before = written  # what a change is compared with
        self._counts_were_seen = False  # the room knows the counts of `_before`
        self._changed_after_reveal = False  # and nobody has been asked about the change
        self.own_round = own_round
        self._choose_question()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OpenQuestion) and vars(self) == vars(other)

    def copy(self) -> "OpenQuestion":
        """This question as it stands, with votes of its own."""
        other = copy(self)
        other.round = self.round.copy()
        if self.own_round:
            other.own_round = other.round if self.own_round is self.round else self.own_round.copy()
        return other

    def follow(self, benches: Benches, revealed: bool) -> None:
        """Keep up with the lecturer's edits."""
        # A counter that the gun cannot reach is no part of the physics, but may be the one asked about.
        ringed = [self._counter in subjects(group[self.index]) for group in (benches, self._benches)]
        if not _changed_indexes(benches, self._benches) and ringed[0] == ringed[1]:
            return
        if revealed and not self._changed_after_reveal:
            self._before, self._counts_were_seen = self._benches, True
        self._benches, self._changed_after_reveal = benches, revealed
        if revealed and not _changed_indexes(benches, self._written):
            self.what_if = self._changed_after_reveal = False
        if (changed := _changed_indexes(benches, self._before)) and self.index not in changed:
            self.index = changed[-1]
        self._choose_question()

    @property
    def pick(self) -> str:
        """The counter that is to filter the other station at the reveal."""
        return self.question.given if self.question and not self.question.words else self._slide.pick

    def start_what_if(self, seen: bool, pick: str = "") -> None:
        """Start a what-if. `seen` says whether the counters were uncovered until now, under this `pick`."""
        if seen:
            self._pick = pick
        if not self._changed_after_reveal:
            self._before, self._counts_were_seen = self._benches, seen
        self.what_if, self._changed_after_reveal = True, False
        self._choose_question()

    def ask_about(self, index: int, counter: str) -> None:
        """Ask about this `counter` of the bench at `index` instead."""
        if (index, counter) != (self.index, self._counter):
            self.index, self._counter = index, counter
            self._choose_question()

    def ask_about_next(self) -> None:
        places = [(index, name) for index, bench in enumerate(self._benches) for name in subjects(bench)]
        if (self.index, self._counter) in places:
            self.ask_about(*places[(places.index((self.index, self._counter)) + 1) % len(places)])

    def _choose_question(self) -> None:
        own, benches = self._slide.question, self._benches
        intact = not (own and own.counter) or own.counter in subjects(benches[-1])
        self.question: Question | None = None
        self.poll: Poll | None = None
        self.round = VotingRound.empty(0, 0)
        if intact and not (self.what_if or _changed_indexes(benches, self._written)):
            self._ask_written_question(own)
        elif not benches[self.index].counters:
            self.opening = self.closing = "This bench has no counter."
        elif self._changed_after_reveal or not (own or self.what_if):
            self.opening = self.closing = "The bench has changed."
        else:
            self._ask_fresh_question(own.seconds if own else USUAL_SECONDS)

    def _ask_written_question(self, question: Question | None) -> None:
        self.index = len(self._written) - 1
        self.opening, self.closing = self._slide.opening, self._slide.closing
        if question:
            self._counter = question.counter
            self.question, self.poll = question, poll_for(question, self._written[-1])
            # Undoing a slip of the mouse brings the votes back.
            self.own_round = self.own_round or VotingRound.empty(len(self.poll.choices), question.seconds)
            self.round = self.own_round

    def _ask_fresh_question(self, seconds: int) -> None:
        bench, old = self._benches[self.index], self._before[self.index]
        self._counter = self._counter if self._counter in subjects(bench) else subjects(bench)[-1]
        question = Question("", self._counter, seconds=seconds).under(self._pick, bench)
        text, answer = question.wording(bench)
        self.question = question = replace(question, text=text)
        asked = self._counter in subjects(old) and question.under(question.given, old) == question
        compared = self._counts_were_seen and asked and not bench.same_physics(old)
        before = question.chance(old) if compared else None
        self.poll = poll_for(question, bench, before)
        self.round = VotingRound.empty(len(self.poll.choices), seconds)
        (now,) = percent_texts([question.chance(bench)])
        self.opening, self.closing = question.text, answer.format(share=now)
        if before is not None:
            (then,) = percent_texts([before])
            self.closing += " That is just as before." if now == then else f" Before, it was {then}."


def _changed_indexes(benches: Benches, others: Benches) -> list[int]:
    return [index for index, bench in enumerate(benches) if not bench.same_physics(others[index])]
