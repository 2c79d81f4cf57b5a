import pytest

from driver import Driver
from spin_arcade.view.bench.parts import Part

LEVEL = """format = 1
[devices]
gun = { kind = "gun", state = "x+", to = "ask" }
ask = { kind = "analyzer", axis = "y", up = "top" }
top = { kind = "counter" }
[[level.steps]]
goal = "do"
brief = "Try."
action = "CONTROL"
allow.controls = ["CONTROL"]
"""


@pytest.mark.parametrize(("control", "part"), [("lamps", "lamp"), ("shutters", "shutter")])
def test_a_step_that_asks_for_a_switch_is_won_by_using_one(tmp_path, control, part):
    path = tmp_path / "level.toml"
    path.write_text(LEVEL.replace("CONTROL", control), "utf-8")
    game = Driver.game(path)
    game.settle()
    game.click(Part("ask", part, "up"))
    assert game.scene.attempt.won


def test_atoms_that_fly_together_do_not_count_as_one_at_a_time(tmp_path):
    path = tmp_path / "level.toml"
    path.write_text(LEVEL.replace("CONTROL", "one") + "times = 3\n", "utf-8")
    game = Driver.game(path)
    for _ in range(3):
        game.click("one")
    assert game.scene.attempt.actions == 1 and "not one at a time" in game.notices
    for _ in range(2):
        game.wait(4)
        game.click("one")
    assert game.scene.attempt.won
