"""Working with tilted analyzers: typing angles, reading needles, and what a miss blames."""

import math

import pygame
import pytest
from pygame.event import Event

from campaign_levels import ENTRIES, entry, level
from driver import Driver
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.steps import Build
from spin_arcade.scenes.level.early_joins import early_join_notice, joins_beams
from spin_arcade.scenes.level.shipping.words import reading_text
from spin_arcade.view.bench.goggles.globe import globe_sprite
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.canvas import Canvas
from spin_arcade.view.theme import THEMES


def built(name, **analyzers):
    game = Driver.game(entry(name).path)
    parts = {
        key: {"kind": "analyzer", "at": [4 + 4 * place, place]} | settings
        for place, (key, settings) in enumerate(analyzers.items())
    }
    game.bench.edit("add", lambda machine: apply_changes(machine, {"gun": {"to": "a"}} | parts))
    game.settle()
    return game


def shipped(game):
    game.click("submit")
    game.click("submit")
    game.settle()
    return game.scene.play.shipping


def test_a_miss_at_a_tilted_analyzer_names_the_angle():
    game = Driver.game(entry("between-x-and-y").path)
    game.click("submit")
    game.settle()
    text = game.scene.play.shipping.trouble.cause.text
    assert text == "The beam's needle is 45° from this analyzer's up, so 14.6% go to Down."


def test_the_branch_that_fills_one_order_is_not_blamed_for_another():
    game = built("rusted-solid", a={"axis": "y", "up": "rusty", "down": "b"}, b={"axis": "x", "up": "crusty"})
    fault = shipped(game).trouble.cause
    assert (fault.device, fault.spot) == ("crusty", "input")
    assert "needle is 60° from this analyzer's down" in fault.text


def test_an_overflowing_counter_is_explained_before_a_harmless_loss():
    fault = shipped(built("not-a-sound", a={"axis": "theta", "angle": 330, "up": "door"})).trouble.cause
    assert (fault.device, fault.wire.target) == ("door", "alarm")
    assert fault.text == "The beam's needle is 90° from this analyzer's down, so half of these go to Alarm."


def test_the_two_masters_can_also_be_served_by_filtering_before_the_clock():
    masters = level("two-masters")
    machine = {
        "gun": {"to": "a"},
        "a": {"kind": "analyzer", "axis": "theta", "angle": 60, "up": "clock"},
        "clock": {"up": "b", "down": "night"},
        "b": {"kind": "analyzer", "axis": "x", "up": "day"},
    }
    assert masters.steps[0].judge(apply_changes(masters.bench, machine)).won


def test_a_share_that_is_exactly_the_goal_reads_as_the_goal():
    game = built(
        "rusted-solid", a={"axis": "y", "up": "rusty", "down": "b"}, b={"axis": "x", "down": "crusty"}
    )
    assert [reading_text(each) for each in shipped(game).results[0].readings] == ["37.5%", "18.8%"]


def test_the_second_loaded_throw_fails_at_the_angle_of_the_first():
    first = {"axis": "theta", "angle": 60, "up": "b", "down": "lose"}
    game = built("loaded-dice", a=first, b=first | {"up": "win", "down": "near"})
    shipping = shipped(game)
    assert [each.share for each in shipping.results[0].readings] == pytest.approx([0.75, 0, 0.25])
    assert shipping.trouble.cause.device == "b"


def test_the_safecrackers_counts_leave_out_what_the_pick_rejects(words):
    game = Driver.game(entry("safecracker").path)
    game.bench.simulation.do(400)
    game.settle()
    counts = game.bench.simulation.tally.counts
    click, clunk = counts["click"], counts["clunk"]
    game.picture()
    assert {f"{click} of {click + clunk} that pass", f"{clunk} of {click + clunk} that pass"} <= set(words)
    game.click(Part("pick", "angle"))
    assert game.scene.play.notes[0].endswith(f"Click {click}, Clunk {clunk}, of {click + clunk} that pass")


def test_a_join_made_before_its_chapter_is_pointed_out():
    game = built("rusted-solid", a={"axis": "y", "up": "rusty"})
    game.drag(Part("a", "exit", "down"), Part("rusty"))
    assert "chapter 4 shows why" in game.notices


def test_one_wire_in_is_enough_wherever_the_game_says_so():
    early = [each for each in ENTRIES if early_join_notice(each.id)]
    assert {each.number[0] for each in early} == set("123")
    for each in early:
        for step in (step for step in each.level.steps if isinstance(step, Build)):
            assert not joins_beams(apply_changes(each.level.bench, step.solution)), each.id


def test_a_negative_angle_can_be_typed_at_a_selected_analyzer():
    game = built("loaded-dice", a={"axis": "theta", "angle": 45})
    game.click(game.bench.view.rect_of(Part("a")).inflate(-12, -12).midleft)
    game.settle()
    zoom = game.bench.view.camera.zoom
    for letter in "-60":
        game.send(Event(pygame.KEYDOWN, key=ord(letter), scancode=0, mod=0, unicode=letter))
        game.type(letter)
        game.send()
    game.key("enter")
    game.settle()
    assert (game.bench.experiment.devices["a"].angle % 360, game.bench.view.camera.zoom) == (300, zoom)


@pytest.mark.parametrize(
    ("needle", "captions"),
    [((0.5, -(0.75**0.5), 0.0), ["300°"]), ((0.0, 1.0, 0.0), ["Y up"]), ((0.6, 0.0, 0.8), [])],
)
def test_a_globe_gives_the_angle_of_a_needle_between_x_and_y(monkeypatch, needle, captions):
    Driver.game()
    written = []
    monkeypatch.setattr(Canvas, "text", lambda _, text, *rest, **more: written.append(text))
    globe_sprite((("", needle),), 37, next(iter(THEMES.values())), 1.01)
    assert written == captions


def test_whole_percents_are_enough_to_find_any_angle_under_wraps():
    dial = level("under-wraps").steps[0].answer
    reads = {stop: round(100 * math.cos(math.radians(stop / 2)) ** 2) for stop in dial.stops}
    assert max(a - b for a in reads for b in reads if reads[a] == reads[b]) < dial.tolerance / 2
