"""Levels that share an id keep their own stars, and one level keeps its stars however it arrives."""

import json
import shutil
import struct
import unicodedata
import zipfile
import zlib

import pytest

from campaign_levels import ENTRIES, SAMPLES, win_loaded_dice
from downloads import HAND_INS, merge, zip_of
from driver import Driver
from spin_arcade.campaign.chapters import load_chapter
from spin_arcade.campaign.progress import Progress
from spin_arcade.campaign.progress_file import progress_text, read_progress
from spin_arcade.campaign.shelf import chapters_with_kept, existing_or_kept_copy, kept_chapter_folders, shelve
from spin_arcade.classroom.assignment import assignment_text, load_assignment, make_assignment
from spin_arcade.classroom.homework import known_chapters
from spin_arcade.classroom.marks.report import AssignmentOutline, make_report, report_text
from spin_arcade.files.toml.documents import parse_document
from spin_arcade.files.uploads import unpacked_if_zip

ID = "week-1/01-first"
DICE, MAGNET = ((SAMPLES / f"{name}.toml").read_text("utf-8") for name in ("dial-build", "hidden-magnet"))
COURSE_A, COURSE_B = HAND_INS / "course-a.toml", HAND_INS / "course-b.toml"


def folder_with(place, text, level_id=ID):
    (path := place / f"{level_id}.toml").parent.mkdir(parents=True)
    path.write_text(text, "utf-8")
    return path.parent


def edited(text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return text


def only_id(folder):
    (entry,) = load_chapter(folder).entries
    return entry.id


def stars(level_id):
    return Progress(pytest.fail).profile.record(level_id).stars


def store_as_released(home, level_id=ID):
    record = {"stars": 2, "wins": 1, "hints": 0, "misses": 0, "skipped": False, "bookmark": None}
    profiles = {"Ann": {"last": level_id, "levels": {level_id: record}}}
    home.mkdir(parents=True, exist_ok=True)
    (home / "progress.json").write_text(json.dumps({"format": 1, "current": "Ann", "profiles": profiles}))


def opened(game, path):
    game.drop(path)
    game.send()
    return game.scene


def test_winning_one_teachers_level_leaves_the_others_unplayed_and_each_reports_its_own(tmp_path, capsys):
    game = Driver.game()
    opened(game, COURSE_A)
    game.click("continue")
    win_loaded_dice(game)
    scene = opened(game, COURSE_B)
    assert scene.up_next.id == ID
    game.click("continue")
    assert (game.scene.attempt.level.title, game.scene.saver.bookmark) == ("Course B level", None)
    assert opened(game, COURSE_A).up_next is None
    profile, reports = Progress(pytest.fail).profile, tmp_path / "reports"
    reports.mkdir()
    for course, title, won in ((COURSE_A, "Loaded dice", "3"), (COURSE_B, "Course B level", "0")):
        assignment = load_assignment(course)
        for outline in (AssignmentOutline(assignment.title, assignment.ids), None):
            (reports / "r.toml").write_text(
                report_text(make_report("A", profile, known_chapters(), outline)), "utf-8"
            )
            rows, _ = merge(capsys, reports, "--by-level", "--levels", course)
            assert [(row["title"], row["stars upheld"]) for row in rows if row["id"] == ID] == [(title, won)]


def test_both_teachers_folders_are_kept_under_the_same_ids(tmp_path):
    first, second = folder_with(tmp_path / "a", DICE), folder_with(tmp_path / "b", MAGNET)
    game = Driver.game(first)
    game.click("continue")
    win_loaded_dice(game)
    for folder in (second, first, second):
        opened(game, folder)
    shutil.rmtree(second)
    kept = [chapter.entries[0] for chapter in chapters_with_kept()[-2:]]
    assert sorted((one.id, one.level.title == "Loaded dice", stars(one.id)) for one in kept) == [
        (ID, False, 0),
        (ID, True, 3),
    ]
    assert len(kept_chapter_folders()) == 2
    assert existing_or_kept_copy(second / "01-first.toml").read_text("utf-8") == MAGNET


NEW_TARGET = (('"3/4"', '"1/4"'), ("three atoms in four (75%)", "one atom in four (25%)"))
NEW_TITLE = (("Loaded dice", "Unfair dice"),)
NEW_TASK = ((DICE.partition('\nbrief = "')[2].partition('"')[0], "Send a quarter upward."), NEW_TARGET[0])


@pytest.mark.parametrize(
    ("changes", "is_same"),
    [
        (NEW_TITLE, True),
        (NEW_TARGET, True),
        (NEW_TASK[:1], True),
        ((('"x+"', '"y+"'),), True),
        (NEW_TITLE + NEW_TARGET, False),
        (NEW_TASK, False),
    ],
)
def test_a_corrected_level_keeps_its_stars_and_replaces_its_copy(tmp_path, changes, is_same):
    old, new = folder_with(tmp_path / "a", DICE), folder_with(tmp_path / "b", edited(DICE, *changes))
    Progress(pytest.fail).note_win(only_id(old), 3)
    assert shelve(old) and shelve(new)
    assert (stars(only_id(old)), stars(only_id(new))) == (3, 3 if is_same else 0)
    assert len(kept_chapter_folders()) == (1 if is_same else 2)


@pytest.mark.parametrize(
    ("title", "changes", "expected"),
    [
        ("PHYS 101", NEW_TARGET, 3),
        ("PHYS 101, corrected", NEW_TARGET, 3),
        ("CHEM 200", NEW_TARGET, 0),
        ("Revision", (), 3),
    ],
)
def test_a_changed_level_in_another_assignment_is_another_level(tmp_path, title, changes, expected):
    ids = []
    for place, name, text in (("a", "PHYS 101", DICE), ("b", title, edited(DICE, *changes))):
        entries = load_chapter(folder_with(tmp_path / place, text)).entries
        (path := tmp_path / f"{place}.toml").write_text(
            assignment_text(make_assignment(name, "", entries)), "utf-8"
        )
        ids += load_assignment(path).ids
    Progress(pytest.fail).note_win(ids[0], 3)
    assert stars(ids[1]) == expected


@pytest.mark.parametrize("kept", [[COURSE_A], [COURSE_A, COURSE_B]])
def test_stars_from_a_release_stay_with_the_levels_that_were_kept_then(home, kept):
    store_as_released(home)
    (home / "assignments").mkdir()
    for course in kept:
        shutil.copy(course, home / "assignments")
    opened(Driver.game(), COURSE_B)
    a, b = (load_assignment(course).ids[0] for course in (COURSE_A, COURSE_B))
    assert (stars(a), stars(b)) == (2, 2 if COURSE_B in kept else 0)
    Progress(pytest.fail).note_win(b, 3)
    assert (stars(a), stars(b)) == (2, 3)


def test_stars_from_a_release_survive_for_a_level_that_was_never_kept(home, tmp_path):
    store_as_released(home)
    assert stars(only_id(folder_with(tmp_path, DICE))) == 2


def test_a_folder_named_like_a_built_in_chapter_has_its_own_stars(tmp_path):
    built_in = ENTRIES[0].id
    folder = folder_with(tmp_path, DICE, built_in)
    Progress(pytest.fail).note_win(built_in, 1)
    assert (only_id(folder), stars(only_id(folder))) == (built_in, 0)
    game = Driver.game(folder)
    game.click("continue")
    win_loaded_dice(game)
    assert (stars(built_in), stars(chapters_with_kept()[-1].entries[0].id)) == (1, 3)


def test_carried_progress_finds_its_levels_in_whatever_order_they_were_met():
    a, b = (load_assignment(course).ids[0] for course in (COURSE_A, COURSE_B))
    here, elsewhere = Progress(pytest.fail), Progress(pytest.fail, stored=False)
    here.note_win(a, 1)
    elsewhere.note_win(b, 3)
    elsewhere.note_win(a, 2)
    here.merge_player(*read_progress(parse_document(progress_text(here.name, elsewhere.profile), "file")))
    assert (stars(a), stars(b), len(here.profile.levels)) == (2, 3, 2)


def test_a_macs_zip_keeps_its_accents_and_the_stars_won_under_the_garbled_name(home):
    store_as_released(home, "U╠êbung-1/01")
    level_id = only_id(unpacked_if_zip(HAND_INS / "mac-accents.zip"))
    assert (level_id, stars(level_id)) == ("Übung-1/01", 2)


def test_accents_give_one_id_from_any_system(tmp_path):
    apart = unicodedata.normalize("NFD", "Übung")
    info, real = zipfile.ZipInfo("_bung/01.toml"), "Übung/01.toml".encode()
    info.extra = struct.pack("<HHBI", 0x7075, 5 + len(real), 1, zlib.crc32(b"_bung/01.toml")) + real
    in_dos_letters = zip_of({"_bung/01.toml": DICE}).replace(b"_bung", b"\x9abung")
    for content in (zip_of({f"{apart}/01.toml": DICE}), zip_of({info: DICE}), in_dos_letters):
        (tmp_path / "a.zip").write_bytes(content)
        assert only_id(unpacked_if_zip(tmp_path / "a.zip")) == "Übung/01"
    assert only_id(folder_with(tmp_path, DICE, f"{apart}/01")) == "Übung/01"


@pytest.mark.parametrize("name", ["week-1", "week-1 (1)", "week-1(12)", "week-1 - Copy (2)"])
def test_a_second_download_of_a_zip_gives_the_same_ids(tmp_path, name):
    (path := tmp_path / f"{name}.zip").write_bytes(zip_of({"01-first.toml": DICE}))
    assert only_id(unpacked_if_zip(path)) == ID


def test_stars_won_under_the_name_of_a_second_download_survive(home, tmp_path):
    store_as_released(home, "week-1 (1)/01-first")
    folder_with(home / "chapters", DICE, "week-1 (1)/01-first")
    assert stars(only_id(folder_with(tmp_path / "a", DICE))) == 2
    assert stars(only_id(folder_with(tmp_path / "b", edited(DICE, *NEW_TARGET), "week-1 (2)/01-first"))) == 0
