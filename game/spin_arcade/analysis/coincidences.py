"""The two stations of a pair bench: their results by name, and one's counts given a result at the other."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias, TypeVar

from ..physics.correlation import correlation, counter_values
from ..physics.devices import WINGS
from ..physics.experiment import Experiment
from ..physics.tally import Coincidence
from .notation import EXIT_SIGNS, own_title

N = TypeVar("N", int, float)
Coincidences: TypeAlias = Mapping[Coincidence, int]

_EXITS = {1: "up", 0: "zero", -1: "down"}
_counter_values = lru_cache(maxsize=32)(counter_values)


class StationResult(NamedTuple):
    """One way for an atom to end. `sign` stands for it in the list of pairs, and `name` in a sentence."""

    counter: str | None
    sign: str
    name: str
    plain: bool = True  # the sign says all that the name does, as ↑ does for "up"
    numbered: bool = False  # its sign is a number, since no arrow would tell it from the others


LOST = StationResult(None, "×", "lost", plain=False)


class Station(NamedTuple):
    """The counters of one wing, as `results`. `side` is its place in a `Coincidence`."""

    side: int
    title: str
    results: tuple[StationResult, ...]

    @property
    def counters(self) -> list[str]:
        return [result.counter for result in self.results if result.counter]

    def result(self, counter: str | None) -> StationResult:
        return next((result for result in self.results if result.counter == counter), LOST)


@lru_cache(maxsize=32)
def stations(experiment: Experiment) -> tuple[Station, Station]:
    """The left and the right station. Counters labelled "Ann up" and "Ann down" make one called Ann."""
    left, right = (_station(experiment, side) for side in range(2))
    if left.title == right.title:
        return left._replace(title="Left"), right._replace(title="Right")
    return left, right


def _station(experiment: Experiment, side: int) -> Station:
    values = _counter_values(experiment)
    names = list(experiment.counters_in(WINGS[side]))
    distinct = len({values[name] for name in names} - {None}) == len(names)
    if distinct:
        names.sort(key=lambda name: -(values[name] or 0))
    labels = [experiment.devices[name].label.split(maxsplit=1) for name in names]
    with_unwired = names + _unwired_counters(experiment, side)
    shared = _shared_first_word(experiment, names) or _shared_first_word(experiment, with_unwired)
    results = []
    for number, (name, words) in enumerate(zip(names, labels, strict=True), 1):
        text = words[1] if shared else " ".join(words)
        if distinct:
            way = _EXITS[values[name] or 0]
            results.append(StationResult(name, EXIT_SIGNS[way], text or way, text.lower() in ("", way)))
        else:
            results.append(StationResult(name, str(number), text or own_title(experiment, name), False, True))
    return Station(side, shared.rstrip(":,") or WINGS[side].title(), tuple(results))


def _shared_first_word(experiment: Experiment, names: list[str]) -> str:
    """The first word that the labels of these counters share, if it can be a station's name."""
    labels = {name: experiment.devices[name].label.split(maxsplit=1) for name in experiment.counters}
    own = [labels.pop(name) for name in names]
    # In "Vault 1" and "Vault 2", the first word is no station's name.
    if not own or not all(len(words) == 2 and words[0] == own[0][0] and len(words[1]) > 1 for words in own):
        return ""
    # A lone "Ann red" is Ann's only if there is a "Ben red" to set against it.
    return own[0][0] if len(own) > 1 or any(words[1:] == own[0][1:] for words in labels.values()) else ""


def _unwired_counters(experiment: Experiment, side: int) -> list[str]:
    """The counters on this `side` of the gun that no atom can reach yet, as at the start of a puzzle."""
    gun, devices = experiment.gun.at, experiment.devices
    loose = (name for name in experiment.counters if not experiment.wing_of(name))
    return [name for name in loose if gun and (at := devices[name].at) and (at[0] > gun[0]) == bool(side)]


def station_of(experiment: Experiment, counter: str | None) -> Station | None:
    """The station to which `counter` belongs, if `experiment` fires pairs and the gun can reach it."""
    found = stations(experiment) if experiment.paired else ()
    return next((station for station in found if counter in station.counters), None)


def partner_station(experiment: Experiment, counter: str | None) -> Station | None:
    """The station that counts the partners of the atoms in `counter`."""
    own = station_of(experiment, counter)
    return own and stations(experiment)[1 - own.side]


def result_title(experiment: Experiment, counter: str | None, side: int | None = None) -> str:
    """Such as "Left up". A lost atom, which is None, needs its `side`."""
    station = station_of(experiment, counter) if side is None else stations(experiment)[side]
    if station is None:
        return own_title(experiment, str(counter))
    name = station.result(counter).name
    return name if name.lower().startswith(station.title.lower()) else f"{station.title} {name}"


def counter_titles(experiment: Experiment) -> dict[str, str]:
    """The title of each counter. On a pair bench they come in the table's order, and by its words."""
    found = stations(experiment) if experiment.paired else ()
    listed = [name for station in found for name in station.counters]
    return {name: result_title(experiment, name) for name in (*listed, *experiment.counters)}


def partners(table: Mapping[Coincidence, N], counter: str) -> dict[str | None, N]:
    """From a `table` of counts or chances, where the partners of the atoms in `counter` ended."""
    return {pair[1 - pair.index(counter)]: weight for pair, weight in table.items() if counter in pair}


def agrees(experiment: Experiment, coincidence: Coincidence) -> bool | None:
    """Whether both atoms took the same exit, such as up and up. None unless both have a result."""
    left, right = (_counter_values(experiment).get(name or "") for name in coincidence)
    return None if left is None or right is None else left == right


def agreement(experiment: Experiment, table: Mapping[Coincidence, float]) -> float | None:
    """The share that agrees, of the pairs in `table` whose atoms both have a result. None if none has."""
    same = sum(weight for pair, weight in table.items() if agrees(experiment, pair))
    different = sum(weight for pair, weight in table.items() if agrees(experiment, pair) is False)
    return same / (same + different) if same + different > 0 else None


def correlation_on(experiment: Experiment, table: Mapping[Coincidence, float]) -> float | None:
    return correlation(table, _counter_values(experiment))


def wing_may_lose_atoms(experiment: Experiment, wing: str, mixers: Collection[str]) -> bool:
    """Whether a `wing` has an open or shut exit, or one of the `mixers`."""
    return any(
        wire.target is None or wire.target in mixers or experiment.is_blocked(wire.source, wire.exit)
        for name in experiment.reachable
        for wire in experiment.wires_from(name)
        if experiment.wing_along(wire) == wing
    )
