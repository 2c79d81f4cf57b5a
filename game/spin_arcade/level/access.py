"""What a level lets the player touch. Whatever is on the bench at the start is locked unless it is open."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from itertools import chain
from typing import Any

from ..analysis.titles import device_title
from ..physics.devices import ANGLES, AXES, KINDS, WINGS
from ..physics.errors import InputError, suggestion
from ..physics.experiment import Experiment
from ..physics.pair_states import PAIR_NAMES
from ..physics.states import eigenstate_names
from .changes import REMOVE, changes_between

FIRING_CONTROLS = ("go", "one", "do1000", "do10000", "do")
EDIT_CONTROLS = ("watch", "lamps", "shutters", "spin", "wires", "move", "tidy", "undo")
CONTROLS = (*FIRING_CONTROLS, "reset", "rate", "pause", "goggles", *EDIT_CONTROLS)
INSTRUMENTS = ("arrows", "probe", "paths", "statistics", "sweep", "notebook")
# These show amplitudes, so they are withheld while anything is hidden.
AMPLITUDE_INSTRUMENTS = ("arrows", "probe", "paths")
PARTS = tuple(kind for kind, device in KINDS.items() if device.has_input)
EXIT_KEYS = ("to", "up", "zero", "down", *WINGS)
SETTINGS = ("state", "axis", "time", *ANGLES, *EXIT_KEYS)
_KNOWN_STATES = tuple(dict.fromkeys(("random", *eigenstate_names("1"), *PAIR_NAMES)))


@dataclass(frozen=True, kw_only=True)
class Access:
    """None means "as the level has it", so a step names only what differs.

    `open` holds devices ("turn"), settings ("turn.time") and wired exits ("split.up"). `axes` is one
    list for all devices, or a list for each kind. `states` are all that an open gun may fire. On a
    `bolted` bench, the devices of the start also keep their lamps and shutters, and a counter that one of
    them feeds takes no other wire.
    """

    controls: tuple[str, ...] | None = None
    instruments: tuple[str, ...] | None = None
    open: tuple[str, ...] | None = None
    hidden: tuple[str, ...] | None = None
    parts: dict[str, int] | None = None
    axes: tuple[str, ...] | dict[str, tuple[str, ...]] | None = None
    states: tuple[str, ...] | None = None
    bolted: bool | None = None

    def __post_init__(self) -> None:
        by_kind = self.axes if isinstance(self.axes, dict) else {}
        if not all(by_kind.values()):
            raise InputError('Give each kind of part at least one axis, like analyzer = ["x"].')
        for noun, words, known in (
            ("control", self.controls, CONTROLS),
            ("instrument", self.instruments, INSTRUMENTS),
            ("part", self.parts, PARTS),
            ("part", by_kind, PARTS),
            ("state", self.states, _KNOWN_STATES),
            ("axis", chain(*by_kind.values()) if by_kind else self.axes, AXES),
        ):
            for word in words or ():
                if word not in known:
                    raise InputError(f'There is no {noun} "{word}". {suggestion(word, known)}')

    def over(self, other: Access) -> Access:
        """Returns this access, with whatever it leaves out taken from the `other`."""
        own = {field.name: getattr(self, field.name) for field in fields(self)}
        return replace(other, **{key: value for key, value in own.items() if value is not None})

    def is_open(self, name: str, setting: str) -> bool:
        return bool({name, f"{name}.{setting}"} & set(self.open or ()))

    def axes_for(self, kind: str) -> tuple[str, ...]:
        """Returns the axes that a device of this `kind` may be given."""
        return (self.axes.get(kind) if isinstance(self.axes, dict) else self.axes) or tuple(AXES)

    def may_switch(self, start: Experiment, name: str) -> bool:
        """Returns whether device `name` may have its lamps and shutters switched, if `start` is bolted."""
        return not self.bolted or name not in start.devices or name in (self.open or ())

    def closed_counters(self, start: Experiment) -> frozenset[str]:
        """Returns the counters of `start` that take no further wire, since a bolted device feeds them."""
        fed = {target for name, key, target in start.wires if self.bolted and not self.is_open(name, key)}
        return frozenset(name for name in start.counters if name in fed)

    def forbidden_change(self, start: Experiment, bench: Experiment) -> str | None:
        """Why a player could not have got from `start` to `bench`, or None if they could."""
        for kind, used in parts_added(start, bench).items():
            if used > (offered := (self.parts or {}).get(kind, 0)):
                return f"It adds {used} of the part “{kind}”, and {offered} are on offer."
        for name, settings in changes_between(start, bench).items():
            if refusal := self._change_refusal(start, bench, name, settings):
                return refusal
        closed = self.closed_counters(start)
        for wire in bench.wires:
            if wire.target in closed and wire not in start.wires:
                counter = device_title(bench, str(wire.target))
                return f"It wires into {counter}, which a bolted device feeds and which takes no other wire."
        return None

    def _change_refusal(self, start: Experiment, bench: Experiment, name: str, settings: Any) -> str:
        if isinstance(settings, bool):
            return "" if "watch" in (self.controls or ()) else "It switches Watch, which is not on offer."
        if settings == REMOVE:
            return (
                ""
                if name in (self.open or ())
                else f"It removes {device_title(start, name)}, which is locked."
            )
        key = next((key for key in settings if not self._may_set(start, bench, name, key)), None)
        if key is None:
            return ""
        device, title = bench.devices[name], device_title(bench, name)
        if key == "axis" and (name not in start.devices or self.is_open(name, key)):
            *others, last = (f"“{axis}”" for axis in self.axes_for(device.kind))
            offered = f"{', '.join(others)} or {last}" if others else last
            return (
                f"The {device.kind} {title} has the axis “{device.axis}”, "
                f"which the level does not allow. Use {offered}."
            )
        return f"It changes “{key}” of {title}, which the level does not allow."

    def _may_set(self, start: Experiment, bench: Experiment, name: str, key: str) -> bool:
        controls, old, new = self.controls or (), start.devices.get(name), bench.devices[name]
        if key in ("at", "label"):
            return True
        if key in ("watch", "blocked"):
            return ("lamps" if key == "watch" else "shutters") in controls and self.may_switch(start, name)
        if key in EXIT_KEYS:
            return "wires" in controls and (old is None or not old.target(key) or self.is_open(name, key))
        if key == "axis" and new.axis and new.axis not in self.axes_for(new.kind):
            return False
        if key == "state" and self.states and bench.gun.state not in self.states:
            return False
        owner = "axis" if key in ANGLES else "state" if key == "basis" else key
        return old is None or self.is_open(name, key) or self.is_open(name, owner)


DEFAULT_ACCESS = Access(
    controls=("go", "one", "do1000", "reset"), instruments=(), open=(), hidden=(), parts={}, axes=tuple(AXES)
)
PUZZLE_ACCESS = replace(
    DEFAULT_ACCESS, controls=("go", "one", "do1000", "reset", "wires", "move", "tidy", "undo"), bolted=True
)


def check_places(bench: Experiment, places: Iterable[str]) -> None:
    """Raises InputError unless each of `places` is a device of `bench`, or one of its settings or exits."""
    for name, _, key in (place.partition(".") for place in places):
        if name not in bench.devices:
            raise InputError(f'There is no device "{name}". {suggestion(name, bench.devices)}')
        known = [setting for setting in SETTINGS if hasattr(bench.devices[name], setting)]
        if key and key not in known:
            raise InputError(f'"{name}" has no setting "{key}". {suggestion(key, known)}')


def parts_added(start: Experiment, bench: Experiment) -> Counter[str]:
    """How many devices of each kind `bench` has that `start` did not."""
    return Counter(device.kind for name, device in bench.devices.items() if name not in start.devices)


def parts_used(start: Experiment, experiment: Experiment) -> Counter[str]:
    """How many devices of each kind were added to `start` and wired to the gun of `experiment`."""
    return Counter(
        experiment.devices[name].kind for name in experiment.reachable if name not in start.devices
    )
