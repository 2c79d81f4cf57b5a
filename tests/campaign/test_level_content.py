"""The answers written in the level files, checked against what the bench really does."""

import re

import numpy as np
import pytest

from campaign_levels import ENTRIES, level
from spin_arcade import probabilities
from spin_arcade.level.proof.level_proof import solved_bench
from spin_arcade.level.steps import Build, Measure, Predict
from spin_arcade.physics.parsing.expressions import parse_formula
from spin_arcade.physics.spin import eigenvectors, operator, propagator
from spin_arcade.physics.states import ensemble

X, Y, Z = (operator("1", direction) for direction in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
DIALS = (5, 23, 40, 61)


def stated(name, index=0, t=0.0):
    step = level(name).steps[index]
    grid = step.answer.value(step.value)
    return np.array([[parse_formula(cell)(t) for cell in row] for row in grid]).squeeze()


def counted(bench):
    return [probabilities(bench)[name] for name in ("up", "zero", "down")]


def test_every_level_has_a_debrief_short_briefs_and_a_wrong_answer_to_check():
    for entry in ENTRIES:
        assert entry.level.debrief, entry.id
        for step in entry.level.steps:
            assert len(re.findall(r"[.?!](?: |$)", step.brief)) <= 2, step.brief
            if isinstance(step, Build | Measure | Predict):
                assert step.wrong not in (None, ()), entry.id
        assert all(entry.level.answers())


def test_matrices_and_vectors():
    assert np.allclose(stated("the-x-matrix"), X)
    assert np.allclose(stated("the-y-matrix"), Y)
    assert np.allclose(stated("the-hamiltonian"), Z)
    assert np.allclose(stated("the-eigenvectors-of-y"), eigenvectors("1", (0, 1, 0)).T)
    assert np.allclose(stated("the-missing-signs"), ensemble("1", "unknown-1")[0].vector)
    assert np.allclose(stated("sizing-up-unknown-1") ** 2, counted(level("sizing-up-unknown-1").bench))
    assert np.allclose(
        np.column_stack([stated("h-is-z"), stated("h-is-z", 2)]), eigenvectors("1", (0, 0, 1)).T
    )


@pytest.mark.parametrize("degrees", [20, 75, 140])
def test_theta_formulas(degrees):
    t = np.radians(degrees)
    assert np.allclose(stated("any-angle", 0, t), X * np.cos(t) + Y * np.sin(t))
    assert np.allclose(stated("any-angle", 1, t), eigenvectors("1", (np.cos(t), np.sin(t), 0)).T)
    assert np.allclose(
        stated("any-angle", 2, t), counted(level("any-angle").bench.with_settings("ask", angle=degrees))
    )


@pytest.mark.parametrize("dial", DIALS)
def test_time_formulas(dial):
    t, turn = dial * np.pi / 36, propagator("1", (0, 0, 1), dial)
    for index in (1, 2, 3):
        bench = level("nine-curves").start(index).with_settings("turn", time=dial)
        assert np.allclose(stated("nine-curves", index, t), counted(bench))
    assert np.allclose(stated("the-signs-of-u", 0, t), turn)
    state = turn[:, 0]
    assert np.allclose(stated("ehrenfest", 0, t), [np.vdot(state, a @ state) for a in (X, Y)])
    assert np.allclose(
        stated("ehrenfest", 1, t), [-1j * np.vdot(state, (a @ Z - Z @ a) @ state) for a in (X, Y)]
    )


def test_arrows_on_the_diagrams_give_the_bench_its_chances():
    suspects = level("four-suspects")
    assert np.allclose(np.cos(np.radians(suspects.steps[0].value)) ** 2, probabilities(suspects.bench)["up"])
    shadows = level("shadows")
    for index, step in enumerate(shadows.steps):
        up = probabilities(shadows.start(index))["up"]
        assert np.cos(np.radians(step.diagram.arrow)) ** 2 == pytest.approx(up, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "counter", "share"),
    [
        ("the-staircase", "vault", np.cos(np.pi / 8) ** 8),
        ("the-watched-pot", "safe", np.cos(np.pi / 12) ** 12),
    ],
)
def test_equal_small_steps_keep_most_atoms(name, counter, share):
    assert probabilities(solved_bench(level(name)))[counter] == pytest.approx(share)


def test_the_missing_signs_debrief_quotes_the_real_shares():
    signs = level("the-missing-signs")
    up, _, down = counted(signs.bench)
    assert re.findall(r"\d+%", signs.debrief) == [f"{up:.0%}", f"{down:.0%}"]
