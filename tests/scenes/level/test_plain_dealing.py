"""What a newcomer reads and sees says what things cost, and leads toward the goal."""

import math

import pytest
from pygame import FRect, Vector2

from campaign_levels import ENTRIES, entry, level
from driver import Driver
from panels import words
from spin_arcade.layout.arrange import placed
from spin_arcade.layout.geometry import Box
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.solution_steps import known_solution, next_step
from spin_arcade.physics.devices import Wire
from spin_arcade.physics.histories import Event
from spin_arcade.scenes.bench.editing.handles import dial_knob
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.view.bench.camera import Camera
from spin_arcade.view.bench.goggles.globe import needle_shafts
from spin_arcade.view.bench.parts import Part


def shipped(name, changes):
    game = Driver.game(entry(name).path)
    game.bench.edit("wire", lambda machine: apply_changes(machine, changes))
    game.settle()
    game.click("submit")
    game.click("submit")
    game.settle()
    return game


@pytest.mark.parametrize("name", ["short-memory", "between-x-and-y", "the-locked-door", "the-bomb-test"])
def test_the_hint_button_says_whether_it_will_take_a_star(name):
    game = Driver.game(entry(name).path)
    while game.has("hint"):
        stars, said = game.scene.attempt.stars, words(game)
        game.click("hint")
        assert ("Hint: −1 star" if game.scene.attempt.stars < stars else "Free hint") in said
    assert game.scene.attempt.hints_shown


@pytest.mark.parametrize("degrees", range(0, 360, 30))
def test_a_needle_is_drawn_at_the_angle_of_the_knob_that_passes_it(degrees):
    turn = math.radians(degrees)
    tail, tip = needle_shafts([(math.cos(turn), math.sin(turn), 0)], 36)[0]
    assert tuple((tip - tail).normalize()) == pytest.approx((math.sin(turn), -math.cos(turn)), abs=1e-6)


def test_a_fixed_shutter_that_ruins_the_plan_is_named_before_a_small_gain_beyond_it():
    game = shipped("leave-no-trace", level("leave-no-trace").steps[0].wrong)
    assert "Guard 1 stops half of the atoms" in game.scene.play.shipping.trouble.cause.text


def test_a_guard_that_is_left_out_is_said_to_need_a_road():
    game = shipped("leave-no-trace", {"gun": {"to": "door"}})
    assert "a road must lead from the gun through Guard 1" in words(game)


@pytest.mark.parametrize(("counter", "told"), [("dark", True), ("bright", False)])
def test_an_explosion_says_if_the_bomb_was_proved_already(counter, told):
    attempts = (Attempt(level("the-bomb-test"), seed) for seed in range(20))
    attempt = next(one for one in attempts if one.secret.value == "Live")
    attempt.land(Event("counted", counter))
    verdict = attempt.land(Event("lost", "split", Wire("split", "down", None)))
    assert ("already proved" in verdict.text) == told


@pytest.mark.parametrize("name", ["the-locked-door", "leave-no-trace", "the-staircase"])
def test_shown_parts_stand_before_the_jars_and_go_by_what_their_faces_show(name):
    attempt = Attempt(level(name), 0)
    start = machine = placed(attempt.start)
    while step := next_step(attempt.start, machine, known_solution(attempt)):
        machine = step.machine
        assert "Analyzer " not in step.text
    jars = min(start.devices[each].at[0] for each in start.counters)
    assert max(machine.devices[each].at[0] for each in machine.devices.keys() - start.devices.keys()) < jars


def test_a_bench_that_shrank_to_make_way_grows_back():
    camera, bench, frame = Camera(), Box(0, 0, 28, 6), FRect(0, 0, 1280, 320)
    zooms = []
    for height in (320, 320, 90, 320):
        camera.stays_within = FRect(0, 0, 1280, height)
        camera.follow(bench, frame)
        camera.update(1, calm=True)
        zooms.append(camera.zoom)
    assert zooms[2] < zooms[0] / 2 and zooms[3] == pytest.approx(zooms[0])


def test_a_knob_that_has_come_round_to_the_exit_still_turns_and_the_exit_still_wires():
    game = Driver.game(entry("wrong-tools").path, size=(1280, 720))
    magnet = {"kind": "magnet", "axis": "z", "time": 9, "at": [4, 0]}
    game.bench.edit("add", lambda machine: apply_changes(machine, {"gun": {"to": "m"}, "m": magnet}))
    game.settle()
    knob = dial_knob(game.bench, "m")
    game.drag(knob.place, knob.hub + Vector2(0, knob.arm))
    assert game.bench.experiment.devices["m"].time == 18
    game.click("undo")
    game.settle()
    jar = game.bench.experiment.counters[0]
    game.drag(Part("m", "exit", "to"), Part(jar))
    assert game.bench.experiment.devices["m"].to == jar


def test_a_click_on_a_fixed_shutter_says_that_it_is_locked():
    game = Driver.game(entry("leave-no-trace").path)
    game.settle()
    game.click(Part("first", "shutter", "down"))
    assert "locked" in game.notices and game.bench.experiment.is_blocked("first", "down")


def test_a_win_ends_on_a_shipment_that_fills_a_jar():
    game = Driver.game(entry("better-bomb-test").path)
    game.bench.edit("add", lambda _: placed(known_solution(game.scene.attempt)))
    game.settle()
    game.click("submit")
    for _ in range(120):
        if not game.scene.attempt.won:
            game.wait(0.25)
    assert game.scene.attempt.won
    assert game.bench.simulation.tally.counts["live"] > 0


@pytest.mark.parametrize("optional", [True, False])
def test_only_a_hard_extra_is_marked_so_by_its_title(optional):
    game = Driver.game()
    game.app.show(LevelScene(game.app, next(one for one in ENTRIES if one.optional == optional), []))
    game.send()
    assert ("Hard extra" in words(game)) == optional


def test_a_puzzle_asks_for_few_parts_only_once_there_is_something_to_build():
    chosen = next(one for one in ENTRIES if one.level.puzzle and one.level.steps[0].kind != "build")
    assert "Use at most 2 parts" not in words(Driver.game(chosen.path))
    assert "Use at most 2 parts" in words(Driver.game(entry("the-locked-door").path))
