import random

import pytest
from pygame import FRect

from driver import Driver
from monkey.starts import STARTS
from spin_arcade.lecture.deck_file import built_in_decks
from spin_arcade.scenes.scene import Scene
from spin_arcade.view.widgets import button


def opened(name, size):
    game = Driver.game(size=size)
    STARTS[name](game, random.Random(1))
    game.settle()
    return game


def controls(game):
    return [spot for spot in game.app.ui.hotspots.values() if spot.focusable and spot.pointable]


def out_of_reach(game):
    """The controls that Tab never comes to, or that vanish on the way. Those that Tab calls up count too."""
    seen, vanished, reached = {spot.id for spot in controls(game)}, set(), []
    while reached.count(game.app.ui.focus) < 3 and len(reached) < 500:
        game.key("tab")
        showing = {spot.id for spot in controls(game)}
        vanished |= seen - showing
        seen |= showing
        reached.append(game.app.ui.focus)
    assert seen
    return vanished | (seen - set(reached))


@pytest.mark.parametrize("size", [(1024, 768), (3840, 2160)])
@pytest.mark.parametrize("name", STARTS)
def test_every_control_is_large_enough_to_touch_and_not_cut_off_at_the_sides(name, size):
    game = opened(name, size)
    screen, spots = game.app.ui.rect, controls(game)
    # A lecture shows its tools, and the exhibit its choices, only after a key.
    game.key("tab")
    game.settle()
    assert controls(game)
    for spot in spots + controls(game):
        assert min(spot.rect.size) > 43.9, (spot.id, spot.rect)
        assert screen.left <= spot.rect.left < spot.rect.right <= screen.right, spot.id


@pytest.mark.parametrize("name", STARTS)
def test_tab_reaches_every_control(name):
    game = opened(name, (1024, 768))
    if name == "kiosk":
        game.key("space")
    assert not out_of_reach(game)


def test_a_control_that_vanishes_under_the_keyboard_is_not_excused():
    class Shy(Scene):
        def draw(self, ui):
            button(ui, "steady", FRect(0, 0, 99, 44), "Steady")
            if not ui.show_focus:
                button(ui, "shy", FRect(0, 50, 99, 44), "Shy")

    game = Driver.game()
    game.app.show(Shy(game.app))
    game.send()
    assert out_of_reach(game) == {"shy"}


def test_a_poll_shows_which_choice_has_the_focus():
    game = Driver.game(built_in_decks()[0])
    while not game.has("choice:1"):
        assert not game.scene.finished
        game.key("page down")
    game.app.ui.move_focus("choice:2")
    game.key("shift+tab")
    beside = game.app.ui.hotspots["choice:1"].rect.move(-3, 0).midleft
    assert (
        game.picture().get_at([round(at * game.app.ui.scale) for at in beside])[:3] == game.app.ui.theme.text
    )
