"""A notice says that work was saved only if it was, and work that could not be saved is not dropped."""

import errno
import os

import pytest

from driver import Driver, screen
from spin_arcade.scenes.lab.scene import LabScene
from spin_arcade.scenes.lecture.picker import DeckPicker
from spin_arcade.scenes.start import start_game


@pytest.fixture
def game():
    return Driver(start_game(screen(), recover=True))


def fill_the_disk(monkeypatch):
    def refuse(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", refuse)


def clicks(game, *widgets):
    for widget in widgets:
        game.click(widget)
        game.wait(0.3)


def crash(game):
    scene = game.scene
    scene.update = lambda seconds: 1 / 0
    game.send()
    del scene.update
    game.send()
    assert "Something went wrong" in game.notices


def make_a_deck(game):
    game.app.show(DeckPicker(game.app))
    game.send()
    clicks(game, "decks:make", "maker:gallery", "preset:02-two-roads")


def test_an_error_says_that_an_edited_bench_was_saved(game):
    game.key("g")
    crash(game)
    assert "Your bench was saved" in game.notices


def test_an_error_promises_nothing_when_nothing_was_edited(game):
    crash(game)
    assert "saved" not in game.notices


def test_a_bench_that_an_error_cannot_save_stays_in_the_lab(game, monkeypatch):
    game.key("g")
    game.wait(1)
    fill_the_disk(monkeypatch)
    game.key("w")
    edited = game.bench.experiment
    crash(game)
    assert "Your bench could not be saved" in game.notices and "was saved" not in game.notices
    game.click("menu:lab")
    assert game.bench.experiment == edited


def test_a_second_error_while_saving_is_owned_up_to(game, monkeypatch):
    game.key("g")
    monkeypatch.setattr(LabScene, "abandon", lambda scene: 1 / 0)
    crash(game)
    assert "may not have been saved" in game.notices and "was saved" not in game.notices


def test_an_error_says_where_a_deck_was_saved(game):
    make_a_deck(game)
    crash(game)
    assert "Your deck was saved, and is offered under Lecture" in game.notices
    assert "bench" not in game.notices.split("The")[0]
    clicks(game, "menu:lecture", "offer:yes")
    assert [step.title for step in game.scene.draft.deck.slides] == ["Two roads"]


def test_a_deck_that_an_error_cannot_save_stays_in_the_maker(game, monkeypatch):
    make_a_deck(game)
    fill_the_disk(monkeypatch)
    crash(game)
    assert "Your deck could not be saved" in game.notices
    game.app.show(DeckPicker(game.app))
    game.send()
    game.click("decks:draft")
    assert game.scene.draft.slide.title == "Two roads"


def test_a_recovered_bench_keeps_its_old_autosave_until_it_has_a_new_one(game, monkeypatch):
    game.key("g")
    game.app.quit()
    with monkeypatch.context() as disk:
        fill_the_disk(disk)
        Driver.game().click("offer:yes")
    later = Driver.game()
    later.click("offer:yes")
    assert later.bench.experiment == game.bench.experiment


def test_the_level_maker_offers_to_keep_a_draft_only_if_it_can(game, monkeypatch):
    clicks(game, "file", "popup:make-level")
    with monkeypatch.context() as disk:
        fill_the_disk(disk)
        clicks(game, "goal:identify", "back")
        assert "Leaving loses it" in game.app.overlays[-1].text and not game.has("choice:Keep the draft")
        clicks(game, "choice:Stay")
    clicks(game, "back", "choice:Keep the draft", "file", "popup:make-level")
    assert "is under Your levels" in game.notices


def test_an_autosave_that_cannot_be_read_is_kept_where_the_notice_says(home):
    (home / "autosaves").mkdir(parents=True)
    (home / "autosaves" / "bench-1.toml").write_text("[")
    aside = home / "autosaves" / "bench-1.toml.damaged-1"
    assert f"It was kept as {aside}" in Driver.game().notices and aside.read_text() == "["
    assert not Driver.game().notices
