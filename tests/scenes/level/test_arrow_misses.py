"""A wrong arrow is answered in terms of what is on the screen."""

import pytest
from pygame import Vector2

from campaign_levels import entry
from driver import Driver
from panels import words


def answered(name, degrees):
    game = Driver.game(entry(name).path)
    game.wait(0.2)
    game.bench.simulation.fire_one()
    game.wait(6)
    game.scene.sheet.arrows[0] = degrees
    game.click("submit")
    game.wait(0.2)
    return game


def test_a_miss_selects_the_arrow_that_it_names_and_then_lets_go():
    game = answered("four-suspects", 30)
    sheet = game.scene.sheet
    assert "The one at 260°" in words(game) and sheet.arrows[sheet.selected_arrow] == 260
    tip = game.point("arrow") + Vector2(0, -80).rotate(30)
    game.drag(tip, tip + Vector2(1, 0))
    game.wait(0.2)
    assert sheet.selected_arrow == 0


@pytest.mark.parametrize("degrees", [30, 60, 120, 330])
def test_matching_a_counter_that_includes_the_lost_atoms_is_explained(degrees):
    assert "half never reach X" in words(answered("where-is-y", degrees))
