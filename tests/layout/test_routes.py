import random
from itertools import combinations, product

import numpy as np
import pytest

from benches import CASE_FILES, PRESET_FILES, case, random_bench
from spin_arcade import Counter, Experiment, Gun, Magnet, load
from spin_arcade.layout.arrange import free_spot, placed, tidy
from spin_arcade.layout.geometry import STUB_LENGTH, body
from spin_arcade.layout.mirror import facing, footprint_of, inlet_of, outlet_of
from spin_arcade.layout.routes import free_curve, route_wires

FILES = {path.stem: path for path in CASE_FILES + PRESET_FILES}
NAMED = [name for name in FILES if not name.startswith("random")]


def scattered(seed):
    """A bench whose devices were dropped anywhere, so that many wires run backwards."""
    bench, rng = random_bench(seed, size=5), random.Random(seed)
    for name, device in bench.devices.items():
        bench = bench.with_positions(
            {name: free_spot(bench, device, (rng.uniform(0, 26), rng.uniform(0, 12)))}
        )
    return bench


def body_of(bench, name):
    return body(bench.devices[name], bench.spin)


def trespasses(bench, shape):
    found = []
    for (wire, curve), name in product(route_wires(bench).items(), bench.devices):
        box = shape(bench, name).grown(-0.03)
        points = curve[12:] if name == wire.source else curve
        if ((points > box[:2]) & (points < box[2:])).all(axis=1).any():
            found.append((wire, name))
    return found


def assert_joined_up(bench):
    curves = route_wires(bench)
    assert tuple(curves) == bench.wires
    for wire, curve in curves.items():
        assert np.isfinite(curve).all()
        assert curve[0] == pytest.approx(outlet_of(bench, wire.source, wire.exit))
        assert curve[-1] == pytest.approx(inlet_of(bench, wire.target))


def cross(first, second):
    """Whether two wires cross, away from an input that they share."""
    a, b = (curve[:-6:2, 0] + 1j * curve[:-6:2, 1] for curve in (first, second))

    def straddles(line, other):
        side = (np.diff(line).conj()[:, None] * (other - line[:-1, None])).imag > 0
        return side[:, 1:] != side[:, :-1]

    return (straddles(a, b) & straddles(b, a).T).any()


def crossings(bench):
    curves = route_wires(bench).values()
    near = (
        (a, b)
        for (a, a_low, a_high), (b, b_low, b_high) in combinations(
            [(c, c.min(0), c.max(0)) for c in curves], 2
        )
        if (a_low <= b_high).all() and (b_low <= a_high).all()
    )
    return sum(cross(a, b) for a, b in near)


def shared_length(first, second):
    gaps = np.linalg.norm(first[:, None] - second, axis=2).min(axis=1)
    return (gaps < 0.15).sum() * np.linalg.norm(first[1] - first[0])


@pytest.mark.parametrize("name", FILES)
def test_wires_are_smooth_level_at_both_ends_and_clear_of_devices_and_captions(name):
    bench = placed(load(FILES[name]))
    assert_joined_up(bench)
    assert trespasses(bench, footprint_of) == []
    for wire, curve in route_wires(bench).items():
        steps = np.diff(curve[:, 0] * facing(bench, wire.source, wire.exit) + 1j * curve[:, 1])
        stub = steps[np.cumsum(abs(steps)) < STUB_LENGTH]
        assert abs(steps).max() < 0.1
        assert abs(np.angle(stub)).max() < 1e-6
        assert abs(np.angle(steps[-1])) < 0.25
        assert abs(np.angle(steps[1:] / steps[:-1])).max() < 0.6


@pytest.mark.parametrize("name", NAMED)
def test_named_benches_have_no_needless_crossings(name):
    unavoidable = 1 if name == "two-analyzers-share-a-counter" else 0
    assert crossings(placed(load(FILES[name]))) == unavoidable


@pytest.mark.parametrize("name", ["fig3-interference", "mixer-partial", "spin1-three-beams"])
def test_the_arms_of_an_interferometer_bow_well_apart(name):
    curves = route_wires(tidy(case(name)))
    up, down = (
        curve[:, 1] for wire, curve in curves.items() if wire.source == "split" and wire.exit != "zero"
    )
    assert down.max() - up.min() > 2.5
    assert down.max() > down[0] + 0.7


@pytest.mark.parametrize("seed", range(40))
def test_wires_find_a_way_round_devices_dropped_anywhere(seed):
    bench = scattered(seed)
    assert_joined_up(bench)
    assert trespasses(bench, body_of) == []


@pytest.mark.parametrize("last_at", [(-8, 0), (-8, 6), (0, -6), (16, 0)])
def test_wires_that_go_the_same_way_round_run_side_by_side(last_at):
    bench = case("spin1-three-beams").without("top").without("bottom")
    spots = {name: (40, 4 * index) for index, name in enumerate(bench.devices)}
    bench = bench.with_positions(spots | {"split": (0, 0), "last": last_at})
    bench = bench.with_device("block", Counter(at=(8, 0))).with_wire("gun", "to", None)
    arms = [curve for wire, curve in route_wires(bench).items() if wire.source == "split"]
    assert trespasses(bench, body_of) == []
    assert max(shared_length(a, b) for a, b in combinations(arms, 2)) < 3


@pytest.mark.parametrize("seed", range(10))
def test_devices_piled_on_one_another_still_get_their_wires(seed):
    bench, rng = random_bench(seed), random.Random(seed)
    assert_joined_up(
        bench.with_positions({n: (rng.randrange(8) / 2, rng.randrange(4) / 2) for n in bench.devices})
    )
    assert_joined_up(bench)


def test_a_wire_of_no_length_and_one_across_the_whole_bench_are_drawn():
    for at in [(2, 0), (-10_000, 10_000)]:
        assert_joined_up(Experiment({"gun": Gun(to="m", at=(0, 0)), "m": Magnet(at=at)}))


def test_a_route_depends_on_the_bench_alone_and_not_on_what_was_dragged_before():
    bench = scattered(77)
    before = {wire: curve.tolist() for wire, curve in route_wires(bench).items()}
    for step in range(20):
        route_wires(bench.with_positions({"d2": (step, 5)}))
    assert {wire: curve.tolist() for wire, curve in route_wires(bench).items()} == before


@pytest.mark.parametrize("end", list(product([-5, 0, 0.3, 1, 6], [-4, 0, 0.2, 3])))
def test_a_dragged_wire_leaves_forwards_and_reaches_the_pointer(end):
    curve = free_curve((0, 0), end)
    assert curve[[0, -1]] == pytest.approx(np.array([(0, 0), end]))
    assert curve[1, 0] > 0
