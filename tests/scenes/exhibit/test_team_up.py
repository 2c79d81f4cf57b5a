"""Team up: its rules, its honesty about luck, and its few words."""

import math

import numpy as np
import pytest

from spin_arcade.level.bell.step import Bell
from spin_arcade.scenes.exhibit.challenges import TEAM
from spin_arcade.scenes.exhibit.team_game import TeamGame
from visitors import ANYWHERE, Visitor, words_on_screen

CARDS, ATOMS = TEAM.steps(Bell)


def long_run(step, seed, joined=False, thinks=True):
    game = TeamGame(step, TEAM.level.bench, np.random.default_rng(seed), joined)
    while not game.long_run:
        assert not game.at_best, "a round held no decision"
        for _ in range(12 * thinks):
            if not game.at_best:
                game.change(game.helpful_slot)
        assert game.at_best == thinks
        game.play_round()
        game.go_on()
    return game


@pytest.mark.parametrize("joined", [False, True])
def test_a_lucky_run_of_cards_is_called_luck(joined):
    games = [long_run(CARDS, seed, joined) for seed in range(60)]
    assert {game.team.rate for game in games} == {3 / 4}
    verdicts = {(game.long_run.won.total() > 750, game.outcome) for game in games}
    assert verdicts == {(True, "lucky"), (False, "at the line")}
    assert np.std([game.long_run.won.total() for game in games]) == pytest.approx(math.sqrt(187.5), rel=0.3)


@pytest.mark.parametrize("joined", [False, True])
def test_atoms_pass_the_line_only_when_they_are_well_set(joined):
    for seed in range(4):
        game = long_run(ATOMS, seed, joined)
        assert game.team.rate == pytest.approx(math.cos(math.pi / 8) ** 2)
        assert game.outcome == "beaten"
        assert long_run(ATOMS, seed, joined, thinks=False).outcome == "short"


class Teammate(Visitor):
    """Keeps the words of every screen that they see."""

    def __init__(self, seed):
        super().__init__(seed=seed)
        self.screens = []
        self.click(ANYWHERE)
        self.click("choose:team")

    def look(self, after):
        for _ in range(2):
            self.send(seconds=after / 2)
        self.screens.append(" ".join(words_on_screen(self)))

    def play_a_stage(self, change, go, thinks=True):
        game = self.scene.game
        while not game.long_run:
            self.look(0.7)
            while thinks and not game.at_best:
                change(game.helpful_slot)
            self.look(0)
            go()
            for seconds in (0.1, 1, 2):
                self.look(seconds)
        self.look(4)
        go()
        return self.screens[-1]


@pytest.mark.parametrize(("seed", "joined"), [(1, False), (2, True), (3, True)])
def test_visitors_stall_with_cards_and_pass_with_atoms_in_ten_words_a_screen(seed, joined):
    visitor = Teammate(seed)
    if joined:
        visitor.click("join")
    assert visitor.has("desk:1:0") == joined
    moves = lambda slot: visitor.click(f"desk:{slot // 2}:{slot % 2}"), lambda: visitor.click("next")
    assert "try again" in visitor.play_a_stage(*moves, thinks=False)
    assert "Try atoms" in visitor.play_a_stage(*moves)
    assert "try again" in visitor.play_a_stage(*moves, thinks=False)
    assert not visitor.scene.won
    assert "beat every possible card" in visitor.play_a_stage(*moves)
    assert visitor.scene.won == {TEAM}
    assert not [words for words in visitor.screens if len(words.split()) > 10 or "%" in words]


def test_arrows_and_return_are_enough_and_choices_lock_once_the_questions_are_out():
    visitor = Teammate(1)
    change, go = lambda slot: visitor.key("left", ("up", "down")[slot]), lambda: visitor.key("return")
    visitor.settle()
    go()
    game, chosen = visitor.scene.game, visitor.scene.game.orders
    change(0)
    assert game.round and game.orders == chosen and not visitor.has("desk:0:0")
    visitor.look(3)
    visitor.play_a_stage(change, go)
    visitor.play_a_stage(change, go)
    assert visitor.scene.won == {TEAM}
