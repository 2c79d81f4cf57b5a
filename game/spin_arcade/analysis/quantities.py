"""What can be read off the counters: a share, its square root, an expectation value or a correlation.

Counts and exact probabilities go through the same arithmetic, so data and theory always mean the same.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from ..physics.correlation import counter_values, weights_by_product
from ..physics.devices import Wire
from ..physics.exact import Solution
from ..physics.experiment import Experiment
from ..physics.spin import EIGENVALUES
from ..physics.tally import Coincidence, Tally
from .coincidences import Coincidences, agrees, partners
from .secrecy import Knowledge

Kind: TypeAlias = Literal["probability", "root", "expectation", "coincidence", "agreement", "correlation"]
PAIR_KINDS: tuple[Kind, ...] = ("coincidence", "agreement", "correlation")
AVERAGES: tuple[Kind, ...] = ("expectation", "correlation")
SIGMAS = 2


class End(NamedTuple):
    """Where a flight can end: in a counter, out of an open or shut `exit`, or spilled at a mixer."""

    device: str
    exit: str = ""


Counts: TypeAlias = Mapping[End, int]


class Estimate(NamedTuple):
    """A measured value with its 2σ interval, and the atoms that it rests on."""

    value: float
    low: float
    high: float
    atoms: int


def counts_of(tally: Tally) -> dict[End, int]:
    counts = {End(name): count for name, count in (tally.counts + tally.spilled).items()}
    return counts | {End(wire.source, wire.exit): count for wire, count in tally.lost_at.items()}


def chances_of(solution: Solution) -> dict[End, float]:
    chances = {End(name): chance for name, chance in (solution.counters | solution.spilled).items()}
    return chances | {End(wire.source, wire.exit): chance for wire, chance in solution.lost_at.items()}


def wing_at(experiment: Experiment, end: End) -> str | None:
    """The wing in which `end` lies. None unless `experiment` fires pairs."""
    return experiment.wing_along(Wire(end.device, end.exit, None))


def two_sigma(chance: float, atoms: float) -> float:
    """2σ of the share that a counter takes of this many atoms."""
    return SIGMAS * math.sqrt(max(0.0, chance * (1 - chance)) / atoms)


def error_of_mean(atoms: float, mean: float, square: float) -> float:
    """2σ of the `mean` of scores between −1 and 1, whose mean square is `square`."""
    # Two imagined atoms at each extreme keep the bar from vanishing when all atoms agree.
    padded = atoms + 4
    variance = (atoms * square + 4) / padded - (atoms * mean / padded) ** 2
    return SIGMAS * math.sqrt(variance / padded)


@dataclass(frozen=True)
class Quantity:
    """`device` is a counter, or for an expectation value an analyzer, or for a whole pair the gun.

    A counter's share is of all atoms in its wing, of those that passed the analyzer `among`, or of those
    whose partners reached the counter `partner`. A coincidence is of `device` and `partner`.
    """

    kind: Kind
    device: str
    among: str | None = None
    partner: str | None = None

    def fits(self, experiment: Experiment) -> bool:
        named = {self.device, self.among, self.partner} - {None}
        return named <= experiment.devices.keys() and (experiment.paired or not self._needs_pairs)

    @property
    def _needs_pairs(self) -> bool:
        return self.kind in PAIR_KINDS or self.partner is not None

    def measure(
        self, experiment: Experiment, counts: Counts, pairs: Coincidences | None = None
    ) -> Estimate | None:
        """The value that these counts give. None if no atom bears on it yet, or it cannot be measured."""
        moments = self._moments(experiment, counts, pairs or {})
        if moments is None:
            return None
        atoms, mean, square = moments
        if self.kind in AVERAGES:
            error = error_of_mean(atoms, mean, square)
            return Estimate(mean, max(-1.0, mean - error), min(1.0, mean + error), round(atoms))
        value, low, high = map(self._from_mean, (mean, *interval(mean, atoms)))
        return Estimate(value, low, high, round(atoms))

    def predict(self, knowledge: Knowledge) -> float | None:
        """The exact value, unless it depends on a secret or no atom can get there."""

        def value(solution: Solution) -> float | None:
            moments = self._moments(knowledge.experiment, chances_of(solution), solution.coincidences)
            return None if moments is None else moments[1]

        mean = knowledge.derive(value)
        return None if mean is None else self._from_mean(mean)

    def measure_spread(self, experiment: Experiment, counts: Counts) -> float | None:
        """ΔS, the standard deviation of single atoms' results. More atoms do not make it smaller."""
        variance = self._variance(experiment, counts)
        return None if variance is None else math.sqrt(variance)

    def predict_spread(self, knowledge: Knowledge) -> float | None:
        """The exact ΔS, unless it depends on a secret or no atom can get there."""
        variance = knowledge.derive(
            lambda solution: self._variance(knowledge.experiment, chances_of(solution))
        )
        return None if variance is None else math.sqrt(variance)

    def _variance(self, experiment: Experiment, weights: Mapping[End, float]) -> float | None:
        moments = self._moments(experiment, weights, {})
        return None if moments is None else max(0.0, moments[2] - moments[1] ** 2)

    def _from_mean(self, mean: float) -> float:
        return math.sqrt(mean) if self.kind == "root" else mean

    def _scored_ends(self, experiment: Experiment, weights: Mapping[End, float]) -> list[tuple[float, int]]:
        scores: Mapping[End, int] | None
        if self.kind == "expectation":
            scores = results_by_end(experiment, self.device)
        else:
            counter = End(self.device)
            wing = wing_at(experiment, counter)
            own = {end for end in weights if wing_at(experiment, end) == wing}
            ends = {counter, *own} if self.among is None else ends_after(experiment, self.among)
            scores = {end: int(end == counter) for end in ends} if ends and counter in ends else None
        return [(weights[end], score) for end, score in sorted((scores or {}).items()) if end in weights]

    def _scored_pairs(
        self, experiment: Experiment, pairs: Mapping[Coincidence, float]
    ) -> list[tuple[float, int]]:
        if self.kind == "correlation":
            return [
                (weight, score)
                for score, weight in weights_by_product(pairs, counter_values(experiment)).items()
            ]
        if self.kind == "agreement":
            verdicts = ((weight, agrees(experiment, pair)) for pair, weight in pairs.items())
            return [(weight, int(verdict)) for weight, verdict in verdicts if verdict is not None]
        if self.kind == "coincidence":
            return [(weight, int({*pair} == {self.device, self.partner})) for pair, weight in pairs.items()]
        twins = partners(pairs, str(self.partner))
        return [(weight, int(name == self.device)) for name, weight in twins.items()]

    def _moments(
        self, experiment: Experiment, weights: Mapping[End, float], pairs: Mapping[Coincidence, float]
    ) -> tuple[float, float, float] | None:
        """The total weight, and the mean and mean square of the score that each atom or pair gets."""
        if self._needs_pairs:
            scored = self._scored_pairs(experiment, pairs)
        else:
            scored = self._scored_ends(experiment, weights)
        total = sum(weight for weight, _ in scored)
        if total <= 0:
            return None
        mean, square = (sum(weight * score**power for weight, score in scored) / total for power in (1, 2))
        return total, mean, square


class SpilledShare(Quantity):
    """The share of the atoms in the wing of the counter `device` that spill at any mixer."""

    def _scored_ends(self, experiment: Experiment, weights: Mapping[End, float]) -> list[tuple[float, int]]:
        wing = wing_at(experiment, End(self.device))
        return [
            (weight, int(not end.exit and end.device not in experiment.counters))
            for end, weight in sorted(weights.items())
            if wing_at(experiment, end) == wing
        ]


@lru_cache(maxsize=256)
def ends_after(experiment: Experiment, analyzer: str) -> frozenset[End] | None:
    """Where an analyzer's atoms end up. None if other atoms end there too, so that it cannot be told."""
    if analyzer not in experiment.reachable:
        return None
    return _exclusive_ends(experiment, experiment.wires_from(analyzer))


@lru_cache(maxsize=256)
def results_by_end(experiment: Experiment, analyzer: str) -> Mapping[End, int] | None:
    """The analyzer's result (+1, 0, −1) that each end stands for. None if its beams meet any others."""
    if analyzer not in experiment.reachable or analyzer not in experiment.analyzers:
        return None
    results: dict[End, int] = {}
    for wire in experiment.wires_from(analyzer):
        ends = _exclusive_ends(experiment, (wire,))
        if ends is None:
            return None
        results |= dict.fromkeys(ends, EIGENVALUES[wire.exit])
    return results


def open_wires(experiment: Experiment, start: str = "", avoiding: str = "") -> list[Wire]:
    """The wires that atoms can travel from `start` or the gun, `avoiding` a device or exit ("split.up")."""
    found, wires = {start or experiment.gun_name}, []
    for name in experiment.reachable:
        for wire in experiment.wires_from(name) if name in found else ():
            shut = experiment.is_blocked(name, wire.exit) or avoiding in (name, f"{name}.{wire.exit}")
            if wire.target is not None and not shut:
                found.add(wire.target)
                wires.append(wire)
    return wires


def open_wires_into(experiment: Experiment, name: str | None) -> list[Wire]:
    return [wire for wire in open_wires(experiment) if wire.target == name]


def devices_leading_to(experiment: Experiment, counter: str) -> set[str]:
    """`counter`, and every device from which wires lead to it, shut or not."""
    found = {counter}
    for name in reversed(experiment.order):
        if any(wire.target in found for wire in experiment.wires_from(name)):
            found.add(name)
    return found


def depths(experiment: Experiment) -> dict[str, int]:
    """How many wires lie on the longest open way from the gun to each device."""
    found = dict.fromkeys(experiment.devices, 0)
    for wire in open_wires(experiment):
        found[str(wire.target)] = max(found[str(wire.target)], found[wire.source] + 1)
    return found


def farthest_first(experiment: Experiment, names: Iterable[str]) -> list[str]:
    """The device `names`, starting at the far end of `experiment`, where its result is."""
    return sorted(names, key=depths(experiment).__getitem__, reverse=True)


def _exclusive_ends(experiment: Experiment, first: Iterable[Wire]) -> frozenset[End] | None:
    travelled = set(open_wires(experiment))
    own, waiting, ends = set(), list(first), set()
    while waiting:
        wire = waiting.pop()
        own.add(wire)
        if wire not in travelled:
            ends.add(End(wire.source, wire.exit))
        elif End(target := str(wire.target)) not in ends:
            ends.add(End(target))
            waiting += experiment.wires_from(target)
    return None if any(End(str(wire.target)) in ends for wire in travelled - own) else frozenset(ends)


def interval(share: float, atoms: float) -> tuple[float, float]:
    """Wilson's interval: each probability that puts `share` within 2σ. It has a width even at 0 and 1."""
    pull = SIGMAS**2 / atoms
    centre = (share + pull / 2) / (1 + pull)
    half = math.sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
    return max(0.0, min(share, centre - half)), min(1.0, max(share, centre + half))
