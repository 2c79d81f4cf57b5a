"""Why a joint result of a pair happens too often or too seldom, told only from what the player may know.

Each counter is traced back to the gun, to the direction that it picks out there. Nothing is said of one
atom acting on the other.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...analysis.coincidences import partners
from ...analysis.losses import lost_key
from ...analysis.needles import degrees_between
from ...analysis.quantities import open_wires
from ...analysis.secrecy import Knowledge
from ...physics.devices import WINGS, Gun, Wire
from ...physics.experiment import Experiment
from ...physics.joint import OPPOSITE, SAME, coincidences_with_result, joint_total, named_counters
from ...physics.spin import UNIT_DIRECTIONS
from .cause import NEGLIGIBLE, Cause, amount_text
from .share_causes import TooFewAtoms, TooManyAtoms

_Way = NDArray[np.float64]  # the direction at the gun that a counter picks out


@dataclass(frozen=True)
class WrongJointShare:
    """The joint result `key` gets `too_many` pairs, or too few. The player cannot wire the `fixed_exits`."""

    known: Knowledge
    key: str
    too_many: bool
    fixed_exits: Collection[Wire] = ()

    def causes(self) -> Iterator[Cause]:
        experiment, table, key = self.known.experiment, self.known.coincidences, self.key
        yield from self._missing_wires()
        if table is None:
            yield Cause("", experiment.gun_name)
            return
        # Too few "same" means too many "opposite", or too many lost.
        blamed = key if self.too_many or named_counters(key) else {OPPOSITE: SAME}.get(key, OPPOSITE)
        lost = sum(table[pair] for pair in table if None in pair)
        if blamed != key and lost > joint_total(table, experiment, blamed):
            yield from TooManyAtoms(self.known, lost_key(experiment.counters)).causes()
        if not (pairs := coincidences_with_result(experiment, blamed)):
            yield Cause("These two counters must each get a different atom of the pair.", experiment.gun_name)
            return
        one, other = self._counters_to_compare(blamed)
        # A replay shows a pair that has the unwanted result, or that has only half of the wanted one.
        if blamed == key and not self.too_many:
            pairs = [pair for pair in table if (one in pair) != (other in pair)]
        yield from (replace(cause, pairs=frozenset(pairs)) for cause in link_causes(self.known, one, other))

    def _counters_to_compare(self, blamed: str) -> tuple[str, str]:
        """A counter of each wing. The first, which gets the ring, is where the player can work."""
        experiment = self.known.experiment
        # Two like exits tell most plainly how far apart the stations' questions are.
        alike = [] if named_counters(self.key) else coincidences_with_result(experiment, SAME)
        left, right = map(str, (alike or coincidences_with_result(experiment, blamed))[0])
        wings = {experiment.wing_along(wire) for wire in _exits(experiment) if wire not in self.fixed_exits}
        return (right, left) if wings == {"right"} else (left, right)

    def _missing_wires(self) -> Iterator[Cause]:
        experiment, named = self.known.experiment, named_counters(self.key)
        bare = [wire for wire in _exits(experiment) if wire.target is None]
        for wire in (wire for wire in bare if wire.source == experiment.gun_name):
            text = f"The gun's {wire.exit} exit has no wire yet, so no pair is counted. Drag one from it."
            yield Cause.at_exit(text, wire)
        for name in (name for name in named if name not in experiment.reachable):
            yield from TooFewAtoms(self.known, name, fixed_exits=self.fixed_exits).causes()
        if (
            named
            or coincidences_with_result(experiment, SAME)
            or coincidences_with_result(experiment, OPPOSITE)
        ):
            return
        for wing in (wing for wing in WINGS if not experiment.counters_in(wing)):
            text = f"No {wing} atom is counted. This exit has no wire."
            for wire in (wire for wire in reversed(bare) if experiment.wing_along(wire) == wing):
                yield Cause.at_exit(text, wire)
        text = "To compare two answers, each counter must be fed by one kind of exit: up or down."
        yield Cause(text, experiment.gun_name)


def link_causes(known: Knowledge, one: str, other: str) -> Iterator[Cause]:
    """What decides how often the counters `one` and `other` catch the same pair. It points near `one`."""
    table, place = known.coincidences, _last_analyzer(known.experiment, one)
    if table is None:
        yield Cause("", place)
        return
    shares = {name: sum(partners(table, name).values()) for name in (one, other)}
    if empty := next((name for name, share in shares.items() if share < NEGLIGIBLE), None):
        yield Cause(f"No atom at all gets to {known.title(empty)}.", _last_analyzer(known.experiment, empty))
        return
    both, ways = partners(table, one).get(other, 0), {name: _picked_out(known, name) for name in shares}
    tied = both < NEGLIGIBLE or both > min(shares.values()) - NEGLIGIBLE
    for counter, partner in ((one, other), (other, one)):
        if (way := ways[counter]) is not None:
            yield from _lamps_on_rejoined_roads(known, counter, way, tied)
        if way is not None and _is_sharp(way):
            yield from _roads_told_by_twin(known, counter, partner)
            yield from _idle_magnet(known, counter, way) if tied else ()
    text = f"{_questions_text(*ways.values())} {_link_text(both, *shares.values())}".strip()
    amount = amount_text(both / shares[one])
    yield Cause(text.format(amount=amount, one=known.title(one), other=known.title(other)), place)


def _link_text(both: float, one: float, other: float) -> str:
    """How two counters go together, from the share of pairs that reach `both` and that reach each."""
    if both < NEGLIGIBLE:
        return "These pairs never give both."
    if abs(both - one * other) < NEGLIGIBLE:
        return "In these pairs, one says nothing about the other."
    if both > max(one, other) - NEGLIGIBLE:
        return "In these pairs, the two always go together."
    if both > one - NEGLIGIBLE:
        return "Every pair with {one} also has {other}."
    return "Of the pairs with {one}, {amount} also have {other}."


def _exits(experiment: Experiment) -> list[Wire]:
    return [wire for name in experiment.reachable for wire in experiment.wires_from(name)]


def _upstream(experiment: Experiment, counter: str) -> list[str]:
    """The analyzers from which atoms can get to `counter`, the nearest last."""
    return [name for name in experiment.analyzers if _leads(experiment, name, counter)]


def _leads(experiment: Experiment, start: str | None, counter: str) -> bool:
    return start is not None and counter in (start, *(wire.target for wire in open_wires(experiment, start)))


def _last_analyzer(experiment: Experiment, counter: str) -> str:
    return next(reversed(_upstream(experiment, counter)), counter)


def _rejoined(experiment: Experiment, counter: str) -> list[str]:
    """The analyzers whose every exit is an open road to `counter`."""
    return [
        name
        for name in _upstream(experiment, counter)
        if not experiment.devices[name].blocked
        and all(_leads(experiment, wire.target, counter) for wire in experiment.wires_from(name))
    ]


def _picked_out(known: Knowledge, counter: str) -> _Way | None:
    """The needle at the gun that `counter` favours. Its length is 1 if the opposite one never gets there.

    It is None for spin 1, where one direction does not tell all, and if it depends on a secret.
    """
    experiment, gun = known.experiment, known.experiment.gun_name
    if experiment.spin != "1/2":
        return None
    first = experiment.gun.target(str(experiment.wing_of(counter)))
    secrets, chances = replace(known.secrets, hidden=known.secrets.hidden - {gun}), []
    for state in (axis + sign for axis in UNIT_DIRECTIONS for sign in "+-"):
        alone = Knowledge(experiment.with_device(gun, Gun(state, to=first)), secrets)
        chances.append(alone.derive(lambda solution: solution.counters[counter]))
    if None in chances or not any(chances):
        return None
    along, against = np.reshape(np.array(chances, dtype=float), (-1, 2)).T
    return np.asarray((along - against) / (along + against))


def _is_sharp(way: _Way) -> bool:
    return bool(way @ way > 1 - NEGLIGIBLE)


def _way_name(way: _Way) -> str:
    """Such as "Y down", or nothing for a slant."""
    for axis, part in zip(UNIT_DIRECTIONS, way, strict=True):
        if abs(part) > 1 - NEGLIGIBLE:
            return f"{axis.upper()} {'up' if part > 0 else 'down'}"
    return ""


def _lamps_on_rejoined_roads(known: Knowledge, counter: str, way: _Way, tied: bool) -> Iterator[Cause]:
    """Lamps on the way to `counter`, if they matter, or if it is strange that the twins stay `tied`."""
    if not _is_sharp(way):
        text = "This lamp records the answer to another question, which loosens the twins' tie."
    elif tied:
        text = "This lamp records the very answer that the station asks for, so it disturbs nothing."
    else:
        return
    for name in _rejoined(known.experiment, counter):
        yield from (Cause(text, name, "lamp", lit) for lit in _lit_exits(known.experiment, name))


def _lit_exits(experiment: Experiment, name: str) -> list[str]:
    return [wire.exit for wire in experiment.wires_from(name) if experiment.is_lit(name, wire.exit)]


def _roads_told_by_twin(known: Knowledge, counter: str, partner: str) -> Iterator[Cause]:
    """Landing in `counter` may tell which of two roads the twin took to `partner`."""
    experiment = known.experiment
    caught = sum(partners(known.coincidences or {}, counter).values())
    for name in (name for name in _rejoined(experiment, partner) if not _lit_exits(experiment, name)):
        one_road = (experiment.with_shutter(name, road, True) for road in ("up", "down"))
        kept = [
            sum(chance for twin, chance in partners(table, counter).items() if twin)
            for each in one_road
            if (table := Knowledge(each, known.secrets).coincidences) is not None
        ]
        if kept and min(kept) < NEGLIGIBLE * caught < max(kept):
            text = "An atom in {counter} still tells which road its twin took, so those roads cannot cancel."
            yield Cause(text.format(counter=known.title(counter)), _upstream(experiment, counter)[0])


def _idle_magnet(known: Knowledge, counter: str, way: _Way) -> Iterator[Cause]:
    """The only magnet that turns at all, if its axle lies along the `way` that `counter` picks out."""
    experiment = known.experiment
    turning = [name for name in experiment.reachable if experiment.devices[name].settings.get("time")]
    magnet = len(turning) == 1 and _leads(experiment, turning[0], counter) and known.device(turning[0])
    if magnet and _way_name(way).startswith(f"{magnet.axis.upper()} "):
        text = "This magnet turns about {axis}, and the station asks {axis}. Such a turn changes no answer."
        yield Cause(text.format(axis=magnet.axis.upper()), turning[0])


def _questions_text(one: _Way | None, other: _Way | None) -> str:
    """What two counters pick out, with the placeholders "{one}" and "{other}" left for their titles."""
    if one is None or other is None:
        return ""
    for way, title in ((one, "{one}"), (other, "{other}")):
        if way @ way < NEGLIGIBLE:
            return f"{title} takes atoms whichever way they point."
        if not _is_sharp(way):
            return f"{title} takes a blend of both answers."
    first, second = _way_name(one), _way_name(other)
    if first and first == second:
        return f"Traced back to the gun, {{one}} and {{other}} both mean {first}."
    if first and second:
        return f"Traced back to the gun, {{one}} means {first} and {{other}} means {second}."
    if not (degrees := degrees_between(one, other)):
        return "Traced back to the gun, {one} and {other} ask alike, but along a slanted axis."
    return f"Traced back to the gun, {{one}} and {{other}} pick directions {degrees}° apart."
