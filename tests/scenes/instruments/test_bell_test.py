"""The CHSH sum, against closed forms and seeded repeats, and on screen."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from driver import Driver
from pair_benches import TURNED, crowded
from panels import words
from spin_arcade import Analyzer, Counter, Experiment, PairGun
from spin_arcade.analysis.chsh import four_benches, measure_chsh, predict_chsh
from spin_arcade.analysis.secrecy import Knowledge
from spin_arcade.files.presets import preset
from spin_arcade.physics.spin import EXITS

BEST = (0, 90, 45, 135)


def pair_bench(spin="1/2", state="singlet"):
    devices = {"gun": PairGun(state, left="a", right="b")}
    for name in "ab":
        exits = {way: f"{name}_{way}" for way in EXITS[spin]}
        devices |= {name: Analyzer("x", **exits)} | dict.fromkeys(exits.values(), Counter())
    return Experiment(devices, spin)


@pytest.mark.parametrize(
    ("spin", "state", "axis", "correlation"),
    [
        ("1/2", "singlet", "theta", lambda a, b: -math.cos(a - b)),
        ("1/2", "singlet", "n", lambda a, b: -math.cos(a - b)),
        ("1", "singlet", "theta", lambda a, b: -2 / 3 * math.cos(a - b)),
        ("1/2", "|00> + |11>", "theta", lambda a, b: math.cos(a + b)),
        ("1/2", "|00> + |11>", "n", lambda a, b: math.cos(a - b)),
        ("1/2", "|01>", "n", lambda a, b: -math.cos(a) * math.cos(b)),
    ],
)
def test_the_sum_matches_its_closed_form(spin, state, axis, correlation):
    bench, rng = pair_bench(spin, state), np.random.default_rng(1)
    for angles in (BEST, *rng.uniform(-360, 360, (3, 4)).tolist()):
        a, a2, b, b2 = map(math.radians, angles)
        exact = abs(correlation(a, b) - correlation(a, b2) + correlation(a2, b) + correlation(a2, b2))
        assert predict_chsh(Knowledge(bench), axis, angles) == pytest.approx(exact, abs=1e-9)
        run = measure_chsh(four_benches(bench, axis, angles), 10**6, rng)
        assert run.size.value == pytest.approx(exact, abs=0.008)


# The variance of one product is 1 − 1/2 for spin 1/2, and 1/2 − 2/9 for spin 1.
@pytest.mark.parametrize(
    ("spin", "exact", "variance"), [("1/2", 8**0.5, 1 / 2), ("1", 8**0.5 * 2 / 3, 5 / 18)]
)
def test_the_error_bar_is_twice_the_scatter_of_repeats(spin, exact, variance):
    benches, rng = four_benches(pair_bench(spin), "theta", BEST), np.random.default_rng(2)
    values, errors = np.array([measure_chsh(benches, 1000, rng).size for _ in range(400)]).T
    assert errors.mean() == pytest.approx(2 * math.sqrt(4 * variance / 1000), rel=0.02)
    assert errors.mean() == pytest.approx(2 * values.std(), rel=0.1)
    assert 0.92 < np.mean(abs(values - exact) <= errors) < 0.98


def averages(experiment):
    game = Driver.game()
    game.bench.open(experiment)
    game.key("f5")
    game.settle()
    game.click("statistics:view:average")
    game.send()
    return game


def run_test(game):
    game.click("chsh")
    game.settle()
    game.click("chsh:run")
    return words(game)


def test_the_singlet_beats_two_and_the_bench_is_left_alone():
    game = averages(TURNED)
    before = game.bench.experiment
    game.click("statistics:theory")
    shown = run_test(game)
    value, error = map(float, re.search(r"\|S\| = ([\d.]+) ± ([\d.]+)", shown).groups())
    assert (value, error) == (pytest.approx(2.828, abs=0.15), pytest.approx(0.089, abs=0.005))
    assert all(text in shown for text in ("instructions: 2", "Quantum: 2√2", "is above 2", "gives 2.828"))
    assert game.bench.experiment == before and not game.bench.simulation.tally.fired
    game.click("chsh:angle:1")
    game.type("0")
    game.key("return")
    assert "|S| = ?" in words(game)
    game.click("chsh:run")
    assert "does not clear 2" in words(game) and "gives 1.414" in words(game)


def test_lost_pairs_allow_no_verdict():
    shown = run_test(averages(pair_bench().with_wire("a", "down", None)))
    assert "neither limit need hold" in shown and "above 2" not in shown


def test_a_station_with_no_analyzer_is_refused():
    game = averages(crowded())
    game.click("chsh")
    assert "last analyzer" in game.notices and not game.app.overlays


def test_it_is_not_offered_for_single_atoms_or_in_a_level():
    assert "CHSH" not in words(averages(preset("03-magnet").experiment))
    game = averages(TURNED)
    game.bench.permissions = replace(game.bench.permissions, may_reveal=False)
    assert "CHSH" not in words(game)
