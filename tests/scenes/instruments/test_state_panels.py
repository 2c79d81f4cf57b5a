"""The Arrows, Probe and Paths panels, played through input events."""

import math
from dataclasses import replace

import pygame
import pytest
from pygame import Vector2

from benches import case, random_bench
from driver import Driver
from panels import words
from spin_arcade.analysis.secrecy import Secrets
from spin_arcade.files.resources import PRESETS
from spin_arcade.physics.devices import Analyzer, Counter, Gun, Magnet
from spin_arcade.physics.experiment import Experiment
from spin_arcade.view.bench.parts import Part

KEYS = {"arrows": "f2", "probe": "f3", "paths": "f4"}


def turned(state="x+", dial=6, axis="z"):
    return Experiment(
        {
            "gun": Gun(state, to="turn"),
            "turn": Magnet(axis, time=dial, to="last"),
            "last": Analyzer("x", up="top", down="bottom"),
            "top": Counter(),
            "bottom": Counter(),
        }
    )


def loop(state="x+"):
    return turned(state).with_device("turn", Analyzer("y", up="last", down="last"))


def opened(experiment, key, secrets=None, size=(1024, 768)):
    game = Driver.game(PRESETS / "01-one-analyzer.toml", size)
    game.bench.secrets = secrets or Secrets()
    game.bench.open(experiment)
    game.key(KEYS[key])
    game.settle()
    return game


def test_arrows_show_amplitudes_and_a_dragged_trial():
    game = opened(turned(), "arrows")
    assert "amplitude 0.866, squared 75%" in words(game)
    centre = game.point("arrows:circle")
    game.drag(centre + Vector2(0, -90), centre + Vector2(60, -60))
    assert "trial arrow, at 45° up amplitude 0.707, squared 50%" in words(game)
    game.click("arrows:on")
    assert "trial arrow, at 60°" in words(game)
    game.click("arrows:clear")
    assert "Your trial" not in words(game)


def test_the_turning_buttons_wait_for_a_trial_arrow():
    game = opened(turned(), "arrows")
    assert "+15°" not in words(game)
    game.click("arrows:add")
    game.click("arrows:back")
    assert "trial arrow, at 30°" in words(game) and "+15°" in words(game)


@pytest.mark.parametrize(("dial", "arrow"), [(60, 30), (180, 90), (330, 345)])
def test_a_turned_analyzer_gives_its_dial_beside_its_arrow(dial, arrow):
    game = opened(turned(dial=0).with_settings("last", axis="theta", angle=dial), "arrows")
    assert f"Dial at {dial}°, up arrow at {arrow}°" in words(game)


def test_the_arrow_turns_in_the_magnet_and_snaps_to_the_exit_taken():
    game = opened(turned(), "arrows")
    panel, angles, exits = game.scene.dock.open, [], set()
    game.click("one")
    while game.bench.simulation.in_flight:
        game.send()
        if panel.atom.passed is not None:
            angles.append(abs(math.degrees(panel.approach.arrow(panel.atom.passed))))
        exits.add(panel.atom.exit)
    assert angles == sorted(angles)
    assert (angles[0], angles[-1]) == pytest.approx((0, 30))
    assert len(set(angles)) > 3
    assert exits == {None, "up" if game.bench.simulation.tally.counts["top"] else "down"}


@pytest.mark.parametrize(
    ("experiment", "reason"),
    [(turned("random"), "mixture"), (turned("z+"), "complex"), (turned().with_spin("1"), "three states")],
)
def test_arrows_hand_over_to_the_probe(experiment, reason):
    game = opened(experiment, "arrows")
    assert reason in words(game)
    game.click("arrows:probe")
    assert "From Turn" in words(game)


def test_the_probe_writes_simple_values_exactly():
    game = opened(turned(), "probe")
    assert "√3/2   (chance 75%)" in words(game)
    game.click("probe:basis:z")
    game.click("probe:numbers")
    assert "1/√2   (chance 50%)" in words(game)
    assert "Last measures 0 1 1 0" in words(game)


def test_paths_add_as_amplitudes_until_they_are_watched():
    game = opened(loop(), "paths")
    assert "2 paths: chance 0%" in words(game)
    assert "1/2 − 1/2 = 0" in words(game)
    game.click(Part("top"))
    assert "1/2 + 1/2 = 1" in words(game)
    game.click("watch")
    assert "A lamp tells them apart, so chances add: 1/4 + 1/4 = 1/2" in words(game)


def test_long_paths_are_written_so_that_they_differ():
    text = words(opened(case("ladder-40"), "paths"))
    assert "1.2×10¹⁹ paths" in text
    assert "θ up ×40 → X zero" in text
    assert "θ up ×39 → θ zero → X zero" in text


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
@pytest.mark.parametrize("key", ["f2", "f3", "f4", "f5", "f6"])
def test_a_panel_fits_without_scrolling(key, size):
    game = Driver.game(PRESETS / "03-magnet.toml", size)
    game.key(key)
    game.settle()
    assert not game.has(f"drawer/{game.scene.dock.open.key}/bar")


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize(
    ("pair", "hidden"),
    [
        ((turned("unknown-1"), turned("unknown-3")), ()),
        ((loop("x+"), loop("y-")), ("gun",)),
        ((turned("x+"), turned("y-")), ("gun",)),
        ((turned(), turned(dial=20, axis="y")), ("turn",)),
        ((turned(), turned().with_settings("last", axis="y")), ("last",)),
    ],
)
def test_no_panel_gives_a_secret_away(key, pair, hidden):
    """Two secrets give the same screen, highlights on the bench included."""
    pictures = []
    for experiment in pair:
        game = opened(experiment, key, Secrets(frozenset(hidden)))
        game.bench.view.display.captions = bool(hidden)  # or the gun's would name the unknown
        if key == "probe":
            game.click("probe:numbers")
        pictures.append([])
        for _ in range({"arrows": 1, "probe": 3, "paths": 2}[key]):
            game.wait(0.3)
            pictures[-1].append(pygame.image.tobytes(game.picture(), "RGB"))
            assert not (hidden and game.has("reveal"))
            if game.has(f"{key}:next"):
                game.click(f"{key}:next")
    assert [first == second for first, second in zip(*pictures, strict=True)] == [True] * len(pictures[0])


def test_reveal_is_deliberate_and_can_be_forbidden():
    game = opened(turned("unknown-1"), "probe")
    assert "chance" not in words(game)
    game.click("reveal")
    assert "chance" in words(game)
    game.bench.permissions = replace(game.bench.permissions, may_reveal=False)
    assert "chance" not in words(game)
    assert not game.has("reveal")


@pytest.mark.parametrize("key", KEYS)
def test_a_panel_outlives_every_device(key):
    game = opened(turned(), key)
    for experiment in (case("spin1-one-lamp"), *map(random_bench, range(3))):
        game.bench.open(experiment)
        for name in experiment.devices.keys() - {experiment.gun_name}:
            game.bench.selection = name
            game.picture()
        for name in sorted(experiment.devices.keys() - {experiment.gun_name}):
            game.bench.edit("delete", lambda bench, name=name: bench.without(name))
            game.picture()
    assert {"arrows": "Add an analyzer", "probe": "From Gun", "paths": "Add a counter"}[key] in words(game)
