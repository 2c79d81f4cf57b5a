"""The paths to a counter, their amplitudes, and how they add up.

Between two analyzers an atom meets only magnets, so a path is a chain of analyzer exits and each link
has one amplitude. A mixed gun adds a first link, to the state that the atom was fired in.
Sums over all paths are taken link by link, so 3^41 of them cost no more than a few.
"""

from __future__ import annotations

import heapq
import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from ..physics.devices import Wire
from ..physics.experiment import Experiment
from ..physics.network import Network
from ..physics.parsing.kets import Kets
from ..physics.spin import EXITS, Vector, dimension
from ..physics.states import EnsembleMember, Mixture, eigenstate_names, ensemble
from .quantities import depths, open_wires
from .secrecy import Knowledge, agreed


class Arrival(NamedTuple):
    """The wire into the counter. Beams that joined in a magnet arrive part by part, in the X basis."""

    wire: Wire
    part: str | None = None


class Fired(NamedTuple):
    """One state of the gun's mixture, by its `place` among them. The amplitude to it is √(its share)."""

    place: int
    state: str | Kets


Stop: TypeAlias = Wire | Arrival | Fired
Route: TypeAlias = tuple[Stop, ...]


@dataclass(frozen=True)
class PathSegment:
    """One step of a path, to `stop`. Here and in the classes below, a value of None is a secret."""

    stop: Stop
    amplitude: complex | None


@dataclass(frozen=True)
class Path:
    """One way from the gun to a counter: its wires, the factor at each step, and their product."""

    wires: tuple[Wire, ...]
    steps: tuple[PathSegment, ...]
    amplitude: complex | None


@dataclass(frozen=True)
class Group:
    """Paths that leave the same `record`, so that their amplitudes add. `rest` sums those not listed."""

    record: Route
    paths: tuple[Path, ...]
    unlisted: int
    rest: complex | None
    amplitude: complex | None
    probability: float | None


@dataclass(frozen=True)
class PathSum:
    """Groups add as probabilities. `rest` is the probability of the groups not listed."""

    groups: tuple[Group, ...]
    count: int
    rest: float | None
    total: float | None

    @property
    def paths(self) -> list[Path]:
        return [path for group in self.groups for path in group.paths]


def sum_paths(knowledge: Knowledge, counter: str, most: int = 8) -> PathSum:
    """The `most` largest paths to a counter, and the sum over all of them."""
    graphs = [_PathGraph(bench, counter) for bench in knowledge.stand_ins]
    first = graphs[0]
    by_record: defaultdict[Route, list[Route]] = defaultdict(list)
    for route in first.largest(most):
        by_record[tuple(stop for stop in route if first.is_recorded(stop))].append(route)
    groups = []
    for record, routes in by_record.items():
        sums = [graph.coherent_sum(record) for graph in graphs]
        listed = [sum(graph.amplitude(route) for route in routes) for graph in graphs]
        group = Group(
            record,
            tuple(_path(graphs, route) for route in routes),
            unlisted=first.count(record) - len(routes),
            rest=agreed([whole - part for whole, part in zip(sums, listed, strict=True)]),
            amplitude=agreed([*sums]),
            probability=agreed([abs(whole) ** 2 for whole in sums]),
        )
        groups.append(group)
    totals = [graph.total() for graph in graphs]
    shown = [sum(abs(graph.coherent_sum(record)) ** 2 for record in by_record) for graph in graphs]
    rest = agreed([max(0.0, total - part) for total, part in zip(totals, shown, strict=True)])
    return PathSum(tuple(groups), first.count_all(), rest, agreed([*totals]))


def busiest_counter(knowledge: Knowledge) -> str:
    """The counter with the most paths and, among those, the darkest: there is the most to explain."""
    experiment = knowledge.experiment
    ways = Counter({experiment.gun_name: 1})
    for wire in open_wires(experiment):
        ways[str(wire.target)] += ways[wire.source]

    def interest(name: str) -> tuple[int, float, int]:
        chance = knowledge.derive(lambda solution: solution.counters[name])
        return ways[name], -round(chance or 0, 9) if ways[name] > 1 else 0, depth[name]

    depth = depths(experiment)
    return max(experiment.counters, key=interest)


def _path(graphs: list[_PathGraph], route: Route) -> Path:
    steps = tuple(PathSegment(b, agreed([graph.links[a][b] for graph in graphs])) for a, b in pairwise(route))
    # The arrival is listed as a step only if a mixer on the last stretch loses atoms.
    last = steps[-1]
    if last.stop == Arrival(graphs[0].wires[route[-2]][-1]) and agreed([last.amplitude, 1]) is not None:
        steps = steps[:-1]
    wires = tuple(wire for stop in route[:-1] for wire in graphs[0].wires[stop])
    return Path(wires, steps, agreed([graph.amplitude(route) for graph in graphs]))


def _mixture_members(experiment: Experiment) -> dict[Fired, EnsembleMember]:
    """Each pure state of a typed mixture. Empty for any other gun."""
    spin, state = experiment.spin, experiment.gun.state
    if not isinstance(state, Mixture):
        return {}
    pure: list[tuple[str | Kets, float]] = []
    for share, chance in zip(state.shares, state.chances, strict=True):
        names = eigenstate_names(spin)[: dimension(spin)] if share.state == "random" else [share.state]
        pure += [(name, chance / len(names)) for name in names if chance]
    members = ((name, EnsembleMember(chance, ensemble(spin, name)[0].vector)) for name, chance in pure)
    return {Fired(place, name): member for place, (name, member) in enumerate(members)}


class _PathGraph:
    """`links[here][there]` is the amplitude of one step. Only stops that lead to the counter are kept."""

    def __init__(self, experiment: Experiment, counter: str) -> None:
        self._network = Network(experiment)
        self._start = self._network.nodes[experiment.gun_name].outlets[0].wire
        self.wires: dict[Stop, list[Wire]] = {}
        self.links: dict[Stop, dict[Stop, complex]] = {}
        self._recorded: set[Stop] = {self._start}
        shares = _mixture_members(experiment)
        carried = {stop: self._follow(stop, vector) for stop, vector in self._sources(shares).items()}
        last_wires = Counter({wires[0]: wires[-1] for wires in self.wires.values()}.values())
        # From the counter backwards, so every table below is filled in this order too.
        for wire, vector in reversed(carried.items()):
            last = self.wires[wire][-1]
            if last.target == counter and last_wires[last] > 1:
                parts = zip(EXITS[experiment.spin], vector.tolist(), strict=True)
                self.links[wire] = {Arrival(last, part): amplitude for part, amplitude in parts}
            elif last.target == counter:
                self.links[wire] = {Arrival(last): complex(np.linalg.norm(vector))}
            elif links := self._measure(wire, last.target, vector):
                self.links[wire] = links
        if starts := [stop for stop in shares if stop in self.links]:
            self.links[self._start] = {stop: complex(shares[stop][0] ** 0.5) for stop in starts}
            self.wires[self._start] = []
        self._sums, self._counts = self._unrecorded_stretches()

    def is_recorded(self, stop: Stop) -> bool:
        """True where something outside the atom shows that it passed: a lamp, the gun or the counter."""
        return isinstance(stop, Arrival | Fired) or stop in self._recorded

    def amplitude(self, route: Route) -> complex:
        return complex(math.prod(self.links[a][b] for a, b in pairwise(route)))

    def coherent_sum(self, record: Route) -> complex:
        """The amplitude of all paths that leave this record."""
        return complex(math.prod(self._sums[a][b] for a, b in pairwise(record)))

    def count(self, record: Route) -> int:
        return math.prod(self._counts[a][b] for a, b in pairwise(record))

    def count_all(self) -> int:
        counts: dict[Stop, int] = {}
        for here, links in self.links.items():
            counts[here] = sum(counts.get(there, 1) for there in links)
        return counts.get(self._start, 0)

    def total(self) -> float:
        """Amplitudes add between one record and the next; probabilities add across records."""
        chances: dict[Stop, float] = {}
        for here, sums in self._sums.items():
            chances[here] = sum(abs(value) ** 2 * chances.get(there, 1.0) for there, value in sums.items())
        return chances.get(self._start, 0.0)

    def largest(self, most: int) -> list[Route]:
        best: dict[Stop, list[tuple[float, Route]]] = {}
        for here, links in self.links.items():
            routes = [
                (abs(amplitude) * size, (here, *route))
                for there, amplitude in links.items()
                for size, route in best.get(there, [(1.0, (there,))])
            ]
            # Rounded, so that equal paths stay in the bench's order, up before down.
            best[here] = heapq.nlargest(most, routes, key=lambda entry: float(f"{entry[0]:.8e}"))
        return [route for _, route in best.get(self._start, [])]

    def _sources(self, shares: dict[Fired, EnsembleMember]) -> dict[Stop, Vector]:
        """The state on the gun's wire and on every analyzer exit."""
        experiment = self._network.experiment
        sources: dict[Stop, Vector] = {stop: member.vector for stop, member in shares.items()}
        sources = sources or {self._start: self._network.ensemble[0].vector}
        for name, node in self._network.nodes.items():
            if (device := experiment.devices[name]).splits:
                vectors = device.exit_states(experiment.spin)
                sources |= {outlet.wire: vector for outlet, vector in zip(node.outlets, vectors, strict=True)}
                self._recorded |= {outlet.wire for outlet in node.outlets if outlet.lit}
        return sources

    def _follow(self, first: Stop, vector: Vector) -> Vector:
        """Carry a state through any magnets, to the next analyzer or counter."""
        wires = self.wires[first] = [first if isinstance(first, Wire) else self._start]
        while (name := wires[-1].target) is not None and (node := self._network.nodes.get(name)):
            vector = vector / node.sigma
            if len(node.outlets) > 1:
                break
            vector = node.outlets[0].operator @ vector
            wires.append(node.outlets[0].wire)
        return vector

    def _measure(self, wire: Stop, name: str | None, vector: Vector) -> dict[Stop, complex]:
        experiment = self._network.experiment
        if name is None or not (device := experiment.devices[name]).splits:
            return {}
        exits = [outlet.wire for outlet in self._network.nodes[name].outlets]
        amplitudes = device.exit_states(experiment.spin).conj() @ vector
        if wire == self._start and len(self._network.ensemble) > 1:
            # Random atoms are an even mixture in any basis, so the first analyzer only sorts them.
            amplitudes = np.full(len(exits), len(exits) ** -0.5, dtype=complex)
            self._recorded.update(exits)
        pairs = zip(exits, amplitudes.tolist(), strict=True)
        return {there: amplitude for there, amplitude in pairs if there in self.links}

    def _unrecorded_stretches(self) -> tuple[dict[Stop, dict[Stop, complex]], dict[Stop, Counter[Stop]]]:
        """From each stop to each next recorded one: the summed amplitude, and how many ways there are."""
        sums: dict[Stop, dict[Stop, complex]] = {}
        counts: dict[Stop, Counter[Stop]] = {}
        for here, links in self.links.items():
            sums[here], counts[here] = defaultdict(complex), Counter()
            for there, amplitude in links.items():
                recorded = self.is_recorded(there)
                for end, onward in ({there: 1 + 0j} if recorded else sums[there]).items():
                    sums[here][end] += amplitude * onward
                counts[here].update([there] if recorded else counts[there])
        return sums, counts
