"""ΔS in the Statistics instrument."""

import math
import re

import pytest

from driver import Driver
from panels import words
from spin_arcade import Analyzer, Counter, Experiment, Gun
from spin_arcade.physics.spin import EXITS


def averages(spin, state, angle):
    exits = {name: name for name in EXITS[spin]}
    devices = {"gun": Gun(state, to="ask"), "ask": Analyzer("theta", angle=angle, **exits)}
    game = Driver.game()
    game.bench.open(Experiment(devices | dict.fromkeys(exits, Counter()), spin))
    game.key("f5")
    game.settle()
    game.click("statistics:view:average")
    return game


def figure(game, name):
    return float(re.search(rf"{name} ([\d.]+)", words(game))[1])


@pytest.mark.parametrize(
    ("spin", "state", "angle", "spread"),
    [
        ("1/2", "x+", 0, 0),
        ("1/2", "x+", 60, math.sqrt(3) / 2),
        ("1/2", "random", 0, 1),
        ("1", "x+", 60, math.sqrt(3 / 8)),
        ("1", "x0", 30, 0.5),
        ("1", "random", 0, math.sqrt(2 / 3)),
    ],
)
def test_the_spread_is_measured_and_predicted(spin, state, angle, spread):
    game = averages(spin, state, angle)
    assert "Spread ΔS –" in words(game)
    game.key(*"kkkk")
    assert figure(game, "Spread ΔS") == pytest.approx(spread, abs=0.03)
    assert "In theory" not in words(game)
    game.click("statistics:theory")
    assert figure(game, "In theory") == pytest.approx(spread, abs=5e-4)


def test_more_atoms_shrink_the_error_of_the_mean_and_not_the_spread():
    game, widths = averages("1/2", "x+", 60), []
    for presses in (1, 15):
        game.key(*"k" * presses)
        low, high = re.search(r"2σ: ([\d.]+) to ([\d.]+)", words(game)).groups()
        widths.append(float(high) - float(low))
        assert figure(game, "Spread ΔS") == pytest.approx(0.866, abs=0.04)
    assert widths == pytest.approx([4 * 0.866 / math.sqrt(atoms) for atoms in (1000, 16000)], rel=0.08)


def test_the_spread_of_an_unknown_state_is_not_predicted():
    game = averages("1/2", "unknown-3", 0)
    game.click("statistics:theory")
    assert "In theory" not in words(game)
    game.click("reveal")
    assert figure(game, "In theory") == 0.866
