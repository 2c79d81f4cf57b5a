"""The connected gamepads. A host reports each one's state, and its presses become key presses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

import pygame
from pygame import Vector2
from pygame.event import Event

from .keys import ARROWS

PAD_CHANGED, PAD_UNPLUGGED = pygame.USEREVENT + 1, pygame.USEREVENT + 2
DEAD_ZONE = 0.35
# The stick makes an arrow beyond this, and keeps it until the dead zone, so that a tremor makes no second.
_ARROW_TILT = 0.6
_REPEAT_DELAY, _REPEAT_SECONDS = 0.4, 0.12
_KEYS = {
    **{"left": pygame.K_LEFT, "right": pygame.K_RIGHT, "up": pygame.K_UP, "down": pygame.K_DOWN},
    **{"main": pygame.K_RETURN, "start": pygame.K_RETURN, "back": pygame.K_ESCAPE},
}


def pad_changed(device: int, stick: tuple[float, float] = (0, 0), buttons: Iterable[str] = ()) -> Event:
    """The state of a `device`, whose first report plugs it in. The `stick` runs from -1 to 1, with y down.

    The `buttons` that are down are the four arrows, "main", "start" and "back". Any other is just a press.
    """
    return Event(PAD_CHANGED, device=device, stick=stick, buttons=frozenset(buttons))


def pad_unplugged(device: int) -> Event:
    return Event(PAD_UNPLUGGED, device=device)


@dataclass
class Pad:
    """`index` is its player's number, from 0. `stick` is zero inside the dead zone."""

    index: int
    stick: Vector2 = field(default_factory=Vector2)
    buttons: frozenset[str] = frozenset()
    stick_arrow: str = ""
    repeating: str = ""  # the arrow that was pressed last, while it is held
    seconds_to_repeat: float = 0.0

    def tilt(self, stick: Vector2) -> bool:
        """Move the stick. Returns whether that makes a new `stick_arrow`."""
        self.stick = stick if stick.length() > DEAD_ZONE else Vector2()
        if self.stick_arrow and stick.dot(ARROWS[self.stick_arrow]) > DEAD_ZONE:
            return False
        nearest = max(ARROWS, key=lambda arrow: stick.dot(ARROWS[arrow]))
        self.stick_arrow = nearest if stick.dot(ARROWS[nearest]) > _ARROW_TILT else ""
        return bool(self.stick_arrow)

    def key_event(self, button: str, repeated: bool = False) -> Event:
        key = _KEYS.get(button, pygame.K_UNKNOWN)
        return Event(pygame.KEYDOWN, key=key, mod=0, pad_index=self.index, pad_repeated=repeated)


class Pads:
    """The gamepads in order. Each keeps its index when another is pulled out, until `renumber`."""

    def __init__(self) -> None:
        self._by_device: dict[int, Pad] = {}

    def __iter__(self) -> Iterator[Pad]:
        return iter(sorted(self._by_device.values(), key=lambda pad: pad.index))

    def __len__(self) -> int:
        return len(self._by_device)

    def at(self, index: int) -> Pad | None:
        return next((pad for pad in self if pad.index == index), None)

    def renumber(self) -> None:
        """Close the gaps that unplugged pads have left."""
        for index, pad in enumerate(self):
            pad.index = index

    def read(self, event: Event, stick_makes_arrows: bool) -> list[Event]:
        """Take in a host's report. Returns the key presses that it makes."""
        if event.type == PAD_UNPLUGGED:
            self._by_device.pop(event.device, None)
            return []
        if event.device not in self._by_device:
            self._by_device[event.device] = Pad(next(index for index in count() if not self.at(index)))
        pad = self._by_device[event.device]
        pressed, pad.buttons = sorted(event.buttons - pad.buttons), event.buttons
        if pad.tilt(Vector2(event.stick)) and stick_makes_arrows:
            pressed.append(pad.stick_arrow)
        if pressed:
            pad.repeating = pressed[-1] if pressed[-1] in ARROWS else ""
            pad.seconds_to_repeat = _REPEAT_DELAY
        elif pad.repeating not in (*pad.buttons, pad.stick_arrow):
            pad.repeating = ""
        return [pad.key_event(button) for button in pressed]

    def repeats(self, seconds: float) -> list[Event]:
        """Let `seconds` pass. Returns the presses that held arrows repeat."""
        presses = []
        for pad in self:
            pad.seconds_to_repeat -= seconds
            if pad.repeating and pad.seconds_to_repeat <= 0:
                pad.seconds_to_repeat = _REPEAT_SECONDS
                presses.append(pad.key_event(pad.repeating, repeated=True))
        return presses
