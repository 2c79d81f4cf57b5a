"""What can happen next to one atom, worked out from the amplitudes that it carries.

An atom's life is a chain of stages. Progress is measured in depth, not distance: a device
of depth k is entered at k and left a moment later. Packets bound for one junction therefore
reach it together, however long their wires are drawn.

An entangled pair is Σ_s |a_s>|b_s>. Each atom's packets then have one column for each s, a spectator
index that no device touches. All that the partner's chances need of an atom is the overlaps of its
columns, so a flash, a loss or a count updates the joint state by changing those. An atom with no
partner, or not entangled with it, has a single column and no overlaps to pass on.
"""

from dataclasses import dataclass
from itertools import accumulate
from typing import Generic, Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from .devices import Wire
from .network import Network
from .spin import Vector, with_canonical_phase

MAX_CACHED_STAGES = 20_000
_DEPTH_INSIDE_DEVICE = 0.25
_IMPOSSIBLE = 1e-14

T = TypeVar("T")
# The matrix of <a_s|a_t>, with trace 1. It is kept as bytes so that it can be a cache's key.
Overlaps: TypeAlias = bytes


class Event(NamedTuple):
    """`wire` is the exit that flashed, or the wire by which the atom was counted or lost.

    A pair is fired in one event. The ending of each of its atoms names the `wing`.
    """

    kind: Literal["fired", "arrived", "joined", "flashed", "counted", "lost", "spilled"]
    device: str
    wire: Wire | None = None
    wing: str | None = None

    @property
    def counter(self) -> str | None:
        """The counter that caught the atom, if one did."""
        return self.device if self.kind == "counted" else None


class Leg(NamedTuple):
    """The part of a wire, as fractions of its length, that a packet covers in one stage."""

    wire: Wire
    start: float
    end: float


class Motion(NamedTuple):
    """All that can be seen of a stage. It holds no amplitudes, so drawing it gives nothing away."""

    legs: tuple[Leg, ...]
    inside: tuple[str, ...]


@dataclass(eq=False)
class Stage:
    """An atom between two events: packets on wires, and packets inside devices."""

    depth: float
    until: float
    on_wires: dict[Wire, Vector]
    in_devices: dict[str, Vector]
    motion: Motion
    overlaps: Overlaps


class Outcome(NamedTuple):
    """What happens to one atom, and its next stage unless that was its end."""

    events: tuple[Event, ...]
    stage: Stage | None
    overlaps: Overlaps


class Fork(NamedTuple, Generic[T]):
    """The possible outcomes of a stage, their chances, and the running sums of those to draw from."""

    outcomes: tuple[T, ...]
    chances: tuple[float, ...]
    thresholds: tuple[float, ...]


class Histories:
    """The tree of one atom's possible stages, built on demand. Its root, `firing`, draws the gun's state."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._stages: dict[object, Stage] = {}
        self._forks: dict[object, Fork[Outcome]] = {}
        self._devices_ahead = _reachable_devices(network)
        self.fired = Event("fired", network.experiment.gun_name)
        self.firing = _fork([(chance, self._fire(vector)) for chance, vector in network.ensemble])

    def fork(self, stage: Stage, partner: Overlaps = b"") -> Fork[Outcome]:
        """What can end this stage, given the overlaps that the atom's partner has by now."""
        key = (stage, partner) if partner else stage
        fork = self._forks.get(key)
        if fork is None:
            if len(self._stages) + len(self._forks) > MAX_CACHED_STAGES:
                self._stages.clear()
                self._forks.clear()
            if partner:
                fork = _conditioned_on_partner(self.fork(stage), partner)
            else:
                fork = _fork(self._leave(stage) if stage.in_devices else self._arrive(stage))
            self._forks[key] = fork
        return fork

    def _fire(self, state: Vector) -> tuple[Outcome, ...]:
        outlets = self.network.nodes[self.fired.device].outlets
        stages = [
            self._stage(_DEPTH_INSIDE_DEVICE, {outlet.wire: packet}, {})
            for outlet, packet in zip(outlets, _first_packets(state, self.network.size), strict=True)
        ]
        return tuple(Outcome((), stage, stage.overlaps) for stage in stages)

    def _arrive(self, stage: Stage) -> list[tuple[float, Outcome]]:
        """Packets reach the ends of their wires, and are summed, counted or lost.

        A junction passes ψ = (Σ ψ_w) / σ, and the atom spills there with chance Σ |ψ_w|² − |ψ|².
        """
        experiment = self.network.experiment
        travelling: dict[Wire, Vector] = {}
        arrivals: dict[str, list[Vector]] = {}
        for wire, packet in stage.on_wires.items():
            if wire.target not in self.network.nodes:
                wing = experiment.wing_along(wire)
                lost = Event("lost", wire.source, wire, wing)
                ending = lost if wire.target is None else Event("counted", wire.target, wire, wing)
                return [(1.0, Outcome((ending,), None, stage.overlaps))]
            if self._depth_span(wire)[1] == stage.until:
                arrivals.setdefault(wire.target, []).append(packet)
            else:
                travelling[wire] = packet
        branches, inside, events = [], {}, []
        for name, packets in arrivals.items():
            sigma = self.network.nodes[name].sigma
            inside[name] = np.sum(packets, axis=0) / sigma
            events.append(Event("joined" if len(packets) > 1 else "arrived", name))
            if sigma > 1:
                spill = _weight(*packets) - _weight(inside[name])
                if spill >= _IMPOSSIBLE:
                    ending = Event("spilled", name, None, experiment.wing_of(name))
                    branches.append((spill, Outcome((ending,), None, _overlaps(packets, less=inside[name]))))
        return branches + self._branch(stage.until, travelling, inside, tuple(events))

    def _leave(self, stage: Stage) -> list[tuple[float, Outcome]]:
        """Packets leave their devices, as M_k ψ on each exit k.

        The atom takes one lit exit, or one group of wires that can still meet, with chance Σ |ψ_w|².
        """
        branches = []
        unseen = dict(stage.on_wires)
        for name, packet in stage.in_devices.items():
            for outlet in self.network.nodes[name].outlets:
                part = outlet.operator @ packet
                if outlet.lit:
                    flash = Event("flashed", name, outlet.wire)
                    branches += self._branch(stage.until, {outlet.wire: part}, {}, (flash,))
                else:
                    # An empty packet is kept: a missing ghost would give the state away.
                    unseen[outlet.wire] = part
        for group in self._groups_that_can_meet(list(unseen)):
            branches += self._branch(stage.until, {wire: unseen[wire] for wire in group}, {}, ())
        return branches

    def _groups_that_can_meet(self, wires: list[Wire]) -> list[list[Wire]]:
        groups: list[tuple[int, list[Wire]]] = []
        for wire in wires:
            ahead, members = self._devices_ahead.get(wire.target, 0), [wire]
            for other in [group for group in groups if group[0] & ahead]:
                groups.remove(other)
                ahead, members = ahead | other[0], other[1] + members
            groups.append((ahead, members))
        return [members for _, members in groups]

    def _branch(
        self, depth: float, on_wires: dict[Wire, Vector], inside: dict[str, Vector], events: tuple[Event, ...]
    ) -> list[tuple[float, Outcome]]:
        weight = _weight(*on_wires.values(), *inside.values())
        if weight < _IMPOSSIBLE:
            return []
        norm = weight**0.5
        on_wires = {wire: packet / norm for wire, packet in on_wires.items()}
        inside = {name: packet / norm for name, packet in inside.items()}
        stage = self._stage(depth, on_wires, inside)
        return [(weight, Outcome(events, stage, stage.overlaps))]

    def _stage(self, depth: float, on_wires: dict[Wire, Vector], inside: dict[str, Vector]) -> Stage:
        """Histories that differ only by an overall phase share one stage."""
        packets = [*on_wires.values(), *inside.values()]
        amplitudes = with_canonical_phase(np.concatenate(packets).ravel())
        key = (depth, *on_wires, *inside, (amplitudes.round(12) + 0.0).tobytes())
        if key not in self._stages:
            spans = {wire: self._depth_span(wire) for wire in on_wires}
            until = depth + _DEPTH_INSIDE_DEVICE if inside else min(end for _, end in spans.values())
            legs = tuple(
                Leg(wire, (depth - start) / (end - start), (until - start) / (end - start))
                for wire, (start, end) in spans.items()
            )
            motion = Motion(legs, tuple(inside))
            self._stages[key] = Stage(depth, until, on_wires, inside, motion, _overlaps(packets))
        return self._stages[key]

    def _depth_span(self, wire: Wire) -> tuple[float, float]:
        nodes = self.network.nodes
        start = nodes[wire.source].depth
        return start + _DEPTH_INSIDE_DEVICE, nodes[wire.target].depth if wire.target in nodes else start + 1


def _reachable_devices(network: Network) -> dict[str | None, int]:
    """For each analyzer and magnet, a bit set of itself and those that open wires lead on to."""
    ahead: dict[str | None, int] = {}
    for bit, (name, node) in enumerate(reversed(network.nodes.items())):
        ahead[name] = 1 << bit
        for outlet in node.outlets:
            ahead[name] |= ahead.get(outlet.wire.target, 0)
    return ahead


def _weight(*packets: Vector) -> float:
    return float(sum(np.vdot(packet, packet).real for packet in packets))


def _first_packets(state: Vector, size: int) -> list[Vector]:
    """Each atom's first packet. For a pair this is the Schmidt decomposition, with a column for each term."""
    if len(state) == size:
        return [state]
    left, weights, right = np.linalg.svd(state.reshape(size, size))
    terms = weights > _IMPOSSIBLE
    roots = np.sqrt(weights[terms] / weights.sum())
    return [(columns[:, terms] * roots).squeeze() for columns in (left, right.T)]


def _overlaps(packets: list[Vector], less: Vector | None = None) -> Overlaps:
    """The overlaps of the packets' columns, without those of the packet `less`."""
    if packets[0].ndim == 1:
        return b""
    columns = np.concatenate(packets)
    matrix = columns.conj().T @ columns - (0 if less is None else less.conj().T @ less)
    return bytes((matrix / matrix.trace()).tobytes())


def _conditioned_on_partner(alone: Fork[Outcome], partner: Overlaps) -> Fork[Outcome]:
    """Weigh each outcome by the joint state that it leaves, whose norm is Σ <a_s|a_t><b_s|b_t>."""
    if not alone.thresholds:
        return alone
    theirs = np.frombuffer(partner, dtype=complex)
    weights = [
        chance * float((np.frombuffer(outcome.overlaps, dtype=complex) @ theirs).real)
        for outcome, chance in zip(alone.outcomes, alone.chances, strict=True)
    ]
    # Only rounding can lead to a history in which nothing is possible.
    return _fork(list(zip(weights, alone.outcomes, strict=True))) if max(weights) >= _IMPOSSIBLE else alone


def _fork(branches: list[tuple[float, T]]) -> Fork[T]:
    weights, outcomes = zip(*(branch for branch in branches if branch[0] >= _IMPOSSIBLE), strict=True)
    total = sum(weights)
    chances = tuple(weight / total for weight in weights)
    return Fork(outcomes, chances, tuple(accumulate(chances[:-1])))
