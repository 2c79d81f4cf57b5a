"""Making levels and then playing them, by input events."""

import math
import shutil
import tomllib

import pygame
import pytest
from pygame.event import Event

from driver import Driver
from folders import TESTS
from spin_arcade.classroom.making.checks import review_draft
from spin_arcade.cli.main import main
from spin_arcade.files.resources import LEVELS
from spin_arcade.level.level_file import load_level
from spin_arcade.scenes.bench.gun_swap import with_pair_gun
from spin_arcade.scenes.campaign.map import MapScene
from spin_arcade.scenes.lab.scene import LabScene
from spin_arcade.scenes.maker.scene import MakerScene
from spin_arcade.view.bench.parts import Part

FIXTURES = TESTS / "fixtures" / "format-1"


def maker(preset="06-tilted-analyzer"):
    game = Driver.game(LEVELS / "presets" / f"{preset}.toml")
    game.click("file")
    game.click("popup:make-level")
    game.settle()
    return game


def press(game, *targets):
    for target in targets:
        game.click(target)
        game.wait(0.15)
        finish_checking(game)


def finish_checking(game):
    while isinstance(game.scene, MakerScene) and game.scene.examining:
        game.send()


def fill(game, field, text):
    game.click(field)
    game.key("ctrl+a")
    game.type(text)
    game.key("return")


def set_number(game, device, key, value):
    game.settle()
    game.click(Part(device, key))
    game.settle()
    fill(game, f"inspector:{key}", str(value))


def save(game, home):
    """From a won trial to the saved file, which must pass the check."""
    assert game.scene.attempt.won
    press(game, "back", "save", "file:accept")
    path = max((home / "documents" / "My levels").iterdir())
    assert main(["check", str(path)]) == 0
    return path


def bet(game, **shares):
    for name, share in shares.items():
        rect = game.app.ui.hotspots[f"bar:{name}"].rect
        game.click((rect.left + 10 + share * (rect.width - 20), rect.centery))
    game.click("submit")
    game.wait(3)


def test_a_build_level_is_made_then_played_from_its_chapter(home):
    game = maker()
    press(game, "goal:build")
    assert "meets this target already" in game.scene.desk.goal_problem
    fill(game, "target:top", "25")
    press(game, "through:tilted", "next", "role:tilted:open", "role:gun:hidden", "next")
    fill(game, "title", "A quarter")
    fill(game, "hint:0", "Keep turning.")
    fill(game, "hint:1", "Try twice as far.")
    fill(game, "debrief", "Further round, fewer go up.")
    press(game, "next")
    assert not game.has("save")
    press(game, "try")
    set_number(game, "tilted", "angle", 120)
    press(game, "submit")
    path = save(game, home)

    assert path.name == "01-a-quarter.toml"
    glance = tomllib.loads(path.read_text("utf-8"))
    assert list(glance["level"]) == ["sealed"]
    assert glance["devices"]["gun"]["state"] == "random"
    assert glance["devices"]["tilted"]["angle"] == 60

    press(game, "open-chapter")
    assert isinstance(game.scene, MapScene)
    press(game, "continue")
    attempt = game.scene.attempt
    assert "25% to Top" in attempt.step.brief
    assert attempt.step.hints == ("Keep turning.", "Try twice as far.")
    assert attempt.level.debrief == "Further round, fewer go up."
    assert game.bench.view.sight.known.secrets.hidden == {"gun"}
    assert not game.bench.permissions.may_wire("tilted", "up")
    set_number(game, "tilted", "angle", 240)
    press(game, "submit")
    assert (attempt.won, attempt.stars) == (True, 3)


def test_the_parts_that_the_teacher_used_set_the_stars(home):
    game = maker()
    press(game, "goal:build")
    fill(game, "target:top", "50")
    press(game, "next")
    assert "can change nothing" in game.scene.desk.rules_problem
    press(game, "parts:analyzer:more", "parts:analyzer:more", "page:finish", "try")
    game.settle()
    line = game.bench.view.line_of(game.bench.experiment.wires[0])
    game.drag("tray:analyzer", tuple(line[len(line) // 2]))
    added = game.bench.selection
    game.settle()
    press(game, "inspector:axis:z")
    game.settle()
    game.drag(Part(added, "exit", "down"), Part("top"))
    game.settle()
    game.drag(Part(added, "exit", "up"), Part("bottom"))
    press(game, "submit", "submit")
    level = load_level(save(game, home))
    assert (level.allow.parts, level.stars.parts) == ({"analyzer": 2}, 1)


def test_a_prediction_and_a_reading_make_one_chapter(home):
    game = maker()
    press(game, "next", "next", "try")
    bet(game, top=0.75)
    assert load_level(save(game, home)).answers() == ["Top 75%, Bottom 25%."]

    press(
        game, "another", "goal:measure", "counter:bottom", "next", "role:tilted:hidden", "page:finish", "try"
    )
    fill(game, "entry:0:0", "26%")
    path = save(game, home)
    assert path.name.startswith("02-")
    press(game, "worksheet", "file:accept")
    assert "Top 75%, Bottom 25%." in (home / "documents" / "my-levels-worksheet-key.html").read_text("utf-8")
    game.drop(path.parent)
    assert [entry.level.goal for entry in game.scene.chapter.entries] == ["predict", "measure"]


def test_a_secret_angle_is_found_from_the_counts(home):
    game = maker()
    press(game, "goal:identify", "page:finish", "try")
    game.settle()
    press(game, "do1000")
    angle = 2 * math.degrees(math.acos(math.sqrt(game.bench.simulation.tally.counts["top"] / 1000)))
    fill(game, "dial:number", str(round(angle)))
    press(game, "submit")
    path = save(game, home)
    assert tomllib.loads(path.read_text("utf-8"))["devices"]["tilted"]["axis"] == "x"
    assert load_level(path).steps[0].secret == "tilted.angle"


def test_a_secret_that_cannot_be_found_is_named_before_the_trial():
    game = maker("01-one-analyzer")
    press(game, "goal:identify", "secret", "secret:gun.state", "next", "role:first:locked", "page:finish")
    assert "“Y-up” and “Y-down” give the same counts" in game.scene.desk.finding.text
    press(game, "page:rules", "role:first:open", "page:finish")
    assert game.scene.desk.fair


def test_the_window_works_during_a_check_and_an_outdated_finding_is_dropped(monkeypatch):
    let_go = []

    def slow_review(draft):
        while not let_go:
            yield
        return (yield from review_draft(draft))

    monkeypatch.setattr("spin_arcade.scenes.maker.desk.review_draft", slow_review)
    game = maker("01-one-analyzer")
    press(game, "goal:identify")
    game.click("page:finish")
    game.picture()
    assert game.scene.examining
    press(game, "page:rules", "role:first:locked")
    let_go.append(True)
    press(game, "page:finish")
    assert "give the same counts" in game.scene.desk.finding.text


def test_a_saved_level_turned_into_another_kind_gets_its_own_file(home):
    game = maker()
    press(game, "page:finish", "try")
    bet(game, top=0.75)
    first = save(game, home)
    press(game, "page:goal", "goal:measure", "page:finish", "try")
    fill(game, "entry:0:0", "75%")
    second = save(game, home)
    assert [load_level(path).goal for path in (first, second)] == ["predict", "measure"]


def test_a_teachers_own_counters_are_lettered_and_listed_from_the_top_down(home):
    game = Driver.game(LEVELS / "presets" / "06-tilted-analyzer.toml")
    game.settle()
    game.drag("tray:counter", game.point(Part("tilted")) - (0, 200))
    press(game, "file", "popup:make-level", "page:finish", "try")
    bet(game, top=0.75, bottom=0.25)
    level = load_level(save(game, home))
    assert level.answers() == ["Counter A 0%, Counter B 75%, Counter C 25%."]


def test_new_words_keep_the_solution_and_a_new_bench_does_not():
    game = maker()
    press(game, "page:finish", "try")
    bet(game, top=0.75)
    press(game, "back", "page:words")
    fill(
        game,
        "brief",
        "A long task that wraps over several lines of its box, so that the caret has to follow.",
    )
    game.key("home", "down")
    game.type("|")
    brief = game.scene.desk.draft.brief
    assert 20 < brief.index("|") < 50
    assert " |" in brief
    press(game, "page:finish")
    assert game.has("save")
    set_number(game, "tilted", "angle", 90)
    game.wait(0.2)
    assert not game.has("save")


@pytest.mark.parametrize("way_out", ["back", "quit", "quit in the trial"])
def test_a_half_made_level_waits_for_the_next_visit(way_out):
    game = maker()
    press(game, "goal:build", "bound:top:at least", "next", "role:tilted:open", "next")
    fill(game, "title", "Half made")
    press(game, "page:goal")
    fill(game, "target:top", "90")
    draft = game.scene.desk.draft
    if way_out == "quit in the trial":
        press(game, "page:finish", "try")
    game.click("back") if way_out == "back" else game.send(Event(pygame.QUIT))
    assert game.app.running
    game.click("choice:Keep the draft")
    assert isinstance(game.scene, LabScene) if way_out == "back" else not game.app.running

    game = maker("03-magnet")
    assert "Half made" in game.notices
    press(game, "drafts", "draft:0")
    assert game.scene.desk.draft == draft
    assert game.bench.experiment == draft.bench


def test_a_discarded_draft_is_gone_and_an_untouched_one_asks_nothing():
    game = maker()
    press(game, "goal:build", "back", "choice:Discard")
    game = maker()
    assert not game.has("drafts")
    press(game, "page:rules", "page:words", "page:finish", "back")
    assert isinstance(game.scene, LabScene)


def test_a_stored_draft_is_edited_and_saved(home):
    home.mkdir()
    shutil.copy(FIXTURES / "level-drafts.json", home)
    game = maker("03-magnet")
    press(game, "drafts", "draft:0", "page:words")
    fill(game, "title", "Mended")
    press(game, "page:finish", "save", "file:accept")
    level = load_level(home / "documents" / "My levels" / "01-mended.toml")
    assert level.steps[0].solution == {"tilted": {"angle": 120}}

    press(game, "page:words")
    fill(game, "title", "Copy")
    assert game.scene.desk.own_file.name == "01-mended.toml"
    press(game, "page:finish", "save")
    fill(game, "file:name", "02-copy")
    assert [draft.title for draft in game.scene.desk.shelf.drafts.values()] == ["Mended", "Copy"]


def test_a_secret_mixture_is_proved_fair_and_asks_for_a_share():
    game = maker("01-one-analyzer")
    press(game, "goal:identify", "secret", "secret:gun.mixture", "page:finish")
    assert game.scene.desk.fair
    press(game, "try")
    assert "share of Z-up to within 5%" in game.scene.play.attempt.step.brief


def test_a_teacher_makes_a_bet_on_pairs(home):
    game = maker("16-always-opposite")
    assert game.scene.desk.draft.among == ("same", "opposite")
    press(game, "about:both")
    assert len(game.scene.desk.draft.among) == 4
    press(game, "about:match", "page:finish", "try")
    bet(game, opposite=1)
    assert load_level(save(game, home)).steps[0].among == ("same", "opposite")


def test_a_hand_built_pair_bench_keeps_its_stations_names_in_view():
    game = Driver.game(LEVELS / "presets" / "01-one-analyzer.toml", (1280, 720))
    game.bench.open(with_pair_gun(game.bench.experiment, "x"))
    press(game, "file", "popup:make-level")
    game.settle()
    game.picture()
    written = dict(game.app.ui.written)
    assert {"Left up", "Left down", "Right up", "Right down"} < written.keys()
    caption = written["Students start from this bench. You can still change it."]
    assert caption.bottom < written["Left station"].top


def test_a_teacher_sets_a_target_for_a_joint_result():
    game = maker("16-always-opposite")
    press(game, "goal:build")
    fill(game, "target:same", "25")
    assert game.scene.desk.level.steps[0].exactly == {"same": 0.25}


def test_a_teacher_hides_the_kind_of_pair():
    game = maker("16-always-opposite")
    press(game, "goal:identify", "secret", "secret:gun.bell")
    assert len(game.scene.desk.draft.with_role("open")) == 2
