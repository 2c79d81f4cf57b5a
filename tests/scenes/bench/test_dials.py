"""Dials and angles stop at their ends, and a turn of one clears the counts."""

import pytest

from driver import Driver
from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet, save
from spin_arcade.view.bench.parts import Part

# setting: (its device, where it stops)
ENDS = {"time": ("turn", 99), "angle": ("tilt", 355), "polar": ("turn", 355), "azimuth": ("turn", 355)}


def by_drag(game, part, way):
    game.drag(part, game.point(part) + (120 * way, 0))


def by_wheel(game, part, way):
    game.wheel(part, 4 * way)


def by_click(game, part, way):
    for _ in range(4):
        game.click(part, button=1 if way > 0 else 3)


def by_button(game, part, way):
    place = game.point(f"inspector:{part.kind}:{'more' if way > 0 else 'less'}")
    for _ in range(4):
        game.click(place)


def by_key(game, part, way):
    for target in (f"device:{part.device}", f"inspector:{part.kind}:{'more' if way > 0 else 'less'}"):
        for _ in range(80):
            if game.app.ui.focus != target:
                game.key("tab")
        game.key("return")
    game.key("return", "return", "return")


def by_wheel_on_the_bar(game, part, way):
    game.wheel(f"inspector:{part.kind}", 4 * way)


def laboratory(tmp_path, setting, value):
    devices = {
        "gun": Gun("x+", to="turn"),
        "turn": Magnet("n", to="tilt"),
        "tilt": Analyzer("theta", up="top"),
        "top": Counter(),
    }
    name = ENDS[setting][0]
    save(Experiment(devices=devices).with_settings(name, **{setting: value}), tmp_path / "dials.toml")
    game = Driver.game(tmp_path / "dials.toml", size=(1280, 720))
    game.bench.selection = name
    game.settle()
    return game


@pytest.mark.parametrize(
    ("setting", "turn"),
    [
        *(("angle", turn) for turn in (by_drag, by_wheel, by_click, by_button, by_key, by_wheel_on_the_bar)),
        *(("time", turn) for turn in (by_drag, by_wheel, by_click, by_button, by_wheel_on_the_bar)),
        ("polar", by_wheel),
        ("azimuth", by_button),
    ],
)
@pytest.mark.parametrize("way", [1, -1])
def test_a_dial_stops_at_each_end(tmp_path, setting, turn, way):
    name, top = ENDS[setting]
    end = top if way > 0 else 0
    game = laboratory(tmp_path, setting, end - way * (2 if setting == "time" else 10))
    game.key("k", "o")
    assert game.bench.simulation.tally.fired == 1001
    turn(game, Part(name, setting), way)
    assert getattr(game.bench.experiment.devices[name], setting) == end
    assert (game.bench.simulation.tally.fired, game.bench.simulation.in_flight) == (0, 0)


def test_any_angle_can_still_be_typed(tmp_path):
    game = laboratory(tmp_path, "angle", 0)
    game.click("inspector:angle")
    game.key("ctrl+a")
    game.type("-2")
    game.key("return")
    game.wheel(Part("tilt", "angle"), 1)
    assert game.bench.experiment.devices["tilt"].angle == 358
