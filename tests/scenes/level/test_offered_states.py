"""A level can keep an open gun to the states that its player knows."""

import pytest

from campaign_levels import entry, level
from driver import Driver
from panels import words
from puzzles import read
from spin_arcade import InputError
from spin_arcade.level.play.legality import broken_rule
from spin_arcade.view.bench.parts import Part

STATES = 'allow.states = ["random", "x+", "x-", "y+", "y-"]'


def choices(game):
    game.settle()
    game.click(Part("gun"))
    return {name.removeprefix("gun:") for name in game.app.ui.hotspots if name.startswith("gun:")}


def test_the_lesson_on_amplitudes_explains_its_root_and_lists_only_familiar_states():
    game = Driver.game(entry("plus-and-minus").path)
    game.click("paths")
    game.wait(2)
    assert "1/√2 is 0.71" in words(game)
    for widget in ("option:−0.5", "submit", "continue"):
        game.click(widget)
        game.settle()
    assert choices(game) == {"random", "x+", "x-", "y+", "y-"}


def test_a_level_that_names_no_states_offers_them_all():
    assert {"z+", "spins-1", "type"} <= choices(Driver.game(entry("the-eigenvectors-of-y").path))


def test_the_judge_refuses_a_state_that_is_not_on_offer():
    lesson = level("plus-and-minus")
    assert not broken_rule(lesson, 2, lesson.start(2).with_settings("gun", state="x-"))
    assert "“state” of Gun" in broken_rule(lesson, 2, lesson.start(2).with_settings("gun", state="z+"))


def test_a_misspelt_state_is_named():
    text = entry("plus-and-minus").path.read_text(encoding="utf-8")
    with pytest.raises(InputError, match='no state "w-"'):
        read(text.replace(STATES, 'allow.states = ["w-"]'))
