"""Bets, evidence, leaving and retrying, played by input events."""

import pytest

from campaign_levels import entry
from driver import Driver
from spin_arcade.analysis.notation import percent
from spin_arcade.campaign.progress import Progress
from spin_arcade.view.bench.parts import Part


def start(name):
    game = Driver.game(entry(name).path)
    game.settle()
    return game


def record(name):
    return Progress(pytest.fail).profile.record(entry(name).id)


def place_bet(game, up):
    rect = game.app.ui.hotspots["bar:up"].rect
    game.click((rect.left + 10 + up * (rect.width - 20), game.point("bar:up").y))
    game.click("submit")


def bet(game, up=None):
    attempt = game.scene.attempt
    place_bet(game, attempt.step.truth(attempt.bench)[0] if up is None else up)
    game.wait(2.7)
    game.send()
    return game.scene.play.verdict


def go_on(game):
    game.click("continue")
    game.settle()


def via_the_map(game, name):
    game.scene.go_back()
    game.send()
    game.app.go("level", entry(name).path)
    game.settle()


def test_the_counters_keep_to_shares_of_the_atoms_fired_during_a_bet_on_some(words):
    game = start("ask-twice")
    assert bet(game, 0.5).at == "second"
    assert game.bench.simulation.tally.counts["rejects"] > 400
    game.picture()
    tally = game.bench.simulation.unbiased_tally
    assert percent(tally.counts["up"] / tally.landed, 0) in words and "100%" not in words


def test_a_lost_first_bet_is_free_and_is_the_one_that_is_kept():
    game = start("ask-twice")
    for up in (0.5, None, None):
        bet(game, up)
        go_on(game)
    assert game.scene.attempt.won and record("ask-twice").stars == 3
    assert game.bench.experiment.wires == entry("ask-twice").level.bench.wires
    game.click("more")
    game.click("popup:retry")
    game.settle()
    bet(game, 1)
    assert record("ask-twice").first_bets == {"1": {"up": 0.5, "down": 0.5}}


def test_leaving_while_a_losing_bet_runs_does_not_undo_it():
    game = start("ask-twice")
    bet(game)
    go_on(game)
    place_bet(game, 0.5)
    game = start("ask-twice")
    assert game.scene.attempt.stars == 2


def test_an_answer_with_no_atom_fired_is_not_taken():
    game = start("the-spy")
    attempt = game.scene.attempt
    game.click(f"option:{attempt.secret.value}")
    assert not attempt.results
    game.click("one")
    game.click(f"option:{attempt.secret.value}")
    assert attempt.results == [True]


def test_the_map_refills_no_atoms_and_erases_no_miss_and_a_retry_has_a_new_secret():
    game = start("the-culprit")
    game.click("one")
    game.click("submit")
    via_the_map(game, "the-culprit")
    game.click("go")
    game.wait(3)
    left, secret = game.scene.attempt.allowance, game.scene.attempt.secret
    via_the_map(game, "the-culprit")
    attempt = game.scene.attempt
    assert (attempt.allowance, attempt.stars) == (left, 2)
    assert game.bench.simulation.allowance == left < attempt.step.atoms - 50
    assert "Up" in game.scene.play.notes[0]
    game.click("more")
    game.click("popup:retry")
    attempt = game.scene.attempt
    assert attempt.stars == 3 and attempt.step.answer.miss(secret.value, attempt.secret.value)


def test_a_paid_hint_is_still_there_after_a_restart():
    game = start("the-culprit")
    game.wait(1)
    game.click("hint")
    attempt = start("the-culprit").scene.attempt
    assert (attempt.hints_shown, attempt.stars) == (1, 2)


def test_a_call_cannot_be_taken_back_by_leaving():
    game = start("sure-thing")
    game.click(Part("up"))
    game = start("sure-thing")
    assert "that call is lost" in game.scene.play.verdict_text
    assert game.scene.attempt.stars == 2


@pytest.mark.parametrize("name", ["under-wraps", "safecracker", "the-culprit"])
def test_the_gun_stops_once_just_before_a_star_is_lost(name):
    game = start(name)
    attempt, simulation = game.scene.attempt, game.bench.simulation
    limit = attempt.level.stars.atoms
    simulation.do(limit - 20)
    game.click("go")
    game.wait(1)
    assert not simulation.running and attempt.stars == 3
    assert limit - 10 <= attempt.charged["atoms"] <= limit
    assert f"more than {limit} costs a star" in game.notices
    game.click("go")
    game.wait(0.4)
    assert simulation.running and attempt.stars == 2
