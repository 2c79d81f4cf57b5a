"""Windows takes eight seconds to refuse a missing sound device, so the game must not ask for one."""

import pygame
import pytest
from pygame._sdl2 import audio

from spin_arcade.view import sound


@pytest.fixture(autouse=True)
def windows(monkeypatch):
    monkeypatch.setattr("spin_arcade.desktop.host.ON_WINDOWS", True)
    pygame.mixer.quit()


def test_with_no_device_listed_none_is_opened(monkeypatch):
    monkeypatch.setattr(audio, "get_audio_device_names", lambda capture: [])
    monkeypatch.setattr(pygame.mixer, "init", lambda *_, **__: pytest.fail("The device was opened."))
    sound.Sound().play("win")


def test_a_listed_device_is_played():
    sound.Sound().play("win")
    assert pygame.mixer.get_busy()


def test_a_driver_that_does_not_start_leaves_the_game_silent(monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-such")
    sound.Sound().play("win")
    assert pygame.mixer.get_init() is None
