"""Levels on pair benches: their goals, their proof, and the chapter that is made of them."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from campaign_levels import entry, level
from puzzles import analyzer, counters, magnet, puzzle_text, read
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.campaign.chapters import chapter_of
from spin_arcade.host import run_to_completion
from spin_arcade.level.changes import apply_changes, share_of
from spin_arcade.level.feedback.explain import explain
from spin_arcade.level.feedback.pair_causes import WrongJointShare
from spin_arcade.level.level_file import level_text
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.judging import judge
from spin_arcade.level.play.legality import broken_rule
from spin_arcade.level.proof.adjustable_settings import AdjustableSettings
from spin_arcade.level.proof.evaluator import Evaluator
from spin_arcade.level.proof.search import Solver
from spin_arcade.level.proof.wirings import WiringSpace
from spin_arcade.physics.errors import InputError

EVERY_AXIS = ["x", "y", "z", "theta", "n"]
CHAPTER = chapter_of(entry("always-opposite"))


def built(name, which="solution"):
    return apply_changes(level(name).bench, getattr(level(name).steps[-1], which))


def test_half_of_the_chapter_is_puzzles_and_it_ends_with_three():
    puzzles = [bool(each.level.puzzle) for each in CHAPTER.entries]
    assert 2 * sum(puzzles) >= len(puzzles) >= 10 and all(puzzles[-3:])


@pytest.mark.parametrize("degrees", [0, 50, 90, 180])
def test_joint_results_follow_the_singlet_law(degrees):
    bench = apply_changes(level("always-opposite").bench, {"bob": {"axis": "theta", "angle": degrees}})
    same = np.sin(np.radians(degrees) / 2) ** 2
    found = [share_of(bench, key) for key in ("same", "opposite", "a_up & b_up", "b_down&a_up")]
    assert found == pytest.approx([same, 1 - same, same / 2, (1 - same) / 2])


def test_two_zeros_are_the_same_and_not_opposite():
    zeros = {"alice": {"zero": "a"}, "bob": {"zero": "b"}} | counters("a", "b")
    bench = apply_changes(level("always-opposite").bench.with_spin("1"), zeros)
    assert [share_of(bench, "same"), share_of(bench, "opposite")] == pytest.approx([1 / 3, 2 / 3])


@pytest.mark.parametrize(
    ("name", "key", "shares"),
    [
        ("quality-control", "a_red & b_red", [0, 1 / 8, 1 / 8, 1 / 4]),
        ("invisible-ink", "b_up", [1 / 2, 1 / 2]),
        ("burn-the-evidence", "bright", [1 / 2, 1 / 2]),
        ("the-impossible-pair", "a_up & b_up", [0, 1 / 6, 1 / 6, 1 / 12]),
        ("the-secret-key", "same", [1, 1, 1 / 2, 1 / 2]),
        ("the-distillery", "opposite", [2 / 5, 2 / 5]),
    ],
)
def test_each_shipment_gets_the_share_worked_out_by_hand(name, key, shares):
    found = [share_of(case.applied(built(name)), key) for case in level(name).steps[-1].cases]
    assert found == pytest.approx(shares, abs=1e-9)


def test_hardys_three_rules_name_the_only_empty_cell_of_each_table():
    hardy = level("hardys-paradox")
    keys = ("a_up & b_up", "a_up & b_down", "a_down & b_up", "a_down & b_down")
    for index, step in enumerate(hardy.steps[:3]):
        options = zip(step.answer.options, keys, strict=True)
        assert [one.label for one, key in options if not share_of(hardy.start(index), key)] == [step.value]
    assert share_of(hardy.start(4), keys[0]) == pytest.approx(1 / 12)


def test_hardys_deduction_holds_for_every_set_of_ready_answers():
    ups = {"Both up": (1, 1), "Only Alice up": (1, 0), "Only Bob up": (0, 1), "Both down": (0, 0)}
    first, second, third, deduction, _ = level("hardys-paradox").steps
    # Both answers to Y are up, so rules 2 and 3 each forbid one answer to X.
    allowed = [
        label
        for label, (alice, bob) in ups.items()
        if (1, bob) != ups[second.value] and (alice, 1) != ups[third.value]
    ]
    assert allowed == [deduction.value] == [first.value]


def test_a_spy_shows_only_at_the_question_that_the_spy_did_not_ask():
    key = level("the-secret-key")
    hunt = key.steps[1]
    expected = {"No spy": [0, 0], "Spy asks X": [0, 1 / 2], "Spy asks Y": [1 / 2, 0]}
    for option in hunt.answer.options:
        line = apply_changes(key.start(1), option.bench)
        agreeing = [share_of(apply_changes(line, probe), "same") for probe in hunt.probes]
        assert agreeing == pytest.approx(expected[option.label])


def test_a_bet_on_alices_own_counts_is_not_blamed_on_bobs_analyzer():
    attempt = Attempt(level("the-eraser"), 1)
    attempt.act("go", 10)
    attempt.proceed()
    assert attempt.submit((1, 0)).at == "gun"


@pytest.mark.parametrize("spin", ["1/2", "1"])
def test_tried_pair_machines_are_legal_and_the_evaluator_agrees_with_the_solver(spin):
    devices = {"gun": {"kind": "pair", "state": "hardy"}, "spy": analyzer("y"), "coil": magnet("z", 5)}
    devices |= {"door": analyzer("x") | {"up": "c", "down": "d"}}
    keys = ["same", "opposite", "a & b"]
    spying = {"gun": {"state": {"x+,y-": 1, "phi-": 2}}, "spy": {"watch": ["up"], "blocked": ["down"]}}
    puzzle = read(
        puzzle_text(
            devices | counters("a", "b", "c", "d"),
            {"analyzer": EVERY_AXIS, "magnet": EVERY_AXIS},
            1,
            spin,
            {"controls": ["lamps", "shutters"]},
            at_least=dict.fromkeys(keys, 0.2),
            through=["coil"],
            shipments=[{}, {"change": spying}],
        )
    )
    floor, rng, wirings, seen = WiringSpace(puzzle, 0), Random(3), [], np.zeros(3)
    knobs = AdjustableSettings(floor)
    evaluator = Evaluator(floor, knobs)
    while len(wirings) < 60:
        if wiring := floor.random_wiring(rng, rng.randint(1, 6)):
            wirings += [wiring, *(floor.neighbour(rng, wiring, 6) or ())[:1]]
    for seed, wiring in enumerate(wirings):
        settings = knobs.drawn(np.random.default_rng(seed), 1, (90, 1))
        machine = apply_changes(floor.start, knobs.changes(wiring, settings, 12))
        assert not (broken_rule(puzzle, 0, machine) or floor.step.route_fault(machine))
        for row, case in enumerate(floor.step.cases):
            exact = [share_of(case.applied(machine), key) for key in (*machine.counters, *keys, "lost")]
            assert evaluator.shares(wiring, settings)[:, row, 0] == pytest.approx(exact, abs=1e-6)
            seen += np.array(exact[4:7]) > 0.01
    assert seen.min() >= 3


@pytest.mark.parametrize("name", ["see-eye-to-eye", "quality-control", "burn-the-evidence"])
def test_the_search_finds_a_pair_machine_by_itself(name):
    found = run_to_completion(Solver(WiringSpace(level(name), 0)).search(2))
    assert judge(level(name), apply_changes(level(name).bench, found)).stars == 3


def test_either_atom_may_pass_the_spy_but_one_must():
    puzzle = level("the-secret-key")
    swapped = built("the-secret-key").with_settings("gun", left="m1", right="alice")
    assert judge(puzzle, swapped).won
    assert "by Spy" in puzzle.steps[-1].route_fault(swapped.with_wire("m1", "to", "m2"))


@pytest.mark.parametrize(
    ("name", "device", "words"),
    [
        ("see-eye-to-eye", "m1", "turns about Y, and the station asks Y"),
        ("invisible-ink", "pen", "turns about Z, and the station asks Z"),
        ("quality-control", "a", "both mean Z up. These pairs never give both."),
        ("remote-repair", "alice", "° apart."),
        ("burn-the-evidence", "marker", "still tells which road its twin took"),
        ("the-secret-key", "spy", "so it disturbs nothing"),
    ],
)
def test_the_obvious_try_is_explained_at_its_place(name, device, words):
    results = level(name).steps[-1].judge(built(name, "wrong")).results
    result = next(result for result in results if not result.met)
    reading = next(reading for reading in result.readings if not reading.met)
    fault = explain(
        WrongJointShare(
            Knowledge(result.experiment), reading.target.counter, reading.share > reading.target.share
        )
    )
    assert fault.device == device and words in fault.text and fault.pairs


def test_a_miss_tells_nothing_of_a_hidden_gun_or_magnet():
    for hidden in ("gun", "m1"):
        known = Knowledge(built("see-eye-to-eye", "wrong"), Secrets(frozenset({hidden})))
        assert explain(WrongJointShare(known, "same", False)).text == ""


def test_a_lost_bet_on_pairs_is_kept_and_explained():
    attempt = Attempt(level("always-opposite"), 1)
    attempt.act("go", 12)
    attempt.proceed()
    verdict = attempt.submit((0.9, 0.1))
    assert "You gave Same 90%" in verdict.text and "both mean Y up" in verdict.text and verdict.at == "bob"
    assert attempt.first_bets == {"2": {"same": 0.9, "opposite": 0.1}}


@pytest.mark.parametrize(
    ("among", "words"),
    [
        ((), "among must list"),
        (("a_up", "b_up"), "among must list"),
        (("same", "a_up & b_up"), "among must list"),
        (("same", "a_up"), "among must list"),
        (("a_up & a_down", "same"), "both counters are in the left wing"),
        (("a_up & b_upp", "same"), 'no counter "b_upp"'),
        (("a_up & b_up & b_down", "same"), "two different counters"),
    ],
)
def test_a_bet_on_pairs_that_makes_no_sense_is_refused(among, words):
    lesson = level("always-opposite")
    with pytest.raises(InputError, match=words):
        replace(lesson, steps=(replace(lesson.steps[1], among=among),))


def test_a_joint_result_needs_a_pair_gun():
    single = level("echo")
    with pytest.raises(InputError, match="this gun fires one atom"):
        replace(single, steps=(replace(single.steps[0], at_least={"same": 1}),))


def test_pair_levels_survive_being_written_and_sealed():
    for name in ("quality-control", "a-pair-of-gloves", "hardys-paradox"):
        assert read(level_text(level(name), sealed=True)) == level(name)
