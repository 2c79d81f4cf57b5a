import csv
import json

import pytest

from benches import CASES
from spin_arcade import Counter, Experiment, Gun, save
from spin_arcade.cli.main import main

THETA_60 = CASES / "theta-60.toml"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        assert main(["run", *map(str, arguments)]) == 0
        printed = capsys.readouterr()
        assert printed.err == ""
        return printed.out

    return run


@pytest.mark.parametrize("engine", ["exact", "events"])
def test_json_accounts_for_every_atom(run, engine):
    result = json.loads(run(THETA_60, "--json", "--atoms", "10^12", "--seed", 7, "--engine", engine))
    top, bottom = result["counters"]["top"], result["counters"]["bottom"]
    assert (result["atoms"], result["seed"], result["lost"]) == (10**12, 7, {"count": 0, "probability": 0})
    assert (top["probability"], bottom["probability"]) == (0.75, 0.25)
    assert top["count"] + bottom["count"] == 10**12
    assert top["count"] == pytest.approx(0.75e12, rel=1e-5)


def test_the_printed_seed_repeats_a_run(run):
    first = run(THETA_60)
    assert run(THETA_60, "--seed", first.splitlines()[0].split()[-1]) == first


def test_watch_ends_the_interference(run):
    def chances(*flags):
        rows = csv.DictReader(run(CASES / "fig3-interference.toml", "--csv", *flags).splitlines())
        return sorted(float(row["probability"]) for row in rows if row["counter"] in ("top", "bottom"))

    dark, bright = chances()
    assert dark == 0
    assert chances("--watch") == [bright / 2, bright / 2]


def test_a_counter_s_name_stays_text(run, tmp_path):
    name = "=A1\x1b[2J"
    save(Experiment({"gun": Gun(to=name), name: Counter()}), tmp_path / "odd.toml")
    assert run(tmp_path / "odd.toml", "--csv").splitlines()[1].startswith("'=A1")
    assert "=A1\\x1b[2J" in run(tmp_path / "odd.toml")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--atoms", "1000000000001"], "0 to 10^12"),
        (["--atoms", "-5"], "0 to 10^12"),
        (["--atoms", "2.5"], "not a whole number"),
        (["--atoms", "9**9**9"], "too large"),
        (["--seed", "-1"], "from 0 up"),
        (["--json", "--csv"], "not allowed with"),
    ],
)
def test_bad_flags_exit_with_2_and_one_line(capsys, flags, cause):
    assert main(["run", str(THETA_60), *flags]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert cause in printed.err
