"""Working with tilted analyzers: typing angles, reading needles, and what a miss blames."""

import math

import pygame
import pytest
from pygame.event import Event

from campaign_levels import entry, level
from driver import Driver
from spin_arcade.campaign.changes import changed
from spin_arcade.scenes.level.shipment_words import reading_text
from spin_arcade.view.bench.globe import globe_sprite
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.canvas import Canvas
from spin_arcade.view.theme import THEMES


def built(name, **analyzers):
    game = Driver.game(entry(name).path)
    parts = {
        key: {"kind": "analyzer", "at": [4 + 4 * place, place]} | settings
        for place, (key, settings) in enumerate(analyzers.items())
    }
    game.bench.edit("add", lambda machine: changed(machine, {"gun": {"to": "a"}} | parts))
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
    assert "needle is 45° from this analyzer's up" in game.scene.play.shipping.trouble.fault.text


def test_the_branch_that_fills_one_order_is_not_blamed_for_another():
    game = built("rusted-solid", a={"axis": "y", "up": "rusty", "down": "b"}, b={"axis": "x", "up": "crusty"})
    fault = shipped(game).trouble.fault
    assert (fault.device, fault.exit) == ("b", "down")


def test_overflowing_scrap_is_explained_before_a_harmless_loss():
    fault = shipped(built("two-masters", a={"axis": "y", "up": "door"})).trouble.fault
    assert (fault.device, fault.wire.target) == ("door", "scrap")


def test_a_share_that_is_exactly_the_goal_reads_as_the_goal():
    game = built(
        "rusted-solid", a={"axis": "y", "up": "rusty", "down": "b"}, b={"axis": "x", "down": "crusty"}
    )
    assert [reading_text(each) for each in shipped(game).results[0].readings] == ["37.5%", "18.8%"]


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
