"""Instruments and goggles in a lecture, and the room that two benches get."""

import pygame
import pytest

from driver import Driver
from spin_arcade.lecture.deck_file import built_in_decks, load_deck

INSTRUMENTS = {"f2": "arrows", "f3": "probe", "f4": "paths", "f6": "sweep", "f7": "statistics"}


def at(number, title, size=(1024, 768)):
    game, deck = Driver.game(size=size), load_deck(built_in_decks()[number])
    game.app.go("deck", deck, [slide.title for slide in deck.slides].index(title))
    game.send()
    return game


def test_instruments_wait_for_the_reveal_and_go_with_the_step():
    game = at(0, "Two roads")
    for key in INSTRUMENTS:
        game.key(key)
        assert not game.scene.dock.open and "would give the answer away" in game.notices
    game.key("page down", "f2")
    assert not game.scene.dock.open
    game.key("page down")
    assert not game.scene.dock.open and not game.has("instruments")
    for key, name in INSTRUMENTS.items():
        game.key(key)
        game.picture()
        assert game.has(f"drawer/{name}")
    game.key("escape", "escape")
    assert not game.scene.dock.open
    game.key("f3", "page down")
    assert game.scene.index == 7 and not game.scene.dock.open


def test_a_what_if_shuts_an_instrument_until_its_own_reveal(words):
    game = at(0, "Two roads")
    game.key("page down", "page down")
    game.move((400, 90))
    for widget in ("instruments", "popup:paths"):
        game.click(widget)
    game.picture()
    assert "2 paths: chance 0%" in words
    game.key("i")
    words.clear()
    game.key("w", "f4")
    game.wait(0.5)
    game.picture()
    assert not [text for text in words if "chance" in text]
    game.key("page down", "page down")
    game.picture()
    assert "2 paths: chance 50%" in words


def test_an_instrument_moves_to_the_other_bench(words):
    game = at(0, "So let us look")
    game.key("page down", "page down", "f4")
    assert "2 paths: chance 50%" in words and "2 paths: chance 0%" not in words
    game.key("o")
    assert "2 paths: chance 0%" in words


def test_a_sweep_has_the_gun_to_itself_and_leaves_the_step_as_written():
    game = at(2, "Half a turn")
    game.key("page down", "page down", "f6")
    game.settle()
    game.click("sweep:start")
    stage = game.scene.stage
    for _ in range(10):
        game.wait(0.2)
        assert not stage.changed and not stage.benches[0].simulation.in_flight
    assert len(game.scene.dock.open.latest.points) > 5
    game.key("page up", "page up")
    assert stage.asking and stage.benches[0].experiment == stage.experiments[0]


def test_the_goggles_do_not_tell_a_covered_answer(tmp_path):
    """With the gun's label aside, nothing on the bench may differ between two answers."""
    pictures = []
    for state in ("x+", "x-"):
        path = tmp_path / "deck.toml"
        bench = f'bench = {{ from = "03-magnet", devices.gun.state = "{state}" }}'
        path.write_text(f'[[steps]]\n{bench}\nask = "Which?"\nchoices = ["a", "b"]\nanswer = 1')
        game = Driver.game(path)
        game.key("v")
        for _ in range(2):
            game.settle()
            pictures.append(pygame.image.tobytes(game.picture().subsurface(400, 70, 624, 480), "RGB"))
            view = game.scene.stage.benches[0].view
            assert any(globe.left > 400 for globe in view.globes)
            game.key("page down", "page down")
    assert pictures[0] == pictures[2] and pictures[1] != pictures[3]


@pytest.mark.parametrize(("size", "least"), [((1920, 1080), 40), ((1024, 768), 40)])
def test_the_first_decks_two_benches_fill_what_the_picture_leaves(size, least):
    game = at(0, "So let us look", size)
    for _ in range(3):
        game.settle()
        others = [game.app.ui.where(name) for name in ("deck:picture", "deck:foot")]
        for bench in game.scene.stage.benches:
            drawn = bench.view.camera.rect_of(bench.view.tracks.bounds)
            assert bench.view.camera.zoom > least and drawn.width > 0.4 * game.app.ui.rect.width
            assert game.app.ui.rect.contains(drawn) and drawn.collidelist(others) < 0
        game.key("page down")


@pytest.mark.parametrize("title", ["Two roads", "So let us look"])
def test_votes_are_head_counts_and_take_no_room_from_the_bench(words, title):
    game = at(0, title, (1280, 720))

    def places():
        game.settle()
        return [bench.view.camera.rect_of(bench.view.tracks.bounds) for bench in game.scene.stage.benches]

    before = places()
    game.key("f5", "page down")
    for choice in "1333":
        game.click(f"choice:{choice}")
    assert places() == before
    game.key("page down", "page down", "e")
    game.type("0 0 9 1")
    game.key("return")
    assert places() == before
    game.key("page down", "page down")
    game.picture()
    assert places() == before and {"1 → 0", "3 → 9"} <= set(words)
