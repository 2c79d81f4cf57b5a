"""Gamepads outside any one game. The desktop's are SDL's own virtual devices."""

import ctypes
from pathlib import Path

import pygame
import pytest

from driver import Driver
from spin_arcade.desktop.gamepads import Gamepads
from spin_arcade.desktop.window import next_events
from spin_arcade.view.input.pads import Pads, pad_changed

_UNKNOWN, _GAME_CONTROLLER = 0, 1


def test_a_tilt_makes_one_arrow_which_repeats_until_it_ends():
    pads = Pads()
    tilts = [(0.2, 0), (0.5, 0), (0.7, 0.1), (0.55, 0), (0.7, 0.75)]
    keys = [[key.key for key in pads.read(pad_changed(0, tilt), True)] for tilt in tilts]
    assert keys == [[], [], [pygame.K_RIGHT], [], []]
    assert not pads.repeats(0.3) and [key.key for key in pads.repeats(0.2)] == [pygame.K_RIGHT]
    pads.read(pad_changed(0), True)
    assert not pads.repeats(1)


@pytest.fixture
def sdl(monkeypatch):
    maps = Path("/proc/self/maps")
    if not maps.exists():
        pytest.skip("pygame's copy of SDL is found only on Linux")
    monkeypatch.setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1")
    library = ctypes.CDLL(next(word for word in maps.read_text().split() if "/libSDL2-2" in word))
    library.SDL_JoystickFromInstanceID.restype = ctypes.c_void_p
    yield library
    from pygame._sdl2 import controller

    controller.quit()
    pygame.joystick.quit()


@pytest.mark.parametrize("kind", [_GAME_CONTROLLER, _UNKNOWN])
def test_a_desktop_pad_is_plugged_in_late_used_and_pulled_out(sdl, kind):
    game, gamepads = Driver.game(), Gamepads()
    game.app.go("rush")

    def deliver():
        game.send(*(events := next_events(False, gamepads)))
        return events

    deliver()
    others = len(game.app.ui.pads)
    index = sdl.SDL_JoystickAttachVirtual(kind, 6, 15, 1)
    deliver()
    assert len(game.app.ui.pads) == others + 1
    assert bool(sdl.SDL_IsGameController(index)) == (kind == _GAME_CONTROLLER)
    pad = ctypes.c_void_p(sdl.SDL_JoystickFromInstanceID(sdl.SDL_JoystickGetDeviceInstanceID(index)))
    sdl.SDL_JoystickSetVirtualAxis(pad, 0, 3000)
    assert not deliver()
    sdl.SDL_JoystickSetVirtualButton(pad, 0, 1)
    deliver()
    assert game.scene.playing
    sdl.SDL_JoystickSetVirtualAxis(pad, 0, 30000)
    sdl.SDL_JoystickSetVirtualAxis(pad, 1, 30000)
    deliver()
    assert game.scene.play.game.dial == pytest.approx(135)
    if kind == _GAME_CONTROLLER:
        sdl.SDL_JoystickSetVirtualButton(pad, pygame.CONTROLLER_BUTTON_DPAD_RIGHT, 1)
    else:
        sdl.SDL_JoystickSetVirtualHat(pad, 0, pygame.HAT_RIGHT)
    deliver()
    assert game.scene.play.game.dial == pytest.approx(150)
    sdl.SDL_JoystickDetachVirtual(index)
    deliver()
    assert len(game.app.ui.pads) == others
