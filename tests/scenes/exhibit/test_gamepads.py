"""The exhibit is played with a gamepad alone."""

import pytest
from pygame import Vector2

from driver import Driver
from spin_arcade.scenes.exhibit.attract import AttractScene
from spin_arcade.scenes.exhibit.challenges import BOMB, CHALLENGES, SPY
from spin_arcade.scenes.exhibit.chooser import ChooserScene
from spin_arcade.scenes.exhibit.team_game import ALICE, BOB
from spin_arcade.view.input.hotspots import neighbour
from spin_arcade.view.input.keys import ARROWS
from spin_arcade.view.input.pads import pad_changed, pad_unplugged
from visitors import Visitor


def choose(visitor, target):
    """Walk the focus to `target` by the shortest way, and press the main button."""
    ui = visitor.app.ui
    if not ui.show_focus or ui.focus not in ui.hotspots:
        visitor.pad("up")
    ways = [(ui.focus, ())]
    for place, keys in ways:
        if place == target:
            visitor.pad(*keys, "main")
            return
        onward = {neighbour(ui.hotspots, place, way): (*keys, key) for key, way in ARROWS.items()}
        ways += [way for way in onward.items() if way[0] not in dict(ways)]
    pytest.fail(f"The arrows do not reach {target}.")


def enter(target):
    visitor = Visitor(seed=1)
    visitor.pad("main")
    choose(visitor, target)
    return visitor


def go_on(visitor):
    visitor.wait_until(lambda: visitor.has("next"))
    visitor.settle()
    visitor.pad("main")


@pytest.mark.parametrize(
    "target",
    [*(f"challenge:{one.name}" for one in CHALLENGES), "choose:team", "choose:rush", "choose:free"],
)
def test_every_game_is_entered_and_left(target):
    visitor = enter(target)
    assert not isinstance(visitor.scene, ChooserScene)
    visitor.pad("back")
    assert isinstance(visitor.scene, ChooserScene)


def test_switches_and_the_knob_win_a_challenge():
    visitor = enter("challenge:peek")
    for switches in (("desk:up", "desk:down"), ("desk:up",)):
        for switch in switches:
            choose(visitor, switch)
        go_on(visitor)
    visitor.pad(*["right"] * 6)
    go_on(visitor)
    visitor.settle()
    choose(visitor, "more")
    assert len(visitor.scene.won) == 1 and isinstance(visitor.scene, ChooserScene)


def test_the_knob_steers_atoms_to_a_win():
    visitor = enter("challenge:steer")
    for notches in (0, 3, 4):
        visitor.pad(*["left"] * 12, *["right"] * notches)
        go_on(visitor)
    assert len(visitor.scene.won) == 1


def test_a_spy_is_called():
    visitor = enter(f"challenge:{SPY.name}")
    simulation = visitor.scene.turn.bench.simulation
    visitor.pad(*["main"] * 8)
    visitor.wait_until(lambda: not simulation.in_flight)
    assert simulation.tally.landed == 8
    choose(visitor, "desk:Spy" if simulation.tally.counts["bottom"] else "desk:All clear")
    assert visitor.scene.attempt.verdict.right


def test_bombs_are_tested():
    visitor = enter(f"challenge:{BOMB.name}")
    visitor.pad(*["right"] * 4)
    while not visitor.has("next"):
        visitor.pad("up", "main")
        visitor.wait_until(lambda: visitor.has("desk:fire") or visitor.has("next"))
    assert {test.laps for test in visitor.scene.squad.tests} == {20}


def test_free_play_meets_a_dare():
    visitor = enter("choose:free")
    choose(visitor, "starter:two-roads")
    choose(visitor, "watch")
    assert visitor.bench.experiment.watch and visitor.scene.starter == "two-roads"


def test_two_pads_team_up_and_each_keeps_its_side():
    visitor = enter("choose:team")
    game = visitor.scene.game
    visitor.pad("up", device=7)
    assert game.joined
    for device, player in ((0, ALICE), (7, BOB)):
        before = list(game.orders)
        visitor.pad("down", device=device)
        assert [slot for slot, order in enumerate(game.orders) if order != before[slot]] == [
            game.rules.slot(player, 1)
        ]
        visitor.send(pad_unplugged(device))


def test_a_pad_presses_leave_and_a_stray_tilt_does_not():
    visitor = enter("choose:team")
    game = visitor.scene.game
    visitor.settle()
    visitor.pad("up", "right", "main", device=7)
    assert not game.joined and not game.round
    visitor.pad("up", "right", "down", "main", device=7)
    assert game.joined and game.round


def test_a_pad_enters_the_pin():
    visitor = enter("choose:rush")
    visitor.key("ctrl+shift+q")
    visitor.settle()
    for key in ("1", "5", "erase", "9", "9", "3"):
        choose(visitor, f"pin:{key}")
    visitor.settle()
    assert visitor.has("organiser:quit")


def test_team_up_is_won():
    visitor = enter("choose:team")
    for _ in range(60):
        if isinstance(visitor.scene, ChooserScene):
            break
        game = visitor.scene.game
        if not (game.long_run or game.at_best):
            visitor.pad("up" if game.helpful_slot == game.rules.slot(ALICE, 0) else "down")
        else:
            go_on(visitor)
            visitor.wait_until(lambda: visitor.has("next") or isinstance(visitor.scene, ChooserScene))
    assert isinstance(visitor.scene, ChooserScene) and len(visitor.scene.won) == 1


def test_rush_is_played_signed_and_left():
    visitor = enter("choose:rush")
    visitor.pad("main")
    rush, game = visitor.scene, visitor.scene.play.game
    while not game.score:
        stick = Vector2(0, -1).rotate(game.coming[0].best_dial if game.coming else 0)
        visitor.send(pad_changed(0, tuple(stick)), seconds=0.1)
    visitor.pad("back")
    choose(visitor, "rush:end")
    visitor.wait(3.2)
    visitor.pad("main", "main", "main")
    for key in ("erase", "B", "K"):
        choose(visitor, f"initials:{key}")
    visitor.pad("main")
    assert [(score.initials, score.points) for score in rush.scores.value] == [("ABK", game.score)]
    visitor.pad("back")
    assert isinstance(visitor.scene, ChooserScene)


def test_any_button_starts_a_visit_and_the_stick_keeps_it_going():
    visitor = Visitor(seed=1, idle_limit=6)
    visitor.pad("3")
    for step in range(8):
        visitor.send(pad_changed(0, (0.4 + step / 100, 0)), seconds=1)
    assert isinstance(visitor.scene, ChooserScene) and not visitor.app.overlays
    visitor.wait(6.5)
    assert isinstance(visitor.scene, AttractScene)


def test_pads_follow_the_game_into_the_exhibit_and_back():
    game = Driver.player()
    game.send(pad_changed(0), pad_changed(1))
    game.settle()
    for target in ("menu:teachers", "popup:exhibit", "exhibit:start"):
        choose(game, target)
        game.settle()
    game.app = game.app.next_app()
    assert game.app.restricted and len(game.app.ui.pads) == 2
    game.send(pad_unplugged(0))
    game.key("ctrl+shift+q", *"1993")
    game.click("organiser:quit")
    game.app = game.app.next_app()
    assert not game.app.restricted and len(game.app.ui.pads) == 1
