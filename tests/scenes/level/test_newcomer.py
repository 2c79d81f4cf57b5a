"""What a newcomer to the story is told fits what they have done and seen so far."""

import pytest

from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.view.bench.parts import Part
from story_player import StoryPlayer


def note_after_shipping(game):
    game.click("submit")
    game.until(lambda: game.scene.play.shipping.trouble)
    return game.scene.play.shipping.trouble.cause


def test_a_shutter_that_changes_nothing_is_what_the_note_speaks_of():
    game = StoryPlayer.game(entry("less-is-more").path)
    game.settle()
    untouched = note_after_shipping(game)
    assert untouched.text.startswith("These beams cancel on the way to Dark") and untouched.device == "join"
    game.click(Part("join", "shutter", "up"))
    game.send()
    cause = note_after_shipping(game)
    assert "shutters makes no difference to Dark" in cause.text and not cause.ringed


@pytest.mark.parametrize("name", ["ask-sideways", "short-memory"])
def test_one_of_the_bets_for_stars_tests_the_split_and_each_has_a_hint(name):
    for seed in range(20):
        attempt, largest = Attempt(entry(name).level, seed), []
        for _ in range(3):
            assert attempt.step.hints
            truth = attempt.step.truth(attempt.bench)
            largest.append(max(truth))
            attempt.submit(truth)
            attempt.proceed()
        assert min(largest[1:]) == pytest.approx(0.5)


@pytest.mark.parametrize(("title", "offered"), [("Looking helps", False), ("The staircase", True)])
def test_the_story_has_no_goggles_before_it_awards_them(title, offered):
    assert StoryPlayer.at(title).has("goggles") == offered


def test_a_player_who_has_joined_roads_is_not_sent_to_a_later_chapter():
    game = StoryPlayer.at("The staircase")
    door = next(name for name in game.bench.experiment.analyzers)
    gun = game.bench.experiment.gun_name
    game.ship({gun: {"to": "split"}, "split": {"kind": "analyzer", "axis": "y", "up": door, "down": door}})
    game.bench.did("wire")
    assert "chapter" not in game.notices


def test_the_bomb_test_says_what_a_guess_costs_before_it_is_made():
    said = words(Driver.game(entry("the-bomb-test").path))
    assert "A guess ends the try" in said and "Nothing: next bomb" in said
