"""The dial that holds every pointer of a Bell game."""

import pytest
from pygame import FRect

from driver import Driver, screen
from spin_arcade.level.bell.games import CHSH
from spin_arcade.scenes.app import App
from spin_arcade.scenes.bell.dial import turn_dial
from spin_arcade.scenes.bell.symbols import heading
from spin_arcade.scenes.scene import Scene

DIAL = FRect(200, 100, 400, 400)


class DialScene(Scene):
    angles = (0, 0, 0, 0)

    def draw(self, ui):
        self.angles = turn_dial(ui, DIAL, CHSH, self.angles)


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (2, 0, 3, 1)])
def test_stacked_pointers_stay_where_they_were_seen_while_others_are_taken(order):
    app = App(screen())
    app.show(DialScene(app))
    game, wanted = Driver(app), (90, 135, 225, 270)
    seen = [game.point(f"pointer:{slot}") for slot in range(4)]
    for slot in order:
        assert game.point(f"pointer:{slot}").distance_to(seen[slot]) < 1
        game.drag(seen[slot], DIAL.center + heading(wanted[slot]) * 170)
        game.settle()
    assert game.scene.angles == wanted
