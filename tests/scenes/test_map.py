import shutil

import pytest

from driver import Driver
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Progress
from spin_arcade.campaign.report import load_report

ENTRIES = [entry for chapter in built_in_chapters() for entry in chapter.entries]


def on_map(won=()):
    for entry in won:
        Progress(pytest.fail).note_win(entry.id, 2)
    game = Driver.game()
    game.click("offer:yes")
    return game


def test_continue_opens_the_level_after_the_last_one_won():
    game = on_map(won=[ENTRIES[11]])
    game.click("continue")
    assert game.scene.entry.id == ENTRIES[12].id


def test_any_level_is_open_from_the_start():
    game = on_map()
    game.click("chapter:7")
    game.click(f"level:{ENTRIES[-1].number}")
    assert game.scene.entry.id == ENTRIES[-1].id


def test_each_player_has_a_report_of_their_own(home):
    game = on_map(won=ENTRIES[:2])
    game.click("report")
    game.click("player")
    game.click("players:new")
    game.type("Second")
    game.key("return")
    game.click("report")
    reports = map(load_report, (home / "documents").glob("*.toml"))
    assert {one.student: sum(line.stars for line in one.levels) for one in reports} == {
        "Player": 4,
        "Second": 0,
    }


def test_the_rule_book_holds_the_rules_won_and_runs_their_benches():
    won = [entry for entry in ENTRIES if entry.level.rule][1:]
    game = on_map(won)
    game.click("rules")
    game.wait(1)
    game.picture()
    found = game.app.overlays[-1].found
    assert [rule for rule, _ in found] == [entry.level.rule for entry in won]
    assert all(view.simulation.tally.fired for _, view in found)


def test_a_folder_opens_as_a_chapter_unless_it_has_no_level(tmp_path):
    game, folder = Driver.game(), tmp_path / "mine"
    folder.mkdir()
    game.drop(folder)
    assert "no level" in game.app.overlays[-1].text
    shutil.copy(ENTRIES[0].path, folder)
    game.drop(folder)
    assert game.has("level:1") and not game.has("level:2")
