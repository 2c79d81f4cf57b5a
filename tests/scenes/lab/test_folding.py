"""The laboratory's first view keeps its main controls, and loses none of the others."""

import pytest

from driver import Driver
from spin_arcade.level.access import INSTRUMENTS
from spin_arcade.view.bench.parts import Part

MAIN = {"back", "file", "instruments", "help", "go", "one", "do1000", "reset", "watch", "unfold"}
TRAY = {"tray:analyzer", "tray:magnet", "tray:counter"}
FURTHER = {"do10000", "do", "rate", "pause", "step", "speed", "zoom-in", "zoom-out", "fit", "tidy", "spin"}


def controls(game):
    return {name for name, spot in game.app.ui.hotspots.items() if spot.focusable and spot.pointable}


def test_a_newcomer_finds_the_main_controls_and_no_banner():
    game = Driver.player()
    game.click("menu:lab")
    game.settle()
    assert controls(game) == MAIN | TRAY


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_unfolding_shows_the_rest_and_leaves_the_bench_where_it_is(size):
    game = Driver.game(size=size)
    game.settle()
    place = game.point(Part("first"))
    game.click("unfold")
    game.settle()
    assert controls(game) >= {*FURTHER, "goggles", *INSTRUMENTS}
    assert game.point(Part("first")) == place


def test_the_choice_lasts_until_the_next_start():
    Driver.game().click("unfold")
    later = Driver.game()
    assert controls(later) >= FURTHER
    later.click("fold")
    assert controls(Driver.game()) == MAIN | TRAY


def test_the_keyboard_keeps_its_place_on_the_button():
    game = Driver.game()
    while game.app.ui.focus != "unfold":
        game.key("tab")
    game.key("return")
    assert controls(game) >= FURTHER
    game.key("return")
    assert controls(game) == MAIN | TRAY


def test_the_folded_menu_opens_each_instrument():
    game = Driver.game()
    for name in INSTRUMENTS:
        game.click("instruments")
        game.click(f"popup:{name}")
        assert game.scene.dock.open.key == name and game.bench.is_folded


def state(game):
    bench, simulation = game.bench, game.bench.simulation
    shown = bench.view.display.goggles, bench.view.camera.goal_zoom, game.scene.dock.open is None
    run = simulation.tally.fired, simulation.rate, simulation.paused
    return bench.experiment, run, shown, len(game.app.overlays)


@pytest.mark.parametrize("key", [*"hjln[]p.+-ftsv", "f2", "f7"])
def test_a_key_does_the_same_folded_as_unfolded(key):
    results = []
    for unfolded in (False, True):
        game = Driver.game()
        game.app.change_settings(all_lab_controls=unfolded)
        game.bench.open(game.bench.experiment.with_positions({"top": (16, -3)}))
        game.settle()
        game.key("-")
        before = state(game)
        game.key(key)
        assert state(game) != before and game.bench.is_folded != unfolded
        results.append(state(game)[:2])
    assert results[0] == results[1]
