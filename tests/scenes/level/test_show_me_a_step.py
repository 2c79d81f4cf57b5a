"""Show me a step through the front door: its cost, Undo, and a way on in every kind of step."""

from dataclasses import replace

import pytest

from campaign_levels import ENTRIES, entry
from driver import Driver
from panels import words
from spin_arcade.campaign.chapters import ChapterEntry
from spin_arcade.campaign.progress import Progress
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play import attempt as attempt_module
from spin_arcade.level.play import dealer
from spin_arcade.level.play.bookmark import today
from spin_arcade.level.play.judging import judge
from spin_arcade.level.play.solution_steps import known_solution
from spin_arcade.scenes.level.scene import LevelScene


def opened(chosen):
    game = Driver.game(entry("four-friends").path)
    game.app.show(LevelScene(game.app, chosen, []))
    game.send()
    return game


def take_hints(game):
    while game.has("hint"):
        game.click("hint")
    game.wait(1.1)


def follow_to_the_end(game, most_presses=400):
    """Presses only Hint, Show me a step and Continue. A step that just asks for a press is waved through."""
    attempt, presses = game.scene.attempt, 0
    while not attempt.won:
        presses += 1
        assert presses < most_presses, (attempt.index, game.scene.play.shown_text)
        if attempt.step.kind == "do" and not attempt.verdict:
            game.scene.play.announce(attempt.pass_step())
        elif game.scene.play.verdict and not game.scene.play.asking:
            game.scene.play.proceed()
        elif pressable := next((name for name in ("hint", "show-step") if game.has(name)), None):
            game.click(pressable)
            continue
        for _ in range(4):
            game.send(seconds=0.25)


def record(name):
    return Progress(print).profile.record(entry(name).id)


def first_of_each_sort():
    """One level for each kind of step and form of answer, and every gamble and Bell game."""
    chosen = {}
    for one in ENTRIES:
        for step in one.level.steps:
            form = getattr(step, "answer", None)
            sort = step.kind, type(form), getattr(form, "needle", None) is None, bool(one.level.puzzle)
            chosen.setdefault(one.id if step.kind in ("gamble", "bell") else sort, one)
    return list({one.id: one for one in [*chosen.values(), entry("sabotage")]}.values())


@pytest.mark.parametrize("chosen", first_of_each_sort(), ids=lambda one: one.id)
def test_nobody_stays_stuck(chosen):
    game = opened(chosen)
    follow_to_the_end(game, 1500)
    only_presses = all(step.kind == "do" for step in chosen.level.steps)
    assert Progress(print).profile.record(chosen.id).stars == (3 if only_presses else 1)


def test_the_cost_is_said_first_and_a_click_too_many_on_hint_costs_nothing():
    game = opened(entry("four-friends"))
    place = game.point("hint")
    for _ in range(len(game.scene.attempt.step.hints) + 2):
        game.click(place)
    assert not game.scene.attempt.was_shown_steps
    assert "only one star" in words(game)
    game.wait(1.1)
    game.click(place)
    assert game.scene.attempt.stars == 1
    assert "Here is a new part." in words(game)


def test_the_hints_can_still_be_read_again():
    game = opened(entry("four-friends"))
    take_hints(game)
    game.click("show-step")
    game.click("reread")
    assert "Hint 1:" in words(game)


@pytest.mark.parametrize("name", ["four-friends", "one-lamp"])
def test_undo_takes_a_shown_step_back_but_not_its_cost(name):
    game = opened(entry(name))
    before = game.bench.history.current
    take_hints(game)
    game.click("show-step")
    assert game.bench.history.current != before and game.bench.selection
    game.click("undo")
    assert game.bench.history.current == before
    assert game.scene.attempt.stars == 1


def win_unaided(game):
    game.bench.edit("add", lambda _: known_solution(game.scene.attempt))
    game.scene.play.shipping.ship()
    game.scene.play.shipping.skip()
    assert game.scene.attempt.won


def test_one_star_survives_leaving_and_retry_and_a_win_of_ones_own_earns_more_next_day(monkeypatch):
    chosen = entry("four-friends")
    game = opened(chosen)
    take_hints(game)
    game.click("show-step")
    game.scene.leave()
    win_unaided(opened(chosen))
    assert (record("four-friends").stars, record("four-friends").hints) == (
        1,
        len(chosen.level.steps[0].hints) + 1,
    )
    win_unaided(opened(chosen))
    assert record("four-friends").stars == 1
    tomorrow = today() + 1
    for module in (attempt_module, dealer):
        monkeypatch.setattr(module, "today", lambda: tomorrow)
    win_unaided(opened(chosen))
    assert record("four-friends").stars == 3


def test_a_shown_machine_confirms_its_one_star_in_a_report_but_is_not_offered_as_the_best():
    chosen = entry("four-friends")
    follow_to_the_end(opened(chosen))
    stored = record("four-friends")
    assert (
        stored.stars == 1 and judge(chosen.level, apply_changes(chosen.level.bench, stored.best.changes)).won
    )
    again = opened(chosen)
    assert again.scene.saver.best(chosen.level) is None


def test_a_replay_with_a_new_secret_can_earn_every_star_at_once():
    game = opened(entry("sabotage"))
    follow_to_the_end(game)
    assert not opened(entry("sabotage")).scene.attempt.was_shown_steps


def test_a_machine_that_already_works_is_shipped_for_nothing():
    game = opened(entry("four-friends"))
    take_hints(game)
    game.bench.edit("add", lambda _: known_solution(game.scene.attempt))
    follow_to_the_end(game)
    assert record("four-friends").stars == 3


@pytest.mark.parametrize("solution", [{}, {"nobody": {"axis": "x"}}])
def test_a_faulty_solution_is_reported_and_costs_nothing(solution):
    chosen = entry("four-friends")
    faulty = replace(chosen.level, steps=(replace(chosen.level.steps[0], solution=solution),))
    game = opened(ChapterEntry(chosen.path, "1", faulty))
    take_hints(game)
    game.click("show-step")
    assert "own solution is faulty" in game.notices and not game.scene.attempt.was_shown_steps


def test_a_step_without_hints_says_the_cost_on_its_first_press():
    chosen = entry("four-friends")
    bare = replace(chosen.level, steps=(replace(chosen.level.steps[0], hints=()),))
    game = opened(ChapterEntry(chosen.path, "1", bare))
    game.click("show-step")
    assert "only one star" in words(game) and not game.scene.attempt.was_shown_steps


def test_one_press_of_go_leaves_most_of_a_ration_for_other_settings():
    game = opened(entry("the-secret-key"))
    game.scene.play.announce(game.scene.attempt.pass_step())
    game.scene.play.proceed()
    game.send()
    for left in (45, 30):
        game.click("go")
        game.wait(25)
        assert game.scene.attempt.allowance == left


def test_a_shown_bet_comes_with_its_reason():
    game = opened(entry("ask-sideways"))
    take_hints(game)
    game.click("show-step")
    assert "The marked analyzer asks a new question" in words(game)
    assert game.scene.play.screen.marked == "second"


@pytest.mark.parametrize("seed", range(4))
def test_two_presses_prove_a_bomb_however_many_give_no_proof(seed):
    game = Driver.game(entry("the-bomb-test").path, seed=seed)
    take_hints(game)
    game.click("show-step")
    assert game.bench.simulation.tally.counts["dark"] == 1
    assert "has reached Dark, so only “Live” fits" in words(game)
    game.click("show-step")
    assert game.scene.attempt.results.count(True) == 1
    game.wait(2)
    assert game.scene.attempt.won
