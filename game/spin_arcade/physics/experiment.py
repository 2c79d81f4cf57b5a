"""An experiment: an immutable, always valid bench. Every edit returns a new one."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import count
from typing import Any, TypeVar, cast

from . import jupyter
from .devices import Analyzer, Device, Source, Wire
from .errors import BenchError, suggestion
from .parsing.written_states import is_in_z_basis
from .spin import EXITS
from .states import check_state, nearest_state

MAX_DEVICES = 500

D = TypeVar("D", bound=Device)


@dataclass(frozen=True)
class Experiment:
    """Devices and their wires. Making one that cannot exist raises InputError, and so does such an edit.

    Args:
        devices: The devices by name. Exactly one is a gun or a pair gun.
        spin: "1/2" or "1".
        watch: Whether every lamp is lit.
        title: The name to show.
    """

    devices: Mapping[str, Device]
    spin: str = "1/2"
    watch: bool = False
    title: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "devices", dict(self.devices))
        if self.spin not in EXITS:
            raise BenchError(f'The spin is "1/2" or "1", not {self.spin!r}.', key="spin")
        if len(self.devices) > MAX_DEVICES:
            raise BenchError(f"A bench holds at most {MAX_DEVICES} devices, not {len(self.devices)}.")
        self._check_gun()
        for name, analyzer in self.all(Analyzer).items():
            self._check_exits(name, analyzer)
        for wire in self.wires:
            self._check_target(wire)
        _ = self.order, self._wings  # Working these out refuses loops, and wings that meet.

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((frozenset(self.devices.items()), self.spin, self.watch, self.title))

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the cached hash: a copy may get other positions, or go to another process."""
        return {key: value for key, value in vars(self).items() if key != "_hash"}

    def _repr_png_(self) -> bytes | None:
        """The picture that Jupyter shows."""
        return jupyter.draw_experiment(self) if jupyter.draw_experiment else None

    def _check_gun(self) -> None:
        guns = list(self.all(Source))
        if not guns:
            raise BenchError('The bench has no gun. Add one device with kind = "gun".')
        if len(guns) > 1:
            raise BenchError(f'A bench has one gun, but "{guns[0]}" and "{guns[1]}" both are guns.', guns[1])
        try:
            check_state(self.spin, self.gun.state, self.gun.atoms)
        except BenchError as error:
            raise BenchError(str(error), guns[0], "state") from None

    def _check_exits(self, name: str, analyzer: Analyzer) -> None:
        zero = {"zero"} if analyzer.zero else set()
        used = {"zero": zero, "watch": analyzer.watch, "blocked": analyzer.blocked}
        for key, exits in used.items():
            for missing in sorted(set(exits) - set(EXITS[self.spin])):
                nearest = suggestion(missing, EXITS[self.spin])
                fix = 'Remove it, or set spin = "1".' if missing == "zero" else nearest
                raise BenchError(f'A spin-{self.spin} analyzer has no "{missing}" exit. {fix}', name, key)

    def _check_target(self, wire: Wire) -> None:
        if wire.target is None:
            return
        if wire.target not in self.devices:
            cause = f'There is no device "{wire.target}". {suggestion(wire.target, self.devices)}'
            raise BenchError(cause, wire.source, wire.exit)
        if not self.devices[wire.target].has_input:
            raise BenchError("The gun has no input: atoms only come out of it.", wire.source, wire.exit)

    def all(self, kind: type[D]) -> dict[str, D]:
        """Every device of one kind, by name."""
        return {name: device for name, device in self.devices.items() if isinstance(device, kind)}

    @cached_property
    def gun_name(self) -> str:
        """The name of the one gun."""
        return next(iter(self.all(Source)))

    @property
    def gun(self) -> Source:
        """The one gun, which may be a pair gun."""
        return cast(Source, self.devices[self.gun_name])

    @property
    def paired(self) -> bool:
        """Whether the gun fires pairs."""
        return self.gun.atoms > 1

    def wing_of(self, name: str) -> str | None:
        """The wing, "left" or "right", that leads to device `name`. None if neither does, as for the gun."""
        return self._wings.get(name)

    def wing_along(self, wire: Wire) -> str | None:
        """The wing that `wire` belongs to. Unlike `wing_of`, this knows the pair gun's own two wires."""
        return wire.exit if wire.exit in self.gun.wings else self.wing_of(wire.source)

    def counters_in(self, wing: str) -> tuple[str, ...]:
        """The names of the counters in the "left" or "right" `wing`."""
        return tuple(name for name in self.counters if self.wing_of(name) == wing)

    @cached_property
    def _wings(self) -> dict[str, str]:
        wings: dict[str, str] = {}
        feeders: dict[str, Wire] = {}
        for name in self.reachable if self.paired else ():
            for wire in self.wires_from(name):
                if wire.target is not None:
                    wing, first = wings.get(name, wire.exit), feeders.setdefault(wire.target, wire)
                    if wings.setdefault(wire.target, wing) != wing:
                        raise BenchError(_wings_meet_message(first, wire), name, wire.exit)
        return wings

    @cached_property
    def counters(self) -> tuple[str, ...]:
        """The names of the counters."""
        return tuple(name for name, device in self.devices.items() if device.catches)

    @cached_property
    def analyzers(self) -> tuple[str, ...]:
        """The devices that split the beam, each after all that feed it."""
        return tuple(name for name in self.order if self.devices[name].splits)

    def wires_from(self, name: str) -> tuple[Wire, ...]:
        """One Wire for each exit of device `name`, wired or not."""
        device = self.devices[name]
        return tuple(Wire(name, exit_name, device.target(exit_name)) for exit_name in device.exits(self.spin))

    @cached_property
    def wires(self) -> tuple[Wire, ...]:
        """Every exit that is wired to something."""
        every_exit = (wire for name in self.devices for wire in self.wires_from(name))
        return tuple(wire for wire in every_exit if wire.target is not None)

    @cached_property
    def order(self) -> tuple[str, ...]:
        """Every device, each after all that feed it."""
        sorter: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(self.devices, ()))
        for wire in self.wires:
            sorter.add(str(wire.target), wire.source)
        try:
            return tuple(sorter.static_order())
        except CycleError as error:
            loop = error.args[1]
            route = " → ".join(loop if len(loop) < 9 else [*loop[:6], "…", loop[-1]])
            raise BenchError(f"The wires form a loop ({route}). Remove one of them.", loop[0]) from None

    @cached_property
    def reachable(self) -> tuple[str, ...]:
        """The gun and all that is wired to it, in order. Shutters are ignored."""
        found: set[str | None] = {self.gun_name}
        for name in self.order:
            if name in found:
                found.update(wire.target for wire in self.wires_from(name))
        return tuple(name for name in self.order if name in found)

    def is_lit(self, name: str, exit_name: str) -> bool:
        """Whether a lamp is lit on exit `exit_name` of device `name`, by itself or by Watch."""
        device = self.devices[name]
        return device.splits and (self.watch or exit_name in device.watch)

    def is_blocked(self, name: str, exit_name: str) -> bool:
        """Whether the shutter on exit `exit_name` of device `name` is closed."""
        return exit_name in self.devices[name].blocked

    def same_physics(self, other: Experiment) -> bool:
        """True when no atom could tell the two apart: positions, labels and loose parts aside."""
        return self._physical_settings == other._physical_settings

    @cached_property
    def _physical_settings(self) -> object:
        settings = {name: {**vars(self.devices[name]), "at": None, "label": ""} for name in self.reachable}
        return self.spin, self.watch, settings

    def free_name(self, stem: str, taken: Collection[str] = ()) -> str:
        """Return `stem` with the lowest number after it that no device has, and that is not `taken`."""
        names = (f"{stem}{number}" for number in count(1))
        return next(name for name in names if name not in self.devices and name not in taken)

    def with_device(self, name: str, device: Device) -> Experiment:
        """Return the experiment with `device` added as `name`, in place of any that has that name."""
        return replace(self, devices={**self.devices, name: device})

    def with_settings(self, name: str, /, **settings: Any) -> Experiment:
        """Return the experiment with these `settings` of device `name`: `with_settings("turn", time=18)`."""
        if is_in_z_basis(settings.get("state")):
            # The basis of the gun's former amplitudes must not pass for one chosen for this matrix.
            settings.setdefault("basis", "z")
        return self.with_device(name, replace(self.devices[name], **settings))

    def with_wire(self, source: str, exit_name: str, target: str | None) -> Experiment:
        """Return the experiment with exit `exit_name` of `source` wired to `target`, or unwired for None."""
        return self.with_settings(source, **{exit_name: target})

    def with_positions(self, positions: Mapping[str, tuple[float, float] | None]) -> Experiment:
        """Return the experiment with the devices named in `positions` moved there."""
        moved = {name: replace(self.devices[name], at=at) for name, at in positions.items()}
        # Checks and cached values do not depend on positions, so a copy keeps them and dragging stays fast.
        _ = self._physical_settings
        experiment = copy(self)
        object.__setattr__(experiment, "devices", {**self.devices, **moved})
        return experiment

    def without(self, name: str) -> Experiment:
        """Return the experiment without the device `name` and the wires that lead to it."""
        if name == self.gun_name:
            raise BenchError("Every bench needs its gun.", name)
        devices = {key: device for key, device in self.devices.items() if key != name}
        for wire in self.wires:
            if wire.target == name:
                unwired: dict[str, Any] = {wire.exit: None}
                devices[wire.source] = replace(devices[wire.source], **unwired)
        return replace(self, devices=devices)

    def with_watch(self, watch: bool) -> Experiment:
        """Return the experiment with Watch, which lights every lamp, set to `watch`."""
        return replace(self, watch=watch)

    def with_lamp(self, name: str, exit_name: str, lit: bool) -> Experiment:
        """Return the experiment with the lamp on exit `exit_name` of analyzer `name` `lit` or dark.

        Darkening one lamp under Watch leaves all the others lit.
        """
        analyzers = self.all(Analyzer)
        keep_watch = self.watch and lit
        if self.watch and not lit:
            every = frozenset(EXITS[self.spin])
            analyzers = {key: replace(device, watch=every) for key, device in analyzers.items()}
        analyzers[name] = replace(analyzers[name], watch=_switched(analyzers[name].watch, exit_name, lit))
        return replace(self, devices={**self.devices, **analyzers}, watch=keep_watch)

    def with_shutter(self, name: str, exit_name: str, closed: bool) -> Experiment:
        """Return the experiment with the shutter on exit `exit_name` of analyzer `name` `closed` or open."""
        blocked = _switched(self.all(Analyzer)[name].blocked, exit_name, closed)
        return self.with_settings(name, blocked=blocked)

    def with_spin(self, spin: str) -> Experiment:
        """Return the experiment for atoms of this `spin`. Spin "1/2" drops the wires on zero exits."""
        if spin == self.spin or spin not in EXITS:
            return replace(self, spin=spin)
        gun = replace(self.gun, state=nearest_state(self.gun.state, spin, self.gun.atoms))
        devices = {**self.devices, self.gun_name: gun}
        if spin == "1/2":
            for name, old in self.all(Analyzer).items():
                watch, blocked = old.watch - {"zero"}, old.blocked - {"zero"}
                devices[name] = replace(old, zero=None, watch=watch, blocked=blocked)
        return replace(self, devices=devices, spin=spin)


def _wings_meet_message(first: Wire, second: Wire) -> str:
    feeders = "" if first.source == second.source else f', from "{first.source}" and "{second.source}"'
    return (
        f'The left and right wings would meet at "{first.target}"{feeders}. '
        "The two atoms of a pair fly apart for good, so give each wing devices of its own."
    )


def _switched(exits: frozenset[str], exit_name: str, on: bool) -> frozenset[str]:
    return exits | {exit_name} if on else exits - {exit_name}
