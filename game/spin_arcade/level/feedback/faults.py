"""Where on the bench a counter's share goes wrong, and why, told only from what the player may know.

The words come from the experiment itself: an axis is named only if something on the bench has it.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

import numpy as np

from ...analysis.notation import percent
from ...analysis.quantities import open_wires
from ...analysis.secrecy import Knowledge
from ...physics.devices import Wire
from ...physics.histories import Event
from ...physics.spin import EXITS, UNIT_DIRECTIONS, Matrix, projectors
from ...physics.tally import Coincidence

_FAINT = 1e-6
_AMOUNTS = {1: "all", 0.75: "three quarters", 0.5: "half", 0.25: "a quarter"}
_SLANTED = "{who}'s needle is {degrees}° from {now}, so {amount} go to {other}."


@dataclass(frozen=True)
class Fault:
    """`text` explains what happens at one `spot` of a `device`. It is empty if that is a secret.

    `wire` is the one by which atoms go astray, if the fault lies with one. If it lies with whole pairs,
    `pairs` has the ways in which those end.
    """

    text: str
    device: str
    spot: Literal["body", "input", "exit", "lamp", "shutter"] = "body"
    exit: str = ""
    wire: Wire | None = None
    pairs: frozenset[Coincidence] = frozenset()


def shortfall(
    known: Knowledge,
    counter: str,
    letter: str = "",
    settled: Collection[Wire] = (),
    fixed: Collection[Wire] = (),
    affordable: float = 0,
) -> Fault:
    """Why too few atoms reach `counter`. `letter` names the shipment, if there are several.

    The `settled` wires carry what they do whatever the player changes, so they get no blame.
    The player cannot wire the `fixed` exits. A winning machine loses the `affordable` share too,
    so the first bare exits that lose no more than that are blamed only if nothing else is wrong.
    """
    experiment = known.experiment
    feeders = _feeders(known, counter)
    if experiment.reachable == (experiment.gun_name,):
        way_out = experiment.gun.exits(experiment.spin)[0]
        return Fault("The gun has no wire yet. Drag one from its exit.", experiment.gun_name, "exit", way_out)
    losses = _bare_losses(known)
    totals = zip(losses, accumulate(losses.values()), strict=True)
    excused = [*settled, *(wire for wire, total in totals if total <= affordable + _FAINT)]
    if experiment.gun_name not in feeders:
        head = next(name for name in experiment.order if name in feeders)
        loose = [wire for wire in losses if wire not in fixed]
        if wire := max(loose, key=lambda each: (each not in excused, round(losses[each], 6)), default=None):
            text = f"Nothing reaches {title_of(known, head, 'the next')}. This exit has no wire."
            return Fault(text, wire.source, "exit", wire.exit, wire)
        return Fault(f"Nothing reaches {title_of(known, head)}.", head, "input")
    faults = (_worst_leak(known, feeders, counter, letter, spared, fixed) for spared in (excused, settled))
    return next(filter(None, faults), Fault("", counter))


def excess(known: Knowledge, counter: str, letter: str = "") -> Fault:
    """Why too many atoms reach `counter`, or are lost if no counter has that name."""
    experiment = known.experiment
    if counter not in experiment.devices:
        everywhere = frozenset(experiment.devices)
        return _worst_leak(known, everywhere, counter, letter) or Fault("", experiment.gun_name)
    wires = [wire for wire in open_wires(experiment) if wire.target == counter]
    share, wire = max(((known.intensity(w.source, w.exit) or 0, w) for w in wires), default=(0, None))
    if not (wire and share):
        return Fault("", counter)
    if (_gain(known, wire) or 0) > _FAINT:
        text = "Joined, these beams send more to {counter} than they would apart."
        return Fault(text.format(counter=title_of(known, counter)), wire.source, "input", wire=wire)
    return _astray(known, wire, share, letter)


def supply_lines(known: Knowledge, served: str, short: str) -> list[Wire]:
    """Returns the wires that lead to the counter `served` and cannot lead to the counter `short`."""
    only = _feeders(known, served) - _feeders(known, short)
    return [wire for wire in known.experiment.wires if wire.target in only]


def shows(fault: Fault, ending: Event) -> bool:
    """Whether an atom that ends with the event `ending` went wrong at `fault` itself."""
    if ending.kind == "spilled":
        return ending.device == fault.device
    return ending.wire is not None and fault.wire is not None and ending.wire[:2] == fault.wire[:2]


def _feeders(known: Knowledge, counter: str) -> frozenset[str]:
    """The counter, and every device from which wires lead to it."""
    experiment, found = known.experiment, {counter}
    for name in reversed(experiment.order):
        if any(wire.target in found for wire in experiment.wires_from(name)):
            found.add(name)
    return frozenset(found)


def _bare_losses(known: Knowledge) -> dict[Wire, float]:
    """The share that is known to be lost at each open exit with no wire, from the gun onward."""
    experiment = known.experiment
    wires = (wire for name in experiment.order for wire in experiment.wires_from(name))
    bare = (w for w in wires if w.target is None and not experiment.is_blocked(w.source, w.exit))
    return {wire: share for wire in bare if (share := known.intensity(wire.source, wire.exit) or 0) > _FAINT}


def _worst_leak(
    known: Knowledge,
    feeders: frozenset[str],
    counter: str,
    letter: str,
    settled: Collection[Wire] = (),
    fixed: Collection[Wire] = (),
) -> Fault | None:
    """The place where most atoms leave the `feeders`. Of two as bad, the later."""
    experiment = known.experiment
    leaks: list[tuple[float, Fault]] = []
    for name in (name for name in experiment.order if name in feeders):
        if spilled := _spilled(known, name):
            text = f"These beams do not join cleanly, so {amount_text(spilled)} spill out here."
            leaks.append(
                (spilled, Fault(text if known.arriving(name) else _cancel(known, name), name, "input"))
            )
        for wire in (wire for wire in experiment.wires_from(name) if wire not in settled):
            if (wing := experiment.wing_of(counter)) and wing != experiment.wing_along(wire):
                continue  # That is the twin, which was never meant for this counter.
            share = known.intensity(name, wire.exit) or 0
            if experiment.is_blocked(name, wire.exit):
                text = f"{amount_text(share).capitalize()} are stopped here: this shutter is closed."
                leaks.append((share, Fault(text, name, "shutter", wire.exit, wire)))
            elif wire.target is None and wire not in fixed:
                text = f"{amount_text(share).capitalize()} are lost here: this exit has no wire."
                leaks.append((share, Fault(text, name, "exit", wire.exit, wire)))
            elif wire.target not in feeders and share:
                fault = _interference(known, wire, counter) or _astray(known, wire, share, letter, counter)
                leaks.append((share, fault))
    share, worst = max(reversed(leaks), key=lambda leak: round(leak[0], 6), default=(0, None))
    return worst if share > _FAINT else None


def _spilled(known: Knowledge, name: str) -> float | None:
    return known.derive(lambda solution: solution.spilled.get(name, 0.0))


def _feeds(known: Knowledge, name: str) -> list[Wire]:
    wires = open_wires(known.experiment)
    return [wire for wire in wires if wire.target == name and known.intensity(wire.source, wire.exit)]


def _cancel(known: Knowledge, name: str) -> str:
    return "These two beams cancel." if len(_feeds(known, name)) == 2 else "These beams cancel."


def _gain(known: Knowledge, wire: Wire) -> float | None:
    """How much more the beams that meet send down `wire` than they would apart, if any are known to meet."""
    experiment, name = known.experiment, wire.source
    device, feeds = known.device(name), _feeds(known, name)
    states = [known.beam_state(feed.source, feed.exit) for feed in feeds]
    if device is None or len(feeds) < 2 or any(state is None for state in states):
        return None
    way_out = device.operators(experiment.spin)[device.exits(experiment.spin).index(wire.exit)]
    apart = sum(
        (known.intensity(feed.source, feed.exit) or 0) * np.trace(way_out @ np.asarray(state)).real
        for feed, state in zip(feeds, states, strict=True)
    )
    return float((known.intensity(name, wire.exit) or 0) - apart)


def _interference(known: Knowledge, wire: Wire, counter: str) -> Fault | None:
    """The fault, if beams that meet send more down `wire` than they would apart, or are watched."""
    experiment, name, gain = known.experiment, wire.source, _gain(known, wire)
    if gain is None:
        return None
    places = {"goal": title_of(known, counter), "other": _destination(known, wire)}
    if gain > _FAINT:
        text = "These beams cancel on the way to {goal}, and add up on the way to {other}."
        return Fault(text.format(**places), name, "input", wire=wire)
    for feed in _feeds(known, name):
        if experiment.is_lit(feed.source, feed.exit) and not known.secrets.covered:
            text = "This lamp tells which way each atom went, so the beams cannot join up as they were."
            return Fault(text, feed.source, "lamp", feed.exit, wire)
    return None


def _astray(known: Knowledge, wire: Wire, share: float, letter: str, short: str = "") -> Fault:
    """Atoms take `wire` and should not. At an analyzer, that is because of how they arrive.

    `short` is the counter that misses them. Without one, too many go where the wire leads.
    """
    experiment, name = known.experiment, wire.source
    words = {
        "who": letter or "The beam",
        "amount": amount_text(share),
        "other": _destination(known, wire),
    }
    state = known.input_state(name) if experiment.devices[name].splits else None
    if state is None:
        text = "This wire takes {amount} of the atoms to {other}."
        return Fault(text.format(**words), name, "exit", wire.exit, wire)
    exits, device = experiment.wires_from(name), known.device(name)
    if all(each.target == wire.target and each in open_wires(experiment) for each in exits):
        return Fault("Every exit of this analyzer leads to {other}.".format(**words), name, wire=wire)
    # The way that atoms point decides the share of those that get here, not of all that were fired.
    if (here := known.arriving(name) or 1) < 1 - _FAINT:
        words["amount"] = f"{amount_text(share / here)} of these"
    asked = device.axis.upper() if device and device.axis in UNIT_DIRECTIONS else ""
    devices = experiment.devices.values()
    only_questions = all(each.splits or each.catches or not each.has_input for each in devices)
    gun = Wire(experiment.gun_name, experiment.wing_along(wire) or "to", None)
    now, before = _state_name(known, state), _state_name(known, known.beam_state(gun.source, gun.exit))
    if experiment.devices[name].axis == "theta" and (slant := _slant(known, wire, state, own=True)):
        # At a tilted analyzer the cause is the angle to the exit taken, whatever the atoms are called.
        text, now = _SLANTED, f"this analyzer's {wire.exit}"
        words["degrees"] = str(slant[0])
    elif now and asked and only_questions:
        text = "{who} arrives {now} and is asked {asked}, so {amount} go to {other}."
    elif now and before and now != before:
        text = "{who} left {before} and arrives {now}, so {amount} go to {other}."
        if short and (wanted := _way_to(known, name, short)):
            text = "{who} left {before} and arrives {now}. The way to {goal} is {wanted}."
            words |= {"goal": title_of(known, short), "wanted": wanted}
    elif now and before:
        text = "{who} arrives {now}, just as it left, so {amount} go to {other}."
    elif now:
        text = "{who} arrives {now}, so {amount} go to {other}."
    elif not _is_pure(state) and len(_feeds(known, name)) > 1:
        text = "The wires that meet here bring different atoms, so {amount} go to {other}."
    elif not _is_pure(state) and experiment.paired:
        text = (
            "These atoms have no one direction, whatever is done to their twins, so {amount} go to {other}."
        )
    elif not _is_pure(state):
        text = "{who} arrives as a mix of different atoms, so {amount} go to {other}."
    elif slant := _slant(known, wire, state, own=not short):
        text, now = _SLANTED, slant[1]
        words["degrees"] = str(slant[0])
    else:
        text = "{who} is not lined up with this analyzer, so {amount} go to {other}."
    feeds = (feed for feed in open_wires(experiment) if feed.target == wire.target and feed != wire)
    shared = wire.target and any((known.intensity(f.source, f.exit) or 0) > _FAINT for f in feeds)
    if shared and "{amount}" in text:
        # Otherwise the amount seems to contradict the counter.
        text += " More come by another wire."
    return Fault(text.format(now=now, before=before, asked=asked, **words), name, "input", wire=wire)


def _way_to(known: Knowledge, name: str, counter: str) -> str:
    """The named state that takes the analyzer's exit toward `counter`, if just one exit leads there."""
    experiment, device, feeders = known.experiment, known.device(name), _feeders(known, counter)
    ways = [wire.exit for wire in open_wires(experiment) if wire.source == name and wire.target in feeders]
    if device is None or len(ways) != 1:
        return ""
    return _state_name(known, device.operators(experiment.spin)[device.exits(experiment.spin).index(ways[0])])


def _is_pure(state: Matrix) -> bool:
    return bool(np.trace(state @ state).real >= 1 - _FAINT)


def _state_name(known: Knowledge, state: Matrix | None) -> str:
    """Such as "Y down", or nothing if the state has no name that the bench has taught."""
    experiment = known.experiment
    met = {device.axis for device in experiment.devices.values()} | {"x", "y"}
    if isinstance(experiment.gun.state, str):
        met.add(experiment.gun.state[0])
    for axis, direction in UNIT_DIRECTIONS.items():
        for way, part in zip(EXITS[experiment.spin], projectors(experiment.spin, direction), strict=True):
            if state is not None and axis in met and np.trace(part @ state).real > 1 - _FAINT:
                return f"{axis.upper()} {way}"
    return ""


def _slant(known: Knowledge, wire: Wire, state: Matrix, own: bool) -> tuple[int, str] | None:
    """The degrees from a spin-1/2 `state`'s needle to an exit of the analyzer, and that exit's name.

    It is the exit of `wire` if `own`, and otherwise the opposite one.
    """
    device = known.device(wire.source)
    if device is None or known.experiment.spin != "1/2" or not _is_pure(state):
        return None
    exits = device.exits("1/2")
    index = exits.index(wire.exit) if own else 1 - exits.index(wire.exit)
    wanted = device.operators("1/2")[index]
    chance = min(1.0, max(0.0, np.trace(wanted @ state).real))
    name = _state_name(known, wanted) or f"this analyzer's {exits[index]}"
    return round(math.degrees(2 * math.acos(math.sqrt(chance)))), name


def amount_text(share: float) -> str:
    """A share, in words if it has a simple name."""
    return _AMOUNTS.get(round(share, 6)) or percent(round(share, 3) if 0.001 < share < 0.999 else share)


def _destination(known: Knowledge, wire: Wire) -> str:
    return title_of(known, wire.target, "the next") if wire.target else "a dead end"


def title_of(known: Knowledge, name: str, which: str = "this") -> str:
    """The label of device `name`. An added part has none, and is called "this magnet" or as `which` says."""
    device = known.experiment.devices[name]
    numbered = name.startswith(device.kind)
    return device.label or (f"{which} {device.kind}" if numbered else name.capitalize())
