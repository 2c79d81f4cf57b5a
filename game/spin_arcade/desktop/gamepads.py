"""Opens gamepads as they are plugged in, and turns SDL's events about them into the game's."""

from contextlib import suppress
from dataclasses import dataclass, field

import pygame
from pygame import Vector2
from pygame.event import Event

from ..view.input.keys import ARROWS
from ..view.input.pads import DEAD_ZONE, pad_changed, pad_unplugged

_FULL_TILT = 32768
# SDL numbers the buttons of the pads that it knows alike. Of another's, only the first two mean anything.
_BUTTONS = {
    pygame.CONTROLLER_BUTTON_A: "main",
    pygame.CONTROLLER_BUTTON_B: "back",
    pygame.CONTROLLER_BUTTON_START: "start",
    pygame.CONTROLLER_BUTTON_DPAD_LEFT: "left",
    pygame.CONTROLLER_BUTTON_DPAD_RIGHT: "right",
    pygame.CONTROLLER_BUTTON_DPAD_UP: "up",
    pygame.CONTROLLER_BUTTON_DPAD_DOWN: "down",
}
_UNKNOWN_PAD_BUTTONS = {0: "main", 1: "back"}
_CONTROLLER_INPUT = (pygame.CONTROLLERAXISMOTION, pygame.CONTROLLERBUTTONDOWN, pygame.CONTROLLERBUTTONUP)
_JOYSTICK_INPUT = (pygame.JOYAXISMOTION, pygame.JOYBUTTONDOWN, pygame.JOYBUTTONUP, pygame.JOYHATMOTION)


@dataclass
class _Device:
    """SDL reports on it for as long as its `handles` live. It has a layout for a `known` one."""

    handles: list[object]
    known: bool
    stick: Vector2 = field(default_factory=Vector2)
    buttons: set[str] = field(default_factory=set)

    @property
    def state(self) -> tuple[tuple[float, float], frozenset[str]]:
        tilted = self.stick.length() > DEAD_ZONE
        return (self.stick.x, self.stick.y) if tilted else (0, 0), frozenset(self.buttons)

    def read(self, event: Event) -> None:
        if event.type in (pygame.CONTROLLERAXISMOTION, pygame.JOYAXISMOTION):
            if event.axis < 2:
                self.stick[event.axis] = event.value / (_FULL_TILT if self.known else 1)
        elif event.type == pygame.JOYHATMOTION:
            hat = Vector2(event.value[0], -event.value[1])
            self.buttons -= set(ARROWS)
            self.buttons |= {arrow for arrow, way in ARROWS.items() if hat.dot(way) > 0}
        else:
            name = (_BUTTONS if self.known else _UNKNOWN_PAD_BUTTONS).get(event.button, str(event.button))
            is_down = event.type in (pygame.CONTROLLERBUTTONDOWN, pygame.JOYBUTTONDOWN)
            (self.buttons.add if is_down else self.buttons.discard)(name)


class Gamepads:
    """Making one starts SDL's search for gamepads. Where that fails, the game goes on without them."""

    def __init__(self) -> None:
        # Imported only now, which keeps the start quick.
        from pygame._sdl2 import controller

        self._controller = controller
        self._devices: dict[int, _Device] = {}
        with suppress(pygame.error):
            pygame.joystick.init()
            controller.init()

    def translate(self, events: list[Event]) -> list[Event]:
        """Returns `events` with the game's reports in place of SDL's. A resting stick's tremor makes none."""
        translated = []
        for event in events:
            if event.type == pygame.JOYDEVICEADDED:
                with suppress(pygame.error):  # It has been pulled out again.
                    translated.append(pad_changed(self._open(event.device_index)))
            elif event.type == pygame.JOYDEVICEREMOVED:
                self._devices.pop(event.instance_id, None)
                translated.append(pad_unplugged(event.instance_id))
            elif event.type not in (*_CONTROLLER_INPUT, *_JOYSTICK_INPUT):
                translated.append(event)
            # SDL reports a known pad's input in both forms.
            elif (pad := self._devices.get(event.instance_id)) and pad.known == (
                event.type in _CONTROLLER_INPUT
            ):
                before = pad.state
                pad.read(event)
                if pad.state != before:
                    translated.append(pad_changed(event.instance_id, *pad.state))
        return translated

    def _open(self, index: int) -> int:
        joystick = pygame.joystick.Joystick(index)
        known = self._controller.is_controller(index)
        handles: list[object] = [joystick, self._controller.Controller(index)] if known else [joystick]
        self._devices[joystick.get_instance_id()] = _Device(handles, known)
        return joystick.get_instance_id()
