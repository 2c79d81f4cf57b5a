"""The machines that `check` tries on a puzzle."""

import tomllib
from random import Random

import numpy as np
import pytest

from campaign_levels import ENTRIES
from puzzles import DOOR, FLIP, GUN, analyzer, counters, magnet, puzzle_text, read
from spin_arcade.level.changes import apply_changes, shares
from spin_arcade.level.play.judging import judge
from spin_arcade.level.play.legality import broken_rule
from spin_arcade.level.proof.adjustable_settings import AdjustableSettings
from spin_arcade.level.proof.evaluator import Evaluator
from spin_arcade.level.proof.level_proof import Proof, prove, proving
from spin_arcade.level.proof.search import Solver
from spin_arcade.level.proof.wirings import WiringSpace
from spin_arcade.physics.network import Network

EVERY_AXIS = ["x", "y", "z", "theta", "n"]


@pytest.mark.parametrize("spin", ["1/2", "1"])
@pytest.mark.parametrize("controls", [[], ["lamps", "shutters"]])
def test_tried_machines_are_legal_and_the_evaluator_agrees_with_the_solver(spin, controls):
    devices = GUN | DOOR | counters("spare") | {"spy": analyzer("y"), "coil": magnet("z", 5)}
    spying = {"gun": {"state": "random"}, "spy": {"watch": ["up"], "blocked": ["down"]}}
    text = puzzle_text(
        devices,
        {"analyzer": EVERY_AXIS, "magnet": EVERY_AXIS},
        1,
        spin,
        {"controls": controls, "open": ["coil.time"]},
        at_least={"vault": 1},
        through=["door"],
        shipments=[{}, {"change": spying}, {"change": {"door": {"axis": "z"}}}],
    )
    level, rng = read(text), Random(3)
    floor = WiringSpace(level, 0)
    knobs = AdjustableSettings(floor)
    evaluator, wirings, mixed = Evaluator(floor, knobs), [], 0
    while len(wirings) < 60:
        if wiring := floor.random_wiring(rng, rng.randint(0, 6)):
            wirings += [wiring, *(floor.neighbour(rng, wiring, 6) or ())[:1]]
    for seed, wiring in enumerate(wirings):
        settings = knobs.drawn(np.random.default_rng(seed), 2, (90, 1))
        fast = evaluator.shares(wiring, settings)
        for number in range(2):
            machine = apply_changes(floor.start, knobs.changes(wiring, settings[..., number, None], 12))
            assert not broken_rule(level, 0, machine)
            assert not floor.step.route_fault(machine)
            mixed += bool(Network(machine).mixers)
            for row, case in enumerate(floor.step.cases):
                exact = shares(case.applied(machine))
                expected = [exact[name] for name in (*machine.counters, "lost")]
                assert fast[:, row, number] == pytest.approx(expected, abs=1e-6)
    assert mixed > 20


def sorting(*states):
    return [{"change": {"gun": {"state": state}}, "at_least": {state[0]: 1}} for state in states]


@pytest.mark.parametrize(
    ("fewest", "devices", "axes", "more"),
    [
        pytest.param(
            2,
            GUN | counters("a", "b", "c"),
            {"analyzer": ["theta"]},
            {"exactly": {"a": 0.2, "b": 0.3, "c": 0.5}},
            id="angles",
        ),
        pytest.param(
            1,
            GUN | DOOR,
            {"analyzer": ["x", "y"]},
            {"at_least": {"vault": 0.5}, "allow": {"controls": ["lamps"]}},
            id="lamps",
        ),
        pytest.param(
            1,
            GUN | DOOR | {"coil": magnet("z", 36)},
            {"analyzer": ["y"]},
            {"at_least": {"vault": 1}},
            id="a bolted magnet in one arm",
        ),
        pytest.param(
            2,
            GUN | counters("x", "y", "z"),
            {"analyzer": ["x", "y", "z"]},
            {"spin": "1", "shipments": sorting("x0", "y0", "z0")},
            id="three states rejoined",
        ),
    ],
)
def test_the_search_finds_the_smallest_machine_and_prints_it_ready_to_paste(fewest, devices, axes, more):
    level = read(puzzle_text(devices, axes, fewest + 1, **more))
    printed = prove(level).problems[-1]
    assert f"Set three_stars to {fewest}" in printed
    solution = tomllib.loads(printed.partition("Here it is: ")[2])["solution"]
    ruling = judge(level, apply_changes(level.bench, solution))
    assert (ruling.won, ruling.parts) == (True, fewest)


def test_allowed_as_many_parts_as_three_stars_take_the_search_solves_most_of_the_campaign():
    def solves(level):
        work = Solver(WiringSpace(level, level.last_build)).search(level.puzzle.three_stars)
        while True:
            try:
                next(work)
            except StopIteration as end:
                return end.value is not None

    solved = [solves(level) for level in [entry.level for entry in ENTRIES if entry.level.puzzle][::2]]
    assert sum(solved) > 0.85 * len(solved)


def test_a_sound_puzzle_is_proved_in_many_slices_and_always_alike():
    slices = len(list(proving(read(FLIP), proof := Proof())))
    assert (proof.problems, proof.puzzle.tried, proof.puzzle.smaller) == ([], 500, None)
    assert slices > 500
    assert prove(read(FLIP)) == proof


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("magnet = 4", "magnet = 3", "Offer at least 4."),
        ("three_stars = 2", "three_stars = 1", "earns 2 of 3 stars"),
        ("three_stars = 2", "three_stars = 3", "Set three_stars to 2"),
        ("vault = 1", "vault = 0.05", "of 500 random machines win"),
    ],
)
def test_a_weak_puzzle_is_refused(old, new, complaint):
    assert complaint in " ".join(prove(read(FLIP.replace(old, new))).problems)
