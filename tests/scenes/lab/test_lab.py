import math

import pytest
from pygame import Vector2
from pygame.surfarray import array3d

from driver import Driver, screen
from spin_arcade import Magnet, probabilities
from spin_arcade.files.resources import PRESETS
from spin_arcade.layout.arrange import tidy
from spin_arcade.view.bench.parts import Part


@pytest.fixture
def game():
    return Driver.game()


def on_preset(name):
    return Driver.game(PRESETS / f"{name}.toml")


def beside(game, part, right, down):
    return game.point(part) + Vector2(right, down) * game.bench.view.camera.zoom


def on_wire(game, source, exit_name):
    wire = next(wire for wire in game.bench.experiment.wires if wire[:2] == (source, exit_name))
    return game.bench.view.camera.to_screen(game.bench.view.tracks[wire].point(0.6))


def grow(game, outlet, kind, right, down):
    game.drag(outlet, beside(game, outlet, right, down))
    game.click(f"popup:{kind}")
    game.settle()
    return game.bench.selection


def test_space_starts_and_stops_and_every_atom_is_accounted_for(game):
    simulation = game.bench.simulation
    game.key("space")
    for _ in range(100):
        game.wait(0.1)
        assert simulation.tally.fired == simulation.tally.landed + simulation.in_flight
    game.key("space")
    game.wait(3)
    assert simulation.tally.fired == simulation.tally.counted == 21
    assert min(simulation.tally.counts["top"], simulation.tally.counts["bottom"]) > 0


def test_two_roads_built_by_mouse_is_dark_until_watched(game):
    game.settle()
    game.click(Part("top"))
    game.click("inspector:delete")
    split = grow(game, Part("first", "exit", "up"), "analyzer", 2, -1)
    game.click(Part(split, "letter"))
    last = grow(game, Part(split, "exit", "up"), "analyzer", 2.6, 0.5)
    game.drag(Part(split, "exit", "down"), Part(last))
    bright = grow(game, Part(last, "exit", "up"), "counter", 1.2, -1)
    dark = grow(game, Part(last, "exit", "down"), "counter", 1.2, 1)

    game.click("do10000")
    counts = game.bench.simulation.tally.counts
    assert counts[dark] == 0 and abs(counts[bright] - 5000) < 250
    game.click("watch")
    game.click("do10000")
    counts = game.bench.simulation.tally.counts
    assert abs(counts[dark] - 2500) < 220 and abs(counts[bright] - 2500) < 220


def test_a_bench_is_wired_by_keyboard_alone(game):
    def tab_to(widget_id):
        for _ in range(60):
            if game.app.ui.focus == widget_id:
                return game.key("return")
            game.key("tab")
        raise AssertionError(f"Tab never reaches {widget_id}")

    game.key("g")
    for target in ("device:gun", "inspector:exit:to", "popup:wire", "device:magnet1"):
        tab_to(target)
    for target in ("device:magnet1", "inspector:exit:to", "popup:wire", "device:first"):
        tab_to(target)
    for target in ("device:gun", "inspector:state", "gun:x+", "device:magnet1"):
        tab_to(target)
    game.key("1", "8", "return")
    assert probabilities(game.bench.experiment)["bottom"] == pytest.approx(1)


def test_amplitudes_are_typed_by_taps_alone(game):
    for target in (Part("gun"), "gun:type", "keyboard", "keyboard:√", "keyboard:3", "keyboard:hide"):
        game.click(target)
    for target in ("gun:amplitude:down", "keyboard", "keyboard:1", "keyboard:check"):
        game.click(target)
    assert probabilities(game.bench.experiment)["top"] == pytest.approx(0.75)


def test_zero_amplitudes_are_refused_and_the_dialog_stays(game):
    for target in (Part("gun"), "gun:type", "gun:use"):
        game.click(target)
        game.settle()
    assert "all zero" in game.app.overlays[-1].problem
    assert game.bench.experiment.gun.state == "random"


def test_the_letter_cycles_as_in_the_paper(game):
    seen = []
    for _ in range(4):
        game.click(Part("first", "letter"))
        seen.append(game.bench.experiment.devices["first"].axis)
    assert seen == ["y", "z", "theta", "x"]


def test_a_magnet_dropped_into_a_wire_is_set_by_click_wheel_drag_and_typing(game):
    game.click(Part("gun"))
    game.click("gun:x+")
    game.drag("tray:magnet", on_wire(game, "gun", "to"))
    game.settle()
    dial, seen = Part("magnet1", "time"), []
    for change in (
        lambda: game.click(dial),
        lambda: game.wheel(dial, 3),
        lambda: game.drag(dial, game.point(dial) + (45, 0)),
        lambda: game.key("1", "2", "return"),
    ):
        change()
        seen.append(game.bench.experiment.devices["magnet1"].time)
    assert seen == [1, 4, 9, 12]
    assert probabilities(game.bench.experiment)["top"] == pytest.approx(math.cos(math.radians(60)) ** 2)


def test_a_dial_taken_by_its_rim_follows_the_pointer_round():
    game = on_preset("03-magnet")
    (name, magnet), *_ = game.bench.experiment.all(Magnet).items()
    dial = game.bench.view.rect_of(Part(name, "time"))
    rim = [dial.center + Vector2(0, -0.45 * dial.width).rotate(degrees) for degrees in range(0, 271, 30)]
    game.press(rim[0])
    for point in rim:
        game.move(point)
    game.release(rim[-1])
    assert game.bench.experiment.devices[name].time == magnet.time + 27


def test_parts_dropped_into_the_wires_of_a_tidy_bench_leave_it_tidy(game):
    game.drag("tray:analyzer", on_wire(game, "first", "up"))
    game.settle()
    game.drag("tray:analyzer", on_wire(game, "analyzer1", "up"))
    assert game.bench.experiment.devices["analyzer2"].up == "top"
    assert game.bench.experiment == tidy(game.bench.experiment)
    game.settle()
    game.drag(Part("analyzer1", "exit", "down"), Part("analyzer2"))
    split, last = (game.bench.experiment.devices[name].at[0] for name in ("analyzer1", "analyzer2"))
    assert last - split >= 6


def test_a_counter_dropped_on_another_lands_beside_it(game):
    game.drag("tray:counter", Part("top"))
    devices = game.bench.experiment.devices
    assert 1.5 <= math.dist(devices["counter1"].at, devices["top"].at) <= 2


def test_a_second_wire_into_a_counter_is_pointed_out(game):
    game.drag(Part("first", "exit", "up"), Part("bottom"))
    assert "2 wires" in game.notices


def test_cleared_counters_keep_their_earlier_shares_until_reset():
    game = on_preset("02-two-roads")
    game.key("l", "w")
    assert "start again" in game.notices
    earlier = game.bench.view.display.earlier
    assert earlier["bottom"] == "0%" and earlier["top"] in ("49%", "50%", "51%")
    game.key("r")
    assert not game.bench.view.display.earlier


def test_a_near_counter_gets_no_head_start_in_a_torrent():
    game = on_preset("02-two-roads")
    game.key(*"]" * 12, "space")
    game.wait(4)
    tally, fair = game.bench.simulation.tally, game.bench.simulation.unbiased_tally
    assert tally.counts["rejected"] / tally.landed > 0.6
    assert fair.landed > 1000 and fair.counts["rejected"] / fair.landed == pytest.approx(0.5, abs=0.03)
    game.key("space")
    game.wait(5)
    assert game.bench.simulation.unbiased_tally == tally and not +game.bench.simulation.flight.early


def test_a_part_added_by_a_tap_waits_ahead_of_the_open_exit(game):
    game.key("ctrl+n")
    game.click("tray:analyzer")
    gun, analyzer = (device.at for device in game.bench.experiment.devices.values())
    assert analyzer[0] > gun[0] + 3 and analyzer[1] == gun[1]


def test_a_mixer_is_explained_when_an_edit_makes_one():
    game = on_preset("10-magnet-in-one-arm")
    (name,) = game.bench.experiment.all(Magnet)
    game.click(Part(name, "letter"))
    assert "mixer" in game.notices and game.bench.simulation.network.mixers


def test_a_lamp_and_a_shutter_toggle_by_click():
    game = on_preset("02-two-roads")
    game.click(Part("split", "lamp", "up"))
    assert probabilities(game.bench.experiment)["bottom"] == pytest.approx(0.25)
    game.click(Part("split", "shutter", "down"))
    game.click("do1000")
    assert abs(game.bench.simulation.tally.lost - 250) < 70


def test_moving_keeps_the_atoms_and_a_change_of_physics_clears_them(game):
    simulation = game.bench.simulation
    game.key("k", "o")
    before = game.bench.experiment.devices["top"].at
    game.drag(Part("top"), beside(game, Part("top"), 1, -0.5))
    assert game.bench.experiment.devices["top"].at != before
    assert (simulation.tally.fired, simulation.in_flight) == (1001, 1)
    game.key("w")
    assert (simulation.tally.fired, simulation.in_flight) == (0, 0)


@pytest.mark.parametrize(("target", "reason"), [("first", "loop"), ("gun", "no input")])
def test_a_refused_wire_says_why(target, reason):
    game = on_preset("02-two-roads")
    before = game.bench.experiment
    game.drag(Part("last", "exit", "up"), Part(target))
    assert reason in game.notices and game.bench.experiment == before


def test_a_grabbed_wire_is_rewired_or_pulled_off(game):
    game.drag(on_wire(game, "first", "up"), Part("bottom"))
    assert probabilities(game.bench.experiment) == pytest.approx({"top": 0, "bottom": 1})
    game.drag(on_wire(game, "gun", "to"), beside(game, Part("gun"), 0, -2))
    assert game.bench.experiment.gun.to is None


def test_undo_and_redo_walk_the_whole_history(game):
    start = game.bench.experiment
    game.click(Part("first", "letter"))
    game.key("ctrl+d", "shift+down", "s", "t", "w")
    end = game.bench.experiment
    assert (end.spin, end.watch, len(end.devices)) == ("1", True, 5)
    game.key(*["ctrl+z"] * 6)
    assert game.bench.experiment == start
    game.key(*["ctrl+y"] * 6)
    assert game.bench.experiment == end


def test_any_number_of_atoms_up_to_the_limit(game):
    game.click("do")
    game.type("1e13")
    game.key("return")
    assert "10^12" in game.app.overlays[-1].problem
    game.key("ctrl+a")
    game.type("1 000 000")
    game.key("return")
    assert game.bench.simulation.tally.counted == 10**6


def test_pause_freezes_and_steps_carry_one_atom_home(game):
    game.key("o", "p")
    game.wait(5)
    assert game.bench.simulation.in_flight == 1
    game.key(".", ".", ".")
    assert game.bench.simulation.tally.counted == 1


def test_a_stopped_bench_lets_the_game_rest(game):
    game.key("o")
    assert game.app.busy
    game.wait(6)
    assert not game.app.busy


@pytest.mark.parametrize("size", [(1024, 768), (1280, 800), (3840, 2160)])
@pytest.mark.parametrize("keys", [(), ("n",), ("ctrl+o",), ("escape",)])
def test_every_control_is_on_screen_and_large_enough_to_touch(size, keys):
    game = Driver.game(size=size)
    game.click(Part("first", "letter"))
    game.key(*keys, *keys[:1] * (keys == ("escape",)))
    game.settle()
    for spot in game.app.ui.hotspots.values():
        if spot.focusable:
            assert min(spot.rect.size) > 43.9 and game.app.ui.rect.contains(spot.rect), spot.id


def test_a_dragged_device_leaves_no_trace_on_the_floor(game):
    game.key("+")
    game.settle()
    start = game.press(Part("top"))
    for step in range(12):
        game.move(start + Vector2(-9, 14) * step)
        game.picture()
    patched = array3d(game.picture()).astype(int)
    for size in ((1100, 768), (1024, 768)):
        game.app.ui.surface = screen(size)
        game.picture()
    assert abs(array3d(game.picture()) - patched).max() < 40


def test_a_tip_goes_when_its_button_is_clicked(game):
    whole = game.picture().copy()
    game.move("reset")
    game.wait(1)
    game.picture()
    above = game.app.ui.pixels(game.app.ui.tip_place.inflate(-20, -20))
    bare = array3d(whole.subsurface(above))
    assert (array3d(game.picture().subsurface(above)) != bare).any()
    game.click("reset")
    game.wait(1)
    assert (array3d(game.picture().subsurface(above)) == bare).all()
