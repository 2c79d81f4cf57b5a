"""The goggles: honest needles, globes that cover nothing, and how a player comes by them."""

from itertools import combinations

import numpy as np
import pygame
import pytest

from driver import Driver
from panels import words
from spin_arcade import Analyzer, Counter, Experiment, Gun, Magnet
from spin_arcade.analysis.needles import Needles
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.campaign.awards import has_goggles
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Profile, Progress, Record
from spin_arcade.files.experiment_file import save
from spin_arcade.layout.arrange import placed
from spin_arcade.layout.geometry import body
from spin_arcade.lecture.deck_file import DECKS
from spin_arcade.view.bench.devices.faces import face_of, face_sprite
from spin_arcade.view.bench.goggles import layer as goggles
from spin_arcade.view.bench.goggles.globe_places import place_globes
from spin_arcade.view.bench.tracks import Tracks
from spin_arcade.view.theme import THEMES

ENTRIES = [entry for chapter in built_in_chapters() for entry in chapter.entries]


def turning(state="x+", spin="1/2"):
    devices = {"gun": Gun(state, to="turn"), "turn": Magnet("z", time=9, to="end"), "end": Counter()}
    return Experiment(devices, spin=spin)


def two_roads(watch=False):
    devices = {
        "gun": Gun("y+", to="split"),
        "split": Analyzer("x", up="join", down="join"),
        "join": Magnet("z", time=0, to="end"),
        "end": Counter(),
    }
    return Experiment(devices, watch=watch)


def needle(experiment, source, secrets=None, index=0):
    return Needles(Knowledge(experiment, secrets or Secrets())).on(experiment.wires_from(source)[index])


@pytest.mark.parametrize(("spin", "degrees"), [("1/2", 90), ("1", 45)])
@pytest.mark.parametrize("progress", [0, 0.25, 0.5, 1])
def test_a_needle_turns_steadily_inside_a_magnet(spin, degrees, progress):
    turn = np.radians(degrees * progress)
    found = Needles(Knowledge(turning(spin=spin))).inside("turn", progress)
    assert found == pytest.approx((np.cos(turn), np.sin(turn), 0), abs=1e-9)


@pytest.mark.parametrize(
    ("state", "spin"), [("random", "1/2"), ("random", "1"), ("x0", "1"), ((2, 0, 1), "1")]
)
def test_atoms_that_point_nowhere_have_no_needle(state, spin):
    assert needle(turning(state, spin), "turn") == "nowhere"


def test_the_needle_comes_back_only_where_unwatched_roads_join():
    assert needle(two_roads(), "join") == pytest.approx((0, 1, 0), abs=1e-9)
    assert needle(two_roads(watch=True), "join") == "nowhere"


def test_a_road_that_no_atom_takes_has_no_needle():
    assert needle(two_roads().with_settings("gun", state="x+"), "split", index=1) == "empty"


def test_a_hidden_magnet_hides_the_needle_from_there_on():
    secrets = Secrets(frozenset({"turn"}))
    assert needle(turning(), "gun", secrets) == pytest.approx((1, 0, 0))
    assert needle(turning(), "turn", secrets) == "secret"
    assert Needles(Knowledge(turning(), secrets)).inside("turn", 0.5) == "secret"


@pytest.mark.parametrize(
    ("watch", "expected"), [(False, {(0, 1, 0)}), (True, {(0, 1, 0), (1, 0, 0), (-1, 0, 0)})]
)
def test_ghosts_have_no_needle_and_watched_atoms_do(watch, expected, tmp_path, monkeypatch):
    save(two_roads(watch), tmp_path / "roads.toml")
    game, drawn, needle_sprite = Driver.game(tmp_path / "roads.toml"), set(), goggles.needle_sprite
    monkeypatch.setattr(
        goggles,
        "needle_sprite",
        lambda way, *more: drawn.add(tuple(map(round, way))) or needle_sprite(way, *more),
    )
    game.bench.simulation.rate = 20
    game.key("space")
    game.wait(4)
    game.picture()
    assert not drawn
    game.click("goggles")
    game.picture()
    assert drawn == expected


def test_small_wired_levels_have_globes_and_no_globe_covers_a_device_or_another():
    bare = []
    for entry in ENTRIES:
        experiment = placed(entry.level.bench)
        rooms = [globe.room for globe in place_globes(experiment, Tracks(experiment)).values()]
        if not experiment.paired and experiment.gun.to and len(experiment.devices) <= 6 and not rooms:
            bare.append(entry.id)
        assert not any(first.colliderect(second) for first, second in combinations(rooms, 2)), entry.id
        for device in experiment.devices.values():
            left, top, right, bottom = body(device, experiment.spin)
            assert pygame.FRect(left, top, right - left, bottom - top).collidelist(rooms) < 0, entry.id
    assert bare == []


def test_no_globe_floats_beyond_a_wire_that_is_not_its_own():
    experiment = Experiment(
        devices={
            "gun": Gun(to="sorter", at=(0, 0)),
            "sorter": Analyzer(up="top", down="turn", at=(4, 0)),
            "turn": Magnet(to="low", at=(8, 1.5)),
            "top": Analyzer(at=(12, -2)),
            "low": Analyzer(at=(12, 2)),
        }
    )
    tracks = Tracks(experiment)
    # The view leaves room above the bench and none below it.
    found = place_globes(experiment, tracks, pygame.FRect(-3, -5.5, 20, 9.5), 43)
    assert "turn" in {wire.source for wire in found}
    for wire, globe in found.items():
        top, bottom = sorted([globe.foot[1], globe.centre[1]])
        for other in set(tracks.wired) - {wire}:
            line = tracks[other].at(np.linspace(0, 1, 400))
            assert not any(top < y < bottom for y in line.imag[abs(line.real - globe.foot[0]) < 0.05]), wire


@pytest.mark.parametrize(
    ("analyzer", "bearing"),
    [
        (Analyzer("x"), 0),
        (Analyzer("y"), 90),
        (Analyzer("theta", angle=200), 200),
        (Analyzer("n", polar=90, azimuth=300), 300),
    ],
)
def test_an_analyzer_points_clockwise_from_the_top_by_its_angle(analyzer, bearing):
    Driver.game()
    theme = THEMES["dark"]
    sprite = face_sprite(face_of(analyzer, "1/2"), theme, 2.0, False)
    lift, radius = (0.24 * 56, 28) if analyzer.numbers else (0, 35)
    centre = pygame.Vector2(sprite.get_rect().center) - (2 * 0.2 * 56, 2 * lift)
    tip = centre + pygame.Vector2(0, -2 * 1.08 * radius).rotate(bearing)
    assert sprite.get_at(tip)[:3] == pytest.approx(tuple(theme.text)[:3], abs=10)


def test_a_player_who_is_past_the_awarding_level_has_the_goggles():
    awarding = next(index for index, entry in enumerate(ENTRIES) if entry.level.earns)
    for index, expected in ((awarding - 1, False), (awarding, True), (len(ENTRIES) - 1, True)):
        assert has_goggles(Profile("", {ENTRIES[index].id: Record(stars=1)})) == expected


def test_a_late_puzzle_has_the_goggles_for_a_player_who_jumps_straight_to_it():
    echo = next(entry for entry in ENTRIES if entry.id.endswith("/echo"))
    assert Driver.game(echo.path).bench.view.display.goggles


def test_a_puzzle_has_a_needle_for_each_shipment_once_the_goggles_are_earned():
    entry = next(
        entry
        for entry in ENTRIES
        if entry.level.puzzle
        and entry.level.last_build == 0
        and len(entry.level.steps[0].cases) > 1
        and "goggles" not in entry.level.access(0).controls
    )
    assert not Driver.game(entry.path).has("goggles")
    Progress(print).note_win(ENTRIES[-1].id, 1)
    game = Driver.game(entry.path)
    display = game.bench.view.display
    assert display.goggles and len(display.shipments) == len(entry.level.steps[0].cases)
    game.click("goggles")
    game.send()
    assert not display.goggles


def test_the_award_comes_with_the_goggles_and_then_leaves():
    game = Driver.game(next(entry for entry in ENTRIES if entry.level.earns).path)
    assert not game.has("goggles")
    game.click("go")
    while not game.has("continue"):
        game.wait(1)
    game.click("continue")
    game.send()
    assert game.bench.view.display.goggles and "You earned the goggles!" in words(game)
    assert "how the atoms there were prepared. Only a game has these" in words(game)
    game.wait(10)
    assert game.has("goggles") and "You earned the goggles!" not in words(game)


def test_a_lecturer_who_never_played_keeps_the_goggles_on_from_step_to_step():
    game = Driver.game(sorted(DECKS.glob("*.toml"))[-1])
    game.key("v", "end")
    game.send()
    assert game.scene.index and all(bench.view.display.goggles for bench in game.scene.stage.benches)
