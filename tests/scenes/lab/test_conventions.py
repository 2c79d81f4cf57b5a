"""Textbook conventions and the small batches, played through input events."""

import math

import pytest

from campaign_levels import ENTRIES
from driver import Driver
from panels import words
from spin_arcade import Gun, Magnet, load, probabilities, save
from spin_arcade.analysis.conventions import PAPER
from spin_arcade.files.resources import PRESETS
from spin_arcade.view.bench.parts import Part


def switch(game):
    for widget in ("file", "popup:settings", "textbook", "dialog:close"):
        game.click(widget)
    game.settle()
    return game


@pytest.fixture
def game():
    return switch(Driver.game())


def choose(game, *widgets):
    game.click(Part("gun", "state"))
    for widget in widgets:
        game.click(widget)
        game.settle()


def type_amplitudes(game, up, down, *widgets):
    choose(game, "gun:type", *widgets)
    for name, text in (("up", up), ("down", down)):
        game.click(f"gun:amplitude:{name}")
        game.type(text)
    game.click("gun:use")
    game.settle()


def top(game):
    return probabilities(game.bench.history.current)["top"]


def axes_in_turn(game):
    for _ in range(4):
        yield game.bench.experiment.devices["first"].axis
        game.click(Part("first", "letter"))
        game.settle()


def test_z_comes_first_and_the_setting_is_remembered(game):
    assert not game.scene.document.unsaved
    assert list(axes_in_turn(game)) == ["z", "x", "y", "n"]
    assert [key[-1] for key in game.app.ui.hotspots if key.startswith("inspector:axis:")] == list("zxyn")
    game.key("a")
    assert game.bench.experiment.devices["analyzer1"].axis == "z"
    again = Driver.game()
    assert again.bench.experiment.devices["first"].axis == "z"
    assert list(axes_in_turn(switch(again))) == ["x", "y", "z", "theta"]


def test_an_analyzer_tilts_from_z(game):
    choose(game, "gun:z+")
    game.click(Part("first"))
    game.click("inspector:axis:n")
    game.type("60")
    game.key("return")
    assert "θ from Z" in words(game)
    assert top(game) == pytest.approx(math.cos(math.radians(30)) ** 2)
    choose(game, "gun:x+")
    assert top(game) == pytest.approx((1 + math.sin(math.radians(60))) / 2)


@pytest.mark.parametrize(("typed", "degrees"), [("5pi/3", 300), ("π/4", 45), ("180/pi", 57.29578), ("3", 3)])
def test_an_angle_typed_with_pi_is_in_radians(game, typed, degrees):
    for target in (Part("first"), "inspector:axis:n", "inspector:azimuth"):
        game.click(target)
        game.settle()
    game.key("ctrl+a")
    game.type(typed)
    game.key("return")
    assert game.bench.experiment.devices["first"].azimuth == pytest.approx(degrees)


def test_typed_amplitudes_and_the_probe_use_the_z_basis(game):
    type_amplitudes(game, "3", "4i")
    assert top(game) == pytest.approx(9 / 25)
    game.key("f3")
    game.settle()
    assert "up 3/5   (chance 36%) down 4i/5   (chance 64%)" in words(game)


def test_the_x_basis_has_the_phases_of_the_kets(game):
    type_amplitudes(game, "1", "1", "gun:basis:x")
    assert top(game) == pytest.approx(1)
    game.key("f3")
    game.settle()
    game.click("probe:basis:x")
    assert "up 1/√2   (chance 50%) down 1/√2   (chance 50%)" in words(game)


def test_the_arrows_are_drawn_in_the_z_basis(game):
    turned = load(PRESETS / "01-one-analyzer.toml").with_device("turn", Magnet("y", time=24, to="first"))
    game.bench.open(turned.with_settings("gun", state="z+", to="turn").with_settings("first", axis="z"))
    game.key("f2")
    game.settle()
    assert "arrow, at 120° up amplitude −0.500, squared 25% down amplitude 0.866" in words(game)


def test_unknowns_1_to_4_are_those_of_spins(game):
    choose(game)
    assert "Unknown 1 Unknown 2 Unknown 3 Unknown 4" in words(game)
    game.click("gun:spins-4")
    assert "Unknown 4" in words(game)
    assert top(game) == pytest.approx(1 / 4)
    assert "SPINS 4" in words(switch(game))


def test_an_unknown_typed_into_a_mixture_is_the_one_on_screen(game):
    choose(game, "gun:type", "gun:kind:mixture", "gun:drop:1", "gun:share:0")
    game.key("ctrl+a")
    game.type("unknown 4")
    game.click("gun:use")
    assert top(game) == pytest.approx(1 / 4)


def test_a_file_means_the_same_under_either_setting(game, tmp_path):
    first = load(PRESETS / "01-one-analyzer.toml").with_device("gun", Gun((1, 0.5j), to="first"))
    save(first.with_settings("first", axis="theta", angle=30), tmp_path / "a.toml")
    game.drop(tmp_path / "a.toml")
    game.settle()
    opened = game.bench.history.current
    assert opened.same_physics(load(tmp_path / "a.toml"))
    assert switch(switch(game)).bench.history.current is opened
    game.click(Part("first"))
    game.click("inspector:axis:z")
    before = top(game)
    choose(game, "gun:use")
    assert top(game) == pytest.approx(before)


def test_a_level_keeps_the_papers_conventions(game):
    game.drop(ENTRIES[1].path)
    game.settle()
    assert game.bench.conventions is PAPER


def test_ten_and_a_hundred_atoms_are_a_key_or_two_presses_away():
    game = Driver.game()
    assert not game.has("do10")
    game.key("h", "j")
    for widget in ("do", "batch:10", "do", "batch:100"):
        game.click(widget)
    assert game.bench.simulation.tally.fired == 220


def test_a_wide_textbook_bar_has_buttons_for_them(game):
    assert not game.has("do10")
    game.resize((1280, 720))
    game.click("do10")
    game.click("do100")
    assert game.bench.simulation.tally.fired == 110
