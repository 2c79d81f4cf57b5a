import json
from dataclasses import asdict, replace

import pytest

from campaign_levels import level
from spin_arcade import InputError
from spin_arcade.level.answers import Entries
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play.attempt import Attempt, Bookmark
from spin_arcade.physics.devices import Wire
from spin_arcade.physics.histories import Event


def built(name, changes):
    attempt = Attempt(level(name))
    attempt.bench = apply_changes(attempt.bench, changes)
    return attempt.submit()


def test_any_bench_that_meets_the_goal_wins():
    assert built("dial-build", {"ask": {"angle": 300}}).right
    assert built("two-out-of-three", {"split": {"blocked": ["up"]}}).right


def test_a_miss_says_how_far_off_it_was():
    assert built("dial-build", {"ask": {"angle": 90}}).text == "50% arrive at Up; you need 75%."


def test_right_numbers_by_a_forbidden_route_do_not_win():
    assert "by the down exit of Door" in built("route-build", {"filter": {"up": "vault"}}).text
    assert "lit 6 lamps" in built("one-lamp", {"watch": True}).text


def test_a_build_can_be_asked_to_work_for_other_states():
    step = replace(level("dial-build").steps[0], states=("y+",))
    assert "fires Y+" in step.miss(apply_changes(level("dial-build").bench, step.solution)).text


def test_a_wrong_prediction_goes_on():
    attempt = Attempt(level("both-roads"))
    for _ in range(3):
        assert attempt.index == 0 and not attempt.submit((0.3, 0.7)).right
        attempt.proceed()
    assert attempt.index == 1


def test_hints_and_misses_each_cost_a_star():
    attempt = Attempt(level("less-is-more"))
    attempt.hint()
    assert attempt.stars == 2
    attempt.submit()
    assert attempt.stars == 1


@pytest.mark.parametrize("typed", ["0.5", "0,5", "1/2", "50%", "(1/sqrt(2))^2", "√2/2/√2", "-i*i/2"])
def test_typed_numbers(typed):
    assert Entries().miss(((typed,),), (("1/2",),)) is None


def test_a_state_is_judged_up_to_a_factor():
    form, truth = Entries(rows=("a", "b"), state=True), (("1",), ("i",))
    assert form.miss((("3i",), ("-3",)), truth) is None
    assert "overlaps the true one by 0%" in form.miss((("1",), ("-i",)), truth).text


def test_an_unreadable_answer_is_no_miss():
    attempt = Attempt(level("sizing-up-unknown-1"))
    with pytest.raises(InputError, match="sqr"):
        attempt.submit((("sqr(2)",), ("1",), ("1",)))
    assert attempt.stars == 3


def test_a_miss_brings_a_new_secret_and_new_atoms():
    attempt = Attempt(level("under-wraps"), 1)
    secret = attempt.secret.value
    attempt.spend(900)
    assert f"It was {secret:g}°" in attempt.submit((secret + 90) % 180).text
    attempt.proceed()
    assert (attempt.allowance, attempt.secret.value != secret) == (1000, True)


def test_a_named_unknown_is_not_given_away_by_a_miss():
    assert "330" not in Attempt(level("the-culprit")).submit((30,)).text


def test_a_bookmark_holds_the_players_changes_and_no_secret():
    marks = set()
    for seed in range(5):
        attempt = Attempt(level("safecracker"), seed)
        attempt.bench = attempt.bench.with_settings("pick", angle=40)
        mark = attempt.bookmark
        assert mark.standing.ticket > 10**6
        marks.add(json.dumps(asdict(replace(mark, standing=replace(mark.standing, ticket=0)))))
    assert len(marks) == 1
    assert Attempt(level("safecracker"), 9, attempt.bookmark).bench.devices["pick"].angle == 40


def test_a_bookmark_that_no_longer_fits_is_dropped():
    for bookmark in (Bookmark(7), Bookmark(0, {"gone": {"angle": 3}})):
        assert Attempt(level("dial-build"), 0, bookmark).bench == level("dial-build").bench


def test_resuming_after_a_secret_goes_back_to_find_a_new_one():
    assert Attempt(level("sabotage"), 0, Bookmark(1)).index == 0


def live_bomb():
    attempts = (Attempt(level("the-bomb-test"), seed) for seed in range(20))
    return next(attempt for attempt in attempts if attempt.secret.value == "Live")


def test_a_bomb_is_certified_only_by_the_dark_counter():
    lucky, proved, blown = live_bomb(), live_bomb(), live_bomb()
    lucky.land(Event("counted", "bright"))
    assert "no proof" in lucky.submit("Live").text
    proved.land(Event("counted", "dark"))
    assert proved.submit("Live").right
    assert blown.land(Event("lost", "split", Wire("split", "down", None))).text.startswith("Boom")
