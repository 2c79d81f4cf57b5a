"""One drag of a knob reaches any angle, and the value shows meanwhile."""

import pytest
from pygame import Vector2

from campaign_levels import entry
from driver import Driver
from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet
from spin_arcade.analysis.secrecy import Secrets
from spin_arcade.scenes.bench.editing.handles import axis_knob, dial_knob, knobs_of
from spin_arcade.scenes.level.scene import LevelScene


def laboratory(device, spin="1/2"):
    game = Driver.game()
    game.bench.open(Experiment({"gun": Gun("x+", to="it"), "it": device, "end": Counter()}, spin))
    game.settle()
    return game


def swing(game, knob, degrees, reach):
    """Drag `knob` round to a bearing of `degrees`, and return the words that showed before letting go."""
    game.press(knob.place)
    for step in range(1, 9):
        place = knob.hub + Vector2(0, -reach).rotate(knob.bearing + (degrees - knob.bearing) * step / 8)
        game.move(place)
    game.picture()
    words = game.app.ui.callout.text
    game.release(place)
    return words


@pytest.mark.parametrize("device", [Analyzer("x"), Analyzer("theta", angle=45), Magnet("y", time=5)])
@pytest.mark.parametrize(("degrees", "reach", "angle"), [(114, 60, 120), (126, 60, 120), (114, 220, 115)])
def test_an_axis_snaps_coarsely_near_the_device_and_finely_further_out(device, degrees, reach, angle):
    game = laboratory(device)
    start = game.bench.experiment
    assert swing(game, axis_knob(game.bench, "it"), degrees, reach) == f"{angle}°"
    assert game.bench.experiment == start.with_settings("it", axis="theta", angle=angle)
    game.key("ctrl+z")
    assert game.bench.experiment == start


def test_shift_turns_by_single_degrees():
    game = laboratory(Analyzer("theta", angle=45))
    with game.shift_held():
        assert swing(game, axis_knob(game.bench, "it"), 113, 60) == "113°"


@pytest.mark.parametrize(("spin", "time"), [("1/2", 12), ("1", 24)])
def test_a_dial_follows_its_knob_and_tells_the_turn(spin, time):
    game = laboratory(Magnet("z"), spin)
    assert swing(game, dial_knob(game.bench, "it"), 121, 70) == f"Time {time} turns the spin 120°"
    assert game.bench.experiment.devices["it"].time == time


def test_a_click_on_a_knob_changes_nothing():
    game = laboratory(Magnet("theta", angle=30, time=9))
    start = game.bench.experiment
    for knob in knobs_of(game.bench, "it"):
        game.click(knob.place)
    assert (game.bench.experiment, game.bench.selection) == (start, "it")


def test_no_knob_stands_for_a_secret():
    game = laboratory(Magnet("theta", angle=30, time=9))
    game.bench.secrets = Secrets(theory=True)
    assert not dial_knob(game.bench, "it")
    game.bench.secrets = Secrets(hidden=frozenset({"it"}))
    assert not knobs_of(game.bench, "it")


def test_the_first_lesson_on_angles_shows_its_knob_unasked_and_is_won_by_a_drag():
    game = Driver.game()
    game.app.show(LevelScene(game.app, entry("between-x-and-y"), []))
    game.settle()
    knob, ui = axis_knob(game.bench, "ask"), game.app.ui
    game.press((5, ui.rect.centery))  # which takes the pointer's gold ring off the knob
    assert game.picture().get_at((knob.place + (4.5, 0)) * ui.scale)[:3] == (255, 255, 255)
    game.release((5, ui.rect.centery))
    game.picture()
    assert ui.callout.text == "Drag the white knob round."
    assert swing(game, knob, 4, 50) == "0°"
    game.click("submit")
    game.wait(1)
    assert game.has("continue")
