import pytest

from driver import Driver
from spin_arcade.arcade.rush.ending import rank_of
from spin_arcade.arcade.rush.scores import PLACES, Score, open_scores
from spin_arcade.scenes.menu import MenuScene
from spin_arcade.scenes.rush.scene import RushScene
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.words import count_text


@pytest.fixture
def player():
    driver = Driver.game()
    driver.app.show(RushScene(driver.app))
    driver.settle()
    return driver


def start(player):
    player.click("rush:start")
    return player.scene.play.game


def fill_orders(player, game):
    if game.warm_up:
        player.click("rush:go")
    for control, choice in enumerate(min(game.order.solutions)):
        if game.setting[control] != choice and len(game.setting) == 1:
            player.key(str(choice + 1))
        elif game.setting[control] != choice:
            player.click(f"rush:{control}:{choice}")
    player.wait(1)


def score_and_give_up(player):
    game = start(player)
    while not game.filled:
        fill_orders(player, game)
    player.click("rush:pause")
    player.click("rush:end")
    player.wait(3.2)
    return game


def test_a_whole_game_ends_in_the_high_scores(player, words):
    game, pictured = start(player), set()
    while not game.over:
        fill_orders(player, game)
        if game.wave_number not in pictured:
            pictured.add(game.wave_number)
            player.picture()
    assert game.filled > 20
    player.wait(3.2)
    player.picture()
    assert {*map(count_text, game.wave_scores), rank_of(game.score)[0], "One thing to take away"} <= set(
        words
    )
    player.key("return")
    assert not player.has("rush:save")
    player.key("m", "1", "b", "c", "d", "return")
    assert open_scores(pytest.fail).value == (Score("MBC", game.score, 1),)
    assert not player.app.sound.muted
    assert player.has("rush:start")


def test_a_finger_that_is_still_mashing_does_not_skip_the_ending(player):
    spot = player.point("rush:start") + (0, 30)
    game = start(player)
    while not game.filled:
        fill_orders(player, game)
    game.give_up()
    for _ in range(5):
        player.wait(0.5)
        player.click(spot)
    player.wait(0.8)
    assert player.scene.play.game is game and player.has("rush:sign")
    player.click(spot)
    assert not player.has("rush:sign")


def test_an_atom_that_costs_a_point_shows_no_plus(player, words):
    game = start(player)
    player.key("return")
    for _ in range(8):
        player.wait(0.25)
        player.picture()
    assert not game.score and "−1" in words
    assert not [word for word in words if word.startswith("+")]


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


def test_the_next_two_orders_are_on_show(player, words):
    game = start(player)
    player.key("return")
    words.clear()
    player.picture()
    shown = [words[words.index(word) + 1] for word in ("Next", "Then")]
    assert shown == [order.short_text for order in game.coming]


def test_escape_pauses_and_loses_nothing(player):
    game = start(player)
    player.key("return")
    player.wait(2)
    player.key("escape")
    before = game.clock, game.simulation.tally.fired
    player.wait(3)
    assert (game.clock, game.simulation.tally.fired) == before
    player.key("escape")
    player.wait(1)
    assert game.clock == pytest.approx(before[0] + 1, abs=0.1)


def test_devices_answer_a_touch(player):
    game = start(player)

    def touch(*part):
        player.click(player.scene.play.view.rect_of(Part(*part)).center)
        return game.simulation.experiment.devices[part[0]]

    player.settle()
    assert [touch("last").axis for _ in range(3)] == ["y", "z", "x"]
    while game.wave_number < 1:
        fill_orders(player, game)
    player.settle()
    assert [touch("last").angle for _ in range(8)][-2:] == [180, 180]
    while game.wave_number < 2:
        fill_orders(player, game)
    player.settle()
    assert touch("middle", "lamp", "up").watch == {"up", "down"}
    assert touch("middle", "shutter", "down").blocked == {"down"}
    assert not touch("middle", "shutter", "down").blocked


def test_a_score_outside_the_table_asks_for_no_initials(player):
    player.scene.scores.update(lambda table: (Score("TOP", 99_999, 1),) * PLACES)
    game = score_and_give_up(player)
    assert not player.has("rush:sign")
    player.key("return")
    assert player.scene.playing
    assert player.scene.play.game is not game
