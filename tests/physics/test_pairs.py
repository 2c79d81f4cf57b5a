"""Pairs in both engines: the cases, a QuTiP reference, and the limits that no bench may break."""

import json
import math
import random
from itertools import product

import numpy as np
import pytest
from pytest import approx

from benches import CASES, case, random_pair_bench, two_stations
from outcomes import assert_counts_fit, assert_same_chances, solution_ends, tally_ends
from reference import pair_reference
from spin_arcade import Analyzer, Counter, Gun, InputError, Magnet, coincidences, correlation, run
from spin_arcade.physics import histories
from spin_arcade.physics.correlation import counter_values
from spin_arcade.physics.exact import solve
from spin_arcade.physics.sampling import sample_events
from spin_arcade.physics.simulation import Simulation
from spin_arcade.physics.tally import TAPE_LENGTH

EXPECTED = {
    name: {(row["left"], row["right"]): row["probability"] for row in rows}
    for name, rows in json.loads((CASES / "pairs" / "expected.json").read_text()).items()
}
BENCHES = [random_pair_bench(seed, size=2 + seed % 4) for seed in range(40)]


def fly(bench, pairs, slow_wing=None):
    """Yields the simulation after each frame, until all its pairs have landed."""
    simulation = Simulation(bench, seed=4)
    simulation.measure_wires(lambda wire: 9.0 if bench.wing_along(wire) == slow_wing else 0.5)
    simulation.rate, simulation.speed, simulation.allowance = 4000, 30, pairs
    simulation.go()
    while simulation.moving:
        simulation.advance(0.05)
        yield simulation


def test_every_case_has_an_expected_answer():
    assert {path.stem for path in (CASES / "pairs").glob("*.toml")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_both_engines_give_the_expected_answer(name):
    bench, pairs = case(f"pairs/{name}"), 10**12
    assert_same_chances(coincidences(bench), EXPECTED[name])
    for engine in ("exact", "events"):
        result = run(bench, pairs, seed=1, engine=engine)
        assert_counts_fit(result.coincidences, result.coincidence_probabilities, pairs)
        assert sum(result.coincidences.values()) == pairs
        assert sum(result.counts.values()) + result.lost == 2 * pairs


def test_the_random_benches_spill_lose_and_interfere_in_both_wings():
    for wing in ("left", "right"):
        spills = [sum(p for name, p in solve(bench).spilled.items() if wing in name) for bench in BENCHES]
        assert sum(spill > 0.01 for spill in spills) >= 5
    assert sum((None, None) in coincidences(bench) for bench in BENCHES) >= 5
    assert sum(solve(b.with_watch(True)).counters != approx(solve(b).counters) for b in BENCHES) >= 10


@pytest.mark.parametrize("seed", range(len(BENCHES)))
def test_both_engines_agree_with_qutip(seed):
    bench, pairs = BENCHES[seed], 10**10
    solution = solve(bench)
    assert_same_chances(solution.coincidences, pair_reference(bench))
    assert sum(solution.counters.values()) + solution.lost == approx(2)
    tally = sample_events(bench, pairs, np.random.default_rng(seed))
    assert_counts_fit(tally.coincidences, solution.coincidences, pairs)
    assert_counts_fit(tally_ends(tally), solution_ends(solution), pairs)


@pytest.mark.parametrize("seed", range(12))
def test_changing_one_wing_changes_nothing_that_the_other_can_see(seed):
    kept = ("left", "right")[seed % 2]
    first, second = (
        random_pair_bench(seed, 5, wing_seeds=(seed, other)[:: 1 if kept == "left" else -1])
        for other in (100 + seed, 200 + seed)
    )
    chances = {end: p for end, p in solution_ends(solve(first)).items() if end[1].startswith(kept)}
    assert coincidences(first) != coincidences(second)
    assert_same_chances({end: solution_ends(solve(second))[end] for end in chances}, chances)
    counts = tally_ends(sample_events(second, 10**10, np.random.default_rng(seed)))
    assert_counts_fit({end: counts.get(end, 0) for end in chances}, chances, 10**10)


def test_a_wing_on_its_own_is_a_bench_whose_gun_fires_a_mixture():
    for bench in BENCHES[:8]:
        size = 2 if bench.spin == "1/2" else 3
        amplitudes = np.zeros((size, size))
        amplitudes[0, 0], amplitudes[-1, 1] = 1, 2
        paired = solve(bench.with_settings("gun", state=amplitudes.ravel(), basis="z"))
        alone = solve(bench.with_device("gun", Gun({"z+": 1, "z-": 4}, to="left-d0")))
        assert paired.beams["gun", "left"] == approx(alone.beams["gun", "to"])
        for name in alone.inputs.keys() - {"gun"}:
            assert paired.inputs[name] == approx(alone.inputs[name])


def chsh(state, alices, bobs, spin="1/2"):
    """The largest of the CHSH sums that these two settings for each side give."""
    found = [correlation(two_stations(state, a, b, spin)) for a, b in product(alices, bobs)]
    return max(abs(sum(found) - 2 * odd_one) for odd_one in found)


def best_chsh(state):
    """The most that any settings can get from a spin-1/2 state, by the Horodeckis' formula."""
    axes = [Analyzer(axis) for axis in "xyz"]
    matrix = [[correlation(two_stations(state, alice, bob)) for bob in axes] for alice in axes]
    return 2 * math.hypot(*np.linalg.svd(matrix, compute_uv=False)[:2])


def test_the_singlet_reaches_two_root_two():
    alices, bobs = ([Analyzer("theta", angle=angle) for angle in angles] for angles in ((0, 90), (45, 135)))
    assert chsh("singlet", alices, bobs) == approx(2 * math.sqrt(2)) == best_chsh("singlet")


@pytest.mark.parametrize("seed", range(20))
def test_no_settings_beat_two_root_two_and_no_unentangled_state_beats_two(seed):
    rng = random.Random(seed)

    def amplitudes(size):
        return [complex(rng.gauss(0, 1), rng.gauss(0, 1)) for _ in range(size)]

    def unentangled(size):
        return np.kron(amplitudes(size), amplitudes(size))

    def settings():
        return [Analyzer("n", polar=rng.uniform(0, 180), azimuth=rng.uniform(0, 360)) for _ in range(2)]

    names = [",".join(rng.choice("xyz") + rng.choice("+-") for _ in range(2)) for _ in range(3)]
    # Every pure entangled state of two spins 1/2 beats 2 with some settings.
    assert 2 < best_chsh(amplitudes(4)) <= 2 * math.sqrt(2) + 1e-9
    assert best_chsh(unentangled(2)) == approx(2)
    assert best_chsh({name: rng.random() for name in names}) <= 2 + 1e-9
    assert chsh(amplitudes(9), settings(), settings(), "1") <= 2 * math.sqrt(2) + 1e-9
    assert chsh(unentangled(3), settings(), settings(), "1") <= 2 + 1e-9


@pytest.mark.parametrize("slow_wing", ["left", "right", None])
@pytest.mark.parametrize("name", ["eraser-erased", "apart-45", "random-011"])
def test_the_counts_do_not_depend_on_which_side_lands_first(name, slow_wing):
    *_, simulation = fly(case(f"pairs/{name}"), 2000, slow_wing)
    assert_counts_fit(simulation.tally.coincidences, EXPECTED[name], 2000)


def test_each_stations_shares_add_up_while_its_partners_are_still_in_flight():
    bench, ahead = case("pairs/same-axis"), 0
    for simulation in fly(bench, 600, slow_wing="right"):
        tally, fair = simulation.tally, simulation.unbiased_tally
        assert tally.fired == tally.landed + simulation.in_flight
        ahead = max(ahead, tally.ended["left"] - tally.landed)
        for wing in ("left", "right"):
            assert sum(tally.counts[name] for name in bench.counters_in(wing)) == tally.ended[wing]
            assert sum(fair.counts[name] for name in bench.counters_in(wing)) == fair.landed
    assert ahead > 300 and tally.landed == 600 and fair is tally


def test_the_tape_lists_the_latest_pairs_in_order():
    simulation, seen = Simulation(case("pairs/apart-120"), seed=2), []
    for _ in range(TAPE_LENGTH + 5):
        simulation.fire_one()
        counted = []
        while simulation.in_flight:
            counted += [event.counter for event in simulation.advance(0.05) if event.counter]
        seen.append(tuple(sorted(counted)))
    assert list(simulation.tally.latest_coincidences) == seen[5:]
    batch = simulation.do(7)
    assert list(simulation.tally.latest_coincidences) == [*seen[12:], *batch.latest_coincidences]
    assert sorted(batch.latest_coincidences) == sorted(batch.coincidences.elements())
    tape = list(simulation.do(10**12).latest_coincidences)
    assert len(tape) == TAPE_LENGTH and tape != sorted(tape)


def test_forgetting_cached_histories_changes_no_pair(monkeypatch):
    *_, remembering = fly(case("pairs/random-003"), 60)
    monkeypatch.setattr(histories, "MAX_CACHED_STAGES", 10)
    *_, forgetting = fly(case("pairs/random-003"), 60)
    assert forgetting.tally == remembering.tally


@pytest.mark.parametrize("engine", ["exact", "events"])
def test_an_unwired_side_loses_its_atoms(engine):
    result = run(two_stations("z+,z-").with_wire("gun", "right", None), 10, engine=engine)
    assert result.coincidences == {("a_up", None): 10}
    assert (result.lost, result.lost_probability, result.probabilities["b_down"]) == (10, approx(1), 0)


def test_the_wings_cannot_be_joined_even_through_a_loose_part():
    bench = two_stations().with_device("turn", Magnet("z", to="b_up"))
    assert [bench.wing_of(name) for name in ("gun", "a_up", "bob", "turn")] == [None, "left", "right", None]
    for source, exit_name, target in (
        ("alice", "up", "bob"),
        ("alice", "up", "turn"),
        ("gun", "left", "bob"),
    ):
        with pytest.raises(InputError, match="left and right wings would meet"):
            bench.with_wire(source, exit_name, target)


def test_a_counter_has_the_value_of_the_exit_that_feeds_it():
    bench = (
        two_stations(spin="1").with_device("spare", Counter()).with_device("turn", Magnet("y", to="a_down"))
    )
    bench = bench.with_wire("alice", "down", "turn").with_wire("bob", "zero", "b_up")
    values = {"a_up": 1, "a_zero": 0, "a_down": -1, "b_up": None, "b_zero": None, "b_down": -1, "spare": None}
    assert counter_values(bench) == values
    assert correlation(bench) == approx(-1)
    assert correlation(bench, {("a_zero", "b_down"): 3, ("a_down", "b_down"): 1, (None, "b_down"): 9}) == 0.25
    assert correlation(bench.with_wire("gun", "right", "b_down")) is None


@pytest.mark.parametrize("question", [coincidences, correlation])
def test_single_atoms_have_no_coincidences(question):
    assert run(case("fig1-one-analyzer"), 10).coincidences == {}
    with pytest.raises(InputError, match="need a pair gun"):
        question(case("fig1-one-analyzer"))
