"""Building quickly: several parts at once, and parts that wire themselves."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pygame import Vector2

from campaign_levels import entry
from driver import Driver
from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet
from spin_arcade.analysis.secrecy import Secrets
from spin_arcade.layout.geometry import body
from spin_arcade.layout.routes import route_wires
from spin_arcade.scenes.bench.editing.handles import axis_knob
from spin_arcade.view.bench.parts import Part

PAIR = {"turn", "sort"}
START = Experiment(
    {
        "gun": Gun("x+", to="turn", at=(0, 0)),
        "turn": Magnet("z", time=7, to="sort", at=(4, 0)),
        "sort": Analyzer("y", up="top", watch={"down"}, at=(8, 0)),
        "top": Counter(at=(14, -2)),
    }
)


@pytest.fixture
def game():
    game = Driver.game()
    game.bench.open(START)
    game.settle()
    return game


def floor(game, x, y):
    return game.bench.view.camera.to_screen((x, y))


def box_the_pair(game):
    with game.shift_held():
        game.drag(floor(game, 2.5, -2), floor(game, 9.5, 2))


def restrict(game, **changes):
    game.bench.permissions = replace(game.bench.permissions, **changes)


def added(game):
    return {
        name: one for name, one in game.bench.history.current.devices.items() if name not in START.devices
    }


def test_the_floor_pans_unless_shift_is_held_or_the_finger_rests_first(game):
    before = floor(game, 0, 0)
    game.drag(floor(game, 2.5, -2), floor(game, 4.5, -2))
    assert floor(game, 0, 0).x > before.x + 50
    assert not game.bench.selected
    panned = floor(game, 0, 0)
    box_the_pair(game)
    assert game.bench.selected == PAIR
    game.key("escape")
    assert not game.bench.selected
    game.press(floor(game, 9.5, 2))
    game.wait(0.6)
    game.move(floor(game, 2.5, -2))
    game.release(floor(game, 2.5, -2))
    assert (game.bench.selected, floor(game, 0, 0)) == (PAIR, panned)


def test_a_plain_drag_selects_where_the_view_cannot_pan(game):
    restrict(game, controls=game.bench.permissions.controls - {"zoom"})
    game.drag(floor(game, 2.5, -2), floor(game, 9.5, 2))
    assert game.bench.selected == PAIR


def test_shift_click_adds_and_removes_without_turning_anything(game):
    game.click(Part("top"))
    with game.shift_held():
        game.click(Part("sort", "letter"))
        game.click(Part("turn", "time"))
        game.click(Part("top"))
    assert (game.bench.selected, game.bench.experiment) == (PAIR, START)


def test_a_group_moves_as_one_and_lands_clear_of_the_rest(game):
    box_the_pair(game)
    game.drag(Part("turn", "time"), game.point(Part("turn", "time")) + floor(game, 5, -2) - floor(game, 0, 0))
    devices = game.bench.experiment.devices
    assert devices["turn"].at[0] > 6
    assert Vector2(devices["sort"].at) - devices["turn"].at == (4, 0)
    assert not any(body(a, "1/2").overlaps(body(b, "1/2")) for a, b in combinations(devices.values(), 2))
    assert game.bench.experiment.same_physics(START)
    game.key("ctrl+z")
    assert game.bench.experiment == START


@pytest.mark.parametrize("keys", [("ctrl+c", "ctrl+v"), ("ctrl+d",)])
def test_copies_keep_their_settings_and_the_wires_among_them(game, keys):
    box_the_pair(game)
    game.key(*keys)
    assert {name: replace(one, at=None) for name, one in added(game).items()} == {
        "magnet1": Magnet("z", time=7, to="analyzer1"),
        "analyzer1": Analyzer("y", watch={"down"}),
    }
    assert game.bench.selected == set(added(game))
    game.key("ctrl+z")
    assert game.bench.experiment == START


def test_cut_parts_are_pasted_at_the_pointer(game):
    box_the_pair(game)
    game.key("ctrl+x")
    assert set(game.bench.experiment.devices) == {"gun", "top"}
    game.move(floor(game, 7, 2))
    game.key("ctrl+v")
    assert [one.at for one in added(game).values()] == [(5, 2), (9, 2)]
    game.key("ctrl+z", "ctrl+z")
    assert game.bench.experiment == START


def test_a_spin_one_copy_can_be_pasted_among_two_state_atoms(game):
    game.bench.open(START.with_spin("1").with_settings("sort", zero="top", blocked={"zero"}))
    game.key("ctrl+a", "ctrl+c", "s", "ctrl+v")
    copy = added(game)["analyzer1"]
    assert (copy.up, copy.zero, copy.blocked) == ("counter1", None, frozenset())


def test_a_level_keeps_its_own_devices_in_place(game):
    given = frozenset({"gun", "top"})
    restrict(game, given=given, bolted=given)
    game.key("ctrl+a", "shift+down")
    assert [one.at for one in game.bench.experiment.devices.values()] == [
        (0, 0),
        (4, 0.5),
        (8, 0.5),
        (14, -2),
    ]
    game.click("inspector:delete")
    game.drag(Part("top"), floor(game, 10, 2))
    assert game.bench.experiment.devices == {"gun": Gun("x+", at=(0, 0)), "top": START.devices["top"]}


@pytest.mark.parametrize(
    ("limit", "reason"),
    [({"parts": {"magnet": 2, "analyzer": 1}}, "no analyzer left"), ({"axes": ("x", "z")}, "not allowed")],
)
def test_a_paste_that_breaks_a_limit_adds_nothing(game, limit, reason):
    box_the_pair(game)
    game.key("ctrl+c")
    restrict(game, **limit)
    game.key("ctrl+v")
    assert reason in game.notices
    assert not added(game)


def test_a_secret_is_never_copied(game):
    game.bench.secrets = Secrets(hidden=frozenset({"turn"}))
    box_the_pair(game)
    game.key("ctrl+d")
    assert list(added(game)) == ["analyzer1"]


def test_a_part_dropped_just_beyond_an_open_exit_is_wired_to_it(game):
    game.drag("tray:counter", floor(game, 12, 1))
    assert game.bench.experiment.devices["sort"].down == "counter1"
    game.key("ctrl+z")
    assert game.bench.experiment == START
    game.drag("tray:counter", floor(game, 12, 3))
    assert added(game)
    assert game.bench.experiment.wires == START.wires


def test_one_part_pasted_beyond_an_open_exit_is_wired_to_it(game):
    game.click(Part("top"))
    game.move(floor(game, 12, 1))
    game.key("ctrl+c", "ctrl+v")
    assert game.bench.experiment.devices["sort"].down == "counter1"


def test_deleting_a_part_from_a_wire_joins_the_wire_up(game):
    game.click(Part("turn", "time"))
    game.key("delete")
    assert game.bench.experiment.gun.to == "sort"


def test_a_drag_redraws_only_its_own_wires_until_it_ends(game):
    view = game.bench.view
    before = dict(view.tracks.wired)
    game.press(Part("top"))
    game.move(floor(game, 2, -2.5))
    assert [wire.target for wire, track in view.tracks.wired.items() if track is not before[wire]] == ["top"]
    game.release(floor(game, 2, -2.5))
    for wire, points in route_wires(game.bench.experiment).items():
        assert np.array_equal(view.tracks[wire].points, points)


def twist(game, degrees, start=None):
    aim = game.point(Part("sort", "letter")) + Vector2(0, -250).rotate(degrees)
    game.drag(start or axis_knob(game.bench, "sort").place, aim)
    device = game.bench.history.current.devices["sort"]
    assert device.at == START.devices["sort"].at
    return device.axis, device.angle


@pytest.mark.parametrize(
    ("axes", "degrees", "result"),
    [
        (("x", "y", "theta"), 121, ("theta", 120)),
        (("x", "y", "theta"), -2, ("x", 0)),
        (("y", "theta"), -2, ("theta", 0)),
        (("x", "y", "z"), 30, ("x", 0)),
        (("x", "y", "z"), 250, ("y", 0)),
    ],
)
def test_a_twist_snaps_to_what_is_allowed_and_is_one_undo_step(game, axes, degrees, result):
    restrict(game, axes=axes)
    assert twist(game, degrees) == result
    game.key("ctrl+z")
    assert game.bench.experiment == START


def test_a_bolted_analyzer_twists_by_its_body_unless_it_is_locked(game):
    restrict(game, bolted=frozenset({"sort"}), locked=frozenset({"sort"}))
    assert twist(game, 200, Part("sort")) == ("y", 0)
    restrict(game, locked=frozenset())
    assert twist(game, 200, Part("sort")) == ("theta", 200)


def test_copies_come_into_view_after_the_view_was_moved(game):
    game.bench.view.camera.pan((0, 200))
    box_the_pair(game)
    game.key("ctrl+d")
    game.settle()
    assert len(game.bench.selected - PAIR) == 2
    for name in game.bench.selected:
        assert game.bench.view.rect_of(Part(name)).bottom < game.app.ui.where("toolbar").top


def test_tidy_leaves_unwired_bolted_devices_ahead_of_the_machine():
    def places():
        return {name: Vector2(device.at) for name, device in game.bench.experiment.devices.items()}

    game = Driver.game(entry("echo").path)
    game.settle()
    before = places()
    game.key("t")
    assert {name: at + before["gun"] for name, at in places().items()} == before
    game.drag(Part("gun", "exit", "to"), Part("rogue"))
    game.key("t")
    after = places()
    assert after["gun"].x < after["rogue"].x < after["twin"].x - 4
    assert after["door"] - after["twin"] == before["door"] - before["twin"]
