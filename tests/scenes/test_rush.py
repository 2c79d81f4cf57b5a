import pytest

from driver import Driver
from spin_arcade.campaign.rush.scores import PLACES, Score, open_scores
from spin_arcade.scenes.rush.scene import RushScene


@pytest.fixture
def player():
    driver = Driver.game()
    driver.app.show(RushScene(driver.app))
    driver.settle()
    return driver


def test_a_whole_game_ends_in_the_high_scores(player):
    player.click("rush:start")
    game = player.scene.play.game
    while not game.over:
        for control, choice in enumerate(min(game.order.solutions)):
            if game.setting[control] != choice and len(game.setting) == 1:
                player.key(str(choice + 1))
            elif game.setting[control] != choice:
                player.click(f"rush:{control}:{choice}")
        player.wait(1)
    assert game.filled > 15
    player.click("rush:done")
    assert player.has("rush:initials")
    player.click("rush:save")
    assert "Initials are" in player.notices
    player.click("rush:initials")
    player.type("abcd")
    player.click((512, 160))
    player.key("return")
    assert open_scores(pytest.fail).value == (Score("ABC", game.score, 1),)
    assert player.has("rush:start")


def test_a_typed_seed_is_played_and_escape_leaves(player):
    player.click("rush:seed")
    player.key("ctrl+a")
    player.type("42")
    player.click("rush:start")
    assert player.scene.play.game.seed == 42
    player.key("escape")
    assert not isinstance(player.scene, RushScene)


def test_a_score_outside_the_table_asks_for_no_initials(player):
    player.scene.scores.update(lambda table: (Score("TOP", 99_999, 1),) * PLACES)
    player.key("return")
    player.wait(122)
    assert not player.has("rush:initials")
    player.key("return")
    assert player.has("rush:start")
