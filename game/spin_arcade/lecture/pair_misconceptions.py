"""What a question about pairs would come to if one of the usual mistakes about entanglement were true."""

import math
from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from ..analysis.coincidences import correlation_on, facing
from ..analysis.instructions import why_no_instructions
from ..analysis.misconceptions import Guess, halving_slips
from ..analysis.secrecy import Knowledge
from ..physics.correlation import counter_values
from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.tally import Coincidence
from .questions import Question

Table: TypeAlias = dict[Coincidence, float]


def pair_guesses(question: Question, experiment: Experiment) -> Iterator[Guess]:
    """Each mistake's answer to `question`, the most tempting first. Some may happen to be right."""
    table, chance = solve(experiment).coincidences, question.chance(experiment)
    if not question.given and (far := facing(experiment, question.counter)) and far.counters:
        steered = Question("", question.counter, given=far.counters[0]).share_in(table, experiment)
        if steered is not None:
            yield Guess(steered, "If the far analyzer sent a signal")
    for story, why in _stories(experiment, table, filtered=bool(question.given)):
        if (share := question.share_in(story, experiment)) is not None:
            yield Guess(min(1.0, max(0.0, share)), why)
    if question.given:
        both = sum(share for pair, share in table.items() if {*pair} == {question.counter, question.given})
        yield Guess(both, "Out of all the pairs, not the picked ones")
    yield Guess(0, "If that could never happen")
    yield Guess(1, "If that had to happen")
    yield Guess(1 - chance, "The share that does otherwise")
    yield from halving_slips(chance)


def _stories(experiment: Experiment, table: Table, filtered: bool) -> Iterator[tuple[Table, str]]:
    """The table of coincidences that each mistake would give."""
    values, correlation = counter_values(experiment), correlation_on(experiment, table)
    left, right = (
        {name: sum(share for pair, share in table.items() if pair[side] == name) for name in names}
        for side, names in enumerate(map(dict.fromkeys, zip(*table, strict=True)))
    )

    def score(name: str | None) -> int | None:
        return values.get(name or "")

    def correlated(value: float) -> Table:
        return {pair: (1 + value * math.prod(score(name) or 0 for name in pair)) / 4 for pair in table}

    def dictated(sign: int) -> Table:
        """The left result falls as it does, and the right one is that result times `sign`."""
        story: Table = {}
        for name, share in left.items():
            own = score(name)
            fitting = [other for other in right if own is not None and score(other) == sign * own]
            story |= {(name, other): share / len(fitting) for other in fitting}
        return story

    simple = None if why_no_instructions(Knowledge(experiment)) else correlation
    if simple is not None:
        angle = math.asin(min(1.0, max(-1.0, simple)))
        yield correlated(2 * angle / math.pi), "If they carried hidden instructions"
    coins = {(one, other): left[one] * right[other] for one, other in product(left, right)}
    yield coins, "If picking changed nothing" if filtered else "If they were independent coins"
    if opposed := dictated(-1):
        yield opposed, "If a signal kept them opposite"
    yield solve(experiment.with_watch(True)).coincidences, "If each atom took one road, as when watched"
    yield solve(experiment.with_watch(False)).coincidences, "If the lamps changed nothing"
    if experiment.gun.state == "singlet":
        packed = experiment.with_settings(experiment.gun_name, state="opposite")
        yield solve(packed).coincidences, "If packed opposite along a random axis"
    else:
        singlet = experiment.with_settings(experiment.gun_name, state="singlet")
        yield solve(singlet).coincidences, "If they were a singlet pair"
    if twins := dictated(1):
        yield twins, "If they were identical twins"
    if simple is not None:
        yield correlated(1 - 2 * simple**2), "Using the whole angle, as for light"
