import csv
import io
import math

import numpy as np
import pytest

from benches import CASES
from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet, save
from spin_arcade.cli.main import main

WAYS = ("up", "zero", "down")
MAGNET = str(CASES / "spin1-magnet.toml")


def sweep(capsys, path, vary, *flags):
    assert main(["sweep", str(path), "--vary", vary, "--csv", "--seed", "5", *flags]) == 0
    header, *rows = csv.reader(io.StringIO(capsys.readouterr().out))
    return dict(zip(header, np.array(rows, float).T, strict=True))


def precession(path, way, last_axis):
    """Section IV.C: one exit of an X analyzer, a Z magnet, and an analyzer with three counters."""
    devices = {
        "gun": Gun("random", to="first"),
        "first": Analyzer("x", **{way: "turn"}),
        "turn": Magnet("z", to="last"),
        "last": Analyzer(last_axis, **{name: name for name in WAYS}),
    }
    save(Experiment(devices | dict.fromkeys(WAYS, Counter()), "1"), path)
    return path


@pytest.mark.parametrize("column", range(3))
def test_the_nine_curves_of_the_propagator(capsys, tmp_path, column):
    table = sweep(
        capsys, precession(tmp_path / "b.toml", WAYS[column], "x"), "turn.time=0:72", "--atoms=30000"
    )
    t = table["turn.time"] * math.tau / 72
    cos, sin = np.cos(t), np.sin(t) / math.sqrt(2)
    propagator = [[(1 + cos) / 2, -sin, (1 - cos) / 2], [sin, cos, -sin], [(1 - cos) / 2, sin, (1 + cos) / 2]]
    assert len(t) == 73
    for row, name in enumerate(WAYS):
        chance = propagator[row][column] ** 2 / 3
        assert table[f"{name}_probability"] == pytest.approx(chance, abs=1e-10)
        assert np.all(abs(table[f"{name}_count"] - 30000 * chance) <= 4.5 * np.sqrt(30000 * chance) + 1e-6)


@pytest.mark.parametrize(("axis", "curve"), [("x", np.cos), ("y", np.sin)])
def test_expectation_values_precess(capsys, tmp_path, axis, curve):
    table = sweep(capsys, precession(tmp_path / "b.toml", "up", axis), "turn.time=0:72:3")
    mean = 3 * (table["up_probability"] - table["down_probability"])
    assert mean == pytest.approx(curve(table["turn.time"] * math.tau / 72), abs=1e-10)


def test_the_two_state_curve(capsys):
    table = sweep(capsys, CASES / "theta-60.toml", "A.Angle=0:360:15")
    assert list(table) == ["a.angle", "top_count", "top_probability", "bottom_count", "bottom_probability"]
    assert table["top_probability"] == pytest.approx(np.cos(np.radians(table["a.angle"]) / 2) ** 2)
    assert set(table["top_count"] + table["bottom_count"]) == {1000}


@pytest.mark.parametrize(
    ("span", "settings"),
    [("0:10:4", [0, 4, 8, 10]), ("3:0", [3, 2, 1, 0]), ("7:7", [7]), ("0:0.3:0.1", [0, 0.1, 0.2, 0.3])],
)
def test_both_ends_are_included(capsys, span, settings):
    assert list(sweep(capsys, MAGNET, f"m.time={span}")["m.time"]) == settings


def test_an_unseeded_table_names_the_seed_that_repeats_it(capsys):
    main(["sweep", MAGNET, "--vary", "m.time=0:9"])
    first = capsys.readouterr()
    main(["sweep", MAGNET, "--vary", "m.time=0:9", "--seed", first.err.split()[1]])
    assert capsys.readouterr().out == first.out
    assert len(first.out.splitlines()) == 11


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ("m.tiem=0:72", 'Did you mean "m.time"'),
        ("last.angle=0:90", 'no dial or angle "last.angle"'),
        ("m.time=0:120", "0 to 99"),
        ("m.time=0:72:0", "never gets"),
        ("m.time=0:72:1e-9", "at most 10,001 points"),
        ("m.time", "FROM:TO"),
        ("m.time=a:b", "Cannot read"),
    ],
)
def test_a_bad_sweep_is_refused_with_its_cause(capsys, vary, cause):
    assert main(["sweep", MAGNET, "--vary", vary]) == 2
    output = capsys.readouterr()
    assert cause in output.err
    assert "spin1-magnet.toml" in output.err
    assert not output.out
