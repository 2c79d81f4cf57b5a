"""The levels on uncertainty, energy and resonance, and the eraser's last step, played by input events."""

import numpy as np
import pytest

from campaign_levels import entry
from driver import Driver
from spin_arcade.level.answers import Choice, Dial
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.steps import Build, Identify
from spin_arcade.view.bench.parts import Part


def opened(name):
    game = Driver.game(entry(name).path)
    game.settle()
    return game


def fill(game, field, text):
    game.click(field)
    game.key("ctrl+a")
    game.type(text)


def submit(game):
    if game.has("submit"):
        game.click("submit")
    if game.scene.play.shipping and game.scene.play.shipping.under_way:
        game.click("submit")
    game.wait(3)
    assert not game.scene.play.verdict or game.scene.play.verdict.right, game.scene.play.verdict
    if game.has("continue"):
        game.click("continue")
    game.settle()


def answer(game, value):
    form = game.scene.attempt.step.answer
    if isinstance(form, Choice):
        game.click(f"option:{value}")
    elif isinstance(form, Dial):
        fill(game, "dial:number", f"{value:g}")
        game.key("return")
    else:
        for row, text in enumerate(value):
            fill(game, f"entry:{row}:0", str(text))
    submit(game)


def play_to_the_end(game):
    attempt = game.scene.attempt
    for _ in range(10):
        if attempt.won:
            break
        if isinstance(attempt.step, Build):
            for _ in range(4):
                game.click(Part("turn", "polar"))
                game.settle()
            fill(game, Part("turn", "time"), "18")
            game.key("return")
            submit(game)
        elif isinstance(attempt.step, Identify):
            game.click("one")
            game.wait(3)
            answer(game, attempt.secret.value)
        else:
            answer(game, attempt.step.value)
    assert attempt.won and attempt.stars == 3


def counted_average(game, axis):
    for _ in range(3):
        if game.bench.experiment.devices["ask"].axis != axis:
            game.click(Part("ask", "letter"))
    game.click("do10000")
    game.wait(2)
    tally = game.bench.simulation.tally
    return (tally.counts["up"] - tally.counts["down"]) / tally.fired


def test_counted_spreads_pass_the_least_doubt():
    game = opened("the-least-doubt")
    for index in (1, 2):
        x, y, z = (counted_average(game, axis) for axis in "xyz")
        answer(game, np.round([np.sqrt(1 - x**2), np.sqrt(1 - y**2), z], 2))
        assert game.scene.attempt.index == index
    play_to_the_end(game)


@pytest.mark.parametrize("name", ["the-energy-gap", "the-tilted-magnet", "resonance"])
def test_the_right_answers_win_three_stars(name):
    play_to_the_end(opened(name))


def test_only_entangled_pairs_give_away_the_road_and_sort_the_heaps():
    eraser = entry("the-eraser").level
    packed = {"gun": {"state": "opposite-x"}}
    for index, step in enumerate(eraser.steps[1:3], 1):
        assert step.truth(eraser.start(index)) == pytest.approx(
            step.truth(apply_changes(eraser.start(index), packed))
        )
    step, bench = eraser.steps[-1], eraser.start(len(eraser.steps) - 1)
    assert step.truth(bench) == pytest.approx((0, 1))
    assert step.truth(apply_changes(bench, packed)) == pytest.approx((0.5, 0.5))
