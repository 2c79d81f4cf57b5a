"""The needle where roads rejoin, and globes that keep still and apart while the player builds."""

from itertools import combinations

import numpy as np
import pytest
from pygame import Vector2

from campaign_levels import ENTRIES, entry
from driver import Driver
from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet, PairGun
from spin_arcade.analysis.needles import Needles
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.campaign.progress import Progress
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.view.bench.directions import GOGGLES_VIEW
from spin_arcade.view.bench.goggles import layer
from spin_arcade.view.bench.goggles.globe import needle_shafts
from spin_arcade.view.bench.parts import Part


def roads(state="y+", time=0):
    """Two roads from an X analyzer into a Z analyzer, with an X magnet on the upper one."""
    devices = {
        "gun": Gun(state, to="split"),
        "split": Analyzer("x", up="turn", down="join"),
        "turn": Magnet("x", time=time, to="join"),
        "join": Analyzer("z", up="end"),
        "end": Counter(),
    }
    return Experiment(devices)


def rejoined(experiment, **secrets):
    return Needles(Knowledge(experiment, Secrets(**secrets))).rejoined("join")


@pytest.mark.parametrize("time", [0, 9, 18, 36])
def test_a_phase_on_one_road_turns_the_rejoined_needle_about_the_roads_axis(time):
    turn = 2 * np.pi * time / 72  # half of what the magnet does to a whole atom
    assert rejoined(roads(time=time)) == pytest.approx((0, np.cos(turn), np.sin(turn)), abs=1e-9)


def test_roads_that_leave_a_record_rejoin_with_no_needle():
    assert rejoined(roads().with_watch(True)) == "nowhere"
    assert rejoined(roads().with_lamp("split", "down", True)) == "nowhere"
    assert rejoined(roads("random")) == "nowhere"


def test_shut_roads_leave_the_open_ones_needle_or_no_atoms():
    one = roads().with_shutter("split", "up", True)
    assert rejoined(one) == pytest.approx((-1, 0, 0), abs=1e-9)
    assert rejoined(one.with_shutter("split", "down", True)) == "empty"


def test_an_entangled_atom_rejoins_with_no_needle():
    devices = {**roads().devices, "gun": PairGun("singlet", left="far", right="split"), "far": Counter()}
    assert rejoined(Experiment(devices)) == "nowhere"


@pytest.mark.parametrize("experiment", [roads(), roads("x+", 9).with_watch(True)])
@pytest.mark.parametrize(
    "secrets",
    [{"hidden": frozenset({"gun"})}, {"covered": frozenset({"split"})}, {"theory": True}],
    ids=str,
)
def test_a_secret_before_the_join_hides_the_needle(experiment, secrets):
    assert rejoined(experiment, **secrets) == "secret"


@pytest.mark.parametrize("watch", [False, True])
def test_the_globe_and_the_atom_both_show_the_needle_after_the_join(watch, monkeypatch):
    game, globes, atoms = Driver.game(), [], []
    game.bench.open(roads(time=36).with_watch(watch))
    game.key("v", "o")
    draw_globe, draw_atom = layer.globe_sprite, layer.needle_sprite
    monkeypatch.setattr(layer, "globe_sprite", lambda *a: globes.append(a[0][0][1]) or draw_globe(*a))
    monkeypatch.setattr(layer, "needle_sprite", lambda *a: atoms.append(a[0]) or draw_atom(*a))
    while game.bench.motion_of(0)[0].inside != ("join",):
        game.send(seconds=0.02)
    game.bench.simulation.paused = True
    game.settle()
    game.picture()
    globe = globes[list(game.bench.view.goggles.places).index("join")]
    expected = pytest.approx((0, -1, 0), abs=1e-9)
    assert (globe, atoms) == (("nowhere", []) if watch else (expected, [expected]))


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
@pytest.mark.parametrize("name", ["the-house-edge", "looking-helps", "shredder", "five-eighths"])
def test_globes_stay_put_and_apart_while_a_machine_grows(name, size):
    Progress(print).note_win(ENTRIES[-1].id, 1)
    game = Driver.game(size=size)
    game.app.show(LevelScene(game.app, entry(name), []))
    game.settle()
    view, centres = game.bench.view, []

    def look():
        game.settle()
        game.picture()
        assert not any(one.inflate(-1, -1).colliderect(other) for one, other in combinations(view.globes, 2))
        centres.extend(globe.centre for site, globe in view.goggles.places.items() if site[0] == "gun")

    game.drag("tray:analyzer", game.point(Part("gun", "exit", "to")) + Vector2(4.5, 0) * view.camera.zoom)
    first, target = game.bench.selection, game.bench.history.current.counters[0]
    look()
    for way in ("up", "down"):
        game.drag(Part(first, "exit", way), Part(target))
        look()
    game.drag(Part(first), game.point(Part(first)) + Vector2(1, 0.5) * view.camera.zoom)
    look()
    assert len(centres) == 4 and len(set(centres)) == 1


@pytest.mark.parametrize("radius", [18, 36])
@pytest.mark.parametrize("direction", [(1, 0, 0), (0, 0, 1), (0, 0.6, -0.8)])
def test_needles_that_coincide_stand_side_by_side_and_point_the_same_way(direction, radius):
    shafts = needle_shafts([direction, "nowhere", direction, direction], radius)
    assert list(shafts) == [0, 2, 3]
    true = Vector2(*(np.array(direction) @ GOGGLES_VIEW)).normalize()
    assert all((tip - tail).normalize().dot(true) > 0.9999 for tail, tip in shafts.values())
    assert all(one[1].distance_to(other[1]) >= 10 for one, other in combinations(shafts.values(), 2))
