"""The jars, the cast beside them, and shipping, as a player sees them."""

from itertools import pairwise
from typing import get_args

import pygame
import pytest

from campaign_levels import ENTRIES, entry
from driver import Driver
from panels import words
from scenes.level.test_shipping import TILTED, opened, put, ship
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.assignment import make_assignment
from spin_arcade.level.cast import Role
from spin_arcade.scenes.level.assigned import AssignedScene
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.view.bench.jars.words import speech
from spin_arcade.view.cast.character import Character, Mood, Pose, character_sprite

PUZZLES = [one for one in ENTRIES if one.level.puzzle and one.level.steps[0].kind == "build"]


def start(name, size=(1024, 768), game=None):
    game = game or Driver.game(size=size)
    game.app.show(LevelScene(game.app, entry(name), [], Progress(pytest.fail, stored=False)))
    game.wait(0.2)
    return game


def jars(game):
    return game.bench.view.display.jars


def test_every_role_and_mood_has_a_picture_of_its_own():
    pictures = {
        pygame.image.tobytes(character_sprite(Character(role), Pose(mood), 60, -1, False), "RGBA")
        for role in get_args(Role)
        for mood in get_args(Mood)
    }
    assert len(pictures) == 10 * 5


def test_every_goal_of_every_puzzle_is_a_jar_with_a_line_and_a_character_and_the_bench_fills_the_window():
    game = Driver.game()
    for puzzle in PUZZLES:
        start(puzzle.path.stem, game=game)
        shipping, view = game.scene.play.shipping, game.bench.view
        for index, case in enumerate(shipping.cases):
            shipping.pick(index)
            game.send()
            for target in case.targets:
                jar, stall = jars(game)[target.counter], view.jars.stalls[target.counter]
                assert jar.lines and not jar.is_bin, puzzle.id
                assert jar.character.role == puzzle.level.role_beside(target.counter) and stall.figure
        assert game.has("shipment:A") == (len(shipping.cases) > 1)
        bench, room = view.occupied[0].unionall(view.occupied), game.app.ui.notice_area
        assert max(bench.width / room.width, bench.height / room.height) > 0.84, puzzle.id


def test_the_faces_give_the_verdict_on_their_own_jars():
    game = start("four-friends")
    repeated = {"kind": "analyzer", "axis": "x", "up": "cy", "down": "dee", "at": [10, 3]}
    fresh = {"kind": "analyzer", "axis": "y", "up": "ada", "down": "ben", "at": [10, -3]}
    first = {"kind": "analyzer", "axis": "x", "up": "b", "down": "c", "at": [5, 0]}
    put(game, {"gun": {"to": "a"}, "a": first, "b": fresh, "c": repeated})
    ship(game)
    assert {name: (jar.reading, jar.mood, speech(jar)) for name, jar in jars(game).items()} == {
        "ada": ("25%", "served", "Thank you!"),
        "ben": ("25%", "served", "Thank you!"),
        "cy": ("0%", "short", "Nothing?"),
        "dee": ("50%", "too many", "Too many!"),
    }
    assert jars(game)["ada"].fill == pytest.approx(jars(game)["ada"].lines[0].height)
    assert len({jar.character for jar in jars(game).values()}) == 4
    assert "Nothing?" in words(game)
    game.key("ctrl+z")
    game.wait(0.1)
    assert {(jar.mood, jar.fill) for jar in jars(game).values()} == {("waiting", 0)}


def test_a_jar_that_must_stay_empty_raises_the_alarm_with_its_first_atom(tmp_path):
    game = opened(
        tmp_path, TILTED.format(angle=90).replace("at_least = { top = 0.65 }", "at_most = { bottom = 0 }")
    )
    game.click("go")
    for _ in range(200):
        game.wait(0.05)
        assert (jars(game)["bottom"].mood == "alarm") == bool(game.bench.simulation.tally.counts["bottom"])
    assert jars(game)["bottom"].mood == "alarm"


@pytest.mark.parametrize("wins", [True, False])
def test_the_jars_fill_faster_and_faster_and_no_face_tells_before_the_last_atom(wins, monkeypatch):
    game, sounds = start("four-friends"), []
    step, shipping = game.scene.attempt.step, game.scene.play.shipping
    put(game, step.solution if wins else step.wrong)
    monkeypatch.setattr(game.app.sound, "play", lambda name, note=0: sounds.append((name, note)))
    game.click("submit")
    held = []
    while not shipping.results:
        assert {jar.mood for jar in jars(game).values()} == {"waiting"}
        held.append(sum(jar.fill for jar in jars(game).values()))
        game.wait(0.05)
    assert 2 < len(held) * 0.05 < 4
    marks = [held[len(held) * third // 3 - 1] for third in (1, 2, 3)]
    assert all(0 <= a < b for a, b in pairwise([marks[0], marks[1] - marks[0], marks[2] - marks[1]]))
    scale = [note for name, note in sounds if name == "tick"]
    assert len(scale) > 5 and scale == sorted(set(scale))
    game.wait(1)
    assert game.scene.attempt.won == wins == all(jar.mood == "served" for jar in jars(game).values())


def test_a_second_press_skips_to_the_verdict_and_a_third_does_not_undo_the_win():
    game = start("four-friends")
    put(game, game.scene.attempt.step.solution)
    place = game.point("submit")
    game.click(place)
    assert not game.scene.attempt.won
    for _ in range(2):
        game.click(place)
        assert game.scene.attempt.won


def test_a_pair_has_a_jar_for_its_joint_result_and_its_left_wing_is_mirrored():
    game = start("see-eye-to-eye")
    put(game, game.scene.attempt.step.solution)
    ship(game)
    stalls = game.bench.view.jars.stalls
    assert (jars(game)["same"].reading, jars(game)["same"].mood) == ("100%", "served")
    experiment = game.bench.experiment
    peopled = [name for name in experiment.counters if stalls[name].figure]
    sides = {
        (experiment.wing_of(name), stalls[name].figure.centerx < stalls[name].jar.centerx) for name in peopled
    }
    assert sides == {("left", True), ("right", False)}
    assert {jars(game)[name].mood for name in peopled} == {"served"}


def test_the_setting_and_an_assignment_each_hide_the_cast_and_keep_the_jars():
    game, level = Driver.game(), entry("four-friends")
    for setting, assigned in ((True, True), (False, True), (True, False)):
        game.app.change_settings(cast=setting)
        homework = make_assignment("Test", "", [level], assigned)
        game.app.show(
            AssignedScene(game.app, homework, homework.entries[0], Progress(pytest.fail), game.scene)
        )
        put(game, level.level.steps[0].wrong)
        ship(game)
        assert [bool(jar.character) for jar in jars(game).values()] == [setting and assigned] * 4
        assert ("Too many!" in words(game)) == (setting and assigned) and "Ada wants 25%" in words(game)


@pytest.mark.parametrize("calm", [True, False])
def test_the_cast_moves_for_a_while_unless_motion_is_reduced(calm):
    game = start("four-friends")
    game.app.change_settings(reduced_motion=calm)
    put(game, game.scene.attempt.step.wrong)
    ship(game)
    view = game.bench.view
    rect = game.app.ui.pixels(view.jars.on_screen(view.jars.stalls["ada"].figure))
    poses = set()
    for _ in range(4):
        game.wait(0.1)
        poses.add(pygame.image.tobytes(game.picture().subsurface(rect), "RGB"))
    assert (len(poses) == 1) == calm
    game.wait(5)
    assert not view.busy


def test_each_control_has_one_place_and_submit_one_colour_in_every_kind_of_step():
    game, places, colors = Driver.game(), {}, set()
    for name in (
        "four-friends",
        "the-inspector",
        "between-x-and-y",
        "ask-sideways",
        "half-speed",
        "the-bell-game",
    ):
        start(name, game=game)
        picture = game.picture()
        assert game.has("submit") or game.app.ui.disabled_buttons
        for control in filter(game.has, ("submit", "hint", "more")):
            places.setdefault(control, set()).add(tuple(game.app.ui.where(control)))
        if game.has("submit"):
            colors.add(tuple(picture.get_at(game.app.ui.where("submit").move(6, 0).midleft))[:3])
        else:
            assert tuple(next(iter(places["submit"]))) in map(tuple, game.app.ui.disabled_buttons), name
        game.click("more")
        game.settle()
        for control in ("popup:retry", "popup:skip", "popup:help"):
            places.setdefault(control, set()).add(round(game.app.ui.where(control).top))
    assert {control: len(seen) for control, seen in places.items()} == dict.fromkeys(places, 1)
    assert colors == {game.app.ui.theme.accent}
