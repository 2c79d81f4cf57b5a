"""The cards for a player who reaches a level without a skill, played by input events."""

import pygame
import pytest

from campaign_levels import ENTRIES, FIXTURES, entry
from driver import Driver
from spin_arcade import probabilities
from spin_arcade.campaign.progress import Progress
from spin_arcade.level.skills import SKILLS
from spin_arcade.scenes.level.assigned import AssignedScene
from spin_arcade.scenes.level.scene import LevelScene
from spin_arcade.scenes.level.skill_cards import with_skill_cards
from spin_arcade.scenes.level.skill_cards.cards import CARDS
from spin_arcade.scenes.level.skill_cards.known_skills import skills_lacking
from spin_arcade.scenes.level.skill_cards.scene import SkillCardScene


@pytest.fixture(autouse=True)
def practised_player():
    """Here the player starts with no skills."""


def start(name):
    return Driver.game(entry(name).path)


def show_card(skill, size=(1024, 768)):
    game = Driver.game(entry("mind-the-gap").path, size)
    game.app.show(SkillCardScene(game.app, "A level", [skill], Progress(pytest.fail), game.scene))
    return game


def test_a_newcomer_gets_each_needed_card_once_and_then_the_level(words):
    game = start("ask-sideways")
    assert game.scene.skills == ["firing", "bets"]
    game.picture()
    assert "Firing atoms" in words
    game.click("next")
    assert start("ask-sideways").scene.skills == ["bets"]
    game.key("return")
    assert isinstance(game.scene, LevelScene) and game.scene.attempt.index == 0
    assert isinstance(start("ask-sideways").scene, LevelScene)
    assert start("four-friends").scene.skills == ["wiring", "parts", "letters"]


def test_skipping_goes_straight_to_the_level_and_counts_as_seen():
    game = start("echo")
    game.key("escape")
    assert isinstance(game.scene, LevelScene) and isinstance(start("echo").scene, LevelScene)


def test_a_won_level_gives_its_skills_and_a_skipped_one_does_not():
    progress = Progress(pytest.fail)
    progress.note_win(entry("four-friends").id, 1)
    progress.note_skip(entry("one-in-eight").id)
    assert start("second-chance").scene.skills == ["merging"]


def test_playing_the_chapters_in_order_shows_no_card():
    progress = Progress(pytest.fail, stored=False)
    for each in ENTRIES:
        assert skills_lacking(progress.profile, each.level) == [], each.id
        progress.note_win(each.id, 1)


def test_each_player_has_cards_of_their_own():
    start("ask-twice").click("skip")
    Progress(pytest.fail).switch("Second")
    assert start("ask-twice").scene.skills == ["firing"]


def test_homework_shows_the_cards():
    game = Driver.game(FIXTURES.with_name("assignment-1") / "assignment.toml")
    game.click("level:2")
    assert isinstance(game.scene, SkillCardScene)
    game.click("skip")
    assert isinstance(game.scene, AssignedScene)


def test_a_trial_that_stores_nothing_shows_no_card():
    game = start("fire")
    screen = game.scene
    assert with_skill_cards(game.app, entry("echo"), Progress(pytest.fail, stored=False), screen) is screen


@pytest.mark.parametrize("skill", SKILLS)
def test_every_skill_has_one_sentence_and_a_film_that_plays_by_itself_and_ends(skill):
    game, sentence = show_card(skill), CARDS[skill].sentence
    assert sentence.endswith(".") and ". " not in sentence
    pictures = set()
    for _ in range(3):
        game.wait(3)
        middle = game.picture().subsurface((0, 220, 1024, 430))
        pictures.add(pygame.image.tobytes(middle, "RGB"))
    assert len(pictures) == 3 and not game.scene.film.is_over
    game.wait(6)
    assert game.scene.film.is_over and not game.scene.busy
    game.click("replay")
    assert game.scene.busy


@pytest.mark.parametrize(
    ("skill", "counter", "before", "after"),
    [
        ("wiring", "down", 0, 0.5),
        ("parts", "up", 0, 0.5),
        ("letters", "up", 1, 0.5),
        ("shipments", "up", 1, 0),
        ("merging", "all", 0.5, 1),
        ("angles", "up", 1, 0.25),
        ("shutters", "down", 0.5, 0),
        ("joins", "up", 0.25, 1),
        ("lamps", "down", 0, 0.5),
        ("z-axis", "up", 0.5, 1),
        ("magnets", "down", 0, 1),
        ("axles", "down", 0, 1),
        ("vectors", "up", 1, 0.5),
    ],
)
def test_a_film_shows_what_its_sentence_says(skill, counter, before, after):
    game = show_card(skill)
    simulation = game.scene.film.apparatus.simulation
    assert probabilities(simulation.experiment)[counter] == pytest.approx(before)
    game.wait(11)
    assert probabilities(simulation.experiment)[counter] == pytest.approx(after)
    assert simulation.tally.landed >= 20
