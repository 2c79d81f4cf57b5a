"""The places behind the chapters: distinct, quiet, and painted once."""

from itertools import combinations

import numpy as np
import pygame
import pytest

from campaign_levels import entry
from driver import Driver
from spin_arcade.view import scenery
from spin_arcade.view.scenery import BACKDROPS, COLORS, backlight, ink, with_scenery
from spin_arcade.view.theme import THEMES


def luminance(colors):
    parts = np.asarray(colors) / 255
    linear = np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4)
    return linear @ (0.2126, 0.7152, 0.0722) + 0.05


def pixels(theme, color, backdrop, size=(320, 240)):
    return pygame.surfarray.array3d(backlight(size, with_scenery(theme, color, backdrop)))


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
@pytest.mark.parametrize("backdrop", BACKDROPS)
def test_text_and_wires_stand_out_from_every_pixel_of_a_place(theme, backdrop):
    for color in COLORS:
        ground = luminance(pixels(theme, color, backdrop))
        texts = (theme.text, theme.muted, theme.gold, theme.accent, theme.bad, ink(theme, color))
        for mark, least in (*((text, 4.5) for text in texts), (theme.wire, 3)):
            ratios = luminance(mark) / ground
            assert (ratios if theme.dark else 1 / ratios).min() >= least, (color, mark)


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
@pytest.mark.parametrize("size", [(320, 240), (195, 422), (860, 240)])
def test_no_two_places_look_alike_even_in_one_colour(theme, size):
    pictures = [pixels(theme, "sky", backdrop, size).astype(int) for backdrop in BACKDROPS]
    for one, other in combinations(pictures, 2):
        assert (abs(one - other).max(axis=2) > 3).mean() > 0.02


def test_a_place_is_painted_once_and_kept(monkeypatch):
    painted, paint = [], scenery.PLACES["stars"]
    monkeypatch.setitem(scenery.PLACES, "stars", lambda brush: painted.append(paint(brush)))
    backlight.cache_clear()
    game = Driver.game(entry("four-friends").path)
    for target in ("hint", "tray:analyzer", "submit", "submit"):
        game.click(target)
        for _ in range(5):
            game.picture()
    assert len(painted) == 1
