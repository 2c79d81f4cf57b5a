"""The boxes for a state take kets."""

import pytest

from driver import Driver
from spin_arcade import InputError
from spin_arcade.level.answers import Entries
from spin_arcade.level.level_file import load_level

TWO = Entries(rows=("a", "b"), state=True)
LEVEL = """[devices]
gun = { kind = "gun", state = "3|+z> + 4i|-z>", to = "ask" }
ask = { kind = "analyzer", axis = "x", up = "top" }
top = { kind = "counter" }
[level]
allow = { hidden = ["gun"] }
[[level.steps]]
goal = "identify"
brief = "Find it."
secret = "gun.state"
fresh = false
atoms = 100
probes = [{}]
answer = { form = "entries", rows = ["a", "b"], state = true%s }
"""


def boxes(*entries):
    return tuple((entry,) for entry in entries)


@pytest.mark.parametrize("typed", [("|+z>", ""), ("0", "2i|↑⟩"), ("|+x>", "|-x>"), ("|ψ> = |+x> + |-x>", "")])
def test_z_up_is_right_however_it_is_spread(typed):
    assert TWO.miss(boxes(*typed), boxes("1", "i")) is None
    assert "by 0%" in TWO.miss(boxes(*typed), boxes("1", "-i")).text


def test_spin_one_and_a_value_in_another_basis():
    three = Entries(rows=("a", "b", "c"), state=True)
    assert three.miss(boxes("|1>", "", ""), boxes("1", "i√2", "-1")) is None
    in_z = Entries(rows=("a", "b"), state=True, basis="z")
    assert in_z.miss(boxes("|+y>", ""), boxes("1", "i")) is None


def test_x_kets_with_the_papers_phases_are_told_why_they_miss():
    assert "textbook's phases" in TWO.miss(boxes("|+x> + |-x>", ""), boxes("1", "1")).text


@pytest.mark.parametrize("typed", [("|+z>", "1"), ("|+z", ""), ("|0> + |+>", ""), ("cos(60)|+>", "|->")])
def test_unclear_kets_are_no_miss(typed):
    with pytest.raises(InputError):
        TWO.miss(boxes(*typed), boxes("1", "i"))


def test_a_secret_state_is_won_with_kets(tmp_path):
    path = tmp_path / "level.toml"
    path.write_text(LEVEL % "", "utf-8")
    game = Driver.game(path)
    game.settle()
    game.click("one")
    game.click("entry:0:0")
    game.type("3|+z> + 4i|-z>")
    game.click("submit")
    assert game.scene.attempt.won


def test_a_secret_state_has_no_other_basis(tmp_path):
    path = tmp_path / "level.toml"
    path.write_text(LEVEL % ', basis = "z"', "utf-8")
    with pytest.raises(InputError, match="X basis"):
        load_level(path)
