"""Other layouts, held keys and Macs. The presses are those that SDL sent to a real window under X11."""

import sys

import pygame
import pytest
from pygame.event import Event

from driver import Driver, screen
from spin_arcade.lecture.deck_file import built_in_decks, load_deck
from spin_arcade.scenes.exhibit.app import ExhibitApp
from spin_arcade.scenes.exhibit.challenges import STORY
from spin_arcade.scenes.exhibit.organiser import OrganiserDialog, PinDialog
from spin_arcade.scenes.rush.scene import RushScene
from spin_arcade.view.input.keys import chord_of

CTRL, SHIFT, ALTGR, CMD, NUM = 0x40, 0x1, 0x200, 0x400, 0x1000
QUIT = Event(pygame.QUIT)


def down(key, scancode, mod=0, text=""):
    return Event(pygame.KEYDOWN, key=key, scancode=scancode, mod=mod, unicode=text)


CTRL_S = {
    "us": down(115, 22, CTRL, "\x13"),
    "ru": down(1099, 22, CTRL, "ы"),
    "gr": down(963, 22, CTRL, "σ"),
    "il": down(1491, 22, CTRL, "ד"),
}
CTRL_SHIFT_Q = {"ru": down(1081, 20, 0x41, "Й"), "gr": down(59, 20, 0x41, ":"), "il": down(47, 20, 0x41, "/")}
W = {
    "ru": down(1094, 26, 0, "ц"),
    "gr": down(962, 26, 0, "ς"),
    "il": down(39, 26, 0, "'"),
    "fr": down(119, 29, 0, "w"),
}
ONE = {
    "keypad": down(1073741913, 89, NUM, "1"),
    "keypad without Num Lock": down(1073741913, 89),
    "fr": down(49, 30, 0, "&"),
    "fr with Shift": down(49, 30, SHIFT, "1"),
}


def hit(game, press, repeats=0, along=()):
    """pygame repeats a held key by sending the same event again."""
    typed = [Event(pygame.TEXTINPUT, text=press.unicode)] if press.unicode >= " " else []
    for _ in range(1 + repeats):
        game.app.frame([press, *typed, *along], 0.045)
    game.send(Event(pygame.KEYUP, key=press.key, scancode=press.scancode, mod=0))


@pytest.fixture
def game():
    return Driver.game()


@pytest.fixture
def lecture(game):
    game.drop(built_in_decks()[0])
    return game


@pytest.mark.parametrize("layout", CTRL_S)
def test_ctrl_s_saves_and_types_nothing(game, home, layout):
    hit(game, CTRL_S[layout])
    game.key("return")
    assert [path.stem.isascii() for path in (home / "documents").glob("*.toml")] == [True]


@pytest.mark.parametrize("layout", W)
def test_a_letter_works_in_a_lecture(lecture, layout):
    hit(lecture, W[layout])
    assert lecture.scene.stage.active.bench.experiment.watch


@pytest.mark.parametrize("layout", CTRL_SHIFT_Q)
def test_the_organiser_can_leave_the_exhibit(layout):
    game = Driver(ExhibitApp(screen(), load_deck(STORY)))
    hit(game, CTRL_SHIFT_Q[layout])
    assert isinstance(game.app.overlays[-1], PinDialog)


def test_rush_pauses_under_a_russian_layout(game):
    game.app.show(RushScene(game.app))
    game.key("return")
    hit(game, down(1079, 19, 0, "з"))
    assert game.has("rush:end")


@pytest.mark.parametrize("way", ONE)
def test_every_kind_of_digit_marks_a_vote(lecture, way):
    while not lecture.scene.stage.asking:
        lecture.key("page down")
    hit(lecture, ONE[way], repeats=1)
    assert lecture.scene.stage.ask.round.marked == 0


@pytest.mark.parametrize("repeats", [0, 3])
@pytest.mark.parametrize("way", ONE)
def test_every_kind_of_digit_enters_the_pin_once(way, repeats):
    game = Driver(ExhibitApp(screen(), load_deck(STORY), pin="1123"))
    game.key("ctrl+shift+q")
    hit(game, ONE[way], repeats)
    hit(game, ONE[way], repeats)
    game.key("2", "3")
    assert isinstance(game.app.overlays[-1], OrganiserDialog)


def test_azerty_six_is_both_a_digit_and_a_minus(game):
    ui = game.app.ui
    for wanted in ("6", "-"):
        ui.begin(down(54, 35, 0, "-"))
        assert ui.key(wanted) == wanted
        ui.begin(Event(pygame.KEYUP, key=54, scancode=35, mod=0))


@pytest.mark.parametrize(
    ("press", "chord"),
    [
        (down(121, 29, 0, "y"), "y"),  # German and French letters count as labelled, not by place.
        (down(97, 20, CTRL, "\x01"), "ctrl+a"),
        (down(44, 16, 0, ","), ","),
        (down(1093, 47, 0, "х"), "["),
        (down(1102, 55, 0, "ю"), "."),
        (down(56, 37, ALTGR, "["), "["),
        (down(56, 37, ALTGR | CTRL, "["), "["),  # AltGr as Windows reports it.
        (down(102, 9, CTRL | CMD), ""),
    ],
)
def test_chords(press, chord):
    assert chord_of(press) == chord


@pytest.mark.parametrize("mod", [ALTGR, ALTGR | CTRL, pygame.KMOD_LALT | CTRL])
def test_altgr_types_and_is_no_shortcut(game, home, mod):
    hit(game, down(119, 26, mod, "ł"))
    assert not game.bench.experiment.watch
    game.key("ctrl+s")
    hit(game, down(115, 22, mod, "ś"))
    hit(game, down(113, 20, mod, "@"))
    game.key("return")
    assert game.app.running
    assert [path.stem[0] for path in (home / "documents").glob("*.toml")] == ["ś"]


def test_a_held_key_acts_once(game, home):
    hit(game, down(pygame.K_F12, 69), repeats=8)
    assert len(list((home / "documents").glob("*.png"))) == 1
    before = len(game.bench.experiment.devices)
    for _ in range(2):
        hit(game, down(103, 10, 0, "g"), repeats=3)
    assert len(game.bench.experiment.devices) == before + 2


def test_a_held_clicker_goes_one_step(lecture):
    hit(lecture, down(pygame.K_PAGEDOWN, 78), repeats=8)
    assert lecture.scene.index == 0 and lecture.scene.stage.beat.name == "RUNNING"
    hit(lecture, down(46, 55, 0, "."), repeats=1)
    assert lecture.scene.blank


def test_undo_letters_and_backspace_do_repeat(game, home):
    before = game.bench.experiment
    game.key("g", "g", "g")
    hit(game, down(122, 29, CTRL, "\x1a"), repeats=2)
    assert game.bench.experiment == before
    game.key("ctrl+s")
    hit(game, down(97, 4, 0, "a"), repeats=5)
    hit(game, down(pygame.K_BACKSPACE, 42, 0, "\b"), repeats=3)
    game.key("return")
    assert (home / "documents" / "aa.toml").exists()


def test_a_letter_that_opens_a_field_is_not_typed_into_it(game, words):
    hit(game, down(1090, 17, 0, "т"), repeats=2)
    assert game.app.ui.typing and not any("т" in text for text in words)


@pytest.mark.parametrize(("mod", "along"), [(CTRL, ()), (CMD, (QUIT,))])
def test_the_quit_key_never_passes_the_save_question(game, mod, along):
    game.key("g")
    for repeats in (0, 15):
        hit(game, down(113, 20, mod), repeats, along)
        game.send(*along)
        assert game.app.running and len(game.app.overlays) == 1
    game.click("choice:Cancel")
    game.wait(1)
    game.send(QUIT)
    hit(game, down(113, 20, mod))
    game.click("choice:Don't save")
    assert not game.app.running


def test_cmd_q_quits_when_nothing_is_unsaved(game):
    game.send(down(113, 20, CMD), QUIT)
    assert not game.app.running


@pytest.mark.parametrize(
    ("platform", "shown", "absent"), [("darwin", "Cmd+F, F12, M", "Ctrl"), ("win32", "F11, F12, M", "Cmd")]
)
def test_a_mac_has_its_own_keys_and_is_told_them(game, words, monkeypatch, platform, shown, absent):
    monkeypatch.setattr(sys, "platform", platform)
    hit(game, down(102, 9, CMD), repeats=1)
    assert game.app.fullscreen
    game.key("g")
    game.move("undo")
    game.wait(1)
    game.picture()
    game.click("file")
    game.key("escape", "f1")
    assert any(text.startswith("Undo (") for text in words)
    assert shown in words and not [text for text in words if absent in text]
