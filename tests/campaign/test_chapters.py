from folders import TESTS
from spin_arcade.campaign.chapters import built_in_chapters, campaign_folders, load_chapter
from spin_arcade.cli.main import main

LISTED = [entry for chapter in built_in_chapters() for entry in chapter.entries]


def test_every_level_file_is_in_exactly_one_chapter():
    files = [path for folder in campaign_folders() for path in folder.glob("*.toml")]
    assert sorted(entry.path for entry in LISTED) == sorted(files)
    assert not [problem for chapter in built_in_chapters() for problem in chapter.problems]


def test_every_released_level_keeps_its_id():
    released = (TESTS / "cases" / "released-level-ids.txt").read_text("utf-8").split()
    assert len(released) == 67
    assert set(released) <= {entry.id for entry in LISTED}


def test_a_folder_of_the_campaign_comes_in_playing_order():
    folder = campaign_folders()[2]
    wanted = [entry.id for entry in LISTED if entry.path.parent == folder]
    assert [entry.id for entry in load_chapter(folder).entries] == wanted


def test_a_worksheet_named_by_folder_covers_that_folder_in_every_chapter(tmp_path):
    assert main(["worksheet", "5-magnets", "--out", str(tmp_path / "sheet.html")]) == 0
    sheet = (tmp_path / "sheet.html").read_text("utf-8")
    assert "5·1" in sheet and "6·1" in sheet
