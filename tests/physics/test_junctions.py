"""What must hold where beams meet, whatever the rule for σ. Only the last test relies on it."""

import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from benches import case, random_bench
from outcomes import assert_counts_fit
from reference import Reference
from spin_arcade import Analyzer, Gun, Magnet, probabilities, run
from spin_arcade.analysis.paths import sum_paths
from spin_arcade.analysis.secrecy import Knowledge
from spin_arcade.physics.exact import solve
from spin_arcade.physics.histories import Histories
from spin_arcade.physics.network import Network
from spin_arcade.physics.spin import EXITS

SEEDS = range(80)


def tangled(seed):
    return random_bench(1000 + seed, size=3 + seed % 7)


def any_direction(rng):
    return {"axis": "n", "polar": rng.uniform(0, 180), "azimuth": rng.uniform(0, 360)}


def with_idle_detour(experiment, wire, rng):
    """The wire replaced by an unwatched analyzer whose exits all rejoin in a magnet that does nothing."""
    split, rejoin = experiment.free_name("split"), experiment.free_name("rejoin")
    return (
        experiment.with_device(rejoin, Magnet(**any_direction(rng), to=wire.target))
        .with_device(split, Analyzer(**any_direction(rng), **dict.fromkeys(EXITS[experiment.spin], rejoin)))
        .with_wire(wire.source, wire.exit, split)
    )


def lamp_by_lamp(experiment):
    """Watch as single lamps, so that an analyzer added later stays dark."""
    for name in experiment.all(Analyzer) if experiment.watch else ():
        experiment = experiment.with_settings(name, watch=EXITS[experiment.spin])
    return experiment.with_watch(False)


def test_the_benches_hold_many_mixers():
    assert sum(len(Network(tangled(seed)).mixers) for seed in SEEDS) > 40


@pytest.mark.parametrize("seed", SEEDS)
def test_an_idle_interferometer_in_any_wire_changes_no_probability(seed):
    experiment, rng = lamp_by_lamp(tangled(seed)), random.Random(seed)
    expected, everywhere = probabilities(experiment), experiment
    for wire in experiment.wires:
        assert probabilities(with_idle_detour(experiment, wire, rng)) == pytest.approx(expected, abs=1e-9)
        everywhere = with_idle_detour(everywhere, wire, rng)
    assert probabilities(everywhere) == pytest.approx(expected, abs=1e-9)
    nested = with_idle_detour(experiment, rng.choice(experiment.wires), rng)
    assert_counts_fit(run(nested, 10**9, seed, "events").counts, expected, 10**9)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_history_gains_atoms_and_none_loses_them_unrecorded(seed):
    experiment, rng = tangled(seed), np.random.default_rng(seed)
    for _ in range(4):
        state = rng.normal(size=(len(EXITS[experiment.spin]), 2)) @ (1, 1j)
        network = Network(experiment.with_settings("gun", state=tuple(state)))
        histories, seen = Histories(network), set()
        waiting = [outcome.stage for (outcome,) in histories.firing.outcomes]
        while waiting:
            if (stage := waiting.pop()) is None or stage in seen:
                continue
            seen.add(stage)
            arriving = [leg.wire for leg in stage.motion.legs if leg.end == 1]
            for name in {wire.target for wire in arriving} & network.nodes.keys():
                packets = np.array([stage.on_wires[wire] for wire in arriving if wire.target == name])
                passed = np.linalg.norm(packets.sum(axis=0) / network.nodes[name].sigma) ** 2
                spill = np.linalg.norm(packets) ** 2 - passed
                assert spill > -1e-9
                assert spill < 1e-9 or name in network.mixers
            waiting += [outcome.stage for outcome in histories.fork(stage).outcomes]


def pointing(direction):
    x, y, z = direction
    return {"polar": np.degrees(np.arctan2(np.hypot(x, y), z)), "azimuth": np.degrees(np.arctan2(y, x))}


def spin_along(direction, spin):
    """A coherent state's amplitudes in the textbook basis, from the closed form."""
    polar, azimuth = np.radians(list(pointing(direction).values()))
    up, down = np.cos(polar / 2), np.sin(polar / 2) * np.exp(1j * azimuth)
    return Gun((up, down) if spin == "1/2" else (up**2, 2**0.5 * up * down, down**2), basis="z", to="d0")


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_every_axis_and_the_gun_together_changes_nothing(seed):
    experiment, rng = tangled(seed), np.random.default_rng(seed)
    turn, start = Rotation.from_rotvec(rng.normal(size=3) * 2), rng.normal(size=3)
    before = experiment.with_device("gun", spin_along(start, experiment.spin))
    devices = {
        name: device.along("n", **pointing(turn.apply(device.direction)))
        for name, device in (experiment.all(Analyzer) | experiment.all(Magnet)).items()
    }
    devices["gun"] = spin_along(turn.apply(start), experiment.spin)
    after = replace(before, devices={**before.devices, **devices})
    assert solve(after).counters == pytest.approx(solve(before).counters, abs=1e-9)
    assert solve(after).spilled == pytest.approx(solve(before).spilled, abs=1e-9)


def test_a_nested_interferometer_is_no_mixer_until_it_is_disturbed():
    idle = case("nested-idle")
    assert probabilities(idle)["top"] == pytest.approx(1)
    assert Network(idle).mixers == ()
    watched = idle.with_lamp("inner", "up", True)
    assert Network(watched).mixers == ("join",)


@pytest.mark.parametrize("name", ["nested-idle", "nested-direct", "nested-phase", "nested-one-shutter"])
def test_the_paths_of_a_nested_interferometer_add_up_to_its_probability(name):
    experiment = case(name)
    for counter, chance in probabilities(experiment).items():
        assert sum_paths(Knowledge(experiment, revealed=True), counter).total == pytest.approx(
            chance, abs=1e-12
        )


@pytest.mark.parametrize("seed", range(12))
def test_the_short_cuts_find_the_divisors_of_a_deep_braid(seed):
    experiment = random_bench(2000 + seed, size=11, spin="1/2")
    reference = Reference(experiment)
    for name, node in Network(experiment).nodes.items():
        assert node.sigma == pytest.approx(reference.sigma(name), abs=1e-9)
