"""The needle and the paper's arrow, turning together."""

import math

import pytest
from pygame import FRect, Vector2

from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade import InputError, probabilities
from spin_arcade.analysis.beams import analyzer_arrows
from spin_arcade.level.answers import Arrows
from spin_arcade.physics.devices import Analyzer
from spin_arcade.scenes.level.answers.pictures import arrow_tip
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.charts.arrow_diagram import ArrowDiagram


@pytest.fixture
def game():
    game = Driver.game(entry("half-speed").path)
    game.wait(0.2)
    return game


def sweep(game, dial, *degrees):
    """Drag round a dial, clockwise from straight up."""
    centre = game.app.ui.where(dial).center
    points = [centre + Vector2(0, -90).rotate(angle) for angle in degrees]
    game.press(points[0])
    for point in points[1:]:
        game.move(point)
    game.release(points[-1])


def test_the_arrow_turns_half_as_far_and_the_gun_follows(game):
    sweep(game, "needle", 0, 60, 120)
    assert game.scene.sheet.answer == (60,)
    assert probabilities(game.bench.experiment)["up"] == pytest.approx(1 / 4)
    sweep(game, "arrow", 60, 90)
    assert probabilities(game.bench.experiment)["down"] == pytest.approx(1)


def test_the_needle_needs_two_laps_to_bring_the_arrow_home(game):
    sweep(game, "needle", 0, 120, 240, 360)
    assert game.scene.sheet.answer == (180,)
    assert probabilities(game.bench.experiment)["up"] == pytest.approx(1)
    sweep(game, "needle", 0, 120, 240, 360)
    assert game.scene.sheet.answer == (0,)


def test_turning_the_other_way_counts_backward(game):
    sweep(game, "needle", 0, -60, -120)
    game.picture()
    assert game.scene.sheet.answer == (-60,)


def test_the_level_is_won_by_dragging_the_needle(game):
    for route in ((0, 90, 180), (180, 90), (90, 180, 270, 360)):
        sweep(game, "needle", *route)
        game.click("submit")
        if not game.scene.attempt.won:
            game.click("continue")
        game.wait(0.2)
    assert game.scene.attempt.won
    assert game.scene.attempt.stars == 3


def test_x_up_is_up_the_screen_and_x_down_is_to_the_right(game):
    rect = FRect(-150, -150, 300, 300)
    assert arrow_tip(game.app.ui, rect, 0).normalize() == Vector2(0, -1)
    assert arrow_tip(game.app.ui, rect, 90).normalize() == Vector2(1, 0)


@pytest.mark.parametrize("level", ["half-speed", "the-culprit"])
def test_lessons_name_each_exit_where_the_instrument_draws_it(monkeypatch, level):
    named = set()
    monkeypatch.setattr(
        ArrowDiagram,
        "draw_name",
        lambda _, angle, color, name: named.add((name, round(math.degrees(angle)) % 360)),
    )
    Driver.game(entry(level).path).picture()
    for axis in "xy":
        for way, angle in zip(("up", "down"), analyzer_arrows(Analyzer(axis)), strict=True):
            assert (f"{axis.upper()}-{way}", round(math.degrees(angle)) % 360) in named


def test_a_miss_with_the_needle_gives_both_angles(game):
    sweep(game, "needle", 0, 45, 90)
    game.click("submit")
    assert "a needle at 90° puts the arrow at 45°" in words(game)


@pytest.mark.parametrize("keys", [{"needle": 0, "count": 2}, {"needle": 0, "partner": True}, {"needle": 720}])
def test_a_needle_that_cannot_be_shown_is_refused(keys):
    with pytest.raises(InputError, match="A needle turns one arrow"):
        Arrows(**keys)


def test_the_arrows_instrument_shows_every_shipment_of_a_puzzle(monkeypatch):
    badges = {}
    monkeypatch.setattr(
        ArrowDiagram, "draw_badge", lambda _, angle, place, color, letter: badges.update({letter: angle})
    )
    game = Driver.game(entry("three-sisters").path)
    game.settle()
    game.drag("tray:analyzer", game.bench.view.camera.to_screen((7, 0)))
    game.settle()
    game.drag(Part("gun", "exit", "to"), Part(game.bench.selection))
    game.click("arrows")
    game.settle()
    game.picture()
    assert badges == pytest.approx({"A": 0, "B": math.pi / 3, "C": -math.pi / 3})


def test_the_largest_names_stay_inside_their_diagram(game):
    game.app.change_settings(text_size="largest")
    game.settle()
    game.picture()
    ui = game.app.ui
    both = ui.where("needle").union(ui.where("arrow")).inflate(2, 2)
    names = [rect for text, rect in ui.written if text == "down"]
    assert names and all(map(both.contains, names))
