"""What a level lets the player touch. Whatever is on the bench at the start is locked unless it is open."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, fields, replace

from ..physics.devices import ANGLES, AXES, KINDS
from ..physics.errors import InputError, suggestion
from ..physics.experiment import Experiment
from .changes import REMOVE, changes_between, name_of

FIRING = ("go", "one", "do1000", "do10000", "do")
EDIT_CONTROLS = ("watch", "lamps", "shutters", "spin", "wires", "move", "tidy", "undo")
CONTROLS = (*FIRING, "reset", "rate", "pause", *EDIT_CONTROLS)
INSTRUMENTS = ("arrows", "probe", "paths", "statistics", "sweep", "notebook")
# These show amplitudes, so they are withheld while anything is hidden.
REVEALING = ("arrows", "probe", "paths")
PARTS = tuple(kind for kind, device in KINDS.items() if device.has_input)
EXIT_KEYS = ("to", "up", "zero", "down")
SETTINGS = ("state", "axis", "time", *ANGLES, *EXIT_KEYS)


@dataclass(frozen=True, kw_only=True)
class Access:
    """None means "as the level has it", so a step names only what differs.

    `open` holds devices ("turn"), settings ("turn.time") and wired exits ("split.up").
    """

    controls: tuple[str, ...] | None = None
    instruments: tuple[str, ...] | None = None
    open: tuple[str, ...] | None = None
    hidden: tuple[str, ...] | None = None
    parts: dict[str, int] | None = None
    axes: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        for noun, words, known in (
            ("control", self.controls, CONTROLS),
            ("instrument", self.instruments, INSTRUMENTS),
            ("part", self.parts, PARTS),
            ("axis", self.axes, AXES),
        ):
            for word in words or ():
                if word not in known:
                    raise InputError(f'There is no {noun} "{word}". {suggestion(word, known)}')

    def over(self, other: Access) -> Access:
        own = {field.name: getattr(self, field.name) for field in fields(self)}
        return replace(other, **{key: value for key, value in own.items() if value is not None})

    def is_open(self, name: str, setting: str) -> bool:
        return bool({name, f"{name}.{setting}"} & set(self.open or ()))

    def breach(self, start: Experiment, bench: Experiment) -> str | None:
        """Why a player could not have got from `start` to `bench`, or None if they could."""
        for kind, used in parts_added(start, bench).items():
            if used > (offered := (self.parts or {}).get(kind, 0)):
                return f"It adds {used} of the part “{kind}”, and {offered} are on offer."
        for name, settings in changes_between(start, bench).items():
            if isinstance(settings, bool):
                if "watch" not in (self.controls or ()):
                    return "It switches Watch, which is not on offer."
            elif settings == REMOVE:
                if name not in (self.open or ()):
                    return f"It removes {name_of(start, name)}, which is locked."
            else:
                for key in settings:
                    if not self._may_set(start, bench, name, key):
                        return (
                            f"It changes “{key}” of {name_of(bench, name)}, which the level does not allow."
                        )
        return None

    def _may_set(self, start: Experiment, bench: Experiment, name: str, key: str) -> bool:
        controls, old, new = self.controls or (), start.devices.get(name), bench.devices[name]
        if key in ("at", "label"):
            return True
        if key in ("watch", "blocked"):
            return ("lamps" if key == "watch" else "shutters") in controls
        if key in EXIT_KEYS:
            return "wires" in controls and (old is None or not old.target(key) or self.is_open(name, key))
        if key == "axis" and new.axis and new.axis not in (self.axes or AXES):
            return False
        owner = "axis" if key in ANGLES else "state" if key == "basis" else key
        return old is None or self.is_open(name, key) or self.is_open(name, owner)


DEFAULT_ACCESS = Access(
    controls=("go", "one", "do1000", "reset"), instruments=(), open=(), hidden=(), parts={}, axes=tuple(AXES)
)


def parts_added(start: Experiment, bench: Experiment) -> Counter[str]:
    """How many devices of each kind `bench` has that `start` did not."""
    return Counter(device.kind for name, device in bench.devices.items() if name not in start.devices)
