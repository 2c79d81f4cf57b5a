import csv
import math
import random
import re

import numpy as np
import pygame
import pytest

from driver import Driver
from panels import words
from spin_arcade.analysis.notebook import Notebook
from spin_arcade.analysis.quantities import End
from spin_arcade.analysis.secrecy import Secrets
from spin_arcade.files.resources import PRESETS
from spin_arcade.physics.devices import Analyzer, Counter, Gun, Magnet
from spin_arcade.physics.experiment import Experiment
from spin_arcade.scenes.bench.permissions import Permissions
from spin_arcade.view.bench.parts import Part

WAYS = ("up", "zero", "down")


@pytest.fixture
def game():
    return Driver.game(PRESETS / "03-magnet.toml")


def show(game, key):
    game.key(key)
    game.settle()
    return game.scene.dock.open


def swept(game):
    panel = show(game, "f6")
    game.click("sweep:start")
    game.wait(5.5)
    game.click("sweep:tab:compare")
    game.click("sweep:theory")
    game.picture()
    return panel


def choose(game, menu, text):
    game.click(menu)
    game.send()
    game.click(next(f"popup:{item.key}" for item in game.app.overlays[-1]._items if item.text == text))
    game.send()


def save(game, path):
    game.key("ctrl+a")
    game.type(str(path))
    game.key("return")
    return path


def precession(game, way, last_axis):
    """Spin 1: one exit of an X analyzer, a Z magnet, and an analyzer with three counters."""
    devices = {
        "gun": Gun("random", to="first"),
        "first": Analyzer("x", **{way: "turn"}),
        "turn": Magnet("z", to="last"),
        "last": Analyzer(last_axis, **{name: name for name in WAYS}),
    }
    game.bench.open(Experiment(devices | dict.fromkeys(WAYS, Counter()), "1"))
    panel = show(game, "f6")
    game.click("sweep:atoms")
    game.type("90000")
    game.key("return")
    game.click("sweep:start")
    game.wait(5.5)
    for target in ("sweep:tab:compare", "sweep:theory", "sweep:tab:plot"):
        game.click(target)
    return panel


def assert_follows(panel, curve):
    theory, points, _ = panel.plot.series
    assert len(points.x) == 25
    assert theory.y == pytest.approx(curve(np.array(theory.x) * math.tau / 72), abs=1e-7)
    assert points.y == pytest.approx(curve(np.array(points.x) * math.tau / 72), abs=0.025)


def propagator(t):
    cos, sin = np.cos(t), np.sin(t) / math.sqrt(2)
    return np.array(
        [[(1 + cos) / 2, -sin, (1 - cos) / 2], [sin, cos, -sin], [(1 - cos) / 2, sin, (1 + cos) / 2]]
    )


@pytest.mark.parametrize("column", range(3))
def test_the_nine_curves_of_the_propagator_and_their_roots(game, column):
    panel = precession(game, WAYS[column], "x")
    for row, name in enumerate(WAYS):
        choose(game, "sweep:device", name.capitalize())
        for kind, power in (("probability", 2), ("root", 1)):
            game.click(f"sweep:kind:{kind}")
            game.send()
            assert_follows(panel, lambda t, row=row, power=power: abs(propagator(t)[row, column]) ** power)


@pytest.mark.parametrize(("axis", "curve"), [("x", np.cos), ("y", np.sin)])
def test_expectation_values_precess(game, axis, curve):
    panel = precession(game, "up", axis)
    game.click("sweep:kind:expectation")
    game.send()
    assert_follows(panel, curve)


def test_kept_curves_say_how_they_differ(game):
    panel = swept(game)
    for target in ("sweep:theory", "sweep:keep", "sweep:tab:plot", "sweep:kind:root"):
        game.click(target)
    game.send()
    assert [series.label for series in panel.plot.series] == ["P(Top)", "√P(Top)"]
    assert panel.plot.y.label == "P or √P"
    game.click("sweep:kind:probability")
    game.bench.edit("axis", lambda bench: bench.with_settings("last", axis="y"))
    game.click("sweep:start")
    game.wait(0.5)
    assert [series.label for series in panel.plot.series] == ["Top, Last X", "Top, Last Y"]


def test_a_typed_curve_is_judged_exported_and_logged(game, tmp_path):
    swept(game)
    game.click("sweep:guess")
    game.type("2")
    assert "through 0 of 25 error bars, too few" in words(game)
    game.key("ctrl+a")
    game.type("cos(t)^2")
    assert re.search("through 2[1-5] of 25 error bars, which fits", words(game))
    game.click("sweep:enlarge")
    assert words(game).count("Time in the magnet") == 2
    game.click("dialog:close")
    game.click("sweep:save")
    game.click("popup:csv")
    _, *rows = csv.reader(save(game, tmp_path / "plot.csv").read_text(encoding="utf-8").splitlines())
    assert {row[0] for row in rows} == {"Theory for Top", "Top", "cos(t)^2"}
    assert [row[2:4] for row in rows if row[:2] == ["Top", "18.0"]] == [["0.0", "0.0"]]
    show(game, "f7")
    (entry,) = Notebook(print).entries
    assert (entry.plotted.device, entry.plotted.among, entry.guess) == ("top", "last", "cos(t)^2")
    assert "dial swept" in words(game)


def test_counts_are_set_against_the_theory(game):
    game.bench.edit("dial", lambda bench: bench.with_settings("magnet", time=6))
    show(game, "f5")
    game.click("do1000")
    assert "Theory" not in words(game)
    game.click("statistics:theory")
    assert "Theory 37.5% is within" in words(game)
    choose(game, "statistics:among", "Last")
    assert "Theory 75% is within" in words(game)
    game.bench.simulation.tally.counts["bottom"] += 500
    assert "Theory 75% is outside" in words(game)


def test_a_report_can_keep_to_the_rows_with_notes(game, tmp_path):
    game.bench.edit("dial", lambda bench: bench.with_settings("magnet", time=0))
    for _ in range(2):
        game.click("do1000")
        game.click("reset")
    show(game, "f7")
    assert "Bottom 0 0%" in words(game)
    game.click("notebook:2:note")
    game.type("dark")
    game.key("return")
    game.click("notebook:report")
    game.click("popup:noted")
    page = save(game, tmp_path / "report.html").read_text(encoding="utf-8")
    assert re.findall(r"<h2>(\d)", page) == ["2"]
    assert "<td>Bottom</td><td>0</td><td>0%</td><td>0% to 0.398%</td>" in page


def test_a_sweep_follows_the_cosine_and_is_one_row(game):
    before = game.bench.experiment
    theory, points, _ = swept(game).plot.series
    assert theory.y == pytest.approx([math.cos(math.tau * dial / 72) ** 2 for dial in theory.x], abs=1e-9)
    assert points.y == pytest.approx([math.cos(math.tau * dial / 72) ** 2 for dial in points.x], abs=0.2)
    assert game.bench.experiment == before
    assert [len(entry.points) for entry in Notebook(print).entries] == [25]


def test_the_gun_cannot_be_fired_while_a_sweep_has_it(game):
    show(game, "f6")
    game.click("sweep:start")
    game.wait(0.5)
    game.key("k", "o")
    assert "sweep" in game.notices and game.bench.simulation.tally.fired == 200
    game.click("sweep:cancel")
    game.key("k")
    assert game.bench.simulation.tally.fired == 1000


def test_a_run_cleared_in_mid_torrent_is_logged_without_bias():
    game = Driver.game(PRESETS / "02-two-roads.toml")
    game.key(*"]" * 9, "space")
    game.wait(5)
    game.key("w")
    counts = Notebook(pytest.fail).entries[-1].points[0].counts
    assert counts[End("rejected")] / sum(counts.values()) == pytest.approx(0.5, abs=0.04)


def test_a_reveal_does_not_carry_over_to_the_other_spin():
    game = Driver.game()
    game.click(Part("gun"))
    game.click("gun:unknown-1")
    game.key("f3")
    game.settle()
    game.click("reveal")
    assert not game.has("reveal")
    game.key("s")
    assert game.has("reveal")


def test_a_path_names_the_mixer_that_scales_it():
    game = Driver.game(PRESETS / "11-mixer.toml")
    game.key("w", "f4")
    game.settle()
    assert "mixer, X" in words(game)


def test_repeats_and_sweeps_keep_to_the_allowance(game):
    game.bench.simulation.allowance = 10_500
    panel = show(game, "f5")
    for target in ("statistics:view:repeats", "statistics:repeat", "statistics:repeat"):
        game.click(target)
    assert sum(panel.plot.series[0].y) == 100
    show(game, "f6")
    game.click("sweep:start")
    game.wait(0.5)
    assert game.bench.simulation.allowance == 500


def test_a_change_logs_the_run_and_its_row_restores_it(game):
    before = game.bench.experiment
    game.bench.simulation.do(100)
    game.bench.edit("dial", lambda bench: bench.with_settings("magnet", time=20))
    show(game, "f7")
    game.click("notebook:1:restore")
    assert game.bench.experiment == before
    game.click("notebook:1:note")
    game.type("first try")
    game.key("return")
    assert [(entry.atoms, entry.note) for entry in Notebook(print).entries] == [(100, "first try")]


def test_no_panel_or_export_tells_a_hidden_setting(game, tmp_path):
    game.bench.edit("tilt", lambda bench: bench.with_settings("first", axis="theta", angle=37.125))
    game.bench.secrets = Secrets(hidden=frozenset({"first"}))
    show(game, "f5")
    game.click("statistics:theory")
    game.send()
    assert not {"top", "bottom"} & game.bench.view.display.marks.keys()
    assert [series.style for series in swept(game).plot.series] == ["points"]
    show(game, "f7")
    for export, name in (("csv", "out.csv"), ("report", "out.html")):
        game.click(f"notebook:{export}")
        text = save(game, tmp_path / name).read_text(encoding="utf-8")
        assert "magnet" in text
        assert "37.1" not in text
    assert "37.125" not in (tmp_path / "home" / "notebook.json").read_text(encoding="utf-8")


def test_an_unknown_state_has_no_theory_until_it_is_revealed(game):
    game.bench.edit("state", lambda bench: bench.with_settings("gun", state="unknown-1"))
    show(game, "f5")
    game.click("statistics:theory")
    game.send()
    assert not game.bench.view.display.marks
    game.click("reveal")
    game.send()
    marks = game.bench.view.display.marks
    assert {name: mark.share for name, mark in marks.items()} == pytest.approx(
        game.bench.simulation.solution.counters
    )


@pytest.mark.parametrize("key", ["f5", "f6"])
def test_a_panel_survives_any_control_and_a_change_of_bench(game, key):
    dice, panel = random.Random(1), show(game, key)
    benches = [Driver.game(path).bench.experiment for path in sorted(PRESETS.glob("*.toml"))]
    for bench in benches:
        game.bench.edit("open", lambda _, bench=bench: bench)
        game.bench.simulation.do(50)
        for _ in range(5):
            game.wait(0.1)
            prefix = "popup:" if game.has("popup:0") else f"{panel.key}:"
            targets = [
                name
                for name in game.app.ui.hotspots
                if name.startswith(prefix) and not name.endswith(("save", "enlarge"))
            ]
            if targets:
                game.click(dice.choice(targets))
        game.picture()
        assert game.scene.dock.open is panel


def test_a_kept_curve_stays_beside_a_cancelled_sweep_and_is_saved(game, tmp_path):
    panel = swept(game)
    for target in ("sweep:theory", "sweep:keep", "sweep:start"):
        game.click(target)
    game.wait(1)
    game.click("sweep:cancel")
    game.click("sweep:guess")
    game.type("cos(")
    game.send()
    kept, cancelled = panel.plot.series
    assert 0 < len(cancelled.x) < len(kept.x) == 25
    game.type("t)^2")
    game.send()
    assert panel.plot.series[-1].y[0] == 1
    game.click("sweep:save")
    game.click("popup:png")
    assert pygame.image.load(save(game, tmp_path / "plot.png")).size == (1600, 1040)


def test_a_level_offers_a_curve_of_your_own_but_not_the_theory(game):
    game.bench.permissions = Permissions(may_reveal=False)
    show(game, "f6")
    game.click("sweep:tab:compare")
    assert game.has("sweep:guess") and not game.has("sweep:theory")
