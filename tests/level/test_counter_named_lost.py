"""A counter may be called "lost". Here it gets (1 − sin 60°)/4, and half of the atoms really are lost."""

import csv
import math

import pytest

from driver import Driver
from spin_arcade import load
from spin_arcade.analysis.losses import lost_title
from spin_arcade.analysis.report import notebook_csv
from spin_arcade.cli.main import main
from spin_arcade.level.level_file import load_level
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.physics.devices import Wire
from spin_arcade.physics.histories import Event

LEVEL = """format = 1
[devices]
gun = { kind = "gun", state = "x+", to = "first" }
first = { kind = "analyzer", axis = "y", up = "ask" }
ask = { kind = "analyzer", axis = "theta", angle = 60, up = "top", down = "lost" }
top = { kind = "counter" }
lost = { kind = "counter" }
[[level.steps]]
brief = "Try."
"""
CAUGHT = (1 - math.sin(math.radians(60))) / 4


def written(tmp_path, step='goal = "predict"', text=LEVEL):
    path = tmp_path / "level.toml"
    path.write_text(text + step, "utf-8")
    return path


def test_it_has_a_bar_of_its_own(tmp_path):
    path = written(tmp_path)
    level = load_level(path)
    assert level.steps[0].truth(level.bench) == pytest.approx((0.5 - CAUGHT, CAUGHT, 0.5))
    assert level.answers() == ["Top 46.7%, Lost 3.35%, Not counted 50%."]
    game = Driver.game(path)
    assert all(game.has(f"bar:{name}") for name in ("top", "lost", "(lost)"))
    assert main(["check", str(path)]) == 0


def test_a_target_can_name_either(tmp_path):
    step = 'goal = "build"\nsolution = {}\nexactly = { lost = 0.033, "(lost)" = 0.5 }'
    level = load_level(written(tmp_path, step))
    build = level.steps[0]
    assert build.miss(level.bench) is None
    assert "25% arrive at Lost" in build.miss(level.bench.with_settings("ask", angle=0)).text


def test_a_lost_atom_does_not_win_a_call_on_it(tmp_path):
    step = 'goal = "gamble"\ncall = "counter"\natoms = 1\nneed = 1\ncases = [{ label = "A" }]'
    attempt = Attempt(load_level(written(tmp_path, step)), 0)
    attempt.bet = "lost"
    assert not attempt.land(Event("lost", "first", Wire("first", "down", None))).right


def test_a_label_counts_as_a_name(tmp_path):
    experiment = load(written(tmp_path)).with_settings("lost", label="Bin")
    assert lost_title(experiment) == "Lost"
    assert lost_title(experiment.with_settings("top", label="LOST")) == "Not counted"


@pytest.mark.parametrize(("name", "row"), [("lost", "(lost)"), ("(lost)", "((lost))")])
def test_run_gives_each_a_row(tmp_path, capsys, name, row):
    text = LEVEL.replace('"lost"', f'"{name}"').replace("\nlost =", f'\n"{name}" =')
    assert main(["run", str(written(tmp_path, text=text)), "--csv"]) == 0
    rows = list(csv.reader(capsys.readouterr().out.splitlines()))[1:]
    assert {row[0]: float(row[2]) for row in rows} == pytest.approx(
        {"top": 0.5 - CAUGHT, name: CAUGHT, row: 0.5}
    )


def test_the_notebook_gives_each_a_row(tmp_path):
    game = Driver.game(written(tmp_path, "", LEVEL.partition("[[")[0]))
    game.click("do1000")
    game.click("reset")
    rows = list(csv.DictReader(notebook_csv(game.app.notebook.entries).splitlines()))
    counts = {row["counter"]: int(row["count"]) for row in rows}
    expected = {"Top": 500 - 1000 * CAUGHT, "Lost": 1000 * CAUGHT, "Not counted": 500}
    assert counts == pytest.approx(expected, abs=50)
