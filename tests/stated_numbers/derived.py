"""The numbers that a text may state with no claim, because its own place leaves only one reading.

A number is never merely looked up among many. Its place gives a list for its unit, and the text must state
that very list, in order, or else only repeat the list's single value.
"""

import re

from spin_arcade.level.steps import Build, Predict

from .benches import Place

_DIAL = re.compile(r"\b(?:at|dial) $", re.IGNORECASE)
_SETTINGS = {"angle": ("angle", "polar"), "plain": ("time",)}


def _distinct(values):
    return list(dict.fromkeys(round(value, 9) for value in values))


def _partial(shares):
    """All and none are said in words that are not numbers."""
    return [share for share in _distinct(shares) if 0 < share < 1]


def _settings(changes, unit):
    tables = [table for table in changes.values() if isinstance(table, dict)]
    return _distinct(table[key] for table in tables for key in _SETTINGS.get(unit, ()) if key in table)


def _shipment_settings(place, index, unit):
    """The values that one shipment has for the settings in which the shipments differ."""
    devices = place.step.cases[index].applied(place.start).devices
    varied = [
        (name, key)
        for shipment in place.step.shipments
        for name, table in shipment.change.items()
        for key in _SETTINGS.get(unit, ())
        if key in table
    ]
    return _distinct(getattr(devices[name], key) for name, key in varied)


def _wanted_shares(place):
    step = place.step
    if isinstance(step, Build):
        return _partial(target.share for target in step.targets)
    if isinstance(step, Predict):
        return _partial(step.shares(place.start).values())
    if getattr(step, "question", None) and step.question.counter:
        return _partial([step.question.under(step.pick, place.start).chance(place.start)])
    return _partial(filter(None, [getattr(step, "at_least", None), getattr(step, "each", None)]))


def _candidates(text, unit):
    place = Place(text)
    step = place.step
    if step is None or "devices" in text.path:
        return []
    if (shipment := text.position_in("shipments")) is not None:
        return _shipment_settings(place, shipment, unit)
    if (case := text.position_in("cases")) is not None:
        return _settings(step.cases[case].bench, unit)
    if unit == "share":
        return _wanted_shares(place)
    if place.variant is not None:
        return _settings(step.variants[place.variant].bench, unit)
    bench = place.bench()
    kind = {"angle": "analyzer", "plain": "magnet"}[unit]
    devices = [device for device in bench.devices.values() if device.kind == kind]
    if unit == "angle":
        return _distinct(device.angle for device in devices if device.axis == "theta")
    return _distinct(device.time for device in devices)


def derived(text, numbers):
    """Those of the `numbers` in `text` that its place accounts for."""
    found = []
    # A bare number is taken for a dial's setting only after a word that introduces one.
    numbers = [one for one in numbers if one.unit != "plain" or _DIAL.search(text.words[: one.start])]
    for unit in {number.unit for number in numbers}:
        stated, values = [number for number in numbers if number.unit == unit], _candidates(text, unit)
        values = values * len(stated) if len(values) == 1 else values
        if len(values) == len(stated) and all(map(lambda one, value: one.states(value), stated, values)):
            found += stated
    return found
