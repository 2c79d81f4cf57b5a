"""All the ways in which the rules of a build step let a player wire the bench."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random
from typing import NamedTuple, TypeAlias

from ...analysis.losses import counters_behind
from ...physics.devices import KINDS, Device
from ...physics.joint import is_joint
from ..model import Level

Exit: TypeAlias = tuple[str, int]  # a device, and the number of one of its exits
Targets: TypeAlias = dict[str, list[str | None]]
# A lamp ("watch") or a shutter ("blocked") that the player has switched, as (device, exit number, key).
Switch: TypeAlias = tuple[str, int, str]

_SWITCH_CONTROLS = {"watch": "lamps", "blocked": "shutters"}
_CHANCE_LEFT_OUT = 0.1
_CHANCE_SWITCHED = 0.25


class Wiring(NamedTuple):
    """The devices that the gun reaches, each after all that feed it, and where their exits lead."""

    order: tuple[str, ...]
    targets: tuple[tuple[str | None, ...], ...]
    switches: frozenset[Switch]


class WiringSpace:
    """The wirings for step `index` of `level`.

    `given` names the level's own devices and `stock` the parts on offer. `devices` has both, but no counter.
    """

    def __init__(self, level: Level, index: int) -> None:
        self.step, self.start, self.access = level.builds[index], level.start(index), level.access(index)
        step, start, access = self.step, self.start, self.access
        self.shipped = [case.applied(start) for case in step.cases]
        self.devices: dict[str, Device] = {n: one for n, one in start.devices.items() if not one.catches}
        self.given = tuple(self.devices)
        self.stock = self._name_parts()
        self.devices |= {name: KINDS[kind]() for kind, names in self.stock.items() for name in names}
        self.exits = {name: device.exits(start.spin) for name, device in self.devices.items()}
        self._given_targets = {
            name: list(map(one.target, self.exits[name])) for name, one in self.devices.items()
        }
        self._free = {name: self._free_exits(name) for name in self.devices}
        self._switches = {name: self._switches_of(name) for name in self.devices}
        closed = access.closed_counters(start)
        self._ends: list[str | None] = [None, *(name for name in start.counters if name not in closed)]
        self._wanted = {name for target in step.targets for name in counters_behind(start, target.counter)}
        joint = any(is_joint(start, target.counter) for target in step.targets)
        self._wings_needed = start.gun.atoms if joint else min(1, len(self._wanted))
        self._always_shut = {(name, number) for name in self.given for number in self._shut_exits(name)}

    def _name_parts(self) -> dict[str, list[str]]:
        stock = {}
        for kind, offered in (self.access.parts or {}).items():
            names = (f"{kind}{number}" for number in range(1, offered + len(self.start.devices) + 1))
            if KINDS[kind].has("axis") and offered > 0:
                stock[kind] = [name for name in names if name not in self.start.devices][:offered]
        return stock

    @property
    def tray(self) -> list[str]:
        """The kind of each part on offer."""
        return [kind for kind, names in self.stock.items() for _ in names]

    def parts_in(self, wiring: Wiring) -> int:
        """Returns how many parts `wiring` adds."""
        return len(set(wiring.order).difference(self.given))

    def wings(self, order: Sequence[str], rows: Iterable[Sequence[str | None]]) -> dict[str, int]:
        """Returns the number of the gun's exit that leads to each device, or nothing if two exits do.

        The devices come in `order`, each after all that feed it, and `rows` has where their exits lead.
        """
        found: dict[str, int] = {}
        for name, row in zip(order, rows, strict=True):
            for number, target in enumerate(row):
                wing = found.get(name, number)
                if target is not None and found.setdefault(target, wing) != wing:
                    return {}
        return found

    def random_wiring(self, rng: Random, parts: int, blind: bool = False) -> Wiring | None:
        """Returns a random wiring that feeds so many `parts`, or None if it breaks a rule or feeds no target.

        If `blind`, each spare exit is aimed at any device at all, and stays unwired where the editor would
        refuse. Otherwise it picks among the legal places and nowhere.
        """
        kinds, gun = rng.sample(self.tray, parts), self.start.gun_name
        waiting = [name for kind, names in self.stock.items() for name in names[: kinds.count(kind)]]
        waiting += [name for name in self.given if name != gun]
        rng.shuffle(waiting)
        targets = {name: list(self._given_targets[name]) for name in (gun, *waiting)}
        order, spare = self._feed_devices(rng, targets, waiting)
        self._wire_spare_exits(rng, targets, order, spare, parts, blind)
        switches = {one for name in order for one in self._switches[name] if rng.random() < _CHANCE_SWITCHED}
        wiring = self._legal(targets, switches)
        return wiring[0] if wiring and self.parts_in(wiring[0]) == parts else None

    def _feed_devices(
        self, rng: Random, targets: Targets, waiting: list[str]
    ) -> tuple[list[str], list[Exit]]:
        """Wire each `waiting` device to a random exit. Returns their order, and the exits left over."""
        order, spare = [], list[Exit]()

        def place(name: str) -> None:
            order.append(name)
            spare.extend((name, number) for number in self._free[name])
            for number, target in enumerate(targets[name]):
                if target in waiting and number not in self._free[name]:
                    waiting.remove(target)
                    place(target)

        place(self.start.gun_name)
        while waiting and spare:
            # A device with no free exit would end the line too soon.
            name = next((one for one in waiting if len(spare) > 1 or self._leads_on(one)), waiting[0])
            waiting.remove(name)
            if name in self.given and name not in self.step.through and rng.random() < _CHANCE_LEFT_OUT:
                continue
            source, number = spare.pop(rng.randrange(len(spare)))
            targets[source][number] = name
            place(name)
        return order, spare

    def _wire_spare_exits(
        self, rng: Random, targets: Targets, order: list[str], spare: list[Exit], parts: int, blind: bool
    ) -> None:
        rejoining = 0 if blind else rng.choice([0, 0.8])  # the chance that two exits of a device meet again
        for source, number in spare:
            places = [*order[order.index(source) + 1 :], *self._ends]
            refused = len(self.start.devices) + parts + 1 - len(places) if blind else 0
            fellows = [target for target in targets[source] if target in order]
            rejoins = rejoining and fellows and rng.random() < rejoining
            targets[source][number] = rng.choice(fellows if rejoins else [*places, *[None] * refused])
            if self._joins_wings(order, targets):
                targets[source][number] = None

    def neighbour(self, rng: Random, wiring: Wiring, most: int) -> tuple[Wiring, dict[str, str]] | None:
        """Returns `wiring` after one small random change, and the new name of each of its devices.

        Returns None if the change is illegal, or leaves more than `most` parts.
        """
        targets = {name: list(row) for name, row in self._given_targets.items()}
        targets |= {name: list(row) for name, row in zip(wiring.order, wiring.targets, strict=True)}
        switches = set(wiring.switches)
        free = [(name, number) for name in wiring.order for number in self._free[name]]
        switchable = [one for name in wiring.order for one in self._switches[name]]
        move = rng.choice(["lead", "lead", "swap", "splice", "splice", "switch"] if free else ["switch"])
        if move == "switch" and not switchable:
            return None
        if move == "switch":
            switches ^= {rng.choice(switchable)}
        elif move == "swap":
            (one, first), (other, second) = rng.choice(free), rng.choice(free)
            targets[one][first], targets[other][second] = targets[other][second], targets[one][first]
        elif move == "lead":
            source, number = rng.choice(free)
            targets[source][number] = rng.choice([*wiring.order[1:], *self._ends])
        else:
            self._splice(rng, targets, free)
        found = self._legal(targets, switches)
        return found if found and self.parts_in(found[0]) <= most else None

    def _splice(self, rng: Random, targets: Targets, free: list[Exit]) -> None:
        """Lift a device out of its place, or out of the tray, and drop it on a wire."""
        in_use = {name for name, _ in free}
        fresh = [
            next((name for name in names if name not in in_use), names[0]) for names in self.stock.values()
        ]
        name = rng.choice([*self.given, *sorted(in_use.difference(self.given)), *fresh])
        if name == self.start.gun_name or not self._free[name]:
            return
        onward = targets[name][rng.choice(self._free[name])]
        for source, number in free:
            if targets[source][number] == name:
                targets[source][number] = onward
        source, number = rng.choice(free)
        old, kept = targets[source][number], rng.choice(self._free[name])
        for own in self._free[name]:
            targets[name][own] = old if own == kept or rng.random() < 0.5 else rng.choice(self._ends)
        for feeder, outlet in free:
            # Sometimes all the wires that met at the old target now meet here.
            if (feeder, outlet) == (source, number) or (
                feeder != name and targets[feeder][outlet] == old and rng.random() < 0.5
            ):
                targets[feeder][outlet] = name

    def _legal(self, targets: Targets, switches: set[Switch]) -> tuple[Wiring, dict[str, str]] | None:
        """The wiring and its devices' new names, if legal. Parts are renamed so that equal machines match."""
        order = _in_order(targets, self.start.gun_name)
        if (
            order is None
            or self._joins_wings(order, targets)
            or not self._keeps_routes(order, targets, switches)
        ):
            return None
        unused = {kind: iter(names) for kind, names in self.stock.items()}
        names = {old: old if old in self.given else next(unused[self.devices[old].kind]) for old in order}
        rows = tuple(tuple(to and names.get(to, to) for to in targets[name]) for name in order)
        kept = frozenset((names[name], number, key) for name, number, key in switches if name in names)
        return Wiring(tuple(names.values()), rows, kept), names

    def _joins_wings(self, order: list[str], targets: Targets) -> bool:
        return self.start.paired and not self.wings(order, (targets[name] for name in order))

    def _keeps_routes(self, order: list[str], targets: Targets, switches: set[Switch]) -> bool:
        """Whether enough wings feed a target, and no place in `through` can be bypassed."""
        shut = self._always_shut ^ {(name, number) for name, number, key in switches if key == "blocked"}

        def feeds_target(first: str | None, avoiding: str = "") -> bool:
            found: set[str | None] = {first}
            device, _, key = avoiding.partition(".")
            for name in order:
                for number, target in enumerate(targets[name]) if name in found else ():
                    avoided = name == device and key in ("", self.exits[name][number])
                    if not avoided and (name, number) not in shut:
                        found.add(target)
            return device != order[0] and not self._wanted.isdisjoint(found)

        fed = list(filter(feeds_target, targets[order[0]]))
        return len(fed) >= self._wings_needed and not (
            fed and any(all(feeds_target(first, place) for first in fed) for place in self.step.through)
        )

    def _leads_on(self, name: str) -> bool:
        return bool(self._free[name]) or any(target in self.devices for target in self._given_targets[name])

    def _free_exits(self, name: str) -> list[int]:
        exits = enumerate(self.exits[name]) if "wires" in (self.access.controls or ()) else ()
        return [n for n, key in exits if not self._given_targets[name][n] or self.access.is_open(name, key)]

    def _shut_exits(self, name: str) -> list[int]:
        exits = enumerate(self.exits[name])
        return [number for number, key in exits if all(one.is_blocked(name, key) for one in self.shipped)]

    def _switches_of(self, name: str) -> list[Switch]:
        keys = [key for key, control in _SWITCH_CONTROLS.items() if control in (self.access.controls or ())]
        if not (self.devices[name].splits and self.access.may_switch(self.start, name)):
            return []
        return [(name, number, key) for number in range(len(self.exits[name])) for key in keys]


def _in_order(targets: Targets, gun: str) -> list[str] | None:
    """The devices that the gun reaches, each after all that feed it, or None if the wires form a loop."""
    done: list[str] = []
    trail: list[tuple[str, Iterator[str | None]]] = [(gun, iter(targets[gun]))]
    entered = {gun}
    while trail:
        for target in trail[-1][1]:
            if target in targets and target not in done:
                if target in entered:
                    return None
                entered.add(target)
                trail.append((target, iter(targets[target])))
                break
        else:
            done.append(trail.pop()[0])
    return done[::-1]
