"""The look inside the analyzer, wherever it is shown."""

import numpy as np
import pygame
import pytest

from campaign_levels import entry
from driver import Driver
from spin_arcade.lecture.deck_file import built_in_decks, load_deck, save_deck
from spin_arcade.physics.errors import InputError
from spin_arcade.scenes.exhibit.challenges import STORY
from spin_arcade.view.analyzer_cutaway import RUN_SECONDS, landed
from spin_arcade.view.theme import THEMES


def marked_heights(game, color):
    """Which tenths of the screen's height, between its first and last mark, hold marks of `color`."""
    game.picture()
    foot = game.app.ui.where("deck:foot")
    left, top, bottom = (490, 180, 400) if foot else (780, 190, 550)
    pixels = pygame.surfarray.array3d(game.picture())[left : left + 50, top:bottom]
    rows = np.flatnonzero((pixels == color).all(axis=2).any(axis=0))
    return (np.histogram(rows, 10)[0] > 0).tolist()


SMEAR, SPOTS = [True] * 10, [False] * 6


def test_magnets_land_evenly_and_atoms_only_at_the_two_ends():
    magnets, atoms = ([shot.pull for shot in landed(beam, RUN_SECONDS)] for beam in ("magnets", "atoms"))
    directions = np.random.default_rng(0).normal(size=(20000, 3))
    upward = directions[:, 2] / np.linalg.norm(directions, axis=1)
    fifths = np.linspace(0, 1, 6)
    assert np.quantile(magnets, fifths) == pytest.approx(np.quantile(upward, fifths), abs=0.1)
    assert set(atoms) == {-1, 1}
    assert abs(np.mean(atoms)) < 0.1


@pytest.mark.parametrize(("guess", "headline"), [("smear", "Surprise!"), ("spots", "Yes!")])
def test_the_campaign_opens_with_two_guesses_and_then_its_first_level(guess, headline):
    game, theme = Driver.game(entry("fire").path), THEMES["dark"]
    game.click("guess:spot")
    game.wait(1)
    assert not game.has("continue")
    game.wait(RUN_SECONDS)
    assert game.scene.words[0] == "It is a smear"
    assert marked_heights(game, theme.gold) == SMEAR
    game.click("continue")
    game.click("guess:smear")
    assert not game.scene.guess, "a double click is no guess"
    game.settle()
    game.click(f"guess:{guess}")
    game.wait(RUN_SECONDS + 0.1)
    assert game.scene.words[0].startswith(headline)
    assert marked_heights(game, theme.atom)[2:8] == SPOTS
    game.key("return")
    assert game.scene.attempt.level.title == "Fire!"


def test_reduced_motion_shows_the_result_at_once():
    game = Driver.game(entry("fire").path)
    game.app.change_settings(reduced_motion=True)
    game.click("guess:smear")
    game.send()
    assert game.has("continue") and not game.scene.busy


def test_the_first_deck_fires_each_beam_on_a_click():
    game, theme = Driver.game(built_in_decks()[0]), THEMES["dark"]
    game.wait(RUN_SECONDS)
    assert marked_heights(game, theme.gold) == [False] * 10
    game.key("right")
    game.wait(RUN_SECONDS + 0.1)
    assert marked_heights(game, theme.gold) == SMEAR
    game.key("right", "right", "right")
    game.wait(RUN_SECONDS + 0.1)
    assert marked_heights(game, theme.atom)[2:8] == SPOTS
    assert any(marked_heights(game, theme.atom))


def test_the_exhibit_shows_it_and_a_saved_deck_keeps_it(tmp_path):
    save_deck(load_deck(STORY), tmp_path / "copy.toml")
    assert [step.inside for step in load_deck(tmp_path / "copy.toml").slides[:3]] == ["magnets", "atoms", ""]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('inside = "marbles"', 'not "marbles"'),
        ('inside = "atoms"\nask = "Which?"', "no counter to ask about"),
    ],
)
def test_a_wrong_look_inside_is_refused(tmp_path, keys, message):
    path = tmp_path / "deck.toml"
    path.write_text(f'format = 1\n[[steps]]\nbench = "01-one-analyzer"\n{keys}\n')
    with pytest.raises(InputError, match=message):
        load_deck(path)
