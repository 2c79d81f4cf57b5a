"""Hand out on the desktop, and the package command, with a page that has the game's form but not its bulk."""

import html
import re
import zipfile
from xml.etree import ElementTree

import pytest

from campaign_levels import SAMPLES, entry
from driver import Driver
from folders import TESTS
from game_pages import STAND_IN_PAGE
from sharing import SITE, Witness
from spin_arcade.classroom.assignment import assignment_text, load_assignment, make_assignment
from spin_arcade.classroom.making.ready_sets import ready_sets
from spin_arcade.cli.main import main
from spin_arcade.files.resources import PRESETS
from spin_arcade.lecture.deck_file import built_in_decks
from spin_arcade.scenes.routes import screen_maker

WEEK = TESTS / "fixtures" / "assignment-1" / "assignment.toml"
WAYS = ("out:page", "out:package", "out:small-package", "out:link", "out:file", "out:code", "out:site")


@pytest.fixture(autouse=True)
def no_carried_page(monkeypatch):
    monkeypatch.setattr("spin_arcade.files.known_page.carried_page", lambda: None)


@pytest.fixture
def page(tmp_path):
    (path := tmp_path / "spin-arcade.html").write_bytes(STAND_IN_PAGE)
    return path


def clicks(game, *widgets):
    for widget in widgets:
        game.click(widget)
        game.send()


def enter(game, text):
    game.key("ctrl+a")
    game.type(str(text))
    game.key("return")
    game.send()


def handing_out_a_set():
    game = Driver.game()
    clicks(game, "back", "menu:teachers", "popup:assign")
    if not game.scene.work.chosen:
        clicks(game, "assign:set:5-interference")
    clicks(game, "assign:hand-out")
    return game


def ways(game):
    return [way.removeprefix("out:") for way in WAYS if game.has(way)]


def opened(page):
    """A game that has followed the link on which `page` opens."""
    link = re.search(rb'name="spin-arcade-link" content="(.*?)"', page)[1].decode()
    Witness().clipboard, game = html.unescape(link), Driver.game()
    game.key("ctrl+v")
    game.send()
    return game


def test_a_ready_made_set_shows_its_time_and_its_mark(words):
    game = handing_out_a_set()
    game.key("escape")
    game.picture()
    assert "roughly 30 minutes" in (text := " ".join(words)) and "The mark is out of 18" in text
    assert game.scene.work.assignment() == ready_sets()["5-interference"]
    assert all(len(one.entries) >= 5 and not one.problems for one in ready_sets().values())


def test_links_are_offered_once_there_is_a_site():
    desk, game = Witness(site=""), handing_out_a_set()
    assert ways(game) == ["page", "package", "file", "site"]
    clicks(game, "out:site")
    enter(game, SITE)
    assert ways(handing_out_a_set()) == ways(game) == ["page", "package", "small-package", "link", "file"]
    clicks(game, "out:link")
    assert desk.clipboard.startswith(f"{SITE}#assignment=1.")


def test_the_desktop_is_shown_the_page_once(page, tmp_path, monkeypatch):
    desk, game = Witness(), handing_out_a_set()
    desk.picked, shown = tmp_path / "week.html", []
    desk.open_outside = lambda path: shown.append(path) or True
    monkeypatch.setattr("platformdirs.user_downloads_path", lambda: tmp_path)
    clicks(game, "out:page", "choice:Find it…")
    enter(game, WEEK)
    assert "This is not spin-arcade.html" in game.app.overlays[-1].problem
    clicks(game, f"file:entry:{page.name}", "choice:Open the page")
    page.unlink()
    desk.picked = tmp_path / "week.zip"
    clicks(handing_out_a_set(), "out:package", "choice:Show the folder")
    assert shown == [tmp_path / "week.html", tmp_path]
    for made in (shown[0].read_bytes(), zipfile.ZipFile(desk.picked).read("index.html")):
        assert opened(made).scene.assignment == ready_sets()["5-interference"]


def test_a_folder_that_cannot_be_shown_is_named(tmp_path):
    Witness().picked = tmp_path / "week.toml"
    clicks(game := handing_out_a_set(), "out:file", "choice:Show the folder")
    assert f"could not open {tmp_path}" in game.notices


def test_a_chapters_zip_leaves_out_what_lies_beside_its_levels(tmp_path):
    (folder := tmp_path / "week").mkdir()
    (folder / "dice.toml").write_bytes((SAMPLES / "dial-build.toml").read_bytes())
    (folder / "week-key.html").write_text("The answers")
    Witness().picked = tmp_path / "week.zip"
    clicks(Driver.game(folder), "link", "link:all", "out:file")
    assert zipfile.ZipFile(tmp_path / "week.zip").namelist() == ["week/dice.toml"]


def test_a_lecture_never_shows_a_dialog_for_setting_up():
    Witness(site="")
    game = Driver.game(built_in_decks()[1])
    game.key("q")
    assert not game.app.overlays and not game.has("deck:qr")
    game.key("n")
    assert game.has("outline:print") and not game.has("outline:link") and not game.has("outline:hand-out")
    game = Driver.game()
    clicks(game, "back", "menu:lecture", "decks:1:notes", "outline:hand-out")
    assert ways(game) == ["page", "file", "site"]


def test_with_no_site_a_level_is_a_code_that_another_game_opens():
    desk, game = Witness(site=""), Driver.game()
    clicks(game, "back", "menu:campaign", "link", f"link:{entry('ask-twice').number}", "out:code")
    assert desk.clipboard == f"#level={entry('ask-twice').id}" and "code is copied" in game.notices
    game.key("ctrl+v")
    game.send()
    assert game.scene.entry == entry("ask-twice")


def test_a_link_that_was_not_copied_is_not_called_copied():
    Witness().copy = lambda text: None
    clicks(game := handing_out_a_set(), "out:link")
    assert "Nothing was copied" in game.notices and "link is copied" not in game.notices


def test_the_level_maker_is_under_teachers_and_leads_back_there():
    game = Driver.game()
    clicks(game, "back", "menu:teachers", "popup:make-level", "preset:02-two-roads")
    assert game.scene.desk.draft.bench.title == "Two roads"
    clicks(game, "back")
    assert game.has("menu:teachers")


@pytest.mark.parametrize(
    ("source", "route"),
    [
        (WEEK, "assignment"),
        (built_in_decks()[0], "deck"),
        (PRESETS / "02-two-roads.toml", "lab"),
        (SAMPLES, "campaign"),
    ],
    ids=str,
)
def test_the_command_writes_a_page_that_opens_on_its_file(source, route, page, tmp_path):
    out = tmp_path / "x.html"
    assert main(["package", str(source), "--out", str(out), "--page", str(page)]) == 0
    scene = opened(out.read_bytes()).scene
    assert type(scene) is screen_maker(route)
    assert route != "lab" or scene.bench.experiment.title == "Two roads"
    assert route != "assignment" or scene.assignment == load_assignment(WEEK)


@pytest.mark.parametrize("small", [False, True])
def test_a_package_has_its_manifest_at_the_root_and_its_title_stays_text(small, page, tmp_path):
    title, out = '</title><script>"&', tmp_path / "x.zip"
    (week := tmp_path / "week.toml").write_text(assignment_text(make_assignment(title, "", [entry("fire")])))
    source = ["--site", SITE] if small else ["--page", str(page)]
    assert main(["package", str(week), "--out", str(out), *source]) == 0
    package = zipfile.ZipFile(out)
    manifest = ElementTree.fromstring(text := package.read("imsmanifest.xml"))
    assert [one.text for one in manifest.iterfind(".//{*}title")] == [title] * 2
    assert manifest.findtext(".//{*}schemaversion") == "1.2" and b"mastery" not in text
    start = package.read(manifest.find(".//{*}resource").get("href"))
    assert title.encode() not in start
    assert (f'src="{SITE}#scorm=1.'.encode() in start and out.stat().st_size < 5000) == small


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("WEEK --out x.html", "carries no page"),
        ("WEEK --out x.pdf --page PAGE", "End the name with .html"),
        ("WEEK --out x.html --page WEEK", "This is not spin-arcade.html"),
        ("WEEK --out x.html --page gone.html", "gone.html: No such file"),
        ("WEEK --out PAGE --page PAGE", "another name"),
        ("--out x.zip --page PAGE", "needs an assignment"),
        (f"WEEK --out x.html --site {SITE}", "must end with .zip"),
    ],
)
def test_the_command_names_what_is_wrong(words, cause, page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["package", *({"WEEK": str(WEEK), "PAGE": str(page)}.get(w, w) for w in words.split())]) == 2
    assert cause in capsys.readouterr().err and not list(tmp_path.glob("x.*"))
