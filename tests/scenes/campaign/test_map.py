import shutil

import pytest

from driver import Driver
from spin_arcade.campaign.chapters import built_in_chapters
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.marks.report import load_report
from spin_arcade.view.canvas import SMALL

ENTRIES = [entry for chapter in built_in_chapters() for entry in chapter.entries]


def on_map(won=()):
    for entry in won:
        Progress(pytest.fail).note_win(entry.id, 2)
    game = Driver.game()
    game.click("back")
    game.click("menu:campaign")
    return game


def test_continue_opens_the_level_after_the_last_one_won():
    game = on_map(won=[ENTRIES[11]])
    game.click("continue")
    assert game.scene.entry.id == ENTRIES[12].id


def test_start_opens_the_chapter_in_view():
    game = on_map()
    game.click("chapter:4")
    game.click("continue")
    assert game.scene.entry.id == built_in_chapters()[3].entries[0].id


def test_any_level_is_open_from_the_start():
    game = on_map()
    game.click(f"chapter:{len(built_in_chapters())}")
    game.click(f"level:{ENTRIES[-1].number}")
    assert game.scene.entry.id == ENTRIES[-1].id


def name_player(game, widget, name):
    game.click("player")
    game.click(widget)
    game.key("ctrl+a")
    game.type(name)
    game.key("return")


def test_continue_comes_back_to_a_skipped_level_last():
    Progress(pytest.fail).note_skip(ENTRIES[0].id)
    game = on_map()
    assert game.scene.up_next == ENTRIES[1]
    for entry in ENTRIES[1:]:
        game.scene.progress.note_win(entry.id, 1)
    assert game.scene.up_next == ENTRIES[0]


def test_escape_leaves_a_level_for_the_map_and_the_map_for_the_menu():
    game = on_map()
    game.click("continue")
    game.key("escape")
    assert game.has("chapter:1")
    game.key("escape")
    assert game.has("menu:campaign")


def test_a_renamed_player_keeps_their_place_through_a_switch_and_back():
    game = on_map(won=[ENTRIES[11]])
    name_player(game, "players:rename", "First")
    name_player(game, "players:new", "Second")
    assert game.has("level:1·1")
    name_player(game, "players:rename", "first")
    assert "already a player" in game.app.overlays[-1].problem
    game.key("escape")
    game.click("player")
    game.click("player:First")
    game.send()
    assert game.has(f"level:{ENTRIES[12].number}")
    assert Progress(pytest.fail).names == ["First", "Second"]


def test_each_player_saves_a_report_of_their_own_where_they_choose(home):
    game = on_map(won=ENTRIES[:2])
    (home / "documents" / "class").mkdir(parents=True)

    def hand_in(*name):
        game.click("report")
        for text in name:
            game.type(text)
            game.key("return")
        game.click("file:entry:class")
        game.click("file:accept")

    hand_in("First")
    name_player(game, "players:new", "Second")
    hand_in()
    reports = map(load_report, (home / "documents" / "class").glob("*.toml"))
    assert {one.student: sum(line.stars for line in one.levels) for one in reports} == {
        "First": 4,
        "Second": 0,
    }


def test_a_folder_of_levels_opens_from_the_map(home):
    folder = home / "documents" / "week-1"
    folder.mkdir(parents=True)
    shutil.copy(ENTRIES[3].path, folder)
    game = on_map()
    for widget in ("open", "file:entry:week-1", "file:folder"):
        game.click(widget)
    assert [chapter.folder for chapter in game.scene.chapters] == [folder]


def test_the_rule_book_holds_the_rules_won_and_runs_their_benches():
    won = [entry for entry in ENTRIES if entry.level.rule][1:]
    game = on_map(won)
    game.click("rules")
    game.wait(1)
    game.picture()
    found = game.app.overlays[-1].found
    assert [rule for rule, _ in found] == [entry.level.rule for entry in won]
    assert all(live.view.sight.tally.fired for _, live in found)


def test_with_reduced_motion_the_rule_book_shows_finished_runs():
    game = on_map(ENTRIES[:1])
    game.app.change_settings(reduced_motion=True)
    game.click("rules")
    game.wait(1)
    ((_, live),) = game.app.overlays[-1].found
    assert live.view.sight.tally.landed == 1000 and not live.view.busy


def test_a_folder_opens_as_a_chapter_unless_it_has_no_level(tmp_path):
    game, folder = Driver.game(), tmp_path / "mine"
    folder.mkdir()
    game.drop(folder)
    assert "no level" in game.app.overlays[-1].text
    shutil.copy(ENTRIES[0].path, folder)
    game.drop(folder)
    assert game.has("level:1") and not game.has("level:2")


def test_the_map_stays_on_a_chapter_that_is_being_played_again():
    first, second = built_in_chapters()[:2]
    game = on_map(first.entries)
    assert game.scene.chapter == second
    game.click("chapter:1")
    game.click(f"level:{first.entries[5].number}")
    game.wait(0.2)
    game.click("back")
    assert game.scene.chapter == first


def tab_to(game, widget):
    for _ in game.app.ui.hotspots:
        game.key("tab")
        if game.app.ui.focus == widget:
            return
    pytest.fail(f"Tab never reaches {widget}")


def test_enter_presses_the_focused_button_and_not_continue():
    game = on_map()
    tab_to(game, "chapter:3")
    game.key("return")
    assert game.scene.chapter == built_in_chapters()[2]
    tab_to(game, "player")
    game.key("return")
    assert game.has("player:Player")


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
@pytest.mark.parametrize("text_size", ["normal", "largest"])
def test_no_title_on_the_map_is_cut_short(size, text_size):
    game = on_map()
    game.resize(size)
    game.app.change_settings(text_size=text_size)
    for number, chapter in enumerate(built_in_chapters(), 1):
        game.click(f"chapter:{number}")
        game.send()
        for entry in chapter.entries:
            room = game.app.ui.where(f"level:{entry.number}").width
            assert game.app.ui.text_width(entry.level.title, SMALL, bold=True) <= room + 0.01, entry.id
