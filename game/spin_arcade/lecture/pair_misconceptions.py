"""The answers that the usual mistakes about entanglement would give to a question about pairs."""

import math
from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from ..analysis.coincidences import correlation_on, partner_station
from ..analysis.hidden_instructions import why_no_instructions
from ..analysis.misconceptions import Guess, halving_mistakes
from ..analysis.secrecy import Knowledge
from ..physics.correlation import counter_values
from ..physics.exact import solve
from ..physics.experiment import Experiment
from ..physics.tally import Coincidence
from .questions import Question

CoincidenceChances: TypeAlias = dict[Coincidence, float]


def pair_guesses(question: Question, experiment: Experiment) -> Iterator[Guess]:
    """Each mistake's answer to `question`, the most tempting first. Some may happen to be right."""
    table, chance = solve(experiment).coincidences, question.chance(experiment)
    if not question.given and (far := partner_station(experiment, question.counter)) and far.counters:
        steered = Question("", question.counter, given=far.counters[0]).share_in(table, experiment)
        if steered is not None:
            yield Guess(steered, "If the far analyzer sent a signal")
    for mistaken, why in _mistaken_tables(experiment, table, filtered=bool(question.given)):
        if (share := question.share_in(mistaken, experiment)) is not None:
            yield Guess(min(1.0, max(0.0, share)), why)
    if question.given:
        both = sum(share for pair, share in table.items() if {*pair} == {question.counter, question.given})
        yield Guess(both, "Out of all the pairs, not the picked ones")
    yield Guess(0, "If that could never happen")
    yield Guess(1, "If that had to happen")
    yield Guess(1 - chance, "The share that does otherwise")
    yield from halving_mistakes(chance)


def _mistaken_tables(
    experiment: Experiment, table: CoincidenceChances, filtered: bool
) -> Iterator[tuple[CoincidenceChances, str]]:
    """The table of coincidences that each mistake would give."""
    values, correlation = counter_values(experiment), correlation_on(experiment, table)
    left, right = (
        {name: sum(share for pair, share in table.items() if pair[side] == name) for name in names}
        for side, names in enumerate(map(dict.fromkeys, zip(*table, strict=True)))
    )

    def value_of(name: str | None) -> int | None:
        return values.get(name or "")

    def correlated(value: float) -> CoincidenceChances:
        return {pair: (1 + value * math.prod(value_of(name) or 0 for name in pair)) / 4 for pair in table}

    def forced_by_left(sign: int) -> CoincidenceChances:
        """The left result falls as it does, and the right one is that result times `sign`."""
        mistaken: CoincidenceChances = {}
        for name, share in left.items():
            own = value_of(name)
            fitting = [other for other in right if own is not None and value_of(other) == sign * own]
            mistaken |= {(name, other): share / len(fitting) for other in fitting}
        return mistaken

    simple_correlation = None if why_no_instructions(Knowledge(experiment)) else correlation
    if simple_correlation is not None:
        angle = math.asin(min(1.0, max(-1.0, simple_correlation)))
        yield correlated(2 * angle / math.pi), "If they carried hidden instructions"
    coins = {(one, other): left[one] * right[other] for one, other in product(left, right)}
    yield coins, "If picking changed nothing" if filtered else "If they were independent coins"
    if opposed := forced_by_left(-1):
        yield opposed, "If a signal kept them opposite"
    yield solve(experiment.with_watch(True)).coincidences, "If each atom took one road, as when watched"
    yield solve(experiment.with_watch(False)).coincidences, "If the lamps changed nothing"
    if experiment.gun.state == "singlet":
        packed = experiment.with_settings(experiment.gun_name, state="opposite")
        yield solve(packed).coincidences, "If packed opposite along a random axis"
    else:
        singlet = experiment.with_settings(experiment.gun_name, state="singlet")
        yield solve(singlet).coincidences, "If they were a singlet pair"
    if twins := forced_by_left(1):
        yield twins, "If they were identical twins"
    if simple_correlation is not None:
        yield correlated(1 - 2 * simple_correlation**2), "Using the whole angle, as for light"
