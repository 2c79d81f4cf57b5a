import numpy as np
import pygame
import pytest

from spin_arcade.view.bench.effects import Pulse
from spin_arcade.view.sound import Sound, waveform
from spin_arcade.view.theme import THEMES


def contrast(*colors):
    levels = np.array(colors) / 255
    linear = np.where(levels <= 0.04045, levels / 12.92, ((levels + 0.055) / 1.055) ** 2.4)
    dark, light = sorted(linear @ (0.2126, 0.7152, 0.0722))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_text_contrast_is_at_least_four_and_a_half(theme):
    for ink in (theme.text, theme.muted, theme.accent, theme.gold, theme.bad, *theme.axes.values()):
        for ground in (theme.background, theme.backlight, theme.bar, theme.panel, theme.raised):
            assert contrast(ink, ground) >= 4.5, (ink, ground)
    assert contrast(theme.on_accent, theme.accent) >= 4.5


def test_a_lamp_hit_ten_times_a_second_glows_steadily():
    pulse, glows = Pulse(), []
    for frame in range(240):
        pulse.fade(1 / 60)
        if frame % 6 == 0:
            pulse.hit()
        glows.append(pulse.glow)
    assert min(glows[120:]) == max(glows[120:]) > 0.5


def test_five_notes_up_the_scale_is_an_octave():
    low, high = (np.abs(np.fft.rfft(waveform("count", note))).argmax() for note in (0, 5))
    assert high / low == pytest.approx(2, rel=0.02)


def test_a_missing_sound_device_is_no_error(monkeypatch):
    pygame.mixer.quit()
    monkeypatch.setenv("SDL_AUDIODRIVER", "none-such")
    Sound().play("win")
    assert pygame.mixer.get_init() is None
