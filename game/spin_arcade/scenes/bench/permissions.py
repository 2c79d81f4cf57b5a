"""What the player may do on a bench. The default is the open laboratory."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...level.access import CONTROLS, EDIT_CONTROLS, INSTRUMENTS, PARTS
from ...physics.devices import AXES

# All that changes the bench, with two controls that no level can offer.
EDITING = frozenset({*EDIT_CONTROLS, "zoom", "rename"})
_SWITCH_CONTROLS = {"watch": "lamps", "blocked": "shutters"}


@dataclass(frozen=True)
class Permissions:
    """A setting is a key of the experiment file: state, axis, angle, polar, azimuth, time, watch, blocked."""

    controls: frozenset[str] = EDITING.union(CONTROLS)
    instruments: frozenset[str] = frozenset(INSTRUMENTS)
    parts: Mapping[str, int | None] = field(default_factory=lambda: dict.fromkeys(PARTS))  # None: any number
    axes: tuple[str, ...] = tuple(AXES)
    axes_by_kind: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # in place of `axes`
    states: tuple[str, ...] = ()  # if there are any, the gun fires no others
    given: frozenset[str] = frozenset()  # came with the bench: use up no parts, and cannot be deleted
    locked: frozenset[str] = frozenset()  # no setting changes, except those in open_settings
    open_settings: frozenset[tuple[str, str]] = frozenset()  # (device, setting)
    fixed_wires: frozenset[tuple[str, str]] = frozenset()  # (device, exit)
    closed_counters: frozenset[str] = frozenset()  # take no new wire
    bolted: frozenset[str] = frozenset()  # the player cannot move them
    may_reveal: bool = True

    @property
    def may_build(self) -> bool:
        """Whether the player may add or move devices, and so has a use for selecting several."""
        return bool(self.parts) or "move" in self.controls

    def axes_for(self, kind: str) -> tuple[str, ...]:
        return self.axes_by_kind.get(kind, self.axes)

    def may_set(self, name: str, setting: str) -> bool:
        if setting in _SWITCH_CONTROLS and _SWITCH_CONTROLS[setting] not in self.controls:
            return False
        return (name, setting) in self.open_settings or name not in self.locked

    def may_wire(self, name: str, exit_name: str) -> bool:
        return "wires" in self.controls and (name, exit_name) not in self.fixed_wires

    def may_move(self, name: str) -> bool:
        return "move" in self.controls and name not in self.bolted

    def may_delete(self, name: str) -> bool:
        return bool(self.parts) and name not in self.given | self.locked
