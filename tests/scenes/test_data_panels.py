import math
import random

import pygame
import pytest

from driver import Driver
from spin_arcade.analysis.notebook import Notebook
from spin_arcade.files.resources import PRESETS
from spin_arcade.scenes.bench.permissions import Permissions
from spin_arcade.scenes.instruments.notebook import NotebookPanel
from spin_arcade.scenes.instruments.statistics import StatisticsPanel
from spin_arcade.scenes.instruments.sweep import SweepPanel


@pytest.fixture
def game(monkeypatch):
    monkeypatch.setattr("spin_arcade.scenes.bench.scene.PANELS", (StatisticsPanel, SweepPanel, NotebookPanel))
    return Driver.game(PRESETS / "03-magnet.toml")


def show(game, key):
    game.key(key)
    game.settle()
    return game.scene.dock.open


def swept(game):
    panel = show(game, "f3")
    game.click("sweep:start")
    game.wait(5.5)
    game.click("sweep:theory")
    game.picture()
    return panel


def test_a_sweep_follows_the_cosine_and_is_one_row(game):
    before = game.bench.experiment
    theory, points, _ = swept(game).plot.series
    assert theory.y == pytest.approx([math.cos(math.tau * dial / 72) ** 2 for dial in theory.x], abs=1e-9)
    assert points.y == pytest.approx([math.cos(math.tau * dial / 72) ** 2 for dial in points.x], abs=0.2)
    assert game.bench.experiment == before
    assert [len(entry.points) for entry in Notebook(print).entries] == [25]


def test_repeats_and_sweeps_keep_to_the_allowance(game):
    game.bench.simulation.allowance = 10_500
    panel = show(game, "f2")
    for target in ("statistics:view:repeats", "statistics:repeat", "statistics:repeat"):
        game.click(target)
    assert sum(panel.plot.series[0].y) == 100
    show(game, "f3")
    game.click("sweep:start")
    game.wait(0.5)
    assert game.bench.simulation.allowance == 500


def test_a_change_logs_the_run_and_its_row_restores_it(game):
    before = game.bench.experiment
    game.bench.simulation.do(100)
    game.bench.edit("dial", lambda bench: bench.with_settings("magnet", time=20))
    show(game, "f4")
    game.click("notebook:1:restore")
    assert game.bench.experiment == before
    game.click("notebook:1:note")
    game.type("first try")
    game.key("return")
    assert [(entry.atoms, entry.note) for entry in Notebook(print).entries] == [(100, "first try")]


def test_no_panel_or_export_tells_a_hidden_setting(game, tmp_path):
    game.bench.edit("tilt", lambda bench: bench.with_settings("first", axis="theta", angle=37.125))
    game.bench.permissions = Permissions(hidden=frozenset({"first"}))
    show(game, "f2")
    game.click("statistics:theory")
    game.send()
    assert not {"top", "bottom"} & game.bench.view.display.marks.keys()
    assert [series.style for series in swept(game).plot.series] == ["points"]
    show(game, "f4")
    for export, name in (("csv", "out.csv"), ("report", "out.html")):
        game.click(f"notebook:{export}")
        game.key("ctrl+a")
        game.type(str(tmp_path / name))
        game.key("return")
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert "magnet" in text
        assert "37.1" not in text
    assert "37.125" not in (tmp_path / "home" / "notebook.json").read_text(encoding="utf-8")


def test_an_unknown_state_has_no_theory_until_it_is_revealed(game):
    game.bench.edit("state", lambda bench: bench.with_settings("gun", state="unknown-1"))
    show(game, "f2")
    game.click("statistics:theory")
    game.send()
    assert not game.bench.view.display.marks
    game.click("reveal")
    game.send()
    marks = game.bench.view.display.marks
    assert {name: mark.share for name, mark in marks.items()} == pytest.approx(
        game.bench.simulation.solution.counters
    )


@pytest.mark.parametrize("key", ["f2", "f3"])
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
                name for name in game.app.ui.hotspots if name.startswith(prefix) and "save" not in name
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
    game.key("ctrl+a")
    game.type(str(tmp_path / "plot.png"))
    game.key("return")
    assert pygame.image.load(tmp_path / "plot.png").size == (1600, 1040)
