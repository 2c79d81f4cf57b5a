"""A puzzle's rules as the editor enforces them, and the best machine that is kept."""

import pytest

from driver import Driver
from puzzles import FLIP, FLIP_SOLUTION, magnet, read
from spin_arcade.campaign.chapters import load_chapter
from spin_arcade.campaign.progress import Progress
from spin_arcade.classroom.marks.report import make_report
from spin_arcade.files.experiment_file import load, save
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.bookmark import Bookmark
from spin_arcade.level.play.judging import judge
from spin_arcade.level.play.legality import broken_rule
from spin_arcade.view.bench.parts import Part

LEVEL = read(FLIP)
SMALL = apply_changes(LEVEL.bench, FLIP_SOLUTION)
LARGE = apply_changes(SMALL, {"gun": {"to": "c"}, "c": magnet("x", 0, to="a")})


@pytest.fixture
def path(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "flip.toml").write_text(
        FLIP.replace("[level.allow]", "[level.allow]\ncontrols = ['lamps']")
    )
    return tmp_path / "mine" / "flip.toml"


def opened(path):
    game = Driver.game(path)
    game.settle()
    return game


def win(game, machine):
    game.bench.edit("add", lambda _: machine)
    game.settle()
    game.click("submit")
    game.wait(15)
    assert game.scene.attempt.won


def test_bolted_devices_and_their_counters_refuse_every_edit(path):
    game = opened(path)
    start = game.bench.history.current
    game.drag(Part("gun", "exit", "to"), Part("vault"))
    assert "only by the wire that is fixed" in game.notices
    game.click(Part("door", "letter"))
    game.key("delete")
    game.drag(Part("door"), game.point(Part("door")) + (0, 120))
    game.drag(Part("door", "exit", "up"), Part("vault"))
    assert not game.bench.permissions.may_set("door", "watch")
    assert game.bench.history.current == start


def test_a_machine_built_by_hand_keeps_the_rules_and_is_judged_from_its_file(path, tmp_path):
    game = opened(path)
    game.drag(Part("gun", "exit", "to"), Part("door"))
    for kind in ("magnet", "analyzer"):
        game.click(f"tray:{kind}")
        game.settle()
        for _ in range(3):
            game.click(Part(f"{kind}1", "letter"))
            assert game.bench.history.current.devices[f"{kind}1"].axis in LEVEL.allow.axes[kind]
    save(game.bench.history.current, tmp_path / "saved.toml")
    assert not broken_rule(LEVEL, 0, load(tmp_path / "saved.toml"))
    assert judge(LEVEL, load(tmp_path / "saved.toml")).reason.startswith("Shipment A")


def offers_best(game):
    game.click("more")
    assert game.has("popup:retry")
    return game.has("popup:best")


def test_hints_and_misses_are_free_and_the_smallest_machine_comes_back(path):
    game = opened(path)
    assert not offers_best(opened(path))
    game.click("hint")
    game.click("submit")
    game.wait(15)
    win(game, SMALL)
    assert game.scene.attempt.stars == 3
    win(opened(path), LARGE)

    game = opened(path)
    game.click("more")
    game.click("popup:best")
    assert game.bench.history.current.same_physics(SMALL)
    report = make_report("Me", Progress(pytest.fail).profile, [load_chapter(path.parent)])
    assert [(line.stars, line.parts) for line in report.levels] == [(3, 2)]

    path.write_text(FLIP.replace('"y+"', '"z+"'))
    assert not offers_best(opened(path))


def test_a_bookmark_from_before_the_bolts_is_dropped():
    assert Attempt(LEVEL, 0, Bookmark(0, FLIP_SOLUTION)).bench == SMALL
    assert Attempt(LEVEL, 0, Bookmark(0, {"door": {"axis": "z"}})).bench == LEVEL.bench
