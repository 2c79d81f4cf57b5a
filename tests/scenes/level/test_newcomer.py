"""What a newcomer to the story is told fits what they have done and seen so far."""

import numpy as np
import pytest

from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade.level.bell.better_angles import better_angles
from spin_arcade.level.bell.games import ANGLES
from spin_arcade.level.feedback.odds_causes import what_sets_the_odds
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.canvas import Canvas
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
    assert "Guessing costs a star" in said and "Nothing: next bomb" in said


def test_a_lost_bet_names_the_magnet_on_one_road_only_if_that_makes_the_difference():
    bench = entry("the-hidden-sign").level.start(1)
    assert what_sets_the_odds(bench, "up").device == "turn"
    assert what_sets_the_odds(bench.with_settings("turn", time=0), "up").device == "join"
    assert what_sets_the_odds(bench.with_lamp("split", "up", True), "up").device == "split"


def test_shown_angles_never_make_a_plan_worse_and_soon_win():
    level, rng = entry("beat-the-cards").level, np.random.default_rng(1)
    step, bench = level.steps[1], level.bench
    for angles in [(0, 315, 0, 45), (0, 0, 0, 0), *map(tuple, rng.choice(ANGLES, (10, 4)).tolist())]:
        rates = [step.team(bench, (angles,)).rate]
        while step.shortfall(step.team(bench, (angles,))):
            angles = better_angles(step, bench, angles)
            rates.append(step.team(bench, (angles,)).rate)
            assert rates[-1] > rates[-2] and len(rates) <= 5
        assert rates[-1] == pytest.approx(np.cos(np.pi / 8) ** 2)


def test_the_big_button_of_a_bell_game_plays_the_rounds_that_must_be_watched():
    game = StoryPlayer.game(entry("beat-the-cards").path)
    for number in (1, 2, 3):
        assert f"Watch {number} of 3" in words(game)
        game.click("submit")
        game.until(lambda: not game.scene.play.screen.busy)
    assert "Play 1000" in words(game) and not game.notices


def at_rest(title):
    """The rival learns what is in its way only from pictures."""
    game = StoryPlayer.at(title, size=(1280, 720))
    for _ in range(4):
        game.picture()
        game.wait(0.4)
    game.picture()
    return game


def test_a_bet_on_both_roads_has_no_caption_that_answers_the_next_step():
    game = StoryPlayer.game(entry("both-roads").path)
    game.place_bet({"up": 0.5})
    for _ in range(5):
        game.wait(0.7)
        assert "both paths" not in words(game)
    game.click("continue")
    while game.scene.attempt.index == 0:
        game.place_bet({"up": 1})
        game.wait(3)
        game.click("continue")
    game.click("one")
    game.until(lambda: "one atom, both paths" in words(game))


def test_a_puzzle_opens_with_its_stars_in_reach_and_says_what_they_take():
    game = StoryPlayer.game(entry("four-friends").path)
    assert "Use at most 3 parts" in words(game)
    assert "a device that you add" in game.app.ui.hotspots["parts-used"].tip


@pytest.mark.parametrize(("name", "lasts"), [("four-friends", True), ("the-bomb-test", False)])
def test_a_shown_step_warns_beforehand_if_its_cost_lasts_the_day(name, lasts):
    game = Driver.game(entry(name).path)
    while game.has("hint"):
        game.click("hint")
    assert ("today's wins" in words(game)) == lasts


def test_the_rule_book_is_where_the_win_says():
    game = StoryPlayer.at("Fire!")
    game.win_level()
    assert "In your rule book, under •••" in words(game)
    game.click("more")
    game.click(next(name for name in game.app.ui.hotspots if name.endswith("rules")))
    assert "Two answers only" in words(game) and type(game.app.overlays[-1]).__name__.startswith("RuleBook")


def test_the_inspector_stands_beside_the_rival_and_leaves_the_bench_its_size():
    game = at_rest("The idle magnet")
    game.click(Part("turn", "letter"))
    game.settle()
    game.picture()
    bar = game.app.ui.hotspots["inspector"].rect
    assert game.bench.view.camera.zoom > 38 and bar.collidelist(game.bench.view.occupied) < 0


def test_the_words_on_a_knob_cover_no_wire():
    game = at_rest("Between X and Y")
    place = game.app.ui.callout.place
    points = [point for wire in game.bench.experiment.wires for point in game.bench.view.line_of(wire)]
    assert not any(place.collidepoint(*point) for point in points)


def test_the_arrow_to_the_tray_covers_no_button(monkeypatch):
    arrows = []
    game = at_rest("Flip them all")
    monkeypatch.setattr(Canvas, "arrow", lambda _, tail, tip, *__: arrows.append((tail, tip)))
    game.picture()
    assert not game.app.ui.hotspots["goggles"].rect.clipline(*arrows[-1])


def test_the_board_of_pairs_offers_its_filter_only_once_there_are_pairs():
    game = StoryPlayer.game(entry("always-opposite").path, size=(1280, 720))
    game.settle()
    assert "Pick a result" not in words(game)
    game.click("go")
    game.until(lambda: game.bench.simulation.tally.landed)
    assert "Pick a result" in words(game)
