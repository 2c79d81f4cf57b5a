"""What a newcomer meets among lamps, shutters and mixers, played by input events."""

import pygame
import pytest

from campaign_levels import entry
from driver import Driver
from spin_arcade.analysis.needles import Needles
from spin_arcade.view.bench.devices import layer as devices
from spin_arcade.view.bench.parts import Part


def start(name):
    game = Driver.game(entry(name).path, size=(1280, 720))
    game.settle()
    return game


def add_analyzer(game, at):
    before = set(game.bench.experiment.devices)
    game.drag("tray:analyzer", at)
    game.settle()
    (name,) = set(game.bench.experiment.devices) - before
    return name


def wire(game, source, exit_name, target):
    game.drag(Part(source, "exit", exit_name), Part(target, "body"))
    game.settle()


def ship(game):
    game.click("submit")
    game.click("submit")
    game.settle()
    game.picture()
    assert game.has("miss")


def test_a_click_too_late_for_next_takes_no_hint():
    game = start("the-bomb-test")
    game.click("pass")
    game.send()
    place = game.point("continue")
    while game.has("continue"):
        game.wait(0.1)
    game.wait(1)
    game.click(place)
    assert game.scene.attempt.hints_shown == 0
    game.click("hint")
    assert game.scene.attempt.hints_shown == 1


def test_a_puzzle_shows_its_unlit_lamps_with_the_pointer_far_away():
    game = start("looking-helps")
    name = add_analyzer(game, (480, 320))
    game.click((300, 520))
    game.settle()
    assert game.bench.selection is None
    lamp = pygame.Rect(game.bench.view.rect_of(Part(name, "lamp", "up")))
    icon = pygame.mask.from_threshold(game.picture().subsurface(lamp), game.app.ui.theme.muted, (50, 50, 50))
    assert icon.count() > 5


def test_a_puzzle_says_what_a_mixer_is_when_the_player_makes_one():
    game = start("long-way-round")
    name = add_analyzer(game, (470, 260))
    wire(game, "split", "up", name)
    game.click(Part(name, "letter"))
    game.settle()
    assert "mixer" not in game.notices
    wire(game, name, "up", "join")
    assert "mixer" in game.notices


def test_a_wrong_call_on_the_spy_marks_the_counter_that_it_speaks_of():
    game = start("the-spy")
    attempt = game.scene.attempt
    game.click("one")
    game.settle()
    game.click("option:All clear" if attempt.bench.is_lit("split", "up") else "option:A spy")
    assert attempt.verdict.at == "dark"
    assert "Dark" in attempt.verdict.text


def test_too_many_lamps_points_at_a_lamp():
    game = start("one-lamp")
    game.click(Part("split", "lamp", "up"))
    game.click(Part("join", "lamp", "up"))
    game.click("submit")
    fault = game.scene.play.shipping.trouble.cause
    assert (fault.device, fault.spot, fault.exit) == ("join", "lamp", "up")
    game.picture()


def test_a_globe_leaves_out_the_shipment_whose_road_is_blocked():
    game = start("tripwire")
    upper = next(way for way in game.bench.experiment.wires_from("hall") if way.exit == "up")
    empty = [Needles(known).through(upper) == "empty" for known in game.scene.play.shipping.known]
    assert empty == [False, True, False]


def test_the_note_on_a_miss_leaves_the_globes_of_both_roads_in_view():
    game = start("shredder")
    name = add_analyzer(game, (400, 303))
    snoop = next(key for key, device in game.bench.experiment.devices.items() if device.label == "Snoop")
    wire(game, name, "up", snoop)
    wire(game, name, "down", snoop)
    ship(game)
    globes = game.bench.view.globes
    assert len(globes) == 4
    assert game.app.ui.where("miss").collidelist(globes) < 0


def test_a_count_of_lost_atoms_is_not_written_over_a_globe():
    game = start("long-way-round")
    name = add_analyzer(game, (520, 270))
    game.click(Part(name, "letter"))
    wire(game, "split", "up", name)
    wire(game, name, "down", "join")
    ship(game)
    red = pygame.mask.from_threshold(game.picture(), game.app.ui.theme.bad, (20, 20, 20))
    balls = [pygame.Rect(globe).inflate(-40, -40) for globe in game.bench.view.globes]
    assert len(balls) == 5
    assert not any(red.overlap(pygame.Mask(ball.size, fill=True), ball.topleft) for ball in balls)


def test_joining_the_second_road_gives_each_road_and_the_junction_a_globe():
    game = start("looking-helps")
    name = add_analyzer(game, (480, 322))
    wire(game, name, "up", "door")
    wire(game, name, "down", "door")
    game.picture()
    assert len(game.bench.view.globes) == 4


@pytest.mark.parametrize(("name", "bombs"), [("the-bomb-test", 1), ("better-bomb-test", 3)])
def test_a_live_bomb_stands_in_the_road_with_no_shutter(name, bombs, monkeypatch):
    game, drawn = start(name), []
    while not game.bench.experiment.is_blocked(*min(game.scene.attempt.step.bomb_exits)):
        game.click("continue" if game.has("continue") else "pass")
        game.settle()
    monkeypatch.setattr(devices, "draw_shutter", lambda *_: drawn.append("shutter"))
    monkeypatch.setattr(devices, "draw_bomb", lambda pen, port, cell, live, *_: drawn.append(live))
    game.picture()
    assert drawn == [True] * bombs
