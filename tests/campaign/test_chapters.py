import json
import re
import shutil

import pytest

from campaign_levels import ENTRIES, entry
from driver import Driver
from folders import TESTS
from spin_arcade.campaign import chapter_file, level_ids
from spin_arcade.campaign.chapters import built_in_chapters, load_chapter
from spin_arcade.campaign.level_ids import campaign_folders
from spin_arcade.campaign.links import chapter_link, level_link
from spin_arcade.campaign.progress import Progress
from spin_arcade.campaign.shelf import chapters_with_kept
from spin_arcade.cli.main import main
from spin_arcade.files.links import Link
from spin_arcade.files.resources import LEVELS
from spin_arcade.scenes.opening import open_link
from spin_arcade.view import scenery

# The number on the map and the id of each level. An id was then the level's path too.
SECOND_RELEASE = [
    line.split() for line in (TESTS / "cases" / "second-release-levels.txt").read_text("utf-8").splitlines()
]
LISTING = 'title = "Week one"\ncolor = "pink"\nlevels = [{ file = "b.toml" }, { file = "a.toml" }]\n'


@pytest.fixture
def week(tmp_path):
    (folder := tmp_path / "week").mkdir()
    shutil.copy(entry("fire").path, folder / "a.toml")
    shutil.copy(entry("mind-the-gap").path, folder / "b.toml")
    (folder / "chapter.toml").write_text(LISTING, "utf-8")
    return folder


def follow(link):
    game = Driver.game()
    open_link(game.app, link.at("https://example.org/"))
    while not hasattr(game.scene, "chapter") and not hasattr(game.scene, "entry"):
        game.send()
    return game.scene


def test_every_level_file_is_in_exactly_one_chapter_and_is_named_for_its_title():
    files = [path for folder in campaign_folders() for path in folder.glob("*.toml")]
    assert sorted(one.path for one in ENTRIES) == sorted(path for path in files if path.stem != "chapter")
    assert not [problem for chapter in built_in_chapters() for problem in chapter.problems]
    for one in ENTRIES:
        assert one.path.stem.split("-") == re.findall(r"\w+", one.level.title.lower().replace("’", ""))
    for number, chapter in enumerate(built_in_chapters(), 1):
        assert chapter.folder.name == f"{number} {chapter.title.lower()}".replace(" ", "-")


def test_every_released_level_keeps_its_id():
    released = (TESTS / "cases" / "released-level-ids.txt").read_text("utf-8").split()
    assert (len(released), len(SECOND_RELEASE)) == (67, 142)
    assert {*released, *(level_id for _, level_id in SECOND_RELEASE)} <= {one.id for one in ENTRIES}


def test_a_folder_of_the_campaign_comes_in_playing_order():
    folder = campaign_folders()[2]
    wanted = [one.id for one in ENTRIES if one.path.parent == folder]
    assert [one.id for one in load_chapter(folder).entries] == wanted


def test_a_built_in_level_opened_by_its_file_or_its_link_has_its_id():
    path, level_id = LEVELS / "1-first-atoms" / "the-locked-door.toml", "2-turning/05-the-locked-door"
    Driver.game(path)
    assert Progress(pytest.fail).profile.last == level_id
    assert level_link(path) == Link("level", level_id)
    assert follow(level_link(path)).entry.path == path


def test_every_path_of_the_second_release_leads_to_its_level():
    for _, level_id in SECOND_RELEASE:
        assert level_ids.level_id_of(level_ids.after_the_move(LEVELS / f"{level_id}.toml")) == level_id


@pytest.mark.parametrize("command", ["check {0}", "run {0} --seed 1", "judge {0} {0}"])
def test_commands_take_a_level_at_its_former_path(command, capsys, monkeypatch):
    monkeypatch.chdir(LEVELS)
    assert main(command.format(LEVELS / "2-turning" / "loaded-dice.toml").split()) == 0
    wanted = capsys.readouterr().out
    assert main(command.format("2-turning/02-loaded-dice.toml").split()) == 0
    assert capsys.readouterr().out == wanted


def test_levels_takes_a_folder_at_its_former_path(capsys):
    assert main(["levels", str(LEVELS / "6-three-states"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)[0]["id"] == "6-three-states/01-a-third-way"


ADDED_TO_9 = ("the-least-doubt", "the-energy-gap", "the-tilted-magnet", "resonance")
FORMER_FOLDERS = sorted({level_id.partition("/")[0] for _, level_id in SECOND_RELEASE})


@pytest.mark.parametrize("name", [*"123456789", *FORMER_FOLDERS, str(LEVELS / "5-magnets")])
def test_a_worksheet_covers_what_it_did_in_the_second_release(name, tmp_path, monkeypatch):
    made = []
    monkeypatch.setattr("spin_arcade.cli.worksheet.save_pages", lambda *args: made.append(args) or args[1])
    monkeypatch.chdir(tmp_path)
    assert main(["worksheet", name]) == 0
    (chapter, path), name = made[0], name.removeprefix(str(LEVELS)).lstrip("/\\")
    wanted = [row for row in SECOND_RELEASE if row[0].startswith(f"{name}·") or row[1].startswith(f"{name}/")]
    if name in ("9", "7-the-full-theory"):
        wanted += [[f"9·{number}", f"7-the-full-theory/{stem}"] for number, stem in enumerate(ADDED_TO_9, 16)]
    # A level may move within its chapter, and is then listed under its present number.
    now = {one.id: [one.number, one.id] for one in ENTRIES}
    assert [now[level_id][0][0] for _, level_id in wanted] == [number[0] for number, _ in wanted]
    listed = [row for level_id, row in now.items() if level_id in dict(wanted).values()]
    assert [[one.number, one.id] for one in chapter.entries] == listed and len(listed) == len(wanted)
    assert path.name.startswith(f"{name}-")
    assert (chapter.folder / "worksheet.txt").exists() == (name in ("9", "7-the-full-theory"))


def test_a_worksheet_named_by_folder_covers_that_folder_in_every_chapter(tmp_path):
    assert main(["worksheet", "5-magnets", "--out", str(tmp_path / "sheet.html")]) == 0
    sheet = (tmp_path / "sheet.html").read_text("utf-8")
    assert "5·2" in sheet and "6·1" in sheet and "undo it, freeze it." in sheet


def test_a_chapter_file_may_name_every_colour_and_backdrop_that_can_be_drawn():
    assert (set(chapter_file.COLORS), set(chapter_file.BACKDROPS)) == (
        {*scenery.COLORS},
        {*scenery.BACKDROPS},
    )


def test_a_teachers_chapter_file_gives_the_title_and_order_wherever_the_chapter_goes(week):
    shutil.copy(entry("short-memory").path, week / "0-unlisted.toml")
    dropped = Driver.game(week / "chapter.toml").scene.chapter
    kept = chapters_with_kept()[-1]
    shutil.rmtree(kept.folder)
    for chapter in (dropped, kept, follow(chapter_link(dropped)).chapter):
        assert (chapter.title, chapter.color, chapter.problems) == ("Week one", "pink", ())
        assert [one.id for one in chapter.entries] == ["week/b", "week/a", "week/0-unlisted"]


@pytest.mark.parametrize("name", ["mine", "8-entangled-pairs"])
def test_a_copy_of_a_built_in_chapter_shares_no_stars_with_it(name, tmp_path, capsys):
    folder = shutil.copytree(LEVELS / "8-entangled-pairs", tmp_path / name)
    level_id = f"{'mine' if name == 'mine' else '8-entangled-pairs-copy'}/always-opposite"
    assert Driver.game(folder / "always-opposite.toml").scene.entry.id == level_id
    assert chapters_with_kept()[-1].entries[0].id == level_id
    assert follow(level_link(folder / "always-opposite.toml")).entry.id == level_id
    assert list(Progress(pytest.fail).profile.levels) == [level_id]


def test_a_level_that_is_called_chapter_is_still_a_level(week):
    shutil.copy(entry("fire").path, week / "chapter.toml")
    assert [one.id for one in load_chapter(week).entries] == ["week/a", "week/b", "week/chapter"]
    assert main(["check", str(week / "chapter.toml")]) == 0


def test_check_proves_the_levels_that_a_chapter_file_lists(week, capsys):
    assert main(["check", str(week / "chapter.toml")]) == 0
    output = capsys.readouterr()
    assert "3 of 3 files are sound" in output.out and not output.err


def test_check_warns_that_a_teachers_ids_are_not_used(week, capsys):
    (week / "chapter.toml").write_text(LISTING.replace('"a.toml"', '"a.toml", id = "1-first-atoms/01-fire"'))
    assert main(["check", str(week)]) == 0
    assert "those written here are not used" in capsys.readouterr().err
    assert load_chapter(week).entries[1].id == "week/a"


@pytest.mark.parametrize(
    ("old", "new", "complaint", "on_the_map"),
    [
        ("b.toml", "bb.toml", 'no level file "bb.toml". Did you mean "b.toml"', True),
        ("b.toml", "../week/b.toml", 'no level file "../week/b.toml"', True),
        ("b.toml", "chapter.toml", 'no level file "chapter.toml"', True),
        ("b.toml", "a.toml", '"a.toml" is listed twice', True),
        ('{ file = "b.toml" }, ', "", 'The level "b.toml" is not listed', False),
        (" }", ', id = "x" }', 'The id "x" is given to "b.toml" and "a.toml"', False),
        ("color", "colour", 'no setting "colour" here. Did you mean "color"', True),
        ("pink", "pnk", 'no color "pnk". Did you mean "pink"', True),
        ('file = "b', 'fiel = "b', 'no setting "fiel"', True),
        ('{ file = "b.toml" }', '"b.toml"', "Write each level of the list as", True),
        ("Week one", "W" * 61, "room for 60 characters", True),
        ("title", "format = 2\ntitle", "Update Spin Arcade", True),
        (LISTING, "", "The file is empty", True),
    ],
)
def test_a_faulty_chapter_file_is_explained_and_costs_no_level(week, capsys, old, new, complaint, on_the_map):
    (week / "chapter.toml").write_text(LISTING.replace(old, new), "utf-8")
    assert main(["check", str(week / "chapter.toml")]) == 2
    assert complaint in capsys.readouterr().err
    chapter = load_chapter(week)
    assert len(chapter.entries) == 2
    assert [complaint in problem for problem in chapter.problems] == ([True] if on_the_map else [])


@pytest.mark.parametrize("name", ["chapter (1).toml", "chapter.toml.txt"])
def test_a_misnamed_chapter_file_is_pointed_out(week, name, capsys):
    (week / "chapter.toml").rename(week / name)
    for command in (["levels", str(week)], ["check", str(week / name)]):
        assert main(command) == 2
        assert "only under the name chapter.toml" in capsys.readouterr().err


def test_a_chapter_file_is_not_taken_for_a_level(week, capsys):
    path = str(week / "chapter.toml")
    for command in (["run", path], ["judge", path, path], ["render", path, "--out", "unwritten.png"]):
        assert main(command) == 2
        assert "lists a chapter's levels" in capsys.readouterr().err


def test_check_wants_an_id_of_its_own_for_each_built_in_level(week, capsys, monkeypatch):
    monkeypatch.setattr("spin_arcade.campaign.chapter_check.campaign_folders", lambda: (week.resolve(),))
    (week / "chapter.toml").write_text(LISTING.replace('"a.toml"', '"a.toml", id = "1-first-atoms/01-fire"'))
    assert main(["check", str(week / "chapter.toml")]) == 2
    message = capsys.readouterr().err
    assert '"b.toml" needs an id' in message and 'is given to "fire.toml" and "a.toml"' in message
