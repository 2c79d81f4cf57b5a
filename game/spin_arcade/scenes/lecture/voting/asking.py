"""What the room is asked. It follows the benches, so it always has a right answer and true words."""

from dataclasses import replace

from ....lecture.deck_file import Slide
from ....lecture.polls import Poll, percent_texts, poll_for
from ....lecture.questions import USUAL_SECONDS, Question, subjects
from ....physics.experiment import Experiment
from .rounds import VotingRound

Benches = tuple[Experiment, ...]


class Asking:
    """The step's own question while its benches are as `written`, and otherwise a fresh one.

    `question` is about the bench at `index`. It has a `poll` and a `round`, and a fresh question has no
    votes yet. With no question there is no poll. `own_round` has the votes on the step's own question.
    """

    def __init__(self, step: Slide, written: Benches, own_round: VotingRound | None = None) -> None:
        self.what_if = False
        self.index = len(written) - 1
        self._step, self._written, self._benches = step, written, written
        self._counter = step.question.counter if step.question else ""
        self._pick = step.pick
        self._before = written  # what a change is compared with
        self._seen = False  # the room knows the counts of `_before`
        self._overtaken = False  # the bench changed after the reveal, and nobody has been asked about it
        self.own_round = own_round
        self._pose()

    def follow(self, benches: Benches, revealed: bool) -> None:
        """Keep up with the lecturer's edits."""
        # A counter that the gun cannot reach is no part of the physics, but may be the one asked about.
        ringed = [self._counter in subjects(group[self.index]) for group in (benches, self._benches)]
        if not _differing(benches, self._benches) and ringed[0] == ringed[1]:
            return
        if revealed and not self._overtaken:
            self._before, self._seen = self._benches, True
        self._benches, self._overtaken = benches, revealed
        if revealed and not _differing(benches, self._written):
            self.what_if = self._overtaken = False
        if (changed := _differing(benches, self._before)) and self.index not in changed:
            self.index = changed[-1]
        self._pose()

    @property
    def pick(self) -> str:
        """The counter that is to filter the other station at the reveal."""
        return self.question.given if self.question and not self.question.words else self._step.pick

    def wonder(self, seen: bool, pick: str = "") -> None:
        """Start a what-if. `seen` says whether the counters were uncovered until now, under this `pick`."""
        if seen:
            self._pick = pick
        if not self._overtaken:
            self._before, self._seen = self._benches, seen
        self.what_if, self._overtaken = True, False
        self._pose()

    def ring(self, index: int, counter: str) -> None:
        """Ask about this `counter` of the bench at `index` instead."""
        if (index, counter) != (self.index, self._counter):
            self.index, self._counter = index, counter
            self._pose()

    def ring_next(self) -> None:
        places = [(index, name) for index, bench in enumerate(self._benches) for name in subjects(bench)]
        if (self.index, self._counter) in places:
            self.ring(*places[(places.index((self.index, self._counter)) + 1) % len(places)])

    def _pose(self) -> None:
        own, benches = self._step.question, self._benches
        intact = not (own and own.counter) or own.counter in subjects(benches[-1])
        self.question: Question | None = None
        self.poll: Poll | None = None
        self.round = VotingRound(0, 0)
        if intact and not (self.what_if or _differing(benches, self._written)):
            self._pose_own(own)
        elif not benches[self.index].counters:
            self.opening = self.closing = "This bench has no counter."
        elif self._overtaken or not (own or self.what_if):
            self.opening = self.closing = "The bench has changed."
        else:
            self._pose_fresh(own.seconds if own else USUAL_SECONDS)

    def _pose_own(self, question: Question | None) -> None:
        self.index = len(self._written) - 1
        self.opening, self.closing = self._step.opening, self._step.closing
        if question:
            self._counter = question.counter
            self.question, self.poll = question, poll_for(question, self._written[-1])
            # Undoing a slip of the mouse brings the votes back.
            self.round = self.own_round = self.own_round or VotingRound(
                len(self.poll.choices), question.seconds
            )

    def _pose_fresh(self, seconds: int) -> None:
        bench, old = self._benches[self.index], self._before[self.index]
        self._counter = self._counter if self._counter in subjects(bench) else subjects(bench)[-1]
        question = Question("", self._counter, seconds=seconds).under(self._pick, bench)
        text, answer = question.wording(bench)
        self.question = question = replace(question, text=text)
        asked = self._counter in subjects(old) and question.under(question.given, old) == question
        compared = self._seen and asked and not bench.same_physics(old)
        before = question.chance(old) if compared else None
        self.poll = poll_for(question, bench, before)
        self.round = VotingRound(len(self.poll.choices), seconds)
        (now,) = percent_texts([question.chance(bench)])
        self.opening, self.closing = question.text, answer.format(share=now)
        if before is not None:
            (then,) = percent_texts([before])
            self.closing += " That is just as before." if now == then else f" Before, it was {then}."


def _differing(benches: Benches, others: Benches) -> list[int]:
    return [index for index, bench in enumerate(benches) if not bench.same_physics(others[index])]
