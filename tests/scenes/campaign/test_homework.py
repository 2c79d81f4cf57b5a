"""Assignments, from the teacher's ticks to the class's table, by input events."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from campaign_levels import ENTRIES, SAMPLES, entry, win_loaded_dice
from downloads import zipped
from driver import Driver
from folders import TESTS
from sharing import Witness
from spin_arcade.campaign import shelf
from spin_arcade.campaign.chapters import built_in_chapters, load_chapter
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.assignment import assignment_text, load_assignment, make_assignment
from spin_arcade.classroom.homework import kept_assignments
from spin_arcade.classroom.marks.report import load_report
from spin_arcade.cli.main import main

FIXTURES = TESTS / "fixtures" / "assignment-1"
SAMPLE = FIXTURES / "assignment.toml"
DICE, MAGNET = "week-3/dial-build", "week-3/hidden-magnet"
TWICE, INSPECTOR = entry("ask-twice"), entry("the-inspector")


def clicks(game, *widgets):
    for widget in widgets:
        game.click(widget)
        game.send()


def enter(game, text):
    game.key("ctrl+a")
    game.type(str(text))
    game.key("return")


def assigning():
    game = Driver.game()
    clicks(game, "back", "menu:teachers", "popup:assign")
    return game


def handed_out(folder, title, *entries):
    path = folder / f"{len(list(folder.iterdir()))}.toml"
    path.write_text(assignment_text(make_assignment(title, "", entries)), "utf-8")
    return path


def left(game):
    return [one.id for one in game.scene.assignment.unwon_entries(game.scene.progress.profile)]


@pytest.fixture
def week(tmp_path):
    (folder := tmp_path / "stick" / "week-3").mkdir(parents=True)
    for name in ("dial-build", "hidden-magnet"):
        shutil.copy(SAMPLES / f"{name}.toml", folder)
    return folder


def test_the_whole_trip_from_assigning_to_merging(week, tmp_path, monkeypatch, words):
    teacher, inbox = assigning(), tmp_path / "inbox"
    clicks(teacher, f"assign:level:{TWICE.id}", "assign:open")
    enter(teacher, week)
    clicks(teacher, "file:folder", f"assign:level:{DICE}", f"assign:chosen:{DICE}:up", "assign:title")
    teacher.type("Week 3")
    clicks(teacher, "assign:note")
    teacher.type("By Friday.")
    clicks(teacher, "assign:hand-out", "out:file")
    enter(teacher, handout := week.with_name("homework.toml"))
    clicks(teacher, "choice:Done", "dialog:close")
    assert main(["check", str(handout)]) == 0

    monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / "student"))
    student = Driver.game()
    student.drop(handout)
    assert left(student) == [DICE, TWICE.id]
    clicks(student, "continue")
    win_loaded_dice(student)
    clicks(student, "next")
    assert student.scene.entry.id == TWICE.id
    shutil.rmtree(week.parent)

    student = Driver.player()
    student.picture()
    assert left(student) == [TWICE.id] and {"Week 3", "By Friday.", "1 of 2 levels left"} <= set(words)
    clicks(student, "hand-in")
    enter(student, "First Student")
    student.picture()
    (saved,) = (tmp_path / "student" / "documents").iterdir()
    assert saved.name in "".join(words) and str(saved.parent) in "".join(words)
    clicks(student, "hand-in:elsewhere")
    enter(student, inbox / "first.toml")
    assert (inbox / "first.toml").read_bytes() == saved.read_bytes()

    monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / "home"))
    clicks(teacher, "back", "menu:teachers", "popup:merge", "choice:Choose the reports…")
    enter(teacher, inbox)
    clicks(teacher, "file:folder")
    (results,) = teacher.app.overlays
    assert results.headline == "Finished: 0 of 1" and not results.warnings
    clicks(teacher, "class:table")
    enter(teacher, tmp_path / "class.csv")
    (row,) = csv.DictReader((tmp_path / "class.csv").read_text("utf-8-sig").splitlines())
    assert (row["student"], row["stars upheld"]) == ("First Student", "3")
    assert (row["Week 3: Loaded dice"], row["First atoms: Ask twice"]) == ("3", "0")
    assert results.book.students[0].checks[DICE].finding == "confirmed"


def test_a_win_from_the_first_release_is_not_doubted_in_what_is_now_a_puzzle(tmp_path, home, capsys):
    puzzle = entry("half-price")
    record = {"stars": 3, "wins": 1, "hints": 0, "misses": 0, "skipped": False, "bookmark": None}
    profiles = {"First": {"last": puzzle.id, "levels": {puzzle.id: record}}}
    home.mkdir(exist_ok=True)
    (home / "progress.json").write_text(json.dumps({"format": 1, "current": "First", "profiles": profiles}))
    handout = handed_out(tmp_path, "Week 1", entry("dial-build"), puzzle, TWICE)
    game = Driver.game(handout)
    clicks(game, "continue")
    win_loaded_dice(game)
    clicks(game, "next")
    assert game.scene.entry.id == TWICE.id
    clicks(Driver.game(handout), "hand-in", "hand-in:file")
    assert main(["merge", str(home / "documents"), "--by-level"]) == 0
    printed = capsys.readouterr()
    rows = [(row["stars upheld"], row["check"]) for row in csv.DictReader(printed.out.splitlines())]
    assert rows == [("3", "confirmed"), ("3", "old win"), ("0", "")] and not printed.err


def test_an_assignment_has_a_worksheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    handed_out(tmp_path, "Week 1", entry("dial-build"), TWICE).rename("week.toml")
    assert main(["worksheet", "week.toml"]) == 0
    sheet, key = (Path(f"week-worksheet{end}.html").read_text("utf-8") for end in ("", "-key"))
    assert sheet.index("Week 1") < sheet.index("Loaded dice") < sheet.index("Ask twice")
    assert "Loaded dice" in key


def test_a_link_carries_the_assignment_and_a_won_level_of_it_can_be_shared(week, tmp_path, monkeypatch):
    desk, teacher = Witness(), assigning()
    desk.picked = week
    clicks(teacher, "assign:open", "assign:all", "assign:hand-out")
    assert not desk.clipboard and teacher.app.ui.focus == "assign:title"
    teacher.type("Week 3")
    clicks(teacher, "assign:hand-out", "out:link")
    monkeypatch.setenv("SPIN_ARCADE_HOME", str(tmp_path / "student"))
    student = Driver.game()
    student.key("ctrl+v")
    student.send()
    assert left(student) == [DICE, MAGNET] and len(kept_assignments()) == 1
    clicks(student, "continue")
    win_loaded_dice(student)
    clicks(student, "link")
    student.key("ctrl+v")
    assert student.scene.entry.number == "Shared:" and student.bench.experiment.devices["ask"].angle == 60


@pytest.mark.parametrize("packed", [False, True])
def test_the_command_line_opens_it_even_while_the_levels_load(packed, tmp_path, monkeypatch):
    path, opened = Path(shutil.copy(SAMPLE, tmp_path)), []
    if packed:
        (path := tmp_path / "download.zip").write_bytes(zipped(tmp_path))
    Witness(slow=True)
    monkeypatch.setattr("spin_arcade.scenes.arrivals.reading_campaign", lambda: (None for _ in range(5)))
    monkeypatch.setattr("spin_arcade.cli.play.play", lambda app, arguments: opened.append(app) or 0)
    assert main([str(path)]) == 0 and opened[0].overlays
    assert left(Driver(opened[0]))[2:] == [DICE, MAGNET]


def test_next_and_skip_follow_the_assignment_and_not_the_chapter(tmp_path):
    order = [built_in_chapters()[3].entries[-1], INSPECTOR, TWICE]
    game = Driver.game(handed_out(tmp_path, "Backwards", *order))
    clicks(game, "continue")
    for expected in order:
        assert game.scene.entry.id == expected.id
        clicks(game, "more", "popup:retry", "more", "popup:skip")
    assert game.has("hand-in")


def test_the_last_win_leads_to_hand_in_and_finished_homework_is_not_offered_again(tmp_path, home):
    progress = Progress(pytest.fail)
    progress.switch("First")
    for won in (TWICE, INSPECTOR):
        progress.note_win(won.id, 2)
    game = Driver.game(handed_out(tmp_path, "Dice", entry("dial-build"), TWICE))
    clicks(game, "continue")
    win_loaded_dice(game)
    clicks(game, "next")
    assert not game.has("continue")
    game.key("return")
    report = load_report(game.app.overlays[-1].path)
    assert report.assignment.levels == ("levels/dial-build", TWICE.id)
    assert [line.stars for line in report.levels] == [3, 2, 2] and report.student == "First"
    game = Driver.game()
    assert not game.app.settings.homework
    clicks(game, "back", "menu:homework", "hand-in", "hand-in:file")
    assert len(list((home / "documents").iterdir())) == 2


def test_a_report_that_cannot_be_saved_is_not_called_saved(tmp_path, home, words):
    Progress(pytest.fail).switch("First")
    (home / "documents").write_text("in the way")
    game = Driver.game(SAMPLE)
    clicks(game, "hand-in", "hand-in:file")
    game.picture()
    assert "Your report is not saved" in " ".join(words)
    clicks(game, "hand-in:elsewhere")
    enter(game, tmp_path / "mine.toml")
    assert load_report(tmp_path / "mine.toml").student == "First"


def test_several_are_held_and_a_namesake_is_asked_about(tmp_path):
    game = Driver.game()
    clicks(game, "back")
    assert not game.has("menu:homework")
    first = handed_out(tmp_path, "Week 1", TWICE)
    for path in (first, handed_out(tmp_path, "Week 2", INSPECTOR), first):
        game.drop(path)
    assert len(kept_assignments()) == 2 and not game.app.overlays
    for choice, entries in (("Replace it", (TWICE, INSPECTOR)), ("Keep both", (ENTRIES[0],))):
        game.drop(handed_out(tmp_path, "Week 1", *entries))
        clicks(game, f"choice:{choice}")
    lists = [one.assignment.ids for one in kept_assignments()]
    assert sorted(lists) == sorted([(INSPECTOR.id,), (TWICE.id, INSPECTOR.id), (ENTRIES[0].id,)])
    clicks(game, "open", f"held:{lists.index((INSPECTOR.id,))}")
    game = Driver.game()
    clicks(game, "back", "menu:homework")
    assert game.scene.assignment.title == "Week 2"
    clicks(game, "open", f"held:{lists.index((INSPECTOR.id,))}:remove", "choice:Remove")
    assert [one.assignment.title for one in kept_assignments()] == [
        "Week 1"
    ] * 2 and not game.app.settings.homework


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1-first-atoms/01-fire", "9-future/01-new", "has no level “9-future/01-new”"),
        ('sealed = """\nZm9y', 'sealed = """\n!m9y', "“week-3/dial-build” is damaged"),
    ],
)
def test_a_level_that_cannot_be_played_is_named_and_the_rest_opens(old, new, cause, tmp_path, words, capsys):
    Progress(pytest.fail).switch("First")
    (path := tmp_path / "newer.toml").write_text(SAMPLE.read_text("utf-8").replace(old, new, 1), "utf-8")
    game = Driver.game(path)
    game.picture()
    assert cause in " ".join(words) and len(left(game)) == 3
    clicks(game, "hand-in", "hand-in:file")
    assert len(load_report(game.app.overlays[-1].path).levels) == 4
    assert main(["check", str(path)]) == 2 and cause in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('title = "A"\nlevels = []', "from 1 to 200 levels"),
        (f'levels = ["{TWICE.id}"]', '"title" is missing'),
        (f'title = "A"\nlevels = ["{TWICE.id}", "{TWICE.id}"]', "listed twice"),
        ('title = "A"\nlevels = ["a/b"]', "None of this assignment's levels"),
        (f'title = "A"\nlevels = ["{TWICE.id}"]\n[own."a/b"]', "not in the list"),
    ],
)
def test_a_wrong_assignment_is_explained_and_not_kept(text, cause, tmp_path):
    (path := tmp_path / "wrong.toml").write_text(f"[assignment]\n{text}")
    game = Driver.game()
    game.drop(path)
    assert cause in game.app.overlays[-1].text and not kept_assignments()


def test_the_file_seals_its_own_levels_and_check_proves_them(tmp_path, capsys):
    own = [entry("dial-build"), entry("hidden-magnet")]
    path = handed_out(tmp_path, "Sealed", *own, TWICE)
    text = path.read_text("utf-8")
    assert not any(secret in text for secret in ("60°", "angle = 60", "time = 9", TWICE.level.title))
    assert [one.level for one in load_assignment(path).entries] == [one.level for one in (*own, TWICE)]
    (unfair := tmp_path / "unfair.toml").write_text(
        own[0].path.read_text("utf-8").replace("= 60", "= 10"), "utf-8"
    )
    assert main(["check", str(handed_out(tmp_path, "Unfair", load_chapter(tmp_path).entries[0]))]) == 2
    assert f"/{unfair.stem}: " in capsys.readouterr().err


def test_with_no_room_to_keep_it_an_assignment_still_opens(monkeypatch):
    monkeypatch.setattr(shelf, "MOST_BYTES", 100)
    game = Driver.game(SAMPLE)
    assert len(left(game)) == 4 and "no more room" in game.notices and not kept_assignments()


def test_a_damaged_kept_assignment_is_named_and_can_be_removed():
    Driver.game(SAMPLE)
    kept_assignments()[0].path.write_text("[assignment")
    game = Driver.player()
    assert "file or link again" in game.notices
    clicks(game, "open", "held:0:remove", "choice:Remove")
    assert not kept_assignments()


def test_the_teachers_list_survives_a_kill_and_takes_each_level_as_it_now_is(week):
    Witness().picked, game = week, assigning()
    clicks(game, "assign:open", f"assign:level:{DICE}", "assign:title")
    game.type("Week 3")
    game.wait(1)
    level = week / "dial-build.toml"
    level.write_text(level.read_text("utf-8").replace("Loaded dice", "Mended"), "utf-8")
    game = assigning()
    clicks(game, "assign:try")
    assert [one.level.title for one in game.scene.assignment.entries] == ["Mended"] and not kept_assignments()
    clicks(game, "back", "assign:new", "choice:Clear it")
    assert not game.scene.work.chosen


def test_a_stored_list_opens_without_the_levels_that_are_gone(home):
    home.mkdir()
    shutil.copy(FIXTURES / "assignment-draft.json", home)
    game = assigning()
    assert game.scene.work.assignment().ids == (TWICE.id, ENTRIES[0].id) and DICE in game.notices


def test_an_assignment_can_be_opened_and_changed(tmp_path):
    desk, game = Witness(), assigning()
    desk.picked = SAMPLE
    clicks(game, "assign:open", f"assign:chosen:{INSPECTOR.id}:remove", f"assign:chosen:{DICE}:down")
    desk.picked = tmp_path / "changed.toml"
    clicks(game, "assign:hand-out", "out:file")
    changed, sample = load_assignment(desk.picked), load_assignment(SAMPLE)
    assert changed.ids == (ENTRIES[0].id, MAGNET, DICE)
    assert (changed.title, changed.note) == ("Week 3: loaded dice", sample.note)
