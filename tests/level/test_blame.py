"""A note after a miss blames only what is guilty.

The explainer's evidence is checked with other tools than its own: the level's rules for what may be built,
the judge of a finished machine, and random changes in place of its search.
"""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from campaign_levels import ENTRIES, level
from spin_arcade.analysis.secrecy import Knowledge, Secrets
from spin_arcade.level.changes import apply_changes, changes_between
from spin_arcade.level.feedback.explain import explain
from spin_arcade.level.feedback.shipment_causes import BrokenRule, MissedShipment
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.hiding import secrets_at
from spin_arcade.physics.exact import solve
from spin_arcade.scenes.level.permissions import permissions_for
from wrong_machines import mess, one_change_from

PUZZLES = [entry for entry in ENTRIES if entry.level.puzzle]


def note_on(puzzle, machine, secrets=None, start=None):
    index, attempt = puzzle.last_build, Attempt(puzzle, 0)
    step, secrets = puzzle.steps[index], secrets or secrets_at(puzzle, index)
    attempt.index, attempt.start, attempt.bench = index, start or puzzle.start(index), machine
    result = next(result for result in step.judge(machine).results if not result.met)
    rights = permissions_for(attempt, secrets, may_fire=False, frozen=False)
    return explain(MissedShipment(Knowledge(result.experiment, secrets), result, step, attempt.start, rights))


def distance(step, machine):
    total = 0
    for result in step.judge(machine).results:
        for (_, word, wanted), share, _ in result.readings:
            gap = {"exactly": abs(share - wanted), "at least": wanted - share, "at most": share - wanted}[
                word
            ]
            total += max(0, gap - step.tolerance)
    return total


def keeps_to_the_rules(step, machine, changed):
    return bool(step.judge(machine).broken_rule) or not step.judge(changed).broken_rule


def wrong_machines(entry):
    """The level's own wrong try, a solution with one or two slips, and machines built at random."""
    index, rng = entry.level.last_build, random.Random(entry.id)
    step, start, access = entry.level.steps[index], entry.level.start(index), entry.level.access(index)
    recipes = [(step.solved_bench(start), 1), (step.solved_bench(start), 2), (start, 3), (start, 7)]
    machines = [apply_changes(start, step.wrong or {})]
    machines += [mess(machine, start, access, rng, changes) for machine, changes in recipes]
    return [machine for machine in machines if distance(step, machine) > 1e-6]


def check_blame(puzzle, machine, cause):
    index, repaired = puzzle.last_build, cause.repaired
    step, start = puzzle.steps[index], puzzle.start(index)
    assert not puzzle.access(index).forbidden_change(start, repaired)
    assert keeps_to_the_rules(step, machine, repaired)
    gain = distance(step, machine) - distance(step, repaired)
    newly_fed = start.devices.keys() & set(repaired.reachable) - set(machine.reachable)
    assert gain > 1e-6 or (gain > -1e-6 and newly_fed)
    if cause.wire and cause.spot in ("input", "body"):
        missed = next(result.shipment for result in step.judge(machine).results if not result.met)
        beams = (
            solve(missed.applied(one)).beams.get(cause.wire[:2], np.zeros((1, 1)))
            for one in (machine, repaired)
        )
        before, after = (beam.trace().real for beam in beams)
        assert after < before - 1e-9

    changes = changes_between(machine, repaired)
    added_or_removed = machine.devices.keys() ^ repaired.devices.keys()
    if removed := machine.devices.keys() - repaired.devices.keys():
        assert removed == {cause.device}
        return
    (name,) = changes.keys() - added_or_removed
    keys = set(changes[name])
    assert len(added_or_removed) <= 1 and (len(keys) == 1 or "axis" in keys)
    if cause.spot == "input":
        feeds_it = [wire for wire in machine.wires_from(name) if wire.target == cause.device]
        assert name != cause.device
        assert feeds_it or cause.device in set(repaired.reachable) - set(machine.reachable)
        fixed = {wire for wire in start.wires if not puzzle.access(index).is_open(*wire[:2])}
        assert not feeds_it or set(feeds_it) - fixed
    else:
        place = {"exit": {cause.exit}, "lamp": {"watch"}, "shutter": {"blocked"}}.get(cause.spot)
        assert name == cause.device
        assert keys == place if place else keys <= {"axis", "angle", "polar", "azimuth", "time", "state"}


def check_plan_note(puzzle, machine):
    index, rng = puzzle.last_build, random.Random(0)
    step, start = puzzle.steps[index], puzzle.start(index)
    for _ in range(12):
        changed = one_change_from(machine, start, puzzle.access(index), rng)
        if not step.judge(changed).broken_rule:
            assert distance(step, changed) > distance(step, machine) - 0.02, changes_between(machine, changed)


def test_every_note_on_a_wrong_machine_blames_only_what_one_allowed_change_would_mend():
    notes = Counter()
    for entry in PUZZLES:
        machines = wrong_machines(entry)
        assert machines, entry.id
        for machine in machines:
            cause = note_on(entry.level, machine)
            assert 0 < len(cause.text) <= 140, (entry.id, cause.text)
            assert cause.ringed == (cause.repaired is not None)
            try:
                if cause.ringed:
                    check_blame(entry.level, machine, cause)
                else:
                    check_plan_note(entry.level, machine)
            except AssertionError as error:
                error.add_note(f"{entry.id}: {cause} on {changes_between(entry.level.bench, machine)}")
                raise
            notes[cause.ringed] += 1
    print(f"{notes[True]} of {notes.total()} notes on {len(PUZZLES)} puzzles name a cause.")
    assert notes[True] > 0.7 * notes.total() and notes[False] > 10


def built(name, **changes):
    puzzle = level(name)
    return puzzle, apply_changes(puzzle.start(puzzle.last_build), changes)


def tilted(angle, onward, **more):
    return {"kind": "analyzer", "axis": "theta", "angle": angle, "up": onward, "down": onward} | more


def test_the_smugglers_second_lamp_is_not_blamed_since_it_helps():
    lamp = {"watch": ["up"]}
    puzzle, machine = built(
        "the-smuggler", gun={"to": "a"}, a=tilted(60, "b", **lamp), b=tilted(120, "door", **lamp)
    )
    benches = (machine, machine.with_lamp("b", "up", False))
    shares = [puzzle.steps[0].judge(bench).results[0].readings[0].share for bench in benches]
    assert shares == pytest.approx([9 / 16, 3 / 8])
    cause = note_on(puzzle, machine)
    assert cause.spot != "lamp"
    check_blame(puzzle, machine, cause)


@pytest.mark.parametrize("wires", [{"up": "north", "down": "south"}, {"up": "north", "down": "north"}])
def test_the_sorters_fixed_wire_is_not_ringed(wires):
    cause = note_on(*built("the-sorting-office", sorter=wires))
    assert not cause.ringed or (cause.device, cause.spot) not in {("sorter", "input"), ("gun", "exit")}


def test_a_question_that_is_only_repeated_is_named():
    puzzle = level("four-friends")
    solved = puzzle.steps[0].solved_bench(puzzle.bench)
    first, *_, last = solved.analyzers
    axis = solved.devices[first].axis
    answer = next(wire.exit for wire in solved.wires if wire.target == last)
    cause = note_on(puzzle, solved.with_settings(last, axis=axis))
    text = f"These atoms just said {axis.upper()}-{answer}. Asked {axis.upper()} again, they repeat it."
    assert (cause.device, cause.spot, cause.text) == (last, "body", text)


def test_a_note_is_the_same_whatever_a_hidden_dial_says():
    puzzle, notes = level("safe-passage"), set()
    step = puzzle.steps[0]
    step = replace(step, shipments=(), at_least=step.cases[0].at_least, exactly=step.cases[0].exactly)
    puzzle, secrets = replace(puzzle, steps=(step,)), Secrets(hidden=frozenset({"rogue"}))
    for time in (5, 9, 14, 18):
        start = puzzle.bench.with_settings("rogue", time=time)
        machine = start.with_wire(start.gun_name, "to", "rogue").with_wire("rogue", "to", "door")
        notes.add(note_on(puzzle, machine, secrets, start))
    (note,) = notes
    assert not note.ringed and "depends on what is hidden" in note.text


def test_of_too_many_lamps_the_one_that_the_machine_needs_is_not_ringed():
    lesson = level("one-lamp")
    step, solved = lesson.steps[0], lesson.steps[0].solved_bench(lesson.bench)
    for name in solved.analyzers:
        for way in (way for way in ("up", "down") if not solved.is_lit(name, way)):
            machine = solved.with_lamp(name, way, True)
            cause = explain(BrokenRule(step, machine))
            assert cause.spot == "lamp" and step.judge(machine.with_lamp(cause.device, cause.exit, False)).won
