"""`beam` against closed forms, and against routes that are summed one by one on QuTiP."""

from collections import defaultdict

import numpy as np
import pytest
import qutip
from pytest import approx

from benches import random_bench, random_pair_bench, two_stations
from reference import Reference
from spin_arcade import Analyzer, Counter, Experiment, Gun, InputError, Magnet, beam, probabilities
from spin_arcade.files.experiment_file import with_state_sealed

pytestmark = pytest.mark.filterwarnings("error")
SIZES = {"1/2": 2, "1": 3}


def route_sums(bench, first):
    """For each open exit past the device `first`, the matrix that leads there for each set of flashes."""
    size = SIZES[bench.spin]
    # A gun with amplitudes in the Z basis makes the reference work in that basis.
    reference = Reference(bench.with_device("gun", Gun([1] * size, basis="z", to=first)))
    sums = defaultdict(lambda: defaultdict(lambda: qutip.qzero(size)))

    def follow(name, matrix, flashes):
        device = bench.devices[name]
        for exit_name, operator in reference.operators(name).items():
            if exit_name not in device.blocked:
                lit = device.kind == "analyzer" and (bench.watch or exit_name in device.watch)
                seen = (*flashes, (name, exit_name)) if lit else flashes
                sums[name, exit_name][seen] += (onward := operator * matrix / reference.sigma(name))
                if target := getattr(device, exit_name):
                    follow(target, onward, seen)

    follow(first, qutip.qeye(size), ())
    return sums


def assert_beams(bench, expected):
    """Every exit that is not in `expected` must be dark."""
    assert len(expected) > 1
    for name in bench.devices:
        for wire in bench.wires_from(name):
            state = expected.get((name, wire.exit), qutip.qzero(SIZES[bench.spin]))
            assert beam(bench, name, wire.exit) == approx(state.full(), abs=1e-9), wire


@pytest.mark.parametrize("spin", SIZES)
@pytest.mark.parametrize("seed", range(30))
def test_every_beam_of_a_random_bench_agrees_with_qutip(seed, spin):
    state = (qutip.rand_dm if seed % 2 else qutip.rand_ket)(SIZES[spin], density=1, seed=seed)
    bench = random_bench(seed, 2 + seed % 5, spin).with_settings("gun", state=state)
    rho = state if state.isoper else state.proj()
    expected = {
        exit: sum(route * rho * route.dag() for route in routes.values())
        for exit, routes in route_sums(bench, bench.gun.to).items()
    }
    assert_beams(bench, expected | {("gun", "to"): rho})


@pytest.mark.parametrize("spin", SIZES)
@pytest.mark.parametrize("seed", range(10))
def test_every_beam_of_a_random_pair_agrees_with_qutip(seed, spin):
    size = SIZES[spin]
    state = (qutip.rand_dm if seed % 2 else qutip.rand_ket)([size, size], density=1, seed=seed)
    bench = random_pair_bench(seed, 3, spin).with_settings("gun", state=state)
    rho, expected = state if state.isoper else state.proj(), {}
    for side, wing in enumerate(("left", "right")):
        expected["gun", wing] = rho.ptrace(side)
        for exit, routes in route_sums(bench, getattr(bench.gun, wing)).items():
            both = [qutip.expand_operator(route, [size, size], side) for route in routes.values()]
            expected[exit] = sum(route * rho * route.dag() for route in both).ptrace(side)
    assert_beams(bench, expected)


BENCH = Experiment(
    {
        "gun": Gun("x+", to="turn"),
        "turn": Magnet("z", time=9, to="ask"),
        "ask": Analyzer("z", up="top"),
        "top": Counter(),
        "spare": Magnet("x"),
    }
)


def test_a_beam_is_in_the_textbook_basis_and_its_trace_is_its_share():
    assert beam(BENCH, "gun", "to") == approx(np.array([[1, 1], [1, 1]]) / 2)
    assert beam(BENCH, "turn", "to") == approx(np.array([[1, -1j], [1j, 1]]) / 2)
    assert beam(BENCH, "ask", "down") == approx(np.diag([0, 0.5]))
    assert beam(BENCH, device="ask", exit="up").trace() == approx(probabilities(BENCH)["top"])
    assert beam(two_stations(), "gun", "left") == approx(np.eye(2) / 2)


def test_a_wire_that_no_atom_reaches_has_exactly_nothing():
    assert not beam(BENCH, "spare", "to").any()
    assert not beam(BENCH.with_shutter("ask", "up", True), "ask", "up").any()
    assert not beam(BENCH.with_settings("gun", state="z+"), "ask", "down").any()


@pytest.mark.parametrize(
    ("bench", "device", "exit", "cause"),
    [
        (BENCH, "asc", "up", 'Did you mean "ask"'),
        (BENCH, "ask", "zero", "Choose from: up, down"),
        (BENCH, "top", "to", "has no exits"),
        (with_state_sealed(BENCH), "gun", "to", "sealed unknown"),
    ],
)
def test_refusals(bench, device, exit, cause):
    with pytest.raises(InputError, match=cause):
        beam(bench, device, exit)
