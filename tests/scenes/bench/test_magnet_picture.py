"""What a magnet's picture says, and that the Probe draws directions as the bench does."""

import numpy as np
import pygame
import pytest
from pygame import Vector2

from campaign_levels import entry
from driver import Driver
from panels import words
from scenes.lecture.test_stage import at
from spin_arcade import Counter, Experiment, Gun, Magnet
from spin_arcade.analysis.secrecy import Secrets
from spin_arcade.physics.spin import propagator
from spin_arcade.view.bench.devices.faces import face_sprite
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.canvas import Canvas


def with_magnet(magnet, spin="1/2"):
    game = Driver.game()
    game.bench.open(Experiment({"gun": Gun("x+", to="m"), "m": magnet, "c": Counter()}, spin))
    game.settle()
    return game


def all_words(game):
    """With the words on the devices, whose pictures are otherwise drawn only once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("spin_arcade.view.bench.devices.layer.face_sprite", face_sprite.__wrapped__)
        return words(game)


@pytest.mark.parametrize(
    ("magnet", "way"),
    [(Magnet("x"), (0, -1)), (Magnet("y"), (1, 0)), (Magnet("theta", angle=225), (-0.707, 0.707))],
)
def test_the_pointed_pole_lies_along_the_axis(magnet, way):
    game = with_magnet(magnet)
    view, ui = game.bench.view, game.app.ui
    centre, reach = Vector2(view.rect_of(Part("m", "letter")).center), Vector2(way) * view.camera.zoom * 0.26

    def is_pole(point):
        pixel = game.picture().get_at([round(part) for part in point * ui.scale])
        return np.allclose(pixel[:3], ui.theme.axes[magnet.axis][:3], atol=30)

    assert is_pole(centre + reach) and not is_pole(centre - reach)


def test_a_hidden_magnet_shows_no_axis_turn_or_sign():
    pictures = set()
    for magnet in (Magnet("x", time=36), Magnet("y", time=9), Magnet("z", time=72)):
        game = with_magnet(magnet)
        game.bench.secrets = Secrets(frozenset({"m"}))
        pictures.add(pygame.image.tobytes(game.picture(), "RGB"))
    assert len(pictures) == 1


@pytest.mark.parametrize(("spin", "time", "turn"), [("1/2", 36, 360), ("1/2", 72, 720), ("1", 72, 360)])
def test_whole_turns_show_the_sign_that_the_magnet_applies(spin, time, turn):
    shown = all_words(with_magnet(Magnet("z", time=time), spin))
    factor = propagator(spin, (0, 0, 1), time)[0, 0]
    assert f"{turn}°" in shown and {1: "sign +", -1: "sign −"}[round(factor.real)] in shown


def test_part_of_a_turn_has_no_sign():
    shown = all_words(with_magnet(Magnet("z", time=36), "1"))
    assert "180°" in shown and "sign" not in shown


def test_the_boxes_of_same_or_different_show_a_full_turn_and_its_sign():
    game = Driver.game(entry("same-or-different").path)
    assert "sign −" not in all_words(game)
    game.click("shipment:B")
    game.settle()
    assert "360°" in all_words(game) and "sign −" in all_words(game)


def test_a_level_that_asks_for_the_turn_is_not_answered():
    game = Driver.game(entry("full-circle").path)
    assert game.bench.secrets.theory
    (magnet,) = game.bench.experiment.all(Magnet)
    game.bench.preview(game.bench.history.current.with_settings(magnet, time=36))
    assert "36" in all_words(game) and "360°" not in all_words(game) and "sign −" not in all_words(game)


@pytest.mark.parametrize("textbook", [False, True])
def test_the_probe_has_x_up_and_y_to_the_right_like_the_globes(textbook, monkeypatch):
    game = with_magnet(Magnet("z", to="c"))
    game.app.change_settings(textbook=textbook)
    game.key("f3")
    game.settle()
    game.click("probe:next")
    arrows, draw = [], Canvas.arrow
    monkeypatch.setattr(Canvas, "arrow", lambda pen, *given: arrows.append(given) or draw(pen, *given))
    for time, way in ((0, (0, -1)), (9, (0.99, 0.12))):
        game.bench.preview(game.bench.history.current.with_settings("m", time=time))
        game.settle()
        arrows.clear()
        game.picture()
        ((start, tip, *_),) = [one for one in arrows if one[0] == game.app.ui.where("probe:sphere").center]
        assert tuple((Vector2(tip) - start).normalize()) == pytest.approx(way, abs=0.02)


def test_the_sign_waits_for_the_end_of_a_bet():
    game = Driver.game(entry("the-hidden-sign").path)
    game.settle()
    assert "sign −" not in all_words(game)
    game.scene.play.submit((1, 0))
    game.wait(1)
    assert game.scene.play.screen.suspense and "sign −" not in all_words(game)
    game.wait(2)
    assert "sign −" in all_words(game)


def test_the_sign_waits_for_the_answer_to_a_lectures_question():
    game = at(2, "A full turn")
    assert "sign −" not in all_words(game)
    game.key("page down", "page down")
    game.settle()
    assert "sign −" in all_words(game)
