import shutil

import pygame
import pytest
from pygame.event import Event

from driver import Driver
from spin_arcade.files.resources import PRESETS
from spin_arcade.files.storage import documents_folder
from spin_arcade.host import host
from spin_arcade.lecture.deck_file import built_in_decks, load_deck
from spin_arcade.scenes.lecture.picker import DeckPicker
from spin_arcade.view.bench.parts import Part


def clicks(game, *widgets):
    for widget in widgets:
        game.click(widget)
        game.wait(0.3)


def picking(*widgets):
    game = Driver.game()
    game.app.show(DeckPicker(game.app))
    game.send()
    clicks(game, *widgets)
    return game


def making(preset, *widgets):
    return picking("decks:make", "maker:gallery", f"preset:{preset}", *widgets)


def titles(deck):
    return [slide.title for slide in deck.slides]


def test_a_teacher_makes_saves_and_presents_a_deck():
    documents_folder().mkdir(parents=True)
    shutil.copy(PRESETS / "04-ask-twice.toml", documents_folder() / "mine.toml")
    game = making("02-two-roads", "maker:caption")
    game.type('Say "dark" \\ twice')
    clicks(game, "maker:add", "popup:file", "file:entry:mine.toml", "maker:up", "maker:slow")
    clicks(game, "maker:add", "popup:lab", "maker:name")
    game.type("Week 3")
    game.picture()
    clicks(game, "maker:save", "file:accept")
    (documents_folder() / "mine.toml").unlink()
    game = picking("decks:present:week-3.toml")
    assert titles(game.scene.deck) == ["Ask twice", "One analyzer", "Two roads"]
    game.key("page down")
    assert game.scene.stage.slow
    game.key("end")
    assert game.scene.stage.words == 'Say "dark" \\ twice'


def test_the_choices_follow_the_bench():
    game = making("06-tilted-analyzer", "maker:ask", "maker:ring")
    draft = game.scene.draft
    assert draft.slide.question.counter == "top"
    assert game.scene.stage.ask.poll.choices == ("25.0%", "75.0%", "86.6%", "100.0%")
    bench = game.scene.stage.benches[0]
    game.click(bench.view.rect_of(Part("tilted", "angle")).center)
    assert draft.slide.benches[0].devices["tilted"].angle == 75
    assert "62.9%" in game.scene.stage.ask.poll.choices  # cos²(37.5°)
    game.key("escape")
    for counter in ("top", "bottom"):
        game.settle()
        game.click(bench.view.rect_of(Part(counter)).center)
        game.key("delete")
    assert draft.slide.question is None
    game.key("ctrl+z")
    assert draft.slide.question.counter == "bottom"
    assert game.scene.stage.benches[0].experiment.counters == ("bottom",)


def test_what_a_dialog_changes_reaches_the_deck():
    game = making("01-one-analyzer")
    game.click(game.scene.stage.benches[0].view.rect_of(Part("top")).center)
    game.settle()
    clicks(game, "inspector:rename")
    game.type("Heads")
    game.key("return")
    assert game.scene.draft.slide.benches[0].devices["top"].label == "Heads"


def test_two_benches_compare_watched_with_unwatched():
    game = making("02-two-roads", "maker:pair", "maker:bench1")
    game.type("Lit")
    clicks(game, "maker:present")
    benches = game.scene.stage.benches
    assert [bench.experiment.title for bench in benches] == ["Unwatched", "Lit"]
    assert [bench.simulation.solution.counters["bottom"] for bench in benches] == pytest.approx([0, 0.25])
    game.key("escape", "escape")
    assert game.has("maker:pair")


@pytest.mark.parametrize("number", range(3))
def test_a_copy_of_a_built_in_deck_loses_nothing(number):
    picking(f"decks:{number}:edit", "maker:step:1", "maker:save", "file:accept")
    (saved,) = documents_folder().iterdir()
    assert load_deck(saved) == load_deck(built_in_decks()[number])


def test_removing_the_last_step_can_be_undone():
    game = making("02-two-roads", "maker:remove")
    assert game.has("maker:gallery")
    game.picture()
    clicks(game, "maker:undo")
    assert titles(game.scene.draft.deck) == ["Two roads"]


def test_an_unsaved_deck_is_never_dropped_in_silence():
    game = making("02-two-roads", "maker:back", "decks:0:edit", "choice:Cancel", "decks:draft")
    assert titles(game.scene.draft.deck) == ["Two roads"]
    game.send(Event(pygame.QUIT))
    assert game.app.running
    clicks(game, "choice:Save", "file:accept")
    assert not game.app.running
    assert [titles(load_deck(path)) for path in documents_folder().iterdir()] == [["Two roads"]]


def test_a_game_that_must_stop_leaves_the_draft_among_the_decks():
    for preset in ("02-two-roads", "04-ask-twice"):
        making(preset).app.quit()
    game = picking("offer:no", "offer:no")
    assert not game.has("offer:no") and game.has("decks:present:recovered-my-lecture-2.toml")
    kept = sorted(titles(load_deck(path)) for path in documents_folder().iterdir())
    assert kept == [["Ask twice"], ["Two roads"]]


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
def test_the_button_for_keys_on_the_screen_covers_no_control(size):
    game = picking("decks:0:edit", "maker:step:8")
    game.resize(size)
    game.settle()
    for field in [spot.id for spot in game.app.ui.hotspots.values() if spot.takes_text]:
        clicks(game, field)
        spots = game.app.ui.hotspots
        controls = [spot for spot in spots.values() if spot.focusable]
        assert not [spot.id for spot in controls if spot.reach.colliderect(spots["keyboard"].rect)], field
    clicks(game, "maker:present")
    assert game.scene.index == 0


def test_the_list_scrolls_to_the_step_being_moved():
    game = picking("decks:1:edit")
    for _ in range(11):
        game.click("maker:down")
    game.settle()
    assert game.scene.draft.deck.slides[-1].title == "Two answers only"
    assert game.app.ui.hotspots["maker:step:11"].reach.height > 40


@pytest.mark.parametrize("in_browser", [False, True])
def test_only_the_desktop_knows_that_a_deck_is_saved(words, monkeypatch, in_browser):
    game = making("02-two-roads", "maker:save", "file:accept")
    monkeypatch.setattr(host(), "in_browser", in_browser)
    words.clear()
    game.picture()
    assert ("Saved" in words, "Save again" in words) == (not in_browser, in_browser)
