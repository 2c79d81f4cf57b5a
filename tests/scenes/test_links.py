"""Links, made in one game and pasted into another."""

import shutil
import tempfile
import tomllib
from dataclasses import replace

import numpy as np
import pygame
import pytest
import zxingcpp

from benches import random_bench
from campaign_levels import ENTRIES, SAMPLES
from driver import Driver, screen
from folders import TESTS
from sharing import SITE, Witness
from spin_arcade.campaign.links import read_solution, solution_link
from spin_arcade.campaign.progress import Progress
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import with_state_sealed
from spin_arcade.files.links import find_link, pack, unpack
from spin_arcade.files.parcels import experiment_link
from spin_arcade.files.presets import INTERFEROMETER, preset, preset_names
from spin_arcade.layout.arrange import placed
from spin_arcade.lecture.deck_file import built_in_decks, load_deck, save_deck
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.level_file import load_level, save_level
from spin_arcade.level.play.attempt import Attempt, Bookmark
from spin_arcade.scenes.exhibit.app import ExhibitApp
from spin_arcade.scenes.exhibit.challenges import STORY
from spin_arcade.scenes.routes import screen_maker
from spin_arcade.view.bench.parts import Part
from spin_arcade.view.qr_code import qr_code

ROADS = preset(INTERFEROMETER).experiment
ROADS_LINK = experiment_link(ROADS).at(SITE)
LEVEL = (SAMPLES / "dial-build.toml").read_text("utf-8")
PUZZLES = [entry for entry in ENTRIES if entry.level.puzzle]


@pytest.fixture
def desk(tmp_path, monkeypatch):
    (tmp_path / "passing").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "passing"))
    return Witness()


def pasted(desk, link=None, game=None):
    game = game or Driver.game()
    desk.clipboard = link or desk.clipboard
    game.key("ctrl+v")
    game.send()
    return game


def refusal(desk, link):
    game = pasted(desk, link)
    assert type(game.scene) is screen_maker("lab") and game.app.overlays[-1].title.endswith(
        "cannot be opened"
    )
    return game.app.overlays[-1].text


def scanned(game):
    game.settle()
    pixels = np.ascontiguousarray(pygame.surfarray.array3d(game.picture()).transpose(1, 0, 2))
    (code,) = zxingcpp.read_barcodes(pixels)
    return code


def copy_from_lab(game):
    game.click("file")
    game.click("popup:hand-out")
    game.click("out:link")


@pytest.mark.parametrize("mode", ["menu", "rush", "campaign", "lecture", "deck-maker"])
def test_a_link_opens_a_mode(desk, mode):
    assert type(pasted(desk, f"{SITE}#{mode}").scene) is screen_maker(mode)


def test_the_map_links_to_a_level_by_name(desk):
    game = pasted(desk, "#campaign")
    game.click("link")
    game.click(f"link:{ENTRIES[2].number}")
    game.click("out:link")
    assert desk.clipboard == f"{SITE}#level={ENTRIES[2].id}"
    assert pasted(desk).scene.entry == ENTRIES[2]


def test_an_edited_experiment_arrives_whole_and_its_text_stays_text(desk):
    game = Driver.game()
    game.scene.open_bench(replace(ROADS, title='<script>"#&%41 θ 量子'))
    game.click("watch")
    copy_from_lab(game)
    assert desk.clipboard.isascii() and len(desk.clipboard) < 400 and "<" not in desk.clipboard
    assert pasted(desk).bench.history.current == game.bench.history.current


def test_a_link_of_version_1_still_opens(desk):
    link = (
        "#bench=1.104.ImF-7WPAFpreqQUlCkAJhfT8_JSBD1t4qBQX5GSWIMKlKDUrNbkkNQUljEFK8BlWCTMsJ7EYySwID2EOiE-"
        "NmIK5EUvsoEUnHnmcEQwA"
    )
    assert pasted(desk, link).bench.experiment.title == "Kept for good"


def test_a_sealed_unknown_travels_sealed(desk):
    game = Driver.game()
    game.scene.open_bench(with_state_sealed(ROADS.with_settings(ROADS.gun_name, state="y-")))
    copy_from_lab(game)
    assert "y-" not in unpack(find_link(desk.clipboard))[""]
    assert pasted(desk).bench.history.current.gun.state.state == "y-"


def test_the_desktop_asks_once_for_the_site(desk):
    desk.site = ""
    game = Driver.game()
    for widget in ("file", "popup:hand-out", "out:site"):
        game.click(widget)
    game.type("example.org")
    game.key("return")
    assert "whole address" in game.app.overlays[-1].problem and not desk.clipboard
    game.key("ctrl+a")
    game.type(f"{SITE}#rush")
    game.key("return")
    game.click("out:link")
    assert desk.clipboard.startswith(f"{SITE}#bench=1.") and not game.app.overlays
    desk.clipboard = ""
    copy_from_lab(Driver.game())
    assert desk.clipboard.startswith(SITE)


def test_the_command_line_and_the_menu_open_links(desk, monkeypatch):
    apps = []
    monkeypatch.setattr(desk, "run", apps.append)
    monkeypatch.setattr(desk, "open_window", lambda *wishes: screen())
    assert main([ROADS_LINK, "--site", SITE]) == 0
    assert (apps[0].scene.bench.experiment.title, apps[0].settings.site) == (ROADS.title, SITE)
    game, desk.clipboard = Driver.game(), f"<{ROADS_LINK[:70]}\r\n {ROADS_LINK[70:]}>"
    game.click("file")
    game.click("popup:paste-link")
    assert game.bench.experiment.title == ROADS.title


@pytest.mark.parametrize("link", (TESTS / "cases" / "rewritten-links.txt").read_text("utf-8").split())
def test_a_link_that_a_mail_program_rewrote_opens_its_assignment(desk, link):
    assert pasted(desk, link).scene.assignment.title == "Week 1"


def test_unsaved_work_is_asked_about(desk):
    game = Driver.game()
    game.click(Part("first", "letter"))
    mine = game.bench.history.current
    pasted(desk, ROADS_LINK, game).click("choice:Cancel")
    assert game.bench.history.current is mine
    pasted(desk, ROADS_LINK, game).click("choice:Don't save")
    assert game.bench.experiment.title == ROADS.title


def test_an_unsaved_level_is_asked_about(desk):
    game = Driver.game()
    game.click("file")
    game.click("popup:make-level")
    maker = game.scene
    maker.desk.edit(debrief="Mine")
    pasted(desk, "#rush", game)
    assert game.scene is maker and game.app.overlays[-1].awaits_answer


def test_parts_copied_after_a_link_are_what_is_pasted(desk):
    game, desk.clipboard = Driver.game(), ROADS_LINK
    count = len(game.bench.experiment.devices)
    game.bench.selection = "first"
    game.key("ctrl+c", "ctrl+v")
    assert len(game.bench.experiment.devices) == count + 1 and not game.app.overlays


def won(entry):
    index = entry.level.last_build
    game = Driver.game(entry.path)
    game.bench.edit("add", lambda old: placed(apply_changes(old, entry.level.steps[index].solution)))
    ship(game)
    return game


def ship(game):
    game.settle()
    for _ in range(2):
        if not game.scene.attempt.won:
            game.click("submit")
    game.wait(2)
    assert game.scene.attempt.won


@pytest.mark.parametrize("own", [False, True])
def test_a_solution_opens_on_its_level_and_earns_nothing(desk, home, tmp_path, own):
    entry = next(one for one in PUZZLES if len(one.level.steps) == 1 and not one.level.look_inside)
    if own:
        entry = replace(entry, path=tmp_path / "week" / "mine.toml")
        save_level(entry.level, entry.path, sealed=True)
    author = won(entry)
    author.click("link")
    shutil.rmtree(home)
    game = pasted(desk)
    assert game.scene.attempt.bench == author.scene.attempt.bench and "no stars" in game.notices
    ship(game)
    game.click("back")
    assert not Progress(print).profile.levels


def test_every_puzzles_solution_travels_as_the_players_changes_alone():
    for entry in PUZZLES:
        index = entry.level.last_build
        solution = entry.level.steps[index].solution
        attempt = Attempt(entry.level, 1, Bookmark(index, solution))
        parcel = unpack(solution_link(entry, attempt))
        assert read_solution(parcel).machine == apply_changes(entry.level.start(index), solution), entry.id
        for name, settings in tomllib.loads(parcel[""])["changes"].items():
            if name in attempt.start.devices:
                assert settings.keys() <= solution[name].keys(), entry.id


def test_a_machine_for_a_drawn_secret_is_not_a_solution(desk):
    entry = next(one for one in ENTRIES if one.id.endswith("sabotage"))
    text = f'level = "{entry.id}"\nstep = {len(entry.level.steps)}\n[changes]'
    assert "does not fit" in refusal(desk, pack("solution", {"": text}).at(SITE))


def test_a_solution_that_cheats_is_refused(desk):
    entry = PUZZLES[0]
    text = f'level = "{entry.id}"\nstep = {entry.level.last_build + 1}\n[changes.gun]\nstate = "y-"'
    assert "breaks the level's rules" in refusal(desk, pack("solution", {"": text}).at(SITE))


def test_a_chapter_carries_its_sealed_levels_and_nothing_else(desk, tmp_path):
    folder = tmp_path / "Week 3 θ"
    for name in ("hidden-magnet", "dial-build"):
        save_level(load_level(SAMPLES / f"{name}.toml"), folder / f"{name}.toml", sealed=True)
    (folder / "about.txt").write_text("For Tuesday")
    (folder / "marks.txt").write_text("Private")
    teacher = Driver.game(folder)
    teacher.click("link")
    teacher.click("link:all")
    teacher.click("out:link")
    files = [path for path in folder.iterdir() if path.name != "marks.txt"]
    assert unpack(find_link(desk.clipboard)) == {
        f"{folder.name}/{f.name}": f.read_text("utf-8") for f in files
    }
    ours, theirs = pasted(desk).scene.chapter, teacher.scene.chapter
    assert [(e.id, e.level) for e in ours.entries] == [(e.id, e.level) for e in theirs.entries]
    assert ours.about == "For Tuesday"
    teacher.click("link")
    teacher.click("link:2")
    teacher.click("out:link")
    assert pasted(desk).scene.entry.id == "Week 3 θ/hidden-magnet"


@pytest.mark.parametrize("title, kind", [("", "#deck=1-ten-minutes"), ("My own", "#own-deck=")])
def test_a_deck_travels_by_name_or_whole(desk, tmp_path, title, kind):
    deck = load_deck(built_in_decks()[0])
    save_deck(deck := replace(deck, title=title or deck.title), tmp_path / "deck.toml")
    game = Driver.game(tmp_path / "deck.toml")
    game.key("n")
    game.click("outline:link")
    assert kind in desk.clipboard and pasted(desk).scene.deck == deck


def test_a_linked_deck_cannot_read_a_file(desk, tmp_path):
    path = shutil.copy(SAMPLES / "dial-build.toml", tmp_path)
    assert "cannot name a file" in refusal(
        desk, pack("own-deck", {"": f"[[steps]]\nbench = '{path}'"}).at(SITE)
    )


@pytest.mark.parametrize(
    "name",
    ["../a.toml", "/a.toml", "a/../../b.toml", "a/..\\b.toml", "C:/a.toml", "a/con.toml", "a/b.py", "b.toml"],
)
def test_a_name_cannot_leave_its_folder(desk, tmp_path, name):
    assert "cannot hold a file called" in refusal(desk, pack("chapter", {name: LEVEL}).at(SITE))
    assert not list((tmp_path / "passing").iterdir())


@pytest.mark.parametrize(
    "link, cause",
    [
        (ROADS_LINK[:-1], "cut off"),
        (ROADS_LINK[:-40] + "…", "cut off"),
        (f"{SITE}#bench=1.2", "cut off"),
        (ROADS_LINK[:-20] + ROADS_LINK[-20:].swapcase(), "damaged"),
        (ROADS_LINK.replace("#bench", "#chapter"), "damaged"),
        (ROADS_LINK.replace("=1.", "=2."), "newer"),
        ("#homework=1", "no link of the kind"),
        ("#level=../decks/1-ten-minutes", "no level"),
        ("#deck=../campaign/1", "no deck"),
        (pack("bench", {"": "a = " + "[" * 50_000}).at(SITE), "deep"),
        (pack("bench", {"": '[devices.a]\nkind = "laser"'}).at(SITE), "line 2"),
        (pack("own-level", {"a/b.toml": "title = 1"}).at(SITE), "b.toml"),
    ],
    ids=range(12),
)
def test_a_wrong_link_names_its_cause(desk, link, cause):
    assert cause in refusal(desk, link)


def test_a_small_link_cannot_unpack_to_a_huge_file(desk, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("spin_arcade.files.links.MAX_BYTES", 10**8)
        link = pack("bench", {"": "θ" * 5_000_000}).at(SITE)
    assert len(link) < 20_000 and "limit of 1 MB" in refusal(desk, link)


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)])
def test_a_hall_can_scan_the_presenters_experiment(desk, size):
    game = Driver.game(built_in_decks()[1], size)
    game.key("w", "q")
    code = scanned(game)
    assert code.position.bottom_left.y - code.position.top_left.y > 0.7 * size[1]
    assert pasted(desk, code.text).bench.history.current == game.scene.stage.active.bench.history.current
    game.key("page down")
    assert not game.app.overlays and not game.scene.stage.concluded


def test_every_ready_made_experiment_fits_a_code():
    steps = [step for path in built_in_decks() for step in load_deck(path).slides]
    experiments = [preset(name).experiment for name in preset_names()] + [b for s in steps for b in s.benches]
    assert max(qr_code(experiment_link(one).at(SITE)).width for one in experiments) <= 89


def test_an_experiment_too_large_for_a_code_offers_its_link(desk):
    game = Driver.game(built_in_decks()[1])
    game.scene.stage.active.bench.open(random_bench(1, size=60))
    game.key("q")
    assert "too large for a QR code" in game.app.overlays[-1].text
    game.click("choice:Copy link")
    assert "#bench=" in desk.clipboard


def test_the_exhibit_offers_a_code_only_with_a_site_and_opens_no_links(desk):
    game = Driver(ExhibitApp(screen(), load_deck(STORY)))
    game.app.go("free-play")
    scene = pasted(desk, "#rush", game).scene
    game.click("qr")
    assert scanned(game).text == experiment_link(scene.bench.history.current).at(SITE)
    game.click((500, 400))
    desk.site = ""
    game.send()
    assert game.scene is scene and not game.app.overlays and not game.has("qr")
