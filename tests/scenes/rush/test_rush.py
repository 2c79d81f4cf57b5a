import shutil
from pathlib import Path

import pygame
import pytest
from pygame.event import Event

from driver import Driver
from spin_arcade.arcade.rush.measuring import turn_between
from spin_arcade.arcade.rush.scores import PLACES, Score, open_scores
from spin_arcade.arcade.rush.waves import WAVES
from spin_arcade.scenes.menu import MenuScene
from spin_arcade.scenes.rush_board import jar_of
from spin_arcade.scenes.rush_demo import RushDemo
from spin_arcade.view.rush.aim_plot import binned
from spin_arcade.view.rush.field import field_of, toward
from spin_arcade.view.words import count_text


@pytest.fixture
def player():
    driver = Driver.game()
    driver.app.go("rush")
    driver.settle()
    return driver


def start(player):
    player.click("rush:start")
    return player.scene.play.game


def on_dial(player, bearing, side=0):
    return field_of(*player.app.ui.hotspots[f"rush:dial:{side}"].rect).dial + toward(bearing, 100)


def aim_well(player, game):
    """A tenth of a second of play with the mouse."""
    place = on_dial(player, game.coming[0].best_dial if game.coming else 0)
    player.send(Event(pygame.MOUSEMOTION, pos=tuple(place * player.app.ui.scale)), seconds=0.1)


def give_up(player):
    player.click("rush:pause")
    player.click("rush:end")
    player.wait(3.2)


def score_and_give_up(player):
    game = start(player)
    while not game.score:
        aim_well(player, game)
    give_up(player)
    return game


def test_a_whole_game_with_the_mouse_ends_in_the_plot_and_the_high_scores(player, words):
    game = start(player)
    while not game.over:
        aim_well(player, game)
        if round(game.clock * 10) % 70 == 30:
            player.picture()
    assert {wave.line for wave in WAVES} | {f"Watch first. {wave.line}" for wave in WAVES} <= set(words)
    assert game.multiplier == 8 and all(result.hit or result.forgiven for result in game.results)
    player.wait(3.2)
    player.picture()
    assert {count_text(game.score), "cos²(angle / 2)"} <= set(words)
    player.key("return")
    assert not player.has("rush:save")
    player.key("m", "1", "b", "c", "d", "return")
    assert open_scores(pytest.fail).value == (Score("MBC", game.score, 1),)
    assert not player.app.sound.muted
    assert player.has("rush:start")


def test_the_plot_groups_atoms_by_angle():
    assert binned([(88, True), (4, True), (92, False), (180, False)]) == [
        (4, 1, 1),
        (90, 0.5, 2),
        (180, 0, 1),
    ]


def test_the_dial_follows_each_control_within_the_same_frame(player):
    game = start(player)
    player.move(on_dial(player, 123))
    assert game.dial == pytest.approx(123)
    finger = tuple(on_dial(player, 300) * player.app.ui.scale)
    player.send(Event(pygame.MOUSEBUTTONDOWN, pos=finger, button=1, touch=True))
    assert game.dial == pytest.approx(300)
    player.send(Event(pygame.MOUSEWHEEL, x=0, y=2))
    assert game.dial == pytest.approx(270)
    player.key("right", "right", "left")
    player.wait(1)
    assert game.dial == pytest.approx(285)


def test_a_held_key_keeps_turning_until_it_is_let_go(player):
    game = start(player)
    key, before = {"key": pygame.K_RIGHT, "scancode": pygame.KSCAN_RIGHT, "mod": 0}, game.dial
    player.send(Event(pygame.KEYDOWN, **key))
    player.wait(0.3)
    player.send(Event(pygame.KEYUP, **key))
    player.wait(1)
    assert 70 < turn_between(before, game.dial) < 90


def test_a_streak_builds_the_tune_and_a_full_jar_bursts(player, monkeypatch):
    game, heard = start(player), {}
    monkeypatch.setattr(player.app.sound, "play", lambda name, note=0: heard.setdefault(name, game.streak))
    while "burst" not in heard and not game.over:
        before = jar_of(game).atoms
        aim_well(player, game)
    assert [heard[name] for name in ("pluck", "bass", "harmony", "drum", "bell")] == [1, 5, 15, 25, 35]
    assert (before, jar_of(game).atoms) == (39, 0)


def test_two_players_share_a_seed_and_sign_in_turn(player, words):
    player.click("rush:two")
    left, right = player.scene.play.games
    assert left.coming == right.coming
    player.click(on_dial(player, 90, side=1))
    player.click(on_dial(player, 90, side=0))
    player.key("a", "right", "right")
    assert (left.dial, right.dial) == pytest.approx((75, 120))
    while left.clock < 20:
        aim_well(player, left)
    give_up(player)
    player.picture()
    assert left.score > right.score > 0 and "Left player wins!" in words
    player.key("return", "l", "return", "r", "return")
    assert open_scores(pytest.fail).value == (Score("L", left.score, 1), Score("R", right.score, 1))


def test_a_finger_that_is_still_turning_does_not_skip_the_ending(player):
    spot = player.point("rush:start") + (0, 30)
    game = start(player)
    while not game.score:
        aim_well(player, game)
    game.give_up()
    for _ in range(5):
        player.wait(0.5)
        player.click(spot)
    player.wait(0.8)
    assert player.scene.play.game is game and player.has("rush:sign")
    player.click(spot)
    assert not player.has("rush:sign")


def test_escape_pauses_and_loses_nothing(player):
    game = start(player)
    player.wait(2)
    player.key("escape")
    before = game.clock, game.dial
    player.move((300, 100))
    player.wait(3)
    assert (game.clock, game.dial) == before
    player.key("escape")
    player.wait(1)
    assert game.clock == pytest.approx(before[0] + 1, abs=0.1)


def test_earlier_scores_are_on_view_only_for_those_who_have_some(player, home, words):
    assert not player.has("rush:earlier")
    home.mkdir(exist_ok=True)
    shutil.copy(Path(__file__).parents[2] / "fixtures/format-1/rush-scores.json", home)
    player.app.go("rush")
    player.picture()
    assert "ABC" not in words
    player.click("rush:earlier")
    player.picture()
    assert {"Earlier scores", "ABC", count_text(21400), "XY", "950"} <= set(words)


def test_the_demo_plays_well_and_starts_again(player):
    demo = RushDemo(player.app)
    first = demo.game
    for _ in range(1400):
        demo.update(0.1)
    assert first.over and first.best_streak > 40 and not demo.game.over


def test_seed_and_initials_need_only_touch(player):
    for target in ("rush:seed", "seed:4", "seed:7", "seed:erase", "seed:2", "seed:use"):
        player.settle()
        player.click(target)
    game = score_and_give_up(player)
    for target in ("rush:sign", "initials:Z", "initials:Q", "initials:erase", "initials:O", "rush:save"):
        player.click(target)
    assert open_scores(pytest.fail).value == (Score("ZO", game.score, 42),)


def test_entered_initials_survive_leaving(player):
    game = score_and_give_up(player)
    player.key("return", "a", "escape")
    assert isinstance(player.scene, MenuScene)
    assert open_scores(pytest.fail).value == (Score("A", game.score, 1),)


def test_rude_initials_are_refused_even_on_leaving(player, words):
    score_and_give_up(player)
    player.key("return", "a", "s", "s", "return")
    player.picture()
    assert any("cannot go on the board" in line for line in words)
    player.key("escape")
    assert open_scores(pytest.fail).value == ()


def test_a_score_outside_the_table_asks_for_no_initials(player):
    player.scene.scores.update(lambda table: (Score("TOP", 99_999, 1),) * PLACES)
    game = score_and_give_up(player)
    assert not player.has("rush:sign")
    player.key("return")
    assert player.scene.playing
    assert player.scene.play.game is not game
