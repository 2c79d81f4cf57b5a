"""The exhibit is played with what a gamepad sends: the arrows, Return and Escape."""

import pytest

from spin_arcade.scenes.exhibit.challenges import BOMB, CHALLENGES, SPY
from spin_arcade.scenes.exhibit.chooser import ChooserScene
from spin_arcade.view.input.hotspots import neighbour
from spin_arcade.view.input.keys import ARROWS
from visitors import Visitor


def choose(visitor, target):
    """Walk the focus to `target` by the shortest way, and press Return."""
    ui = visitor.app.ui
    if not ui.show_focus or ui.focus not in ui.hotspots:
        visitor.key("up")
    ways = [(ui.focus, ())]
    for place, keys in ways:
        if place == target:
            visitor.key(*keys, "return")
            return
        onward = {neighbour(ui.hotspots, place, way): (*keys, key) for key, way in ARROWS.items()}
        ways += [way for way in onward.items() if way[0] not in dict(ways)]
    pytest.fail(f"The arrows do not reach {target}.")


def enter(target):
    visitor = Visitor(seed=1)
    visitor.key("return")
    choose(visitor, target)
    return visitor


def go_on(visitor):
    visitor.wait_until(lambda: visitor.has("next"))
    visitor.settle()
    visitor.key("return")


@pytest.mark.parametrize(
    "target",
    [*(f"challenge:{one.name}" for one in CHALLENGES), "choose:team", "choose:rush", "choose:free"],
)
def test_every_game_is_entered_and_left(target):
    visitor = enter(target)
    assert not isinstance(visitor.scene, ChooserScene)
    visitor.key("escape")
    assert isinstance(visitor.scene, ChooserScene)


def test_switches_and_the_knob_win_a_challenge():
    visitor = enter("challenge:peek")
    for switches in (("desk:up", "desk:down"), ("desk:up",)):
        for switch in switches:
            choose(visitor, switch)
        go_on(visitor)
    visitor.key(*["right"] * 6)
    go_on(visitor)
    visitor.settle()
    choose(visitor, "more")
    assert len(visitor.scene.won) == 1 and isinstance(visitor.scene, ChooserScene)


def test_a_spy_is_called():
    visitor = enter(f"challenge:{SPY.name}")
    simulation = visitor.scene.turn.bench.simulation
    visitor.key(*["return"] * 8)
    visitor.wait_until(lambda: not simulation.in_flight)
    assert simulation.tally.landed == 8
    choose(visitor, "desk:Spy" if simulation.tally.counts["bottom"] else "desk:All clear")
    assert visitor.scene.attempt.verdict.right


def test_bombs_are_tested():
    visitor = enter(f"challenge:{BOMB.name}")
    visitor.key(*["right"] * 4)
    while not visitor.has("next"):
        visitor.key("up", "return")
        visitor.wait_until(lambda: visitor.has("desk:fire") or visitor.has("next"))
    assert {test.laps for test in visitor.scene.squad.tests} == {20}


def test_free_play_meets_a_dare():
    visitor = enter("choose:free")
    choose(visitor, "starter:two-roads")
    choose(visitor, "watch")
    assert visitor.bench.experiment.watch and visitor.scene.starter == "two-roads"
