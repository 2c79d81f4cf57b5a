from itertools import combinations

import pytest

from benches import case
from campaign_levels import level
from folders import TESTS
from spin_arcade import Counter, Experiment, PairGun, load
from spin_arcade.cli.bench import in_both_wings
from spin_arcade.layout.arrange import placed, tidy
from spin_arcade.layout.geometry import body
from spin_arcade.layout.mirror import LEFT, RIGHT, facing, footprint_of, inlet_of, mirrored, outlet_of
from spin_arcade.layout.routes import route_wires
from spin_arcade.layout.stations import station_boxes, stations_stand_apart

CASES = sorted((TESTS / "cases" / "pairs").glob("*.toml"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_a_tidy_pair_bench_has_a_station_on_each_side_of_the_gun(path):
    bench = tidy(load(path))
    routes = route_wires(bench)
    stations = station_boxes(bench, routes)
    assert stations["left"].right < -2 < 2 < stations["right"].left
    for name, device in bench.devices.items():
        if wing := bench.wing_of(name):
            assert stations[wing].contains(device.at)
    for wire, curve in routes.items():
        assert curve[0] == pytest.approx(outlet_of(bench, wire.source, wire.exit))
        assert curve[-1] == pytest.approx(inlet_of(bench, wire.target))
    rooms = [footprint_of(bench, name) for name in bench.devices]
    assert not any(one.overlaps(other) for one, other in combinations(rooms, 2))
    assert tidy(bench) == bench
    assert placed(bench) is bench
    assert mirrored(mirrored(bench)) in {bench}


@pytest.mark.parametrize("name", ["fig3-interference", "mixer-partial", "spin1-three-beams"])
def test_equal_wings_are_exact_mirror_images(name):
    bench = tidy(in_both_wings(case(name)))
    routes = route_wires(bench)
    for wire, curve in routes.items():
        if bench.wing_along(wire) == "left":
            twin = type(wire)(*(word.replace("left", "right") for word in wire))
            assert curve * (-1, 1) == pytest.approx(routes[twin])


def test_a_loose_part_faces_away_from_the_gun_and_tidies_to_its_own_side():
    bench = Experiment({"gun": PairGun(at=(3, 0)), "a": Counter(at=(1, 6)), "b": Counter(at=(5, 6))})
    for shown in (bench, tidy(bench)):
        assert (facing(shown, "a"), facing(shown, "b")) == (LEFT, RIGHT)
    moved = bench.with_positions({"a": (9, 6)})
    assert facing(moved, "a") == RIGHT
    assert hash(moved) == hash(bench.with_settings("a", at=(9, 6)))
    assert facing(bench.with_wire("gun", "left", "b"), "b") == LEFT


def test_jumbled_wings_do_not_count_as_standing_apart():
    bench = tidy(in_both_wings(case("fig1-one-analyzer")))
    jumbled = bench.with_positions({bench.counters_in("left")[0]: (8, 6)})
    apart = [stations_stand_apart(one, station_boxes(one, route_wires(one))) for one in (bench, jumbled)]
    assert apart == [True, False]


def test_a_spy_on_the_way_stands_outside_the_station():
    key = level("the-secret-key")
    for bench in map(placed, (key.start(1), key.steps[2].solved_bench(key.start(2)))):
        frame = station_boxes(bench, route_wires(bench))["right"]
        inside = [frame.overlaps(body(bench.devices[name], bench.spin)) for name in ("spy", "bob")]
        assert inside == [False, True]
