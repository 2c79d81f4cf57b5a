import pytest

from driver import Driver
from spin_arcade.view.input.pads import pad_changed, pad_unplugged


@pytest.fixture
def players():
    driver = Driver.game()
    driver.app.go("rush")
    driver.settle()
    driver.pad("right", "main")
    return driver


def dials(players):
    return [round(game.dial) % 360 for game in players.scene.play.games]


def test_each_stick_points_its_own_dial_and_makes_no_arrows(players):
    players.wait(1)
    players.send(pad_changed(0, (1, 0)), pad_changed(1, (0, 1)))
    assert dials(players) == [90, 180] and players.app.idle_seconds == 0
    players.wait(1)
    players.send(pad_changed(0, (0.1, -0.2)))
    assert dials(players) == [90, 180]
    players.pad("right")
    assert dials(players) == [105, 180]


def test_pulling_a_pad_out_stops_its_dial_and_leaves_the_other_its_side(players):
    players.send(pad_changed(0, buttons=["right"]), pad_changed(1, buttons=["right"]))
    players.wait(0.5)
    left, right = dials(players)
    assert left == right > 15
    players.send(pad_unplugged(0))
    players.wait(0.2)
    assert dials(players)[0] == left != dials(players)[1]
    players.send(pad_changed(1, (-1, 0)), pad_changed(2, (0, 1)))
    assert dials(players) == [180, 270]


def test_the_stick_moves_the_focus_in_a_pause(players):
    players.pad("back")
    players.send(pad_changed(0, (0, 1)))
    assert players.app.ui.focus == "rush:end"
