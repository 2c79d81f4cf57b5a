"""Starting the exhibit from the title screen, and coming back."""

import pytest

from driver import Driver
from spin_arcade.scenes.exhibit.attract import AttractScene
from spin_arcade.scenes.menu import MenuScene
from visitors import ANYWHERE, words_on_screen


def press(game, *targets):
    """As a host does, run whichever app is next."""
    for target in targets:
        game.settle()
        game.click(target)
        game.app = game.app.next_app()
    game.send()


@pytest.mark.parametrize("pin", ["1993", "4821"])
def test_the_way_out_is_explained_first_and_leads_back_to_the_game(pin):
    game = Driver.player()
    ordinary = game.app
    press(game, "menu:teachers", "popup:exhibit")
    if pin != "1993":
        press(game, "exhibit:pin", "pin:4")
        assert not game.has("exhibit:start")
        game.key(*pin[1:])
    words = " ".join(words_on_screen(game))
    assert "top right corner" in words and " ".join(pin) in words
    press(game, "exhibit:start")
    assert isinstance(game.scene, AttractScene) and game.app.restricted and game.app.fullscreen
    press(game, ANYWHERE, "choose:rush")
    assert game.scene.keeps_screen_awake
    game.key("ctrl+shift+q", *pin)
    press(game, "organiser:quit")
    assert game.app is ordinary and ordinary.running and not ordinary.fullscreen
    assert isinstance(game.scene, MenuScene) and not ordinary.overlays
