"""Show me a step, on machines: from any mess it reaches a win, by small changes that are allowed."""

import random
from dataclasses import replace

import numpy as np
import pytest

from campaign_levels import ENTRIES, level
from spin_arcade.layout.arrange import placed
from spin_arcade.level.changes import apply_changes, changes_between
from spin_arcade.level.play.attempt import Attempt
from spin_arcade.level.play.legality import broken_rule
from spin_arcade.level.play.solution_steps import known_solution, next_step
from spin_arcade.level.proof.sound_player import SoundPlayer
from wrong_machines import mess

BUILDS = [(entry, index) for entry in ENTRIES for index in entry.level.builds]


def attempt_at(entry, index):
    attempt, player = Attempt(entry.level, 1), SoundPlayer(np.random.default_rng(1))
    while attempt.index < index:
        player.play_step(attempt)
        attempt.proceed()
    return attempt


@pytest.mark.parametrize(("entry", "index"), BUILDS, ids=[f"{entry.id}:{index}" for entry, index in BUILDS])
def test_steps_shown_from_any_mess_win_the_build(entry, index):
    attempt, rng = attempt_at(entry, index), random.Random(entry.id)
    step, start, solution = attempt.step, attempt.start, known_solution(attempt)
    for origin, changes in ((attempt.bench, 0), (attempt.bench, 6), (attempt.bench, 25), (solution, 3)):
        machine, seen = placed(mess(origin, start, attempt.access, rng, changes)), set()
        while step.miss(machine):
            assert machine not in seen and len(seen) < 45
            seen.add(machine)
            shown = next_step(start, machine, solution)
            touched = changes_between(machine, shown.machine)
            assert shown.text.endswith(".") and "{" not in shown.text
            assert len(touched) <= 2 or len(shown.machine.devices) < len(machine.devices)
            assert all(shown.machine.devices[name].at == machine.devices[name].at for name in start.devices)
            machine = shown.machine
            assert not broken_rule(entry.level, index, machine)
            assert placed(machine) == machine


def test_what_agrees_is_kept_whatever_it_is_called():
    attempt = Attempt(level("the-smuggler"))
    first = {"kind": "analyzer", "axis": "theta", "angle": 90, "up": "a", "down": "door", "watch": ["up"]}
    second = {"kind": "analyzer", "axis": "x", "up": "door", "down": "door", "watch": ["up"]}
    machine = placed(apply_changes(attempt.start, {"gun": {"to": "b"}, "a": second, "b": first}))
    shown = next_step(attempt.start, machine, known_solution(attempt))
    assert changes_between(machine, shown.machine) == {"a": {"axis": "theta", "angle": 135}}
    assert (shown.text, shown.changed) == ("This part asks at 135°.", "a")
    assert next_step(attempt.start, shown.machine, known_solution(attempt)) is None


def test_a_bookmark_survives_a_step_added_at_the_end():
    eraser = level("the-eraser")
    released = Attempt(replace(eraser, steps=eraser.steps[:4]), 1)
    released.act("go", 10)
    released.proceed()
    assert Attempt(eraser, 1, released.bookmark).index == 1
