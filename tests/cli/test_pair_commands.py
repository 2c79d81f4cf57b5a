import csv
import io
import json
import math
import re

import pytest
from pytest import approx

from benches import CASES, two_stations
from spin_arcade import Analyzer, save
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import with_state_sealed

APART_45 = CASES / "pairs" / "apart-45.toml"


@pytest.fixture
def command(capsys, monkeypatch):
    def command(*arguments, typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed.replace("; ", "\n")))
        assert main([*map(str, arguments), "--seed", "3"]) == 0
        return capsys.readouterr()

    return command


def test_run_gives_the_same_coincidences_in_every_form(command, tmp_path):
    save(two_stations().with_shutter("bob", "up", True), path := tmp_path / "shut.toml")
    result = json.loads(command("run", path, "--json").out)
    assert list(result) == ["atoms", "seed", "counters", "lost", "coincidences"]
    lost, caught = result["lost"]["count"], result["counters"]["b_down"]["count"]
    assert lost + caught == 1000
    assert [row for row in result["coincidences"] if row["count"]] == [
        {"left": "a_up", "right": "b_down", "count": caught, "probability": 0.5},
        {"left": "a_down", "right": None, "count": lost, "probability": 0.5},
    ]
    assert ["a_down & (lost)", str(lost), "0.5"] in csv.reader(io.StringIO(command("run", path, "--csv").out))
    table = command("run", path).out
    assert table.startswith("1000 pairs") and re.search(rf"a_up & b_down +{caught} +0.500000", table)
    assert table.endswith("correlation -1.000000 counted, -1.000000 exact\n")


def test_a_sweep_traces_minus_the_cosine(command):
    printed = command("sweep", APART_45, "--vary", "bob.angle=0:180:30", "--csv", "--atoms", 10**6).out
    rows = [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(io.StringIO(printed))]
    assert len(rows) == 7
    for row in rows:
        cosine = math.cos(math.radians(row["bob.angle"]))
        assert row["correlation_exact"] == approx(-cosine)
        assert row["correlation_counted"] == approx(-cosine, abs=0.005)
        assert (row["a_up_probability"], row["a_up & b_up_probability"]) == approx((0.5, (1 - cosine) / 4))


def test_a_sweep_has_a_column_for_a_loss_that_only_some_settings_have(command, tmp_path):
    bench = two_stations("z+,x+", bob=Analyzer("theta")).with_wire("bob", "down", None)
    save(bench, path := tmp_path / "leaky.toml")
    rows = csv.DictReader(io.StringIO(command("sweep", path, "--vary", "bob.angle=0:180:180", "--csv").out))
    assert [row["a_up & (lost)_count"] for row in rows] == ["0", "1000"]


@pytest.mark.parametrize("arguments", [["run"], ["run", "--json"], ["sweep", "--vary", "bob.angle=0:9:9"]])
def test_a_sealed_pair_gives_counts_and_nothing_exact(command, tmp_path, arguments):
    printed = []
    for nudged in (1, 1.000_01):
        bench = two_stations([1, 2, 3, nudged], Analyzer("x"), Analyzer("theta", angle=20))
        save(with_state_sealed(bench), path := tmp_path / "sealed.toml")
        printed.append(command(arguments[0], path, *arguments[1:], "--atoms", 20))
    assert printed[0] == printed[1] and "only the counts" in printed[0].err


@pytest.mark.parametrize(
    "order", ["measure left x; measure right theta 60", "measure right theta 60; measure left x"]
)
def test_the_console_measures_each_side_of_a_pair(command, order):
    lines = command("console", typed=f"pair singlet; prepare 1000000 pairs; {order}").out.splitlines()
    counts = [int(count) for count in re.findall(r"(\d+) (?:up|down) (?:up|down)", lines[-1])]
    assert counts == approx([125_000, 375_000, 375_000, 125_000], abs=2500)
    assert float(lines[-1].split()[-1].rstrip(".")) == approx(-0.5, abs=0.005)


def test_the_console_selects_on_one_side_and_turns_the_other(command):
    typed = (
        "pair 0 1 -1 0 in z; prepare 99; measure left z; select left up; magnet right y 18; measure right z"
    )
    lines = command("console", typed=typed).out.splitlines()
    kept = re.fullmatch(r"You have selected (\d+) pairs with Z up on the left.", lines[3])[1]
    assert lines[-1] == f"Results of Z measurement on the right: {kept} up, 0 down."


def test_the_console_says_which_commands_need_a_side(command):
    typed = "prepare 5; measure left z; state singlet; prepare 5; measure z; state z+; prepare 5; measure z"
    printed = command("console", typed=typed)
    assert "type: pair singlet" in printed.err and "say left, right or both" in printed.err
    assert printed.out.endswith("Results of Z measurement: 5 up, 0 down.\n")
