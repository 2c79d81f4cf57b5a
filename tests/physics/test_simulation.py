import random

import numpy as np
import pytest

from benches import case, chain, random_bench
from outcomes import assert_counts_fit, solution_ends, tally_ends
from spin_arcade import Magnet, run
from spin_arcade.physics import histories
from spin_arcade.physics.simulation import Simulation

FRAME = 1 / 60


def started(bench, rate, atoms=None, speed=30.0):
    simulation = Simulation(bench, seed=5)
    simulation.rate, simulation.speed, simulation.allowance = rate, speed, atoms
    simulation.go()
    return simulation


def frames(simulation):
    """Runs to a standstill, checking the books on every frame. Yields each frame's events."""
    for _ in range(20_000):
        if not simulation.moving:
            return
        yield simulation.advance(FRAME)
        tally = simulation.tally
        assert tally.fired == tally.counted + tally.lost + simulation.in_flight
    pytest.fail("The atoms never landed.")


def finish(simulation):
    return [event for events in frames(simulation) for event in events]


def picture(simulation):
    return {motion: progress.round(9).tolist() for motion, progress, _ in simulation.flight.motions()}


def uneven_lengths(seed):
    return lambda wire: random.Random(f"{seed}{wire}").uniform(0.2, 12)


@pytest.mark.parametrize("seed", range(20))
def test_clocked_counts_match_the_exact_solver_while_wires_change_length(seed):
    simulation = started(random_bench(seed), rate=4000, atoms=2000)
    for frame, _ in enumerate(frames(simulation)):
        if frame % 15 == 0:
            before = picture(simulation)
            simulation.measure_wires(uneven_lengths(frame))
            assert picture(simulation) == {
                motion: pytest.approx(at, abs=1e-8) for motion, at in before.items()
            }
            assert sum(map(len, before.values())) == simulation.in_flight
    assert simulation.tally.fired == 2000
    assert_counts_fit(tally_ends(simulation.tally), solution_ends(simulation.solution), 2000)


def test_an_unwatched_atom_is_on_both_arms_and_its_ghosts_arrive_together():
    simulation = started(case("magnet-in-one-arm-phase"), rate=10, atoms=20)
    simulation.measure_wires(lambda wire: 25.0 if wire.exit == "down" else 1.0)
    seen = {motion for _ in frames(simulation) for motion in picture(simulation)}
    inside = [m for m in seen if "m" in m.inside or any(leg.wire.source in ("split", "m") for leg in m.legs)]
    assert len(inside) == 3
    assert all(len(motion.legs) + len(motion.inside) == 2 for motion in inside)
    arriving = [
        [leg.end for leg in m.legs] for m in inside if all(leg.wire.target == "last" for leg in m.legs)
    ]
    assert [1, 1] in arriving


@pytest.mark.parametrize("seed", range(30))
def test_no_ghost_reaches_a_junction_before_the_others(seed):
    simulation = started(random_bench(seed), rate=500, atoms=30)
    simulation.measure_wires(uneven_lengths(seed))
    for motion in {motion for _ in frames(simulation) for motion in picture(simulation)}:
        arriving = {leg.wire.target for leg in motion.legs if leg.end == 1}
        assert all(leg.end == 1 for leg in motion.legs if leg.wire.target in arriving)


def test_a_watched_atom_takes_one_road_and_flashes_once_at_each_analyzer():
    simulation = started(case("fig3-watched"), rate=100, atoms=100)
    flashes = []
    for events in frames(simulation):
        flashes += [event.device for event in events if event.kind == "flashed"]
        assert all(len(motion.legs) + len(motion.inside) == 1 for motion in picture(simulation))
    passed = 100 - simulation.tally.counts["rejected"]
    assert [flashes.count(name) for name in ("first", "split", "last")] == [100, passed, passed]


def test_one_lamp_flashes_for_half_the_atoms_and_spoils_the_fringes_for_all():
    simulation = started(case("fig3-one-lamp"), rate=4000, atoms=1000)
    flashes = sum(event.kind == "flashed" for event in finish(simulation))
    assert_counts_fit(
        {"flashes": flashes, **simulation.tally.counts},
        dict.fromkeys(("flashes", "top", "bottom"), 0.5),
        1000,
    )


def test_what_is_seen_does_not_depend_on_the_hidden_state():
    def film(state):
        bench = chain(3).with_device("a2", Magnet(to="a3")).with_settings("gun", state=state)
        simulation = started(bench, rate=7, atoms=3)
        return [(events, picture(simulation)) for events in frames(simulation)]

    # With x+ or x- the first analyzer sends nothing down one arm, yet both ghosts must fly.
    assert film("x+") == film("x-") == film("z+") == film("random")


def test_the_cache_of_histories_is_bounded_and_forgetting_it_changes_nothing(monkeypatch):
    def fly():
        simulation = started(random_bench(3, size=10).with_settings("gun", state="random"), 1000, 200)
        cache, largest = simulation.flight.histories, 0
        for _ in frames(simulation):
            largest = max(largest, len(cache._stages) + len(cache._forks))
        return largest, simulation.tally

    roomy, tally = fly()
    monkeypatch.setattr(histories, "MAX_CACHED_STAGES", 10)
    cramped, same_tally = fly()
    assert cramped <= 15 < roomy / 2
    assert same_tally == tally


def test_moving_a_device_keeps_the_counts_and_changing_the_physics_clears_them():
    simulation = started(case("fig3-interference"), rate=100)
    cleared = []
    simulation.before_clear.append(lambda: cleared.append(simulation.tally.fired))
    simulation.do(1000)
    simulation.fire_one()
    simulation.load(simulation.experiment.with_positions({"split": (3, 3)}))
    assert (simulation.tally.fired, simulation.in_flight, cleared) == (1001, 1, [])
    simulation.load(simulation.experiment.with_watch(True))
    assert (simulation.tally.fired, simulation.in_flight, cleared) == (0, 0, [1001])
    assert simulation.solution.counters["bottom"] == pytest.approx(0.25)


def test_the_allowance_covers_every_way_of_firing_and_survives_a_reset():
    simulation = Simulation(case("fig1-one-analyzer"), seed=1)
    simulation.allowance = 10
    simulation.fire_one()
    assert simulation.do(6).fired == 6
    simulation.reset()
    assert simulation.do(1000).fired == 3
    simulation.fire_one()
    simulation.go()
    finish(simulation)
    assert (simulation.tally.fired, simulation.running) == (3, False)


def test_pause_freezes_the_atoms_and_step_walks_one_through_its_life():
    simulation = Simulation(case("fig1-one-analyzer").with_watch(True), seed=1)
    story = []
    for _ in range(4):
        simulation.step()
        frozen = picture(simulation)
        story.append([event.kind for event in simulation.advance(1.0)])
        assert picture(simulation) == frozen
    assert story == [["fired"], ["arrived"], ["flashed"], ["counted"]]


@pytest.mark.parametrize("rate", [0.25, 7, 4000])
def test_the_gun_fires_at_its_rate_starting_at_once(rate):
    simulation = started(case("fig1-one-analyzer"), rate)
    for _ in range(60):
        simulation.advance(FRAME)
    assert simulation.tally.fired == pytest.approx(rate + 0.5, abs=0.5)


def test_a_stalled_machine_slows_the_bench_and_invents_nothing():
    simulation = started(case("fig3-interference"), rate=100)
    events = simulation.advance(60.0)
    assert 0 < simulation.tally.fired == sum(event.kind == "fired" for event in events) < 10


def test_one_atom_can_be_followed_until_it_lands():
    simulation = started(case("fig9-ask-twice"), rate=1, atoms=1)
    found = [simulation.flight.find(0) for _ in frames(simulation)]
    assert found.pop() is None
    depths = [stage.depth + (stage.until - stage.depth) * progress for stage, progress in found]
    assert len(depths) > 5
    assert (np.diff(depths) > 0).all()


def test_each_run_has_a_seed_that_repeats_its_batch():
    bench = case("mixer-partial")
    simulation, seeds = Simulation(bench, seed=4), []
    for _ in range(3):
        simulation.do(10_000)
        assert simulation.tally.counts == run(bench, 10_000, simulation.seed).counts
        seeds.append(simulation.seed)
        simulation.reset()
        simulation.reset()
    assert seeds[0] == 4
    assert len(set(seeds)) == 3


def test_atoms_fly_on_while_loose_devices_come_and_go():
    bench = case("fig3-interference")
    simulation = started(bench, rate=100, atoms=50)
    for frame, _ in enumerate(frames(simulation)):
        simulation.load(bench.with_device("spare", Magnet(to="last")) if frame % 2 else bench)
        simulation.measure_wires(dict.fromkeys(simulation.experiment.wires, 2.0).__getitem__)
    assert simulation.tally.counted == 50
    assert simulation.tally.counts["bottom"] == 0
