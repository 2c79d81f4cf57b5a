import numpy as np
import pytest

from benches import random_bench
from outcomes import assert_counts_fit, assert_same_chances, solution_ends, tally_ends
from reference import STATES, Reference
from spin_arcade import Analyzer, Counter, Experiment, Gun
from spin_arcade.physics.exact import solve
from spin_arcade.physics.sampling import sample_events

BENCHES = [random_bench(seed, size=2 + seed % 6) for seed in range(150)]


def test_the_benches_exercise_every_rule():
    analyzers = [device for bench in BENCHES for device in bench.all(Analyzer).values()]
    assert {device.axis for device in analyzers} == {"x", "y", "z", "theta", "n"}
    assert sum(bool(device.blocked) for device in analyzers) > 20
    assert sum(len(device.watch) == 1 for device in analyzers) > 20
    typed = {(bench.spin, bench.gun.basis) for bench in BENCHES if isinstance(bench.gun.state, tuple)}
    assert len(typed) == 4
    assert sum(sum(solve(bench).spilled.values()) > 0.01 for bench in BENCHES) > 40
    changed = [solve(b.with_watch(True)).counters != pytest.approx(solve(b).counters) for b in BENCHES]
    assert sum(changed) > 40


@pytest.mark.parametrize("seed", range(len(BENCHES)))
def test_both_engines_agree_with_the_path_by_path_reference(seed):
    bench = BENCHES[seed]
    chances = solution_ends(solve(bench))
    assert_same_chances(chances, Reference(bench).ends)
    assert sum(chances.values()) == pytest.approx(1, abs=1e-12)
    tally = sample_events(bench, 10**10, np.random.default_rng(seed))
    assert tally.fired == tally.counted + tally.lost == 10**10
    assert_counts_fit(tally_ends(tally), chances, 10**10)


@pytest.mark.parametrize("spin", ["1/2", "1"])
@pytest.mark.parametrize("state", STATES)
def test_each_unknown_state_points_where_it_should(spin, state):
    probe = Analyzer("n", polar=50, azimuth=25, up="top")
    bench = Experiment({"gun": Gun(state, to="probe"), "probe": probe, "top": Counter()}, spin)
    assert_same_chances(solution_ends(solve(bench)), Reference(bench).ends)


@pytest.mark.parametrize("seed", range(10))
def test_probability_is_conserved_on_benches_too_big_to_enumerate(seed):
    solution = solve(random_bench(seed, size=120))
    assert sum(solution.counters.values()) + solution.lost == pytest.approx(1, abs=1e-11)
