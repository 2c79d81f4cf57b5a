"""Physics symbols and other scripts. The only system fonts that these tests see are those in tests/fonts."""

import shutil
from pathlib import Path

import pygame
import pytest
from pygame.event import Event

from driver import Driver
from spin_arcade.campaign.progress import Progress
from spin_arcade.desktop import system_fonts
from spin_arcade.files.resources import ASSETS
from spin_arcade.view.boxes import Column
from spin_arcade.view.text import bidi, fonts, typefaces
from spin_arcade.view.text.font_coverage import covers
from spin_arcade.view.widgets import text_area

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "tests" / "fonts"
OTHER_SCRIPTS = """
title = "S = ±ℏ/2"
[devices]
gun = { kind = "gun", to = "ask" }
ask = { kind = "analyzer", axis = "x", up = "top", down = "bottom", label = "분석기" }
top = { kind = "counter", label = "向上" }
bottom = { kind = "counter", label = "أسفل" }
"""


def forget_fonts():
    for module in (system_fonts, typefaces, fonts):
        for function in vars(module).values():
            getattr(function, "cache_clear", lambda: None)()


@pytest.fixture(autouse=True)
def installed(monkeypatch):
    folders = [SAMPLES]
    monkeypatch.setattr(system_fonts, "font_folders", lambda: folders)
    forget_fonts()
    yield folders
    forget_fonts()


def undrawn(text):
    return {c for c in text for bold in (False, True) if typefaces.face_of(c, bold).file is None}


def ink(text, size=20):
    return pygame.surfarray.array_alpha(fonts.render.__wrapped__(text, size, False, (255, 255, 255)))


def on_screen(text):
    return "".join(text[index] for index in bidi.left_to_right(bidi.levels_of(text)))


def hebrew(text):
    """Capitals stand for Hebrew letters, so that the order can be read in any editor."""
    return "".join(chr(0x5D0 + ord(c) - ord("A")) if c.isupper() else c for c in text)


def test_the_bundled_fonts_have_the_physics_symbols_and_all_that_the_game_prints(installed):
    installed.clear()
    files = [path for folder in ("game", "levels", "assets") for path in (ROOT / folder).rglob("*")]
    texts = [path.read_text(encoding="utf-8") for path in files if path.suffix in (".py", ".toml")]
    # These are only ever read: they are what other keyboards type for signs in a number or a ket.
    wide = {c for text in texts for c in text if c >= "\u3000" or "\u0600" <= c <= "\u06ff"}
    assert not undrawn({c for text in texts for c in text if c.isprintable()} - wide)
    assert not undrawn("ℏħ⊗⊕⟨⟩∣†‡∝∈∑∏∫∂∇√∞≈≠≡≤≥±∓⋅×↑↓↔⇒ℂℝℋ⊥∥ϕϑϵ⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᵀᶻ₀₁₂₃₄₅₆₇₈₉₊₋ₓₙᵢⱼₖ½⅓⅔")


def test_a_bench_in_other_scripts_draws_every_character(tmp_path, words):
    path = tmp_path / "other-scripts.toml"
    path.write_text(OTHER_SCRIPTS, encoding="utf-8")
    Driver.game(path, size=(1920, 1080)).picture()
    drawn = " ".join(words)
    assert all(text in drawn for text in ("S = ±ℏ/2", "분석기", "向上", "أسفل"))
    assert not undrawn(drawn)


def test_the_game_starts_without_looking_at_the_systems_fonts(monkeypatch):
    monkeypatch.setattr(system_fonts, "font_folders", lambda: pytest.fail("looked for fonts"))
    game = Driver.game()
    game.key("f1")
    game.picture()
    assert fonts.width_of("Émile Ελένη Иван |ψ⟩ ℏ", 20, False) > 0


def test_without_a_font_different_names_still_look_different(installed):
    installed.clear()
    names = ["李明", "李朋", "王芳", "明李", "שרה", "שרי", "𠮷田"]
    assert undrawn("".join(names)) == set("".join(names))
    assert len({ink(name, 16).tobytes() for name in names}) == len(names)


def test_arabic_is_joined_and_runs_from_the_right():
    word = ink("سفل").any(axis=1)
    columns = word.nonzero()[0]
    assert word[columns[0] : columns[-1]].all()
    assert fonts.width_of("سفل", 20, False) < 0.8 * sum(fonts.width_of(c, 20, False) for c in "سفل")
    # The first letter, alef, stands alone and carries the word's highest mark.
    picture = ink("أسف")
    top = picture.any(axis=0).argmax()
    assert picture[:, top].argmax() > 0.8 * len(picture)


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("ABC DE", "ED CBA"),
        ("go ABC DE now", "go ED CBA now"),
        ("ABC 12.5% DE!", "!ED 12.5% CBA"),
        ("ABC (x 1) DE", "ED )x 1( CBA"),  # The font mirrors the brackets.
        ("see AB (CD) now", "see )DC( BA now"),
        ("“ABC” has changes.", "“CBA” has changes."),
    ],
)
def test_mixed_directions(typed, shown):
    assert on_screen(hebrew(typed)) == hebrew(shown)


def test_wrapped_and_shortened_text_keeps_its_direction():
    text = hebrew("ABCDEF x GH.")
    last = fonts.wrap(text, 20, False, fonts.width_of(hebrew("ABCDEF "), 20, False))[-1]
    assert on_screen(last).strip(bidi.RIGHT_TO_LEFT_MARK) == hebrew(".HG x")
    cut, _ = fonts.fit(hebrew("A word BCDEFGHIJ"), 20, 20, False, 110)
    assert on_screen(cut).startswith("…") and fonts.width_of(cut, 20, False) <= 110


def test_text_with_no_spaces_fills_its_lines_and_starts_none_with_a_full_stop():
    text = "Z " + "向上向。" * 9
    for width in range(60, 200, 10):
        lines = fonts.wrap(text, 20, False, width)
        assert "".join(lines) == text
        assert all(width - 45 < fonts.width_of(line, 20, False) <= width for line in lines[:-1])
        assert not any(line.startswith("。") for line in lines)


def test_a_font_is_asked_which_characters_it_has():
    assert [covers(SAMPLES / "east-asian.ttc", c) for c in "向𠮷下𠮶a"] == [True, True, False, False, False]
    assert [covers(SAMPLES / "arabic.ttf", c) for c in "سش𠮷"] == [True, False, False]


def test_damaged_fonts_are_passed_over(installed, tmp_path):
    whole = (SAMPLES / "arabic.ttf").read_bytes()
    for length in (0, 3, 20, 100, 400):
        (tmp_path / f"a{length}.ttf").write_bytes(whole[:length])
    shutil.copy(ASSETS / "fonts" / "Inter-LICENSE.txt", tmp_path / "a.otf")
    installed.insert(0, tmp_path)
    assert typefaces.face_of("س", False).file == SAMPLES / "arabic.ttf"


@pytest.fixture
def naming():
    game = Driver.game()
    for widget in ("back", "menu:campaign", "player", "players:new"):
        game.click(widget)
    return game


def player():
    return Progress(print).name


def test_a_name_has_sixty_characters_and_the_list_shows_them_all(naming, words):
    name = "María del Carmen Fernández de Córdoba y Álvarez de Toledo II"
    naming.type(name + "I")
    naming.key("return")
    assert "60" in naming.app.overlays[-1].problem
    naming.key("backspace", "return")
    assert player() == name and len(name) == 60
    naming.click("player")
    assert name in " ".join(words[-12:])


def test_a_long_name_leaves_room_for_the_date_in_a_reports_name(naming, home):
    naming.type("n" * 60)
    naming.key("return")
    naming.click("report")
    naming.key("return")
    assert len(list((home / "documents").glob("progress-n*-????-??-??-??-??.toml"))) == 1


def test_a_name_keeps_its_joiners_and_wide_spaces(naming):
    naming.type("علی\u200cرضا\u3000向")
    naming.key("return")
    assert player() == "علی\u200cرضا 向"


def test_the_caret_follows_right_to_left_text(naming):
    ui, places = naming.app.ui, []
    naming.type("أسفل")
    for key in ("home", "left", "left", "left", "left"):
        naming.key(key)
        places.append(ui.caret.topleft)
    assert places == sorted(set(places), reverse=True)
    naming.click((places[1][0], ui.caret.centery))
    naming.type("ل")
    naming.key("return")
    assert player() == "ألسفل"


def test_an_input_method_shows_its_text_and_keeps_its_keys(naming, words):
    naming.type("ab")
    naming.key("left")
    naming.send(Event(pygame.TEXTEDITING, text="xiang", start=5, length=0))
    assert "axiangb" in words
    naming.key("backspace", "escape", "return")
    naming.type("向")
    naming.key("return")
    assert player() == "a向b"


def test_a_text_area_composes_and_places_its_caret_in_right_to_left_lines(words):
    ui, text = Driver.game().app.ui, "أسفل " * 11 + "سفل"

    def draw(event=None):
        ui.begin(event)
        ui.focus = "area"
        result = text_area(ui, "area", Column(pygame.FRect(0, 0, 200, 400)), text)
        ui.end()
        return result

    draw()
    assert draw(Event(pygame.TEXTEDITING, text="abc")) == text and words[-1].endswith("سفلabc")
    draw(Event(pygame.MOUSEBUTTONDOWN, pos=(195 * ui.scale, 15 * ui.scale), button=1))
    assert draw(Event(pygame.TEXTINPUT, text="ل")) == "ل" + text
