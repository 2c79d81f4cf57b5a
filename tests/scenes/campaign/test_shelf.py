"""A teacher's levels that arrive in a folder, a zip or a link open, and are still there the next day."""

import shutil
import tempfile

import pytest

from campaign_levels import ENTRIES, SAMPLES, win_loaded_dice
from downloads import zipped
from driver import Driver
from sharing import SITE, Witness
from spin_arcade.campaign import shelf
from spin_arcade.campaign.chapters import built_in_chapters, load_chapter
from spin_arcade.campaign.links import chapter_link, level_link
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.marks.report import load_report
from spin_arcade.cli.main import main

IDS = ["Week 3/dial-build", "Week 3/hidden-magnet"]


@pytest.fixture
def week(tmp_path, monkeypatch):
    for name in ("passing", "Week 3"):
        (tmp_path / name).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "passing"))
    for name in ("dial-build", "hidden-magnet"):
        shutil.copy(SAMPLES / f"{name}.toml", tmp_path / "Week 3")
    return tmp_path / "Week 3"


@pytest.fixture
def archive(week):
    (path := week.with_name("homework (1).zip")).write_bytes(zipped(week))
    return path


def follow(address):
    Witness().clipboard = address
    game = Driver.game()
    game.key("ctrl+v")
    game.send()
    return game


def next_day(*targets):
    game = Driver.game()
    game.app.go("campaign")
    game.send()
    for target in ("open", *targets):
        game.click(target)
    return game


def ids(game):
    return [entry.id for entry in game.scene.chapter.entries]


def test_a_zip_opens_under_its_folders_name_and_is_kept(archive):
    game = Driver.game()
    game.drop(archive)
    assert ids(game) == IDS and "are kept" in str(game.notices)
    archive.unlink()
    assert ids(next_day("shelf:0")) == IDS


def test_the_picker_and_the_command_line_take_a_zip(archive, monkeypatch):
    game = next_day()
    game.type(str(archive.parent))
    game.key("return")
    game.click(f"file:entry:{archive.name}")
    assert ids(game) == IDS
    opened = []
    monkeypatch.setattr("spin_arcade.cli.play.play", lambda app, arguments: opened.append(app) or 0)
    assert main([str(archive)]) == 0 and ids(opened[0]) == IDS


def test_a_damaged_zip_is_explained(archive):
    archive.write_bytes(archive.read_bytes()[:90])
    game = Driver.game()
    game.drop(archive)
    assert "zip is damaged" in game.app.overlays[-1].text and not shelf.kept_chapter_folders()


def test_linked_levels_add_up_to_their_chapter(week):
    for path in week.iterdir():
        follow(level_link(path).at(SITE))
    assert ids(next_day("shelf:0")) == IDS


def test_a_link_whose_equals_sign_was_escaped_opens(week):
    assert ids(follow(chapter_link(load_chapter(week)).at(SITE).replace("=", "%3D"))) == IDS


@pytest.mark.parametrize("opened", ["", "dial-build.toml"])
def test_a_folder_stays_on_the_map_and_in_the_report_when_its_drive_is_gone(week, home, opened):
    game = Driver.player(week / opened)
    if not opened:
        game.click("continue")
    win_loaded_dice(game)
    shutil.rmtree(week)
    game = Driver.player()
    assert ids(game) == IDS and game.scene.chapters[:-1] == built_in_chapters()
    game.click("report")
    game.type("First")
    game.key("return")
    game.click("file:accept")
    (report,) = map(load_report, (home / "documents").glob("*.toml"))
    assert [(line.id, line.title) for line in report.levels if line.stars] == [(IDS[0], "Loaded dice")]
    game.click("continue")
    assert game.scene.entry.id == IDS[1]
    game.click("back")
    assert ids(game) == IDS and game.has("chapter:1")


def test_the_map_opens_on_a_kept_chapter_that_has_just_been_finished(week):
    game = Driver.game(week)
    for level_id in IDS:
        game.scene.progress.note_win(level_id, 3)
    game.click("back")
    game.click("menu:campaign")
    assert ids(game) == IDS and game.has("chapter:1")


def test_a_drive_can_be_taken_out_in_the_middle_of_play(week):
    game = Driver.game(week)
    shutil.rmtree(week)
    game.click("level:2")
    assert game.scene.entry.id == IDS[1]
    game.click("back")
    assert ids(game) == IDS


def test_a_folders_report_covers_the_campaign_levels_played_too(week, home):
    Progress(pytest.fail).note_win(ENTRIES[0].id, 2)
    game = Driver.game(week)
    game.click("report")
    game.type("First")
    game.key("return")
    game.click("file:accept")
    (report,) = map(load_report, (home / "documents").glob("*.toml"))
    assert {line.id: line.stars for line in report.levels} == {IDS[0]: 0, IDS[1]: 0, ENTRIES[0].id: 2}
    assert report.levels[-1].title == ENTRIES[0].level.title


def test_the_campaigns_own_levels_are_not_copied():
    Driver.game(ENTRIES[0].path).drop(ENTRIES[0].path.parent)
    assert not shelf.kept_chapter_folders()


def test_a_chapter_is_removed_only_after_asking(week):
    follow(chapter_link(load_chapter(week)).at(SITE))
    game = next_day("shelf:0:remove")
    assert shelf.kept_chapter_folders()
    game.click("choice:Remove")
    assert not shelf.kept_chapter_folders()


def test_levels_that_cannot_be_kept_are_played_all_the_same(archive, monkeypatch):
    monkeypatch.setattr(shelf, "MOST_BYTES", 100)
    game = Driver.game(archive)
    assert ids(game) == IDS and "no more room" in str(game.notices) and not shelf.kept_chapter_folders()
