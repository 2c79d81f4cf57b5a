"""The story's file, the rival's theories, and what `check` and `levels` make of them."""

import json
import math

import pytest

from campaign_levels import level
from spin_arcade.campaign.rival_bets import bet_in, bet_on, bets_on_solution
from spin_arcade.campaign.rival_theories import THEORIES
from spin_arcade.campaign.story_file import STORY_FILE
from spin_arcade.cli.main import main
from spin_arcade.level.bell.teams import turned
from spin_arcade.level.changes import apply_changes, share_of
from spin_arcade.level.play.attempt import Attempt
from story_player import STORY

CLIMAXES = ["Short memory", "Both roads", "Lost labels", "The hidden sign", "Beat the cards"]


def test_five_acts_reach_interference_by_the_eighth_level():
    titles = [stop.entry.level.title for stop in STORY.stops]
    assert 28 <= len(titles) <= 34 and titles.index("Both roads") < 8
    assert [act.climax.entry.level.title for act in STORY.acts] == CLIMAXES
    assert all(len(act.aftermath) in (3, 4) for act in STORY.acts)


@pytest.mark.parametrize("act", STORY.acts, ids=lambda act: act.key)
def test_the_cat_wins_every_bet_before_the_climax(act):
    earlier = act.stops[: act.stops.index(act.climax)]
    bets = [bet for stop in earlier for bet in bets_on_solution(act.theory, stop.entry.level)]
    assert len(bets) >= 2 and all(bet.is_right for bet in bets)


def test_the_cat_loses_each_climax_by_the_textbook_margin():
    lost = [(act.lost_bet.said, act.lost_bet.true) for act in STORY.acts]
    best = math.cos(math.pi / 8) ** 2
    expected = [(1, 0.5), (0.5, 1), (1, best), (1, 0), (0.75, best)]
    assert lost == [pytest.approx(pair) for pair in expected]


def test_hidden_answers_fail_only_where_a_question_comes_back_after_another():
    memory = level("short-memory")
    for first in "xyz":
        for second in "xyz":
            for third in "xyz":
                axes = {"first": {"axis": first}, "second": {"axis": second}, "third": {"axis": third}}
                bet = bet_on(
                    THEORIES["hidden-answers"], memory.steps[0], apply_changes(memory.start(0), axes)
                )
                assert bet.is_right != (first == third != second), axes


@pytest.mark.parametrize("time", [0, 9, 18, 36, 40, 72])
def test_a_full_turn_is_forgotten_on_one_road_of_two(time):
    bench = apply_changes(level("the-hidden-sign").bench, {"turn": {"time": time}})
    rest = apply_changes(bench, {"turn": {"time": time % 36}})
    said = THEORIES["full-turn"].share(bench, "up")
    assert said == pytest.approx(share_of(rest, "up"))
    assert (said == pytest.approx(share_of(bench, "up"))) == (time % 72 < 36)


@pytest.mark.parametrize("angle", [0, 30, 45, 90, 135, 180])
def test_twins_with_instructions_match_in_proportion_to_the_angle(angle):
    bench = turned(level("beat-the-cards").bench, 0, angle)
    assert THEORIES["instructions"].share(bench, "same") == pytest.approx(angle / 180, abs=1e-6)


def test_the_needle_reader_is_right_about_opposite_needles():
    (bet,) = bets_on_solution(THEORIES["readable-needle"], level("half-price"))
    assert (bet.subject, bet.said, bet.true) == ("sorting", 1, pytest.approx(1))


@pytest.mark.parametrize("name", ["the-bomb-test", "a-pair-of-gloves"])
def test_there_is_no_bet_on_a_bench_with_a_secret(name):
    assert not any(bet_in(theory, Attempt(level(name), 1)) for theory in THEORIES.values())


def test_levels_lists_the_story_in_order_with_its_skills(capsys):
    assert main(["levels", "--story", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)
    assert [row["id"] for row in rows] == [stop.entry.id for stop in STORY.stops]
    assert [row["title"] for row in rows if row["climax"]] == CLIMAXES
    taught = set()
    for row in rows:
        assert set(row["needs"]) <= taught, row["title"]
        taught |= set(row["teaches"])
    assert "wiring" in taught
    assert main(["levels", "--story"]) == 0 and "Act 5: Twins" in capsys.readouterr().out
    assert main(["levels", "--story", "levels"]) == 2 and "not both" in capsys.readouterr().err


def test_check_proves_the_story(capsys):
    assert main(["check", str(STORY_FILE)]) == 0
    assert "teaches each skill" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1-first-atoms/02-mind-the-gap", "1-first-atoms/the-inspector", "wiring"),
        ('theory = "one-road"', 'theory = "full-turn"', "the theory survives “Both roads”"),
        ('theory = "readable-needle"', 'theory = "one-road"', "“Leave no trace” breaks the theory too early"),
        ("1-first-atoms/01-fire", "1-first-atoms/fir", 'no level "1-first-atoms/fir"'),
        ("1-first-atoms/01-fire", "1-first-atoms/four-friends", "twice"),
        ("climax = true", "", "exactly one level"),
    ],
)
def test_check_names_what_is_wrong_with_a_story(tmp_path, capsys, old, new, cause):
    path = tmp_path / "story.toml"
    path.write_text(STORY_FILE.read_text("utf-8").replace(old, new, 1), "utf-8")
    assert main(["check", str(path)]) == 2
    assert cause in capsys.readouterr().err
