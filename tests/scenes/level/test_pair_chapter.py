"""Playing and judging levels about coincidences, by input events."""

import pytest

from campaign_levels import entry, level
from driver import Driver
from spin_arcade import save
from spin_arcade.cli.main import main
from spin_arcade.level.changes import apply_changes
from spin_arcade.view.bench.parts import Part


def opened(name):
    game = Driver.game(entry(name).path)
    game.settle()
    return game


def bet(game, key, share):
    rect = game.app.ui.hotspots[f"bar:{key}"].rect
    game.click((rect.left + 12 + share * (rect.width - 24), rect.bottom - 12))
    game.click("submit")
    game.wait(2.7)


def ship(game):
    game.click("submit")
    game.click("submit")
    game.settle()


def wire(game, source, exit_name, target):
    game.drag(Part(source, "exit", exit_name), Part(target))
    game.settle()


def test_a_missed_puzzle_is_explained_clear_of_the_tape_and_replays_a_pair_that_shows_it():
    game = opened("invisible-ink")
    ship(game)
    assert "left exit has no wire" in game.scene.play.shipping.trouble.cause.text
    for way in (("gun", "left", "pen"), ("pen", "to", "alice"), ("gun", "right", "bob")):
        wire(game, *way)
    ship(game)
    trouble = game.scene.play.shipping.trouble
    assert (
        trouble.cause.device == "pen" and trouble.numbers == "0% of the pairs give “Same”. The goal is 100%."
    )
    assert not game.app.ui.hotspots["miss"].rect.colliderect(game.scene.board.rect)
    game.click("replay")
    game.wait(8)
    assert list(game.bench.simulation.tally.latest_coincidences) in (
        [("a_up", "b_down")],
        [("a_down", "b_up")],
    )


def test_the_eraser_filters_the_counters_as_its_bet_does():
    game = opened("the-eraser")
    game.click("do1000")
    game.click("go")
    game.click("do1000")
    game.click("continue")
    bet(game, "bright", 0.5)
    game.click("continue")
    bet(game, "bright & b_down", 1)
    assert game.scene.attempt.verdict.right and game.bench.picked == "b_down"
    assert set(game.scene.board.ringed) == {("bright", "b_down"), ("dark", "b_down")}


def test_a_run_at_a_secret_gun_is_noted_by_its_joint_results():
    game = opened("a-pair-of-gloves")
    game.click("one")
    game.wait(3)
    game.click(Part("alice", "letter"))
    assert game.scene.play.notes[0] in ("At X X: Same 0, Opposite 1", "At X X: Same 1, Opposite 0")


@pytest.mark.parametrize(("which", "words"), [("solution", "3 of 3 stars"), ("wrong", "“Both red”")])
def test_the_judge_command_rules_on_a_pair_machine(tmp_path, capsys, which, words):
    puzzle, path = level("quality-control"), tmp_path / "machine.toml"
    save(apply_changes(puzzle.bench, getattr(puzzle.steps[0], which)), path)
    main(["judge", str(entry("quality-control").path), str(path)])
    assert words in capsys.readouterr().out


def won(name):
    game = Driver.game(entry(name).path, (1280, 720))
    game.settle()
    game.bench.edit("build", lambda bench: apply_changes(bench, level(name).steps[0].solution))
    ship(game)
    game.wait(0.5)
    assert game.scene.attempt.won
    return game


def test_a_tall_win_leaves_the_tape_whole():
    game = won("remote-repair")
    assert not game.scene.board.rect.colliderect(game.app.ui.hotspots["won"].rect)


def test_one_counter_a_side_is_not_called_perfect_agreement(words):
    won("quality-control").picture()
    assert "Correlation" in words and "+1.00" not in words


@pytest.mark.parametrize("name", ["see-eye-to-eye", "quality-control", "remote-repair"])
def test_the_stations_have_their_names_before_they_are_wired(name, words):
    opened(name).picture()
    assert {"Alice", "Bob"} <= set(words) and not {"Left", "Left station", "Right"} & set(words)
