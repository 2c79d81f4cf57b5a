"""A teacher's levels that arrive in a zip or a link open, and are still there the next day."""

import shutil
import tempfile

import pytest

from campaign_levels import SAMPLES
from driver import Driver
from sharing import SITE, Witness
from spin_arcade.campaign import shelf
from spin_arcade.campaign.chapters import load_chapter
from spin_arcade.campaign.links import chapter_link, level_link
from spin_arcade.cli.main import main
from spin_arcade.files.folders import zipped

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
    assert "zip is damaged" in game.app.overlays[-1].text and not shelf.shelved()


def test_linked_levels_add_up_to_their_chapter(week):
    for path in week.iterdir():
        follow(level_link(path).at(SITE))
    assert ids(next_day("shelf:0")) == IDS


def test_a_link_whose_equals_sign_was_escaped_opens(week):
    assert ids(follow(chapter_link(load_chapter(week)).at(SITE).replace("=", "%3D"))) == IDS


def test_a_folder_on_the_disk_is_not_copied(week):
    assert ids(Driver.game(week)) == IDS and not shelf.shelved()


def test_a_chapter_is_removed_only_after_asking(week):
    follow(chapter_link(load_chapter(week)).at(SITE))
    game = next_day("shelf:0:remove")
    assert shelf.shelved()
    game.click("choice:Remove")
    assert not shelf.shelved()


def test_levels_that_cannot_be_kept_are_played_all_the_same(archive, monkeypatch):
    monkeypatch.setattr(shelf, "MOST_BYTES", 100)
    game = Driver.game(archive)
    assert ids(game) == IDS and "no more room" in str(game.notices) and not shelf.shelved()
