import math

import pytest

from benches import CASES, random_bench
from spin_arcade import load, probabilities
from spin_arcade.analysis.paths import sum_paths
from spin_arcade.analysis.secrecy import Knowledge, Secrets


def paths_to(case, counter, secrets=()):
    return sum_paths(
        Knowledge(load(CASES / f"{case}.toml"), Secrets(frozenset(secrets)), revealed=True), counter
    )


@pytest.mark.parametrize("watch", [False, True])
def test_what_is_shown_adds_up_to_the_exact_solver_on_random_benches(watch):
    for seed in range(120):
        bench = random_bench(seed, size=3 + seed % 6).with_watch(watch)
        for counter, chance in probabilities(bench).items():
            shown = sum_paths(Knowledge(bench, revealed=True), counter, most=4 if seed % 2 else 10_000)
            total = shown.rest
            for group in shown.groups:
                products = [math.prod(step.amplitude for step in path.steps) for path in group.paths]
                assert [path.amplitude for path in group.paths] == pytest.approx(products)
                total += abs(sum(products) + group.rest) ** 2
            assert (total, shown.total) == pytest.approx((chance, chance), abs=1e-10)
            if seed % 2 == 0:
                assert len(shown.paths) == shown.count
                assert [shown.rest, *(group.rest for group in shown.groups)] == pytest.approx(
                    [0] * (1 + len(shown.groups)), abs=1e-10
                )


def test_two_roads_cancel_unless_watched():
    (group,) = paths_to("fig3-interference", "bottom").groups
    assert [path.amplitude for path in group.paths] == pytest.approx([8**-0.5, -(8**-0.5)])
    watched = paths_to("fig3-watched", "bottom")
    assert [group.probability for group in watched.groups] == pytest.approx([1 / 8, 1 / 8])


@pytest.mark.parametrize("case", ["ladder-40", "ladder-40-watched"])
def test_very_many_paths_are_summed_without_being_listed(case):
    bench = load(CASES / f"{case}.toml")
    counter = bench.counters[0]
    shown = paths_to(case, counter)
    assert shown.count >= 3**39
    assert len(shown.paths) == 8
    assert shown.total == pytest.approx(probabilities(bench)[counter])


def test_the_largest_paths_are_the_ones_listed():
    for seed in range(20):
        knowledge = Knowledge(random_bench(seed, size=7), revealed=True)
        for counter in knowledge.experiment.counters:
            few, every = (
                sorted(
                    (abs(path.amplitude) for path in sum_paths(knowledge, counter, most).paths), reverse=True
                )
                for most in (3, 10_000)
            )
            assert few == pytest.approx(every[:3])


def test_only_the_steps_that_touch_a_secret_are_withheld():
    shown = paths_to("fig3-interference", "top", ["gun"])
    assert shown.total is None
    assert [step.amplitude for step in shown.paths[0].steps] == [None, *[pytest.approx(0.5**0.5)] * 2]


@pytest.mark.parametrize("watch", [False, True])
def test_the_states_of_a_mixture_add_as_chances_on_random_benches(watch):
    for seed in range(60):
        bench = random_bench(seed, size=2 + seed % 6).with_watch(watch)
        bench = bench.with_settings(bench.gun_name, state={"z+": 5, "|+x> + 2i|-y>": 3, "random": 2, "y+": 0})
        for counter, chance in probabilities(bench).items():
            shown = sum_paths(Knowledge(bench), counter, most=6)
            listed = sum(group.probability for group in shown.groups)
            assert (listed + shown.rest, shown.total) == pytest.approx((chance, chance), abs=1e-10)


def test_each_path_of_a_mixture_starts_with_the_state_that_was_fired():
    shown = paths_to("mixture-70-30", "top")
    assert [path.steps[0].stop.state for path in shown.paths] == ["z+", "z-"]
    assert [group.probability for group in shown.groups] == pytest.approx([0.7 * 0.75, 0.3 * 0.25])
