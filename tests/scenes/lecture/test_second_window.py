"""The lecturer's window, with real windows on SDL's dummy display."""

import pygame
import pytest
from pygame.event import Event

from driver import FRAME, Driver
from spin_arcade.desktop.window import Window
from spin_arcade.host import host
from spin_arcade.lecture.deck_file import built_in_decks
from spin_arcade.scenes.start import start_game


class Hall(Driver):
    """Its events go through the window loop, as if they had happened in the window that has the `focus`."""

    def __init__(self, deck):
        self.window = Window((1024, 768))
        self.focus = self.window._window
        super().__init__(start_game(self.window.surface, deck, seed=1))

    def send(self, *events, seconds=FRAME):
        for event in events:
            event.window = self.focus
        self.window.frame(self.app, list(events), seconds)

    def open_second(self):
        self.key("d")
        self.focus = self.window._second._window

    def tap(self, widget):
        ui = self.scene.second_screen.ui
        pos = [side * ui.scale for side in ui.where(widget).center]
        self.send(
            *(Event(kind, pos=pos, button=1) for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP))
        )

    @property
    def private(self):
        return " ".join(text for text, _ in self.scene.second_screen.ui.written)

    @property
    def public(self):
        return " ".join(text for text, _ in self.app.ui.written)


@pytest.fixture
def hall():
    hall = Hall(built_in_decks()[0])
    hall.open_second()
    return hall


def test_only_the_lecturer_sees_the_answer_the_notes_and_the_next_step(hall):
    hall.key(*["page down"] * 18)
    for text in ("Answer 1: 0%", "Most will add the quarters", "Which road did it take?"):
        assert text in hall.private and text not in hall.public
    hall.key("i", "w")
    assert ": 50%" in hall.private and "as it was written" in hall.private


def test_the_clocks_run_behind_a_blank_screen(hall, monkeypatch):
    monkeypatch.setattr("time.strftime", lambda pattern: "14:05")
    hall.tap("lectern:blank")
    hall.send(seconds=3725)
    assert "1:02:05" in hall.private and "14:05" in hall.private and "screen is blank" in hall.private
    hall.tap("lectern:clock")
    assert "Elapsed 0:00" in hall.private and hall.scene.blank


def test_its_keys_and_buttons_drive_the_lecture_and_its_pointer_stays_its_own(hall):
    assert "Run the experiment" in hall.private
    hall.tap("lectern:next")
    assert "Give the answer" in hall.private and not hall.scene.stage.concluded
    hall.tap("lectern:next")
    assert hall.scene.stage.concluded and not hall.scene.stage.mouse_in_use
    hall.key("page down", "e")
    hall.type("3 1 0")
    hall.key("return")
    assert (hall.scene.index, hall.scene.stage.ask.round.votes[0]) == (1, [3, 1, 0])
    hall.key("end", "page down", "page down", "page down")
    assert "The end" in hall.private


def test_an_export_is_checked_in_it_and_the_room_sees_nothing(hall, tmp_path):
    (export := tmp_path / "votes.csv").write_text("Choice,Early vote,Late vote\nA,71,5\nB,13,79\n")
    hall.drop(export)
    assert "Late vote" in hall.private and "79" in hall.private
    hall.tap("review:another")
    assert "Early vote" in hall.private and "71" in hall.private
    assert "Early" not in hall.public and "71" not in hall.public
    hall.tap("review:show")
    assert hall.scene.stage.ask.round.votes[0] == [71, 13, 0] and not hall.app.overlays


def test_closing_it_does_not_quit_but_closing_the_lecture_does(hall):
    hall.send(Event(pygame.WINDOWCLOSE))
    assert hall.app.running and hall.window._second is None
    hall.focus = hall.window._window
    hall.open_second()
    hall.focus = hall.window._window
    hall.send(Event(pygame.WINDOWCLOSE))
    assert not hall.app.running


def test_it_goes_when_the_deck_is_left(hall):
    hall.key("escape", "escape")
    assert hall.window._second is None and hall.app.running


def test_it_opens_on_the_other_display_and_the_two_can_swap(monkeypatch):
    hall = Hall(built_in_decks()[0])
    monkeypatch.setattr(pygame.display, "get_desktop_sizes", lambda: [(1280, 800), (1920, 1080)])
    hall.send(Event(pygame.WINDOWDISPLAYCHANGED, display_index=1))
    hall.open_second()
    assert hall.window._second.display == 0
    hall.tap("lectern:swap")
    assert (hall.window._display, hall.window._second.display) == (0, 1)


def test_long_notes_can_all_be_read(tmp_path):
    notes, path = [f"w{number}" for number in range(800)], tmp_path / "deck.toml"
    path.write_text(f'[[steps]]\nbench = "01-one-analyzer"\nnotes = "{" ".join(notes)}"')
    hall, read = Hall(path), set()
    hall.open_second()
    for _ in range(8):
        read |= set(hall.private.split())
        hall.key("shift+n")
    assert read >= set(notes)


def test_a_host_with_one_window_does_not_offer_a_second(words):
    host().has_second_window = False
    game = Driver.game(built_in_decks()[0])
    game.move((300, 30))
    game.key("d")
    assert game.has("deck:next") and not game.has("deck:lectern") and game.scene.second_screen is None
    game.key("f1")
    assert not [text for text in words if "second window" in text]
