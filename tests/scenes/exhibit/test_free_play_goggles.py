"""A visitor has not earned the goggles, so free play says what they show."""

from driver import Driver
from spin_arcade.scenes.exhibit.free_play import FreePlayScene


def test_putting_on_the_goggles_says_that_no_instrument_sees_a_needle():
    game = Driver.game()
    game.app.show(FreePlayScene(game.app))
    game.settle()
    assert "prepared" not in game.notices
    game.click("goggles")
    assert "how each atom was prepared. No real instrument can read that off one atom" in game.notices
