"""Building and watching a pair bench in the laboratory."""

from collections import Counter

import pygame
import pytest
from pytest import approx

from driver import Driver
from spin_arcade.analysis.needles import Needles
from spin_arcade.files.resources import PRESETS
from spin_arcade.layout.arrange import tidy
from spin_arcade.layout.mirror import LEFT, facing
from spin_arcade.view.bench.devices import layer as devices
from spin_arcade.view.bench.goggles import layer as goggles
from spin_arcade.view.bench.parts import Part


def opened(name="16-always-opposite"):
    game = Driver.game(PRESETS / f"{name}.toml", size=(1280, 720))
    game.settle()
    return game


def on_floor(game, x, y):
    return game.bench.view.camera.to_screen((x, y))


def open_gun(game):
    game.click(Part(game.bench.experiment.gun_name))
    game.settle()


def agreeing(game):
    table = game.bench.simulation.solution.coincidences
    return sum(chance for (left, right), chance in table.items() if left[5:] == right[6:])


def test_the_guns_dialog_makes_a_pair_bench_in_one_undo_step():
    game = Driver.game()
    before = game.bench.experiment
    open_gun(game)
    switch = game.point("gun:fires:pair")
    game.click(switch)
    game.settle()
    assert game.point("gun:fires:pair") == switch
    bench = game.bench.experiment
    assert set(bench.counters_in("right")) == set(before.counters)
    assert sorted(game.bench.simulation.solution.coincidences.values())[-2:] == approx([0.5, 0.5])
    assert bench == tidy(bench)
    game.key("escape", "ctrl+z")
    assert game.bench.experiment == before


def test_a_hand_placed_bench_stays_put_when_it_gets_a_pair_gun():
    game = opened("02-two-roads")
    game.drag(Part("top"), game.point(Part("top")) - (0, 60))
    before = game.bench.experiment.devices
    game.settle()
    open_gun(game)
    game.click("gun:fires:pair")
    assert all(game.bench.experiment.devices[name] == before[name] for name in before if name != "gun")
    left, right = game.bench.view.tracks.platforms
    assert left.right < game.bench.experiment.gun.at[0] < right.left


def test_an_empty_wing_is_built_from_the_bar_without_a_drag():
    game = opened()
    game.key("ctrl+a", "delete")
    for device, exit_name, kind in (("gun", "left", "analyzer"), ("analyzer1", "up", "counter")):
        game.bench.selection = device
        game.settle()
        game.click(f"inspector:exit:{exit_name}")
        game.click(f"popup:{kind}")
    assert game.bench.experiment.counters_in("left") == ("counter1",)
    assert game.point(Part("counter1")).x < game.point(Part("analyzer1")).x < game.point(Part("gun")).x


def test_one_atom_again_keeps_the_right_station_and_a_change_of_mind_loses_nothing():
    game = opened("18-quantum-eraser")
    before = game.bench.experiment
    open_gun(game)
    game.click("gun:fires:one")
    assert set(game.bench.experiment.reachable) == {"gun", "right", "right_up", "right_down"}
    assert len(game.bench.experiment.devices) == 4
    assert "Undo brings it back" in game.notices
    game.click("gun:fires:pair")
    assert game.bench.experiment == before


@pytest.mark.parametrize("spin", ["1/2", "1"])
def test_every_state_in_the_list_can_be_fired(spin):
    game = opened()
    if spin == "1":
        game.key("s")
    open_gun(game)
    controls = ("gun:fires", "gun:spin", "gun:type")
    states = [one for one in game.app.ui.hotspots if one.startswith("gun:") and not one.startswith(controls)]
    assert {"gun:singlet", "gun:phi-", "gun:opposite", "gun:z+,z-"} <= set(states)
    for state in states:
        game.click(state)
        assert f"gun:{game.bench.experiment.gun.state}" == state
        game.click(Part("gun"))
        game.wait(0.2)


@pytest.mark.parametrize(
    ("kind", "fields", "agree"),
    [
        ("amplitudes", {"gun:amplitude:up:down": "1", "gun:amplitude:down:up": "1"}, 1),
        ("kets", {"gun:kets": "|+x,+x> + 2|+x,-x>"}, 1 / 5),
        ("mixture", {}, 0.3 / 2),
        ("mixture", {"gun:share:1": "X down, X down", "gun:share:0": "Opposite on Z"}, 0.7 / 2 + 0.3),
    ],
)
def test_a_pairs_state_can_be_typed(kind, fields, agree):
    game = opened()
    open_gun(game)
    game.click("gun:type")
    game.settle()
    game.click(f"gun:kind:{kind}")
    game.settle()
    for field, text in fields.items():
        game.click(field)
        game.key("ctrl+a")
        game.type(text)
    game.click("gun:use")
    assert agreeing(game) == approx(agree)
    typed = game.bench.experiment
    open_gun(game)
    game.click("gun:use")
    assert not game.app.overlays
    assert game.bench.experiment == typed


def test_a_wire_between_the_stations_is_refused_with_the_reason():
    game = opened()
    before = game.bench.experiment
    game.drag(Part("left", "exit", "up"), Part("right_up"))
    assert game.bench.experiment == before
    assert "would join the two stations" in game.notices


def test_a_part_dropped_in_the_left_wire_joins_that_station_and_keeps_the_bench_tidy():
    game = opened()
    game.drag("tray:magnet", on_floor(game, -3.2, 0))
    bench = game.bench.experiment
    assert (bench.gun.left, bench.devices["magnet1"].to) == ("magnet1", "left")
    assert bench == tidy(bench)
    game.settle()
    assert game.point(Part("magnet1", "exit", "to")).x < game.point(Part("magnet1")).x


def test_splicing_an_untidy_left_wing_pushes_it_outwards_and_leaves_the_right_alone():
    game = opened()
    game.drag(Part("right_up"), game.point(Part("right_up")) - (0, 40))
    game.settle()
    before = game.bench.experiment.devices
    game.drag("tray:magnet", on_floor(game, -3.2, 0))
    after = game.bench.experiment.devices
    assert after["left_up"].at[0] < after["left"].at[0] < after["magnet1"].at[0] < after["gun"].at[0]
    assert all(after[name] == before[name] for name in before if name.startswith("right"))


def test_the_left_station_is_rebuilt_by_dropping_parts_beyond_its_exits():
    game = opened()
    place = game.bench.experiment.devices["left_up"].at
    game.click(Part("left_up"))
    game.key("delete")
    game.settle()
    game.drag("tray:counter", on_floor(game, place[0] + 0.5, place[1]))
    assert game.bench.experiment.devices["left"].up == "counter1"
    assert facing(game.bench.experiment, "counter1") == LEFT


def test_a_station_can_be_copied_to_the_other_side_where_it_turns_round():
    game = opened()
    game.bench.select(["left", "left_up", "left_down"])
    game.key("delete")
    game.bench.select(["right", "right_up", "right_down"])
    game.key("ctrl+c")
    game.move(on_floor(game, -8, 0))
    game.key("ctrl+v")
    game.settle()
    game.drag(Part("gun", "exit", "left"), Part("analyzer1"))
    assert game.bench.experiment.counters_in("left") == ("counter1", "counter2")
    assert game.point(Part("counter1")).x < game.point(Part("analyzer1")).x < game.point(Part("gun")).x


def test_the_left_stations_shutter_is_where_it_is_drawn():
    game = opened()
    game.move(Part("left"))
    assert game.point(Part("left", "shutter", "up")).x < game.bench.view.rect_of(Part("left")).left
    game.click(Part("left", "shutter", "up"))
    assert game.bench.experiment.is_blocked("left", "up")


def test_the_two_atoms_fly_apart_with_one_mark_and_nothing_between_them():
    game = opened()
    between = game.app.ui.pixels(game.bench.view.rect_of(Part("gun")).inflate(120, 200))
    before = pygame.image.tobytes(game.picture().subsurface(between), "RGB")
    game.key("o")
    game.wait(0.9)
    view = game.bench.view
    serials, places = zip(*((one, *view.places_of(*rest)) for one, *rest in view.sight.paired), strict=True)
    assert serials == (0, 0)
    assert (places[0].x + places[1].x) / 2 == approx(game.point(Part("gun")).x, abs=0.5)
    assert abs(places[0].x - places[1].x) > 400
    assert pygame.image.tobytes(game.picture().subsurface(between), "RGB") == before


def test_a_stations_shares_do_not_wait_for_the_partner_to_land(monkeypatch):
    game, readings = opened("18-quantum-eraser"), []
    monkeypatch.setattr(devices, "draw_counter", lambda pen, rect, reading, *rest: readings.append(reading))
    game.key("o")
    game.wait(2)
    game.picture()
    assert game.bench.simulation.in_flight == 1
    assert Counter((one.count, one.share) for one in readings) == {(0, None): 2, (0, 0): 1, (1, 1): 1}


def test_the_goggles_give_an_entangled_atom_no_needle_even_once_its_partner_is_measured(monkeypatch):
    game, drawn = opened(), []
    far = game.bench.experiment.with_positions(
        {"left": (-30, 0), "left_up": (-35, -2), "left_down": (-35, 2)}
    )
    game.bench.open(far)
    real = goggles.needle_sprite
    monkeypatch.setattr(
        goggles, "needle_sprite", lambda needle, *rest: drawn.append(needle) or real(needle, *rest)
    )
    game.key("v", "o")
    game.wait(3)
    game.picture()
    ((_, motion, _),) = game.bench.view.sight.paired
    assert game.bench.simulation.tally.counted == 1
    assert Needles(game.bench.known).on(motion.legs[0].wire) == "nowhere"
    assert drawn == []
    game.bench.open(far.with_settings("gun", state="x+,x-"))
    game.key("o")
    game.wait(3)
    game.picture()
    assert drawn == [approx((1, 0, 0))]
