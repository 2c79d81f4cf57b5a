"""The ways in which a mark reaches the teacher, and what the student is told of each."""

import csv

import pytest

from campaign_levels import entry, win_loaded_dice
from driver import Driver
from sharing import Witness
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.assignment import assignment_text, load_assignment, make_assignment
from spin_arcade.cli.main import main
from stand_in_course import SCORE, Course


@pytest.fixture
def week(tmp_path):
    path = tmp_path / "week.toml"
    path.write_text(assignment_text(make_assignment("Week 1", "", [entry("dial-build")])), "utf-8")
    return path


def finish(game):
    game.click("continue")
    game.send()
    win_loaded_dice(game)
    game.click("next")
    game.send()


def shown(game, words):
    words.clear()
    game.picture()
    return " ".join(words)


@pytest.mark.parametrize("way", ["text", "share", "file"])
def test_after_the_last_win_a_name_and_one_press_give_a_report_that_merge_reads(way, week, home, capsys):
    desk, inbox = Witness(), home / "documents"
    inbox.mkdir(parents=True)
    desk.can_share = True
    desk.share = lambda name, text, then: ((inbox / name).write_text(text, "utf-8"), then("shared"))
    finish(game := Driver.game(week))
    game.click(f"hand-in:{way}")
    assert not desk.clipboard and not list(inbox.iterdir()), "a report needs a name"
    game.type("First Student")
    game.click(f"hand-in:{way}")
    if way == "text":
        (inbox / "pasted.txt").write_text(f"Here it is:\n{desk.clipboard}\nThanks", "utf-8")
    assert main(["merge", str(inbox)]) == 0
    (row,) = csv.DictReader(capsys.readouterr().out.splitlines())
    assert (row["student"], row["stars upheld"]) == ("First Student", "3")


def test_a_way_that_failed_or_was_cancelled_is_not_called_done(week, words):
    Progress(pytest.fail).switch("First")
    desk = Witness()
    desk.copy = lambda text: None
    finish(game := Driver.game(week))
    assert not game.has("hand-in:share")
    game.click("hand-in:text")
    assert "Nothing was copied" in shown(game, words)
    desk.can_share = True
    game.settle()
    for outcome in ("failed", "cancelled"):
        desk.share = lambda name, text, then, outcome=outcome: then(outcome)
        game.click("hand-in:share")
        assert "would not share" in shown(game, words)
    assert game.app.settings.homework


def test_in_a_platform_there_is_nothing_to_hand_in_until_it_refuses_the_mark(week, words):
    course = Course()
    attempt, game = course.launch(load_assignment(week)), Driver.game(week)
    assert "There is nothing to hand in" in (text := shown(game, words)) and "Zoë Müller" in text
    finish(game)
    assert not game.app.overlays and not game.has("hand-in") and not game.has("player")
    course.refused = {SCORE}
    attempt.send_progress()
    assert "did not accept your latest mark" in shown(game, words) and game.has("hand-in")
    course.refused = set()
    attempt.send_progress(commit=True)
    assert "Your course has your mark of 100%" in shown(game, words) and not game.has("hand-in")


def test_a_platform_that_cannot_be_reached_falls_back_on_a_report(week, words):
    Course().launch(load_assignment(week), reachable=False)
    game = Driver.game(week)
    assert "cannot be reached" in shown(game, words)
    finish(game)
    assert game.has("hand-in:name")


def test_a_mistyped_name_can_be_mended_from_hand_in(week, words):
    Progress(pytest.fail).switch("Firs")
    finish(game := Driver.game(week))
    for widget in ("hand-in:player", "players:rename"):
        game.click(widget)
    game.key("ctrl+a")
    game.type("First")
    game.key("return")
    game.click("hand-in")
    assert "Your mark is 3 out of 3. The report is in the name of First." in shown(game, words)
