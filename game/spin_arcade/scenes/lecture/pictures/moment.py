"""What a picture may show just now."""

from collections.abc import Sequence
from typing import NamedTuple

from ....lecture.pictures import Topic
from ....physics.tally import Tally

LABEL_SIZE = 26


class Moment(NamedTuple):
    """`tallies` has one for each bench, or none under the covers. Theory waits until it is `answered`.

    `seconds` is how far a look inside has run, or None before it starts.
    """

    topic: Topic
    tallies: Sequence[Tally]
    answered: bool
    seconds: float | None = None

    def share(self, index: int = -1, counter: str = "") -> float | None:
        """The share counted on the bench at `index`. With nothing counted, an answer has the exact one."""
        topic = self.topic
        bench = topic.benches[index]
        question = topic.question(bench, counter)
        if not (self.tallies and self.tallies[index].landed):
            return topic.chance(bench, counter) if self.answered else None
        tally = self.tallies[index]
        if bench.paired:
            shares = {pair: count / tally.landed for pair, count in tally.coincidences.items()}
            return question.share_in(shares, bench)
        return tally.counts[question.counter] / tally.landed
