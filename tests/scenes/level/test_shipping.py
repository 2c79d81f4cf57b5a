"""The screen of a build step, by input events: shipments, misses, wins, and making a puzzle."""

import pytest

from campaign_levels import entry
from driver import Driver
from panels import words
from spin_arcade.cli.main import main
from spin_arcade.level.changes import apply_changes
from spin_arcade.level.level_file import load_level
from spin_arcade.physics.devices import Wire
from spin_arcade.scenes.maker.scene import MakerScene
from spin_arcade.view.bench.goggles.globe_places import place_globes
from spin_arcade.view.bench.parts import Part

ECHO = """\
format = 1
title = "Echo"
[devices]
gun = { kind = "gun", state = "x+", at = [0, 0], to = "rogue" }
rogue = { kind = "magnet", axis = "z", time = 7, at = [5, 0], label = "Rogue" }
twin = { kind = "magnet", axis = "z", time = 7, at = [13, 0], label = "Twin" }
door = { kind = "analyzer", axis = "x", up = "goal", down = "reject", at = [21, 0], label = "Door" }
goal = { kind = "counter", at = [26, -2], label = "Vault" }
reject = { kind = "counter", at = [26, 2], label = "Scrap" }

[level]
debrief = "A flip between two equal errors makes the second undo the first."
puzzle = { three_stars = 2, two_stars = 3 }
allow = { parts = { magnet = 4 }, axes = { magnet = ["x", "y"] } }

[[level.steps]]
goal = "build"
brief = "Both rogue magnets lie on the way. Deliver every crate as it left."
hints = ["Can the second rogue undo the first?"]
through = ["rogue", "twin", "door"]
at_least = { goal = 1 }
shipments = [
  { change = { rogue.time = 7, twin.time = 7 } },
  { change = { rogue.time = 13, twin.time = 13 } },
  { change = { gun.state = "y+", door.axis = "y", rogue.time = 4, twin.time = 4 } },
  { change = { gun.state = "y+", door.axis = "y", rogue.time = 29, twin.time = 29 } },
]

[level.steps.solution]
rogue.to = "a"
a = { kind = "magnet", axis = "x", time = 18, to = "twin" }
twin.to = "b"
b = { kind = "magnet", axis = "x", time = 18, to = "door" }
"""
FLIP = {"kind": "magnet", "axis": "x", "time": 18}
HALF_WAY = {"rogue": {"to": "a"}, "a": FLIP | {"to": "twin", "at": [9, 0]}, "twin": {"to": "door"}}
THE_REST = {"twin": {"to": "b"}, "b": FLIP | {"to": "door", "at": [17, 0]}}
SPARE = {"gun": {"to": "c"}, "c": FLIP | {"time": 0, "to": "rogue", "at": [2, 4]}}
TWO_DOORS = """\
format = 1
title = "Two doors"
[devices]
gun = { kind = "gun", state = "random" }
ada = { kind = "analyzer", axis = "x", up = "first" }
bo = { kind = "analyzer", axis = "theta", angle = 120, up = "second" }
first = { kind = "counter" }
second = { kind = "counter" }

[level]
puzzle = { three_stars = 1, two_stars = 2 }
allow.parts = { analyzer = 3 }

[[level.steps]]
goal = "build"
brief = "Get 46% to each counter."
at_least = { first = 0.46, second = 0.46 }
solution.gun.to = "a"
solution.a = { kind = "analyzer", axis = "theta", angle = 330, up = "ada", down = "bo" }
"""
TILTED = """\
format = 1
[devices]
gun = {{ kind = "gun", state = "x+", to = "ask" }}
ask = {{ kind = "analyzer", axis = "theta", angle = {angle}, up = "top", down = "bottom" }}
top = {{ kind = "counter" }}
bottom = {{ kind = "counter" }}
[level]
allow = {{ open = ["ask.angle"] }}
[[level.steps]]
goal = "build"
brief = "Most to the top."
at_least = {{ top = 0.65 }}
solution = {{ ask.angle = 0 }}
"""


def opened(tmp_path, text=ECHO):
    (tmp_path / "level.toml").write_text(text, "utf-8")
    game = Driver.game(tmp_path / "level.toml")
    game.settle()
    return game


def put(game, *edits):
    for changes in edits:
        game.bench.edit("add", lambda machine, changes=changes: apply_changes(machine, changes))
    game.settle()


def ship(game):
    game.click("submit")
    game.click("submit")
    game.settle()
    return game.scene.play.shipping


def test_editing_under_a_shipment_keeps_its_settings_out_of_the_machine(tmp_path):
    game = opened(tmp_path)
    game.click("shipment:D")
    game.drag(Part("twin", "exit", "to"), Part("door"))
    game.drag("tray:magnet", game.bench.view.camera.to_screen((10, 4)))
    game.settle()
    shown, machine = game.bench.experiment, game.scene.attempt.bench
    assert (shown.gun.state, shown.devices["rogue"].time, shown.devices["twin"].to) == ("y+", 29, "door")
    assert (machine.gun.state, machine.devices["rogue"].time, machine.devices["twin"].to) == ("x+", 7, "door")


def test_shipments_go_in_turn_and_a_miss_is_explained_without_moving_anything(tmp_path):
    game = opened(tmp_path)
    put(game, HALF_WAY)
    game.settle()
    places = [game.point(target) for target in (Part("door"), "submit", "shipment:A")]
    game.key("space")
    shipping, flown = game.scene.play.shipping, []
    for _ in range(200):
        game.wait(0.05)
        flown += [shipping.picked] * bool(game.bench.simulation.in_flight)
    assert list(dict.fromkeys(flown)) == [0, 1, 2, 3]
    assert [result.met for result in shipping.results] == [True, True, False, False]
    assert (shipping.trouble.cause.text, shipping.trouble.cause.device) == (
        "C starts Y up and arrives Y down, but must arrive Y up to reach Vault.",
        "door",
    )
    assert places == [game.point(target) for target in (Part("door"), "submit", "shipment:A")]
    game.key("1")
    game.send()
    assert not game.has("miss")


def test_an_edit_stops_the_shipping_and_drops_its_results(tmp_path):
    game = opened(tmp_path)
    put(game, HALF_WAY, THE_REST)
    game.click("submit")
    game.wait(2)
    game.key("ctrl+z")
    game.wait(6)
    assert not (game.scene.play.shipping.results or game.scene.attempt.won or game.bench.simulation.running)


@pytest.mark.parametrize("seed", range(4))
def test_the_replay_is_of_an_atom_that_goes_wrong(tmp_path, seed):
    (tmp_path / "level.toml").write_text(TILTED.format(angle=76), "utf-8")
    game = Driver.game(tmp_path / "level.toml", seed=seed)
    game.click("submit")
    game.settle()
    game.click("replay")
    game.wait(1)
    assert game.bench.simulation.in_flight == 1
    game.wait(8)
    assert game.bench.simulation.tally.counts == {"bottom": 1}


@pytest.mark.parametrize(
    ("angle", "won", "text", "rest"),
    [(72, True, "65.5%", "34.5%"), (73, True, "≈65%", "35.4%"), (74, False, "63.8%", "36.2%")],
)
def test_the_share_on_show_agrees_with_the_verdict(tmp_path, angle, won, text, rest):
    game = opened(tmp_path, TILTED.format(angle=angle))
    game.click("submit")
    game.settle()
    assert (game.scene.attempt.won, game.bench.view.display.share_texts) == (
        won,
        {"top": text, "bottom": rest},
    )


def test_a_first_part_dropped_on_the_open_floor_is_wired_to_the_gun_and_both_roads_look_alike():
    game = Driver.game(entry("looking-helps").path)
    assert ship(game).trouble.cause.text == "The gun has no wire yet. Drag one from its exit."
    game.settle()
    game.drag("tray:analyzer", game.point(Part("gun")).lerp(game.point(Part("door")), 0.45))
    game.settle()
    assert game.bench.experiment.gun.to == "analyzer1"
    for exit_name in ("up", "down"):
        game.drag(Part("analyzer1", "exit", exit_name), Part("door"))
        game.settle()
    roads = [
        wire
        for wire in place_globes(game.bench.experiment, game.bench.view.tracks)
        if isinstance(wire, Wire) and wire.source != "gun"
    ]
    assert len(roads) in (0, 2)


def test_tries_are_free_and_a_win_can_be_made_smaller(tmp_path):
    game = opened(tmp_path)
    assert ship(game).trouble.cause.text == "Nothing reaches Door. This exit has no wire."
    put(game, HALF_WAY, THE_REST, SPARE)
    game.settle()
    door = game.point(Part("door"))
    ship(game)
    assert (game.scene.attempt.won, game.scene.attempt.stars, game.point(Part("door"))) == (True, 2, door)
    game.click("smaller")
    game.settle()
    game.key("ctrl+z")
    ship(game)
    assert game.scene.saver.progress.profile.record(game.scene.entry.id).stars == 3


def test_a_teacher_makes_a_puzzle_with_two_shipments(tmp_path, home):
    def press(*targets):
        for target in targets:
            game.click(target)
            game.wait(0.15)
            while isinstance(game.scene, MakerScene) and game.scene.examining:
                game.send()

    game = opened(
        tmp_path,
        'format = 1\n[devices]\ngun = { kind = "gun", state = "y+" }\n'
        'first = { kind = "counter" }\nsecond = { kind = "counter" }\n',
    )
    press("file", "popup:make-level", "goal:build", "bound:first:at least")
    game.click("target:first")
    game.key("ctrl+a")
    game.type("100")
    game.key("return")
    press("case:add")
    desk = game.scene.desk
    assert "A and B are alike" in desk.goal_problem
    put(game, {"gun": {"state": "y-"}})
    press("bound:first:None", "bound:second:at least", *["target:second:more"] * 20, "case:A")
    assert (game.bench.experiment.gun.state, desk.goal_problem) == ("y+", "")
    press("next", *["parts:analyzer:more", "parts:magnet:more"] * 4, "puzzle")
    press(*(f"axes:analyzer:{axis}" for axis in ("y", "z", "theta", "n")))
    press(*(f"axes:magnet:{axis}" for axis in ("x", "y", "theta", "n")), "page:finish", "try")
    turn = {"kind": "magnet", "axis": "z"}
    put(
        game,
        {
            "gun": {"to": "a"},
            "a": turn | {"time": 4, "to": "b", "at": [4, 6]},
            "b": turn | {"time": 5, "to": "c", "at": [8, 6]},
            "c": {"kind": "analyzer", "axis": "x", "up": "second", "down": "first", "at": [12, 6]},
        },
    )
    ship(game)
    assert "It works 4 parts 3 parts" in words(game)
    press("back")
    assert "Fewer parts than yours can do it: 2" in desk.finding.text
    press("take-smaller", "two-stars:more", "save", "file:accept")
    path = max((home / "documents" / "My levels").iterdir())
    level = load_level(path)
    assert main(["check", str(path)]) == 0
    assert (level.puzzle.three_stars, level.puzzle.two_stars) == (2, 4)
    assert level.allow.axes == {"analyzer": ("x",), "magnet": ("z",)}
    assert [case.change for case in level.steps[0].cases] == [{}, {"gun": {"state": "y-"}}]
    assert type(desk.shelf)(print).drafts[desk.key] == desk.draft


def test_a_filter_that_the_player_cannot_change_gets_no_blame(tmp_path):
    text = TILTED.format(angle=90).replace("0.65", "0.45")
    filtered = 'state = "random", to = "sieve" }\nsieve = { kind = "analyzer", axis = "x", up = "ask" }'
    game = opened(tmp_path, text.replace('state = "x+", to = "ask" }', filtered))
    game.click("submit")
    assert game.scene.play.shipping.trouble.cause.device == "ask"


@pytest.mark.parametrize(("state", "blamed"), [("random", "bo"), ("x+", "a")])
def test_another_customer_is_blamed_only_for_atoms_that_it_could_spare(tmp_path, state, blamed):
    game = opened(tmp_path, TWO_DOORS.replace('"random"', f'"{state}"'))
    put(game, {"gun": {"to": "a"}, "a": {"kind": "analyzer", "axis": "x", "up": "ada", "down": "bo"}})
    assert ship(game).trouble.cause.device == blamed


def test_a_won_puzzle_opens_on_its_machine(tmp_path):
    game = opened(tmp_path)
    put(game, HALF_WAY, THE_REST)
    ship(game)
    again = opened(tmp_path)
    assert (again.scene.attempt.won, again.scene.attempt.parts) == (False, 2)


def test_undo_brings_back_the_machine_that_retry_cleared(tmp_path):
    game = opened(tmp_path)
    put(game, HALF_WAY)
    game.click("more")
    game.click("popup:retry")
    game.settle()
    assert "a" not in game.bench.experiment.devices
    game.key("ctrl+z")
    assert game.scene.attempt.bench.devices["a"].to == "twin"
