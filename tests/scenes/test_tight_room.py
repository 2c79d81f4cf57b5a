"""Bars and cards keep their shape, and leave the bench in sight, in a small window."""

import pytest

from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade.level.changes import apply_changes
from spin_arcade.view.bench.parts import Part


def place(game, widget_id):
    return game.app.ui.hotspots[widget_id].rect.copy()


def with_part(name, part):
    game = Driver.game(entry(name).path)
    game.settle()
    game.bench.edit("add", lambda bench: apply_changes(bench, {"gun": {"to": "a"}, "a": part}))
    game.settle()
    return game


def test_the_count_of_atoms_stays_on_the_strip_as_it_grows():
    game = Driver.game()
    game.click("unfold")
    game.settle()
    assert "0 fired = 0 counted + 0 lost + 0 in flight" in words(game)
    floor = game.app.ui.notice_area.bottom
    assert place(game, "pause").top - floor < 10
    game.bench.simulation.do(1_000_000)
    game.settle()
    assert "000 counted + 0 lost + 0 in flight" in words(game)
    assert game.app.ui.notice_area.bottom == floor


def test_beside_a_drawer_the_inspector_stays_on_one_line_and_under_the_pointer():
    game = with_part("cast-no-shadow", {"kind": "analyzer", "axis": "x", "at": (6, 0)})
    game.click("arrows")
    game.settle()
    game.click(Part("a", "letter"))
    game.settle()
    before = place(game, "inspector:axis:theta")
    game.click("inspector:axis:theta")
    game.settle()
    assert place(game, "inspector:axis:theta") == before
    assert place(game, "inspector:delete").top == before.top


@pytest.mark.parametrize("depth", [3, 4.5])
def test_the_bench_makes_room_for_an_inspector_of_two_lines(depth):
    magnet = {"kind": "magnet", "axis": "z", "time": 9, "to": "door"}
    game = with_part("opposite-day", magnet | {"at": (5, depth)})
    game.click(Part("a"))
    game.settle()
    game.click("inspector:axis:n")
    game.settle()
    bar = place(game, "inspector")
    assert bar.height > 100
    assert (
        bar.collidelist([game.bench.view.rect_of(Part(name)) for name in game.bench.experiment.devices]) < 0
    )


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
@pytest.mark.parametrize("name", ["half-speed", "four-suspects", "collapse", "where-is-y"])
def test_a_miss_and_a_hint_leave_the_dials_and_buttons_where_they_are(name, size):
    game = Driver.game(entry(name).path, size)
    game.settle()
    game.click("do1000")
    before = [place(game, widget_id) for widget_id in ("arrow", "submit", "brief")]
    game.click("submit")
    game.settle()
    game.click("hint")
    game.settle()
    assert [place(game, widget_id) for widget_id in ("arrow", "submit", "brief")] == before
    assert game.scene.play.verdict_text in words(game) and "Hint 1:" in words(game)
