"""Why a joint result of a pair happens too often or too seldom, told only from what the player may know.

Each counter is traced back to the gun, to the direction that it picks out there. Nothing is said of one
atom acting on the other.
"""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...analysis.losses import lost_key
from ...analysis.quantities import open_wires
from ...analysis.secrecy import Knowledge
from ...physics.devices import WINGS, Gun, Wire
from ...physics.experiment import Experiment
from ...physics.joint import OPPOSITE, SAME, cells, named_counters, total
from ...physics.spin import UNIT_DIRECTIONS
from .faults import Fault, amount_text, excess, shortfall, title_of

_FAINT = 1e-6


def joint_fault(known: Knowledge, key: str, too_many: bool, fixed: Collection[Wire] = ()) -> Fault:
    """Why the joint result `key` has `too_many` pairs, or too few. The `fixed` exits cannot be wired."""
    experiment, table = known.experiment, known.coincidences
    if unfed := _unfed(known, key, fixed):
        return unfed
    if table is None:
        return Fault("", experiment.gun_name)
    blamed = key if too_many or named_counters(key) else SAME if key == OPPOSITE else OPPOSITE
    if blamed != key and sum(table[pair] for pair in table if None in pair) > total(
        table, experiment, blamed
    ):
        return excess(known, lost_key(experiment.counters))
    if not (suspects := cells(experiment, blamed)):
        return Fault("These two counters must each get a different atom of the pair.", experiment.gun_name)
    # Two like exits tell most plainly how far apart the stations' questions are.
    alike = [] if named_counters(key) else cells(experiment, SAME)
    left, right = map(str, (alike or suspects)[0])
    # The ring goes where the player can work.
    exits = (wire for name in experiment.reachable for wire in experiment.wires_from(name))
    if {experiment.wing_along(wire) for wire in exits if wire not in fixed} == {"right"}:
        left, right = right, left
    # A replay shows a pair that has the unwanted result, or that has only half of the wanted one.
    halves = [pair for pair in table if (left in pair) != (right in pair)]
    shown = suspects if too_many or blamed != key else halves
    return replace(pair_reason(known, left, right), pairs=frozenset(shown))


def pair_reason(known: Knowledge, one: str, other: str) -> Fault:
    """What decides how often the counters `one` and `other` catch the same pair. It points near `one`."""
    table, place = known.coincidences, _asker(known.experiment, one)
    if table is None:
        return Fault("", place)
    ways = {name: _picked_out(known, name) for name in (one, other)}
    own, far = (sum(chance for pair, chance in table.items() if name in pair) for name in (one, other))
    both = sum(chance for pair, chance in table.items() if {one, other} == set(pair))
    titles = {"one": title_of(known, one), "other": title_of(known, other)}
    if min(own, far) < _FAINT:
        empty = one if own < _FAINT else other
        return Fault(f"No atom at all gets to {title_of(known, empty)}.", _asker(known.experiment, empty))
    tied = both < _FAINT or both > min(own, far) - _FAINT
    for counter, partner in ((one, other), (other, one)):
        if (way := ways[counter]) is not None and (
            fault := _lamp_fault(known, counter, way, tied)
            or _road_fault(known, counter, way, partner)
            or (_idle_magnet(known, counter, way) if tied else None)
        ):
            return fault
    if both < _FAINT:
        link = "These pairs never give both."
    elif abs(both - own * far) < _FAINT:
        link = "In these pairs, one says nothing about the other."
    elif both > max(own, far) - _FAINT:
        link = "In these pairs, the two always go together."
    elif both > own - _FAINT:
        link = "Every pair with {one} also has {other}."
    else:
        link = "Of the pairs with {one}, {amount} also have {other}."
    text = f"{_questions_text(ways[one], ways[other])} {link}".strip()
    return Fault(text.format(amount=amount_text(both / own), **titles), place)


def _unfed(known: Knowledge, key: str, fixed: Collection[Wire]) -> Fault | None:
    """A bare exit of the gun, or a counter that `key` needs and that nothing feeds."""
    experiment = known.experiment
    for wire in experiment.wires_from(experiment.gun_name):
        if wire.target is None:
            text = f"The gun's {wire.exit} exit has no wire yet, so no pair is counted. Drag one from it."
            return Fault(text, wire.source, "exit", wire.exit, wire)
    for name in named_counters(key):
        if name not in experiment.reachable:
            return shortfall(known, name, fixed=fixed)
    if named_counters(key) or cells(experiment, SAME) or cells(experiment, OPPOSITE):
        return None
    for wing in WINGS:
        if not experiment.counters_in(wing):
            exits = (wire for name in experiment.reachable for wire in experiment.wires_from(name))
            bare = [wire for wire in exits if wire.target is None and experiment.wing_along(wire) == wing]
            text = f"No {wing} atom is counted. This exit has no wire."
            return Fault(text, bare[-1].source, "exit", bare[-1].exit, bare[-1])
    text = "To compare two answers, each counter must be fed by one kind of exit: up or down."
    return Fault(text, experiment.gun_name)


def _upstream(experiment: Experiment, counter: str) -> list[str]:
    """The analyzers from which atoms can get to `counter`, the nearest last."""
    return [name for name in experiment.analyzers if _leads(experiment, name, counter)]


def _leads(experiment: Experiment, start: str | None, counter: str) -> bool:
    return start is not None and counter in (start, *(wire.target for wire in open_wires(experiment, start)))


def _asker(experiment: Experiment, counter: str) -> str:
    return next(reversed(_upstream(experiment, counter)), counter)


def _rejoined(experiment: Experiment, counter: str) -> list[str]:
    """The analyzers whose every exit is an open road to `counter`."""
    return [
        name
        for name in _upstream(experiment, counter)
        if not experiment.devices[name].blocked
        and all(_leads(experiment, wire.target, counter) for wire in experiment.wires_from(name))
    ]


def _picked_out(known: Knowledge, counter: str) -> NDArray[np.float64] | None:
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


def _is_sharp(way: NDArray[np.float64]) -> bool:
    return bool(way @ way > 1 - _FAINT)


def _way_name(way: NDArray[np.float64]) -> str:
    """Such as "Y down", or nothing for a slant."""
    named = (
        f"{axis.upper()} {'up' if part > 0 else 'down'}"
        for axis, part in zip(UNIT_DIRECTIONS, way, strict=True)
        if abs(part) > 1 - _FAINT
    )
    return next(named, "")


def _lamp_fault(known: Knowledge, counter: str, way: NDArray[np.float64], tied: bool) -> Fault | None:
    """A lamp on two roads to `counter`, if it matters, or if it is strange that the twins stay `tied`."""
    experiment = known.experiment
    for name in _rejoined(experiment, counter):
        for wire in experiment.wires_from(name):
            if experiment.is_lit(name, wire.exit) and not _is_sharp(way):
                text = "This lamp records the answer to another question, which loosens the twins' tie."
                return Fault(text, name, "lamp", wire.exit)
            if experiment.is_lit(name, wire.exit) and tied:
                text = "This lamp records the very answer that the station asks for, so it disturbs nothing."
                return Fault(text, name, "lamp", wire.exit)
    return None


def _road_fault(known: Knowledge, counter: str, way: NDArray[np.float64], partner: str) -> Fault | None:
    """Landing in `counter` may tell which of two roads the twin took to `partner`."""
    experiment, table = known.experiment, known.coincidences or {}
    caught = sum(chance for pair, chance in table.items() if counter in pair)
    for name in _rejoined(experiment, partner) if _is_sharp(way) else ():
        if any(experiment.is_lit(name, wire.exit) for wire in experiment.wires_from(name)):
            continue
        shut = Knowledge(experiment.with_shutter(name, "up", True), known.secrets).coincidences
        other_shut = Knowledge(experiment.with_shutter(name, "down", True), known.secrets).coincidences
        kept = [
            sum(chance for pair, chance in each.items() if counter in pair and None not in pair)
            for each in (shut, other_shut)
            if each is not None
        ]
        if kept and min(kept) < _FAINT * caught < max(kept):
            text = "An atom in {counter} still tells which road its twin took, so those roads cannot cancel."
            return Fault(text.format(counter=title_of(known, counter)), _upstream(experiment, counter)[0])
    return None


def _idle_magnet(known: Knowledge, counter: str, way: NDArray[np.float64]) -> Fault | None:
    """The only magnet that turns at all, if its axle lies along the `way` that `counter` picks out."""
    experiment = known.experiment
    turning = [name for name in experiment.reachable if experiment.devices[name].settings.get("time")]
    if len(turning) != 1 or not _leads(experiment, turning[0], counter) or not _is_sharp(way):
        return None
    magnet = known.device(turning[0])
    if magnet is None or not _way_name(way).startswith(f"{magnet.axis.upper()} "):
        return None
    text = "This magnet turns about {axis}, and the station asks {axis}. Such a turn changes no answer."
    return Fault(text.format(axis=magnet.axis.upper()), turning[0])


def _questions_text(one: NDArray[np.float64] | None, other: NDArray[np.float64] | None) -> str:
    """What two counters pick out, with the placeholders "{one}" and "{other}" left for their titles."""
    if one is None or other is None:
        return ""
    for way, title in ((one, "{one}"), (other, "{other}")):
        if way @ way < _FAINT:
            return f"{title} takes atoms whichever way they point."
        if not _is_sharp(way):
            return f"{title} takes a blend of both answers."
    first, second = _way_name(one), _way_name(other)
    if first and first == second:
        return f"Traced back to the gun, {{one}} and {{other}} both mean {first}."
    if first and second:
        return f"Traced back to the gun, {{one}} means {first} and {{other}} means {second}."
    degrees = round(math.degrees(math.acos(np.clip(one @ other, -1, 1))))
    if not degrees:
        return "Traced back to the gun, {one} and {other} ask alike, but along a slanted axis."
    return f"Traced back to the gun, {{one}} and {{other}} pick directions {degrees}° apart."
