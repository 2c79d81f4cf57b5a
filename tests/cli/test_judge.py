"""The judge command, with honest machines and with every way of cheating."""

import json

import pytest

from campaign_levels import ENTRIES
from puzzles import DOOR, FLIP, FLIP_SOLUTION, GUN, analyzer, magnet, puzzle_text, read
from spin_arcade.analysis.secrecy import blanked
from spin_arcade.cli.main import main
from spin_arcade.files.experiment_file import save
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.level_file import level_text
from spin_arcade.level.play.hiding import secrets_at
from spin_arcade.level.play.judging import judge
from spin_arcade.level.steps import Identify
from spin_arcade.physics.errors import InputError

SOLVED = apply_changes(read(FLIP).bench, FLIP_SOLUTION)


@pytest.fixture
def ruling(tmp_path, capsys):
    def rule(experiment, text=FLIP):
        (tmp_path / "level.toml").write_text(text, "utf-8")
        save(experiment, tmp_path / "mine.toml")
        assert main(["judge", str(tmp_path / "level.toml"), str(tmp_path / "mine.toml"), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return rule


@pytest.mark.parametrize(
    ("change", "stars", "parts"),
    [
        ({}, 3, 2),
        ({"door": {"label": "Mine", "at": [9, 9]}, "a": {"label": "Door"}}, 3, 2),
        ({"a": "remove", "gun": {"to": "lost"}, "lost": magnet("x", 54, to="b")}, 3, 2),
        ({"loose": magnet("y", 5, to="door")}, 3, 2),
        ({"gun": {"to": "c"}, "c": magnet("x", 0, to="a")}, 2, 3),
        ({"gun": {"to": "c"}, "c": magnet("x", 0, to="d"), "d": analyzer("z", up="a", down="a")}, 1, 4),
    ],
)
def test_stars_come_from_the_parts_that_are_wired_up(ruling, change, stars, parts):
    found = ruling(apply_changes(SOLVED, change))
    assert (found["won"], found["stars"], found["parts"]) == (True, stars, parts)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"gun": {"to": "b"}}, "Shipment B: 0% arrive at Vault"),
        ({"gun": {"to": "vault"}}, "takes no other wire"),
        ({"gun": {"state": "x-"}}, "“state” of Gun"),
        ({"door": {"axis": "y"}}, "“axis” of Door"),
        ({"door": {"up": "vault"}}, "“up” of Door"),
        ({"door": {"watch": ["up"]}}, "“watch” of Door"),
        ({"door": {"blocked": ["up"]}}, "“blocked” of Door"),
        ({"watch": True}, "Watch"),
        ({"a": {"axis": "z"}}, "A has the axis “z”"),
        ({"c": analyzer("x")}, "C has the axis “x”"),
        ({"c": analyzer("z", watch=["up"])}, "“watch” of C"),
        ({"c": analyzer("z", blocked=["up"])}, "“blocked” of C"),
        ({"c": {"kind": "counter"}}, "0 are on offer"),
        ({name: magnet("x", 0) for name in "cde"}, "4 are on offer"),
        ({"scrap": "remove", "door": {"up": ""}}, 'whose name is "scrap"'),
        ({"scrap": magnet("x", 0, to="vault")}, 'whose name is "scrap"'),
    ],
)
def test_a_miss_or_a_cheat_is_not_won(ruling, change, reason):
    found = ruling(apply_changes(SOLVED, change))
    assert (found["won"], found["stars"]) == (False, 0)
    assert reason in found["reason"]


def test_the_atoms_cannot_be_swapped_for_another_spin(ruling):
    assert "spin-1 atoms" in ruling(SOLVED.with_spin("1"))["reason"]


def test_lamps_on_offer_are_for_added_analyzers_and_no_route_may_go_round(ruling):
    devices, lamps = GUN | DOOR | {"coil": magnet("x", 0)}, {"controls": ["lamps"]}
    text = puzzle_text(
        devices, {"analyzer": ["y"]}, 1, allow=lamps, at_least={"vault": 0.5}, through=["coil"]
    )
    watched = {
        "gun": {"to": "coil"},
        "coil": {"to": "a"},
        "a": analyzer("y", up="door", down="door", watch=True),
    }
    machine = apply_changes(read(text).bench, watched)
    assert ruling(machine, text)["won"]
    assert not ruling(machine.with_lamp("door", "up", True), text)["won"]
    assert "get there by Coil" in ruling(machine.with_wire("gun", "to", "a"), text)["reason"]


def test_a_sealed_puzzle_judges_a_copy_whose_secret_is_blank(ruling):
    devices, solution = GUN | DOOR | {"coil": magnet("z", 7, to="door")}, {"a": magnet("z", 11, to="coil")}
    level = read(
        puzzle_text(devices, {"magnet": ["z"]}, 1, allow={"hidden": ["coil"]}, at_least={"vault": 1})
    )
    machine = apply_changes(blanked(level.bench, secrets_at(level)), solution | {"gun": {"to": "a"}})
    assert ruling(machine, level_text(level, sealed=True))["won"]
    assert not ruling(machine.with_settings("coil", axis="z", time=8), level_text(level))["won"]


def test_every_built_in_build_is_won_by_its_own_solution_and_not_by_its_start():
    builds = [entry for entry in ENTRIES if entry.level.last_build is not None]
    assert builds
    for entry in builds:
        level, machine = entry.level, entry.level.bench
        assert not judge(level, level.start(level.last_build)).won, entry.id
        if any(isinstance(step, Identify) for step in level.steps):
            continue
        for index, step in enumerate(level.steps[: level.last_build + 1]):
            machine = apply_changes(
                machine if step.bench is None else level.start(index), getattr(step, "solution", {})
            )
        found = judge(level, machine)
        assert (found.won, found.stars) == (True, 3), (entry.id, found.reason)


def test_a_secret_that_is_drawn_afresh_is_taken_from_the_answer():
    level = next(entry.level for entry in ENTRIES if entry.id.endswith("sabotage"))

    def won(secret, mine):
        return judge(
            level, apply_changes(level.bench, {"mystery": {"time": secret}, "mine": {"time": mine}})
        ).won

    assert [won(10, 26), won(10, 20), won(0, 0)] == [True, False, False]


def test_a_level_is_named_by_its_id_and_bad_input_is_explained(tmp_path, capsys):
    build = next(entry for entry in ENTRIES if entry.level.last_build is not None)
    quiz = next(entry for entry in ENTRIES if entry.level.last_build is None)
    assert main(["judge", build.id, str(build.path)]) == 0
    assert capsys.readouterr().out.startswith("Not won.")
    for level, bench, message in [
        (quiz.id, quiz.path, "no build step"),
        (build.path.stem, build.path, f'Did you mean "{build.id}"?'),
        (build.id.partition("/")[2], build.path, f'Did you mean "{build.id}"?'),
        (build.id, tmp_path / "none.toml", "none.toml"),
    ]:
        assert main(["judge", level, str(bench)]) == 2
        assert message in capsys.readouterr().err


def test_levels_says_how_many_parts_are_offered(tmp_path, capsys):
    (tmp_path / "flip.toml").write_text(FLIP, "utf-8")
    assert main(["levels", str(tmp_path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)[0]["parts"] == 8


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ({"shipments": [{"label": "None"}]}, "needs a target"),
        ({"shipments": [{"at_least": {"volt": 1}}]}, 'no counter "volt"'),
        ({"at_least": {"vault": 1}, "shipments": [{"change": {"dor": {"axis": "y"}}}]}, 'no device "dor"'),
        (
            {"at_least": {"vault": 1}, "shipments": [{"change": {"gun": {"to": "door"}}}]},
            "cannot add, remove",
        ),
        ({"at_least": {"vault": 1}, "shipments": [{}] * 9}, "at most 8 shipments"),
        ({"at_least": {"vault": 1}, "allow": {"axes": {"magnet": []}}}, "at least one axis"),
        ({"at_least": {"vault": 1}, "allow": {"axes": {"magent": ["x"]}}}, 'no part "magent"'),
    ],
)
def test_a_wrong_puzzle_file_names_its_fault(step, message):
    with pytest.raises(InputError, match=message):
        read(puzzle_text(GUN | DOOR, {"magnet": ["x"]}, 1, **step))
