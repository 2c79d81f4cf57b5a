import json
import subprocess
import sys

import pytest

from benches import CASE_FILES, CASES, case
from outcomes import assert_counts_fit
from spin_arcade import InputError, probabilities, run

EXPECTED = json.loads((CASES / "expected.json").read_text())


def test_every_case_has_an_expected_answer():
    assert {path.stem for path in CASE_FILES} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_both_engines_give_the_expected_answer(name):
    bench, atoms = case(name), 10**9
    assert probabilities(bench) == pytest.approx(EXPECTED[name], abs=1e-9)
    for engine in ("exact", "events"):
        result = run(bench, atoms, seed=1, engine=engine)
        assert_counts_fit(result.counts, EXPECTED[name], atoms)
        assert sum(result.counts.values()) + result.lost == atoms


@pytest.mark.parametrize("engine", ["exact", "events"])
def test_a_dark_counter_stays_dark_in_the_largest_run(engine):
    assert run(case("fig3-interference"), 10**12, seed=2, engine=engine).counts["bottom"] == 0


@pytest.mark.parametrize("engine", ["exact", "events"])
def test_a_run_repeats_from_the_seed_that_it_reports(engine):
    bench = case("mixer-partial")
    first = run(bench, 100_000, engine=engine)
    assert run(bench, 100_000, first.seed, engine) == first
    assert run(bench, 100_000, 1, engine).counts != run(bench, 100_000, 2, engine).counts


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"atoms": -1}, "from 0 to 10"),
        ({"atoms": 10**12 + 1}, "from 0 to 10"),
        ({"atoms": 2.5}, "whole number"),
        ({"atoms": 1, "seed": -1}, "seed"),
        ({"atoms": 1, "engine": "quick"}, "engine"),
    ],
)
def test_an_impossible_run_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        run(case("fig1-one-analyzer"), **arguments)


def test_a_million_may_be_written_1e6():
    result = run(case("fig9-ask-twice"), 1e6, seed=1)
    assert repr(result) == repr(run(case("fig9-ask-twice"), 1_000_000, seed=1))


def test_importing_the_package_loads_no_pygame():
    script = "import sys, spin_arcade; sys.exit('pygame' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
