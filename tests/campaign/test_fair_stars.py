"""No way of playing without understanding earns three stars, in any built-in level that asks a question."""

import json
from dataclasses import replace

import numpy as np
import pytest

from campaign_levels import ENTRIES, level
from spin_arcade.level.answers import Choice, Dial
from spin_arcade.level.feedback.explain import bet_miss
from spin_arcade.level.play import dealer
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.bookmark import read_bookmark, stored_data, today
from spin_arcade.level.proof.level_proof import prove
from spin_arcade.level.proof.sound_player import SoundPlayer
from spin_arcade.level.secrets import possible_secrets
from spin_arcade.level.steps import Gamble, Identify, Measure, Predict, Rationed
from spin_arcade.level.variants import Mistake, Variant

QUESTIONS = (Predict, Measure, Rationed)


def having(kinds):
    found = [e for e in ENTRIES if not e.level.puzzle and any(isinstance(s, kinds) for s in e.level.steps)]
    return pytest.mark.parametrize("asked", [entry.level for entry in found], ids=[e.id for e in found])


def stored(bookmark):
    return read_bookmark(json.loads(json.dumps(stored_data(bookmark))))


def truth(attempt):
    step = attempt.step
    return attempt.secret.value if isinstance(step, Identify) else step.truth(attempt.bench)


def wrong(attempt):
    step = attempt.step
    if isinstance(step, Measure):
        return step.answer.value(step.wrong)
    if isinstance(step, Identify):
        values = (secret.value for secret in possible_secrets(step.answer, step.secret))
        return next(value for value in values if step.answer.miss(value, attempt.secret.value))
    right = truth(attempt)
    return tuple(float(index == right.index(min(right))) for index in range(len(right)))


def play(attempt, answer, leaving=False):
    """Play to the win, with `answer` for each question but a gamble, and perhaps leaving after each."""
    player, rng = SoundPlayer(np.random.default_rng(0)), np.random.default_rng(0)
    while not attempt.won:
        if isinstance(attempt.step, Gamble) and answer is not truth and attempt.used["misses"] < 2:
            verdict = player.play_step(attempt, guessing=rng)
        elif isinstance(attempt.step, Predict | Measure | Identify):
            verdict = attempt.submit(answer(attempt))
        else:
            verdict = player.play_step(attempt)
        if leaving and not (verdict.then == "step" and attempt.index + 1 == len(attempt.level.steps)):
            attempt = Attempt(attempt.level, 99, stored(attempt.bookmark))
        else:
            attempt.proceed()
    return attempt


def stumbling(attempt):
    """Loses every bet, and finds the other answers only after more misses than any level forgives."""
    return (
        wrong(attempt) if isinstance(attempt.step, Predict) or attempt.used["misses"] < 3 else truth(attempt)
    )


@having(QUESTIONS)
@pytest.mark.parametrize("leaving", [False, True])
def test_wrong_answers_cost_a_star_even_if_the_player_leaves_after_each(asked, leaving):
    assert play(Attempt(asked, 1), stumbling, leaving).stars < 3


@having(Predict)
@pytest.mark.parametrize("habit", ["even", "first", "last", "as the last one went"])
def test_no_blind_bet_earns_three_stars_however_often_it_is_retried(asked, habit):
    seen = [()]

    def blind(attempt):
        right = truth(attempt)
        if not isinstance(attempt.step, Predict):
            return right
        seen.append(right)
        bars = range(len(right))
        if habit in ("first", "last"):
            return tuple(float(index == bars[0 if habit == "first" else -1]) for index in bars)
        return seen[-2] if habit != "even" and len(seen[-2]) == len(bars) else (1 / len(bars),) * len(bars)

    bookmark = None
    for _ in range(6):
        attempt = play(Attempt(asked, 1, bookmark), blind)
        assert attempt.stars < 3
        bookmark = stored(attempt.replay_bookmark())


@having((Predict, Measure, Identify))
def test_repeating_the_answers_of_a_failed_attempt_earns_no_three_stars(asked):
    learnt = {}

    def noting(attempt):
        learnt[attempt.index, len(attempt.results)] = truth(attempt)
        return stumbling(attempt)

    def repeating(attempt):
        return learnt.pop((attempt.index, len(attempt.results)), None) or truth(attempt)

    # A choice is drawn with no regard to the last, so the same answers are sometimes right by luck.
    lucky = any(isinstance(s, Identify) and s.fresh and isinstance(s.answer, Choice) for s in asked.steps)
    wins = 0
    for seed in range(8 if lucky else 2):
        failed = play(Attempt(asked, seed), noting)
        wins += play(Attempt(asked, seed, stored(failed.replay_bookmark())), repeating).stars == 3
    assert wins <= 2 * lucky


@having(QUESTIONS)
def test_a_player_who_has_learnt_earns_three_stars_on_something_fresh_or_the_next_day(asked, monkeypatch):
    again = stored(play(Attempt(asked, 1), stumbling).replay_bookmark())
    if any(again.past.carried_charges.values()):
        assert (
            not any(isinstance(step, Predict) for step in asked.steps)
            or "bets" not in again.past.carried_charges
        )
        monkeypatch.setattr(dealer, "today", lambda: today() + 1)
    assert max(play(Attempt(asked, seed, again), truth).stars for seed in (1, 2)) == 3


@having(Rationed)
def test_leaving_keeps_the_secret_the_atoms_spent_and_the_hints_paid_for(asked):
    attempt, player = Attempt(asked, 1), SoundPlayer(np.random.default_rng(0))
    while not isinstance(attempt.step, Rationed):
        player.play_step(attempt)
        attempt.proceed()
    attempt.spend(1)
    attempt.hint()
    back = Attempt(asked, 2, stored(attempt.bookmark))
    for name in ("secret", "bench", "allowance", "hints_shown", "stars"):
        assert getattr(back, name) == getattr(attempt, name)
    assert back.bookmark.changes == {}


def test_check_refuses_variants_that_one_bet_wins():
    sideways = level("ask-sideways")
    even = (Variant(bench={"second": {"axis": "y"}}), Variant(bench={"gun": {"state": "x+"}}))
    step = next(step for step in sideways.steps if isinstance(step, Predict))
    assert (
        "One blind bet can win" in prove(replace(sideways, steps=(replace(step, variants=even),))).problems[0]
    )


@pytest.mark.parametrize(("name", "right"), [("ask-twice", False), ("ask-sideways", True)])
def test_fifty_fifty_is_judged_among_the_survivors(name, right):
    assert Attempt(level(name)).submit((0.5, 0.5)).right == right


@pytest.mark.parametrize(
    ("name", "bet", "words", "at"),
    [
        ("ask-twice", (0.2, 0.8), "repeats the last question", "second"),
        ("ask-twice", (0.52, 0.48), "no new coin toss", "second"),
        ("ask-sideways", (0.2, 0.8), "asks a new question", "second"),
        ("both-roads", (0.2, 0.8), "the roads can cancel", "join"),
    ],
)
def test_a_lost_bet_names_its_cause_and_its_place(name, bet, words, at):
    verdict = Attempt(level(name)).submit(bet)
    assert words in verdict.text and verdict.at == at


@pytest.mark.parametrize(
    ("state", "time", "words"),
    [
        ("y+", 18, "moves them by 180°"),
        ("y+", 27, "moves them by 90°"),
        ("y+", 36, "just as they did"),
        ("x-", 18, "cannot move them"),
        ("random", 18, "turns each of them"),
    ],
)
def test_a_bet_lost_to_a_magnet_says_what_it_did_to_the_needles(state, time, words):
    idle = level("the-idle-magnet")
    bench = idle.bench.with_settings("gun", state=state).with_settings("turn", axis="x", time=time)
    miss = bet_miss(idle.steps[1], bench, (0.2, 0.8), hidden=False)
    assert words in miss.text and miss.at == "turn"


def test_a_wrong_secret_is_tried_on_the_bench():
    verdict = Attempt(level("the-culprit")).submit((60.0,))
    assert verdict.text == "If you were right, Up would get 25% of the atoms here. It gets more."
    assert verdict.at == "up"
    assert "same counts" in Attempt(level("the-culprit")).submit((30.0,)).text


def test_a_measurement_explains_a_known_mistake_and_is_replayed_with_a_variant():
    step = Measure(
        brief="",
        answer=Dial(high=1, step=0.01, tolerance=0.02),
        counter="up",
        variants=(Variant(bench={"ask": {"axis": "y"}}),),
        mistakes=(Mistake(answer=0.25, why="That is the other counter.", at="down"),),
    )
    asked = replace(level("the-culprit"), steps=(step,))
    attempt = Attempt(asked, 1)
    verdict = attempt.submit(0.25)
    assert (verdict.text, verdict.at) == ("That is the other counter.", "down")
    again = Attempt(asked, 1, stored(attempt.replay_bookmark()))
    assert again.submit(truth(again)).right and again.stars == 3
    assert truth(again) == pytest.approx(0.067, abs=0.001)


def test_a_lamp_is_not_blamed_when_every_atom_takes_one_road():
    watched = level("caught-in-the-act")
    step = watched.steps[1]
    both = watched.start(1)
    assert "A lamp records" in bet_miss(step, both, (0.2, 0.8), hidden=False).text
    miss = bet_miss(step, both.with_settings("split", axis="x"), (0.2, 0.8), hidden=False)
    assert "the same road" in miss.text and miss.at == "split"
