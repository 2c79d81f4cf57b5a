from itertools import combinations, product
from math import dist

import pytest

from benches import CASE_FILES, case, chain, random_bench
from spin_arcade import Counter, Experiment, Gun, Magnet, load
from spin_arcade.layout.arrange import bounds, free_spot, placed, tidy
from spin_arcade.layout.footprint import footprint
from spin_arcade.layout.geometry import snapped
from spin_arcade.layout.routes import route_wires

FIG3 = case("fig3-interference")
LOOSE = Experiment({"gun": Gun()} | {f"c{number}": Counter() for number in range(150)})
BENCHES = {path.stem: load(path) for path in CASE_FILES} | {
    f"seed-{s}": random_bench(s, 12) for s in range(25)
}


def positions(bench):
    return {name: device.at for name, device in bench.devices.items()}


def crowded(bench):
    boxes = {name: footprint(device, bench.spin) for name, device in bench.devices.items()}
    return [(a, b) for a, b in combinations(boxes, 2) if boxes[a].overlaps(boxes[b])]


def dimensions(bench):
    box = bounds(bench)
    return box.right - box.left, box.bottom - box.top


@pytest.mark.parametrize("name", BENCHES)
def test_tidy_snaps_every_device_to_a_place_of_its_own(name):
    bench = tidy(BENCHES[name])
    assert crowded(bench) == []
    assert all(at == snapped(at) for at in positions(bench).values())
    assert bench.same_physics(BENCHES[name])
    assert tidy(bench.with_positions(dict.fromkeys(bench.devices, (0.1, 0.7)))) == bench
    assert placed(bench) is bench


def test_two_roads_is_compact_and_reads_left_to_right():
    bench = tidy(FIG3)
    at = positions(bench)
    assert dimensions(bench)[0] < 23
    assert all(at[wire.source][0] < at[wire.target][0] for wire in bench.wires)
    assert at["split"][1] == at["last"][1] == (at["top"][1] + at["bottom"][1]) / 2
    assert at["top"][1] < at["bottom"][1]
    assert at["rejected"][0] < at["last"][0]
    assert at["rejected"][1] > at["first"][1]


def test_a_magnet_in_the_upper_arm_sits_on_that_arm():
    at = positions(tidy(case("mixer-partial")))
    assert at["split"][0] < at["m"][0] < at["last"][0]
    assert at["m"][1] < at["split"][1] == at["last"][1]


@pytest.mark.parametrize("bench", [case("ladder-40"), chain(198), chain(99, rejects=True), LOOSE])
def test_a_big_bench_is_folded_to_the_shape_of_a_window(bench):
    bench = tidy(bench)
    width, height = dimensions(bench)
    assert 1.3 < width / height < 2.8
    assert crowded(bench) == []


def test_a_file_without_positions_is_tidied():
    assert placed(FIG3) == tidy(FIG3)
    assert placed(FIG3.with_positions(dict.fromkeys(FIG3.devices, (1, 1)))) == tidy(FIG3)


def test_missing_positions_are_filled_in_around_the_given_ones():
    bench = placed(FIG3.with_positions({"gun": (40, 10), "last": (60, 20)}))
    at = positions(bench)
    assert (at["gun"], at["last"]) == ((40, 10), (60, 20))
    assert dist(at["first"], at["gun"]) < 5
    assert dist(at["top"], at["last"]) < 6
    assert crowded(bench) == []


def test_positions_typed_one_cell_apart_are_spread_in_the_same_arrangement():
    typed = {"gun": (1, 4), "a": (2, 4), "top": (3, 5), "bottom": (3, 3)}
    bench = placed(case("fig1-one-analyzer").with_positions(typed))
    at = positions(bench)
    assert crowded(bench) == []
    for a, b, axis in product(typed, typed, (0, 1)):
        assert (at[a][axis] < at[b][axis]) == (typed[a][axis] < typed[b][axis])


def test_one_device_on_top_of_another_moves_alone():
    neat = tidy(FIG3)
    bench = placed(neat.with_positions({"bottom": neat.devices["top"].at}))
    assert crowded(bench) == []
    assert bench.without("bottom") == neat.without("bottom")


@pytest.mark.parametrize("near", [(3.5, 0), (9, 1), (19.2, -0.4), (40.2, 7.4), (1e6, -1e6)])
def test_free_spot_is_snapped_clear_and_close(near):
    bench = tidy(FIG3)
    at = free_spot(bench, Magnet(), near)
    assert at == snapped(at)
    assert crowded(bench.with_device("new", Magnet(at=at))) == []
    assert dist(at, near) < 5 or at == (10_000, -10_000)


def test_a_device_does_not_stand_in_its_own_way():
    bench = tidy(FIG3)
    counter = bench.devices["rejected"]
    near = (counter.at[0], counter.at[1] + 0.5)
    assert free_spot(bench, counter, near, ignore="rejected") == near
    assert free_spot(bench, counter, near) != near


def test_free_spot_finds_the_way_out_of_a_crowd():
    bench = tidy(LOOSE)
    assert crowded(bench.with_device("new", Counter(at=free_spot(bench, Counter(), (30, 15))))) == []


def test_bounds_holds_every_device_and_wire():
    bench = tidy(case("ladder-40"))
    box = bounds(bench)
    corners = [
        corner for d in bench.devices.values() for f in [footprint(d, "1")] for corner in (f[:2], f[2:])
    ]
    assert all(map(box.contains, corners))
    assert all(
        box.contains(c.min(axis=0)) and box.contains(c.max(axis=0)) for c in route_wires(bench).values()
    )
