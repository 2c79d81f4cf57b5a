"""A teacher hands out a sealed unknown, and a student works on it."""

import pygame
import pytest

from driver import Driver
from folders import TESTS
from panels import words
from spin_arcade import load, probabilities, save
from spin_arcade.files.experiment_file import with_state_sealed
from spin_arcade.files.resources import PRESETS
from spin_arcade.physics.states import Sealed
from spin_arcade.view.bench.parts import Part

SECRET = "3|+x> + 4i|-x>"


def holding(state):
    return load(PRESETS / "01-one-analyzer.toml").with_settings("gun", state=state)


def hand_out(game, name=""):
    for widget in ("file", "popup:handout", "choice:Save a sealed copy…"):
        game.click(widget)
    game.type(name)
    game.key("return")


@pytest.fixture
def teacher(tmp_path):
    save(holding(SECRET), tmp_path / "mine.toml")
    return Driver.game(tmp_path / "mine.toml")


@pytest.fixture
def student(teacher, tmp_path):
    hand_out(teacher)
    game = Driver.game(tmp_path / "one-analyzer-sealed.toml")
    game.settle()
    return game


def test_the_teacher_keeps_their_own_bench_open(teacher, student):
    assert teacher.bench.experiment.gun.state.text == SECRET
    assert teacher.scene.document.path.name == "mine.toml"
    assert "|" not in student.scene.document.path.read_text()
    assert "Sealed unknown" in words(student)


def test_a_student_measures_it_and_keeps_it_through_another_state_and_a_save(student):
    student.key("l")
    assert student.bench.simulation.tally.counts["top"] == pytest.approx(3600, abs=200)
    student.click(Part("gun", "state"))
    student.click("gun:z+")
    student.key("g", "ctrl+s")
    later = Driver.game(student.scene.document.path)
    later.settle()
    later.click(Part("gun", "state"))
    later.click("gun:sealed")
    assert "magnet1" in later.bench.experiment.devices
    assert probabilities(later.bench.history.current)["top"] == pytest.approx(9 / 25)


@pytest.mark.parametrize("key", ["f2", "f3", "f4", "f5", "f6", "f7"])
def test_no_instrument_tells_two_sealed_states_apart_or_offers_reveal(key, tmp_path):
    pictures = []
    for state in (SECRET, {"x+": 1, "y-": 3}):
        save(with_state_sealed(holding(state)), tmp_path / "a.toml")
        game = Driver.game(tmp_path / "a.toml")
        game.key(key)
        game.settle()
        assert not game.has("reveal")
        pictures.append(pygame.image.tobytes(game.picture(), "RGB"))
    assert pictures[0] == pictures[1]


def test_the_guns_form_the_spin_switch_and_the_level_maker_give_nothing_away(student):
    lab = student.scene
    student.key("s")
    assert "is a state of spin 1/2" in student.notices
    student.click("file")
    student.click("popup:make-level")
    assert student.scene is lab
    assert isinstance(student.bench.history.current.gun.state, Sealed)
    student.click(Part("gun", "state"))
    student.click("gun:type")
    assert "Read as" not in words(student)


def test_the_lecture_screen_says_that_a_sealed_level_is_blanked():
    game = Driver.game()
    for widget in ("back", "menu:lecture", "decks:open"):
        game.click(widget)
    game.type(str(TESTS / "fixtures" / "format-1" / "sealed-level.toml"))
    game.key("return")
    assert "sealed-level.toml: This level is sealed" in game.notices


def test_restoring_an_older_run_keeps_the_unknown(teacher, student):
    teacher.key("k", "f7")
    teacher.settle()
    teacher.click("notebook:log")
    later = Driver.game(student.scene.document.path)
    later.key("f7")
    later.settle()
    later.click("notebook:1:restore")
    assert later.bench.history.current.gun.state.text == SECRET
    assert later.bench.history.current.gun.sealed == student.bench.history.current.gun.state


def test_the_copy_never_replaces_the_teachers_own_file(teacher, tmp_path):
    hand_out(teacher, "mine")
    teacher.click("choice:Replace")
    assert "your own file" in words(teacher)
    assert load(tmp_path / "mine.toml") == holding(SECRET)


def test_comments_stay_out_of_the_copy_and_are_not_lost(teacher, tmp_path, home):
    (tmp_path / "old.toml").write_text("# The answer is 3 and 4i\n")
    hand_out(teacher, "old")
    teacher.click("choice:Replace")
    assert "#" not in (tmp_path / "old.toml").read_text()
    assert (home / "replaced" / "old-1.toml").read_text() == "# The answer is 3 and 4i\n"
    assert "old-1.toml" in teacher.notices
