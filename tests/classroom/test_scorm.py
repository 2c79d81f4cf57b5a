"""What the game tells a learning platform. tests/browser/test_learning_platform.py tries a real runtime."""

import random
import shutil
from dataclasses import replace

import pytest

from campaign_levels import ENTRIES, entry
from spin_arcade.campaign.progress import Best, Profile, Progress, Record
from spin_arcade.classroom.assignment import MOST_LEVELS, assignment_text, make_assignment, read_assignment
from spin_arcade.classroom.scorm.suspend_data import read_suspend_data, suspend_data
from spin_arcade.files.toml.documents import parse_document
from spin_arcade.level.play.bookmark import Bookmark
from stand_in_course import PROGRESS, SCORE, STATUS, Course

WEEK = make_assignment("Week 1", "", ENTRIES[:3])
FIRST, SECOND, THIRD = WEEK.ids


def win(attempt, level_id, stars):
    Progress(pytest.fail).note_win(level_id, stars)
    attempt.send_progress()


def test_the_mark_is_committed_after_each_level_and_completed_waits_for_full_marks():
    course = Course()
    attempt = course.launch(WEEK)
    assert attempt.student == Progress(pytest.fail).name == "Zoë Müller" and SCORE not in course.kept
    for level_id, stars, score in ((FIRST, 3, "33.33"), (SECOND, 2, "55.56"), (THIRD, 3, "88.89")):
        win(attempt, level_id, stars)
        assert (course.kept[SCORE], course.kept[STATUS]) == (score, "incomplete")
    win(attempt, SECOND, 3)
    assert (course.kept[SCORE], course.kept[STATUS], attempt.problem) == ("100", "completed", "")


def test_progress_comes_back_on_another_computer_but_only_in_the_assignments_levels(home):
    course = Course()
    attempt = course.launch(WEEK)
    win(attempt, FIRST, 2)
    win(attempt, ENTRIES[9].id, 3)
    Progress(pytest.fail).note_play(SECOND, mark := Bookmark(1, {"ask": {"axis": "y"}}, hints=1), hints=1)
    commits = course.commits
    attempt.send_progress()
    assert course.commits == commits, "a move within a level does not call the platform's server"
    attempt.send_progress(commit=True)
    shutil.rmtree(home)
    course.launch(WEEK)
    levels = Progress(pytest.fail).profile.levels
    assert levels == {FIRST: Record(stars=2, wins=1), SECOND: Record(hints=1, bookmark=mark)}


def test_stars_in_a_teachers_own_level_come_back(home):
    text = assignment_text(make_assignment("Own", "", [entry("dial-build"), ENTRIES[0]]))
    course, own = Course(), read_assignment(parse_document(text, "own"))
    win(course.launch(own), own.ids[0], 3)
    shutil.rmtree(home)
    win(course.launch(own), own.ids[1], 3)
    assert (course.kept[SCORE], course.kept[STATUS]) == ("100", "completed")


def test_a_lower_mark_is_never_sent_even_if_the_progress_is_lost():
    course = Course({SCORE: "60", PROGRESS: "1.garbled"})
    attempt = course.launch(WEEK)
    win(attempt, FIRST, 3)
    assert course.kept[SCORE] == "60" and "cannot be read" in course.warnings[0]
    win(attempt, SECOND, 3)
    assert course.kept[SCORE] == "66.67"


def test_renaming_the_player_loses_nothing():
    course = Course()
    win(attempt := course.launch(WEEK), FIRST, 3)
    Progress(pytest.fail).rename("Zo")
    attempt.send_progress(commit=True)
    assert read_suspend_data(course.kept[PROGRESS], WEEK.ids).record(FIRST).stars == 3


@pytest.mark.parametrize(("refused", "cause"), [(SCORE, "mark"), ("", "mark"), (PROGRESS, "progress")])
def test_a_refusal_is_told_once_and_is_over_when_the_platform_accepts_again(refused, cause):
    course = Course()
    attempt = course.launch(WEEK)
    course.refused = {refused}
    for level_id in WEEK.ids:
        win(attempt, level_id, 3)
    assert cause in attempt.problem and "Hand in" in attempt.problem and course.warnings == [attempt.problem]
    assert (course.kept[STATUS] == "completed") == (refused == PROGRESS)
    course.refused = set()
    attempt.send_progress(commit=True)
    assert (attempt.problem, course.kept[SCORE], course.kept[STATUS]) == ("", "100", "completed")


@pytest.mark.parametrize(("score", "has_problem"), [("100", False), ("40", True)])
def test_a_review_sends_nothing(score, has_problem):
    course = Course({SCORE: score, "cmi.core.lesson_mode": "review", "cmi.core.credit": "no-credit"})
    win(attempt := course.launch(WEEK), FIRST, 3)
    assert not course.commits and bool(attempt.problem) == has_problem


@pytest.mark.parametrize(
    ("given", "name"),
    [("Ng", "Ng"), ("Roe, Jr., A B", "A B Roe, Jr."), (" , ", "Student"), ("x" * 255, "x" * 60)],
)
def test_any_name_becomes_a_players(given, name):
    assert Course({"cmi.core.student_name": given}).launch(WEEK).student == name


@pytest.mark.parametrize(("count", "keeps_benches"), [(5, True), (60, False), (MOST_LEVELS, False)])
def test_what_does_not_fit_is_benches_and_never_stars(count, keeps_benches):
    rng = random.Random(count)

    def record():
        changes = {f"part{number}": {"at": [rng.random(), rng.random()]} for number in range(6)}
        bets = {"1": {"up": rng.random()}}
        return Record(
            rng.randint(1, 3), 1, rng.randrange(9), first_bets=bets, best=Best(6, changes, "x" * 900)
        )

    profile = Profile(levels={f"{rng.randbytes(30).hex()}/level": record() for _ in range(count)})
    text = suspend_data(profile, list(profile.levels))
    back = read_suspend_data(text, list(profile.levels))
    assert len(text) <= 4096 and text.isascii()
    assert [one.stars for one in back.levels.values()] == [one.stars for one in profile.levels.values()]
    assert (back == replace(profile, last="")) == keeps_benches
